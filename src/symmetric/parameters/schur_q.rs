//! Schur's `Q` and `P`, which span the ring of the odd power sums.
//!
//! `Q[λ]` is a Pfaffian in the one-row functions `q_r`. That polynomial gives everything: the power
//! sums, the coefficients of a function in `P` (since the products of the `q_r` are dual to the
//! monomials), and products by Pieri's rule.

use std::collections::BTreeMap;

use super::{Deformed, collect};
use crate::Result;
use crate::algebra::{FractionTerms, Integer, IntegerSum, Rational, Tally};
use crate::budget::{Map, polled};
use crate::combinat::young_lattice::steps;
use crate::combinat::{Family, PartRules, Partition, PartitionBounds, restricted_partitions};
use crate::error::refuse;
use crate::symmetric::{Basis, Sum, SymmetricFunction, generators, product};

fn two_rows(long: usize, short: usize) -> Sum {
    let term = |moved: usize| {
        let index = Partition::from_decreasing(vec![long + moved, short - moved]);
        (
            index,
            Integer::sign_power(moved) * Integer::from(1 + moved.min(1)),
        )
    };
    Sum::from_terms((0..=short).map(term))
}

/// `Q[shape]` in products of the `q_r`, by expansion along the first row.
pub(super) fn pfaffian(shape: &Partition) -> Sum {
    fn minor(parts: &[usize], known: &mut Map<Vec<usize>, Sum>) -> Sum {
        let Some((&first, rest)) = parts.split_first() else {
            return Sum::from_terms([(Partition::default(), 1)]);
        };
        if let Some(sum) = known.get(parts) {
            return sum.clone();
        }
        let term = |at: usize| {
            let others = minor(&[&rest[..at], &rest[at + 1..]].concat(), known);
            product::of_generators(&two_rows(first, rest[at]), &others)
                .scaled(&Integer::sign_power(at).into())
        };
        let sum = Sum::sum_of((0..rest.len()).map(term).collect());
        known.insert(parts.to_vec(), sum.clone());
        sum
    }
    minor(
        &shape.padded(shape.len().next_multiple_of(2)),
        &mut Map::default(),
    )
}

pub(super) fn in_power_sums(shape: &Partition) -> Sum {
    generators::substitute(&pfaffian(shape), |r| {
        let rules = PartRules {
            parts: Some((1..=r).step_by(2).collect()),
            ..PartRules::default()
        };
        let indices = restricted_partitions(r, PartitionBounds::default(), &rules);
        Sum::from_terms(indices.iter().map(|index| {
            let share = Rational::over(
                Integer::from(2).pow(&index.len().into()),
                &index.centralizer(),
            );
            (index, share)
        }))
    })
}

pub(super) fn require_in_ring(function: &SymmetricFunction, basis: Deformed) -> Result<()> {
    let power_sums = function.sum_in(Basis::PowerSum);
    let has_even_part =
        |(index, _): &(Partition, _)| index.parts().iter().any(|part| part % 2 == 0);
    if let Some((index, _)) = power_sums.terms().find(has_even_part) {
        let name = if basis == Deformed::SchurP {
            "SchurP"
        } else {
            "SchurQ"
        };
        refuse!(
            "this function is outside the ring of {name}, which the odd power sums generate: it has \
             a term in p{}",
            index.brief()
        );
    }
    Ok(())
}

/// `P[shape] * q_r` has the strict shapes that a horizontal strip adds, each twice for each of the
/// strip's pieces.
fn add_strips(sum: &IntegerSum<Vec<usize>>, cells: usize, total: &mut Tally<Vec<usize>>) {
    for (shape, count) in polled(sum) {
        let part = |row: usize| shape.get(row).copied().unwrap_or(0);
        steps::add_strips(shape, cells, &mut |grown, _| {
            if grown.is_sorted_by(|a, b| a > b) {
                let has_cells = |row: usize| grown[row] > part(row);
                let joins_above =
                    |row: usize| row > 0 && has_cells(row - 1) && grown[row] == part(row - 1);
                let pieces = (0..grown.len())
                    .filter(|&row| has_cells(row) && !joins_above(row))
                    .count();
                total
                    .total(grown)
                    .add_product(count, &Integer::from(2).pow(&pieces.into()));
            }
        });
    }
}

/// A sum in `P` times one in `Q`, in `P`.
pub(super) fn product(in_p: &FractionTerms, in_q: &FractionTerms) -> FractionTerms {
    let mut terms = Vec::new();
    for (right, right_coefficient) in super::typed(in_q) {
        let factors = pfaffian(&right);
        for (left, left_coefficient) in in_p.iter() {
            // Horner's scheme: each sum is still to be multiplied by the parts of its key.
            let mut pending = BTreeMap::<Vec<usize>, Tally<Vec<usize>>>::new();
            for (index, count) in factors.integer_terms() {
                pending
                    .entry(index.into_parts())
                    .or_default()
                    .add_slice(&left, &count);
            }
            let coefficient = &left_coefficient * &right_coefficient;
            while let Some((mut parts, sum)) = pending.pop_last() {
                let sum = sum.finish();
                match parts.pop() {
                    Some(part) => add_strips(&sum, part, pending.entry(parts).or_default()),
                    None => terms.extend(sum.into_iter().map(|(shape, count)| {
                        (
                            Partition::from_decreasing(shape),
                            &coefficient * &count.into(),
                        )
                    })),
                }
            }
        }
    }
    collect(terms)
}
