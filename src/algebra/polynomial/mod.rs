//! Sparse multivariate polynomials over the rationals.

mod accumulator;
mod coefficients;
mod divide;
mod layout;
mod multiply;
mod operators;
mod paths;
mod power;
mod sum;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Neg;
use std::sync::Arc;

use super::{Integer, Monomial, Rational, Variable};
use crate::budget::{self, polled};
pub(crate) use coefficients::Coefficients;
pub(crate) use layout::Layout;
pub(crate) use paths::LayeredGraph;
pub(crate) use sum::PolynomialSum;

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
    pub fn zero() -> Polynomial {
        Polynomial::from_terms(Vec::new())
    }

    pub fn one() -> Polynomial {
        Rational::ONE.into()
    }

    pub fn from_term(monomial: Monomial, coefficient: Rational) -> Polynomial {
        let layout = Layout::new(monomial.degree(), monomial.0.iter().cloned());
        let (mut keys, mut numerators) = (Vec::new(), Coefficients::default());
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
        let (mut degree, mut denominator) = (Integer::ZERO, Integer::ONE);
        let mut bounds = BTreeMap::<Variable, Integer>::new();
        for (monomial, coefficient) in polled(&terms) {
            degree = degree.max(monomial.degree());
            if coefficient.as_integer().is_none() {
                denominator = denominator.lcm(coefficient.denominator());
            }
            for (variable, exponent) in &monomial.0 {
                let bound = bounds.entry(*variable).or_default();
                if exponent > bound {
                    bound.clone_from(exponent);
                }
            }
        }
        let layout = Layout::new(degree, bounds);
        budget::reserve::<u64>(terms.len().saturating_mul(2 * layout.words));
        let mut unsorted = Vec::with_capacity(terms.len() * layout.words);
        polled(&terms).for_each(|term| layout.pack(&term.0, &mut unsorted));
        let mut order: Vec<_> = unsorted.chunks_exact(layout.words).zip(&terms).collect();
        budget::sort_by(&mut order, |a, b| b.0.cmp(a.0));
        let (mut keys, mut numerators) = (Vec::new(), Coefficients::default());
        for like_terms in order.chunk_by(|a, b| a.0 == b.0) {
            let total: Integer = like_terms
                .iter()
                .map(|(_, term)| term.1.cleared_by(&denominator))
                .sum();
            if !total.is_zero() {
                keys.extend_from_slice(like_terms[0].0);
                numerators.push(total);
            }
        }
        Polynomial::from_packed(layout, keys, numerators, denominator)
    }

    /// Takes strictly falling keys, nonzero numerators and a positive denominator.
    pub(crate) fn from_packed(
        layout: impl Into<Arc<Layout>>,
        keys: Vec<u64>,
        mut numerators: Coefficients,
        mut denominator: Integer,
    ) -> Polynomial {
        let layout = layout.into();
        debug_assert!(polled(keys.chunks_exact(layout.words)).is_sorted_by(|a, b| a > b));
        let common = numerators.gcd_with(denominator.clone());
        if !common.is_one() {
            numerators = numerators
                .iter()
                .map(|numerator| numerator / &common)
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

    pub fn as_constant(&self) -> Option<Rational> {
        self.degree().map_or(Some(Rational::ZERO), |degree| {
            degree.is_zero().then(|| self.coefficient_at(0))
        })
    }

    /// The monomial that this polynomial is, if it is one term with coefficient 1.
    pub fn as_monomial(&self) -> Option<Monomial> {
        (self.len() == 1 && self.coefficient_at(0).is_one())
            .then(|| self.layout.unpack(self.key(0)))
    }

    pub fn as_variable(&self) -> Option<Variable> {
        self.as_monomial()
            .filter(|monomial| monomial.degree().is_one())
            .map(|monomial| monomial.0[0].0)
    }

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
            union
                .iter_mut()
                .zip(key)
                .for_each(|(seen, word)| *seen |= word);
        }
        self.layout
            .unpack(&union)
            .0
            .into_iter()
            .map(|power| power.0)
            .collect()
    }

    /// The coefficient of exactly this monomial.
    pub fn coefficient(&self, monomial: &Monomial) -> Rational {
        if !self.layout.holds(monomial) {
            return Rational::ZERO;
        }
        let mut wanted = Vec::new();
        self.layout.pack(monomial, &mut wanted);
        super::find_falling(self.len(), |at| self.key(at).cmp(&wanted))
            .map_or(Rational::ZERO, |at| self.coefficient_at(at))
    }

    pub fn scaled(&self, factor: &Rational) -> Polynomial {
        if factor.is_zero() {
            return Polynomial::zero();
        }
        let numerators = self
            .numerators
            .iter()
            .map(|numerator| numerator * factor.numerator())
            .collect();
        let denominator = &self.denominator * factor.denominator();
        Polynomial::from_packed(
            self.layout.clone(),
            self.keys.clone(),
            numerators,
            denominator,
        )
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
        if let (Coefficients::Word(words), true) = (&self.numerators, self.denominator.is_one()) {
            Some(words)
        } else {
            None
        }
    }

    fn keys_in(&self, wider: &Layout) -> Cow<'_, [u64]> {
        self.layout
            .repack(&self.keys, wider)
            .map_or(Cow::Borrowed(&self.keys), Cow::Owned)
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

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.denominator == other.denominator
            && self.numerators.iter().eq(other.numerators.iter())
            && {
                let layout = self.layout.for_sum(&other.layout);
                self.keys_in(&layout) == other.keys_in(&layout)
            }
    }
}

impl Eq for Polynomial {}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(
                self.terms()
                    .map(|(monomial, coefficient)| format!("{coefficient}*{monomial}")),
            )
            .finish()
    }
}
