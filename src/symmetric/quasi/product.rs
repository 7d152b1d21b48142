//! Products of quasisymmetric functions, as shuffles in which equal beginnings are merged.

use super::{Composition, QuasiBasis};
use crate::algebra::{Combination, Integer, IntegerSum, Tally};
use crate::budget::polled;

/// The start of a shuffle.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Shuffle {
    /// How much of each factor it has used.
    used: [usize; 2],
    /// For fundamental functions, the factor that its last letter came from.
    last: usize,
    parts: Vec<usize>,
}

/// The next part comes from either index, or is the sum of one from each.
fn next_parts(factors: [&[usize]; 2], start: &Shuffle, mut found: impl FnMut(Shuffle)) {
    for takes in [[1, 0], [0, 1], [1, 1]] {
        let used = [0, 1].map(|side| start.used[side] + takes[side]);
        let taken = |side: usize| {
            Some(
                factors[side]
                    .get(start.used[side]..used[side])?
                    .iter()
                    .sum::<usize>(),
            )
        };
        if let Some((a, b)) = taken(0).zip(taken(1)) {
            found(Shuffle {
                used,
                last: 0,
                parts: [&start.parts[..], &[a + b]].concat(),
            });
        }
    }
}

/// The indices are the runs of two words, and the second has the larger letters. `starts_run` says
/// for each letter whether it follows a descent.
fn next_letters(starts_run: &[Vec<bool>; 2], start: &Shuffle, mut found: impl FnMut(Shuffle)) {
    for side in [0, 1] {
        let Some(&follows_descent) = starts_run[side].get(start.used[side]) else {
            continue;
        };
        let falls = if side == start.last {
            follows_descent
        } else {
            side == 0
        };
        let mut longer = Shuffle {
            last: side,
            ..start.clone()
        };
        longer.used[side] += 1;
        match longer.parts.last_mut() {
            Some(run) if !falls => *run += 1,
            _ => longer.parts.push(1),
        }
        found(longer);
    }
}

pub(super) fn multiply_sums(
    basis: QuasiBasis,
    a: &IntegerSum<Composition>,
    b: &IntegerSum<Composition>,
) -> Combination<Composition> {
    let mut product = Tally::<Vec<usize>>::default();
    for ((left, left_count), (right, right_count)) in itertools::iproduct!(a, b) {
        let factors = [&left.parts[..], &right.parts[..]];
        let letters = |parts: &[usize]| {
            polled(parts)
                .flat_map(|&part| (0..part).map(|at| at == 0))
                .collect()
        };
        let starts_run = if basis == QuasiBasis::Fundamental {
            factors.map(letters)
        } else {
            Default::default()
        };
        let mut shuffles: IntegerSum<Shuffle> =
            vec![(Shuffle::default(), left_count * right_count)];
        while !shuffles.is_empty() {
            let mut longer = Tally::<Shuffle, Integer>::default();
            for (start, count) in polled(shuffles) {
                let mut is_complete = true;
                let found = |next| {
                    is_complete = false;
                    longer.add(next, &count);
                };
                match basis {
                    QuasiBasis::Monomial => next_parts(factors, &start, found),
                    QuasiBasis::Fundamental => next_letters(&starts_run, &start, found),
                }
                if is_complete {
                    product.add(start.parts, &count);
                }
            }
            shuffles = longer.finish();
        }
    }
    Combination::of_indexed(product.finish(), |_, count| count.into())
}
