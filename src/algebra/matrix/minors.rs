//! Expansion by minors, which needs no division and suits sparse entries and any ring.
//!
//! Each minor of the first rows is found once, under the set of its columns. A set that lacks a
//! column in which no later row has an entry leads nowhere, and is left out. So a banded matrix
//! meets few minors whatever its size, and these are counted before any arithmetic.

use std::collections::BTreeMap;

use crate::budget::{polled, threads};

pub(crate) struct Expansion {
    /// One for each row, in the order in which they are taken.
    levels: Vec<Level>,
    is_negated: bool,
}

struct Level {
    row: usize,
    /// The most terms in an entry of the row.
    terms: usize,
    /// For each minor that takes in this row, what it is a sum of.
    minors: Vec<Vec<Step>>,
}

struct Step {
    /// Its place among the minors of the level before.
    minor: usize,
    column: usize,
    is_negated: bool,
}

/// A term of a minor.
pub(crate) struct Product<'a, T> {
    pub minor: &'a T,
    pub entry: &'a T,
    pub is_negated: bool,
}

impl Expansion {
    /// `terms` gives the number of terms in an entry. `None` if there are more minors than `most`.
    pub fn new(
        size: usize,
        terms: impl Fn(usize, usize) -> usize,
        mut most: usize,
    ) -> Option<Expansion> {
        let occupied: Vec<Vec<usize>> = polled(0..size)
            .map(|row| (0..size).filter(|&column| terms(row, column) > 0).collect())
            .collect();
        // This makes a band of the two halves of a Sylvester matrix.
        let mut order: Vec<_> = (0..size).collect();
        order.sort_by_key(|&row| (occupied[row].first(), occupied[row].last()));
        let inversions: usize = polled(0..size)
            .map(|at| order[..at].iter().filter(|&&row| row > order[at]).count())
            .sum();
        let mut last_chance = vec![0; size];
        for (level, &row) in order.iter().enumerate() {
            for &column in &occupied[row] {
                last_chance[column] = level;
            }
        }
        let mut sets = vec![vec![false; size]];
        let mut levels = Vec::new();
        for (level, &row) in order.iter().enumerate() {
            let closing: Vec<_> = (0..size)
                .filter(|&column| last_chance[column] == level)
                .collect();
            let mut larger = BTreeMap::<Vec<bool>, Vec<Step>>::new();
            for (minor, set) in sets.iter().enumerate() {
                for &column in polled(&occupied[row]).filter(|&&column| !set[column]) {
                    if closing
                        .iter()
                        .all(|&closed| set[closed] || closed == column)
                    {
                        let mut more = set.clone();
                        more[column] = true;
                        let passed = set[column..].iter().filter(|&&used| used).count();
                        larger.entry(more).or_default().push(Step {
                            minor,
                            column,
                            is_negated: passed % 2 == 1,
                        });
                    }
                }
                most.checked_sub(larger.len())?;
            }
            most -= larger.len();
            let minors;
            (sets, minors) = larger.into_iter().unzip();
            levels.push(Level {
                row,
                terms: occupied[row]
                    .iter()
                    .map(|&column| terms(row, column))
                    .max()
                    .unwrap_or(0),
                minors,
            });
        }
        Some(Expansion {
            levels,
            is_negated: inversions % 2 == 1,
        })
    }

    /// Roughly, in nanoseconds, if the determinant has at most this many terms.
    pub fn cost(&self, most_terms: f64) -> f64 {
        let mut terms = 1f64;
        let mut cost = 0.0;
        for (done, level) in (1..).zip(&self.levels) {
            let steps = level.minors.iter().map(Vec::len).sum::<usize>() as f64;
            cost += steps * (2000.0 + terms * (30.0 + 5.0 * level.terms as f64));
            let growth = steps / level.minors.len().max(1) as f64 * level.terms as f64;
            terms = (terms * growth)
                .min(most_terms * (f64::from(done) / self.levels.len() as f64).powi(2));
        }
        cost
    }

    /// The determinant, or `None` if it is 0 by the zeros alone. `add_up` gives the sum of some
    /// products.
    pub fn run<T: Send + Sync, E: Send>(
        &self,
        rows: &[Vec<T>],
        one: T,
        add_up: impl Fn(&[Product<T>]) -> Result<T, E> + Sync,
    ) -> Result<Option<T>, E> {
        let mut minors = vec![one];
        for (done, level) in self.levels.iter().enumerate() {
            let product = |step: &Step| Product {
                minor: &minors[step.minor],
                entry: &rows[level.row][step.column],
                is_negated: step.is_negated ^ (self.is_negated && done == 0),
            };
            let minor = |steps: &Vec<Step>| add_up(&steps.iter().map(product).collect::<Vec<_>>());
            minors = threads::map_if(done > 3, &level.minors, minor)
                .into_iter()
                .collect::<Result<_, E>>()?;
        }
        Ok(minors.pop())
    }
}
