//! Multiplying a Schubert sum by `X[v]` through the transition of `v`.
//!
//! Each node of the transition holds the product of the sum with that node's polynomial. A step is
//! Monk's rule on one earlier product, plus some other products: since `X[132] = x2 + X[21]`, the
//! product `F*X[132]` is `x2*F` plus `F*X[21]`, which is `x1*F`.
//!
//! A large sum is kept in buckets by hash, so that each bucket is added up in a table that stays in
//! cache, and threads can share the buckets.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::packed::Heads;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::count::{Count, with_counts};
use crate::algebra::{IntegerSum, sort_falling};
use crate::budget::{self, poll, polled, threads};
use crate::combinat::Permutation;
use crate::schubert::SchubertSum;
use crate::schubert::transition::Transitions;

/// A step with at least this many terms going in uses buckets and threads.
const TERMS_FOR_BUCKETS: usize = 1 << 10;
const BUCKETS: usize = 32;

/// One bucket, or `BUCKETS` of them.
type Buckets<K, C> = Vec<Vec<(K, C)>>;

/// The top bits choose a bucket, and those below them a slot within it.
#[inline]
fn hash<K: Bits>(key: &K) -> u64 {
    FxBuildHasher
        .hash_one(key)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[inline]
fn bucket_of<K: Bits>(key: &K, buckets: usize) -> usize {
    (hash(key) >> (64 - BUCKETS.ilog2())) as usize & buckets.wrapping_sub(1)
}

/// With a target, only what lies below it in Bruhat order is kept.
pub(super) fn multiply(
    start: &IntegerSum<Permutation>,
    steps: &Transitions,
    target: Option<&Permutation>,
) -> SchubertSum {
    let factors = || start.iter().map(|(u, _)| u);
    let last_descent = factors()
        .chain([steps.root()])
        .filter_map(|w| w.descents().pop())
        .max()
        .unwrap_or(0);
    // Dropping the permutations of more points is a ring map, so it does no harm even to terms that
    // would cancel.
    let largest =
        factors().map(|u| u.trimmed().len()).max().unwrap_or(0) + steps.root().trimmed().len();
    let product = Product {
        heads: Heads::new(last_descent, target.map_or(largest, |w| w.trimmed().len())),
        target,
    };
    with_bits!(product.heads.bits(), Key => with_counts!(Ways => {
        product.run::<Key, Ways>(start, steps)
    }))
}

struct Product<'a> {
    heads: Heads,
    target: Option<&'a Permutation>,
}

impl Product<'_> {
    /// `None` if a coefficient outgrows its type.
    fn run<K: Bits, C: Count>(
        &self,
        start: &IntegerSum<Permutation>,
        steps: &Transitions,
    ) -> Option<SchubertSum> {
        let product = steps.evaluate(|node, children: Vec<&Option<Buckets<K, C>>>| {
            let children: Vec<_> = children
                .into_iter()
                .map(Option::as_ref)
                .collect::<Option<_>>()?;
            match node.step {
                Some(row) => self.step(row - 1, children[0], &children[1..]),
                None => self.pack(start),
            }
        });
        let mut terms = itertools::concat(product?);
        sort_falling(&mut terms);
        let unpacked = terms
            .into_iter()
            .map(|(key, count)| (self.heads.unpack(&key), count));
        Some(SchubertSum::from_terms(unpacked))
    }

    fn pack<K: Bits, C: Count>(&self, sum: &IntegerSum<Permutation>) -> Option<Buckets<K, C>> {
        let mut bucket = Vec::with_capacity(sum.len());
        for (u, count) in sum {
            bucket.push((self.heads.pack(u), C::of(count)?));
        }
        Some(vec![bucket])
    }

    /// `x_(position+1) * lower` plus the others.
    fn step<K: Bits, C: Count>(
        &self,
        position: usize,
        lower: &Buckets<K, C>,
        others: &[&Buckets<K, C>],
    ) -> Option<Buckets<K, C>> {
        let inputs = || others.iter().copied().chain([lower]);
        let terms: usize = inputs().flatten().map(Vec::len).sum();
        let large = terms >= TERMS_FOR_BUCKETS || inputs().any(|sum| sum.len() > 1);
        let buckets = if large { BUCKETS } else { 1 };

        let shares = if lower.len() == 1 {
            1
        } else {
            threads::count().min(8)
        };
        let shares: Vec<_> = lower.chunks(BUCKETS / shares).collect();
        let mut scattered = threads::map(&shares, |share| {
            self.scatter_covers(share, position, buckets)
        });
        let mut rehashed = vec![Vec::new(); buckets];
        for sum in others.iter().filter(|sum| sum.len() != buckets) {
            for (key, count) in sum.iter().flatten() {
                rehashed[bucket_of(key, buckets)].push((key.clone(), count.clone()));
            }
        }
        scattered.push(rehashed);

        let gather = |&bucket: &usize| {
            let in_buckets = others.iter().copied().filter(|sum| sum.len() == buckets);
            let pieces: Vec<_> = in_buckets
                .chain(&scattered)
                .map(|sum| &sum[bucket][..])
                .collect();
            let mut terms = add_up(&pieces)?;
            if let Some(target) = self.target {
                terms.retain(|(key, _)| self.heads.unpack(key).bruhat_le(target));
            }
            terms.shrink_to_fit();
            Some(terms)
        };
        threads::map(&Vec::from_iter(0..buckets), gather)
            .into_iter()
            .collect()
    }

    /// The terms of Monk's rule on some buckets, sorted into new buckets but not yet added up.
    fn scatter_covers<K: Bits, C: Count>(
        &self,
        share: &[Vec<(K, C)>],
        position: usize,
        buckets: usize,
    ) -> Buckets<K, C> {
        let expected = 5 * share.iter().map(Vec::len).sum::<usize>() / (2 * buckets);
        let mut covers: Buckets<K, C> =
            (0..buckets).map(|_| Vec::with_capacity(expected)).collect();
        for (key, count) in polled(share.iter().flatten()) {
            let signed = [count.clone(), count.negated()];
            self.heads.covers(key, position, |cover, negative| {
                let count = signed[usize::from(negative)].clone();
                covers[bucket_of(&cover, buckets)].push((cover, count));
            });
        }
        covers
    }
}

/// Adds up like terms. The table only points into the result, which is twice as fast as filling and
/// draining a map.
fn add_up<K: Bits, C: Count>(pieces: &[&[(K, C)]]) -> Option<Vec<(K, C)>> {
    const VACANT: u32 = u32::MAX;
    let most: usize = pieces.iter().map(|piece| piece.len()).sum();
    if most >= VACANT as usize {
        budget::stop(budget::Stop::Memory);
    }
    let mut slots = vec![VACANT; (2 * most + 2).next_power_of_two()];
    let mut terms = Vec::<(K, C)>::with_capacity(most);
    let mask = slots.len() - 1;
    let shift = 64 - BUCKETS.ilog2() - slots.len().ilog2();
    for piece in pieces {
        for (key, count) in *piece {
            poll();
            let mut slot = (hash(key) >> shift) as usize & mask;
            loop {
                match terms.get_mut(slots[slot] as usize) {
                    Some((known, total)) if known == key => {
                        *total = total.plus(count)?;
                        break;
                    }
                    Some(_) => slot = slot.wrapping_add(1) & mask,
                    None => {
                        slots[slot] = terms.len() as u32;
                        terms.push((key.clone(), count.clone()));
                        break;
                    }
                }
            }
        }
    }
    terms.retain(|(_, total)| *total != C::default());
    Some(terms)
}
