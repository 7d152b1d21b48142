//! Linear combinations in any basis, with rational functions for coefficients: one kind of value.

mod basis;
mod convert;
mod coproduct;
mod product;

pub use basis::{BASES, BASIS_NAMES, Basis, IndexKind, Ring};

use super::{Outcome, Value, fail, read};
use crate::algebra::{Denominator, Fraction, FractionTerms, Scalar, Terms, Variable};
use crate::schubert::SchubertSum;
use crate::symmetric::SymmetricFunction;
use crate::symmetric::quasi::QuasiFunction;

#[derive(Clone, PartialEq)]
pub struct BasisSum {
    basis: &'static Basis,
    terms: FractionTerms,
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

impl BasisSum {
    /// Takes valid indices, and coefficients with none of `x1, x2, ...`.
    pub fn new(basis: &'static Basis, terms: impl Into<FractionTerms>) -> BasisSum {
        BasisSum {
            basis,
            terms: terms.into(),
        }
    }

    /// As `new`, where the indices may repeat and come in any order.
    fn collect(
        basis: &'static Basis,
        terms: impl IntoIterator<Item = (Vec<usize>, Fraction)>,
    ) -> BasisSum {
        let terms = terms.into_iter().collect();
        BasisSum::new(
            basis,
            FractionTerms::collect(terms, |index| basis.index.degree(index)),
        )
    }

    fn over(basis: &'static Basis, numerators: Terms, denominator: &Denominator) -> BasisSum {
        BasisSum::new(basis, FractionTerms::over(numerators, denominator))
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
        Ok(BasisSum::collect(basis, terms))
    }

    pub fn zero(basis: &'static Basis) -> BasisSum {
        BasisSum::new(basis, Terms::default())
    }

    /// Takes a valid index, without trailing zeros or fixed points.
    pub fn element(basis: &'static Basis, index: Vec<usize>) -> BasisSum {
        let terms = Terms::collect([(index, Scalar::ONE)], |index| index, |_| 0);
        BasisSum::new(basis, terms)
    }

    pub fn basis(&self) -> &'static Basis {
        self.basis
    }

    pub fn as_terms(&self) -> &FractionTerms {
        &self.terms
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    /// Each index with its coefficient, in their printed order.
    pub fn fractions(&self) -> impl Iterator<Item = (Vec<usize>, Fraction)> {
        self.terms.iter()
    }

    /// As `fractions`, with values.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<usize>, Value)> {
        self.terms
            .iter()
            .map(|(index, coefficient)| (index, coefficient.into()))
    }

    /// Each term as a sum of its own.
    pub fn singles(&self) -> impl Iterator<Item = BasisSum> {
        self.terms
            .iter()
            .map(|term| BasisSum::collect(self.basis, [term]))
    }

    pub fn coefficient(&self, index: &[usize]) -> Value {
        self.terms
            .coefficient(index, |index| self.basis.index.degree(index))
            .into()
    }

    /// The terms of one degree.
    pub fn homogeneous_part(&self, degree: usize) -> BasisSum {
        let terms = self
            .terms
            .iter()
            .filter(|(index, _)| self.basis.index.degree(index) == degree);
        BasisSum::collect(self.basis, terms)
    }

    /// The coefficient of 1, if there is no other term.
    pub fn as_scalar(&self) -> Option<Value> {
        self.terms.as_scalar().map(Value::from)
    }

    /// The degree of the first term, which is the highest.
    pub fn degree(&self) -> Option<usize> {
        let (index, _) = self.terms.iter().next()?;
        Some(self.basis.index.degree(&index))
    }

    /// Takes a sum in the same basis.
    pub fn plus(&self, other: &BasisSum) -> BasisSum {
        BasisSum::new(
            self.basis,
            self.terms
                .plus(&other.terms, |index| self.basis.index.degree(index)),
        )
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
        BasisSum::new(
            Basis::classical(function.basis()),
            function.combination().clone().untyped(),
        )
    }
}

impl From<QuasiFunction> for BasisSum {
    fn from(function: QuasiFunction) -> BasisSum {
        BasisSum::new(
            Basis::quasisymmetric(function.basis),
            function.sum.untyped(),
        )
    }
}

impl From<SchubertSum> for BasisSum {
    fn from(sum: SchubertSum) -> BasisSum {
        BasisSum::new(Basis::schubert(), sum.untyped())
    }
}
