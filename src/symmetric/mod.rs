//! The ring of symmetric functions in its five classical bases.

mod convert;
mod jacobi_trudi;
mod kostka_foulkes;
mod littlewood_richardson;
mod lr_tableaux;
mod monomial;
mod multiplicative;
mod plethysm;
mod polynomials;
mod tables;

pub use kostka_foulkes::kostka_foulkes;
pub use littlewood_richardson::lr_coefficient;
pub(crate) use littlewood_richardson::schur_product;
pub use polynomials::schur_polynomial;
pub use tables::{character, character_table, kostka_table};

use crate::Result;
use crate::algebra::{Combination, Integer, Scalar};
use crate::combinat::{Partition, SkewShape};
use crate::error::require;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Basis {
    Schur,
    Monomial,
    Elementary,
    Homogeneous,
    PowerSum,
}

impl Basis {
    pub const ALL: [Basis; 5] = [
        Basis::Schur,
        Basis::Monomial,
        Basis::Elementary,
        Basis::Homogeneous,
        Basis::PowerSum,
    ];

    pub fn letter(self) -> char {
        match self {
            Basis::Schur => 's',
            Basis::Monomial => 'm',
            Basis::Elementary => 'e',
            Basis::Homogeneous => 'h',
            Basis::PowerSum => 'p',
        }
    }
}

type Sum = Combination<Partition>;

/// A symmetric function written in one basis. Coefficients are polynomials in variables other than `x1, x2, ...`.
///
/// Where two meet, the result is in the basis of the left one. Equality does not depend on the basis.
#[derive(Debug, Clone)]
pub struct SymmetricFunction {
    basis: Basis,
    sum: Sum,
}

impl SymmetricFunction {
    pub fn element(basis: Basis, index: Partition) -> Self {
        SymmetricFunction {
            basis,
            sum: Sum::single(index, Scalar::ONE),
        }
    }

    pub(crate) fn new(basis: Basis, sum: Sum) -> Self {
        SymmetricFunction { basis, sum }
    }

    /// The skew Schur function, in the Schur basis.
    pub fn skew_schur(shape: &SkewShape) -> Self {
        Self::new(Basis::Schur, littlewood_richardson::skew_schur(shape))
    }

    pub fn basis(&self) -> Basis {
        self.basis
    }

    pub fn combination(&self) -> &Combination<Partition> {
        &self.sum
    }

    pub fn in_basis(&self, basis: Basis) -> Self {
        Self::new(basis, self.sum_in(basis))
    }

    fn sum_in(&self, basis: Basis) -> Sum {
        convert::convert(&self.sum, self.basis, basis)
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::new(self.basis, self.sum.plus(&other.sum_in(self.basis)))
    }

    pub fn scaled(&self, factor: &Scalar) -> Result<Self> {
        for variable in factor.to_polynomial().variables() {
            require!(
                variable.x_index().is_none(),
                "{variable} cannot be in the coefficient of a symmetric function; expand(F, n) gives a polynomial in x1..xn"
            );
        }
        Ok(Self::new(self.basis, self.sum.clone().scaled(factor)))
    }

    pub fn times(&self, other: &Self) -> Self {
        let other = other.sum_in(self.basis);
        let product = match self.basis {
            Basis::Schur => self
                .sum
                .map_bilinear(&other, littlewood_richardson::multiply_sums),
            Basis::Monomial => self.sum.map_bilinear(&other, monomial::multiply_sums),
            _ => multiplicative::multiply(&self.sum, &other),
        };
        Self::new(self.basis, product)
    }

    /// The involution that exchanges `e` and `h`, in the same basis.
    pub fn omega(&self) -> Self {
        let image = match self.basis {
            Basis::Elementary => Self::new(Basis::Homogeneous, self.sum.clone()),
            Basis::Homogeneous => Self::new(Basis::Elementary, self.sum.clone()),
            Basis::PowerSum => {
                self.reweighted(|index| Integer::sign_power(index.size() - index.len()).into())
            }
            Basis::Schur | Basis::Monomial => {
                Self::new(Basis::Schur, convert::conjugate(&self.sum_in(Basis::Schur)))
            }
        };
        image.in_basis(self.basis)
    }

    fn reweighted(&self, weight: impl Fn(&Partition) -> Scalar) -> Self {
        let terms = self
            .sum
            .terms()
            .map(|(index, coefficient)| (&coefficient * &weight(&index), index));
        Self::new(
            self.basis,
            Sum::from_terms(terms.map(|(coefficient, index)| (index, coefficient))),
        )
    }

    /// The products of like coefficients, with both functions in the bases given. Power sums are not unit vectors.
    fn pointwise(&self, ours: Basis, other: &Self, theirs: Basis) -> Self {
        let theirs: crate::budget::Map<Partition, Scalar> = other.sum_in(theirs).terms().collect();
        self.in_basis(ours)
            .reweighted(|index| match theirs.get(index) {
                Some(factor) if ours == Basis::PowerSum => {
                    factor * &index.centraliser_order().into()
                }
                factor => factor.cloned().unwrap_or(Scalar::ZERO),
            })
    }

    /// The Hall inner product, in which the Schur functions are orthonormal.
    pub fn inner(&self, other: &Self) -> Scalar {
        let (ours, theirs) = match (self.basis, other.basis) {
            dual @ ((Basis::PowerSum, Basis::PowerSum)
            | (Basis::Homogeneous, Basis::Monomial)
            | (Basis::Monomial, Basis::Homogeneous)) => dual,
            _ => (Basis::Schur, Basis::Schur),
        };
        self.pointwise(ours, other, theirs)
            .sum
            .terms()
            .fold(Scalar::ZERO, |total, term| &total + &term.1)
    }

    /// The product that multiplies characters of the symmetric group.
    pub fn kronecker(&self, other: &Self) -> Self {
        self.pointwise(Basis::PowerSum, other, Basis::PowerSum)
            .in_basis(self.basis)
    }
}

impl PartialEq for SymmetricFunction {
    fn eq(&self, other: &Self) -> bool {
        self.sum == other.sum_in(self.basis)
    }
}
