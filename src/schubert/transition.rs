//! The transition of Lascoux and Schützenberger, which is Torelli's rule (3.1).
//!
//! Exchange the entry at the last descent of `w` with the last smaller one, which gives `lower`.
//! In Monk's rule for `x_row * X[lower]`, `w` is then the only term with a plus sign. For `1423`
//! the row is 2, `lower` is `1324` and the one pivot is 1: `X[1423] = x2*X[132] + X[312]`.
//!
//! The double and quantum polynomials have the same rule, with the further terms of their own Monk
//! rules. For Grothendieck polynomials, let `A` be the signed sum over all sets of pivots. Then
//! Lascoux's rule is `GX[w] = GX[lower] - (1 - x_row) A`.

use super::recurrence::Recurrence;
use super::{Factor, Kind, Weight};
use crate::budget::polled;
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

/// How a node's polynomial is made. Its first child is the shorter permutation.
pub(super) struct Step {
    pub row: usize,
    /// The weights of its other children.
    pub weights: Vec<Weight>,
}

/// The identity has no step.
pub(super) type Transitions = Recurrence<Option<Step>>;

impl Transition {
    /// The children after the first.
    fn terms(&self, kind: Kind) -> Vec<(Weight, Permutation)> {
        let Transition { lower, row, .. } = self;
        if kind == Kind::Grothendieck {
            let mut terms = vec![(Weight::ONE, lower.clone())];
            for &pivot in &self.pivots {
                let exchange = |(weight, v): &(Weight, Permutation)| {
                    (weight.negated(), exchanged(v, pivot, *row))
                };
                terms.extend(polled(&terms).map(exchange).collect::<Vec<_>>());
            }
            return terms;
        }
        let mut terms: Vec<_> = self.others().map(|other| (Weight::ONE, other)).collect();
        if kind.has_y() {
            terms.push((
                Weight::of(Factor::Z(lower.image(*row))).negated(),
                lower.clone(),
            ));
        }
        if kind.has_q() {
            quantum_edges(lower.images(), row - 1, |other, weight| {
                terms.push((weight.negated(), exchanged(lower, other + 1, *row)));
            });
        }
        terms
    }
}

/// The quantum terms of Monk's rule at a position from 0: the other positions whose entry is out of
/// order with its own, with every entry between them in between.
#[inline]
pub(super) fn quantum_edges(
    entries: &[usize],
    position: usize,
    mut found: impl FnMut(usize, Weight),
) {
    let own = entries[position];
    let mut highest = own;
    for other in (0..position)
        .rev()
        .take_while(|&other| entries[other] > own)
    {
        if entries[other] > highest {
            highest = entries[other];
            found(
                other,
                Weight::of(Factor::Q {
                    after: other,
                    last: position,
                })
                .negated(),
            );
        }
    }
    let mut lowest = own;
    for other in (position + 1..entries.len()).take_while(|&other| entries[other] < own) {
        if entries[other] < lowest {
            lowest = entries[other];
            found(
                other,
                Weight::of(Factor::Q {
                    after: position,
                    last: other,
                }),
            );
        }
    }
}

fn rule(w: &Permutation, kind: Kind) -> (Option<Step>, Vec<Permutation>) {
    let Some(transition) = Transition::of(w) else {
        return (None, Vec::new());
    };
    let (weights, mut children): (Vec<_>, Vec<_>) = transition.terms(kind).into_iter().unzip();
    children.insert(0, transition.lower);
    (
        Some(Step {
            row: transition.row,
            weights,
        }),
        children,
    )
}

pub(super) fn transitions(w: &Permutation, kind: Kind) -> Transitions {
    Recurrence::unfold(w, |w| rule(w, kind))
}

/// `None` if there are more than `most` steps.
pub(super) fn transitions_within(w: &Permutation, kind: Kind, most: usize) -> Option<Transitions> {
    Recurrence::unfold_within(w, most, |w| rule(w, kind))
}
