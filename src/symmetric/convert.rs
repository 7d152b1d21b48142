//! Changes of basis. Each is a sequence of strip or hook steps on a whole sum; no matrix is built
//! or inverted.
//!
//! A table of pending work maps what is still to be applied to the sum that it is to be applied to.
//! The longest work goes first, so all that ends alike is added up before it is done. For
//! `h[3,2] + h[3,1,1]`, the strips of 2 and of 1, 1 make `2*s[2] + s[1,1]`, which gets one strip of
//! 3.

use std::collections::BTreeMap;

use super::product::monomial;
use super::{Basis, Sum, generators, special_hooks, to_monomials};
use crate::algebra::{Additive, Indexed, Integer, LinearMap, Rational, Scalar, Tally};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::combinat::numbering::Node;
use crate::combinat::young_lattice::steps::{self, Emit, Step};
use crate::combinat::young_lattice::walks::Walks;

type Shapes<V> = Tally<Vec<usize>, V>;

/// The changes of basis that are made directly, and the steps that they are made of.
#[derive(Clone, Copy)]
pub(super) enum Change {
    /// Products of generators, each of which acts by this step.
    Assemble(Step),
    /// One step of this size.
    Step(Step, usize),
    SchurToMonomial,
    SchurToPowerSums,
    /// Without the terms that have a larger part.
    SchurToHomogeneous {
        largest: usize,
    },
    /// Without the shapes that have more rows.
    MonomialToSchur {
        rows: usize,
    },
    /// From the monomial functions times the symmetries of their indices.
    AugmentedToPowerSums,
}

impl Change {
    pub const MONOMIAL_TO_SCHUR: Change = Change::MonomialToSchur { rows: usize::MAX };
}

impl LinearMap for Change {
    fn apply<V: Additive>(&self, terms: Indexed<V>) -> Indexed<V> {
        match *self {
            Change::Assemble(step) => assemble(terms, &step),
            Change::Step(step, cells) => {
                let mut moved = Shapes::default();
                apply(&terms, |shape, emit| step(shape, cells, emit), &mut moved);
                moved.finish()
            }
            Change::SchurToMonomial => to_monomials::of_schurs(terms),
            Change::SchurToPowerSums => characters(terms),
            Change::SchurToHomogeneous { largest } => {
                special_hooks::schur_to_homogeneous(terms, largest)
            }
            Change::MonomialToSchur { rows } => special_hooks::monomial_to_schur(terms, rows),
            Change::AugmentedToPowerSums => augmented_to_power_sums(terms),
        }
    }

    fn divisor(&self, index: &[usize]) -> Integer {
        match self {
            Change::SchurToPowerSums => Partition::from_decreasing(index.to_vec()).centralizer(),
            _ => Integer::ONE,
        }
    }
}

pub(super) fn convert(sum: &Sum, from: Basis, to: Basis) -> Sum {
    use Basis::{Elementary, Homogeneous, Monomial, PowerSum, Schur};
    // A scalar is written alike in every basis.
    if sum.as_scalar().is_some() {
        return sum.clone();
    }
    match (from, to) {
        (Schur, Schur)
        | (Monomial, Monomial)
        | (Elementary, Elementary)
        | (Homogeneous, Homogeneous)
        | (PowerSum, PowerSum) => sum.clone(),
        (Homogeneous, Schur) => sum.map_with(&Change::Assemble(steps::add_strips)),
        (PowerSum, Schur) => sum.map_with(&Change::Assemble(steps::add_rim_hooks)),
        (Elementary, Schur) => conjugate(&convert(sum, Homogeneous, Schur)),
        (Monomial, Schur) => sum.map_with(&Change::MONOMIAL_TO_SCHUR),
        (Schur, Homogeneous) => sum.map_with(&Change::SchurToHomogeneous {
            largest: usize::MAX,
        }),
        (Schur, Elementary) => schur_to_elementary(sum, usize::MAX),
        (Schur, Monomial) => sum.map_with(&Change::SchurToMonomial),
        (Schur, PowerSum) => sum.map_with(&Change::SchurToPowerSums),
        (PowerSum, Monomial) => sum.map_with(&Change::Assemble(monomial::times_power_sum)),
        (Monomial, PowerSum) => {
            let augmented = sum.terms().map(|(index, coefficient)| {
                let share = Scalar::from(Rational::over(Integer::ONE, &index.symmetries()));
                (index, coefficient * share)
            });
            Sum::from_terms(augmented).map_with(&Change::AugmentedToPowerSums)
        }
        (Monomial, Elementary | Homogeneous) | (Elementary | Homogeneous, Monomial) => {
            convert(&convert(sum, from, Schur), Schur, to)
        }
        (Homogeneous, PowerSum) => generators::convert(sum, generators::h_in_p),
        (Elementary, PowerSum) => generators::convert(sum, generators::e_in_p),
        (PowerSum, Homogeneous) => generators::convert(sum, generators::p_in_h),
        (PowerSum, Elementary) => generators::convert(sum, generators::p_in_e),
        (Elementary, Homogeneous) | (Homogeneous, Elementary) => {
            generators::convert(sum, generators::e_in_h)
        }
    }
}

/// Schur functions in the elementary basis, without the terms that have a part above `largest`.
pub(super) fn schur_to_elementary(sum: &Sum, largest: usize) -> Sum {
    conjugate(sum).map_with(&Change::SchurToHomogeneous { largest })
}

pub(super) fn conjugate(sum: &Sum) -> Sum {
    Sum::from_terms(
        sum.terms()
            .map(|(shape, coefficient)| (shape.conjugate(), coefficient)),
    )
}

/// Adds to `total` what one step makes of each shape.
pub(super) fn apply<V: Additive>(
    shapes: &Indexed<V>,
    step: impl Fn(&[usize], Emit),
    total: &mut Shapes<V>,
) {
    for (shape, count) in polled(shapes) {
        step(shape, &mut |next, negative| {
            total.total(next).add_signed(count, negative)
        });
    }
}

/// Multiplies out products of generators, each of which acts by `step`. This is Horner's scheme:
/// indices that share their larger parts are added up before those parts are applied.
fn assemble<V: Additive>(products: Indexed<V>, step: &dyn Fn(&[usize], usize, Emit)) -> Indexed<V> {
    let mut pending = BTreeMap::<Vec<usize>, Shapes<V>>::new();
    for (parts, count) in polled(products) {
        *pending.entry(parts).or_default().total(&[]) = count;
    }
    while let Some((mut parts, sum)) = pending.pop_last() {
        let Some(part) = parts.pop() else {
            return sum.finish();
        };
        apply(
            &sum.finish(),
            |shape, emit| step(shape, part, emit),
            pending.entry(parts).or_default(),
        );
    }
    Vec::new()
}

/// The transpose of [`assemble`]: for each partition, the coefficient left when rim hooks have
/// removed its parts.
fn characters<V: Additive>(shapes: Indexed<V>) -> Indexed<V> {
    /// What is left after the parts removed so far, and the next part to try on it.
    struct Level<V> {
        left: Vec<(Node, V)>,
        part: usize,
    }
    let mut walks = Walks::signed(steps::remove_rim_hooks);
    let empty = walks.shapes.node(&[]);
    let mut left: Vec<_> = shapes
        .into_iter()
        .map(|(shape, count)| (walks.shapes.node(&shape), count))
        .collect();
    let mut removed: Vec<usize> = Vec::new();
    let mut found = Vec::new();
    let mut levels = Vec::new();
    loop {
        let constant = left.iter().position(|&(node, _)| node == empty);
        found.extend(constant.map(|at| (removed.clone(), left.swap_remove(at).1)));
        let hook = |(node, _): &(Node, V)| {
            let shape = walks.shapes.shape(*node);
            shape[0] + shape.len() - 1
        };
        let longest_hook = left.iter().map(hook).max().unwrap_or(0);
        let part = removed
            .last()
            .map_or(longest_hook, |&last| last.min(longest_hook));
        levels.push(Level { left, part });
        while levels.pop_if(|level| level.part == 0).is_some() {
            removed.pop();
        }
        let Some(level) = levels.last_mut() else {
            return found;
        };
        left = walks.step(&level.left, level.part);
        removed.push(level.part);
        level.part -= 1;
    }
}

/// The largest part of an augmented monomial function stands alone as a power sum, less the ways in
/// which it would join another part.
fn augmented_to_power_sums<V: Additive>(monomials: Indexed<V>) -> Indexed<V> {
    let mut pending = BTreeMap::<(usize, Vec<usize>), Shapes<V>>::new();
    for (parts, count) in polled(monomials) {
        *pending.entry((parts.len(), parts)).or_default().total(&[]) = count;
    }
    while let Some(((_, parts), factors)) = pending.pop_last() {
        let factors = factors.finish();
        let Some((&largest, rest)) = parts.split_first() else {
            return factors;
        };
        let alone = pending.entry((rest.len(), rest.to_vec())).or_default();
        apply(
            &factors,
            |parts, emit| emit(&with_part(parts, largest), false),
            alone,
        );
        let mut at = 0;
        for equal in rest.chunk_by(|a, b| a == b) {
            let joined = [&[largest + rest[at]], &rest[..at], &rest[at + 1..]].concat();
            let total = pending.entry((rest.len(), joined)).or_default();
            for (parts, count) in polled(&factors) {
                total
                    .total(parts)
                    .add_times(count, &-Integer::from(equal.len()));
            }
            at += equal.len();
        }
    }
    Vec::new()
}

fn with_part(parts: &[usize], new: usize) -> Vec<usize> {
    let (larger, smaller) = parts.split_at(parts.partition_point(|&part| part >= new));
    [larger, &[new], smaller].concat()
}
