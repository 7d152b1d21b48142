//! Printing a listing of words in the plain format, with no allocation and no formatting of
//! unchanged entries.

use crate::budget::poll;
use crate::render::output::{CHUNK, Output};
use crate::value::{Outcome, Words};

/// Lines are copied in blocks of this fixed size, which is much faster than a copy of their exact
/// length.
const BLOCK: usize = 32;
/// How many changes of the last letter are fetched at once.
const RUN: usize = 16;
/// The most bytes that an entry and what follows it can take.
const ENTRY: usize = 24;

pub(super) fn write(
    Words {
        mut cursor,
        bracketed,
        limit,
    }: Words,
    output: Output,
) -> Outcome<()> {
    let mut page = Page {
        text: Vec::new(),
        len: 0,
        head: vec![b'['],
        starts: Vec::new(),
        bracketed,
    };
    let mut left = limit;
    let mut changed = 0;
    let mut letters = [0; RUN + 1];
    // The first lines go out early, so that a slow listing shows something at once.
    let mut flush_at = 1;
    loop {
        poll();
        if let Some((&last, head)) = cursor.word().split_last() {
            page.set_head(head, changed);
            letters[0] = last;
            let lines = 1 + cursor.advance_last(&mut letters[1..left.min(RUN + 1)]);
            page.write_lines(&letters[..lines]);
            left -= lines;
        } else {
            // An empty word can only be the first, so nothing waits to go out before it.
            output(b"[]\n")?;
            left -= 1;
        }
        let next = if left == 0 { None } else { cursor.advance() };
        if page.len >= flush_at || next.is_none() {
            output(&page.text[..std::mem::take(&mut page.len)])?;
            flush_at = CHUNK.min(2 * flush_at);
        }
        let Some(from) = next else { return Ok(()) };
        changed = from;
    }
}

struct Page {
    /// The first `len` bytes are output, and the rest is room.
    text: Vec<u8>,
    len: usize,
    /// The line up to its last entry, and then room.
    head: Vec<u8>,
    /// Where each entry starts in the line.
    starts: Vec<usize>,
    bracketed: bool,
}

/// Writes a number, and returns where it ends.
#[inline]
fn put(text: &mut [u8], at: usize, entry: usize) -> usize {
    if entry < 10 {
        text[at] = b'0' | entry as u8;
        return at + 1;
    }
    let mut digits = itoa::Buffer::new();
    let digits = digits.format(entry).as_bytes();
    text[at..][..digits.len()].copy_from_slice(digits);
    at + digits.len()
}

impl Page {
    /// Takes all entries but the last, of which those before `changed` are as they were.
    #[inline]
    fn set_head(&mut self, entries: &[usize], changed: usize) {
        if self.starts.len() != entries.len() + 1 {
            self.starts
                .resize(entries.len() + 1, usize::from(self.bracketed));
            self.head
                .resize(self.head.len().max(ENTRY * entries.len() + BLOCK), 0);
            self.text.resize(
                self.text
                    .len()
                    .max(CHUNK + (RUN + 1) * (self.head.len() + ENTRY)),
                0,
            );
        }
        let mut at = self.starts[changed];
        for (&entry, next_start) in entries[changed..]
            .iter()
            .zip(&mut self.starts[changed + 1..])
        {
            at = put(&mut self.head, at, entry);
            self.head[at] = b',';
            at += usize::from(self.bracketed);
            *next_start = at;
        }
    }

    #[inline]
    fn write_lines(&mut self, last_entries: &[usize]) {
        let text = &mut self.text[..];
        let mut at = self.len;
        let width = self.starts[self.starts.len() - 1];
        let (blocks, _) = self.head[..width.next_multiple_of(BLOCK)].as_chunks::<BLOCK>();
        // Two bytes are always copied, and a second newline is overwritten.
        let ending = if self.bracketed { *b"]\n" } else { *b"\n\n" };
        let ending_len = 1 + usize::from(self.bracketed);
        for &entry in last_entries {
            match blocks {
                [only] => text[at..][..BLOCK].copy_from_slice(only),
                _ => text[at..][..width].copy_from_slice(&self.head[..width]),
            }
            at = put(text, at.wrapping_add(width), entry);
            text[at..][..2].copy_from_slice(&ending);
            at = at.wrapping_add(ending_len);
        }
        self.len = at;
    }
}
