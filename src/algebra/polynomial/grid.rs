//! Kronecker's substitution: the monomials in a box as the powers of one variable.
//!
//! The exponents, counted from the corner of the box, are the digits of a *slot*. In the box up to
//! `x^2*y^3`, the monomial `x*y^2` has the slot 1*4 + 2. Slots add as monomials multiply, so long
//! as the product stays in the box.

use super::{Coefficients, Layout, Packed, Polynomial, Variable};
use crate::algebra::Integer;
use crate::budget::{self, polled, threads};

/// The exponents of one variable.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub variable: Variable,
    pub low: u64,
    pub high: u64,
}

impl Side {
    /// Those in a polynomial, unless they are huge.
    pub fn of(polynomial: &Polynomial, variable: Variable) -> Option<Side> {
        let [low, high] = polynomial
            .range_in(variable)
            .map(|end| u32::try_from(end.to_i64()?).ok());
        Some(Side {
            variable,
            low: low?.into(),
            high: high?.into(),
        })
    }

    pub fn len(self) -> usize {
        (self.high - self.low + 1) as usize
    }
}

pub(crate) struct Grid {
    /// In the order of the variables. The last is the least significant.
    pub sides: Vec<Side>,
    pub len: usize,
}

/// This many terms are worth a thread's while.
const TERMS_A_TASK: usize = 1 << 12;

impl Grid {
    /// `None` if it has more slots than a transform can.
    pub fn new(sides: Vec<Side>) -> Option<Grid> {
        let mut len = 1usize;
        for side in &sides {
            len = len.checked_mul(side.len()).filter(|&len| len < 1 << 31)?;
        }
        Some(Grid { sides, len })
    }

    /// The slot of each term, counted from the polynomial's own corner, which `own` has. It is
    /// right modulo 2^32, even for a polynomial that the box does not hold.
    pub fn slots(&self, polynomial: &Polynomial, own: &[Side]) -> Vec<u32> {
        let mut slots = vec![0u32; polynomial.len()];
        for (side, own) in polled(&self.sides).zip(own) {
            let field = polynomial.layout.field_of(side.variable);
            for (slot, key) in slots
                .iter_mut()
                .zip(polynomial.keys.chunks_exact(polynomial.layout.words))
            {
                let exponent = match field {
                    Some(field) if field.width < 64 => field.read_word(key),
                    Some(field) => field.read(key).saturating_usize() as u64,
                    None => 0,
                };
                *slot = slot
                    .wrapping_mul(side.len() as u32)
                    .wrapping_add(exponent.wrapping_sub(own.low) as u32);
            }
        }
        slots
    }

    /// Shows `visit` each slot in turn, with the sum of its exponents times these weights.
    #[inline]
    fn sums(&self, weights: &[u64], mut visit: impl FnMut(usize, u64)) {
        let mut digits = vec![0; self.sides.len()];
        let mut sum: u64 = self
            .sides
            .iter()
            .zip(weights)
            .map(|(side, weight)| side.low * weight)
            .sum();
        for slot in 0..self.len {
            visit(slot, sum);
            for ((digit, side), &weight) in digits.iter_mut().zip(&self.sides).zip(weights).rev() {
                if *digit < side.high - side.low {
                    *digit += 1;
                    sum += weight;
                    break;
                }
                sum -= std::mem::take(digit) * weight;
            }
        }
    }

    /// The polynomial with a term for each slot that is `occupied`. `numerators` gives those of
    /// some slots, and none is 0.
    pub fn polynomial(
        &self,
        occupied: impl Fn(usize) -> bool,
        numerators: impl Fn(&[u32]) -> Coefficients + Sync,
        denominator: Integer,
    ) -> Polynomial {
        let order = self.in_order(occupied);
        let degree: u64 = self.sides.iter().map(|side| side.high).sum();
        let layout = Layout::new(
            degree.into(),
            self.sides
                .iter()
                .map(|side| (side.variable, side.high.into())),
        );
        let keys = self.keys(&order, &layout);
        let mut terms = Packed {
            keys,
            ..Packed::default()
        };
        let tasks: Vec<_> = order.chunks(TERMS_A_TASK).collect();
        if let [task] = tasks[..] {
            terms.numerators = numerators(task);
        } else {
            for done in threads::map(&tasks, |task| numerators(task)) {
                terms.numerators.append(done);
            }
        }
        Polynomial::from_packed(layout, terms, denominator)
    }

    /// By falling degree and then falling slot, which is the order of terms.
    fn in_order(&self, occupied: impl Fn(usize) -> bool) -> Vec<u32> {
        let ones = vec![1; self.sides.len()];
        let top: u64 = self.sides.iter().map(|side| side.high).sum();
        let mut ends = budget::filled(
            0u32,
            self.sides.iter().map(|side| side.len()).sum::<usize>() + 1,
        );
        let mut found = Vec::new();
        self.sums(&ones, |slot, degree| {
            if occupied(slot) {
                ends[(top - degree) as usize] += 1;
                found.push([slot as u32, (top - degree) as u32]);
            }
        });
        for at in 1..ends.len() {
            ends[at] += ends[at - 1];
        }
        let mut order = vec![0; found.len()];
        for [slot, group] in found {
            ends[group as usize] -= 1;
            order[ends[group as usize] as usize] = slot;
        }
        order
    }

    fn keys(&self, order: &[u32], layout: &Layout) -> Vec<u64> {
        budget::reserve::<u64>(order.len() * layout.words);
        if layout.words == 1 {
            // A key is then linear in the exponents.
            let weight = |side: &Side| {
                layout
                    .field_of(side.variable)
                    .map_or(0, |field| (1 << field.shift) + (1 << layout.degree.shift))
            };
            let mut keys = vec![0; self.len];
            self.sums(
                &self.sides.iter().map(weight).collect::<Vec<_>>(),
                |slot, key| keys[slot] = key,
            );
            return order.iter().map(|&slot| keys[slot as usize]).collect();
        }
        let mut keys = Vec::new();
        for &slot in polled(order) {
            let mut rest = slot as usize;
            let mut exponents = Vec::new();
            for side in self.sides.iter().rev().filter(|side| side.high > 0) {
                exponents.insert(0, side.low + (rest % side.len()) as u64);
                rest /= side.len();
            }
            layout.pack_words(&exponents, &mut keys);
        }
        keys
    }
}
