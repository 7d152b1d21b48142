//! Counting tableaux as chains of horizontal strips, with equal shapes merged.

use super::strips::{Run, Strips, merge_into};
use super::{Partition, SkewShape};
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::count::{Count, with_counts};
use crate::budget::{self, polled};

/// The number of semistandard tableaux of this shape and weight.
pub fn kostka(shape: &SkewShape, weight: &[usize]) -> Integer {
    // The number does not depend on the order of the weight, and large strips first leave the fewest shapes.
    let weight = Partition::sorted(weight.to_vec());
    if weight.size() != shape.size() {
        return Integer::ZERO;
    }
    if weight.part(0) == 1 && shape.inner().is_empty() {
        return shape.count_standard();
    }
    let strips = Strips::inside(shape.outer());
    with_bits!(strips.bits(), Key => with_counts!(Ways => chains::<Key, Ways>(&strips, shape.inner(), &weight, true).map(total)))
}

/// The shapes that strips of these sizes lead to from `start`, with the numbers of ways. `fill` asks only for the cap.
fn chains<K: Bits, C: Count>(
    strips: &Strips,
    start: &Partition,
    weight: &Partition,
    fill: bool,
) -> Option<Run<K, C>> {
    let mut steps = weight.parts().iter().zip((0..weight.len()).rev());
    steps.try_fold(
        strips.pack(&[(start.clone(), Integer::ONE)])?,
        |run, (&cells, left)| strips.add(&run, cells, fill.then_some(left)),
    )
}

fn total<K, C: Count>(run: Run<K, C>) -> Integer {
    run.into_iter().map(|(_, count)| count.into()).sum()
}

/// The number of semistandard tableaux of this shape whose weight is a partition.
pub(super) fn count_with_partition_weight(shape: &SkewShape) -> Integer {
    let strips = Strips::inside(shape.outer());
    with_bits!(strips.bits(), Key => with_counts!(Ways => falling_chains::<Key, Ways>(&strips, shape).map(total)))
}

/// Strips of each size in turn, from the largest, may be added any number of times.
fn falling_chains<K: Bits, C: Count>(strips: &Strips, shape: &SkewShape) -> Option<Run<K, C>> {
    let size = shape.size();
    let mut by_size = budget::filled(Run::new(), size + 1);
    by_size[0] = strips.pack(&[(shape.inner().clone(), Integer::ONE)])?;
    for cells in (1..=size.min(shape.outer().part(0))).rev() {
        for filled in polled(0..=size - cells) {
            let grown = strips.add(&by_size[filled], cells, None)?;
            merge_into(&mut by_size[filled + cells], &grown, &mut Run::new())?;
        }
    }
    by_size.pop()
}

/// The number of matrices of nonnegative integers with these row and column sums.
///
/// By RSK it is the sum, over all shapes, of the product of the two Kostka numbers.
pub fn count_matrices(row_sums: &[usize], column_sums: &[usize]) -> Integer {
    let weights = [row_sums, column_sums].map(|sums| Partition::sorted(sums.to_vec()));
    let total = weights[0].size();
    if total != weights[1].size() {
        return Integer::ZERO;
    }
    let cap = Partition::from_decreasing(vec![total; weights[0].len().min(weights[1].len())]);
    let strips = Strips::inside(&cap);
    with_bits!(strips.bits(), Key => with_counts!(Ways => {
        let [rows, columns] = weights.each_ref().map(|weight| chains::<Key, Ways>(&strips, &Partition::default(), weight, false));
        rows.zip(columns).map(|(rows, columns)| dot_product(rows, columns))
    }))
}

fn dot_product<K: Bits, C: Count>(a: Run<K, C>, b: Run<K, C>) -> Integer {
    let shapes = itertools::merge_join_by(a, b, |a, b| a.0.cmp(&b.0));
    shapes
        .filter_map(|shape| shape.both())
        .map(|(a, b)| a.1.into() * b.1.into())
        .sum()
}
