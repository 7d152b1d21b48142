//! The number of standard tableaux of a straight or skew shape.

use super::{Partition, SkewShape};
use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, integer_determinant};

/// `top * (top - 1) * ...`, with so many factors.
fn falling(top: usize, factors: usize) -> Integer {
    match top.checked_sub(factors) {
        Some(rest) => (rest + 1..=top).map(Integer::from).product(),
        None => Integer::ZERO,
    }
}

/// The arms and the legs of the cells on the diagonal.
fn frobenius(shape: &Partition) -> [Vec<usize>; 2] {
    [shape, &shape.conjugate()].map(|shape| {
        let beyond_diagonal = |(part, row): (&usize, usize)| part.checked_sub(row);
        shape
            .parts()
            .iter()
            .zip(1..)
            .map_while(beyond_diagonal)
            .collect()
    })
}

impl SkewShape {
    /// The number of standard tableaux: by the hook formula, or for each piece of a skew shape by
    /// the smallest of three determinants.
    pub fn count_standard(&self) -> Integer {
        let pieces = self
            .components()
            .into_iter()
            .map(|piece| piece.share_of_orders());
        let (numerators, denominators): (Vec<_>, Vec<_>) = pieces.unzip();
        factorial(self.size()) * numerators.into_iter().product::<Integer>()
            / denominators.into_iter().product::<Integer>()
    }

    /// The share of the orders of the cells that are standard, as a numerator and a denominator.
    fn share_of_orders(&self) -> (Integer, Integer) {
        if self.inner().is_empty() {
            let hooks = self.outer().hooks().into_iter().flatten();
            return (Integer::ONE, hooks.map(Integer::from).product());
        }
        if self.outer().part(0) < self.rows() {
            return self.conjugate().share_of_orders();
        }
        let size_by_hooks = |shape: &SkewShape| {
            frobenius(shape.outer())[0].len() + frobenius(shape.inner())[0].len()
        };
        let rotated = self.rotated();
        if size_by_hooks(&rotated) < size_by_hooks(self) {
            rotated.share_of_orders()
        } else if size_by_hooks(self) < self.rows() {
            self.by_hooks()
        } else {
            self.by_rows()
        }
    }

    /// Aitken's determinant. Each row is multiplied by the largest factorial in it.
    fn by_rows(&self) -> (Integer, Integer) {
        let last = self.rows() - 1;
        let largest = |row| self.jacobi_trudi_index(row, last).unwrap_or(0);
        let entry = |row, column| match self.jacobi_trudi_index(row, column) {
            Some(index) => falling(largest(row), largest(row) - index),
            None => Integer::ZERO,
        };
        let scale = (0..self.rows()).map(|row| factorial(largest(row)));
        (integer_determinant(self.rows(), entry), scale.product())
    }

    /// The determinant of Lascoux and Pragacz: Giambelli's matrix of the outer hooks, bordered by a
    /// row and a column for each inner hook. It too is cleared of denominators.
    fn by_hooks(&self) -> (Integer, Integer) {
        let [arms, legs] = frobenius(self.outer());
        let [inner_arms, inner_legs] = frobenius(self.inner());
        let rank = arms.len();
        let hook = |row: usize, column: usize| Integer::from(arms[row] + legs[column] + 1);
        let scales: Vec<Integer> = (0..rank)
            .map(|row| (0..rank).map(|column| hook(row, column)).product())
            .collect();
        let entry = |row: usize, column: usize| match [row, column].map(|at| at.checked_sub(rank)) {
            [None, None] => &scales[row] / &hook(row, column),
            [None, Some(inner)] => falling(arms[row], inner_arms[inner]) * &scales[row],
            [Some(inner), None] => -falling(legs[column], inner_legs[inner]),
            [Some(_), Some(_)] => Integer::ZERO,
        };
        let determinant = integer_determinant(rank + inner_arms.len(), entry);
        let factorials = arms.iter().chain(&legs).map(|&length| factorial(length));
        (
            determinant,
            factorials.chain(scales.iter().cloned()).product(),
        )
    }
}
