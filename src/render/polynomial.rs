//! Printing a long polynomial in the plain format, straight from its packed terms.
//!
//! A few neighbouring exponents are read as one number, and their text is looked up in a table.

use super::plain::{push_number, push_word};
use crate::algebra::Polynomial;
use crate::algebra::bits::read_field;
use crate::budget::poll;

/// Below this many terms the tables cost more than they save.
const LEAST_TERMS: usize = 200;
/// The most bits that index one table.
const TABLE_BITS: usize = 9;
/// Text is copied as a block of this fixed size, which is much faster than a copy of its length.
const BLOCK: usize = 32;

struct Group {
    shift: usize,
    width: usize,
    /// For each value of the bits, the powers with a `*` before each, and the length of that text.
    texts: Vec<([u8; BLOCK], u8)>,
}

pub(super) struct Terms<'a> {
    polynomial: &'a Polynomial,
    next: usize,
    groups: Vec<Group>,
}

impl<'a> Terms<'a> {
    /// `None` if the polynomial is short or has a large exponent.
    pub fn of(polynomial: &'a Polynomial) -> Option<Self> {
        let layout = Some(polynomial.layout()).filter(|_| polynomial.len() >= LEAST_TERMS)?;
        let mut groups: Vec<Group> = Vec::new();
        for (variable, field) in layout.columns() {
            let power = |exponent: usize| match exponent {
                0 => String::new(),
                1 => format!("*{variable}"),
                _ => format!("*{variable}^{exponent}"),
            };
            let powers: Vec<String> =
                (field.width <= TABLE_BITS).then(|| (0..1 << field.width).map(power).collect())?;
            let has_room = |group: &mut Group| {
                let longest = usize::from(group.texts[group.texts.len() - 1].1)
                    + powers[powers.len() - 1].len();
                group.width + field.width <= TABLE_BITS && longest <= BLOCK
            };
            let earlier = groups.pop_if(has_room).unwrap_or(Group {
                shift: 0,
                width: 0,
                texts: vec![([0; BLOCK], 0)],
            });
            let texts =
                itertools::iproduct!(earlier.texts, &powers).map(|((mut block, length), power)| {
                    block[length.into()..]
                        .get_mut(..power.len())?
                        .copy_from_slice(power.as_bytes());
                    Some((block, length + power.len() as u8))
                });
            groups.push(Group {
                shift: field.shift,
                width: earlier.width + field.width,
                texts: texts.collect::<Option<_>>()?,
            });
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
                let shown =
                    Some(coefficient.abs()).filter(|magnitude| !magnitude.is_one() || constant);
                shown
                    .inspect(|magnitude| push_number(text, magnitude))
                    .is_none()
            }
        };
        for group in &self.groups {
            let (block, length) = &group.texts[read_field(key, group.shift, group.width) as usize];
            let end = text.len().wrapping_add((*length).into());
            if bare && *length > 0 {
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
