//! Running sums of products, in the narrowest type that a bound on the total allows.

use num_bigint::BigInt;

use super::Coefficients;
use crate::algebra::Integer;

/// The machine-word implementations do not check for overflow: the caller has bounded the total.
pub(super) trait Accumulator: Clone + Default + PartialEq + Send + Sync {
    type Factor: Clone + Send + Sync;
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
        column.push(self.into());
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
