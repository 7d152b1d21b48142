//! Cancelling linear factors in one variable, by synthetic division. Jack functions have thousands
//! of such coefficients.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Denominator, FactorPower};
use crate::algebra::modular::Prime;
use crate::algebra::{Integer, Polynomial, Rational, Scalar, Variable};
use crate::budget::poll;

/// `slope * variable + constant`, with a positive slope.
struct Line {
    slope: u32,
    constant: i64,
    /// Modulo the first prime.
    root: OnceLock<u64>,
}

/// The coefficients of a polynomial, from the constant on.
trait Dividend {
    /// Divides by the line if that is exact, and says whether it was. After `None` the coefficients
    /// are spoilt.
    fn divide(&mut self, line: &Line) -> Option<bool>;
}

struct Doubles {
    coefficients: Vec<i128>,
    quotient: Vec<i128>,
}

impl Doubles {
    /// At the root, and scaled to an integer, a multiple is 0 even modulo 2^64.
    fn may_be_multiple_of(&self, line: &Line) -> bool {
        let mut value = 0u64;
        let mut scale = 1u64;
        for &coefficient in self.coefficients.iter().rev() {
            let term = (coefficient as u64).wrapping_mul(scale);
            value = term.wrapping_sub(value.wrapping_mul(line.constant as u64));
            scale = scale.wrapping_mul(line.slope.into());
        }
        value == 0
    }
}

impl Dividend for Doubles {
    fn divide(&mut self, line: &Line) -> Option<bool> {
        if !self.may_be_multiple_of(line) {
            return Some(false);
        }
        let slope = i128::from(line.slope);
        self.quotient.clear();
        let mut carried = 0;
        for &coefficient in self.coefficients[1..].iter().rev() {
            let rest = coefficient.checked_sub(carried)?;
            let next = if slope == 1 { rest } else { rest / slope };
            if next.wrapping_mul(slope) != rest {
                return Some(false);
            }
            self.quotient.push(next);
            carried = next.checked_mul(line.constant.into())?;
        }
        let is_exact = carried == self.coefficients[0];
        if is_exact {
            self.quotient.reverse();
            std::mem::swap(&mut self.coefficients, &mut self.quotient);
        }
        Some(is_exact)
    }
}

/// Large coefficients are divided in place, once their residues show that it will work.
struct Large {
    coefficients: Vec<BigInt>,
    /// Those of a multiple by a unit.
    residues: Vec<u64>,
}

impl Large {
    fn new(coefficients: &[Integer]) -> Large {
        let prime = Prime::nth(0);
        let big = |integer: &Integer| integer.to_big().into_owned();
        Large {
            coefficients: coefficients.iter().map(big).collect(),
            residues: coefficients.iter().map(|c| prime.of_integer(c)).collect(),
        }
    }

    fn divide_residues(&mut self, line: &Line) -> bool {
        let prime = Prime::nth(0);
        let root = *line.root.get_or_init(|| {
            let negated = prime.of_double(-i128::from(line.constant));
            prime.prepared(prime.multiply(negated, prime.inverse(line.slope.into())))
        });
        let mut quotient = self.residues.clone();
        let mut value = 0;
        for residue in quotient.iter_mut().rev() {
            value = prime.add(prime.times(value, root), *residue);
            *residue = value;
        }
        if value == 0 {
            self.residues = quotient.split_off(1);
        }
        value == 0
    }
}

impl Dividend for Large {
    fn divide(&mut self, line: &Line) -> Option<bool> {
        poll();
        if !self.divide_residues(line) {
            return Some(false);
        }
        let mut carried = BigInt::ZERO;
        for coefficient in self.coefficients[1..].iter_mut().rev() {
            *coefficient -= &carried;
            if line.slope > 1 {
                (&*coefficient % line.slope).is_zero().then_some(())?;
                *coefficient = std::mem::take(coefficient) / line.slope;
            }
            carried.clone_from(coefficient);
            carried *= line.constant;
        }
        (self.coefficients.remove(0) == carried).then_some(true)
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
        let variable = *whole
            .powers()
            .first()?
            .factor
            .polynomial
            .variables()
            .first()?;
        let line = |power: &FactorPower| {
            let [constant, slope] = power.factor.polynomial.to_doubles(variable)?[..] else {
                return None;
            };
            Some(Line {
                slope: slope.try_into().ok()?,
                constant: constant.try_into().ok()?,
                root: OnceLock::new(),
            })
        };
        Some(Lines {
            whole,
            variable,
            lines: whole.powers().iter().map(line).collect::<Option<_>>()?,
        })
    }

    /// The two in lowest terms, unless the numerator does not suit.
    pub fn cancel(&self, numerator: &Scalar) -> Option<(Scalar, Denominator)> {
        let polynomial = numerator.as_polynomial()?;
        polynomial.is_short_in(self.variable).then_some(())?;
        let in_doubles = || self.cancel_doubles(polynomial);
        let (quotient, left) = in_doubles().or_else(|| self.cancel_large(polynomial))?;
        let mut numerators = [quotient.into()];
        let monomial = super::cancel::cancel_monomial(self.whole.monomial(), &mut numerators);
        let [numerator] = numerators;
        Some((numerator, Denominator::new(monomial, left)))
    }

    fn cancel_doubles(&self, polynomial: &Polynomial) -> Option<(Polynomial, Vec<FactorPower>)> {
        let mut dividend = Doubles {
            coefficients: polynomial.to_doubles(self.variable)?,
            quotient: Vec::new(),
        };
        let left = self.left_after(&mut dividend)?;
        let denominator = polynomial.common_denominator().clone();
        let quotient = Polynomial::from_doubles(self.variable, &dividend.coefficients, denominator);
        Some((quotient, left))
    }

    fn cancel_large(&self, polynomial: &Polynomial) -> Option<(Polynomial, Vec<FactorPower>)> {
        let mut dividend = Large::new(&polynomial.to_dense());
        let left = self.left_after(&mut dividend)?;
        let integers = dividend.coefficients.into_iter().map(Integer::from);
        let quotient = Polynomial::from_dense(self.variable, integers.collect());
        let denominator = polynomial.common_denominator();
        if denominator.is_one() {
            return Some((quotient, left));
        }
        let scale = Rational::over(Integer::ONE, denominator);
        Some((quotient.scaled(&scale), left))
    }

    /// Divides by each line as often as both sides allow.
    fn left_after(&self, dividend: &mut impl Dividend) -> Option<Vec<FactorPower>> {
        let mut left = Vec::new();
        for (line, power) in self.lines.iter().zip(self.whole.powers()) {
            let mut exponent = power.exponent;
            while exponent > 0 && dividend.divide(line)? {
                exponent -= 1;
            }
            if exponent > 0 {
                let factor = power.factor.clone();
                left.push(FactorPower { exponent, factor });
            }
        }
        Some(left)
    }
}
