//! Sparse multivariate polynomials over the rationals.

mod accumulator;
mod coefficients;
pub(crate) mod cyclotomic;
pub(crate) mod dense;
mod divide;
mod factor;
mod gcd;
pub(crate) mod grid;
mod layout;
mod monomial;
mod multiply;
mod operators;
mod parts;
mod paths;
mod power;
mod rows;
mod sum;
pub(crate) mod table;
mod text;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Neg;
use std::sync::Arc;

use super::bits::Bits;
use super::operators::ring_operators;
use super::sorted::find_falling;
use super::{Integer, Rational, sort_falling};
use crate::budget::{self, polled};
pub(crate) use coefficients::{Coefficients, Packed};
pub(crate) use factor::Power;
pub(crate) use layout::Layout;
pub use monomial::{Monomial, Variable};
pub(crate) use paths::LayeredGraph;
pub(crate) use rows::{Columns, Layer, Plane};
pub(crate) use sum::PolynomialSum;
pub(crate) use text::write_term;

/// A polynomial in any number of variables, with exponents and coefficients of any size.
///
/// Terms are kept by falling degree, then falling lexicographic order.
#[derive(Clone)]
pub struct Polynomial {
    layout: Arc<Layout>,
    /// `layout.words` words a term.
    keys: Vec<u64>,
    /// Never zero.
    numerators: Coefficients,
    /// Positive, and prime to the gcd of the numerators.
    denominator: Integer,
}

impl Polynomial {
    /// 0.
    pub fn zero() -> Polynomial {
        Polynomial::from_terms(Vec::new())
    }

    /// 1.
    pub fn one() -> Polynomial {
        Rational::ONE.into()
    }

    /// A coefficient times a monomial.
    pub fn from_term(monomial: Monomial, coefficient: Rational) -> Polynomial {
        let layout = Layout::new(monomial.degree(), monomial.powers.iter().cloned());
        let mut keys = Vec::new();
        let mut numerators = Coefficients::default();
        if !coefficient.is_zero() {
            layout.pack(&monomial, &mut keys);
            numerators.push(coefficient.numerator().clone());
        }
        Polynomial {
            layout: Arc::new(layout),
            keys,
            numerators,
            denominator: coefficient.denominator().clone(),
        }
    }

    /// The sum of the terms, which may repeat a monomial and come in any order.
    pub fn from_terms(terms: Vec<(Monomial, Rational)>) -> Polynomial {
        let mut degree = Integer::ZERO;
        let mut denominator = Integer::ONE;
        let mut bounds = BTreeMap::<Variable, Integer>::new();
        for (monomial, coefficient) in polled(&terms) {
            degree = degree.max(monomial.degree());
            if coefficient.as_integer().is_none() {
                denominator = denominator.lcm(coefficient.denominator());
            }
            for (variable, exponent) in monomial.powers() {
                let bound = bounds.entry(*variable).or_default();
                if exponent > bound {
                    bound.clone_from(exponent);
                }
            }
        }
        let layout = Layout::new(degree, bounds);
        budget::reserve::<u64>(terms.len().saturating_mul(2 * layout.words));
        let mut unsorted = Vec::with_capacity(terms.len() * layout.words);
        for (monomial, _) in polled(&terms) {
            layout.pack(monomial, &mut unsorted);
        }
        let coefficients = terms.iter().map(|(_, coefficient)| coefficient);
        let mut keyed: Vec<_> = unsorted
            .chunks_exact(layout.words)
            .zip(coefficients)
            .collect();
        sort_falling(&mut keyed);
        let mut sum = Packed::default();
        for like_terms in keyed.chunk_by(|(a, _), (b, _)| a == b) {
            let total: Integer = like_terms
                .iter()
                .map(|(_, number)| number.cleared_by(&denominator))
                .sum();
            if !total.is_zero() {
                let (key, _) = like_terms[0];
                sum.keys.extend_from_slice(key);
                sum.numerators.push(total);
            }
        }
        Polynomial::from_packed(layout, sum, denominator)
    }

    /// Takes a positive denominator, and cancels what it shares with the numerators.
    pub(crate) fn from_packed(
        layout: impl Into<Arc<Layout>>,
        terms: Packed,
        mut denominator: Integer,
    ) -> Polynomial {
        let layout = layout.into();
        let Packed {
            keys,
            mut numerators,
        } = terms;
        debug_assert!(polled(keys.chunks_exact(layout.words)).is_sorted_by(|a, b| a > b));
        let common = numerators.gcd_with(denominator.clone());
        if !common.is_one() {
            numerators = polled(0..numerators.len())
                .map(|at| &*numerators.at(at) / &common)
                .collect();
            denominator = denominator / common;
        }
        Polynomial {
            layout,
            keys,
            numerators,
            denominator,
        }
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    /// Whether there is no term: this is the zero polynomial.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The total degree; the zero polynomial has none.
    pub fn degree(&self) -> Option<Integer> {
        (!self.is_empty()).then(|| self.layout.degree.read(self.key(0)))
    }

    /// The number that this polynomial is, if it has no variable.
    pub fn as_constant(&self) -> Option<Rational> {
        match self.degree() {
            None => Some(Rational::ZERO),
            Some(degree) => degree.is_zero().then(|| self.coefficient_at(0)),
        }
    }

    /// The monomial that this polynomial is, if it is one term with coefficient 1.
    pub fn as_monomial(&self) -> Option<Monomial> {
        (self.len() == 1 && self.coefficient_at(0).is_one())
            .then(|| self.layout.unpack(self.key(0)))
    }

    /// The variable that this polynomial is, if it is one.
    pub fn as_variable(&self) -> Option<Variable> {
        match self.as_monomial()?.powers() {
            [(variable, exponent)] if exponent.is_one() => Some(*variable),
            _ => None,
        }
    }

    /// Each monomial with its coefficient, in order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Monomial, Rational)> {
        polled(0..self.len()).map(|index| {
            (
                self.layout.unpack(self.key(index)),
                self.coefficient_at(index),
            )
        })
    }

    /// The variables that occur, in order.
    pub fn variables(&self) -> Vec<Variable> {
        let mut union = vec![0; self.layout.words];
        for key in polled(self.keys.chunks_exact(self.layout.words)) {
            for (seen, word) in union.iter_mut().zip(key) {
                *seen |= word;
            }
        }
        let occurring = self.layout.unpack(&union);
        occurring
            .powers()
            .iter()
            .map(|&(variable, _)| variable)
            .collect()
    }

    /// The coefficient of exactly this monomial.
    pub fn coefficient(&self, monomial: &Monomial) -> Rational {
        if !self.layout.holds(monomial) {
            return Rational::ZERO;
        }
        let mut wanted = Vec::new();
        self.layout.pack(monomial, &mut wanted);
        find_falling(self.len(), |at| self.key(at).cmp(&wanted))
            .map_or(Rational::ZERO, |at| self.coefficient_at(at))
    }

    /// The product with a number.
    pub fn scaled(&self, factor: &Rational) -> Polynomial {
        if factor.is_zero() {
            return Polynomial::zero();
        }
        let terms = Packed {
            keys: self.keys.clone(),
            numerators: self.numerators.scaled(factor.numerator()),
        };
        let denominator = &self.denominator * factor.denominator();
        Polynomial::from_packed(self.layout.clone(), terms, denominator)
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    #[inline]
    pub(crate) fn key(&self, index: usize) -> &[u64] {
        &self.keys[index * self.layout.words..][..self.layout.words]
    }

    #[inline]
    pub(crate) fn coefficient_at(&self, index: usize) -> Rational {
        Rational::over(self.numerators.get(index), &self.denominator)
    }

    /// The coefficients, if each is an integer of one word.
    #[inline]
    pub(crate) fn word_coefficients(&self) -> Option<&[i64]> {
        match &self.numerators {
            Coefficients::Word(words) if self.denominator.is_one() => Some(words),
            _ => None,
        }
    }

    /// The coefficients are these over [`Polynomial::common_denominator`].
    pub(crate) fn numerators(&self) -> &Coefficients {
        &self.numerators
    }

    pub(crate) fn common_denominator(&self) -> &Integer {
        &self.denominator
    }

    fn numerators_times(&self, factor: &Integer) -> Cow<'_, Coefficients> {
        if factor.is_one() {
            Cow::Borrowed(&self.numerators)
        } else {
            Cow::Owned(self.numerators.scaled(factor))
        }
    }

    fn has_monomials_of(&self, other: &Polynomial) -> bool {
        let layout = self.layout.for_sum(&other.layout);
        self.keys_in(&layout) == other.keys_in(&layout)
    }

    fn keys_in(&self, wider: &Layout) -> Cow<'_, [u64]> {
        self.layout
            .repack(&self.keys, wider)
            .map_or(Cow::Borrowed(&self.keys), Cow::Owned)
    }

    fn load_keys<K: Bits>(&self, wider: &Layout) -> Vec<K> {
        polled(self.keys_in(wider).chunks_exact(wider.words))
            .map(K::load)
            .collect()
    }
}

impl From<Rational> for Polynomial {
    fn from(constant: Rational) -> Self {
        Polynomial::from_term(Monomial::default(), constant)
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Self {
        Polynomial::from_term(monomial, Rational::ONE)
    }
}

impl From<Variable> for Polynomial {
    fn from(variable: Variable) -> Self {
        Monomial::from(variable).into()
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.scaled(&Rational::from(-1))
    }
}

ring_operators!(Polynomial);

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.denominator == other.denominator
            && self.numerators == other.numerators
            && self.has_monomials_of(other)
    }
}

impl Eq for Polynomial {}
