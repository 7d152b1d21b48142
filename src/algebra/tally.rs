//! Sums with integer coefficients, or rows of them, as the kernels build them.

use std::hash::Hash;

use super::Integer;
use crate::budget::{Map, polled};

/// A sum with integer coefficients, in no special order: what the kernels take and give.
pub(crate) type IntegerSum<I> = Vec<(I, Integer)>;

/// A coefficient of a linear kernel: an integer, or a row of them that are treated alike. The
/// default is zero.
pub(crate) trait Additive: Clone + Default + Send + Sync {
    fn add_signed(&mut self, other: &Self, negative: bool);

    fn add_times(&mut self, other: &Self, factor: &Integer);
    fn is_zero(&self) -> bool;
}

impl Additive for Integer {
    #[inline]
    fn add_signed(&mut self, other: &Integer, negative: bool) {
        if negative {
            *self -= other
        } else {
            *self += other
        }
    }

    #[inline]
    fn add_times(&mut self, other: &Integer, factor: &Integer) {
        self.add_product(other, factor);
    }

    #[inline]
    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }
}

/// Adds up multiples of keys.
pub(crate) struct Tally<K, V = Integer> {
    totals: Map<K, V>,
}

impl<K, V> Default for Tally<K, V> {
    fn default() -> Self {
        Tally {
            totals: Map::default(),
        }
    }
}

impl<K: Hash + Eq, V: Additive> Tally<K, V> {
    #[inline]
    pub fn add(&mut self, key: K, amount: &V) {
        self.add_signed(key, amount, false);
    }

    #[inline]
    pub fn add_signed(&mut self, key: K, amount: &V, negative: bool) {
        self.totals
            .entry(key)
            .or_default()
            .add_signed(amount, negative);
    }

    /// The keys whose totals are not zero.
    pub fn finish(self) -> Vec<(K, V)> {
        polled(self.totals)
            .filter(|(_, total)| !total.is_zero())
            .collect()
    }
}

impl<V: Additive> Tally<Vec<usize>, V> {
    /// Like `add`, but allocates only for a new key.
    #[inline]
    pub fn add_slice(&mut self, key: &[usize], amount: &V) {
        self.total(key).add_signed(amount, false);
    }

    #[inline]
    pub fn total(&mut self, key: &[usize]) -> &mut V {
        self.totals.entry_ref(key).or_default()
    }
}
