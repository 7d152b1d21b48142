//! Names. Each is looked up once, when it is parsed, and then holds its own global value.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::builtins::{self, Callable};
use crate::algebra::{Polynomial, Variable};
use crate::value::read::MAX_SIZE;
use crate::value::{Function, Value};

pub struct Symbol {
    pub text: String,
    pub global: RefCell<Option<Value>>,
    /// The variable that the name is when it is not bound.
    pub variable: Option<Variable>,
    /// What the name is when it is not bound: that variable, or a builtin.
    pub fallback: Option<Value>,
}

#[derive(Clone)]
pub struct Name(Rc<Symbol>);

impl std::ops::Deref for Name {
    type Target = Symbol;

    fn deref(&self) -> &Symbol {
        &self.0
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Default)]
pub struct Names(RefCell<HashMap<String, Name, rustc_hash::FxBuildHasher>>);

/// `x₁` and `x_1` are both `x1`, and the micro sign is the Greek letter.
fn normalised(spelling: &str) -> String {
    let ascii_digit = |c: char| {
        (c as u32)
            .checked_sub('₀' as u32)
            .and_then(|digit| char::from_digit(digit, 10))
            .unwrap_or(c)
    };
    let mut chars: Vec<char> = spelling
        .chars()
        .map(|c| if c == 'µ' { 'μ' } else { ascii_digit(c) })
        .collect();
    if matches!(&chars[..], [letter, '_', index @ ..] if letter.is_alphabetic() && !index.is_empty() && index.iter().all(char::is_ascii_digit))
    {
        chars.remove(1);
    }
    chars.into_iter().collect()
}

pub fn variable_named(text: &str) -> Option<Variable> {
    let (letter, digits) = text.split_at_checked(1)?;
    let index = digits
        .parse()
        .ok()
        .filter(|&index: &usize| index <= MAX_SIZE && index.to_string() == digits);
    Variable::new(letter.chars().next()?, index).filter(|_| index.is_some() || digits.is_empty())
}

impl Names {
    pub fn get(&self, spelling: &str) -> Name {
        if let Some(known) = self.0.borrow().get(spelling) {
            return known.clone();
        }
        let text = normalised(spelling);
        let name = if text == spelling {
            let variable = variable_named(&text);
            let fallback = variable
                .map(|variable| Polynomial::from(variable).into())
                .or_else(|| {
                    let builtin = builtins::find(&text)?;
                    let function = Function {
                        signature: builtin.signature.into(),
                        depth: 0,
                        body: Box::new(Callable::new(builtin)),
                    };
                    Some(Value::Function(Rc::new(function)))
                });
            Name(Rc::new(Symbol {
                text,
                global: RefCell::new(None),
                variable,
                fallback,
            }))
        } else {
            self.get(&text)
        };
        self.0.borrow_mut().insert(spelling.into(), name.clone());
        name
    }

    /// The global variables, by name.
    pub fn bound(&self) -> Vec<(String, Value)> {
        let names = self.0.borrow();
        let own = names
            .iter()
            .filter(|(spelling, name)| **spelling == name.text);
        let mut bound: Vec<_> = own
            .filter_map(|(text, name)| Some((text.clone(), name.global.borrow().clone()?)))
            .collect();
        bound.sort_by(|a, b| a.0.cmp(&b.0));
        bound
    }
}

impl Drop for Names {
    /// A function holds the names in its body, and so perhaps itself.
    fn drop(&mut self) {
        self.0
            .get_mut()
            .values()
            .for_each(|name| drop(name.global.take()));
    }
}
