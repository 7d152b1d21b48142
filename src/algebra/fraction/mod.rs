//! Rational functions in any variables, always in lowest terms.
//!
//! Sums and products follow Henrici's rules, which look for common factors only where there can be
//! any. Most denominators in this subject are products of binomials. Their irreducible factors are
//! kept, and then no gcd is needed at all: see [`Denominator`].

mod denominator;
mod factor;
mod terms;

use std::ops::{Add, Mul, Neg, Sub};

pub(crate) use denominator::Denominator;
pub(crate) use terms::FractionTerms;

use denominator::linear::Lines;

use super::operators::ring_operators;
use super::polynomial::Power;
use super::{Integer, Polynomial, Rational, Scalar, Variable};
use crate::{Error, Result};

/// It is cheap when it is only a polynomial or a number.
#[derive(Clone, PartialEq)]
pub(crate) struct Fraction {
    /// It holds the whole content, and is prime to the denominator.
    numerator: Scalar,
    denominator: Denominator,
}

/// A fraction as a constant times powers of irreducible polynomials.
pub(crate) struct Factored {
    pub constant: Rational,
    pub powers: Vec<Power>,
}

impl Fraction {
    pub const ZERO: Fraction = Fraction {
        numerator: Scalar::ZERO,
        denominator: Denominator::ONE,
    };
    pub const ONE: Fraction = Fraction {
        numerator: Scalar::ONE,
        denominator: Denominator::ONE,
    };

    /// Cancels what the two share.
    pub fn new(numerator: Scalar, denominator: &Denominator) -> Fraction {
        let has_many_factors = numerator.len() > 2 && denominator.factor_count() > 2;
        let lines = has_many_factors.then(|| Lines::of(denominator)).flatten();
        Fraction::cancelled(numerator, denominator, lines.as_ref())
    }

    /// The same, given the denominator as lines if it has only such factors.
    fn cancelled(numerator: Scalar, denominator: &Denominator, lines: Option<&Lines>) -> Fraction {
        let by_lines = lines.and_then(|lines| lines.cancel(&numerator));
        let (numerator, denominator) = by_lines.unwrap_or_else(|| {
            let mut numerators = [numerator];
            let denominator = denominator.cancel(&mut numerators);
            let [numerator] = numerators;
            (numerator, denominator)
        });
        Fraction {
            numerator,
            denominator,
        }
    }

    pub fn numerator(&self) -> &Scalar {
        &self.numerator
    }

    pub fn denominator(&self) -> &Denominator {
        &self.denominator
    }

    /// The two sides with integer coefficients, with no common factor, and with a positive first
    /// term below.
    pub fn sides(&self) -> [Polynomial; 2] {
        let numerator = self.numerator.to_polynomial();
        let integer = Rational::from(numerator.common_denominator().clone());
        [
            numerator.scaled(&integer),
            self.denominator.expanded().to_polynomial().scaled(&integer),
        ]
    }

    pub fn as_scalar(&self) -> Option<&Scalar> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    pub fn as_number(&self) -> Option<&Rational> {
        self.as_scalar()?.as_number()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The variables that occur, in order.
    pub fn variables(&self) -> Vec<Variable> {
        let mut variables = self.denominator.variables();
        variables.extend(
            self.numerator
                .as_polynomial()
                .into_iter()
                .flat_map(|numerator| numerator.variables()),
        );
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    pub fn reciprocal(&self) -> Result<Fraction> {
        let (content, denominator) =
            Denominator::of(&self.numerator).ok_or(Error::DivisionByZero)?;
        Ok(Fraction {
            numerator: self.denominator.expanded() * &content.reciprocal()?.into(),
            denominator,
        })
    }

    pub fn divide(&self, divisor: &Fraction) -> Result<Fraction> {
        // Many quotients are polynomials, which one division shows.
        if let Some((dividend, divisor)) = self.as_scalar().zip(divisor.as_scalar())
            && let Some((dividend, divisor)) = dividend.as_polynomial().zip(divisor.as_polynomial())
            && let Some(quotient) = dividend.quotient_within(
                divisor,
                dividend
                    .len()
                    .saturating_mul(divisor.len())
                    .saturating_mul(64),
            )
        {
            return Ok(quotient.into());
        }
        Ok(self * &divisor.reciprocal()?)
    }

    pub fn pow(&self, exponent: &Integer) -> Result<Fraction> {
        if exponent.is_negative() {
            return self.reciprocal()?.pow(&-exponent);
        }
        Ok(Fraction {
            numerator: self.numerator.to_polynomial().pow(exponent).into(),
            denominator: self.denominator.pow(exponent),
        })
    }

    /// Applies a map to the numerator that is linear over the denominator's variables.
    pub fn map_numerator(&self, map: impl FnOnce(&Polynomial) -> Polynomial) -> Fraction {
        Fraction::new(
            map(&self.numerator.to_polynomial()).into(),
            &self.denominator,
        )
    }

    pub fn derivative(&self, variable: Variable) -> Fraction {
        let of_numerator = self.map_numerator(|numerator| numerator.derivative(variable));
        of_numerator - self * &self.denominator.logarithmic_derivative(variable)
    }

    /// The fraction is not 0. Factors below the bar have negative exponents.
    pub fn factored(&self) -> Factored {
        let numerator = self.numerator.to_polynomial();
        let mut powers = numerator.factors();
        for Power { base, exponent } in self.denominator.irreducibles() {
            powers.push(Power {
                base,
                exponent: -exponent,
            });
        }
        Factored {
            constant: numerator.content(),
            powers,
        }
    }

    /// The fraction whose power this is, if there is one. For an even power its first term is
    /// positive.
    pub fn exact_root(&self, power: usize) -> Option<Fraction> {
        if let Some(number) = self.as_number() {
            return Some(number.exact_root(power)?.into());
        }
        let mut root = Fraction::from(self.numerator.to_polynomial().content().exact_root(power)?);
        let power = Integer::from(power);
        for Power { base, exponent } in self.factored().powers {
            (&exponent % &power).is_zero().then_some(())?;
            root *= &Fraction::from(base).pow(&(exponent / &power)).ok()?;
        }
        Some(root)
    }
}

impl Denominator {
    /// Its derivative over itself, factor by factor, which keeps the powers low.
    fn logarithmic_derivative(&self, variable: Variable) -> Fraction {
        let mut sum = Fraction::ZERO;
        for (base, exponent) in self.bases().filter(|(base, _)| base.has(variable)) {
            let numerator = Fraction::from(base.derivative(variable).scaled(&exponent.into()));
            sum += &numerator.divide(&base.into()).expect("a factor is not 0");
        }
        sum
    }
}

impl<T: Into<Scalar>> From<T> for Fraction {
    fn from(numerator: T) -> Fraction {
        Fraction {
            numerator: numerator.into(),
            denominator: Denominator::ONE,
        }
    }
}

/// A sum or a difference. Over the least common denominator, only what the two denominators share
/// can cancel.
fn combine(a: &Fraction, b: &Fraction, operation: fn(&Scalar, &Scalar) -> Scalar) -> Fraction {
    if a.denominator.is_one() && b.denominator.is_one() {
        return operation(&a.numerator, &b.numerator).into();
    }
    let overlap = a.denominator.overlap(&b.denominator);
    let numerator = operation(
        &(&a.numerator * overlap.right.expanded()),
        &(&b.numerator * overlap.left.expanded()),
    );
    if numerator.is_zero() {
        return Fraction::ZERO;
    }
    let apart = overlap.left.times(&overlap.right);
    let mut numerators = [numerator];
    let shared = overlap.shared.cancel_unless_in(&mut numerators, &apart);
    let [numerator] = numerators;
    Fraction {
        numerator,
        denominator: shared.times(&apart),
    }
}

impl Add for &Fraction {
    type Output = Fraction;
    fn add(self, other: &Fraction) -> Fraction {
        combine(self, other, |a, b| a + b)
    }
}

impl Sub for &Fraction {
    type Output = Fraction;
    fn sub(self, other: &Fraction) -> Fraction {
        combine(self, other, |a, b| a - b)
    }
}

impl Mul for &Fraction {
    type Output = Fraction;
    fn mul(self, other: &Fraction) -> Fraction {
        if self.is_zero() || other.is_zero() {
            return Fraction::ZERO;
        }
        let left = Fraction::new(self.numerator.clone(), &other.denominator);
        let right = Fraction::new(other.numerator.clone(), &self.denominator);
        Fraction {
            numerator: left.numerator * right.numerator,
            denominator: left.denominator.times(&right.denominator),
        }
    }
}

impl Neg for &Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        Fraction {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}

ring_operators!(Fraction);

/// The least common denominator of some fractions, and each one's numerator over it.
pub(crate) fn over_common_denominator<'a>(
    fractions: impl Iterator<Item = &'a Fraction> + Clone,
) -> (Vec<Scalar>, Denominator) {
    let mut common = Denominator::ONE;
    for fraction in crate::budget::polled(fractions.clone()) {
        common = common.times(&common.overlap(&fraction.denominator).right);
    }
    let numerator = |fraction: &Fraction| {
        &fraction.numerator * common.overlap(&fraction.denominator).left.expanded()
    };
    (fractions.map(numerator).collect(), common)
}
