//! Factoring in one variable modulo a prime, by Cantor and Zassenhaus.
//!
//! The factors of degree d are those of `x^(p^d) - x`, so gcds sort them by degree. Modulo each
//! factor of degree d, the sum of the first d conjugates of a random polynomial is a number, and
//! half of all numbers are squares. So one more gcd splits factors of the same degree.

use super::univariate::{self, Modulus, gcd, quotient, remainder, subtract, trimmed};
use super::{Chance, Prime};
use crate::budget::{self, polled};

const X: [u64; 2] = [0, 1];
/// This many degrees share one gcd.
const DEGREES_AT_ONCE: usize = 16;

/// Raising to the power p modulo a polynomial, which is a linear map.
struct Frobenius {
    prime: Prime,
    /// For each coefficient of the result, what each power of x gives to it.
    rows: Vec<Vec<u64>>,
}

impl Frobenius {
    fn new(prime: Prime, modulus: &Modulus, degree: usize) -> Frobenius {
        budget::reserve::<u64>(degree.saturating_mul(degree));
        let image = modulus.pow(&X, prime.p);
        let mut rows = vec![vec![0; degree]; degree];
        let mut power = vec![1];
        for column in 0..degree {
            for (row, &coefficient) in rows.iter_mut().zip(&power) {
                row[column] = coefficient;
            }
            power = modulus.multiply(&power, &image);
        }
        Frobenius { prime, rows }
    }

    fn apply(&self, f: &[u64]) -> Vec<u64> {
        trimmed(
            polled(&self.rows)
                .map(|row| self.prime.dot(row, f))
                .collect(),
        )
    }

    /// The sum of `f` and its next `degree - 1` conjugates.
    fn trace(&self, f: Vec<u64>, degree: usize) -> Vec<u64> {
        let negated = subtract(self.prime, &[], &f);
        (1..degree).fold(f, |sum, _| {
            subtract(self.prime, &self.apply(&sum), &negated)
        })
    }
}

/// The monic irreducible factors of a monic polynomial that has no repeated one.
pub(crate) fn irreducibles(prime: Prime, f: &[u64], chance: &mut Chance) -> Vec<Vec<u64>> {
    let modulus = Modulus::new(prime, f);
    let frobenius = Frobenius::new(prime, &modulus, f.len() - 1);
    let mut factors = Vec::new();
    let mut rest = f.to_vec();
    let mut conjugate = X.to_vec();
    let mut degree = 0;
    while 2 * (degree + 1) < rest.len() {
        let mut witnesses = Vec::new();
        let mut product = vec![1];
        while witnesses.len() < DEGREES_AT_ONCE && 2 * (degree + 1) < rest.len() {
            degree += 1;
            conjugate = frobenius.apply(&conjugate);
            let witness = subtract(prime, &conjugate, &X);
            product = modulus.multiply(&product, &witness);
            witnesses.push((degree, witness));
        }
        let mut found = gcd(prime, rest.clone(), product);
        rest = quotient(prime, &rest, &found);
        for (degree, witness) in witnesses {
            let alike = gcd(prime, found.clone(), witness);
            found = quotient(prime, &found, &alike);
            let mut numbers = |len| frobenius.trace(chance.point(prime, len), degree);
            factors.extend(split_alike(prime, alike, degree, &mut numbers));
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    factors
}

/// The factors of `f`, which all have this degree. Given the degree of a divisor, `numbers` gives a
/// polynomial that is a random number modulo each of them.
fn split_alike(
    prime: Prime,
    f: Vec<u64>,
    degree: usize,
    numbers: &mut dyn FnMut(usize) -> Vec<u64>,
) -> Vec<Vec<u64>> {
    let mut factors = Vec::new();
    let mut pending = vec![f];
    while let Some(f) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let signs = Modulus::new(prime, &f).pow(&numbers(f.len() - 1), prime.p / 2);
        let squares = gcd(prime, f.clone(), subtract(prime, &signs, &[1]));
        pending.push(quotient(prime, &f, &squares));
        pending.push(squares);
    }
    factors
}

/// The roots of a monic polynomial, if it has as many different ones as its degree.
pub(crate) fn roots(prime: Prime, f: &[u64], chance: &mut Chance) -> Option<Vec<u64>> {
    if f.len() > 2 && Modulus::new(prime, f).pow(&X, prime.p) != remainder(prime, &X, f) {
        return None;
    }
    let factors = split_alike(prime, f.to_vec(), 1, &mut |_| {
        vec![chance.below(prime.p), 1]
    });
    Some(
        factors
            .iter()
            .map(|linear| prime.negate(linear[0]))
            .collect(),
    )
}

pub(crate) fn is_squarefree(prime: Prime, f: &[u64]) -> bool {
    gcd(prime, f.to_vec(), univariate::derivative(prime, f)).len() == 1
}
