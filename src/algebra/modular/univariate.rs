//! Polynomials in one variable modulo a prime: their coefficients from the constant on, with no
//! zero at the end.

use super::{Prime, Transform};
use crate::budget::{poll, polled};

/// From this many coefficients on both sides, a product is quicker by transforms.
const TRANSFORM_FROM: usize = 96;

pub(crate) fn trimmed(mut f: Vec<u64>) -> Vec<u64> {
    while f.pop_if(|last| *last == 0).is_some() {}
    f
}

pub(crate) fn scaled(prime: Prime, f: &[u64], factor: u64) -> Vec<u64> {
    let factor = prime.prepared(factor);
    f.iter()
        .map(|&coefficient| prime.times(coefficient, factor))
        .collect()
}

pub(crate) fn monic(prime: Prime, f: &[u64]) -> Vec<u64> {
    f.last()
        .map_or_else(Vec::new, |&lead| scaled(prime, f, prime.inverse(lead)))
}

/// The monic polynomial that has these roots.
pub(crate) fn with_roots(prime: Prime, roots: &[u64]) -> Vec<u64> {
    let mut f = vec![1];
    for &root in polled(roots) {
        let root = prime.prepared(root);
        f.insert(0, 0);
        for at in 0..f.len() - 1 {
            f[at] = prime.subtract(f[at], prime.times(f[at + 1], root));
        }
    }
    f
}

pub(crate) fn subtract(prime: Prime, f: &[u64], g: &[u64]) -> Vec<u64> {
    let mut difference = f.to_vec();
    difference.resize(f.len().max(g.len()), 0);
    for (a, &b) in difference.iter_mut().zip(g) {
        *a = prime.subtract(*a, b);
    }
    trimmed(difference)
}

pub(crate) fn derivative(prime: Prime, f: &[u64]) -> Vec<u64> {
    (1..f.len())
        .map(|power| prime.multiply(f[power], power as u64))
        .collect()
}

/// The value at each point. Taking the points side by side keeps the multiplier busy.
pub(crate) fn values_at(prime: Prime, f: &[u64], points: &[u64]) -> Vec<u64> {
    let points: Vec<_> = points.iter().map(|&point| prime.prepared(point)).collect();
    let mut values = vec![0; points.len()];
    for &coefficient in polled(f).rev() {
        for (value, &point) in values.iter_mut().zip(&points) {
            *value = prime.add(prime.times(*value, point), coefficient);
        }
    }
    values
}

/// Makes `f(x)` into `f(x + by)`.
pub(crate) fn shift(prime: Prime, f: &mut [u64], by: u64) {
    let by = prime.prepared(by);
    for start in polled(0..f.len().saturating_sub(1)).rev() {
        for at in start..f.len() - 1 {
            f[at] = prime.add(f[at], prime.times(f[at + 1], by));
        }
    }
}

#[inline]
fn product_coefficient(prime: Prime, f: &[u64], g: &[u64], power: usize) -> u64 {
    let first = (power + 1).saturating_sub(g.len()).min(f.len());
    let end = f.len().min(power + 1);
    prime.dot(&f[first..end], g[..g.len().min(power + 1)].iter().rev())
}

/// The first `len` coefficients of the product, zeros and all.
pub(crate) fn multiply_low(prime: Prime, f: &[u64], g: &[u64], len: usize) -> Vec<u64> {
    let f = &f[..f.len().min(len)];
    let g = &g[..g.len().min(len)];
    if f.len().min(g.len()) < TRANSFORM_FROM {
        return polled(0..len)
            .map(|power| product_coefficient(prime, f, g, power))
            .collect();
    }
    let whole = f.len() + g.len() - 1;
    let transform = Transform::new(prime, whole.next_power_of_two());
    let mut product = transform.product(
        transform.values(f.to_vec(), whole),
        &transform.values(g.to_vec(), whole),
    );
    product.resize(len, 0);
    product
}

pub(crate) fn multiply(prime: Prime, f: &[u64], g: &[u64]) -> Vec<u64> {
    trimmed(multiply_low(
        prime,
        f,
        g,
        (f.len() + g.len()).saturating_sub(1),
    ))
}

/// The divisor is not 0.
pub(crate) fn quotient(prime: Prime, f: &[u64], divisor: &[u64]) -> Vec<u64> {
    let (&lead, lower) = divisor.split_last().expect("the divisor is not 0");
    let mut quotient = vec![0; f.len().saturating_sub(lower.len())];
    let inverse = prime.inverse(lead);
    for at in polled(0..quotient.len()).rev() {
        let explained = prime.dot(&quotient[at + 1..], lower.iter().rev());
        quotient[at] = prime.multiply(prime.subtract(f[at + lower.len()], explained), inverse);
    }
    quotient
}

fn remainder_after(prime: Prime, f: &[u64], divisor: &[u64], quotient: &[u64]) -> Vec<u64> {
    let len = f.len().min(divisor.len() - 1);
    subtract(
        prime,
        &f[..len],
        &multiply_low(prime, quotient, divisor, len),
    )
}

pub(crate) fn remainder(prime: Prime, f: &[u64], divisor: &[u64]) -> Vec<u64> {
    remainder_after(prime, f, divisor, &quotient(prime, f, divisor))
}

/// It is monic, or 0.
pub(crate) fn gcd(prime: Prime, f: Vec<u64>, g: Vec<u64>) -> Vec<u64> {
    let mut f = trimmed(f);
    let mut g = trimmed(g);
    loop {
        poll();
        if f.len() < g.len() {
            std::mem::swap(&mut f, &mut g);
        }
        let Some(&lead) = g.last() else {
            return monic(prime, &f);
        };
        let gap = f.len() - g.len();
        if gap > 2 {
            f = remainder(prime, &f, &g);
            continue;
        }
        // Scaling f is cheaper than an inversion.
        let top = f[f.len() - 1];
        let (below, level) = f.split_at_mut(gap);
        for a in below {
            *a = prime.times(*a, lead);
        }
        for (a, &b) in level.iter_mut().zip(&g) {
            *a = prime.cross(*a, lead, top, b);
        }
        f = trimmed(f);
    }
}

/// The inverse of `f` modulo a polynomial of positive degree, if they are coprime.
pub(crate) fn inverse_modulo(prime: Prime, f: &[u64], modulus: &[u64]) -> Option<Vec<u64>> {
    // Each remainder is its multiplier times f.
    let mut remainders = [modulus.to_vec(), remainder(prime, f, modulus)];
    let mut multipliers = [Vec::new(), vec![1]];
    while remainders[1].len() > 1 {
        let quotient = quotient(prime, &remainders[0], &remainders[1]);
        remainders[0] = remainder_after(prime, &remainders[0], &remainders[1], &quotient);
        multipliers[0] = subtract(
            prime,
            &multipliers[0],
            &multiply(prime, &quotient, &multipliers[1]),
        );
        remainders.swap(0, 1);
        multipliers.swap(0, 1);
    }
    Some(scaled(
        prime,
        &multipliers[1],
        prime.inverse(*remainders[1].first()?),
    ))
}

/// Arithmetic modulo one polynomial of positive degree.
pub(crate) struct Modulus<'a> {
    prime: Prime,
    polynomial: &'a [u64],
    /// `x^(2n)` over the polynomial, from the top down. It turns division into multiplication.
    reciprocal: Vec<u64>,
}

impl<'a> Modulus<'a> {
    pub fn new(prime: Prime, polynomial: &'a [u64]) -> Self {
        let mut power = vec![0; 2 * polynomial.len() - 2];
        power.push(1);
        let mut reciprocal = quotient(prime, &power, polynomial);
        reciprocal.reverse();
        Modulus {
            prime,
            polynomial,
            reciprocal,
        }
    }

    /// Takes two remainders.
    pub fn multiply(&self, f: &[u64], g: &[u64]) -> Vec<u64> {
        let product = multiply(self.prime, f, g);
        let len = (product.len() + 1).saturating_sub(self.polynomial.len());
        let top: Vec<_> = product.iter().rev().take(len).copied().collect();
        let mut quotient = multiply_low(self.prime, &top, &self.reciprocal, len);
        quotient.reverse();
        remainder_after(self.prime, &product, self.polynomial, &quotient)
    }

    pub fn pow(&self, base: &[u64], exponent: u64) -> Vec<u64> {
        let base = remainder(self.prime, base, self.polynomial);
        let mut power = vec![1];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, &base);
            }
        }
        power
    }
}
