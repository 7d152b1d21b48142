//! The history file, in rustyline's version 2 format: the line `#V2`, and then an entry a line,
//! with `\\` for a backslash and `\n` for a newline.
//!
//! It is read here because rustyline gives up on the whole file at one byte that is not UTF-8.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;

pub(super) const MOST_ENTRIES: usize = 10_000;
const HEADER: &str = "#V2\n";

pub(super) struct HistoryFile {
    pub path: PathBuf,
}

fn escaped(entry: &str) -> String {
    entry.replace('\\', "\\\\").replace('\n', "\\n")
}

fn unescaped(line: &str) -> String {
    let between_backslashes = line.split("\\\\").map(|part| part.replace("\\n", "\n"));
    itertools::join(between_backslashes, "\\")
}

/// The entries in a file. One with no header has no escapes.
fn entries(bytes: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(bytes);
    let mut lines = text.lines().filter(|line| !line.is_empty()).peekable();
    match lines.next_if_eq(&HEADER.trim_end()) {
        Some(_) => lines.map(unescaped).collect(),
        None => lines.map(String::from).collect(),
    }
}

impl HistoryFile {
    /// `FERRERS_HISTORY` names the file, or turns history off if it is empty.
    pub fn of_user() -> Option<HistoryFile> {
        let path = match std::env::var_os("FERRERS_HISTORY") {
            Some(named) if named.is_empty() => return None,
            Some(named) => named.into(),
            None => dirs::state_dir()
                .or_else(dirs::data_local_dir)?
                .join("ferrers")
                .join("history"),
        };
        Some(HistoryFile { path })
    }

    /// A missing file is usual, and any other trouble shows itself at the first append.
    pub fn load(&self) -> Vec<String> {
        let is_file = self.path.is_file();
        let bytes = if is_file {
            std::fs::read(&self.path).unwrap_or_default()
        } else {
            Vec::new()
        };
        entries(&bytes)
    }

    fn open(&self) -> io::Result<File> {
        if let Some(folder) = self.path.parent() {
            std::fs::create_dir_all(folder)?;
        }
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let file = options
            .read(true)
            .append(true)
            .create(true)
            .open(&self.path)?;
        // Some network file systems have no locks, and a lone append is still safe there.
        let _ = file.lock();
        Ok(file)
    }

    /// Appending keeps what another open REPL has written. The file is written anew only if it has
    /// no header, or twice the entries that are loaded.
    pub fn append(&self, entry: &str) -> io::Result<()> {
        let mut file = self.open()?;
        let mut bytes = Vec::new();
        let len = file.metadata()?.len();
        (&file).take(len).read_to_end(&mut bytes)?;
        let mut text = String::new();
        let lines = bytes.iter().filter(|&&byte| byte == b'\n').count();
        if !bytes.starts_with(HEADER.as_bytes()) || lines > 2 * MOST_ENTRIES {
            let old = entries(&bytes);
            text += HEADER;
            for entry in &old[old.len().saturating_sub(MOST_ENTRIES)..] {
                text += &(escaped(entry) + "\n");
            }
            if len > 0 {
                file.set_len(0)?;
                file.rewind()?;
            }
        } else if !bytes.ends_with(b"\n") {
            text += "\n";
        }
        text += &(escaped(entry) + "\n");
        file.write_all(text.as_bytes())
    }
}
