//! Products.
//!
//! Both factors are cut into blocks of terms that share their leading fields. Each block of the product is then
//! a short list of block pairs, is summed in an array or a hash table small enough to stay in cache, and is
//! independent of the others, so threads share the blocks and the result comes out sorted.

use std::ops::{Mul, Range};

use rayon::prelude::*;

use super::accumulator::{Accumulator, Triple};
use super::layout::Field;
use super::{Coefficients, Layout, Polynomial};
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, with_bits};
use crate::budget::{self, Map, poll, polled};

/// A pair of blocks should hold this many products on average, to pay for its bookkeeping.
const PRODUCTS_A_PAIR: usize = 128;
const MOST_PAIRS: usize = 1 << 21;
/// An array of sums has at most this many slots.
const MOST_SLOTS: usize = 1 << 20;
/// Threads start at this many products, and hand their blocks in after about as many each.
const PRODUCTS_A_TASK: usize = 1 << 19;

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        let (short, long) = if self.len() <= other.len() {
            (self, other)
        } else {
            (other, self)
        };
        if let Some(constant) = short.as_constant() {
            return long.scaled(&constant);
        }
        let layout = short.layout.for_product(&long.layout);
        let (keys, numerators) =
            with_bits!(layout.bits(), Key => multiply::<Key>(short, long, &layout));
        Polynomial::from_packed(
            layout,
            keys,
            numerators,
            &short.denominator * &long.denominator,
        )
    }
}

type Terms = (Vec<u64>, Coefficients);

fn multiply<K: Bits>(short: &Polynomial, long: &Polynomial, layout: &Layout) -> Terms {
    let load = |factor: &Polynomial| -> Vec<K> {
        polled(factor.keys_in(layout).chunks_exact(layout.words))
            .map(K::load)
            .collect()
    };
    let keys = [load(short), load(long)];
    if let [shift] = &keys[0][..] {
        let (mut shifted, scale) = (Vec::new(), short.numerators.get(0));
        polled(&keys[1]).for_each(|key| key.plus(shift).store(&mut shifted));
        return (
            shifted,
            long.numerators
                .iter()
                .map(|numerator| numerator * &scale)
                .collect(),
        );
    }
    let product = Product::new(keys, layout);
    let (Coefficients::Word(a), Coefficients::Word(b)) = (&short.numerators, &long.numerators)
    else {
        let [a, b] = [short, long].map(|factor| factor.numerators.iter().collect::<Vec<_>>());
        return product.run::<Integer>([&a, &b]);
    };
    let total: u128 = a.iter().map(|c| u128::from(c.unsigned_abs())).sum();
    let largest = b
        .iter()
        .map(|c| u128::from(c.unsigned_abs()))
        .max()
        .unwrap_or(0);
    match total.saturating_mul(largest) {
        bound if bound <= i64::MAX as u128 => product.run::<i64>([a, b]),
        bound if bound <= i128::MAX as u128 => product.run::<i128>([a, b]),
        _ => product.run::<Triple>([a, b]),
    }
}

/// A block of each factor, and the leading fields of their product.
struct Pair {
    prefix: usize,
    ranges: [Range<usize>; 2],
}

fn products(pairs: &[Pair]) -> usize {
    pairs
        .iter()
        .map(|pair| pair.ranges[0].len() * pair.ranges[1].len())
        .sum()
}

struct Product<'a, K> {
    layout: &'a Layout,
    keys: [Vec<K>; 2],
    /// By falling prefix.
    pairs: Vec<Pair>,
    slots: Option<Slots<'a>>,
}

/// The fields below the prefix as the digits of an index into an array, where their bounds make that small.
/// The last variable is left out, since the degree determines it.
struct Slots<'a> {
    /// Each field with its radix, the least significant first.
    digits: Vec<(&'a Field, usize)>,
    len: usize,
    of_terms: [Vec<u32>; 2],
}

impl<'a> Slots<'a> {
    fn new<K: Bits>(keys: &[Vec<K>; 2], layout: &'a Layout, cut: usize) -> Option<Self> {
        layout.degree.bound.to_i64()?;
        let fields = layout
            .fields
            .iter()
            .rev()
            .skip(1)
            .map(|field| &field.1)
            .chain([&layout.degree]);
        let digits: Vec<_> = fields
            .filter(|field| field.shift < cut)
            .map(|field| (field, field.bound.saturating_usize() + 1))
            .collect();
        let len = digits.iter().try_fold(1, |len: usize, digit| {
            len.checked_mul(digit.1).filter(|&len| len <= MOST_SLOTS)
        })?;
        let slot = |key: &K| {
            digits.iter().rev().fold(0, |high, (field, radix)| {
                high * radix + key.field(field.shift, field.width)
            }) as u32
        };
        Some(Slots {
            of_terms: keys.each_ref().map(|keys| polled(keys).map(slot).collect()),
            digits,
            len,
        })
    }
}

impl<'a, K: Bits> Product<'a, K> {
    fn new(keys: [Vec<K>; 2], layout: &'a Layout) -> Self {
        let blocks_at = |cut: usize| {
            let prefix = |key: &K| key.field(cut, layout.bits() - cut);
            keys.each_ref().map(|keys| {
                let mut end = 0;
                let blocks = polled(keys.chunk_by(|a, b| prefix(a) == prefix(b))).map(|block| {
                    end += block.len();
                    (prefix(&block[0]), end - block.len()..end)
                });
                blocks.collect::<Vec<_>>()
            })
        };
        let most_pairs =
            (keys[0].len().saturating_mul(keys[1].len()) / PRODUCTS_A_PAIR).min(MOST_PAIRS);

        let (mut cut, mut blocks) = (
            layout.bits(),
            keys.each_ref().map(|keys| vec![(0, 0..keys.len())]),
        );
        let cuts =
            std::iter::once(&layout.degree).chain(layout.fields.iter().map(|field| &field.1));
        for finer in cuts
            .map(|field| field.shift)
            .take_while(|&shift| layout.bits() - shift < 64 && shift > 0)
        {
            let finer_blocks = blocks_at(finer);
            if finer_blocks[0].len().saturating_mul(finer_blocks[1].len()) > most_pairs {
                break;
            }
            (cut, blocks) = (finer, finer_blocks);
        }
        let mut pairs: Vec<_> = itertools::iproduct!(&blocks[0], &blocks[1])
            .map(|(a, b)| Pair {
                prefix: a.0 + b.0,
                ranges: [a.1.clone(), b.1.clone()],
            })
            .collect();
        budget::sort_by(&mut pairs, |a, b| b.prefix.cmp(&a.prefix));
        Product {
            layout,
            slots: Slots::new(&keys, layout, cut),
            keys,
            pairs,
        }
    }

    fn run<A: Accumulator>(&self, factors: [&[A::Factor]; 2]) -> Terms {
        // A task is a run of whole blocks.
        let (mut tasks, mut start, mut end, mut work) = (Vec::new(), 0, 0, 0);
        for block in self.pairs.chunk_by(|a, b| a.prefix == b.prefix) {
            (end, work) = (end + block.len(), work + products(block));
            if work >= PRODUCTS_A_TASK || end == self.pairs.len() {
                tasks.push(&self.pairs[start..end]);
                (start, work) = (end, 0);
            }
        }
        if let [task] = tasks[..] {
            return self.run_task::<A>(task, factors);
        }
        // In waves, so that only a small share of the result is ever held twice.
        let mut all = Terms::default();
        for wave in tasks.chunks(4 * rayon::current_num_threads()) {
            let done: Vec<Terms> = wave
                .par_iter()
                .map(|task| self.run_task::<A>(task, factors))
                .collect();
            for (keys, numerators) in polled(done) {
                all.0.extend_from_slice(&keys);
                all.1.append(&numerators);
            }
        }
        all
    }

    fn run_task<A: Accumulator>(&self, task: &[Pair], factors: [&[A::Factor]; 2]) -> Terms {
        let (mut terms, mut array, mut table) = (Terms::default(), Vec::new(), Map::default());
        for block in task.chunk_by(|a, b| a.prefix == b.prefix) {
            match &self.slots {
                Some(slots) if slots.len <= 2 * products(block) => {
                    array.resize(slots.len, A::default());
                    sum_in_array(block, &slots.of_terms, factors, &mut array);
                    self.drain_array(&block[0], slots, &mut array, &mut terms);
                }
                _ => self.sum_in_table::<A>(block, factors, &mut table, &mut terms),
            }
        }
        terms
    }

    /// Turns the nonzero sums back into terms, and leaves the array zero.
    fn drain_array<A: Accumulator>(
        &self,
        pair: &Pair,
        slots: &Slots,
        array: &mut [A],
        terms: &mut Terms,
    ) {
        let mut base = self.keys[0][pair.ranges[0].start].plus(&self.keys[1][pair.ranges[1].start]);
        let Some(((_, last), others)) = self.layout.fields.split_last() else {
            return;
        };
        for field in slots.digits.iter().map(|digit| digit.0).chain([last]) {
            base.toggle(field.shift, base.field(field.shift, field.width));
        }
        let zero = A::default();
        for (mut slot, sum) in array
            .iter_mut()
            .enumerate()
            .rev()
            .filter(|(_, sum)| **sum != zero)
        {
            let mut key = base.clone();
            for (field, radix) in &slots.digits {
                key.toggle(field.shift, slot % radix);
                slot /= radix;
            }
            let used: usize = others
                .iter()
                .map(|(_, field)| key.field(field.shift, field.width))
                .sum();
            key.toggle(
                0,
                key.field(self.layout.degree.shift, self.layout.degree.width) - used,
            );
            key.store(&mut terms.0);
            std::mem::take(sum).push_to(&mut terms.1);
        }
    }

    fn sum_in_table<A: Accumulator>(
        &self,
        block: &[Pair],
        factors: [&[A::Factor]; 2],
        table: &mut Map<K, A>,
        terms: &mut Terms,
    ) {
        for Pair {
            ranges: [left, right],
            ..
        } in block
        {
            let (right_keys, right_factors) =
                (&self.keys[1][right.clone()], &factors[1][right.clone()]);
            for (key, a) in self.keys[0][left.clone()]
                .iter()
                .zip(&factors[0][left.clone()])
            {
                for (other, b) in right_keys.iter().zip(right_factors) {
                    table.entry(key.plus(other)).or_default().add_product(a, b);
                }
            }
        }
        let zero = A::default();
        let mut sums: Vec<_> = polled(table.drain())
            .filter(|(_, sum)| *sum != zero)
            .collect();
        budget::sort_by(&mut sums, |a, b| b.0.cmp(&a.0));
        for (key, sum) in polled(sums) {
            key.store(&mut terms.0);
            sum.push_to(&mut terms.1);
        }
    }
}

fn sum_in_array<A: Accumulator>(
    block: &[Pair],
    slots: &[Vec<u32>; 2],
    factors: [&[A::Factor]; 2],
    array: &mut [A],
) {
    for Pair {
        ranges: [left, right],
        ..
    } in block
    {
        let (right_slots, right_factors) = (&slots[1][right.clone()], &factors[1][right.clone()]);
        for (&slot, a) in slots[0][left.clone()].iter().zip(&factors[0][left.clone()]) {
            poll();
            let shifted = &mut array[slot as usize..];
            for (&other, b) in right_slots.iter().zip(right_factors) {
                shifted[other as usize].add_product(a, b);
            }
        }
    }
}
