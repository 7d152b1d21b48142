//! Inverse, logarithm, exponential and reversion, to a number of coefficients.
//!
//! Each takes and gives a fraction whose denominator is free of the variable. A step of Newton's
//! method doubles the number of right coefficients. Its correction starts where they end, so only
//! that many coefficients of each factor are multiplied.

use super::{cut, integral, shifted};
use crate::Result;
use crate::algebra::{Fraction, Integer, Rational, Scalar, Variable};
use crate::budget::polled;

/// The numbers of coefficients before and after each step that ends at `wanted`.
fn steps(wanted: usize) -> impl Iterator<Item = [usize; 2]> {
    let halves = std::iter::successors(Some(wanted), |&after| {
        (after > 2).then(|| after.div_ceil(2))
    });
    let rising: Vec<_> = halves
        .filter(|&after| after > 1)
        .map(|after| [after.div_ceil(2), after])
        .collect();
    rising.into_iter().rev()
}

fn product(a: &Fraction, b: &Fraction, variable: Variable, len: usize) -> Fraction {
    cut(
        &(cut(a, variable, len) * cut(b, variable, len)),
        variable,
        len,
    )
}

/// The terms from the power `from` on, over that power.
fn above(f: &Fraction, variable: Variable, from: usize) -> Fraction {
    shifted(
        &f.map_numerator(|numerator| numerator.without_low_powers(variable, from)),
        variable,
        &-Integer::from(from),
    )
}

fn improve_inverse(
    inverse: Fraction,
    f: &Fraction,
    variable: Variable,
    [before, after]: [usize; 2],
) -> Fraction {
    let error = above(&product(f, &inverse, variable, after), variable, before);
    let correction = product(&inverse, &error, variable, after - before);
    inverse - shifted(&correction, variable, &before.into())
}

/// The constant term is not 0.
pub(super) fn inverse(f: &Fraction, variable: Variable, len: usize) -> Result<Fraction> {
    let first = cut(f, variable, 1).reciprocal()?;
    Ok(steps(len).fold(first, |inverse, step| {
        improve_inverse(inverse, f, variable, step)
    }))
}

/// The exponent is positive.
pub(super) fn power(
    base: &Fraction,
    exponent: &Integer,
    variable: Variable,
    len: usize,
) -> Fraction {
    let bits = exponent.to_big();
    let mut power = base.clone();
    for bit in polled(0..bits.bits() - 1).rev() {
        power = product(&power, &power, variable, len);
        if bits.bit(bit) {
            power = product(&power, base, variable, len);
        }
    }
    power
}

/// The constant term is 1.
pub(super) fn log(f: &Fraction, variable: Variable, len: usize) -> Result<Fraction> {
    integral(
        &product(
            &f.derivative(variable),
            &inverse(f, variable, len - 1)?,
            variable,
            len - 1,
        ),
        variable,
    )
}

/// The constant term is 0. The result y solves `y' = y f'`, and its inverse is improved alongside.
pub(super) fn exp(f: &Fraction, variable: Variable, len: usize) -> Result<Fraction> {
    let slope = f.derivative(variable);
    let mut y = Fraction::ONE;
    let mut inverse = Fraction::ONE;
    for [before, after] in steps(len) {
        if before > 1 {
            inverse = improve_inverse(inverse, &y, variable, [before.div_ceil(2), before]);
        }
        let more = after - before;
        // y' has no term this high.
        let defect = above(
            &product(&y, &slope, variable, after - 1),
            variable,
            before - 1,
        );
        let relative = shifted(
            &product(&defect, &inverse, variable, more),
            variable,
            &(before - 1).into(),
        );
        let missing = above(&integral(&relative, variable)?, variable, before);
        y += &shifted(
            &product(&y, &missing, variable, more),
            variable,
            &before.into(),
        );
    }
    Ok(y)
}

/// The inverse under composition of `variable * unit`. By Lagrange, n times its n-th coefficient is
/// the one before in `unit^-n`. Those powers are split into a small and a large one, as Johansson
/// does, so that each coefficient is a dot product.
pub(super) fn revert(unit: &Fraction, variable: Variable, len: usize) -> Result<Fraction> {
    let count = len - 1;
    let base = inverse(unit, variable, count)?;
    let stride = count.isqrt();
    let mut small = vec![Coefficients::of(&Fraction::ONE, variable, count)];
    let mut large = base.clone();
    for _ in 1..stride {
        small.push(Coefficients::of(&large, variable, count));
        large = product(&large, &base, variable, count);
    }
    let mut terms = Vec::new();
    let mut power = Fraction::ONE;
    for start in (0..len).step_by(stride) {
        let coefficients = Coefficients::of(&power, variable, count);
        for (n, other) in (start..len).zip(&small).filter(|(n, _)| *n > 0) {
            let coefficient = coefficients.of_product(other, n - 1)
                * Fraction::from(Rational::over(Integer::ONE, &n.into()));
            terms.push(shifted(&coefficient, variable, &n.into()));
        }
        power = product(&power, &large, variable, count);
    }
    Ok(
        itertools::Itertools::tree_reduce(terms.into_iter(), |a, b| a + b)
            .unwrap_or(Fraction::ZERO),
    )
}

/// The coefficients of a series, as numerators with integers over one denominator.
struct Coefficients {
    numerators: Vec<Scalar>,
    unit: Fraction,
}

impl Coefficients {
    fn of(f: &Fraction, variable: Variable, len: usize) -> Coefficients {
        let numerator = f.numerator().to_polynomial();
        let integer = numerator.common_denominator();
        let mut numerators = crate::budget::filled(Scalar::ZERO, len);
        for (power, coefficient) in numerator
            .scaled(&integer.clone().into())
            .coefficients_in(variable)
        {
            numerators[power.saturating_usize()] = coefficient.into();
        }
        Coefficients {
            numerators,
            unit: Fraction::new(
                Rational::over(Integer::ONE, integer).into(),
                f.denominator(),
            ),
        }
    }

    fn of_product(&self, other: &Coefficients, power: usize) -> Fraction {
        let pairs = polled(&self.numerators[..=power]).zip(other.numerators[..=power].iter().rev());
        Fraction::from(pairs.map(|(a, b)| a * b).sum::<Scalar>()) * &self.unit * &other.unit
    }
}
