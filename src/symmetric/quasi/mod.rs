//! Quasisymmetric functions, in the monomial and fundamental bases.

mod changes;
mod product;

use super::{Basis, Sum, SymmetricFunction};
use crate::Result;
use crate::algebra::polynomial::LayeredGraph;
use crate::algebra::{BasisIndex, Combination, Integer, Polynomial, Scalar};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::error::{brackets, refuse};
use changes::Change;

/// Positive parts in any order.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Composition {
    parts: Vec<usize>,
}

impl BasisIndex for Composition {
    fn degree(&self) -> usize {
        self.parts.iter().sum()
    }

    fn entries(&self) -> &[usize] {
        &self.parts
    }

    fn from_entries(parts: Vec<usize>) -> Self {
        Composition { parts }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum QuasiBasis {
    Monomial,
    Fundamental,
}

#[derive(Clone)]
pub(crate) struct QuasiFunction {
    pub basis: QuasiBasis,
    pub sum: Combination<Composition>,
}

impl QuasiFunction {
    pub fn of_symmetric(function: &SymmetricFunction, basis: QuasiBasis) -> QuasiFunction {
        let sum = match basis {
            QuasiBasis::Monomial => function
                .sum_in(Basis::Monomial)
                .map_with(&Change::Rearrange),
            QuasiBasis::Fundamental => function
                .sum_in(Basis::Schur)
                .map_with(&Change::SchurToFundamental),
        };
        QuasiFunction { basis, sum }
    }

    pub fn in_basis(&self, basis: QuasiBasis) -> QuasiFunction {
        if basis == self.basis {
            return self.clone();
        }
        let alternates = basis == QuasiBasis::Fundamental;
        QuasiFunction {
            basis,
            sum: self.sum.map_with(&Change::Refine { alternates }),
        }
    }

    /// The error names a term that a symmetric function could not have.
    pub fn to_symmetric(&self) -> Result<SymmetricFunction> {
        // This is the function itself, if any symmetric one is.
        let candidate = match self.basis {
            QuasiBasis::Monomial => {
                let falling = self
                    .sum
                    .terms()
                    .filter(|(index, _)| index.parts.is_sorted_by(|a, b| a >= b));
                let terms = falling
                    .map(|(index, scalar)| (Partition::from_decreasing(index.parts), scalar));
                SymmetricFunction::new(Basis::Monomial, Sum::from_terms(terms))
            }
            QuasiBasis::Fundamental => {
                SymmetricFunction::new(Basis::Schur, self.sum.map_with(&Change::Straighten))
            }
        };
        // Too few terms show it at once, where the candidate might have vastly many.
        let orders = |(index, _): (Partition, _)| {
            crate::algebra::numbers::factorial(index.len()) / index.symmetries()
        };
        if self.basis == QuasiBasis::Monomial
            && candidate.sum.terms().map(orders).sum::<Integer>() > self.sum.len().into()
        {
            refuse!(
                "the function is not symmetric: it has QsM of some orders of an index's parts, but not of all"
            );
        }
        let back = QuasiFunction::of_symmetric(&candidate, self.basis).sum;
        if let Some((index, _)) = self
            .sum
            .plus(&back.scaled(&Scalar::from(-1)))
            .terms()
            .next()
        {
            let name = if self.basis == QuasiBasis::Monomial {
                "QsM"
            } else {
                "QsF"
            };
            refuse!(
                "the function is not symmetric: its coefficient of {name}{} does not agree with the others",
                brackets(&index.parts)
            );
        }
        Ok(candidate)
    }

    /// In the basis of this one.
    pub fn times(&self, other: &QuasiFunction) -> QuasiFunction {
        let other = other.in_basis(self.basis).sum;
        QuasiFunction {
            basis: self.basis,
            sum: self
                .sum
                .map_bilinear(&other, |a, b| product::multiply_sums(self.basis, a, b)),
        }
    }

    pub fn antipode(&self) -> QuasiFunction {
        let change = match self.basis {
            QuasiBasis::Monomial => Change::MonomialAntipode,
            QuasiBasis::Fundamental => Change::FundamentalAntipode,
        };
        QuasiFunction {
            basis: self.basis,
            sum: self.sum.map_with(&change),
        }
    }

    /// The polynomial in `x1, ..., xn`.
    pub fn expand(&self, n: usize) -> Polynomial {
        let term = |(index, scalar): (Composition, Scalar)| {
            self.basis.polynomial(&index.parts, n) * &*scalar.to_polynomial()
        };
        self.sum.terms().map(term).sum()
    }
}

impl QuasiBasis {
    /// The coefficient of `wanted` in an element of the other basis.
    pub fn share(self, index: &[usize], wanted: &[usize]) -> Integer {
        let mut pieces = wanted.iter();
        let is_cut_from = |&part: &usize| {
            let mut sum = 0;
            pieces.any(|piece| {
                sum += piece;
                sum >= part
            }) && sum == part
        };
        if !index.iter().all(is_cut_from) || pieces.next().is_some() {
            return Integer::ZERO;
        }
        match self {
            QuasiBasis::Monomial => Integer::ONE,
            QuasiBasis::Fundamental => Integer::sign_power(wanted.len() - index.len()),
        }
    }

    /// The ways to cut an index in two: between its parts, and for a fundamental one inside them
    /// too.
    pub fn cuts(self, parts: &[usize]) -> Vec<[Vec<usize>; 2]> {
        let mut cuts = vec![[parts.to_vec(), Vec::new()]];
        for (at, &part) in parts.iter().enumerate() {
            let most = if self == QuasiBasis::Fundamental {
                part
            } else {
                1
            };
            for before in polled(0..most) {
                let start = parts[..at]
                    .iter()
                    .copied()
                    .chain((before > 0).then_some(before));
                cuts.push([
                    start.collect(),
                    [&[part - before], &parts[at + 1..]].concat(),
                ]);
            }
        }
        cuts
    }

    /// Each variable takes nothing or the next part, or for a fundamental function some of it.
    fn polynomial(self, parts: &[usize], n: usize) -> Polynomial {
        if parts.len() > n {
            return Polynomial::zero();
        }
        let graph = LayeredGraph::explore([0, 0], n, |layer, &[done, taken], emit| {
            let Some(part) = parts.get(done) else {
                return emit(0, &[done, taken]);
            };
            emit(part - taken, &[done + 1, 0]);
            if parts.len() - done < n - layer {
                let most = if self == QuasiBasis::Fundamental {
                    part - taken
                } else {
                    1
                };
                for exponent in polled(0..most) {
                    emit(exponent, &[done, taken + exponent]);
                }
            }
        });
        graph.polynomial(parts.iter().sum())
    }
}
