//! A symmetric function, and its ring operations.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Basis, Sum, convert, product};
use crate::Result;
use crate::algebra::operators::ring_operators;
use crate::algebra::{Combination, Integer, Scalar};
use crate::combinat::{Partition, SkewShape};
use crate::error::require;

/// A symmetric function written in one basis. Coefficients are polynomials in variables other than
/// `x1, x2, ...`.
///
/// Where two meet, the result is in the basis of the left one. Equality does not depend on the
/// basis.
#[derive(Debug, Clone)]
pub struct SymmetricFunction {
    pub(super) basis: Basis,
    pub(super) sum: Sum,
}

impl SymmetricFunction {
    /// One element of a basis.
    pub fn element(basis: Basis, index: Partition) -> Self {
        Self::new(basis, Sum::single(index, Scalar::ONE))
    }

    pub(crate) fn new(basis: Basis, sum: Sum) -> Self {
        SymmetricFunction { basis, sum }
    }

    /// The skew Schur function, in the Schur basis.
    pub fn skew_schur(shape: &SkewShape) -> Self {
        Self::new(Basis::Schur, product::schur::skew_schur(shape))
    }

    /// The basis that it is written in.
    pub fn basis(&self) -> Basis {
        self.basis
    }

    /// Its terms in that basis.
    pub fn combination(&self) -> &Combination<Partition> {
        &self.sum
    }

    /// The same function, written in another basis.
    pub fn in_basis(&self, basis: Basis) -> Self {
        Self::new(basis, self.sum_in(basis))
    }

    pub(crate) fn sum_in(&self, basis: Basis) -> Sum {
        convert::convert(&self.sum, self.basis, basis)
    }

    /// The sum of the two.
    pub fn plus(&self, other: &Self) -> Self {
        Self::new(self.basis, self.sum.plus(&other.sum_in(self.basis)))
    }

    /// The product with a scalar, in which none of `x1, x2, ...` may occur.
    pub fn scaled(&self, factor: &Scalar) -> Result<Self> {
        if factor.as_number().is_none() {
            for variable in factor.to_polynomial().variables() {
                require!(
                    variable.x_index().is_none(),
                    "{variable} cannot be in the coefficient of a symmetric function; \
                     expand(F, n) gives a polynomial in x1..xn"
                );
            }
        }
        Ok(Self::new(self.basis, self.sum.clone().scaled(factor)))
    }

    /// The product of the two.
    pub fn times(&self, other: &Self) -> Self {
        let multiply = match self.basis {
            Basis::Schur => product::in_schurs,
            Basis::Monomial => product::in_monomials,
            Basis::Elementary | Basis::Homogeneous | Basis::PowerSum => product::of_generators,
        };
        Self::new(self.basis, multiply(&self.sum, &other.sum_in(self.basis)))
    }

    /// The involution that exchanges `e` and `h`, in the same basis.
    pub fn omega(&self) -> Self {
        self.omega_in_any_basis().in_basis(self.basis)
    }

    pub(super) fn omega_in_any_basis(&self) -> Self {
        match self.basis {
            Basis::Elementary => Self::new(Basis::Homogeneous, self.sum.clone()),
            Basis::Homogeneous => Self::new(Basis::Elementary, self.sum.clone()),
            Basis::PowerSum => {
                self.reweighted(|index| Integer::sign_power(index.size() - index.len()).into())
            }
            Basis::Schur | Basis::Monomial => {
                Self::new(Basis::Schur, convert::conjugate(&self.sum_in(Basis::Schur)))
            }
        }
    }

    pub(super) fn reweighted(&self, weight: impl Fn(&Partition) -> Scalar) -> Self {
        let terms = self.sum.terms().map(|(index, coefficient)| {
            let weighted = coefficient * weight(&index);
            (index, weighted)
        });
        Self::new(self.basis, Sum::from_terms(terms))
    }
}

impl PartialEq for SymmetricFunction {
    fn eq(&self, other: &Self) -> bool {
        !self.is_plainly_not(other) && self.sum == other.sum_in(self.basis)
    }
}

impl Add for &SymmetricFunction {
    type Output = SymmetricFunction;
    fn add(self, other: &SymmetricFunction) -> SymmetricFunction {
        self.plus(other)
    }
}

impl Sub for &SymmetricFunction {
    type Output = SymmetricFunction;
    fn sub(self, other: &SymmetricFunction) -> SymmetricFunction {
        self.plus(&-other)
    }
}

impl Mul for &SymmetricFunction {
    type Output = SymmetricFunction;
    fn mul(self, other: &SymmetricFunction) -> SymmetricFunction {
        self.times(other)
    }
}

impl Neg for &SymmetricFunction {
    type Output = SymmetricFunction;
    fn neg(self) -> SymmetricFunction {
        SymmetricFunction::new(self.basis, self.sum.clone().scaled(&Scalar::from(-1)))
    }
}

ring_operators!(SymmetricFunction);

impl fmt::Display for SymmetricFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sum.write(self.basis, f)
    }
}
