//! Primes, and the factors of an integer.

mod curves;
mod primality;
mod residues;

use std::collections::BTreeMap;

pub(crate) use primality::is_prime;

use super::Integer;
use crate::budget::poll;

/// The primes that divide a number whose factors are all small, each once.
pub(crate) fn small_prime_factors(mut number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut divisor = 2;
    while number > 1 {
        if divisor * divisor > number {
            divisor = number;
        }
        if number.is_multiple_of(divisor) {
            primes.push(divisor);
            while number.is_multiple_of(divisor) {
                number /= divisor;
            }
        }
        divisor += 1;
    }
    primes
}

/// Each prime that divides an integer other than 0, with its exponent.
pub(crate) fn factors(number: &Integer) -> BTreeMap<Integer, usize> {
    let mut found = BTreeMap::new();
    let mut pending = vec![(without_small_primes(number.abs(), &mut found), 1)];
    while let Some((number, exponent)) = pending.pop() {
        if number.is_one() {
            continue;
        }
        if is_prime(&number) {
            *found.entry(number).or_default() += exponent;
        } else if let Some((base, power)) = as_power(&number) {
            pending.push((base, exponent * power));
        } else {
            let divisor = curves::some_divisor(&number);
            pending.push((&number / &divisor, exponent));
            pending.push((divisor, exponent));
        }
    }
    found
}

/// No prime below 2 to this power is left after trial division.
const TRIAL_BITS: usize = 11;

/// Trial division goes on for as long as it finds primes: numbers that count things are smooth.
fn without_small_primes(mut number: Integer, found: &mut BTreeMap<Integer, usize>) -> Integer {
    let mut limit = (1 << TRIAL_BITS).max(16 * number.bits());
    let mut divisor = 2;
    while divisor < limit && Integer::from(divisor * divisor) <= number {
        poll();
        let prime = Integer::from(divisor);
        while (&number % &prime).is_zero() {
            // The largest power that fits a word takes fewer passes over a long number.
            let most = if number.bits() > 256 {
                62 / prime.bits()
            } else {
                1
            };
            let mut powers = [most, 1]
                .into_iter()
                .map(|exponent| (exponent, prime.pow(&exponent.into())));
            let (exponent, power) = powers
                .find(|(_, power)| (&number % power).is_zero())
                .expect("the prime divides it");
            number = number / power;
            *found.entry(prime.clone()).or_default() += exponent;
            limit = limit.max((2 * divisor).min(1 << 26));
        }
        divisor += 1 + divisor % 2;
    }
    number
}

/// Takes a number with no small prime.
fn as_power(number: &Integer) -> Option<(Integer, usize)> {
    (2..=number.bits() / TRIAL_BITS).find_map(|power| Some((number.exact_root(power)?, power)))
}
