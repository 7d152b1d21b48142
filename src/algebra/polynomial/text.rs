//! Variables, monomials and polynomials as text, in the plain format of the language.

use std::fmt;
use std::str::FromStr;

use super::{Monomial, Polynomial, PolynomialSum, Variable};
use crate::algebra::{Integer, Rational};
use crate::error::unreadable;
use crate::{Error, Result};

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.index() {
            Some(index) => write!(f, "{}{index}", self.letter()),
            None => write!(f, "{}", self.letter()),
        }
    }
}

impl Variable {
    /// The variable that prints as this text.
    pub(crate) fn named(text: &str) -> Option<Variable> {
        let (letter, digits) = text.split_at_checked(1)?;
        let letter = letter.chars().next()?;
        if digits.is_empty() {
            return Variable::new(letter, None);
        }
        let index: usize = digits.parse().ok()?;
        Variable::new(letter, Some(index)).filter(|_| index.to_string() == digits)
    }
}

impl FromStr for Variable {
    type Err = Error;

    /// Reads `q` or `x12`.
    fn from_str(text: &str) -> Result<Variable> {
        Variable::named(text.trim()).ok_or_else(|| unreadable(text, "a variable such as x1"))
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_one() {
            return f.write_str("1");
        }
        for (position, (variable, exponent)) in self.powers().iter().enumerate() {
            let times = if position == 0 { "" } else { "*" };
            write!(f, "{times}{variable}")?;
            if !exponent.is_one() {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}

impl FromStr for Monomial {
    type Err = Error;

    /// Reads `x1^2*q`.
    fn from_str(text: &str) -> Result<Monomial> {
        let (monomial, coefficient) = parse_term(text)?;
        if !coefficient.is_one() {
            return Err(unreadable(text, "a monomial such as x1^2*q"));
        }
        Ok(monomial)
    }
}

/// Writes one term of a sum with its sign. `factors` follows the coefficient, and may be empty.
pub(crate) fn write_term(
    f: &mut fmt::Formatter<'_>,
    first: bool,
    coefficient: &Rational,
    factors: &str,
) -> fmt::Result {
    f.write_str(match (first, coefficient.is_negative()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    })?;
    let magnitude = coefficient.abs();
    if factors.is_empty() {
        write!(f, "{magnitude}")
    } else if magnitude.is_one() {
        f.write_str(factors)
    } else {
        write!(f, "{magnitude}*{factors}")
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("0");
        }
        for (position, (monomial, coefficient)) in self.terms().enumerate() {
            let factors = if monomial.is_one() {
                String::new()
            } else {
                monomial.to_string()
            };
            write_term(f, position == 0, &coefficient, &factors)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads a product of numbers and powers, with no sign.
fn parse_term(text: &str) -> Result<(Monomial, Rational)> {
    let mut coefficient = Rational::ONE;
    let mut powers = Vec::new();
    for factor in text.split('*').map(str::trim) {
        if factor.starts_with(|c: char| c.is_ascii_digit()) {
            coefficient *= &factor.parse()?;
            continue;
        }
        let (variable, digits) = factor.split_once('^').unwrap_or((factor, "1"));
        let exponent = Integer::from_digits(digits.trim());
        let exponent = exponent.ok_or_else(|| unreadable(factor, "a power such as x1^2"))?;
        powers.push((variable.parse()?, exponent));
    }
    Ok((Monomial::from_powers(powers), coefficient))
}

impl FromStr for Polynomial {
    type Err = Error;

    /// Reads a sum of terms with no brackets, such as `x1^2 - 1/2*x1*y3 + 3`.
    fn from_str(text: &str) -> Result<Polynomial> {
        let mut sum = PolynomialSum::default();
        let mut rest = text.trim();
        loop {
            let negative = rest.starts_with('-');
            rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            let (term, later) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
            let (monomial, coefficient) = parse_term(term)?;
            sum.add_term(monomial, if negative { -coefficient } else { coefficient });
            if later.is_empty() {
                return Ok(sum.finish());
            }
            rest = later;
        }
    }
}
