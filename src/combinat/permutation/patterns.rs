//! The occurrences of a pattern in one permutation.

use super::Permutation;
use crate::algebra::Integer;
use crate::algebra::numbers::choose;
use crate::budget::poll;

impl Permutation {
    /// Whether no subsequence is in the same relative order as the pattern, at their written sizes.
    pub fn avoids(&self, pattern: &Permutation) -> bool {
        self.count_occurrences(pattern, 1) == 0
    }

    /// The number of subsequences in the same relative order as the pattern, at their written
    /// sizes.
    pub fn occurrences(&self, pattern: &Permutation) -> Integer {
        match pattern.images() {
            [2, 1] => self.inversions().into(),
            [1, 2] => choose(self.images.len(), 2) - Integer::from(self.inversions()),
            _ => self.count_occurrences(pattern, usize::MAX).into(),
        }
    }

    /// A backtracking search, which stops when it has found `enough`.
    fn count_occurrences(&self, pattern: &Permutation, enough: usize) -> usize {
        let text = self.images();
        let pattern = pattern.images();
        // These positions match the start of the pattern.
        let mut chosen: Vec<usize> = Vec::with_capacity(pattern.len());
        let mut from = 0;
        let mut found = 0;
        while found < enough {
            poll();
            let mut next = None;
            if let Some(&wanted) = pattern.get(chosen.len()) {
                let fits = |&at: &usize| {
                    let mut earlier = chosen.iter().zip(pattern);
                    earlier.all(|(&i, &letter)| (text[i] < text[at]) == (letter < wanted))
                };
                let end = (text.len() + chosen.len() + 1).saturating_sub(pattern.len());
                next = (from..end).find(fits);
            } else {
                found += 1;
            }
            chosen.extend(next);
            match next.or_else(|| chosen.pop()) {
                Some(last_tried) => from = last_tried + 1,
                None => break,
            }
        }
        found
    }
}
