//! The bases `e`, `h` and `p`, whose elements are products of generators.

use std::collections::BTreeMap;

use super::{Sum, product};
use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, Rational};
use crate::budget::Map;
use crate::combinat::{Family, Partition, PartitionBounds, partitions};

/// The ring map that takes the generator of each degree to its image, by Horner's scheme.
pub(super) fn substitute(sum: &Sum, image: impl Fn(usize) -> Sum) -> Sum {
    let mut images = Map::default();
    // Each sum here is still to be multiplied by the images of the parts of its key.
    let mut pending = BTreeMap::<Vec<usize>, Vec<Sum>>::new();
    for (index, scalar) in sum.terms() {
        let constant = Sum::single(Partition::default(), scalar);
        pending.insert(index.into_parts(), vec![constant]);
    }
    while let Some((mut parts, terms)) = pending.pop_last() {
        let total = Sum::sum_of(terms);
        let Some(part) = parts.pop() else {
            return total;
        };
        let factor = images.entry(part).or_insert_with(|| image(part));
        pending
            .entry(parts)
            .or_default()
            .push(product::of_generators(&total, factor));
    }
    Sum::default()
}

/// A change from one such basis to another. `coefficient` gives that of an index in the image of
/// the generator of its size; the functions below are these closed forms of Newton's identities.
pub(super) fn convert(sum: &Sum, coefficient: fn(&Partition) -> Rational) -> Sum {
    substitute(sum, |n| {
        let indices = partitions(n, PartitionBounds::default());
        Sum::from_terms(indices.iter().map(|index| {
            let number = coefficient(&index);
            (index, number)
        }))
    })
}

fn omega_sign(index: &Partition) -> Integer {
    Integer::sign_power(index.size() - index.len())
}

fn necklaces(index: &Partition) -> Integer {
    Integer::from(index.size()) * factorial(index.len() - 1) / index.symmetries()
}

pub(super) fn h_in_p(index: &Partition) -> Rational {
    Rational::over(Integer::ONE, &index.centralizer())
}

pub(super) fn e_in_p(index: &Partition) -> Rational {
    Rational::over(omega_sign(index), &index.centralizer())
}

pub(super) fn p_in_h(index: &Partition) -> Rational {
    (Integer::sign_power(index.len() - 1) * necklaces(index)).into()
}

pub(super) fn p_in_e(index: &Partition) -> Rational {
    (omega_sign(index) * necklaces(index)).into()
}

/// Also that of `h` in `e`.
pub(super) fn e_in_h(index: &Partition) -> Rational {
    (omega_sign(index) * factorial(index.len()) / index.symmetries()).into()
}
