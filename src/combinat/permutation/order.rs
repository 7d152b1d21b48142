//! The Bruhat and weak orders, and the intervals of the first.

use super::Permutation;
use crate::algebra::Integer;
use crate::budget::polled;
use crate::combinat::Family;
use crate::combinat::family::prefix::{Completions, Counter, Language, Prefix, Rising, Summarised};

impl Permutation {
    /// Whether `self` is at most `other` in Bruhat order.
    pub fn bruhat_le(&self, other: &Permutation) -> bool {
        // No prefix of `self` may have more entries above a value than the same prefix of `other`.
        let n = self.images.len().max(other.images.len());
        let mut leads = vec![0usize; n + 1];
        for point in polled(1..=n) {
            let ours = self.image(point);
            let theirs = other.image(point);
            for lead in &mut leads[ours.min(theirs)..ours.max(theirs)] {
                if ours < theirs {
                    *lead += 1;
                } else if *lead == 0 {
                    return false;
                } else {
                    *lead -= 1;
                }
            }
        }
        true
    }

    /// Whether `other` is `self` times a permutation, with the lengths adding: the right weak
    /// order.
    pub fn weak_le(&self, other: &Permutation) -> bool {
        self.inversions() + self.inverse().after(other).inversions() == other.inversions()
    }
}

/// The permutations from `lower` to `upper` in Bruhat order, at the size of the longer, rising.
pub fn bruhat_interval(
    lower: &Permutation,
    upper: &Permutation,
) -> impl Family<Item = Permutation> + use<> {
    let n = lower.images().len().max(upper.images().len());
    Rising {
        language: BruhatInterval {
            lower_places: lower.inverse().padded(n),
            upper_places: upper.inverse().padded(n),
            is_empty: !lower.bruhat_le(upper),
            completions: Completions::default(),
        },
    }
}

/// From any value up, a prefix must have at least as many entries as that of the lower end, and at
/// most as many as that of the upper. So its future depends only on the set of its entries.
struct BruhatInterval {
    /// The position of each value.
    lower_places: Vec<usize>,
    upper_places: Vec<usize>,
    is_empty: bool,
    completions: Completions,
}

struct Between<'a> {
    interval: &'a BruhatInterval,
    images: Vec<usize>,
    used: Vec<bool>,
}

impl Prefix for Between<'_> {
    fn word(&self) -> &[usize] {
        &self.images
    }

    fn is_complete(&self) -> bool {
        self.images.len() == self.used.len()
    }

    fn push_from(&mut self, least: usize) -> Option<usize> {
        let length = self.images.len() + 1;
        let mut least = least.max(1);
        let mut most = self.used.len();
        let [mut lower, mut ours, mut upper] = [0; 3];
        for value in (1..=most).rev() {
            lower += usize::from(self.interval.lower_places[value - 1] <= length);
            ours += usize::from(self.used[value - 1]);
            upper += usize::from(self.interval.upper_places[value - 1] <= length);
            if ours < lower {
                least = least.max(value);
            }
            if ours == upper {
                most = value - 1;
            }
        }
        let image = (least..=most).find(|&value| !self.used[value - 1])?;
        self.used[image - 1] = true;
        self.images.push(image);
        Some(image)
    }

    fn pop(&mut self) -> usize {
        let image = self.images.pop().expect("the prefix is not empty");
        self.used[image - 1] = false;
        image
    }
}

impl Summarised for Between<'_> {
    fn summary(&self) -> Box<[u32]> {
        let bits = |flags: &[bool]| {
            flags
                .iter()
                .fold(0, |bits, &flag| bits << 1 | u32::from(flag))
        };
        self.used.chunks(32).map(bits).collect()
    }
}

impl Language for BruhatInterval {
    type Prefix<'a> = Between<'a>;
    type Item = Permutation;
    const WORDS_ARE_ITEMS: bool = true;

    fn empty(&self) -> Option<Between<'_>> {
        (!self.is_empty).then(|| Between {
            interval: self,
            images: Vec::new(),
            used: vec![false; self.lower_places.len()],
        })
    }

    fn total(&self) -> Integer {
        self.completions.of_all(self)
    }

    fn counter<'a>(&'a self, _: &Between<'a>) -> Counter<'a, Between<'a>> {
        Box::new(|prefix| self.completions.of(prefix))
    }

    fn decode(&self, word: &[usize]) -> Permutation {
        Permutation::from_images(word.to_vec())
    }

    fn encode(&self, item: &Permutation) -> Option<Vec<usize>> {
        item.at_size(self.lower_places.len())
    }
}
