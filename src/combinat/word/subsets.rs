//! Subsets of `1..=n`, by size and then lexicographically.
//!
//! The subsets of size `k` that come after `a_1 < ... < a_k` number the sum of
//! `choose(n - a_i, k + 1 - i)`: they agree with it before place `i`, and are larger there.

use std::ops::RangeInclusive;

use crate::algebra::Integer;
use crate::algebra::numbers::choose;
use crate::budget::{self, polled};
use crate::combinat::family::binomials::Binomials;
use crate::combinat::{Cursor, Family};

/// The subsets of `1..=n` as rising lists, all of them or those of one size.
pub fn subsets(n: usize, size: Option<usize>) -> impl Family<Item = Vec<usize>> {
    Subsets { n, size }
}

/// Whether the entries rise within `1..=n`, and are as many as `size` says.
pub(crate) fn is_subset(entries: &[usize], n: usize, size: Option<usize>) -> bool {
    size.is_none_or(|size| size == entries.len())
        && entries.is_sorted_by(|a, b| a < b)
        && entries.iter().all(|entry| (1..=n).contains(entry))
}

struct Subsets {
    n: usize,
    size: Option<usize>,
}

impl Subsets {
    fn sizes(&self) -> RangeInclusive<usize> {
        self.size.map_or(0..=self.n, |size| size..=size.min(self.n))
    }

    fn cursor(&self, elements: Vec<usize>) -> Option<Box<dyn Cursor + '_>> {
        Some(Box::new(Choosing {
            n: self.n,
            largest_size: *self.sizes().end(),
            elements,
        }))
    }

    /// The subset of this size that has so many others after it.
    fn followed_by(&self, mut later: Integer, size: usize) -> Vec<usize> {
        budget::reserve::<usize>(size);
        let mut binomials = Binomials::default();
        let mut above = self.n;
        let mut elements = Vec::with_capacity(size);
        for left in polled(1..=size).rev() {
            above = binomials.largest_top(left, &later, above - 1);
            later -= &binomials.choose(above, left);
            elements.push(self.n - above);
        }
        elements
    }
}

impl Family for Subsets {
    type Item = Vec<usize>;

    fn count(&self) -> Integer {
        match self.size {
            Some(size) => choose(self.n, size),
            None => Integer::from(2).pow(&self.n.into()),
        }
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        let size = self.sizes().next()?;
        budget::reserve::<usize>(size);
        self.cursor((1..=size).collect())
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn contains(&self, subset: &Vec<usize>) -> bool {
        is_subset(subset, self.n, self.size)
    }

    fn words_are_items(&self) -> bool {
        true
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if rank.is_negative() {
            return None;
        }
        let mut binomials = Binomials::default();
        let mut later = -rank - Integer::ONE;
        for size in polled(self.sizes()) {
            later += &binomials.choose(self.n, size);
            if !later.is_negative() {
                return self.cursor(self.followed_by(later, size));
            }
        }
        None
    }

    fn rank(&self, subset: &Vec<usize>) -> Option<Integer> {
        if !self.contains(subset) {
            return None;
        }
        let mut binomials = Binomials::default();
        let mut rank = Integer::from(-1);
        for size in polled(*self.sizes().start()..=subset.len()) {
            rank += &binomials.choose(self.n, size);
        }
        for (place, element) in polled(subset).enumerate() {
            rank -= &binomials.choose(self.n - element, subset.len() - place);
        }
        Some(rank)
    }
}

struct Choosing {
    n: usize,
    largest_size: usize,
    elements: Vec<usize>,
}

impl Cursor for Choosing {
    fn word(&self) -> &[usize] {
        &self.elements
    }

    fn advance(&mut self) -> Option<usize> {
        let size = self.elements.len();
        let can_rise = |&place: &usize| self.elements[place] + (size - place) <= self.n;
        let (place, least) = match (0..size).rfind(can_rise) {
            Some(place) => (place, self.elements[place] + 1),
            None if size < self.largest_size => {
                self.elements.push(0);
                (0, 1)
            }
            None => return None,
        };
        for (element, value) in self.elements[place..].iter_mut().zip(least..) {
            *element = value;
        }
        Some(place)
    }
}
