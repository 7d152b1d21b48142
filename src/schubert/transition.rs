//! The transition of Lascoux and Schützenberger, which is Torelli's rule (3.1).

use super::recurrence::Recurrence;
use crate::combinat::Permutation;

/// `X[w] = x_row * X[lower] + ` the sum of the `X` of `lower` with each pivot and `row` exchanged.
pub(super) struct Transition {
    /// The last descent of `w`, from 1.
    pub row: usize,
    pub lower: Permutation,
    /// The positions before `row` whose exchange with it makes `lower` longer by exactly one, rising.
    pub pivots: Vec<usize>,
}

/// `w` with the entries at two positions, from 1, exchanged.
pub(super) fn exchanged(w: &Permutation, i: usize, j: usize) -> Permutation {
    let mut images = w.padded(w.images().len().max(i).max(j));
    images.swap(i - 1, j - 1);
    Permutation::from_images(images)
}

impl Transition {
    /// `None` for the identity.
    pub fn of(w: &Permutation) -> Option<Transition> {
        let images = w.images();
        let row = images.windows(2).rposition(|pair| pair[0] > pair[1])? + 1;
        let partner = images.iter().rposition(|&image| image < images[row - 1])? + 1;
        let (ceiling, mut floor) = (images[partner - 1], 0);
        let covered = |&at: &usize| {
            let between = floor < images[at - 1] && images[at - 1] < ceiling;
            floor = if between { images[at - 1] } else { floor };
            between
        };
        let mut pivots: Vec<usize> = (1..row).rev().filter(covered).collect();
        pivots.reverse();
        Some(Transition {
            row,
            lower: exchanged(w, row, partner),
            pivots,
        })
    }

    /// The permutations of the same length as `w` on the right-hand side.
    pub fn others(&self) -> impl Iterator<Item = Permutation> {
        self.pivots
            .iter()
            .map(|&pivot| exchanged(&self.lower, pivot, self.row))
    }
}

/// Each node has its row, or none at the identity. Its first child is the shorter permutation.
pub(super) type Transitions = Recurrence<Option<usize>>;

fn rule(w: &Permutation) -> (Option<usize>, Vec<Permutation>) {
    match Transition::of(w) {
        Some(step) => (
            Some(step.row),
            std::iter::once(step.lower.clone())
                .chain(step.others())
                .collect(),
        ),
        None => (None, Vec::new()),
    }
}

pub(super) fn transitions(w: &Permutation) -> Transitions {
    Recurrence::unfold(w, rule)
}

/// `None` if there are more than `most` steps.
pub(super) fn transitions_within(w: &Permutation, most: usize) -> Option<Transitions> {
    Recurrence::unfold_within(w, most, rule)
}
