//! Littlewood-Richardson products, skew functions and single coefficients: the choice of method.
//!
//! All three multiply a Schur sum by a skew Schur function and keep the shapes inside a cap.

mod jacobi_trudi;
mod lr_tableaux;
mod one_by_one;
mod problem;

use crate::algebra::{Integer, IntegerSum};
use crate::combinat::{Partition, SkewShape};
use crate::symmetric::Sum;
use one_by_one::Allowance;
use problem::Problem;

/// A factor of at most this many cells has few tableaux for each term.
const FEW_CELLS: usize = 11;

impl Problem {
    /// The determinant costs about the number of shapes for each of its minors, however large the
    /// coefficients are. Filling tableaux pays only where they are small, which is where the shapes
    /// have few corners.
    fn favours_tableaux(&self) -> bool {
        let corners = |shape: &Partition| shape.multiplicities().count();
        let outer = corners(self.factor.outer());
        let inner = corners(self.factor.inner());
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

    /// Single tableaux are tried for about as long as the other methods would take. With many cells
    /// or a long sum they win only if the coefficients are near 1.
    fn allowance(&self) -> Allowance {
        const SHORT_SUM: usize = 20;
        if self.factor.size() <= FEW_CELLS && self.start.len() <= SHORT_SUM {
            Allowance {
                at_first: 20_000,
                for_each_term: 100,
            }
        } else {
            Allowance {
                at_first: 3000,
                for_each_term: 3,
            }
        }
    }

    fn solve(&self) -> Sum {
        one_by_one::multiply(self, self.allowance()).unwrap_or_else(|| self.solve_in_bulk())
    }

    fn solve_in_bulk(&self) -> Sum {
        let is_tall = self.factor.outer().part(0) < self.factor.rows();
        if is_tall {
            self.turned().solve_in_bulk()
        } else if self.favours_tableaux() {
            lr_tableaux::multiply(self)
        } else {
            jacobi_trudi::multiply(self)
        }
    }
}

/// The shapes that are wanted have at most so many rows and columns.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub rows: usize,
    pub columns: usize,
}

impl Frame {
    const UNBOUNDED: Frame = Frame {
        rows: usize::MAX,
        columns: usize::MAX,
    };

    pub fn holds(self, shape: &Partition) -> bool {
        shape.len() <= self.rows && shape.part(0) <= self.columns
    }

    fn complement(self, shape: &Partition) -> Partition {
        shape.complement(self.rows, self.columns)
    }

    fn complements(self, sum: &Sum) -> Sum {
        Sum::from_terms(
            sum.terms()
                .map(|(shape, count)| (self.complement(&shape), count)),
        )
    }
}

/// The product of a Schur sum and a straight or skew Schur function, within a frame.
fn times_schur(start: IntegerSum<Partition>, shape: SkewShape, frame: Frame) -> Sum {
    let factor = shape.outer();
    // Weyl's inequalities bound each row of the product.
    let rows = (start
        .iter()
        .map(|(shape, _)| shape.len())
        .max()
        .unwrap_or(0)
        + factor.len())
    .min(frame.rows);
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
                .min(frame.columns)
        })
        .collect();
    Problem {
        start,
        cap: Partition::from_decreasing(cap),
        factor: shape,
        exact: false,
        is_turned: false,
    }
    .solve()
}

/// The product of two Schur functions, within a frame.
pub(crate) fn schur_product(a: &Partition, b: &Partition, frame: Frame) -> Sum {
    let is_rectangle = |shape: &Partition| shape.multiplicities().count() == 1;
    let always_fits = a.len() + b.len() <= frame.rows && a.part(0) + b.part(0) <= frame.columns;
    if is_rectangle(a) && is_rectangle(b) && always_fits {
        return rectangles(a, b);
    }
    let cells_left = frame
        .rows
        .saturating_mul(frame.columns)
        .saturating_sub(a.size() + b.size());
    if a.size().min(b.size()) > FEW_CELLS && !is_little_missing(a.size().min(b.size()), cells_left)
    {
        return by_skew_function(a, b, frame);
    }
    let cost = |shape: &Partition| match shape.size() {
        cells @ ..=FEW_CELLS => (0, cells),
        cells => (shape.len().min(shape.part(0)), cells),
    };
    let (a, b) = if cost(a) < cost(b) { (b, a) } else { (a, b) };
    if b.is_empty() {
        return Sum::from_terms(frame.holds(a).then(|| (a.clone(), 1)));
    }
    times_schur(vec![(a.clone(), Integer::ONE)], b.clone().into(), frame)
}

/// A product of two rectangles has one term for each partition inside their overlap: it goes to the
/// right of their union, and its complement below.
fn rectangles(tall: &Partition, short: &Partition) -> Sum {
    if tall.len() < short.len() {
        return rectangles(short, tall);
    }
    let wide = tall.part(0).max(short.part(0));
    let narrow = tall.part(0).min(short.part(0));
    let next = |parts: &Vec<usize>| {
        let last = parts.iter().rposition(|&part| part > 0)?;
        let mut smaller = parts.clone();
        smaller[last..].fill(parts[last] - 1);
        Some(smaller)
    };
    let term = |overlap: Vec<usize>| {
        let mut parts: Vec<usize> = overlap.iter().map(|part| wide + part).collect();
        parts.extend(&tall.parts()[short.len()..]);
        parts.extend(overlap.iter().rev().map(|part| narrow - part));
        (Partition::from_decreasing(parts), 1)
    };
    let overlaps = std::iter::successors(Some(vec![narrow; short.len()]), next);
    Sum::from_terms(overlaps.map(term))
}

pub(super) fn multiply_sums(a: &IntegerSum<Partition>, b: &IntegerSum<Partition>) -> Sum {
    multiply_within(a, b, Frame::UNBOUNDED)
}

pub(in crate::symmetric) fn multiply_within(
    long: &IntegerSum<Partition>,
    short: &IntegerSum<Partition>,
    frame: Frame,
) -> Sum {
    if long.len() < short.len() {
        return multiply_within(short, long, frame);
    }
    let products = short.iter().map(|(factor, count)| match &long[..] {
        [(only, other_count)] => {
            schur_product(only, factor, frame).scaled(&(count * other_count).into())
        }
        _ => times_schur(long.clone(), factor.clone().into(), frame).scaled(&count.clone().into()),
    });
    Sum::sum_of(products.collect())
}

/// A skew shape lies between two corners of its box. Whether it is quicker to multiply the corners
/// than to fill the shape, given the cells of the smaller corner and of the shape.
fn is_little_missing(corner: usize, cells: usize) -> bool {
    2 * corner < cells
}

fn smaller_corner(shape: &SkewShape) -> usize {
    shape.inner().size().min(shape.rotated().inner().size())
}

/// The terms of `s[outer/inner]` are the complements, in a box, of those of `s[inner]` times the
/// complement of `outer`.
fn by_complements(shape: &SkewShape) -> Sum {
    let frame = Frame {
        rows: shape.rows(),
        columns: shape.outer().part(0),
    };
    let product = schur_product(&frame.complement(shape.outer()), shape.inner(), frame);
    frame.complements(&product)
}

/// The converse of [`by_complements`], for two shapes that leave little of the frame.
fn by_skew_function(a: &Partition, b: &Partition, frame: Frame) -> Sum {
    if !frame.holds(a) {
        return Sum::default();
    }
    SkewShape::new(frame.complement(a), b.clone()).map_or_else(
        |_| Sum::default(),
        |between| frame.complements(&skew_schur(&between)),
    )
}

/// The product of its connected pieces, from the largest.
pub(in crate::symmetric) fn skew_schur(shape: &SkewShape) -> Sum {
    if shape.inner().is_empty() {
        return Sum::from_terms([(shape.outer().clone(), 1)]);
    }
    let mut pieces = shape.components();
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.size()));
    let one = Sum::from_terms([(Partition::default(), 1)]);
    pieces.into_iter().fold(one, |product, piece| {
        let corner = smaller_corner(&piece);
        // With no corner the piece has one term. If both sides have more, one pass with the whole
        // piece is quicker than a pass for each term.
        let has_single_term = corner == 0 || product.len() == 1;
        if !(has_single_term && is_little_missing(corner, piece.size())) {
            times_schur(product.integer_terms().collect(), piece, Frame::UNBOUNDED)
        } else if product.as_scalar().is_some() {
            by_complements(&piece)
        } else {
            product.map_bilinear(&by_complements(&piece), multiply_sums)
        }
    })
}

/// The coefficient of `s[outer]` in `s[a] * s[b]`.
pub fn lr_coefficient(outer: &Partition, a: &Partition, b: &Partition) -> Integer {
    // The smaller one is the content, so that the fewest cells are filled.
    let (a, b) = if a.size() < b.size() { (b, a) } else { (a, b) };
    match SkewShape::new(outer.clone(), a.clone()) {
        Ok(factor) if factor.size() == b.size() && outer.contains(b) => {
            let problem = Problem {
                start: vec![(Partition::default(), Integer::ONE)],
                factor,
                cap: b.clone(),
                exact: true,
                is_turned: false,
            };
            problem.solve().integer_coefficient(&problem.cap)
        }
        _ => Integer::ZERO,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::combinat::{Family, Interval};

    #[test]
    fn the_three_methods_agree_on_every_skew_shape_in_a_staircase() {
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
                    is_turned: false,
                };
                let merged = lr_tableaux::multiply(&problem);
                assert_eq!(
                    jacobi_trudi::multiply(&problem),
                    merged,
                    "{}",
                    problem.factor
                );
                assert_eq!(jacobi_trudi::multiply(&problem.turned()), merged);
                assert_eq!(lr_tableaux::multiply(&problem.turned()), merged);
                let plenty = Allowance {
                    at_first: 1 << 30,
                    for_each_term: 0,
                };
                let listed = (problem.factor.size() > 0).then_some(merged);
                assert_eq!(
                    one_by_one::multiply(&problem, plenty),
                    listed,
                    "{}",
                    problem.factor
                );
            }
        }
    }
}
