//! What a session needs of the place where its user sits: a terminal, or a notebook.

use std::io::{self, Write};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ProgressShown {
    Not,
    AsTime,
    /// For loops of known size, and as time for other work.
    AsBar,
}

/// Any thread may call these.
pub(super) trait Front: Send + Sync {
    /// Takes printed output, which may wait for a flush.
    fn write(&self, bytes: &[u8]) -> io::Result<()>;

    fn flush(&self) -> io::Result<()>;

    /// Writes to standard error, after any output that came before.
    fn error(&self, text: &str);

    fn progress_shown(&self) -> ProgressShown;

    /// What the user does to stop work, such as `"Ctrl-C"`.
    fn interrupter(&self) -> &'static str;

    /// Never waits for a write that is blocked.
    fn show_progress(&self, line: &str);

    fn clear_progress(&self);

    /// Never waits for a write that is blocked.
    fn try_clear_progress(&self) {
        self.clear_progress();
    }
}

pub(super) struct PrintedOutput {
    pub front: Arc<dyn Front>,
}

impl Write for PrintedOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.front.write(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.front.flush()
    }
}
