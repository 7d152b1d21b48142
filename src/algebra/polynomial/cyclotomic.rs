//! Cyclotomic polynomials and their kin, which are products and quotients of binomials `1 - q^k`.

use super::{Monomial, Polynomial, Variable};
use crate::algebra::number::factor::small_prime_factors;
use crate::algebra::{Integer, Rational};
use crate::budget::{self, polled};

/// A power series in one variable, cut after a number of coefficients.
struct Cut {
    coefficients: Vec<Integer>,
}

impl Cut {
    fn one(len: usize) -> Cut {
        let mut coefficients = budget::filled(Integer::ZERO, len);
        coefficients[0] = Integer::ONE;
        Cut { coefficients }
    }

    /// Multiplies by `1 - q^k`, for a product that has at most `len` coefficients.
    fn times_binomial(&mut self, k: usize, len: usize) {
        for at in polled(k..len.min(self.coefficients.len())).rev() {
            self.coefficients[at] = &self.coefficients[at] - &self.coefficients[at - k];
        }
    }

    fn over_binomial(&mut self, k: usize, len: usize) {
        for at in polled(k..len.min(self.coefficients.len())) {
            let (lower, rest) = self.coefficients.split_at_mut(at);
            rest[0] += &lower[at - k];
        }
    }
}

pub(crate) fn totient(n: usize) -> usize {
    small_prime_factors(n as u64)
        .into_iter()
        .fold(n, |count, prime| count - count / prime as usize)
}

/// The coefficients of the cyclotomic polynomial of a positive order, from the constant on.
fn coefficients(order: usize) -> Vec<Integer> {
    if order == 1 {
        return vec![(-1).into(), 1.into()];
    }
    let primes = small_prime_factors(order as u64);
    let mut product = Cut::one(totient(order) + 1);
    for subset in 0..1usize << primes.len() {
        let chosen = primes
            .iter()
            .enumerate()
            .filter(|(at, _)| subset >> at & 1 == 1);
        let k = chosen.fold(order, |k, (_, &prime)| k / prime as usize);
        if subset.count_ones() % 2 == 0 {
            product.times_binomial(k, usize::MAX);
        } else {
            product.over_binomial(k, usize::MAX);
        }
    }
    product.coefficients
}

pub(crate) fn cyclotomic(order: usize, variable: Variable) -> Polynomial {
    Polynomial::from_dense(variable, coefficients(order))
}

/// `(1 - q^(base + 1)) ... (1 - q^(base + count))` over the binomials `1 - q^below(i)`, where each
/// partial quotient is a polynomial.
fn quotient_of_binomials(base: usize, count: usize, below: fn(usize) -> usize) -> Polynomial {
    let degree = (1..=count).fold(0usize, |degree, i| {
        degree.saturating_add(base + i - below(i))
    });
    let mut product = Cut::one(degree.saturating_add(1));
    let mut len = 1;
    for i in 1..=count {
        len += base + i - below(i);
        product.times_binomial(base + i, len);
        product.over_binomial(below(i), len);
    }
    Polynomial::from_dense(Variable::Q, product.coefficients)
}

pub(crate) fn q_integer(n: usize) -> Polynomial {
    Polynomial::from_dense(Variable::Q, budget::filled(Integer::ONE, n))
}

pub(crate) fn q_factorial(n: usize) -> Polynomial {
    quotient_of_binomials(0, n, |_| 1)
}

/// Takes `k <= n`.
pub(crate) fn q_binomial(n: usize, k: usize) -> Polynomial {
    quotient_of_binomials(k.max(n - k), k.min(n - k), |i| i)
}

/// An irreducible factor of `high^n - low^n`, for coprime monomials that are not both powers of
/// others. It is the cyclotomic polynomial of `high/low`, cleared of its denominator.
#[derive(Clone, PartialEq)]
pub(crate) struct Cyclotomic {
    /// It comes before `low` in the order of terms.
    pub high: Monomial,
    pub low: Monomial,
    pub order: usize,
}

impl Cyclotomic {
    /// The factors of a primitive polynomial that no variable divides, if it is `u - v` or `u + v`
    /// for monomials that are at most `most`-th powers.
    pub fn factors_of(binomial: &Polynomial, most: usize) -> Option<Vec<Cyclotomic>> {
        let [(high, one), (low, sign)] =
            <[_; 2]>::try_from(binomial.terms().take(3).collect::<Vec<_>>()).ok()?;
        (one.is_one() && sign.abs().is_one()).then_some(())?;
        let exponents = high.powers().iter().chain(low.powers());
        let step = exponents.fold(Integer::ZERO, |step, (_, exponent)| step.gcd(exponent));
        let n = step.to_usize().filter(|&n| n <= most)?;
        let [high, low] = [high, low].map(|monomial| {
            Monomial::from_powers(
                monomial
                    .powers()
                    .iter()
                    .map(|(variable, exponent)| (*variable, exponent / &step))
                    .collect(),
            )
        });
        let is_factor = |order: &usize| match sign.is_negative() {
            true => n % order == 0,
            false => 2 * n % order == 0 && n % order != 0,
        };
        let factor = |order| Cyclotomic {
            high: high.clone(),
            low: low.clone(),
            order,
        };
        Some(polled(1..=2 * n).filter(is_factor).map(factor).collect())
    }

    pub fn polynomial(&self) -> Polynomial {
        let coefficients = coefficients(self.order);
        let degree = coefficients.len() - 1;
        let term = |(power, coefficient): (usize, Integer)| {
            (
                self.high
                    .pow(&power.into())
                    .times(&self.low.pow(&(degree - power).into())),
                Rational::from(coefficient),
            )
        };
        polled(coefficients)
            .enumerate()
            .filter(|(_, coefficient)| !coefficient.is_zero())
            .map(term)
            .collect()
    }
}
