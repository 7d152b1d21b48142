//! The permutations of `1..=n`, in lexicographic order.

use num_integer::Integer as _;

use super::{Cursor, Family, Permutation};
use crate::algebra::Integer;
use crate::algebra::numbers::factorial;
use crate::budget::polled;

pub fn permutations(n: usize) -> impl Family<Item = Permutation> {
    Permutations(n)
}

struct Permutations(usize);

impl Family for Permutations {
    type Item = Permutation;

    fn count(&self) -> Integer {
        factorial(self.0)
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        Some(Box::new(Lexicographic((1..=self.0).collect())))
    }

    fn decode(&self, word: &[usize]) -> Permutation {
        Permutation::from_images(word.to_vec())
    }

    fn contains(&self, item: &Permutation) -> bool {
        item.trimmed().len() <= self.0
    }

    fn words_are_items(&self) -> bool {
        true
    }

    /// The Lehmer code is the rank in the factorial number system.
    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        let (mut rest, mut code) = (rank.clone(), vec![0; self.0]);
        for (entry, base) in polled(&mut code).rev().zip(1usize..) {
            let (quotient, digit) = rest.div_rem(&base.into());
            (rest, *entry) = (quotient, digit.to_usize()?);
        }
        rest.is_zero()
            .then(|| Box::new(Lexicographic(Permutation::from_code(&code).padded(self.0))) as _)
    }

    fn rank(&self, item: &Permutation) -> Option<Integer> {
        let code = self
            .contains(item)
            .then(|| Permutation::from_images(item.padded(self.0)).code())?;
        let digits = polled(code).zip((1..=self.0).rev());
        Some(digits.fold(Integer::ZERO, |rank, (digit, base)| {
            rank * Integer::from(base) + Integer::from(digit)
        }))
    }
}

struct Lexicographic(Vec<usize>);

impl Cursor for Lexicographic {
    fn word(&self) -> &[usize] {
        &self.0
    }

    fn advance(&mut self) -> Option<usize> {
        let ascent = self.0.windows(2).rposition(|pair| pair[0] < pair[1])?;
        let larger = self.0.iter().rposition(|&entry| entry > self.0[ascent])?;
        self.0.swap(ascent, larger);
        self.0[ascent + 1..].reverse();
        Some(ascent)
    }
}
