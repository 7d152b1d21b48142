//! Counting tableaux as chains of horizontal strips, with equal shapes merged.
//!
//! After `i` strips, a run holds each shape that the entries up to `i` can fill, with the number of
//! ways. For the shape `[3,1]` and the weight `2,1,1` the runs are `[2]`, then `[3] + [2,1]`, and
//! then `2*[3,1]`.

use crate::algebra::Integer;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::count::{Count, with_counts};
use crate::budget::{self, polled};
use crate::combinat::young_lattice::strips::{Run, Strips, merge_into};
use crate::combinat::{Partition, SkewShape};

/// The number of semistandard tableaux of this shape and weight.
pub fn kostka(shape: &SkewShape, weight: &[usize]) -> Integer {
    // The number does not depend on the order of the weight, and large strips first leave the
    // fewest shapes.
    let weight = Partition::sorted(weight.to_vec());
    if weight.size() != shape.size() {
        return Integer::ZERO;
    }
    if weight.part(0) == 1 && shape.inner().is_empty() {
        return shape.count_standard();
    }
    let strips = Strips::inside(shape.outer());
    with_bits!(strips.bits(), Key => total(chains::<Key>(&strips, shape.inner(), &weight, true)))
}

/// The shapes that strips of these sizes lead to from `start`, with the numbers of ways. `fill`
/// asks only for the cap.
fn chains<K: Bits>(
    strips: &Strips,
    start: &Partition,
    weight: &Partition,
    fill: bool,
) -> Run<K, Integer> {
    let mut chain = Chain {
        run: vec![(strips.packing.pack(start.parts()), Integer::ONE)],
        sizes: weight.parts(),
    };
    with_counts!(Ways => chain.extend::<Ways>(strips, fill));
    chain.run
}

struct Chain<'a, K> {
    run: Run<K, Integer>,
    /// Of the strips that are still to come.
    sizes: &'a [usize],
}

impl<K: Bits> Chain<'_, K> {
    /// Goes on as far as the counts fit their type. `None` if that is not to the end.
    fn extend<C: Count>(&mut self, strips: &Strips, fill: bool) -> Option<()> {
        let narrowed = polled(&self.run).map(|(key, ways)| Some((key.clone(), C::of(ways)?)));
        let mut run: Run<K, C> = narrowed.collect::<Option<_>>()?;
        while let Some((&cells, later)) = self.sizes.split_first()
            && let Some(longer) = strips.add(&run, cells, fill.then_some(later.len()))
        {
            run = longer;
            self.sizes = later;
        }
        self.run = polled(run).map(|(key, ways)| (key, ways.into())).collect();
        self.sizes.is_empty().then_some(())
    }
}

fn total<K, C: Count>(run: Run<K, C>) -> Integer {
    run.into_iter().map(|(_, count)| count.into()).sum()
}

/// The number of semistandard tableaux of this shape whose weight is a partition.
pub(super) fn count_with_partition_weight(shape: &SkewShape) -> Integer {
    let strips = Strips::inside(shape.outer());
    with_bits!(strips.bits(), Key => with_counts!(Ways => {
        falling_chains::<Key, Ways>(&strips, shape).map(total)
    }))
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
    let rows = Partition::sorted(row_sums.to_vec());
    let columns = Partition::sorted(column_sums.to_vec());
    if rows.size() != columns.size() {
        return Integer::ZERO;
    }
    let cap = Partition::from_decreasing(vec![rows.size(); rows.len().min(columns.len())]);
    let strips = Strips::inside(&cap);
    with_bits!(strips.bits(), Key => pairs_of_tableaux::<Key>(&strips, &rows, &columns))
}

/// The number of pairs of tableaux that have these weights and the same shape.
fn pairs_of_tableaux<K: Bits>(strips: &Strips, first: &Partition, second: &Partition) -> Integer {
    let empty = Partition::default();
    let first = chains::<K>(strips, &empty, first, false);
    let second = chains::<K>(strips, &empty, second, false);
    let mut pairs = Integer::ZERO;
    for shape in polled(itertools::merge_join_by(first, second, |(a, _), (b, _)| {
        a.cmp(b)
    })) {
        if let Some(((_, first_ways), (_, second_ways))) = shape.both() {
            pairs.add_product(&first_ways, &second_ways);
        }
    }
    pairs
}
