//! Program text, and decoding it from files as people really save them.

use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::scan::{Lexeme, scan};
use crate::value::{Fault, Outcome, fail};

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
    pub fn new(name: &str, text: &str) -> Source {
        let text = text
            .trim_end_matches('\x1a')
            .replace("\r\n", "\n")
            .replace(['\r', '\u{2028}', '\u{2029}'], "\n");
        Source {
            name: name.into(),
            text,
            path: None,
            warning: None,
        }
    }

    pub fn read(path: &Path) -> Outcome<Source> {
        let name = path.display().to_string();
        if path.is_dir() {
            fail!("cannot read {name}: it is a directory");
        }
        let file = std::fs::File::open(path)
            .map_err(|error| Fault::new(format!("cannot read {name}: {error}")))?;
        Ok(Source {
            path: Some(path.into()),
            ..Source::from_reader(&name, file)?
        })
    }

    pub fn from_reader(name: &str, mut reader: impl std::io::Read) -> Outcome<Source> {
        use std::io::Read;
        const CHUNK: u64 = 1 << 20;
        let mut bytes = Vec::new();
        // In chunks, so that an endless device meets the budget or is seen to be binary.
        loop {
            let start = bytes.len();
            let read = reader.by_ref().take(CHUNK).read_to_end(&mut bytes);
            if read.map_err(|error| Fault::new(format!("cannot read {name}: {error}")))?
                < CHUNK as usize
            {
                return Source::decode(name, &bytes);
            }
            if start == 0 && utf16(&bytes).is_none() {
                Source::decode(name, &bytes)?;
            }
            crate::budget::poll();
        }
    }

    fn decode(name: &str, bytes: &[u8]) -> Outcome<Source> {
        let binary = || {
            Fault::new(format!("{name} is a binary file, not a script"))
                .hint("save scripts as UTF-8 text")
        };
        let (mut text, mut guessed) = (String::new(), Vec::new());
        if let Some(encoding) = utf16(bytes) {
            let (decoded, malformed) = encoding.decode_with_bom_removal(bytes);
            text = Some(decoded)
                .filter(|_| !malformed)
                .ok_or_else(binary)?
                .into_owned();
        } else {
            for chunk in bytes
                .strip_prefix("\u{feff}".as_bytes())
                .unwrap_or(bytes)
                .utf8_chunks()
            {
                text += chunk.valid();
                guessed.extend((!chunk.invalid().is_empty()).then_some(text.len()));
                text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
            }
        }
        if text
            .bytes()
            .any(|byte| byte < b' ' && !b"\t\n\r\x0c\x1a\x1b".contains(&byte))
        {
            return Err(binary());
        }
        // In a comment a wrong guess does no harm.
        let unix = if guessed.is_empty() {
            String::new()
        } else {
            text.replace('\r', "\n")
        };
        let in_code = |(lexeme, range): &(Lexeme, std::ops::Range<usize>)| {
            *lexeme != Lexeme::Comment
                && guessed
                    .get(guessed.partition_point(|&at| at < range.start))
                    .is_some_and(|&at| at < range.end)
        };
        let warning = scan(&unix).find(in_code).map(|(_, range)| {
            format!(
                "{name} is not UTF-8, so {} was read as Windows-1252",
                &text[range]
            )
        });
        Ok(Source {
            warning,
            ..Source::new(name, &text)
        })
    }
}

/// UTF-16 shows itself by a byte-order mark, or by the zero half of each ASCII character.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes.chunks_exact(2).take(64);
    let mostly_zero = |half: usize| {
        2 * pairs
            .clone()
            .filter(|pair| pair[half] == 0 && pair[1 - half] != 0)
            .count()
            > pairs.len()
    };
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => Some(encoding).filter(|&encoding| encoding != encoding_rs::UTF_8),
        None => [(UTF_16LE, 1), (UTF_16BE, 0)]
            .into_iter()
            .find(|&(_, half)| mostly_zero(half))
            .map(|found| found.0),
    }
}
