//! Permutations in one-line notation.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::Cell;
use crate::Result;
use crate::algebra::BasisIndex;
use crate::budget::{self, poll, polled};
use crate::error::{brackets, refuse};

/// A permutation of `1..=n`. It keeps its written size, but comparisons ignore trailing fixed points.
#[derive(Debug, Clone, Default)]
pub struct Permutation(Vec<usize>);

/// One-line notation without its trailing fixed points.
pub(crate) fn trim_fixed_points(images: &[usize]) -> &[usize] {
    &images[..images
        .iter()
        .enumerate()
        .rposition(|(index, &image)| image != index + 1)
        .map_or(0, |last| last + 1)]
}

impl Permutation {
    pub fn new(images: Vec<usize>) -> Result<Permutation> {
        let n = images.len();
        let mut seen = vec![false; n + 1];
        for (position, &image) in (1..).zip(&images) {
            let problem = match seen.get_mut(image).filter(|_| image > 0) {
                None => "is out of range",
                Some(true) => "is a repeat",
                Some(unseen) => {
                    *unseen = true;
                    continue;
                }
            };
            refuse!(
                "{} is not a permutation: the {image} at position {position} {problem}; each of 1 to {n} must come once",
                brackets(&images)
            );
        }
        Ok(Permutation(images))
    }

    pub(crate) fn from_images(images: Vec<usize>) -> Permutation {
        debug_assert!(Permutation::new(images.clone()).is_ok());
        Permutation(images)
    }

    /// The shortest permutation, no shorter than the code, that has this Lehmer code.
    pub fn from_code(code: &[usize]) -> Permutation {
        let n = code
            .iter()
            .enumerate()
            .map(|(index, entry)| entry.saturating_add(index + 1))
            .max()
            .unwrap_or(0);
        budget::reserve::<[usize; 2]>(n);
        let mut unused: Vec<usize> = (1..=n).rev().collect();
        let mut images: Vec<usize> = polled(code)
            .map(|entry| unused.remove(unused.len() - 1 - entry))
            .collect();
        images.extend(unused.into_iter().rev());
        Permutation(images)
    }

    pub fn images(&self) -> &[usize] {
        &self.0
    }

    /// The images without the trailing fixed points.
    pub fn trimmed(&self) -> &[usize] {
        trim_fixed_points(&self.0)
    }

    /// The same permutation, written without its trailing fixed points.
    pub(crate) fn shortened(mut self) -> Permutation {
        self.0.truncate(self.trimmed().len());
        self
    }

    /// The image of a point from 1; points beyond the written size are fixed.
    pub fn image(&self, point: usize) -> usize {
        self.0.get(point.wrapping_sub(1)).copied().unwrap_or(point)
    }

    /// The images of `1..=n`, where `n` is at least the last moved point.
    pub(crate) fn padded(&self, n: usize) -> Vec<usize> {
        (1..=n).map(|point| self.image(point)).collect()
    }

    pub fn inverse(&self) -> Permutation {
        let mut inverse = vec![0; self.0.len()];
        self.0
            .iter()
            .zip(1..)
            .for_each(|(&image, point)| inverse[image - 1] = point);
        Permutation(inverse)
    }

    /// `self` after `other`.
    pub fn after(&self, other: &Permutation) -> Permutation {
        Permutation(
            (1..=self.0.len().max(other.0.len()))
                .map(|point| self.image(other.image(point)))
                .collect(),
        )
    }

    /// For each position, how many later entries are smaller.
    pub fn code(&self) -> Vec<usize> {
        // A Fenwick tree counts the entries already passed, by value.
        let mut passed = vec![0; self.0.len() + 1];
        let entry = |&image: &usize| {
            let (mut smaller, mut at) = (image - 1, image);
            while at > 0 {
                smaller -= passed[at];
                at &= at - 1;
            }
            at = image;
            while at < passed.len() {
                passed[at] += 1;
                at += at & at.wrapping_neg();
            }
            smaller
        };
        polled(&self.0).map(entry).collect()
    }

    /// The number of inversions, which is the Coxeter length.
    pub fn inversions(&self) -> usize {
        if self.0.len() >= 64 {
            return self.code().iter().sum();
        }
        let mut passed = 0u64;
        let larger_before = |&image: &usize| {
            passed |= 1 << image;
            (passed >> image).count_ones() as usize - 1
        };
        self.0.iter().map(larger_before).sum()
    }

    /// The positions, from 1, whose entry is larger than the next.
    pub fn descents(&self) -> Vec<usize> {
        (1..self.0.len())
            .filter(|&at| self.0[at - 1] > self.0[at])
            .collect()
    }

    /// The lexicographically first `i1, i2, ...` of least length with `self = s_i1 s_i2 ...`.
    pub fn reduced_word(&self) -> Vec<usize> {
        budget::reserve::<usize>(self.inversions());
        let (mut positions, mut word) = (self.inverse().0, Vec::new());
        for next in 1..positions.len() {
            for letter in polled(1..=next).rev() {
                if positions[letter - 1] < positions[letter] {
                    break;
                }
                positions.swap(letter - 1, letter);
                word.push(letter);
            }
        }
        word
    }

    /// The Rothe diagram: the cells `(i, w(j))` for the inversions `i < j`, row by row.
    pub fn rothe(&self) -> Vec<Cell> {
        budget::reserve::<Cell>(self.inversions());
        let inverse = self.inverse();
        let row_cells = |row: usize| {
            let inverse = &inverse;
            (1..self.image(row))
                .filter(move |&column| inverse.image(column) > row)
                .map(move |column| Cell { row, column })
        };
        polled(1..=self.0.len()).flat_map(row_cells).collect()
    }

    /// Whether no subsequence is in the same relative order as the pattern, at their written sizes.
    pub fn avoids(&self, pattern: &Permutation) -> bool {
        let (text, pattern) = (&self.0, &pattern.0);
        let (mut chosen, mut next) = (Vec::with_capacity(pattern.len()), 0);
        while chosen.len() < pattern.len() {
            poll();
            let wanted = pattern[chosen.len()];
            let fits = |&at: &usize| {
                chosen
                    .iter()
                    .zip(pattern)
                    .all(|(&i, &letter): (&usize, _)| (text[i] < text[at]) == (letter < wanted))
            };
            let room = (text.len() + chosen.len() + 1).saturating_sub(pattern.len());
            next = 1 + match (next..room).find(fits) {
                Some(at) => *chosen.push_mut(at),
                None if chosen.is_empty() => return true,
                None => chosen.remove(chosen.len() - 1),
            };
        }
        false
    }

    /// Whether `self` is at most `other` in Bruhat order.
    pub fn bruhat_le(&self, other: &Permutation) -> bool {
        // No prefix of `self` may have more entries above a value than the same prefix of `other`.
        let n = self.0.len().max(other.0.len());
        let mut lead = vec![0usize; n + 1];
        polled(1..=n)
            .map(|point| (self.image(point), other.image(point)))
            .all(|(a, b)| {
                lead[a.min(b)..a.max(b)].iter_mut().all(|gap| {
                    let moved = if a < b {
                        Some(*gap + 1)
                    } else {
                        gap.checked_sub(1)
                    };
                    moved.inspect(|&moved| *gap = moved).is_some()
                })
            })
    }
}

impl PartialEq for Permutation {
    fn eq(&self, other: &Self) -> bool {
        self.trimmed() == other.trimmed()
    }
}

impl Eq for Permutation {}

impl Hash for Permutation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.trimmed().hash(state);
    }
}

impl Ord for Permutation {
    fn cmp(&self, other: &Self) -> Ordering {
        self.trimmed().cmp(other.trimmed())
    }
}

impl PartialOrd for Permutation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl BasisIndex for Permutation {
    fn degree(&self) -> usize {
        self.inversions()
    }

    fn entries(&self) -> &[usize] {
        self.trimmed()
    }

    fn from_entries(images: Vec<usize>) -> Self {
        Permutation(images)
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&brackets(&self.0))
    }
}
