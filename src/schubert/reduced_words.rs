//! The reduced words of a permutation.

use super::stanley::shapes;
use crate::algebra::Integer;
use crate::combinat::family::tree::{Leaves, Tree};
use crate::combinat::{Family, Partition, Permutation, SkewShape};

/// The words `i1, i2, ...` of least length with `w = s_i1 s_i2 ...`, in lexicographic order.
pub fn reduced_words(w: &Permutation) -> impl Family<Item = Vec<usize>> + use<> {
    let inverse = w.inverse().trimmed().to_vec();
    Leaves::of(ReducedWords { inverse })
}

/// A node is the inverse of the permutation that is still to be spelt.
struct ReducedWords {
    inverse: Vec<usize>,
}

impl Tree for ReducedWords {
    type Node = Vec<usize>;
    type Item = Vec<usize>;
    const WORDS_ARE_ITEMS: bool = true;

    fn root(&self) -> Option<Vec<usize>> {
        Some(self.inverse.clone())
    }

    fn is_leaf(&self, inverse: &Vec<usize>) -> bool {
        inverse.is_sorted()
    }

    fn child(&self, inverse: &Vec<usize>, index: usize) -> Option<(usize, Vec<usize>)> {
        let letter = (1..inverse.len())
            .filter(|&i| inverse[i - 1] > inverse[i])
            .nth(index)?;
        let mut rest = inverse.clone();
        rest.swap(letter - 1, letter);
        Some((letter, rest))
    }

    /// By Edelman and Greene, each Schur function of the Stanley function stands for as many words
    /// as its shape has standard tableaux.
    fn leaves(&self, inverse: &Vec<usize>) -> Integer {
        let shapes = shapes(&Permutation::from_images(inverse.clone()));
        shapes
            .iter()
            .map(|(parts, count)| {
                SkewShape::from(Partition::from_decreasing(parts.to_vec())).count_standard() * count
            })
            .sum()
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn encode(&self, word: &Vec<usize>) -> Option<Vec<usize>> {
        Some(word.clone())
    }
}
