//! From a basis with parameters to a classical one: the choice of method.

use super::{
    Deformation, Deformed, Family, Form, Quotient, are_few, cache, creation, few_variables,
    hall_littlewood, jack, macdonald, modified, schur_q, typed,
};
use crate::algebra::{Fraction, FractionTerms, Scalar, over_common_denominator};
use crate::budget::threads;
use crate::combinat::Partition;
use crate::symmetric::branching::Indices;
use crate::symmetric::{Basis, Sum, SymmetricFunction};

/// Under this degree a whole element takes only milliseconds, and is then remembered.
pub(super) const LEAST_FOR_PARTS: usize = 16;

/// What an expansion is for. It comes in whichever classical basis serves that soonest.
#[derive(Clone, Copy)]
pub(crate) struct Purpose {
    /// The basis that it will be written in.
    pub basis: Basis,
    /// It need only be right in so many variables.
    pub variables: Option<usize>,
}

impl Purpose {
    /// Most operations pass through Schur functions.
    pub const ANY: Purpose = Purpose::to_be_in(Basis::Schur);

    pub const fn to_be_in(basis: Basis) -> Purpose {
        Purpose {
            basis,
            variables: None,
        }
    }
}

/// An element, as a sum in a classical basis times a factor.
pub(super) struct Scaled {
    pub sum: Sum,
    pub factor: Fraction,
}

impl Family {
    /// The basis in which its kernel answers.
    fn native(self) -> Basis {
        match self {
            Family::Orthogonal(_) => Basis::Monomial,
            Family::Transformed | Family::Modified => Basis::Schur,
            Family::Schur => Basis::PowerSum,
        }
    }

    /// In its native basis.
    pub(super) fn element(self, index: &Partition) -> Sum {
        let all = &Indices::Partitions;
        cache::remembered(self, self.native(), index, || match self {
            Family::Orthogonal(Deformation::HallLittlewood) => {
                hall_littlewood::p_in_monomials(index, all)
            }
            Family::Orthogonal(Deformation::Jack) => jack::in_monomials(index, usize::MAX),
            Family::Orthogonal(Deformation::Macdonald) => macdonald::in_monomials(index, all),
            Family::Transformed => hall_littlewood::transformed_in_schurs(index),
            Family::Modified => modified::in_schurs(index),
            Family::Schur => schur_q::in_power_sums(index),
        })
    }

    /// In any classical basis.
    pub(super) fn element_in(self, basis: Basis, index: &Partition) -> Sum {
        if basis == self.native() {
            return self.element(index);
        }
        cache::remembered(self, basis, index, || match self.creation(index) {
            Some(create) if basis == Basis::Schur => create(index),
            Some(_) => SymmetricFunction::new(Basis::Schur, self.element_in(Basis::Schur, index))
                .sum_in(basis),
            None => SymmetricFunction::new(self.native(), self.element(index)).sum_in(basis),
        })
    }

    /// An element in its native basis, if it has been found already.
    pub(super) fn known(self, index: &Partition) -> Option<Sum> {
        cache::known(self, self.native(), index)
    }

    /// The kernel that goes straight to Schur functions, if there is one and the rows are few.
    fn creation(self, index: &Partition) -> Option<fn(&Partition) -> Sum> {
        are_few(index.len(), index.size()).then_some(())?;
        match self {
            Family::Orthogonal(Deformation::HallLittlewood) => Some(creation::p_in_schurs),
            Family::Schur => Some(creation::schur_q_in_schurs),
            Family::Orthogonal(_) | Family::Transformed | Family::Modified => None,
        }
    }

    /// The basis of [`Deformed::part`].
    pub(super) fn basis_of_parts(self) -> Basis {
        if self == Family::Transformed {
            Basis::Schur
        } else {
            Basis::Monomial
        }
    }
}

impl Deformed {
    /// A function that has the same coefficients as an element at the wanted monomials.
    pub(super) fn part(self, index: &Partition, wanted: &Indices) -> Scaled {
        let rows = wanted.most_parts(index.size());
        if let Deformed::Orthogonal(deformation, form) = self
            && few_variables::serves(deformation, rows, wanted)
        {
            let monic = few_variables::p_in_monomials(deformation, index, wanted);
            let (numerators, denominator) = monic.split_denominator();
            let ratio = deformation.ratio(index, form, Form::P);
            return Scaled {
                sum: Sum::typed(numerators),
                factor: Fraction::new(Scalar::ONE, &denominator) * ratio,
            };
        }
        let sum = match self.family() {
            Family::Orthogonal(Deformation::HallLittlewood) => {
                hall_littlewood::p_in_monomials(index, wanted)
            }
            Family::Orthogonal(Deformation::Jack) => jack::in_monomials(index, rows),
            Family::Orthogonal(Deformation::Macdonald) => macdonald::in_monomials(index, wanted),
            Family::Transformed => hall_littlewood::transformed_within_rows(index, rows),
            Family::Modified => modified::in_monomials(index, wanted),
            Family::Schur => hall_littlewood::schur_q_in_monomials(index, wanted),
        };
        self.scaled(sum, index)
    }

    /// Takes the integral form.
    fn scaled(self, sum: Sum, index: &Partition) -> Scaled {
        let factor = self.scale(index);
        Scaled { sum, factor }
    }

    /// A sum of its elements, in a classical basis.
    pub fn expand(self, terms: &FractionTerms, purpose: Purpose) -> Quotient {
        let family = self.family();
        let terms: Vec<_> = typed(terms).collect();
        let degree = terms.first().map_or(0, |(index, _)| index.size());
        if let Some(rows) = purpose.variables.map(|variables| variables.max(1))
            && degree >= LEAST_FOR_PARTS
            && rows <= degree / 2
        {
            return combine(family.basis_of_parts(), &terms, |index| {
                self.part(index, &Indices::within_rows(index.size(), rows))
            });
        }
        let is_created = |(index, _): &(Partition, _)| family.creation(index).is_some();
        let basis = if purpose.basis != family.native() && terms.iter().all(is_created) {
            Basis::Schur
        } else {
            family.native()
        };
        combine(basis, &terms, |index| {
            self.scaled(family.element_in(basis, index), index)
        })
    }
}

fn combine(
    basis: Basis,
    terms: &[(Partition, Fraction)],
    element: impl Fn(&Partition) -> Scaled + Sync,
) -> Quotient {
    let is_large = terms.len() > 4 && terms[0].0.size() > 6;
    let elements = threads::map_if(is_large, terms, |(index, coefficient)| {
        let Scaled { sum, factor } = element(index);
        let factor = factor * coefficient;
        Scaled { sum, factor }
    });
    let factors = elements.iter().map(|element| &element.factor);
    let (numerators, denominator) = over_common_denominator(factors);
    let weighted: Vec<_> = elements.into_iter().zip(numerators).collect();
    let parts = threads::map_if(is_large, &weighted, |(element, numerator)| {
        element.sum.clone().scaled(numerator)
    });
    Quotient {
        numerator: SymmetricFunction::new(basis, Sum::sum_of(parts)),
        denominator,
    }
}
