//! Products. Those that fill much of a box of exponents go to [`super::dense`].
//!
//! Otherwise both factors are cut into blocks of terms that share their leading fields, the
//! *prefix*. Keys add without a carry between fields, so the product of two blocks has the sum of
//! their prefixes. Each block of the product is then a short list of block pairs. It is summed in
//! an array or a hash table small enough to stay in cache, and is independent of the others, so
//! threads share the blocks and the result comes out sorted.
//!
//! With the degree as the prefix, `(x + y + 1) * (x - y + 2)` has the blocks `x + y`, `1` and
//! `x - y`, `2`. Degree 2 of the product comes from one pair, degree 1 from two, and 0 from one.

mod array;

use std::ops::{Mul, Range};

use self::array::{Row, Slots, digits_below, slot_count, sum_in_array};
use super::accumulator::{Accumulator, Long, Triple};
use super::{Coefficients, Layout, Packed, Polynomial, dense};
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::sort_falling;
use crate::budget::{self, Map, polled, threads};

/// A pair of blocks should hold this many products on average, to pay for its bookkeeping.
const PRODUCTS_A_PAIR: usize = 128;
/// Once an array of sums has this few slots it stays in cache, and longer loops are worth more.
const SLOTS_IN_CACHE: usize = 1 << 13;
const PRODUCTS_A_PAIR_IN_CACHE: usize = 1024;
const MOST_PAIRS: usize = 1 << 21;
/// Threads start at this many products, and hand their blocks in after about as many each.
const PRODUCTS_A_TASK: usize = 1 << 19;

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        if self.len() > other.len() {
            return other * self;
        }
        if let Some(constant) = self.as_constant() {
            return other.scaled(&constant);
        }
        budget::reserve_bits((self.numerators.bits() + other.numerators.bits()) as f64 - 1.0);
        dense::product_if_quicker(self, other).unwrap_or_else(|| self.times_sparsely(other))
    }
}

impl Polynomial {
    /// Takes the longer factor.
    fn times_sparsely(&self, other: &Polynomial) -> Polynomial {
        let layout = self.layout.for_product(&other.layout);
        let terms = with_bits!(layout.bits(), Key => multiply::<Key>(self, other, &layout));
        Polynomial::from_packed(layout, terms, &self.denominator * &other.denominator)
    }
}

impl std::iter::Product for Polynomial {
    fn product<I: Iterator<Item = Polynomial>>(factors: I) -> Polynomial {
        factors.fold(Polynomial::one(), Mul::mul)
    }
}

/// Something that each of the two factors has.
#[derive(Clone, Copy)]
struct Sides<T> {
    short: T,
    long: T,
}

impl<T> Sides<T> {
    fn map<'a, U>(&'a self, map: impl Fn(&'a T) -> U) -> Sides<U> {
        Sides {
            short: map(&self.short),
            long: map(&self.long),
        }
    }
}

fn multiply<K: Bits>(short: &Polynomial, long: &Polynomial, layout: &Layout) -> Packed {
    let factors = Sides { short, long };
    let keys = factors.map(|factor| factor.load_keys::<K>(layout));
    if let [shift] = &keys.short[..] {
        let mut shifted = Vec::new();
        for key in polled(&keys.long) {
            key.plus(shift).store(&mut shifted);
        }
        let numerators = long.numerators.scaled(&short.numerators.at(0));
        return Packed {
            keys: shifted,
            numerators,
        };
    }
    let product = Product::new(keys, layout);
    let (Coefficients::Word(short), Coefficients::Word(long)) =
        (&short.numerators, &long.numerators)
    else {
        let magnitudes = factors.map(|factor| factor.numerators.magnitudes());
        let numerators = magnitudes.map(|magnitudes| magnitudes.iter().collect::<Vec<_>>());
        return product.run::<Long>(numerators.map(Vec::as_slice));
    };
    // A term of the product gets at most one contribution from each term of the short factor.
    let magnitude = |word: &i64| u128::from(word.unsigned_abs());
    let total: u128 = short.iter().map(magnitude).sum();
    let largest = long.iter().map(magnitude).max().unwrap_or(0);
    let words = Sides {
        short: &short[..],
        long: &long[..],
    };
    match total.saturating_mul(largest) {
        bound if bound <= i64::MAX as u128 => product.run::<i64>(words),
        bound if bound <= i128::MAX as u128 => product.run::<i128>(words),
        _ => product.run::<Triple>(words),
    }
}

/// The terms of one factor that have this prefix.
struct Block {
    prefix: usize,
    terms: Range<usize>,
}

/// The blocks of keys of this many bits, when the prefix is what lies above the bit `cut`.
fn blocks_above<K: Bits>(keys: &[K], cut: usize, bits: usize) -> Vec<Block> {
    let prefix = |key: &K| key.field(cut, bits - cut);
    let mut blocks = Vec::new();
    let mut start = 0;
    for block in polled(keys.chunk_by(|a, b| prefix(a) == prefix(b))) {
        let end = start + block.len();
        blocks.push(Block {
            prefix: prefix(&block[0]),
            terms: start..end,
        });
        start = end;
    }
    blocks
}

/// A block of each factor, and the prefix of their product.
struct Pair {
    prefix: usize,
    short: Range<usize>,
    long: Range<usize>,
}

fn products(pairs: &[Pair]) -> usize {
    pairs
        .iter()
        .map(|pair| pair.short.len() * pair.long.len())
        .sum()
}

fn by_prefix(pairs: &[Pair]) -> impl Iterator<Item = &[Pair]> {
    pairs.chunk_by(|a, b| a.prefix == b.prefix)
}

struct Product<'a, K> {
    layout: &'a Layout,
    keys: Sides<Vec<K>>,
    /// By falling prefix.
    pairs: Vec<Pair>,
    slots: Option<Slots<'a>>,
}

impl<'a, K: Bits> Product<'a, K> {
    /// Takes as many leading fields into the prefix as leave the pairs large enough.
    fn new(keys: Sides<Vec<K>>, layout: &'a Layout) -> Self {
        let all_products = keys.short.len().saturating_mul(keys.long.len());
        let most_pairs = (all_products / PRODUCTS_A_PAIR).min(MOST_PAIRS);
        let mut cut = layout.bits();
        let mut blocks = keys.map(|keys| {
            vec![Block {
                prefix: 0,
                terms: 0..keys.len(),
            }]
        });
        for field in std::iter::once(&layout.degree).chain(&layout.fields) {
            if field.shift == 0 || layout.bits() - field.shift >= 64 {
                break;
            }
            let finer = keys.map(|keys| blocks_above(keys, field.shift, layout.bits()));
            let pairs = finer.short.len().saturating_mul(finer.long.len());
            let is_in_cache = digits_below(layout, cut)
                .is_some_and(|digits| slot_count(&digits) <= SLOTS_IN_CACHE);
            let has_blocks = cut < layout.bits();
            if pairs > most_pairs
                || (has_blocks && is_in_cache && pairs > all_products / PRODUCTS_A_PAIR_IN_CACHE)
            {
                break;
            }
            cut = field.shift;
            blocks = finer;
        }
        let mut pairs = Vec::new();
        for (short, long) in itertools::iproduct!(&blocks.short, &blocks.long) {
            pairs.push(Pair {
                prefix: short.prefix + long.prefix,
                short: short.terms.clone(),
                long: long.terms.clone(),
            });
        }
        budget::sort_by(&mut pairs, |a, b| b.prefix.cmp(&a.prefix));
        Product {
            layout,
            slots: Slots::new(&keys, layout, cut),
            keys,
            pairs,
        }
    }

    /// Runs of whole blocks of the product, each worth handing to a thread.
    fn tasks(&self, products_a_task: usize) -> Vec<&[Pair]> {
        let mut tasks = Vec::new();
        let mut task = 0..0;
        let mut work = 0;
        for block in by_prefix(&self.pairs) {
            task.end += block.len();
            work += products(block);
            if work >= products_a_task || task.end == self.pairs.len() {
                tasks.push(&self.pairs[task.clone()]);
                task.start = task.end;
                work = 0;
            }
        }
        tasks
    }

    fn run<A: Accumulator>(&self, factors: Sides<&[A::Factor]>) -> Packed {
        let tasks = self.tasks(PRODUCTS_A_TASK / A::COST);
        if let [task] = tasks[..] {
            return self.run_task::<A>(task, factors);
        }
        // In waves, so that only a small share of the result is ever held twice.
        let mut all = Packed::default();
        for wave in tasks.chunks(4 * threads::count()) {
            for done in polled(threads::map(wave, |task| self.run_task::<A>(task, factors))) {
                all.append(done);
            }
        }
        all
    }

    fn run_task<A: Accumulator>(&self, task: &[Pair], factors: Sides<&[A::Factor]>) -> Packed {
        let mut terms = Packed::default();
        let mut array = Vec::new();
        let mut row = None;
        let mut table = Map::default();
        for block in by_prefix(task) {
            match &self.slots {
                Some(slots) if slots.len <= 2 * products(block) => {
                    array.resize(slots.len, A::default());
                    sum_in_array(block, &slots.of_terms, factors, &mut array);
                    let row = row.get_or_insert_with(|| Row::new(slots, self.layout));
                    self.drain_array(&block[0], slots, row, &mut array, &mut terms);
                }
                _ => self.sum_in_table::<A>(block, factors, &mut table, &mut terms),
            }
        }
        terms
    }

    fn sum_in_table<A: Accumulator>(
        &self,
        block: &[Pair],
        factors: Sides<&[A::Factor]>,
        table: &mut Map<K, A>,
        terms: &mut Packed,
    ) {
        for Pair { short, long, .. } in block {
            let long_keys = &self.keys.long[long.clone()];
            let long_factors = &factors.long[long.clone()];
            for (key, a) in self.keys.short[short.clone()]
                .iter()
                .zip(&factors.short[short.clone()])
            {
                for (other, b) in long_keys.iter().zip(long_factors) {
                    table.entry(key.plus(other)).or_default().add_product(a, b);
                }
            }
        }
        let zero = A::default();
        let mut sums: Vec<_> = polled(table.drain())
            .filter(|(_, sum)| *sum != zero)
            .collect();
        sort_falling(&mut sums);
        for (key, sum) in polled(sums) {
            key.store(&mut terms.keys);
            sum.push_to(&mut terms.numerators);
        }
    }
}
