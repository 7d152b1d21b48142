//! Running sums of products, in the narrowest type that a bound on the total allows.

use std::marker::PhantomData;

use num_bigint::BigInt;

use super::Coefficients;
use crate::algebra::Integer;
use crate::algebra::number::words::{self, Signed};

/// The machine-word implementations do not check for overflow: the caller has bounded the total.
pub(super) trait Accumulator: Clone + Default + PartialEq + Send + Sync {
    type Factor: Clone + Send + Sync;

    /// About how long a product takes, beside one of words.
    const COST: usize = 1;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    fn push_to(self, column: &mut Coefficients);
}

impl Accumulator for i64 {
    type Factor = i64;
    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self = self.wrapping_add(a.wrapping_mul(*b));
    }
    #[inline]
    fn push_to(self, column: &mut Coefficients) {
        column.push_word(self);
    }
}

impl Accumulator for i128 {
    type Factor = i64;
    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self = self.wrapping_add(i128::from(*a).wrapping_mul(i128::from(*b)));
    }
    #[inline]
    fn push_to(self, column: &mut Coefficients) {
        column.push_double(self);
    }
}

/// Three words, `low + wraps * 2^128`: enough for any sum of products of one-word factors.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Triple {
    low: i128,
    wraps: i64,
}

impl Accumulator for Triple {
    type Factor = i64;
    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        let product = i128::from(*a).wrapping_mul(i128::from(*b));
        let (low, wrapped) = self.low.overflowing_add(product);
        self.low = low;
        if wrapped {
            self.wraps += if product < 0 { -1 } else { 1 };
        }
    }
    fn push_to(self, column: &mut Coefficients) {
        match self.wraps {
            0 => column.push_double(self.low),
            wraps => column.push(((BigInt::from(wraps) << 128u32) + self.low).into()),
        }
    }
}

impl Accumulator for Integer {
    type Factor = Integer;
    #[inline]
    fn add_product(&mut self, a: &Integer, b: &Integer) {
        Integer::add_product(self, a, b);
    }
    fn push_to(self, column: &mut Coefficients) {
        column.push(self);
    }
}

/// Any number of words in two's complement. They are allocated once, and not for each product.
#[derive(Clone, Default)]
pub(super) struct Long<'a> {
    words: Vec<u64>,
    factors: PhantomData<Signed<'a>>,
}

impl PartialEq for Long<'_> {
    /// It is only ever compared with 0.
    fn eq(&self, other: &Self) -> bool {
        self.words.iter().chain(&other.words).all(|&word| word == 0)
    }
}

impl<'a> Accumulator for Long<'a> {
    type Factor = Signed<'a>;
    const COST: usize = 32;

    #[inline]
    fn add_product(&mut self, a: &Signed, b: &Signed) {
        /// From this many words in each factor, num-bigint has better ways to multiply.
        const MANY: usize = 64;
        // One spare word takes the sign and the carries of all the products.
        let len = a.magnitude.len() + b.magnitude.len() + 1;
        if self.words.len() < len {
            self.words.resize(len, words::sign_word(&self.words));
        }
        let product;
        let mut short = a.magnitude;
        let mut long = b.magnitude;
        if short.len() > long.len() {
            std::mem::swap(&mut short, &mut long);
        }
        if short.len() >= MANY {
            crate::budget::poll();
            product = (words::to_big(short) * words::to_big(long)).to_u64_digits();
            short = &[1];
            long = &product;
        }
        if a.is_negative == b.is_negative {
            words::add_product::<false>(&mut self.words, short, long);
        } else {
            words::add_product::<true>(&mut self.words, short, long);
        }
    }

    fn push_to(mut self, column: &mut Coefficients) {
        column.push(words::signed(&mut self.words));
    }
}
