//! Skew shapes.

use std::ops::Range;

use super::Partition;
use crate::Result;
use crate::budget::{self, polled};
use crate::error::require;

/// A place in a diagram, counted from 1, with row 1 on top.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// From the top.
    pub row: usize,
    /// From the left.
    pub column: usize,
}

/// The cells of one partition that are not in another inside it.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SkewShape {
    outer: Partition,
    inner: Partition,
}

impl SkewShape {
    /// The shape `outer/inner`. The error names a cell of `inner` that sticks out.
    pub fn new(outer: Partition, inner: Partition) -> Result<SkewShape> {
        for (row, &part) in (1..).zip(inner.parts()) {
            let most = outer.part(row - 1);
            require!(
                part <= most,
                "{} is not inside {}: part {row} is {part}, but must be from 0 to {most}, \
                 so the cell ({row},{part}) sticks out",
                inner.brief(),
                outer.brief()
            );
        }
        Ok(SkewShape { outer, inner })
    }

    /// The shape for a message, cut short if it is long.
    pub(crate) fn brief(&self) -> String {
        if self.inner.is_empty() {
            return self.outer.brief();
        }
        format!("{}/{}", self.outer.brief(), self.inner.brief())
    }

    /// The partition that holds all the cells.
    pub fn outer(&self) -> &Partition {
        &self.outer
    }

    /// The partition of the missing cells.
    pub fn inner(&self) -> &Partition {
        &self.inner
    }

    /// The number of cells.
    pub fn size(&self) -> usize {
        self.outer.size() - self.inner.size()
    }

    /// The number of rows of the outer partition.
    pub fn rows(&self) -> usize {
        self.outer.len()
    }

    /// The columns, from 0, of the cells in a row.
    pub(crate) fn columns(&self, row: usize) -> Range<usize> {
        self.inner.part(row)..self.outer.part(row)
    }

    /// The cells, row by row.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        polled(0..self.rows()).flat_map(|row| {
            self.columns(row).map(move |at| Cell {
                row: row + 1,
                column: at + 1,
            })
        })
    }

    /// For each row, the column less the row of each cell.
    pub fn contents(&self) -> Vec<Vec<i64>> {
        budget::reserve::<i64>(self.size());
        let in_row = |row| {
            self.columns(row)
                .map(|column| column as i64 - row as i64)
                .collect()
        };
        polled(0..self.rows()).map(in_row).collect()
    }

    /// The cells with none to their right and none below, from the top.
    pub fn corners(&self) -> Vec<Cell> {
        let is_corner = |&row: &usize| {
            self.outer.part(row) > self.outer.part(row + 1).max(self.inner.part(row))
        };
        let cell = |row| Cell {
            row: row + 1,
            column: self.outer.part(row),
        };
        (0..self.rows()).filter(is_corner).map(cell).collect()
    }

    /// The cells by which the outer partition can grow, from the top.
    pub fn addable(&self) -> Vec<Cell> {
        let can_grow = |&row: &usize| row == 0 || self.outer.part(row) < self.outer.part(row - 1);
        let cell = |row| Cell {
            row: row + 1,
            column: self.outer.part(row) + 1,
        };
        (0..=self.rows()).filter(can_grow).map(cell).collect()
    }

    /// The number of cells to the right of one of the shape's own.
    pub fn arm(&self, cell: Cell) -> Result<usize> {
        self.require_cell(cell)?;
        Ok(self.outer.part(cell.row - 1) - cell.column)
    }

    /// The number of cells below one of the shape's own.
    pub fn leg(&self, cell: Cell) -> Result<usize> {
        self.require_cell(cell)?;
        Ok(self
            .outer
            .parts()
            .partition_point(|&part| part >= cell.column)
            - cell.row)
    }

    fn require_cell(&self, cell: Cell) -> Result<()> {
        require!(
            cell.row > 0 && cell.column > 0,
            "there is no cell {cell}: rows and columns start at 1"
        );
        require!(
            self.columns(cell.row - 1).contains(&(cell.column - 1)),
            "the cell {cell} is not in the shape {}",
            self.brief()
        );
        Ok(())
    }

    /// The shape with its rows and columns exchanged.
    pub fn conjugate(&self) -> SkewShape {
        SkewShape {
            outer: self.outer.conjugate(),
            inner: self.inner.conjugate(),
        }
    }

    /// What is left when the inner shape grows to `filled`, which lies inside the outer one.
    pub(crate) fn after(&self, filled: &[usize]) -> SkewShape {
        SkewShape {
            outer: self.outer.clone(),
            inner: Partition::from_decreasing(filled.to_vec()),
        }
    }

    /// The index of the entry in this row and column of the Jacobi-Trudi matrix, unless it is
    /// negative.
    pub(crate) fn jacobi_trudi_index(&self, row: usize, column: usize) -> Option<usize> {
        (self.outer.part(row) + column).checked_sub(self.inner.part(column) + row)
    }

    /// The shape turned half round, in the box of its outer partition.
    pub(crate) fn rotated(&self) -> SkewShape {
        let complement = |shape: &Partition| shape.complement(self.rows(), self.outer.part(0));
        SkewShape {
            outer: complement(&self.inner),
            inner: complement(&self.outer),
        }
    }

    /// The connected pieces, each moved up and left as far as it goes.
    pub(crate) fn components(&self) -> Vec<SkewShape> {
        let rows: Vec<_> = polled(0..self.rows())
            .map(|row| self.columns(row))
            .collect();
        let piece = |rows: &[Range<usize>]| {
            let margin = rows[rows.len() - 1].start;
            let side = |end: fn(&Range<usize>) -> usize| {
                Partition::from_decreasing(rows.iter().map(|row| end(row) - margin).collect())
            };
            SkewShape {
                outer: side(|row| row.end),
                inner: side(|row| row.start),
            }
        };
        rows.chunk_by(|above, below| above.start < below.end)
            .filter(|rows| !rows[0].is_empty())
            .map(piece)
            .collect()
    }
}

impl From<Partition> for SkewShape {
    fn from(outer: Partition) -> Self {
        SkewShape {
            outer,
            inner: Partition::default(),
        }
    }
}
