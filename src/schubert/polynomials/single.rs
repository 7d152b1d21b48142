//! Schubert polynomials, by peeling off the rows of the pipe dreams.
//!
//! The first row of a pipe dream of `w` gives the exponent of `x1`, and leaves a pipe dream of a
//! permutation of one point fewer. So the permutations that are left form a layered graph, whose
//! paths are the pipe dreams. For `132` the first row has a cross and leaves the identity, or has
//! none and leaves `21`: the polynomial is `x1 + x2`.

use super::torelli;
use crate::algebra::polynomial::LayeredGraph;
use crate::algebra::{Integer, Monomial, Polynomial};
use crate::budget::poll;
use crate::combinat::{Partition, Permutation, trim_fixed_points};

/// The Schubert polynomial of a permutation.
pub fn schubert(w: &Permutation) -> Polynomial {
    let code = w.code();
    let falling = |entries: &[usize]| entries.is_sorted_by(|a, b| a >= b);
    match &code[..] {
        dominant if falling(dominant) => Monomial::in_x(dominant).into(),
        [0, shape @ ..] if falling(shape) => {
            torelli::polynomial(&Partition::from_decreasing(shape.to_vec()))
        }
        _ => by_rows(&[(w.clone(), Integer::ONE)]),
    }
}

/// The polynomial of a sum. Its terms of one length share a graph.
pub(in crate::schubert) fn of_sum(sum: &[(Permutation, Integer)]) -> Polynomial {
    let of_one_length = |terms: &[(Permutation, Integer)]| match terms {
        [(w, count)] => schubert(w).scaled(&count.clone().into()),
        _ => by_rows(terms),
    };
    sum.chunk_by(|(u, _), (v, _)| u.inversions() == v.inversions())
        .map(of_one_length)
        .sum()
}

fn by_rows(sum: &[(Permutation, Integer)]) -> Polynomial {
    let rows = sum
        .iter()
        .filter_map(|(w, _)| w.descents().pop())
        .max()
        .unwrap_or(0);
    let sources = sum
        .iter()
        .map(|(w, count)| (w.inverse().trimmed().to_vec(), count.clone()));
    let mut rest = Vec::new();
    let graph = LayeredGraph::explore_sum(sources.collect(), rows, |_, inverse, emit| {
        first_rows(inverse, |crosses, inverse| {
            rest.clear();
            rest.extend(
                inverse
                    .iter()
                    .filter(|&&position| position > 1)
                    .map(|position| position - 1),
            );
            rest.truncate(trim_fixed_points(&rest).len());
            emit(crosses, &rest);
        });
    });
    graph.polynomial(sum[0].0.inversions())
}

/// Each possible first row of a pipe dream of `w`, given `w`'s inverse.
///
/// From right to left, a cross in column `i` exchanges the values `i` and `i + 1` if they are out
/// of order. The columns before `w(1)` must all be crosses; they move the value at position 1 down
/// to 1, where it is dropped. `emit` gets the number of crosses and the inverse as the free crosses
/// leave it.
fn first_rows(inverse: &[usize], mut emit: impl FnMut(usize, &[usize])) {
    let forced = inverse
        .iter()
        .position(|&position| position == 1)
        .unwrap_or(0);
    let mut inverse = inverse.to_vec();
    let mut crosses = Vec::new();
    let mut column = inverse.len();
    loop {
        poll();
        while column > forced + 2 {
            column -= 1;
            if inverse[column - 1] > inverse[column] {
                inverse.swap(column - 1, column);
                crosses.push(column);
            }
        }
        emit(forced + crosses.len(), &inverse);
        let Some(last) = crosses.pop() else { return };
        inverse.swap(last - 1, last);
        column = last;
    }
}
