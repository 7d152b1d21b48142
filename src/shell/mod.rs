//! The command line, the REPL, the Jupyter kernel and signals: all contact with the outside.

mod bar;
mod console;
mod dialogue;
mod documents;
mod front;
#[cfg_attr(not(feature = "jupyter"), path = "no_notebook.rs")]
mod notebook;
mod options;
mod repl;
mod scripts;
mod signals;
mod state;
mod surroundings;
mod watch;

use std::cell::RefCell;
use std::io::{IsTerminal, Write};
use std::process::ExitCode;
use std::rc::Rc;

use clap::Parser;

use crate::lang::source::Source;
use crate::lang::{Notes, Session};
use crate::render::{Format, Printer, Style};
use options::Options;
use state::Shell;

/// Runs the program on the process's own arguments and streams.
pub fn main() -> ExitCode {
    let options = Options::parse();
    surroundings::on_deep_stack(|| {
        if let Some(connection_file) = options.kernel.clone() {
            return notebook::serve(options, &connection_file);
        }
        let shell = Shell::on_console(options);
        let options = &shell.options;
        let interactive =
            options.interactive || (options.is_bare() && std::io::stdin().is_terminal());
        let mut status = shell.exit_status(scripts::run(&shell, interactive));
        if interactive {
            status = shell.exit_status(repl::run(&shell));
        }
        // Freeing a large result only to exit would be wasted time.
        std::mem::forget(shell);
        status
    })
}

/// Output that is kept for whoever holds a clone.
#[derive(Clone, Default)]
struct Captured {
    bytes: Rc<RefCell<Vec<u8>>>,
}

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.bytes.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// Runs a script, and returns what it prints in the plain format, or the report of its first error.
///
/// ```
/// assert_eq!(ferrers::evaluate("rank(422, 211)").unwrap(), "13\n");
/// assert!(ferrers::evaluate("1/0").unwrap_err().contains("division by zero"));
/// ```
pub fn evaluate(script: &str) -> Result<String, String> {
    surroundings::on_deep_stack(|| {
        let output = Captured::default();
        let printer = Printer::new(Format::Plain, Style::BARE, output.clone());
        let session = Session::new(printer, Notes::new(|_| ()));
        let program = session.parse(Source::new("<script>", script));
        match program.and_then(|program| session.run(program)) {
            Ok(()) => Ok(String::from_utf8_lossy(&output.bytes.take()).into_owned()),
            Err(fault) => Err(session.report(&fault, false)),
        }
    })
}
