//! Powers.

use std::collections::BTreeMap;

use super::{Polynomial, PolynomialSum};
use crate::algebra::{Integer, Rational};
use crate::budget::{self, polled};

/// Below this exponent the recurrence's work on each layer outweighs what it saves.
const EXPONENT_FOR_RECURRENCE: usize = 48;

impl Polynomial {
    /// Raises to the power `|exponent|`.
    pub fn pow(&self, exponent: &Integer) -> Polynomial {
        let exponent = exponent.abs();
        if let Some(constant) = self.as_constant() {
            return constant.pow_unsigned(&exponent).into();
        }
        let mut terms = self.terms();
        let Some((first, lead)) = terms.next() else {
            return Polynomial::zero();
        };
        let mut coefficient = lead.pow_unsigned(&exponent);
        let Some((second, next)) = terms.next() else {
            return Polynomial::from_term(first.pow(&exponent), coefficient);
        };
        // With two terms or more, the power has over n terms, and their coefficients average about
        // n/2 bits.
        let n = exponent.saturating_usize();
        budget::reserve::<u8>(n.saturating_mul(n) / 16);
        if self.len() > 2 {
            if n >= EXPONENT_FOR_RECURRENCE
                && let Some(layers) = Layers::of(self).filter(|layers| 8 * layers.others.len() <= n)
            {
                return layers.pow(&exponent);
            }
            // Squaring a sparse polynomial costs far more than multiplying by the short base again
            // and again.
            return (0..n).fold(Polynomial::one(), |power, _| power * self);
        }
        let ratio = next
            .divide(&lead)
            .expect("a term's coefficient is not zero");
        let mut binomial = PolynomialSum::default();
        for k in polled(0..=n) {
            let monomial = first.pow(&(n - k).into()).times(&second.pow(&k.into()));
            binomial.add_term(monomial, coefficient.clone());
            coefficient *= &(Rational::over((n - k).into(), &(k + 1).into()) * &ratio);
        }
        binomial.finish()
    }
}

/// A polynomial by the powers of one variable, of which the highest or the lowest is in one term.
struct Layers {
    edge: Polynomial,
    /// Each with the distance of its power from that of the edge.
    others: Vec<(Integer, Polynomial)>,
}

impl Layers {
    /// With the variable that gives the fewest.
    fn of(base: &Polynomial) -> Option<Layers> {
        let layered = base.variables().into_iter().filter_map(|variable| {
            let whole = |(power, coefficient): (Integer, Polynomial)| {
                let layer = coefficient * Polynomial::from(variable).pow(&power);
                (power, layer)
            };
            let mut others: Vec<_> = base
                .coefficients_in(variable)
                .into_iter()
                .map(whole)
                .collect();
            let ends = [others.len() - 1, 0];
            let at = ends.into_iter().find(|&at| others[at].1.len() == 1)?;
            let (edge_power, edge) = others.remove(at);
            for (power, _) in &mut others {
                *power = (&*power - &edge_power).abs();
            }
            Some(Layers { edge, others })
        });
        layered.min_by_key(|layers| layers.others.len())
    }

    /// J. C. P. Miller's recurrence. From `f g' = n f' g` for `g = f^n`, the layer at distance `k`
    /// is the sum of `(n i - j) f_i g_j` over `i + j = k`, divided by `k f_0`. So each term of the
    /// power is multiplied by the base only once.
    fn pow(&self, n: &Integer) -> Polynomial {
        let mut power = PolynomialSum::default();
        let mut pending = BTreeMap::<Integer, PolynomialSum>::new();
        let mut distance = Integer::ZERO;
        let mut layer = self.edge.pow(n);
        let (monomial, coefficient) = self.edge.terms().next().expect("the edge is a term");
        let reciprocal = Rational::ONE
            .divide(&coefficient)
            .expect("a term's coefficient is not zero");
        loop {
            for (step, factor) in polled(&self.others).filter(|_| !layer.is_empty()) {
                let further = &distance + step;
                let weight = Rational::from(n * step - &distance);
                pending
                    .entry(further)
                    .or_default()
                    .add(factor.scaled(&weight) * &layer);
            }
            power.add(layer);
            let Some((next, sum)) = pending.pop_first() else {
                return power.finish();
            };
            distance = next;
            let share = Rational::over(Integer::ONE, &distance) * &reciprocal;
            layer = sum.finish().over_monomial(&monomial).scaled(&share);
        }
    }
}
