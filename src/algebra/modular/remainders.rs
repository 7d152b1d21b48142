//! Chinese remainders: the integer nearest 0 with given residues.

use super::{Prime, ProductSum};
use crate::algebra::Integer;
use crate::algebra::number::words;
use crate::budget::{self, polled};

/// For many integers and few primes. With `M` their product, the integer is the sum of `y * M/p`
/// less a multiple of `M`, where `y` is the residue over that of `M/p`. The multiple is the sum of
/// `y/p`, rounded, which floating point gets right if the integer is below `M/4` in size.
pub(crate) struct Remainders {
    primes: Vec<Prime>,
    /// For each prime, the inverse of `M/p`, prepared.
    inverses: Vec<u64>,
    reciprocals: Vec<f64>,
    /// For each word of the result, that word of each `M/p` and last of `-M`.
    columns: Vec<Vec<u64>>,
}

impl Remainders {
    pub fn new(primes: &[Prime]) -> Remainders {
        budget::reserve::<u64>(primes.len().saturating_pow(2));
        let modulus: Integer = primes.iter().map(|prime| Integer::from(prime.p)).product();
        let mut columns = vec![Vec::new(); primes.len()];
        let mut add_row = |integer: &Integer| {
            for (column, word) in columns
                .iter_mut()
                .zip(words::twos_complement(integer, primes.len()))
            {
                column.push(word);
            }
        };
        let mut inverses = Vec::new();
        for prime in polled(primes) {
            let others = &modulus / &prime.p.into();
            inverses.push(prime.prepared(prime.inverse(prime.of_integer(&others))));
            add_row(&others);
        }
        add_row(&-modulus);
        let reciprocals = primes.iter().map(|prime| 1.0 / prime.p as f64).collect();
        Remainders {
            primes: primes.to_vec(),
            inverses,
            reciprocals,
            columns,
        }
    }

    /// How many words an integer has here.
    pub fn words(&self) -> usize {
        self.primes.len()
    }

    /// Writes the integer in two's complement. `images` has the residues for each prime.
    #[inline]
    pub fn write(
        &self,
        images: &[Vec<u64>],
        at: usize,
        scratch: &mut Vec<u64>,
        result: &mut [u64],
    ) {
        if let [prime] = self.primes[..] {
            let residue = prime.times(images[0][at], self.inverses[0]);
            let multiple = if residue > prime.p / 2 { prime.p } else { 0 };
            result[0] = residue.wrapping_sub(multiple);
            return;
        }
        scratch.clear();
        let mut multiple = 0.5;
        for (index, prime) in self.primes.iter().enumerate() {
            let share = prime.times(images[index][at], self.inverses[index]);
            multiple += share as i64 as f64 * self.reciprocals[index];
            scratch.push(share);
        }
        scratch.push(multiple as i64 as u64);
        let mut sum = ProductSum::default();
        for (word, column) in result.iter_mut().zip(&self.columns) {
            for (&share, &part) in scratch.iter().zip(column) {
                sum.add(share, part);
            }
            *word = sum.low as u64;
            sum = ProductSum {
                low: sum.low >> 64 | u128::from(sum.wraps) << 64,
                wraps: 0,
            };
        }
    }

    /// One integer for each place in the images.
    pub fn integers(&self, images: &[Vec<u64>]) -> Vec<Integer> {
        let mut scratch = Vec::new();
        let mut result = vec![0; self.words()];
        let mut integers = Vec::with_capacity(images[0].len());
        for at in polled(0..images[0].len()) {
            self.write(images, at, &mut scratch, &mut result);
            integers.push(words::signed(&mut result));
        }
        integers
    }

    /// The integers, if all are so far below the modulus that more primes would hardly change them.
    /// That proves nothing: the caller checks the result.
    pub fn settled(primes: &[Prime], images: &[Vec<u64>]) -> Option<Vec<Integer>> {
        const MARGIN: usize = 12;
        let integers = Remainders::new(primes).integers(images);
        let most_bits = primes.len() * Prime::BITS - MARGIN;
        integers
            .iter()
            .all(|integer| integer.bits() <= most_bits)
            .then_some(integers)
    }
}

/// For one integer and any number of primes.
pub(crate) fn combine_one(residues: impl IntoIterator<Item = (Prime, u64)>) -> Integer {
    let mut integer = Integer::ZERO;
    let mut modulus = Integer::ONE;
    for (prime, residue) in polled(residues) {
        let missing = prime.subtract(residue, prime.of_integer(&integer));
        let digit = prime.multiply(missing, prime.inverse(prime.of_integer(&modulus)));
        let balanced = if digit > prime.p / 2 {
            digit as i64 - prime.p as i64
        } else {
            digit as i64
        };
        integer.add_product(&modulus, &balanced.into());
        modulus *= &prime.p.into();
    }
    integer
}
