//! Restricted growth strings and tails in lexicographic order, with their counts and parity differences.

use std::cell::OnceCell;

use super::tree::{Leaves, Tree};
use super::{Family, SetPartition};
use crate::Result;
use crate::algebra::Integer;
use crate::algebra::numbers::{choose, shifted_bell, stirling2};
use crate::budget::{self, polled};
use crate::error::{brackets, require};

/// A set of strings from Ruskey and Savage's paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StringSet {
    /// `T(n, k)`: each entry is at most `k`, or one more than an earlier entry. `T(n, 0)` is `R(n)`.
    Tails { n: usize, k: usize },
    /// The growth strings of the set partitions with this many blocks: the paper's `R_b(n)` for `b = blocks - 1`.
    Blocks { n: usize, blocks: usize },
}

impl StringSet {
    /// The strings in lexicographic order.
    pub fn family(self) -> impl Family<Item = Vec<usize>> {
        Leaves(Lexicographic(Completions::new(self)))
    }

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

    pub fn largest_entry(self) -> usize {
        match self {
            StringSet::Tails { n, k } => (n + k).saturating_sub(1),
            StringSet::Blocks { n, blocks } => blocks.min(n).saturating_sub(1),
        }
    }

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
                let (even, odd) = (0..n % 6).fold((1, 1), |(even, odd), _| (odd, odd - even));
                Integer::from(if k % 2 == 0 { even } else { odd })
            }
            StringSet::Blocks { n, blocks } if blocks == 0 || blocks > n => self.count(),
            StringSet::Blocks { n, blocks } => {
                let (half_up, half_down) = (blocks / 2, (blocks - 1) / 2);
                Integer::sign_power(half_up) * choose(n - 1 - half_up, half_down)
            }
        }
    }

    /// Says where a string breaks the rules of the set, if it does.
    pub fn check(self, string: &[usize]) -> Result<()> {
        let (shown, mut used) = (brackets(string), self.k());
        require!(
            string.len() == self.length(),
            "{shown} is not in the family: it has {} entries, not {}",
            string.len(),
            self.length()
        );
        for (position, &entry) in (1..).zip(string) {
            require!(
                entry <= used,
                "{shown} is not a growth string: position {position} holds {entry}, but must be from 0 to {used}"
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
pub(super) struct Suffix {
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
pub(super) struct Completions {
    pub set: StringSet,
    table: OnceCell<Vec<Vec<Integer>>>,
}

impl Completions {
    pub fn new(set: StringSet) -> Completions {
        Completions {
            set,
            table: OnceCell::new(),
        }
    }

    pub fn whole(&self) -> Suffix {
        Suffix {
            length: self.set.length(),
            used: self.set.k(),
        }
    }

    pub fn of(&self, suffix: Suffix) -> Integer {
        let (n, k) = (self.set.length(), self.set.k());
        let table = self.table.get_or_init(|| {
            budget::reserve::<Integer>(n * n / 2);
            let complete =
                |used| !matches!(self.set, StringSet::Blocks { blocks, .. } if blocks != used);
            let last: Vec<Integer> = (k..=k + n)
                .map(|used| usize::from(complete(used)).into())
                .collect();
            let longer = |row: &Vec<Integer>| {
                Some(
                    polled(row.windows(2))
                        .zip(k..)
                        .map(|(pair, used)| &pair[0] * &used.into() + &pair[1])
                        .collect(),
                )
            };
            std::iter::successors(Some(last), longer)
                .take(n + 1)
                .collect()
        });
        table[suffix.length][suffix.used - k].clone()
    }
}

/// The parts of [`Tree`] that are the same for every tree whose words are its strings.
macro_rules! words_are_strings {
    () => {
        type Item = Vec<usize>;
        const WORDS_ARE_ITEMS: bool = true;

        fn decode(&self, word: &[usize]) -> Vec<usize> {
            word.to_vec()
        }

        fn encode(&self, item: &Vec<usize>) -> Option<Vec<usize>> {
            Some(item.clone())
        }
    };
}
pub(super) use words_are_strings;

struct Lexicographic(Completions);

impl Tree for Lexicographic {
    type Node = Suffix;
    words_are_strings!();

    fn root(&self) -> Option<Suffix> {
        let empty = matches!(self.0.set, StringSet::Blocks { n, blocks } if blocks > n || (blocks == 0 && n > 0));
        (!empty).then(|| self.0.whole())
    }

    fn is_leaf(&self, suffix: &Suffix) -> bool {
        suffix.length == 0
    }

    #[inline(always)] // so that a leaf is never built
    fn child(&self, suffix: &Suffix, index: usize) -> Option<(usize, Suffix)> {
        let (first, last) = match self.0.set {
            StringSet::Blocks { blocks, .. } if suffix.used + suffix.length == blocks => {
                (suffix.used, suffix.used)
            }
            StringSet::Blocks { blocks, .. } => (0, suffix.used.min(blocks - 1)),
            StringSet::Tails { .. } => (0, suffix.used),
        };
        (first + index <= last).then(|| (first + index, suffix.after(first + index)))
    }

    fn leaves(&self, suffix: &Suffix) -> Integer {
        self.0.of(*suffix)
    }

    fn total(&self) -> Integer {
        self.0.set.count()
    }
}

/// The set partitions in which no consecutive elements share a block, in the order of their growth strings.
pub fn sparse(n: usize) -> impl Family<Item = SetPartition> {
    Leaves(Sparse {
        n,
        shorter: Completions::new(StringSet::Tails {
            n: n.saturating_sub(1),
            k: 0,
        }),
    })
}

struct Sparse {
    n: usize,
    /// One letter is always barred, so a suffix has as many completions as a free one with a letter fewer.
    shorter: Completions,
}

impl Tree for Sparse {
    /// The suffix and the letter before it.
    type Node = (Suffix, Option<usize>);
    type Item = SetPartition;

    fn root(&self) -> Option<Self::Node> {
        Some((
            Suffix {
                length: self.n,
                used: 0,
            },
            None,
        ))
    }

    fn is_leaf(&self, (suffix, _): &Self::Node) -> bool {
        suffix.length == 0
    }

    fn child(&self, (suffix, barred): &Self::Node, index: usize) -> Option<(usize, Self::Node)> {
        let letter = index + usize::from(barred.is_some_and(|barred| barred <= index));
        (letter <= suffix.used).then(|| (letter, (suffix.after(letter), Some(letter))))
    }

    fn leaves(&self, (suffix, _): &Self::Node) -> Integer {
        self.shorter.of(Suffix {
            used: suffix.used - 1,
            ..*suffix
        })
    }

    fn total(&self) -> Integer {
        self.shorter.set.count()
    }

    fn decode(&self, word: &[usize]) -> SetPartition {
        SetPartition::from_growth(word.to_vec())
    }

    fn encode(&self, item: &SetPartition) -> Option<Vec<usize>> {
        Some(item.growth().to_vec())
    }
}

/// The noncrossing set partitions, in the order of their growth strings.
pub fn noncrossing(n: usize) -> impl Family<Item = SetPartition> {
    Leaves(Noncrossing(n))
}

struct Noncrossing(usize);

impl Tree for Noncrossing {
    /// The suffix, and the blocks that no arc has covered yet.
    type Node = (Suffix, Vec<usize>);
    type Item = SetPartition;

    fn root(&self) -> Option<Self::Node> {
        Some((
            Suffix {
                length: self.0,
                used: 0,
            },
            Vec::new(),
        ))
    }

    fn is_leaf(&self, (suffix, _): &Self::Node) -> bool {
        suffix.length == 0
    }

    fn child(&self, (suffix, open): &Self::Node, index: usize) -> Option<(usize, Self::Node)> {
        let letter = *open.iter().chain([&suffix.used]).nth(index)?;
        Some((
            letter,
            (suffix.after(letter), [&open[..index], &[letter]].concat()),
        ))
    }

    /// A ballot number.
    fn leaves(&self, (suffix, open): &Self::Node) -> Integer {
        let steps = 2 * suffix.length + open.len() + 1;
        choose(steps, suffix.length) * Integer::from(open.len() + 1) / Integer::from(steps)
    }

    fn decode(&self, word: &[usize]) -> SetPartition {
        SetPartition::from_growth(word.to_vec())
    }

    fn encode(&self, item: &SetPartition) -> Option<Vec<usize>> {
        Some(item.growth().to_vec())
    }
}
