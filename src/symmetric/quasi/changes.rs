//! The linear maps among quasisymmetric functions, and to and from the symmetric ones.

use crate::algebra::{Additive, Indexed, LinearMap, Tally};
use crate::budget::{self, polled};
use crate::combinat::{Family, arrangements};

type Terms<V> = Tally<Vec<usize>, V>;

pub(super) enum Change {
    /// From `m` to the monomial basis.
    Rearrange,
    SchurToFundamental,
    /// From the fundamental basis to the monomial one, or back if the signs alternate.
    Refine {
        alternates: bool,
    },
    /// A symmetric function's Schur expansion comes from its fundamental one, by reading each index
    /// as that of a Jacobi-Trudi determinant (Egge, Loehr and Warrington).
    Straighten,
    MonomialAntipode,
    FundamentalAntipode,
}

impl LinearMap for Change {
    fn apply<V: Additive>(&self, terms: Indexed<V>) -> Indexed<V> {
        match *self {
            Change::Rearrange => terms.into_iter().flat_map(rearrange).collect(),
            Change::SchurToFundamental => by_descents(terms),
            Change::Refine { alternates } => by_position(terms, alternates, cut_at),
            Change::Straighten => signed(terms, straighten),
            Change::MonomialAntipode => {
                let reversed = signed(terms, |parts| {
                    Some((parts.iter().rev().copied().collect(), parts.len() % 2 == 1))
                });
                by_position(reversed, false, join_at)
            }
            Change::FundamentalAntipode => signed(terms, |parts| {
                Some((transpose(parts), parts.iter().sum::<usize>() % 2 == 1))
            }),
        }
    }
}

fn rearrange<V: Additive>((parts, count): (Vec<usize>, V)) -> Indexed<V> {
    let orders = arrangements(parts);
    budget::reserve::<[usize; 8]>(orders.count().saturating_usize());
    orders.iter().map(|order| (order, count.clone())).collect()
}

/// Takes each index to at most one other, and says whether with a minus sign.
fn signed<V: Additive>(
    terms: Indexed<V>,
    map: impl Fn(&[usize]) -> Option<(Vec<usize>, bool)>,
) -> Indexed<V> {
    let mut images = Terms::<V>::default();
    for (parts, count) in polled(terms) {
        if let Some((image, negative)) = map(&parts) {
            images.total(&image).add_signed(&count, negative);
        }
    }
    images.finish()
}

/// A sum over any set of cuts or joins is a product of one choice at each position.
fn by_position<V: Additive>(
    mut terms: Indexed<V>,
    negative: bool,
    change: fn(&[usize], usize) -> Option<Vec<usize>>,
) -> Indexed<V> {
    let degree = terms
        .iter()
        .map(|(parts, _)| parts.iter().sum())
        .max()
        .unwrap_or(0);
    for position in 1..degree {
        let mut next = Terms::<V>::default();
        for (parts, count) in polled(terms) {
            if let Some(changed) = change(&parts, position) {
                next.total(&changed).add_signed(&count, negative);
            }
            next.add(parts, &count);
        }
        terms = next.finish();
    }
    terms
}

/// The part that holds the cell before a position, and how many of its cells come before that.
fn locate(parts: &[usize], mut position: usize) -> Option<(usize, usize)> {
    for (at, &part) in parts.iter().enumerate() {
        if position <= part {
            return Some((at, position));
        }
        position -= part;
    }
    None
}

fn cut_at(parts: &[usize], position: usize) -> Option<Vec<usize>> {
    let (at, before) = locate(parts, position)?;
    (before < parts[at]).then(|| {
        [
            &parts[..at],
            &[before, parts[at] - before],
            &parts[at + 1..],
        ]
        .concat()
    })
}

fn join_at(parts: &[usize], position: usize) -> Option<Vec<usize>> {
    let (at, before) = locate(parts, position)?;
    let next = parts.get(at + 1).filter(|_| before == parts[at])?;
    Some([&parts[..at], &[before + next], &parts[at + 2..]].concat())
}

/// The composition with a cut just where the reversed one has none.
fn transpose(parts: &[usize]) -> Vec<usize> {
    let mut transposed: Vec<usize> = Vec::new();
    for &part in parts.iter().rev() {
        let joined = transposed.pop().unwrap_or(0) + 1;
        transposed.push(joined);
        budget::reserve::<usize>(part);
        transposed.extend(std::iter::repeat_n(1, part - 1));
    }
    transposed
}

fn straighten(parts: &[usize]) -> Option<(Vec<usize>, bool)> {
    let mut shape = parts.to_vec();
    let mut negative = false;
    for end in polled(1..shape.len()) {
        for row in (1..=end).rev() {
            let [upper, lower] = [shape[row - 1], shape[row]];
            if upper >= lower {
                break;
            }
            (upper + 1 < lower).then_some(())?;
            shape[row - 1] = lower - 1;
            shape[row] = upper + 1;
            negative = !negative;
        }
    }
    Some((shape, negative))
}

/// Standard tableaux lose their largest entry one at a time, and are merged by what is left, the
/// row of that entry, and the descents so far.
fn by_descents<V: Additive>(shapes: Indexed<V>) -> Indexed<V> {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Emptying {
        shape: Vec<usize>,
        row: usize,
        /// The last first.
        runs: Vec<usize>,
    }
    let start = |(shape, count)| {
        (
            Emptying {
                shape,
                row: usize::MAX,
                runs: Vec::new(),
            },
            count,
        )
    };
    let mut states: Vec<(Emptying, V)> = shapes.into_iter().map(start).collect();
    let mut found = Terms::<V>::default();
    while !states.is_empty() {
        let mut next = Tally::<Emptying, V>::default();
        for (state, count) in polled(states) {
            let shape = &state.shape;
            if shape.is_empty() {
                found.add(state.runs.iter().rev().copied().collect(), &count);
            }
            for row in (0..shape.len()).filter(|&row| shape.get(row + 1) != Some(&shape[row])) {
                let mut smaller = Emptying {
                    row,
                    ..state.clone()
                };
                smaller.shape[row] -= 1;
                smaller.shape.pop_if(|last| *last == 0);
                match smaller.runs.last_mut() {
                    Some(run) if row >= state.row => *run += 1,
                    _ => smaller.runs.push(1),
                }
                next.add(smaller, &count);
            }
        }
        states = next.finish();
    }
    found.finish()
}
