//! The horizontal strips in the branching rule of Macdonald's `P`, and the cells that weigh them.
//!
//! A strip's weight is a product over the cells that are left in the rows that it meets, but not in
//! the columns that it meets. Each brings its lower hook over its upper one, in the smaller shape,
//! over the same in the larger.

use crate::combinat::young_lattice::steps;

/// A cell whose arm a strip has shortened, and whose leg it has not.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Shortened {
    pub long_arm: usize,
    pub short_arm: usize,
    pub leg: usize,
}

pub(super) fn shortened_cells(outer: &[usize], inner: &[usize], mut visit: impl FnMut(Shortened)) {
    let part = |shape: &[usize], row: usize| shape.get(row).copied().unwrap_or(0);
    for row in (0..inner.len()).filter(|&row| outer[row] > inner[row]) {
        for bottom in row..inner.len() {
            for column in part(outer, bottom + 1)..inner[bottom] {
                visit(Shortened {
                    long_arm: outer[row] - column - 1,
                    short_arm: inner[row] - column - 1,
                    leg: bottom - row,
                });
            }
        }
    }
}

/// Removes the strips of this size after which the rest can be cut into no smaller ones.
pub(super) fn remove_least_strips(shape: &[usize], cells: usize, mut found: impl FnMut(&[usize])) {
    let left = shape.iter().sum::<usize>() - cells;
    steps::remove_strips_to_fit(shape, cells, left / cells, &mut |inner, _| found(inner));
}
