//! Adding two polynomials, and adding many.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use super::{Coefficients, Polynomial};
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, Monomial, Rational};
use crate::budget::{self, poll};

/// `a + sign * b`, by merging the sorted terms.
fn merge(a: &Polynomial, b: &Polynomial, sign: Integer) -> Polynomial {
    let layout = a.layout.for_sum(&b.layout);
    let denominator = a.denominator.lcm(&b.denominator);
    let (scale_a, scale_b) = (
        &denominator / &a.denominator,
        &denominator / &b.denominator * sign,
    );
    let (keys_a, keys_b, words) = (a.keys_in(&layout), b.keys_in(&layout), layout.words);
    budget::reserve::<u64>(keys_a.len() + keys_b.len());
    let (mut keys, mut numerators) = (
        Vec::with_capacity(keys_a.len() + keys_b.len()),
        Coefficients::default(),
    );
    with_bits!(layout.bits(), Key => {
        let load = |keys: &[u64], index: usize| keys.get(index * words..(index + 1) * words).map(Key::load);
        let (mut i, mut j) = (0, 0);
        loop {
            poll();
            let (left, right) = (load(&keys_a, i), load(&keys_b, j));
            let order = left.cmp(&right);
            let Some(key) = left.max(right) else { break };
            let mut total = Integer::ZERO;
            if order != Ordering::Less {
                total = a.numerators.get(i) * &scale_a;
                i += 1;
            }
            if order != Ordering::Greater {
                total.add_product(&b.numerators.get(j), &scale_b);
                j += 1;
            }
            if !total.is_zero() {
                key.store(&mut keys);
                numerators.push(total);
            }
        }
    });
    Polynomial::from_packed(layout, keys, numerators, denominator)
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: &Polynomial) -> Polynomial {
        merge(self, other, Integer::ONE)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: &Polynomial) -> Polynomial {
        merge(self, other, Integer::from(-1))
    }
}

/// A running sum that merges pieces of like size, so that `n` terms cost `n log n` and not `n^2`.
#[derive(Default)]
pub(crate) struct PolynomialSum {
    loose: Vec<(Monomial, Rational)>,
    /// Each is more than twice as long as the next.
    runs: Vec<Polynomial>,
}

impl PolynomialSum {
    const LOOSE_TERMS: usize = 1 << 12;

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        self.loose.push((monomial, coefficient));
        if self.loose.len() == Self::LOOSE_TERMS {
            self.pack_loose();
        }
    }

    pub fn add(&mut self, mut run: Polynomial) {
        while let Some(last) = self.runs.pop_if(|last| last.len() <= 2 * run.len()) {
            run = &last + &run;
        }
        self.runs.push(run);
    }

    fn pack_loose(&mut self) {
        if !self.loose.is_empty() {
            let run = Polynomial::from_terms(std::mem::take(&mut self.loose));
            self.add(run);
        }
    }

    pub fn finish(mut self) -> Polynomial {
        self.pack_loose();
        self.runs
            .into_iter()
            .rev()
            .reduce(|sum, run| &sum + &run)
            .unwrap_or_else(Polynomial::zero)
    }
}

impl std::iter::Sum for Polynomial {
    fn sum<I: Iterator<Item = Polynomial>>(items: I) -> Polynomial {
        let mut sum = PolynomialSum::default();
        items.for_each(|item| sum.add(item));
        sum.finish()
    }
}

impl FromIterator<(Monomial, Rational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Polynomial {
        let mut sum = PolynomialSum::default();
        terms
            .into_iter()
            .for_each(|(monomial, coefficient)| sum.add_term(monomial, coefficient));
        sum.finish()
    }
}
