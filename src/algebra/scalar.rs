//! The coefficients of linear combinations.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;
use std::sync::Arc;

use super::operators::ring_operators;
use super::{Polynomial, PolynomialSum, Rational};
use crate::Error;

/// A polynomial that is cheap when it is only a number, as most coefficients are.
#[derive(Debug, Clone, PartialEq)]
pub struct Scalar {
    repr: Repr,
}

#[derive(Debug, Clone, PartialEq)]
enum Repr {
    Number(Rational),
    /// Never a constant.
    Polynomial(Arc<Polynomial>),
}

impl Scalar {
    /// 0.
    pub const ZERO: Scalar = Scalar {
        repr: Repr::Number(Rational::ZERO),
    };
    /// 1.
    pub const ONE: Scalar = Scalar {
        repr: Repr::Number(Rational::ONE),
    };

    /// The number that this is, if it has no variable.
    pub fn as_number(&self) -> Option<&Rational> {
        match &self.repr {
            Repr::Number(number) => Some(number),
            Repr::Polynomial(_) => None,
        }
    }

    /// The same value as a polynomial.
    pub fn to_polynomial(&self) -> Cow<'_, Polynomial> {
        match &self.repr {
            Repr::Number(number) => Cow::Owned(number.clone().into()),
            Repr::Polynomial(polynomial) => Cow::Borrowed(polynomial),
        }
    }

    /// The polynomial that this is, unless it is a number.
    pub(crate) fn as_polynomial(&self) -> Option<&Arc<Polynomial>> {
        match &self.repr {
            Repr::Number(_) => None,
            Repr::Polynomial(polynomial) => Some(polynomial),
        }
    }

    /// Shares a polynomial that is no constant.
    pub(crate) fn sharing(polynomial: Arc<Polynomial>) -> Scalar {
        Scalar {
            repr: Repr::Polynomial(polynomial),
        }
    }

    /// The number of terms.
    pub(crate) fn len(&self) -> usize {
        self.as_polynomial()
            .map_or(usize::from(!self.is_zero()), |polynomial| polynomial.len())
    }

    /// Takes a divisor that is known to divide it. A quotient of integers is known to be one.
    pub(crate) fn exact_quotient(&self, divisor: &Scalar) -> Scalar {
        let integer =
            |scalar: &'_ Scalar| scalar.as_number().and_then(Rational::as_integer).is_some();
        match self.as_number().zip(divisor.as_number()) {
            _ if divisor.as_number().is_some_and(Rational::is_one) => self.clone(),
            Some((a, b)) if integer(self) && integer(divisor) => {
                (a.numerator() / b.numerator()).into()
            }
            _ => self
                .to_polynomial()
                .exact_quotient(&divisor.to_polynomial())
                .into(),
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Rational::is_zero)
    }
}

impl<T: Into<Rational>> From<T> for Scalar {
    #[inline]
    fn from(number: T) -> Self {
        Scalar {
            repr: Repr::Number(number.into()),
        }
    }
}

impl From<Polynomial> for Scalar {
    fn from(polynomial: Polynomial) -> Self {
        match polynomial.as_constant() {
            Some(number) => number.into(),
            None => Scalar {
                repr: Repr::Polynomial(Arc::new(polynomial)),
            },
        }
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $is_neutral:ident),*) => {$(
        impl $operator for &Scalar {
            type Output = Scalar;
            fn $method(self, other: &Scalar) -> Scalar {
                match (self.as_number(), other.as_number()) {
                    (None, Some(b)) if b.$is_neutral() => self.clone(),
                    (Some(a), Some(b)) => a.$method(b).into(),
                    _ => (&*self.to_polynomial()).$method(&*other.to_polynomial()).into(),
                }
            }
        }
    )*};
}
operators!(Add add is_zero, Sub sub is_zero, Mul mul is_one);
ring_operators!(Scalar);

impl Neg for &Scalar {
    type Output = Scalar;
    fn neg(self) -> Scalar {
        self * &Scalar::from(-1)
    }
}

impl std::iter::Sum for Scalar {
    fn sum<I: Iterator<Item = Scalar>>(items: I) -> Scalar {
        let mut number = Rational::ZERO;
        let mut polynomials: Option<PolynomialSum> = None;
        for item in items {
            match item.repr {
                Repr::Number(term) => number += &term,
                Repr::Polynomial(term) => polynomials
                    .get_or_insert_default()
                    .add(Arc::unwrap_or_clone(term)),
            }
        }
        let Some(mut sum) = polynomials else {
            return number.into();
        };
        if !number.is_zero() {
            sum.add(number.into());
        }
        sum.finish().into()
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_polynomial().fmt(f)
    }
}

impl FromStr for Scalar {
    type Err = Error;

    /// Reads what [`Polynomial`] does.
    fn from_str(text: &str) -> Result<Scalar, Error> {
        text.parse::<Polynomial>().map(Scalar::from)
    }
}
