//! Reading numbers, polynomials and sums.

use std::borrow::Cow;

use crate::algebra::{Integer, Monomial, Polynomial, Rational, Scalar, Variable};
use crate::combinat::Partition;
use crate::schubert::SchubertSum;
use crate::symmetric::{Basis, SymmetricFunction};
use crate::value::{Fault, FaultKind, Outcome, Value, fail};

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

pub fn number(value: &Value) -> Outcome<Rational> {
    let constant = value
        .as_number()
        .cloned()
        .or_else(|| scalar(value).ok()?.as_number().cloned());
    constant.ok_or_else(|| {
        let fault = Fault::expected("a number", value);
        match variable(value) {
            Ok(variable) => fault.hint(format!(
                "{variable} has been given no value, so it is a variable"
            )),
            Err(_) => fault,
        }
    })
}

#[inline]
pub fn integer(value: &Value) -> Outcome<Integer> {
    let number = number(value)?;
    number
        .as_integer()
        .cloned()
        .ok_or_else(|| Fault::new(format!("expected an integer, but found {}", short(&number))))
}

/// Text for a message, without its middle if it is long.
pub fn short(shown: &impl ToString) -> String {
    let text = shown.to_string();
    if text.len() <= 80 {
        return text;
    }
    let (start, end) = (
        &text[..text.floor_char_boundary(20)],
        &text[text.ceil_char_boundary(text.len() - 20)..],
    );
    format!("{start}...{end} ({} characters)", text.chars().count())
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
    let too_large = || {
        Fault::new(format!(
            "{} is too large: the limit for a size, entry or index is {MAX_SIZE}",
            short(&integer)
        ))
    };
    // Not an ordinary fault, or a test of membership would take it for a no.
    integer
        .to_usize()
        .filter(|&size| size <= MAX_SIZE)
        .ok_or_else(|| too_large().of_kind(FaultKind::Ambiguous))
}

/// Whether the value is a number or a polynomial, with no basis of its own.
pub fn is_polynomial(value: &Value) -> bool {
    matches!(
        value,
        Value::Number(_) | Value::Word(_) | Value::Polynomial(_) | Value::Derivation(_)
    )
}

pub fn polynomial(value: &Value) -> Outcome<Cow<'_, Polynomial>> {
    let refusal = || Fault::expected("a polynomial", value);
    match value {
        Value::Polynomial(polynomial) => Ok(Cow::Borrowed(polynomial)),
        Value::Derivation(derivation) => Ok(Cow::Borrowed(&derivation.polynomial)),
        Value::Schubert(sum) => Ok(Cow::Owned(sum.expand())),
        Value::Symmetric(_) => match scalar(value) {
            Ok(scalar) => Ok(Cow::Owned(scalar.to_polynomial().into_owned())),
            Err(_) => Err(refusal().hint("expand(F, n) gives the polynomial in x1..xn")),
        },
        _ => value
            .as_number()
            .map(|number| Cow::Owned(number.clone().into()))
            .ok_or_else(refusal),
    }
}

/// A polynomial, or a sum whose only basis element is 1.
pub fn scalar(value: &Value) -> Outcome<Scalar> {
    let scalar = match value {
        Value::Symmetric(function) => function.combination().as_scalar(),
        Value::Schubert(sum) => sum.as_scalar(),
        _ => Some(value.as_number().map_or_else(
            || polynomial(value).map(|f| f.into_owned().into()),
            |n| Ok(n.clone().into()),
        )?),
    };
    scalar.ok_or_else(|| Fault::expected("a number or a polynomial", value))
}

pub fn variable(value: &Value) -> Outcome<Variable> {
    let variable = if let Value::Polynomial(polynomial) = value {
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

/// A symmetric function. A scalar is put in the basis given.
pub fn symmetric(value: &Value, basis: Basis) -> Outcome<Cow<'_, SymmetricFunction>> {
    if let Value::Symmetric(function) = value {
        return Ok(Cow::Borrowed(function));
    }
    let scalar =
        scalar(value).map_err(|_| Fault::expected("a symmetric function such as s[2,1]", value))?;
    Ok(Cow::Owned(
        SymmetricFunction::element(basis, Partition::default()).scaled(&scalar)?,
    ))
}

pub fn schubert_sum(value: &Value) -> Outcome<Cow<'_, SchubertSum>> {
    match value {
        Value::Schubert(sum) => Ok(Cow::Borrowed(sum)),
        _ => Ok(Cow::Owned(SchubertSum::from_polynomial(&*polynomial(
            value,
        )?))),
    }
}
