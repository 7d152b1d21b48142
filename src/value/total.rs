//! Adding up or multiplying out many values in about linear time.

use std::sync::Arc;

use super::arithmetic::{add, checked};
use super::{Outcome, Value};
use crate::algebra::{Monomial, PolynomialSum, Rational};

/// Combines values in order but in a balanced tree, so that the large results meet last.
pub struct Balanced {
    combine: fn(&Value, &Value) -> Outcome<Value>,
    /// Each is made of a power of two of the values, more than the next.
    partials: Vec<Partial>,
}

struct Partial {
    value: Value,
    count: usize,
}

impl Balanced {
    pub fn new(combine: fn(&Value, &Value) -> Outcome<Value>) -> Balanced {
        Balanced {
            combine,
            partials: Vec::new(),
        }
    }

    pub fn push(&mut self, mut value: Value) -> Outcome<()> {
        let mut count = 1;
        while let Some(earlier) = self.partials.pop_if(|last| last.count == count) {
            value = (self.combine)(&earlier.value, &value)?;
            count *= 2;
        }
        self.partials.push(Partial { value, count });
        Ok(())
    }

    /// The partial results in order, which are still to be combined.
    pub fn into_partials(self) -> impl DoubleEndedIterator<Item = Value> {
        self.partials.into_iter().map(|partial| partial.value)
    }
}

pub struct Total {
    /// The integers that have fitted a word so far.
    word: Option<i64>,
    number: Option<Rational>,
    polynomial: Option<PolynomialSum>,
    others: Balanced,
}

impl Default for Total {
    fn default() -> Total {
        Total {
            word: None,
            number: None,
            polynomial: None,
            others: Balanced::new(add),
        }
    }
}

impl Total {
    #[inline]
    pub fn add(&mut self, value: Value) -> Outcome<()> {
        if let Some(small) = value.as_small()
            && let Some(sum) = small.checked_add(self.word.unwrap_or(0))
        {
            self.word = Some(sum);
            return Ok(());
        }
        self.add_slowly(value)
    }

    fn add_slowly(&mut self, value: Value) -> Outcome<()> {
        if let Value::Number(number) = &value {
            *self.number.get_or_insert(Rational::ZERO) += &number.value();
            return Ok(());
        }
        let Value::Polynomial(polynomial) = value else {
            return self.others.push(value);
        };
        let sum = self.polynomial.get_or_insert_default();
        if polynomial.len() > 1 {
            sum.add(Arc::unwrap_or_clone(polynomial));
        } else if let Some((monomial, coefficient)) = polynomial.terms().next() {
            sum.add_term(monomial, coefficient);
        }
        Ok(())
    }

    pub fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        self.polynomial
            .get_or_insert_default()
            .add_term(monomial, coefficient);
    }

    pub fn finish(mut self) -> Outcome<Value> {
        if let Some(word) = self.word {
            if self.number.is_none() && self.polynomial.is_none() && self.others.partials.is_empty()
            {
                return Ok(Value::small(word));
            }
            *self.number.get_or_insert(Rational::ZERO) += &word.into();
        }
        let polynomial = self.polynomial.map(|sum| sum.finish().into());
        let mut parts = self
            .others
            .into_partials()
            .chain(polynomial)
            .chain(self.number.map(Value::from));
        let mut total = parts.next().unwrap_or(Value::small(0));
        if !matches!(total, Value::List(_) | Value::Text(_)) {
            // Even a lone term must be something that can be added.
            total = checked(total)?;
        }
        for part in parts {
            total = add(&total, &part)?;
        }
        Ok(total)
    }
}
