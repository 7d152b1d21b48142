//! Adding two polynomials, and adding many.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use super::{Layout, Packed, Polynomial};
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, Monomial, Rational};
use crate::budget::{self, poll};

/// `a + sign * b`, by merging the sorted terms.
fn combine(a: &Polynomial, b: &Polynomial, sign: Integer) -> Polynomial {
    let layout = a.layout.for_sum(&b.layout);
    let denominator = a.denominator.lcm(&b.denominator);
    let scale_a = &denominator / &a.denominator;
    let scale_b = &denominator / &b.denominator * sign;
    let terms = with_bits!(layout.bits(), Key => merge::<Key>(a, &scale_a, b, &scale_b, &layout));
    Polynomial::from_packed(layout, terms, denominator)
}

fn merge<K: Bits>(
    a: &Polynomial,
    scale_a: &Integer,
    b: &Polynomial,
    scale_b: &Integer,
    layout: &Layout,
) -> Packed {
    let keys_a = a.keys_in(layout);
    let keys_b = b.keys_in(layout);
    budget::reserve::<u64>(keys_a.len() + keys_b.len());
    let mut sum = Packed::default();
    sum.keys.reserve_exact(keys_a.len() + keys_b.len());
    let numerators_a = a.numerators_times(scale_a);
    let numerators_b = b.numerators_times(scale_b);
    let words = layout.words;
    // Past the end it is `None`, which is less than every key.
    let load = |keys: &[u64], at: usize| keys.get(at * words..(at + 1) * words).map(K::load);
    let mut i = 0;
    let mut j = 0;
    loop {
        poll();
        let left = load(&keys_a, i);
        let right = load(&keys_b, j);
        let order = left.cmp(&right);
        let Some(key) = left.max(right) else {
            return sum;
        };
        match order {
            Ordering::Greater => sum.numerators.push_from(&numerators_a, i),
            Ordering::Less => sum.numerators.push_from(&numerators_b, j),
            Ordering::Equal => {
                let total = &*numerators_a.at(i) + &*numerators_b.at(j);
                if !total.is_zero() {
                    sum.numerators.push(total);
                }
            }
        }
        if sum.keys.len() < sum.numerators.len() * words {
            key.store(&mut sum.keys);
        }
        i += usize::from(order != Ordering::Less);
        j += usize::from(order != Ordering::Greater);
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: &Polynomial) -> Polynomial {
        combine(self, other, Integer::ONE)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: &Polynomial) -> Polynomial {
        combine(self, other, Integer::from(-1))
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
        for item in items {
            sum.add(item);
        }
        sum.finish()
    }
}

impl FromIterator<(Monomial, Rational)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Rational)>>(terms: I) -> Polynomial {
        let mut sum = PolynomialSum::default();
        for (monomial, coefficient) in terms {
            sum.add_term(monomial, coefficient);
        }
        sum.finish()
    }
}
