//! From one basis to another. The kernels are all linear, so they see only the numerators over a
//! common denominator.

use super::{Basis, BasisSum, Ring, refuse_x};
use crate::algebra::{Combination, Denominator, Fraction, Polynomial, Scalar};
use crate::combinat::Partition;
use crate::schubert::{Kind, SchubertSum, keys, product};
use crate::symmetric::parameters::{Purpose, Quotient};
use crate::symmetric::quasi::{QuasiBasis, QuasiFunction};
use crate::symmetric::{self, SymmetricFunction};
use crate::value::{Outcome, Value, read};

impl Value {
    /// A numerator that the library's types can hold, and the denominator.
    fn as_quotient_of_sums(&self, purpose: Purpose) -> Outcome<(Value, Denominator)> {
        if let Some(sum) = self.as_sum() {
            let (numerator, denominator) = sum.split_denominator_for(purpose);
            return Ok((numerator.into(), denominator));
        }
        let Value::Fraction(fraction) = self.unfactored() else {
            return Ok((self.clone(), Denominator::ONE));
        };
        refuse_x(fraction.denominator().variables())?;
        Ok((
            fraction.numerator().clone().into(),
            fraction.denominator().clone(),
        ))
    }

    /// A numerator whose coefficients are polynomials, and 1 over the denominator. A linear map
    /// needs only the first. A sum in a basis with parameters comes out in a classical one.
    pub fn split_denominator(&self) -> Outcome<(Value, Value)> {
        self.split_denominator_for(Purpose::ANY)
    }

    /// The same, where such a sum need only serve one purpose.
    pub(crate) fn split_denominator_for(&self, purpose: Purpose) -> Outcome<(Value, Value)> {
        let (numerator, denominator) = self.as_quotient_of_sums(purpose)?;
        Ok((numerator, Fraction::new(Scalar::ONE, &denominator).into()))
    }

    /// Whether none of `x1, x2, ...` is in its denominator.
    pub fn is_polynomial_in_x(&self) -> bool {
        !matches!(self.unfactored(), Value::Fraction(fraction) if refuse_x(fraction.denominator().variables()).is_err())
    }

    /// Any symmetric function, in a classical basis.
    pub fn to_symmetric(&self) -> Outcome<Quotient> {
        let (numerator, denominator) = self.as_quotient_of_sums(Purpose::ANY)?;
        Ok(Quotient {
            numerator: read::symmetric(&numerator)?,
            denominator,
        })
    }
}

impl BasisSum {
    /// As [`Value::split_denominator`].
    pub fn split_denominator(&self) -> (BasisSum, Denominator) {
        self.split_denominator_for(Purpose::ANY)
    }

    fn split_denominator_for(&self, purpose: Purpose) -> (BasisSum, Denominator) {
        if let Some(deformed) = self.basis.as_deformed() {
            let Quotient {
                numerator,
                denominator,
            } = deformed.expand(&self.terms, purpose);
            return (numerator.into(), denominator);
        }
        let (numerators, denominator) = self.terms.split_denominator();
        (BasisSum::new(self.basis, numerators), denominator)
    }

    /// Any element of the basis's ring, written in the basis.
    pub fn of(value: &Value, basis: &'static Basis) -> Outcome<BasisSum> {
        match value.as_sum() {
            Some(sum) if sum.basis == basis => return Ok(sum.clone()),
            Some(sum) if let Some(scalar) = sum.terms.as_scalar() => {
                return Ok(BasisSum::collect(basis, [(Vec::new(), scalar)]));
            }
            Some(sum)
                if let Some((from, to)) = sum.basis.as_deformed().zip(basis.as_deformed())
                    && from.is_akin_to(to) =>
            {
                return Ok(BasisSum::new(basis, from.rescale(&sum.terms, to)));
            }
            None if let Ok(scalar) = read::fraction(value)
                && refuse_x(scalar.variables()).is_ok() =>
            {
                return Ok(BasisSum::collect(basis, [(Vec::new(), scalar)]));
            }
            Some(_) | None => {}
        }
        let purpose = match basis.ring {
            Ring::Symmetric(classical) => Purpose::to_be_in(classical),
            Ring::Quasisymmetric(_) => Purpose::to_be_in(symmetric::Basis::Monomial),
            Ring::Deformed(_) | Ring::Schubert(_) | Ring::Keys => Purpose::ANY,
        };
        let (numerator, denominator) = value.as_quotient_of_sums(purpose)?;
        let numerators = match basis.ring {
            Ring::Symmetric(classical) => read::symmetric(&numerator)?.sum_in(classical).untyped(),
            Ring::Deformed(deformed) => {
                let numerator = read::symmetric(&numerator)?;
                return Ok(BasisSum::new(
                    basis,
                    deformed.express(&Quotient {
                        numerator,
                        denominator,
                    })?,
                ));
            }
            Ring::Quasisymmetric(quasi) => {
                match numerator.as_sum().and_then(BasisSum::as_quasisymmetric) {
                    Some(function) => function.in_basis(quasi),
                    None => QuasiFunction::of_symmetric(&read::symmetric(&numerator)?, quasi),
                }
                .sum
                .untyped()
            }
            Ring::Schubert(to) => match numerator.as_sum().and_then(BasisSum::as_schubert) {
                Some((from, sum)) => product::convert(&sum, from, to),
                None => product::of_polynomial(&*read::polynomial(&numerator)?, to),
            }
            .untyped(),
            Ring::Keys => keys::of_polynomial(&*read::polynomial(&numerator)?).untyped(),
        };
        Ok(BasisSum::over(basis, numerators, &denominator))
    }

    /// The Hall product of a short sum in a basis with parameters and a short classical one, if it
    /// is found without the whole of either.
    pub fn inner_by_coefficients(&self, other: &SymmetricFunction) -> Option<Fraction> {
        self.basis.as_deformed()?.inner(&self.terms, other)
    }

    /// The coefficient of an element of another basis, if it is found without the others.
    pub fn one_coefficient(&self, basis: &Basis, index: &[usize]) -> Option<Fraction> {
        let classical = match (self.basis.ring, basis.ring) {
            (Ring::Quasisymmetric(own), Ring::Quasisymmetric(other)) if own != other => {
                let add = |sum, (own, coefficient): (Vec<usize>, Fraction)| {
                    sum + coefficient * Fraction::from(other.share(&own, index))
                };
                return Some(self.fractions().fold(Fraction::ZERO, add));
            }
            (_, Ring::Symmetric(classical)) => classical,
            (_, Ring::Quasisymmetric(QuasiBasis::Monomial)) => symmetric::Basis::Monomial,
            _ => return None,
        };
        let index = Partition::sorted(index.to_vec());
        if let Some(function) = self.as_symmetric() {
            return Some(function.coefficient(classical, &index).into());
        }
        let deformed = self.basis.as_deformed()?;
        deformed.coefficient(&self.terms, classical, &index)
    }

    /// The same function in a basis whose elements hold no parameter, so that all are in sight.
    pub fn without_hidden_parameters(&self) -> Outcome<BasisSum> {
        let basis = if self.basis.has_parameters() {
            Basis::schur()
        } else {
            self.basis
        };
        BasisSum::of(&self.clone().into(), basis)
    }

    /// A scalar as a symmetric function, unless it has one of `x1, x2, ...`.
    pub(in crate::value) fn symmetric_scalar(scalar: &Scalar) -> Outcome<SymmetricFunction> {
        let one = SymmetricFunction::element(symmetric::Basis::Schur, Partition::default());
        Ok(one.scaled(scalar)?)
    }

    /// The library's types have no denominators.
    pub fn as_symmetric(&self) -> Option<SymmetricFunction> {
        let Ring::Symmetric(basis) = self.basis.ring else {
            return None;
        };
        Some(SymmetricFunction::new(
            basis,
            Combination::typed(self.terms.as_whole()?.clone()),
        ))
    }

    pub fn as_quasisymmetric(&self) -> Option<QuasiFunction> {
        let Ring::Quasisymmetric(basis) = self.basis.ring else {
            return None;
        };
        Some(QuasiFunction {
            basis,
            sum: Combination::typed(self.terms.as_whole()?.clone()),
        })
    }

    pub fn as_schubert(&self) -> Option<(Kind, SchubertSum)> {
        Some((
            self.basis.as_kind()?,
            Combination::typed(self.terms.as_whole()?.clone()),
        ))
    }

    /// The polynomial that it is, if it is one.
    pub fn as_polynomial(&self) -> Option<Polynomial> {
        if let Ring::Keys = self.basis.ring {
            return Some(keys::expand(&Combination::typed(
                self.terms.as_whole()?.clone(),
            )));
        }
        let (kind, sum) = self.as_schubert()?;
        if kind == Kind::Single {
            return Some(sum.expand());
        }
        Some(
            sum.terms()
                .map(|(w, coefficient)| kind.polynomial(&w) * &*coefficient.to_polynomial())
                .sum(),
        )
    }
}
