//! Division: exact, and with a remainder.

mod dense;
mod heap;

use std::collections::BTreeMap;

use super::{Layout, Monomial, Polynomial};
use crate::algebra::Rational;
use crate::algebra::bits::{Bits, Wide};
use crate::budget::polled;
use crate::{Error, Result};

/// What a way of dividing has found.
enum Verdict {
    Quotient(Polynomial),
    Inexact,
    GaveUp,
}

impl Polynomial {
    /// The quotient, if it is a polynomial.
    pub fn divide(&self, divisor: &Polynomial) -> Result<Polynomial> {
        if divisor.is_empty() {
            return Err(Error::DivisionByZero);
        }
        self.quotient_within(divisor, usize::MAX)
            .ok_or(Error::InexactDivision)
    }

    /// Takes a divisor that is known to divide it.
    pub(crate) fn exact_quotient(&self, divisor: &Polynomial) -> Polynomial {
        self.divide(divisor).expect("it is known to be a divisor")
    }

    /// The quotient, if it is a polynomial that takes no more than about this many steps to find.
    /// The divisor is not 0.
    pub(crate) fn quotient_within(&self, divisor: &Polynomial, steps: usize) -> Option<Polynomial> {
        let monomial_at = |f: &Polynomial, at: usize| f.layout.unpack(f.key(at));
        if self.is_empty() {
            return Some(Polynomial::zero());
        }
        if divisor.len() == 1 {
            let monomial = monomial_at(divisor, 0);
            if !monomial.is_one() {
                self.monomial_content().divide(&monomial)?;
            }
            return Some(
                self.over_monomial(&monomial)
                    .scaled(&divisor.coefficient_at(0).reciprocal().ok()?),
            );
        }
        // The last terms divide as the first do; checking them refuses many divisions at once.
        monomial_at(self, self.len() - 1).divide(&monomial_at(divisor, divisor.len() - 1))?;
        // By Gauss's lemma, a primitive divisor leaves a quotient of the numerators that has
        // integers.
        let primitive = divisor.primitive();
        let mut verdict = Verdict::GaveUp;
        if let Some(plan) = dense::Plan::new(self, &primitive).filter(|plan| plan.steps() < steps) {
            // How long the heap takes is not known beforehand, but it takes a step for each term.
            if plan.steps() > self.len() {
                verdict = heap::quotient(self, &primitive, plan.steps());
            }
            if let Verdict::GaveUp = verdict {
                verdict = plan.quotient();
            }
        }
        if let Verdict::GaveUp = verdict {
            verdict = heap::quotient(self, &primitive, steps);
        }
        let Verdict::Quotient(quotient) = verdict else {
            return None;
        };
        let scale = divisor.content().reciprocal().ok()?;
        Some(if scale.is_one() {
            quotient
        } else {
            quotient.scaled(&scale)
        })
    }

    /// The quotient and a remainder in which no term is a multiple of the divisor's first.
    pub(crate) fn divide_with_remainder(&self, divisor: &Polynomial) -> Result<[Polynomial; 2]> {
        let (lead_monomial, lead) = divisor.terms().next().ok_or(Error::DivisionByZero)?;
        // No step raises the degree, but any variable may reach it.
        let degree = self.degree().max(divisor.degree()).unwrap_or_default();
        let variables = super::table::variables_of([self, divisor]);
        let layout = Layout::new(
            degree.clone(),
            variables
                .into_iter()
                .map(|variable| (variable, degree.clone())),
        );
        let mut words = Vec::new();
        let mut key_of = |monomial: &Monomial| {
            words.clear();
            layout.pack(monomial, &mut words);
            Wide::load(&words)
        };
        let lower: Vec<_> = divisor
            .terms()
            .skip(1)
            .map(|(monomial, number)| (key_of(&monomial), number))
            .collect();
        let mut rest: BTreeMap<_, _> = self
            .terms()
            .map(|(monomial, number)| (key_of(&monomial), number))
            .collect();
        let mut quotient = Vec::new();
        let mut remainder = Vec::new();
        while let Some((key, number)) = rest.pop_last() {
            let mut words = Vec::new();
            key.store(&mut words);
            let monomial = layout.unpack(&words);
            let Some(shift) = monomial
                .divide(&lead_monomial)
                .filter(|_| !number.is_zero())
            else {
                remainder.push((monomial, number));
                continue;
            };
            let factor = number.divide(&lead)?;
            let shift_key = key_of(&shift);
            for (key, number) in polled(&lower) {
                *rest.entry(key.plus(&shift_key)).or_insert(Rational::ZERO) -= &(number * &factor);
            }
            quotient.push((shift, factor));
        }
        Ok([quotient, remainder].map(Polynomial::from_terms))
    }
}
