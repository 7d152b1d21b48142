//! Stanley symmetric functions and reduced words.

use super::recurrence::Recurrence;
use super::transition::Transition;
use crate::algebra::{Combination, Integer, IntegerSum};
use crate::combinat::tree::{Leaves, Tree};
use crate::combinat::{Family, Partition, Permutation, SkewShape};
use crate::symmetric::{Basis, SymmetricFunction};

/// The Stanley symmetric function, in the Schur basis.
pub fn stanley(w: &Permutation) -> SymmetricFunction {
    SymmetricFunction::new(Basis::Schur, Combination::from_terms(shapes(w)))
}

/// `w` with exactly one leading fixed point. The function does not see them, and one is enough for a pivot.
fn normalised(w: &Permutation) -> Permutation {
    let fixed = w
        .trimmed()
        .iter()
        .zip(1..)
        .take_while(|&(&image, point)| image == point)
        .count();
    let moved = w.trimmed()[fixed..].iter().map(|image| image + 1 - fixed);
    Permutation::from_images(std::iter::once(1).chain(moved).collect())
}

/// The leaves of the tree of Lascoux and Schützenberger, with equal subtrees merged. A shape may repeat.
fn shapes(w: &Permutation) -> IntegerSum<Partition> {
    let tree = Recurrence::unfold(&normalised(w), |w| {
        // A vexillary permutation, one whose code is conjugate to its inverse's, has a single Schur function.
        let shape = Partition::sorted(w.code());
        match Transition::of(w)
            .filter(|_| shape.conjugate() != Partition::sorted(w.inverse().code()))
        {
            Some(step) => (
                None,
                step.others().map(|other| normalised(&other)).collect(),
            ),
            None => (Some(shape), Vec::new()),
        }
    });
    let (mut paths, mut leaves) = (vec![Integer::ZERO; tree.nodes.len() - 1], Vec::new());
    paths.push(Integer::ONE);
    for node in crate::budget::polled(tree.nodes).rev() {
        let count = paths.pop().unwrap_or_default();
        node.children
            .iter()
            .for_each(|&child| paths[child] += &count);
        leaves.extend(node.step.map(|shape| (shape, count)));
    }
    leaves
}

/// The words `i1, i2, ...` of least length with `w = s_i1 s_i2 ...`, in lexicographic order.
pub fn reduced_words(w: &Permutation) -> impl Family<Item = Vec<usize>> + use<> {
    Leaves(ReducedWords(w.inverse().trimmed().to_vec()))
}

/// A node is the inverse of the permutation that is still to be spelt.
struct ReducedWords(Vec<usize>);

impl Tree for ReducedWords {
    type Node = Vec<usize>;
    type Item = Vec<usize>;
    const WORDS_ARE_ITEMS: bool = true;

    fn root(&self) -> Option<Vec<usize>> {
        Some(self.0.clone())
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

    /// By Edelman and Greene, each Schur function stands for as many words as its shape has standard tableaux.
    fn leaves(&self, inverse: &Vec<usize>) -> Integer {
        let shapes = shapes(&Permutation::from_images(inverse.clone()));
        shapes
            .into_iter()
            .map(|(shape, count)| SkewShape::from(shape).count_standard() * count)
            .sum()
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn encode(&self, word: &Vec<usize>) -> Option<Vec<usize>> {
        Some(word.clone())
    }
}
