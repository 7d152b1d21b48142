//! The integers modulo one prime below 2^62. A residue is a plain `u64` below the prime.

use std::sync::Mutex;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::algebra::Integer;
use crate::budget::{lock, poll};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Prime {
    pub p: u64,
    /// For Möller and Granlund's division: how far `p` is from filling a word, and the reciprocal
    /// of what does.
    shift: u32,
    reciprocal: u64,
    /// For Montgomery's reduction: `1/p` modulo 2^64.
    word_inverse: u64,
}

/// A sum of products of words, which is reduced only at its end.
#[derive(Clone, Copy, Default)]
pub(crate) struct ProductSum {
    pub low: u128,
    pub wraps: u64,
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(b.into())
}

impl ProductSum {
    #[inline(always)]
    pub fn add(&mut self, a: u64, b: u64) {
        let (low, wrapped) = self.low.overflowing_add(wide(a, b));
        self.low = low;
        self.wraps = self.wraps.wrapping_add(wrapped.into());
    }
}

impl Prime {
    /// The primes of [`Prime::nth`] are above 2 to this power.
    pub const BITS: usize = 61;

    /// Takes an odd prime below 2^62.
    pub fn new(p: u64) -> Prime {
        let shift = p.leading_zeros();
        let mut word_inverse = p;
        for _ in 0..5 {
            word_inverse =
                word_inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(word_inverse)));
        }
        Prime {
            p,
            shift,
            reciprocal: (u128::MAX / u128::from(p << shift)) as u64,
            word_inverse,
        }
    }

    /// The primes `k * 2^32 + 1` below 2^62, from the top. They have the roots of unity for
    /// transforms.
    pub fn nth(index: usize) -> Prime {
        static FOUND: Mutex<Vec<Prime>> = Mutex::new(Vec::new());
        let mut found = lock(&FOUND);
        let mut k = found.last().map_or(1 << 30, |prime| prime.p >> 32);
        while found.len() <= index {
            poll();
            k -= 1;
            let candidate = Prime::new(k << 32 | 1);
            // By Proth's theorem, this proves it prime.
            if candidate.pow(3, candidate.p / 2) == candidate.p - 1 {
                found.push(candidate);
            }
        }
        found[index]
    }

    /// Enough primes for [`super::Remainders`] to find integers of this many bits.
    pub fn enough_for(bits: usize) -> Vec<Prime> {
        (0..(bits + 2).div_ceil(Prime::BITS))
            .map(Prime::nth)
            .collect()
    }

    /// An element of exactly this order, which divides `p - 1` and is small or a power of 2.
    pub fn root_of_unity(self, order: u64) -> u64 {
        let primes = crate::algebra::number::factor::small_prime_factors(order);
        let candidates = (2..self.p).map(|base| self.pow(base, (self.p - 1) / order));
        let mut exact = candidates.filter(|&root| {
            primes
                .iter()
                .all(|prime| self.pow(root, order / prime) != 1)
        });
        exact.next().expect("the units modulo a prime are cyclic")
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a.wrapping_add(b);
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline(always)]
    pub fn subtract(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    pub fn negate(self, a: u64) -> u64 {
        self.subtract(0, a)
    }

    /// Takes a number below `p * 2^64`.
    #[inline(always)]
    pub fn reduce(self, number: u128) -> u64 {
        let divisor = self.p.wrapping_shl(self.shift);
        let number = number.wrapping_shl(self.shift & 63);
        let estimate = wide((number >> 64) as u64, self.reciprocal).wrapping_add(number);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (number as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(
            rest > estimate as u64,
            rest.wrapping_add(divisor),
            rest,
        );
        rest.min(rest.wrapping_sub(divisor))
            .wrapping_shr(self.shift)
    }

    #[inline(always)]
    pub fn reduce_sum(self, sum: ProductSum) -> u64 {
        let top = self.reduce(u128::from(sum.wraps) << 64 | sum.low >> 64);
        self.reduce(u128::from(top) << 64 | u128::from(sum.low as u64))
    }

    #[inline(always)]
    pub fn multiply(self, a: u64, b: u64) -> u64 {
        self.reduce(wide(a, b))
    }

    /// `a * 2^64`, the form in which `a` is a factor for [`Prime::times`].
    #[inline(always)]
    pub fn prepared(self, a: u64) -> u64 {
        self.reduce(u128::from(a) << 64)
    }

    /// `number / 2^64`, for a number below `p * 2^64`. The result is only below `2p`.
    #[inline(always)]
    pub fn shed_word_lazily(self, number: u128) -> u64 {
        let multiple = wide((number as u64).wrapping_mul(self.word_inverse), self.p);
        ((number >> 64) as u64)
            .wrapping_sub((multiple >> 64) as u64)
            .wrapping_add(self.p)
    }

    /// Any word times a prepared factor, which is quicker than `multiply`. The result is below
    /// `2p`.
    #[inline(always)]
    pub fn times_lazily(self, a: u64, prepared: u64) -> u64 {
        self.shed_word_lazily(wide(a, prepared))
    }

    #[inline(always)]
    pub fn times(self, a: u64, prepared: u64) -> u64 {
        self.add(self.times_lazily(a, prepared), 0)
    }

    /// `(a*b - c*d) / 2^64`: a step of elimination, where a constant factor does no harm.
    #[inline(always)]
    pub fn cross(self, a: u64, b: u64, c: u64, d: u64) -> u64 {
        let sum = wide(a, b).wrapping_add(wide(self.p.wrapping_sub(c), d));
        self.add(self.shed_word_lazily(sum), 0)
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        let mut square = self.prepared(base);
        let mut power = 1;
        for bit in 0..u64::BITS - exponent.leading_zeros() {
            if exponent >> bit & 1 == 1 {
                power = self.times(power, square);
            }
            square = self.times(square, square);
        }
        power
    }

    /// That of 0 is 0.
    pub fn inverse(self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.pow(a, self.p - 2) }
    }

    /// Divides each numerator by its denominator with one inversion, unless some denominator is 0.
    pub fn divide_all(self, numerators: &mut [u64], denominators: &[u64]) -> Option<()> {
        let mut product = 1;
        for (numerator, &denominator) in numerators.iter_mut().zip(denominators) {
            *numerator = self.times(*numerator, product);
            product = self.times(product, denominator);
        }
        // Each product above sheds 2^64. Those factors cancel on the way back, but for one.
        let mut inverse = self.prepared(self.inverse(product));
        for (numerator, &denominator) in numerators.iter_mut().zip(denominators).rev() {
            *numerator = self.times(*numerator, inverse);
            inverse = self.times(inverse, denominator);
        }
        (product != 0).then_some(())
    }

    #[inline]
    pub fn dot<'a>(
        self,
        a: impl IntoIterator<Item = &'a u64>,
        b: impl IntoIterator<Item = &'a u64>,
    ) -> u64 {
        let mut sum = ProductSum::default();
        for (&a, &b) in a.into_iter().zip(b) {
            sum.add(a, b);
        }
        self.reduce_sum(sum)
    }

    /// The sum of the products, over 2^64: that of prepared factors is prepared. Sixteen products
    /// of residues fit two words, and so are reduced together.
    #[inline(always)]
    pub fn shed_dot(self, a: &[u64], b: &[u64]) -> u64 {
        let mut total = 0;
        for (a, b) in a.chunks(16).zip(b.chunks(16)) {
            let sum = a
                .iter()
                .zip(b)
                .fold(0u128, |sum, (&a, &b)| sum.wrapping_add(wide(a, b)));
            total = self.add(total, self.shed_word(sum));
        }
        total
    }

    /// `number / 2^64`, for a number below `4p * 2^64`.
    #[inline(always)]
    pub fn shed_word(self, number: u128) -> u64 {
        let high = (number >> 64) as u64;
        let high = self.add(high.min(high.wrapping_sub(self.p.wrapping_mul(2))), 0);
        self.add(
            self.shed_word_lazily(u128::from(high) << 64 | u128::from(number as u64)),
            0,
        )
    }

    #[inline]
    pub fn of_double(self, number: i128) -> u64 {
        let low = number.unsigned_abs();
        let magnitude = if low >> 64 == 0 {
            self.reduce(low)
        } else {
            self.reduce_sum(ProductSum { low, wraps: 0 })
        };
        std::hint::select_unpredictable(number < 0, self.negate(magnitude), magnitude)
    }

    pub fn of_integer(self, integer: &Integer) -> u64 {
        if let Some(small) = integer.to_i64() {
            return self.of_double(small.into());
        }
        let big = integer.to_big();
        let words = big.iter_u64_digits().rev();
        let magnitude = words.fold(0, |high, word| {
            self.reduce(u128::from(high) << 64 | u128::from(word))
        });
        if integer.is_negative() {
            self.negate(magnitude)
        } else {
            magnitude
        }
    }

    /// `2^64` to the powers from 0 on, for [`Prime::of_words`].
    pub fn word_weights(self, count: usize) -> Vec<u64> {
        std::iter::successors(Some(1), |&weight| Some(self.prepared(weight)))
            .take(count)
            .collect()
    }

    /// Unlike `of_integer` it reduces only once.
    #[inline]
    pub fn of_words(self, is_negative: bool, magnitude: &[u64], weights: &[u64]) -> u64 {
        let residue = match magnitude {
            [word] => self.reduce((*word).into()),
            _ => self.dot(magnitude, weights),
        };
        std::hint::select_unpredictable(is_negative, self.negate(residue), residue)
    }

    /// `1/p` modulo 2^128, which divides a multiple of `p` by one multiplication.
    pub fn double_inverse(self) -> u128 {
        let inverse = u128::from(self.word_inverse);
        inverse.wrapping_mul(2u128.wrapping_sub(inverse.wrapping_mul(self.p.into())))
    }
}

/// Choices that need only be unlikely to be special. They are the same in every run.
pub(crate) struct Chance {
    random: ChaCha8Rng,
}

impl Chance {
    pub fn new() -> Chance {
        Chance {
            random: ChaCha8Rng::seed_from_u64(422),
        }
    }

    /// From 2 to just under the bound.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.random.random_range(2..bound)
    }

    pub fn point(&mut self, prime: Prime, coordinates: usize) -> Vec<u64> {
        (0..coordinates).map(|_| self.below(prime.p)).collect()
    }
}
