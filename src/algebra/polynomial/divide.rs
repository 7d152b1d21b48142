//! Exact division.

use std::collections::BTreeMap;

use super::{Coefficients, Polynomial};
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, Monomial, Rational};
use crate::budget::polled;
use crate::{Error, Result};

impl Polynomial {
    /// The quotient, if it is a polynomial.
    pub fn divide(&self, divisor: &Polynomial) -> Result<Polynomial> {
        if let Some(constant) = divisor.as_constant() {
            return Ok(self.scaled(&constant.reciprocal()?));
        }
        // The last terms divide as the first do; checking them first refuses many divisions at once.
        if let (Some(last), Some(divisor_last)) =
            (self.terms().next_back(), divisor.terms().next_back())
        {
            last.0
                .divide(&divisor_last.0)
                .ok_or(Error::InexactDivision)?;
        }
        // By Gauss's lemma, a primitive divisor leaves a quotient with integer coefficients.
        let content = divisor.numerators.gcd_with(Integer::ZERO);
        let primitive = divisor.scaled(&Rational::over(divisor.denominator.clone(), &content));
        let quotient = self
            .divide_by_primitive(&primitive)
            .ok_or(Error::InexactDivision)?;
        Ok(quotient.scaled(&Rational::over(divisor.denominator.clone(), &content)))
    }

    fn divide_by_primitive(&self, divisor: &Polynomial) -> Option<Polynomial> {
        // A true quotient stays within the dividend's bounds, so this layout holds every product below.
        let layout = self.layout.for_product(&divisor.layout);
        let (lead_monomial, lead): (Monomial, _) = (
            divisor.layout.unpack(divisor.key(0)),
            divisor.numerators.get(0),
        );
        let (mut keys, mut numerators, mut scratch) =
            (Vec::new(), Coefficients::default(), Vec::new());
        with_bits!(layout.bits(), Key => {
            let load = |polynomial: &Polynomial| -> Vec<(Key, Integer)> {
                let keys = polynomial.keys_in(&layout);
                keys.chunks_exact(layout.words).map(Key::load).zip(polynomial.numerators.iter()).collect()
            };
            let divisor_terms = load(divisor);
            let mut remainder: BTreeMap<Key, Integer> = load(self).into_iter().collect();
            while let Some((key, coefficient)) = remainder.pop_last() {
                if coefficient.is_zero() {
                    continue;
                }
                scratch.clear();
                key.store(&mut scratch);
                let monomial = layout.unpack(&scratch).divide(&lead_monomial).filter(|m| self.layout.holds(m))?;
                let factor = (&coefficient % &lead).is_zero().then(|| &coefficient / &lead)?;
                layout.pack(&monomial, &mut keys);
                let (shift, negated) = (Key::load(&keys[keys.len() - layout.words..]), -&factor);
                for (key, coefficient) in polled(&divisor_terms[1..]) {
                    remainder.entry(key.plus(&shift)).or_default().add_product(coefficient, &negated);
                }
                numerators.push(factor);
            }
        });
        // The quotient gets tight bounds back, or a chain of divisions would widen its fields for ever.
        let wide = Polynomial::from_packed(layout, keys, numerators, self.denominator.clone());
        Some(wide.terms().collect())
    }
}
