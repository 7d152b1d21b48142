//! The plain format: ASCII, never cut short, and readable back.

use std::io::Write;

use super::picture::Picture;
use super::tokens::{Notation, Step, Token};
use super::{CHUNK, Output, Style, each_line, listing, polynomial, sketch};
use crate::algebra::{Integer, Polynomial, Rational};
use crate::value::{Outcome, Value};

pub(super) fn show(value: &Value, output: Output) -> Outcome<()> {
    if let Value::Sequence(sequence) = value
        && let Some(words) = sequence.words(&Integer::ZERO)
    {
        return listing::write(words, output);
    }
    let mut out = Plain {
        text: Vec::new(),
        output: Some(output),
    };
    each_line(value, |value| {
        match value {
            Value::Text(text) => out.text.extend(text.bytes()),
            Value::Derivation(derivation) => Step::all(derivation).try_for_each(|step| {
                step.write_left(&mut out)?;
                out.text.extend(b" = ");
                step.write_right(&mut out)?;
                out.text
                    .extend(matches!(step, Step::Rule(_)).then_some(b'\n'));
                Outcome::Ok(())
            })?,
            Value::Drawing(_) => {
                let style = Style {
                    width: usize::MAX,
                    ..Style::BARE
                };
                let lines = Picture::of(value)
                    .map(|picture| sketch::draw(&picture, style))
                    .transpose()?;
                out.text.extend(
                    itertools::join(lines.iter().flatten().map(|line| line.painted(false)), "\n")
                        .bytes(),
                );
            }
            _ => out.value(value)?,
        }
        out.text.push(b'\n');
        out.hand_on(0)
    })
}

/// The value as it is written inside a list.
pub fn one_line(value: &Value) -> Outcome<String> {
    let mut out = Plain {
        text: Vec::new(),
        output: None,
    };
    out.value(value)?;
    Ok(String::from_utf8_lossy(&out.text).into_owned())
}

struct Plain<'a> {
    text: Vec<u8>,
    output: Option<Output<'a>>,
}

impl Plain<'_> {
    fn hand_on(&mut self, from_length: usize) -> Outcome<()> {
        if let Some(output) = self.output.filter(|_| self.text.len() >= from_length) {
            output(&self.text)?;
            self.text.clear();
        }
        Ok(())
    }
}

#[inline]
pub(super) fn push_word(text: &mut Vec<u8>, word: u64) {
    if word < 10 {
        text.push(b'0' + word as u8)
    } else {
        text.extend(itoa::Buffer::new().format(word).as_bytes())
    }
}

#[inline]
pub(super) fn push_number(text: &mut Vec<u8>, number: &Rational) {
    match number.as_integer().and_then(Integer::to_i128) {
        Some(small) => text.extend(itoa::Buffer::new().format(small).as_bytes()),
        None => text.extend(number.to_string().bytes()),
    }
}

/// A string in quotes, with escapes that the language reads.
pub(super) fn quoted(text: &str, ascii: bool) -> String {
    let escape = |c: char| match c {
        '"' | '\\' | '\n' | '\t' => c.escape_default().to_string(),
        _ if c.is_control() || (ascii && !c.is_ascii()) => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!(
        "\"{}\"",
        crate::budget::polled(text.chars())
            .map(escape)
            .collect::<String>()
    )
}

impl Notation for Plain<'_> {
    fn token(&mut self, token: Token) -> Outcome<()> {
        let text = &mut self.text;
        match token {
            Token::Number(number) => push_number(text, number),
            Token::Digits(word) | Token::Name(word) => text.extend(word.bytes()),
            Token::Entry(entry) => push_word(text, entry as u64),
            Token::Power(variable, exponent) if exponent.is_one() => write!(text, "{variable}")?,
            Token::Power(variable, exponent) => write!(text, "{variable}^{exponent}")?,
            Token::Basis(letter, entries) => {
                text.extend([letter as u8, b'[']);
                for &entry in entries {
                    push_word(text, entry as u64);
                    text.push(b',');
                }
                text.pop_if(|last| *last == b',');
                text.push(b']');
            }
            Token::Minus => text.push(b'-'),
            Token::Join { negative } => text.extend(if negative { b" - " } else { b" + " }),
            Token::Times => text.push(b'*'),
            Token::Comma => text.push(b','),
            Token::Mark(mark) => text.push(mark as u8),
            Token::Text(string) => text.extend(quoted(string, true).bytes()),
        }
        self.hand_on(CHUNK)
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Outcome<()> {
        let Some(mut terms) = polynomial::Terms::of(polynomial) else {
            return super::tokens::write_polynomial(self, polynomial);
        };
        while terms.write_next(&mut self.text) {
            self.hand_on(CHUNK)?;
        }
        Ok(())
    }
}
