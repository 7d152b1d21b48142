//! Multiplying by elementary functions with Pieri's rule, which adds vertical strips to `P`.
//!
//! It meets only the shapes near those that it starts from, so it is the way for one factor that is
//! small or narrow. Its weights are fractions, but for Hall-Littlewood functions, where it is
//! always the way.

use std::collections::BTreeMap;

use super::hooks::{Deformation, Factors};
use super::strips::shortened_cells;
use super::{Deformed, Form, Quotient, collect, typed};
use crate::algebra::{Fraction, FractionTerms, Scalar};
use crate::budget::{Map, polled};
use crate::combinat::Partition;
use crate::combinat::young_lattice::steps;
use crate::symmetric::{Basis, SymmetricFunction};

/// Whether each term has few factors in the elementary basis for its size, or at most three cells.
pub(super) fn is_narrow(function: &SymmetricFunction) -> bool {
    let width = |index: &Partition| match function.basis() {
        Basis::Schur | Basis::Monomial => index.part(0),
        Basis::Elementary => index.len(),
        Basis::Homogeneous | Basis::PowerSum => index.size(),
    };
    function
        .combination()
        .terms()
        .all(|(index, _)| width(&index) <= (index.size() / 6).max(2) || index.size() <= 3)
}

/// Shapes are held by their columns, so that the strips are horizontal.
type ByColumns = Map<Vec<usize>, Fraction>;

struct Strips {
    deformation: Deformation,
    weights: Map<Factors, Fraction>,
}

impl Strips {
    fn add(&mut self, sum: &ByColumns, cells: usize, total: &mut ByColumns) {
        for (shape, coefficient) in polled(sum) {
            steps::add_strips(shape, cells, &mut |grown, _| {
                let mut factors = Factors::default();
                shortened_cells(grown, shape, |cell| {
                    // By columns, the arm is the leg.
                    let arm = cell.leg;
                    if arm == 0 || self.deformation != Deformation::HallLittlewood {
                        for (leg, exponent) in [(cell.long_arm, 1), (cell.short_arm, -1)] {
                            factors.include([arm, leg + 1], exponent);
                            factors.include([arm + 1, leg], -exponent);
                        }
                    }
                });
                let weight = self
                    .weights
                    .entry(factors)
                    .or_insert_with_key(|factors| factors.value(self.deformation));
                *total.entry_ref(grown).or_insert(Fraction::ZERO) += &(coefficient * &*weight);
            });
        }
    }
}

/// A sum in one form times any function, in that form.
pub(super) fn multiply(
    deformation: Deformation,
    form: Form,
    terms: &FractionTerms,
    function: &Quotient,
) -> FractionTerms {
    let [own, monic] = [form, Form::P].map(|form| Deformed::Orthogonal(deformation, form));
    let start = own.rescale(terms, monic);
    // Horner's scheme: each sum is still to be multiplied by the parts of its key.
    let mut pending = BTreeMap::<Vec<usize>, ByColumns>::new();
    for (index, factor) in function.numerator.sum_in(Basis::Elementary).terms() {
        let factor = Fraction::from(factor);
        let scaled = |(shape, coefficient): (Partition, Fraction)| {
            (shape.conjugate().into_parts(), coefficient * &factor)
        };
        pending.insert(index.into_parts(), typed(&start).map(scaled).collect());
    }
    let mut strips = Strips {
        deformation,
        weights: Map::default(),
    };
    let mut product = ByColumns::default();
    while let Some((mut parts, sum)) = pending.pop_last() {
        match parts.pop() {
            Some(part) => strips.add(&sum, part, pending.entry(parts).or_default()),
            None => product = sum,
        }
    }
    let by_rows =
        |(columns, coefficient)| (Partition::from_decreasing(columns).conjugate(), coefficient);
    let product = collect(product.into_iter().map(by_rows))
        .scaled(&Fraction::new(Scalar::ONE, &function.denominator));
    monic.rescale(&product, own)
}
