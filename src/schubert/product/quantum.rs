//! The quantum Monk rule, with the monomial in `q` as a part of the key.
//!
//! In a quantum product nearly every coefficient is a single term, so it is far cheaper to add counts
//! than polynomials.

use std::hash::{Hash, Hasher};

use super::coefficients::Polynomials;
use super::engine::MonkRule;
use super::rules::Whole;
use crate::algebra::bits::Bits;
use crate::algebra::count::Count;
use crate::combinat::Permutation;
use crate::schubert::{Factor, Weight};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial<K> {
    pub permutation: K,
    pub powers: K,
}

/// A weight leaves a key in its bucket, as the engine needs.
impl<K: Hash> Hash for Monomial<K> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.permutation.hash(state);
    }
}

pub(super) struct Quantum<K, C> {
    pub rule: Whole<K>,
    pub polynomials: Polynomials<K, C>,
}

impl<K: Bits, C: Count> MonkRule for Quantum<K, C> {
    type Key = Monomial<K>;

    fn key(&self, w: &Permutation) -> Monomial<K> {
        Monomial {
            permutation: self.rule.key(w),
            powers: self.polynomials.monomial(Factor::One),
        }
    }

    #[inline]
    fn multiply(
        &self,
        key: &Monomial<K>,
        position: usize,
        mut emit: impl FnMut(Monomial<K>, Weight),
    ) {
        self.rule
            .multiply(&key.permutation, position, |permutation, weight| {
                let powers = key.powers.plus(&self.polynomials.monomial(weight.factor));
                emit(
                    Monomial {
                        permutation,
                        powers,
                    },
                    weight,
                );
            });
    }

    #[inline]
    fn weighted(&self, key: &Monomial<K>, weight: Weight) -> Monomial<K> {
        Monomial {
            permutation: key.permutation.clone(),
            powers: key.powers.plus(&self.polynomials.monomial(weight.factor)),
        }
    }
}
