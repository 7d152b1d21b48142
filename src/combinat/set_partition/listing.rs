//! Sparse and noncrossing set partitions, in the order of their growth strings.

use super::growth::{Completions, Suffix};
use super::{SetPartition, StringSet};
use crate::algebra::Integer;
use crate::algebra::numbers::choose;
use crate::combinat::Family;
use crate::combinat::family::tree::{Leaves, Tree};

/// The set partitions in which no consecutive elements share a block, in the order of their growth
/// strings.
pub fn sparse(n: usize) -> impl Family<Item = SetPartition> {
    let shorter = Completions::new(StringSet::Tails {
        n: n.saturating_sub(1),
        k: 0,
    });
    Leaves::of(Sparse { n, shorter })
}

struct Sparse {
    n: usize,
    /// One letter is always barred, so a suffix has as many completions as a free one with a letter
    /// fewer.
    shorter: Completions,
}

struct SparseRest {
    suffix: Suffix,
    /// The letter before the suffix.
    barred: Option<usize>,
}

impl Tree for Sparse {
    type Node = SparseRest;
    type Item = SetPartition;

    fn root(&self) -> Option<SparseRest> {
        Some(SparseRest {
            suffix: Suffix {
                length: self.n,
                used: 0,
            },
            barred: None,
        })
    }

    fn is_leaf(&self, rest: &SparseRest) -> bool {
        rest.suffix.length == 0
    }

    fn child(&self, rest: &SparseRest, index: usize) -> Option<(usize, SparseRest)> {
        let letter = index + usize::from(rest.barred.is_some_and(|barred| barred <= index));
        if letter > rest.suffix.used {
            return None;
        }
        let suffix = rest.suffix.after(letter);
        Some((
            letter,
            SparseRest {
                suffix,
                barred: Some(letter),
            },
        ))
    }

    fn leaves(&self, rest: &SparseRest) -> Integer {
        self.shorter.of(Suffix {
            used: rest.suffix.used - 1,
            ..rest.suffix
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
    Leaves::of(Noncrossing { n })
}

struct Noncrossing {
    n: usize,
}

struct NoncrossingRest {
    suffix: Suffix,
    /// The blocks that no arc has covered yet.
    open: Vec<usize>,
}

impl Tree for Noncrossing {
    type Node = NoncrossingRest;
    type Item = SetPartition;

    fn root(&self) -> Option<NoncrossingRest> {
        Some(NoncrossingRest {
            suffix: Suffix {
                length: self.n,
                used: 0,
            },
            open: Vec::new(),
        })
    }

    fn is_leaf(&self, rest: &NoncrossingRest) -> bool {
        rest.suffix.length == 0
    }

    fn child(&self, rest: &NoncrossingRest, index: usize) -> Option<(usize, NoncrossingRest)> {
        let letter = *rest.open.iter().chain([&rest.suffix.used]).nth(index)?;
        let suffix = rest.suffix.after(letter);
        let open = [&rest.open[..index], &[letter]].concat();
        Some((letter, NoncrossingRest { suffix, open }))
    }

    /// A ballot number.
    fn leaves(&self, rest: &NoncrossingRest) -> Integer {
        let choices = rest.open.len() + 1;
        let steps = 2 * rest.suffix.length + choices;
        choose(steps, rest.suffix.length) * Integer::from(choices) / Integer::from(steps)
    }

    fn decode(&self, word: &[usize]) -> SetPartition {
        SetPartition::from_growth(word.to_vec())
    }

    fn encode(&self, item: &SetPartition) -> Option<Vec<usize>> {
        Some(item.growth().to_vec())
    }
}
