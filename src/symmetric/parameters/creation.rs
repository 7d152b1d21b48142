//! Hall-Littlewood `Q` and Schur's `Q` in Schur functions, by Jing's creation operators.
//!
//! A part `m` is put in front of an index by the sum over `k` of `(-t)^k e[k]` times Bernstein's
//! operator for `m - k`. Only shapes with a small Durfee square are met, so for a few long rows this
//! is far less work than listing the monomials or the power sums.

use super::hall_littlewood::in_t;
use super::{Deformation, Family, Form, cache};
use crate::algebra::{FractionTerms, Indexed, Row, Tally};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::combinat::young_lattice::steps;
use crate::symmetric::Sum;

/// Bernstein's operator: a row goes on top of a shape, and if it is too short it sinks, as in a
/// Jacobi-Trudi determinant. Writes the shape, and says whether its sign is negative.
pub(super) fn put_row_on_top(
    mut length: isize,
    shape: &[usize],
    parts: &mut Vec<usize>,
) -> Option<bool> {
    parts.clear();
    let mut below = shape;
    while let [next, rest @ ..] = below
        && length + 1 < *next as isize
    {
        parts.push(next - 1);
        length += 1;
        below = rest;
    }
    let length = usize::try_from(length).ok()?;
    (below.first() != Some(&(length + 1))).then_some(())?;
    let negative = parts.len() % 2 == 1;
    parts.push(length);
    parts.extend(below);
    parts.truncate(parts.partition_point(|&part| part > 0));
    Some(negative)
}

fn conjugate(parts: &[usize]) -> Vec<usize> {
    Partition::from_decreasing(parts.to_vec())
        .conjugate()
        .into_parts()
}

#[derive(Clone, Copy)]
enum Parameter {
    T,
    MinusOne,
}

fn put_in_front(part: usize, terms: &Indexed<Row>, parameter: Parameter) -> Indexed<Row> {
    // By conjugates, on which `e[k]` adds a horizontal strip.
    let mut grown = Tally::<Vec<usize>, Row>::default();
    let mut parts = Vec::new();
    for (shape, row) in terms {
        for k in polled(0..=part + shape.len()) {
            let length = part as isize - k as isize;
            let Some(negative) = put_row_on_top(length, shape, &mut parts) else {
                continue;
            };
            let (shift, negative) = match parameter {
                Parameter::T => (k, negative != (k % 2 == 1)),
                Parameter::MinusOne => (0, negative),
            };
            let sign = if negative { -1 } else { 1 };
            steps::add_strips(&conjugate(&parts), k, &mut |columns, _| {
                grown.total(columns).add_multiple(row, shift, sign);
            });
        }
    }
    polled(grown.finish())
        .map(|(columns, row)| (conjugate(&columns), row.trimmed()))
        .collect()
}

fn q_in_schurs(family: Family, shape: &Partition, parameter: Parameter) -> Sum {
    let step = |part, terms: &Indexed<Row>| put_in_front(part, terms, parameter);
    in_t(&cache::by_tails(family, shape, step))
}

/// The Hall-Littlewood `P`.
pub(super) fn p_in_schurs(shape: &Partition) -> Sum {
    let deformation = Deformation::HallLittlewood;
    let q = q_in_schurs(Family::Orthogonal(deformation), shape, Parameter::T);
    let p = FractionTerms::from(q.untyped()).scaled(&deformation.ratio(shape, Form::P, Form::Q));
    Sum::typed(p.as_whole().expect("P has no denominator").clone())
}

pub(super) fn schur_q_in_schurs(shape: &Partition) -> Sum {
    q_in_schurs(Family::Schur, shape, Parameter::MinusOne)
}
