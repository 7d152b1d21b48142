//! Exact numbers, sparse polynomials, rational functions, series, matrices and linear combinations.

pub(crate) mod bits;
pub(crate) mod circuit;
mod combination;
pub(crate) mod fit;
mod fraction;
pub(crate) mod matrix;
pub(crate) mod modular;
pub(crate) mod number;
pub(crate) mod operators;
pub(crate) mod polynomial;
mod row;
mod scalar;
pub(crate) mod series;
mod sorted;
mod tally;
mod terms;

pub use combination::Combination;
pub(crate) use combination::{BasisIndex, Indexed, LinearMap};
pub(crate) use fraction::{Denominator, Fraction, FractionTerms, over_common_denominator};
pub use matrix::determinant;
pub(crate) use matrix::integer_determinant;
pub(crate) use number::count;
pub use number::counting as numbers;
pub use number::{Integer, Rational};
pub(crate) use polynomial::PolynomialSum;
pub use polynomial::{Monomial, Polynomial, Variable};
pub(crate) use row::Row;
pub use scalar::Scalar;
pub(crate) use series::Series;
pub(crate) use sorted::{merge_like_terms, sort_falling};
pub(crate) use tally::{Additive, IntegerSum, Tally};

pub(crate) use terms::{TermWriter, Terms};
