//! Hall-Littlewood functions. Neither kernel divides, so both work on exact rows of integers.

use super::creation::put_row_on_top;
use super::ideal::Ideal;
use super::strips::{remove_least_strips, shortened_cells};
use super::{Family, cache};
use crate::algebra::polynomial::{Layer, Plane};
use crate::algebra::{Additive, Indexed, Row, Tally, Variable};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::combinat::young_lattice::walks::{Found, Moves, Walks};
use crate::symmetric::Sum;
use crate::symmetric::branching::{self, Branching, Indices};

fn in_t(terms: Indexed<Row>) -> Sum {
    Sum::of_indexed(terms, |_, row| Plane::univariate(Variable::T, &row))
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

pub(super) fn p_in_monomials(shape: &Partition, indices: Indices) -> Sum {
    let walks = &mut Walks::new(Strips);
    in_t(branching::coefficients(
        walks,
        shape.parts(),
        Row::one(),
        shape.size(),
        indices,
    ))
}

/// `Q'`, by Morris's recurrence: the parts are put in front one at a time, the least first.
pub(super) fn transformed_in_schurs(shape: &Partition) -> Sum {
    let parts = shape.parts();
    let tail = |from: usize| Partition::from_decreasing(parts[from..].to_vec());
    let known = polled(1..parts.len().min(8))
        .find_map(|from| Some((from, cache::known(Family::Transformed, &tail(from))?)));
    let (from, mut terms) = match known.and_then(|(from, sum)| Some((from, as_rows(&sum)?))) {
        Some(start) => start,
        None => (parts.len(), vec![(Vec::new(), Row::one())]),
    };
    for &part in parts[..from].iter().rev() {
        terms = put_in_front(part, terms);
    }
    in_t(terms)
}

fn as_rows(sum: &Sum) -> Option<Indexed<Row>> {
    let (indices, scalars): (Vec<_>, Vec<_>) = sum.terms().unzip();
    let [layer] = &Layer::split(&scalars)[..] else {
        return None;
    };
    let plane = Plane { stride: 1 };
    layer.factor.as_number()?;
    Some(
        layer
            .rows(plane)
            .map(|(number, row)| (indices[number].parts().to_vec(), row))
            .collect(),
    )
}

/// Takes a horizontal strip of any size `j` off each shape, for `t^j`, and puts a row of `part + j`
/// cells on top.
fn put_in_front(part: usize, terms: Indexed<Row>) -> Indexed<Row> {
    let size = terms.first().map_or(0, |(shape, _)| shape.iter().sum()) + part;
    let ideal = Ideal::under(terms.iter().map(|(shape, _)| &shape[..]));
    let mut rows = ideal.spread(terms);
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
