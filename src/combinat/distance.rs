//! The distance between two set partitions.

use pathfinding::kuhn_munkres::{Weights, kuhn_munkres};

use super::SetPartition;
use crate::Result;
use crate::budget::Map;
use crate::error::require;

/// The fewest elements that must change block to turn one partition into the other.
///
/// The elements that stay are those of a heaviest matching of blocks, which is an assignment problem.
pub fn distance(a: &SetPartition, b: &SetPartition) -> Result<usize> {
    require!(
        a.size() == b.size(),
        "the partitions have {} and {} elements; the sizes must agree",
        a.size(),
        b.size()
    );
    let (few, many) = if a.block_count() <= b.block_count() {
        (a, b)
    } else {
        (b, a)
    };
    let mut shared = Map::default();
    few.growth()
        .iter()
        .zip(many.growth())
        .for_each(|(&i, &j)| *shared.entry((i, j)).or_default() += 1);
    let (staying, _) = kuhn_munkres(&Overlaps {
        shared,
        rows: few.block_count(),
        columns: many.block_count(),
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

/// Whether two growth strings are at distance exactly 1, in linear time.
pub(crate) fn one_move_apart(a: &[usize], b: &[usize]) -> bool {
    let Some(differs) = a
        .iter()
        .zip(b)
        .position(|(a, b)| a != b)
        .filter(|_| a.len() == b.len())
    else {
        return false;
    };
    // Some earlier element shares a block with this one in just one of the two, so one of that pair has moved.
    let partner = a
        .iter()
        .position(|&block| block == a[differs].min(b[differs]));
    [Some(differs), partner].into_iter().flatten().any(|moved| {
        let (mut forward, mut backward) = (vec![None; a.len()], vec![None; a.len()]);
        let mut others = (0..a.len()).filter(|&at| at != moved);
        others.all(|at| {
            *forward[a[at]].get_or_insert(b[at]) == b[at]
                && *backward[b[at]].get_or_insert(a[at]) == a[at]
        })
    })
}
