//! What a cell prints, its notes and its progress, as messages.

use std::io;
use std::sync::Mutex;

use jupyter_protocol::{
    DisplayData, JupyterMessage, JupyterMessageContent, Media, MediaType, StreamContent, Transient,
    UpdateDisplayData,
};

use super::flood::Dam;
use super::post::{Post, new_id};
use crate::budget::lock;
use crate::shell::front::{Front, ProgressShown};

const MOST_NOTES: usize = 100;

pub(super) struct Output {
    post: Post,
    /// With none, as for a silent request, output is dropped.
    cell: Mutex<Option<Cell>>,
}

struct Cell {
    post: Post,
    request: JupyterMessage,
    /// Printed text is sent a few times a second, and not for each `print`.
    unsent: Vec<u8>,
    dam: Dam,
    notes: usize,
    /// The display that shows the progress, which is changed in place.
    progress_id: Option<String>,
}

impl Cell {
    fn flush(&mut self) {
        // A write may have ended within a character.
        let whole = match str::from_utf8(&self.unsent) {
            Err(error) if error.error_len().is_none() => error.valid_up_to(),
            _ => self.unsent.len(),
        };
        if whole > 0 {
            let text = String::from_utf8_lossy(&self.unsent[..whole]);
            self.post
                .publish(&self.request, StreamContent::stdout(&text));
            self.unsent.drain(..whole);
        }
    }

    fn publish(&mut self, content: impl Into<JupyterMessageContent>) {
        self.flush();
        self.post.publish(&self.request, content);
    }

    fn write(&mut self, bytes: &[u8]) {
        let was_holding = self.dam.is_holding();
        self.unsent.extend(self.dam.admit(bytes));
        if self.dam.is_holding() && !was_holding {
            self.publish(StreamContent::stderr(
                "note: this is too much for a notebook, so only the last lines will follow; save(\"file.txt\", value) writes everything\n",
            ));
            self.unsent.clear();
        }
    }

    fn finish(mut self) {
        if self.dam.is_holding() {
            let last_lines = self.dam.last_lines().to_vec();
            let left_out = self.dam.held_bytes() - last_lines.len();
            self.publish(StreamContent::stderr(&format!(
                "note: {left_out} bytes were left out\n"
            )));
            self.unsent = last_lines;
        }
        self.flush();
    }
}

impl Output {
    pub fn new(post: Post) -> Output {
        Output {
            post,
            cell: Mutex::new(None),
        }
    }

    pub fn begin_cell(&self, request: &JupyterMessage) {
        *lock(&self.cell) = Some(Cell {
            post: self.post.clone(),
            request: request.clone(),
            unsent: Vec::new(),
            dam: Dam::default(),
            notes: 0,
            progress_id: None,
        });
    }

    pub fn end_cell(&self) {
        if let Some(cell) = lock(&self.cell).take() {
            cell.finish();
        }
    }

    /// After all that was printed before.
    pub fn publish(&self, content: impl Into<JupyterMessageContent>) {
        self.in_cell(|cell| cell.publish(content));
    }

    fn in_cell(&self, act: impl FnOnce(&mut Cell)) {
        if let Some(cell) = lock(&self.cell).as_mut() {
            act(cell);
        }
    }
}

impl Front for Output {
    fn write(&self, bytes: &[u8]) -> io::Result<()> {
        self.in_cell(|cell| cell.write(bytes));
        Ok(())
    }

    fn flush(&self) -> io::Result<()> {
        self.in_cell(Cell::flush);
        Ok(())
    }

    fn error(&self, text: &str) {
        self.in_cell(|cell| {
            cell.notes += 1;
            match cell.notes {
                ..MOST_NOTES => cell.publish(StreamContent::stderr(text)),
                MOST_NOTES => {
                    cell.publish(StreamContent::stderr("note: further notes are left out\n"))
                }
                _ => {}
            }
        });
    }

    fn progress_shown(&self) -> ProgressShown {
        ProgressShown::AsBar
    }

    fn interrupter(&self) -> &'static str {
        "an interrupt"
    }

    fn show_progress(&self, line: &str) {
        let data = Media::new(vec![MediaType::Plain(line.into())]);
        self.in_cell(|cell| match cell.progress_id.clone() {
            Some(id) => cell.publish(UpdateDisplayData::new(data, &id)),
            None => {
                cell.progress_id = Some(new_id());
                let transient = Some(Transient {
                    display_id: cell.progress_id.clone(),
                });
                cell.publish(DisplayData {
                    transient,
                    ..DisplayData::new(data)
                });
            }
        });
    }

    fn clear_progress(&self) {
        self.in_cell(|cell| {
            if let Some(id) = cell.progress_id.take() {
                let nothing = Media::new(vec![MediaType::Plain(String::new())]);
                cell.publish(UpdateDisplayData::new(nothing, &id));
            }
        });
    }
}
