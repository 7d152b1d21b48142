//! A short cut for the commonest keys: small integers, and short rows of them.
//!
//! Such a key fits one word, so finding it reads one place in memory and not five. The words decide
//! `==` only among keys of one kind, so the table is given up when a key of another kind comes.

use rustc_hash::FxHashMap;

use crate::value::{Number, Value};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Integer,
    List,
    Partition,
    Permutation,
}

#[derive(Clone, Default)]
pub(super) struct Compact {
    kind: Option<Kind>,
    positions: FxHashMap<u64, u32>,
    is_given_up: bool,
}

#[inline]
fn plain_integer(value: &Value) -> Option<i64> {
    let Value::Number(number) = value else {
        return None;
    };
    let is_plain = matches!(number, Number::Small(_)) || !number.is_padded();
    number.as_small().filter(|_| is_plain)
}

/// The length in 4 bits, under the entries, which share the other 60.
#[inline]
fn row(entries: impl ExactSizeIterator<Item = Option<u64>>) -> Option<u64> {
    const WIDTHS: [u8; 16] = [60, 60, 30, 20, 15, 12, 10, 8, 7, 6, 6, 5, 5, 4, 4, 4];
    let len = entries.len();
    let width = *WIDTHS.get(len)?;
    let mut word = 0;
    for entry in entries {
        word = word << width | entry.filter(|entry| entry >> width == 0)?;
    }
    Some(word << 4 | len as u64)
}

#[inline]
fn packed(value: &Value) -> Option<(Kind, u64)> {
    let of_entries = |entries: &[usize]| row(entries.iter().map(|&entry| Some(entry as u64)));
    if let Value::List(list) = value {
        let entries = list
            .items()
            .iter()
            .map(|item| plain_integer(item)?.try_into().ok());
        Some((Kind::List, row(entries)?))
    } else if let Value::Partition(partition) = value {
        Some((Kind::Partition, of_entries(partition.parts())?))
    } else if let Value::Permutation(w) = value {
        Some((Kind::Permutation, of_entries(w.trimmed())?))
    } else {
        Some((Kind::Integer, plain_integer(value)? as u64))
    }
}

impl Compact {
    /// `None` says nothing.
    #[inline]
    pub fn find(&self, value: &Value) -> Option<usize> {
        let kind = self.kind?;
        let (_, word) = packed(value).filter(|(own, _)| *own == kind)?;
        self.positions.get(&word).map(|&position| position as usize)
    }

    pub fn add(&mut self, key: &Value, position: u32) {
        if self.is_given_up {
            return;
        }
        match packed(key) {
            Some((kind, word)) if *self.kind.get_or_insert(kind) == kind => {
                self.positions.insert(word, position);
            }
            _ => {
                *self = Compact {
                    is_given_up: true,
                    ..Compact::default()
                }
            }
        }
    }
}
