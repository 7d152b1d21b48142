//! What is read off a tableau.

use std::sync::Arc;

use super::{Stretch, Tableau};
use crate::Result;
use crate::budget::polled;
use crate::combinat::{Cell, charge};
use crate::error::require;

impl Tableau {
    /// The rows from the bottom, each from left to right.
    pub fn reading_word(&self) -> Vec<usize> {
        let mut word = Vec::with_capacity(self.entries.len());
        let mut higher = &self.entries[..];
        for row in polled(0..self.shape.rows()).rev() {
            let (rest, entries) = higher.split_at(higher.len() - self.shape.columns(row).len());
            word.extend(entries);
            higher = rest;
        }
        word
    }

    /// The cells of 1, 2, ... in a standard tableau. `wanted` says what for.
    fn standard_cells(&self, wanted: &str) -> Result<Vec<Cell>> {
        let size = self.entries.len();
        let mut cells = vec![None; size];
        for (cell, &entry) in self.shape.cells().zip(&self.entries) {
            require!(
                entry <= size,
                "{wanted} needs a standard tableau, but the {entry} in cell {cell} is above \
                 {size}, the number of cells"
            );
            require!(
                cells[entry - 1].replace(cell).is_none(),
                "{wanted} needs a standard tableau, but the {entry} in cell {cell} is a repeat"
            );
        }
        Ok(cells.into_iter().flatten().collect())
    }

    /// In a standard tableau, the entries whose successor is in a lower row.
    pub fn descents(&self) -> Result<Vec<usize>> {
        let cells = self.standard_cells("a descent")?;
        Ok((1..cells.len())
            .filter(|&entry| cells[entry].row > cells[entry - 1].row)
            .collect())
    }

    /// The sum of the descents of a standard tableau.
    pub fn maj(&self) -> Result<usize> {
        Ok(self.descents()?.iter().sum())
    }

    /// The charge of the reading word. The weight must be a partition.
    pub fn charge(&self) -> Result<usize> {
        charge(&self.reading_word())
    }

    /// A standard tableau with its rows and columns exchanged.
    pub fn conjugate(&self) -> Result<Tableau> {
        let cells = self.standard_cells("conjugate")?;
        let growth = (1..).zip(cells).map(|(entry, cell)| Stretch {
            entry,
            row: cell.column - 1,
            cells: 1,
        });
        Ok(Tableau::from_growth(
            Arc::new(self.shape.conjugate()),
            growth,
        ))
    }
}
