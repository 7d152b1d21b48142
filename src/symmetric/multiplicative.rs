//! The bases `e`, `h` and `p`, whose elements are products of generators.

use std::collections::BTreeMap;

use super::{Basis, Sum};
use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, Rational, Tally};
use crate::budget::Map;
use crate::combinat::{Family, Partition, PartitionBounds, partitions};

pub(super) fn multiply(a: &Sum, b: &Sum) -> Sum {
    a.map_bilinear(b, |a, b| {
        let mut product = Tally::default();
        itertools::iproduct!(a, b).for_each(|(a, b)| product.add(a.0.union(&b.0), &(&a.1 * &b.1)));
        Sum::from_terms(product.finish())
    })
}

/// The ring map that takes the generator of each degree to its image, by Horner's scheme.
pub(super) fn substitute(sum: &Sum, image: impl Fn(usize) -> Sum) -> Sum {
    let mut images = Map::default();
    let mut pending: BTreeMap<Vec<usize>, Vec<Sum>> = sum
        .terms()
        .map(|(index, scalar)| {
            (
                index.into_parts(),
                vec![Sum::single(Partition::default(), scalar)],
            )
        })
        .collect();
    while let Some((mut parts, terms)) = pending.pop_last() {
        let Some(part) = parts.pop() else {
            return Sum::sum_of(terms);
        };
        let product = multiply(
            &Sum::sum_of(terms),
            images.entry(part).or_insert_with(|| image(part)),
        );
        pending.entry(parts).or_default().push(product);
    }
    Sum::default()
}

/// The generator of degree `n` of one basis in another: the closed forms of Newton's identities.
pub(super) fn generator(from: Basis, n: usize, to: Basis) -> Sum {
    let coefficient = |index: &Partition| {
        let (length, omega_sign) = (index.len(), Integer::sign_power(n - index.len()));
        let necklaces = || Integer::from(n) * factorial(length - 1) / index.symmetries();
        match (from, to) {
            (Basis::Homogeneous, Basis::PowerSum) => {
                Rational::over(Integer::ONE, &index.centraliser_order())
            }
            (_, Basis::PowerSum) => Rational::over(omega_sign, &index.centraliser_order()),
            (Basis::PowerSum, Basis::Homogeneous) => {
                (Integer::sign_power(length - 1) * necklaces()).into()
            }
            (Basis::PowerSum, _) => (omega_sign * necklaces()).into(),
            _ => (omega_sign * factorial(length) / index.symmetries()).into(),
        }
    };
    let indices = partitions(n, PartitionBounds::default());
    Sum::from_terms(
        indices
            .iter()
            .map(|index| (coefficient(&index), index))
            .map(|(number, index)| (index, number)),
    )
}
