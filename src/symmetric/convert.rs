//! Changes of basis. Each is a sequence of strip or hook steps on a whole sum; no matrix is built or inverted.

use std::collections::BTreeMap;

use super::{Basis, Sum, monomial, multiplicative};
use crate::algebra::{Integer, IntegerSum, Rational, Tally};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::combinat::steps::{self, Emit, Step};

/// Shapes, as their parts, with integer coefficients.
pub(super) type Shapes = IntegerSum<Vec<usize>>;

pub(super) fn convert(sum: &Sum, from: Basis, to: Basis) -> Sum {
    use Basis::{Elementary, Homogeneous, Monomial, PowerSum, Schur};
    match (from, to) {
        _ if from == to => sum.clone(),
        (Homogeneous, Schur) => linear(sum, |terms| assemble(terms, steps::add_strips)),
        (PowerSum, Schur) => linear(sum, |terms| assemble(terms, steps::add_rim_hooks)),
        (Elementary, Schur) => conjugate(&convert(sum, Homogeneous, Schur)),
        (Monomial, Schur) => monomial_to_schur(sum, usize::MAX),
        (Schur, Homogeneous) => linear(sum, schur_to_homogeneous),
        (Schur, Elementary) => convert(&conjugate(sum), Schur, Homogeneous),
        (Schur, Monomial) => linear(sum, |terms| project(terms, steps::remove_strips)),
        (Schur, PowerSum) => {
            let characters = linear(sum, |terms| project(terms, steps::remove_rim_hooks));
            Sum::from_terms(characters.terms().map(|(cycles, value)| {
                let share = Rational::over(Integer::ONE, &cycles.centraliser_order());
                (cycles, &value * &share.into())
            }))
        }
        (PowerSum, Monomial) => linear(sum, |terms| assemble(terms, monomial::times_power_sum)),
        (Monomial, _) | (_, Monomial) => convert(&convert(sum, from, Schur), Schur, to),
        _ => multiplicative::substitute(sum, |n| multiplicative::generator(from, n, to)),
    }
}

/// Power sums in the Schur basis, without the shapes that have more rows or columns than these.
pub(super) fn power_sums_to_schur_within(sum: &Sum, rows: usize, columns: usize) -> Sum {
    let step = |shape: &[usize], cells: usize, emit: Emit| {
        steps::add_rim_hooks_to_fit(shape, cells, rows, &mut |parts, negative| {
            if parts[0] <= columns {
                emit(parts, negative);
            }
        });
    };
    linear(sum, |terms| assemble(terms, step))
}

pub(super) fn conjugate(sum: &Sum) -> Sum {
    Sum::from_terms(
        sum.terms()
            .map(|(shape, coefficient)| (shape.conjugate(), coefficient)),
    )
}

fn linear(sum: &Sum, map: impl Fn(Shapes) -> Shapes) -> Sum {
    sum.map_linear(|terms| {
        let image = map(terms
            .into_iter()
            .map(|(shape, count)| (shape.into_parts(), count))
            .collect());
        Sum::from_terms(
            image
                .into_iter()
                .map(|(parts, count)| (Partition::from_decreasing(parts), count)),
        )
    })
}

/// Adds to `total` what one step makes of each shape.
pub(super) fn apply(shapes: &Shapes, step: impl Fn(&[usize], Emit), total: &mut Tally<Vec<usize>>) {
    for (shape, count) in polled(shapes) {
        let negated = -count;
        step(shape, &mut |next, negative| {
            total.add_slice(next, if negative { &negated } else { count })
        });
    }
}

/// Multiplies out products of generators, each of which acts by `step`. This is Horner's scheme: indices that
/// share their larger parts are added up before those parts are applied.
fn assemble(products: Shapes, step: impl Fn(&[usize], usize, Emit)) -> Shapes {
    let mut pending = BTreeMap::<Vec<usize>, Tally<Vec<usize>>>::new();
    polled(products)
        .for_each(|(parts, count)| pending.entry(parts).or_default().add(Vec::new(), &count));
    while let Some((mut parts, sum)) = pending.pop_last() {
        let Some(part) = parts.pop() else {
            return sum.finish();
        };
        apply(
            &sum.finish(),
            |shape, emit| step(shape, part, emit),
            pending.entry(parts).or_default(),
        );
    }
    Vec::new()
}

/// The transpose of [`assemble`]: for each partition, the coefficient left when `step` has removed its parts.
fn project(shapes: Shapes, step: Step) -> Shapes {
    let longest_hook = |shapes: &Shapes| {
        shapes
            .iter()
            .map(|(s, _)| s.first().map_or(0, |top| top + s.len() - 1))
            .max()
    };
    let (mut found, mut removed) = (Vec::new(), Vec::new());
    // For each length of `removed`: the sum that is left, and the next part to try.
    let mut stack = Vec::new();
    let mut entering = Some(shapes);
    loop {
        if let Some(left) = entering.take() {
            found.extend(
                left.iter()
                    .filter(|term| term.0.is_empty())
                    .map(|term| (removed.clone(), term.1.clone())),
            );
            let largest = longest_hook(&left)
                .unwrap_or(0)
                .min(removed.last().copied().unwrap_or(usize::MAX));
            stack.push((left, largest));
        }
        let Some((left, part)) = stack.last_mut() else {
            return found;
        };
        if *part == 0 {
            stack.pop();
            removed.pop();
            continue;
        }
        let mut next = Tally::default();
        apply(left, |shape, emit| step(shape, *part, emit), &mut next);
        entering = Some(next.finish());
        removed.push(*part);
        *part -= 1;
    }
}

/// Expands Jacobi-Trudi determinants one column at a time, the largest shapes first so that equal minors merge.
fn schur_to_homogeneous(shapes: Shapes) -> Shapes {
    let mut pending = BTreeMap::<(usize, Vec<usize>), Tally<Vec<usize>>>::new();
    let graded = |shape: &[usize]| (shape.iter().sum(), shape.to_vec());
    polled(shapes).for_each(|(shape, count)| {
        pending
            .entry(graded(&shape))
            .or_default()
            .add(Vec::new(), &count)
    });
    while let Some(((size, shape), factors)) = pending.pop_last() {
        let factors = factors.finish();
        if size == 0 {
            return factors;
        }
        steps::remove_special_hooks(&shape, |hook, minor, negative| {
            let with_hook = |parts: &[usize], emit: Emit| {
                let (larger, smaller) = parts.split_at(parts.partition_point(|&part| part >= hook));
                emit(&[larger, &[hook], smaller].concat(), negative);
            };
            apply(
                &factors,
                with_hook,
                pending.entry(graded(minor)).or_default(),
            );
        });
    }
    Vec::new()
}

/// The transpose of [`schur_to_homogeneous`], keeping only the shapes of at most `most_rows` rows.
pub(super) fn monomial_to_schur(sum: &Sum, most_rows: usize) -> Sum {
    linear(sum, |monomials| {
        let mut pending = BTreeMap::<(usize, Vec<usize>), Tally<Vec<usize>>>::new();
        polled(monomials).for_each(|(parts, count)| {
            pending
                .entry((parts.len(), parts))
                .or_default()
                .add(Vec::new(), &count)
        });
        while let Some(((unused, parts), shapes)) = pending.pop_last() {
            let mut shapes = shapes.finish();
            shapes.retain(|(shape, _)| shape.len() <= most_rows);
            if unused == 0 {
                return shapes;
            }
            for at in (0..unused).filter(|&at| at == 0 || parts[at] != parts[at - 1]) {
                let rest = (unused - 1, [&parts[..at], &parts[at + 1..]].concat());
                apply(
                    &shapes,
                    |shape, emit| steps::add_special_hooks(shape, parts[at], emit),
                    pending.entry(rest).or_default(),
                );
            }
        }
        Vec::new()
    })
}
