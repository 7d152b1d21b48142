//! Permutations by exchanges of neighbours, in the order of Steinhaus, Johnson and Trotter.
//!
//! The largest entry sweeps through each permutation of the others, first leftward and then back:
//! `123, 132, 312, 321, 231, 213`. So the rank has a digit for each entry, which says how far its
//! sweep has come, and an entry goes left if the rank of the smaller ones is even.

use num_integer::Integer as _;

use crate::algebra::Integer;
use crate::algebra::numbers::factorial;
use crate::budget::{self, polled};
use crate::combinat::{Cursor, Family, Permutation};

/// The permutations of `1..=n` from the identity, each step an exchange of neighbours.
pub fn plain_changes(n: usize) -> impl Family<Item = Permutation> {
    PlainChanges { n }
}

struct PlainChanges {
    n: usize,
}

#[derive(Clone, Copy, Default)]
struct Sweep {
    steps: usize,
    goes_right: bool,
    /// Where the entry is, from 0.
    place: usize,
}

impl Family for PlainChanges {
    type Item = Permutation;

    fn count(&self) -> Integer {
        factorial(self.n)
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        self.seek(&Integer::ZERO)
    }

    fn decode(&self, word: &[usize]) -> Permutation {
        Permutation::from_images(word.to_vec())
    }

    fn contains(&self, item: &Permutation) -> bool {
        item.trimmed().len() <= self.n
    }

    fn words_are_items(&self) -> bool {
        true
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        let mut sweeps = budget::filled(Sweep::default(), self.n);
        let mut rest = rank.clone();
        for (smaller, sweep) in polled(&mut sweeps).enumerate().rev() {
            let (quotient, steps) = rest.div_rem(&(smaller + 1).into());
            sweep.steps = steps.to_usize()?;
            sweep.goes_right = quotient.is_odd();
            rest = quotient;
        }
        if !rest.is_zero() {
            return None;
        }
        let mut images = Vec::with_capacity(self.n);
        for (smaller, sweep) in polled(&sweeps).enumerate() {
            let place = if sweep.goes_right {
                sweep.steps
            } else {
                smaller - sweep.steps
            };
            images.insert(place, smaller + 1);
        }
        for (place, image) in images.iter().enumerate() {
            sweeps[image - 1].place = place;
        }
        Some(Box::new(Sweeping {
            images,
            sweeps,
            exchanged: 0,
        }))
    }

    fn rank(&self, item: &Permutation) -> Option<Integer> {
        let images = item.at_size(self.n)?;
        let whole = Permutation::from_images(images);
        let code = whole.code();
        let mut rank = Integer::ZERO;
        for (smaller, place) in polled(whole.inverse().images()).enumerate() {
            let passed = code[place - 1];
            let steps = if rank.is_odd() {
                smaller - passed
            } else {
                passed
            };
            rank = rank * Integer::from(smaller + 1) + Integer::from(steps);
        }
        Some(rank)
    }
}

struct Sweeping {
    images: Vec<usize>,
    /// By entry, from 1.
    sweeps: Vec<Sweep>,
    /// The left of the two places that changed last.
    exchanged: usize,
}

impl Cursor for Sweeping {
    fn word(&self) -> &[usize] {
        &self.images
    }

    fn advance(&mut self) -> Option<usize> {
        for smaller in (1..self.images.len()).rev() {
            #[cfg(test)]
            crate::combinat::steps::count();
            let sweep = &mut self.sweeps[smaller];
            if sweep.steps == smaller {
                sweep.steps = 0;
                sweep.goes_right = !sweep.goes_right;
                continue;
            }
            let from = sweep.place;
            let to = if sweep.goes_right { from + 1 } else { from - 1 };
            sweep.steps += 1;
            sweep.place = to;
            self.sweeps[self.images[to] - 1].place = from;
            self.images.swap(from, to);
            self.exchanged = from.min(to);
            return Some(self.exchanged);
        }
        // The sweeps have all been turned round, and must not run again.
        for (smaller, sweep) in self.sweeps.iter_mut().enumerate() {
            sweep.steps = smaller;
        }
        None
    }

    fn unchanged_end(&self) -> Option<usize> {
        Some(self.images.len().saturating_sub(self.exchanged + 2))
    }
}
