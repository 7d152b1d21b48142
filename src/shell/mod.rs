//! The command line, the REPL and signals: all contact with the terminal.

mod commands;
mod console;
mod editor;
mod machine;
mod options;
mod repl;

use std::io::{IsTerminal, Write};
use std::process::ExitCode;
use std::rc::Rc;

use clap::Parser;

use crate::budget;
use crate::lang::source::Source;
use crate::lang::{Session, help};
use crate::render::{Format, Printer, Role, Style};
use crate::value::{Fault, FaultKind, Outcome, Value};
use console::Console;
use options::Options;

const INTERRUPTED: u8 = 130;

/// Runs the program on the process's own arguments and streams.
pub fn main() -> ExitCode {
    let options = Options::parse();
    on_deep_stack(move || Shell::new(options).run()).unwrap_or_else(|error| {
        console::write_error(&format!("error: cannot start: {error}\n"));
        ExitCode::FAILURE
    })
}

/// Runs a script, and returns what it prints in the plain format, or the report of its first error.
///
/// ```
/// assert_eq!(ferrers::evaluate("rank(422, 211)").unwrap(), "13\n");
/// assert!(ferrers::evaluate("1/0").unwrap_err().contains("division by zero"));
/// ```
pub fn evaluate(script: &str) -> Result<String, String> {
    #[derive(Clone, Default)]
    struct Shared(Rc<std::cell::RefCell<Vec<u8>>>);
    impl Write for Shared {
        fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
            self.0.borrow_mut().write(bytes)
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    let run = || {
        let output = Shared::default();
        let session = Session::new(
            Printer::new(Format::Plain, Style::BARE, output.clone()),
            |_| (),
        );
        let finished = session
            .parse(Source::new("<script>", script))
            .and_then(|program| session.run(&program));
        finished
            .map(|()| String::from_utf8_lossy(&output.0.take()).into_owned())
            .map_err(|fault| session.report(&fault, false))
    };
    on_deep_stack(run).unwrap_or_else(|error| Err(error.to_string()))
}

fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(machine::stack_size())
            .spawn_scoped(scope, work)?;
        Ok(thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

struct Shell {
    options: Options,
    console: Console,
    session: Rc<Session>,
}

impl Shell {
    fn new(options: Options) -> Shell {
        // Each stream decides about colour for itself.
        colored::control::set_override(true);
        budget::set_memory_limit(options.memory_limit());
        budget::threads::configure(budget::threads::Request {
            threads: options.threads.map(usize::from),
            most: usize::MAX,
            stack: 64 << 20,
        });
        let (console, color) = (Console::new(), options.color_for(&std::io::stderr()));
        let remarks = console.clone();
        let printer = Printer::new(options.format(), options.style(), console.clone());
        let session = Session::new(printer, move |remark| {
            remarks.error(&(Role::Dim.paint(&format!("note: {remark}"), color) + "\n"))
        });
        Shell {
            options,
            console,
            session,
        }
    }

    fn run(self) -> ExitCode {
        let options = &self.options;
        let interactive =
            options.interactive || (options.is_bare() && std::io::stdin().is_terminal());
        let mut status = self
            .run_scripts(interactive)
            .map_or_else(|fault| self.complain(&fault), |()| ExitCode::SUCCESS);
        if interactive {
            status =
                repl::run(&self).map_or_else(|fault| self.complain(&fault), |()| ExitCode::SUCCESS);
        }
        // Freeing a large result only to exit would be wasted time.
        std::mem::forget(self);
        status
    }

    fn run_scripts(&self, interactive: bool) -> Outcome<()> {
        let (options, session) = (&self.options, &self.session);
        if options.reference {
            return self.working(|| session.printer.write(help::reference().as_bytes()));
        }
        let (script, arguments) = options.script_and_arguments();
        session.bind(
            "args",
            arguments
                .iter()
                .map(|argument| session.argument(&argument.to_string_lossy()))
                .collect::<Vec<Value>>()
                .into(),
        );
        // Until the script has been read, Ctrl-C ends the process in the ordinary way.
        let read = || match script {
            Some(path) if path != "-" => Ok(vec![Source::read(path.as_ref())?]),
            None if interactive || !options.evaluate.is_empty() => Ok(options
                .evaluate
                .iter()
                .map(|code| Source::new("-e", code))
                .collect()),
            _ => Source::from_reader("<stdin>", std::io::stdin()).map(|source| vec![source]),
        };
        let sources = budget::guard(read)??;
        self.console.watch(!interactive);
        self.working(|| {
            let programs = sources
                .into_iter()
                .map(|source| session.parse(source))
                .collect::<Outcome<Vec<_>>>()?;
            let finished = programs.iter().try_for_each(|program| session.run(program));
            std::mem::forget(programs);
            finished
        })
    }

    /// Does one piece of work under the time limit, and sends out all that it printed.
    fn working(&self, work: impl FnOnce() -> Outcome<()>) -> Outcome<()> {
        let finished = self.console.timed(self.options.timeout, work);
        finished.and(self.session.printer.flush())
    }

    fn complain(&self, fault: &Fault) -> ExitCode {
        if fault.kind == FaultKind::Enough {
            return ExitCode::SUCCESS;
        }
        self.console.error(
            &self
                .session
                .report(fault, self.options.color_for(&std::io::stderr())),
        );
        if fault.kind == FaultKind::Interrupted {
            ExitCode::from(INTERRUPTED)
        } else {
            ExitCode::FAILURE
        }
    }
}
