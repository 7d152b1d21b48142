//! A dense row of integers, which the kernels use as a polynomial: they only add, shift and scale.
//!
//! A row of machine words keeps a bound on their size. A sum whose bound fits a word cannot
//! overflow, so its loop needs no check. If the bound does not fit it is measured afresh, and if it
//! still does not, the row goes over to big integers.

use super::Integer;
use super::tally::Additive;
use crate::budget::{self, poll, polled};

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// The place of the first entry. All others are 0.
    start: usize,
    entries: Entries,
}

#[derive(Clone)]
enum Entries {
    Words { words: Vec<i64>, bound: u64 },
    Wide(Vec<Integer>),
}
use Entries::{Wide, Words};

impl Default for Entries {
    fn default() -> Entries {
        Words {
            words: Vec::new(),
            bound: 0,
        }
    }
}

fn largest(words: &[i64]) -> u64 {
    words
        .iter()
        .map(|word| word.unsigned_abs())
        .max()
        .unwrap_or(0)
}

/// The bound on `a + factor * b`, if it fits a word.
fn bound_on_sum(a: u64, factor: i64, b: u64) -> Option<u64> {
    let bound = b.checked_mul(factor.unsigned_abs())?.checked_add(a)?;
    (bound <= i64::MAX as u64).then_some(bound)
}

/// Puts so many zeros in front, and more behind up to this length.
#[cold]
fn pad<T: Clone + Default>(entries: &mut Vec<T>, in_front: usize, len: usize) {
    budget::reserve::<T>(len);
    if in_front > 0 || len > entries.capacity() {
        let mut padded = Vec::with_capacity(if entries.is_empty() {
            len
        } else {
            len + len / 4
        });
        padded.resize(in_front, T::default());
        padded.append(entries);
        *entries = padded;
    }
    entries.resize(len, T::default());
}

/// Drops the zeros at both ends, and says how many were in front.
fn trim<T: Default + PartialEq>(entries: &mut Vec<T>) -> usize {
    let zero = T::default();
    entries.truncate(
        entries
            .iter()
            .rposition(|entry| *entry != zero)
            .map_or(0, |last| last + 1),
    );
    let in_front = entries.iter().position(|entry| *entry != zero).unwrap_or(0);
    entries.drain(..in_front);
    in_front
}

impl Row {
    pub fn one() -> Row {
        Row::of_words(vec![1])
    }

    pub fn of_words(words: Vec<i64>) -> Row {
        let bound = largest(&words);
        Row {
            start: 0,
            entries: Words { words, bound },
        }
        .trimmed()
    }

    pub fn of_integers(integers: Vec<Integer>) -> Row {
        match integers.iter().map(Integer::to_i64).collect() {
            Some(words) => Row::of_words(words),
            None => Row {
                start: 0,
                entries: Wide(integers),
            }
            .trimmed(),
        }
    }

    /// Takes different places.
    pub fn of_entries(entries: Vec<(usize, Integer)>) -> Row {
        let places = || entries.iter().map(|&(place, _)| place);
        let Some((first, last)) = places().min().zip(places().max()) else {
            return Row::default();
        };
        let mut integers = budget::filled(Integer::ZERO, last + 1 - first);
        for (place, entry) in entries {
            integers[place - first] = entry;
        }
        Row::of_integers(integers).shifted(first)
    }

    /// Outside these places it is 0.
    #[inline]
    pub fn places(&self) -> std::ops::Range<usize> {
        let len = match &self.entries {
            Words { words, .. } => words.len(),
            Wide(integers) => integers.len(),
        };
        self.start..self.start + len
    }

    /// Takes one of its places.
    #[inline]
    pub fn at(&self, place: usize) -> Integer {
        match &self.entries {
            Words { words, .. } => words[place - self.start].into(),
            Wide(integers) => integers[place - self.start].clone(),
        }
    }

    /// The entries at its places, if they are machine words.
    pub fn as_words(&self) -> Option<&[i64]> {
        match &self.entries {
            Words { words, .. } => Some(words),
            Wide(_) => None,
        }
    }

    pub fn shifted(mut self, shift: usize) -> Row {
        self.start += shift;
        self
    }

    /// Moves the entry of each place to `top - place`.
    pub fn reflected(mut self, top: usize) -> Row {
        self = self.trimmed();
        self.start = (top + 1).saturating_sub(self.places().end);
        match &mut self.entries {
            Words { words, .. } => words.reverse(),
            Wide(integers) => integers.reverse(),
        }
        self
    }

    pub fn trimmed(mut self) -> Row {
        self.start += match &mut self.entries {
            Words { words, .. } => trim(words),
            Wide(integers) => trim(integers),
        };
        self
    }

    /// Adds `factor` times the other row, moved `shift` places on.
    pub fn add_multiple(&mut self, other: &Row, shift: usize, factor: i64) {
        let Some(offset) = self.make_room(other, shift) else {
            return;
        };
        if let (
            Words { words, bound },
            Words {
                words: others,
                bound: other_bound,
            },
        ) = (&mut self.entries, &other.entries)
            && let Some(new_bound) = bound_on_sum(*bound, factor, *other_bound)
                .or_else(|| bound_on_sum(largest(words), factor, largest(others)))
        {
            *bound = new_bound;
            let pairs = words[offset..].iter_mut().zip(others);
            match factor {
                1 => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_add(term)),
                -1 => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_sub(term)),
                _ => pairs
                    .for_each(|(sum, &term)| *sum = sum.wrapping_add(term.wrapping_mul(factor))),
            }
        } else {
            self.add_widely(other, offset, &factor.into());
        }
    }

    /// Adds the product of two rows, as polynomials. The first should be the sparser.
    pub fn add_product(&mut self, short: &Row, long: &Row) {
        for place in short.places() {
            self.add_scaled(long, place, &short.at(place));
        }
    }

    /// As `add_multiple`, for a factor of any size.
    pub fn add_scaled(&mut self, other: &Row, shift: usize, factor: &Integer) {
        match factor.to_i64() {
            Some(0) => {}
            Some(factor) => self.add_multiple(other, shift, factor),
            None => {
                if let Some(offset) = self.make_room(other, shift) {
                    self.add_widely(other, offset, factor);
                }
            }
        }
    }

    /// Covers the places of the shifted row, if it has any, and returns the index of the first.
    #[inline]
    fn make_room(&mut self, other: &Row, shift: usize) -> Option<usize> {
        let wanted = other.places();
        if wanted.is_empty() {
            return None;
        }
        poll();
        if self.places().is_empty() {
            self.start = wanted.start + shift;
        }
        let own = self.places();
        let start = own.start.min(wanted.start + shift);
        let len = own.end.max(wanted.end + shift) - start;
        if len > own.len() {
            match &mut self.entries {
                Words { words, .. } => pad(words, own.start - start, len),
                Wide(integers) => pad(integers, own.start - start, len),
            }
            self.start = start;
        }
        Some(wanted.start + shift - start)
    }

    #[cold]
    fn add_widely(&mut self, other: &Row, offset: usize, factor: &Integer) {
        if let Words { words, .. } = &self.entries {
            self.entries = Wide(words.iter().map(|&word| word.into()).collect());
        }
        let Wide(sums) = &mut self.entries else {
            unreachable!("it has just been widened")
        };
        let sums = polled(&mut sums[offset..]);
        match &other.entries {
            Wide(terms) if factor.is_one() => sums.zip(terms).for_each(|(sum, term)| *sum += term),
            Wide(terms) if (-factor).is_one() => {
                sums.zip(terms).for_each(|(sum, term)| *sum -= term)
            }
            Wide(terms) => sums
                .zip(terms)
                .for_each(|(sum, term)| sum.add_product(term, factor)),
            Words { words, .. } => sums
                .zip(words)
                .for_each(|(sum, &term)| sum.add_product(&term.into(), factor)),
        }
    }
}

impl Additive for Row {
    #[inline]
    fn add_signed(&mut self, other: &Row, negative: bool) {
        self.add_multiple(other, 0, if negative { -1 } else { 1 });
    }

    fn add_times(&mut self, other: &Row, factor: &Integer) {
        self.add_scaled(other, 0, factor);
    }

    fn is_zero(&self) -> bool {
        match &self.entries {
            Words { words, .. } => words.iter().all(|&word| word == 0),
            Wide(integers) => integers.iter().all(Integer::is_zero),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_are_exact_on_both_sides_of_a_word() {
        for factor in [1, -1, 3] {
            let mut row = Row::of_words(vec![1, 0, -2]);
            let mut plain: Vec<Integer> = vec![1.into(), 0.into(), (-2).into()];
            for _ in 0..90 {
                row.add_multiple(&row.clone(), 1, factor);
                plain.push(Integer::ZERO);
                for place in (1..plain.len()).rev() {
                    plain[place] = &plain[place] + &(&plain[place - 1] * &factor.into());
                }
                assert!(
                    row.places()
                        .map(|place| row.at(place))
                        .eq(plain.iter().cloned())
                );
            }
            assert!(matches!(row.entries, Wide(_)));
        }
    }
}
