//! Determinants: choosing among the methods.

use super::echelon::{Clearing, Echelon};
use super::minors::{Expansion, Product};
use super::values::Evaluation;
use super::{determinant_of_fractions, integer_determinant};
use crate::Result;
use crate::algebra::{Fraction, Polynomial, Scalar};
use crate::error::require;

/// The determinant of a square matrix, given by its rows.
pub fn determinant(rows: Vec<Vec<Polynomial>>) -> Result<Polynomial> {
    for (index, row) in rows.iter().enumerate() {
        require!(
            row.len() == rows.len(),
            "row {} has {} entries, not {}",
            index + 1,
            row.len(),
            rows.len()
        );
    }
    let matrix = rows
        .into_iter()
        .map(|row| row.into_iter().map(Fraction::from).collect())
        .collect();
    Ok(determinant_of_fractions(&matrix)?
        .numerator()
        .to_polynomial()
        .into_owned())
}

/// Takes polynomials with integer coefficients.
pub(super) fn of_cleared(rows: Vec<Vec<Scalar>>) -> Scalar {
    /// Beyond this many minors, elimination is the better bet.
    const MOST_MINORS: usize = 1 << 18;
    /// What a step of the expansion costs at least, in nanoseconds.
    const STEP: f64 = 2000.0;
    if rows
        .iter()
        .flatten()
        .all(|entry| entry.as_number().is_some())
    {
        let integer = |row: usize, column: usize| {
            rows[row][column]
                .as_number()
                .map(|number| number.numerator().clone())
        };
        return integer_determinant(rows.len(), |row, column| {
            integer(row, column).unwrap_or_default()
        })
        .into();
    }
    let evaluation = Evaluation::new(&rows);
    let cost = evaluation.as_ref().map_or(f64::INFINITY, Evaluation::cost);
    let most_terms = evaluation.as_ref().map_or(f64::INFINITY, Evaluation::slots);
    let expansion = Expansion::new(
        rows.len(),
        |row, column| rows[row][column].len(),
        MOST_MINORS.min((cost / STEP) as usize),
    );
    match (expansion, evaluation) {
        (Some(expansion), _) if expansion.cost(most_terms) <= cost => {
            let add_up = |products: &[Product<Scalar>]| {
                let each = products.iter().map(|product| match product.is_negated {
                    true => product.minor * &-product.entry,
                    false => product.minor * product.entry,
                });
                Ok::<_, std::convert::Infallible>(each.sum())
            };
            let Ok(found) = expansion.run(&rows, Scalar::ONE, add_up);
            found.unwrap_or(Scalar::ZERO)
        }
        (_, Some(evaluation)) => evaluation.determinant().into(),
        (_, None) => Echelon::of(rows, Clearing::Below).determinant(),
    }
}
