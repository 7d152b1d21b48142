//! Multiplying by a skew Schur function through its Jacobi-Trudi determinant.
//!
//! The determinant is expanded a column at a time. Each minor, named by its set of rows, is a
//! signed sum of smaller minors times complete functions, and one sweep of horizontal strips forms
//! that whole sum. The cost follows the number of shapes, however large their coefficients are.
//!
//! For `F * s[2,1]` the first column gives the minors `F*h[2]` and `F`. One sweep then adds a strip
//! of 1 to the first, and takes off the second with a strip of 3.

use std::collections::BTreeMap;

use super::problem::Problem;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::count::{Count, with_counts};
use crate::budget::{polled, threads};
use crate::combinat::SkewShape;
use crate::combinat::young_lattice::strips::{Run, Seed, Strips};
use crate::symmetric::Sum;

const CELLS_FOR_THREADS: usize = 22;

/// About how many minors the expansion meets.
pub(super) fn minors(shape: &SkewShape) -> f64 {
    let of_column = |column: usize| {
        let rows = polled(column..shape.rows())
            .take_while(|&row| shape.jacobi_trudi_index(row, column).is_some())
            .count();
        (1..rows)
            .map(|extra| (column + 1 + extra) as f64 / extra as f64)
            .product::<f64>()
    };
    (0..shape.rows()).map(of_column).sum()
}

pub(super) fn multiply(problem: &Problem) -> Sum {
    let strips = Strips::inside(&problem.cap);
    // The minors are no larger than the first rows, so the shape is turned to put its light end
    // first.
    let weight = |shape: &SkewShape| {
        let moment = |row: usize| (shape.rows() - row) * shape.columns(row).len();
        (0..shape.rows()).map(moment).sum::<usize>()
    };
    let rotated = problem.factor.rotated();
    let factor = if weight(&rotated) < weight(&problem.factor) {
        &rotated
    } else {
        &problem.factor
    };
    threads::among_them_if(
        factor.size() >= CELLS_FOR_THREADS,
        || with_bits!(strips.bits(), Key => with_counts!(Ways => expand::<Key, Ways>(problem, factor, &strips))),
    )
}

fn expand<K: Bits, C: Count>(
    problem: &Problem,
    factor: &SkewShape,
    strips: &Strips,
) -> Option<Sum> {
    let n = factor.rows();

    let mut minors: Vec<(Vec<bool>, Run<K, C>)> =
        vec![(vec![false; n], strips.pack(&problem.start)?)];
    for column in 0..n {
        let mut larger = BTreeMap::<Vec<bool>, Vec<Seed<K, C>>>::new();
        for (rows, minor) in polled(&minors).filter(|(_, minor)| !minor.is_empty()) {
            for row in (0..n).filter(|&row| !rows[row]) {
                let Some(cells) = factor.jacobi_trudi_index(row, column) else {
                    break;
                };
                let negative = rows[row..].iter().filter(|&&used| used).count() % 2 == 1;
                let mut more = rows.clone();
                more[row] = true;
                larger.entry(more).or_default().push(Seed {
                    run: minor,
                    cells,
                    negative,
                });
            }
        }
        let strips_left = problem.exact.then_some(n - 1 - column);
        let larger: Vec<_> = larger.into_iter().collect();
        let shapes: usize = minors.iter().map(|(_, minor)| minor.len()).sum();
        let sweep = |(rows, seeds): &(Vec<bool>, Vec<_>)| {
            Some((rows.clone(), strips.add_each(seeds, strips_left)?))
        };
        let swept = threads::map_in_runs(strips.is_worth_threads(shapes), &larger, sweep);
        minors = swept.into_iter().collect::<Option<_>>()?;
    }
    let product = minors.pop().map_or(Run::new(), |(_, product)| product);
    Some(problem.answer(product.into_iter().rev(), &strips.packing))
}
