//! Permutations that avoid 2143, whose Schubert polynomials are flagged Schur polynomials.

use crate::algebra::numbers::choose;
use crate::algebra::{Integer, integer_determinant};
use crate::budget::Map;

/// Buffers for testing many permutations.
#[derive(Default)]
pub(super) struct Tester {
    stack: Vec<usize>,
    threes: Vec<usize>,
}

impl Tester {
    /// The pattern is there if some prefix has an inversion wholly below one in the rest.
    pub fn is_vexillary(&mut self, images: &[usize]) -> bool {
        // From the right: the largest entry so far that has a larger one before it.
        self.stack.clear();
        self.threes.clear();
        let mut three = 0;
        for &image in images.iter().rev() {
            self.threes.push(three);
            while let Some(smaller) = self.stack.pop_if(|later| *later < image) {
                three = three.max(smaller);
            }
            self.stack.push(image);
        }
        // From the left: the least that has a smaller one after it.
        self.stack.clear();
        let mut two = usize::MAX;
        for (&image, &three) in images.iter().zip(self.threes.iter().rev()) {
            while let Some(larger) = self.stack.pop_if(|earlier| *earlier > image) {
                two = two.min(larger);
            }
            if two < three {
                return false;
            }
            self.stack.push(image);
        }
        true
    }
}

/// Counts pipe dreams by the determinant of Wachs, and keeps its entries.
#[derive(Default)]
pub(super) struct Counter {
    /// The number of monomials, by variables and degree.
    monomials: Map<[usize; 2], Integer>,
}

impl Counter {
    /// Takes the code of a vexillary permutation.
    pub fn pipe_dreams(&mut self, code: &[usize]) -> Integer {
        let mut shape: Vec<usize> = code.iter().copied().filter(|&entry| entry > 0).collect();
        let mut flags: Vec<usize> = shape
            .iter()
            .filter_map(|part| Some(code.iter().rposition(|entry| entry >= part)? + 1))
            .collect();
        shape.sort_unstable_by(|a, b| b.cmp(a));
        flags.sort_unstable();
        let size = shape.len();
        let entry = |(row, column): (usize, usize)| {
            let degree = (shape[row] + column).checked_sub(row)?;
            let known = self.monomials.entry([flags[row], degree]);
            Some(
                known
                    .or_insert_with(|| choose(flags[row] + degree - 1, degree))
                    .clone(),
            )
        };
        let entries: Vec<_> = itertools::iproduct!(0..size, 0..size).map(entry).collect();
        integer_determinant(size, |row, column| {
            entries[row * size + column].clone().unwrap_or_default()
        })
    }
}
