//! Exact numbers, sparse polynomials and linear combinations.

/// Derives the by-value forms of an operator from its `&T op &T` form.
macro_rules! by_value {
    ($type:ty: $($operator:ident $method:ident),*) => {$(
        impl std::ops::$operator for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$operator::$method(&self, &other)
            }
        }
        impl std::ops::$operator<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$operator::$method(&self, other)
            }
        }
    )*};
}

pub(crate) mod bits;
mod combination;
pub(crate) mod count;
mod determinant;
mod gcd;
mod integer;
mod monomial;
pub mod numbers;
pub(crate) mod polynomial;
mod rational;
mod scalar;
mod tally;

pub(crate) use combination::BasisIndex;
pub use combination::Combination;
pub use determinant::determinant;
pub(crate) use determinant::integer_determinant;
pub use integer::Integer;
pub use monomial::{Monomial, Variable};
pub use polynomial::Polynomial;
pub(crate) use polynomial::PolynomialSum;
pub use rational::Rational;
pub use scalar::Scalar;
pub(crate) use tally::{IntegerSum, Tally};

/// Binary search among `len` terms in falling order. `order` compares the term at a place with the one wanted.
fn find_falling(len: usize, order: impl Fn(usize) -> std::cmp::Ordering) -> Option<usize> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        match order(middle) {
            std::cmp::Ordering::Equal => return Some(middle),
            std::cmp::Ordering::Greater => low = middle + 1,
            std::cmp::Ordering::Less => high = middle,
        }
    }
    None
}
