//! Whether two values are the same in every way that a function could notice.
//!
//! It is far stricter than `==`, and runs no code: `0422`, `422` and `2*211` are all apart, and so
//! are `s[2]` and `h[2]`.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;

use super::{Look, Number, Shared, Value};
use crate::budget::polled;

#[inline]
pub fn identical(a: &[Value], b: &[Value]) -> bool {
    a.len() == b.len() && polled(a).zip(b).all(|(a, b)| same(a, b))
}

fn same(value: &Value, other: &Value) -> bool {
    match value {
        Value::Nothing => other.is_nothing(),
        Value::Bool(a) => matches!(other, Value::Bool(b) if a == b),
        Value::Number(Number::Small(a)) => {
            matches!(other, Value::Number(Number::Small(b)) if a == b)
        }
        Value::Number(a) => {
            matches!(other, Value::Number(b) if a.value() == b.value() && same_spelling(value, other))
        }
        Value::Text(a) => matches!(other, Value::Text(b) if a == b),
        Value::List(a) => matches!(other, Value::List(b) if Shared::ptr_eq(a, b)
            || (same_look(a.look(), b.look()) && identical(a.items(), b.items()))),
        Value::Dictionary(a) => matches!(other, Value::Dictionary(b)
            if identical(a.keys(), b.keys()) && identical(a.values(), b.values())),
        Value::Polynomial(a) => matches!(other, Value::Polynomial(b) if a == b),
        Value::Sum(a) => matches!(other, Value::Sum(b) if a.basis() == b.basis() && a == b),
        Value::Fraction(a) => matches!(other, Value::Fraction(b) if a == b),
        Value::Series(a) => matches!(other, Value::Series(b) if a == b),
        Value::Factored(a) => matches!(other, Value::Factored(b) if same(&a.value, &b.value)),
        Value::Derivation(a) => matches!(other, Value::Derivation(b) if Arc::ptr_eq(a, b)),
        Value::Partition(a) => matches!(other, Value::Partition(b) if a == b),
        Value::Skew(a) => matches!(other, Value::Skew(b) if a == b),
        Value::Permutation(a) => matches!(other, Value::Permutation(b) if a.images() == b.images()),
        Value::Code(a) => matches!(other, Value::Code(b) if a == b),
        Value::Tableau(a) => matches!(other, Value::Tableau(b) if a == b),
        Value::Letters(a) => {
            matches!(other, Value::Letters(b) if a.entries == b.entries && a.bracketed == b.bracketed && a.is_path == b.is_path)
        }
        Value::SetPartition(a) => matches!(other, Value::SetPartition(b) if a == b),
        Value::Sequence(a) => matches!(other, Value::Sequence(b)
            if Arc::ptr_eq(a, b) || (a.as_range().is_some() && a.as_range() == b.as_range())),
        Value::Function(a) => matches!(other, Value::Function(b) if Arc::ptr_eq(a, b)),
        Value::Drawing(a) => matches!(other, Value::Drawing(b) if Arc::ptr_eq(a, b)),
    }
}

fn same_spelling(a: &Value, b: &Value) -> bool {
    match [a.as_quotient(), b.as_quotient()] {
        [Some(a), Some(b)] => {
            a.literal == b.literal && same(&a.top, &b.top) && same(&a.bottom, &b.bottom)
        }
        [None, None] => a.as_digits() == b.as_digits(),
        _ => false,
    }
}

fn same_look(a: Option<&Look>, b: Option<&Look>) -> bool {
    match [a, b] {
        [Some(Look::PipeDream(u)), Some(Look::PipeDream(w))]
        | [Some(Look::Rothe(u)), Some(Look::Rothe(w))] => u.images() == w.images(),
        _ => a == b,
    }
}

/// Lists of values that are [`identical`] have the same hash.
#[inline]
pub fn identity_hash(values: &[Value]) -> u64 {
    let mut hasher = FxHasher::default();
    feed_all(values, &mut hasher);
    hasher.finish()
}

#[inline]
fn feed_all(values: &[Value], hasher: &mut FxHasher) {
    hasher.write_usize(values.len());
    for value in polled(values) {
        match value.as_small() {
            Some(small) => hasher.write_i64(small),
            None => feed(value, hasher),
        }
    }
}

fn feed(value: &Value, hasher: &mut FxHasher) {
    match value {
        Value::Nothing => {}
        Value::Bool(truth) => truth.hash(hasher),
        Value::Number(number) => number.value().hash(hasher),
        Value::Text(text) => text.hash(hasher),
        Value::List(list) => feed_all(list.items(), hasher),
        Value::Dictionary(dictionary) => {
            feed_all(dictionary.keys(), hasher);
            feed_all(dictionary.values(), hasher);
        }
        Value::Polynomial(polynomial) => {
            for term in polynomial.terms() {
                term.hash(hasher);
            }
        }
        Value::Sum(sum) => {
            for (index, coefficient) in sum.terms() {
                index.hash(hasher);
                feed(&coefficient, hasher);
            }
        }
        Value::Fraction(fraction) => {
            for side in fraction.sides() {
                feed(&side.into(), hasher);
            }
        }
        Value::Series(series) => feed(&series.known().clone().into(), hasher),
        Value::Factored(factored) => feed(&factored.value, hasher),
        Value::Derivation(derivation) => Arc::as_ptr(derivation).hash(hasher),
        Value::Partition(_) | Value::Permutation(_) | Value::Code(_) | Value::Letters(_) => {
            value.as_entries().hash(hasher);
        }
        Value::Skew(shape) => shape.hash(hasher),
        Value::Tableau(tableau) => tableau.rows().hash(hasher),
        Value::SetPartition(partition) => partition.hash(hasher),
        Value::Sequence(sequence) => match sequence.as_range() {
            Some(range) => range.hash(hasher),
            None => Arc::as_ptr(sequence).hash(hasher),
        },
        Value::Function(function) => Arc::as_ptr(function).hash(hasher),
        Value::Drawing(drawing) => Arc::as_ptr(drawing).hash(hasher),
    }
}
