//! Characters of the symmetric group, and the character and Kostka tables.

use super::convert::apply;
use super::step_table::StepTable;
use crate::Result;
use crate::algebra::{Additive, Integer, Tally};
use crate::budget::{self, threads};
use crate::combinat::numbering::Node;
use crate::combinat::young_lattice::steps;
use crate::combinat::{Family, Partition, PartitionBounds, SkewShape, partitions};
use crate::error::require;

/// The character of a straight or skew shape on a cycle type, by the Murnaghan-Nakayama rule.
pub fn character(shape: &SkewShape, cycle_type: &Partition) -> Result<Integer> {
    let cells = shape.size();
    let points = cycle_type.size();
    require!(
        cells == points,
        "the shape has size {cells} but the cycle type has size {points}; they must agree"
    );
    let mut shapes = vec![(shape.outer().parts().to_vec(), Integer::ONE)];
    for &length in cycle_type.parts().iter().take_while(|&&length| length > 1) {
        let mut smaller = Tally::default();
        apply(
            &shapes,
            |shape, emit| steps::remove_rim_hooks(shape, length, emit),
            &mut smaller,
        );
        shapes = smaller.finish();
    }
    // The fixed points fill what is left in every standard way.
    let finished = shapes.into_iter().filter_map(|(parts, count)| {
        Some(
            SkewShape::new(Partition::from_decreasing(parts), shape.inner().clone())
                .ok()?
                .count_standard()
                * count,
        )
    });
    Ok(finished.sum())
}

/// A row for each shape and a column for each cycle type, both in the order of [`partitions`].
pub fn character_table(n: usize) -> Vec<Vec<Integer>> {
    table(n, |n| StepTable::of_rim_hooks(n, n))
}

/// A row for each shape and a column for each weight, both in the order of [`partitions`].
pub fn kostka_table(n: usize) -> Vec<Vec<Integer>> {
    table(n, |n| StepTable::new(n, n, steps::remove_strips))
}

/// The columns whose largest part is `k` are sums of rows of the table `k` sizes down, over its
/// last columns: those with no part above `k`.
fn table(n: usize, steps: fn(usize) -> StepTable) -> Vec<Vec<Integer>> {
    const SHAPES_FOR_THREADS: usize = 200;
    // The sizes are checked in turn, so that a huge `n` is refused before its partitions are
    // counted.
    for size in 0..=n {
        let side = partitions(size, PartitionBounds::default()).count();
        budget::reserve::<Integer>(side.saturating_usize().saturating_pow(2));
    }
    let steps = steps(n);
    let mut tables = vec![vec![vec![Integer::ONE]]];
    // For each size and `k`, the number of its partitions that have no part above `k`.
    let mut widths = vec![vec![1; n + 1]];
    for size in 1..=n {
        let block = |cells: usize| {
            size.checked_sub(cells)
                .map_or(0, |rest| widths[rest][cells])
        };
        let running = (1..=n).scan(0, |width, cells| {
            *width += block(cells);
            Some(*width)
        });
        let own: Vec<usize> = std::iter::once(0).chain(running).collect();
        let longest = steps.longest_step(size);
        let row = |&shape: &Node| {
            let mut row = Vec::new();
            row.resize_with(own[longest], || Integer::ZERO);
            for cells in 1..=longest {
                let sums = &mut row[own[longest] - own[cells]..][..block(cells)];
                let edges = steps.edges(size, cells);
                let edges = &edges[edges.partition_point(|edge| edge.upper < shape)..];
                for edge in edges.iter().take_while(|edge| edge.upper == shape) {
                    let lower = &tables[size - cells][edge.lower as usize];
                    for (sum, entry) in sums.iter_mut().zip(&lower[lower.len() - block(cells)..]) {
                        sum.add_signed(entry, edge.negative);
                    }
                }
            }
            row
        };
        let shapes = Vec::from_iter(0..steps.shapes[size].len() as Node);
        let rows = threads::map_in_runs(shapes.len() >= SHAPES_FOR_THREADS, &shapes, row);
        tables.push(rows);
        widths.push(own);
    }
    tables.swap_remove(n)
}
