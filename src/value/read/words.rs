//! Reading digit words and lists as partitions, shapes, permutations and codes.

use std::borrow::Cow;

use super::{short, size};
use crate::algebra::Rational;
use crate::budget::polled;
use crate::combinat::{Partition, Permutation, SkewShape};
use crate::error::brackets;
use crate::value::{Basis, Fault, FaultKind, Outcome, Value, fail};

pub fn ambiguous(message: String, hint: String) -> Fault {
    Fault::new(message).hint(hint).of_kind(FaultKind::Ambiguous)
}

/// A row of natural numbers. `wanted` says what for, as in "a partition".
pub fn entries(value: &Value, wanted: &str) -> Outcome<Vec<usize>> {
    if let Some(entries) = value.as_entries() {
        return Ok(entries.to_vec());
    }
    if let Some(number) = value.as_number() {
        return value
            .digit_entries()
            .ok_or_else(|| not_a_word(&number, wanted));
    }
    let read_all = |items: &[Value]| {
        let mut entries = Vec::with_capacity(items.len());
        for (number, item) in (1..).zip(polled(items)) {
            let in_place = |fault: Fault| {
                Fault::new(format!("entry {number} of {wanted}: {}", fault.message))
                    .of_kind(fault.kind)
            };
            entries.push(size(item).map_err(in_place)?);
        }
        Ok(entries)
    };
    if let Value::List(list) = value {
        return read_all(list.items());
    }
    let Value::Sequence(sequence) = value else {
        return Err(Fault::expected(wanted, value));
    };
    read_all(&sequence.to_vec()?)
}

/// The letters of any word. A code stands for its permutation.
#[inline]
pub fn word(value: &Value) -> Outcome<Cow<'_, [usize]>> {
    if let Value::Code(code) = value {
        return Ok(Permutation::from_code(code).images().to_vec().into());
    }
    match value.as_entries() {
        Some(letters) => Ok(letters.into()),
        None => Ok(entries(value, "a word")?.into()),
    }
}

fn not_a_word(number: &Rational, wanted: &str) -> Fault {
    let shown = short(number);
    let Some(digits) = Value::word(&number.to_string()).and_then(|word| word.typed_entries())
    else {
        let sign = if number.is_negative() {
            "negative "
        } else {
            ""
        };
        return Fault::new(format!(
            "expected {wanted}, but found the {sign}number {shown}"
        ));
    };
    ambiguous(
        format!(
            "expected {wanted}, but {shown} is a computed number, which is never taken apart into \
             digits"
        ),
        format!(
            "write [{shown}] for one entry, or {} for its digits",
            brackets(&digits)
        ),
    )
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
    if let Value::Skew(shape) = value
        && shape.inner().is_empty()
    {
        return Ok(shape.outer().clone());
    }
    if value.as_quotient().is_some() {
        fail!("expected a partition, but found a quotient or a skew shape");
    }
    Partition::new(parts(value, "a partition")?).map_err(|error| match value.as_digits() {
        Some(digits) => {
            Fault::from(error).hint(format!("for a single part, write [{}]", short(&digits)))
        }
        None => error.into(),
    })
}

/// Positive parts in any order.
pub fn composition(value: &Value) -> Outcome<Vec<usize>> {
    let parts = entries(value, "a composition")?;
    if let Some(at) = parts.iter().position(|&part| part == 0) {
        fail!(
            "{} is not a composition: part {} is 0, but must be positive",
            brackets(&parts),
            at + 1
        );
    }
    Ok(parts)
}

/// Parts from 0 on, without the trailing zeros.
pub fn weak_composition(value: &Value) -> Outcome<Vec<usize>> {
    let mut parts = entries(value, "a composition")?;
    while parts.pop_if(|part| *part == 0).is_some() {}
    Ok(parts)
}

pub fn require_distinct_parts(index: &Partition, basis: &Basis) -> Outcome<()> {
    match index.multiplicities().find(|&(_, copies)| copies > 1) {
        Some((part, _)) => fail!(
            "{} needs distinct parts, but {} repeats the part {part}",
            basis.name,
            index.brief()
        ),
        None => Ok(()),
    }
}

/// A straight or skew shape.
pub fn shape(value: &Value) -> Outcome<SkewShape> {
    if let Value::Skew(shape) = value {
        return Ok((**shape).clone());
    }
    match value.as_quotient() {
        Some(quotient) => Ok(SkewShape::new(
            partition(&quotient.top)?,
            partition(&quotient.bottom)?,
        )?),
        None => partition(value).map(SkewShape::from),
    }
}

pub fn permutation(value: &Value) -> Outcome<Permutation> {
    if let Value::Permutation(permutation) = value {
        return Ok((**permutation).clone());
    }
    if let Value::Code(code) = value {
        return Ok(Permutation::from_code(code));
    }
    Ok(Permutation::new(entries(value, "a permutation")?)?)
}

/// What indexes a Schubert polynomial.
pub struct SchubertIndex {
    pub permutation: Permutation,
    /// Whether an untyped index was taken for a permutation, though it could be a code.
    pub guessed: bool,
}

pub fn schubert_index(value: &Value) -> Outcome<SchubertIndex> {
    if let Value::Permutation(w) = value {
        return Ok(SchubertIndex {
            permutation: (**w).clone(),
            guessed: false,
        });
    }
    let entries = entries(value, "a permutation or a code")?;
    if !matches!(value, Value::Code(_) | Value::Partition(_)) {
        let is_list = matches!(value, Value::List(_) | Value::Sequence(_));
        match Permutation::new(entries.clone()) {
            Ok(permutation) => {
                return Ok(SchubertIndex {
                    permutation,
                    guessed: !entries.is_empty(),
                });
            }
            Err(error) if is_list && !entries.contains(&0) => {
                let hint = format!("if it is a Lehmer code, write code({})", brackets(&entries));
                return Err(Fault::from(error).hint(hint));
            }
            Err(_) => {}
        }
    }
    Ok(SchubertIndex {
        permutation: Permutation::from_code(&entries),
        guessed: false,
    })
}
