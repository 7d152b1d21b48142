//! The number-theoretic transform, which evaluates a polynomial at roots of unity.
//!
//! Block `k` holds a polynomial modulo `x^n - w^2`, where `w` is `roots[k]`. A pass of butterflies
//! splits it into its remainders modulo `x^(n/2) - w` and `x^(n/2) + w`, which are the blocks `2k`
//! and `2k + 1`. Blocks of length 1 are values. For `x^4 - 1` they are those at 1, -1, i and -i.
//!
//! Only as many values are made as are wanted, as in van der Hoeven's truncated transform, so the
//! cost does not jump at a power of two. Between passes, words are only kept below `4p`.

use super::Prime;
use crate::budget::{self, poll, threads};

/// A block of up to this many words is finished level by level, since it fits the nearest cache.
const SMALL: usize = 1 << 11;

/// The halves of a block of this many words are worth a thread each.
const WORTH_THREADS: usize = 1 << 14;

pub(crate) struct Transform {
    prime: Prime,
    /// Prepared.
    roots: Vec<u64>,
}

/// Takes `bound` off a word that is below twice that, if it can.
#[inline(always)]
fn fold(word: u64, bound: u64) -> u64 {
    word.min(word.wrapping_sub(bound))
}

impl Transform {
    /// For lengths up to `len`, a power of 2. The prime is one of [`Prime::nth`].
    pub fn new(prime: Prime, len: usize) -> Transform {
        budget::reserve::<u64>(len);
        let levels = len.max(2).ilog2();
        // 3 is no square, which is how the prime was found.
        let mut generators = vec![prime.prepared(prime.pow(3, (prime.p - 1) >> levels))];
        for _ in 2..levels {
            let root = generators[generators.len() - 1];
            generators.push(prime.times(root, root));
        }
        let mut roots = Vec::with_capacity(len / 2);
        roots.push(prime.prepared(1));
        for &generator in generators.iter().rev().take(levels as usize - 1) {
            for at in 0..roots.len() {
                roots.push(prime.times(roots[at], generator));
            }
        }
        Transform { prime, roots }
    }

    /// The `c` for which this block is modulo `x^n - c`.
    pub fn constant_of(&self, block: usize) -> u64 {
        let root = self.prime.times(1, self.roots[block]);
        self.prime.multiply(root, root)
    }

    /// Minus the inverse of a block's root.
    #[inline(always)]
    fn mirrored_root(&self, block: usize) -> u64 {
        match block.checked_ilog2() {
            Some(level) => self.roots[block ^ ((1 << level) - 1)],
            None => self.prime.negate(self.roots[0]),
        }
    }

    #[inline(always)]
    fn split(&self, words: &mut [u64], block: usize) {
        let prime = self.prime;
        let root = self.roots[block];
        let twice = prime.p.wrapping_mul(2);
        let (low, high) = words.split_at_mut(words.len() / 2);
        for (a, b) in low.iter_mut().zip(high) {
            let kept = fold(*a, twice);
            let turned = prime.times_lazily(*b, root);
            *a = kept.wrapping_add(turned);
            *b = kept.wrapping_sub(turned).wrapping_add(twice);
        }
    }

    /// Undoes `split` but for a factor of 2, on words below `2p`.
    #[inline(always)]
    fn join(&self, words: &mut [u64], block: usize) {
        let prime = self.prime;
        let root = self.mirrored_root(block);
        let twice = prime.p.wrapping_mul(2);
        let (low, high) = words.split_at_mut(words.len() / 2);
        for (a, b) in low.iter_mut().zip(high) {
            let difference = b.wrapping_sub(*a).wrapping_add(twice);
            *a = fold(a.wrapping_add(*b), twice);
            *b = prime.times_lazily(difference, root);
        }
    }

    /// Turns a block's coefficients into its first `wanted` values.
    pub fn forward(&self, words: &mut [u64], block: usize, wanted: usize) {
        self.forward_lazily(words, block, wanted);
        for word in &mut words[..wanted] {
            *word = fold(fold(*word, 2 * self.prime.p), self.prime.p);
        }
    }

    fn forward_lazily(&self, words: &mut [u64], block: usize, wanted: usize) {
        let len = words.len();
        if wanted == len && (4..=SMALL).contains(&len) {
            let levels = len.ilog2() - 2;
            for level in 0..levels {
                for (part, index) in words.chunks_exact_mut(len >> level).zip(block << level..) {
                    self.split(part, index);
                }
            }
            // With a fixed length, the last two levels need no loops of their own.
            for (four, index) in words
                .as_chunks_mut::<4>()
                .0
                .iter_mut()
                .zip(block << levels..)
            {
                self.split(four, index);
                self.split(&mut four[..2], 2 * index);
                self.split(&mut four[2..], 2 * index + 1);
            }
        } else if wanted > 0 && len > 1 {
            poll();
            self.split(words, block);
            let (low, high) = words.split_at_mut(len / 2);
            self.forward_lazily(low, 2 * block, wanted.min(len / 2));
            self.forward_lazily(high, 2 * block + 1, wanted.saturating_sub(len / 2));
        }
    }

    /// Turns the first `known` values into the coefficients of the one polynomial of that length
    /// that has them.
    pub fn backward(&self, words: &mut Vec<u64>, known: usize) {
        let len = known.next_power_of_two();
        words.truncate(known);
        words.resize(len, 0);
        self.backward_unscaled(words, 0, known);
        words.truncate(known);
        let scale = self
            .prime
            .prepared(self.prime.p - (self.prime.p - 1) / len as u64);
        for word in words {
            *word = self.prime.times(*word, scale);
        }
    }

    /// The words after the `known` values are coefficients already. All coefficients, those too,
    /// are times the length of the block.
    fn backward_unscaled(&self, words: &mut [u64], block: usize, known: usize) {
        let prime = self.prime;
        let len = words.len();
        let half = len / 2;
        if known == len && (4..=SMALL).contains(&len) {
            let levels = len.ilog2() - 2;
            for (four, index) in words
                .as_chunks_mut::<4>()
                .0
                .iter_mut()
                .zip(block << levels..)
            {
                self.join(&mut four[..2], 2 * index);
                self.join(&mut four[2..], 2 * index + 1);
                self.join(four, index);
            }
            for level in (0..levels).rev() {
                for (part, index) in words.chunks_exact_mut(len >> level).zip(block << level..) {
                    self.join(part, index);
                }
            }
            return;
        }
        if known == 0 || len == 1 {
            return;
        }
        poll();
        let turned = |word: u64| prime.times(word, self.roots[block]);
        let (low, high) = words.split_at_mut(half);
        if known == len && len >= WORTH_THREADS {
            threads::change_each([low, high], |side, words| {
                self.backward_unscaled(words, 2 * block + side, half);
            });
            return self.join(words, block);
        }
        if known >= half {
            self.backward_unscaled(low, 2 * block, half);
            for (a, b) in low.iter().zip(&mut *high).skip(known - half) {
                *b = prime.subtract(fold(*a, prime.p), turned(*b));
            }
            self.backward_unscaled(high, 2 * block + 1, known - half);
            return self.join(words, block);
        }
        for (a, b) in low.iter_mut().zip(&*high).skip(known) {
            let sum = prime.add(fold(*a, prime.p), turned(*b));
            *a = (sum + (sum & 1) * prime.p) / 2;
        }
        self.backward_unscaled(low, 2 * block, known);
        for (a, b) in low.iter_mut().zip(&*high) {
            let reduced = fold(*a, prime.p);
            *a = prime.subtract(prime.add(reduced, reduced), turned(*b));
        }
    }

    /// The first `wanted` values of a polynomial that is no longer than that.
    pub fn values(&self, mut coefficients: Vec<u64>, wanted: usize) -> Vec<u64> {
        coefficients.resize(wanted.next_power_of_two(), 0);
        self.forward(&mut coefficients, 0, wanted);
        coefficients.truncate(wanted);
        coefficients
    }

    /// The product of two polynomials, from as many of their values as it has coefficients.
    pub fn product(&self, mut values: Vec<u64>, others: &[u64]) -> Vec<u64> {
        for (value, &other) in values.iter_mut().zip(others) {
            *value = self.prime.multiply(*value, other);
        }
        self.backward(&mut values, others.len());
        values
    }
}
