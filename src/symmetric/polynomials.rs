//! Between symmetric functions and symmetric polynomials in `x1, ..., xn`.

use super::{Basis, Sum, SymmetricFunction, convert};
use crate::Result;
use crate::algebra::polynomial::LayeredGraph;
use crate::algebra::{Monomial, Polynomial, Scalar, Variable};
use crate::budget::polled;
use crate::combinat::{Partition, SkewShape, steps};
use crate::error::require;

/// The Schur polynomial of a straight or skew shape in `n` variables.
pub fn schur_polynomial(shape: &SkewShape, n: usize) -> Polynomial {
    if shape.inner().is_empty() {
        straight_schur(shape.outer(), n)
    } else {
        SymmetricFunction::skew_schur(shape).expand(n)
    }
}

/// Each variable takes a horizontal strip off the shape.
fn straight_schur(shape: &Partition, n: usize) -> Polynomial {
    if shape.len() > n {
        return Polynomial::zero();
    }
    let graph = LayeredGraph::explore(shape.parts().to_vec(), n, |layer, parts, emit| {
        let (later_variables, widest) = (n - 1 - layer, parts.first().copied().unwrap_or(0));
        for cells in polled(if later_variables == 0 { widest } else { 0 }..=widest) {
            steps::remove_strips_to_fit(parts, cells, later_variables, &mut |rest, _| {
                emit(cells, &rest.to_vec())
            });
        }
    });
    graph.polynomial(shape.size())
}

/// Each variable takes one of the parts, or none.
fn monomial_polynomial(index: &Partition, n: usize) -> Polynomial {
    if index.len() > n {
        return Polynomial::zero();
    }
    let graph = LayeredGraph::explore(index.parts().to_vec(), n, |layer, parts, emit| {
        if parts.len() < n - layer {
            emit(0, parts);
        }
        for at in (0..parts.len()).filter(|&at| at == 0 || parts[at] != parts[at - 1]) {
            emit(parts[at], &[&parts[..at], &parts[at + 1..]].concat());
        }
    });
    graph.polynomial(index.size())
}

impl SymmetricFunction {
    /// The polynomial in `x1, ..., xn`.
    pub fn expand(&self, n: usize) -> Polynomial {
        let generator = |&k: &usize| match self.basis {
            Basis::Elementary => monomial_polynomial(&Partition::from_decreasing(vec![1; k]), n),
            Basis::Homogeneous => straight_schur(&Partition::from_decreasing(vec![k]), n),
            _ => monomial_polynomial(&Partition::from_decreasing(vec![k]), n),
        };
        let element = |index: &Partition| match self.basis {
            Basis::Schur => straight_schur(index, n),
            Basis::Monomial => monomial_polynomial(index, n),
            _ => index
                .parts()
                .iter()
                .map(generator)
                .fold(Polynomial::one(), |product, factor| &product * &factor),
        };
        self.sum
            .terms()
            .map(|(index, coefficient)| &element(&index) * &*coefficient.to_polynomial())
            .sum()
    }

    /// A polynomial that is symmetric in `x1, ..., xn`, where `xn` is its last such variable, in the monomial basis.
    pub fn monomials_of(polynomial: &Polynomial) -> Result<Self> {
        Self::leading_terms(polynomial).map(|(sum, _)| Self::new(Basis::Monomial, sum))
    }

    /// As [`Self::monomials_of`], but as a sum of Schur functions of at most `n` rows.
    pub fn schurs_of(polynomial: &Polynomial) -> Result<Self> {
        Self::leading_terms(polynomial)
            .map(|(sum, n)| Self::new(Basis::Schur, convert::monomial_to_schur(&sum, n)))
    }

    /// The terms whose exponents fall, and `n`, once the polynomial is seen to be symmetric.
    fn leading_terms(polynomial: &Polynomial) -> Result<(Sum, usize)> {
        let n = polynomial
            .variables()
            .into_iter()
            .filter_map(Variable::x_index)
            .max()
            .unwrap_or(0);
        let mut leading = Vec::new();
        for (monomial, coefficient) in polynomial.terms() {
            let (mut exponents, others) = monomial.split_x();
            exponents.resize(n, 0);
            // A swap and a full cycle generate every permutation.
            for cycle in [n.min(2), n].into_iter().filter(|&length| length > 1) {
                let mut permuted = exponents.clone();
                permuted[..cycle].rotate_right(1);
                let twin = Monomial::in_x(&permuted).times(&others);
                let twin_coefficient = polynomial.coefficient(&twin);
                require!(
                    twin_coefficient == coefficient,
                    "the polynomial is not symmetric in x1..x{n}: the term {monomial} has coefficient {coefficient}, \
                     but {twin} has {twin_coefficient}"
                );
            }
            if exponents.is_sorted_by(|a, b| a >= b) {
                leading.push((
                    Partition::from_decreasing(exponents),
                    Scalar::from(Polynomial::from_term(others, coefficient)),
                ));
            }
        }
        Ok((Sum::from_terms(leading), n))
    }
}
