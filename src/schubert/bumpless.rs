//! Reduced bumpless pipe dreams, as alternating sign matrices.
//!
//! They follow the transition, as Lascoux and Weigandt show. Let `w` have its last descent at `r`,
//! and let `lower` exchange `r` with `s`. In each of its matrices the entry at `(r, w(s))` is 0 or
//! -1. Changing the four corners of that exchange then gives one of `lower`, or one of another term
//! of the transition, and each arises once. So a matrix is a path down to a dominant permutation,
//! which has only its own.

use std::fmt;

use itertools::Itertools;

use super::pipe_dreams;
use super::transition::Transition;
use crate::Result;
use crate::algebra::Integer;
use crate::budget::{self, polled};
use crate::combinat::family::tree::{LeafCounts, Leaves, Tree};
use crate::combinat::{Cell, Family, Permutation};
use crate::error::require;

/// A square matrix in whose rows and columns the nonzero entries are 1, -1, 1, ..., 1.
///
/// It is a bumpless pipe dream: a pipe comes up each column, turns right at each 1 and up at each
/// -1, and leaves by a row.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct AlternatingSignMatrix {
    rows: Vec<Vec<i8>>,
}

/// The sides of a cell that pipes touch.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tile {
    pub top: bool,
    pub bottom: bool,
    pub left: bool,
    pub right: bool,
}

impl Tile {
    pub fn is_blank(self) -> bool {
        !(self.top || self.bottom || self.left || self.right)
    }
}

impl AlternatingSignMatrix {
    /// The error names the first entry, row or column that is wrong.
    pub fn new(rows: Vec<Vec<i8>>) -> Result<AlternatingSignMatrix> {
        const REFUSAL: &str = "not an alternating sign matrix";
        let n = rows.len();
        let mut column_sums = vec![0; n];
        for (row, entries) in (1..).zip(polled(&rows)) {
            require!(
                entries.len() == n,
                "{REFUSAL}: it has {n} rows, but row {row} has {} entries",
                entries.len()
            );
            let mut row_sum = 0;
            for ((column, &entry), column_sum) in (1..).zip(entries).zip(&mut column_sums) {
                row_sum += i32::from(entry);
                *column_sum += i32::from(entry);
                for (line, sum) in [("row", row_sum), ("column", *column_sum)] {
                    require!(
                        (0..=1).contains(&sum),
                        "{REFUSAL}: the {entry} in cell {} brings its {line} to {sum}, but the sums so far must be 0 or 1",
                        Cell { row, column }
                    );
                }
            }
            require!(row_sum == 1, "{REFUSAL}: row {row} adds up to 0, and not 1");
        }
        Ok(AlternatingSignMatrix { rows })
    }

    /// The entries, row by row.
    pub fn rows(&self) -> &[Vec<i8>] {
        &self.rows
    }

    /// Each cell with its tile, row by row.
    pub(crate) fn tiles(&self) -> impl Iterator<Item = (Cell, Tile)> {
        let n = self.rows.len();
        let mut comes_down = vec![false; n];
        let mut comes_across = false;
        polled(itertools::iproduct!(0..n, 0..n)).map(move |(row, column)| {
            let turns = self.rows[row][column] != 0;
            let top = comes_down[column];
            let left = comes_across && column > 0;
            comes_down[column] = top != turns;
            comes_across = left != turns;
            let tile = Tile {
                top,
                left,
                bottom: comes_down[column],
                right: comes_across,
            };
            (
                Cell {
                    row: row + 1,
                    column: column + 1,
                },
                tile,
            )
        })
    }

    /// The cells that no pipe enters, row by row.
    pub fn blanks(&self) -> Vec<Cell> {
        self.tiles()
            .filter(|(_, tile)| tile.is_blank())
            .map(|(cell, _)| cell)
            .collect()
    }

    /// For each row, the column of the pipe that leaves by it.
    pub(crate) fn exits(&self) -> Vec<usize> {
        let mut rising: Vec<usize> = (1..=self.rows.len()).collect();
        let mut exits = Vec::new();
        for entries in polled(&self.rows).rev() {
            let mut across = 0;
            for (pipe, _) in rising
                .iter_mut()
                .zip(entries)
                .filter(|(_, entry)| **entry != 0)
            {
                std::mem::swap(pipe, &mut across);
            }
            exits.push(across);
        }
        exits.reverse();
        exits
    }

    /// Adds the matrix of one permutation and takes away that of another.
    fn exchange(&mut self, added: &Permutation, removed: &Permutation) {
        for (point, row) in (1..).zip(polled(&mut self.rows)) {
            row[added.image(point) - 1] += 1;
            row[removed.image(point) - 1] -= 1;
        }
    }
}

impl fmt::Display for AlternatingSignMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self
            .rows
            .iter()
            .map(|row| format!("[{}]", row.iter().format(",")));
        write!(f, "[{}]", rows.format(","))
    }
}

/// The reduced bumpless pipe dreams of `w`, at its written size. That of `w` itself has a 1 in each
/// cell `(i, w(i))`.
pub fn bumpless_pipe_dreams(w: &Permutation) -> impl Family<Item = AlternatingSignMatrix> + use<> {
    Leaves::of(Bumpless {
        w: w.clone(),
        counts: LeafCounts::new(),
    })
}

/// The letter 0 goes to the lower permutation, and another to that pivot's.
struct Bumpless {
    w: Permutation,
    counts: LeafCounts<Permutation>,
}

impl Transition {
    fn child(&self, index: usize) -> Option<Permutation> {
        match index.checked_sub(1) {
            Some(pivot) => self.others().nth(pivot),
            None => Some(self.lower.clone()),
        }
    }
}

impl Tree for Bumpless {
    type Node = Permutation;
    type Item = AlternatingSignMatrix;

    fn root(&self) -> Option<Permutation> {
        Some(self.w.clone())
    }

    fn is_leaf(&self, w: &Permutation) -> bool {
        w.code().is_sorted_by(|a, b| a >= b)
    }

    fn child(&self, w: &Permutation, index: usize) -> Option<(usize, Permutation)> {
        Some((index, Transition::of(w)?.child(index)?))
    }

    fn leaves(&self, w: &Permutation) -> Integer {
        self.counts.below(self, w)
    }

    fn total(&self) -> Integer {
        pipe_dreams(&self.w).count()
    }

    fn decode(&self, word: &[usize]) -> AlternatingSignMatrix {
        let n = self.w.images().len();
        budget::reserve::<i8>(n * n);
        let identity = |row| (0..n).map(|column| i8::from(column == row)).collect();
        let mut matrix = AlternatingSignMatrix {
            rows: (0..n).map(identity).collect(),
        };
        let mut exchanges = Vec::new();
        let mut w = self.w.clone();
        for &index in word {
            let transition = Transition::of(&w).expect("the word is a path");
            let child = transition.child(index).expect("the word is a path");
            exchanges.push([std::mem::replace(&mut w, child), transition.lower]);
        }
        matrix.exchange(&w, &Permutation::default());
        for [upper, lower] in exchanges.iter().rev() {
            matrix.exchange(upper, lower);
        }
        matrix
    }

    fn encode(&self, item: &AlternatingSignMatrix) -> Option<Vec<usize>> {
        let is_reduced =
            item.exits() == self.w.images() && item.blanks().len() == self.w.inversions();
        is_reduced.then_some(())?;
        let mut matrix = item.clone();
        let mut w = self.w.clone();
        let mut word = Vec::new();
        while !self.is_leaf(&w) {
            let transition = Transition::of(&w)?;
            matrix.exchange(&transition.lower, &w);
            w = Permutation::new(matrix.exits()).ok()?;
            word.push(
                (0..=transition.pivots.len())
                    .find(|&index| transition.child(index).as_ref() == Some(&w))?,
            );
        }
        Some(word)
    }
}
