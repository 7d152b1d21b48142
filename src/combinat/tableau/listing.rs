//! The standard and semistandard tableaux of a shape.

use std::sync::Arc;

use super::{Stretch, Tableau, kostka};
use crate::algebra::numbers::choose;
use crate::algebra::{Integer, integer_determinant};
use crate::budget::{self, polled};
use crate::combinat::family::tree::{LeafCounts, Leaves, Tree};
use crate::combinat::{Family, Partition, SkewShape};

/// The standard tableaux, ordered by the row of 1, then the row of 2, and so on.
pub fn standard_tableaux(shape: SkewShape) -> impl Family<Item = Tableau> {
    Leaves::of(Standard {
        shape: Arc::new(shape),
    })
}

/// The semistandard tableaux of this weight. Those with more 1s in higher rows come first, then
/// likewise for 2.
pub fn tableaux(shape: SkewShape, weight: Vec<usize>) -> impl Family<Item = Tableau> {
    Semistandard::family(shape, weight.len(), Some(weight))
}

/// The semistandard tableaux with no entry above `largest`, in the order of [`tableaux`].
pub fn bounded_tableaux(shape: SkewShape, largest: usize) -> impl Family<Item = Tableau> {
    Semistandard::family(shape, largest, None)
}

/// The word gives the row of each entry; a node is the part of the shape that is filled.
pub(super) struct Standard {
    pub shape: Arc<SkewShape>,
}

impl Tree for Standard {
    type Node = Vec<usize>;
    type Item = Tableau;

    fn root(&self) -> Option<Vec<usize>> {
        Some(self.shape.inner().padded(self.shape.rows()))
    }

    fn is_leaf(&self, filled: &Vec<usize>) -> bool {
        filled == self.shape.outer().parts()
    }

    fn child(&self, filled: &Vec<usize>, index: usize) -> Option<(usize, Vec<usize>)> {
        let can_grow = |&row: &usize| {
            filled[row] < self.shape.outer().part(row)
                && (row == 0 || filled[row] < filled[row - 1])
        };
        let row = (0..filled.len()).filter(can_grow).nth(index)?;
        let mut grown = filled.clone();
        grown[row] += 1;
        Some((row, grown))
    }

    fn leaves(&self, filled: &Vec<usize>) -> Integer {
        self.shape.after(filled).count_standard()
    }

    fn decode(&self, rows: &[usize]) -> Tableau {
        Tableau::from_growth(
            self.shape.clone(),
            rows.iter().zip(1..).map(|(&row, entry)| Stretch {
                entry,
                row,
                cells: 1,
            }),
        )
    }

    fn encode(&self, item: &Tableau) -> Option<Vec<usize>> {
        let fits = *item.shape() == *self.shape && item.is_standard();
        fits.then(|| {
            item.index_form()
                .iter()
                .map(|cells| cells[0].row - 1)
                .collect()
        })
    }
}

/// The word gives, for each entry and each row, how often the entry is in the row.
struct Semistandard {
    shape: Arc<SkewShape>,
    letters: usize,
    weight: Option<Vec<usize>>,
    counts: LeafCounts<Partial>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Partial {
    filled: Vec<usize>,
    /// The entry, from 0, and the row to decide next.
    letter: usize,
    row: usize,
    /// How far the row above was filled before this entry went in.
    above: usize,
    /// Under a weight, how many copies of the entry are still to place.
    unplaced: usize,
}

impl Semistandard {
    fn family(shape: SkewShape, letters: usize, weight: Option<Vec<usize>>) -> Leaves<Self> {
        Leaves::of(Semistandard {
            shape: Arc::new(shape),
            letters,
            weight,
            counts: LeafCounts::new(),
        })
    }

    fn begin_letter(&self, filled: Vec<usize>, letter: usize) -> Partial {
        let unplaced = self
            .weight
            .as_ref()
            .and_then(|weight| weight.get(letter))
            .copied()
            .unwrap_or(0);
        Partial {
            filled,
            letter,
            row: 0,
            above: self.shape.outer().part(0),
            unplaced,
        }
    }

    /// Whether the entries from `letter` on can fill the rest. Under a weight, any `j` of them must
    /// fit in the lowest `j` cells of the columns.
    fn can_finish(&self, filled: &[usize], letter: usize) -> bool {
        let outer = self.shape.outer();
        let Some(weight) = &self.weight else {
            return filled
                .iter()
                .enumerate()
                .all(|(row, &part)| part >= outer.part(row + self.letters - letter));
        };
        let room = |j: usize| -> usize {
            filled
                .iter()
                .enumerate()
                .map(|(row, &part)| outer.part(row) - part.max(outer.part(row + j)))
                .sum()
        };
        let rest = Partition::sorted(weight[letter..].to_vec());
        let mut needed = 0;
        for j in polled(0..rest.len().min(outer.len())) {
            needed += rest.part(j);
            if needed > room(j + 1) {
                return false;
            }
        }
        rest.size() == room(outer.len())
    }
}

impl Tree for Semistandard {
    type Node = Partial;
    type Item = Tableau;

    fn root(&self) -> Option<Partial> {
        let filled = self.shape.inner().padded(self.shape.rows());
        self.can_finish(&filled, 0)
            .then(|| self.begin_letter(filled, 0))
    }

    fn is_leaf(&self, node: &Partial) -> bool {
        node.letter == self.letters || node.filled.is_empty()
    }

    fn child(&self, node: &Partial, index: usize) -> Option<(usize, Partial)> {
        let outer = self.shape.outer();
        let Partial {
            filled,
            letter,
            row,
            ..
        } = node;
        let mut most = outer.part(*row).min(node.above) - filled[*row];
        let mut least = outer
            .part(row + self.letters - letter - 1)
            .saturating_sub(filled[*row]);
        if self.weight.is_some() {
            if *row == 0 && !self.can_finish(filled, *letter) {
                return None;
            }
            let below = (row + 1..filled.len())
                .map(|lower| outer.part(lower).min(filled[lower - 1]) - filled[lower]);
            least = least.max(node.unplaced.saturating_sub(below.sum()));
            most = most.min(node.unplaced);
        }
        let count = most.checked_sub(index).filter(|&count| count >= least)?;
        let mut grown = filled.clone();
        grown[*row] += count;
        if row + 1 == filled.len() {
            return Some((count, self.begin_letter(grown, letter + 1)));
        }
        let unplaced = node.unplaced.saturating_sub(count);
        Some((
            count,
            Partial {
                filled: grown,
                letter: *letter,
                row: row + 1,
                above: filled[*row],
                unplaced,
            },
        ))
    }

    fn leaves(&self, node: &Partial) -> Integer {
        self.counts.below(self, node)
    }

    fn total(&self) -> Integer {
        let shape = &self.shape;
        match &self.weight {
            Some(weight) => kostka(shape, weight),
            // The hook-content formula.
            None if shape.inner().is_empty() => {
                let hooks: Integer = shape
                    .outer()
                    .hooks()
                    .into_iter()
                    .flatten()
                    .map(Integer::from)
                    .product();
                let contents = shape
                    .cells()
                    .map(|cell| (self.letters + cell.column).saturating_sub(cell.row).into());
                contents.product::<Integer>() / hooks
            }
            None => integer_determinant(shape.rows(), |row, column| {
                let multisets = |size: usize| choose((self.letters + size).saturating_sub(1), size);
                shape
                    .jacobi_trudi_index(row, column)
                    .map_or(Integer::ZERO, multisets)
            }),
        }
    }

    fn decode(&self, counts: &[usize]) -> Tableau {
        let rows = self.shape.rows();
        let growth = counts.iter().enumerate().map(|(at, &cells)| Stretch {
            entry: at / rows + 1,
            row: at % rows,
            cells,
        });
        Tableau::from_growth(self.shape.clone(), growth)
    }

    fn encode(&self, item: &Tableau) -> Option<Vec<usize>> {
        if *item.shape() != *self.shape || item.largest() > self.letters {
            return None;
        }
        let rows = self.shape.rows();
        let mut counts = budget::filled(0, self.letters * rows);
        for (cell, entry) in self.shape.cells().zip(item.entries()) {
            counts[(entry - 1) * rows + cell.row - 1] += 1;
        }
        Some(counts)
    }
}
