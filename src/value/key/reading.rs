//! How `==` reads each place in a value.

use super::PREFIX;
use crate::budget::polled;
use crate::value::{Basis, Dictionary, Fault, Number, Outcome, Sequence, Value};

/// The places in a value that `==` takes loosely. Nearly every key is simply `Exact`.
#[derive(Clone, PartialEq)]
pub(super) enum Reading {
    /// Numbers, strings, polynomials, and lists of them.
    Exact,
    Loose(Loose),
    /// A sum with a term other than 1, which is compared in this basis.
    InBasis(&'static Basis),
    /// A list whose items are all read alike.
    Each(Box<Reading>),
    /// A list with a reading for each item.
    Items(Vec<Reading>),
    /// A sequence, with the reading of its first items as a list.
    Walked(Box<Reading>),
    /// A dictionary, with one reading for all its keys and one for all its values.
    Pairs {
        keys: Box<Reading>,
        values: Box<Reading>,
    },
    /// Nothing can be told apart here.
    Blind,
}

/// Where two of these meet, the later one decides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Loose {
    /// `0422` is both a number and a row that starts with 0.
    LeadingZeros,
    TrailingZeros,
    /// A straight skew shape, which ignores trailing zeros even in a sequence.
    Shape,
    FixedPoints,
    /// A set partition equals every word whose letters repeat as its blocks say.
    Pattern,
}

impl Reading {
    #[inline]
    pub fn of(value: &Value) -> Outcome<Reading> {
        Ok(match value {
            Value::Number(number) if number.is_padded() => Reading::Loose(Loose::LeadingZeros),
            Value::Partition(_) | Value::Code(_) => Reading::Loose(Loose::TrailingZeros),
            Value::Skew(shape) if shape.inner().is_empty() => Reading::Loose(Loose::Shape),
            Value::Permutation(_) => Reading::Loose(Loose::FixedPoints),
            Value::SetPartition(_) => Reading::Loose(Loose::Pattern),
            Value::Sum(sum) if sum.as_scalar().is_none() => Reading::InBasis(sum.basis()),
            Value::Factored(factored) => Reading::of(&factored.value)?,
            Value::Series(_) => {
                let fault = Fault::new(
                    "a series cannot be a key, since == compares only what is known of it",
                );
                return Err(fault.hint("truncate(S) can be"));
            }
            Value::List(list) => Reading::of_items(list.items())?,
            Value::Dictionary(dictionary) => Reading::of_dictionary(dictionary)?,
            Value::Sequence(sequence) => Reading::of_sequence(sequence)?,
            Value::Nothing
            | Value::Bool(_)
            | Value::Number(_)
            | Value::Text(_)
            | Value::Polynomial(_)
            | Value::Fraction(_)
            | Value::Sum(_)
            | Value::Derivation(_)
            | Value::Skew(_)
            | Value::Tableau(_)
            | Value::Letters(_)
            | Value::Function(_)
            | Value::Drawing(_) => Reading::Exact,
        })
    }

    fn of_sequence(sequence: &Sequence) -> Outcome<Reading> {
        let items = Reading::of_items(&sequence.first_items(PREFIX)?)?;
        Ok(Reading::Walked(Box::new(items)))
    }

    /// Equal dictionaries may differ in order, so a side that is not read all alike is no help.
    fn of_dictionary(dictionary: &Dictionary) -> Outcome<Reading> {
        let alike = |side: &[Value]| -> Outcome<Reading> {
            let list = Reading::of_items(side)?;
            Ok(if let Reading::Items(_) = list {
                Reading::Blind
            } else {
                list.item(0).clone()
            })
        };
        Ok(
            match [alike(dictionary.keys())?, alike(dictionary.values())?] {
                [Reading::Exact, Reading::Exact] => Reading::Exact,
                [keys, values] => Reading::Pairs {
                    keys: Box::new(keys),
                    values: Box::new(values),
                },
            },
        )
    }

    fn of_items(items: &[Value]) -> Outcome<Reading> {
        // It stays empty for as long as the items are exact.
        let mut readings = Vec::new();
        for (at, item) in polled(items).enumerate() {
            if let Value::Number(Number::Small(_)) = item {
                continue;
            }
            let reading = Reading::of(item)?;
            if !matches!(reading, Reading::Exact) {
                readings.resize(items.len(), Reading::Exact);
                readings[at] = reading;
            }
        }
        Ok(match readings.first() {
            None => Reading::Exact,
            Some(first) if readings.iter().all(|other| other == first) => {
                Reading::Each(Box::new(first.clone()))
            }
            Some(_) => Reading::Items(readings),
        })
    }

    /// The reading of an item of a list that is read in this way.
    pub fn item(&self, at: usize) -> &Reading {
        if let Reading::Each(reading) = self {
            return reading;
        }
        if let Reading::Items(readings) = self
            && let Some(reading) = readings.get(at)
        {
            return reading;
        }
        &Reading::Exact
    }

    /// How `==` reads two values that have these readings of their own.
    pub fn with(&self, other: &Reading) -> Reading {
        use Reading::{Blind, Each, Exact, InBasis, Items, Pairs, Walked};
        match (self, other) {
            (Exact, only) | (only, Exact) => only.clone(),
            (Blind, _) | (_, Blind) => Blind,
            (
                Pairs { keys, values },
                Pairs {
                    keys: other_keys,
                    values: other_values,
                },
            ) => Pairs {
                keys: Box::new(keys.with(other_keys)),
                values: Box::new(values.with(other_values)),
            },
            (pairs @ Pairs { .. }, _) | (_, pairs @ Pairs { .. }) => pairs.clone(),
            (InBasis(a), InBasis(b)) if let Some(shared) = a.shared_with(b) => InBasis(shared),
            (InBasis(basis), _) | (_, InBasis(basis)) => InBasis(basis),
            (Walked(a), Walked(b)) => Walked(Box::new(a.with(b))),
            (Walked(_), Reading::Loose(Loose::Shape))
            | (Reading::Loose(Loose::Shape), Walked(_)) => Blind,
            (walked @ Walked(_), Reading::Loose(_)) | (Reading::Loose(_), walked @ Walked(_)) => {
                walked.clone()
            }
            (Walked(items), list) | (list, Walked(items)) => Walked(Box::new(items.with(list))),
            (Reading::Loose(a), Reading::Loose(b)) => Reading::Loose(*a.max(b)),
            (Reading::Loose(loose), _) | (_, Reading::Loose(loose)) => Reading::Loose(*loose),
            (Each(a), Each(b)) => Each(Box::new(a.with(b))),
            (Items(a), Items(b)) if a.len() < b.len() => other.with(self),
            (Items(items), list) | (list, Items(items)) => {
                let joined = items
                    .iter()
                    .enumerate()
                    .map(|(at, item)| item.with(list.item(at)));
                Items(joined.collect())
            }
        }
    }
}
