//! The transition of Lascoux and Schützenberger, which is Torelli's rule (3.1).
//!
//! Exchange the entry at the last descent of `w` with the last smaller one, which gives `lower`.
//! In Monk's rule for `x_row * X[lower]`, `w` is then the only term with a plus sign. For `1423`
//! the row is 2, `lower` is `1324` and the one pivot is 1: `X[1423] = x2*X[132] + X[312]`.
//!
//! The double and quantum polynomials have the same rule, with the further terms of their own Monk
//! rules. For Grothendieck polynomials, let `A` be the signed sum over all sets of pivots. Then
//! Lascoux's rule is `GX[w] = GX[lower] - (1 - x_row) A`.
//!
//! The exchange removes a corner of the diagram of `w`: a cell with no other weakly below and to the
//! right of it. Monk's rule has one plus sign at any corner, and products gain by the choice.

use smallvec::SmallVec;

use super::recurrence::Recurrence;
use super::{Factor, Kind, Weight};
use crate::budget::polled;
use crate::combinat::Permutation;

/// `X[w] = x_row * X[lower] + ` the sum of the `X` of `lower` with each pivot and `row` exchanged.
pub(super) struct Transition {
    /// That of the corner, from 1.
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

/// A corner of a diagram. Exchanging the entries at `row` and `partner`, from 1, removes it.
#[derive(Clone, Copy)]
struct Corner {
    row: usize,
    partner: usize,
}

/// From the lowest to the rightmost.
fn corners(images: &[usize]) -> SmallVec<[Corner; 8]> {
    let mut corners = SmallVec::new();
    let mut last_column = 0;
    // The later positions whose entries pass that column. Their entries rise, and the least is on top.
    let mut beyond = SmallVec::<[usize; 16]>::new();
    for (at, &image) in images.iter().enumerate().rev() {
        if image < last_column {
            continue;
        }
        let larger = beyond.partition_point(|&later| images[later] > image);
        if let Some(&partner) = beyond.get(larger) {
            last_column = images[partner];
            corners.push(Corner {
                row: at + 1,
                partner: partner + 1,
            });
        }
        beyond.truncate(larger);
        beyond.push(at);
    }
    corners
}

/// Which corner is removed first.
#[derive(Clone, Copy)]
pub(super) enum Sweep {
    Lowest,
    Rightmost,
}

impl Sweep {
    /// Those that differ for a kind. The first is the better on most random products.
    pub fn all(kind: Kind) -> &'static [Sweep] {
        match kind {
            Kind::Grothendieck => &[Sweep::Lowest],
            _ => &[Sweep::Rightmost, Sweep::Lowest],
        }
    }
}

impl Transition {
    /// At the lowest corner. `None` for the identity.
    pub fn of(w: &Permutation) -> Option<Transition> {
        let images = w.images();
        let row = images.windows(2).rposition(|pair| pair[0] > pair[1])? + 1;
        let partner = images.iter().rposition(|&image| image < images[row - 1])? + 1;
        Some(Transition::at(w, Corner { row, partner }))
    }

    /// At the sweep's first corner outside a partition in the top left, while there is one.
    fn sparing(w: &Permutation, partition: &[usize], sweep: Sweep) -> Option<Transition> {
        let images = w.images();
        let mut corners = corners(images);
        if let Sweep::Lowest = sweep {
            corners.reverse();
        }
        let is_outside = |corner: &&Corner| {
            let part = partition.get(corner.row - 1);
            part.is_none_or(|&part| images[corner.partner - 1] > part)
        };
        let corner = corners.iter().rfind(is_outside).or(corners.last())?;
        Some(Transition::at(w, *corner))
    }

    fn at(w: &Permutation, Corner { row, partner }: Corner) -> Transition {
        let images = w.images();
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
        Transition {
            row,
            lower: exchanged(w, row, partner),
            pivots,
        }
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

fn rule(transition: Option<Transition>, kind: Kind) -> (Option<Step>, Vec<Permutation>) {
    let Some(transition) = transition else {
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
    Recurrence::unfold(w, |w| rule(Transition::of(w), kind))
}

/// For a product. `None` if there are more than `most` steps.
///
/// The cells that hang together with the top left one stand for a monomial that divides `X[w]`.
/// Removing them last multiplies by it once, and not in each branch.
pub(super) fn transitions_within(
    w: &Permutation,
    kind: Kind,
    sweep: Sweep,
    most: usize,
) -> Option<Transitions> {
    let narrow = |least: &mut usize, &image: &usize| {
        *least = (image - 1).min(*least);
        (*least > 0).then_some(*least)
    };
    let dominant: Vec<usize> = w.images().iter().scan(usize::MAX, narrow).collect();
    let transition = |w: &Permutation| match kind {
        // Lascoux's rule is for the last descent.
        Kind::Grothendieck => Transition::of(w),
        _ => Transition::sparing(w, &dominant, sweep),
    };
    Recurrence::unfold_within(w, most, |w| rule(transition(w), kind))
}
