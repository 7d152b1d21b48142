//! Numbers, which remember how they were typed: `422` may yet turn out to be a partition, and
//! `422/211` a skew shape.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Shared, Value};
use crate::algebra::{Integer, Rational};

#[derive(Clone)]
pub enum Number {
    /// A computed integer that fits a machine word.
    Small(i64),
    /// A short run of typed digits.
    Digits(ShortDigits),
    /// Any other computed number.
    Large(Shared<Rational>),
    Spelt(Arc<Spelt>),
}

/// The value above the number of digits, in one word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShortDigits {
    packed: i64,
}

impl ShortDigits {
    const MOST: usize = 17;
    const LENGTH_BITS: u32 = 5;

    fn new(digits: &str) -> Option<ShortDigits> {
        if !(1..=Self::MOST).contains(&digits.len()) {
            return None;
        }
        let mut value = 0;
        for digit in digits.chars() {
            value = 10 * value + i64::from(digit.to_digit(10)?);
        }
        Some(ShortDigits {
            packed: value << Self::LENGTH_BITS | digits.len() as i64,
        })
    }

    #[inline]
    pub fn value(self) -> i64 {
        self.packed >> Self::LENGTH_BITS
    }

    fn len(self) -> usize {
        self.packed as usize % (1 << Self::LENGTH_BITS)
    }
}

/// A typed number that needs more than a word.
pub struct Spelt {
    value: Rational,
    spelling: Spelling,
}

enum Spelling {
    Digits(Box<str>),
    Quotient(Quotient),
}

/// One run of digits over another, which in a shape's place is a skew shape.
pub struct Quotient {
    pub top: Value,
    pub bottom: Value,
    /// Whether both were typed on the spot, so that the reader has seen them.
    pub literal: bool,
}

impl Number {
    #[inline]
    pub fn value(&self) -> Cow<'_, Rational> {
        match self {
            Number::Small(value) => Cow::Owned((*value).into()),
            Number::Digits(digits) => Cow::Owned(digits.value().into()),
            Number::Large(value) => Cow::Borrowed(value),
            Number::Spelt(spelt) => Cow::Borrowed(&spelt.value),
        }
    }

    #[inline]
    pub fn as_small(&self) -> Option<i64> {
        match self {
            Number::Small(value) => Some(*value),
            Number::Digits(digits) => Some(digits.value()),
            Number::Large(_) => None,
            Number::Spelt(spelt) => spelt.value.as_integer()?.to_i64(),
        }
    }

    fn add_slowly(&mut self, more: &Number) {
        let more = &*more.value();
        if let Number::Large(total) = self
            && let Some(total) = Shared::get_mut(total).and_then(Rational::as_integer_mut)
            && let Some(more) = more.as_integer()
        {
            *total += more;
            if let Some(small) = total.to_i64() {
                *self = Number::Small(small);
            }
        } else {
            *self = (&*self.value() + more).into();
        }
    }

    fn spelling(&self) -> Option<&Spelling> {
        let Number::Spelt(spelt) = self else {
            return None;
        };
        Some(&spelt.spelling)
    }

    /// The digits as they were typed.
    pub fn digits(&self) -> Option<Cow<'_, str>> {
        if let Number::Digits(digits) = self {
            return Some(format!("{:01$}", digits.value(), digits.len()).into());
        }
        match self.spelling()? {
            Spelling::Digits(digits) => Some(Cow::Borrowed(digits)),
            Spelling::Quotient(_) => None,
        }
    }

    /// Whether it was typed with a leading zero, which its value does not show.
    #[inline]
    pub fn is_padded(&self) -> bool {
        match self {
            Number::Digits(digits) => {
                digits.len() > 1 && digits.value() < 10i64.pow(digits.len() as u32 - 1)
            }
            Number::Spelt(_) => self.digits().is_some_and(|digits| digits.starts_with('0')),
            Number::Small(_) | Number::Large(_) => false,
        }
    }
}

impl From<Rational> for Number {
    #[inline]
    fn from(value: Rational) -> Number {
        match value.as_integer().and_then(Integer::to_i64) {
            Some(small) => Number::Small(small),
            None => Number::Large(Shared::new(value)),
        }
    }
}

impl Value {
    #[inline]
    pub const fn small(value: i64) -> Value {
        Value::Number(Number::Small(value))
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        matches!(self, Value::Number(number) if match number {
            Number::Small(_) | Number::Digits(_) => true,
            Number::Large(large) => large.as_integer().is_some(),
            Number::Spelt(spelt) => spelt.value.as_integer().is_some(),
        })
    }

    /// Adds one integer to another, in place if nothing shares it. A stop leaves it as it was.
    #[inline]
    pub fn add_integer(&mut self, more: &Value) {
        let (Value::Number(total), Value::Number(more)) = (self, more) else {
            unreachable!("both are integers")
        };
        if let Number::Small(total) = total
            && let Some(sum) = more.as_small().and_then(|more| total.checked_add(more))
        {
            *total = sum;
        } else {
            total.add_slowly(more);
        }
    }

    /// The value of a run of ASCII digits.
    pub fn word(digits: &str) -> Option<Value> {
        if let Some(short) = ShortDigits::new(digits) {
            return Some(Value::Number(Number::Digits(short)));
        }
        let value = Integer::from_digits(digits)?.into();
        Some(Value::spelt(value, Spelling::Digits(digits.into())))
    }

    pub(super) fn quotient(value: Rational, quotient: Quotient) -> Value {
        Value::spelt(value, Spelling::Quotient(quotient))
    }

    fn spelt(value: Rational, spelling: Spelling) -> Value {
        Value::Number(Number::Spelt(Arc::new(Spelt { value, spelling })))
    }

    /// Whether this is a run of typed digits.
    pub fn is_digits(&self) -> bool {
        let Value::Number(number) = self else {
            return false;
        };
        matches!(number, Number::Digits(_))
            || matches!(number.spelling(), Some(Spelling::Digits(_)))
    }

    /// The digits as they were typed.
    pub fn as_digits(&self) -> Option<Cow<'_, str>> {
        let Value::Number(number) = self else {
            return None;
        };
        number.digits()
    }

    pub fn as_quotient(&self) -> Option<&Quotient> {
        let Value::Number(number) = self else {
            return None;
        };
        match number.spelling()? {
            Spelling::Quotient(quotient) => Some(quotient),
            Spelling::Digits(_) => None,
        }
    }

    /// The entries of a run of typed digits.
    pub fn typed_entries(&self) -> Option<Vec<usize>> {
        let digits = self.as_digits()?;
        Some(
            digits
                .bytes()
                .map(|digit| usize::from(digit - b'0'))
                .collect(),
        )
    }

    /// The entries of a digit word. A computed number has entries only if it is one digit, where
    /// both readings agree.
    pub fn digit_entries(&self) -> Option<Vec<usize>> {
        if let Value::Number(Number::Small(digit @ 0..10)) = self {
            return Some(vec![*digit as usize]);
        }
        self.typed_entries()
    }
}
