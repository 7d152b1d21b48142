//! Reduced pipe dreams, listed and counted cell by cell.

use hashbrown::hash_map::Entry;

use crate::algebra::bits::{Bits, Row, with_bits};
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::budget::{Map, polled};
use crate::combinat::tree::{LeafCounts, Leaves, Tree};
use crate::combinat::{Cell, Family, Permutation, trim_fixed_points};

/// The reduced pipe dreams of `w`, each as its crosses, row by row and from left to right.
pub fn pipe_dreams(w: &Permutation) -> impl Family<Item = Vec<Cell>> + use<> {
    Leaves(PipeDreams {
        w: w.clone().shortened(),
        counts: LeafCounts::new(),
    })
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
        Rest {
            before: inverse.len(),
            inverse,
        }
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
        let (inverse, forced) = (
            &rest.inverse,
            rest.inverse.iter().position(|&position| position == 1)?,
        );
        let column = (forced..rest.before)
            .rev()
            .filter(|&at| at == 0 || inverse[at - 1] > inverse[at])
            .nth(index)?;
        if column == 0 {
            return Some((
                0,
                Rest::new_row(
                    &inverse[1..]
                        .iter()
                        .map(|position| position - 1)
                        .collect::<Vec<_>>(),
                ),
            ));
        }
        let mut inverse = inverse.clone();
        inverse.swap(column - 1, column);
        Some((
            column,
            Rest {
                inverse,
                before: column,
            },
        ))
    }

    fn leaves(&self, rest: &Rest) -> Integer {
        self.counts.below(self, rest)
    }

    fn total(&self) -> Integer {
        let (inverse, rows) = (self.w.inverse(), self.w.descents().pop().unwrap_or(0));
        let packing = Row::new(inverse.images().len(), inverse.images().len());
        with_bits!(packing.bits(), Key => count::<Key>(inverse.images(), rows, packing))
    }

    fn decode(&self, word: &[usize]) -> Vec<Cell> {
        let rows = word.split(|&column| column == 0).zip(1..);
        rows.flat_map(|(columns, row)| {
            columns
                .iter()
                .rev()
                .map(move |&column| Cell { row, column })
        })
        .collect()
    }

    fn encode(&self, crosses: &Vec<Cell>) -> Option<Vec<usize>> {
        let rows = crosses.last().map_or(0, |last| last.row);
        let columns = |row| {
            crosses
                .iter()
                .rev()
                .filter(move |cell| cell.row == row)
                .map(|cell| cell.column)
        };
        let proper =
            crosses.is_sorted() && crosses.iter().all(|cell| cell.row > 0 && cell.column > 0);
        (proper && rows <= self.w.images().len())
            .then(|| (1..=rows).flat_map(|row| columns(row).chain([0])).collect())
    }
}

/// Goes through the cells as the listing does, but with all partial pipe dreams at once, merging those that have
/// the same inverse left to make.
fn count<K: Bits>(inverse: &[usize], rows: usize, packing: Row) -> Integer {
    let mut states: IntegerSum<K> = vec![(packing.pack(inverse.iter().copied()), Integer::ONE)];
    for (row, width) in (1..=rows).zip((1..=packing.len).rev()) {
        // A cross is free only to the right of where the row's own number stands.
        let own = |key: &K| {
            (0..width)
                .position(|at| packing.get(key, at) == row)
                .unwrap_or(0)
        };
        let mut owns: Vec<usize> = states.iter().map(|(key, _)| own(key)).collect();
        let mut numbers: Map<K, usize> =
            states.iter().map(|(key, _)| key.clone()).zip(0..).collect();
        for column in polled(1..width).rev() {
            for source in polled(0..states.len()) {
                let [left, right] =
                    [column - 1, column].map(|at| packing.get(&states[source].0, at));
                if left < right || column <= owns[source] + 1 {
                    continue;
                }
                let (mut key, count) = states[source].clone();
                [column - 1, column]
                    .into_iter()
                    .for_each(|at| key.toggle(packing.shift(at), left ^ right));
                match numbers.entry(key.clone()) {
                    Entry::Occupied(known) => states[*known.get()].1 += &count,
                    Entry::Vacant(unknown) => {
                        unknown.insert(states.len());
                        states.push((key, count));
                        owns.push(owns[source]);
                    }
                }
            }
        }
        drop(numbers);
        let mut next = Tally::default();
        for (key, count) in &states {
            next.add(
                packing.pack(
                    packing
                        .unpack(key)
                        .take(width)
                        .filter(|&entry| entry != row),
                ),
                count,
            );
        }
        states = next.finish();
    }
    states
        .into_iter()
        .filter(|(key, _)| packing.unpack(key).take(packing.len - rows).is_sorted())
        .map(|(_, count)| count)
        .sum()
}
