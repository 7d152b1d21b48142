//! Integers as decimal text. A long one is split into halves, to be fast and to poll.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use super::Integer;
use crate::Error;
use crate::budget::poll;
use crate::error::unreadable;

/// The most digits that are converted without splitting.
const DIGITS_AT_ONCE: usize = 4000;

impl Integer {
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
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal digits with an optional `-`.
    fn from_str(text: &str) -> Result<Integer, Error> {
        let integer = match text.trim().strip_prefix('-') {
            Some(digits) => Integer::from_digits(digits).map(|magnitude| -magnitude),
            None => Integer::from_digits(text.trim()),
        };
        integer.ok_or_else(|| unreadable(text, "an integer such as -12"))
    }
}

/// Appends the digits of `value`, padded with zeros to `width`. `powers[i]` is
/// `10^(DIGITS_AT_ONCE << i)`.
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
        if let Some(small) = self.to_i64() {
            return small.fmt(f);
        }
        let big = self.to_big();
        if big.bits() < 3 * DIGITS_AT_ONCE as u64 {
            return big.fmt(f);
        }
        let mut powers = vec![BigUint::from(10u8).pow(DIGITS_AT_ONCE as u32)];
        while let Some(last) = powers.last()
            && 2 * last.bits() - 1 <= big.bits()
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
