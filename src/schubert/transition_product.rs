//! Multiplying a Schubert sum by `X[v]` through the transition of `v`.
//!
//! Each step is Monk's rule on one earlier product, plus some other products. A large sum is kept in buckets by
//! hash, so that each bucket is added up in a table that stays in cache, and threads can share the buckets.

use std::hash::BuildHasher;

use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::SchubertSum;
use super::packed::Heads;
use super::transition::Transitions;
use crate::algebra::IntegerSum;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::count::{Count, with_counts};
use crate::budget::{self, poll, polled};
use crate::combinat::Permutation;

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
    // Dropping the permutations of more points is a ring map, so it does no harm even to terms that would cancel.
    let largest =
        factors().map(|u| u.trimmed().len()).max().unwrap_or(0) + steps.root().trimmed().len();
    let product = Product {
        heads: Heads::new(last_descent, target.map_or(largest, |w| w.trimmed().len())),
        target,
    };
    with_bits!(product.heads.bits(), Key => with_counts!(Ways => product.run::<Key, Ways>(start, steps)))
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
            match (node.step, children.split_first()) {
                (Some(row), Some((lower, others))) => self.step(row - 1, lower, others),
                _ => Some(vec![
                    start
                        .iter()
                        .map(|(u, count)| Some((self.heads.pack(u), C::of(count)?)))
                        .collect::<Option<_>>()?,
                ]),
            }
        });
        let mut terms = itertools::concat(product?);
        budget::sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
        Some(SchubertSum::from_terms(
            terms
                .into_iter()
                .map(|(key, count)| (self.heads.unpack(&key), count)),
        ))
    }

    /// `x_(position+1) * lower` plus the others.
    fn step<K: Bits, C: Count>(
        &self,
        position: usize,
        lower: &Buckets<K, C>,
        others: &[&Buckets<K, C>],
    ) -> Option<Buckets<K, C>> {
        let inputs = || others.iter().copied().chain([lower]);
        let large = inputs().any(|sum| sum.len() > 1)
            || inputs().flatten().map(Vec::len).sum::<usize>() >= TERMS_FOR_BUCKETS;
        let buckets = if large { BUCKETS } else { 1 };
        let scatter = |share: &[Vec<(K, C)>]| {
            let expected = 5 * share.iter().map(Vec::len).sum::<usize>() / (2 * buckets);
            let mut covers: Buckets<K, C> =
                (0..buckets).map(|_| Vec::with_capacity(expected)).collect();
            for (key, count) in polled(share.iter().flatten()) {
                let signed = [count.clone(), count.negated()];
                self.heads.covers(key, position, |cover, negative| {
                    covers[bucket_of(&cover, buckets)]
                        .push((cover, signed[usize::from(negative)].clone()));
                });
            }
            covers
        };
        let mut scattered: Vec<Buckets<K, C>> = match lower.len() {
            1 => vec![scatter(lower)],
            _ => lower
                .par_chunks(BUCKETS / rayon::current_num_threads().min(8))
                .map(scatter)
                .collect(),
        };
        let mut rehashed = vec![Vec::new(); buckets];
        for term in others
            .iter()
            .filter(|sum| sum.len() != buckets)
            .flat_map(|sum| sum.iter().flatten())
        {
            rehashed[bucket_of(&term.0, buckets)].push(term.clone());
        }
        scattered.push(rehashed);
        let gather = |bucket: usize| {
            let sums = others
                .iter()
                .copied()
                .filter(|sum| sum.len() == buckets)
                .chain(&scattered);
            let mut terms = add_up(&sums.map(|sum| &sum[bucket][..]).collect::<Vec<_>>())?;
            if let Some(target) = self.target {
                terms.retain(|(key, _)| self.heads.unpack(key).bruhat_le(target));
            }
            terms.shrink_to_fit();
            Some(terms)
        };
        if large {
            (0..buckets).into_par_iter().map(gather).collect()
        } else {
            Some(vec![gather(0)?])
        }
    }
}

/// Adds up like terms. The table only points into the result, which is twice as fast as filling and draining a map.
fn add_up<K: Bits, C: Count>(pieces: &[&[(K, C)]]) -> Option<Vec<(K, C)>> {
    const VACANT: u32 = u32::MAX;
    let most: usize = pieces.iter().map(|piece| piece.len()).sum();
    if most >= VACANT as usize {
        budget::stop(budget::Stop::Memory);
    }
    let (mut slots, mut terms) = (
        vec![VACANT; (2 * most + 2).next_power_of_two()],
        Vec::<(K, C)>::with_capacity(most),
    );
    let (mask, shift) = (slots.len() - 1, 64 - BUCKETS.ilog2() - slots.len().ilog2());
    for piece in pieces {
        for (key, count) in *piece {
            poll();
            let mut slot = (hash(key) >> shift) as usize & mask;
            loop {
                match terms.get_mut(slots[slot] as usize) {
                    Some((known, total)) if known == key => break *total = total.plus(count)?,
                    Some(_) => slot = slot.wrapping_add(1) & mask,
                    None => {
                        slots[slot] = terms.len() as u32;
                        break terms.push((key.clone(), count.clone()));
                    }
                }
            }
        }
    }
    terms.retain(|(_, total)| *total != C::default());
    Some(terms)
}
