//! The lines of a file as a sequence, which holds one piece of the file at a time.

use std::path::PathBuf;

use super::decode::{self, Decoder};
use super::files;
use super::machine::Machine;
use super::notes::Note;
use crate::algebra::Integer;
use crate::budget::{self, poll};
use crate::value::{Flow, Outcome, Sequence, Source, Visit, skipping};

struct Lines {
    path: PathBuf,
}

/// The file is read anew on each walk.
pub(super) fn of_file(path: PathBuf) -> Outcome<Sequence> {
    // A wrong name is reported at once. A pipe is left alone, since it can be opened only once.
    if path.is_file() || path.is_dir() || !path.exists() {
        files::open(&path)?;
    }
    Ok(Sequence::new(Lines { path }, 0))
}

/// Cuts pieces of text into lines, wherever the pieces end.
#[derive(Default)]
struct Cutter {
    /// The start of the next line.
    line: String,
    after_carriage_return: bool,
}

impl Cutter {
    fn cut(&mut self, text: &str, visit: Visit) -> Outcome<Flow> {
        const ENDINGS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];
        for part in text.split_inclusive(ENDINGS) {
            poll();
            let completes_ending = self.after_carriage_return && part == "\n";
            self.after_carriage_return = part.ends_with('\r');
            match part.strip_suffix(ENDINGS) {
                Some(_) if completes_ending => {}
                Some(end) => {
                    let line = std::mem::take(&mut self.line) + end;
                    if visit(line.into())? == Flow::Stop {
                        return Ok(Flow::Stop);
                    }
                }
                None => {
                    budget::reserve::<u8>(part.len());
                    self.line += part;
                }
            }
        }
        Ok(Flow::Continue)
    }
}

impl Lines {
    fn walk_from_start(&self, visit: Visit) -> Outcome<()> {
        let name = self.path.display().to_string();
        let mut decoder = Decoder::new(&name, files::open(&self.path)?);
        let mut cutter = Cutter::default();
        while let Some(piece) = decoder.next_piece()? {
            if let Some(&at) = piece.guesses.first() {
                let guessed: String = piece.text[at..].chars().take(1).collect();
                Machine::current().notes.once(Note::EncodingGuessed, || {
                    decode::guess_warning(&name, &guessed)
                });
            }
            if cutter.cut(&piece.text, visit)? == Flow::Stop {
                return Ok(());
            }
        }
        // Old systems end a file with Ctrl-Z.
        let last = cutter.line.trim_end_matches('\x1a');
        if !last.is_empty() {
            visit(last.to_owned().into())?;
        }
        Ok(())
    }
}

impl Source for Lines {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        skipping(from, visit, |visit| self.walk_from_start(visit))
    }
}
