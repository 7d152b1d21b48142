//! The bases with parameters: Hall-Littlewood, Jack and Macdonald functions, and Schur's P and Q.
//!
//! Each family has one *integral form*, whose coefficients in some classical basis are polynomials
//! and which its own kernel finds, one element at a time. The family's bases differ from that form
//! by a known product. The way back is by duality: see [`dual`].

mod cache;
mod coefficient;
mod creation;
mod dominance;
mod dual;
mod expansion;
mod few_variables;
mod hall_littlewood;
mod hooks;
mod ideal;
mod jack;
mod macdonald;
mod modified;
mod nabla;
mod operators;
mod pieri;
mod schur_q;
mod strips;

pub(crate) use coefficient::qt_kostka;
pub(crate) use dual::weighted_inner;
pub(crate) use expansion::Purpose;
pub(crate) use hooks::Deformation;
pub(crate) use operators::Operator;

use super::{Basis, SymmetricFunction};
use crate::Result;
use crate::algebra::{Denominator, Fraction, FractionTerms, Integer, Rational};
use crate::combinat::Partition;
use cache::Hooks;

/// A basis with parameters, or one of Schur's two.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Deformed {
    Orthogonal(Deformation, Form),
    /// The Hall-Littlewood `Q'`.
    Transformed,
    /// The modified Macdonald functions.
    Modified,
    SchurP,
    SchurQ,
}

/// The usual normalisations.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    /// The leading monomial has the coefficient 1.
    P,
    /// Dual to `P`.
    Q,
    J,
}

/// The integral forms.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Family {
    /// `P` for Hall-Littlewood functions, and `J` for the others.
    Orthogonal(Deformation),
    Transformed,
    Modified,
    /// `Q`.
    Schur,
}

/// A symmetric function whose coefficients are rational functions.
#[derive(Clone)]
pub(crate) struct Quotient {
    pub numerator: SymmetricFunction,
    pub denominator: Denominator,
}

impl Quotient {
    pub fn terms_in(&self, basis: Basis) -> FractionTerms {
        FractionTerms::over(self.numerator.sum_in(basis).untyped(), &self.denominator)
    }
}

fn collect(terms: impl IntoIterator<Item = (Partition, Fraction)>) -> FractionTerms {
    let terms = terms
        .into_iter()
        .map(|(index, coefficient)| (index.into_parts(), coefficient));
    FractionTerms::collect(terms.collect(), |index| index.iter().sum())
}

fn typed(terms: &FractionTerms) -> impl Iterator<Item = (Partition, Fraction)> {
    terms
        .iter()
        .map(|(index, coefficient)| (Partition::from_decreasing(index), coefficient))
}

/// Whether the partitions with at most so many rows are a small part of those of their size.
fn are_few(rows: usize, size: usize) -> bool {
    4 * rows <= size
}

impl Deformed {
    fn family(self) -> Family {
        match self {
            Deformed::Orthogonal(deformation, _) => Family::Orthogonal(deformation),
            Deformed::Transformed => Family::Transformed,
            Deformed::Modified => Family::Modified,
            Deformed::SchurP | Deformed::SchurQ => Family::Schur,
        }
    }

    pub fn has_parameters(self) -> bool {
        self.family() != Family::Schur
    }

    /// Whether the two differ only by a factor for each index.
    pub fn is_akin_to(self, other: Deformed) -> bool {
        self.family() == other.family()
    }

    /// An element over that of the integral form.
    fn scale(self, index: &Partition) -> Fraction {
        match self {
            Deformed::Orthogonal(deformation, form) if form != deformation.integral_form() => {
                let ratio = || deformation.ratio(index, form, deformation.integral_form());
                cache::hooks(Hooks::OfElement(self), index, ratio)
            }
            Deformed::SchurP => {
                Rational::over(Integer::ONE, &Integer::from(2).pow(&index.len().into())).into()
            }
            Deformed::Orthogonal(..)
            | Deformed::Transformed
            | Deformed::Modified
            | Deformed::SchurQ => Fraction::ONE,
        }
    }

    /// The same sum in a basis that is akin to this one.
    pub fn rescale(self, terms: &FractionTerms, to: Deformed) -> FractionTerms {
        if self == to {
            return terms.clone();
        }
        collect(typed(terms).map(|(index, coefficient)| {
            let ratio = match (self, to) {
                (Deformed::Orthogonal(deformation, from), Deformed::Orthogonal(_, to)) => {
                    deformation.ratio(&index, from, to)
                }
                _ => self
                    .scale(&index)
                    .divide(&to.scale(&index))
                    .expect("a scale is not 0"),
            };
            (index, coefficient * ratio)
        }))
    }

    /// A function as a sum of its elements. Only Schur's bases can fail.
    pub fn express(self, function: &Quotient) -> Result<FractionTerms> {
        if self.family() == Family::Schur {
            schur_q::require_in_ring(&function.numerator, self)?;
            if let Some(in_q) = schur_q::by_leading_terms(&function.numerator) {
                let in_q = FractionTerms::over(in_q.untyped(), &function.denominator);
                return Ok(Deformed::SchurQ.rescale(&in_q, self));
            }
        }
        if let Deformed::Orthogonal(deformation, form) = self
            && pieri::is_narrow(&function.numerator)
        {
            let one = collect([(Partition::default(), Fraction::ONE)]);
            return Ok(pieri::multiply(deformation, form, &one, function));
        }
        Ok(dual::express(self, function, &|_| true))
    }

    /// A sum of its elements times any function.
    pub fn times(self, terms: &FractionTerms, function: &Quotient) -> Result<FractionTerms> {
        if self.family() == Family::Schur {
            return Ok(self.product(terms, &self.express(function)?));
        }
        Ok(self.times_within(terms, function, &|_| true))
    }

    /// The product of two sums of its elements.
    pub fn product(self, a: &FractionTerms, b: &FractionTerms) -> FractionTerms {
        if self.family() == Family::Schur {
            let product = schur_q::product(
                &self.rescale(a, Deformed::SchurP),
                &self.rescale(b, Deformed::SchurQ),
            );
            return Deformed::SchurP.rescale(&product, self);
        }
        if let Deformed::Orthogonal(deformation, form) = self
            && let Some(factors) = with_flat_last([a, b])
        {
            return pieri::multiply_by_rows(deformation, form, factors);
        }
        // Only the smaller factor need be expanded.
        let measure = |terms| {
            typed(terms)
                .map(|(index, _)| (index.part(0) > 2, index.size()))
                .max()
        };
        let [a, b] = if measure(a) < measure(b) {
            [b, a]
        } else {
            [a, b]
        };
        let pairs: Vec<_> = itertools::iproduct!(indices(a), indices(b)).collect();
        let may_occur = |index: &Partition| pairs.iter().any(|(a, b)| self.may_occur(index, a, b));
        self.times_within(a, &self.expand(b, Purpose::ANY), &may_occur)
    }

    /// Whether an index can occur in the product of two elements.
    fn may_occur(self, index: &Partition, a: &Partition, b: &Partition) -> bool {
        let row_sums = || {
            Partition::from_decreasing(
                (0..a.len().max(b.len()))
                    .map(|row| a.part(row) + b.part(row))
                    .collect(),
            )
        };
        let is_triangular = self != Deformed::Modified;
        index.size() == a.size() + b.size()
            && (!is_triangular || index.dominates(&a.union(b)))
            && (self == Deformed::Transformed || index.contains(b))
            && (!matches!(self, Deformed::Orthogonal(..)) || row_sums().dominates(index))
    }

    fn times_within(
        self,
        terms: &FractionTerms,
        function: &Quotient,
        may_occur: dual::Filter,
    ) -> FractionTerms {
        let is_small = pieri::is_small(&function.numerator, terms);
        if let Deformed::Orthogonal(deformation, form) = self
            && (deformation == Deformation::HallLittlewood
                || is_small
                || pieri::is_narrow(&function.numerator))
        {
            return pieri::multiply(deformation, form, terms, function);
        }
        if self == Deformed::Modified && is_small {
            return pieri::multiply_modified(terms, function);
        }
        let expanded = self.expand(terms, Purpose::ANY);
        let starts = indices(terms);
        // The Schur functions in a `Q'` have no more rows than its index.
        let is_short = |index: &Partition| are_few(index.len(), index.size());
        let basis = if self == Deformed::Transformed && starts.iter().all(is_short) {
            Basis::Schur
        } else {
            Basis::PowerSum
        };
        let product = Quotient {
            numerator: expanded.numerator.in_basis(basis) * &function.numerator,
            denominator: expanded.denominator.times(&function.denominator),
        };
        // By Pieri's rule a product only adds cells.
        let grows = |index: &Partition| {
            self == Deformed::Transformed || starts.iter().any(|start| index.contains(start))
        };
        dual::express(self, &product, &|index| grows(index) && may_occur(index))
    }

    /// The sum of the products of like coefficients, each times the square of its element in the
    /// scalar product of its own family.
    pub fn own_inner(deformation: Deformation, [a, b]: [(Form, &FractionTerms); 2]) -> Fraction {
        let (left_form, left) = a;
        let (right_form, right) = b;
        typed(left).fold(Fraction::ZERO, |sum, (index, coefficient)| {
            let other = right.coefficient(index.parts(), |index| index.iter().sum());
            if other.is_zero() {
                return sum;
            }
            let square = deformation.ratio(&index, left_form, Form::P)
                * deformation.ratio(&index, right_form, Form::Q);
            sum + coefficient * other * square
        })
    }
}

/// The factors of a product, if Pieri's rule for rows is the way. The rule for columns takes
/// narrower ones, and duality is quicker at a low degree.
fn with_flat_last(factors: [&FractionTerms; 2]) -> Option<[&FractionTerms; 2]> {
    let most = |terms, measure: fn(&Partition) -> usize| {
        let measures = typed(terms).map(|(index, _)| measure(&index));
        measures.max().unwrap_or(0)
    };
    let [a, b] = factors;
    let rows = |terms| (most(terms, Partition::len), most(terms, Partition::size));
    let [other, flat] = if rows(a) < rows(b) { [b, a] } else { [a, b] };
    let degree = most(a, Partition::size) + most(b, Partition::size);
    let is_flattest = most(flat, Partition::len) < most(other, |index| index.part(0));
    let is_flat = typed(flat).all(|(index, _)| index.is_empty() || pieri::is_flat(&index));
    (degree >= expansion::LEAST_FOR_PARTS && is_flattest && is_flat).then_some([other, flat])
}

fn indices(terms: &FractionTerms) -> Vec<Partition> {
    typed(terms).map(|(index, _)| index).collect()
}
