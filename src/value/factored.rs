//! What `factor` gives: a value that prints as a product, and is otherwise that value.

use super::{Basis, Outcome, Value, read};
use crate::algebra::number::factor::factors;
use crate::algebra::polynomial::Power;
use crate::algebra::{Fraction, Integer, Rational};

pub struct Factorisation {
    /// A number, a polynomial, a rational function or a basis sum.
    pub value: Value,
    pub form: Factors,
}

pub enum Factors {
    Whole(Product),
    /// Each index of a basis sum with its coefficient.
    Coefficients(&'static Basis, Vec<(Vec<usize>, Product)>),
}

pub struct Product {
    /// Of a number, only its sign.
    pub constant: Rational,
    /// Primes or irreducible polynomials. Those below the bar have negative exponents.
    pub powers: Vec<(Value, Integer)>,
}

impl Product {
    pub fn of(f: &Fraction) -> Product {
        let Some(number) = f.as_number() else {
            let factored = f.factored();
            let powers = factored
                .powers
                .into_iter()
                .map(|Power { base, exponent }| (base.into(), exponent));
            return Product {
                constant: factored.constant,
                powers: powers.collect(),
            };
        };
        if number.is_zero() {
            return Product {
                constant: Rational::ZERO,
                powers: Vec::new(),
            };
        }
        let above = factors(number.numerator())
            .into_iter()
            .map(|(prime, exponent)| (prime, Integer::from(exponent)));
        let below = factors(number.denominator())
            .into_iter()
            .map(|(prime, exponent)| (prime, -Integer::from(exponent)));
        Product {
            constant: if number.is_negative() {
                -Rational::ONE
            } else {
                Rational::ONE
            },
            powers: itertools::merge(above, below)
                .map(|(prime, exponent)| (prime.into(), exponent))
                .collect(),
        }
    }

    /// The powers, after the constant unless that is 1.
    pub fn all_powers(&self) -> impl Iterator<Item = (Value, Integer)> {
        let constant =
            (!self.constant.is_one()).then(|| (self.constant.clone().into(), Integer::ONE));
        constant.into_iter().chain(self.powers.iter().cloned())
    }
}

impl Factorisation {
    pub fn of(value: &Value) -> Outcome<Factorisation> {
        let form = match value.as_sum() {
            Some(sum) if sum.as_scalar().is_none() => {
                let terms = sum
                    .fractions()
                    .map(|(index, coefficient)| (index, Product::of(&coefficient)));
                Factors::Coefficients(sum.basis(), terms.collect())
            }
            _ => Factors::Whole(Product::of(&read::fraction(value)?)),
        };
        Ok(Factorisation {
            value: super::arithmetic::checked(value.clone())?,
            form,
        })
    }
}
