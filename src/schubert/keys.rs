//! The key polynomials as a basis.
//!
//! The lexicographically least monomial of a key polynomial is that of its index, so the terms of a
//! polynomial peel off in turn. Each key polynomial that is met is one Demazure operator away from
//! another, and all are kept, as packed monomials.

use std::collections::BTreeMap;

use super::key;
use crate::algebra::bits::{Bits, Row, with_bits};
use crate::algebra::{
    Additive, BasisIndex, Combination, Indexed, Integer, IntegerSum, LinearMap, Polynomial, Scalar,
    Tally,
};
use crate::budget::{Map, poll, polled};

/// Parts from 0 on, without trailing zeros.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct WeakComposition {
    parts: Vec<usize>,
}

impl BasisIndex for WeakComposition {
    fn degree(&self) -> usize {
        self.parts.iter().sum()
    }

    fn entries(&self) -> &[usize] {
        &self.parts
    }

    fn from_entries(parts: Vec<usize>) -> Self {
        WeakComposition { parts }
    }
}

pub(crate) type KeySum = Combination<WeakComposition>;

pub(crate) fn expand(sum: &KeySum) -> Polynomial {
    let term = |(index, coefficient): (WeakComposition, Scalar)| {
        key(&index.parts) * &*coefficient.to_polynomial()
    };
    sum.terms().map(term).sum()
}

pub(crate) fn of_polynomial(polynomial: &Polynomial) -> KeySum {
    let monomials = polynomial.terms().map(|(monomial, coefficient)| {
        let (parts, others) = monomial.split_x();
        (
            WeakComposition { parts },
            Polynomial::from_term(others, coefficient),
        )
    });
    KeySum::from_terms(monomials).map_with(&MonomialsToKeys)
}

struct MonomialsToKeys;

impl LinearMap for MonomialsToKeys {
    fn apply<V: Additive>(&self, terms: Indexed<V>) -> Indexed<V> {
        let variables = terms
            .iter()
            .map(|(parts, _)| parts.len())
            .max()
            .unwrap_or(0);
        let largest = terms
            .iter()
            .flat_map(|(parts, _)| parts)
            .copied()
            .max()
            .unwrap_or(0);
        let row = Row::new(variables, largest);
        with_bits!(row.bits(), Key => peel::<Key, V>(terms, row))
    }
}

fn peel<K: Bits, V: Additive>(terms: Indexed<V>, row: Row) -> Indexed<V> {
    let mut rest: BTreeMap<K, V> = polled(terms)
        .map(|(parts, count)| (row.pack(parts), count))
        .collect();
    let mut keys = Keys {
        row,
        known: Map::default(),
    };
    let mut found = Vec::new();
    while let Some((index, count)) = rest.pop_first() {
        if count.is_zero() {
            continue;
        }
        for (monomial, times) in
            polled(keys.polynomial(&index)).filter(|(monomial, _)| *monomial != index)
        {
            rest.entry(monomial.clone())
                .or_default()
                .add_times(&count, &-times);
        }
        let mut parts: Vec<usize> = row.unpack(&index).collect();
        while parts.pop_if(|part| *part == 0).is_some() {}
        found.push((parts, count));
    }
    found
}

struct Keys<K> {
    row: Row,
    known: Map<K, IntegerSum<K>>,
}

impl<K: Bits> Keys<K> {
    /// The monomial with other exponents at a position and the next, which have the same sum.
    fn moved(&self, monomial: &K, at: usize, first: usize) -> K {
        let [left, right] = [at, at + 1].map(|at| self.row.get(monomial, at));
        let mut moved = monomial.clone();
        moved.toggle(self.row.shift(at), left ^ first);
        moved.toggle(self.row.shift(at + 1), right ^ (left + right - first));
        moved
    }

    fn demazure(&self, polynomial: &IntegerSum<K>, at: usize) -> IntegerSum<K> {
        let mut image = Tally::<K>::default();
        for (monomial, count) in polynomial {
            let [left, right] = [at, at + 1].map(|at| self.row.get(monomial, at));
            let (firsts, count) = if left >= right {
                (right..left + 1, count.clone())
            } else {
                (left + 1..right, -count)
            };
            for first in firsts {
                image.add(self.moved(monomial, at, first), &count);
            }
        }
        image.finish()
    }

    fn polynomial(&mut self, index: &K) -> &IntegerSum<K> {
        let mut way_down = Vec::new();
        let mut sorted = index.clone();
        while !self.known.contains_key(&sorted) {
            poll();
            let rises = |&at: &usize| self.row.get(&sorted, at) < self.row.get(&sorted, at + 1);
            match (0..self.row.len.saturating_sub(1)).find(rises) {
                Some(at) => {
                    let exchanged = self.moved(&sorted, at, self.row.get(&sorted, at + 1));
                    way_down.push((std::mem::replace(&mut sorted, exchanged), at));
                }
                None => {
                    self.known
                        .insert(sorted.clone(), vec![(sorted.clone(), Integer::ONE)]);
                }
            }
        }
        for (next, at) in way_down.into_iter().rev() {
            let image = self.demazure(&self.known[&sorted], at);
            self.known.insert(next.clone(), image);
            sorted = next;
        }
        &self.known[index]
    }
}
