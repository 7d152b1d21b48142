//! The transition of Lascoux and Schützenberger, which is Torelli's rule (3.1).
//!
//! Exchange the entry at the last descent of `w` with the last smaller one, which gives `lower`.
//! In Monk's rule for `x_row * X[lower]`, `w` is then the only term with a plus sign. For `1423`
//! the row is 2, `lower` is `1324` and the one pivot is 1: `X[1423] = x2*X[132] + X[312]`.

use super::recurrence::Recurrence;
use crate::combinat::Permutation;

/// `X[w] = x_row * X[lower] + ` the sum of the `X` of `lower` with each pivot and `row` exchanged.
pub(super) struct Transition {
    /// The last descent of `w`, from 1.
    pub row: usize,
    pub lower: Permutation,
    /// The positions before `row` whose exchange with it makes `lower` longer by exactly one,
    /// rising.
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
        let ceiling = images[partner - 1];
        let mut floor = 0;
        let mut pivots = Vec::new();
        for at in (1..row).rev() {
            if (floor..ceiling).contains(&images[at - 1]) {
                floor = images[at - 1];
                pivots.push(at);
            }
        }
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
