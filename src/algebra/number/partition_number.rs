//! The number of partitions of `n`.
//!
//! With `C = π sqrt(24n - 1) / 6` and `U(x) = cosh x - sinh x / x`, Rademacher's series in
//! Selberg's form is `4 / (24n - 1)` times the sum over `k` of
//! `U(C / k) Σ (-1)^l cos(π (6l + 1) / 6k)`, where `l < 2k` and `k` divides `n + (3l^2 + l) / 2`.
//! It is cut where Rademacher's bound on the rest is below a quarter, and the nearest integer is
//! taken.

use std::f64::consts::{LN_2, PI};

use num_bigint::BigInt;
use num_traits::Zero;

use super::Integer;
use crate::budget::{poll, polled};

/// Below this the recurrence stays in machine words.
const LEAST_FOR_SERIES: usize = 400;
/// Each term is computed with so many bits beyond its size. Rounding spoils less than half of them:
/// `HALVINGS` in the squarings, and the logarithms of `C`, of `k` and of the lengths of the sums.
const GUARD_BITS: usize = 192;
const HALVINGS: usize = 24;

pub(crate) fn partition_number(n: usize) -> Integer {
    if n < LEAST_FOR_SERIES {
        by_recurrence(n).swap_remove(n)
    } else {
        by_series(n)
    }
}

/// All the numbers up to that of `n`, by Euler's pentagonal recurrence.
fn by_recurrence(n: usize) -> Vec<Integer> {
    let mut counts = vec![Integer::ONE];
    for m in polled(1..=n) {
        let mut by_sign = [Integer::ZERO, Integer::ZERO];
        let steps = (1usize..).flat_map(|k| [(k, k * (3 * k - 1) / 2), (k, k * (3 * k + 1) / 2)]);
        for (k, step) in steps.take_while(|&(_, step)| step <= m) {
            by_sign[k % 2] += &counts[m - step];
        }
        counts.push(&by_sign[1] - &by_sign[0]);
    }
    counts
}

fn by_series(n: usize) -> Integer {
    let growth = PI * (2.0 * n as f64 / 3.0).sqrt();
    let rest_after = |terms: f64| {
        1.12 / terms.sqrt() + 0.06 * (terms / (n - 1) as f64).sqrt() * (growth / terms).sinh()
    };
    let for_term = |k: usize| FixedPoint {
        bits: (growth / k as f64 / LN_2) as usize + GUARD_BITS,
    };
    let finest = for_term(1);
    let pi = finest.pi();
    let c: BigInt = finest.times(&pi, &(BigInt::from(24 * n - 1) << (2 * finest.bits)).sqrt()) / 6;
    let mut sum = BigInt::ZERO;
    for k in (1..).take_while(|&k| k == 1 || rest_after((k - 1) as f64) > 0.24) {
        let point = for_term(k);
        let coarser = finest.bits - point.bits;
        let mut cosines = BigInt::ZERO;
        for l in polled(0..2 * k).filter(|l| (n + (3 * l * l + l) / 2).is_multiple_of(k)) {
            let cosine = point.cos(&((&pi >> coarser) * (6 * l + 1) / (6 * k)));
            cosines += if l % 2 == 0 { cosine } else { -cosine };
        }
        if !cosines.is_zero() {
            let x = (&c >> coarser) / k;
            let rising = point.exp(&x);
            let falling = point.over(&point.one(), &rising);
            let twice_u = &rising + &falling - point.over(&(&rising - &falling), &x);
            sum += point.times(&twice_u, &cosines) << coarser;
        }
    }
    let rounded: BigInt = sum * 2 / (24 * n - 1) + finest.one() / 2;
    (rounded >> finest.bits).into()
}

/// Real numbers as integer multiples of `2^-bits`.
struct FixedPoint {
    bits: usize,
}

impl FixedPoint {
    fn one(&self) -> BigInt {
        BigInt::from(1) << self.bits
    }

    fn times(&self, a: &BigInt, b: &BigInt) -> BigInt {
        poll();
        (a * b) >> self.bits
    }

    fn over(&self, a: &BigInt, b: &BigInt) -> BigInt {
        (a << self.bits) / b
    }

    /// By Machin's formula.
    fn pi(&self) -> BigInt {
        let arccot = |x: i64| -> BigInt {
            let powers =
                std::iter::successors(Some(self.one() / x), |power| Some(power / -(x * x)));
            let terms = polled(powers).take_while(|power| !power.is_zero());
            terms
                .zip((1u64..).step_by(2))
                .map(|(power, odd)| power / odd)
                .sum()
        };
        arccot(5) * 16 - arccot(239) * 4
    }

    /// `1 + x / d(1) + x^2 / (d(1) d(2)) + ...`
    fn taylor(&self, x: &BigInt, divisor: fn(u64) -> u64) -> BigInt {
        let mut sum = BigInt::ZERO;
        let mut term = self.one();
        for index in 1.. {
            sum += &term;
            term = self.times(&term, x) / divisor(index);
            if term.is_zero() {
                break;
            }
        }
        sum
    }

    fn exp(&self, x: &BigInt) -> BigInt {
        let root = self.taylor(&(x >> HALVINGS), |index| index);
        (0..HALVINGS).fold(root, |root, _| self.times(&root, &root))
    }

    fn cos(&self, x: &BigInt) -> BigInt {
        self.taylor(&-self.times(x, x), |index| (2 * index - 1) * 2 * index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_agrees_with_the_recurrence() {
        let counts = by_recurrence(5000);
        for n in (300..450).chain((450..=5000).step_by(91)) {
            assert_eq!(by_series(n), counts[n], "{n}");
        }
    }
}
