//! Finding the polynomial or the rational function behind some data.

use super::{Fraction, Polynomial, Variable};
use crate::Result;
use crate::budget::polled;
use crate::error::{refuse, require};

fn require_free_of<'a>(
    variable: Variable,
    data: impl IntoIterator<Item = &'a Fraction>,
) -> Result<()> {
    let is_free = polled(data).all(|datum| !datum.variables().contains(&variable));
    require!(
        is_free,
        "the data already have the variable {variable}; choose another for the result"
    );
    Ok(())
}

/// The polynomial of least degree that has these values at these points, by Newton's divided
/// differences.
pub(crate) fn interpolate(
    points: &[Fraction],
    values: &[Fraction],
    variable: Variable,
) -> Result<Fraction> {
    require!(
        points.len() == values.len(),
        "there are {} points but {} values",
        points.len(),
        values.len()
    );
    require_free_of(variable, points.iter().chain(values))?;
    let mut differences = values.to_vec();
    for gap in 1..points.len() {
        for at in polled(gap..points.len()).rev() {
            let Ok(slope) = (&differences[at] - &differences[at - 1])
                .divide(&(&points[at] - &points[at - gap]))
            else {
                refuse!(
                    "a point is given twice, in the places {} and {}",
                    at - gap + 1,
                    at + 1
                );
            };
            differences[at] = slope;
        }
    }
    let x = Fraction::from(Polynomial::from(variable));
    let nested = |inner: Fraction, (point, difference): (&Fraction, &Fraction)| {
        inner * (&x - point) + difference
    };
    Ok(polled(points)
        .zip(&differences)
        .rev()
        .fold(Fraction::ZERO, nested))
}

/// The rational function of the shortest linear recurrence whose series starts with these terms, by
/// Berlekamp and Massey.
pub(crate) fn guess(terms: &[Fraction], variable: Variable) -> Result<Fraction> {
    /// Twice the length determines a recurrence, so only further terms are evidence for it.
    const SPARE_TERMS: usize = 3;
    require_free_of(variable, terms)?;
    let convolved = |connection: &[Fraction], at: usize| {
        let pairs = polled(connection).zip(terms[..=at].iter().rev());
        pairs.fold(Fraction::ZERO, |sum, (a, b)| sum + a * b)
    };
    let mut connection = vec![Fraction::ONE];
    // The connection before the length last grew, shifted since, and its discrepancy then.
    let mut fallback = connection.clone();
    let mut fallback_discrepancy = Fraction::ONE;
    let mut len = 0;
    for at in 0..terms.len() {
        fallback.insert(0, Fraction::ZERO);
        let discrepancy = convolved(&connection, at);
        if discrepancy.is_zero() {
            continue;
        }
        let before = connection.clone();
        let ratio = discrepancy.divide(&fallback_discrepancy)?;
        connection.resize(connection.len().max(fallback.len()), Fraction::ZERO);
        for (entry, other) in polled(&mut connection).zip(&fallback) {
            *entry -= &(&ratio * other);
        }
        if 2 * len <= at {
            len = at + 1 - len;
            fallback = before;
            fallback_discrepancy = discrepancy;
        }
    }
    require!(
        terms.len() >= 2 * len + SPARE_TERMS,
        "too few terms to guess: the shortest recurrence for these {} has the length {len}, and would need {} terms; \
         there may be none",
        terms.len(),
        2 * len + SPARE_TERMS
    );
    let x = Fraction::from(Polynomial::from(variable));
    let in_powers = |coefficients: &[Fraction]| {
        polled(coefficients)
            .rev()
            .fold(Fraction::ZERO, |high, coefficient| high * &x + coefficient)
    };
    let numerator: Vec<_> = (0..len).map(|at| convolved(&connection, at)).collect();
    in_powers(&numerator).divide(&in_powers(&connection))
}
