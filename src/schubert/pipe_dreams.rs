//! Reduced pipe dreams, listed cell by cell.
//!
//! Rows are read from the top, each from right to left. The state is the inverse of the permutation
//! that the remaining crosses must make. A cross in column `c` exchanges its entries `c` and
//! `c + 1`, which must be out of order, and a row may end only with its own number in front. So
//! `132` has a cross in column 2 of the first row, or none there and one in column 1 of the second.

use super::pipe_dream_count;
use crate::algebra::Integer;
use crate::combinat::family::tree::{LeafCounts, Leaves, Tree};
use crate::combinat::{Cell, Family, Permutation, trim_fixed_points};

/// The reduced pipe dreams of `w`, each as its crosses, row by row and from left to right.
pub fn pipe_dreams(w: &Permutation) -> impl Family<Item = Vec<Cell>> + use<> {
    Leaves::of(PipeDreams {
        w: w.clone().shortened(),
        counts: LeafCounts::new(),
    })
}

/// Rows are read from the top, each from right to left. A letter is the column of the next cross in
/// the row, or 0 to end the row.
struct PipeDreams {
    w: Permutation,
    counts: LeafCounts<Rest>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Rest {
    /// The inverse of the permutation that the remaining crosses must make.
    inverse: Vec<usize>,
    /// The next cross in this row is left of this column.
    before: usize,
}

impl Rest {
    fn new_row(inverse: &[usize]) -> Rest {
        let inverse = trim_fixed_points(inverse).to_vec();
        Rest {
            before: inverse.len(),
            inverse,
        }
    }
}

impl Tree for PipeDreams {
    type Node = Rest;
    type Item = Vec<Cell>;

    fn root(&self) -> Option<Rest> {
        Some(Rest::new_row(self.w.inverse().images()))
    }

    fn is_leaf(&self, rest: &Rest) -> bool {
        rest.inverse.is_empty()
    }

    fn child(&self, rest: &Rest, index: usize) -> Option<(usize, Rest)> {
        // The row must have crosses in all the columns up to `forced`, so no choice may skip that
        // column.
        let inverse = &rest.inverse;
        let forced = inverse.iter().position(|&position| position == 1)?;
        let column = (forced..rest.before)
            .rev()
            .filter(|&at| at == 0 || inverse[at - 1] > inverse[at])
            .nth(index)?;
        if column == 0 {
            let below: Vec<usize> = inverse[1..].iter().map(|position| position - 1).collect();
            return Some((0, Rest::new_row(&below)));
        }
        let mut inverse = inverse.clone();
        inverse.swap(column - 1, column);
        Some((
            column,
            Rest {
                inverse,
                before: column,
            },
        ))
    }

    fn leaves(&self, rest: &Rest) -> Integer {
        self.counts.below(self, rest)
    }

    fn total(&self) -> Integer {
        pipe_dream_count::count(&self.w)
    }

    fn decode(&self, word: &[usize]) -> Vec<Cell> {
        let rows = word.split(|&column| column == 0).zip(1..);
        rows.flat_map(|(columns, row)| {
            columns
                .iter()
                .rev()
                .map(move |&column| Cell { row, column })
        })
        .collect()
    }

    fn encode(&self, crosses: &Vec<Cell>) -> Option<Vec<usize>> {
        let rows = crosses.last().map_or(0, |last| last.row);
        let columns = |row| {
            crosses
                .iter()
                .rev()
                .filter(move |cell| cell.row == row)
                .map(|cell| cell.column)
        };
        let proper =
            crosses.is_sorted() && crosses.iter().all(|cell| cell.row > 0 && cell.column > 0);
        (proper && rows <= self.w.images().len())
            .then(|| (1..=rows).flat_map(|row| columns(row).chain([0])).collect())
    }
}
