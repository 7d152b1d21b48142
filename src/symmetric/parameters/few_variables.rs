//! Macdonald's and Jack's `P` in very few variables, by the branching rule with exact fractions.
//!
//! A coefficient is then a short sum of products in which most hooks cancel. Those of `J` keep all
//! the hooks, and for long rows are far larger.

use super::hooks::{Deformation, Factors};
use super::strips::{remove_least_strips, shortened_cells};
use crate::algebra::{Fraction, FractionTerms};
use crate::combinat::Partition;
use crate::combinat::young_lattice::walks::{Found, Moves, Walks};
use crate::symmetric::branching::{self, Branching, Indices};

/// With more variables the sums are long, and the integral form is the quicker way. Jack's is so
/// already for all the terms in three.
pub(super) fn serves(deformation: Deformation, variables: usize, wanted: &Indices) -> bool {
    match deformation {
        Deformation::HallLittlewood => false,
        Deformation::Jack if !matches!(wanted, Indices::Among(_)) => variables <= 2,
        Deformation::Jack | Deformation::Macdonald => variables <= 3,
    }
}

struct Strips {
    deformation: Deformation,
    /// The cells of the whole shape.
    size: usize,
    variables: usize,
}

impl Moves for Strips {
    type Weight = Fraction;
    type Value = Fraction;
    type Partial = Vec<Fraction>;

    fn list(&mut self, shape: &[usize], cells: usize, found: Found<Fraction>) {
        // A weight is dear, so none is found for a shape that the other variables cannot empty.
        let is_first = shape.iter().sum::<usize>() == self.size;
        let most_rows = self.variables.saturating_sub(if is_first { 1 } else { 2 });
        remove_least_strips(shape, cells, |inner| {
            if inner.len() > most_rows {
                return;
            }
            let mut factors = Factors::default();
            shortened_cells(shape, inner, |cell| {
                for (arm, exponent) in [(cell.short_arm, 1), (cell.long_arm, -1)] {
                    factors.include([arm, cell.leg + 1], exponent);
                    factors.include([arm + 1, cell.leg], -exponent);
                }
            });
            found(inner, factors.value(self.deformation));
        });
    }

    fn add(partial: &mut Vec<Fraction>, weight: &Fraction, value: &Fraction) {
        partial.push(weight * value);
    }

    fn finish(&mut self, partial: Vec<Fraction>) -> Option<Fraction> {
        let sum = partial.into_iter().reduce(|sum, term| sum + term);
        sum.filter(|sum| !sum.is_zero())
    }
}

impl Branching for Strips {
    fn fewest_steps(&self, shape: &[usize]) -> usize {
        shape.len()
    }
}

pub(super) fn p_in_monomials(
    deformation: Deformation,
    shape: &Partition,
    indices: &Indices,
) -> FractionTerms {
    let walks = &mut Walks::new(Strips {
        deformation,
        size: shape.size(),
        variables: indices.most_parts(shape.size()),
    });
    let terms = branching::coefficients(walks, shape.parts(), Fraction::ONE, shape.size(), indices);
    FractionTerms::collect(terms, |index| index.iter().sum())
}
