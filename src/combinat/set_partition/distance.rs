//! The distance between two set partitions.

use pathfinding::kuhn_munkres::{Weights, kuhn_munkres};

use crate::Result;
use crate::budget::Map;
use crate::combinat::SetPartition;
use crate::error::require;

/// The fewest elements that must change block to turn one partition into the other.
///
/// The elements that stay are those of a heaviest matching of blocks, which is an assignment
/// problem.
pub fn distance(a: &SetPartition, b: &SetPartition) -> Result<usize> {
    require!(
        a.size() == b.size(),
        "the partitions have {} and {} elements; the sizes must agree",
        a.size(),
        b.size()
    );
    // The matching wants no more rows than columns.
    if a.block_count() > b.block_count() {
        return distance(b, a);
    }
    let mut shared = Map::default();
    for (&row, &column) in a.growth().iter().zip(b.growth()) {
        *shared.entry((row, column)).or_default() += 1;
    }
    let (staying, _) = kuhn_munkres(&Overlaps {
        shared,
        rows: a.block_count(),
        columns: b.block_count(),
    });
    Ok(a.size() - staying as usize)
}

/// How many elements each block of one partition shares with each of the other.
struct Overlaps {
    shared: Map<(usize, usize), i64>,
    rows: usize,
    columns: usize,
}

impl Weights<i64> for Overlaps {
    fn rows(&self) -> usize {
        self.rows
    }

    fn columns(&self) -> usize {
        self.columns
    }

    fn at(&self, row: usize, column: usize) -> i64 {
        self.shared.get(&(row, column)).copied().unwrap_or(0)
    }

    fn neg(&self) -> Self {
        Overlaps {
            shared: self
                .shared
                .iter()
                .map(|(&pair, count)| (pair, -count))
                .collect(),
            ..*self
        }
    }
}

/// The position of an element whose move turns one growth string into the other, in linear time.
/// If either of two elements could be said to move, it is the later.
pub(crate) fn moved_position(a: &[usize], b: &[usize]) -> Option<usize> {
    if a.len() != b.len() {
        return None;
    }
    let differs = a.iter().zip(b).position(|(a, b)| a != b)?;
    if agree_without(a, b, differs) {
        return Some(differs);
    }
    // An earlier element shares a block with that one in just one of the two, so it has moved.
    let partner = a
        .iter()
        .position(|&block| block == a[differs].min(b[differs]))?;
    agree_without(a, b, partner).then_some(partner)
}

/// Whether two growth strings are at distance exactly 1.
pub(crate) fn one_move_apart(a: &[usize], b: &[usize]) -> bool {
    moved_position(a, b).is_some()
}

/// Whether two growth strings make the same blocks once a position is left out.
fn agree_without(a: &[usize], b: &[usize], left_out: usize) -> bool {
    let mut forward = vec![None; a.len()];
    let mut backward = vec![None; a.len()];
    (0..a.len()).filter(|&at| at != left_out).all(|at| {
        *forward[a[at]].get_or_insert(b[at]) == b[at]
            && *backward[b[at]].get_or_insert(a[at]) == a[at]
    })
}
