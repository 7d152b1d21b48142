//! Ranks, kernels, solutions and inverses, from one elimination without fractions.
//!
//! A step replaces each entry by a 2 by 2 minor with the pivot, divided by the pivot of the step
//! before. Every entry is then a minor of the original matrix, as Bareiss saw, so the division is
//! exact and no entry is much larger than the answer.

use super::{Matrix, cleared};
use crate::Result;
use crate::algebra::{Fraction, Scalar};
use crate::budget::polled;
use crate::error::require;

pub(super) struct Echelon {
    rows: Vec<Vec<Scalar>>,
    /// The column of each row that is not 0.
    pivots: Vec<usize>,
    /// The last pivot. If the rows above are cleared too, it is every pivot.
    scale: Scalar,
    is_negated: bool,
}

#[derive(PartialEq)]
pub(super) enum Clearing {
    Below,
    AboveAndBelow,
}

impl Echelon {
    /// Takes polynomials with integer coefficients.
    pub fn of(rows: Vec<Vec<Scalar>>, clearing: Clearing) -> Echelon {
        let columns = rows.first().map_or(0, Vec::len);
        let mut echelon = Echelon {
            rows,
            pivots: Vec::new(),
            scale: Scalar::ONE,
            is_negated: false,
        };
        for column in 0..columns {
            let step = echelon.pivots.len();
            let terms = |row: &usize| echelon.rows[*row][column].len();
            if let Some(found) = (step..echelon.rows.len())
                .filter(|row| terms(row) > 0)
                .min_by_key(terms)
            {
                echelon.is_negated ^= found != step;
                echelon.rows.swap(step, found);
                echelon.clear(column, if clearing == Clearing::Below { step } else { 0 });
            }
        }
        echelon
    }

    /// That of a square matrix.
    pub fn determinant(self) -> Scalar {
        match self.is_negated {
            _ if self.pivots.len() < self.rows.len() => Scalar::ZERO,
            true => -self.scale,
            false => self.scale,
        }
    }

    fn clear(&mut self, column: usize, first_row: usize) {
        let step = self.pivots.len();
        let pivot_row = std::mem::take(&mut self.rows[step]);
        let pivot = &pivot_row[column];
        for row in self.rows[first_row..]
            .iter_mut()
            .filter(|row| !row.is_empty())
        {
            let lead = std::mem::replace(&mut row[column], Scalar::ZERO);
            for (at, (entry, above)) in polled(row).zip(&pivot_row).enumerate() {
                if at != column && !(entry.is_zero() && (above.is_zero() || lead.is_zero())) {
                    *entry = (&*entry * pivot - &lead * above).exact_quotient(&self.scale);
                }
            }
        }
        self.scale = pivot.clone();
        self.rows[step] = pivot_row;
        self.pivots.push(column);
    }

    fn of_fractions(matrix: &Matrix, clearing: Clearing) -> Echelon {
        let without_denominators = |row: &Vec<Fraction>| {
            let (numerators, _) = cleared(row);
            numerators
        };
        Echelon::of(matrix.iter().map(without_denominators).collect(), clearing)
    }

    /// The columns from `first` on of the reduced form, in the rows that are not 0.
    fn reduced(&self, first: usize) -> Result<Matrix> {
        let unit = Fraction::from(self.scale.clone()).reciprocal()?;
        let row = |row: &Vec<Scalar>| {
            polled(&row[first..])
                .map(|entry| Fraction::from(entry.clone()) * &unit)
                .collect()
        };
        Ok(self.rows[..self.pivots.len()].iter().map(row).collect())
    }
}

pub(crate) fn rank(matrix: &Matrix) -> usize {
    Echelon::of_fractions(matrix, Clearing::Below).pivots.len()
}

/// The rows, in reduced echelon form, that span the solutions of `matrix * v = 0`. Eliminating from
/// the last column gives them in that form.
pub(crate) fn kernel(matrix: &Matrix) -> Result<Matrix> {
    let columns = matrix.first().map_or(0, Vec::len);
    let mirrored = matrix
        .iter()
        .map(|row| row.iter().rev().cloned().collect())
        .collect();
    let echelon = Echelon::of_fractions(&mirrored, Clearing::AboveAndBelow);
    let reduced = echelon.reduced(0)?;
    let mut basis = Vec::new();
    for free in polled(0..columns)
        .rev()
        .filter(|column| echelon.pivots.binary_search(column).is_err())
    {
        let vector = basis.push_mut(vec![Fraction::ZERO; columns]);
        vector[free] = Fraction::ONE;
        for (&pivot, row) in echelon.pivots.iter().zip(&reduced) {
            vector[pivot] = -&row[free];
        }
        vector.reverse();
    }
    Ok(basis)
}

pub(crate) fn solve(matrix: &Matrix, right: &[Fraction]) -> Result<Vec<Fraction>> {
    require!(
        matrix.len() == right.len(),
        "the sizes do not match: the rows of the matrix number {}, but the entries on the right {}",
        matrix.len(),
        right.len()
    );
    let columns = matrix.first().map_or(0, Vec::len);
    let augmented = matrix
        .iter()
        .zip(right)
        .map(|(row, entry)| row.iter().chain([entry]).cloned().collect())
        .collect();
    let echelon = Echelon::of_fractions(&augmented, Clearing::AboveAndBelow);
    require!(
        !echelon.pivots.contains(&columns),
        "the system has no solution"
    );
    require!(
        echelon.pivots.len() == columns,
        "the system has many solutions; kernel(A) spans their differences"
    );
    Ok(echelon.reduced(columns)?.concat())
}

/// Takes a square matrix.
pub(crate) fn inverse(matrix: &Matrix) -> Result<Matrix> {
    let size = matrix.len();
    let mut augmented = matrix.clone();
    for (at, row) in polled(&mut augmented).enumerate() {
        row.resize(2 * size, Fraction::ZERO);
        row[size + at] = Fraction::ONE;
    }
    let echelon = Echelon::of_fractions(&augmented, Clearing::AboveAndBelow);
    let rank = echelon.pivots.partition_point(|&column| column < size);
    require!(
        rank == size,
        "the matrix is singular: it has {size} rows but the rank {rank}"
    );
    echelon.reduced(size)
}
