//! `p_k[g]`, and products with it.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::algebra::{IntegerSum, Scalar, Tally, TermWriter, Terms, sort_falling};
use crate::budget::Map;
use crate::combinat::Partition;
use crate::combinat::numbering::RowTally;
use crate::combinat::young_lattice::ribbons;
use crate::symmetric::{Basis, Sum};

/// `p_k[sum]`, for a sum of power sums.
pub(super) fn of_power_sums(sum: &Sum, k: usize) -> Sum {
    let stretch = |index: Partition| {
        Partition::from_decreasing(index.parts().iter().map(|part| part * k).collect())
    };
    Sum::from_terms(
        sum.terms()
            .map(|(index, coefficient)| (stretch(index), coefficient)),
    )
}

/// `p_k` of a Schur sum. By Littlewood's rule, the terms of its `k`-fold coproduct are the quotients.
pub(super) fn of_schurs(sum: &Sum, k: usize) -> Sum {
    let mut tuples: Vec<_> = sum
        .terms()
        .map(|(shape, scalar)| (vec![shape], scalar))
        .collect();
    for _ in 1..k {
        let mut longer = Map::<Vec<Partition>, Scalar>::default();
        for (tuple, scalar) in &tuples {
            for (pair, count) in Basis::Schur.coproduct(&tuple[0]) {
                let total = longer
                    .entry([&pair, &tuple[1..]].concat())
                    .or_insert(Scalar::ZERO);
                *total += &(scalar * &count.into());
            }
        }
        tuples = longer.into_iter().collect();
    }
    Sum::from_terms(tuples.into_iter().map(|(quotient, scalar)| {
        let (shape, negative) = Partition::with_quotient(&quotient);
        (shape, if negative { -scalar } else { scalar })
    }))
}

/// A Schur sum times `p_k` of a sum of products of `h`, within so many rows. This is Horner's
/// scheme: products that share their larger parts are added up before those are applied.
pub(super) fn times(
    shapes: &IntegerSum<Partition>,
    products: &IntegerSum<Partition>,
    k: usize,
    rows: usize,
) -> Sum {
    let widest = shapes
        .iter()
        .map(|(shape, _)| shape.part(0))
        .max()
        .unwrap_or(0);
    let degree = products
        .iter()
        .map(|(parts, _)| parts.size())
        .max()
        .unwrap_or(0);
    if rows + widest + k * degree < 64 {
        times_in_words(shapes, products, k, rows)
    } else {
        times_in_rows(shapes, products, k, rows)
    }
}

fn times_in_words(
    shapes: &IntegerSum<Partition>,
    products: &IntegerSum<Partition>,
    k: usize,
    rows: usize,
) -> Sum {
    let words: Vec<_> = shapes
        .iter()
        .map(|(shape, count)| (ribbons::word_of(shape.parts(), rows), count))
        .collect();
    let mut pending = BTreeMap::<&[usize], Tally<u64>>::new();
    for (parts, factor) in products {
        let start = pending.entry(parts.parts()).or_default();
        for &(word, count) in &words {
            start.add(word, &(count * factor));
        }
    }
    let mut terms = Vec::new();
    while let Some((parts, sum)) = pending.pop_last() {
        terms = sum.finish();
        if let Some((&smallest, larger)) = parts.split_last() {
            let total = pending.entry(larger).or_default();
            for (word, count) in &terms {
                ribbons::add_to_word(*word, k, smallest, &mut |grown, negative| {
                    total.add_signed(grown, count, negative)
                });
            }
        }
    }
    sort_falling(&mut terms);
    let mut writer = TermWriter::with_room(terms.len());
    for (word, count) in terms {
        writer.push(ribbons::parts_of(word), count.into());
    }
    let is_homogeneous =
        |sum: &IntegerSum<Partition>| sum.iter().map(|(index, _)| index.size()).all_equal();
    Sum::typed(if is_homogeneous(shapes) && is_homogeneous(products) {
        writer.finish_in_order()
    } else {
        writer.finish(|parts| parts.iter().sum())
    })
}

fn times_in_rows(
    shapes: &IntegerSum<Partition>,
    products: &IntegerSum<Partition>,
    k: usize,
    rows: usize,
) -> Sum {
    let mut pending = BTreeMap::<&[usize], RowTally>::new();
    for (parts, factor) in products {
        let start = pending.entry(parts.parts()).or_default();
        for (shape, count) in shapes {
            start.add(shape.parts(), &(count * factor), false);
        }
    }
    while let Some((parts, sum)) = pending.pop_last() {
        let Some((&smallest, larger)) = parts.split_last() else {
            let terms = sum
                .iter()
                .map(|(shape, count)| (shape, count.clone().into()));
            return Sum::typed(Terms::collect(
                terms,
                |shape| shape,
                |shape| shape.iter().sum(),
            ));
        };
        let total = pending.entry(larger).or_default();
        for (shape, count) in sum.iter() {
            ribbons::add_ribbon_strips(shape, k, smallest, rows, &mut |grown, negative| {
                total.add(grown, count, negative);
            });
        }
    }
    Sum::default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Integer;
    use crate::combinat::{Family, PartitionBounds, partitions};
    use crate::symmetric::{SymmetricFunction, convert};

    #[test]
    fn quotients_give_what_power_sums_do() {
        for (n, k) in [(1, 5), (3, 4), (4, 3), (6, 2)] {
            for shape in partitions(n, PartitionBounds::default()).iter() {
                let schur = SymmetricFunction::element(Basis::Schur, shape);
                let wanted = of_power_sums(&schur.sum_in(Basis::PowerSum), k);
                assert_eq!(
                    of_schurs(&schur.sum, k),
                    convert::convert(&wanted, Basis::PowerSum, Basis::Schur)
                );
            }
        }
    }

    #[test]
    fn words_and_rows_give_one_product() {
        let all = |n| -> IntegerSum<Partition> {
            partitions(n, PartitionBounds::default())
                .iter()
                .zip((1..).map(Integer::from))
                .collect()
        };
        for k in 1..=4 {
            let shapes = [all(5), all(2)].concat();
            assert_eq!(
                times_in_words(&shapes, &all(4), k, 7),
                times_in_rows(&shapes, &all(4), k, 7)
            );
        }
    }
}
