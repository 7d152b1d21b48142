//! Linear maps on sums whose coefficients may have denominators.

use super::{BasisSum, Outcome, Value, arithmetic, read};
use crate::symmetric::{self, parameters::Purpose};

/// Applies a map that is linear over the coefficients, and so need not see their denominators.
pub fn map(value: &Value, apply: impl FnOnce(&Value) -> Outcome<Value>) -> Outcome<Value> {
    map_for(value, Purpose::ANY, apply)
}

/// The same, for a map that needs no more of a symmetric function than this purpose does.
pub fn map_for(
    value: &Value,
    purpose: Purpose,
    apply: impl FnOnce(&Value) -> Outcome<Value>,
) -> Outcome<Value> {
    let (numerator, reciprocal) = value.split_denominator_for(purpose)?;
    let image = apply(&numerator)?;
    if reciprocal.is_number() {
        Ok(image)
    } else {
        arithmetic::multiply(&image, &reciprocal)
    }
}

/// A symmetric or quasisymmetric function as a polynomial in `x1, ..., xn`.
pub fn in_variables(function: &Value, n: usize) -> Outcome<Value> {
    let purpose = Purpose {
        basis: symmetric::Basis::Monomial,
        variables: Some(n),
    };
    let is_deformed = |sum: &BasisSum| sum.basis().as_deformed().is_some();
    if function.as_sum().is_some_and(is_deformed) {
        // Hooks cancel far sooner from each coefficient than from the whole polynomial.
        let within = |f: &Value| {
            let f = read::symmetric(f)?;
            Ok(f.in_variables(n, symmetric::Basis::Monomial).into())
        };
        return in_variables(&map_for(function, purpose, within)?, n);
    }
    map(function, |f| {
        match f.as_sum().and_then(BasisSum::as_quasisymmetric) {
            Some(function) => Ok(function.expand(n).into()),
            None => Ok(read::symmetric(f)?.expand(n).into()),
        }
    })
}
