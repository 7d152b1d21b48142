//! Formulas for MathJax, which has no ytableau or TikZ and breaks no lines itself.
//!
//! Only numbers and algebra are set, so no user's string ever reaches it.

use crate::render::line::tokens::{Notation, Step};
use crate::render::tex::MAY_BREAK;
use crate::render::text::latex::Latex;
use crate::render::text::pretty::{Shown, total_in_words};
use crate::value::{FaultKind, Look, Outcome, Value};

/// In characters of full size.
const WIDTH: f64 = 80.0;
/// In bytes, for one formula.
const LONGEST: usize = 30_000;

/// Whether it holds nothing but numbers and algebra.
fn can_be_set(value: &Value) -> bool {
    if let Value::List(list) = value {
        return matches!(list.look(), None | Some(Look::Table(_)))
            && list.items().iter().all(can_be_set);
    }
    value.unfactored().is_algebraic()
}

/// Integers read better as text.
fn gains_by_it(value: &Value) -> bool {
    if let Value::List(list) = value {
        return list.items().iter().any(gains_by_it);
    }
    !matches!(value, Value::Number(number) if number.value().as_integer().is_some())
}

pub(super) fn formula(value: &Value, shown: &Shown, most_rows: usize) -> Outcome<Option<String>> {
    let is_sequence = matches!(value, Value::Sequence(_));
    let items = if is_sequence {
        &shown.items
    } else {
        std::slice::from_ref(value)
    };
    if !items.iter().all(can_be_set) || !items.iter().any(gains_by_it) {
        return Ok(None);
    }
    let mut rows = Rows {
        lines: Vec::new(),
        most: most_rows,
        is_cut: false,
    };
    if let Value::Derivation(derivation) = value {
        for step in Step::all(derivation).take(most_rows + 1) {
            let mut left = Latex::default();
            step.write_left(&mut left)?;
            rows.add(format!("{} &= ", left.source), |out| step.write_right(out))?;
        }
    } else {
        for item in items {
            rows.add("&".into(), |out| out.value(item))?;
        }
    }
    let Rows {
        mut lines, is_cut, ..
    } = rows;
    if lines.is_empty() {
        return Ok(None);
    }
    if is_cut || (is_sequence && shown.total.is_some()) {
        let total = shown.total.clone().unwrap_or_else(|| total_in_words(value));
        lines.push(format!(
            "&\\cdots\\quad\\text{{{total}; print shows everything}}"
        ));
    }
    Ok(Some(match &lines[..] {
        [line] if let Some(line) = line.strip_prefix('&') => format!("$\\displaystyle {line}$"),
        _ => format!(
            "$\\displaystyle \\begin{{aligned}} {} \\end{{aligned}}$",
            lines.join(" \\\\ ")
        ),
    }))
}

/// The lines of an `aligned` environment.
struct Rows {
    lines: Vec<String>,
    most: usize,
    is_cut: bool,
}

impl Rows {
    /// Adds one formula after `start`, in as many lines as it needs.
    fn add(&mut self, start: String, write: impl FnOnce(&mut Latex) -> Outcome<()>) -> Outcome<()> {
        if self.is_cut {
            return Ok(());
        }
        let mut out = Latex::with_room(LONGEST);
        let is_whole = match write(&mut out) {
            Err(fault) if fault.kind == FaultKind::Enough => false,
            written => written.map(|()| true)?,
        };
        let mut pieces = pieces(&out.source);
        if !is_whole {
            pieces.pop();
        }
        let mut line = start;
        let mut width = 0.0;
        for piece in &pieces {
            if width > 0.0 && width + piece.width > WIDTH {
                self.push(std::mem::replace(&mut line, "&\\quad {}".into()));
                width = 0.0;
            }
            line += &piece.source;
            width += piece.width;
        }
        if !pieces.is_empty() {
            self.push(line);
        }
        self.is_cut |= !is_whole;
        Ok(())
    }

    fn push(&mut self, line: String) {
        self.is_cut |= self.lines.len() == self.most;
        if !self.is_cut {
            self.lines.push(line);
        }
    }
}

/// What stays on one line.
#[derive(Default)]
struct Piece {
    source: String,
    width: f64,
}

/// A line may break before a sign or at a mark, outside all braces and environments.
fn pieces(source: &str) -> Vec<Piece> {
    const SMALL: f64 = 0.6;
    const SIGN: f64 = 2.5;
    let mut pieces = Vec::new();
    let mut piece = Piece::default();
    let mut depth = 0usize;
    let mut in_command = false;
    for (at, c) in source.char_indices() {
        let rest = &source[at..];
        let at_sign = rest.starts_with(" + ") || rest.starts_with(" - ");
        if depth == 0 && (at_sign || c == MAY_BREAK) {
            pieces.push(std::mem::take(&mut piece));
        }
        if c == '{' || rest.starts_with("\\begin") {
            depth += 1;
        } else if c == '}' || rest.starts_with("\\end") {
            depth -= 1;
        }
        in_command = c == '\\' || (in_command && c.is_ascii_alphabetic());
        piece.width += match c {
            _ if in_command => 0.0,
            '{' | '}' | '^' | '_' | ' ' | MAY_BREAK => 0.0,
            '+' | '-' if depth == 0 => SIGN,
            _ if depth > 0 => SMALL,
            _ => 1.0,
        };
        if c != MAY_BREAK {
            piece.source.push(c);
        }
    }
    pieces.push(piece);
    pieces
}
