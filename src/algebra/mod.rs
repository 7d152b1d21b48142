//! Exact numbers, sparse polynomials and linear combinations.

pub(crate) mod bits;
mod combination;
mod determinant;
pub(crate) mod number;
pub(crate) mod operators;
pub(crate) mod polynomial;
mod scalar;
mod sorted;
mod tally;
mod terms;

pub(crate) use combination::BasisIndex;
pub use combination::Combination;
pub use determinant::determinant;
pub(crate) use determinant::integer_determinant;
pub(crate) use number::count;
pub use number::counting as numbers;
pub use number::{Integer, Rational};
pub(crate) use polynomial::PolynomialSum;
pub use polynomial::{Monomial, Polynomial, Variable};
pub use scalar::Scalar;
pub(crate) use sorted::{merge_like_terms, sort_falling};
pub(crate) use tally::{IntegerSum, Tally};

pub(crate) use terms::Terms;
