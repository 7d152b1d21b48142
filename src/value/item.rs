//! `v[i]` and `v[a..b]`.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::{Fault, List, Makeup, Outcome, Sequence, Value, read};
use crate::algebra::Integer;

/// The fault for a position that is past the end of this many items.
pub fn past_the_end(position: &Integer, count: &Integer) -> Fault {
    let position = read::short(position);
    if count.is_zero() {
        return Fault::new(format!("there is no item {position}: it is empty"));
    }
    let count = read::short(count);
    Fault::new(format!(
        "there is no item {position}: the index must be from 1 to {count}"
    ))
}

/// A position from 1 as an offset from 0. One that is too large for a word is past any end.
pub fn offset_of(position: &Integer) -> Outcome<usize> {
    if *position >= Integer::ONE {
        return Ok(position.saturating_usize() - 1);
    }
    let shown = read::short(position);
    let fault = Fault::new(format!("there is no item {shown}: indices start at 1"));
    Err(match position.to_i64() {
        Some(0) => fault,
        Some(-1) => fault.hint("write last(v) or v[len(v)] for the last item of v"),
        _ => fault.hint(format!(
            "write v[len(v) - {}] to count from the end of v",
            read::short(&(-position - Integer::ONE))
        )),
    })
}

impl Value {
    /// The value, where a digit word can only mean the list of its digits.
    pub fn with_digits(&self) -> Cow<'_, Value> {
        match self.typed_entries() {
            Some(digits) => Cow::Owned(digits.into()),
            None => Cow::Borrowed(self),
        }
    }

    /// The number of items, entries, rows, blocks, keys, digits or characters.
    pub fn len(&self) -> Outcome<Integer> {
        if let Value::Text(text) = self {
            return Ok(text.chars().count().into());
        }
        Ok(match self.makeup() {
            Makeup::Items(list) => list.items().len().into(),
            Makeup::Entries(entries) => entries.len().into(),
            Makeup::Keyed(dictionary) => dictionary.len().into(),
            Makeup::Algebraic
            | Makeup::Rows(_)
            | Makeup::Blocks(_)
            | Makeup::Lazy(_)
            | Makeup::Whole => self.with_digits().to_sequence()?.count()?,
        })
    }

    /// The item at a position from 1, or `None` if that is past the end.
    pub fn item_if_any(&self, position: &Integer) -> Outcome<Option<Value>> {
        let offset = offset_of(position)?;
        if let Value::Text(text) = self {
            return Ok(text.chars().nth(offset).map(|c| c.to_string().into()));
        }
        if let Value::List(list) = self {
            return Ok(list.items().get(offset).cloned());
        }
        if let Some(entries) = self.as_entries() {
            return Ok(entries.get(offset).map(|&entry| entry.into()));
        }
        self.with_digits()
            .to_sequence()?
            .get(&(position - &Integer::ONE))
    }

    /// The item at a position from 1. The items of a digit word are its digits.
    pub fn item(&self, position: &Integer) -> Outcome<Value> {
        match self.item_if_any(position)? {
            Some(item) => Ok(item),
            None => Err(past_the_end(position, &self.len()?)),
        }
    }

    /// The items at these positions, as a list, or of a string as a string.
    pub fn slice(&self, positions: RangeInclusive<&Integer>) -> Outcome<Value> {
        let (first, last) = positions.into_inner();
        let wanted = (last - first + Integer::ONE).max(Integer::ZERO);
        let offset = if wanted.is_zero() {
            0
        } else {
            offset_of(first)?
        };
        let too_short = || -> Outcome<Value> { Err(past_the_end(last, &self.len()?)) };
        if let Value::Text(text) = self {
            let part: String = text
                .chars()
                .skip(offset)
                .take(wanted.saturating_usize())
                .collect();
            let is_whole = wanted == part.chars().count().into();
            return if is_whole {
                Ok(part.into())
            } else {
                too_short()
            };
        }
        let whole = self.with_digits().to_sequence()?;
        // A long slice is checked before it is walked.
        let is_long = wanted > (1 << 16).into();
        if is_long && whole.known_count().is_some_and(|count| count < *last) {
            return too_short();
        }
        let part = Sequence::slice(whole, first - &Integer::ONE, wanted.clone())?.to_vec()?;
        if wanted != part.len().into() {
            return too_short();
        }
        Ok(List::new(part)?.into())
    }
}
