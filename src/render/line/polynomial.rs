//! Printing a long polynomial in the plain format, straight from its packed terms.
//!
//! A few neighbouring exponents are read as one number, and their text is looked up in a table.

use super::spelling::{push_number, push_word};
use crate::algebra::bits::read_field;
use crate::algebra::{Polynomial, Variable};
use crate::budget::poll;

/// Below this many terms the tables cost more than they save.
const LEAST_TERMS: usize = 200;
/// The most bits that index one table.
const TABLE_BITS: usize = 9;
/// Text is copied as a block of this fixed size, which is much faster than a copy of its length.
const BLOCK: usize = 32;

/// Powers with a `*` before each.
#[derive(Clone, Copy, Default)]
struct Text {
    block: [u8; BLOCK],
    len: u8,
}

impl Text {
    fn followed_by(mut self, more: &str) -> Option<Text> {
        let room = self.block[self.len.into()..].get_mut(..more.len())?;
        room.copy_from_slice(more.as_bytes());
        self.len += more.len() as u8;
        Some(self)
    }
}

/// Neighbouring fields of the keys.
struct Group {
    shift: usize,
    width: usize,
    /// One for each value of the bits.
    texts: Vec<Text>,
}

impl Group {
    /// The group with the next field too, whose values have these texts, if there is room.
    fn joined(&self, shift: usize, width: usize, powers: &[String]) -> Option<Group> {
        if self.width + width > TABLE_BITS {
            return None;
        }
        let texts =
            itertools::iproduct!(&self.texts, powers).map(|(text, power)| text.followed_by(power));
        Some(Group {
            shift,
            width: self.width + width,
            texts: texts.collect::<Option<_>>()?,
        })
    }
}

fn power_text(variable: Variable, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => format!("*{variable}"),
        _ => format!("*{variable}^{exponent}"),
    }
}

pub(super) struct Terms<'a> {
    polynomial: &'a Polynomial,
    next: usize,
    groups: Vec<Group>,
}

impl<'a> Terms<'a> {
    /// `None` if the polynomial is short or has a large exponent.
    pub fn of(polynomial: &'a Polynomial) -> Option<Self> {
        if polynomial.len() < LEAST_TERMS {
            return None;
        }
        let empty = Group {
            shift: 0,
            width: 0,
            texts: vec![Text::default()],
        };
        let mut groups: Vec<Group> = Vec::new();
        for (variable, field) in polynomial.layout().columns() {
            if field.width > TABLE_BITS {
                return None;
            }
            let powers: Vec<String> = (0..1 << field.width)
                .map(|exponent| power_text(variable, exponent))
                .collect();
            if let Some(last) = groups.last_mut()
                && let Some(joined) = last.joined(field.shift, field.width, &powers)
            {
                *last = joined;
            } else {
                groups.push(empty.joined(field.shift, field.width, &powers)?);
            }
        }
        Some(Terms {
            polynomial,
            next: 0,
            groups,
        })
    }

    /// Appends the next term with its sign, if there is one.
    #[inline]
    pub fn write_next(&mut self, text: &mut Vec<u8>) -> bool {
        poll();
        let index = self.next;
        if index == self.polynomial.len() {
            return false;
        }
        self.next += 1;
        let key = self.polynomial.key(index);
        let sign = |negative: bool, text: &mut Vec<u8>| match index {
            0 => text.extend(negative.then_some(b'-')),
            _ => text.extend_from_slice(if negative { b" - " } else { b" + " }),
        };
        // A coefficient of 1 is left out with its `*`, unless it is the constant term.
        let constant = key.iter().all(|&word| word == 0);
        let mut bare = match self
            .polynomial
            .word_coefficients()
            .map(|words| words[index])
        {
            Some(word) => {
                sign(word < 0, text);
                let bare = word.unsigned_abs() == 1 && !constant;
                if !bare {
                    push_word(text, word.unsigned_abs());
                }
                bare
            }
            None => {
                let coefficient = self.polynomial.coefficient_at(index);
                sign(coefficient.is_negative(), text);
                let magnitude = coefficient.abs();
                let bare = magnitude.is_one() && !constant;
                if !bare {
                    push_number(text, &magnitude);
                }
                bare
            }
        };
        for group in &self.groups {
            let Text { block, len } =
                &group.texts[read_field(key, group.shift, group.width) as usize];
            let end = text.len().wrapping_add((*len).into());
            if bare && *len > 0 {
                text.extend_from_slice(&block[1..]);
                text.truncate(end - 1);
                bare = false;
            } else {
                text.extend_from_slice(block);
                text.truncate(end);
            }
        }
        true
    }
}
