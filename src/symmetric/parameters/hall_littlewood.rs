//! Hall-Littlewood functions. Neither kernel divides, so both work on exact rows of integers.

use std::sync::Mutex;

use super::creation::put_row_on_top;
use super::ideal::Ideal;
use super::strips::{remove_least_strips, shortened_cells};
use super::{Family, cache};
use crate::algebra::polynomial::Plane;
use crate::algebra::{Additive, Indexed, Integer, Row, Tally, Variable};
use crate::budget::{self, lock};
use crate::combinat::Partition;
use crate::combinat::young_lattice::walks::{Found, Moves, Walks};
use crate::symmetric::Sum;
use crate::symmetric::branching::{self, Branching, Indices};

pub(super) fn in_t(terms: &Indexed<Row>) -> Sum {
    Sum::from_terms(terms.iter().map(|(index, row)| {
        let index = Partition::from_decreasing(index.clone());
        (index, Plane::univariate(Variable::T, row))
    }))
}

/// At `q = 0` only the cells that are left with no arm weigh a strip.
struct Strips;

impl Moves for Strips {
    type Weight = Row;
    type Value = Row;
    type Partial = Row;

    fn list(&mut self, shape: &[usize], cells: usize, found: Found<Row>) {
        remove_least_strips(shape, cells, |inner| {
            let mut weight = Row::one();
            shortened_cells(shape, inner, |cell| {
                if cell.short_arm == 0 {
                    weight.add_multiple(&weight.clone(), cell.leg + 1, -1);
                }
            });
            found(inner, weight);
        });
    }

    fn add(partial: &mut Row, weight: &Row, value: &Row) {
        partial.add_product(weight, value);
    }

    fn finish(&mut self, partial: Row) -> Option<Row> {
        (!partial.is_zero()).then_some(partial)
    }
}

impl Branching for Strips {
    fn fewest_steps(&self, shape: &[usize]) -> usize {
        shape.len()
    }
}

/// The strips of a shape serve every element that holds it, so they are kept for the next.
fn monomial_rows(shape: &Partition, indices: &Indices) -> Indexed<Row> {
    const MOST_KEPT: usize = 200_000;
    static SPARE: Mutex<Vec<Walks<Strips>>> = Mutex::new(Vec::new());
    let spare = lock(&SPARE).pop();
    let mut walks = spare.unwrap_or_else(|| Walks::new(Strips));
    let one = Row::one();
    let rows = branching::coefficients(&mut walks, shape.parts(), one, shape.size(), indices);
    if walks.steps_listed() <= MOST_KEPT && !budget::memory_is_tight() {
        lock(&SPARE).push(walks);
    }
    rows
}

pub(super) fn p_in_monomials(shape: &Partition, indices: &Indices) -> Sum {
    in_t(&monomial_rows(shape, indices))
}

/// Schur's `Q`, which is `P` at `t = -1`, doubled for each row.
pub(super) fn schur_q_in_monomials(shape: &Partition, indices: &Indices) -> Sum {
    let scale = Integer::from(2).pow(&shape.len().into());
    Sum::of_indexed(monomial_rows(shape, indices), |_, row| {
        let term = |place| row.at(place) * Integer::sign_power(place);
        (row.places().map(term).sum::<Integer>() * &scale).into()
    })
}

/// `Q'`, by Morris's recurrence.
pub(super) fn transformed_in_schurs(shape: &Partition) -> Sum {
    in_t(&cache::by_tails(Family::Transformed, shape, put_in_front))
}

/// The terms of `Q'` with at most so many rows. No step of the recurrence takes a row away.
pub(super) fn transformed_within_rows(shape: &Partition, rows: usize) -> Sum {
    let mut terms = vec![(Vec::new(), Row::one())];
    for &part in shape.parts().iter().rev() {
        terms = put_in_front(part, &terms);
        terms.retain(|(shape, _)| shape.len() <= rows);
    }
    in_t(&terms)
}

/// Takes a horizontal strip of any size `j` off each shape, for `t^j`, and puts a row of `part + j`
/// cells on top.
fn put_in_front(part: usize, terms: &Indexed<Row>) -> Indexed<Row> {
    let size = terms.first().map_or(0, |(shape, _)| shape.iter().sum()) + part;
    let ideal = Ideal::under(terms.iter().map(|(shape, _)| &shape[..]));
    let mut rows = ideal.spread(terms.iter().map(|(shape, row)| (shape, row.clone())));
    ideal.add_letter(&mut rows, 1);
    let mut grown = Tally::<Vec<usize>, Row>::default();
    let mut parts = Vec::new();
    for (shape, row) in ideal.gather(rows) {
        let length = size - shape.iter().sum::<usize>();
        if let Some(negative) = put_row_on_top(length as isize, shape, &mut parts) {
            grown.total(&parts).add_signed(&row, negative);
        }
    }
    grown
        .finish()
        .into_iter()
        .map(|(shape, row)| (shape, row.trimmed()))
        .collect()
}
