//! Reading numbers, polynomials and sums.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::short;
use crate::algebra::{Fraction, Integer, Monomial, Polynomial, Rational, Scalar, Variable};

use crate::symmetric::SymmetricFunction;
use crate::value::{BasisSum, Fault, FaultKind, Outcome, Value, fail};

/// The largest size, part, entry or index of a variable.
pub const MAX_SIZE: usize = 10_000_000;

pub fn truth(value: &Value) -> Outcome<bool> {
    if let Value::Bool(truth) = value {
        Ok(*truth)
    } else {
        Err(Fault::expected("true or false", value))
    }
}

pub fn text(value: &Value) -> Outcome<&str> {
    if let Value::Text(text) = value {
        Ok(text)
    } else {
        Err(Fault::expected("a string in quotes", value))
    }
}

pub fn function(value: &Value) -> Outcome<&Value> {
    if let Value::Function(_) | Value::Permutation(_) = value {
        return Ok(value);
    }
    Err(Fault::expected("a function", value).hint("give one by its name, or write v -> EXPR"))
}

pub fn number(value: &Value) -> Outcome<Rational> {
    if let Some(number) = value.as_number() {
        return Ok(number.into_owned());
    }
    if let Ok(scalar) = scalar(value)
        && let Some(number) = scalar.as_number()
    {
        return Ok(number.clone());
    }
    let fault = Fault::expected("a number", value);
    Err(match variable(value) {
        Ok(variable) => fault.hint(format!(
            "{variable} has been given no value, so it is a variable"
        )),
        Err(_) => fault,
    })
}

#[inline]
pub fn integer(value: &Value) -> Outcome<Integer> {
    if let Some(small) = value.as_small() {
        return Ok(small.into());
    }
    let number = number(value)?;
    match number.as_integer() {
        Some(integer) => Ok(integer.clone()),
        None => fail!("expected an integer, but found {}", short(&number)),
    }
}

/// An integer from 0 on.
pub fn natural(value: &Value) -> Outcome<Integer> {
    let integer = integer(value)?;
    if integer.is_negative() {
        fail!("{} is negative, but must be 0 or more", short(&integer));
    }
    Ok(integer)
}

/// An integer from 0 to [`MAX_SIZE`].
pub fn size(value: &Value) -> Outcome<usize> {
    let integer = natural(value)?;
    if let Some(size @ ..=MAX_SIZE) = integer.to_usize() {
        return Ok(size);
    }
    let shown = short(&integer);
    let message =
        format!("{shown} is too large: the limit for a size, entry or index is {MAX_SIZE}");
    // Not an ordinary fault, or a test of membership would take it for a no.
    Err(Fault::new(message).of_kind(FaultKind::Ambiguous))
}

pub fn polynomial(value: &Value) -> Outcome<Cow<'_, Polynomial>> {
    let value = value.unfactored();
    if let Value::Series(_) = value {
        return Err(
            Fault::expected("a polynomial", value).hint("truncate(S) gives its known terms")
        );
    }
    if let Value::Fraction(_) = value {
        return Err(Fault::expected("a polynomial", value)
            .hint("numerator and denominator give its two sides"));
    }
    if let Value::Polynomial(polynomial) = value {
        return Ok(Cow::Borrowed(polynomial));
    }
    if let Value::Derivation(derivation) = value {
        return Ok(Cow::Borrowed(&derivation.polynomial));
    }
    if let Some(number) = value.as_number() {
        return Ok(Cow::Owned(number.into_owned().into()));
    }
    let refusal = || Fault::expected("a polynomial", value);
    let sum = value.as_sum().ok_or_else(refusal)?;
    if let Some(scalar) = sum.as_scalar() {
        return Ok(Cow::Owned(polynomial(&scalar)?.into_owned()));
    }
    match sum.as_polynomial() {
        Some(polynomial) => Ok(Cow::Owned(polynomial)),
        None if !sum.basis().is_of_functions() => Err(Fault::new(
            "expected a polynomial, but this has denominators",
        )),
        None => Err(refusal().hint("expand(F, n) gives the polynomial in x1..xn")),
    }
}

/// A polynomial, or a sum whose only basis element is 1.
pub fn scalar(value: &Value) -> Outcome<Scalar> {
    if let Some(number) = value.as_number() {
        return Ok(number.into_owned().into());
    }
    if let Value::Polynomial(polynomial) = value {
        return Ok(Scalar::sharing(polynomial.clone()));
    }
    if value.as_sum().is_some_and(|sum| sum.as_scalar().is_none()) {
        return Err(Fault::expected("a number or a polynomial", value));
    }
    Ok(polynomial(value)?.into_owned().into())
}

/// A rational function, a polynomial or a number. A Schubert sum is expanded.
pub fn fraction(value: &Value) -> Outcome<Fraction> {
    let value = value.unfactored();
    if let Value::Fraction(fraction) = value {
        return Ok((**fraction).clone());
    }
    let Some(sum) = value.as_sum() else {
        return scalar(value).map(Fraction::from);
    };
    if let Some(scalar) = sum.as_terms().as_scalar() {
        return Ok(scalar);
    }
    if sum.basis().is_of_functions() {
        return Ok(polynomial(value)?.into_owned().into());
    }
    let (numerator, denominator) = sum.split_denominator();
    Ok(Fraction::new(
        polynomial(&numerator.into())?.into_owned().into(),
        &denominator,
    ))
}

/// The variables that occur, in order. Those of a symmetric function are in its coefficients.
pub fn variables(value: &Value) -> Outcome<Vec<Variable>> {
    let mut all = BTreeSet::new();
    if let Value::Series(series) = value {
        all.extend(series.known().variables());
        all.insert(series.variable());
    } else if let Some(sum) = value.as_sum().filter(|sum| sum.basis().is_of_functions()) {
        all.extend(
            sum.fractions()
                .flat_map(|(_, coefficient)| coefficient.variables()),
        );
    } else {
        all.extend(fraction(value)?.variables());
    }
    Ok(all.into_iter().collect())
}

pub fn variable(value: &Value) -> Outcome<Variable> {
    let variable = if let Value::Polynomial(polynomial) = value.unfactored() {
        polynomial.as_variable()
    } else {
        None
    };
    variable.ok_or_else(|| Fault::expected("a variable such as x1", value))
}

pub fn monomial(value: &Value) -> Outcome<Monomial> {
    polynomial(value)?
        .as_monomial()
        .ok_or_else(|| Fault::new("expected a monomial: one term, with coefficient 1"))
}

/// A symmetric function with no denominator or parameter in its basis, such as a numerator from
/// [`Value::split_denominator`]. A scalar is put in the Schur basis.
pub fn symmetric(value: &Value) -> Outcome<SymmetricFunction> {
    if let Some(function) = value.as_sum().and_then(BasisSum::as_symmetric) {
        return Ok(function);
    }
    if let Some(function) = value.as_sum().and_then(BasisSum::as_quasisymmetric) {
        return Ok(function.to_symmetric()?);
    }
    match scalar(value) {
        Ok(scalar) => BasisSum::symmetric_scalar(&scalar),
        Err(_) => Err(Fault::expected(
            "a symmetric function such as s[2,1]",
            value,
        )),
    }
}
