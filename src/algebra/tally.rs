//! Sums with integer coefficients, as the kernels build them.

use std::hash::Hash;

use super::Integer;
use crate::budget::{Map, polled};

/// A sum with integer coefficients, in no special order: what the kernels take and give.
pub(crate) type IntegerSum<I> = Vec<(I, Integer)>;

/// Adds up integer multiples of keys.
pub(crate) struct Tally<K>(Map<K, Integer>);

impl<K> Default for Tally<K> {
    fn default() -> Self {
        Tally(Map::default())
    }
}

impl<K: Hash + Eq> Tally<K> {
    #[inline]
    pub fn add(&mut self, key: K, amount: &Integer) {
        *self.0.entry(key).or_default() += amount;
    }

    /// The keys whose totals are not zero.
    pub fn finish(self) -> IntegerSum<K> {
        polled(self.0).filter(|(_, total)| !total.is_zero()).collect()
    }
}

impl Tally<Vec<usize>> {
    /// Like `add`, but allocates only for a new key.
    #[inline]
    pub fn add_slice(&mut self, key: &[usize], amount: &Integer) {
        match self.0.get_mut(key) {
            Some(total) => *total += amount,
            None => drop(self.0.insert(key.to_vec(), amount.clone())),
        }
    }
}

/// A coefficient for a kernel that tries machine words first, and starts again with [`Integer`] if they overflow.
pub(crate) trait Count: Clone + Send + Sync + Into<Integer> {
    fn of(value: &Integer) -> Option<Self>;
    fn add(&mut self, other: &Self) -> Option<()>;
    fn negated(&self) -> Self;
    fn is_zero(&self) -> bool;
}

/// `i64::MIN` counts as an overflow, so that negation is safe.
impl Count for i64 {
    fn of(value: &Integer) -> Option<i64> {
        value.to_i64().filter(|&word| word != i64::MIN)
    }
    #[inline]
    fn add(&mut self, other: &i64) -> Option<()> {
        self.checked_add(*other).filter(|&sum| sum != i64::MIN).map(|sum| *self = sum)
    }
    #[inline]
    fn negated(&self) -> i64 {
        self.wrapping_neg()
    }
    #[inline]
    fn is_zero(&self) -> bool {
        *self == 0
    }
}

impl Count for Integer {
    fn of(value: &Integer) -> Option<Integer> {
        Some(value.clone())
    }
    fn add(&mut self, other: &Integer) -> Option<()> {
        *self += other;
        Some(())
    }
    fn negated(&self) -> Integer {
        -self
    }
    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }
}
