//! Sums of Schubert polynomials as elements of the polynomial ring.

use std::collections::BTreeMap;

use super::transition::exchanged;
use super::{product, schubert};
use crate::Result;
use crate::algebra::{Combination, Monomial, Polynomial, Rational, Scalar};
use crate::combinat::Permutation;
use crate::error::require;

/// A polynomial in the Schubert basis. Coefficients are polynomials in variables other than `x1, x2, ...`.
pub type SchubertSum = Combination<Permutation>;

impl SchubertSum {
    /// The basis element `X[w]`.
    pub fn element(w: Permutation) -> Self {
        Self::single(w, Scalar::ONE)
    }

    /// The lexicographically least monomial of a Schubert polynomial is its code, so terms peel off in turn.
    pub fn from_polynomial(polynomial: &Polynomial) -> Self {
        let mut rest = BTreeMap::<(Monomial, Vec<usize>), Rational>::new();
        for (monomial, coefficient) in polynomial.terms() {
            let (exponents, others) = monomial.split_x();
            rest.insert((others, exponents), coefficient);
        }
        let mut terms = Vec::new();
        while let Some(((others, code), coefficient)) = rest.pop_first() {
            if coefficient.is_zero() {
                continue;
            }
            let w = Permutation::from_code(&code);
            for (monomial, count) in schubert(&w).terms().rev().skip(1) {
                let entry = rest
                    .entry((others.clone(), monomial.split_x().0))
                    .or_insert(Rational::ZERO);
                *entry = &*entry - &(count * &coefficient);
            }
            terms.push((w, Polynomial::from_term(others, coefficient)));
        }
        Self::from_terms(terms)
    }

    pub fn expand(&self) -> Polynomial {
        self.terms()
            .map(|(w, coefficient)| &schubert(&w) * &*coefficient.to_polynomial())
            .sum()
    }

    pub fn times(&self, other: &Self) -> Self {
        self.map_bilinear(other, product::multiply_sums)
    }

    /// Monk's formula for `(x1 + ... + xk) * X[w]`: the covers of `w` that exchange across position `k`.
    pub fn monk_product(w: &Permutation, k: usize) -> Self {
        let last = w.images().len().max(k) + 1;
        let covers = crate::budget::polled(1..=k).flat_map(|i| {
            let mut ceiling = usize::MAX;
            let covering = (i + 1..=last).map_while(move |j| {
                let (open, between) = (
                    ceiling > w.image(i) + 1,
                    w.image(i) < w.image(j) && w.image(j) < ceiling,
                );
                ceiling = if between { w.image(j) } else { ceiling };
                open.then_some((between && j > k).then_some(j))
            });
            covering.flatten().map(move |j| (exchanged(w, i, j), 1))
        });
        Self::from_terms(covers)
    }

    /// Takes `X[w]` to `X[w s_i]` if `w` has a descent at `i`, and otherwise to 0.
    pub fn divided_difference(&self, i: usize) -> Result<Self> {
        require!(
            i > 0,
            "there is no divided difference 0: indices start at 1"
        );
        let descending = self.terms().filter(|(w, _)| w.image(i) > w.image(i + 1));
        Ok(Self::from_terms(descending.map(|(w, coefficient)| {
            (exchanged(&w, i, i + 1), coefficient)
        })))
    }
}
