//! The products over cells that relate the normalisations of a family.
//!
//! All are made of one kind of factor with two numbers: `1 - q^i t^j` for Macdonald functions, its
//! value at `q = 0` for Hall-Littlewood ones, and its limit `i*a + j` for Jack's. A cell with arm
//! `i` and leg `j` has a lower hook `(i, j + 1)` and an upper one `(i + 1, j)`. `J` is `P` times
//! all the lower hooks, and `Q` times all the upper ones.

use std::collections::BTreeMap;

use super::Form;
use crate::algebra::circuit::{Exponents, monomial};
use crate::algebra::{Fraction, Polynomial, Rational, Variable};
use crate::budget::{self, polled};
use crate::combinat::Partition;

/// A family that is orthogonal for a scalar product of its own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Deformation {
    HallLittlewood,
    Jack,
    Macdonald,
}

/// The arm and the leg of each cell.
pub(super) fn arms_and_legs(shape: &Partition) -> Vec<Exponents> {
    budget::reserve::<Exponents>(shape.size());
    let columns = shape.conjugate();
    let cells = polled(shape.parts())
        .enumerate()
        .flat_map(|(row, &part)| (0..part).map(move |column| (row, column)));
    cells
        .map(|(row, column)| [shape.part(row) - column - 1, columns.part(column) - row - 1])
        .collect()
}

/// The number `n(λ)`: the sum over the cells of the number of rows above.
pub(super) fn weighted_size(shape: &Partition) -> usize {
    shape
        .parts()
        .iter()
        .enumerate()
        .map(|(row, part)| row * part)
        .sum()
}

/// A quotient of factors, in which equal ones have cancelled.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Factors {
    exponents: BTreeMap<Exponents, isize>,
}

impl Factors {
    pub fn include(&mut self, factor: Exponents, exponent: isize) {
        *self.exponents.entry(factor).or_default() += exponent;
    }

    /// Multiplies by a power of what a form must be multiplied by to give `J`.
    pub fn include_hooks(&mut self, shape: &Partition, form: Form, exponent: isize) {
        for [arm, leg] in arms_and_legs(shape) {
            match form {
                Form::P => self.include([arm, leg + 1], exponent),
                Form::Q => self.include([arm + 1, leg], exponent),
                Form::J => {}
            }
        }
    }

    pub fn value(&self, deformation: Deformation) -> Fraction {
        self.value_with(|factor| deformation.factor(factor))
    }

    /// Takes what each factor is, with `None` for 1.
    pub fn value_with(&self, value: impl Fn(Exponents) -> Option<Polynomial> + Copy) -> Fraction {
        let with_sign = |sign: isize| {
            let powers = self
                .exponents
                .iter()
                .filter(move |(_, exponent)| exponent.signum() == sign);
            powers.flat_map(move |(&factor, exponent)| {
                value(factor)
                    .into_iter()
                    .flat_map(|factor| std::iter::repeat_n(factor, exponent.unsigned_abs()))
            })
        };
        Fraction::from(with_sign(1).product::<Polynomial>()) * reciprocal_of(with_sign(-1))
    }
}

/// One over a product, whose factors stay known. None is 0.
pub(super) fn reciprocal_of(factors: impl Iterator<Item = Polynomial>) -> Fraction {
    let reciprocal = |factor| {
        Fraction::from(factor)
            .reciprocal()
            .expect("a factor is not 0")
    };
    polled(factors)
        .map(reciprocal)
        .fold(Fraction::ONE, |product, next| product * next)
}

impl Deformation {
    pub(super) fn integral_form(self) -> Form {
        if self == Deformation::HallLittlewood {
            Form::P
        } else {
            Form::J
        }
    }

    /// `None` for 1.
    pub(super) fn factor(self, [i, j]: Exponents) -> Option<Polynomial> {
        match self {
            Deformation::HallLittlewood if i > 0 => None,
            Deformation::HallLittlewood | Deformation::Macdonald => {
                Some(Polynomial::one() - monomial([i, j]))
            }
            Deformation::Jack => Some(Polynomial::from_dense(
                Variable::A,
                vec![j.into(), i.into()],
            )),
        }
    }

    /// An element in one form over that in another.
    pub(super) fn ratio(self, shape: &Partition, above: Form, below: Form) -> Fraction {
        if above == below {
            return Fraction::ONE;
        }
        let mut factors = Factors::default();
        factors.include_hooks(shape, above, -1);
        factors.include_hooks(shape, below, 1);
        factors.value(self)
    }

    /// The square of a power sum in the family's scalar product.
    pub(super) fn square(self, index: &Partition) -> Fraction {
        let mut factors = Factors::default();
        for &part in index.parts() {
            factors.include([part, 0], 1);
            factors.include([0, part], -1);
        }
        factors.value(self) * Fraction::from(Rational::from(index.centralizer()))
    }
}
