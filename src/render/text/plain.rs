//! The plain format: ASCII, never cut short, and readable back.

use super::{listing, patching};
use crate::algebra::Integer;
use crate::render::Style;
use crate::render::line::plain::Plain;
use crate::render::line::tokens::{Notation, Step};
use crate::render::output::{Output, each_line};
use crate::render::picture::{Picture, terminal};
use crate::value::{Outcome, Value};

pub(in crate::render) fn show(value: &Value, output: Output) -> Outcome<()> {
    if let Value::Sequence(sequence) = value
        && let Some(words) = sequence.words(&Integer::ZERO)
    {
        return match words.cursor.unchanged_end() {
            Some(_) => patching::write(words, output),
            None => listing::write(words, output),
        };
    }
    let mut out = Plain {
        text: Vec::new(),
        output: Some(output),
    };
    each_line(value, |value| {
        write_lines(&mut out, value)?;
        out.hand_on(0)
    })
}

/// A value that has its lines to itself.
fn write_lines(out: &mut Plain, value: &Value) -> Outcome<()> {
    if let Value::Derivation(derivation) = value {
        for step in Step::all(derivation) {
            step.write_left(out)?;
            out.text.extend(b" = ");
            step.write_right(out)?;
            out.text.push(b'\n');
        }
    } else if let Value::Drawing(drawing) = value {
        let style = Style {
            width: usize::MAX,
            ..Style::BARE
        };
        for line in terminal::draw(&Picture::of_drawing(drawing), style)? {
            out.text.extend(line.painted(false).bytes());
            out.text.push(b'\n');
        }
    } else if let Value::Text(text) = value {
        out.text.extend(text.bytes());
        out.text.push(b'\n');
    } else {
        out.value(value)?;
        out.text.push(b'\n');
    }
    Ok(())
}
