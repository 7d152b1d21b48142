//! The codes of Knuth, Ruskey and Ehrlich. Each appends the letters to a string in one order or its
//! reverse, according to whether the string's rank among those of its length is even or odd.
//!
//! In Knuth's code `00` has rank 0 and gets 0, 1, and `01` has rank 1 and gets 2, 1, 0. The list is
//! `000, 001, 012, 011, 010`.

use crate::algebra::Integer;
use crate::combinat::family::tree::{Leaves, Tree, words_are_items};
use crate::combinat::set_partition::growth::{Completions, Suffix};
use crate::combinat::{Family, StringSet};

/// Columns (c), (d) and (e) of Ruskey and Savage's Figure 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reflected {
    /// One element moves to a neighbouring block.
    Knuth,
    /// One position changes, by at most 2.
    Ruskey,
    /// A weak Gray code.
    Ehrlich,
}

/// The growth strings of length `n`, in one of the three orders.
pub fn reflected(n: usize, order: Reflected) -> impl Family<Item = Vec<usize>> {
    Leaves::of(ReflectedTree::new(n, order))
}

pub(super) struct ReflectedTree {
    order: Reflected,
    completions: Completions,
}

impl ReflectedTree {
    pub fn new(n: usize, order: Reflected) -> Self {
        ReflectedTree {
            order,
            completions: Completions::new(StringSet::Tails { n, k: 0 }),
        }
    }
}

pub(super) struct Prefix {
    suffix: Suffix,
    /// Bit `d` is the parity of the rank of this prefix's first extension by `d` letters. The
    /// parities repeat with period 3 in `d`, so these bits settle the direction at every depth with
    /// no ranks to compute.
    rank_parities: u8,
    /// For Ruskey's order: the numbers of blocks in the prefixes just before and after this one.
    neighbours: [usize; 2],
}

/// Bit `d` is the parity of the number of ways to write `d` more letters, when this many are in
/// use.
fn completion_parities(used: usize) -> u8 {
    if used.is_multiple_of(2) { 0b011 } else { 0b101 }
}

impl ReflectedTree {
    /// The letter appended in the place `index`; and whether the new letter, `used`, comes before
    /// that place.
    #[inline(always)]
    fn letter(&self, prefix: &Prefix, index: usize) -> (usize, bool) {
        let new = prefix.suffix.used;
        let backward = prefix.rank_parities & 1 == 1;
        let place = if backward { new - index } else { index };
        let (letter, place_of_new) = match self.order {
            Reflected::Ehrlich => (if place == 0 { 0 } else { new + 1 - place }, 1),
            // A neighbour with fewer blocks cannot take the new letter, so the last two change
            // places.
            Reflected::Ruskey if prefix.neighbours[usize::from(!backward)] < new => (
                if place + 1 >= new {
                    2 * new - 1 - place
                } else {
                    place
                },
                new - 1,
            ),
            Reflected::Knuth | Reflected::Ruskey => (place, new),
        };
        (
            letter,
            if backward {
                place_of_new > place
            } else {
                place_of_new < place
            },
        )
    }

    fn neighbours(&self, prefix: &Prefix, index: usize, letter: usize) -> [usize; 2] {
        let siblings = [
            index.checked_sub(1),
            Some(index + 1).filter(|&next| next <= prefix.suffix.used),
        ];
        [0, 1].map(|side| match siblings[side] {
            Some(sibling) => {
                let (sibling_letter, _) = self.letter(prefix, sibling);
                prefix.suffix.after(sibling_letter).used
            }
            // Across two prefixes the last letter stays the same.
            None => prefix.neighbours[side].max(letter + 1),
        })
    }
}

impl Tree for ReflectedTree {
    type Node = Prefix;
    words_are_items!();

    fn root(&self) -> Option<Prefix> {
        Some(Prefix {
            suffix: self.completions.whole(),
            rank_parities: 0,
            neighbours: [usize::MAX; 2],
        })
    }

    fn is_leaf(&self, prefix: &Prefix) -> bool {
        prefix.suffix.length == 0
    }

    #[inline(always)] // so that a leaf is never built
    fn child(&self, prefix: &Prefix, index: usize) -> Option<(usize, Prefix)> {
        let used = prefix.suffix.used;
        if index > used {
            return None;
        }
        let (letter, after_new) = self.letter(prefix, index);
        let mut child = Prefix {
            suffix: prefix.suffix.after(letter),
            ..*prefix
        };
        if child.suffix.length > 0 {
            let odd_old_letters = (index % 2 == 1) != after_new;
            // The child's extensions come after those of its earlier siblings.
            let one_deeper = prefix.rank_parities >> 1 | (prefix.rank_parities & 1) << 2;
            child.rank_parities = one_deeper
                ^ (u8::from(odd_old_letters) * completion_parities(used))
                ^ (u8::from(after_new) * completion_parities(used + 1));
            if self.order == Reflected::Ruskey {
                child.neighbours = self.neighbours(prefix, index, letter);
            }
        }
        Some((letter, child))
    }

    fn leaves(&self, prefix: &Prefix) -> Integer {
        self.completions.of(prefix.suffix)
    }

    fn total(&self) -> Integer {
        self.completions.set.count()
    }
}
