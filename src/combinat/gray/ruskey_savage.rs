//! The weak Gray codes of Ruskey and Savage's Theorem 1 and Corollary 1.
//!
//! The proof splits a path by its first letter into paths of the same three types, so it is a tree
//! whose nodes are a few numbers and whose children take constant time. Below the root each node
//! has two children or more, so there are fewer inner nodes than strings, and a walk takes constant
//! amortised time.
//!
//! The path from `00` to `12` in `T(2, 1)` is 0 before a cycle `0, 1` of `T(1, 1)`, and then 1
//! before the path `1, 0, 2` of `T(1, 2)`: `00, 01, 11, 10, 12`.

use crate::Result;
use crate::algebra::Integer;
use crate::combinat::family::tree::{Leaves, Tree, words_are_items};
use crate::combinat::set_partition::growth::{Completions, Suffix};
use crate::combinat::{Family, StringSet};
use crate::error::require;

/// Where a path through `T(n, k)` starts and ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    /// Theorem 1(a): from `00...0` to the largest string.
    MinToMax,
    /// Theorem 1(b): from `k-1 0...0` to the largest string.
    ToMax,
    /// Theorem 1(c): from `i0...0` to the next such string, modulo `k + 1`. For `k = 0`, Corollary
    /// 1's cycle.
    Cyclic(usize),
}

/// A weak Gray code for the tails `T(n, k)`. It is an error if `k` does not allow these ends.
pub fn ruskey_savage(n: usize, k: usize, ends: Ends) -> Result<impl Family<Item = Vec<usize>>> {
    require!(
        ends != Ends::ToMax || k > 0,
        "to_max starts at k-1, so it needs k to be at least 1"
    );
    if let Ends::Cyclic(i) = ends {
        require!(
            i <= k,
            "cyclic {i} starts with the entry {i}, which must be from 0 to k = {k}"
        );
    }
    Ok(Leaves::of(RuskeySavage::new(n, k, ends)))
}

pub(super) struct RuskeySavage {
    ends: Ends,
    completions: Completions,
}

impl RuskeySavage {
    pub fn new(n: usize, k: usize, ends: Ends) -> Self {
        RuskeySavage {
            ends,
            completions: Completions::new(StringSet::Tails { n, k }),
        }
    }
}

pub(super) struct Subpath {
    suffix: Suffix,
    ends: Ends,
    reversed: bool,
}

impl Tree for RuskeySavage {
    type Node = Subpath;
    words_are_items!();

    fn root(&self) -> Option<Subpath> {
        Some(Subpath {
            suffix: self.completions.whole(),
            ends: self.ends,
            reversed: false,
        })
    }

    fn is_leaf(&self, path: &Subpath) -> bool {
        path.suffix.length == 0
    }

    #[inline(always)] // so that a leaf is never built
    fn child(&self, path: &Subpath, index: usize) -> Option<(usize, Subpath)> {
        let k = path.suffix.used;
        let from_end = k.checked_sub(index)?;
        let j = if path.reversed { from_end } else { index };
        let (letter, ends, flipped) = match path.ends {
            ends if k == 0 => (0, ends, false),
            Ends::MinToMax | Ends::ToMax if j == k => (k, Ends::ToMax, false),
            Ends::MinToMax => (j, Ends::Cyclic(j), false),
            Ends::ToMax => (k - 1 - j, Ends::Cyclic(j), false),
            Ends::Cyclic(i) => {
                let letter = if j <= i { i - j } else { i + k + 1 - j };
                if i + 1 == k {
                    (letter, Ends::Cyclic(k - j), true)
                } else {
                    (letter, Ends::Cyclic(j), false)
                }
            }
        };
        Some((
            letter,
            Subpath {
                suffix: path.suffix.after(letter),
                ends,
                reversed: path.reversed != flipped,
            },
        ))
    }

    fn leaves(&self, path: &Subpath) -> Integer {
        self.completions.of(path.suffix)
    }

    fn total(&self) -> Integer {
        self.completions.set.count()
    }
}
