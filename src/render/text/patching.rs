//! Printing a Gray code whose steps leave the end of a word as it was. One line is kept flush
//! right, and only the entries that change are written again.

use crate::budget::poll;
use crate::render::output::{CHUNK, Output};
use crate::value::{Outcome, Words};

/// A line no longer than this is copied as one block of this fixed size.
const BLOCK: usize = 64;
/// The most bytes that an entry and its comma can take.
const ENTRY: usize = 21;

pub(super) fn write(words: Words, output: Output) -> Outcome<()> {
    let Words {
        mut cursor,
        bracketed,
        limit,
    } = words;
    let mut line = KeptLine {
        text: Vec::new(),
        starts: Vec::new(),
        entries: 0,
        bracketed,
    };
    let mut page = Vec::with_capacity(CHUNK + BLOCK);
    let mut changed = 0;
    let mut kept = 0;
    for _ in 0..limit {
        line.patch(cursor.word(), changed, kept);
        line.copy_to(&mut page);
        if page.len() >= CHUNK {
            poll();
            output(&page)?;
            page.clear();
        }
        let Some(from) = cursor.advance() else { break };
        changed = from;
        kept = cursor.unchanged_end().unwrap_or(0);
    }
    output(&page)
}

struct KeptLine {
    /// Room, the line, and then a block of room. In brackets, even the first entry follows a comma.
    text: Vec<u8>,
    /// Where the last 0, 1, 2, ... entries start.
    starts: Vec<usize>,
    entries: usize,
    bracketed: bool,
}

impl KeptLine {
    #[cold]
    fn make_room(&mut self, entries: usize) {
        let ending: &[u8] = if self.bracketed { b"]\n" } else { b"\n" };
        self.starts = vec![ENTRY * entries; entries + 1];
        self.text = [&vec![0; ENTRY * entries], ending, &[0; BLOCK]].concat();
    }

    /// Takes a word whose entries before `changed`, and whose last `kept`, are as they were.
    #[inline]
    fn patch(&mut self, word: &[usize], mut changed: usize, mut kept: usize) {
        if word.len() >= self.starts.len() {
            self.make_room(2 * word.len());
            kept = 0;
            changed = 0;
        }
        let same_length = word.len() == self.entries;
        self.entries = word.len();
        let mut at = self.starts[kept];
        for (place, &entry) in word[..word.len() - kept].iter().enumerate().rev() {
            let mut rest = entry;
            while rest >= 10 {
                at -= 1;
                self.text[at] = b'0' | (rest % 10) as u8;
                rest /= 10;
            }
            at -= 1;
            self.text[at] = b'0' | rest as u8;
            if self.bracketed {
                at -= 1;
                self.text[at] = b',';
            }
            let old_start = std::mem::replace(&mut self.starts[word.len() - place], at);
            if same_length && place <= changed && old_start == at {
                break;
            }
        }
    }

    #[inline]
    fn copy_to(&self, page: &mut Vec<u8>) {
        if self.entries == 0 {
            return page.extend(b"[]\n");
        }
        let start = page.len();
        let text = &self.text[self.starts[self.entries]..];
        let width = text.len() - BLOCK;
        if width <= BLOCK {
            page.extend_from_slice(&text[..BLOCK]);
            page.truncate(start + width);
        } else {
            page.extend_from_slice(&text[..width]);
        }
        if self.bracketed {
            page[start] = b'[';
        }
    }
}
