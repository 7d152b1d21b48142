//! Stanley symmetric functions.

use super::recurrence::Recurrence;
use super::transition::Transition;
use crate::algebra::{Combination, Integer, IntegerSum};
use crate::budget::polled;
use crate::combinat::{Partition, Permutation};
use crate::symmetric::{Basis, SymmetricFunction};

/// The Stanley symmetric function, in the Schur basis.
pub fn stanley(w: &Permutation) -> SymmetricFunction {
    SymmetricFunction::new(Basis::Schur, Combination::from_terms(shapes(w)))
}

/// `w` with exactly one leading fixed point. The function does not see them, and one is enough for
/// a pivot.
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

/// The leaves of the tree of Lascoux and Schützenberger, with equal subtrees merged. A shape may
/// repeat.
pub(super) fn shapes(w: &Permutation) -> IntegerSum<Partition> {
    let tree = Recurrence::unfold(&normalised(w), |w| {
        // A vexillary permutation, whose code is conjugate to its inverse's, is one Schur function.
        let shape = Partition::sorted(w.code());
        let vexillary = shape.conjugate() == Partition::sorted(w.inverse().code());
        if !vexillary && let Some(step) = Transition::of(w) {
            return (
                None,
                step.others().map(|other| normalised(&other)).collect(),
            );
        }
        (Some(shape), Vec::new())
    });
    // The number of paths from the root, which is last, to each node.
    let mut paths = vec![Integer::ZERO; tree.nodes.len() - 1];
    paths.push(Integer::ONE);
    let mut leaves = Vec::new();
    for node in polled(tree.nodes).rev() {
        let count = paths.pop().unwrap_or_default();
        for &child in &node.children {
            paths[child] += &count;
        }
        if let Some(shape) = node.step {
            leaves.push((shape, count));
        }
    }
    leaves
}
