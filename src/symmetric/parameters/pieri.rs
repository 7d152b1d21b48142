//! Multiplying with Pieri's rules. An elementary function adds vertical strips to `P`, and a `Q` of
//! one row adds horizontal strips to `Q`.
//!
//! They meet only the shapes near those that they start from, so they are the way for one factor
//! that is small, narrow or flat. The weights are fractions, but for Hall-Littlewood functions,
//! where they are always the way.

use std::collections::BTreeMap;

use super::dual::weighted;
use super::expansion::LEAST_FOR_PARTS;
use super::hooks::{Deformation, Factors};
use super::strips::shortened_cells;
use super::{Deformed, Form, Quotient, collect, typed};
use crate::algebra::circuit::{Exponents, monomial};
use crate::algebra::{Fraction, FractionTerms, Polynomial, Scalar};
use crate::budget::{Map, polled};
use crate::combinat::Partition;
use crate::combinat::young_lattice::steps;
use crate::symmetric::{Basis, SymmetricFunction};

/// A function of at most so many cells has few terms in every basis.
const FEW_CELLS: usize = 3;

/// The most columns, or rows, that count as few in a shape of this size.
fn few_lines(size: usize) -> usize {
    (size / 6).max(2)
}

/// Whether a function is small, or is so beside the sum that it multiplies. At a low degree,
/// duality is quick for the others.
pub(super) fn is_small(function: &SymmetricFunction, beside: &FractionTerms) -> bool {
    let other = typed(beside).next().map_or(0, |(index, _)| index.size());
    let first = function.combination().terms().next();
    let own = first.map_or(0, |(index, _)| index.size());
    own <= FEW_CELLS || (own <= other / 2 && own + other >= LEAST_FOR_PARTS)
}

/// Whether each term is small, or has few factors in the elementary basis for its size.
pub(super) fn is_narrow(function: &SymmetricFunction) -> bool {
    let width = |index: &Partition| match function.basis() {
        Basis::Schur | Basis::Monomial => index.part(0),
        Basis::Elementary => index.len(),
        Basis::Homogeneous | Basis::PowerSum => index.size(),
    };
    let mut terms = function.combination().terms();
    terms.all(|(index, _)| width(&index) <= few_lines(index.size()) || index.size() <= FEW_CELLS)
}

/// Whether an index has few rows for its size, and fewer than columns.
pub(super) fn is_flat(index: &Partition) -> bool {
    index.len() <= few_lines(index.size()) && index.len() < index.part(0)
}

/// A sum of shapes, each by the lines that make the strips horizontal.
type ByLines = Map<Vec<usize>, Fraction>;

#[derive(Clone, Copy, PartialEq)]
enum Lines {
    Rows,
    Columns,
}

/// What the hooks of a cell are.
#[derive(Clone, Copy, PartialEq)]
enum HookValues {
    Of(Deformation),
    /// Macdonald's at `1/t`, with that power of `t` cleared.
    Inverted,
}

impl HookValues {
    fn product(self, factors: &Factors) -> Fraction {
        match self {
            HookValues::Of(deformation) => factors.value(deformation),
            HookValues::Inverted => {
                factors.value_with(|[i, j]| Some(monomial([0, j]) - monomial([i, 0])))
            }
        }
    }
}

struct Strips {
    lines: Lines,
    hooks: HookValues,
    weights: Map<Factors, Fraction>,
}

impl Strips {
    fn new(lines: Lines, hooks: HookValues) -> Strips {
        Strips {
            lines,
            hooks,
            weights: Map::default(),
        }
    }

    fn factors(&self, grown: &[usize], shape: &[usize]) -> Factors {
        let needs_no_arm = self.hooks == HookValues::Of(Deformation::HallLittlewood);
        let mut factors = Factors::default();
        let mut include = |[arm, leg]: Exponents, exponent: isize| {
            if arm == 0 || !needs_no_arm {
                factors.include([arm, leg + 1], exponent);
                factors.include([arm + 1, leg], -exponent);
            }
        };
        shortened_cells(grown, shape, |cell| match self.lines {
            Lines::Rows => {
                include([cell.short_arm, cell.leg], 1);
                include([cell.long_arm, cell.leg], -1);
            }
            // By columns, the arm is the leg.
            Lines::Columns => {
                include([cell.leg, cell.long_arm], 1);
                include([cell.leg, cell.short_arm], -1);
            }
        });
        factors
    }

    fn add(&mut self, sum: &ByLines, cells: usize, total: &mut ByLines) {
        for (shape, coefficient) in polled(sum) {
            steps::add_strips(shape, cells, &mut |grown, _| {
                let weight = self
                    .weights
                    .entry(self.factors(grown, shape))
                    .or_insert_with_key(|factors| self.hooks.product(factors));
                *total.entry_ref(grown).or_insert(Fraction::ZERO) += &(coefficient * &*weight);
            });
        }
    }

    /// Multiplies by a sum of products of the generators that add one strip.
    fn multiply(
        &mut self,
        terms: &FractionTerms,
        products: impl Iterator<Item = (Partition, Fraction)>,
    ) -> FractionTerms {
        let lines = self.lines;
        let turned = |shape: Partition| match lines {
            Lines::Rows => shape,
            Lines::Columns => shape.conjugate(),
        };
        // Horner's scheme: each sum is still to be multiplied by the parts of its key.
        let mut pending = BTreeMap::<Vec<usize>, ByLines>::new();
        for (index, factor) in products {
            let scaled = |(shape, coefficient): (Partition, Fraction)| {
                (turned(shape).into_parts(), coefficient * &factor)
            };
            pending.insert(index.into_parts(), typed(terms).map(scaled).collect());
        }
        let mut product = ByLines::default();
        while let Some((mut parts, sum)) = pending.pop_last() {
            match parts.pop() {
                Some(part) => self.add(&sum, part, pending.entry(parts).or_default()),
                None => product = sum,
            }
        }
        let term = |(lines, coefficient)| (turned(Partition::from_decreasing(lines)), coefficient);
        collect(product.into_iter().map(term))
    }

    /// A sum of `Q` as a sum of products of those of one row. The product for an index is its own
    /// `Q` plus those of greater indices, with no more rows.
    fn in_rows(&mut self, terms: &FractionTerms) -> Vec<(Partition, Fraction)> {
        let by_parts = |(index, coefficient): (Partition, _)| (index.into_parts(), coefficient);
        let mut left: BTreeMap<Vec<usize>, Fraction> = typed(terms).map(by_parts).collect();
        let mut products = Vec::new();
        while let Some((parts, coefficient)) = left.pop_first() {
            if coefficient.is_zero() {
                continue;
            }
            let index = Partition::from_decreasing(parts);
            let one = collect([(Partition::default(), Fraction::ONE)]);
            let product = self.multiply(&one, [(index.clone(), Fraction::ONE)].into_iter());
            for (greater, weight) in typed(&product).filter(|(other, _)| *other != index) {
                *left.entry(greater.into_parts()).or_insert(Fraction::ZERO) -=
                    &(weight * &coefficient);
            }
            products.push((index, coefficient));
        }
        products
    }
}

/// Takes and gives sums of `P`.
fn by_columns(hooks: HookValues, terms: &FractionTerms, function: &Quotient) -> FractionTerms {
    let products = function.numerator.sum_in(Basis::Elementary);
    let products = products
        .terms()
        .map(|(index, factor)| (index, factor.into()));
    Strips::new(Lines::Columns, hooks)
        .multiply(terms, products)
        .scaled(&Fraction::new(Scalar::ONE, &function.denominator))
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
    monic.rescale(
        &by_columns(HookValues::Of(deformation), &start, function),
        own,
    )
}

/// The product of two sums in one form, of which the second has few rows.
pub(super) fn multiply_by_rows(
    deformation: Deformation,
    form: Form,
    factors: [&FractionTerms; 2],
) -> FractionTerms {
    let [own, dual] = [form, Form::Q].map(|form| Deformed::Orthogonal(deformation, form));
    let [start, flat] = factors.map(|terms| own.rescale(terms, dual));
    let mut strips = Strips::new(Lines::Rows, HookValues::Of(deformation));
    let products = strips.in_rows(&flat);
    dual.rescale(&strips.multiply(&start, products.into_iter()), own)
}

/// A sum of modified Macdonald functions times any function. Each of them is `P` at `1/t` and the
/// alphabet `X/(t - 1)`, times its lower hooks.
pub(super) fn multiply_modified(terms: &FractionTerms, function: &Quotient) -> FractionTerms {
    let with_hooks = |terms: &FractionTerms, exponent: isize| {
        collect(typed(terms).map(|(index, coefficient)| {
            let mut factors = Factors::default();
            factors.include_hooks(&index, Form::P, exponent);
            (index, coefficient * HookValues::Inverted.product(&factors))
        }))
    };
    let function = Quotient {
        numerator: weighted(&function.numerator, |k| {
            monomial([0, k]) - Polynomial::one()
        }),
        denominator: function.denominator.clone(),
    };
    let product = by_columns(HookValues::Inverted, &with_hooks(terms, 1), &function);
    with_hooks(&product, -1)
}
