//! The operators that have the modified Macdonald functions as eigenvectors: the choice of method.

use std::collections::BTreeMap;

use super::nabla::Steps;
use super::{Deformed, Purpose, Quotient, collect, hooks, modified, typed};
use crate::Result;
use crate::algebra::circuit::monomial;
use crate::algebra::{Fraction, FractionTerms, Integer, Polynomial, Scalar};
use crate::budget::polled;
use crate::combinat::Partition;
use crate::symmetric::{Basis, Sum, SymmetricFunction, convert, generators};

pub(crate) enum Operator {
    /// A power of nabla.
    Nabla(Integer),
    /// The eigenvalue is this function of the monomials of the cells.
    Delta(SymmetricFunction),
    /// The same, but for the corner's monomial, 1.
    DeltaPrime(SymmetricFunction),
}

fn in_schurs(sum: Sum) -> SymmetricFunction {
    SymmetricFunction::new(Basis::Schur, sum)
}

fn column(n: usize) -> Partition {
    Partition::from_decreasing(vec![n])
}

/// `G[X - 1]`, in the elementary basis.
fn without_one(function: &Sum) -> Sum {
    generators::substitute(function, |k| {
        Sum::from_terms((0..=k).map(|j| (column(j), Integer::sign_power(k - j))))
    })
}

impl Operator {
    /// For a delta operator, the function of all the cells' monomials, in the elementary basis.
    fn symbol(&self) -> Sum {
        match self {
            Operator::Nabla(_) => Sum::default(),
            Operator::Delta(function) => function.sum_in(Basis::Elementary),
            Operator::DeltaPrime(function) => without_one(&function.sum_in(Basis::Elementary)),
        }
    }

    fn eigenvalue(&self, symbol: &Sum, shape: &Partition) -> Result<Fraction> {
        if let Operator::Nabla(power) = self {
            return Fraction::from(monomial(modified::degrees(shape))).pow(power);
        }
        let largest = symbol
            .terms()
            .map(|(index, _)| index.part(0))
            .max()
            .unwrap_or(0);
        let mut elementary = vec![Polynomial::zero(); largest + 1];
        elementary[0] = Polynomial::one();
        for (row, &part) in shape.parts().iter().enumerate() {
            for (column, k) in polled(itertools::iproduct!(0..part, (1..=largest).rev())) {
                elementary[k] = &elementary[k] + &(&elementary[k - 1] * &monomial([column, row]));
            }
        }
        let term = |(index, coefficient): (Partition, Scalar)| {
            coefficient
                * Scalar::from(
                    index
                        .parts()
                        .iter()
                        .map(|&k| elementary[k].clone())
                        .product::<Polynomial>(),
                )
        };
        Ok(symbol.terms().map(term).sum::<Scalar>().into())
    }

    /// The image of a sum of modified Macdonald functions, in Schur functions.
    pub fn on_eigenvectors(&self, terms: &FractionTerms) -> Result<FractionTerms> {
        let symbol = self.symbol();
        let image = |(index, coefficient): (Partition, Fraction)| {
            let eigenvalue = self.eigenvalue(&symbol, &index)?;
            Ok((index, coefficient * eigenvalue))
        };
        let images: Vec<_> = typed(terms).map(image).collect::<Result<_>>()?;
        Ok(Deformed::Modified
            .expand(&collect(images), Purpose::ANY)
            .terms_in(Basis::Schur))
    }

    /// The image of any function, in Schur functions.
    pub fn apply(&self, function: &SymmetricFunction) -> Result<FractionTerms> {
        let mut by_degree = BTreeMap::<usize, Vec<_>>::new();
        for (index, coefficient) in function.combination().terms() {
            by_degree
                .entry(index.size())
                .or_default()
                .push((index, coefficient));
        }
        let mut images = Vec::new();
        for (degree, terms) in by_degree {
            let part = SymmetricFunction::new(function.basis(), Sum::from_terms(terms));
            images.extend(typed(&self.in_degree(degree, part)?));
        }
        Ok(collect(images))
    }

    fn in_degree(&self, degree: usize, function: SymmetricFunction) -> Result<FractionTerms> {
        /// Up to this degree, or beyond this power, the few eigenvectors are the quicker way.
        const LOW_DEGREE: usize = 3;
        const HIGH_POWER: usize = 12;
        let is_high_power =
            matches!(self, Operator::Nabla(power) if power.abs() > HIGH_POWER.into());
        if degree <= LOW_DEGREE || is_high_power {
            let function = Quotient {
                numerator: function,
                denominator: crate::algebra::Denominator::ONE,
            };
            return self.on_eigenvectors(&Deformed::Modified.express(&function)?);
        }
        let steps = Steps::new(degree);
        match self {
            Operator::Nabla(power) => Ok(nabla(&steps, function, power)),
            Operator::Delta(_) | Operator::DeltaPrime(_) => {
                Ok(match self.on_column(&steps, degree, &function) {
                    Some(image) => image.untyped().into(),
                    None => delta(&steps, degree, &self.symbol(), &function),
                })
            }
        }
    }

    /// The short way, for a sum of `e_k` on a multiple of `e_n`.
    fn on_column(&self, steps: &Steps, degree: usize, function: &SymmetricFunction) -> Option<Sum> {
        let (symbol, fewer) = match self {
            Operator::Nabla(_) => return None,
            Operator::Delta(symbol) => (symbol, 1),
            Operator::DeltaPrime(symbol) => (symbol, 0),
        };
        let symbol = symbol.sum_in(Basis::Elementary);
        let elementary = function.sum_in(Basis::Elementary);
        let factor = elementary.coefficient(&column(degree));
        if elementary.len() > 1
            || factor.is_zero()
            || symbol.terms().any(|(index, _)| index.len() > 1)
        {
            return None;
        }
        let images = symbol.terms().flat_map(|(index, coefficient)| {
            let factor = coefficient * &factor;
            (index.size().saturating_sub(fewer)..=index.size())
                .map(move |k| steps.delta_prime_of_column(k).scaled(&factor))
        });
        Some(Sum::sum_of(images.collect()))
    }
}

fn nabla(steps: &Steps, mut function: SymmetricFunction, power: &Integer) -> FractionTerms {
    let times = power.abs().saturating_usize();
    if !power.is_negative() {
        for _ in 0..times {
            function = in_schurs(steps.delta_nabla(0, &function.sum_in(Basis::Elementary)));
        }
        return function.sum_in(Basis::Schur).untyped().into();
    }
    for _ in 0..times {
        // The terms of omega of a function in `e` are its own in `h`.
        function = in_schurs(convert::conjugate(
            &steps.mirrored_nabla(&function.sum_in(Basis::Homogeneous)),
        ));
    }
    let lifted = monomial([steps.nabla_degree() * times; 2]);
    FractionTerms::from(function.sum.untyped()).scaled(&hooks::reciprocal_of([lifted].into_iter()))
}

/// Each factor `Δ[e_k]` comes with a nabla, which is undone at once, while the degrees are low.
fn delta(
    steps: &Steps,
    degree: usize,
    symbol: &Sum,
    function: &SymmetricFunction,
) -> FractionTerms {
    // Horner's scheme: each sum is still to meet the parts of its key.
    let mut pending = BTreeMap::<Vec<usize>, Vec<Sum>>::new();
    let start = function.sum_in(Basis::Schur);
    for (index, coefficient) in symbol.terms().filter(|(index, _)| index.part(0) <= degree) {
        pending.insert(index.into_parts(), vec![start.clone().scaled(&coefficient)]);
    }
    while let Some((mut parts, sums)) = pending.pop_last() {
        let total = in_schurs(Sum::sum_of(sums));
        let Some(k) = parts.pop() else {
            return total.sum.untyped().into();
        };
        let image = in_schurs(steps.delta_nabla(k, &total.sum_in(Basis::Elementary)));
        let undone = nabla(steps, image, &Integer::from(-1));
        let undone = undone
            .as_whole()
            .expect("a delta operator keeps polynomials")
            .clone();
        pending.entry(parts).or_default().push(Sum::typed(undone));
    }
    FractionTerms::default()
}
