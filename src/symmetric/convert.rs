//! Changes of basis. Each is a sequence of strip or hook steps on a whole sum; no matrix is built
//! or inverted.
//!
//! A table of pending work maps what is still to be applied to the sum that it is to be applied to.
//! The longest work goes first, so all that ends alike is added up before it is done. For
//! `h[3,2] + h[3,1,1]`, the strips of 2 and of 1, 1 make `2*s[2] + s[1,1]`, which gets one strip of
//! 3.

use std::collections::BTreeMap;

use super::product::monomial;
use super::{Basis, Sum, generators};
use crate::algebra::{Integer, IntegerSum, Rational, Scalar, Tally};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::combinat::young_lattice::steps::{self, Emit, Step};

/// Shapes, as their parts, with integer coefficients.
pub(super) type Shapes = IntegerSum<Vec<usize>>;

pub(super) fn convert(sum: &Sum, from: Basis, to: Basis) -> Sum {
    use Basis::{Elementary, Homogeneous, Monomial, PowerSum, Schur};
    // A scalar is written alike in every basis.
    if sum.as_scalar().is_some() {
        return sum.clone();
    }
    match (from, to) {
        (Schur, Schur)
        | (Monomial, Monomial)
        | (Elementary, Elementary)
        | (Homogeneous, Homogeneous)
        | (PowerSum, PowerSum) => sum.clone(),
        (Homogeneous, Schur) => linear(sum, |terms| assemble(terms, steps::add_strips)),
        (PowerSum, Schur) => linear(sum, |terms| assemble(terms, steps::add_rim_hooks)),
        (Elementary, Schur) => conjugate(&convert(sum, Homogeneous, Schur)),
        (Monomial, Schur) => monomial_to_schur(sum, usize::MAX),
        (Schur, Homogeneous) => linear(sum, |terms| schur_to_homogeneous(terms, usize::MAX)),
        (Schur, Elementary) => schur_to_elementary(sum, usize::MAX),
        (Schur, Monomial) => linear(sum, |terms| project(terms, steps::remove_strips)),
        (Schur, PowerSum) => schur_to_power_sums(sum),
        (PowerSum, Monomial) => linear(sum, |terms| assemble(terms, monomial::times_power_sum)),
        (Monomial, Elementary | Homogeneous | PowerSum) | (Elementary | Homogeneous, Monomial) => {
            convert(&convert(sum, from, Schur), Schur, to)
        }
        (Homogeneous, PowerSum) => generators::convert(sum, generators::h_in_p),
        (Elementary, PowerSum) => generators::convert(sum, generators::e_in_p),
        (PowerSum, Homogeneous) => generators::convert(sum, generators::p_in_h),
        (PowerSum, Elementary) => generators::convert(sum, generators::p_in_e),
        (Elementary, Homogeneous) | (Homogeneous, Elementary) => {
            generators::convert(sum, generators::e_in_h)
        }
    }
}

fn schur_to_power_sums(sum: &Sum) -> Sum {
    let characters = linear(sum, |terms| project(terms, steps::remove_rim_hooks));
    Sum::from_terms(characters.terms().map(|(cycles, value)| {
        let share = Rational::over(Integer::ONE, &cycles.centralizer());
        (cycles, value * Scalar::from(share))
    }))
}

/// Schur functions in the elementary basis, without the terms that have a part above `largest`.
pub(super) fn schur_to_elementary(sum: &Sum, largest: usize) -> Sum {
    linear(&conjugate(sum), |terms| {
        schur_to_homogeneous(terms, largest)
    })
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

/// Multiplies out products of generators, each of which acts by `step`. This is Horner's scheme:
/// indices that share their larger parts are added up before those parts are applied.
fn assemble(products: Shapes, step: impl Fn(&[usize], usize, Emit)) -> Shapes {
    let mut pending = BTreeMap::<Vec<usize>, Tally<Vec<usize>>>::new();
    for (parts, count) in polled(products) {
        pending.entry(parts).or_default().add(Vec::new(), &count);
    }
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

/// The transpose of [`assemble`]: for each partition, the coefficient left when `step` has removed
/// its parts.
fn project(shapes: Shapes, step: Step) -> Shapes {
    /// What is left after the parts removed so far, and the next part to try on it.
    struct Level {
        left: Shapes,
        part: usize,
    }
    let longest_hook = |shapes: &Shapes| {
        let hooks = shapes
            .iter()
            .filter_map(|(shape, _)| Some(shape.first()? + shape.len() - 1));
        hooks.max().unwrap_or(0)
    };
    let constant = |shapes: &Shapes| {
        let (_, count) = shapes.iter().find(|(shape, _)| shape.is_empty())?;
        Some(count.clone())
    };
    let mut removed = Vec::new();
    let mut found = Shapes::new();
    found.extend(constant(&shapes).map(|count| (Vec::new(), count)));
    let mut levels = vec![Level {
        part: longest_hook(&shapes),
        left: shapes,
    }];
    while let Some(level) = levels.last_mut() {
        let part = level.part;
        if part == 0 {
            levels.pop();
            removed.pop();
            continue;
        }
        level.part -= 1;
        let mut next = Tally::default();
        apply(
            &level.left,
            |shape, emit| step(shape, part, emit),
            &mut next,
        );
        let left = next.finish();
        removed.push(part);
        found.extend(constant(&left).map(|count| (removed.clone(), count)));
        levels.push(Level {
            part: longest_hook(&left).min(part),
            left,
        });
    }
    found
}

/// Expands Jacobi-Trudi determinants one column at a time, the largest shapes first so that equal
/// minors merge. Terms with a part above `largest` are left out.
fn schur_to_homogeneous(shapes: Shapes, largest: usize) -> Shapes {
    let mut pending = BTreeMap::<(usize, Vec<usize>), Tally<Vec<usize>>>::new();
    let graded = |shape: &[usize]| (shape.iter().sum(), shape.to_vec());
    for (shape, count) in polled(shapes) {
        pending
            .entry(graded(&shape))
            .or_default()
            .add(Vec::new(), &count);
    }
    while let Some(((size, shape), factors)) = pending.pop_last() {
        let factors = factors.finish();
        if size == 0 {
            return factors;
        }
        steps::remove_special_hooks(&shape, |hook, minor, negative| {
            if hook > largest {
                return;
            }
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
        for (parts, count) in polled(monomials) {
            pending
                .entry((parts.len(), parts))
                .or_default()
                .add(Vec::new(), &count);
        }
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
