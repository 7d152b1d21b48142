//! The LaTeX format. It is for math mode, and needs the packages amsmath, ytableau and tikz.

use super::figure::{Figure, Mark, Point};
use super::picture::{Boxes, Picture};
use super::tokens::{Notation, Step, Token, write_value};
use super::{Output, each_line};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::value::{Outcome, Value};

pub(super) fn show(value: &Value, output: Output) -> Outcome<()> {
    each_line(value, |value| output((text(value)? + "\n").as_bytes()))
}

pub fn text(value: &Value) -> Outcome<String> {
    let mut out = Latex(String::new());
    match value {
        Value::Derivation(derivation) => {
            out.0 += "\\begin{aligned}\n";
            for step in Step::all(derivation) {
                step.write_left(&mut out)?;
                out.0 += " &= ";
                step.write_right(&mut out)?;
                out.0 += if matches!(step, Step::Rule(_)) {
                    " \\\\\n"
                } else {
                    "\n"
                };
            }
            out.0 += "\\end{aligned}";
        }
        _ => out.value(value)?,
    }
    Ok(out.0)
}

struct Latex(String);

const GREEK: [(char, &str); 34] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "varepsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "varphi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// A user's string as text that runs no command.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        _ if c.is_control() => " ".into(),
        _ => GREEK
            .iter()
            .find(|greek| greek.0 == c)
            .map_or(c.into(), |(_, name)| format!("\\ensuremath{{\\{name}}}")),
    };
    polled(text.chars()).map(escape).collect()
}

fn in_parentheses(partition: &Partition) -> String {
    format!("({})", itertools::join(partition.parts(), ","))
}

impl Latex {
    fn cell(&mut self, value: &Value) -> Outcome<()> {
        // The braces keep a bracket after `\\` from being read as its optional argument.
        self.0 += "{";
        self.value(value)?;
        self.0 += "}";
        Ok(())
    }

    fn ytableau(&mut self, boxes: &Boxes) -> Outcome<()> {
        if boxes.is_empty() {
            self.0 += "\\emptyset";
            return Ok(());
        }
        self.0 += "\\begin{ytableau}";
        for (row, entries) in boxes.iter().enumerate() {
            for (column, entry) in polled(entries).enumerate() {
                self.0 += if column > 0 {
                    " & "
                } else if row > 0 {
                    " \\\\ "
                } else {
                    " "
                };
                match entry {
                    None => self.0 += "\\none",
                    Some(Value::Nothing) => self.0 += "{}",
                    Some(entry) => self.value(entry)?,
                }
            }
        }
        self.0 += " \\end{ytableau}";
        Ok(())
    }

    fn array(&mut self, labels: Option<&[Partition]>, rows: &[&[Value]]) -> Outcome<()> {
        let columns = "r".repeat(rows[0].len());

        self.0 += &match labels {
            Some(labels) => {
                let headings = itertools::join(labels.iter().map(in_parentheses), " & ");
                format!("\\begin{{array}}{{r|{columns}}} & {headings} \\\\ \\hline ")
            }
            None => format!("\\left(\\begin{{array}}{{{columns}}} "),
        };
        for (row, entries) in rows.iter().enumerate() {
            self.0 += if row > 0 { " \\\\ " } else { "" };
            self.0
                .extend(labels.map(|labels| in_parentheses(&labels[row]) + " & "));
            for (column, entry) in polled(*entries).enumerate() {
                self.0 += if column > 0 { " & " } else { "" };
                if entry.as_number().is_some() {
                    self.value(entry)?
                } else {
                    self.cell(entry)?
                }
            }
        }
        self.0 += if labels.is_some() {
            " \\end{array}"
        } else {
            " \\end{array}\\right)"
        };
        Ok(())
    }

    fn tikz(&mut self, picture: &Picture) -> Outcome<()> {
        let mut figure = Figure::default();
        figure.draw(picture)?;
        let at = |(x, y): Point| format!("({x:.2},{y:.2})");
        let toward = |from: Point, via: Point| {
            at(((from.0 + 2.0 * via.0) / 3.0, (from.1 + 2.0 * via.1) / 3.0))
        };
        self.0 += "\\begin{tikzpicture}[x=5mm,y=-5mm,baseline=(current bounding box.center)]";
        self.0.extend(polled(figure.marks).map(|mark| match mark {
            Mark::Box {
                corner,
                width,
                shaded,
            } => {
                format!(
                    " \\draw{} {} rectangle ++({width:.2},1);",
                    if shaded { "[gray,fill=black!10]" } else { "" },
                    at(corner)
                )
            }
            Mark::Line { from, to, faint } => {
                format!(
                    " \\draw{} {} -- {};",
                    if faint { "[gray]" } else { "" },
                    at(from),
                    at(to)
                )
            }
            Mark::Curve { from, via, to } => {
                format!(
                    " \\draw {} .. controls {} and {} .. {};",
                    at(from),
                    toward(from, via),
                    toward(to, via),
                    at(to)
                )
            }
            Mark::Dot(centre) => format!(" \\fill {} circle (1.6pt);", at(centre)),
            Mark::Label(centre, text) => {
                format!(" \\node at {} {{{}}};", at(centre), escaped(&text))
            }
        }));
        self.0 += " \\end{tikzpicture}";
        Ok(())
    }

    fn tuple(&mut self, partition: &Partition) {
        self.0 += &if partition.is_empty() {
            "\\emptyset".into()
        } else {
            in_parentheses(partition)
        };
    }
}

impl Notation for Latex {
    fn token(&mut self, token: Token) -> Outcome<()> {
        self.0 += &match token {
            Token::Number(number) if number.as_integer().is_some() => number.to_string(),
            Token::Number(number) => format!(
                "\\frac{{{}}}{{{}}}",
                number.numerator(),
                number.denominator()
            ),
            Token::Digits(digits) => digits.into(),
            Token::Entry(entry) => entry.to_string(),
            Token::Power(variable, exponent) => {
                let index = variable
                    .index()
                    .map_or(String::new(), |index| format!("_{{{index}}}"));
                let power = if exponent.is_one() {
                    String::new()
                } else {
                    format!("^{{{exponent}}}")
                };
                format!("{}{index}{power}", variable.letter())
            }
            Token::Basis(letter, entries) => {
                format!("{letter}_{{{}}}", itertools::join(entries, ","))
            }
            Token::Minus => "-".into(),
            Token::Join { negative } => if negative { " - " } else { " + " }.into(),
            Token::Times => " ".into(),
            Token::Comma => ",".into(),
            Token::Mark(brace @ ('{' | '}')) => format!("\\{brace}"),
            Token::Mark(mark) => mark.into(),
            Token::Name(text) | Token::Text(text) => format!("\\text{{{}}}", escaped(text)),
        };
        Ok(())
    }

    fn value(&mut self, value: &Value) -> Outcome<()> {
        match (Picture::of(value), value) {
            (Some(Picture::Boxes(boxes)), _) => self.ytableau(&boxes)?,
            (Some(Picture::Table { labels, rows }), _) => self.array(labels, &rows)?,
            (Some(picture), _) => self.tikz(&picture)?,
            (None, Value::Partition(partition)) => self.tuple(partition),
            (None, Value::Skew(shape)) => {
                self.tuple(shape.outer());
                self.0 += "/";
                self.tuple(shape.inner());
            }
            (None, _) => write_value(self, value)?,
        }
        Ok(())
    }
}
