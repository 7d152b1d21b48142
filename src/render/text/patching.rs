//! Printing a Gray code whose steps leave the end of a word as it was. One line is kept flush
//! right, and only the entries that change are written again.

use crate::budget::poll;
use crate::render::output::{CHUNK, Output};
use crate::value::{Outcome, Words};

/// A line no longer than this is copied as one block of this fixed size.
const BLOCK: usize = 64;
/// The most bytes that an entry and its comma can take.
const ENTRY: usize = 21;

pub(super) fn write(mut words: Words, output: Output) -> Outcome<()> {
    let mut line = KeptLine::default();
    let mut page = Vec::new();
    let mut change = Some(Change::default());
    while let Some(pending) = change {
        poll();
        if words.cursor.word().len() >= line.starts.len() {
            line = KeptLine::with_room(2 * words.cursor.word().len(), words.bracketed);
            page.resize(CHUNK + line.text.len(), 0);
            change = Some(Change::default());
            continue;
        }
        let len;
        (len, change) = match words.bracketed {
            true => line.fill::<true>(&mut page, &mut words, pending),
            false => line.fill::<false>(&mut page, &mut words, pending),
        };
        output(&page[..len])?;
    }
    Ok(())
}

/// The entries before `from`, and the last `kept`, are as they were.
#[derive(Clone, Copy, Default)]
struct Change {
    from: usize,
    kept: usize,
}

#[derive(Default)]
struct KeptLine {
    /// Room, the line, and then a block of room. In brackets, even the first entry follows a comma.
    text: Vec<u8>,
    /// Where the last 0, 1, 2, ... entries start.
    starts: Vec<usize>,
}

impl KeptLine {
    fn with_room(entries: usize, bracketed: bool) -> KeptLine {
        let ending: &[u8] = if bracketed { b"]\n" } else { b"\n" };
        KeptLine {
            text: [&vec![0; ENTRY * entries + 1], ending, &[0; BLOCK]].concat(),
            starts: vec![ENTRY * entries + 1; entries + 1],
        }
    }

    /// Writes lines until the page is full, or a word needs more room. Returns their length, and
    /// the change to the word that is still to be written.
    fn fill<const BRACKETED: bool>(
        &mut self,
        page: &mut [u8],
        words: &mut Words,
        mut change: Change,
    ) -> (usize, Option<Change>) {
        let text = &mut self.text[..];
        let starts = &mut self.starts[..];
        let mut len = 0;
        let mut entries = usize::MAX;
        while let word = words.cursor.word()
            && word.len() < starts.len()
            && len < CHUNK
        {
            if word.len() != entries {
                entries = word.len();
                change.from = 0;
            }
            patch::<BRACKETED>(text, starts, word, change);
            let line = &text[starts[entries] - usize::from(entries == 0)..];
            let width = line.len() - BLOCK;
            if width <= BLOCK {
                page[len..][..BLOCK].copy_from_slice(&line[..BLOCK]);
            } else {
                page[len..][..width].copy_from_slice(&line[..width]);
            }
            if BRACKETED {
                page[len] = b'[';
            }
            len += width;
            words.limit -= 1;
            let Some(from) = words.cursor.advance().filter(|_| words.limit > 0) else {
                return (len, None);
            };
            let kept = words.cursor.unchanged_end().unwrap_or(0);
            change = Change { from, kept };
        }
        (len, Some(change))
    }
}

/// Writes entries leftward, until the rest of the line is in its place.
#[inline(always)]
fn patch<const BRACKETED: bool>(
    text: &mut [u8],
    starts: &mut [usize],
    word: &[usize],
    change: Change,
) {
    let mut at = starts[change.kept];
    let mut put = |at: &mut usize, byte: u8| {
        *at = at.wrapping_sub(1);
        text[*at] = byte;
    };
    let entries = word[..word.len() - change.kept].iter().enumerate().rev();
    for ((place, &entry), start) in entries.zip(&mut starts[change.kept + 1..]) {
        let mut rest = entry;
        while rest >= 10 {
            put(&mut at, b'0' | (rest % 10) as u8);
            rest /= 10;
        }
        put(&mut at, b'0' | rest as u8);
        if BRACKETED {
            put(&mut at, b',');
        }
        if std::mem::replace(start, at) == at && place <= change.from {
            break;
        }
    }
}
