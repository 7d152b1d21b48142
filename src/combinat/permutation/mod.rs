//! Permutations in one-line notation.

mod avoiding;
mod cycles;
mod listing;
mod order;
mod patterns;

pub use avoiding::avoiding;
pub use listing::permutations;
pub use order::bruhat_interval;

use std::cmp::Ordering;

use std::hash::{Hash, Hasher};

use crate::Result;
use crate::algebra::BasisIndex;
use crate::budget::{self, polled};
use crate::combinat::Cell;
use crate::error::{brackets, refuse};

/// A permutation of `1..=n`. It keeps its written size, but comparisons ignore trailing fixed
/// points.
#[derive(Debug, Clone, Default)]
pub struct Permutation {
    images: Vec<usize>,
}

/// One-line notation without its trailing fixed points.
pub(crate) fn trim_fixed_points(images: &[usize]) -> &[usize] {
    let mut len = images.len();
    while len > 0 && images[len - 1] == len {
        len -= 1;
    }
    &images[..len]
}

/// The number of inversions of a permutation in one-line notation.
pub(crate) fn count_inversions(images: &[usize]) -> usize {
    if images.len() >= 64 {
        return Permutation::from_images(images.to_vec())
            .code()
            .iter()
            .sum();
    }
    let mut passed = 0u64;
    let mut inversions = 0;
    for &image in images {
        inversions += (passed >> image).count_ones() as usize;
        passed |= 1 << image;
    }
    inversions
}

impl Permutation {
    /// Reads one-line notation. The error names an entry that repeats or is out of range.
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
                "{} is not a permutation: the {image} at position {position} {problem}; \
                 each of 1 to {n} must come once",
                brackets(&images)
            );
        }
        Ok(Permutation { images })
    }

    pub(crate) fn from_images(images: Vec<usize>) -> Permutation {
        debug_assert!(Permutation::new(images.clone()).is_ok());
        Permutation { images }
    }

    /// As `from_images`, in the same memory.
    pub(crate) fn overwrite(&mut self, images: &[usize]) {
        images.clone_into(&mut self.images);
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
        Permutation { images }
    }

    /// The one-line notation, at its written size.
    pub fn images(&self) -> &[usize] {
        &self.images
    }

    /// The images without the trailing fixed points.
    pub fn trimmed(&self) -> &[usize] {
        trim_fixed_points(&self.images)
    }

    /// The same permutation, written without its trailing fixed points.
    pub(crate) fn shortened(mut self) -> Permutation {
        self.images.truncate(self.trimmed().len());
        self
    }

    /// The image of a point from 1; points beyond the written size are fixed.
    pub fn image(&self, point: usize) -> usize {
        self.images
            .get(point.wrapping_sub(1))
            .copied()
            .unwrap_or(point)
    }

    /// The images of `1..=n`, where `n` is at least the last moved point.
    pub(crate) fn padded(&self, n: usize) -> Vec<usize> {
        (1..=n).map(|point| self.image(point)).collect()
    }

    /// The images of `1..=n`, unless a later point moves.
    pub(crate) fn at_size(&self, n: usize) -> Option<Vec<usize>> {
        (self.trimmed().len() <= n).then(|| self.padded(n))
    }

    /// The inverse, at the same written size.
    pub fn inverse(&self) -> Permutation {
        let mut images = vec![0; self.images.len()];
        for (point, &image) in (1..).zip(&self.images) {
            images[image - 1] = point;
        }
        Permutation { images }
    }

    /// `self` after `other`.
    pub fn after(&self, other: &Permutation) -> Permutation {
        let n = self.images.len().max(other.images.len());
        let images = (1..=n)
            .map(|point| self.image(other.image(point)))
            .collect();
        Permutation { images }
    }

    /// For each position, how many later entries are smaller.
    pub fn code(&self) -> Vec<usize> {
        // A Fenwick tree counts the entries already passed, by value.
        let mut passed = vec![0; self.images.len() + 1];
        let mut code = Vec::with_capacity(self.images.len());
        for &image in polled(&self.images) {
            let mut smaller = image - 1;
            let mut at = image;
            while at > 0 {
                smaller -= passed[at];
                at &= at - 1;
            }
            code.push(smaller);
            at = image;
            while at < passed.len() {
                passed[at] += 1;
                at += at & at.wrapping_neg();
            }
        }
        code
    }

    /// The number of inversions, which is the Coxeter length.
    pub fn inversions(&self) -> usize {
        count_inversions(&self.images)
    }

    /// The positions, from 1, whose entry is larger than the next.
    pub fn descents(&self) -> Vec<usize> {
        super::descents(&self.images)
    }

    /// The lexicographically first `i1, i2, ...` of least length with `self = s_i1 s_i2 ...`.
    pub fn reduced_word(&self) -> Vec<usize> {
        budget::reserve::<usize>(self.inversions());
        let mut positions = self.inverse().images;
        let mut word = Vec::new();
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
        let mut cells = Vec::new();
        for row in polled(1..=self.images.len()) {
            for column in 1..self.image(row) {
                if inverse.image(column) > row {
                    cells.push(Cell { row, column });
                }
            }
        }
        cells
    }

    /// The cells of the Rothe diagram with none of it just below or just to the right, row by row.
    pub fn essential_set(&self) -> Vec<Cell> {
        let inverse = self.inverse();
        let mut cells = Vec::new();
        for row in polled(self.descents()) {
            for column in self.image(row + 1)..self.image(row) {
                if inverse.image(column) > row && inverse.image(column + 1) <= row {
                    cells.push(Cell { row, column });
                }
            }
        }
        cells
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
        Permutation { images }
    }
}

impl std::ops::Mul for &Permutation {
    type Output = Permutation;

    /// The left one after the right one.
    fn mul(self, other: &Permutation) -> Permutation {
        self.after(other)
    }
}
crate::algebra::operators::by_value!(Permutation: Mul mul);
