//! Reduced pipe dreams: listed cell by cell, and counted by transition.

use super::packed::Heads;
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, with_bits};
use crate::budget::{Map, poll};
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
        let entries: Vec<usize> = self.w.padded(self.w.images().len().max(1)).iter().map(|image| image - 1).collect();
        let (rows, heads) = (entries.len() - 1, Heads::new(self.w.descents().pop().unwrap_or(0), entries.len()));
        with_bits!(heads.bits(), Key => Counter { heads, entries, known: Map::default() }.count(heads.pack::<Key>(&self.w), rows))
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

/// The transition with every variable set to 1. One array holds the permutation in hand, and each step is undone.
struct Counter<K> {
    heads: Heads,
    entries: Vec<usize>,
    known: Map<K, Integer>,
}

impl<K: Bits> Counter<K> {
    /// The count for the permutation in hand, which has this key and no descent from `rows` on.
    fn count(&mut self, key: K, rows: usize) -> Integer {
        stacker::maybe_grow(1 << 16, 1 << 22, || self.step(key, rows))
    }

    fn step(&mut self, key: K, rows: usize) -> Integer {
        poll();
        let Some(row) = self.entries[..=rows].windows(2).rposition(|pair| pair[0] > pair[1]) else {
            return Integer::ONE;
        };
        let top = self.entries[row];
        let partner = row + self.entries[row + 1..].iter().take_while(|&&entry| entry < top).count();
        let own = self.entries[partner];
        // A step with no pivot leaves the count as it is, and is not worth an entry in the table.
        let first_pivot = self.entries[..row].iter().rposition(|&entry| entry < own);
        if let Some(known) = first_pivot.and_then(|_| self.known.get(&key)) {
            return known.clone();
        }
        let lower = self.heads.exchanged(&key, row, partner, top ^ own);
        self.entries.swap(row, partner);
        let mut total = self.count(lower.clone(), row + 1);
        let mut pivot = first_pivot;
        while let Some(at) = pivot {
            let floor = self.entries[at];
            self.entries.swap(at, row);
            total += &self.count(self.heads.exchanged(&lower, at, row, floor ^ own), row + 1);
            self.entries.swap(at, row);
            pivot = self.entries[..at].iter().rposition(|&entry| entry.wrapping_sub(floor) < own - floor);
        }
        self.entries.swap(row, partner);
        self.known.extend(first_pivot.map(|_| (key, total.clone())));
        total
    }
}
