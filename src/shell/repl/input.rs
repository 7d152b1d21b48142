//! Reading entries: with the line editor at a terminal that can have one, and otherwise line by
//! line.

use std::io::{self, BufRead, IsTerminal};

use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Editor};

use super::editor::Helper;
use super::history::{HistoryFile, MOST_ENTRIES};
use crate::shell::console::write_error;
use crate::shell::dialogue::entry;
use crate::shell::state::Shell;
use crate::shell::surroundings;
use crate::value::{Fault, Outcome};

const PROMPT: &str = "ferrers> ";

pub(super) struct Input<'a> {
    shell: &'a Shell,
    editor: Option<Editor<Helper, MemHistory>>,
    history: Option<HistoryFile>,
    last_entry: String,
}

fn unreadable(error: ReadlineError) -> Fault {
    Fault::new(format!("cannot read from the terminal: {error}"))
}

fn open_editor(shell: &Shell) -> rustyline::Result<Editor<Helper, MemHistory>> {
    let color = shell.options.color_for(&io::stdin());
    let config = Config::builder()
        .max_history_size(MOST_ENTRIES)?
        .completion_type(CompletionType::List)
        .color_mode(if color {
            ColorMode::Forced
        } else {
            ColorMode::Disabled
        })
        // The prompt and the echo go to the terminal even if the results go to a file.
        .behavior(if io::stdout().is_terminal() {
            Behavior::Stdio
        } else {
            Behavior::PreferTerm
        })
        .build();
    let history = MemHistory::with_config(&config);
    let mut editor = Editor::with_history(config, history)?;
    editor.set_helper(Some(Helper::new(shell.session.clone())));
    Ok(editor)
}

fn can_edit() -> bool {
    let can_show =
        io::stdout().is_terminal() || !cfg!(unix) || std::fs::File::open("/dev/tty").is_ok();
    io::stdin().is_terminal() && can_show && !surroundings::is_dumb_terminal()
}

/// An entry that the end of the input cuts short is given as it is, and gets its error.
fn read_lines() -> rustyline::Result<String> {
    if io::stdin().is_terminal() {
        write_error(PROMPT);
    }
    let mut entry = String::new();
    while io::stdin().lock().read_line(&mut entry)? > 0
        && entry::is_unfinished(&entry.replace("\r\n", "\n"))
    {}
    if entry.is_empty() {
        Err(ReadlineError::Eof)
    } else {
        Ok(entry)
    }
}

impl<'a> Input<'a> {
    pub fn open(shell: &'a Shell) -> Outcome<Self> {
        let history = HistoryFile::of_user();
        let mut editor = can_edit()
            .then(|| open_editor(shell))
            .transpose()
            .map_err(unreadable)?;
        let mut last_entry = String::new();
        for entry in history.iter().flat_map(HistoryFile::load) {
            if let Some(editor) = &mut editor {
                editor.add_history_entry(&entry).map_err(unreadable)?;
            }
            last_entry = entry;
        }
        Ok(Input {
            shell,
            editor,
            history,
            last_entry,
        })
    }

    /// `None` at the end of the input.
    pub fn next_entry(&mut self) -> Outcome<Option<String>> {
        loop {
            let read = match &mut self.editor {
                Some(editor) => editor.readline(PROMPT),
                None => read_lines(),
            };
            match read {
                Ok(entry) => {
                    self.remember(entry.trim_end());
                    return Ok(Some(entry));
                }
                Err(ReadlineError::Eof) => return Ok(None),
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    self.shell.remark("that input was not UTF-8")
                }
                Err(error) => return Err(unreadable(error)),
            }
        }
    }

    fn remember(&mut self, entry: &str) {
        if entry.is_empty() || entry == self.last_entry || entry::only_quits(entry) {
            return;
        }
        self.last_entry = entry.into();
        if let Some(editor) = &mut self.editor {
            let _ = editor.add_history_entry(entry);
        }
        if let Some(file) = self.history.take_if(|file| file.append(entry).is_err()) {
            let path = file.path.display();
            self.shell
                .remark(&format!("history will not be kept: cannot write {path}"));
        }
    }
}
