//! Jack's `J` in monomials, from the Laplace-Beltrami operator.
//!
//! The coefficient of `m[λ]` is a sum of those of the partitions that come from `λ` by moving cells
//! from one row to a longer one, divided by a linear polynomial. By the theorem of Knop and Sahi it
//! has no negative term, and at `a = 1` it is at most `n!`. That bounds the number of words in
//! every integer here.

use super::Form;
use super::dual::dominated_by;
use super::hooks::Deformation;
use crate::algebra::number::words;
use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, Polynomial, Scalar, Variable};
use crate::budget::{poll, polled};
use crate::combinat::Partition;
use crate::combinat::numbering::{Node, Numbering};
use crate::symmetric::Sum;

/// `n(λ')` and `n(λ)`. The operator's eigenvalue is `a` times the first, less the second.
fn eigenvalue(parts: &[usize]) -> [usize; 2] {
    let pairs_in_rows = parts.iter().map(|part| part * (part - 1) / 2).sum();
    let depth = parts.iter().enumerate().map(|(row, part)| row * part).sum();
    [pairs_in_rows, depth]
}

/// Shows each listed partition that a move leads to, with the move's weight.
fn moves(shapes: &Numbering, parts: &[usize], mut found: impl FnMut(Node, u64)) {
    let mut runs = Vec::new();
    for run in parts.chunk_by(|a, b| a == b) {
        let start = runs
            .last()
            .map_or(0, |before: &std::ops::Range<usize>| before.end);
        runs.push(start..start + run.len());
    }
    let mut moved = Vec::new();
    for (at, upper) in runs.iter().enumerate() {
        for lower in &runs[at..] {
            let pairs = if upper == lower {
                upper.len() * (upper.len() - 1) / 2
            } else {
                upper.len() * lower.len()
            };
            let [long, short] = [parts[upper.start], parts[lower.start]];
            for cells in (1..=short).take_while(|_| pairs > 0) {
                moved.clear();
                moved.extend(parts);
                moved[upper.start] += cells;
                moved[lower.end - 1] -= cells;
                let place = moved[..upper.start].partition_point(|&part| part >= long + cells);
                moved[place..=upper.start].rotate_right(1);
                let passed = moved[lower.end..].partition_point(|&part| part > short - cells);
                moved[lower.end - 1..lower.end + passed].rotate_left(1);
                moved.pop_if(|last| *last == 0);
                // Moving more cells leads only higher.
                let Some(node) = shapes.find(&moved) else {
                    break;
                };
                found(node, (pairs * (long - short + 2 * cells)) as u64);
            }
        }
    }
}

/// Divides by `slope*a + constant`, from the constant term up. Each coefficient is `width` words,
/// whose carries have not been passed on.
fn divide(sums: &[u128], width: usize, [slope, constant]: [u64; 2]) -> Vec<u64> {
    let mut quotient = vec![0; sums.len() - width];
    for start in (0..quotient.len()).step_by(width) {
        poll();
        let mut carry = 0i128;
        for at in start..start + width {
            let lower = at.checked_sub(width).map_or(0, |lower| quotient[lower]);
            carry += sums[at] as i128 - i128::from(slope) * i128::from(lower);
            quotient[at] = carry as u64;
            carry >>= 64;
        }
        let mut rest = 0u128;
        for word in quotient[start..start + width].iter_mut().rev() {
            let dividend = rest << 64 | u128::from(*word);
            *word = (dividend / u128::from(constant)) as u64;
            rest = dividend - u128::from(*word) * u128::from(constant);
        }
    }
    quotient
}

fn polynomial(coefficients: &[u64], width: usize) -> Scalar {
    let double = |words: &[u64]| {
        let wide = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
        i128::try_from(wide(1) << 64 | wide(0))
            .ok()
            .filter(|_| words.iter().skip(2).all(|&word| word == 0))
    };
    let each = || coefficients.chunks_exact(width);
    match each().map(double).collect::<Option<Vec<_>>>() {
        Some(doubles) => Polynomial::from_doubles(Variable::A, &doubles, Integer::ONE),
        None => {
            let integer = |words: &[u64]| num_bigint::BigInt::from(words::to_big(words)).into();
            Polynomial::from_dense(Variable::A, each().map(integer).collect())
        }
    }
    .into()
}

pub(super) fn in_monomials(top: &Partition) -> Sum {
    let n = top.size();
    // A sum is a coefficient times a number below `n^2`.
    let width = (factorial(n) * Integer::from(n * n + 1))
        .bits()
        .div_ceil(64);
    let hooks = Deformation::Jack.ratio(top, Form::J, Form::P);
    let hooks = hooks.numerator().to_polynomial().to_dense();
    let mut coefficients: Vec<Vec<u64>> = vec![
        hooks
            .iter()
            .flat_map(|hook| words::twos_complement(hook, width))
            .collect(),
    ];
    let below = dominated_by(std::slice::from_ref(top));
    let mut shapes = Numbering::default();
    shapes.node(top.parts());
    let [top_pairs, top_depth] = eigenvalue(top.parts());
    let mut sums: Vec<u128> = Vec::new();
    for shape in polled(&below[1..]) {
        sums.clear();
        moves(&shapes, shape.parts(), |node, weight| {
            let higher = &coefficients[node as usize];
            sums.resize(sums.len().max(higher.len()), 0);
            for (sum, &word) in sums.iter_mut().zip(higher) {
                *sum += u128::from(word) * u128::from(weight);
            }
        });
        let [pairs, depth] = eigenvalue(shape.parts());
        coefficients.push(divide(
            &sums,
            width,
            [top_pairs - pairs, depth - top_depth].map(|number| number as u64),
        ));
        shapes.node(shape.parts());
    }
    Sum::from_terms(
        below
            .into_iter()
            .zip(coefficients)
            .map(|(shape, words)| (shape, polynomial(&words, width))),
    )
}
