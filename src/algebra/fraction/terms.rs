//! The terms of a linear combination whose coefficients are rational functions.

use std::sync::Arc;

use super::denominator::linear::Lines;
use super::{Denominator, Fraction, over_common_denominator};
use crate::algebra::{Scalar, Terms};
use crate::budget::{self, polled, threads};

/// Each coefficient is in lowest terms by itself: a common denominator could be far larger than
/// any.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct FractionTerms {
    numerators: Terms,
    /// One for each numerator, unless all are 1.
    denominators: Option<Arc<[Denominator]>>,
}

impl From<Terms> for FractionTerms {
    fn from(numerators: Terms) -> FractionTerms {
        FractionTerms {
            numerators,
            denominators: None,
        }
    }
}

/// The sum, by halves.
fn sum_of(terms: &[(Vec<usize>, Fraction)]) -> Fraction {
    if let [(_, only)] = terms {
        return only.clone();
    }
    let (first, second) = terms.split_at(terms.len() / 2);
    sum_of(first) + sum_of(second)
}

impl FractionTerms {
    /// The sum of the terms, which may repeat an index and come in any order.
    pub fn collect(
        mut terms: Vec<(Vec<usize>, Fraction)>,
        degree: impl Fn(&[usize]) -> usize,
    ) -> FractionTerms {
        if terms
            .iter()
            .all(|(_, coefficient)| coefficient.denominator.is_one())
        {
            let terms = terms
                .into_iter()
                .map(|(index, coefficient)| (index, coefficient.numerator));
            return Terms::collect(terms, |index| index, |index| degree(index)).into();
        }
        budget::sort_by(&mut terms, |(a, _), (b, _)| {
            (degree(b), b).cmp(&(degree(a), a))
        });
        let like_terms = polled(terms.chunk_by(|(a, _), (b, _)| a == b));
        let sums = like_terms.map(|terms| (&terms[0].0, sum_of(terms)));
        let (indices, sums): (Vec<_>, Vec<_>) = sums.filter(|(_, sum)| !sum.is_zero()).unzip();
        let ones = indices.into_iter().map(|index| (index, Scalar::ONE));
        FractionTerms::on(
            Terms::collect(ones, |index| index, |index| degree(index)),
            sums,
        )
    }

    /// The same indices with other coefficients, none of them 0.
    fn on(indices: Terms, coefficients: Vec<Fraction>) -> FractionTerms {
        let sides = |fraction: Fraction| (fraction.numerator, fraction.denominator);
        let (numerators, denominators): (Vec<_>, Vec<_>) =
            coefficients.into_iter().map(sides).unzip();
        FractionTerms {
            numerators: indices.with_coefficients(numerators),
            denominators: (!denominators.iter().all(Denominator::is_one))
                .then(|| denominators.into()),
        }
    }

    /// Each numerator over the denominator, in lowest terms.
    pub fn over(numerators: Terms, denominator: &Denominator) -> FractionTerms {
        if denominator.is_one() {
            return numerators.into();
        }
        let lines = Lines::of(denominator);
        let cancelled = |numerator: &Scalar| {
            Fraction::cancelled(numerator.clone(), denominator, lines.as_ref())
        };
        let all: Vec<Scalar> = numerators.coefficients().collect();
        let is_large = all.iter().map(Scalar::len).sum::<usize>() > 4000;
        FractionTerms::on(numerators, threads::map_in_runs(is_large, &all, cancelled))
    }

    /// The numerators over the least common denominator.
    pub fn split_denominator(&self) -> (Terms, Denominator) {
        if self.denominators.is_none() {
            return (self.numerators.clone(), Denominator::ONE);
        }
        let coefficients: Vec<Fraction> = self.coefficients().collect();
        let (numerators, denominator) = over_common_denominator(coefficients.iter());
        (
            self.numerators.clone().with_coefficients(numerators),
            denominator,
        )
    }

    /// The terms, if they have no denominator.
    pub fn as_whole(&self) -> Option<&Terms> {
        self.denominators.is_none().then_some(&self.numerators)
    }

    pub fn len(&self) -> usize {
        self.numerators.len()
    }

    fn coefficient_at(&self, at: usize) -> Fraction {
        Fraction {
            numerator: self.numerators.coefficient_at(at),
            denominator: self
                .denominators
                .as_ref()
                .map_or(Denominator::ONE, |all| all[at].clone()),
        }
    }

    fn coefficients(&self) -> impl Iterator<Item = Fraction> {
        polled(0..self.len()).map(|at| self.coefficient_at(at))
    }

    pub fn iter(&self) -> impl Iterator<Item = (Vec<usize>, Fraction)> {
        self.numerators.indices().zip(self.coefficients())
    }

    pub fn coefficient(&self, index: &[usize], degree: impl Fn(&[usize]) -> usize) -> Fraction {
        let place = self.numerators.position(index, degree);
        place.map_or(Fraction::ZERO, |at| self.coefficient_at(at))
    }

    /// The coefficient of the empty index, if there is no other term.
    pub fn as_scalar(&self) -> Option<Fraction> {
        self.numerators.as_scalar()?;
        Some(self.coefficients().next().unwrap_or(Fraction::ZERO))
    }

    pub fn scaled(&self, factor: &Fraction) -> FractionTerms {
        if self.denominators.is_none() || factor.is_zero() {
            return FractionTerms::over(
                self.numerators.clone().scaled(&factor.numerator),
                &factor.denominator,
            );
        }
        let products = self.coefficients().map(|coefficient| coefficient * factor);
        FractionTerms::on(self.numerators.clone(), products.collect())
    }

    pub fn plus(&self, other: &FractionTerms, degree: impl Fn(&[usize]) -> usize) -> FractionTerms {
        match self.as_whole().zip(other.as_whole()) {
            Some((a, b)) => Terms::collect(
                a.iter().chain(b.iter()),
                |index| index,
                |index| degree(index),
            )
            .into(),
            None => FractionTerms::collect(self.iter().chain(other.iter()).collect(), degree),
        }
    }
}
