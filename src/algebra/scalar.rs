//! The coefficients of linear combinations.

use std::borrow::Cow;
use std::ops::{Add, Mul};
use std::sync::Arc;

use super::{Polynomial, Rational};

/// A polynomial that is cheap when it is only a number, as most coefficients are.
#[derive(Debug, Clone, PartialEq)]
pub struct Scalar(Repr);

#[derive(Debug, Clone, PartialEq)]
enum Repr {
    Number(Rational),
    /// Never a constant.
    Polynomial(Arc<Polynomial>),
}

impl Scalar {
    pub const ZERO: Scalar = Scalar(Repr::Number(Rational::ZERO));
    pub const ONE: Scalar = Scalar(Repr::Number(Rational::ONE));

    pub fn as_number(&self) -> Option<&Rational> {
        match &self.0 {
            Repr::Number(number) => Some(number),
            Repr::Polynomial(_) => None,
        }
    }

    pub fn to_polynomial(&self) -> Cow<'_, Polynomial> {
        match &self.0 {
            Repr::Number(number) => Cow::Owned(number.clone().into()),
            Repr::Polynomial(polynomial) => Cow::Borrowed(polynomial),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Rational::is_zero)
    }
}

impl<T: Into<Rational>> From<T> for Scalar {
    #[inline]
    fn from(number: T) -> Self {
        Scalar(Repr::Number(number.into()))
    }
}

impl From<Polynomial> for Scalar {
    fn from(polynomial: Polynomial) -> Self {
        Scalar(
            polynomial
                .as_constant()
                .map_or_else(|| Repr::Polynomial(Arc::new(polynomial)), Repr::Number),
        )
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Scalar {
            type Output = Scalar;
            fn $method(self, other: &Scalar) -> Scalar {
                match (&self.0, &other.0) {
                    (Repr::Number(a), Repr::Number(b)) => a.$method(b).into(),
                    _ => (&*self.to_polynomial()).$method(&*other.to_polynomial()).into(),
                }
            }
        }
    )*};
}
operators!(Add add, Mul mul);
