//! Factoring over the rationals.
//!
//! Monomials, binomials, contents in one variable and repeated factors are taken off first. What is
//! left goes to [`univariate`], or through an image there to [`multivariate`]. Every factor is
//! checked by exact arithmetic, and is proven irreducible.

mod knapsack;
mod multivariate;
mod univariate;

use super::cyclotomic::Cyclotomic;
use super::{Polynomial, Variable};
use crate::algebra::Integer;
use crate::budget::{self, poll};

/// An irreducible polynomial that is primitive, to some power.
#[derive(Clone)]
pub(crate) struct Power {
    pub base: Polynomial,
    pub exponent: Integer,
}

impl Polynomial {
    /// The polynomial, which is not 0, is its [`Polynomial::content`] times these. They are in the
    /// order of [`Power::sort`].
    pub(crate) fn factors(&self) -> Vec<Power> {
        let monomial = self.monomial_content();
        let variable = |(variable, exponent): &(Variable, Integer)| Power {
            base: (*variable).into(),
            exponent: exponent.clone(),
        };
        let mut powers: Vec<_> = monomial.powers().iter().map(variable).collect();
        powers.extend(without_monomial(&self.over_monomial(&monomial).primitive()));
        Power::sort(&mut powers);
        powers
    }
}

impl Power {
    /// Variables first, then by degree, by length, and term by term: `q*(q - 1)*(q + 1)*(t - 1)`.
    pub fn sort(powers: &mut [Power]) {
        let order = |a: &Polynomial, b: &Polynomial| {
            let key = |(monomial, number): (super::Monomial, _)| {
                let powers: Vec<_> = monomial
                    .powers()
                    .iter()
                    .map(|(variable, exponent)| (*variable, -exponent))
                    .collect();
                (-monomial.degree(), powers, number)
            };
            let rank = |f: &Polynomial| (f.len() > 1, f.degree(), f.len());
            rank(a)
                .cmp(&rank(b))
                .then_with(|| a.terms().map(key).cmp(b.terms().map(key)))
        };
        budget::sort_by(powers, |a, b| order(&a.base, &b.base));
    }

    fn first(base: Polynomial) -> Power {
        Power {
            base,
            exponent: Integer::ONE,
        }
    }
}

/// Takes a primitive polynomial that no variable divides.
fn without_monomial(f: &Polynomial) -> Vec<Power> {
    poll();
    if f.as_constant().is_some() {
        return Vec::new();
    }
    if let Some(factors) = Cyclotomic::factors_of(f, 1 << 32) {
        return factors
            .iter()
            .map(|factor| Power::first(factor.polynomial()))
            .collect();
    }
    let variables = f.variables();
    let main = *variables
        .iter()
        .min_by_key(|&&variable| f.degree_in(variable))
        .expect("it is no constant");
    if variables.len() > 1 {
        let content = f.content_in(main, Polynomial::zero());
        if content.as_constant().is_none() {
            let mut powers = without_monomial(&content);
            powers.extend(without_monomial(&f.exact_quotient(&content)));
            return powers;
        }
    }
    if f.degree_in(main).is_one() {
        return vec![Power::first(f.clone())];
    }
    // An image shows nearly every polynomial to have no repeated factor, at less cost than a gcd.
    for attempt in 0.. {
        let found = match variables.len() {
            1 => univariate::if_squarefree(f, main, attempt),
            _ => multivariate::if_squarefree(f, &variables, main, attempt),
        };
        if let Some(factors) = found {
            return factors.into_iter().map(Power::first).collect();
        }
        let repeated = f.gcd(&f.derivative(main));
        if repeated.as_constant().is_none() {
            return with_multiplicities(without_monomial(&f.exact_quotient(&repeated)), repeated);
        }
    }
    unreachable!("the search ends only with the factors")
}

/// Raises each exponent by the number of times that its base divides `repeated`.
fn with_multiplicities(mut powers: Vec<Power>, mut repeated: Polynomial) -> Vec<Power> {
    for Power { base, exponent } in &mut powers {
        while let Ok(quotient) = repeated.divide(base) {
            repeated = quotient;
            *exponent += &Integer::ONE;
        }
    }
    powers
}
