//! Products of sums.

use super::{BasisSum, Ring};
use crate::algebra::{Combination, Terms};
use crate::schubert::{keys, product};
use crate::symmetric::SymmetricFunction;
use crate::symmetric::quasi::QuasiFunction;
use crate::value::{Outcome, Value};

impl BasisSum {
    /// Takes a sum in the same basis.
    pub fn times(&self, other: &BasisSum) -> BasisSum {
        if let Some(factor) = other.terms.as_scalar() {
            return BasisSum::new(self.basis, self.terms.scaled(&factor));
        }
        if let Some(factor) = self.terms.as_scalar() {
            return BasisSum::new(self.basis, other.terms.scaled(&factor));
        }
        let by_numerators = |multiply: &dyn Fn(Terms, Terms) -> Terms| {
            let (a, below_a) = self.terms.split_denominator();
            let (b, below_b) = other.terms.split_denominator();
            BasisSum::over(self.basis, multiply(a, b), &below_a.times(&below_b))
        };
        match self.basis.ring {
            Ring::Deformed(deformed) => {
                BasisSum::new(self.basis, deformed.product(&self.terms, &other.terms))
            }
            Ring::Symmetric(basis) => by_numerators(&|a, b| {
                let [a, b] =
                    [a, b].map(|terms| SymmetricFunction::new(basis, Combination::typed(terms)));
                a.times(&b).sum_in(basis).untyped()
            }),
            Ring::Quasisymmetric(basis) => by_numerators(&|a, b| {
                let [a, b] = [a, b].map(|terms| QuasiFunction {
                    basis,
                    sum: Combination::typed(terms),
                });
                a.times(&b).sum.untyped()
            }),
            Ring::Schubert(kind) => by_numerators(&|a, b| {
                let [a, b] = [a, b].map(Combination::typed);
                product::product(kind, usize::MAX, &a, &b).untyped()
            }),
            Ring::Keys => by_numerators(&|a, b| {
                let [a, b] = [a, b].map(|terms| keys::expand(&Combination::typed(terms)));
                keys::of_polynomial(&(a * b)).untyped()
            }),
        }
    }

    /// The product of a sum in a basis with parameters and one in a classical basis, which is
    /// better left there.
    pub fn times_classical(&self, other: &Value) -> Outcome<Option<BasisSum>> {
        let is_classical = |sum: &BasisSum| {
            matches!(sum.basis.ring, Ring::Symmetric(_)) && sum.terms.as_scalar().is_none()
        };
        let Some(deformed) = self.basis.as_deformed() else {
            return Ok(None);
        };
        if self.terms.as_scalar().is_some() || !other.as_sum().is_some_and(is_classical) {
            return Ok(None);
        }
        Ok(Some(BasisSum::new(
            self.basis,
            deformed.times(&self.terms, &other.to_symmetric()?)?,
        )))
    }
}
