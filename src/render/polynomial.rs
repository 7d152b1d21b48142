//! Printing a long polynomial in the plain format, straight from its packed terms.
//!
//! Neighbouring terms share their first powers, so only the end of a monomial's text is written afresh.

use super::plain::push_number;
use crate::algebra::Polynomial;
use crate::algebra::bits::read_field;
use crate::budget::poll;

/// Below this many terms the tables cost more than they save.
const LEAST_TERMS: usize = 64;
const LARGEST_EXPONENT: usize = 1 << 10;
/// The text of a power is copied as a block of this fixed size, which is much faster than a copy of its length.
const BLOCK: usize = 16;

struct Factor {
    shift: usize,
    width: usize,
    /// For each exponent, the text of the power with a `*` before it, and its length.
    powers: Vec<([u8; BLOCK], usize)>,
}

pub(super) struct Terms<'a> {
    polynomial: &'a Polynomial,
    next: usize,
    factors: Vec<Factor>,
    /// The factor that each bit of a key belongs to.
    owners: Vec<usize>,
    monomial: Vec<u8>,
    /// Where each factor's text starts in `monomial`, and where the last one ends.
    starts: Vec<usize>,
}

impl<'a> Terms<'a> {
    /// `None` if the polynomial is short or has a large exponent.
    pub fn of(polynomial: &'a Polynomial) -> Option<Self> {
        let layout = Some(polynomial.layout()).filter(|_| polynomial.len() >= LEAST_TERMS)?;
        let (mut factors, mut owners) = (Vec::new(), vec![0; layout.words * 64]);
        for (variable, field) in &layout.fields {
            let power = |exponent: usize| {
                let text = match exponent {
                    0 => String::new(),
                    1 => format!("*{variable}"),
                    _ => format!("*{variable}^{exponent}"),
                };
                let mut block = [0; BLOCK];
                block.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
                Some((block, text.len()))
            };
            let bound = field.bound.to_usize().filter(|&bound| bound <= LARGEST_EXPONENT)?;
            owners[field.shift..][..field.width].fill(factors.len());
            factors.push(Factor {
                shift: field.shift,
                width: field.width,
                powers: (0..=bound).map(power).collect::<Option<_>>()?,
            });
        }
        let (monomial, starts) = (vec![0; BLOCK * factors.len()], vec![0; factors.len() + 1]);
        Some(Terms { polynomial, next: 0, factors, owners, monomial, starts })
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
        let changed = index.checked_sub(1).and_then(|before| {
            let (word, (new, old)) =
                key.iter().zip(self.polynomial.key(before)).enumerate().find(|(_, (a, b))| a != b)?;
            Some(self.owners[64 * (key.len() - 1 - word) + (new ^ old).ilog2() as usize])
        });
        let from = changed.unwrap_or(0);
        let mut end = self.starts[from];
        for (factor, next_start) in self.factors[from..].iter().zip(&mut self.starts[from + 1..]) {
            let (block, length) = &factor.powers[read_field(key, factor.shift, factor.width) as usize];
            self.monomial[end..end + BLOCK].copy_from_slice(block);
            end += length;
            *next_start = end;
        }
        let mut coefficient = self.polynomial.coefficient_at(index);
        if coefficient.is_negative() {
            coefficient = -&coefficient;
            text.extend_from_slice(if index == 0 { b"-" } else { b" - " });
        } else if index > 0 {
            text.extend_from_slice(b" + ");
        }
        let bare = coefficient.is_one() && end > 0;
        if !bare {
            push_number(text, &coefficient);
        }
        text.extend_from_slice(&self.monomial[usize::from(bare)..end]);
        true
    }
}
