//! Counting tableaux as chains of horizontal strips, with equal shapes merged.

use super::strips::{Run, Strips, merge_into};
use super::{Partition, SkewShape};
use crate::algebra::Integer;
use crate::algebra::bits::with_bits;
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
    with_bits!(strips.bits(), Key => {
        let mut run: Run<Key> = strips.pack([(shape.inner(), Integer::ONE)]);
        for (&cells, left) in weight.parts().iter().zip((0..weight.len()).rev()) {
            run = strips.add(&run, cells, Some(left));
        }
        run.into_iter().map(|(_, count)| count).sum()
    })
}

/// The number of semistandard tableaux of this shape whose weight is a partition.
pub(super) fn count_with_partition_weight(shape: &SkewShape) -> Integer {
    let (strips, size) = (Strips::inside(shape.outer()), shape.size());
    with_bits!(strips.bits(), Key => {
        let mut by_size = budget::filled(Run::<Key>::new(), size + 1);
        by_size[0] = strips.pack([(shape.inner(), Integer::ONE)]);
        for cells in (1..=size.min(shape.outer().part(0))).rev() {
            for filled in polled(0..=size - cells) {
                if !by_size[filled].is_empty() {
                    let grown = strips.add(&by_size[filled], cells, None);
                    merge_into(&mut by_size[filled + cells], grown.into_iter(), &mut Run::new());
                }
            }
        }
        by_size.swap_remove(size).into_iter().map(|(_, count)| count).sum()
    })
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
    with_bits!(strips.bits(), Key => {
        let kostka_numbers = |weight: &Partition| {
            let empty: Run<Key> = strips.pack([(&Partition::default(), Integer::ONE)]);
            weight.parts().iter().fold(empty, |run, &cells| strips.add(&run, cells, None))
        };
        let (rows, columns) = (kostka_numbers(&weights[0]), kostka_numbers(&weights[1]));
        let shapes = itertools::merge_join_by(rows, columns, |a, b| a.0.cmp(&b.0));
        shapes.filter_map(|shape| shape.both()).map(|(a, b)| a.1 * b.1).sum()
    })
}
