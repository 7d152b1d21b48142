//! One coefficient of an element of high degree, without the others.
//!
//! The Hall product with `h[ν]` is the coefficient of `m[ν]`, and a Schur function with few rows is
//! a short sum of such. A branching rule then takes off only the parts of those indices.

use super::expansion::{LEAST_FOR_PARTS, Scaled};
use super::{Deformation, Deformed, Family, Purpose, are_few, cache, collect, modified, typed};
use crate::algebra::number::partition_number;
use crate::algebra::{Fraction, FractionTerms, Integer, Scalar};
use crate::combinat::Partition;
use crate::symmetric::branching::Indices;
use crate::symmetric::{Basis, SymmetricFunction, kostka_foulkes};

/// The coefficient of `s[shape][(1 - t)X]` in Macdonald's `J[weight]`.
pub(crate) fn qt_kostka(shape: &Partition, weight: &Partition) -> Scalar {
    let coefficient = Deformed::Modified.of_element(weight, Basis::Schur, shape);
    modified::unmodified(coefficient.numerator(), weight)
}

impl Family {
    /// Counts one more question about an element. Once they have cost about as much as the whole,
    /// that is the better way.
    fn is_worth_parts(self, index: &Partition, basis: Basis) -> bool {
        /// A coefficient alone costs as much as this many that are found together.
        const COST_ALONE: usize = 16;
        /// No whole element of a higher degree is in reach.
        const HIGHEST_WHOLE: usize = 64;
        let degree = index.size();
        if degree < LEAST_FOR_PARTS || cache::known(self, basis, index).is_some() {
            return false;
        }
        degree > HIGHEST_WHOLE
            || Integer::from(COST_ALONE * cache::count_question(self, index))
                < partition_number(degree)
    }
}

impl Deformed {
    /// The coefficient of an element of a classical basis in a sum of its own. `None` if the sum is
    /// long, and so better converted.
    pub fn coefficient(
        self,
        terms: &FractionTerms,
        basis: Basis,
        wanted: &Partition,
    ) -> Option<Fraction> {
        const MOST_TERMS: usize = 4;
        let add =
            |sum, (index, coefficient)| sum + self.of_element(&index, basis, wanted) * coefficient;
        (terms.len() <= MOST_TERMS).then(|| typed(terms).fold(Fraction::ZERO, add))
    }

    /// The Hall product of a sum of its elements with a function, if that is a few coefficients.
    pub fn inner(self, terms: &FractionTerms, other: &SymmetricFunction) -> Option<Fraction> {
        other.is_short().then_some(())?;
        let mut sum = Fraction::ZERO;
        for (index, scalar) in other.combination().terms() {
            let (dual, wanted) = match other.basis() {
                Basis::Schur => (Basis::Schur, index),
                Basis::Homogeneous => (Basis::Monomial, index),
                Basis::Elementary if index.len() == 1 => (Basis::Schur, index.conjugate()),
                Basis::Elementary | Basis::Monomial | Basis::PowerSum => return None,
            };
            sum += &(self.coefficient(terms, dual, &wanted)? * Fraction::from(scalar));
        }
        Some(sum)
    }

    fn of_element(self, index: &Partition, basis: Basis, wanted: &Partition) -> Fraction {
        if index.size() != wanted.size() {
            return Fraction::ZERO;
        }
        let family = self.family();
        if family.is_worth_parts(index, basis)
            && let Some(coefficient) = self.alone(index, basis, wanted)
        {
            return coefficient;
        }
        Fraction::from(family.element_in(basis, index).coefficient(wanted)) * self.scale(index)
    }

    /// Takes two indices of one size. `None` if that saves nothing.
    fn alone(self, index: &Partition, basis: Basis, wanted: &Partition) -> Option<Fraction> {
        match basis {
            Basis::Schur => self.paired_with_schur(index, wanted),
            Basis::Monomial => {
                // These two can leave out rows, but not single monomials.
                let is_by_rows = matches!(
                    self.family(),
                    Family::Transformed | Family::Orthogonal(Deformation::Jack)
                );
                let dual = SymmetricFunction::element(Basis::Homogeneous, wanted.clone());
                (!is_by_rows || are_few(wanted.len(), wanted.size()))
                    .then(|| self.paired_in_part(index, &dual))
            }
            Basis::Elementary | Basis::Homogeneous | Basis::PowerSum => {
                let element = collect([(index.clone(), Fraction::ONE)]);
                let whole = self.expand(&element, Purpose::to_be_in(basis));
                let numerator = whole.numerator.coefficient(basis, wanted);
                Some(Fraction::new(numerator, &whole.denominator))
            }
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
    use super::super::Form;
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
            let pairs = [[Basis::Schur; 2], [Basis::Monomial, Basis::Homogeneous]];
            for (shape, [classical, dual]) in itertools::iproduct!(&shapes, pairs) {
                let other = SymmetricFunction::element(dual, shape.clone());
                let wanted = Fraction::new(whole.numerator.inner(&other), &whole.denominator);
                let in_part = basis.paired_in_part(index, &other.in_basis(Basis::Homogeneous));
                assert!(in_part == wanted, "{index} {other}");
                let chosen = basis.alone(index, classical, shape);
                assert!(
                    chosen.is_none_or(|found| found == wanted),
                    "{index} {other}"
                );
            }
        }
    }
}
