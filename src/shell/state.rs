//! What scripts, the prompt and the notebook share: a session, wired to a front and to the limits.

use std::io::stderr;
use std::process::ExitCode;
use std::rc::Rc;
use std::sync::Arc;

use super::console::Console;
use super::front::{Front, PrintedOutput};
use super::options::Options;
use super::surroundings;
use super::watch::{INTERRUPTED, Watch};
use crate::budget;
use crate::lang::{Notes, Session};
use crate::render::{Format, Printer, Role, Style};
use crate::value::{Fault, FaultKind, Outcome};

pub(super) struct Shell {
    pub options: Options,
    pub session: Rc<Session>,
    pub watch: Watch,
    front: Arc<dyn Front>,
    colors_errors: bool,
}

pub(super) struct Appearance {
    pub format: Format,
    pub style: Style,
    pub colors_errors: bool,
}

impl Shell {
    /// On the process's own streams.
    pub fn on_console(options: Options) -> Shell {
        let appearance = Appearance {
            format: options.format(),
            style: options.style(),
            colors_errors: options.color_for(&stderr()),
        };
        Shell::new(options, Arc::new(Console::new()), appearance)
    }

    pub fn new(options: Options, front: Arc<dyn Front>, appearance: Appearance) -> Shell {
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
        let Appearance {
            format,
            style,
            colors_errors,
        } = appearance;
        let printer = Printer::new(
            format,
            style,
            PrintedOutput {
                front: front.clone(),
            },
        );
        let for_notes = front.clone();
        let notes = Notes::new(move |note| {
            for_notes.error(&dim_line(&format!("note: {note}"), colors_errors))
        });
        Shell {
            session: Session::new(printer, notes),
            watch: Watch::new(front.clone(), options.timeout),
            options,
            front,
            colors_errors,
        }
    }

    /// Does one piece of work under the time limit, and sends out all that it printed.
    pub fn working(&self, work: impl FnOnce() -> Outcome<()>) -> Outcome<()> {
        let finished = self.watch.over(work);
        finished.and(self.session.printer.flush())
    }

    pub fn remark(&self, text: &str) {
        self.front.error(&dim_line(text, self.colors_errors));
    }

    pub fn complain(&self, fault: &Fault) {
        self.front
            .error(&self.session.report(fault, self.colors_errors));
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
