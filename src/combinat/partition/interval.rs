//! The partitions between two others, in colex order, ranked by Torelli's table.
//!
//! Each cell of the table holds one more than the sum of the cells above it and to its right.
//! The rank of a partition is the sum of the cells that it covers. Inside `[2,2]` the table has
//! the rows `1 1` and `2 1`, so `[2,1]` has the rank 1 + 1 + 2.

use std::sync::OnceLock;

use crate::algebra::Integer;
use crate::budget::{self, polled};
use crate::combinat::{Cursor, Family, Partition, SkewShape};

/// The partitions from the inner shape of a skew shape to its outer one, both included.
pub struct Interval {
    shape: SkewShape,
    table: OnceLock<Vec<Vec<Integer>>>,
}

impl Interval {
    /// The interval from the shape's inner partition to its outer one.
    pub fn new(shape: SkewShape) -> Interval {
        Interval {
            shape,
            table: OnceLock::new(),
        }
    }

    /// For each cell of the shape, row by row: one more than the sum of all cells above it and to
    /// its right.
    pub fn table(&self) -> &[Vec<Integer>] {
        self.table.get_or_init(|| {
            budget::reserve::<Integer>(self.shape.size());
            self.table_rows().collect()
        })
    }

    pub(crate) fn into_table(self) -> Vec<Vec<Integer>> {
        self.table();
        self.table.into_inner().unwrap_or_default()
    }

    fn table_rows(&self) -> impl Iterator<Item = Vec<Integer>> {
        let mut column_sums = budget::filled(Integer::ZERO, self.shape.outer().part(0));
        // The columns from `open` on are finished; `beyond` is one more than their sum.
        let mut open = column_sums.len();
        let mut beyond = Integer::ONE;
        (0..self.shape.rows()).map(move |row| {
            let columns = self.shape.columns(row);
            for sum in &column_sums[columns.end..open] {
                beyond += sum;
            }
            open = columns.end;
            let mut entry = beyond.clone();
            let mut entries = Vec::with_capacity(columns.len());
            for sum in polled(&mut column_sums[columns]).rev() {
                let next = &entry + &*sum;
                *sum += &entry;
                entries.push(entry);
                entry = next;
            }
            entries.reverse();
            entries
        })
    }

    fn cursor(&self, parts: Vec<usize>) -> Box<dyn Cursor + '_> {
        let outer = self.shape.outer();
        let free = (0..outer.len())
            .filter(|&row| !self.shape.columns(row).is_empty())
            .collect();
        let unfilled = (0..outer.len())
            .rev()
            .filter(|&row| parts[row] < outer.part(row))
            .collect();
        Box::new(Colex {
            shape: &self.shape,
            parts,
            free,
            unfilled,
        })
    }
}

impl Family for Interval {
    type Item = Partition;

    fn count(&self) -> Integer {
        self.table_rows().flatten().sum::<Integer>() + Integer::ONE
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        Some(self.cursor(self.shape.inner().padded(self.shape.rows())))
    }

    fn decode(&self, word: &[usize]) -> Partition {
        Partition::from_decreasing(word.to_vec())
    }

    fn contains(&self, item: &Partition) -> bool {
        self.shape.outer().contains(item) && item.contains(self.shape.inner())
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    /// From the last row up, takes whole columns for as long as the rank pays for them.
    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        let table = self.table();
        let inner = self.shape.inner();
        let mut rank = rank.clone();
        let mut width = 0;
        let mut parts = vec![0; table.len()];
        for row in (0..table.len()).rev() {
            width = width.max(inner.part(row));
            while width < self.shape.outer().part(row) {
                let column = (0..=row)
                    .rev()
                    .map_while(|above| Some(&table[above][width.checked_sub(inner.part(above))?]));
                let cost: Integer = column.cloned().sum();
                if cost > rank {
                    break;
                }
                rank -= &cost;
                width += 1;
            }
            parts[row] = width;
        }
        rank.is_zero().then(|| self.cursor(parts))
    }

    /// Theorem 2.1: the sum of the entries that the partition covers.
    fn rank(&self, item: &Partition) -> Option<Integer> {
        let covered =
            |row: usize| &self.table()[row][..item.part(row) - self.shape.inner().part(row)];
        self.contains(item)
            .then(|| (0..item.len()).flat_map(covered).cloned().sum())
    }
}

/// A step grows the first unfilled row and cuts back the rows above it. Only rows that become
/// unfilled are visited, and each of those waits on the stack for a later step, so a step takes
/// constant amortised time.
struct Colex<'a> {
    shape: &'a SkewShape,
    parts: Vec<usize>,
    /// The rows that have a cell, from the top.
    free: Vec<usize>,
    /// The rows that can grow, the topmost last.
    unfilled: Vec<usize>,
}

impl Cursor for Colex<'_> {
    fn word(&self) -> &[usize] {
        &self.parts
    }

    fn advance(&mut self) -> Option<usize> {
        let outer = self.shape.outer();
        let row = *self.unfilled.last()?;
        self.parts[row] += 1;
        let width = self.parts[row];
        if width == outer.part(row) {
            self.unfilled.pop();
        }
        let cut = self
            .free
            .iter()
            .take_while(|&&above| above < row && outer.part(above) > width)
            .count();
        for &above in self.free[..cut].iter().rev() {
            self.parts[above] = width.max(self.shape.inner().part(above));
            self.unfilled.push(above);
        }
        Some(0)
    }
}
