//! The loop at the prompt.

mod commands;
mod editor;
mod entry;
mod files;
mod history;
mod input;
mod log;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::state::Shell;
use crate::budget;
use crate::lang::source::Source;
use crate::lang::{Finished, Note};
use crate::value::{Fault, FaultKind, Outcome, Value};
use commands::Settings;
use entry::Piece;
use input::Input;
use log::Log;

struct Repl<'a> {
    shell: &'a Shell,
    settings: Settings,
    log: Log,
    results: usize,
}

pub(super) fn run(shell: &Shell) -> Outcome<()> {
    let mut input = Input::open(shell)?;
    let mut repl = Repl {
        shell,
        settings: Settings::default(),
        log: Log::default(),
        results: 0,
    };
    shell.session.notes().allow(Note::IndexGuessed);
    let version = env!("CARGO_PKG_VERSION");
    shell.remark(&format!(
        "ferrers {version}. Type help to begin, and quit to leave."
    ));
    while let Some(entry) = input.next_entry()? {
        match repl.answer(&entry) {
            Err(fault) if fault.kind == FaultKind::Enough => break,
            Err(fault) => shell.complain(&fault),
            Ok(()) => {}
        }
    }
    Ok(())
}

impl Repl<'_> {
    /// Stops at the first error, as a script does.
    fn answer(&mut self, entry: &str) -> Outcome<()> {
        let shell = self.shell;
        shell.session.printer.style.set(shell.options.style());
        for piece in entry::pieces(entry) {
            match piece {
                Piece::Quit => {
                    return Err(Fault::new("the user has left").of_kind(FaultKind::Enough));
                }
                Piece::Command(command) => shell.working(|| {
                    budget::guard(|| commands::run(command, shell, &mut self.settings, &self.log))?
                })?,
                Piece::Code(code) => self.answer_code(code)?,
            }
        }
        Ok(())
    }

    fn answer_code(&mut self, code: &str) -> Outcome<()> {
        let shell = self.shell;
        let started = Instant::now();
        let finished = shell.working(|| {
            // A bug in one computation must not cost the user their variables.
            let caught = catch_unwind(AssertUnwindSafe(|| self.run_code(code)));
            caught.unwrap_or_else(|_| {
                Err(Fault::new(
                    "this is a bug in ferrers; your variables are kept",
                ))
            })
        });
        if self.settings.timer {
            shell.remark(&format!("time: {:.3} s", started.elapsed().as_secs_f64()));
        }
        finished
    }

    fn run_code(&mut self, code: &str) -> Outcome<()> {
        let session = &self.shell.session;
        let program = session.parse(Source::new("<input>", code))?;
        session.run_with(program, |finished| self.show(&finished))
    }

    fn show(&mut self, finished: &Finished) -> Outcome<()> {
        let session = &self.shell.session;
        let Some(value) = finished.shown else {
            self.log.push(finished, None);
            return Ok(());
        };
        // Strings, help among them, print bare and get no number.
        let mut name = None;
        if !matches!(value, Value::Text(_)) {
            self.results += 1;
            session.bind(name.insert(format!("_{}", self.results)), value.clone());
        }
        let shown = budget::guard(|| session.printer.show(value, name.as_deref()))
            .unwrap_or_else(|stop| Err(stop.into()));
        // A result whose printing was interrupted is still there, and later lines may use it.
        if !shown
            .as_ref()
            .is_err_and(|fault| fault.kind != FaultKind::Interrupted)
        {
            self.log.push(finished, name);
        }
        shown
    }
}
