//! Substitution, derivatives and divided differences.

use std::collections::BTreeMap;

use super::{Coefficients, Layout, Polynomial, PolynomialSum};
use crate::Result;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, Monomial, Rational, Tally, Variable};
use crate::budget::{self, Map, polled};
use crate::error::require;

impl Polynomial {
    /// Replaces the variables by their images, all at once.
    pub fn substitute(&self, images: &BTreeMap<Variable, Polynomial>) -> Polynomial {
        let single_terms: Map<Variable, (Monomial, Rational)> =
            (images.iter().filter(|(_, image)| image.len() <= 1))
                .map(|(variable, image)| {
                    (
                        *variable,
                        image
                            .terms()
                            .next()
                            .unwrap_or((Monomial::default(), Rational::ZERO)),
                    )
                })
                .collect();
        // Images of one term are applied on the spot; terms are grouped by their powers of the other variables.
        let mut groups = BTreeMap::<Vec<(Variable, Integer)>, PolynomialSum>::new();
        for (monomial, mut coefficient) in self.terms() {
            let (mut kept, mut pending) = (Vec::new(), Vec::new());
            for (variable, exponent) in monomial.0 {
                if let Some((image, factor)) = single_terms.get(&variable) {
                    kept.extend(
                        image
                            .0
                            .iter()
                            .map(|(variable, power)| (*variable, power * &exponent)),
                    );
                    coefficient = coefficient * factor.pow_unsigned(&exponent);
                } else if images.contains_key(&variable) {
                    pending.push((variable, exponent));
                } else {
                    kept.push((variable, exponent));
                }
            }
            groups
                .entry(pending)
                .or_default()
                .add_term(Monomial::from_powers(kept), coefficient);
        }
        // Horner's scheme: a group is multiplied by its last power and joins the group that lacks that power.
        let mut powers = Map::<(Variable, Integer), Polynomial>::default();
        while let Some((mut pending, sum)) = groups.pop_last() {
            let Some(last) = pending.pop() else {
                return sum.finish();
            };
            let power = powers
                .entry(last)
                .or_insert_with_key(|(variable, exponent)| images[variable].pow(exponent));
            groups
                .entry(pending)
                .or_default()
                .add(&sum.finish() * power);
        }
        Polynomial::zero()
    }

    pub fn derivative(&self, variable: Variable) -> Polynomial {
        let lowered = self.terms().filter_map(|(monomial, coefficient)| {
            let exponent =
                Some(monomial.exponent(variable)).filter(|exponent| !exponent.is_zero())?;
            Some((
                monomial.with(variable, &exponent - &Integer::ONE),
                coefficient * Rational::from(exponent),
            ))
        });
        lowered.collect()
    }

    /// `(f - s_i f) / (x_i - x_(i+1))`, where `s_i` exchanges the two variables.
    pub fn divided_difference(&self, i: usize) -> Result<Polynomial> {
        require!(
            i > 0,
            "there is no divided difference 0: indices start at 1"
        );
        let (left, right) = (Variable::x(i), Variable::x(i + 1));
        // Either variable may take over the other's exponent, so a layout for both arrangements holds the result.
        let exchange = |variable| {
            [(left, right), (right, left)]
                .into_iter()
                .find(|pair| pair.0 == variable)
                .map_or(variable, |pair| pair.1)
        };
        let exchanged = self
            .layout
            .fields
            .iter()
            .map(|(variable, field)| (exchange(*variable), field.bound.clone()));
        let layout = self.layout.for_sum(&Layout::new(
            self.layout.degree.bound.clone(),
            exchanged.collect::<BTreeMap<_, _>>(),
        ));
        let (Some(left), Some(right)) = (layout.field_of(left), layout.field_of(right)) else {
            return Ok(Polynomial::zero());
        };
        let (mut keys, mut numerators) = (Vec::new(), Coefficients::default());
        with_bits!(layout.bits(), Key => {
            let (mut sums, mut scratch) = (Tally::<Key>::default(), Vec::new());
            for (key, numerator) in self.keys_in(&layout).chunks_exact(layout.words).zip(self.numerators.iter()) {
                let (a, b) = (left.read(key), right.read(key));
                let (low, high, signed) = if a >= b { (b, a, numerator) } else { (a, b, -numerator) };
                let gap = (&high - &low).saturating_usize();
                budget::reserve::<u128>(gap);
                for step in 1..=gap {
                    key.clone_into(&mut scratch);
                    layout.degree.replace(&mut scratch, &(layout.degree.read(key) - Integer::ONE));
                    left.replace(&mut scratch, &(&high - &step.into()));
                    right.replace(&mut scratch, &(&low + &(step - 1).into()));
                    sums.add(Key::load(&scratch), &signed);
                }
            }
            let mut terms = sums.finish();
            budget::sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
            for (key, numerator) in polled(terms) {
                key.store(&mut keys);
                numerators.push(numerator);
            }
        });
        Ok(Polynomial::from_packed(
            layout,
            keys,
            numerators,
            self.denominator.clone(),
        ))
    }
}
