//! Numbers and strings as the language reads them.

use crate::algebra::{Integer, Rational};
use crate::budget::polled;

#[inline]
pub(super) fn push_word(text: &mut Vec<u8>, word: u64) {
    if word < 10 {
        text.push(b'0' + word as u8);
    } else {
        text.extend(itoa::Buffer::new().format(word).as_bytes());
    }
}

#[inline]
pub(super) fn push_number(text: &mut Vec<u8>, number: &Rational) {
    match number.as_integer().and_then(Integer::to_i128) {
        Some(small) => text.extend(itoa::Buffer::new().format(small).as_bytes()),
        None => text.extend(number.to_string().bytes()),
    }
}

/// A string in quotes, with escapes.
pub(super) fn quoted(text: &str, ascii: bool) -> String {
    let mut quoted = String::from('"');
    for c in polled(text.chars()) {
        match c {
            '"' | '\\' | '\n' | '\t' => quoted.extend(c.escape_default()),
            _ if c.is_control() || (ascii && !c.is_ascii()) => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
