//! A Gray code for a fixed number of blocks in which one position changes, by reversing sublists.
//!
//! Every list for `m` blocks starts at `0...0 1 2 ... m-1`. It first ends its strings with a new
//! letter, then with each of `m-1, ..., 0` in turn, running through the shorter list back and
//! forth. Choosing between two ends for the first part makes every seam a single change. For three
//! elements in two blocks, the parts are `001`, `011` and `010`.
//!
//! The walk changes one string in place, at the seams. A list of one string is never entered, and
//! any other has at least three parts, so a step takes constant amortised time.

use crate::algebra::Integer;
use crate::algebra::numbers::stirling2;
use crate::budget::{Map, lock};
use crate::combinat::family::tree::{Leaves, Tree};
use crate::combinat::{Cursor, Family};

/// The growth strings of length `n` with this many blocks.
pub fn fixed_blocks(n: usize, blocks: usize) -> impl Family<Item = Vec<usize>> {
    Code {
        ranks: Leaves::of(FixedBlocks {
            n,
            blocks,
            counts: Default::default(),
        }),
    }
}

struct Code {
    ranks: Leaves<FixedBlocks>,
}

impl Family for Code {
    type Item = Vec<usize>;

    fn count(&self) -> Integer {
        self.ranks.count()
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        self.seek(&Integer::ZERO)
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn contains(&self, string: &Vec<usize>) -> bool {
        self.ranks.contains(string)
    }

    fn words_are_items(&self) -> bool {
        true
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        let tree = &self.ranks.tree;
        let string = self.ranks.unrank(rank)?;
        let mut list = tree.root()?;
        let mut open = Vec::new();
        for letter in tree.encode(&string)? {
            if list.is_single() {
                break;
            }
            let part = if letter == FixedBlocks::ALONE {
                0
            } else {
                list.blocks - letter
            };
            open.push(Open { list, part });
            list = list.part(part);
        }
        Some(Box::new(Seams {
            string,
            open,
            changed: 0,
        }))
    }

    fn rank(&self, string: &Vec<usize>) -> Option<Integer> {
        self.ranks.rank(string)
    }
}

/// A list of several strings, and the part of it that the walk is in.
struct Open {
    list: Sublist,
    part: usize,
}

struct Seams {
    string: Vec<usize>,
    open: Vec<Open>,
    changed: usize,
}

impl Cursor for Seams {
    fn word(&self) -> &[usize] {
        &self.string
    }

    fn advance(&mut self) -> Option<usize> {
        let is_finished = |open: &mut Open| {
            #[cfg(test)]
            crate::combinat::steps::count();
            open.part == open.list.end_part(!open.list.reversed)
        };
        while self.open.pop_if(is_finished).is_some() {}
        let Open { list, part } = self.open.last_mut()?;
        let left = *part;
        *part = if list.reversed { left - 1 } else { left + 1 };
        if left.min(*part) > 0 {
            self.changed = list.length - 1;
            self.string[self.changed] = list.blocks - *part;
        } else {
            // The last letter stays, and gains or loses an earlier copy where a 0 would stand.
            self.changed = if list.runs_backward(1) {
                list.blocks - 1
            } else {
                list.length - 2
            };
            self.string[self.changed] = *part * (list.blocks - 1);
        }
        let mut list = list.part(*part);
        while !list.is_single() {
            #[cfg(test)]
            crate::combinat::steps::count();
            let part = list.end_part(list.reversed);
            self.open.push(Open { list, part });
            list = list.part(part);
        }
        Some(self.changed)
    }

    fn unchanged_end(&self) -> Option<usize> {
        Some(self.string.len().saturating_sub(self.changed + 1))
    }
}

/// The word runs from the last position to the first.
struct FixedBlocks {
    n: usize,
    blocks: usize,
    counts: std::sync::Mutex<Map<(usize, usize), Integer>>,
}

#[derive(Clone, Copy)]
struct Sublist {
    length: usize,
    blocks: usize,
    /// The list ends at `0 1 ... m-1 0...0` if this is set, and otherwise at `0...0 1 ... m-1 0`.
    ends_packed_left: bool,
    reversed: bool,
}

/// Part 0 has the last position alone; part `j` gives it the letter `blocks - j`.
impl Sublist {
    fn is_single(&self) -> bool {
        self.blocks <= 1 || self.blocks == self.length
    }

    /// The highest or the lowest part.
    fn end_part(&self, highest: bool) -> usize {
        match highest {
            true if self.blocks < self.length => self.blocks,
            true => 0,
            false => usize::from(self.blocks == 1 && self.length > 1),
        }
    }

    fn runs_backward(&self, part: usize) -> bool {
        (self.blocks - part).is_multiple_of(2) != self.ends_packed_left
    }

    /// The list of the shorter strings in a part.
    fn part(&self, part: usize) -> Sublist {
        let is_alone = part == 0;
        Sublist {
            length: self.length - 1,
            blocks: self.blocks - usize::from(is_alone),
            ends_packed_left: !is_alone || self.runs_backward(1),
            reversed: self.reversed != (!is_alone && self.runs_backward(part)),
        }
    }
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
        let mut parts = list.end_part(false)..=list.end_part(true);
        let part = if list.reversed {
            parts.nth_back(index)?
        } else {
            parts.nth(index)?
        };
        let letter = if part == 0 {
            Self::ALONE
        } else {
            list.blocks - part
        };
        Some((letter, list.part(part)))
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
