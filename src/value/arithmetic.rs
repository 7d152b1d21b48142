//! The arithmetic operators.

use std::borrow::Cow;
use std::rc::Rc;

use super::{Fault, Outcome, Spelling, Value, Word, fail, read};
use crate::algebra::{Combination, Integer, Polynomial, Rational, Scalar};
use crate::budget::{self, polled};
use crate::combinat::{Permutation, SkewShape};
use crate::schubert::SchubertSum;
use crate::symmetric::SymmetricFunction;

/// Two operands, brought into the smallest ring that holds both.
pub(super) enum Operands<'a> {
    Numbers(&'a Rational, &'a Rational),
    Polynomials(Cow<'a, Polynomial>, Cow<'a, Polynomial>),
    Symmetric(Cow<'a, SymmetricFunction>, Cow<'a, SymmetricFunction>),
    Schubert(Cow<'a, SchubertSum>, Cow<'a, SchubertSum>),
}

pub(super) fn is_algebraic(value: &Value) -> bool {
    use Value::{Derivation, Number, Polynomial, Schubert, Symmetric, Word};
    matches!(
        value,
        Number(_) | Word(_) | Polynomial(_) | Derivation(_) | Symmetric(_) | Schubert(_)
    )
}

/// The value as arithmetic leaves it: a derivation is its polynomial.
pub(super) fn checked(value: Value) -> Outcome<Value> {
    match &value {
        Value::Derivation(derivation) => Ok(derivation.polynomial.clone().into()),
        _ if is_algebraic(&value) => Ok(value),
        _ => Err(Fault::expected("a number, a polynomial or a list", &value)),
    }
}

impl<'a> Operands<'a> {
    #[inline]
    pub fn of(a: &'a Value, b: &'a Value, verb: &str) -> Outcome<Self> {
        if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
            return Ok(Operands::Numbers(a, b));
        }
        match (a, b) {
            _ if !is_algebraic(a) || !is_algebraic(b) => {
                fail!("cannot {verb} {} and {}", a.kind(), b.kind())
            }
            (Value::Symmetric(f), _) | (_, Value::Symmetric(f)) => Ok(Operands::Symmetric(
                read::symmetric(a, f.basis())?,
                read::symmetric(b, f.basis())?,
            )),
            (Value::Schubert(_), _) | (_, Value::Schubert(_)) => Ok(Operands::Schubert(
                read::schubert_sum(a)?,
                read::schubert_sum(b)?,
            )),
            _ => Ok(Operands::Polynomials(
                read::polynomial(a)?,
                read::polynomial(b)?,
            )),
        }
    }
}

#[inline]
pub fn add(a: &Value, b: &Value) -> Outcome<Value> {
    if let Some(joined) = join(a, b) {
        return Ok(joined);
    }
    Ok(match Operands::of(a, b, "add")? {
        Operands::Numbers(a, b) => (a + b).into(),
        Operands::Polynomials(a, b) => (&*a + &*b).into(),
        Operands::Symmetric(a, b) => a.plus(&b).into(),
        Operands::Schubert(a, b) => a.plus(&b).into(),
    })
}

/// Two strings, or a list and anything that prints as one.
fn join(a: &Value, b: &Value) -> Option<Value> {
    match (a, b) {
        (Value::Text(a), Value::Text(b)) => {
            budget::reserve::<u8>(a.len() + b.len());
            Some([a.as_str(), b].concat().into())
        }
        (Value::List(_), _) | (_, Value::List(_)) => {
            let (start, more) = (a.as_list()?, b.as_list()?);
            budget::reserve::<Value>(start.items().len() + more.items().len());
            let mut joined = start.into_owned();
            joined.append(&more);
            Some(joined.into())
        }
        _ => None,
    }
}

#[inline]
pub fn subtract(a: &Value, b: &Value) -> Outcome<Value> {
    match Operands::of(a, b, "subtract with")? {
        Operands::Numbers(a, b) => Ok((a - b).into()),
        Operands::Polynomials(a, b) => Ok((&*a - &*b).into()),
        _ => add(a, &negate(b)?),
    }
}

pub fn negate(value: &Value) -> Outcome<Value> {
    if !is_algebraic(value) {
        fail!("cannot negate {}", value.kind());
    }
    multiply(value, &Rational::from(-1).into())
}

#[inline]
pub fn multiply(a: &Value, b: &Value) -> Outcome<Value> {
    if let (Value::Permutation(u), Value::Permutation(v)) = (a, b) {
        return Ok(u.after(v).into());
    }
    Ok(match Operands::of(a, b, "multiply")? {
        Operands::Numbers(a, b) => (a * b).into(),
        Operands::Polynomials(a, b) => (&*a * &*b).into(),
        Operands::Symmetric(a, b) => a.times(&b).into(),
        Operands::Schubert(a, b) => a.times(&b).into(),
    })
}

/// `literal` says that both sides were typed on the spot.
pub fn divide(a: &Value, b: &Value, literal: bool) -> Outcome<Value> {
    let is_shape = |value: &Value| matches!(value, Value::List(_) | Value::Partition(_));
    if (is_shape(a) && (is_shape(b) || b.as_digits().is_some()))
        || (a.as_digits().is_some() && is_shape(b))
    {
        return Ok(SkewShape::new(read::partition(a)?, read::partition(b)?)?.into());
    }
    Ok(match Operands::of(a, b, "divide with")? {
        Operands::Numbers(top, bottom) if a.as_digits().is_some() && b.as_digits().is_some() => {
            let spelling = Spelling::Quotient {
                parts: Box::new([a.clone(), b.clone()]),
                literal,
            };
            Value::Word(Rc::new(Word {
                number: top.divide(bottom)?,
                spelling,
            }))
        }
        Operands::Numbers(a, b) => a.divide(b)?.into(),
        Operands::Polynomials(a, b) => a.divide(&b)?.into(),
        Operands::Symmetric(a, b) => {
            let Some(divisor) = b.combination().as_scalar() else {
                fail!(
                    "a symmetric function can be divided only by a number or a polynomial in its coefficients"
                );
            };
            let quotient = map_coefficients(a.combination(), |coefficient| {
                coefficient.divide(&divisor.to_polynomial())
            })?;
            SymmetricFunction::new(a.basis(), quotient).into()
        }
        Operands::Schubert(a, b) => match b.as_scalar() {
            Some(divisor) => map_coefficients(&a, |coefficient| {
                coefficient.divide(&divisor.to_polynomial())
            })?
            .into(),
            None => SchubertSum::from_polynomial(&a.expand().divide(&b.expand())?).into(),
        },
    })
}

/// Applies a linear map to each coefficient. It also sees 0, so that it can refuse even when there
/// is no term.
pub fn map_coefficients<I: crate::algebra::BasisIndex>(
    sum: &Combination<I>,
    map: impl Fn(&Polynomial) -> crate::Result<Polynomial>,
) -> Outcome<Combination<I>> {
    map(&Polynomial::zero())?;
    let terms = sum
        .terms()
        .map(|(index, coefficient)| Ok((index, Scalar::from(map(&coefficient.to_polynomial())?))));
    Ok(Combination::from_terms(terms.collect::<Outcome<Vec<_>>>()?))
}

/// The quotient rounded down, and the remainder.
#[inline]
pub fn floor_divide(a: &Value, b: &Value) -> Outcome<(Integer, Rational)> {
    let (Some(a), Some(b)) = (a.as_number(), b.as_number()) else {
        fail!(
            "// and % need two numbers, but found {} and {}",
            a.kind(),
            b.kind()
        );
    };
    let quotient = match (a.as_integer(), b.as_integer()) {
        (Some(a), Some(b)) if !b.is_zero() => num_integer::Integer::div_floor(a, b),
        _ => a.divide(b)?.floor(),
    };
    let remainder = a - &(b * &quotient.clone().into());
    Ok((quotient, remainder))
}

pub fn power(base: &Value, exponent: &Value) -> Outcome<Value> {
    let Ok(exponent) = read::integer(exponent) else {
        let found = exponent
            .as_number()
            .map_or(exponent.kind(), |_| "a fraction");
        fail!("an exponent must be an integer, but this is {found}");
    };
    if let Some(number) = base.as_number() {
        return Ok(number.pow(&exponent)?.into());
    }
    match base {
        Value::Permutation(w) => Ok(permutation_power(w, &exponent).into()),
        _ if !is_algebraic(base) => fail!("cannot raise {} to a power", base.kind()),
        _ if exponent.is_negative() => fail!(
            "{} has no negative powers: the division would not be exact",
            base.kind()
        ),
        Value::Polynomial(_) | Value::Derivation(_) => {
            Ok(read::polynomial(base)?.pow(&exponent).into())
        }
        _ => {
            let one = add(&multiply(base, &0.into())?, &1.into())?;
            if let Ok(scalar) = read::scalar(base) {
                return multiply(&one, &scalar.to_polynomial().pow(&exponent).into());
            }
            budget::reserve::<usize>(exponent.saturating_usize());
            polled(0..exponent.saturating_usize()).try_fold(one, |power, _| multiply(&power, base))
        }
    }
}

fn permutation_power(w: &Permutation, exponent: &Integer) -> Permutation {
    let base = if exponent.is_negative() {
        w.inverse()
    } else {
        w.clone()
    };
    let bits = exponent.abs().to_big().into_owned();
    polled(0..bits.bits())
        .rev()
        .fold(w.after(&w.inverse()), |power, bit| {
            let square = power.after(&power);
            if bits.bit(bit) {
                square.after(&base)
            } else {
                square
            }
        })
}
