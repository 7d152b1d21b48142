//! Arithmetic modulo an odd number of any length, in Montgomery's form: a row of words stands for
//! itself over `2^(64 * words)`. A few words need no allocation.

use smallvec::SmallVec;

use crate::algebra::Integer;
use crate::algebra::number::words;
use crate::budget::poll;

pub(super) type Residue = SmallVec<[u64; 6]>;

pub(super) struct Residues<'a> {
    number: &'a Integer,
    /// Its top bit is clear, so a sum of two residues fits.
    modulus: Vec<u64>,
    /// `-1 / number` modulo 2^64.
    word_inverse: u64,
}

fn add_to(sum: &mut [u64], more: &[u64]) {
    let mut carry = false;
    for (word, &other) in sum.iter_mut().zip(more) {
        (*word, carry) = word.carrying_add(other, carry);
    }
}

impl<'a> Residues<'a> {
    pub fn new(number: &'a Integer) -> Self {
        let modulus = words::twos_complement(number, number.bits() / 64 + 1);
        let mut inverse = modulus[0];
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(modulus[0].wrapping_mul(inverse)));
        }
        Residues {
            number,
            word_inverse: inverse.wrapping_neg(),
            modulus,
        }
    }

    pub fn of(&self, small: u64) -> Residue {
        let radix = Integer::from(2).pow(&(64 * self.modulus.len()).into());
        words::twos_complement(
            &(radix * Integer::from(small) % self.number),
            self.modulus.len(),
        )
        .into()
    }

    /// `a - b`, where that lies within one modulus of 0.
    #[inline]
    fn take_off(&self, mut a: Residue, b: &[u64]) -> Residue {
        let mut borrow = false;
        for (word, &other) in a.iter_mut().zip(b) {
            (*word, borrow) = word.borrowing_sub(other, borrow);
        }
        if borrow {
            add_to(&mut a, &self.modulus);
        }
        a
    }

    pub fn subtract(&self, a: &[u64], b: &[u64]) -> Residue {
        self.take_off(Residue::from_slice(a), b)
    }

    pub fn add(&self, a: &[u64], b: &[u64]) -> Residue {
        let mut sum = Residue::from_slice(a);
        add_to(&mut sum, b);
        self.take_off(sum, &self.modulus)
    }

    pub fn multiply(&self, a: &[u64], b: &[u64]) -> Residue {
        poll();
        let len = self.modulus.len();
        let mut product = Residue::from_elem(0, len);
        let total = &mut product[..len];
        for &factor in a {
            // Adds a row and the multiple of the modulus that clears the lowest word, and drops
            // that.
            let (lowest, mut carry) = factor.carrying_mul(b[0], total[0]);
            let multiple = lowest.wrapping_mul(self.word_inverse);
            let (_, mut other_carry) = multiple.carrying_mul(self.modulus[0], lowest);
            for at in 1..len {
                let word;
                (word, carry) = factor.carrying_mul_add(b[at], total[at], carry);
                (total[at - 1], other_carry) =
                    multiple.carrying_mul_add(self.modulus[at], word, other_carry);
            }
            total[len - 1] = carry.wrapping_add(other_carry);
        }
        self.take_off(product, &self.modulus)
    }

    /// What it shares with the number, if that is neither 1 nor the whole.
    pub fn proper_divisor(&self, residue: &[u64]) -> Option<Integer> {
        let shared = self
            .number
            .gcd(&num_bigint::BigInt::from(words::to_big(residue)).into());
        (!shared.is_one() && shared != *self.number).then_some(shared)
    }
}
