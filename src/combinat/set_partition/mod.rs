//! Set partitions, their forms, their families and the bijections of Conflitti and Mamede.

pub(crate) mod distance;
pub(crate) mod growth;
mod listing;
mod nonnesting;
mod sizes;

pub use distance::distance;
pub use growth::StringSet;
pub use listing::{noncrossing, sparse};
pub use nonnesting::{nonnesting, sparse_nonnesting};
pub use sizes::with_block_sizes;

use std::hash::Hash;

use crate::Result;
use crate::budget::{self, Map};
use crate::combinat::{Partition, inversions};
use crate::error::{refuse, require};

/// A partition of `1..=n` into blocks, held as its restricted growth string.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SetPartition {
    growth: Vec<usize>,
}

impl SetPartition {
    /// The partition in which positions with equal letters share a block.
    pub fn from_word<T: Hash + Eq>(word: impl IntoIterator<Item = T>) -> SetPartition {
        let mut labels = Map::default();
        let label = |letter| {
            let fresh = labels.len();
            *labels.entry(letter).or_insert(fresh)
        };
        SetPartition::from_growth(word.into_iter().map(label).collect())
    }

    pub(crate) fn from_growth(growth: Vec<usize>) -> SetPartition {
        SetPartition { growth }
    }

    /// Reads blocks in any order. The error names an element that repeats or is missing.
    pub fn from_blocks(blocks: &[Vec<usize>]) -> Result<SetPartition> {
        let n = blocks.iter().flatten().copied().max().unwrap_or(0);
        let mut owners = budget::filled(0, n);
        for (number, block) in (1..).zip(blocks) {
            require!(!block.is_empty(), "block {number} is empty");
            for &element in block {
                require!(
                    element > 0,
                    "block {number} holds 0, but elements start at 1"
                );
                let earlier = std::mem::replace(&mut owners[element - 1], number);
                require!(earlier != number, "{element} is twice in block {number}");
                require!(
                    earlier == 0,
                    "{element} is in both block {earlier} and block {number}"
                );
            }
        }
        for (element, &owner) in (1..).zip(&owners) {
            require!(
                owner > 0,
                "{element} is missing: each of 1 to {n} must be in a block"
            );
        }
        Ok(SetPartition::from_word(owners))
    }

    /// The partition of `1..=n` whose neighbours within blocks are these pairs.
    pub fn from_arcs(n: usize, arcs: &[(usize, usize)]) -> Result<SetPartition> {
        let mut openers = budget::filled(0, n + 1);
        let mut opened = budget::filled(false, n + 1);
        for &(opener, closer) in arcs {
            require!(
                0 < opener && opener < closer && closer <= n,
                "the arc [{opener},{closer}] needs 1 <= {opener} < {closer} <= {n}"
            );
            require!(!opened[opener], "two arcs open at {opener}");
            require!(openers[closer] == 0, "two arcs close at {closer}");
            opened[opener] = true;
            openers[closer] = opener;
        }
        let mut growth = Vec::with_capacity(n);
        let mut blocks = 0;
        for &opener in &openers[1..] {
            growth.push(if opener == 0 {
                blocks
            } else {
                growth[opener - 1]
            });
            blocks += usize::from(opener == 0);
        }
        Ok(SetPartition { growth })
    }

    /// For each element, the number of its block, from 0 in order of least element.
    pub fn growth(&self) -> &[usize] {
        &self.growth
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.growth.len()
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.growth.iter().max().map_or(0, |last| last + 1)
    }

    /// The blocks by least element, each rising.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let mut blocks = vec![Vec::new(); self.block_count()];
        for (element, &block) in (1..).zip(&self.growth) {
            blocks[block].push(element);
        }
        blocks
    }

    /// The pairs of neighbours within blocks, by opener.
    pub fn arcs(&self) -> Vec<(usize, usize)> {
        let mut next_in_block = vec![None; self.block_count()];
        let mut arcs = Vec::new();
        for (at, &block) in self.growth.iter().enumerate().rev() {
            if let Some(closer) = next_in_block[block].replace(at + 1) {
                arcs.push((at + 1, closer));
            }
        }
        arcs.reverse();
        arcs
    }

    /// The sizes of the blocks.
    pub fn shape(&self) -> Partition {
        Partition::sorted(self.blocks().iter().map(Vec::len).collect())
    }

    /// The number of pairs of arcs of which one lies strictly inside the other.
    pub fn nestings(&self) -> usize {
        let closers: Vec<usize> = self.arcs().iter().map(|&(_, closer)| closer).collect();
        inversions(&closers)
    }

    /// The number of pairs of arcs that cross.
    pub fn crossings(&self) -> usize {
        // An arc that opens under another either crosses it or nests in it.
        let arcs = self.arcs();
        let opening_under = |(at, &(_, closer)): (usize, &(usize, usize))| {
            arcs[at + 1..].partition_point(|&(opener, _)| opener < closer)
        };
        arcs.iter().enumerate().map(opening_under).sum::<usize>() - self.nestings()
    }

    /// Whether each block lies in one of `other`, which has the same elements.
    pub fn refines(&self, other: &SetPartition) -> Result<bool> {
        require!(
            self.size() == other.size(),
            "the set partitions must have the same elements, but one has {} and the other {}",
            self.size(),
            other.size()
        );
        let stays = |&(opener, closer): &(usize, usize)| {
            other.growth[opener - 1] == other.growth[closer - 1]
        };
        Ok(self.arcs().iter().all(stays))
    }

    /// Two arcs of which the second lies strictly inside the first.
    fn nesting(&self) -> Option<[(usize, usize); 2]> {
        let arcs = self.arcs();
        let mut neighbours = arcs.array_windows().copied();
        neighbours.find(|[(_, outer), (_, inner)]| outer > inner)
    }

    /// Whether no arc lies strictly inside another.
    pub fn is_nonnesting(&self) -> bool {
        self.nesting().is_none()
    }

    /// Whether no two arcs cross.
    pub fn is_noncrossing(&self) -> bool {
        let mut open_closers: Vec<usize> = Vec::new();
        for (opener, closer) in self.arcs() {
            while open_closers.pop_if(|last| *last <= opener).is_some() {}
            if open_closers.last().is_some_and(|&outer| outer < closer) {
                return false;
            }
            open_closers.push(closer);
        }
        true
    }

    /// Whether no two consecutive elements share a block.
    pub fn is_sparse(&self) -> bool {
        self.growth.windows(2).all(|pair| pair[0] != pair[1])
    }

    /// The bijection from all partitions of `n` elements to the sparse ones of `n + 1`.
    ///
    /// In each run of equal letters every second one, counted from the right, joins the new
    /// element.
    pub fn to_sparse(&self) -> SetPartition {
        let new = self.size();
        let mut word = [&self.growth[..], &[new]].concat();
        for at in (1..new).rev() {
            if word[at - 1] == word[at] {
                word[at - 1] = new;
            }
        }
        SetPartition::from_word(word)
    }

    /// The inverse of [`Self::to_sparse`].
    pub fn unsparse(&self) -> Result<SetPartition> {
        self.require_sparse()?;
        let last = self.growth[self.size() - 1];
        Ok(SetPartition::from_word(self.growth.windows(2).map(
            |pair| {
                if pair[0] == last { pair[1] } else { pair[0] }
            },
        )))
    }

    /// The bijection from nonnesting partitions of `n` elements to the sparse nonnesting ones of
    /// `n + 1`.
    pub fn shift_arcs(&self) -> Result<SetPartition> {
        self.move_closers(1)
    }

    /// The inverse of [`Self::shift_arcs`].
    pub fn unshift_arcs(&self) -> Result<SetPartition> {
        self.require_sparse()?;
        self.move_closers(-1)
    }

    fn move_closers(&self, step: isize) -> Result<SetPartition> {
        if let Some([(a, d), (b, c)]) = self.nesting() {
            refuse!("the partition is not nonnesting: the arc [{b},{c}] lies inside [{a},{d}]");
        }
        let arcs: Vec<_> = self
            .arcs()
            .iter()
            .map(|&(opener, closer)| (opener, closer.strict_add_signed(step)))
            .collect();
        SetPartition::from_arcs(self.size().strict_add_signed(step), &arcs)
    }

    fn require_sparse(&self) -> Result<()> {
        require!(
            self.size() > 0,
            "the empty partition is not the image of any: it needs at least one element"
        );
        for (element, pair) in (1..).zip(self.growth.windows(2)) {
            require!(
                pair[0] != pair[1],
                "the partition is not sparse: {element} and {} share a block",
                element + 1
            );
        }
        Ok(())
    }
}
