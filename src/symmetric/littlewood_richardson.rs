//! Littlewood-Richardson products, skew functions and single coefficients: the choice of method.
//!
//! All three multiply a Schur sum by a skew Schur function and keep the shapes inside a cap.

use super::{Sum, jacobi_trudi, lr_tableaux};
use crate::algebra::{Integer, IntegerSum};
use crate::combinat::{Partition, SkewShape};

pub(super) struct Problem {
    pub start: IntegerSum<Partition>,
    pub factor: SkewShape,
    pub cap: Partition,
    /// Whether only the cap itself is wanted.
    pub exact: bool,
}

impl Problem {
    fn conjugate(&self) -> Problem {
        let start = self
            .start
            .iter()
            .map(|(shape, count)| (shape.conjugate(), count.clone()))
            .collect();
        Problem {
            start,
            factor: self.factor.conjugate(),
            cap: self.cap.conjugate(),
            exact: self.exact,
        }
    }

    /// The determinant costs about the number of shapes for each of its minors, however large the coefficients
    /// are. Filling tableaux pays only where they are small, which is where the shapes have few corners.
    fn favours_tableaux(&self) -> bool {
        let corners = |shape: &Partition| shape.multiplicities().count();
        let (outer, inner) = (corners(self.factor.outer()), corners(self.factor.inner()));
        let other = self
            .start
            .iter()
            .map(|(shape, _)| corners(shape))
            .max()
            .unwrap_or(0)
            + inner;
        let most_minors = 30.0 * 8f64.powi((outer + other).clamp(2, 5) as i32 - 2);
        (inner > 0 && outer == 1) || jacobi_trudi::minors(&self.factor) > most_minors
    }

    fn solve(&self) -> Sum {
        let tall = self.factor.outer().part(0) < self.factor.rows();
        if tall {
            return super::convert::conjugate(&self.conjugate().solve());
        }
        if self.favours_tableaux() {
            lr_tableaux::multiply(self)
        } else {
            jacobi_trudi::multiply(self)
        }
    }
}

/// The product of a Schur sum and a Schur function, without the shapes of more than `most_rows` rows.
fn times_schur(start: IntegerSum<Partition>, factor: &Partition, most_rows: usize) -> Sum {
    // Weyl's inequalities bound each row of the product.
    let rows = (start
        .iter()
        .map(|(shape, _)| shape.len())
        .max()
        .unwrap_or(0)
        + factor.len())
    .min(most_rows);
    let bound = |shape: &Partition, row: usize| {
        crate::budget::poll();
        (0..=row.min(factor.len()))
            .map(|i| factor.part(i) + shape.part(row - i))
            .min()
    };
    let cap = (0..rows)
        .map(|row| {
            start
                .iter()
                .filter_map(|(shape, _)| bound(shape, row))
                .max()
                .unwrap_or(0)
        })
        .collect();
    Problem {
        start,
        factor: factor.clone().into(),
        cap: Partition::from_decreasing(cap),
        exact: false,
    }
    .solve()
}

/// The product of two Schur functions, without the shapes of more than `most_rows` rows.
pub(crate) fn schur_product(a: &Partition, b: &Partition, most_rows: usize) -> Sum {
    let cost = |shape: &Partition| (shape.len().min(shape.part(0)), shape.size());
    let (large, small) = if cost(a) >= cost(b) { (a, b) } else { (b, a) };
    if [a, b]
        .iter()
        .all(|shape| shape.multiplicities().count() == 1)
        && a.len() + b.len() <= most_rows
    {
        return if a.len() >= b.len() {
            rectangles(a, b)
        } else {
            rectangles(b, a)
        };
    }
    times_schur(vec![(large.clone(), Integer::ONE)], small, most_rows)
}

/// A product of two rectangles has one term for each partition inside their overlap: it goes to the right of
/// their union, and its complement below.
fn rectangles(tall: &Partition, short: &Partition) -> Sum {
    let (wide, narrow) = (
        tall.part(0).max(short.part(0)),
        tall.part(0).min(short.part(0)),
    );
    let next = |parts: &Vec<usize>| {
        let (mut parts, last) = (parts.clone(), parts.iter().rposition(|&part| part > 0)?);
        let smaller = parts[last] - 1;
        parts[last..].fill(smaller);
        Some(parts)
    };
    Sum::from_terms(
        std::iter::successors(Some(vec![narrow; short.len()]), next).map(|overlap| {
            let (right, below) = (
                overlap.iter().map(|part| wide + part),
                overlap.iter().rev().map(|part| narrow - part),
            );
            (
                Partition::from_decreasing(
                    right
                        .chain(tall.parts()[short.len()..].iter().copied())
                        .chain(below)
                        .collect(),
                ),
                1,
            )
        }),
    )
}

pub(super) fn multiply_sums(a: &IntegerSum<Partition>, b: &IntegerSum<Partition>) -> Sum {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let products = short.iter().map(|(factor, count)| match &long[..] {
        [(only, other_count)] => {
            schur_product(only, factor, usize::MAX).scaled(&(count * other_count).into())
        }
        _ => times_schur(long.clone(), factor, usize::MAX).scaled(&count.clone().into()),
    });
    Sum::sum_of(products.collect())
}

fn skew_problem(shape: SkewShape, cap: Partition, exact: bool) -> Problem {
    Problem {
        start: vec![(Partition::default(), Integer::ONE)],
        factor: shape,
        cap,
        exact,
    }
}

pub(super) fn skew_schur(shape: &SkewShape) -> Sum {
    if shape.inner().is_empty() {
        return Sum::from_terms([(shape.outer().clone(), 1)]);
    }
    skew_problem(shape.clone(), shape.outer().clone(), false).solve()
}

/// The coefficient of `s[outer]` in `s[a] * s[b]`.
pub fn lr_coefficient(outer: &Partition, a: &Partition, b: &Partition) -> Integer {
    let (inner, content) = if a.size() >= b.size() { (a, b) } else { (b, a) };
    match SkewShape::new(outer.clone(), inner.clone()) {
        Ok(shape) if shape.size() == content.size() && outer.contains(content) => {
            skew_problem(shape, content.clone(), true)
                .solve()
                .integer_coefficient(content)
        }
        _ => Integer::ZERO,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::combinat::{Family, Interval};

    #[test]
    fn the_two_methods_agree_on_every_skew_shape_in_a_staircase() {
        let partition = |parts: &[usize]| Partition::new(parts.to_vec()).unwrap();
        let start = vec![
            (partition(&[3, 1, 1]), Integer::from(2)),
            (partition(&[2]), Integer::from(-1)),
        ];
        for outer in Interval::new(partition(&[5, 4, 3, 2]).into()).iter() {
            for inner in Interval::new(outer.clone().into()).iter() {
                let factor = SkewShape::new(outer.clone(), inner).unwrap();
                let problem = Problem {
                    start: start.clone(),
                    factor,
                    cap: partition(&[7, 6, 4, 3, 2, 1]),
                    exact: false,
                };
                assert_eq!(
                    jacobi_trudi::multiply(&problem),
                    lr_tableaux::multiply(&problem),
                    "{}",
                    problem.factor
                );
            }
        }
    }
}
