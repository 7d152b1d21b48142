//! The loop at the prompt.

mod editor;
mod history;
mod input;

use super::dialogue::{Dialogue, Results};
use super::state::Shell;
use crate::render::Printer;
use crate::value::{FaultKind, Outcome, Value};
use input::Input;

/// Results are printed, and numbered from 1.
struct Numbered<'a> {
    printer: &'a Printer<'static>,
    count: usize,
}

impl Results for Numbered<'_> {
    fn next_number(&mut self) -> Option<usize> {
        self.count += 1;
        Some(self.count)
    }

    fn show(&mut self, value: &Value, name: Option<&str>) -> Outcome<()> {
        self.printer.show(value, name)
    }
}

pub(super) fn run(shell: &Shell) -> Outcome<()> {
    let mut input = Input::open(shell)?;
    let mut dialogue = Dialogue::new(shell);
    let printer = &shell.session.printer;
    let mut results = Numbered { printer, count: 0 };
    let version = env!("CARGO_PKG_VERSION");
    shell.remark(&format!(
        "ferrers {version}. Type help to begin, and quit to leave."
    ));
    while let Some(entry) = input.next_entry()? {
        printer.style.set(shell.options.style());
        match dialogue.answer(&entry, "<input>", &mut results) {
            Err(fault) if fault.kind == FaultKind::Enough => break,
            Err(fault) => shell.complain(&fault),
            Ok(()) => {}
        }
    }
    Ok(())
}
