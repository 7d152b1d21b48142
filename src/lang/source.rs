//! Program text.

use std::io::Read;
use std::path::{Path, PathBuf};

use super::decode::{self, Decoder};
use super::files;
use super::scan::{Lexeme, scan};
use crate::budget::{self, polled};
use crate::value::Outcome;

pub struct Source {
    /// What an error calls it.
    pub name: String,
    /// With `\n` for every line ending.
    pub text: String,
    pub path: Option<PathBuf>,
    /// A guess about the encoding that the user should hear of.
    pub warning: Option<String>,
}

impl Source {
    pub fn new(name: &str, text: impl Into<String>) -> Source {
        const OTHER_ENDINGS: [char; 3] = ['\r', '\u{2028}', '\u{2029}'];
        let mut text: String = text.into();
        text.truncate(text.trim_end_matches('\x1a').len());
        if text.contains(OTHER_ENDINGS) {
            text = text.replace("\r\n", "\n").replace(OTHER_ENDINGS, "\n");
        }
        Source {
            name: name.into(),
            text,
            path: None,
            warning: None,
        }
    }

    pub fn read(path: &Path) -> Outcome<Source> {
        let source = Source::from_reader(&path.display().to_string(), files::open(path)?)?;
        Ok(Source {
            path: Some(path.into()),
            ..source
        })
    }

    pub fn from_reader(name: &str, reader: impl Read) -> Outcome<Source> {
        let mut decoder = Decoder::new(name, reader);
        let mut text = String::new();
        let mut guesses = Vec::new();
        while let Some(piece) = decoder.next_piece()? {
            budget::reserve::<u8>(piece.text.len());
            guesses.extend(piece.guesses.iter().map(|at| text.len() + at));
            text += &piece.text;
        }
        text.shrink_to_fit();
        let guessed = guessed_in_code(&text, &guesses);
        let warning = guessed.map(|lexeme| decode::guess_warning(name, &lexeme));
        Ok(Source {
            warning,
            ..Source::new(name, text)
        })
    }
}

/// The first lexeme that holds a guessed character. In a comment a wrong guess does no harm.
fn guessed_in_code(text: &str, guesses: &[usize]) -> Option<String> {
    if guesses.is_empty() {
        return None;
    }
    let text = text.replace('\r', "\n");
    for (lexeme, range) in polled(scan(&text)) {
        let next_guess = guesses.get(guesses.partition_point(|&at| at < range.start))?;
        if lexeme != Lexeme::Comment && range.contains(next_guess) {
            return Some(text[range].into());
        }
    }
    None
}
