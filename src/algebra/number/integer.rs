//! Integers that live in a machine word until they outgrow it.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Sub, SubAssign};

use num_bigint::{BigInt, ParseBigIntError, Sign};
use num_traits::{Num, One, ToPrimitive, Zero};

use crate::algebra::operators::{by_value, in_place};
use crate::budget::{self, poll};

/// An exact integer. Like the primitive types, `/` and `%` truncate, and panic on a zero divisor.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer {
    repr: Repr,
}

/// `Big` never holds a value that fits `Small`, so the derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}
use Repr::{Big, Small};

impl Integer {
    /// 0.
    pub const ZERO: Integer = Integer::small(0);
    /// 1.
    pub const ONE: Integer = Integer::small(1);

    #[inline]
    const fn small(value: i64) -> Integer {
        Integer { repr: Small(value) }
    }

    /// 1 for an even exponent and -1 for an odd one.
    pub fn sign_power(exponent: usize) -> Integer {
        Integer::small(if exponent.is_multiple_of(2) { 1 } else { -1 })
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.repr {
            Small(value) => Some(value),
            Big(_) => None,
        }
    }

    /// The value, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        match &self.repr {
            Small(value) => Some((*value).into()),
            Big(value) => value.to_i128(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_i64().and_then(|value| value.try_into().ok())
    }

    /// The value of a nonnegative integer, or `usize::MAX` if it is larger: a size to show to the
    /// budget.
    pub(crate) fn saturating_usize(&self) -> usize {
        self.to_usize().unwrap_or(usize::MAX)
    }

    /// The value as num-bigint's type.
    pub fn to_big(&self) -> Cow<'_, BigInt> {
        match &self.repr {
            Small(value) => Cow::Owned(BigInt::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.repr, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.repr, Small(1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.repr {
            Small(value) => *value < 0,
            Big(value) => value.sign() == Sign::Minus,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Integer {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The number of bits in the absolute value.
    pub fn bits(&self) -> usize {
        match &self.repr {
            Small(value) => 64 - value.unsigned_abs().leading_zeros() as usize,
            Big(value) => value.bits() as usize,
        }
    }

    /// The base-2 logarithm of the absolute value, nearly.
    pub(crate) fn log2(&self) -> f64 {
        self.to_i64().map_or(self.bits() as f64 - 1.0, |small| {
            (small.unsigned_abs().max(1) as f64).log2()
        })
    }

    /// Raises to the power `|exponent|`, with `0^0 = 1`.
    pub fn pow(&self, exponent: &Integer) -> Integer {
        if self.bits() <= 1 && !exponent.is_zero() {
            let even = num_integer::Integer::is_even(exponent);
            return if even { self.abs() } else { self.clone() };
        }
        let exponent = exponent.abs().saturating_usize();
        budget::reserve_bits(self.log2() * exponent as f64);
        let mut power = Integer::ONE;
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        power
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        *self += &(a * b);
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (&self.repr, &other.repr) {
            (Small(a), Small(b)) => num_integer::gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => super::gcd::lehmer(
                self.abs().to_big().into_owned(),
                other.abs().to_big().into_owned(),
            )
            .into(),
        }
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &Integer) -> Integer {
        if self.is_zero() || other.is_zero() {
            Integer::ZERO
        } else {
            (self / &self.gcd(other) * other).abs()
        }
    }

    #[cold]
    fn slowly(&self, other: &Integer, operation: impl Fn(&BigInt, &BigInt) -> BigInt) -> Integer {
        poll();
        operation(&self.to_big(), &other.to_big()).into()
    }

    #[cold]
    fn multiply_slowly(&self, other: &Integer) -> Integer {
        poll();
        budget::reserve_bits((self.bits() + other.bits()) as f64 - 1.0);
        match (&self.repr, &other.repr) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Big(big), Small(small)) | (Small(small), Big(big)) => (&**big * *small).into(),
            (Big(a), Big(b)) => (&**a * &**b).into(),
        }
    }

    /// Adds in place, reusing a big integer's buffer.
    #[inline(never)]
    fn add_slowly(&mut self, other: &Integer) {
        poll();
        let Big(sum) = &mut self.repr else {
            *self = self.slowly(other, |a, b| a + b);
            return;
        };
        match &other.repr {
            Small(small) => **sum += *small,
            // Its size grows, so it does not come back into a word.
            Big(big) if big.sign() == sum.sign() => {
                let (sign, mut magnitude) = std::mem::take(&mut **sum).into_parts();
                magnitude += big.magnitude();
                **sum = BigInt::from_biguint(sign, magnitude);
                return;
            }
            Big(big) => **sum += &**big,
        }
        if let Some(small) = sum.to_i64() {
            self.repr = Small(small);
        }
    }

    #[inline(never)]
    fn subtract_slowly(&mut self, other: &Integer) {
        poll();
        let (Big(difference), Big(big)) = (&mut self.repr, &other.repr) else {
            *self = &*self - other;
            return;
        };
        **difference -= &**big;
        if let Some(small) = difference.to_i64() {
            self.repr = Small(small);
        }
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        budget::reserve_bits(value.bits() as f64);
        let repr = value.to_i64().map_or_else(|| Big(Box::new(value)), Small);
        Integer { repr }
    }
}

macro_rules! from_primitive {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(value: $type) -> Self {
                let repr = i64::try_from(value).map_or_else(|_| Big(Box::new(value.into())), Small);
                Integer { repr }
            }
        }
    )*};
}
from_primitive!(i32, i64, i128, u64, u128, usize);

macro_rules! operator {
    ($operator:ident $method:ident $checked:ident, $slow:expr) => {
        impl $operator for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                if let (Small(a), Small(b)) = (&self.repr, &other.repr)
                    && let Some(result) = a.$checked(*b)
                {
                    return Integer::small(result);
                }
                $slow(self, other)
            }
        }
    };
}
operator!(Add add checked_add, |a, b| Integer::slowly(a, b, |a, b| a + b));
operator!(Sub sub checked_sub, |a, b| Integer::slowly(a, b, |a, b| a - b));
operator!(Mul mul checked_mul, Integer::multiply_slowly);
operator!(Div div checked_div, |a, b| Integer::slowly(a, b, |a, b| a / b));
operator!(Rem rem checked_rem, |a, b| Integer::slowly(a, b, |a, b| a % b));
by_value!(Integer: Add add, Sub sub, Mul mul, Div div, Rem rem);

impl AddAssign<&Integer> for Integer {
    #[inline]
    fn add_assign(&mut self, other: &Integer) {
        if let (Small(a), Small(b)) = (&mut self.repr, &other.repr)
            && let Some(sum) = a.checked_add(*b)
        {
            *a = sum;
        } else {
            self.add_slowly(other);
        }
    }
}

impl SubAssign<&Integer> for Integer {
    #[inline]
    fn sub_assign(&mut self, other: &Integer) {
        if let (Small(a), Small(b)) = (&mut self.repr, &other.repr)
            && let Some(difference) = a.checked_sub(*b)
        {
            *a = difference;
        } else {
            self.subtract_slowly(other);
        }
    }
}

in_place!(Integer: MulAssign mul_assign *);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -&self
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.repr, &other.repr) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Integer {
    #[inline]
    fn default() -> Self {
        Integer::ZERO
    }
}

impl std::iter::Sum for Integer {
    fn sum<I: Iterator<Item = Integer>>(items: I) -> Integer {
        let mut total = Integer::ZERO;
        for item in budget::polled(items) {
            total += &item;
        }
        total
    }
}

impl std::iter::Product for Integer {
    /// Multiplies in a balanced tree, so that the large factors meet last.
    fn product<I: Iterator<Item = Integer>>(items: I) -> Integer {
        itertools::Itertools::tree_reduce(budget::polled(items), |a, b| a * b)
            .unwrap_or(Integer::ONE)
    }
}

// The traits below let num-rational build fractions on this type.

impl Zero for Integer {
    fn zero() -> Self {
        Integer::ZERO
    }
    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }
}

impl One for Integer {
    fn one() -> Self {
        Integer::ONE
    }
}

impl Num for Integer {
    type FromStrRadixErr = ParseBigIntError;
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseBigIntError> {
        BigInt::from_str_radix(text, radix).map(Integer::from)
    }
}

impl num_integer::Integer for Integer {
    fn div_floor(&self, other: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(other);
        let rounded_up = !remainder.is_zero() && remainder.is_negative() != other.is_negative();
        if rounded_up {
            quotient - Integer::ONE
        } else {
            quotient
        }
    }
    fn mod_floor(&self, other: &Self) -> Self {
        let remainder = self % other;
        let wrong_sign = !remainder.is_zero() && remainder.is_negative() != other.is_negative();
        if wrong_sign {
            remainder + other
        } else {
            remainder
        }
    }
    fn gcd(&self, other: &Self) -> Self {
        Integer::gcd(self, other)
    }
    fn lcm(&self, other: &Self) -> Self {
        Integer::lcm(self, other)
    }
    fn is_multiple_of(&self, other: &Self) -> bool {
        if other.is_zero() {
            self.is_zero()
        } else {
            (self % other).is_zero()
        }
    }
    fn is_even(&self) -> bool {
        self.is_multiple_of(&2.into())
    }
    fn is_odd(&self) -> bool {
        !self.is_even()
    }
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        let quotient = self / other;
        let remainder = self - &(&quotient * other);
        (quotient, remainder)
    }
}
