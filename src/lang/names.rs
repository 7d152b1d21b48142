//! Names. Each is looked up once, when it is parsed, and gets a slot among the globals.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use crate::algebra::{Polynomial, Variable};
use crate::budget::lock;
use crate::value::Value;
use crate::value::read::MAX_SIZE;

pub struct Symbol {
    pub text: String,
    pub slot: usize,
    /// The variable that the name is when it is not bound, and the same as a value.
    pub variable: Option<Variable>,
    pub as_polynomial: Option<Value>,
}

pub type Name = Arc<Symbol>;

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        self.slot == other.slot
    }
}

#[derive(Default)]
pub struct Names {
    table: Mutex<Table>,
}

#[derive(Default)]
struct Table {
    by_spelling: FxHashMap<String, Name>,
    by_slot: Vec<Name>,
}

/// `x₁` and `x_1` are both `x1`, and the micro sign is the Greek letter.
fn normalised(spelling: &str) -> String {
    let plain = |c: char| match c {
        'µ' => 'μ',
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or(c),
        _ => c,
    };
    let mut chars: Vec<char> = spelling.chars().map(plain).collect();
    if let [letter, '_', index @ ..] = &chars[..]
        && letter.is_alphabetic()
        && !index.is_empty()
        && index.iter().all(char::is_ascii_digit)
    {
        chars.remove(1);
    }
    chars.into_iter().collect()
}

pub fn variable_named(text: &str) -> Option<Variable> {
    Variable::named(text).filter(|variable| variable.index().is_none_or(|index| index <= MAX_SIZE))
}

impl Table {
    fn get(&mut self, spelling: &str) -> Name {
        if let Some(known) = self.by_spelling.get(spelling) {
            return known.clone();
        }
        let text = normalised(spelling);
        let name = if text == spelling {
            self.add(text)
        } else {
            self.get(&text)
        };
        self.by_spelling.insert(spelling.into(), name.clone());
        name
    }

    fn add(&mut self, text: String) -> Name {
        let variable = variable_named(&text);
        let as_polynomial = variable.map(|variable| Polynomial::from(variable).into());
        let symbol = Symbol {
            text,
            slot: self.by_slot.len(),
            variable,
            as_polynomial,
        };
        self.by_slot.push_mut(Arc::new(symbol)).clone()
    }
}

impl Names {
    pub fn get(&self, spelling: &str) -> Name {
        lock(&self.table).get(spelling)
    }

    /// Every name so far, by slot.
    pub fn all(&self) -> Vec<Name> {
        lock(&self.table).by_slot.clone()
    }
}
