//! Schur's `Q` and `P`, which span the ring of the odd power sums.
//!
//! `Q[λ]` is a Pfaffian in the one-row functions `q_r`. That polynomial gives everything: the power
//! sums, the coefficients of a function in `P` (since the products of the `q_r` are dual to the
//! monomials), and products by Pieri's rule.

use std::collections::BTreeMap;

use super::{Deformed, collect, creation};
use crate::Result;
use crate::algebra::{FractionTerms, Integer, IntegerSum, Rational, Scalar, Tally};
use crate::budget::{Map, polled};
use crate::combinat::young_lattice::steps;
use crate::combinat::{Family, PartRules, Partition, PartitionBounds, restricted_partitions};
use crate::error::refuse;
use crate::symmetric::convert::Change;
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

/// An even `k` for which the function, as a polynomial in the power sums, has `p[k]`.
fn even_power_sum(function: &SymmetricFunction) -> Option<usize> {
    if function.basis() == Basis::PowerSum {
        let indices = function.combination().terms().map(|(index, _)| index);
        return indices
            .flat_map(Partition::into_parts)
            .find(|part| part % 2 == 0);
    }
    // Taking rim hooks off is the derivative by a power sum, up to a factor.
    let schurs = function.sum_in(Basis::Schur);
    let hooks = schurs.terms().map(|(shape, _)| shape.part(0) + shape.len());
    (2..hooks.max()?).step_by(2).find(|&cells| {
        let derivative: Sum = schurs.map_with(&Change::Step(steps::remove_rim_hooks, cells));
        !derivative.is_empty()
    })
}

pub(super) fn require_in_ring(function: &SymmetricFunction, basis: Deformed) -> Result<()> {
    if let Some(part) = even_power_sum(function) {
        let name = if basis == Deformed::SchurP {
            "SchurP"
        } else {
            "SchurQ"
        };
        refuse!(
            "this function is outside the ring of {name}, which the odd power sums generate: it \
             depends on p[{part}]"
        );
    }
    Ok(())
}

/// A function of the ring in `Q`, if its Schur functions are thin, and so far fewer than its
/// monomials. The greatest of them is the leading term of the next `P`.
pub(super) fn by_leading_terms(function: &SymmetricFunction) -> Option<Sum> {
    const LEAST_DEGREE: usize = 24;
    let (first, _) = function.combination().terms().next()?;
    (first.size() >= LEAST_DEGREE).then_some(())?;
    let mut left = function.sum_in(Basis::Schur);
    let thickness = first.size() / 10;
    left.terms()
        .all(|(shape, _)| shape.part(thickness) <= thickness)
        .then_some(())?;
    let mut found = Vec::new();
    loop {
        let Some((shape, coefficient)) = left.terms().next() else {
            return Some(Sum::from_terms(found));
        };
        let power = Integer::from(2).pow(&shape.len().into());
        let share = coefficient * Scalar::from(Rational::over(Integer::ONE, &power));
        left = left.plus(&creation::schur_q_in_schurs(&shape).scaled(&-&share));
        found.push((shape, share));
    }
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
