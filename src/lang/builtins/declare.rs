//! How a builtin is declared, and how a call is checked against that.

use itertools::Itertools;
use smallvec::SmallVec;

use super::call::{Call, Given, Named};
use crate::lang::machine::Machine;
use crate::lang::suggest;
use crate::value::{Body, Fault, Outcome, Span, Value};

pub struct Builtin {
    pub name: &'static str,
    /// Those that go by position come first.
    pub parameters: &'static [Parameter],
    pub summary: &'static str,
    pub examples: &'static [Example],
    pub(super) run: fn(&Call) -> Outcome<Value>,
}

/// Code, and what it prints in the plain format.
pub struct Example {
    pub code: &'static str,
    pub prints: &'static str,
}

pub(super) const fn example(code: &'static str, prints: &'static str) -> Example {
    Example { code, prints }
}

#[derive(Clone, Copy)]
pub struct Parameter {
    name: &'static str,
    presence: Presence,
    takes: Takes,
}

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Required,
    Optional,
    AnyNumber,
    Named,
    /// Any number of arguments with names of the caller's choice.
    AnyNamed,
}

/// How an argument is evaluated.
#[derive(Clone, Copy)]
pub enum Takes {
    Value,
    /// `422/0` is a shape here.
    Shape,
    /// A bare name is also a word here, even if it has no value. These are offered for completion.
    Words(&'static [&'static str]),
}

const fn parameter(name: &'static str, presence: Presence) -> Parameter {
    Parameter {
        name,
        presence,
        takes: Takes::Value,
    }
}

pub(super) const fn required(name: &'static str) -> Parameter {
    parameter(name, Presence::Required)
}

pub(super) const fn optional(name: &'static str) -> Parameter {
    parameter(name, Presence::Optional)
}

pub(super) const fn any_number(name: &'static str) -> Parameter {
    parameter(name, Presence::AnyNumber)
}

pub(super) const fn named(name: &'static str) -> Parameter {
    parameter(name, Presence::Named)
}

pub(super) const fn any_named(name: &'static str) -> Parameter {
    parameter(name, Presence::AnyNamed)
}

impl Parameter {
    pub(super) const fn shape(self) -> Parameter {
        Parameter {
            takes: Takes::Shape,
            ..self
        }
    }

    pub(super) const fn word(self, words: &'static [&'static str]) -> Parameter {
        Parameter {
            takes: Takes::Words(words),
            ..self
        }
    }
}

impl Builtin {
    pub fn signature(&self) -> String {
        let written =
            self.parameters
                .iter()
                .map(|Parameter { name, presence, .. }| match presence {
                    Presence::Required => name.to_string(),
                    Presence::Optional => format!("{name}?"),
                    Presence::AnyNumber => format!("{name}..."),
                    Presence::Named => format!("{name} ="),
                    Presence::AnyNamed => format!("{name} = value..."),
                });
        format!("{}({})", self.name, written.format(", "))
    }

    fn with_presence(&self, presence: Presence) -> impl Iterator<Item = &'static Parameter> {
        self.parameters
            .iter()
            .filter(move |parameter| parameter.presence == presence)
    }

    /// The parameter that takes the argument at this position.
    fn positional(&self, position: usize) -> Option<&Parameter> {
        match self.parameters.get(position) {
            Some(parameter)
                if !matches!(parameter.presence, Presence::Named | Presence::AnyNamed) =>
            {
                Some(parameter)
            }
            _ => self.with_presence(Presence::AnyNumber).next(),
        }
    }

    pub fn takes(&self, position: usize) -> Takes {
        self.positional(position)
            .map_or(Takes::Value, |parameter| parameter.takes)
    }

    /// The names of its named options.
    pub fn options(&self) -> impl Iterator<Item = &'static str> {
        self.with_presence(Presence::Named)
            .map(|parameter| parameter.name)
    }

    /// The bare words that it takes anywhere.
    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        self.parameters
            .iter()
            .flat_map(|parameter| match parameter.takes {
                Takes::Words(words) => words.iter().copied(),
                Takes::Value | Takes::Shape => [].iter().copied(),
            })
    }

    pub(in crate::lang) fn call(&self, call: &Call) -> Outcome<Value> {
        if let Some(missing) = self.parameters.get(call.given.len())
            && missing.presence == Presence::Required
        {
            let fault = Fault::new(format!(
                "{} is missing its {}",
                self.signature(),
                missing.name
            ));
            return Err(fault.hint(format!("for example, {}", self.examples[0].code)));
        }
        if let Some(extra) = (0..call.given.len()).find(|&at| self.positional(at).is_none()) {
            let fault = Fault::new(format!("too many arguments for {}", self.signature()));
            return Err(fault.at(call.given[extra].span));
        }
        if !call.named.is_empty() && self.with_presence(Presence::AnyNamed).next().is_none() {
            self.check_options(call.named)?;
        }
        (self.run)(call)
    }

    fn check_options(&self, named: &[Named]) -> Outcome<()> {
        for (position, Named { key, .. }) in named.iter().enumerate() {
            let Some(name) = key.name else {
                return Err(Fault::new("expected the name of an option")
                    .hint("== compares")
                    .at(key.span));
            };
            if !self.options().any(|option| option == name.text) {
                return Err(suggest::unknown_choice(
                    "option",
                    &name.text,
                    &self.options().collect_vec(),
                )
                .at(key.span));
            }
            if named[..position]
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
}

impl Body for &'static Builtin {
    fn call(&self, _: &Value, arguments: &mut [Value], span: Span) -> Outcome<Value> {
        let given = |argument| Given {
            value: Some(std::mem::take(argument)),
            name: None,
            span,
        };
        let given: SmallVec<[Given; 3]> = arguments.iter_mut().map(given).collect();
        Builtin::call(
            self,
            &Call {
                machine: &Machine::current(),
                span,
                given: &given,
                named: &[],
            },
        )
    }

    fn builtin(&self) -> Option<&'static str> {
        Some(self.name)
    }
}
