//! The coproduct of a symmetric or quasisymmetric function.

use std::collections::BTreeMap;

use super::{Basis, BasisSum, Ring};
use crate::algebra::Fraction;
use crate::combinat::Partition;
use crate::value::{Outcome, fail};

/// The coefficient of each pair of indices.
pub type Tensor = BTreeMap<[Vec<usize>; 2], Fraction>;

/// Writes the second index of each pair in another basis, and puts it first.
fn convert_and_turn(tensor: Tensor, from: &'static Basis, to: &'static Basis) -> Outcome<Tensor> {
    let mut by_first = BTreeMap::<Vec<usize>, Vec<_>>::new();
    for ([first, second], coefficient) in tensor {
        by_first
            .entry(first)
            .or_default()
            .push((second, coefficient));
    }
    let mut turned = Tensor::new();
    for (first, terms) in by_first {
        let converted = BasisSum::of(&BasisSum::collect(from, terms).into(), to)?;
        turned.extend(
            converted
                .fractions()
                .map(|(second, coefficient)| ([second, first.clone()], coefficient)),
        );
    }
    Ok(turned)
}

impl BasisSum {
    /// In the sum's own basis on both sides.
    pub fn coproduct(&self) -> Outcome<Tensor> {
        let mut tensor = Tensor::new();
        let mut add = |pair, term: &Fraction| *tensor.entry(pair).or_insert(Fraction::ZERO) += term;
        match self.basis.ring {
            Ring::Symmetric(basis) => {
                for (index, coefficient) in self.fractions() {
                    for (pair, count) in basis.coproduct(&Partition::from_decreasing(index)) {
                        add(
                            pair.map(Partition::into_parts),
                            &(&coefficient * &count.into()),
                        );
                    }
                }
            }
            Ring::Quasisymmetric(basis) => {
                for (index, coefficient) in self.fractions() {
                    for pair in basis.cuts(&index) {
                        add(pair, &coefficient);
                    }
                }
            }
            Ring::Deformed(_) => {
                let (numerator, denominator) = self.split_denominator();
                let halfway =
                    convert_and_turn(numerator.coproduct()?, numerator.basis, self.basis)?;
                let reciprocal = Fraction::new(1.into(), &denominator);
                for (pair, coefficient) in convert_and_turn(halfway, numerator.basis, self.basis)? {
                    add(pair, &(coefficient * &reciprocal));
                }
            }
            Ring::Schubert(_) | Ring::Keys => {
                fail!("the coproduct of a polynomial needs the positions of the first variables")
            }
        }
        tensor.retain(|_, coefficient| !coefficient.is_zero());
        Ok(tensor)
    }
}
