//! Semistandard Young tableaux, their families and their counts.

mod kostka;
mod listing;
mod p_tableaux;
mod rsk;
mod slides;
mod statistics;

pub use kostka::{count_matrices, kostka};
pub use listing::{bounded_tableaux, standard_tableaux, tableaux};
pub use p_tableaux::{PTableau, p_tableaux};
pub use rsk::{inverse_rsk, inverse_rsk_matrix, rsk, rsk_array, rsk_matrix};

use std::sync::Arc;

use crate::Result;
use crate::budget::{self, polled};
use crate::combinat::{Cell, Partition, SkewShape};
use crate::error::{refuse, require};

/// Positive entries on a straight or skew shape, weakly rising along rows and strictly down
/// columns.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Tableau {
    shape: Arc<SkewShape>,
    /// Row by row.
    entries: Vec<usize>,
}

/// So many cells of one row, from 0, that hold the same entry.
struct Stretch {
    entry: usize,
    row: usize,
    cells: usize,
}

impl Tableau {
    /// Reads rows, in which 0 marks a missing cell of a skew shape.
    pub fn new(mut rows: Vec<Vec<usize>>) -> Result<Tableau> {
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        for (i, row) in rows.iter().enumerate() {
            for (j, &entry) in polled(row).enumerate() {
                let cell = Cell {
                    row: i + 1,
                    column: j + 1,
                };
                let left = if j == 0 { 0 } else { row[j - 1] };
                require!(
                    entry >= left,
                    "not semistandard: the {entry} in cell {cell} is less than \
                     the {left} to its left"
                );
                let above = if i == 0 { Some(&0) } else { rows[i - 1].get(j) };
                let Some(&above) = above else {
                    refuse!("the rows are ragged: cell {cell} has no cell above it");
                };
                require!(
                    entry > above || above == 0,
                    "not semistandard: the {entry} in cell {cell} must be greater than \
                     the {above} above it"
                );
            }
        }
        let outer = Partition::new(rows.iter().map(Vec::len).collect())?;
        let inner = Partition::new(
            rows.iter()
                .map(|row| row.partition_point(|&entry| entry == 0))
                .collect(),
        )?;
        let entries = rows
            .into_iter()
            .flatten()
            .filter(|&entry| entry > 0)
            .collect();
        Ok(Tableau {
            shape: Arc::new(SkewShape::new(outer, inner)?),
            entries,
        })
    }

    /// Takes entries, row by row, that are known to be semistandard.
    pub(crate) fn from_entries(shape: Arc<SkewShape>, entries: Vec<usize>) -> Tableau {
        Tableau { shape, entries }
    }

    /// Writes each stretch into the next free cells of its row.
    fn from_growth(shape: Arc<SkewShape>, growth: impl Iterator<Item = Stretch>) -> Tableau {
        let mut size = 0;
        let mut free = Vec::with_capacity(shape.rows());
        for row in 0..shape.rows() {
            free.push(size);
            size += shape.columns(row).len();
        }
        let mut entries = budget::filled(0, size);
        for Stretch { entry, row, cells } in growth {
            entries[free[row]..][..cells].fill(entry);
            free[row] += cells;
        }
        Tableau { shape, entries }
    }

    fn with_entries(&self, entries: Vec<usize>) -> Tableau {
        Tableau {
            shape: self.shape.clone(),
            entries,
        }
    }

    /// The straight or skew shape.
    pub fn shape(&self) -> &SkewShape {
        &self.shape
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[usize] {
        &self.entries
    }

    /// The rows, with 0 in the missing cells.
    pub fn rows(&self) -> Vec<Vec<usize>> {
        let mut entries = self.entries.iter().copied();
        let row = |row| {
            let columns = self.shape.columns(row);
            std::iter::repeat_n(0, columns.start)
                .chain(entries.by_ref().take(columns.len()))
                .collect()
        };
        polled(0..self.shape.rows()).map(row).collect()
    }

    /// The largest entry, or 0 if there is none.
    pub fn largest(&self) -> usize {
        self.entries.iter().copied().max().unwrap_or(0)
    }

    /// How often each of 1, 2, ... occurs, up to the largest entry.
    pub fn weight(&self) -> Vec<usize> {
        let mut weight = budget::filled(0, self.largest());
        for entry in &self.entries {
            weight[entry - 1] += 1;
        }
        weight
    }

    /// Whether each of 1 to the number of cells occurs once.
    pub fn is_standard(&self) -> bool {
        self.largest() == self.entries.len() && self.weight().iter().all(|&count| count == 1)
    }

    /// For each of 1, 2, ..., the cells that hold it, from left to right.
    pub fn index_form(&self) -> Vec<Vec<Cell>> {
        let mut form = budget::filled(Vec::new(), self.largest());
        for (cell, entry) in self.shape.cells().zip(&self.entries) {
            form[entry - 1].push(cell);
        }
        for cells in &mut form {
            cells.sort_by_key(|cell| cell.column);
        }
        form
    }

    /// The tableau with this index form. Cells missing at the start of a row make it skew.
    pub fn from_index_form(form: &[Vec<Cell>]) -> Result<Tableau> {
        let mut rows: Vec<Vec<usize>> = Vec::new();
        for (entry, cells) in (1..).zip(form) {
            for (at, &cell) in polled(cells).enumerate() {
                require!(
                    cell.row > 0 && cell.column > 0,
                    "there is no cell {cell}: rows and columns start at 1"
                );
                require!(
                    at == 0 || cells[at - 1].column < cell.column,
                    "the cells of {entry} must go from left to right, but cell {cell} follows {}",
                    cells[at - 1]
                );
                rows.resize(rows.len().max(cell.row), Vec::new());
                let row = &mut rows[cell.row - 1];
                row.resize(row.len().max(cell.column), 0);
                require!(row[cell.column - 1] == 0, "cell {cell} is listed twice");
                row[cell.column - 1] = entry;
            }
        }
        // A row with no entry lies wholly in the inner shape, which is at least as wide as the row
        // below.
        for row in (1..rows.len()).rev() {
            if rows[row - 1].is_empty() {
                rows[row - 1] = budget::filled(0, rows[row].len());
            }
        }
        Tableau::new(rows)
    }

    /// Renumbers the cells from 1, by entry and then from left to right: Hashiguchi's Algorithm 1.
    pub fn standardize(&self) -> Tableau {
        let columns: Vec<usize> = self.shape.cells().map(|cell| cell.column).collect();
        let key = |at: usize| (self.entries[at], columns[at]);
        let mut order: Vec<usize> = (0..columns.len()).collect();
        budget::sort_by(&mut order, |&a, &b| key(a).cmp(&key(b)));
        let mut entries = vec![0; order.len()];
        for (number, at) in (1..).zip(order) {
            entries[at] = number;
        }
        self.with_entries(entries)
    }
}
