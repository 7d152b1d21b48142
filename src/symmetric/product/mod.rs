//! Products, by a rule for each kind of basis.

pub(super) mod monomial;
pub(super) mod schur;

use super::Sum;
use crate::algebra::Tally;

pub(crate) fn in_schurs(a: &Sum, b: &Sum) -> Sum {
    a.map_bilinear(b, schur::multiply_sums)
}

pub(crate) fn in_monomials(a: &Sum, b: &Sum) -> Sum {
    a.map_bilinear(b, monomial::multiply_sums)
}

/// In a basis whose elements are products of generators, the indices are joined.
pub(crate) fn of_generators(a: &Sum, b: &Sum) -> Sum {
    a.map_bilinear(b, |a, b| {
        let mut product = Tally::default();
        for ((left, left_count), (right, right_count)) in itertools::iproduct!(a, b) {
            product.add(left.union(right), &(left_count * right_count));
        }
        Sum::from_terms(product.finish())
    })
}
