//! A Gray code for a fixed number of blocks in which one position changes, by reversing sublists.
//!
//! Every list for `m` blocks starts at `0...0 1 2 ... m-1`. It first ends its strings with a new
//! letter, then with each of `m-1, ..., 0` in turn, running through the shorter list back and
//! forth. Choosing between two ends for the first part makes every seam a single change. For three
//! elements in two blocks, the parts are `001`, `011` and `010`.

use crate::algebra::Integer;
use crate::algebra::numbers::stirling2;
use crate::budget::{Map, lock};
use crate::combinat::Family;
use crate::combinat::family::tree::{Leaves, Tree};

/// The growth strings of length `n` with this many blocks.
pub fn fixed_blocks(n: usize, blocks: usize) -> impl Family<Item = Vec<usize>> {
    Leaves::of(FixedBlocks {
        n,
        blocks,
        counts: Default::default(),
    })
}

/// The word runs from the last position to the first.
struct FixedBlocks {
    n: usize,
    blocks: usize,
    counts: std::sync::Mutex<Map<(usize, usize), Integer>>,
}

struct Sublist {
    length: usize,
    blocks: usize,
    /// The list ends at `0 1 ... m-1 0...0` if this is set, and otherwise at `0...0 1 ... m-1 0`.
    ends_packed_left: bool,
    reversed: bool,
}

impl FixedBlocks {
    /// The letter marking a last position that is alone in its block. Its entry is then
    /// `blocks - 1`.
    const ALONE: usize = usize::MAX;
}

impl Tree for FixedBlocks {
    type Node = Sublist;
    type Item = Vec<usize>;

    fn root(&self) -> Option<Sublist> {
        let possible = self.blocks <= self.n && (self.blocks > 0 || self.n == 0);
        possible.then_some(Sublist {
            length: self.n,
            blocks: self.blocks,
            ends_packed_left: true,
            reversed: false,
        })
    }

    fn is_leaf(&self, list: &Sublist) -> bool {
        list.length == 0
    }

    fn child(&self, list: &Sublist, index: usize) -> Option<(usize, Sublist)> {
        let Sublist { length, blocks, .. } = *list;
        // Part 0 has the last position alone; part `j` gives it the letter `blocks - j`.
        let first = usize::from(blocks == 1 && length > 1);
        let last = if blocks < length { blocks } else { 0 };
        let mut parts = first..=last;
        let part = if list.reversed {
            parts.nth_back(index)?
        } else {
            parts.nth(index)?
        };
        let backward = |part: usize| (blocks - part).is_multiple_of(2) != list.ends_packed_left;
        let length = length - 1;
        Some(match part {
            0 => (
                Self::ALONE,
                Sublist {
                    length,
                    blocks: blocks - 1,
                    ends_packed_left: backward(1),
                    ..*list
                },
            ),
            _ => (
                blocks - part,
                Sublist {
                    length,
                    blocks,
                    ends_packed_left: true,
                    reversed: list.reversed != backward(part),
                },
            ),
        })
    }

    fn leaves(&self, list: &Sublist) -> Integer {
        let mut counts = lock(&self.counts);
        counts
            .entry((list.length, list.blocks))
            .or_insert_with(|| stirling2(list.length, list.blocks))
            .clone()
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        let mut fresh = 0..;
        word.iter()
            .rev()
            .filter_map(|&letter| {
                if letter == Self::ALONE {
                    fresh.next()
                } else {
                    Some(letter)
                }
            })
            .collect()
    }

    fn encode(&self, string: &Vec<usize>) -> Option<Vec<usize>> {
        let mut used = 0;
        let mark = |&entry: &usize| {
            let first = entry == used;
            used += usize::from(first);
            if first { Self::ALONE } else { entry }
        };
        let mut word: Vec<usize> = string.iter().map(mark).collect();
        word.reverse();
        Some(word)
    }
}
