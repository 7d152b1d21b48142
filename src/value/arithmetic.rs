//! The arithmetic operators.

use std::borrow::Cow;

use super::number::Quotient;
use super::series::WithSeries;
use super::{Basis, BasisSum, Fault, Outcome, Value, fail, read};
use crate::algebra::{Fraction, Integer, Polynomial, Rational};
use crate::budget::{self, polled};
use crate::combinat::{Permutation, SkewShape};

/// Two operands, brought into the smallest ring that holds both.
pub(super) enum Operands<'a> {
    Numbers(Cow<'a, Rational>, Cow<'a, Rational>),
    Polynomials(Cow<'a, Polynomial>, Cow<'a, Polynomial>),
    Fractions(Fraction, Fraction),
    Series(WithSeries<'a>),
    /// In one basis.
    Sums(BasisSum, BasisSum),
}

/// The basis of the first quasisymmetric function, or else of the first symmetric one, or else of
/// the first sum. A sum that is only a scalar yields, unless its basis is a classical one.
fn common_basis(a: &Value, b: &Value) -> Option<&'static Basis> {
    let claim = |sum: &&BasisSum| {
        let basis = sum.basis();
        let is_wide = basis.is_quasisymmetric() || basis.as_deformed().is_some();
        let yields = is_wide && sum.as_scalar().is_some();
        (!yields, basis.is_quasisymmetric(), basis.is_of_functions())
    };
    // Of equal claims the last is taken.
    [b, a]
        .into_iter()
        .filter_map(Value::as_sum)
        .max_by_key(claim)
        .map(BasisSum::basis)
}

impl<'a> Operands<'a> {
    #[inline]
    pub fn of(a: &'a Value, b: &'a Value, verb: &str) -> Outcome<Self> {
        let a = a.unfactored();
        let b = b.unfactored();
        if let (Value::Number(a), Value::Number(b)) = (a, b) {
            return Ok(Operands::Numbers(a.value(), b.value()));
        }
        if !a.is_algebraic() || !b.is_algebraic() {
            fail!("cannot {verb} {} and {}", a.kind(), b.kind());
        }
        if let Some(with_series) = WithSeries::of(a, b)? {
            return Ok(Operands::Series(with_series));
        }
        let is_fraction = |value: &Value| matches!(value, Value::Fraction(_));
        // With an x in a denominator, a Schubert sum is only a polynomial.
        let are_coefficients = || a.is_polynomial_in_x() && b.is_polynomial_in_x();
        Ok(match common_basis(a, b) {
            Some(basis) if basis.is_of_functions() || are_coefficients() => {
                Operands::Sums(BasisSum::of(a, basis)?, BasisSum::of(b, basis)?)
            }
            _ if is_fraction(a) || is_fraction(b) => {
                Operands::Fractions(read::fraction(a)?, read::fraction(b)?)
            }
            _ => Operands::Polynomials(read::polynomial(a)?, read::polynomial(b)?),
        })
    }
}

/// The value as arithmetic leaves it: a derivation is its polynomial, and a product is multiplied
/// out.
pub(super) fn checked(value: Value) -> Outcome<Value> {
    if let Value::Derivation(derivation) = &value {
        return Ok(derivation.polynomial.clone().into());
    }
    if !value.is_algebraic() {
        return Err(Fault::expected("a number, a polynomial or a list", &value));
    }
    Ok(value.unfactored().clone())
}

pub fn add(a: &Value, b: &Value) -> Outcome<Value> {
    if let Some(joined) = join(a, b) {
        return Ok(joined);
    }
    Ok(match Operands::of(a, b, "add")? {
        Operands::Numbers(a, b) => (&*a + &*b).into(),
        Operands::Polynomials(a, b) => (&*a + &*b).into(),
        Operands::Fractions(a, b) => (a + b).into(),
        Operands::Series(both) => both.sum()?.into(),
        Operands::Sums(a, b) => a.plus(&b).into(),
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
            let start = a.as_list()?;
            let more = b.as_list()?;
            budget::reserve::<Value>(start.items().len() + more.items().len());
            let mut joined = start.into_owned();
            joined.append(&more);
            Some(joined.into())
        }
        _ => None,
    }
}

pub fn subtract(a: &Value, b: &Value) -> Outcome<Value> {
    match Operands::of(a, b, "subtract with")? {
        Operands::Numbers(a, b) => Ok((&*a - &*b).into()),
        Operands::Polynomials(a, b) => Ok((&*a - &*b).into()),
        Operands::Fractions(a, b) => Ok((a - b).into()),
        Operands::Series(both) => Ok(both.difference()?.into()),
        Operands::Sums(a, b) => add(&a.into(), &negate(&b.into())?),
    }
}

pub fn negate(value: &Value) -> Outcome<Value> {
    if !value.is_algebraic() {
        fail!("cannot negate {}", value.kind());
    }
    multiply(value, &Value::small(-1))
}

pub fn multiply(a: &Value, b: &Value) -> Outcome<Value> {
    if let (Value::Permutation(u), Value::Permutation(v)) = (a, b) {
        return Ok(u.after(v).into());
    }
    if let Some(sum) = a.as_sum()
        && let Some(product) = sum.times_classical(b)?
    {
        return Ok(product.into());
    }
    let hinted = |fault: Fault| match [a, b] {
        [Value::List(_), Value::Number(_)] | [Value::Number(_), Value::List(_)] => {
            fault.hint("repeat(0, n) is a list of n zeros, and [2*v for v in xs] scales a list")
        }
        [Value::Text(_), Value::Number(_)] | [Value::Number(_), Value::Text(_)] => {
            fault.hint("write join(repeat(text, n), \"\") to repeat a string")
        }
        _ => fault,
    };
    Ok(match Operands::of(a, b, "multiply").map_err(hinted)? {
        Operands::Numbers(a, b) => (&*a * &*b).into(),
        Operands::Polynomials(a, b) => (&*a * &*b).into(),
        Operands::Fractions(a, b) => (a * b).into(),
        Operands::Series(both) => both.product()?,
        Operands::Sums(a, b) => a.times(&b).into(),
    })
}

/// Whether `a / b` can only be a skew shape.
pub fn is_skew(a: &Value, b: &Value) -> bool {
    let is_shape = |value: &Value| matches!(value, Value::List(_) | Value::Partition(_));
    (is_shape(a) && (is_shape(b) || b.is_digits())) || (a.is_digits() && is_shape(b))
}

/// `literal` says that both sides were typed on the spot.
pub fn divide(a: &Value, b: &Value, literal: bool) -> Outcome<Value> {
    if is_skew(a, b) {
        return Ok(SkewShape::new(read::partition(a)?, read::partition(b)?)?.into());
    }
    match Operands::of(a, b, "divide with")? {
        Operands::Numbers(top, bottom) if a.is_digits() && b.is_digits() => {
            let spelling = Quotient {
                top: a.clone(),
                bottom: b.clone(),
                literal,
            };
            Ok(Value::quotient(top.divide(&bottom)?, spelling))
        }
        Operands::Numbers(a, b) => Ok(a.divide(&b)?.into()),
        Operands::Polynomials(..) | Operands::Fractions(..) => {
            Ok(read::fraction(a)?.divide(&read::fraction(b)?)?.into())
        }
        Operands::Series(both) => both.quotient(),
        Operands::Sums(a, b) => divide_sums(a, b),
    }
}

fn divide_sums(a: BasisSum, b: BasisSum) -> Outcome<Value> {
    let basis = a.basis();
    if let Some(divisor) = b.as_scalar() {
        let reciprocal = read::fraction(&divisor)?.reciprocal()?;
        return Ok(a.times(&BasisSum::of(&reciprocal.into(), basis)?).into());
    }
    if basis.is_of_functions() {
        fail!(
            "a symmetric function can be divided only by a number, a polynomial or a rational function in its coefficients"
        );
    }
    let quotient: Value = read::fraction(&a.into())?
        .divide(&read::fraction(&b.into())?)?
        .into();
    if !quotient.is_polynomial_in_x() {
        return Ok(quotient);
    }
    Ok(BasisSum::of(&quotient, basis)?.into())
}

/// The quotient and the remainder. For two numbers the quotient is rounded down.
fn with_remainder(a: &Value, b: &Value) -> Outcome<[Value; 2]> {
    let Some((a, b)) = a.as_number().zip(b.as_number()) else {
        let Some((a, b)) = read::polynomial(a).ok().zip(read::polynomial(b).ok()) else {
            fail!(
                "// and % need numbers or polynomials, but found {} and {}",
                a.kind(),
                b.kind()
            );
        };
        return Ok(a.divide_with_remainder(&b)?.map(Value::from));
    };
    let quotient = match (a.as_integer(), b.as_integer()) {
        (Some(a), Some(b)) if !b.is_zero() => num_integer::Integer::div_floor(a, b),
        _ => a.divide(&b)?.floor(),
    };
    let remainder = &*a - &(&*b * &quotient.clone().into());
    Ok([quotient.into(), remainder.into()])
}

pub fn floor_divide(a: &Value, b: &Value) -> Outcome<Value> {
    with_remainder(a, b).map(|[quotient, _]| quotient)
}

pub fn remainder(a: &Value, b: &Value) -> Outcome<Value> {
    if let Some((a, b)) = a.as_number().zip(b.as_number())
        && let Some((a, b)) = a.as_integer().zip(b.as_integer().filter(|b| !b.is_zero()))
    {
        return Ok(num_integer::Integer::mod_floor(a, b).into());
    }
    with_remainder(a, b).map(|[_, remainder]| remainder)
}

pub fn power(base: &Value, exponent: &Value) -> Outcome<Value> {
    if let Value::Series(series) = base
        && let Ok(exponent) = read::number(exponent)
    {
        return Ok(if exponent.is_zero() {
            Value::small(1)
        } else {
            series.pow(&exponent)?.into()
        });
    }
    let Ok(exponent) = read::integer(exponent) else {
        let found = if exponent.is_number() {
            "a fraction"
        } else {
            exponent.kind()
        };
        fail!("an exponent must be an integer, but this is {found}");
    };
    if let Some(number) = base.as_number() {
        return Ok(number.pow(&exponent)?.into());
    }
    if let Value::Permutation(w) = base {
        return Ok(permutation_power(w, &exponent).into());
    }
    if !base.is_algebraic() {
        fail!("cannot raise {} to a power", base.kind());
    }
    match base.as_sum() {
        Some(_) if exponent.is_negative() => {
            divide(&Value::small(1), &power(base, &(-exponent).into())?, false)
        }
        Some(sum) => sum_power(sum, exponent).map(Value::from),
        None => Ok(read::fraction(base)?.pow(&exponent)?.into()),
    }
}

fn sum_power(base: &BasisSum, exponent: Integer) -> Outcome<BasisSum> {
    if let Some(scalar) = base.as_scalar() {
        return BasisSum::of(&power(&scalar, &exponent.into())?, base.basis());
    }
    budget::reserve::<usize>(exponent.saturating_usize());
    let mut product = BasisSum::element(base.basis(), Vec::new());
    for _ in polled(0..exponent.saturating_usize()) {
        product = product.times(base);
    }
    Ok(product)
}

fn permutation_power(w: &Permutation, exponent: &Integer) -> Permutation {
    let base = if exponent.is_negative() {
        w.inverse()
    } else {
        w.clone()
    };
    let bits = exponent.abs().to_big().into_owned();
    let mut power = w.after(&w.inverse());
    for bit in polled(0..bits.bits()).rev() {
        power = &power * &power;
        if bits.bit(bit) {
            power = power * &base;
        }
    }
    power
}
