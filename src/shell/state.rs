//! What scripts and the prompt share: a session, wired to the process's streams and limits.

use std::io::stderr;
use std::process::ExitCode;
use std::rc::Rc;

use super::console::Console;
use super::options::Options;
use super::surroundings;
use super::watch::{INTERRUPTED, Watch};
use crate::budget;
use crate::lang::{Notes, Session};
use crate::render::{Printer, Role};
use crate::value::{Fault, FaultKind, Outcome};

pub(super) struct Shell {
    pub options: Options,
    pub session: Rc<Session>,
    pub watch: Watch,
    console: Console,
}

impl Shell {
    pub fn new(options: Options) -> Shell {
        // Each stream decides about colour for itself.
        colored::control::set_override(true);
        budget::set_memory_limit(
            options
                .max_memory
                .unwrap_or_else(surroundings::memory_limit),
        );
        budget::threads::configure(surroundings::thread_request(
            options.threads.map(usize::from),
        ));
        let console = Console::new();
        let printer = Printer::new(options.format(), options.style(), console.clone());
        let color = options.color_for(&stderr());
        let for_notes = console.clone();
        let notes =
            Notes::new(move |note| for_notes.error(&dim_line(&format!("note: {note}"), color)));
        Shell {
            session: Session::new(printer, notes),
            watch: Watch::new(console.clone(), options.timeout),
            options,
            console,
        }
    }

    /// Does one piece of work under the time limit, and sends out all that it printed.
    pub fn working(&self, work: impl FnOnce() -> Outcome<()>) -> Outcome<()> {
        let finished = self.watch.over(work);
        finished.and(self.session.printer.flush())
    }

    pub fn remark(&self, text: &str) {
        self.console
            .error(&dim_line(text, self.options.color_for(&stderr())));
    }

    pub fn complain(&self, fault: &Fault) {
        self.console.error(
            &self
                .session
                .report(fault, self.options.color_for(&stderr())),
        );
    }

    /// Reports the fault, if there is one.
    pub fn exit_status(&self, outcome: Outcome<()>) -> ExitCode {
        match outcome {
            Err(fault) if fault.kind != FaultKind::Enough => {
                self.complain(&fault);
                if fault.kind == FaultKind::Interrupted {
                    ExitCode::from(INTERRUPTED)
                } else {
                    ExitCode::FAILURE
                }
            }
            _ => ExitCode::SUCCESS,
        }
    }
}

fn dim_line(text: &str, color: bool) -> String {
    Role::Dim.paint(text, color) + "\n"
}
