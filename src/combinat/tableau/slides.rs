//! Jeu de taquin, and the maps on tableaux that come from it or from Bender and Knuth's
//! involutions.

use super::Tableau;
use crate::Result;
use crate::budget::{poll, polled};
use crate::error::require;

/// Rows with 0 in the missing cells, from which sliding takes cells off the outer edge.
struct Board {
    rows: Vec<Vec<usize>>,
}

impl Board {
    /// Moves a hole out by the lesser of its right and lower neighbours, the lower if they are
    /// equal. Returns the row, from 0, that has lost its last cell.
    fn slide(&mut self, mut row: usize, mut column: usize) -> usize {
        loop {
            poll();
            let entry = |row: usize, column: usize| self.rows.get(row)?.get(column).copied();
            let right = entry(row, column + 1);
            let below =
                entry(row + 1, column).filter(|&below| right.is_none_or(|right| below <= right));
            let Some(moving) = below.or(right) else {
                self.rows[row].pop();
                return row;
            };
            self.rows[row][column] = moving;
            if below.is_some() {
                row += 1;
            } else {
                column += 1;
            }
        }
    }
}

impl Tableau {
    /// The tableau of straight shape that jeu de taquin slides to.
    pub fn rectify(&self) -> Tableau {
        let mut board = Board { rows: self.rows() };
        for (row, &missing) in self.shape.inner().parts().iter().enumerate().rev() {
            for column in (0..missing).rev() {
                board.slide(row, column);
            }
        }
        Tableau::new(board.rows).expect("slides keep a tableau semistandard")
    }

    /// The involution that exchanges the numbers of `letter` and `letter + 1`. In each row it
    /// exchanges those that have no partner in their column.
    pub fn bender_knuth(&self, letter: usize) -> Result<Tableau> {
        require!(
            letter > 0,
            "the letter is 0, but the entries of a tableau start at 1"
        );
        let old = self.rows();
        let mut rows = old.clone();
        for (row, entries) in polled(&mut rows).enumerate() {
            let ends_at = |row: usize, most: usize| {
                old.get(row)
                    .map_or(0, |entries| entries.partition_point(|&entry| entry <= most))
            };
            // The cells before `start` have their partner below, and those from `end` on above.
            let start = ends_at(row, letter - 1).max(ends_at(row + 1, letter + 1));
            let middle = ends_at(row, letter);
            let above = row
                .checked_sub(1)
                .map_or(usize::MAX, |above| ends_at(above, letter - 1));
            let end = ends_at(row, letter + 1).min(above);
            let (lower, upper) = entries[start..end].split_at_mut(end - middle);
            lower.fill(letter);
            upper.fill(letter + 1);
        }
        Ok(self.with_rows(rows))
    }

    /// The involutions of Bender and Knuth for 1, then 2, and so on to `n - 1`.
    pub fn promotion(&self, n: usize) -> Result<Tableau> {
        self.require_at_most(n)?;
        let mut board = Board { rows: self.rows() };
        self.slide_out(&mut board, 1, |_, _| ());
        for (row, entries) in board.rows.iter_mut().enumerate() {
            for entry in &mut entries[self.shape.inner().part(row)..] {
                *entry -= 1;
            }
            entries.resize(self.shape.outer().part(row), n);
        }
        Ok(self.with_rows(board.rows))
    }

    /// Promotion with `n`, then with `n - 1`, and so on to 2: Schützenberger's involution.
    pub fn evacuation(&self, n: usize) -> Result<Tableau> {
        self.require_at_most(n)?;
        let mut board = Board { rows: self.rows() };
        let mut rows = self.rows();
        let first_entries = |board: &Board| {
            let rows = board.rows.iter().enumerate();
            rows.filter_map(|(row, entries)| entries.get(self.shape.inner().part(row)).copied())
                .min()
        };
        while let Some(least) = first_entries(&board) {
            self.slide_out(&mut board, least, |row, column| {
                rows[row][column] = n + 1 - least
            });
        }
        Ok(self.with_rows(rows))
    }

    /// Slides out each copy of the board's least entry, from the right, and shows the cells that
    /// are vacated.
    fn slide_out(&self, board: &mut Board, least: usize, mut vacated: impl FnMut(usize, usize)) {
        for row in polled(0..self.shape.rows()) {
            let end = board.rows[row].partition_point(|&entry| entry <= least);
            for column in (self.shape.inner().part(row)..end).rev() {
                let shortened = board.slide(row, column);
                vacated(shortened, board.rows[shortened].len());
            }
        }
    }

    fn require_at_most(&self, n: usize) -> Result<()> {
        for (cell, &entry) in self.shape.cells().zip(&self.entries) {
            require!(
                entry <= n,
                "the {entry} in cell {cell} is above n, which is {n}"
            );
        }
        Ok(())
    }

    fn with_rows(&self, rows: Vec<Vec<usize>>) -> Tableau {
        self.with_entries(
            rows.into_iter()
                .flatten()
                .filter(|&entry| entry > 0)
                .collect(),
        )
    }
}
