//! Exact linear algebra. A matrix is the list of its rows, which are equally long.

mod determinant;
mod echelon;
mod integer;
pub(crate) mod minors;
mod values;

pub use determinant::determinant;
pub(crate) use echelon::{inverse, kernel, rank, solve};
pub(crate) use integer::integer_determinant;

use super::fraction::over_common_denominator;
use super::{Fraction, Integer, Rational, Scalar};
use crate::Result;
use crate::budget::polled;
use crate::error::require;

pub(crate) type Matrix = Vec<Vec<Fraction>>;

/// A row as polynomials with integer coefficients, and what it has been multiplied by.
fn cleared(row: &[Fraction]) -> (Vec<Scalar>, Fraction) {
    let (numerators, denominator) = over_common_denominator(row.iter());
    let mut integer = Integer::ONE;
    for numerator in polled(&numerators) {
        let own = numerator
            .as_polynomial()
            .map(|polynomial| polynomial.common_denominator());
        integer = integer.lcm(
            own.or(numerator.as_number().map(Rational::denominator))
                .unwrap_or(&Integer::ONE),
        );
    }
    let integer = Scalar::from(integer);
    (
        numerators
            .iter()
            .map(|numerator| numerator * &integer)
            .collect(),
        (denominator.expanded() * &integer).into(),
    )
}

pub(crate) fn determinant_of_fractions(matrix: &Matrix) -> Result<Fraction> {
    let (rows, scales): (Vec<_>, Vec<_>) = matrix.iter().map(|row| cleared(row)).unzip();
    scales.iter().try_fold(
        determinant::of_cleared(rows).into(),
        |quotient: Fraction, scale| quotient.divide(scale),
    )
}

pub(crate) fn transposed<T: Clone>(matrix: &[Vec<T>]) -> Vec<Vec<T>> {
    let columns = matrix.first().map_or(0, Vec::len);
    polled(0..columns)
        .map(|column| matrix.iter().map(|row| row[column].clone()).collect())
        .collect()
}

/// The rows of `left` are as long as `right` has rows.
pub(crate) fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let over_one = |vector: &Vec<Fraction>| over_common_denominator(vector.iter());
    let columns: Vec<_> = transposed(right).iter().map(over_one).collect();
    let times_columns = |(row, row_denominator): (Vec<Scalar>, super::Denominator)| {
        let entries = columns.iter().map(|(column, denominator)| {
            let sum = polled(&row).zip(column).map(|(a, b)| a * b).sum();
            Fraction::new(sum, &row_denominator.times(denominator))
        });
        entries.collect()
    };
    left.iter().map(over_one).map(times_columns).collect()
}

/// By elimination without fractions: as in Bareiss's for determinants, each entry is a Pfaffian of
/// the first rows and two more, so the division by the pivot before is exact.
pub(crate) fn pfaffian(matrix: &Matrix) -> Result<Fraction> {
    for (i, j) in polled(itertools::iproduct!(0..matrix.len(), 0..matrix.len())) {
        let is_opposite = matrix[i][j] == -&matrix[j][i];
        require!(
            is_opposite,
            "the matrix is not skew-symmetric: see row {}, column {}",
            i + 1,
            j + 1
        );
    }
    if matrix.len() % 2 == 1 {
        return Ok(Fraction::ZERO);
    }
    let (entries, scale) = cleared(&matrix.concat());
    let mut rows: Vec<_> = entries
        .chunks(matrix.len().max(1))
        .map(<[Scalar]>::to_vec)
        .collect();
    let mut previous = Scalar::ONE;
    let mut is_negated = false;
    while let Some(last) = rows.len().checked_sub(1) {
        let Some(partner) = (0..last)
            .filter(|&row| !rows[row][last].is_zero())
            .min_by_key(|&row| rows[row][last].len())
        else {
            return Ok(Fraction::ZERO);
        };
        is_negated ^= partner != last - 1;
        rows.swap(partner, last - 1);
        for row in &mut rows {
            row.swap(partner, last - 1);
        }
        let ends = rows.split_off(last - 1);
        let pivot = &ends[0][last];
        for (i, j) in polled(itertools::iproduct!(0..last - 1, 0..last - 1)).filter(|(i, j)| i < j)
        {
            let entry = pivot * &rows[i][j] - &ends[0][i] * &ends[1][j] + &ends[0][j] * &ends[1][i];
            rows[i][j] = entry.exact_quotient(&previous);
            rows[j][i] = -&rows[i][j];
        }
        previous = pivot.clone();
    }
    let pfaffian = Fraction::from(if is_negated { -previous } else { previous });
    pfaffian.divide(&scale.pow(&(matrix.len() / 2).into())?)
}
