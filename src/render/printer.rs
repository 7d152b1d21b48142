//! Writing results in the chosen format.

use std::cell::{Cell, RefCell};
use std::io::Write;

use super::output::Output;
use super::text::{json, latex, plain, pretty};
use super::{Style, line};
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
        line::blackboard::renew_patience();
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
        let style = Style {
            height: None,
            ..self.style.get()
        };
        match values {
            // As an argument, a derivation is its polynomial.
            [Value::Derivation(derivation)] => {
                return self.print(&[derivation.polynomial.clone().into()]);
            }
            [value] => return self.show_in(style, value, None),
            _ => {}
        }
        line::blackboard::renew_patience();
        let line = match self.format.get() {
            Format::Plain => spaced(values, line::plain::one_line)?,
            Format::Pretty => spaced(values, |value| {
                Ok(line::pretty::one_line(value, style)?.painted(style.color))
            })?,
            Format::Latex => latex::spaced(values)?,
            Format::Json => return self.show(&spaced(values, line::plain::one_line)?.into(), None),
        };
        self.write((line + "\n").as_bytes())
    }
}

/// The values with a space between them. Strings stand bare.
fn spaced(values: &[Value], spell: impl Fn(&Value) -> Outcome<String>) -> Outcome<String> {
    let mut words = Vec::new();
    for value in values {
        words.push(if let Value::Text(text) = value {
            text.to_string()
        } else {
            spell(value)?
        });
    }
    Ok(words.join(" "))
}
