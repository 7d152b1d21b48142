//! Cancelling a denominator against numerators.

use std::sync::Arc;

use super::{Denominator, FactorPower, multiply_in, product_of};
use crate::algebra::fraction::factor::Probe;
use crate::algebra::{Monomial, Polynomial, Scalar};
use crate::budget::polled;

impl Denominator {
    /// Divides all the numerators by what they all share with it, and returns what is left of it.
    pub fn cancel(&self, numerators: &mut [Scalar]) -> Denominator {
        self.cancel_unless_in(numerators, &Denominator::ONE)
    }

    /// As `cancel`, where the numerators are known to be prime to `other`.
    pub fn cancel_unless_in(&self, numerators: &mut [Scalar], other: &Denominator) -> Denominator {
        if self.is_one() || numerators.iter().all(Scalar::is_zero) {
            return Denominator::ONE;
        }
        if numerators.iter().any(|numerator| {
            numerator
                .as_number()
                .is_some_and(|number| !number.is_zero())
        }) {
            return self.clone();
        }
        let monomial = cancel_monomial(self.monomial(), numerators);
        let is_hopeless = |power: &FactorPower| {
            other
                .powers()
                .iter()
                .any(|known| known.factor == power.factor)
        };
        let (mut powers, open): (Vec<_>, Vec<_>) =
            self.powers().iter().cloned().partition(is_hopeless);
        let (irreducible, others): (Vec<_>, Vec<_>) = open
            .into_iter()
            .partition(|power| power.factor.is_irreducible);
        powers.extend(cancel_irreducibles(irreducible, numerators));
        for power in others {
            for left in cancel_by_gcds(power, numerators) {
                multiply_in(&mut powers, left);
            }
        }
        let is_same = |power: &FactorPower| {
            self.powers().iter().any(|own| {
                Arc::ptr_eq(&own.factor, &power.factor) && own.exponent == power.exponent
            })
        };
        if monomial == self.monomial()
            && powers.len() == self.powers().len()
            && powers.iter().all(is_same)
        {
            // It may have been expanded already.
            return self.clone();
        }
        Denominator::new(monomial, powers)
    }
}

fn polynomials(numerators: &[Scalar]) -> impl Iterator<Item = &Polynomial> {
    polled(numerators)
        .filter_map(|numerator| numerator.as_polynomial().map(|polynomial| &**polynomial))
}

/// Divides them all, if it divides them all.
fn try_dividing(numerators: &mut [Scalar], divisor: &Polynomial) -> bool {
    let quotient = |numerator: &Scalar| {
        numerator
            .to_polynomial()
            .divide(divisor)
            .ok()
            .map(Scalar::from)
    };
    let quotients: Option<Vec<_>> = numerators.iter().map(quotient).collect();
    quotients
        .map(|quotients| numerators.clone_from_slice(&quotients))
        .is_some()
}

pub(super) fn cancel_monomial(monomial: Monomial, numerators: &mut [Scalar]) -> Monomial {
    let mut common = monomial.clone();
    for numerator in polynomials(numerators) {
        if common.is_one() {
            break;
        }
        common = common.gcd(&numerator.monomial_content());
    }
    if !common.is_one() {
        try_dividing(numerators, &common.clone().into());
    }
    monomial.divide(&common).unwrap_or_default()
}

/// In each round, the factors at whose zeros the numerators vanish are divided out together.
fn cancel_irreducibles(
    mut powers: Vec<FactorPower>,
    numerators: &mut [Scalar],
) -> Vec<FactorPower> {
    let mut likely: Vec<usize> = (0..powers.len()).collect();
    loop {
        for numerator in polynomials(numerators) {
            if likely.is_empty() {
                break;
            }
            let probe = Probe::new(numerator);
            likely.retain(|&at| probe.may_be_multiple_of(&powers[at].factor));
        }
        if likely.is_empty() {
            return powers;
        }
        let factor = |at: &usize| &powers[*at].factor.polynomial;
        let are_tested = likely
            .iter()
            .all(|&at| powers[at].factor.as_cyclotomic().is_some());
        if likely.len() < 4
            || !are_tested
            || !try_dividing(numerators, &product_of(likely.iter().map(factor).cloned()))
        {
            likely.retain(|at| try_dividing(numerators, factor(at)));
        }
        for &at in &likely {
            powers[at].exponent -= 1;
        }
        likely.retain(|&at| powers[at].exponent > 0);
    }
}

/// What is left of a power of a factor that may be reducible.
fn cancel_by_gcds(mut power: FactorPower, numerators: &mut [Scalar]) -> Vec<FactorPower> {
    let mut left = Vec::new();
    while power.exponent > 0
        && !numerators.iter().any(|numerator| {
            numerator
                .as_number()
                .is_some_and(|number| !number.is_zero())
        })
    {
        let mut common = power.factor.polynomial.clone();
        for numerator in polynomials(numerators) {
            if common.len() > 1 {
                common = common.gcd(numerator);
            }
        }
        if common.len() == 1 {
            break;
        }
        try_dividing(numerators, &common);
        power.exponent -= 1;
        left.extend_from_slice(
            Denominator::of_primitive(&power.factor.polynomial.exact_quotient(&common)).powers(),
        );
    }
    left.push(power);
    left
}
