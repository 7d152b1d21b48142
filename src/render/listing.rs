//! Printing a listing of words in the plain format, with no allocation and no formatting of unchanged entries.

use super::plain::push_entry;
use super::{CHUNK, Output};
use crate::budget::poll;
use crate::value::{Outcome, Words};

pub(super) fn write(Words { mut cursor, bracketed, limit }: Words, output: Output) -> Outcome<()> {
    let mut text = Vec::with_capacity(2 * CHUNK);
    let mut line = Line { text: Vec::new(), starts: Vec::new(), bracketed };
    line.rewrite(cursor.word(), 0);
    text.extend_from_slice(&line.text);
    // The first lines go out early, so that a slow listing shows something at once.
    let mut flush_at = 1;
    for _ in 1..limit {
        if text.len() >= flush_at {
            output(&text)?;
            text.clear();
            flush_at = CHUNK.min(2 * flush_at);
        }
        poll();
        let Some(changed) = cursor.advance() else { break };
        line.update(cursor.word(), changed, &mut text);
    }
    output(&text)
}

struct Line {
    text: Vec<u8>,
    /// Where each entry starts in the text, and where one more would.
    starts: Vec<usize>,
    bracketed: bool,
}

impl Line {
    /// Brings the line up to date with a word that is unchanged before `from`, and appends it to `out`.
    #[inline]
    fn update(&mut self, word: &[usize], from: usize, out: &mut Vec<u8>) {
        // The old line is copied first and both are patched: a copy right after a patch would stall on the store.
        let (base, stride) = (out.len(), 1 + usize::from(self.bracketed));
        let mut at = self.starts[from];
        if self.starts.len() == word.len() + 1 && self.starts[word.len()] - at == stride * (word.len() - from) {
            out.extend_from_slice(&self.text);
            let mut largest = 0;
            for &entry in &word[from..] {
                let digit = b'0'.wrapping_add(entry as u8);
                (self.text[at], out[base + at]) = (digit, digit);
                (at, largest) = (at + stride, largest.max(entry));
            }
            if largest < 10 {
                return;
            }
            out.truncate(base);
        }
        self.rewrite(word, from);
        out.extend_from_slice(&self.text);
    }

    fn rewrite(&mut self, word: &[usize], from: usize) {
        self.text.truncate(if from == 0 { 0 } else { self.starts[from] });
        self.starts.truncate(from);
        self.text.extend((self.bracketed && from == 0).then_some(b'['));
        for &entry in &word[from..] {
            self.starts.push(self.text.len());
            push_entry(&mut self.text, entry);
            self.text.extend(self.bracketed.then_some(b','));
        }
        self.starts.push(self.text.len());
        if self.bracketed {
            self.text.pop_if(|last| *last == b',');
            self.text.push(b']');
        }
        self.text.push(b'\n');
    }
}
