//! One call of a builtin: its arguments, checked against the signature and read with their places.

use std::rc::Rc;

use smallvec::SmallVec;

use super::Builtin;
use crate::lang::names::Name;
use crate::lang::{Session, suggest};
use crate::value::{Fault, Outcome, Sequence, Span, Value, fail, read};

/// A builtin with its signature parsed.
pub struct Callable {
    builtin: &'static Builtin,
    positional: Vec<&'static str>,
    required: usize,
    variadic: bool,
    /// Whether it sees a bare name as a word, even one that has no value.
    pub takes_words: bool,
}

impl Callable {
    pub fn new(builtin: &'static Builtin) -> Callable {
        let positional: Vec<_> = builtin
            .parameters()
            .filter(|parameter| !parameter.contains('='))
            .collect();
        Callable {
            builtin,
            required: positional
                .iter()
                .filter(|parameter| !parameter.ends_with(['?', '.']))
                .count(),
            variadic: positional.last().is_some_and(|last| last.ends_with("...")),
            takes_words: !builtin.words.is_empty() || positional.first() == Some(&"word?"),
            positional,
        }
    }

    pub fn wants_shape(&self, position: usize) -> bool {
        self.positional
            .get(position)
            .is_some_and(|parameter| parameter.contains("shape"))
    }
}

pub struct Given {
    /// `None` for a bare name that has no value.
    pub value: Option<Value>,
    pub name: Option<Name>,
    pub span: Span,
}

impl Given {
    /// Reads the value, and points any fault at the argument.
    #[inline]
    pub fn read<'a, T>(&'a self, reader: impl FnOnce(&'a Value) -> Outcome<T>) -> Outcome<T> {
        let unknown = || {
            Fault::new(format!(
                "unknown name {}",
                self.name.as_ref().map_or("", |name| &name.text)
            ))
        };
        self.value
            .as_ref()
            .ok_or_else(unknown)
            .and_then(reader)
            .map_err(|fault| fault.at(self.span))
    }
}

pub struct Named {
    pub key: Given,
    pub given: Given,
}

pub struct Call<'a> {
    pub session: &'a Session,
    callable: &'a Callable,
    pub span: Span,
    pub given: SmallVec<[Given; 3]>,
    pub named: Vec<Named>,
}

impl<'a> Call<'a> {
    pub fn new(session: &'a Session, callable: &'a Callable, span: Span) -> Self {
        Call {
            session,
            callable,
            span,
            given: SmallVec::new(),
            named: Vec::new(),
        }
    }

    pub fn run(&self) -> Outcome<Value> {
        let Callable {
            builtin,
            positional,
            required,
            variadic,
            ..
        } = self.callable;
        if self.given.len() < *required {
            let missing = Fault::new(format!(
                "{} is missing its {}",
                builtin.signature,
                positional[self.given.len()]
            ));
            return Err(missing.hint(format!("for example, {}", builtin.examples[0].0)));
        }
        if let Some(extra) = self.given.get(positional.len()).filter(|_| !variadic) {
            return Err(
                Fault::new(format!("too many arguments for {}", builtin.signature)).at(extra.span),
            );
        }
        if !self.named.is_empty() && !builtin.signature.contains("= value...") {
            self.check_options(&builtin.options().collect::<Vec<_>>())?;
        }
        (builtin.run)(self)
    }

    fn check_options(&self, options: &[&str]) -> Outcome<()> {
        for (index, Named { key, .. }) in self.named.iter().enumerate() {
            let Some(name) = &key.name else {
                return Err(Fault::new("expected the name of an option")
                    .hint("== compares")
                    .at(key.span));
            };
            if !options.contains(&name.text.as_str()) {
                return Err(suggest::unknown_choice("option", &name.text, options).at(key.span));
            }
            if self.named[..index]
                .iter()
                .any(|earlier| earlier.key.name == key.name)
            {
                return Err(
                    Fault::new(format!("the option {} is given twice", name.text)).at(key.span),
                );
            }
        }
        Ok(())
    }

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
            .find(|named| named.key.name.as_ref().is_some_and(|key| key.text == name));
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

    pub fn sequence(&self, index: usize) -> Outcome<Rc<Sequence>> {
        self.get(index, Value::to_sequence)
    }

    /// The items of a lone list or sequence, or else the arguments themselves.
    pub fn items(&self) -> Outcome<Rc<Sequence>> {
        if self.given.len() == 1 {
            self.sequence(0)
        } else {
            Value::from(crate::value::List::new(self.values()?)?).to_sequence()
        }
    }

    /// The choice that an argument spells, as a bare word or as a string.
    pub fn word_among(&self, index: usize, choices: &[&'static str]) -> Option<&'static str> {
        let given = self.given.get(index)?;
        let spellings = [
            given.name.as_ref().map(|name| name.text.as_str()),
            given.read(read::text).ok(),
        ];
        spellings
            .into_iter()
            .flatten()
            .find_map(|spelling| choices.iter().copied().find(|choice| *choice == spelling))
    }

    /// As `word_among`, where nothing else will do. `what` is the kind of choice, for the error.
    pub fn word(
        &self,
        index: usize,
        what: &str,
        choices: &[&'static str],
    ) -> Outcome<&'static str> {
        let given = &self.given[index];
        self.word_among(index, choices).ok_or_else(|| {
            let spelling = given
                .read(read::text)
                .ok()
                .or(given.name.as_ref().map(|name| name.text.as_str()));
            let listed = || {
                Fault::new(format!("expected a word for the {what}"))
                    .hint(format!("the choices are {}", choices.join(", ")))
            };
            spelling
                .map_or_else(listed, |spelling| {
                    suggest::unknown_choice(what, spelling, choices)
                })
                .at(given.span)
        })
    }

    /// Sizes that differ are an error if one of the arguments is a digit word, which may have been
    /// misread.
    pub fn require_equal_sizes(&self, sizes: [(&str, usize); 2]) -> Outcome<()> {
        let is_word = |given: &Given| {
            given
                .value
                .as_ref()
                .is_some_and(|value| value.as_number().is_some())
        };
        let [(first, a), (second, b)] = sizes;
        if a != b && self.given.iter().any(is_word) {
            fail!(
                "{first} has size {a} but {second} has size {b}; each digit of a word is one part, so write [12] for twelve"
            );
        }
        Ok(())
    }
}
