//! The value of a symmetric function where many variables are 1 and the rest are 0.
//!
//! Every basis has a product formula for it, so it tells most unequal functions apart with no change
//! of basis.

use super::{Basis, SymmetricFunction};
use crate::algebra::numbers::choose;
use crate::algebra::{Integer, Scalar};
use crate::combinat::{Partition, SkewShape};

/// Below these degrees a change of basis is quick, and above them the values are too long.
const DEGREES: std::ops::RangeInclusive<usize> = 16..=5000;
const ONES: usize = 10_007;

fn of_element(basis: Basis, index: &Partition) -> Integer {
    let parts = index.parts().iter();
    match basis {
        Basis::PowerSum => parts.map(|_| Integer::from(ONES)).product(),
        Basis::Elementary => parts.map(|&part| choose(ONES, part)).product(),
        Basis::Homogeneous => parts.map(|&part| choose(ONES + part - 1, part)).product(),
        Basis::Monomial => {
            let placings: Integer = (0..index.len())
                .map(|taken| Integer::from(ONES - taken))
                .product();
            placings / index.symmetries()
        }
        Basis::Schur => {
            let contents = SkewShape::from(index.clone())
                .contents()
                .into_iter()
                .flatten();
            let above: Integer = contents
                .map(|content| Integer::from(ONES as i64 + content))
                .product();
            above
                / index
                    .hooks()
                    .into_iter()
                    .flatten()
                    .map(Integer::from)
                    .product::<Integer>()
        }
    }
}

impl SymmetricFunction {
    fn at_ones(&self) -> Scalar {
        let terms = self.sum.terms();
        terms
            .map(|(index, coefficient)| coefficient * Scalar::from(of_element(self.basis, &index)))
            .sum()
    }

    /// True only if the two differ. It is quick, and says nothing where a conversion would be too.
    pub(crate) fn is_plainly_not(&self, other: &Self) -> bool {
        let degree = |f: &Self| f.sum.terms().next().map_or(0, |(index, _)| index.size());
        if self.basis == other.basis {
            return false;
        }
        degree(self) != degree(other)
            || (DEGREES.contains(&degree(self)) && self.at_ones() != other.at_ones())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::combinat::{Family, PartitionBounds, partitions};

    #[test]
    fn the_value_does_not_depend_on_the_basis() {
        for index in partitions(6, PartitionBounds::default()).iter() {
            let schur = SymmetricFunction::element(Basis::Schur, index);
            for basis in [
                Basis::Monomial,
                Basis::Elementary,
                Basis::Homogeneous,
                Basis::PowerSum,
            ] {
                assert_eq!(schur.in_basis(basis).at_ones(), schur.at_ones());
            }
        }
    }
}
