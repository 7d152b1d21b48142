//! Restricted growth strings and tails in lexicographic order, with their counts and parity
//! differences.

use std::sync::OnceLock;

use crate::Result;
use crate::algebra::Integer;
use crate::algebra::numbers::{choose, shifted_bell, stirling2};
use crate::budget::{self, polled};
use crate::combinat::Family;
use crate::combinat::family::tree::{Leaves, Tree, words_are_items};
use crate::error::{brackets, require};

/// A set of strings from Ruskey and Savage's paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StringSet {
    /// `T(n, k)`: each entry is at most `k`, or one more than an earlier entry. `T(n, 0)` is
    /// `R(n)`.
    Tails {
        /// The length.
        n: usize,
        /// The largest first entry.
        k: usize,
    },
    /// The growth strings of the set partitions with this many blocks: the paper's `R_b(n)` for
    /// `b = blocks - 1`.
    Blocks {
        /// The length.
        n: usize,
        /// The number of different entries.
        blocks: usize,
    },
}

impl StringSet {
    /// The strings in lexicographic order.
    pub fn family(self) -> impl Family<Item = Vec<usize>> {
        Leaves::of(Lexicographic {
            completions: Completions::new(self),
        })
    }

    /// The length of each string.
    pub fn length(self) -> usize {
        let (StringSet::Tails { n, .. } | StringSet::Blocks { n, .. }) = self;
        n
    }

    /// The largest first entry.
    pub fn k(self) -> usize {
        if let StringSet::Tails { k, .. } = self {
            k
        } else {
            0
        }
    }

    /// The largest entry of any string.
    pub fn largest_entry(self) -> usize {
        match self {
            StringSet::Tails { n, k } => (n + k).saturating_sub(1),
            StringSet::Blocks { n, blocks } => blocks.min(n).saturating_sub(1),
        }
    }

    /// The number of strings.
    pub fn count(self) -> Integer {
        match self {
            StringSet::Tails { n, k } => shifted_bell(n, k),
            StringSet::Blocks { n, blocks } => stirling2(n, blocks),
        }
    }

    /// The strings with an even sum less those with an odd one: the paper's `d(n, k)` and `d_b(n)`.
    pub fn parity(self) -> Integer {
        match self {
            // The recurrence has period 6 in n, and depends on k only through its parity.
            StringSet::Tails { n, k } => {
                const FOR_EVEN_K: [i32; 6] = [1, 1, 0, -1, -1, 0];
                FOR_EVEN_K[(n % 6 + k % 2) % 6].into()
            }
            StringSet::Blocks { n, blocks } if blocks == 0 || blocks > n => self.count(),
            StringSet::Blocks { n, blocks } => {
                let half_up = blocks / 2;
                let half_down = (blocks - 1) / 2;
                Integer::sign_power(half_up) * choose(n - 1 - half_up, half_down)
            }
        }
    }

    /// Says where a string breaks the rules of the set, if it does.
    pub fn check(self, string: &[usize]) -> Result<()> {
        let shown = brackets(string);
        let mut used = self.k();
        require!(
            string.len() == self.length(),
            "{shown} is not in the family: it has {} entries, not {}",
            string.len(),
            self.length()
        );
        for (position, &entry) in (1..).zip(string) {
            require!(
                entry <= used,
                "{shown} is not a growth string: position {position} holds {entry}, \
                 but must be from 0 to {used}"
            );
            used = used.max(entry + 1);
        }
        if let StringSet::Blocks { blocks, .. } = self {
            require!(
                used == blocks,
                "{shown} is not in the family: it has {used} blocks, not {blocks}"
            );
        }
        Ok(())
    }
}

/// A string's unwritten end: its length, and how many letters are in use before it.
#[derive(Clone, Copy)]
pub(crate) struct Suffix {
    pub length: usize,
    pub used: usize,
}

impl Suffix {
    #[inline]
    pub fn after(self, letter: usize) -> Suffix {
        Suffix {
            length: self.length - 1,
            used: self.used + usize::from(letter == self.used),
        }
    }
}

/// How many ways each suffix can be written. The table is built only when a rank is asked for.
pub(crate) struct Completions {
    pub set: StringSet,
    table: OnceLock<Vec<Vec<Integer>>>,
}

impl Completions {
    pub fn new(set: StringSet) -> Completions {
        Completions {
            set,
            table: OnceLock::new(),
        }
    }

    pub fn whole(&self) -> Suffix {
        Suffix {
            length: self.set.length(),
            used: self.set.k(),
        }
    }

    pub fn of(&self, suffix: Suffix) -> Integer {
        let table = self.table.get_or_init(|| self.table());
        table[suffix.length][suffix.used - self.set.k()].clone()
    }

    /// A row for each length, and a column for each number of letters in use, from `k` on.
    fn table(&self) -> Vec<Vec<Integer>> {
        let n = self.set.length();
        let k = self.set.k();
        budget::reserve::<Integer>(n * n / 2);
        let complete = |used| match self.set {
            StringSet::Blocks { blocks, .. } => blocks == used,
            StringSet::Tails { .. } => true,
        };
        let empty = (k..=k + n).map(|used| usize::from(complete(used)).into());
        let mut table: Vec<Vec<Integer>> = vec![empty.collect()];
        for shorter in 0..n {
            let pairs = polled(table[shorter].array_windows()).zip(k..);
            let row = pairs
                .map(|([old_letter, new_letter], used)| old_letter * &used.into() + new_letter);
            table.push(row.collect());
        }
        table
    }
}

struct Lexicographic {
    completions: Completions,
}

impl Tree for Lexicographic {
    type Node = Suffix;
    words_are_items!();

    fn root(&self) -> Option<Suffix> {
        let empty = matches!(self.completions.set, StringSet::Blocks { n, blocks } if blocks > n || (blocks == 0 && n > 0));
        (!empty).then(|| self.completions.whole())
    }

    fn is_leaf(&self, suffix: &Suffix) -> bool {
        suffix.length == 0
    }

    #[inline(always)] // so that a leaf is never built
    fn child(&self, suffix: &Suffix, index: usize) -> Option<(usize, Suffix)> {
        let letters = match self.completions.set {
            StringSet::Blocks { blocks, .. } if suffix.used + suffix.length == blocks => {
                suffix.used..=suffix.used
            }
            StringSet::Blocks { blocks, .. } => 0..=suffix.used.min(blocks - 1),
            StringSet::Tails { .. } => 0..=suffix.used,
        };
        let letter = letters.start() + index;
        (letter <= *letters.end()).then(|| (letter, suffix.after(letter)))
    }

    fn leaves(&self, suffix: &Suffix) -> Integer {
        self.completions.of(*suffix)
    }

    fn total(&self) -> Integer {
        self.completions.set.count()
    }
}
