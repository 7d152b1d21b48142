//! Sums of basis elements that are multiplied by one variable at a time, by any Monk rule.
//!
//! A large sum is kept in buckets by hash, so that each bucket is added up in a table that stays in
//! cache, and threads can share the buckets. `None` means that a count outgrew its type.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::coefficients::Coefficients;
use crate::algebra::Integer;
use crate::budget::{self, poll, polled, threads};
use crate::combinat::Permutation;
use crate::schubert::Weight;

/// A step with at least this many terms going in uses buckets.
const TERMS_FOR_BUCKETS: usize = 1 << 12;
const TERMS_FOR_THREADS: usize = 1 << 14;
const BUCKETS: usize = 32;

/// How a variable multiplies a basis element, which is named by a key.
pub(super) trait MonkRule: Sync {
    type Key: Clone + Eq + Hash + Send + Sync;

    fn key(&self, w: &Permutation) -> Self::Key;

    /// Shows each term of `x_(position+1)` times the element.
    fn multiply(&self, key: &Self::Key, position: usize, emit: impl FnMut(Self::Key, Weight));

    /// The key of the element times a weight, with the same hash. It is for a rule whose keys hold what
    /// the coefficients do not.
    #[inline]
    fn weighted(&self, key: &Self::Key, _weight: Weight) -> Self::Key {
        key.clone()
    }

    /// Whether the element can still lead to one that is wanted.
    #[inline]
    fn keeps(&self, _key: &Self::Key) -> bool {
        true
    }

    /// Whether a monomial with falling exponents is the element that has them for its code.
    fn has_dominant_monomials(&self) -> bool {
        false
    }
}

/// One bucket, or `BUCKETS` of them.
type Buckets<K, V> = Vec<Vec<(K, V)>>;

pub(super) type Sum<R, C> = Buckets<<R as MonkRule>::Key, <C as Coefficients>::Value>;

/// The top bits choose a bucket, and those below them a slot within it.
#[inline]
fn hash<K: Hash>(key: &K) -> u64 {
    FxBuildHasher
        .hash_one(key)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline]
fn bucket_of<K: Hash>(key: &K, buckets: usize) -> usize {
    (hash(key) >> (64 - BUCKETS.ilog2())) as usize & buckets.wrapping_sub(1)
}

pub(super) struct Engine<R, C> {
    pub rule: R,
    pub coefficients: C,
}

impl<R: MonkRule, C: Coefficients> Engine<R, C> {
    /// Takes different permutations.
    pub fn pack(&self, sum: &[(Permutation, Integer)]) -> Option<Sum<R, C>> {
        let term = |(u, count): &(Permutation, Integer)| {
            Some((self.rule.key(u), self.coefficients.constant(count)?))
        };
        Some(vec![polled(sum).map(term).collect::<Option<_>>()?])
    }

    /// `x_(position+1)` times one sum, if there is one, plus multiples of others.
    pub fn step<'a>(
        &self,
        multiplied: Option<(usize, &'a Sum<R, C>)>,
        others: &[(&'a Sum<R, C>, Weight)],
    ) -> Option<Sum<R, C>> {
        let inputs = || {
            others
                .iter()
                .map(|&(sum, _)| sum)
                .chain(multiplied.map(|(_, sum)| sum))
        };
        let terms: usize = inputs().flatten().map(|bucket| C::size(bucket)).sum();
        let large = terms >= TERMS_FOR_BUCKETS || inputs().any(|sum| sum.len() > 1);
        let buckets = if large { BUCKETS } else { 1 };
        let is_shared = terms >= TERMS_FOR_THREADS;

        let mut scattered = Vec::new();
        if let Some((position, lower)) = multiplied {
            let shares = if is_shared {
                threads::count().min(8)
            } else {
                1
            };
            let shares: Vec<_> = lower.chunks(BUCKETS / shares).collect();
            scattered = threads::map(&shares, |share| self.scatter(share, position, buckets));
        }
        let (aligned, unaligned): (Vec<_>, Vec<_>) =
            others.iter().partition(|(sum, _)| sum.len() == buckets);
        if !unaligned.is_empty() {
            let rehashed = scattered.push_mut((0..buckets).map(|_| Vec::new()).collect());
            for &(sum, weight) in unaligned {
                for (key, value) in sum.iter().flatten() {
                    rehashed[bucket_of(key, buckets)].push((
                        self.rule.weighted(key, weight),
                        self.coefficients.piece(value, weight),
                    ));
                }
            }
        }

        let gather = |&bucket: &usize| {
            let from_others: usize = aligned.iter().map(|(sum, _)| sum[bucket].len()).sum();
            let from_rule: usize = scattered.iter().map(|pieces| pieces[bucket].len()).sum();
            let mut table = Table::<R::Key, C>::with_room(from_others + from_rule);
            for &&(sum, weight) in &aligned {
                for (key, value) in &sum[bucket] {
                    table.add(
                        &self.rule.weighted(key, weight),
                        &self.coefficients.piece(value, weight),
                    )?;
                }
            }
            for pieces in &scattered {
                for (key, piece) in &pieces[bucket] {
                    table.add(key, piece)?;
                }
            }
            let mut terms = table.finish(&self.coefficients)?;
            terms.retain(|(key, value)| !C::is_zero(value) && self.rule.keeps(key));
            terms.shrink_to_fit();
            Some(terms)
        };
        threads::map_if(is_shared, &Vec::from_iter(0..buckets), gather)
            .into_iter()
            .collect()
    }

    /// The terms of Monk's rule on some buckets, sorted into new buckets but not yet added up.
    fn scatter<'a>(
        &self,
        share: &'a [Vec<(R::Key, C::Value)>],
        position: usize,
        buckets: usize,
    ) -> Buckets<R::Key, C::Piece<'a>> {
        let expected = 5 * share.iter().map(Vec::len).sum::<usize>() / (2 * buckets);
        let mut pieces: Buckets<_, _> =
            (0..buckets).map(|_| Vec::with_capacity(expected)).collect();
        for (key, value) in polled(share.iter().flatten()) {
            self.rule.multiply(key, position, |image, weight| {
                pieces[bucket_of(&image, buckets)]
                    .push((image, self.coefficients.piece(value, weight)));
            });
        }
        pieces
    }
}

/// Gathers like terms. It only points into the result, which is twice as fast as filling and
/// draining a map.
struct Table<'a, K, C: Coefficients> {
    slots: Vec<u32>,
    shift: u32,
    terms: Vec<(K, C::Partial<'a>)>,
}

impl<'a, K: Clone + Eq + Hash, C: Coefficients> Table<'a, K, C> {
    const VACANT: u32 = u32::MAX;

    fn with_room(most: usize) -> Self {
        if most >= Self::VACANT as usize {
            budget::stop(budget::Stop::Memory);
        }
        let slots = vec![Self::VACANT; (2 * most + 2).next_power_of_two()];
        Table {
            shift: 64 - BUCKETS.ilog2() - slots.len().ilog2(),
            slots,
            terms: Vec::with_capacity(most),
        }
    }

    #[inline(always)]
    fn add(&mut self, key: &K, piece: &C::Piece<'a>) -> Option<()> {
        poll();
        let mask = self.slots.len().wrapping_sub(1);
        let mut slot = (hash(key) >> self.shift) as usize & mask;
        loop {
            match self.terms.get_mut(self.slots[slot] as usize) {
                Some((known, partial)) if known == key => return C::add(partial, piece),
                Some(_) => slot = slot.wrapping_add(1) & mask,
                None => {
                    self.slots[slot] = self.terms.len() as u32;
                    self.terms.push((key.clone(), C::open(piece)));
                    return Some(());
                }
            }
        }
    }

    fn finish(self, coefficients: &C) -> Option<Vec<(K, C::Value)>> {
        let closed = |(key, partial)| Some((key, coefficients.close(partial)?));
        self.terms.into_iter().map(closed).collect()
    }
}
