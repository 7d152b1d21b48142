//! Reading an argument as an element of a ring, with a note where the user may have meant another.

use super::call::Call;
use crate::algebra::{Polynomial, Variable};
use crate::lang::notes::Note;
use crate::symmetric::{self, SymmetricFunction};
use crate::value::{Basis, BasisSum, Outcome, Value, linear, read};

/// A result in the basis of an argument, if that has one.
pub(super) fn in_basis_of(argument: &Value, result: Value) -> Outcome<Value> {
    match argument
        .as_sum()
        .filter(|sum| sum.basis().is_of_functions())
    {
        Some(sum) => Ok(BasisSum::of(&result, sum.basis())?.into()),
        None => Ok(result),
    }
}

/// `21` is a constant where a symmetric function is wanted, but may have been meant as `s[2,1]`.
pub(super) fn note_constant_word(call: &Call, value: &Value) {
    if let Some(digits) = value.as_digits()
        && let Ok(shape) = read::partition(value)
        && shape.len() > 1
    {
        call.machine.notes.once(Note::WordAsConstant, || {
            let digits = read::short(&digits);
            format!(
                "{digits} is read as a constant; the Schur function is s{}",
                shape.brief()
            )
        });
    }
}

/// A polynomial in the `x1, x2, ...` of the bases, which no other variable is one of.
fn polynomial_in_x(call: &Call, value: &Value) -> Outcome<Polynomial> {
    let polynomial = read::polynomial(value)?.into_owned();
    let variables = polynomial.variables();
    let has_no_x = !variables.is_empty()
        && variables
            .iter()
            .all(|variable| variable.x_index().is_none());
    if has_no_x || variables.contains(&Variable::x(0)) {
        let other = if variables.contains(&Variable::x(0)) {
            Variable::x(0)
        } else {
            variables[0]
        };
        call.machine.notes.once(Note::VariablesStartAtOne, || {
            format!("the variables here start at x1, x2, ...; {other} is read as a coefficient")
        });
    }
    Ok(polynomial)
}

/// A symmetric function, or the one that a symmetric polynomial is, in `n` variables if that is
/// given.
pub(super) fn symmetric_in(
    call: &Call,
    value: &Value,
    n: Option<usize>,
    basis: symmetric::Basis,
) -> Outcome<SymmetricFunction> {
    note_constant_word(call, value);
    let function = value.as_sum().filter(|sum| sum.basis().is_of_functions());
    Ok(
        match (function.map(|_| read::symmetric(value)).transpose()?, n) {
            (Some(function), None) => function.in_basis(basis),
            (Some(function), Some(n)) => function.in_variables(n, basis),
            (None, _) => {
                SymmetricFunction::from_polynomial(&polynomial_in_x(call, value)?, n, basis)?
            }
        },
    )
}

/// Any value that can be written in the basis.
pub(super) fn in_basis(call: &Call, value: &Value, basis: &'static Basis) -> Outcome<BasisSum> {
    match value.as_sum() {
        Some(sum) if sum.basis().shared_with(basis).is_some() => BasisSum::of(value, basis),
        _ if basis.is_of_functions() => {
            // The expression that a polynomial has depends on the basis, if that is a classical
            // one.
            let classical = basis.name.parse().unwrap_or(symmetric::Basis::Schur);
            BasisSum::of(
                &linear::map(
                    value,
                    |f| Ok(symmetric_in(call, f, None, classical)?.into()),
                )?,
                basis,
            )
        }
        _ => BasisSum::of(
            &linear::map(value, |f| Ok(polynomial_in_x(call, f)?.into()))?,
            basis,
        ),
    }
}
