//! Adding up many values in about linear time.

use super::arithmetic::add;
use super::{Outcome, Value};
use crate::algebra::{Monomial, PolynomialSum, Rational};

#[derive(Default)]
pub struct Total {
    number: Option<Rational>,
    polynomial: Option<PolynomialSum>,
    /// Everything else, in order, as partial sums of a power of two of the terms.
    others: Vec<(Value, usize)>,
}

impl Total {
    pub fn add(&mut self, value: Value) -> Outcome<()> {
        if let Some(number) = value.as_number() {
            self.number = Some(
                self.number
                    .as_ref()
                    .map_or_else(|| number.clone(), |sum| sum + number),
            );
        } else if let Value::Polynomial(polynomial) = value {
            let sum = self.polynomial.get_or_insert_default();
            match polynomial.len() {
                1 => polynomial
                    .terms()
                    .for_each(|(monomial, coefficient)| sum.add_term(monomial, coefficient)),
                _ => sum.add(std::rc::Rc::unwrap_or_clone(polynomial)),
            }
        } else {
            let (mut sum, mut terms) = (value, 1);
            while let Some((earlier, _)) = self.others.pop_if(|last| last.1 == terms) {
                (sum, terms) = (add(&earlier, &sum)?, 2 * terms);
            }
            self.others.push((sum, terms));
        }
        Ok(())
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        self.polynomial
            .get_or_insert_default()
            .add_term(monomial, coefficient);
    }

    pub fn finish(self) -> Outcome<Value> {
        let scalars = self
            .polynomial
            .map(|sum| sum.finish().into())
            .into_iter()
            .chain(self.number.map(Value::from));
        let mut parts = self.others.into_iter().map(|(sum, _)| sum).chain(scalars);
        match parts.next().unwrap_or(0.into()) {
            joined @ (Value::List(_) | Value::Text(_)) => {
                parts.try_fold(joined, |sum, part| add(&sum, &part))
            }
            // Even a lone term must be something that can be added.
            first => parts.try_fold(super::arithmetic::checked(first)?, |sum, part| {
                add(&sum, &part)
            }),
        }
    }
}
