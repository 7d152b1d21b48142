//! Determinants by Bareiss's fraction-free elimination.
//!
//! A step replaces each entry by a 2 by 2 minor with the pivot, divided by the pivot of the step
//! before. Every entry is then a minor of the original matrix, so the division is exact and no
//! entry is much larger than the answer.

use std::ops::{Mul, Neg, Sub};

use super::{Integer, Polynomial, Rational};
use crate::Result;
use crate::budget::polled;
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
    let numbers: Option<Vec<Vec<Rational>>> = rows
        .iter()
        .map(|row| row.iter().map(Polynomial::as_constant).collect())
        .collect();
    match numbers {
        Some(numbers) => {
            bareiss(numbers, Rational::ZERO, Rational::ONE, Rational::divide).map(Polynomial::from)
        }
        None => bareiss(
            rows,
            Polynomial::zero(),
            Polynomial::one(),
            Polynomial::divide,
        ),
    }
}

/// The determinant of the `size` by `size` matrix with these entries.
pub(crate) fn integer_determinant(size: usize, entry: impl Fn(usize, usize) -> Integer) -> Integer {
    crate::budget::reserve::<Integer>(size.saturating_mul(size));
    let rows = (0..size)
        .map(|row| polled(0..size).map(|column| entry(row, column)).collect())
        .collect();
    bareiss(rows, Integer::ZERO, Integer::ONE, |a, b| Ok(a / b))
        .expect("integer division does not fail")
}

fn bareiss<T: PartialEq>(
    mut rows: Vec<Vec<T>>,
    zero: T,
    one: T,
    divide: impl Fn(&T, &T) -> Result<T>,
) -> Result<T>
where
    for<'a> &'a T: Mul<Output = T> + Sub<Output = T> + Neg<Output = T>,
{
    let mut previous = one;
    let mut negated = false;
    while !rows.is_empty() {
        // Eliminating from the last row and column lets both be popped.
        let last = rows.len() - 1;
        let Some(found) = rows.iter().rposition(|row| row[last] != zero) else {
            return Ok(zero);
        };
        negated ^= found != last;
        let mut pivot_row = rows.swap_remove(found);
        let pivot = pivot_row.swap_remove(last);
        for row in &mut rows {
            let lead = row.swap_remove(last);
            for (entry, above) in polled(row).zip(&pivot_row) {
                let minor = &(&*entry * &pivot) - &(&lead * above);
                *entry = divide(&minor, &previous)?;
            }
        }
        previous = pivot;
    }
    Ok(if negated { -&previous } else { previous })
}
