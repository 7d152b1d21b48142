//! Integers that live in a machine word until they outgrow it.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Rem, Sub, SubAssign};

use num_bigint::{BigInt, BigUint, ParseBigIntError, Sign};
use num_traits::{Num, One, ToPrimitive, Zero};

use crate::budget::{self, poll};

/// An exact integer. Like the primitive types, `/` and `%` truncate, and panic on a zero divisor.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` never holds a value that fits `Small`, so the derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}
use Repr::{Big, Small};

/// Decimal conversion is split into halves above this many digits, to be fast and to poll.
const DIGITS_AT_ONCE: usize = 4000;

impl Integer {
    pub const ZERO: Integer = Integer(Small(0));
    pub const ONE: Integer = Integer(Small(1));

    /// 1 for an even exponent and -1 for an odd one.
    pub fn sign_power(exponent: usize) -> Integer {
        Integer(Small(if exponent.is_multiple_of(2) { 1 } else { -1 }))
    }

    /// Reads a run of ASCII digits.
    pub fn from_digits(digits: &str) -> Option<Integer> {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        if let Ok(small) = digits.parse::<i64>() {
            return Some(small.into());
        }
        if digits.len() <= DIGITS_AT_ONCE {
            return digits.parse::<BigInt>().ok().map(Integer::from);
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let scale = Integer::from(10).pow(&low.len().into());
        Some(Integer::from_digits(high)? * scale + Integer::from_digits(low)?)
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(value) => Some(value),
            Big(_) => None,
        }
    }

    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(value) => Some((*value).into()),
            Big(value) => value.to_i128(),
        }
    }

    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_i64().and_then(|value| value.try_into().ok())
    }

    /// The value of a nonnegative integer, or `usize::MAX` if it is larger: a size to show to the budget.
    pub(crate) fn saturating_usize(&self) -> usize {
        self.to_usize().unwrap_or(usize::MAX)
    }

    pub fn to_big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(value) => Cow::Owned(BigInt::from(*value)),
            Big(value) => Cow::Borrowed(value),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(value) => *value < 0,
            Big(value) => value.sign() == Sign::Minus,
        }
    }

    pub fn abs(&self) -> Integer {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The number of bits in the absolute value.
    pub fn bits(&self) -> usize {
        match &self.0 {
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
            return if num_integer::Integer::is_even(exponent) {
                self.abs()
            } else {
                self.clone()
            };
        }
        let exponent = exponent.abs().saturating_usize();
        budget::reserve_bits(self.log2() * exponent as f64);
        (0..usize::BITS - exponent.leading_zeros())
            .rev()
            .fold(Integer::ONE, |power, bit| {
                let square = &power * &power;
                if exponent >> bit & 1 == 1 {
                    square * self
                } else {
                    square
                }
            })
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        *self += &(a * b);
    }

    /// The greatest common divisor, never negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => num_integer::gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            _ => super::gcd::lehmer(
                self.abs().to_big().into_owned(),
                other.abs().to_big().into_owned(),
            )
            .into(),
        }
    }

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
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Big(big), Small(small)) | (Small(small), Big(big)) => (&**big * *small).into(),
            (Big(a), Big(b)) => (&**a * &**b).into(),
        }
    }

    /// Adds in place, reusing a big integer's buffer.
    #[cold]
    fn add_slowly(&mut self, other: &Integer) {
        poll();
        let Big(sum) = &mut self.0 else {
            *self = self.slowly(other, |a, b| a + b);
            return;
        };
        match &other.0 {
            Small(small) => **sum += *small,
            Big(big) => **sum += &**big,
        }
        if let Some(small) = sum.to_i64() {
            self.0 = Small(small);
        }
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        budget::reserve_bits(value.bits() as f64);
        Integer(value.to_i64().map_or_else(|| Big(Box::new(value)), Small))
    }
}

macro_rules! from_primitive {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(value: $type) -> Self {
                Integer(i64::try_from(value).map_or_else(|_| Big(Box::new(value.into())), Small))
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
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Integer(Small(result));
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
        if let (Small(a), Small(b)) = (&mut self.0, &other.0)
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
        *self = &*self - other;
    }
}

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
        match (&self.0, &other.0) {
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
        budget::polled(items).for_each(|item| total += &item);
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

/// Appends the digits of `value`, padded with zeros to `width`. `powers[i]` is `10^(DIGITS_AT_ONCE << i)`.
fn write_decimal(value: &BigUint, width: usize, powers: &[BigUint], text: &mut String) {
    poll();
    let Some((power, smaller)) = powers.split_last() else {
        return text.push_str(&format!("{value:0width$}"));
    };
    if width == 0 && value < power {
        return write_decimal(value, 0, smaller, text);
    }
    let low_width = DIGITS_AT_ONCE << smaller.len();
    let (high, low) = num_integer::Integer::div_rem(value, power);
    write_decimal(&high, width.saturating_sub(low_width), smaller, text);
    write_decimal(&low, low_width, smaller, text);
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let big = match &self.0 {
            Small(small) => return small.fmt(f),
            Big(big) if big.bits() < 3 * DIGITS_AT_ONCE as u64 => return big.fmt(f),
            Big(big) => big,
        };
        let mut powers = vec![BigUint::from(10u8).pow(DIGITS_AT_ONCE as u32)];
        while let Some(last) = powers
            .last()
            .filter(|last| 2 * last.bits() - 1 <= big.bits())
        {
            poll();
            powers.push(last * last);
        }
        let mut text = String::new();
        write_decimal(big.magnitude(), 0, &powers, &mut text);
        f.pad_integral(!self.is_negative(), "", &text)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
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
