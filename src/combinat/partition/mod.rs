//! Integer partitions, skew shapes, and the families of partitions.

mod abacus;
mod counts;
mod interval;
mod listing;
mod restricted;
mod skew;
mod standard;

pub use interval::Interval;
pub use listing::{PartitionBounds, partitions};
pub use restricted::{PartRules, restricted_partitions};
pub use skew::{Cell, SkewShape};

use crate::Result;
use crate::algebra::numbers::factorial;
use crate::algebra::{BasisIndex, Integer};
use crate::budget::{self, polled};
use crate::error::{brackets, require};

/// Positive parts that never increase. The order is lexicographic.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Partition {
    parts: Vec<usize>,
}

impl Partition {
    /// Trailing zeros are dropped.
    pub fn new(parts: Vec<usize>) -> Result<Partition> {
        for (index, pair) in parts.windows(2).enumerate() {
            require!(
                pair[0] >= pair[1],
                "{} is not a partition: part {} is {}, but must be at most {}, the part before it",
                brackets(&parts),
                index + 2,
                pair[1],
                pair[0]
            );
        }
        Ok(Partition::from_decreasing(parts))
    }

    /// The partition with these parts, in any order.
    pub fn sorted(mut parts: Vec<usize>) -> Partition {
        parts.sort_unstable_by(|a, b| b.cmp(a));
        Partition::from_decreasing(parts)
    }

    pub(crate) fn from_decreasing(mut parts: Vec<usize>) -> Partition {
        debug_assert!(parts.is_sorted_by(|a, b| a >= b));
        parts.truncate(parts.partition_point(|&part| part > 0));
        Partition { parts }
    }

    /// As `from_decreasing`, in the same memory.
    pub(crate) fn overwrite(&mut self, parts: &[usize]) {
        parts[..parts.partition_point(|&part| part > 0)].clone_into(&mut self.parts);
    }

    /// The parts, the largest first.
    pub fn parts(&self) -> &[usize] {
        &self.parts
    }

    pub(crate) fn into_parts(self) -> Vec<usize> {
        self.parts
    }

    /// The part at an index from 0; beyond the last it is 0.
    #[inline]
    pub fn part(&self, index: usize) -> usize {
        self.parts.get(index).copied().unwrap_or(0)
    }

    /// The first `len` parts, with zeros where there are too few.
    pub(crate) fn padded(&self, len: usize) -> Vec<usize> {
        (0..len).map(|index| self.part(index)).collect()
    }

    /// The rest of a box that holds it, turned half round.
    pub(crate) fn complement(&self, rows: usize, columns: usize) -> Partition {
        Partition::from_decreasing(
            (0..rows)
                .rev()
                .map(|row| columns - self.part(row))
                .collect(),
        )
    }

    pub(crate) fn below_first_row(&self) -> Partition {
        Partition::from_decreasing(self.parts.iter().skip(1).copied().collect())
    }

    /// The number of parts.
    pub fn len(&self) -> usize {
        self.parts.len()
    }

    /// Whether there is no part.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// The sum of the parts.
    pub fn size(&self) -> usize {
        self.parts.iter().sum()
    }

    /// The partition whose rows are this one's columns.
    pub fn conjugate(&self) -> Partition {
        budget::reserve::<usize>(self.part(0));
        let mut columns = Vec::with_capacity(self.part(0));
        for (row, &part) in self.parts.iter().enumerate().rev() {
            columns.resize(part, row + 1);
        }
        Partition { parts: columns }
    }

    /// Whether the diagram of `other` lies inside this one's.
    pub fn contains(&self, other: &Partition) -> bool {
        other.len() <= self.len() && self.parts.iter().zip(&other.parts).all(|(a, b)| a >= b)
    }

    /// Whether each partial sum is at least that of `other`.
    pub fn dominates(&self, other: &Partition) -> bool {
        let mut ours = 0;
        let mut theirs = 0;
        for index in 0..other.len() {
            ours += self.part(index);
            theirs += other.part(index);
            if ours < theirs {
                return false;
            }
        }
        true
    }

    /// The hook length of each cell, row by row.
    pub fn hooks(&self) -> Vec<Vec<usize>> {
        budget::reserve::<usize>(self.size());
        let columns = self.conjugate();
        let row_hooks = |(row, &part): (usize, &usize)| {
            (0..part)
                .map(|column| (part - column) + (columns.parts[column] - row) - 1)
                .collect()
        };
        polled(self.parts.iter().enumerate())
            .map(row_hooks)
            .collect()
    }

    /// The boundary from the upper right corner to the lower left: 1 is a vertical step, 0 a
    /// horizontal one.
    pub fn rim(&self) -> Vec<usize> {
        let row_steps = |row| {
            std::iter::once(1).chain(std::iter::repeat_n(0, self.part(row) - self.part(row + 1)))
        };
        (0..self.len()).flat_map(row_steps).collect()
    }

    /// The partition with this boundary. Leading zeros and trailing ones enclose no cell and are
    /// allowed.
    pub fn from_rim(steps: &[usize]) -> Result<Partition> {
        let mut parts = Vec::new();
        let mut width = 0;
        for (index, &step) in steps.iter().enumerate().rev() {
            require!(
                step <= 1,
                "step {} of the rim word is {step}, but must be 0 or 1",
                index + 1
            );
            if step == 0 {
                width += 1
            } else {
                parts.push(width)
            }
        }
        Ok(Partition::sorted(parts))
    }

    /// Each distinct part, falling, with the number of times it occurs.
    pub(crate) fn multiplicities(&self) -> impl Iterator<Item = (usize, usize)> {
        self.parts
            .chunk_by(|a, b| a == b)
            .map(|run| (run[0], run.len()))
    }

    /// The number of ways to permute equal parts among themselves.
    pub(crate) fn symmetries(&self) -> Integer {
        self.multiplicities()
            .map(|(_, count)| factorial(count))
            .product()
    }

    /// The order of the centraliser of a permutation of this cycle type.
    pub fn centralizer(&self) -> Integer {
        let rotations: Integer = self.parts.iter().map(|&part| Integer::from(part)).product();
        self.symmetries() * rotations
    }

    /// The partition with the parts of both.
    pub(crate) fn union(&self, other: &Partition) -> Partition {
        let merged = itertools::Itertools::merge_by(self.parts.iter(), &other.parts, |a, b| a >= b);
        Partition {
            parts: merged.copied().collect(),
        }
    }

    /// The partition for a message, cut short if it is long.
    pub(crate) fn brief(&self) -> String {
        brackets(&self.parts)
    }
}

impl BasisIndex for Partition {
    fn degree(&self) -> usize {
        self.size()
    }

    fn entries(&self) -> &[usize] {
        &self.parts
    }

    fn degree_of(entries: &[usize]) -> usize {
        entries.iter().sum()
    }

    fn from_entries(parts: Vec<usize>) -> Self {
        Partition { parts }
    }
}
