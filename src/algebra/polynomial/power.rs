//! Powers.

use super::{Polynomial, PolynomialSum};
use crate::algebra::{Integer, Rational};
use crate::budget::{self, polled};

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
