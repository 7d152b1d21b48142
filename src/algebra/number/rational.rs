//! Rational numbers, with integers kept inline.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use num_rational::Ratio;

use super::Integer;
use crate::algebra::operators::ring_operators;
use crate::{Error, Result};

/// An exact rational number in lowest terms.
#[derive(Clone)]
pub struct Rational {
    repr: Repr,
}

#[derive(Clone)]
enum Repr {
    Whole(Integer),
    Fraction(Box<Ratio<Integer>>),
}
use Repr::{Fraction, Whole};

static ONE: Integer = Integer::ONE;

impl Rational {
    /// 0.
    pub const ZERO: Rational = Rational {
        repr: Whole(Integer::ZERO),
    };
    /// 1.
    pub const ONE: Rational = Rational {
        repr: Whole(Integer::ONE),
    };

    /// The fraction in lowest terms. The denominator may not be 0.
    pub fn new(numerator: Integer, denominator: Integer) -> Result<Rational> {
        if denominator.is_zero() {
            Err(Error::DivisionByZero)
        } else {
            Ok(Rational::over(numerator, &denominator))
        }
    }

    /// The fraction with a denominator that is known not to be zero.
    #[inline]
    pub(crate) fn over(numerator: Integer, denominator: &Integer) -> Rational {
        if denominator.is_one() {
            numerator.into()
        } else {
            Ratio::new(numerator, denominator.clone()).into()
        }
    }

    /// The numerator in lowest terms, which carries the sign.
    #[inline]
    pub fn numerator(&self) -> &Integer {
        match &self.repr {
            Whole(value) => value,
            Fraction(ratio) => ratio.numer(),
        }
    }

    /// The denominator in lowest terms, which is positive.
    #[inline]
    pub fn denominator(&self) -> &Integer {
        match &self.repr {
            Whole(_) => &ONE,
            Fraction(ratio) => ratio.denom(),
        }
    }

    /// The integer that this is, if it is one.
    #[inline]
    pub fn as_integer(&self) -> Option<&Integer> {
        match &self.repr {
            Whole(value) => Some(value),
            Fraction(_) => None,
        }
    }

    pub(crate) fn as_integer_mut(&mut self) -> Option<&mut Integer> {
        match &mut self.repr {
            Whole(integer) => Some(integer),
            Fraction(_) => None,
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator().is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.as_integer().is_some_and(Integer::is_one)
    }

    /// Whether this is below 0.
    pub fn is_negative(&self) -> bool {
        self.numerator().is_negative()
    }

    /// The absolute value.
    pub fn abs(&self) -> Rational {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The largest integer that is not above this.
    pub fn floor(&self) -> Integer {
        num_integer::Integer::div_floor(self.numerator(), self.denominator())
    }

    /// One over this, which may not be 0.
    pub fn reciprocal(&self) -> Result<Rational> {
        if self.is_zero() {
            Err(Error::DivisionByZero)
        } else {
            Ok(self.ratio().recip().into())
        }
    }

    /// The quotient. The divisor may not be 0.
    pub fn divide(&self, divisor: &Rational) -> Result<Rational> {
        Ok(self * &divisor.reciprocal()?)
    }

    /// The power, with `0^0 = 1`. There is no negative power of 0.
    pub fn pow(&self, exponent: &Integer) -> Result<Rational> {
        let power = self.pow_unsigned(exponent);
        if exponent.is_negative() {
            power.reciprocal()
        } else {
            Ok(power)
        }
    }

    /// Raises to the power `|exponent|`.
    pub(crate) fn pow_unsigned(&self, exponent: &Integer) -> Rational {
        Ratio::new_raw(
            self.numerator().pow(exponent),
            self.denominator().pow(exponent),
        )
        .into()
    }

    /// The integer `self * multiple`, where `multiple` is a multiple of the denominator.
    pub(crate) fn cleared_by(&self, multiple: &Integer) -> Integer {
        self.numerator() * &(multiple / self.denominator())
    }

    fn ratio(&self) -> Cow<'_, Ratio<Integer>> {
        match &self.repr {
            Whole(value) => Cow::Owned(Ratio::from_integer(value.clone())),
            Fraction(ratio) => Cow::Borrowed(ratio),
        }
    }
}

impl From<Ratio<Integer>> for Rational {
    fn from(ratio: Ratio<Integer>) -> Self {
        if ratio.denom().is_one() {
            let (numerator, _) = ratio.into_raw();
            return numerator.into();
        }
        Rational {
            repr: Fraction(Box::new(ratio)),
        }
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(value: T) -> Self {
        Rational {
            repr: Whole(value.into()),
        }
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: &Rational) -> Rational {
                match (&self.repr, &other.repr) {
                    (Whole(a), Whole(b)) => a.$method(b).into(),
                    _ => (&*self.ratio()).$method(&*other.ratio()).into(),
                }
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);
ring_operators!(Rational);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Ratio::new_raw(-self.numerator(), self.denominator().clone()).into()
    }
}

// `Ratio` compares and hashes by a recursive continued fraction, which a large value would overflow
// the stack with.
impl PartialEq for Rational {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.repr, &other.repr) {
            (Whole(a), Whole(b)) => a.cmp(b),
            _ => (self.numerator() * other.denominator())
                .cmp(&(other.numerator() * self.denominator())),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.repr {
            Whole(value) => value.fmt(f),
            Fraction(ratio) => write!(f, "{}/{}", ratio.numer(), ratio.denom()),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Rational {
    type Err = Error;

    /// Reads `-3` or `-3/4`.
    fn from_str(text: &str) -> Result<Rational> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        Rational::new(numerator.parse()?, denominator.parse()?)
    }
}
