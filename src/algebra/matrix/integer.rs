//! Determinants of integers, modulo enough primes for Hadamard's bound.
//!
//! For a large matrix of small entries, one system is first solved by Dixon's lifting. The
//! denominator of its solution divides the determinant and is nearly all of it, so few primes are
//! left to do.

use num_integer::Integer as _;

use super::echelon::{Clearing, Echelon};
use crate::algebra::bits::width_of;
use crate::algebra::modular::determinant::{self, Factors};
use crate::algebra::modular::{Chance, Prime, combine_one};
use crate::algebra::number::words::Magnitudes;
use crate::algebra::{Integer, Scalar};
use crate::budget::{self, polled, threads};

/// The determinant has at most this many bits.
pub(super) fn hadamard_bits(entries: &[Integer], size: usize) -> usize {
    let length_bits = |vector: &mut dyn Iterator<Item = &Integer>| {
        let square: Integer = vector.map(|entry| entry * entry).sum();
        // Beyond a word, the logarithm is rounded down.
        (square.log2() + if square.bits() < 64 { 1e-6 } else { 1.0 }) / 2.0
    };
    let by_rows: f64 = entries
        .chunks(size.max(1))
        .map(|row| length_bits(&mut row.iter()))
        .sum();
    let by_columns: f64 = (0..size)
        .map(|column| length_bits(&mut entries[column..].iter().step_by(size)))
        .sum();
    by_rows.min(by_columns) as usize + 1
}

/// The determinant of the `size` by `size` matrix with these entries.
pub(crate) fn integer_determinant(size: usize, entry: impl Fn(usize, usize) -> Integer) -> Integer {
    budget::reserve::<Integer>(size.saturating_mul(size));
    let entries: Vec<_> = polled(0..size * size)
        .map(|at| entry(at / size, at % size))
        .collect();
    let longest = entries.iter().map(Integer::bits).max().unwrap_or(0);
    // The residues of long entries cost more than the elimination that they save.
    if size < 8 || longest > 64 * size * size {
        let rows = entries
            .chunks(size.max(1))
            .map(|row| row.iter().cloned().map(Scalar::from).collect())
            .collect();
        let determinant = Echelon::of(rows, Clearing::Below).determinant();
        return determinant
            .as_number()
            .map(|number| number.numerator().clone())
            .unwrap_or_default();
    }
    let bits = hadamard_bits(&entries, size);
    let divisor = large_divisor(&entries, size, bits).unwrap_or(Integer::ONE);
    let wanted = (bits + 3)
        .saturating_sub(divisor.bits())
        .div_ceil(Prime::BITS)
        .max(1);
    let usable = (0..)
        .map(Prime::nth)
        .filter(|prime| prime.of_integer(&divisor) != 0);
    let primes: Vec<_> = usable.take(wanted).collect();
    let mut magnitudes = Magnitudes::default();
    for entry in polled(&entries) {
        magnitudes.push(entry);
    }
    let residues = threads::map_if(size.pow(3) * wanted > 1 << 20, &primes, |&prime| {
        let weights = prime.word_weights(longest.div_ceil(64));
        let matrix = magnitudes
            .iter()
            .map(|entry| prime.of_words(entry.is_negative, entry.magnitude, &weights));
        let determinant = determinant::of(prime, &matrix.collect::<Vec<_>>(), size);
        prime.multiply(determinant, prime.inverse(prime.of_integer(&divisor)))
    });
    combine_one(primes.into_iter().zip(residues)) * divisor
}

/// The denominator of a random combination of the entries of `x`, where `x * matrix` is a random
/// row. By Cramer's rule it divides the determinant, which has at most `bits`.
fn large_divisor(entries: &[Integer], size: usize, bits: usize) -> Option<Integer> {
    const FEWEST_ROWS: usize = 60;
    const RANDOM_BITS: usize = 8;
    (size >= FEWEST_ROWS).then_some(())?;
    let column = |column: usize| {
        entries[column..]
            .iter()
            .step_by(size)
            .map(Integer::to_i64)
            .collect::<Option<Vec<_>>>()
    };
    let columns: Vec<_> = (0..size).map(column).collect::<Option<_>>()?;
    let prime = Prime::nth(0);
    let factors = Factors::of(
        prime,
        &entries
            .iter()
            .map(|entry| prime.of_integer(entry))
            .collect::<Vec<_>>(),
        size,
    )?;
    let mut chance = Chance::new();
    let mut random_row = || {
        (0..size)
            .map(|_| chance.below(1 << RANDOM_BITS))
            .collect::<Vec<_>>()
    };
    let weights = random_row();
    let mut rest: Vec<i128> = random_row().into_iter().map(i128::from).collect();
    // Each cofactor is within Hadamard's bound too, since no row or column is 0.
    let numerator_bits = bits + 2 * (RANDOM_BITS + width_of(size));
    let divider = prime.double_inverse() as i128;
    let mut combination = Integer::ZERO;
    let mut modulus = Integer::ONE;
    while modulus.bits() < numerator_bits + bits + 2 {
        budget::poll();
        let digits = factors.solve_left(
            &rest
                .iter()
                .map(|&entry| prime.of_double(entry))
                .collect::<Vec<_>>(),
        );
        for (entry, column) in rest.iter_mut().zip(&columns) {
            // The difference is a multiple of the prime, and the quotient fits, so wrapping is
            // harmless.
            let product = |(&digit, &entry): (&u64, &i64)| {
                i128::from(digit as i64).wrapping_mul(entry.into())
            };
            let explained = digits
                .iter()
                .zip(column)
                .map(product)
                .fold(0, i128::wrapping_add);
            *entry = entry.wrapping_sub(explained).wrapping_mul(divider);
        }
        let digit: u128 = digits
            .iter()
            .zip(&weights)
            .map(|(&digit, &weight)| u128::from(digit) * u128::from(weight))
            .sum();
        combination.add_product(&modulus, &digit.into());
        modulus *= &prime.p.into();
    }
    Some(denominator_of(
        combination.mod_floor(&modulus),
        modulus,
        numerator_bits,
    ))
}

/// The denominator of the one small fraction with this residue, by Euclid's algorithm stopped half
/// way.
fn denominator_of(residue: Integer, modulus: Integer, numerator_bits: usize) -> Integer {
    let mut remainders = [modulus, residue];
    let mut multipliers = [Integer::ZERO, Integer::ONE];
    while remainders[1].bits() > numerator_bits {
        let negated = -(&remainders[0] / &remainders[1]);
        for pair in [&mut remainders, &mut multipliers] {
            let [older, newer] = pair;
            older.add_product(&negated, newer);
            pair.swap(0, 1);
        }
    }
    (&multipliers[1] / &multipliers[1].gcd(&remainders[1])).abs()
}
