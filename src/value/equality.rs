//! `==`: whether two values are the same thing, however each is written.
//!
//! It is not transitive: `[2,1] == 21` and `21 == 3*7`, but `[2,1] != 3*7`. A change here needs its
//! twin in the hash of [`super::key`].

use std::sync::Arc;

use super::arithmetic::Operands;
use super::{Basis, BasisSum, List, Outcome, Ring, Sequence, Value, fail, read};
use crate::budget::polled;
use crate::combinat::trim_fixed_points;

pub(super) fn trim_zeros(entries: &[usize]) -> &[usize] {
    let len = entries
        .iter()
        .rposition(|&entry| entry > 0)
        .map_or(0, |last| last + 1);
    &entries[..len]
}

#[inline]
pub fn equals(a: &Value, b: &Value) -> Outcome<bool> {
    if let (Some(a), Some(b)) = (a.as_small(), b.as_small()) {
        return Ok(a == b);
    }
    let a = a.unfactored();
    let b = b.unfactored();
    if precedence(a) >= precedence(b) {
        decide(a, b)
    } else {
        decide(b, a)
    }
}

/// Of two values, the one with the higher precedence says how the other is read.
fn precedence(value: &Value) -> u8 {
    match value {
        Value::Nothing => 10,
        Value::Dictionary(_) => 9,
        Value::Skew(_) => 8,
        Value::Sequence(_) => 7,
        Value::SetPartition(_) => 6,
        Value::Tableau(_) => 5,
        Value::Permutation(_) => 4,
        Value::Partition(_) => 3,
        Value::Code(_) => 2,
        Value::List(_) | Value::Letters(_) => 1,
        Value::Bool(_)
        | Value::Number(_)
        | Value::Text(_)
        | Value::Polynomial(_)
        | Value::Fraction(_)
        | Value::Series(_)
        | Value::Factored(_)
        | Value::Sum(_)
        | Value::Derivation(_)
        | Value::Function(_)
        | Value::Drawing(_) => 0,
    }
}

fn decide(reader: &Value, other: &Value) -> Outcome<bool> {
    Ok(match reader {
        Value::Nothing => fail!("cannot compare something with no value"),
        Value::Skew(shape) => {
            read::if_it_is(read::shape(other))?.is_some_and(|other| other == **shape)
        }
        Value::Dictionary(dictionary) => {
            matches!(other, Value::Dictionary(other) if dictionary.equals(other)?)
        }
        Value::Sequence(sequence) => same_walk(sequence, other)?,
        Value::SetPartition(partition) => {
            read::if_it_is(read::set_partition(other))?.is_some_and(|other| other == **partition)
        }
        Value::Tableau(tableau) => {
            if let Value::List(rows) = other {
                return all_equal(List::of(tableau.rows()).items(), rows.items());
            }
            matches!(other, Value::Tableau(other) if tableau == other)
        }
        Value::Permutation(_) if matches!(other, Value::Code(_)) => false,
        Value::Permutation(w) => {
            with_entries(other, |other| w.trimmed() == trim_fixed_points(other))
        }
        Value::Partition(shape) if other.is_digits() => {
            read::if_it_is(read::partition(other))?.is_some_and(|other| other == **shape)
        }
        Value::Partition(shape) => with_entries(other, |other| shape.parts() == trim_zeros(other)),
        Value::Code(code) => with_entries(other, |other| trim_zeros(code) == trim_zeros(other)),
        Value::Letters(letters) => with_entries(other, |other| letters.entries == other),
        Value::List(list) => {
            if let Value::List(other) = other {
                return all_equal(list.items(), other.items());
            }
            with_entries(other, |other| with_entries(reader, |own| own == other))
        }
        Value::Bool(truth) => matches!(other, Value::Bool(other) if truth == other),
        Value::Text(text) => matches!(other, Value::Text(other) if text == other),
        Value::Function(function) => {
            matches!(other, Value::Function(other) if Arc::ptr_eq(function, other))
        }
        Value::Drawing(drawing) => {
            matches!(other, Value::Drawing(other) if Arc::ptr_eq(drawing, other))
        }
        Value::Sum(sum)
            if let Some(ours) = sum.as_symmetric()
                && let Some(theirs) = other.as_sum().and_then(BasisSum::as_symmetric) =>
        {
            ours == theirs
        }
        Value::Sum(sum)
            if let Some(basis) = other.as_sum().and_then(|other| meeting_place(sum, other)) =>
        {
            BasisSum::of(reader, basis)? == BasisSum::of(other, basis)?
        }
        Value::Number(_)
        | Value::Polynomial(_)
        | Value::Fraction(_)
        | Value::Series(_)
        | Value::Sum(_)
        | Value::Factored(_)
        | Value::Derivation(_) => {
            other.is_algebraic()
                && match Operands::of(reader, other, "compare")? {
                    Operands::Numbers(a, b) => a == b,
                    Operands::Polynomials(a, b) => a == b,
                    Operands::Fractions(a, b) => a == b,
                    Operands::Series(both) => both.agree()?,
                    Operands::Sums(a, b) => a == b,
                }
        }
    })
}

/// A basis that holds both sums, if that of the first might not, or is costly to reach.
fn meeting_place(a: &BasisSum, b: &BasisSum) -> Option<&'static Basis> {
    let deformed = a.basis().as_deformed()?;
    match b.basis().ring {
        Ring::Symmetric(_) => Some(b.basis()),
        Ring::Deformed(other) if !deformed.is_akin_to(other) => Some(Basis::schur()),
        Ring::Deformed(_) | Ring::Quasisymmetric(_) | Ring::Schubert(_) | Ring::Keys => None,
    }
}

/// Tests the entries of a word, or of a list of machine-sized natural numbers. Anything else fails.
fn with_entries(value: &Value, test: impl FnOnce(&[usize]) -> bool) -> bool {
    if let Some(entries) = value.as_entries() {
        return test(entries);
    }
    let entries = if let Value::List(list) = value {
        polled(list.items())
            .map(|item| item.unfactored().as_small()?.try_into().ok())
            .collect()
    } else {
        value.typed_entries()
    };
    entries.is_some_and(|entries| test(&entries))
}

fn all_equal(a: &[Value], b: &[Value]) -> Outcome<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (a, b) in polled(a).zip(b) {
        if !equals(a, b)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn same_walk(sequence: &Sequence, other: &Value) -> Outcome<bool> {
    let Ok(other) = other.to_sequence() else {
        return Ok(false);
    };
    if let Some(count) = sequence.known_count()
        && other.known_count().is_some_and(|other| other != count)
    {
        return Ok(false);
    }
    let mut expected = other.to_vec()?.into_iter();
    let differs = sequence.any(|item| match expected.next() {
        Some(other) => Ok(!equals(&item, &other)?),
        None => Ok(true),
    })?;
    Ok(!differs && expected.next().is_none())
}
