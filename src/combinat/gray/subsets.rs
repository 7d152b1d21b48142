//! The reflected code for the subsets of `1..=n`, and the revolving door, which is its subsets of
//! one size.
//!
//! The list for `n` is the list for `n - 1`, and then that list backward with `n` added. So the
//! rank of a subset is the number of those with no element above its largest, less one, less the
//! rank of the rest.

use num_bigint::{BigInt, BigUint};

use crate::algebra::Integer;

use crate::budget::{self, polled};
use crate::combinat::family::binomials::Binomials;
use crate::combinat::word::is_subset;
use crate::combinat::{Cursor, Family};

/// The subsets of `1..=n`, as rising lists. With no size, a step adds or removes one element, and 1
/// most often. With a size, a step exchanges one element for another.
pub fn subsets(n: usize, size: Option<usize>) -> impl Family<Item = Vec<usize>> {
    Subsets { n, size }
}

struct Subsets {
    n: usize,
    size: Option<usize>,
}

impl Subsets {
    /// Element `i` is there if bits `i - 1` and `i` of the rank differ.
    fn toggling_at(&self, rank: &Integer) -> Option<Toggling> {
        if rank.bits() > self.n {
            return None;
        }
        let bits = rank.to_big();
        let is_there = |&element: &usize| bits.bit(element as u64 - 1) != bits.bit(element as u64);
        let elements: Vec<usize> = polled(1..=rank.bits()).filter(is_there).collect();
        let start = self.n - elements.len();
        let mut room = budget::filled(0, start);
        room.extend(elements);
        Some(Toggling {
            room,
            start,
            kept: 0,
        })
    }

    fn revolving_at(&self, rank: &Integer, size: usize) -> Option<Revolving> {
        if size > self.n || (!rank.is_zero() && *rank >= self.count()) {
            return None;
        }
        let mut binomials = Binomials::default();
        let mut rank = rank.clone();
        let mut elements = budget::filled(0, size);
        let mut element = self.n + 1;
        for place in polled(1..=size).rev() {
            element = if rank.is_zero() {
                place
            } else {
                binomials.largest_top(place, &rank, element - 1) + 1
            };
            rank = binomials.choose(element, place) - rank - Integer::ONE;
            elements[place - 1] = element;
        }
        let mut cursor = Revolving {
            n: self.n,
            elements,
            packed: 0,
            kept: 0,
        };
        cursor.extend_packed();
        Some(cursor)
    }
}

impl Family for Subsets {
    type Item = Vec<usize>;

    fn count(&self) -> Integer {
        crate::combinat::subsets(self.n, self.size).count()
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        self.seek(&Integer::ZERO)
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
        match self.size {
            _ if rank.is_negative() => None,
            Some(size) => Some(Box::new(self.revolving_at(rank, size)?)),
            None => Some(Box::new(self.toggling_at(rank)?)),
        }
    }

    fn rank(&self, subset: &Vec<usize>) -> Option<Integer> {
        if !self.contains(subset) {
            return None;
        }
        if self.size.is_none() {
            // A bit of the rank is set if an odd number of elements lie above it.
            budget::reserve_bits(subset.last().map_or(0.0, |&largest| largest as f64));
            let mut rank = BigUint::ZERO;
            for pair in subset.rchunks(2) {
                let from = if pair.len() == 2 { pair[0] } else { 0 };
                for bit in polled(from..pair[pair.len() - 1]).rev() {
                    rank.set_bit(bit as u64, true);
                }
            }
            return Some(BigInt::from(rank).into());
        }
        let mut binomials = Binomials::default();
        let mut rank = Integer::ZERO;
        for (place, &element) in (1..).zip(polled(subset)) {
            rank = binomials.choose(element, place) - rank - Integer::ONE;
        }
        Some(rank)
    }
}

/// A subset of even size toggles 1, and one of odd size the number after its least element. Both
/// change the list at its front, so it is kept at the back of its room.
struct Toggling {
    room: Vec<usize>,
    start: usize,
    kept: usize,
}

impl Cursor for Toggling {
    fn word(&self) -> &[usize] {
        &self.room[self.start..]
    }

    fn advance(&mut self) -> Option<usize> {
        let size = self.word().len();
        let least = self.word().first().copied().filter(|_| size % 2 == 1);
        let toggled = least.map_or(1, |least| least + 1);
        if toggled > self.room.len() {
            return None;
        }
        let passed = usize::from(least.is_some());
        self.kept = size - passed;
        if self.word().get(passed) == Some(&toggled) {
            self.start += 1;
            self.kept -= 1;
        } else {
            self.start -= 1;
            self.room[self.start + passed] = toggled;
        }
        if let Some(least) = least {
            self.room[self.start] = least;
        }
        Some(passed)
    }

    fn unchanged_end(&self) -> Option<usize> {
        Some(self.kept)
    }
}

/// The largest element is on its way up, the next on its way down, and so on. A step moves the
/// first that can move, and repacks the one before it. None inside the run `1, 2, ...` at the front
/// can, so the search starts at the end of that run, and tries at most four places.
struct Revolving {
    n: usize,
    elements: Vec<usize>,
    /// The length of the run `1, 2, ...` at the front.
    packed: usize,
    kept: usize,
}

impl Revolving {
    fn extend_packed(&mut self) {
        while self.elements.get(self.packed) == Some(&(self.packed + 1)) {
            #[cfg(test)]
            crate::combinat::steps::count();
            self.packed += 1;
        }
    }
}

impl Cursor for Revolving {
    fn word(&self) -> &[usize] {
        &self.elements
    }

    fn advance(&mut self) -> Option<usize> {
        let size = self.elements.len();
        for place in self.packed.saturating_sub(1)..size {
            #[cfg(test)]
            crate::combinat::steps::count();
            let element = self.elements[place];
            let rises = (size - place) % 2 == 1;
            let next = self
                .elements
                .get(place + 1)
                .map_or(self.n + 1, |&next| next);
            let (moved, before) = match rises {
                true if element + 1 < next => (element + 1, element),
                false if element > place + 1 => (element - 1, place),
                _ => continue,
            };
            let changed = place.saturating_sub(1);
            self.elements[changed] = before;
            self.elements[place] = moved;
            self.kept = size - 1 - place;
            self.packed = self.packed.min(changed);
            self.extend_packed();
            return Some(changed);
        }
        None
    }

    fn unchanged_end(&self) -> Option<usize> {
        Some(self.kept)
    }
}
