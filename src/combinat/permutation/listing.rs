//! The permutations of `1..=n`, in lexicographic order.

use num_integer::Integer as _;

use super::Permutation;
use crate::algebra::Integer;
use crate::algebra::numbers::factorial;
use crate::budget::polled;
use crate::combinat::word::Rearranging;
use crate::combinat::{Cursor, Family};

/// The permutations of `1..=n`, in lexicographic order.
pub fn permutations(n: usize) -> impl Family<Item = Permutation> {
    Permutations { n }
}

struct Permutations {
    n: usize,
}

impl Family for Permutations {
    type Item = Permutation;

    fn count(&self) -> Integer {
        factorial(self.n)
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        let images = (1..=self.n).collect();
        Some(Box::new(Rearranging { word: images }))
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

    /// The Lehmer code is the rank in the factorial number system.
    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        let mut rest = rank.clone();
        let mut code = vec![0; self.n];
        for (entry, base) in polled(&mut code).rev().zip(1usize..) {
            let (quotient, digit) = rest.div_rem(&base.into());
            *entry = digit.to_usize()?;
            rest = quotient;
        }
        if !rest.is_zero() {
            return None;
        }
        let images = Permutation::from_code(&code).padded(self.n);
        Some(Box::new(Rearranging { word: images }))
    }

    fn rank(&self, item: &Permutation) -> Option<Integer> {
        if !self.contains(item) {
            return None;
        }
        let code = Permutation::from_images(item.padded(self.n)).code();
        let mut rank = Integer::ZERO;
        for (digit, base) in polled(code).zip((1..=self.n).rev()) {
            rank = rank * Integer::from(base) + Integer::from(digit);
        }
        Some(rank)
    }
}
