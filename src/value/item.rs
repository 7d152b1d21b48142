//! `v[i]`.

use super::{Fault, Outcome, Value, fail, read};
use crate::algebra::Integer;

/// The fault for a position that is past the end of this many items.
fn past_the_end(position: &Integer, count: &Integer) -> Fault {
    let position = read::short(position);
    if count.is_zero() {
        return Fault::new(format!("there is no item {position}: it is empty"));
    }
    let count = read::short(count);
    Fault::new(format!(
        "there is no item {position}: the index must be from 1 to {count}"
    ))
}

impl Value {
    /// The item at a position from 1. The items of a digit word are its digits.
    pub fn item(&self, position: &Integer) -> Outcome<Value> {
        if *position < Integer::ONE {
            fail!(
                "there is no item {}: indices start at 1",
                read::short(position)
            );
        }
        let offset = position.saturating_usize() - 1;
        let digits = self.typed_entries();
        if let Some(entries) = self.as_entries().or(digits.as_deref()) {
            let entry = entries
                .get(offset)
                .ok_or_else(|| past_the_end(position, &entries.len().into()))?;
            return Ok((*entry).into());
        }
        let sequence = self.to_sequence()?;
        match sequence.get(&(position - &Integer::ONE))? {
            Some(item) => Ok(item),
            None => Err(past_the_end(position, &sequence.count()?)),
        }
    }
}
