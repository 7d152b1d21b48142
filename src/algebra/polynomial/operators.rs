//! Substitution, derivatives, integrals and divided differences.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use super::layout::Field;
use super::{Layout, Monomial, Packed, Polynomial, PolynomialSum, Variable};
use crate::Result;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, Rational, Tally, sort_falling};
use crate::budget::{self, Map, polled};
use crate::error::require;

impl Polynomial {
    /// Replaces the variables by their images, all at once.
    pub fn substitute(&self, images: &BTreeMap<Variable, Polynomial>) -> Polynomial {
        /// Up to this exponent, powers of a number are too small to matter.
        const LOW: i64 = 24;
        let mut rest = Cow::Borrowed(self);
        for (variable, field) in self.layout.columns() {
            if let Some(number) = images.get(&variable).and_then(Polynomial::as_constant)
                && field.bound > LOW.into()
            {
                rest = Cow::Owned(rest.at_number(variable, &number));
            }
        }
        rest.substitute_by_terms(images)
    }

    fn substitute_by_terms(&self, images: &BTreeMap<Variable, Polynomial>) -> Polynomial {
        let mut single_terms = Map::<Variable, (Monomial, Rational)>::default();
        for (variable, image) in images.iter().filter(|(_, image)| image.len() <= 1) {
            let zero = (Monomial::default(), Rational::ZERO);
            single_terms.insert(*variable, image.terms().next().unwrap_or(zero));
        }
        // Images of one term are applied on the spot. Terms are grouped by their powers of the
        // variables that have longer images.
        let mut groups = BTreeMap::<Vec<(Variable, Integer)>, PolynomialSum>::new();
        for (monomial, mut coefficient) in self.terms() {
            let mut kept = Vec::new();
            let mut pending = Vec::new();
            for (variable, exponent) in monomial.powers {
                if let Some((image, factor)) = single_terms.get(&variable) {
                    for (variable, power) in image.powers() {
                        kept.push((*variable, power * &exponent));
                    }
                    coefficient *= &factor.pow_unsigned(&exponent);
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
        // Horner's scheme: a group is multiplied by its last power, and joins the group that lacks
        // that power.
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
                .add(sum.finish() * &*power);
        }
        Polynomial::zero()
    }

    /// The partial derivative.
    pub fn derivative(&self, variable: Variable) -> Polynomial {
        self.weighted(variable, Integer::clone)
            .over_monomial(&variable.into())
            .into_owned()
    }

    /// The antiderivative that vanishes with the variable.
    pub(crate) fn integral(&self, variable: Variable) -> Polynomial {
        let raised = self * &Polynomial::from(variable);
        let exponents: BTreeSet<_> = match raised.layout.field_of(variable) {
            Some(field) => polled(0..raised.len())
                .map(|at| field.read(raised.key(at)))
                .collect(),
            None => BTreeSet::new(),
        };
        let common = polled(exponents).fold(Integer::ONE, |common, exponent| common.lcm(&exponent));
        raised
            .weighted(variable, |exponent| &common / exponent)
            .scaled(&Rational::over(Integer::ONE, &common))
    }

    /// Substitutes a number by halves, so that its large powers are met only by a few sums.
    fn at_number(&self, variable: Variable, number: &Rational) -> Polynomial {
        let mut parts = self.coefficients_in(variable);
        let mut powers = Map::<Integer, Rational>::default();
        let mut raised = |part: &Polynomial, gap| {
            part.scaled(
                powers
                    .entry(gap)
                    .or_insert_with_key(|gap| number.pow_unsigned(gap)),
            )
        };
        while parts.len() > 1 {
            let mut remaining = parts.into_iter();
            parts = Vec::new();
            while let Some((low, mut sum)) = remaining.next() {
                if let Some((high, part)) = remaining.next() {
                    sum += &raised(&part, high - &low);
                }
                parts.push((low, sum));
            }
        }
        parts
            .pop()
            .map_or_else(Polynomial::zero, |(exponent, part)| raised(&part, exponent))
    }

    /// `(f - s_i f) / (x_i - x_(i+1))`, where `s_i` exchanges the two variables.
    pub fn divided_difference(&self, i: usize) -> Result<Polynomial> {
        require!(
            i > 0,
            "there is no divided difference 0: indices start at 1"
        );
        let left = Variable::x(i);
        let right = Variable::x(i + 1);
        // Either variable may take over the other's exponent, so the layout must hold both ways.
        let mut exchanged = BTreeMap::new();
        for (variable, field) in self.layout.columns() {
            let image = match variable {
                _ if variable == left => right,
                _ if variable == right => left,
                _ => variable,
            };
            exchanged.insert(image, field.bound.clone());
        }
        let layout = self
            .layout
            .for_sum(&Layout::new(self.layout.degree.bound.clone(), exchanged));
        let (Some(left), Some(right)) = (layout.field_of(left), layout.field_of(right)) else {
            return Ok(Polynomial::zero());
        };
        let terms = with_bits!(layout.bits(), Key => self.differences::<Key>(&layout, left, right));
        Ok(Polynomial::from_packed(
            layout,
            terms,
            self.denominator.clone(),
        ))
    }

    /// For `a > b`, the term `x^a y^b` gives `x^(a-1) y^b + ... + x^b y^(a-1)`.
    fn differences<K: Bits>(&self, layout: &Layout, left: &Field, right: &Field) -> Packed {
        let mut sums = Tally::<K>::default();
        let mut words = Vec::new();
        let keys = self.keys_in(layout);
        for (key, mut numerator) in keys.chunks_exact(layout.words).zip(self.numerators.iter()) {
            let mut high = left.read(key);
            let mut low = right.read(key);
            if high < low {
                std::mem::swap(&mut high, &mut low);
                numerator = -numerator;
            }
            let gap = (&high - &low).saturating_usize();
            budget::reserve::<u128>(gap);
            for step in 1..=gap {
                key.clone_into(&mut words);
                layout
                    .degree
                    .replace(&mut words, &(layout.degree.read(key) - Integer::ONE));
                left.replace(&mut words, &(&high - &step.into()));
                right.replace(&mut words, &(&low + &(step - 1).into()));
                sums.add(K::load(&words), &numerator);
            }
        }
        let mut sorted = sums.finish();
        sort_falling(&mut sorted);
        let mut terms = Packed::default();
        for (key, numerator) in polled(sorted) {
            key.store(&mut terms.keys);
            terms.numerators.push(numerator);
        }
        terms
    }
}
