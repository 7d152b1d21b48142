//! A bar chart, in units that the terminal, SVG and TikZ all scale.

use crate::algebra::{Integer, Rational};
use crate::render::line::pretty::one_line;
use crate::render::markup::{Line, Role, Style};
use crate::value::{Dictionary, Outcome, Value};

/// The longest bar in a terminal, in characters.
const LONGEST: usize = 50;
const EIGHTHS: [&str; 8] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/// Gives bars their lengths. Those of negative numbers go left from the axis.
pub(super) struct Scale {
    /// How far the numbers reach below 0, and from end to end.
    below: Rational,
    span: Rational,
}

fn height(value: &Value) -> Rational {
    value
        .as_number()
        .expect("a histogram has only numbers")
        .into_owned()
}

impl Scale {
    pub fn of(bars: &Dictionary) -> Scale {
        let heights = || {
            bars.pairs()
                .map(|(_, value)| height(value))
                .chain([Rational::ZERO])
        };
        let below = -heights().min().unwrap_or(Rational::ZERO);
        let span = &below + &heights().max().unwrap_or(Rational::ZERO);
        Scale { below, span }
    }

    /// How many of `whole` units this number takes. Only 0 takes none.
    fn units(&self, number: &Rational, whole: usize) -> usize {
        let Ok(share) = number.abs().divide(&self.span) else {
            return 0;
        };
        let units = (share * Rational::from(Integer::from(whole))).floor();
        units.saturating_usize().max(usize::from(!number.is_zero()))
    }

    pub fn length(&self, value: &Value, whole: usize) -> usize {
        self.units(&height(value), whole)
    }

    /// How many units lie left of the axis.
    pub fn axis(&self, whole: usize) -> usize {
        self.units(&self.below, whole)
    }

    /// Small counts get one character each.
    fn characters(&self, bars: &Dictionary, room: usize) -> usize {
        let span = self.span.as_integer().and_then(Integer::to_usize);
        match span {
            Some(span) if bars.values().iter().all(Value::is_integer) => span.min(room),
            _ => room,
        }
    }
}

pub(super) fn is_negative(value: &Value) -> bool {
    height(value).is_negative()
}

/// A line for each bar that the style has room for, and one more to show that it is cut.
pub(super) fn lines(bars: &Dictionary, style: Style) -> Outcome<Vec<Line>> {
    if bars.is_empty() {
        return Ok(vec![Line::new(Role::Dim, "# no bars")]);
    }
    let mut rows = Vec::new();
    for (key, value) in bars
        .pairs()
        .take(style.height.map_or(usize::MAX, |height| height + 1))
    {
        let label = one_line(key, style)?;
        rows.push(Row {
            label,
            value,
            number: one_line(value, style)?,
        });
    }
    let margin = rows.iter().map(|row| row.label.width()).max().unwrap_or(0);
    let numbers = rows.iter().map(|row| row.number.width()).max().unwrap_or(0);
    let room = style
        .width
        .saturating_sub(margin + numbers + 5)
        .clamp(10, LONGEST);
    let scale = Scale::of(bars);
    let whole = scale.characters(bars, room);
    Ok(rows
        .iter()
        .map(|row| row.drawn(&scale, whole, margin, style))
        .collect())
}

struct Row<'a> {
    label: Line,
    value: &'a Value,
    number: Line,
}

impl Row<'_> {
    fn drawn(&self, scale: &Scale, whole: usize, margin: usize, style: Style) -> Line {
        let full = style.choose("█", "#");
        let characters = scale.length(self.value, whole);
        let left = if is_negative(self.value) {
            characters
        } else {
            0
        };
        let mut line = Line::default();
        line.pad_to(margin - self.label.width());
        line.append(&self.label);
        line.pad_to(margin + 1 + scale.axis(whole) - left);
        line.push(Role::Function, &full.repeat(left));
        line.push(Role::Dim, style.choose("│", "| "));
        if left == 0 && characters > 0 {
            let eighths = scale.length(self.value, 8 * whole);
            let fine = full.repeat(eighths / 8) + EIGHTHS[eighths % 8];
            line.push(
                Role::Function,
                &style.choose(fine, full.repeat(characters) + " "),
            );
        }
        line.push(Role::Ordinary, style.choose(" ", ""));
        line.append(&self.number);
        line
    }
}
