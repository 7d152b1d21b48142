//! Exact division, as by hand: the leading term of the remainder gives the next of the quotient.

use std::collections::BTreeMap;

use super::{Layout, Packed, Polynomial};
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, Rational};
use crate::budget::polled;
use crate::{Error, Result};

impl Polynomial {
    /// The quotient, if it is a polynomial.
    pub fn divide(&self, divisor: &Polynomial) -> Result<Polynomial> {
        if let Some(constant) = divisor.as_constant() {
            return Ok(self.scaled(&constant.reciprocal()?));
        }
        // The last terms divide as the first do; checking them refuses many divisions at once.
        if let Some((last, _)) = self.terms().next_back()
            && let Some((divisor_last, _)) = divisor.terms().next_back()
        {
            last.divide(&divisor_last).ok_or(Error::InexactDivision)?;
        }
        // By Gauss's lemma, a primitive divisor leaves a quotient with integer coefficients.
        let content = divisor.numerators.gcd_with(Integer::ZERO);
        let scale = Rational::over(divisor.denominator.clone(), &content);
        let primitive = divisor.scaled(&scale);
        // A true quotient stays within the dividend's bounds, so this layout holds every product.
        let layout = self.layout.for_product(&primitive.layout);
        let terms = with_bits!(layout.bits(), Key => self.quotient::<Key>(&primitive, &layout));
        let wide = Polynomial::from_packed(
            layout,
            terms.ok_or(Error::InexactDivision)?,
            self.denominator.clone(),
        );
        // The quotient gets tight bounds back, or a chain of divisions would widen its fields.
        let tight: Polynomial = wide.terms().collect();
        Ok(tight.scaled(&scale))
    }

    fn quotient<K: Bits>(&self, divisor: &Polynomial, layout: &Layout) -> Option<Packed> {
        let load = |polynomial: &Polynomial| -> Vec<(K, Integer)> {
            let keys = polynomial.load_keys(layout);
            keys.into_iter().zip(polynomial.numerators.iter()).collect()
        };
        let lead_monomial = divisor.layout.unpack(divisor.key(0));
        let lead = divisor.numerators.get(0);
        let divisor_terms = load(divisor);
        let mut remainder: BTreeMap<K, Integer> = load(self).into_iter().collect();
        let mut quotient = Packed::default();
        let mut words = Vec::new();
        while let Some((key, coefficient)) = remainder.pop_last() {
            if coefficient.is_zero() {
                continue;
            }
            words.clear();
            key.store(&mut words);
            let monomial = layout.unpack(&words).divide(&lead_monomial)?;
            if !self.layout.holds(&monomial) || !(&coefficient % &lead).is_zero() {
                return None;
            }
            let factor = &coefficient / &lead;
            let start = quotient.keys.len();
            layout.pack(&monomial, &mut quotient.keys);
            let shift = K::load(&quotient.keys[start..]);
            let negated = -&factor;
            for (key, coefficient) in polled(&divisor_terms[1..]) {
                remainder
                    .entry(key.plus(&shift))
                    .or_default()
                    .add_product(coefficient, &negated);
            }
            quotient.numerators.push(factor);
        }
        Some(quotient)
    }
}
