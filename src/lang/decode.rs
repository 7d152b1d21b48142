//! Decoding files as people really save them, a piece at a time.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::budget::poll;
use crate::error::short;
use crate::value::{Fault, Outcome};

const PIECE: usize = 1 << 16;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Bytes that are neither are taken for
/// Windows-1252.
pub(super) struct Decoder<R> {
    name: String,
    reader: R,
    /// What has been read and not yet decoded.
    bytes: Vec<u8>,
    state: State,
}

enum State {
    Start,
    Utf8,
    Utf16(encoding_rs::Decoder),
    Ended,
}

#[derive(Default)]
pub(super) struct Piece {
    pub text: String,
    /// Where in the text a character has been guessed.
    pub guesses: Vec<usize>,
}

pub(super) fn guess_warning(name: &str, guessed: &str) -> String {
    format!(
        "{name} is not UTF-8, so {} was read as Windows-1252",
        short(guessed)
    )
}

/// UTF-16 shows itself by a byte-order mark, or by the zero half of each ASCII character.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return (encoding != UTF_8).then_some(encoding);
    }
    let pairs = bytes.chunks_exact(2).take(64);
    let mostly_zero = |half: usize| {
        let zeros = pairs
            .clone()
            .filter(|pair| pair[half] == 0 && pair[1 - half] != 0);
        2 * zeros.count() > pairs.len()
    };
    if mostly_zero(1) {
        Some(UTF_16LE)
    } else {
        mostly_zero(0).then_some(UTF_16BE)
    }
}

impl<R: Read> Decoder<R> {
    pub fn new(name: &str, reader: R) -> Self {
        Decoder {
            name: name.into(),
            reader,
            bytes: Vec::new(),
            state: State::Start,
        }
    }

    fn binary(&self) -> Fault {
        Fault::new(format!("{} is a binary file, not text", self.name))
            .hint("save it as UTF-8 text")
    }

    pub fn next_piece(&mut self) -> Outcome<Option<Piece>> {
        poll();
        if let State::Ended = self.state {
            return Ok(None);
        }
        let read = self
            .reader
            .by_ref()
            .take(PIECE as u64)
            .read_to_end(&mut self.bytes);
        let is_last = read
            .map_err(|error| Fault::new(format!("cannot read {}: {error}", self.name)))?
            < PIECE;
        if let State::Start = self.state {
            self.state = match utf16(&self.bytes) {
                Some(encoding) => State::Utf16(encoding.new_decoder_with_bom_removal()),
                None => State::Utf8,
            };
            if self.bytes.starts_with("\u{feff}".as_bytes()) {
                self.bytes.drain(..3);
            }
        }
        let piece = match &mut self.state {
            State::Utf16(decoder) => take_utf16(decoder, &mut self.bytes, is_last),
            _ => Some(take_utf8(&mut self.bytes, is_last)),
        };
        let is_text = |byte: u8| byte >= b' ' || b"\t\n\r\x0c\x1a\x1b".contains(&byte);
        let piece = piece
            .filter(|piece| piece.text.bytes().all(is_text))
            .ok_or_else(|| self.binary())?;
        if is_last {
            self.state = State::Ended;
        }
        Ok(Some(piece))
    }
}

fn take_utf16(
    decoder: &mut encoding_rs::Decoder,
    bytes: &mut Vec<u8>,
    is_last: bool,
) -> Option<Piece> {
    let mut piece = Piece::default();
    piece
        .text
        .reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len())?);
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut piece.text, is_last);
    bytes.clear();
    (result == DecoderResult::InputEmpty).then_some(piece)
}

/// Leaves the bytes at the end that the next read may make into a character.
fn take_utf8(bytes: &mut Vec<u8>, is_last: bool) -> Piece {
    let mut piece = Piece::default();
    let mut left = 0;
    let mut chunks = bytes.utf8_chunks().peekable();
    while let Some(chunk) = chunks.next() {
        piece.text += chunk.valid();
        if !is_last && chunks.peek().is_none() {
            left = chunk.invalid().len();
        } else if !chunk.invalid().is_empty() {
            piece.guesses.push(piece.text.len());
            let (guessed, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
            piece.text += &guessed;
        }
    }
    bytes.drain(..bytes.len() - left);
    piece
}
