//! One call of a builtin: its arguments, which are read with their places.

use std::sync::Arc;

use crate::lang::machine::Machine;
use crate::lang::names::Name;
use crate::lang::suggest;
use crate::value::{Fault, List, Outcome, Sequence, Span, Value, fail, read};

pub struct Given<'a> {
    /// `None` for a bare name that has no value.
    pub value: Option<Value>,
    /// Set for a bare name, where the parameter takes words.
    pub name: Option<&'a Name>,
    pub span: Span,
}

impl Given<'_> {
    /// Reads the value, and points any fault at the argument.
    #[inline]
    pub fn read<'a, T>(&'a self, reader: impl FnOnce(&'a Value) -> Outcome<T>) -> Outcome<T> {
        let outcome = match &self.value {
            Some(value) => reader(value.unfactored()),
            None => Err(Fault::new(format!(
                "unknown name {}",
                self.word().unwrap_or_default()
            ))),
        };
        outcome.map_err(|fault| fault.at(self.span))
    }

    /// As `read`, for printing: a factorisation stays one.
    pub fn read_as_shown<'a, T>(
        &'a self,
        reader: impl FnOnce(&'a Value) -> Outcome<T>,
    ) -> Outcome<T> {
        self.read(|plain| reader(self.value.as_ref().unwrap_or(plain)))
    }

    pub fn word(&self) -> Option<&str> {
        self.name.map(|name| name.text.as_str())
    }
}

pub struct Named<'a> {
    pub key: Given<'a>,
    pub given: Given<'a>,
}

pub struct Call<'a> {
    pub machine: &'a Machine,
    pub span: Span,
    pub given: &'a [Given<'a>],
    pub named: &'a [Named<'a>],
}

impl Call<'_> {
    /// Reads a required argument.
    #[inline]
    pub fn get<'s, T>(
        &'s self,
        index: usize,
        reader: impl FnOnce(&'s Value) -> Outcome<T>,
    ) -> Outcome<T> {
        self.given[index].read(reader)
    }

    pub fn optional<'s, T>(
        &'s self,
        index: usize,
        reader: impl FnOnce(&'s Value) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        self.given
            .get(index)
            .map(|given| given.read(reader))
            .transpose()
    }

    pub fn option<'s, T>(
        &'s self,
        name: &str,
        reader: impl FnOnce(&'s Value) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        let named = self
            .named
            .iter()
            .find(|named| named.key.word() == Some(name));
        named.map(|named| named.given.read(reader)).transpose()
    }

    pub fn value(&self, index: usize) -> Outcome<&Value> {
        self.get(index, Ok)
    }

    pub fn values(&self) -> Outcome<Vec<Value>> {
        (0..self.given.len())
            .map(|index| self.value(index).cloned())
            .collect()
    }

    pub fn size(&self, index: usize) -> Outcome<usize> {
        self.get(index, read::size)
    }

    pub fn sequence(&self, index: usize) -> Outcome<Arc<Sequence>> {
        self.get(index, Value::to_sequence)
    }

    /// The items of a lone list or sequence, or else the arguments themselves.
    pub fn items(&self) -> Outcome<Arc<Sequence>> {
        if self.given.len() == 1 {
            self.sequence(0)
        } else {
            Value::from(List::new(self.values()?)?).to_sequence()
        }
    }

    /// The choice that an argument spells, as a bare word or as a string.
    pub fn word_among(&self, index: usize, choices: &[&'static str]) -> Option<&'static str> {
        let given = self.given.get(index)?;
        let choice = |spelling| {
            choices
                .iter()
                .copied()
                .find(|choice| Some(*choice) == spelling)
        };
        choice(given.word()).or_else(|| choice(given.read(read::text).ok()))
    }

    /// As `word_among`, where nothing else will do. `what` is the kind of choice, for the error.
    pub fn word(
        &self,
        index: usize,
        what: &str,
        choices: &[&'static str],
    ) -> Outcome<&'static str> {
        if let Some(choice) = self.word_among(index, choices) {
            return Ok(choice);
        }
        let given = &self.given[index];
        let fault = match given.read(read::text).ok().or(given.word()) {
            Some(spelling) => suggest::unknown_choice(what, spelling, choices),
            None => Fault::new(format!("expected a word for the {what}"))
                .hint(format!("the choices are {}", choices.join(", "))),
        };
        Err(fault.at(given.span))
    }

    /// Sizes that differ are an error if one of the arguments is a digit word, which may have been
    /// misread.
    pub fn require_equal_sizes(&self, sizes: [(&str, usize); 2]) -> Outcome<()> {
        let is_word = |given: &Given| given.value.as_ref().is_some_and(Value::is_number);
        let [(first, a), (second, b)] = sizes;
        if a != b && self.given.iter().any(is_word) {
            fail!(
                "{first} has size {a} but {second} has size {b}; each digit of a word is one part, \
                 so write [12] for twelve"
            );
        }
        Ok(())
    }
}
