//! Turning values into text and pictures, one file a format.

mod canvas;
mod figure;
mod json;
pub mod latex;
mod listing;
mod markup;
mod picture;
pub mod plain;
mod polynomial;
mod pretty;
mod sketch;
pub mod svg;
mod tokens;

use std::cell::{Cell, RefCell};
use std::io::Write;

pub use markup::{Role, Style};

use crate::value::{Outcome, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// ASCII that reads back as an equal value
    Plain,
    /// Subscripts, colour and drawings, for a terminal
    Pretty,
    /// For math mode
    Latex,
    /// One value a line
    Json,
}

/// Takes finished output. A lazy value may print while it is being shown, so this is shared and not
/// borrowed.
type Output<'a> = &'a dyn Fn(&[u8]) -> Outcome<()>;

/// Output is handed on in pieces of about this many bytes.
const CHUNK: usize = 1 << 16;

/// Writes values in the chosen format.
pub struct Printer<'a> {
    pub format: Cell<Format>,
    pub style: Cell<Style>,
    sink: RefCell<Box<dyn Write + 'a>>,
}

impl<'a> Printer<'a> {
    pub fn new(format: Format, style: Style, sink: impl Write + 'a) -> Self {
        Printer {
            format: Cell::new(format),
            style: Cell::new(style),
            sink: RefCell::new(Box::new(sink)),
        }
    }

    pub fn write(&self, bytes: &[u8]) -> Outcome<()> {
        Ok(self.sink.borrow_mut().write_all(bytes)?)
    }

    pub fn flush(&self) -> Outcome<()> {
        Ok(self.sink.borrow_mut().flush()?)
    }

    /// Shows a result. The pretty format puts the `name` that it is kept under before it, and may
    /// cut it short.
    pub fn show(&self, value: &Value, name: Option<&str>) -> Outcome<()> {
        self.show_in(self.style.get(), value, name)
    }

    fn show_in(&self, style: Style, value: &Value, name: Option<&str>) -> Outcome<()> {
        let output: Output = &|bytes| self.write(bytes);
        match self.format.get() {
            Format::Plain => plain::show(value, output),
            Format::Pretty => pretty::show(value, name, style, output),
            Format::Latex => latex::show(value, output),
            Format::Json => json::show(value, output),
        }
    }

    /// Shows one value in full, or several on one line with a space between them.
    pub fn print(&self, values: &[Value]) -> Outcome<()> {
        let (format, style) = (self.format.get(), self.style.get());
        match values {
            // As an argument, a derivation is its polynomial.
            [Value::Derivation(derivation)] => {
                return self.print(&[derivation.polynomial.clone().into()]);
            }
            [value] => {
                return self.show_in(
                    Style {
                        height: None,
                        ..style
                    },
                    value,
                    None,
                );
            }
            _ => {}
        }
        let word = |value: &Value| match (format, value) {
            (Format::Latex, _) => latex::text(value),
            (_, Value::Text(text)) => Ok(text.to_string()),
            (Format::Pretty, _) => Ok(pretty::one_line(value, style)?.painted(style.color)),
            _ => plain::one_line(value),
        };
        let line = values
            .iter()
            .map(word)
            .collect::<Outcome<Vec<_>>>()?
            .join(if format == Format::Latex { "\\ " } else { " " });
        if format == Format::Json {
            self.show(&line.into(), None)
        } else {
            self.write((line + "\n").as_bytes())
        }
    }
}

/// Shows each item of a sequence, and any other value once.
fn each_line(value: &Value, mut show: impl FnMut(&Value) -> Outcome<()>) -> Outcome<()> {
    if let Value::Sequence(sequence) = value {
        sequence.for_each(|item| show(&item))
    } else {
        show(value)
    }
}
