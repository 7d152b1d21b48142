//! Keeping a flood of printed output from the browser: a cell shows its start and its last lines.

const MOST_LINES: usize = 5000;
const MOST_BYTES: usize = 500_000;
const LAST_LINES: usize = 10;
const LAST_BYTES: usize = 2000;

/// What one cell has printed.
#[derive(Default)]
pub(super) struct Dam {
    lines: usize,
    bytes: usize,
    held_bytes: usize,
    /// The end of what was held back.
    tail: Vec<u8>,
}

impl Dam {
    pub fn is_holding(&self) -> bool {
        self.held_bytes > 0
    }

    /// The part of the output that may be shown now.
    pub fn admit<'a>(&mut self, output: &'a [u8]) -> &'a [u8] {
        let mut count = 0;
        while count < output.len() && self.lines < MOST_LINES && self.bytes < MOST_BYTES {
            self.lines += usize::from(output[count] == b'\n');
            self.bytes += 1;
            count += 1;
        }
        let (admitted, held) = output.split_at(count);
        self.held_bytes = self.held_bytes.saturating_add(held.len());
        self.tail
            .extend(&held[held.len().saturating_sub(LAST_BYTES)..]);
        if self.tail.len() > 2 * LAST_BYTES {
            self.tail.drain(..self.tail.len() - LAST_BYTES);
        }
        admitted
    }

    /// The last whole lines of what was held back.
    pub fn last_lines(&self) -> &[u8] {
        let ends = (0..self.tail.len())
            .rev()
            .filter(|&at| self.tail[at] == b'\n');
        let start = ends
            .take(LAST_LINES + 1)
            .last()
            .map_or(self.tail.len(), |end| end + 1);
        &self.tail[start..]
    }

    pub fn held_bytes(&self) -> usize {
        self.held_bytes
    }
}
