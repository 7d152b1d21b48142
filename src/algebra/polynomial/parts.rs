//! Taking a polynomial apart: contents, coefficients in one variable, and truncations.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::layout::Field;
use super::{Layout, Monomial, Packed, Polynomial, Variable};
use crate::algebra::{Integer, Rational};
use crate::budget::{self, polled};

impl Polynomial {
    pub(super) fn all_keys(&self) -> impl Iterator<Item = &[u64]> {
        polled(self.keys.chunks_exact(self.layout.words))
    }

    /// The least and the greatest value in a field.
    pub(super) fn range_of(&self, field: &Field) -> [Integer; 2] {
        if field.width < 64 {
            let mut range = [u64::MAX, 0];
            for key in self.keys.chunks_exact(self.layout.words) {
                let value = field.read_word(key);
                range = [range[0].min(value), range[1].max(value)];
            }
            return [range[0].min(range[1]).into(), range[1].into()];
        }
        let values = || self.all_keys().map(|key| field.read(key));
        [
            values().min().unwrap_or_default(),
            values().max().unwrap_or_default(),
        ]
    }

    /// The least and the greatest exponent of a variable. For 0 they are 0.
    pub(crate) fn range_in(&self, variable: Variable) -> [Integer; 2] {
        self.layout
            .field_of(variable)
            .map_or([Integer::ZERO; 2], |field| self.range_of(field))
    }

    pub(crate) fn degree_in(&self, variable: Variable) -> Integer {
        let [_, degree] = self.range_in(variable);
        degree
    }

    pub(crate) fn has(&self, variable: Variable) -> bool {
        let field = self.layout.field_of(variable);
        field.is_some_and(|field| self.all_keys().any(|key| !field.read(key).is_zero()))
    }

    /// The number that leaves integer coefficients with no common factor, and a positive first one.
    pub(crate) fn content(&self) -> Rational {
        let common = Rational::over(self.numerators.gcd_with(Integer::ZERO), &self.denominator);
        if !self.is_empty() && self.numerators.at(0).is_negative() {
            -common
        } else {
            common
        }
    }

    /// The polynomial over its content. That of 0 is 0.
    pub(crate) fn primitive(&self) -> Cow<'_, Polynomial> {
        match self.content().reciprocal() {
            Ok(factor) if !factor.is_one() => Cow::Owned(self.scaled(&factor)),
            _ => Cow::Borrowed(self),
        }
    }

    /// The greatest monomial that divides every term.
    pub(crate) fn monomial_content(&self) -> Monomial {
        let Some(last) = self.len().checked_sub(1) else {
            return Monomial::default();
        };
        let mut powers = self.layout.unpack(self.key(last)).powers;
        for (variable, exponent) in &mut powers {
            [*exponent, _] = self.range_in(*variable);
        }
        Monomial::from_powers(powers)
    }

    /// Takes a monomial that divides every term.
    pub(crate) fn over_monomial(&self, divisor: &Monomial) -> Cow<'_, Polynomial> {
        if divisor.is_one() || self.is_empty() {
            return Cow::Borrowed(self);
        }
        let mut lowered = self.clone();
        let mut packed = Vec::new();
        self.layout.pack(divisor, &mut packed);
        for key in lowered.keys.chunks_exact_mut(packed.len()) {
            let mut borrow = false;
            for (word, &less) in key.iter_mut().zip(&packed).rev() {
                (*word, borrow) = word.borrowing_sub(less, borrow);
            }
        }
        Cow::Owned(lowered.tightened())
    }

    /// The same polynomial in the narrowest layout. Without this, a chain of products and quotients
    /// would widen its fields for ever.
    pub(super) fn tightened(self) -> Polynomial {
        let bounds = self.layout.columns().map(|(variable, field)| {
            let [_, bound] = self.range_of(field);
            (variable, bound)
        });
        let layout = Layout::new(self.degree().unwrap_or_default(), bounds);
        let keys = self.layout.repack(&self.keys, &layout).unwrap_or(self.keys);
        Polynomial {
            layout: layout.into(),
            keys,
            ..self
        }
    }

    /// For a kernel that cannot tell beforehand which of its terms are 0.
    pub(super) fn without_zeros(self) -> Polynomial {
        let is_zero = |at: &usize| self.numerators.at(*at).is_zero();
        if !(0..self.len()).any(|at| is_zero(&at)) {
            return self;
        }
        let mut terms = Packed::default();
        for at in polled(0..self.len()).filter(|at| !is_zero(at)) {
            terms.keys.extend_from_slice(self.key(at));
            terms.numerators.push_from(&self.numerators, at);
        }
        self.with_terms(terms)
    }

    fn with_terms(&self, terms: Packed) -> Polynomial {
        Polynomial::from_packed(self.layout.clone(), terms, self.denominator.clone()).tightened()
    }

    /// The terms for which a field passes the test. A variable that has no field has the exponent
    /// 0.
    fn select(&self, field: Option<&Field>, test: impl Fn(Integer) -> bool) -> Polynomial {
        let mut terms = Packed::default();
        for (at, key) in self.all_keys().enumerate() {
            if test(field.map_or(Integer::ZERO, |field| field.read(key))) {
                terms.keys.extend_from_slice(key);
                terms.numerators.push_from(&self.numerators, at);
            }
        }
        self.with_terms(terms)
    }

    /// The terms in which the variable has less than this exponent.
    pub(crate) fn truncated(&self, variable: Variable, precision: usize) -> Polynomial {
        let precision = Integer::from(precision);
        self.select(self.layout.field_of(variable), |exponent| {
            exponent < precision
        })
    }

    /// The terms that `truncated` drops.
    pub(crate) fn without_low_powers(&self, variable: Variable, precision: usize) -> Polynomial {
        let precision = Integer::from(precision);
        self.select(self.layout.field_of(variable), |exponent| {
            exponent >= precision
        })
    }

    pub(crate) fn homogeneous_part(&self, degree: &Integer) -> Polynomial {
        self.select(Some(&self.layout.degree), |own| own == *degree)
    }

    /// The coefficient of one power of a variable, which keeps the others.
    pub(crate) fn coefficient_in(&self, variable: Variable, exponent: &Integer) -> Polynomial {
        let terms = self.select(self.layout.field_of(variable), |own| own == *exponent);
        terms
            .over_monomial(&Monomial::from(variable).pow(exponent))
            .into_owned()
    }

    /// Each exponent of the variable that occurs, rising, with its coefficient.
    pub(crate) fn coefficients_in(&self, variable: Variable) -> Vec<(Integer, Polynomial)> {
        let Some(field) = self.layout.field_of(variable) else {
            return Vec::from_iter((!self.is_empty()).then(|| (Integer::ZERO, self.clone())));
        };
        let degree = &self.layout.degree;
        let mut groups = BTreeMap::<Integer, Packed>::new();
        for (at, key) in self.all_keys().enumerate() {
            let exponent = field.read(key);
            let group = groups.entry(exponent.clone()).or_default();
            let start = group.keys.len();
            group.keys.extend_from_slice(key);
            field.toggle(&mut group.keys[start..], &exponent);
            degree.replace(&mut group.keys[start..], &(degree.read(key) - exponent));
            group.numerators.push_from(&self.numerators, at);
        }
        polled(groups)
            .map(|(exponent, terms)| (exponent, self.with_terms(terms)))
            .collect()
    }

    /// The coefficients of a polynomial in one variable that has only integers, from the constant
    /// on.
    pub(crate) fn to_dense(&self) -> Vec<Integer> {
        let len = self
            .degree()
            .map_or(0, |degree| degree.saturating_usize().saturating_add(1));
        let mut dense = budget::filled(Integer::ZERO, len);
        for (at, key) in self.all_keys().enumerate() {
            dense[self.layout.degree.read(key).saturating_usize()] = self.numerators.get(at);
        }
        dense
    }

    pub(crate) fn from_dense(variable: Variable, coefficients: Vec<Integer>) -> Polynomial {
        let degree = coefficients
            .iter()
            .rposition(|coefficient| !coefficient.is_zero());
        let layout = Layout::univariate(variable, degree.unwrap_or(0));
        let mut terms = Packed::default();
        for (exponent, coefficient) in polled(coefficients).enumerate().rev() {
            if !coefficient.is_zero() {
                layout.pack_words(&[exponent as u64][..layout.fields.len()], &mut terms.keys);
                terms.numerators.push(coefficient);
            }
        }
        Polynomial::from_packed(layout, terms, Integer::ONE)
    }

    /// Multiplies each term by a function of the variable's exponent.
    pub(super) fn weighted(
        &self,
        variable: Variable,
        weight: impl Fn(&Integer) -> Integer,
    ) -> Polynomial {
        let mut terms = Packed::default();
        let field = self.layout.field_of(variable);
        for (at, key) in self.all_keys().enumerate() {
            let weight = weight(&field.map_or(Integer::ZERO, |field| field.read(key)));
            if !weight.is_zero() {
                terms.keys.extend_from_slice(key);
                terms.numerators.push(&*self.numerators.at(at) * &weight);
            }
        }
        Polynomial::from_packed(self.layout.clone(), terms, self.denominator.clone())
    }
}
