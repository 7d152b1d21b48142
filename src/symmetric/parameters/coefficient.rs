//! One coefficient of an element of high degree, without the others.
//!
//! The Hall product with `h[ν]` is the coefficient of `m[ν]`, and a Schur function with few rows is
//! a short sum of such. A branching rule then takes off only the parts of those indices.

use super::expansion::{LEAST_FOR_PARTS, Scaled};
use super::{Deformation, Deformed, Family, are_few, modified, typed};
use crate::algebra::{Fraction, FractionTerms, Scalar};
use crate::combinat::Partition;
use crate::symmetric::branching::Indices;
use crate::symmetric::{Basis, SymmetricFunction, kostka_foulkes};

/// The coefficient of `s[shape][(1 - t)X]` in Macdonald's `J[weight]`.
pub(crate) fn qt_kostka(shape: &Partition, weight: &Partition) -> Scalar {
    if shape.size() != weight.size() {
        return Scalar::ZERO;
    }
    let alone = Deformed::Modified
        .is_worth_parts(weight)
        .then(|| Deformed::Modified.paired_with_schur(weight, shape));
    let coefficient = match alone.flatten() {
        Some(coefficient) => coefficient.numerator().clone(),
        None => Family::Modified.element(weight).coefficient(shape),
    };
    modified::unmodified(&coefficient, weight)
}

impl Deformed {
    fn is_worth_parts(self, index: &Partition) -> bool {
        index.size() >= LEAST_FOR_PARTS && self.family().known(index).is_none()
    }

    /// The Hall product of a sum of its elements with a function. `None` if whole elements are the
    /// better way.
    pub fn inner(self, terms: &FractionTerms, other: &SymmetricFunction) -> Option<Fraction> {
        const MOST_TERMS: usize = 4;
        (terms.len() <= MOST_TERMS && other.is_short()).then_some(())?;
        let mut sum = Fraction::ZERO;
        for (index, coefficient) in typed(terms) {
            for (theirs, scalar) in other.combination().terms() {
                if theirs.size() == index.size() {
                    self.is_worth_parts(&index).then_some(())?;
                    let product = self.paired(&index, other.basis(), theirs)?;
                    sum += &(product * &coefficient * Fraction::from(scalar));
                }
            }
        }
        Some(sum)
    }

    /// Takes two indices of one size.
    fn paired(self, index: &Partition, basis: Basis, other: Partition) -> Option<Fraction> {
        match basis {
            Basis::Schur => self.paired_with_schur(index, &other),
            Basis::Elementary if other.len() == 1 => {
                self.paired_with_schur(index, &other.conjugate())
            }
            Basis::Homogeneous => {
                // These two can leave out rows, but not single monomials.
                let is_by_rows = matches!(
                    self.family(),
                    Family::Transformed | Family::Orthogonal(Deformation::Jack)
                );
                (!is_by_rows || are_few(other.len(), other.size()))
                    .then(|| self.paired_in_part(index, &SymmetricFunction::element(basis, other)))
            }
            Basis::Elementary | Basis::Monomial | Basis::PowerSum => None,
        }
    }

    fn paired_with_schur(self, index: &Partition, shape: &Partition) -> Option<Fraction> {
        if self == Deformed::Transformed {
            return Some(kostka_foulkes(&shape.clone().into(), index.parts()).into());
        }
        if self == Deformed::Modified && shape.len() > shape.part(0) {
            let of_conjugate = self.paired_with_schur(index, &shape.conjugate())?;
            return Some(modified::mirrored(of_conjugate.numerator(), index).into());
        }
        are_few(shape.len(), shape.size()).then(|| {
            let schur = SymmetricFunction::element(Basis::Schur, shape.clone());
            self.paired_in_part(index, &schur.in_basis(Basis::Homogeneous))
        })
    }

    /// Takes a function in `h`, of the degree of the index.
    fn paired_in_part(self, index: &Partition, other: &SymmetricFunction) -> Fraction {
        let wanted = Indices::among(other.combination().terms().map(|(index, _)| index));
        let Scaled { sum, factor } = self.part(index, &wanted);
        let part = SymmetricFunction::new(self.family().basis_of_parts(), sum);
        Fraction::from(part.inner(other)) * factor
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Form, Purpose, collect};
    use super::*;
    use crate::combinat::{Family as _, PartitionBounds, partitions};

    const BASES: [Deformed; 8] = [
        Deformed::Orthogonal(Deformation::HallLittlewood, Form::Q),
        Deformed::Orthogonal(Deformation::Jack, Form::P),
        Deformed::Orthogonal(Deformation::Jack, Form::J),
        Deformed::Orthogonal(Deformation::Macdonald, Form::P),
        Deformed::Orthogonal(Deformation::Macdonald, Form::Q),
        Deformed::Transformed,
        Deformed::Modified,
        Deformed::SchurP,
    ];

    #[test]
    fn single_coefficients_are_those_of_whole_elements() {
        let shapes: Vec<_> = partitions(6, PartitionBounds::default()).iter().collect();
        for (basis, index) in itertools::iproduct!(BASES, &shapes) {
            if basis == Deformed::SchurP && !index.parts().is_sorted_by(|a, b| a > b) {
                continue;
            }
            let element = collect([(index.clone(), Fraction::ONE)]);
            let whole = basis.expand(&element, Purpose::ANY);
            for (shape, dual) in itertools::iproduct!(&shapes, [Basis::Schur, Basis::Homogeneous]) {
                let other = SymmetricFunction::element(dual, shape.clone());
                let wanted = Fraction::new(whole.numerator.inner(&other), &whole.denominator);
                let in_part = basis.paired_in_part(index, &other.in_basis(Basis::Homogeneous));
                assert!(in_part == wanted, "{index} {other}");
                let chosen = basis.paired(index, dual, shape.clone());
                assert!(
                    chosen.is_none_or(|found| found == wanted),
                    "{index} {other}"
                );
            }
        }
    }
}
