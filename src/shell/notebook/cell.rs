//! The results of one cell, each in all the forms that it has.

use std::cell::RefCell;

use jupyter_protocol::{ExecuteResult, Media, MediaType, Transient};

use super::output::Output;
use crate::budget;
use crate::render::{Format, Printer, Rich};
use crate::shell::dialogue::Results;
use crate::value::{Outcome, Value};

/// A longer string goes the way of printed output, where a flood is held back.
const LONGEST_STRING: usize = 100_000;

pub(super) struct CellResults<'a> {
    pub printer: &'a Printer<'static>,
    pub output: &'a Output,
    pub count: usize,
    /// Whether the count is this cell's own.
    pub is_counted: bool,
}

impl Results for CellResults<'_> {
    fn next_number(&mut self) -> Option<usize> {
        self.is_counted.then_some(self.count)
    }

    fn show(&mut self, value: &Value, _: Option<&str>) -> Outcome<()> {
        let is_long_string = matches!(value, Value::Text(text) if text.len() > LONGEST_STRING);
        if is_long_string || self.printer.format.get() != Format::Pretty {
            return self.printer.show(value, None);
        }
        let text = RefCell::new(Vec::new());
        let rich = budget::guard(|| Rich::of(value, self.printer.style.get(), &text));
        let text = text.into_inner();
        let rich = match rich.unwrap_or_else(|stop| Err(stop.into())) {
            Ok(rich) => rich,
            Err(fault) => {
                // A long search keeps what it found before it stopped.
                self.printer.write(&text)?;
                return Err(fault);
            }
        };
        let text = String::from_utf8_lossy(&text);
        let forms = [
            Some(MediaType::Plain(
                text.strip_suffix('\n').unwrap_or(&text).into(),
            )),
            rich.latex.map(MediaType::Latex),
            rich.svg.map(MediaType::Svg),
            rich.html.map(MediaType::Html),
        ];
        let data = Media::new(forms.into_iter().flatten().collect());
        // The protocol wants an object here, and not null.
        let transient = Some(Transient { display_id: None });
        self.output.publish(ExecuteResult {
            transient,
            ..ExecuteResult::new(self.count.into(), data)
        });
        Ok(())
    }
}
