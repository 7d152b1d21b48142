//! Reading digit words and lists as partitions, shapes, permutations and codes.

use super::{short, size};
use crate::combinat::{Partition, Permutation, SkewShape};
use crate::error::brackets;
use crate::value::{Fault, FaultKind, Outcome, Value};

pub fn ambiguous(message: String, hint: String) -> Fault {
    Fault::new(message).hint(hint).of_kind(FaultKind::Ambiguous)
}

/// A row of natural numbers. `wanted` says what for, as in "a partition".
pub fn entries(value: &Value, wanted: &str) -> Outcome<Vec<usize>> {
    if let Some(entries) = value
        .as_entries()
        .map(<[usize]>::to_vec)
        .or_else(|| value.digit_entries())
    {
        return Ok(entries);
    }
    if let Some(number) = value.as_number() {
        let digits = number.to_string();
        let Some(digit_entries) = Value::word(&digits).and_then(|word| word.digit_entries()) else {
            let sign = if number.is_negative() {
                "negative "
            } else {
                ""
            };
            return Err(Fault::new(format!(
                "expected {wanted}, but found the {sign}number {}",
                short(number)
            )));
        };
        let shown = short(number);
        return Err(ambiguous(
            format!(
                "expected {wanted}, but {shown} is a computed number, which is never taken apart into digits"
            ),
            format!(
                "write [{shown}] for one entry, or {} for its digits",
                brackets(&digit_entries)
            ),
        ));
    }
    let items = match value {
        Value::List(_) | Value::Sequence(_) => value.to_sequence()?.to_vec()?,
        _ => return Err(Fault::expected(wanted, value)),
    };
    let entry = |(index, item): (usize, &Value)| {
        size(item).map_err(|fault| {
            Fault::new(format!(
                "entry {} of {wanted}: {}",
                index + 1,
                fault.message
            ))
            .of_kind(fault.kind)
        })
    };
    items.iter().enumerate().map(entry).collect()
}

/// The entries of something whose zeros mean nothing, so that a final 0 may have been meant as a
/// digit of a part.
pub fn parts(value: &Value, wanted: &str) -> Outcome<Vec<usize>> {
    let entries = entries(value, wanted)?;
    if let Some(digits) = value
        .as_digits()
        .filter(|digits| digits.ends_with('0') && entries.iter().any(|&part| part > 0))
    {
        let without_zeros = &entries[..digits.trim_end_matches('0').len()];
        let digits = short(&digits);
        return Err(ambiguous(
            format!("the partition {digits} ends in 0, so it could be meant in two ways"),
            format!(
                "write [{digits}] for one part, or {} for its digits",
                brackets(without_zeros)
            ),
        ));
    }
    Ok(entries)
}

pub fn partition(value: &Value) -> Outcome<Partition> {
    match value {
        Value::Skew(shape) if shape.inner().is_empty() => Ok(shape.outer().clone()),
        _ if value.as_quotient().is_some() => Err(Fault::new(
            "expected a partition, but found a quotient or a skew shape",
        )),
        _ => {
            Partition::new(parts(value, "a partition")?).map_err(|error| match value.as_digits() {
                Some(digits) => Fault::from(error)
                    .hint(format!("for a single part, write [{}]", short(&digits))),
                None => error.into(),
            })
        }
    }
}

/// A straight or skew shape.
pub fn shape(value: &Value) -> Outcome<SkewShape> {
    match (value, value.as_quotient()) {
        (Value::Skew(shape), _) => Ok((**shape).clone()),
        (_, Some(([outer, inner], _))) => Ok(SkewShape::new(partition(outer)?, partition(inner)?)?),
        _ => partition(value).map(SkewShape::from),
    }
}

pub fn permutation(value: &Value) -> Outcome<Permutation> {
    match value {
        Value::Permutation(permutation) => Ok((**permutation).clone()),
        Value::Code(code) => Ok(Permutation::from_code(code)),
        _ => Ok(Permutation::new(entries(value, "a permutation")?)?),
    }
}

/// The permutation that indexes a Schubert polynomial, and whether an untyped index was taken for
/// one.
pub fn schubert_index(value: &Value) -> Outcome<(Permutation, bool)> {
    let entries = entries(value, "a permutation or a code")?;
    let as_code = || Ok((Permutation::from_code(&entries), false));
    match (value, Permutation::new(entries.clone())) {
        (Value::Code(_) | Value::Partition(_), _) => as_code(),
        (_, Ok(permutation)) => Ok((
            permutation,
            !matches!(value, Value::Permutation(_)) && !entries.is_empty(),
        )),
        (Value::List(_) | Value::Sequence(_), Err(error)) if !entries.contains(&0) => {
            Err(Fault::from(error).hint(format!(
                "if it is a Lehmer code, write code({})",
                brackets(&entries)
            )))
        }
        _ => as_code(),
    }
}
