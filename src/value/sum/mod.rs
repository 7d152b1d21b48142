//! Linear combinations in any basis: one kind of value.
//!
//! The coefficients are rational functions over one common denominator. So the kernels, which are
//! all linear, see only polynomials.

mod basis;

pub use basis::{BASES, Basis, IndexKind, Ring};

use super::{Outcome, Value, fail, read};
use crate::algebra::{Denominator, Fraction, Scalar, Terms, Variable, over_common_denominator};
use crate::combinat::Partition;
use crate::schubert::SchubertSum;
use crate::symmetric::{self, SymmetricFunction};

#[derive(Clone, PartialEq)]
pub struct BasisSum {
    basis: &'static Basis,
    /// The numerators.
    terms: Terms,
    /// No factor of it divides them all.
    denominator: Denominator,
}

fn refuse_x(variables: impl IntoIterator<Item = Variable>) -> Outcome<()> {
    match variables
        .into_iter()
        .find(|variable| variable.x_index().is_some())
    {
        Some(x) => fail!(
            "{x} cannot be in the coefficient of a basis element; expand gives a polynomial in x1, x2, ..."
        ),
        None => Ok(()),
    }
}

impl Value {
    /// A numerator whose coefficients are polynomials, and 1 over the denominator. A linear map
    /// needs only the first.
    pub fn split_denominator(&self) -> Outcome<(Value, Value)> {
        if let Some(sum) = self.as_sum() {
            let (numerator, reciprocal) = sum.split_denominator();
            return Ok((numerator.into(), reciprocal.into()));
        }
        let Value::Fraction(fraction) = self.unfactored() else {
            return Ok((self.clone(), Value::small(1)));
        };
        refuse_x(fraction.denominator().variables())?;
        Ok((
            fraction.numerator().clone().into(),
            Fraction::new(Scalar::ONE, fraction.denominator()).into(),
        ))
    }
}

impl BasisSum {
    /// Takes valid indices, which may repeat and come in any order.
    fn collect(
        basis: &'static Basis,
        terms: impl IntoIterator<Item = (Vec<usize>, Scalar)>,
    ) -> BasisSum {
        let terms = Terms::collect(terms, |index| index, |index| basis.index.degree(index));
        BasisSum::whole(basis, terms)
    }

    fn whole(basis: &'static Basis, terms: Terms) -> BasisSum {
        BasisSum {
            basis,
            terms,
            denominator: Denominator::ONE,
        }
    }

    /// Takes a sum with no denominator, and cancels what it can.
    fn over(self, denominator: &Denominator) -> BasisSum {
        if denominator.is_one() {
            return self;
        }
        let (indices, mut numerators): (Vec<_>, Vec<_>) = self.terms.iter().unzip();
        let denominator = denominator.cancel(&mut numerators);
        BasisSum {
            denominator,
            ..BasisSum::collect(self.basis, indices.into_iter().zip(numerators))
        }
    }

    /// Takes valid indices, which may repeat and come in any order.
    pub fn of_fractions(
        basis: &'static Basis,
        terms: Vec<(Vec<usize>, Fraction)>,
    ) -> Outcome<BasisSum> {
        refuse_x(
            terms
                .iter()
                .flat_map(|(_, coefficient)| coefficient.variables()),
        )?;
        let (numerators, denominator) =
            over_common_denominator(terms.iter().map(|(_, coefficient)| coefficient));
        let indices = terms.into_iter().map(|(index, _)| index);
        Ok(BasisSum::collect(basis, indices.zip(numerators)).over(&denominator))
    }

    pub fn zero(basis: &'static Basis) -> BasisSum {
        BasisSum::whole(basis, Terms::default())
    }

    /// The sum of the numerators, and 1 over the denominator.
    pub fn split_denominator(&self) -> (BasisSum, Fraction) {
        (
            BasisSum::whole(self.basis, self.terms.clone()),
            Fraction::new(Scalar::ONE, &self.denominator),
        )
    }

    /// Takes a valid index, without trailing zeros or fixed points.
    pub fn element(basis: &'static Basis, index: Vec<usize>) -> BasisSum {
        BasisSum::collect(basis, [(index, Scalar::ONE)])
    }

    /// Any element of the basis's ring, written in the basis.
    pub fn of(value: &Value, basis: &'static Basis) -> Outcome<BasisSum> {
        if let Some(sum) = value.as_sum()
            && sum.basis == basis
        {
            return Ok(sum.clone());
        }
        let (numerator, reciprocal) = value.split_denominator()?;
        let is_free_of_x = |scalar: &Scalar| {
            scalar
                .as_polynomial()
                .is_none_or(|f| refuse_x(f.variables()).is_ok())
        };
        let sum = match (
            numerator
                .as_sum()
                .is_none()
                .then(|| read::scalar(&numerator)),
            &basis.ring,
        ) {
            (Some(Ok(scalar)), _) if is_free_of_x(&scalar) => {
                BasisSum::collect(basis, [(Vec::new(), scalar)])
            }
            (_, Ring::Symmetric(ring)) => {
                BasisSum::whole(basis, (ring.from_ring)(&read::symmetric(&numerator)?))
            }
            (_, Ring::Polynomials(ring)) => {
                BasisSum::whole(basis, (ring.from_ring)(&read::schubert_sum(&numerator)?))
            }
        };
        // A change of basis has numbers for entries, so nothing new can cancel.
        Ok(BasisSum {
            denominator: read::fraction(&reciprocal)?.denominator().clone(),
            ..sum
        })
    }

    /// A scalar as a symmetric function, unless it has one of `x1, x2, ...`.
    pub(super) fn symmetric_scalar(scalar: &Scalar) -> Outcome<SymmetricFunction> {
        let one = SymmetricFunction::element(symmetric::Basis::Schur, Partition::default());
        Ok(one.scaled(scalar)?)
    }

    pub fn basis(&self) -> &'static Basis {
        self.basis
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Each index with its coefficient, in their printed order.
    pub fn fractions(&self) -> impl Iterator<Item = (Vec<usize>, Fraction)> {
        self.terms
            .iter()
            .map(|(index, numerator)| (index, Fraction::new(numerator, &self.denominator)))
    }

    /// As `fractions`, with values.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<usize>, Value)> {
        self.terms
            .iter()
            .map(|(index, numerator)| (index, self.value_of(numerator)))
    }

    fn value_of(&self, numerator: Scalar) -> Value {
        if self.denominator.is_one() {
            numerator.into()
        } else {
            Fraction::new(numerator, &self.denominator).into()
        }
    }

    /// Each term as a sum of its own.
    pub fn singles(&self) -> impl Iterator<Item = BasisSum> {
        self.terms
            .iter()
            .map(|term| BasisSum::collect(self.basis, [term]).over(&self.denominator))
    }

    pub fn coefficient(&self, index: &[usize]) -> Value {
        self.value_of(
            self.terms
                .coefficient(index, |index| self.basis.index.degree(index)),
        )
    }

    /// The terms of one degree.
    pub fn homogeneous_part(&self, degree: usize) -> BasisSum {
        let terms = self
            .terms
            .iter()
            .filter(|(index, _)| self.basis.index.degree(index) == degree);
        BasisSum::collect(self.basis, terms).over(&self.denominator)
    }

    /// The coefficient of 1, if there is no other term.
    pub fn as_scalar(&self) -> Option<Value> {
        self.terms
            .as_scalar()
            .map(|numerator| self.value_of(numerator))
    }

    /// The degree of the first term, which is the highest.
    pub fn degree(&self) -> Option<usize> {
        let (index, _) = self.terms.iter().next()?;
        Some(self.basis.index.degree(&index))
    }

    /// The library's types have no denominators.
    pub fn as_symmetric(&self) -> Option<SymmetricFunction> {
        let Ring::Symmetric(conversion) = &self.basis.ring else {
            return None;
        };
        self.denominator
            .is_one()
            .then(|| (conversion.to_ring)(&self.terms))
    }

    pub fn as_schubert(&self) -> Option<SchubertSum> {
        let Ring::Polynomials(conversion) = &self.basis.ring else {
            return None;
        };
        self.denominator
            .is_one()
            .then(|| (conversion.to_ring)(&self.terms))
    }

    /// Takes a sum in the same basis.
    pub fn plus(&self, other: &BasisSum) -> BasisSum {
        let overlap = self.denominator.overlap(&other.denominator);
        let ours = self.terms.clone().scaled(overlap.right.expanded());
        let theirs = other.terms.clone().scaled(overlap.left.expanded());
        let sum =
            BasisSum::collect(self.basis, ours.iter().chain(theirs.iter())).over(&overlap.shared);
        if sum.len() == 0 {
            return sum;
        }
        BasisSum {
            denominator: sum.denominator.times(&overlap.left).times(&overlap.right),
            ..sum
        }
    }

    /// Takes a sum in the same basis.
    pub fn times(&self, other: &BasisSum) -> BasisSum {
        let a = &self.terms;
        let b = &other.terms;
        let terms = if let Some(factor) = b.as_scalar() {
            a.clone().scaled(&factor)
        } else if let Some(factor) = a.as_scalar() {
            b.clone().scaled(&factor)
        } else if let Some(product) = self.basis.product {
            product(a, b)
        } else {
            match &self.basis.ring {
                Ring::Symmetric(ring) => (ring.from_ring)(&((ring.to_ring)(a) * (ring.to_ring)(b))),
                Ring::Polynomials(ring) => {
                    (ring.from_ring)(&((ring.to_ring)(a) * (ring.to_ring)(b)))
                }
            }
        };
        BasisSum::whole(self.basis, terms).over(&self.denominator.times(&other.denominator))
    }

    /// Applies a map to each coefficient. None of `x1, x2, ...` may come of it.
    pub fn map_coefficients(
        &self,
        mut map: impl FnMut(&Value) -> Outcome<Value>,
    ) -> Outcome<BasisSum> {
        let mut terms = Vec::with_capacity(self.len());
        for (index, coefficient) in self.terms() {
            let image = map(&coefficient)?;
            if let Value::Series(_) = image {
                fail!("a series cannot be the coefficient of a basis element");
            }
            terms.push((index, read::fraction(&image)?));
        }
        BasisSum::of_fractions(self.basis, terms)
    }
}

impl From<SymmetricFunction> for BasisSum {
    fn from(function: SymmetricFunction) -> BasisSum {
        BasisSum::whole(
            Basis::classical(function.basis()),
            function.combination().clone().untyped(),
        )
    }
}

impl From<SchubertSum> for BasisSum {
    fn from(sum: SchubertSum) -> BasisSum {
        BasisSum::whole(Basis::schubert(), sum.untyped())
    }
}
