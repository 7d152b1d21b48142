//! Linear combinations in any basis: one kind of value.
//!
//! A coefficient goes in and comes out as a [`Value`], so only this file knows what can be one.

mod basis;

pub use basis::{BASES, Basis, IndexKind, Ring};

use super::{Outcome, Value, read};
use crate::algebra::{Scalar, Terms};
use crate::combinat::Partition;
use crate::schubert::SchubertSum;
use crate::symmetric::{self, SymmetricFunction};

#[derive(Clone, PartialEq)]
pub struct BasisSum {
    basis: &'static Basis,
    terms: Terms,
}

impl BasisSum {
    /// Takes valid indices, which may repeat and come in any order.
    fn collect(
        basis: &'static Basis,
        terms: impl IntoIterator<Item = (Vec<usize>, Scalar)>,
    ) -> BasisSum {
        let terms = Terms::collect(terms, |index| index, |index| basis.index.degree(index));
        BasisSum { basis, terms }
    }

    pub fn zero(basis: &'static Basis) -> BasisSum {
        BasisSum {
            basis,
            terms: Terms::default(),
        }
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
        let terms = match &basis.ring {
            Ring::Symmetric(conversion) => (conversion.from_ring)(&read::symmetric(value)?),
            Ring::Polynomials(conversion) => (conversion.from_ring)(&read::schubert_sum(value)?),
        };
        Ok(BasisSum { basis, terms })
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

    /// The coefficient of 1, if there is no other term.
    pub fn as_scalar(&self) -> Option<Value> {
        self.terms.as_scalar().map(Value::from)
    }

    /// The degree of the first term, which is the highest.
    pub fn degree(&self) -> Option<usize> {
        let (index, _) = self.terms.iter().next()?;
        Some(self.basis.index.degree(&index))
    }

    pub fn as_symmetric(&self) -> Option<SymmetricFunction> {
        let Ring::Symmetric(conversion) = &self.basis.ring else {
            return None;
        };
        Some((conversion.to_ring)(&self.terms))
    }

    pub fn as_schubert(&self) -> Option<SchubertSum> {
        let Ring::Polynomials(conversion) = &self.basis.ring else {
            return None;
        };
        Some((conversion.to_ring)(&self.terms))
    }

    /// Takes a sum in the same basis.
    pub fn plus(&self, other: &BasisSum) -> BasisSum {
        BasisSum::collect(self.basis, self.terms.iter().chain(other.terms.iter()))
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
        BasisSum {
            basis: self.basis,
            terms,
        }
    }

    /// Applies a linear map, which brings in none of `x1, x2, ...`, to each coefficient. It also
    /// sees 0, so that it can refuse even when there is no term.
    pub fn map_coefficients(&self, map: impl Fn(&Value) -> Outcome<Value>) -> Outcome<BasisSum> {
        map(&Value::small(0))?;
        let mut terms = Vec::with_capacity(self.len());
        for (index, coefficient) in self.terms() {
            terms.push((index, read::scalar(&map(&coefficient)?)?));
        }
        Ok(BasisSum::collect(self.basis, terms))
    }
}

impl From<SymmetricFunction> for BasisSum {
    fn from(function: SymmetricFunction) -> BasisSum {
        BasisSum {
            basis: Basis::classical(function.basis()),
            terms: function.combination().clone().untyped(),
        }
    }
}

impl From<SchubertSum> for BasisSum {
    fn from(sum: SchubertSum) -> BasisSum {
        BasisSum {
            basis: Basis::schubert(),
            terms: sum.untyped(),
        }
    }
}
