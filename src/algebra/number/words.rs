//! Integers as rows of machine words, the least significant first, for kernels that must not
//! allocate.

use num_bigint::{BigInt, BigUint, Sign};
use smallvec::SmallVec;

use super::Integer;

pub(crate) fn append_magnitude(integer: &Integer, words: &mut Vec<u64>) {
    match integer.to_i64() {
        Some(small) => words.push(small.unsigned_abs()),
        None => words.extend(integer.to_big().iter_u64_digits()),
    }
}

pub(crate) fn twos_complement(integer: &Integer, len: usize) -> Vec<u64> {
    let mut words = Vec::new();
    append_magnitude(integer, &mut words);
    words.resize(len, 0);
    if integer.is_negative() {
        negate(&mut words);
    }
    words
}

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}

/// The word that would extend a number in two's complement.
#[inline]
pub(crate) fn sign_word(words: &[u64]) -> u64 {
    words.last().map_or(0, |&top| (top as i64 >> 63) as u64)
}

pub(crate) fn to_big(magnitude: &[u64]) -> BigUint {
    let mut halves = SmallVec::<[u32; 64]>::from_elem(0, 2 * magnitude.len());
    for (pair, &word) in halves.chunks_exact_mut(2).zip(magnitude) {
        pair[0] = word as u32;
        pair[1] = (word >> 32) as u32;
    }
    BigUint::from_slice(&halves)
}

/// Reads two's complement, and may spoil the words.
#[inline]
pub(crate) fn signed(words: &mut [u64]) -> Integer {
    let extension = sign_word(&words[..1]);
    if words[1..].iter().all(|&word| word == extension) {
        return (words[0] as i64).into();
    }
    let mut sign = Sign::Plus;
    if sign_word(words) != 0 {
        sign = Sign::Minus;
        negate(words);
    }
    BigInt::from_biguint(sign, to_big(words)).into()
}

/// Adds `a * b` to a number in two's complement that has room for it, or subtracts that.
#[inline]
pub(crate) fn add_product<const SUBTRACT: bool>(total: &mut [u64], a: &[u64], b: &[u64]) {
    let step = |word: &mut u64, change: u64| {
        let passed;
        (*word, passed) = if SUBTRACT {
            word.overflowing_sub(change)
        } else {
            word.overflowing_add(change)
        };
        u64::from(passed)
    };
    for (shift, &factor) in a.iter().enumerate() {
        let (row, above) = total[shift..].split_at_mut(b.len());
        let mut carry = 0u64;
        for (word, &other) in row.iter_mut().zip(b) {
            let (low, high) = factor.carrying_mul(other, carry);
            carry = high.wrapping_add(step(word, low));
        }
        for word in above {
            carry = step(word, carry);
            if carry == 0 {
                break;
            }
        }
    }
}

/// Many integers in one allocation.
#[derive(Default)]
pub(crate) struct Magnitudes {
    words: Vec<u64>,
    /// Where each one ends, and whether it is negative.
    ends: Vec<(usize, bool)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Signed<'a> {
    pub is_negative: bool,
    pub magnitude: &'a [u64],
}

impl Magnitudes {
    pub fn push(&mut self, integer: &Integer) {
        append_magnitude(integer, &mut self.words);
        self.ends.push((self.words.len(), integer.is_negative()));
    }

    pub fn push_double(&mut self, number: i128) {
        let magnitude = number.unsigned_abs();
        self.words.push(magnitude as u64);
        if magnitude >> 64 != 0 {
            self.words.push((magnitude >> 64) as u64);
        }
        self.ends.push((self.words.len(), number < 0));
    }

    pub fn iter(&self) -> impl Iterator<Item = Signed<'_>> {
        let mut start = 0;
        self.ends.iter().map(move |&(end, is_negative)| Signed {
            is_negative,
            magnitude: &self.words[std::mem::replace(&mut start, end)..end],
        })
    }
}
