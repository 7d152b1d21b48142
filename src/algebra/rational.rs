//! Rational numbers, with integers kept inline.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

use num_rational::Ratio;

use super::Integer;
use crate::{Error, Result};

/// An exact rational number in lowest terms.
#[derive(Clone)]
pub struct Rational(Repr);

#[derive(Clone)]
enum Repr {
    Whole(Integer),
    Fraction(Box<Ratio<Integer>>),
}
use Repr::{Fraction, Whole};

static ONE: Integer = Integer::ONE;

impl Rational {
    pub const ZERO: Rational = Rational(Whole(Integer::ZERO));
    pub const ONE: Rational = Rational(Whole(Integer::ONE));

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

    #[inline]
    pub fn numerator(&self) -> &Integer {
        match &self.0 {
            Whole(value) => value,
            Fraction(ratio) => ratio.numer(),
        }
    }

    #[inline]
    pub fn denominator(&self) -> &Integer {
        match &self.0 {
            Whole(_) => &ONE,
            Fraction(ratio) => ratio.denom(),
        }
    }

    #[inline]
    pub fn as_integer(&self) -> Option<&Integer> {
        match &self.0 {
            Whole(value) => Some(value),
            Fraction(_) => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator().is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.as_integer().is_some_and(Integer::is_one)
    }

    pub fn is_negative(&self) -> bool {
        self.numerator().is_negative()
    }

    pub fn abs(&self) -> Rational {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    pub fn floor(&self) -> Integer {
        num_integer::Integer::div_floor(self.numerator(), self.denominator())
    }

    pub fn reciprocal(&self) -> Result<Rational> {
        if self.is_zero() {
            Err(Error::DivisionByZero)
        } else {
            Ok(self.ratio().recip().into())
        }
    }

    pub fn divide(&self, divisor: &Rational) -> Result<Rational> {
        Ok(self * &divisor.reciprocal()?)
    }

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
        match &self.0 {
            Whole(value) => Cow::Owned(Ratio::from_integer(value.clone())),
            Fraction(ratio) => Cow::Borrowed(ratio),
        }
    }
}

impl From<Ratio<Integer>> for Rational {
    fn from(ratio: Ratio<Integer>) -> Self {
        Rational(if ratio.denom().is_one() {
            Whole(ratio.into_raw().0)
        } else {
            Fraction(Box::new(ratio))
        })
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(value: T) -> Self {
        Rational(Whole(value.into()))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: &Rational) -> Rational {
                match (&self.0, &other.0) {
                    (Whole(a), Whole(b)) => a.$method(b).into(),
                    _ => (&*self.ratio()).$method(&*other.ratio()).into(),
                }
            }
        }
        by_value!(Rational: $operator $method);
    )*};
}
operators!(Add add, Sub sub, Mul mul);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Ratio::new_raw(-self.numerator(), self.denominator().clone()).into()
    }
}

// `Ratio` compares and hashes by a recursive continued fraction, which a large value would overflow the stack with.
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
        match (&self.0, &other.0) {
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
        match &self.0 {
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
