//! Numbers that remember how they were typed.

use std::rc::Rc;

use super::Value;
use crate::algebra::{Integer, Rational};

pub struct Word {
    pub number: Rational,
    pub spelling: Spelling,
}

pub enum Spelling {
    Digits(Box<str>),
    /// One run of digits over another, which in a shape's place is a skew shape.
    Quotient {
        parts: Box<[Value; 2]>,
        /// Whether both were typed on the spot, so that the reader has seen them.
        literal: bool,
    },
}

impl Value {
    /// The value of a run of ASCII digits.
    pub fn word(digits: &str) -> Option<Value> {
        let number = Integer::from_digits(digits)?.into();
        Some(Value::Word(Rc::new(Word {
            number,
            spelling: Spelling::Digits(digits.into()),
        })))
    }

    /// The digits as they were typed.
    pub fn as_digits(&self) -> Option<&str> {
        let Value::Word(word) = self else { return None };
        if let Spelling::Digits(digits) = &word.spelling {
            Some(digits)
        } else {
            None
        }
    }

    pub fn as_quotient(&self) -> Option<(&[Value; 2], bool)> {
        let Value::Word(word) = self else { return None };
        if let Spelling::Quotient { parts, literal } = &word.spelling {
            Some((parts, *literal))
        } else {
            None
        }
    }

    /// The entries of a digit word. A computed number has entries only if it is one digit, where
    /// both readings agree.
    pub fn digit_entries(&self) -> Option<Vec<usize>> {
        match self {
            Value::Number(number) => number
                .as_integer()?
                .to_usize()
                .filter(|&digit| digit < 10)
                .map(|digit| vec![digit]),
            _ => self.as_digits().map(|digits| {
                digits
                    .bytes()
                    .map(|digit| usize::from(digit - b'0'))
                    .collect()
            }),
        }
    }
}
