//! `<`, and sorting by it.

use std::cmp::Ordering;

use super::equality::trim_zeros;
use super::{Outcome, Value, fail, read};
use crate::budget::{poll, polled};

/// The order of numbers, of strings, and lexicographically of whatever prints as a list.
pub fn order(a: &Value, b: &Value) -> Outcome<Ordering> {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => return Ok(a.value().cmp(&b.value())),
        (Value::Text(a), Value::Text(b)) => return Ok(a.cmp(b)),
        (Value::Bool(a), Value::Bool(b)) => return Ok(a.cmp(b)),
        (Value::Permutation(a), Value::Permutation(b)) => return Ok(a.cmp(b)),
        (Value::Code(a), Value::Code(b)) => return Ok(trim_zeros(a).cmp(trim_zeros(b))),
        _ => {}
    }
    if let (Some(a), Some(b)) = (a.as_entries(), b.as_entries()) {
        return Ok(a.cmp(b));
    }
    if let (Some(a), Some(b)) = (a.as_list(), b.as_list()) {
        return lexicographic(a.items(), b.items());
    }
    if let (Ok(a), Ok(b)) = (read::number(a), read::number(b)) {
        return Ok(a.cmp(&b));
    }
    fail!(
        "cannot say which is larger of {} and {}",
        a.kind(),
        b.kind()
    )
}

fn lexicographic(a: &[Value], b: &[Value]) -> Outcome<Ordering> {
    for (a, b) in polled(a).zip(b) {
        let ordering = order(a, b)?;
        if ordering.is_ne() {
            return Ok(ordering);
        }
    }
    Ok(a.len().cmp(&b.len()))
}

/// A stable merge sort, which unlike the library's can stop at a pair that has no order.
pub fn sort<T>(mut items: Vec<T>, key: &impl Fn(&T) -> &Value) -> Outcome<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut merged = Vec::with_capacity(items.len());
    let second_half = items.split_off(items.len() / 2);
    let mut left = sort(items, key)?.into_iter().peekable();
    let mut right = sort(second_half, key)?.into_iter().peekable();
    while let (Some(a), Some(b)) = (left.peek(), right.peek()) {
        poll();
        let lesser = if order(key(a), key(b))?.is_le() {
            &mut left
        } else {
            &mut right
        };
        merged.extend(lesser.next());
    }
    merged.extend(left.chain(right));
    Ok(merged)
}
