//! Power series in one variable, whose coefficients are rational functions of the others.
//!
//! What is known of a series is one fraction whose denominator is free of the variable. So products
//! are those of polynomials, with all their speed, and the rest is Newton's method on top of them.

mod functions;

use super::{Fraction, Integer, Monomial, Polynomial, Rational, Variable};
use crate::error::{refuse, require};
use crate::{Error, Result};

/// `known + O(variable^precision)`.
#[derive(Clone, PartialEq)]
pub(crate) struct Series {
    variable: Variable,
    /// It has no power from the precision on.
    known: Fraction,
    /// At least 1.
    precision: usize,
}

const MOST_PRECISION: usize = 1 << 31;

/// The terms of `f` below this power of the variable, which is not in its denominator.
fn cut(f: &Fraction, variable: Variable, precision: usize) -> Fraction {
    let is_short = f
        .numerator()
        .as_polynomial()
        .is_none_or(|numerator| numerator.degree_in(variable) < precision.into());
    if is_short && precision > 0 {
        f.clone()
    } else {
        f.map_numerator(|numerator| numerator.truncated(variable, precision))
    }
}

/// `f` times a power of the variable.
fn shifted(f: &Fraction, variable: Variable, exponent: &Integer) -> Fraction {
    if exponent.is_zero() {
        return f.clone();
    }
    let power = Fraction::from(Polynomial::from(
        Monomial::from(variable).pow(&exponent.abs()),
    ));
    if exponent.is_negative() {
        f * &power.reciprocal().expect("a monomial is not 0")
    } else {
        f * &power
    }
}

/// The lowest power of the variable in the expansion of a fraction that is not 0.
pub(crate) fn valuation(f: &Fraction, variable: Variable) -> Integer {
    let [lowest, _] = f.numerator().to_polynomial().range_in(variable);
    lowest - f.denominator().monomial().exponent(variable)
}

fn negative_power(variable: Variable) -> Error {
    Error::Invalid(format!(
        "the result would have a negative power of {variable}, which a power series cannot have"
    ))
}

impl Series {
    /// Takes a fraction whose denominator is free of the variable.
    fn new(known: &Fraction, variable: Variable, precision: &Integer) -> Result<Series> {
        require!(
            *precision > Integer::ZERO,
            "no term of the resulting series would be known; start from a higher precision"
        );
        let Some(precision) = precision
            .to_usize()
            .filter(|&precision| precision <= MOST_PRECISION)
        else {
            refuse!("the precision of the series is too large: the limit is {MOST_PRECISION}");
        };
        Ok(Series {
            variable,
            known: cut(known, variable, precision),
            precision,
        })
    }

    /// `f + O(variable^precision)`.
    pub fn of(f: &Fraction, variable: Variable, precision: &Integer) -> Result<Series> {
        if !f.denominator().variables().contains(&variable) {
            return Series::new(f, variable, precision);
        }
        if valuation(f, variable).is_negative() {
            return Err(negative_power(variable));
        }
        let numerator = Series::new(&f.numerator().clone().into(), variable, precision)?;
        let inverse = functions::inverse(
            &f.denominator().expanded().clone().into(),
            variable,
            numerator.precision,
        )?;
        Series::new(&(numerator.known * inverse), variable, precision)
    }

    pub fn variable(&self) -> Variable {
        self.variable
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    pub fn known(&self) -> &Fraction {
        &self.known
    }

    /// Each power whose coefficient is not 0, rising, with that.
    pub fn terms(&self) -> impl Iterator<Item = (Integer, Fraction)> {
        let numerators = self
            .known
            .numerator()
            .to_polynomial()
            .coefficients_in(self.variable);
        numerators.into_iter().map(|(power, numerator)| {
            (
                power,
                Fraction::new(numerator.into(), self.known.denominator()),
            )
        })
    }

    pub fn coefficient(&self, power: &Integer) -> Result<Fraction> {
        let Series {
            variable,
            precision,
            ..
        } = *self;
        require!(
            *power < precision.into(),
            "the coefficient of {variable}^{power} is past the precision, O({variable}^{precision})"
        );
        Ok(self
            .known
            .map_numerator(|numerator| numerator.coefficient_in(variable, power)))
    }

    /// The lowest power that may have a coefficient.
    pub fn valuation(&self) -> Integer {
        if self.known.is_zero() {
            self.precision.into()
        } else {
            valuation(&self.known, self.variable)
        }
    }

    /// How many coefficients are known from the valuation on.
    fn relative_precision(&self) -> usize {
        self.precision - self.valuation().saturating_usize()
    }

    /// What is known, over its lowest power.
    fn unit(&self) -> Fraction {
        shifted(&self.known, self.variable, &-self.valuation())
    }

    fn check_variable(&self, other: &Series) -> Result<()> {
        require!(
            self.variable == other.variable,
            "a series has one variable, but these are in {} and {}",
            self.variable,
            other.variable
        );
        Ok(())
    }

    pub fn plus(&self, other: &Series) -> Result<Series> {
        self.check_variable(other)?;
        let precision = self.precision.min(other.precision);
        let [a, b] = [self, other].map(|series| cut(&series.known, self.variable, precision));
        Ok(Series {
            known: a + b,
            precision,
            variable: self.variable,
        })
    }

    pub fn negated(&self) -> Series {
        Series {
            known: -&self.known,
            ..*self
        }
    }

    /// `unit * variable^valuation`, with this many coefficients known.
    fn with_unit(
        &self,
        unit: &Fraction,
        valuation: Integer,
        coefficients: usize,
    ) -> Result<Series> {
        if valuation.is_negative() {
            return Err(negative_power(self.variable));
        }
        let precision = &valuation + &coefficients.into();
        Series::new(
            &shifted(
                &cut(unit, self.variable, coefficients),
                self.variable,
                &valuation,
            ),
            self.variable,
            &precision,
        )
    }

    pub fn times(&self, other: &Series) -> Result<Series> {
        self.check_variable(other)?;
        let coefficients = self.relative_precision().min(other.relative_precision());
        let [a, b] = [self, other].map(|series| cut(&series.unit(), self.variable, coefficients));
        self.with_unit(&(a * b), self.valuation() + other.valuation(), coefficients)
    }

    /// The factor is not 0, and may have a pole.
    pub fn scaled(&self, factor: &Fraction) -> Result<Series> {
        let valuation = valuation(factor, self.variable);
        let coefficients = self.relative_precision();
        let unit = Series::of(
            &shifted(factor, self.variable, &-&valuation),
            self.variable,
            &coefficients.max(1).into(),
        )?;
        self.with_unit(
            &(unit.known * self.unit()),
            valuation + self.valuation(),
            coefficients,
        )
    }

    /// The inverse of the unit, to this many coefficients.
    fn inverse_unit(&self, coefficients: usize) -> Result<Fraction> {
        require!(
            !self.known.is_zero(),
            "division by a series that is zero as far as it is known"
        );
        functions::inverse(&self.unit(), self.variable, coefficients)
    }

    pub fn divide(&self, divisor: &Series) -> Result<Series> {
        self.check_variable(divisor)?;
        let coefficients = self.relative_precision().min(divisor.relative_precision());
        let unit =
            cut(&self.unit(), self.variable, coefficients) * divisor.inverse_unit(coefficients)?;
        self.with_unit(&unit, self.valuation() - divisor.valuation(), coefficients)
    }

    /// The dividend is not 0.
    pub fn dividing(&self, dividend: &Fraction) -> Result<Series> {
        let coefficients = self.relative_precision();
        let inverse = self.with_unit(
            &self.inverse_unit(coefficients)?,
            Integer::ZERO,
            coefficients,
        )?;
        inverse.scaled(&shifted(dividend, self.variable, &-self.valuation()))
    }

    pub fn derivative(&self, variable: Variable) -> Result<Series> {
        let precision = self.precision - usize::from(variable == self.variable);
        Series::new(
            &self.known.derivative(variable),
            self.variable,
            &precision.into(),
        )
    }

    pub fn integral(&self, variable: Variable) -> Result<Series> {
        let precision = self.precision + usize::from(variable == self.variable);
        Series::new(
            &integral(&self.known, variable)?,
            self.variable,
            &precision.into(),
        )
    }

    /// The exponent is not 0.
    pub fn pow(&self, exponent: &Rational) -> Result<Series> {
        let valuation = exponent * &self.valuation().into();
        let coefficients = self.relative_precision();
        let Some(whole) = exponent.as_integer() else {
            return self.root(exponent, valuation);
        };
        let base = if whole.is_negative() {
            self.inverse_unit(coefficients)?
        } else {
            self.unit()
        };
        // The precision is checked before any work.
        self.with_unit(&Fraction::ZERO, valuation.floor(), coefficients)?;
        self.with_unit(
            &functions::power(&base, &whole.abs(), self.variable, coefficients),
            valuation.floor(),
            coefficients,
        )
    }

    fn root(&self, exponent: &Rational, valuation: Rational) -> Result<Series> {
        let degree = exponent.denominator().saturating_usize();
        let unit = self.unit();
        let lead = cut(&unit, self.variable, 1);
        let root = lead
            .exact_root(degree)
            .filter(|root| !root.is_zero() && valuation.as_integer().is_some());
        let Some(root) = root else {
            let wanted = if degree == 2 {
                "a square".into()
            } else {
                format!("a power with the exponent {degree}")
            };
            refuse!("the lowest term of the series must be {wanted}");
        };
        let coefficients = self.relative_precision();
        let logarithm = functions::log(&unit.divide(&lead)?, self.variable, coefficients)?;
        let power = functions::exp(
            &(logarithm * Fraction::from(exponent.clone())),
            self.variable,
            coefficients,
        )?;
        self.with_unit(
            &(power * root.pow(exponent.numerator())?),
            valuation.floor(),
            coefficients,
        )
    }

    pub fn exp(&self) -> Result<Series> {
        require!(
            !self.valuation().is_zero(),
            "exp needs a series whose constant term is 0"
        );
        Ok(Series {
            known: functions::exp(&self.known, self.variable, self.precision)?,
            ..*self
        })
    }

    pub fn log(&self) -> Result<Series> {
        require!(
            self.coefficient(&Integer::ZERO)? == Fraction::ONE,
            "log needs a series whose constant term is 1"
        );
        Ok(Series {
            known: functions::log(&self.known, self.variable, self.precision)?,
            ..*self
        })
    }

    /// The inverse under composition.
    pub fn reverted(&self) -> Result<Series> {
        require!(
            self.valuation().is_one() && !self.known.is_zero(),
            "revert needs a series whose constant term is 0 and whose next coefficient is not"
        );
        Ok(Series {
            known: functions::revert(&self.unit(), self.variable, self.precision)?,
            ..*self
        })
    }
}

/// The antiderivative that vanishes with the variable.
pub(crate) fn integral(f: &Fraction, variable: Variable) -> Result<Fraction> {
    require!(
        !f.denominator().variables().contains(&variable),
        "cannot integrate a rational function with {variable} in its denominator; add O({variable}^n) for a series"
    );
    Ok(f.map_numerator(|numerator| numerator.integral(variable)))
}
