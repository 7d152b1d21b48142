//! Symmetric functions as polynomials in `x1, ..., xn`.

use super::{Basis, SymmetricFunction};
use crate::algebra::Polynomial;
use crate::algebra::polynomial::LayeredGraph;
use crate::budget::polled;
use crate::combinat::young_lattice::steps;
use crate::combinat::{Partition, SkewShape};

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
        let later_variables = n - 1 - layer;
        let widest = parts.first().copied().unwrap_or(0);
        let fewest = if later_variables == 0 { widest } else { 0 };
        for cells in polled(fewest..=widest) {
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

fn element_polynomial(basis: Basis, index: &Partition, n: usize) -> Polynomial {
    let row = |k| Partition::from_decreasing(vec![k]);
    let column = |k| Partition::from_decreasing(vec![1; k]);
    let parts = index.parts().iter().copied();
    match basis {
        Basis::Schur => straight_schur(index, n),
        Basis::Monomial => monomial_polynomial(index, n),
        Basis::Elementary => parts.map(|k| monomial_polynomial(&column(k), n)).product(),
        Basis::Homogeneous => parts.map(|k| straight_schur(&row(k), n)).product(),
        Basis::PowerSum => parts.map(|k| monomial_polynomial(&row(k), n)).product(),
    }
}

impl SymmetricFunction {
    /// The polynomial in `x1, ..., xn`.
    pub fn expand(&self, n: usize) -> Polynomial {
        let terms = self.sum.terms();
        terms
            .map(|(index, coefficient)| {
                element_polynomial(self.basis, &index, n) * &*coefficient.to_polynomial()
            })
            .sum()
    }
}
