//! Cancelling linear factors in one variable, in machine words. Jack functions have thousands of
//! such coefficients.

use super::Denominator;
use crate::algebra::{Monomial, Polynomial, Scalar, Variable};

/// `slope * variable + constant`, with a positive slope.
#[derive(Clone, Copy)]
struct Line {
    slope: i128,
    constant: i128,
}

impl Line {
    /// At the root, and scaled to an integer, a multiple is 0 even modulo 2^64.
    fn may_divide(self, coefficients: &[i128]) -> bool {
        let mut value = 0u64;
        let mut scale = 1u64;
        for &coefficient in coefficients.iter().rev() {
            let term = (coefficient as u64).wrapping_mul(scale);
            value = term.wrapping_sub(value.wrapping_mul(self.constant as u64));
            scale = scale.wrapping_mul(self.slope as u64);
        }
        value == 0
    }

    /// Whether it divides, in which case `quotient` is filled; `None` on overflow.
    fn divide(self, coefficients: &[i128], quotient: &mut Vec<i128>) -> Option<bool> {
        quotient.clear();
        let mut carried = 0;
        for &coefficient in coefficients[1..].iter().rev() {
            let rest = coefficient.checked_sub(carried)?;
            let next = if self.slope == 1 {
                rest
            } else {
                rest / self.slope
            };
            if next.wrapping_mul(self.slope) != rest {
                return Some(false);
            }
            quotient.push(next);
            carried = next.checked_mul(self.constant)?;
        }
        quotient.reverse();
        Some(carried == coefficients[0])
    }
}

/// A denominator all of whose factors are lines in one variable.
pub(in crate::algebra::fraction) struct Lines<'a> {
    whole: &'a Denominator,
    variable: Variable,
    lines: Vec<Line>,
}

impl<'a> Lines<'a> {
    pub fn of(whole: &'a Denominator) -> Option<Lines<'a>> {
        let variable = *whole.variables().first()?;
        let line = |polynomial: &Polynomial| match polynomial.to_doubles(variable)?[..] {
            [constant, slope] => Some(Line { slope, constant }),
            _ => None,
        };
        let lines = whole
            .powers()
            .iter()
            .map(|power| line(&power.factor.polynomial));
        let lines = lines.collect::<Option<_>>()?;
        whole.monomial().is_one().then_some(Lines {
            whole,
            variable,
            lines,
        })
    }

    /// The two in lowest terms, unless the numerator does not suit.
    pub fn cancel(&self, numerator: &Scalar) -> Option<(Scalar, Denominator)> {
        let polynomial = numerator.as_polynomial()?;
        let mut coefficients = polynomial.to_doubles(self.variable)?;
        let mut quotient = Vec::new();
        let mut left = Vec::new();
        for (line, power) in self.lines.iter().zip(self.whole.powers()) {
            let mut exponent = power.exponent;
            while exponent > 0
                && line.may_divide(&coefficients)
                && line.divide(&coefficients, &mut quotient)?
            {
                std::mem::swap(&mut coefficients, &mut quotient);
                exponent -= 1;
            }
            if exponent > 0 {
                left.push(super::FactorPower {
                    exponent,
                    factor: power.factor.clone(),
                });
            }
        }
        let denominator = polynomial.common_denominator().clone();
        let numerator = Polynomial::from_doubles(self.variable, &coefficients, denominator);
        Some((
            numerator.into(),
            Denominator::new(Monomial::default(), left),
        ))
    }
}
