//! Writing a function in a basis with parameters, by duality.
//!
//! Each coefficient is a scalar product with one integral form, over a known product. The scalar
//! product is moved onto the function once, as a weight on its power sums. What is left for each
//! index is a sum of products of polynomials, and one cancellation.

use super::cache::{self, Hooks};
use super::dominance::dominated_by;
use super::hooks::{Deformation, Factors, arms_and_legs, reciprocal_of};
use super::{
    Deformed, Family, Form, Quotient, are_few, collect, hall_littlewood, modified, schur_q,
};
use crate::algebra::circuit::monomial;
use crate::algebra::{
    Fraction, FractionTerms, Polynomial, Scalar, Variable, over_common_denominator,
};
use crate::budget::{Map, threads};
use crate::combinat::Partition;
use crate::symmetric::branching::Indices;
use crate::symmetric::{Basis, Sum, SymmetricFunction};

/// Whether an index can occur.
pub(super) type Filter<'a> = &'a (dyn Fn(&Partition) -> bool + Sync);

/// Multiplies each power sum `p[k]` by a polynomial.
pub(super) fn weighted(
    function: &SymmetricFunction,
    weight: impl Fn(usize) -> Polynomial,
) -> SymmetricFunction {
    let product = |index: &Partition| {
        index
            .parts()
            .iter()
            .map(|&part| weight(part))
            .product::<Polynomial>()
            .into()
    };
    function.in_basis(Basis::PowerSum).reweighted(product)
}

impl Family {
    /// The vector whose products with the partners are the scalar products.
    fn paired(self, function: &SymmetricFunction) -> Sum {
        let one_less = |exponents| Polynomial::one() - monomial(exponents);
        // Through `s`, polynomial coefficients go in one pass.
        let in_h = |function: &SymmetricFunction| {
            function.in_basis(Basis::Schur).sum_in(Basis::Homogeneous)
        };
        match self {
            Family::Orthogonal(Deformation::HallLittlewood) => function.sum_in(Basis::Schur),
            Family::Orthogonal(Deformation::Jack) => {
                in_h(&weighted(function, |_| Variable::A.into()))
            }
            Family::Orthogonal(Deformation::Macdonald) => {
                weighted(function, |k| one_less([k, 0])).sum_in(Basis::Schur)
            }
            Family::Transformed => in_h(function),
            Family::Modified => weighted(function, |k| one_less([k, 0]) * one_less([0, k]))
                .omega()
                .sum_in(Basis::Schur),
            Family::Schur => function.sum_in(Basis::Monomial),
        }
    }

    /// It may lack the terms that have more rows.
    fn partner(self, index: &Partition, rows: usize) -> Sum {
        match self {
            Family::Orthogonal(Deformation::HallLittlewood) => Family::Transformed.element(index),
            Family::Transformed if are_few(rows, index.size()) => {
                hall_littlewood::p_in_monomials(index, &Indices::within_rows(index.size(), rows))
            }
            Family::Transformed => Family::Orthogonal(Deformation::HallLittlewood).element(index),
            Family::Orthogonal(Deformation::Macdonald) => kostka_column(index),
            Family::Orthogonal(Deformation::Jack) | Family::Modified => self.element(index),
            Family::Schur => schur_q::pfaffian(index),
        }
    }

    /// The indices that can occur in a function, by triangularity.
    fn candidates(self, function: &SymmetricFunction) -> Vec<Partition> {
        let is_reversed = self == Family::Transformed;
        let basis = if function.basis() == Basis::Monomial && !is_reversed {
            Basis::Monomial
        } else {
            Basis::Schur
        };
        let turned = |index: Partition| {
            if is_reversed {
                index.conjugate()
            } else {
                index
            }
        };
        let top = |(index, _): (Partition, _)| match self {
            Family::Modified => Partition::from_decreasing(vec![index.size()]),
            _ => turned(index),
        };
        let tops: Vec<Partition> = function.sum_in(basis).terms().map(top).collect();
        let all = tops
            .chunk_by(|a, b| a.size() == b.size())
            .flat_map(|tops| dominated_by(tops, usize::MAX))
            .map(turned);
        all.filter(|index| self != Family::Schur || index.parts().is_sorted_by(|a, b| a > b))
            .collect()
    }
}

/// The q,t-Kostka polynomials of a weight, as a Schur sum.
fn kostka_column(weight: &Partition) -> Sum {
    let unmodified = |(index, scalar)| (index, modified::unmodified(&scalar, weight));
    Sum::from_terms(Family::Modified.element(weight).terms().map(unmodified))
}

impl Deformed {
    /// What the scalar product with a partner is multiplied by, to give a coefficient.
    fn coefficient_scale(self, index: &Partition) -> Fraction {
        match self {
            Deformed::Orthogonal(Deformation::HallLittlewood, form) => {
                Deformation::HallLittlewood.ratio(index, Form::P, form)
            }
            Deformed::Orthogonal(deformation, form) => {
                let mut factors = Factors::default();
                factors.include_hooks(index, Form::P, -1);
                factors.include_hooks(index, Form::Q, -1);
                factors.include_hooks(index, form, 1);
                factors.value(deformation)
            }
            Deformed::Modified => {
                reciprocal_of(arms_and_legs(index).into_iter().flat_map(|[arm, leg]| {
                    [
                        monomial([arm, 0]) - monomial([0, leg + 1]),
                        monomial([0, leg]) - monomial([arm + 1, 0]),
                    ]
                }))
            }
            Deformed::Transformed | Deformed::SchurP => Fraction::ONE,
            Deformed::SchurQ => Deformed::SchurP.scale(index),
        }
    }
}

pub(super) fn express(basis: Deformed, function: &Quotient, may_occur: Filter) -> FractionTerms {
    let family = basis.family();
    let mut candidates = family.candidates(&function.numerator);
    candidates.retain(may_occur);
    let paired: Map<Partition, Scalar> = family.paired(&function.numerator).terms().collect();
    let rows = paired.keys().map(Partition::len).max().unwrap_or(0);
    let reciprocal = Fraction::new(Scalar::ONE, &function.denominator);
    let is_large = candidates.len() > 8 && candidates[0].size() > 6;
    let coefficients = threads::map_if(is_large, &candidates, |index| {
        let partner = family.partner(index, rows);
        let products = partner
            .terms()
            .filter_map(|(other, scalar)| Some(paired.get(&other)? * &scalar));
        match products.sum::<Scalar>() {
            product if product.is_zero() => Fraction::ZERO,
            product => {
                let scale = || basis.coefficient_scale(index);
                let scale = cache::hooks(Hooks::OfCoefficient(basis), index, scale);
                Fraction::from(product) * (scale * &reciprocal)
            }
        }
    });
    collect(candidates.into_iter().zip(coefficients))
}

/// The scalar product of a family, for any two functions.
pub(crate) fn weighted_inner(
    deformation: Deformation,
    f: &SymmetricFunction,
    g: &SymmetricFunction,
) -> Fraction {
    let theirs: Map<Partition, Scalar> = g.sum_in(Basis::PowerSum).terms().collect();
    let ours = f.sum_in(Basis::PowerSum);
    let shared = ours.terms().filter_map(|(index, scalar)| {
        Some((theirs.get(&index)? * &scalar, deformation.square(&index)))
    });
    let (products, squares): (Vec<_>, Vec<_>) = shared.unzip();
    let (weights, denominator) = over_common_denominator(squares.iter());
    Fraction::new(
        products
            .iter()
            .zip(&weights)
            .map(|(product, weight)| product * weight)
            .sum(),
        &denominator,
    )
}
