//! A dense row of integers, which the kernels use as a polynomial: they only add, shift and scale.

mod entries;

use super::Integer;
use super::tally::Additive;
use crate::budget::{self, poll, polled};
use entries::Entries;

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// The place of the first entry. All others are 0.
    start: usize,
    entries: Entries,
}

impl Row {
    pub fn one() -> Row {
        Row::of_words(vec![1])
    }

    pub fn of_words(words: Vec<i64>) -> Row {
        let entries = Entries::of_words(words);
        Row { start: 0, entries }.trimmed()
    }

    pub fn of_integers(integers: Vec<Integer>) -> Row {
        let entries = Entries::of_integers(&integers);
        Row { start: 0, entries }.trimmed()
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
        self.start..self.start + self.entries.len()
    }

    /// Takes one of its places.
    #[inline]
    pub fn at(&self, place: usize) -> Integer {
        self.entries.at(place - self.start)
    }

    /// The entries at its places, if they are machine words.
    pub fn as_words(&self) -> Option<&[i64]> {
        self.entries.as_words()
    }

    pub fn shifted(mut self, shift: usize) -> Row {
        self.start += shift;
        self
    }

    /// Moves the entry of each place to `top - place`.
    pub fn reflected(mut self, top: usize) -> Row {
        self = self.trimmed();
        self.start = (top + 1).saturating_sub(self.places().end);
        self.entries.reverse();
        self
    }

    pub fn trimmed(mut self) -> Row {
        self.start += self.entries.trim();
        self
    }

    /// Adds `factor` times the other row, moved `shift` places on.
    pub fn add_multiple(&mut self, other: &Row, shift: usize, factor: i64) {
        if let Some(offset) = self.make_room(other, shift) {
            self.entries.add_multiple(offset, &other.entries, factor);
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
                let products = polled(other.places()).map(|place| other.at(place) * factor);
                let scaled = Row::of_integers(products.collect());
                self.add_multiple(&scaled, other.start + shift, 1);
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
            self.entries.pad(own.start - start, len);
            self.start = start;
        }
        Some(wanted.start + shift - start)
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
        self.entries.are_zero()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const PLACES: usize = 12;

    fn entries_of(row: &Row, len: usize) -> Vec<Integer> {
        let entry = |place| match row.places().contains(&place) {
            true => row.at(place),
            false => Integer::ZERO,
        };
        (0..len).map(entry).collect()
    }

    #[test]
    fn sums_are_exact_on_both_sides_of_a_word() {
        for factor in [1, -1, 3] {
            let mut row = Row::of_words(vec![1, 0, -2]);
            let mut plain: Vec<Integer> = vec![1.into(), 0.into(), (-2).into()];
            for _ in 0..140 {
                row.add_multiple(&row.clone(), 1, factor);
                plain.push(Integer::ZERO);
                for place in (1..plain.len()).rev() {
                    plain[place] = &plain[place] + &(&plain[place - 1] * &factor.into());
                }
                assert_eq!(entries_of(&row, plain.len()), plain);
            }
            assert!(row.as_words().is_none());
        }
    }

    /// Small numbers, and those next to where a sign bit or a word begins.
    fn edge_number() -> impl Strategy<Value = Integer> {
        let exponents = prop::sample::select(vec![0, 0, 0, 62, 63, 64, 126, 127, 128, 191]);
        (exponents, -1..=1, -2..=2).prop_map(|(exponent, sign, nudge): (i32, i32, i32)| {
            Integer::from(2).pow(&exponent.into()) * Integer::from(sign) + Integer::from(nudge)
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 2000,
            rng_seed: RngSeed::Fixed(422),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn rows_of_any_widths_add_as_their_integers_do(
            terms in prop::collection::vec(
                (prop::collection::vec(edge_number(), 0..4), 0..8usize, edge_number()),
                1..6,
            )
        ) {
            let mut row = Row::default();
            let mut plain = vec![Integer::ZERO; PLACES];
            for (integers, shift, factor) in &terms {
                row.add_scaled(&Row::of_integers(integers.clone()), *shift, factor);
                for (sum, integer) in plain[*shift..].iter_mut().zip(integers) {
                    sum.add_product(integer, factor);
                }
                prop_assert_eq!(&entries_of(&row, PLACES), &plain);
            }
            prop_assert_eq!(row.is_zero(), plain.iter().all(Integer::is_zero));
            plain.reverse();
            prop_assert_eq!(entries_of(&row.reflected(PLACES - 1), PLACES), plain);
        }
    }
}
