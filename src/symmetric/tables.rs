//! Characters of the symmetric group, and the character and Kostka tables.

use super::convert::apply;
use crate::Result;
use crate::algebra::{Integer, Tally};
use crate::budget::{self, Map, polled};
use crate::combinat::young_lattice::steps::{self, Step};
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
    table(n, steps::add_rim_hooks)
}

/// A row for each shape and a column for each weight, both in the order of [`partitions`].
pub fn kostka_table(n: usize) -> Vec<Vec<Integer>> {
    table(n, steps::add_strips)
}

/// The number of a shape that a step leads to, and whether with a minus sign.
struct Target {
    shape: u32,
    negative: bool,
}

/// For each shape of one size, where a step leads.
type StepMatrix = Vec<Vec<Target>>;

/// Builds each column by a step for each of its parts. Columns that share their first parts share
/// that work.
fn table(n: usize, step: Step) -> Vec<Vec<Integer>> {
    let of_size = |size| partitions(size, PartitionBounds::default());
    // The sizes are checked in turn, so that a huge `n` is refused before its partitions are
    // counted.
    for size in 0..=n {
        let side = of_size(size).count().saturating_usize();
        budget::reserve::<Integer>(side.saturating_pow(2));
    }
    let shapes: Vec<Vec<Partition>> = (0..=n).map(|size| of_size(size).iter().collect()).collect();
    let numbers: Map<&[usize], u32> = shapes
        .iter()
        .flat_map(|shapes| shapes.iter().map(Partition::parts).zip(0..))
        .collect();
    let targets = |shape: &Partition, cells: usize| {
        let mut targets = Vec::new();
        step(shape.parts(), cells, &mut |larger, negative| {
            targets.push(Target {
                shape: numbers[larger],
                negative,
            });
        });
        targets
    };
    let mut matrices = Map::<(usize, usize), StepMatrix>::default();
    let mut rows: Vec<Vec<Integer>> = shapes[n]
        .iter()
        .map(|_| Vec::with_capacity(shapes[n].len()))
        .collect();
    // `vectors[i]` belongs to the first `i` parts of the column in hand.
    let mut vectors = vec![vec![Integer::ONE]];
    let mut previous: &[usize] = &[];
    for column in &shapes[n] {
        let shared = column
            .parts()
            .iter()
            .zip(previous)
            .take_while(|(a, b)| a == b)
            .count();
        vectors.truncate(shared + 1);
        let mut size: usize = column.parts()[..shared].iter().sum();
        for (at, &part) in column.parts().iter().enumerate().skip(shared) {
            let matrix = matrices.entry((size, part)).or_insert_with(|| {
                shapes[size]
                    .iter()
                    .map(|shape| targets(shape, part))
                    .collect()
            });
            size += part;
            vectors.push(multiply(matrix, &vectors[at], shapes[size].len()));
        }
        for (row, entry) in rows.iter_mut().zip(vectors.pop().unwrap_or_default()) {
            row.push(entry);
        }
        previous = column.parts();
    }
    rows
}

fn multiply(matrix: &StepMatrix, vector: &[Integer], len: usize) -> Vec<Integer> {
    let mut image = vec![Integer::ZERO; len];
    for (entry, targets) in polled(vector).zip(matrix) {
        if entry.is_zero() {
            continue;
        }
        let signed = [entry, &-entry];
        for target in targets {
            image[target.shape as usize] += signed[usize::from(target.negative)];
        }
    }
    image
}
