//! Tuples whose places run through ranges, the last place fastest.

use num_integer::Integer as _;

use crate::algebra::Integer;
use crate::budget::{self, polled};
use crate::combinat::{Cursor, Family};

/// The tuples whose `i`-th entry is from 1 to `sizes[i]`, rising.
pub fn cartesian(sizes: Vec<usize>) -> impl Family<Item = Vec<usize>> {
    Tuples { sizes }
}

/// The words of this length in the letters `1..=letters`, rising.
pub fn words(letters: usize, length: usize) -> impl Family<Item = Vec<usize>> {
    cartesian(budget::filled(letters, length))
}

struct Tuples {
    sizes: Vec<usize>,
}

impl Family for Tuples {
    type Item = Vec<usize>;

    fn count(&self) -> Integer {
        let runs = self.sizes.chunk_by(|a, b| a == b);
        runs.map(|run| Integer::from(run[0]).pow(&run.len().into()))
            .product()
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        self.seek(&Integer::ZERO)
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn contains(&self, tuple: &Vec<usize>) -> bool {
        let fits = |(entry, &size)| (1..=size).contains(entry);
        tuple.len() == self.sizes.len() && tuple.iter().zip(&self.sizes).all(fits)
    }

    fn words_are_items(&self) -> bool {
        true
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if rank.is_negative() || self.sizes.contains(&0) {
            return None;
        }
        let mut rest = rank.clone();
        let mut tuple = budget::filled(1, self.sizes.len());
        for (entry, &size) in polled(&mut tuple).zip(&self.sizes).rev() {
            let (quotient, digit) = rest.div_rem(&size.into());
            *entry += digit.to_usize()?;
            rest = quotient;
        }
        let sizes = &self.sizes;
        rest.is_zero()
            .then(|| Box::new(Odometer { sizes, tuple }) as _)
    }

    fn rank(&self, tuple: &Vec<usize>) -> Option<Integer> {
        if !self.contains(tuple) {
            return None;
        }
        let mut rank = Integer::ZERO;
        for (&entry, &size) in polled(tuple).zip(&self.sizes) {
            rank = rank * Integer::from(size) + Integer::from(entry - 1);
        }
        Some(rank)
    }
}

struct Odometer<'a> {
    sizes: &'a [usize],
    tuple: Vec<usize>,
}

impl Cursor for Odometer<'_> {
    fn word(&self) -> &[usize] {
        &self.tuple
    }

    fn advance(&mut self) -> Option<usize> {
        let mut places = self.tuple.iter().zip(self.sizes);
        let turning = places.rposition(|(entry, size)| entry < size)?;
        self.tuple[turning] += 1;
        self.tuple[turning + 1..].fill(1);
        Some(turning)
    }
}
