//! How the plain format spells each token: in ASCII that reads back.

use std::io::Write;

use super::polynomial;
use super::spelling::{push_number, push_word, quoted};
use super::tokens::{Notation, Token, bracketed, write_polynomial};
use crate::algebra::{Fraction, Polynomial};
use crate::render::output::{CHUNK, Output};
use crate::value::{Fault, FaultKind, Outcome, Value};

/// The value as it is written inside a list.
pub fn one_line(value: &Value) -> Outcome<String> {
    let mut out = Plain {
        text: Vec::new(),
        output: None,
    };
    out.value(value)?;
    Ok(String::from_utf8(out.text).expect("every token is text"))
}

/// The start of the value, to name it in a message. A sequence is not walked for this.
pub fn brief(value: &Value) -> String {
    const LONGEST: usize = 60;
    let start = std::cell::RefCell::new(Vec::new());
    let keep_start = |text: &[u8]| {
        start.borrow_mut().extend(text);
        Err(Fault::new("that is enough").of_kind(FaultKind::Enough))
    };
    let mut out = Plain {
        text: Vec::new(),
        output: Some(&keep_start),
    };
    if !matches!(value, Value::Sequence(_)) {
        // Whatever ends the writing, what there is will do.
        let _ = out.value(value).and_then(|()| out.hand_on(0));
    }
    let start = start.borrow();
    match start.len() {
        0 => value.kind().into(),
        1..=LONGEST => String::from_utf8_lossy(&start).into(),
        _ => format!("{}...", String::from_utf8_lossy(&start[..LONGEST])),
    }
}

pub(in crate::render) struct Plain<'a> {
    pub text: Vec<u8>,
    /// Without one, the text is kept.
    pub output: Option<Output<'a>>,
}

impl Plain<'_> {
    /// Writes the text out, if there is at least this much.
    pub fn hand_on(&mut self, least: usize) -> Outcome<()> {
        if self.text.len() >= least
            && let Some(output) = self.output
        {
            output(&self.text)?;
            self.text.clear();
        }
        Ok(())
    }
}

impl Notation for Plain<'_> {
    fn token(&mut self, token: Token) -> Outcome<()> {
        let text = &mut self.text;
        match token {
            Token::Number(number) => push_number(text, number),
            Token::Digits(word) | Token::Name(word) => text.extend(word.as_bytes()),
            Token::Entry(entry) => push_word(text, entry as u64),
            Token::Power(variable, exponent) if exponent.is_one() => write!(text, "{variable}")?,
            Token::Power(variable, exponent) => write!(text, "{variable}^{exponent}")?,
            Token::Basis(name, entries) => {
                text.extend(name.as_bytes());
                text.push(b'[');
                for &entry in entries {
                    push_word(text, entry as u64);
                    text.push(b',');
                }
                text.pop_if(|last| *last == b',');
                text.push(b']');
            }
            Token::Exponent(exponent) => write!(text, "^{exponent}")?,
            Token::Minus => text.push(b'-'),
            Token::Join { negative } => text.extend(if negative { b" - " } else { b" + " }),
            Token::Times => text.push(b'*'),
            Token::Comma => text.push(b','),
            Token::PairComma => text.extend(b", "),
            Token::Colon => text.extend(b": "),
            Token::Mark(mark) => text.push(mark as u8),
            Token::Text(string) => text.extend(quoted(string, true).bytes()),
        }
        self.hand_on(CHUNK)
    }

    fn arranges_fractions(&self) -> bool {
        false
    }

    fn fraction(&mut self, fraction: &Fraction) -> Outcome<()> {
        let [above, below] = fraction.sides();
        bracketed(self, above.len() > 1, |out| out.polynomial(&above))?;
        self.token(Token::Mark('/'))?;
        let is_one_power = below
            .as_monomial()
            .is_some_and(|monomial| monomial.powers().len() == 1);
        bracketed(self, !is_one_power, |out| out.polynomial(&below))
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Outcome<()> {
        let Some(mut terms) = polynomial::Terms::of(polynomial) else {
            return write_polynomial(self, polynomial);
        };
        while terms.write_next(&mut self.text) {
            self.hand_on(CHUNK)?;
        }
        Ok(())
    }
}
