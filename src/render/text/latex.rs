//! The LaTeX format. It is for math mode, and needs the packages amsmath, ytableau and tikz.

use crate::budget::polled;
use crate::combinat::Partition;
use crate::render::line::blackboard::{Blackboard, renew_patience};
use crate::render::line::tokens::{
    Notation, Step, Token, write_groups, write_quotient, write_sign, write_value,
};
use crate::render::output::Output;
use crate::render::picture::{Boxes, Picture, tikz};
use crate::render::tex::{MAY_BREAK, escaped, in_lines};
use crate::schubert::Derivation;
use crate::value::{Fault, FaultKind, Outcome, Value};

/// TeX ignores the end of a line, so the items of a sequence have commas between them.
pub(in crate::render) fn show(value: &Value, output: Output) -> Outcome<()> {
    let Value::Sequence(sequence) = value else {
        return output((text(value)? + "\n").as_bytes());
    };
    let mut separator = "";
    sequence.walk_all(|item| {
        output(format!("{separator}{}", spaced(&[item])?).as_bytes())?;
        separator = ",\\allowbreak\n";
        Ok(())
    })?;
    output(if separator.is_empty() { b"" } else { b"\n" })
}

pub fn text(value: &Value) -> Outcome<String> {
    renew_patience();
    spaced(std::slice::from_ref(value))
}

/// The values with a space between them.
pub(in crate::render) fn spaced(values: &[Value]) -> Outcome<String> {
    let mut out = Latex::default();
    for (position, value) in values.iter().enumerate() {
        if position > 0 {
            out.source += "\\ ";
        }
        if let Value::Derivation(derivation) = value {
            out.derivation(derivation)?
        } else {
            out.value(value)?
        }
    }
    Ok(in_lines(&out.source))
}

/// Source that still has its marks for breaks.
#[derive(Default)]
pub(in crate::render) struct Latex {
    pub source: String,
    after_times: bool,
    /// Past so many bytes, writing ends with a fault of the kind `Enough`.
    room: Option<usize>,
}

fn in_parentheses(partition: &Partition) -> String {
    format!("({})", itertools::join(partition.parts(), ","))
}

impl Latex {
    pub fn with_room(bytes: usize) -> Latex {
        Latex {
            room: Some(bytes),
            ..Latex::default()
        }
    }

    fn derivation(&mut self, derivation: &Derivation) -> Outcome<()> {
        self.source += "\\begin{aligned}\n";
        for step in Step::all(derivation) {
            step.write_left(self)?;
            self.source += " &= ";
            step.write_right(self)?;
            self.source += match step {
                Step::Rule(_) => " \\\\\n",
                Step::Result(_) => "\n",
            };
        }
        self.source += "\\end{aligned}";
        Ok(())
    }

    fn cell(&mut self, value: &Value) -> Outcome<()> {
        if value.is_number() {
            return self.value(value);
        }
        // The braces keep a bracket after `\\` from being read as its optional argument.
        self.source += "{";
        self.value(value)?;
        self.source += "}";
        Ok(())
    }

    fn ytableau(&mut self, boxes: &Boxes) -> Outcome<()> {
        if boxes.is_empty() {
            self.source += "\\emptyset";
            return Ok(());
        }
        self.source += "\\begin{ytableau}";
        for (row, entries) in boxes.iter().enumerate() {
            for (column, entry) in polled(entries).enumerate() {
                self.source += match (row, column) {
                    (0, 0) => " ",
                    (_, 0) => " \\\\ ",
                    _ => " & ",
                };
                match entry {
                    None => self.source += "\\none",
                    Some(Value::Nothing) => self.source += "{}",
                    Some(entry) => self.value(entry)?,
                }
            }
        }
        self.source += " \\end{ytableau}";
        Ok(())
    }

    fn array(&mut self, labels: Option<&[Partition]>, rows: &[&[Value]]) -> Outcome<()> {
        let columns = "r".repeat(rows[0].len());
        self.source += &match labels {
            Some(labels) => {
                let headings = itertools::join(labels.iter().map(in_parentheses), " & ");
                format!("\\begin{{array}}{{r|{columns}}} & {headings} \\\\ \\hline ")
            }
            None => format!("\\left(\\begin{{array}}{{{columns}}} "),
        };
        for (row, entries) in rows.iter().enumerate() {
            if row > 0 {
                self.source += " \\\\ ";
            }
            if let Some(labels) = labels {
                self.source += &(in_parentheses(&labels[row]) + " & ");
            }
            for (column, entry) in polled(*entries).enumerate() {
                if column > 0 {
                    self.source += " & ";
                }
                self.cell(entry)?;
            }
        }
        self.source += " \\end{array}";
        if labels.is_none() {
            self.source += "\\right)";
        }
        Ok(())
    }

    fn tuple(&mut self, partition: &Partition) {
        if partition.is_empty() {
            self.source += "\\emptyset";
        } else {
            self.source += &in_parentheses(partition);
        }
    }

    fn picture(&mut self, picture: Picture) -> Outcome<()> {
        if let Picture::Boxes(boxes) = &picture {
            return self.ytableau(boxes);
        }
        if let Picture::Table { labels, rows } = &picture {
            return self.array(*labels, rows);
        }
        self.source += &tikz::picture(&picture)?;
        Ok(())
    }
}

/// A long run of digits may be broken on the page.
fn breakable(digits: &str) -> String {
    let runs = digits.as_bytes().chunks(60).map(String::from_utf8_lossy);
    itertools::join(runs, &MAY_BREAK.to_string())
}

impl Notation for Latex {
    fn stacks(&self) -> bool {
        true
    }

    fn quotient(&mut self, first: bool, quotient: &Blackboard) -> Outcome<()> {
        /// A stacked fraction cannot be broken, and with more terms than this it would leave the
        /// page.
        const MOST_TERMS: usize = 60;
        let terms = quotient.term_count();
        if quotient.below.is_empty() || terms > MOST_TERMS {
            return write_quotient(self, first, quotient);
        }
        write_sign(self, first, quotient.is_negative)?;
        self.source += "\\frac{";
        write_groups(self, &quotient.above, false)?;
        self.source += "}{";
        write_groups(self, &quotient.below, false)?;
        self.source += "}";
        Ok(())
    }

    fn token(&mut self, token: Token) -> Outcome<()> {
        if self.room.is_some_and(|room| self.source.len() > room) {
            return Err(Fault::new("the formula is too long").of_kind(FaultKind::Enough));
        }
        // Two numbers side by side would read as one.
        if matches!(token, Token::Number(_)) && self.after_times {
            self.source += "\\cdot ";
        }
        self.after_times = matches!(token, Token::Times);
        self.source += &match token {
            Token::Number(number) if number.as_integer().is_some() => {
                breakable(&number.to_string())
            }
            Token::Number(number) => format!(
                "\\frac{{{}}}{{{}}}",
                number.numerator(),
                number.denominator()
            ),
            Token::Digits(digits) => breakable(digits),
            Token::Entry(entry) => entry.to_string(),
            Token::Power(variable, exponent) => {
                let mut power = String::from(variable.letter());
                if let Some(index) = variable.index() {
                    power += &format!("_{{{index}}}");
                }
                if !exponent.is_one() {
                    power += &format!("^{{{exponent}}}");
                }
                power
            }
            Token::Basis(name, entries) if name.len() > 1 => {
                format!("\\mathrm{{{name}}}_{{{}}}", itertools::join(entries, ","))
            }
            Token::Basis(name, entries) => format!("{name}_{{{}}}", itertools::join(entries, ",")),
            Token::Exponent(exponent) => format!("^{{{exponent}}}"),
            Token::Minus => "-".into(),
            Token::Join { negative: true } => " - ".into(),
            Token::Join { negative: false } => " + ".into(),
            Token::Times => " ".into(),
            Token::Comma => format!(",{MAY_BREAK}"),
            Token::PairComma => format!(",\\;{MAY_BREAK}"),
            Token::Colon => " \\mapsto ".into(),
            Token::Mark(brace @ ('{' | '}')) => format!("\\{brace}"),
            Token::Mark(mark) => mark.into(),
            Token::Name(text) | Token::Text(text) => format!("\\text{{{}}}", escaped(text)),
        };
        Ok(())
    }

    fn value(&mut self, value: &Value) -> Outcome<()> {
        if let Some(picture) = Picture::of(value) {
            self.picture(picture)?;
        } else if let Value::Partition(partition) = value {
            self.tuple(partition);
        } else if let Value::Skew(shape) = value {
            self.tuple(shape.outer());
            self.source += "/";
            self.tuple(shape.inner());
        } else {
            write_value(self, value)?;
        }
        Ok(())
    }
}
