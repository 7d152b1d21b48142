//! Sums with integer coefficients, as the kernels build them.

use std::hash::Hash;

use super::Integer;
use crate::budget::{Map, polled};

/// A sum with integer coefficients, in no special order: what the kernels take and give.
pub(crate) type IntegerSum<I> = Vec<(I, Integer)>;

/// Adds up integer multiples of keys.
pub(crate) struct Tally<K> {
    totals: Map<K, Integer>,
}

impl<K> Default for Tally<K> {
    fn default() -> Self {
        Tally {
            totals: Map::default(),
        }
    }
}

impl<K: Hash + Eq> Tally<K> {
    #[inline]
    pub fn add(&mut self, key: K, amount: &Integer) {
        *self.totals.entry(key).or_default() += amount;
    }

    /// The keys whose totals are not zero.
    pub fn finish(self) -> IntegerSum<K> {
        polled(self.totals)
            .filter(|(_, total)| !total.is_zero())
            .collect()
    }
}

impl Tally<Vec<usize>> {
    /// Like `add`, but allocates only for a new key.
    #[inline]
    pub fn add_slice(&mut self, key: &[usize], amount: &Integer) {
        match self.totals.get_mut(key) {
            Some(total) => *total += amount,
            None => {
                self.totals.insert(key.to_vec(), amount.clone());
            }
        }
    }
}
