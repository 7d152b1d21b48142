//! Answering one entry after another in a lasting session, at the prompt or in a notebook.

pub(super) mod assist;
mod commands;
pub(super) mod entry;
mod log;
mod paths;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::state::Shell;
use crate::budget;
use crate::lang::source::Source;
use crate::lang::{Finished, Note};
use crate::value::{Fault, FaultKind, Outcome, Value};
use commands::Settings;
use entry::Piece;
use log::Log;

/// Where the results of statements go.
pub(super) trait Results {
    /// The `n` of the name `_n` that the next one is kept under.
    fn next_number(&mut self) -> Option<usize>;

    fn show(&mut self, value: &Value, name: Option<&str>) -> Outcome<()>;
}

pub(super) struct Dialogue<'a> {
    shell: &'a Shell,
    settings: Settings,
    log: Log,
}

impl<'a> Dialogue<'a> {
    pub fn new(shell: &'a Shell) -> Dialogue<'a> {
        shell.session.notes().allow(Note::IndexGuessed);
        Dialogue {
            shell,
            settings: Settings::default(),
            log: Log::default(),
        }
    }

    /// Stops at the first error, as a script does. `origin` is what errors call the entry.
    pub fn answer(&mut self, entry: &str, origin: &str, results: &mut impl Results) -> Outcome<()> {
        let shell = self.shell;
        for piece in entry::pieces(entry) {
            match piece {
                Piece::Quit => {
                    return Err(Fault::new("the user has left").of_kind(FaultKind::Enough));
                }
                Piece::Command(command) => shell.working(|| {
                    budget::guard(|| commands::run(command, shell, &mut self.settings, &self.log))?
                })?,
                Piece::Code(code) => self.answer_code(Source::new(origin, code), results)?,
            }
        }
        Ok(())
    }

    fn answer_code(&mut self, code: Source, results: &mut impl Results) -> Outcome<()> {
        let shell = self.shell;
        let started = Instant::now();
        let finished = shell.working(|| {
            // A bug in one computation must not cost the user their variables.
            let caught = catch_unwind(AssertUnwindSafe(|| self.run_code(code, results)));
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

    fn run_code(&mut self, code: Source, results: &mut impl Results) -> Outcome<()> {
        let session = &self.shell.session;
        let program = session.parse(code)?;
        session.run_with(program, |finished| self.show(&finished, results))
    }

    fn show(&mut self, finished: &Finished, results: &mut impl Results) -> Outcome<()> {
        let session = &self.shell.session;
        let Some(value) = finished.shown else {
            self.log.push(finished, None);
            return Ok(());
        };
        // Strings, help among them, print bare and get no number.
        let mut name = None;
        if !matches!(value, Value::Text(_))
            && let Some(number) = results.next_number()
        {
            session.bind(name.insert(format!("_{number}")), value.clone());
        }
        let shown = budget::guard(|| results.show(value, name.as_deref()))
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
