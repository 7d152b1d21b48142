//! The loop at the prompt.

use std::path::PathBuf;
use std::time::Instant;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};

use super::Shell;
use super::editor::Helper;
use crate::lang::source::Source;
use crate::render::Role;
use crate::value::{Fault, FaultKind, Outcome};

const PROMPT: &str = "ferrers> ";
const HISTORY_LINES: usize = 10_000;

pub(super) struct Repl<'a> {
    pub shell: &'a Shell,
    pub timer: bool,
    /// The statements that succeeded, each with the name of its result if it showed one.
    pub succeeded: Vec<(String, Option<String>)>,
    results: usize,
}

/// `FERRERS_HISTORY` names the file, or turns history off if it is empty.
fn history_file() -> Option<PathBuf> {
    let usual = || {
        Some(
            dirs::state_dir()
                .or_else(dirs::data_local_dir)?
                .join("ferrers")
                .join("history"),
        )
    };
    std::env::var_os("FERRERS_HISTORY")
        .map(PathBuf::from)
        .or_else(usual)
        .filter(|path| !path.as_os_str().is_empty())
}

fn open_editor(shell: &Shell) -> rustyline::Result<Editor<Helper, FileHistory>> {
    let color = shell.options.color_for(&std::io::stdout());
    let config = Config::builder()
        .max_history_size(HISTORY_LINES)?
        .completion_type(CompletionType::List);
    let mut editor = Editor::with_config(
        config
            .color_mode(if color {
                ColorMode::Forced
            } else {
                ColorMode::Disabled
            })
            .build(),
    )?;
    editor.set_helper(Some(Helper::new(shell.session.clone())));
    Ok(editor)
}

pub(super) fn run(shell: &Shell) -> Outcome<()> {
    let unreadable =
        |error: ReadlineError| Fault::new(format!("cannot read from the terminal: {error}"));
    let mut editor = open_editor(shell).map_err(unreadable)?;
    let mut repl = Repl {
        shell,
        timer: false,
        succeeded: Vec::new(),
        results: 0,
    };
    let mut history = history_file();
    if let Some(path) = &history {
        // A missing file is usual, and any other trouble shows itself at the first append.
        let _ = path.parent().map(std::fs::create_dir_all);
        let _ = editor.load_history(path);
    }
    shell.session.explain_index.set(true);
    repl.remark(&format!(
        "ferrers {}. Type help to begin, and quit to leave.",
        env!("CARGO_PKG_VERSION")
    ));
    loop {
        let line = match editor.readline(PROMPT) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                repl.remark("that input was not UTF-8");
                continue;
            }
            Err(error) => return Err(unreadable(error)),
        };
        if ["quit", "exit", "quit()", "exit()", ":quit", ":q"].contains(&line.trim()) {
            return Ok(());
        }
        // Appending, unlike saving, keeps what another open REPL has written.
        let _ = editor.add_history_entry(line.trim_end());
        if let Some(path) = history.take_if(|path| editor.append_history(path).is_err()) {
            repl.remark(&format!(
                "history will not be kept: cannot write {}",
                path.display()
            ));
        }
        match repl.answer(&line) {
            Err(fault) if fault.kind == FaultKind::Enough => return Ok(()),
            Err(fault) => drop(shell.complain(&fault)),
            Ok(()) => {}
        }
    }
}

impl Repl<'_> {
    pub fn remark(&self, text: &str) {
        self.shell.console.error(
            &(Role::Dim.paint(text, self.shell.options.color_for(&std::io::stderr())) + "\n"),
        );
    }

    fn answer(&mut self, line: &str) -> Outcome<()> {
        let shell = self.shell;
        shell.session.printer.style.set(shell.options.style());
        if let Some(command) = line.trim().strip_prefix(':') {
            return shell.working(|| crate::budget::guard(|| self.command(command))?);
        }
        let started = Instant::now();
        // A bug in one computation must not cost the user their variables.
        let mut run =
            || std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.run_code(line)));
        let finished = shell.working(|| {
            run().unwrap_or_else(|_| {
                Err(Fault::new(
                    "this is a bug in ferrers; your variables are kept",
                ))
            })
        });
        if self.timer && !line.trim().is_empty() {
            self.remark(&format!("time: {:.3} s", started.elapsed().as_secs_f64()));
        }
        finished
    }

    fn run_code(&mut self, code: &str) -> Outcome<()> {
        let session = &self.shell.session;
        session.run_with(
            &session.parse(Source::new("<input>", code))?,
            |statement, result| {
                // Strings, help among them, print bare and get no number.
                let name = result
                    .filter(|value| !matches!(value, crate::value::Value::Text(_)))
                    .map(|value| {
                        self.results += 1;
                        let name = format!("_{}", self.results);
                        session.bind(&name, value.clone());
                        name
                    });
                let shown =
                    result.map_or(Ok(()), |value| session.printer.show(value, name.as_deref()));
                // A result whose printing was interrupted is still there, and later lines may use
                // it.
                let kept = shown
                    .as_ref()
                    .err()
                    .is_none_or(|fault| fault.kind == FaultKind::Interrupted);
                self.succeeded
                    .extend(kept.then(|| (statement.to_owned(), name)));
                shown
            },
        )
    }
}
