//! Reduced pipe dreams: listed cell by cell, and counted by transition.

use super::packed::Heads;
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, with_bits};
use crate::budget::Map;
use crate::combinat::tree::{LeafCounts, Leaves, Tree};
use crate::combinat::{Cell, Family, Permutation, trim_fixed_points};

/// The reduced pipe dreams of `w`, each as its crosses, row by row and from left to right.
pub fn pipe_dreams(w: &Permutation) -> impl Family<Item = Vec<Cell>> + use<> {
    Leaves(PipeDreams { w: w.clone().shortened(), counts: LeafCounts::new() })
}

/// Rows are read from the top, each from right to left. A letter is the column of the next cross in the row, or 0
/// to end the row.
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
        Rest { before: inverse.len(), inverse }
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
        // The row must have crosses in all the columns up to `forced`, so no choice may skip that column.
        let (inverse, forced) = (&rest.inverse, rest.inverse.iter().position(|&position| position == 1)?);
        let column = (forced..rest.before).rev().filter(|&at| at == 0 || inverse[at - 1] > inverse[at]).nth(index)?;
        if column == 0 {
            return Some((0, Rest::new_row(&inverse[1..].iter().map(|position| position - 1).collect::<Vec<_>>())));
        }
        let mut inverse = inverse.clone();
        inverse.swap(column - 1, column);
        Some((column, Rest { inverse, before: column }))
    }

    fn leaves(&self, rest: &Rest) -> Integer {
        self.counts.below(self, rest)
    }

    fn total(&self) -> Integer {
        let heads = Heads::new(self.w.images().len(), self.w.images().len());
        with_bits!(heads.bits(), Key => count::<Key>(heads, heads.pack(&self.w)))
    }

    fn decode(&self, word: &[usize]) -> Vec<Cell> {
        let rows = word.split(|&column| column == 0).zip(1..);
        rows.flat_map(|(columns, row)| columns.iter().rev().map(move |&column| Cell { row, column })).collect()
    }

    fn encode(&self, crosses: &Vec<Cell>) -> Option<Vec<usize>> {
        let rows = crosses.last().map_or(0, |last| last.row);
        let columns = |row| crosses.iter().rev().filter(move |cell| cell.row == row).map(|cell| cell.column);
        let proper = crosses.is_sorted() && crosses.iter().all(|cell| cell.row > 0 && cell.column > 0);
        (proper && rows <= self.w.images().len()).then(|| (1..=rows).flat_map(|row| columns(row).chain([0])).collect())
    }
}

/// The transition with every variable set to 1.
fn count<K: Bits>(heads: Heads, w: K) -> Integer {
    enum Task<K> {
        Visit(K),
        /// Adds up the values from this height of the stack on.
        Finish(K, usize),
    }
    let (mut known, mut tasks, mut values) = (Map::<K, Integer>::default(), vec![Task::Visit(w)], Vec::new());
    while let Some(task) = tasks.pop() {
        match task {
            Task::Finish(key, height) => {
                let total: Integer = values.drain(height..).sum();
                known.insert(key, total.clone());
                values.push(total);
            }
            Task::Visit(key) => {
                if let Some(value) = known.get(&key) {
                    values.push(value.clone());
                    continue;
                }
                let entry = |position| heads.entry(&key, position);
                let Some(row) = (1..heads.len()).rfind(|&at| entry(at - 1) > entry(at)).map(|at| at - 1) else {
                    values.push(Integer::ONE);
                    continue;
                };
                let partner = (row + 1..heads.len()).take_while(|&at| entry(at) < entry(row)).last().unwrap_or(row);
                let lower = heads.exchanged(&key, row, partner, entry(row) ^ entry(partner));
                tasks.push(Task::Finish(key, values.len()));
                heads.scan(&lower, row, true, |other| tasks.push(Task::Visit(other)));
                tasks.push(Task::Visit(lower));
            }
        }
    }
    values.into_iter().sum()
}
