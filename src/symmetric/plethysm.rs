//! Plethysm, through power sums.

use std::collections::BTreeMap;

use super::{Basis, Sum, SymmetricFunction, convert, generators};
use crate::combinat::Partition;

impl SymmetricFunction {
    /// `self[inner]`. Variables in the coefficients are constants: `p_k` does not raise them to a
    /// power.
    pub fn plethysm(&self, inner: &Self) -> Self {
        let outer = self.sum_in(Basis::PowerSum);
        let inner_sums = inner.sum_in(Basis::PowerSum);
        let compose = |outer: &Sum| generators::substitute(outer, |k| stretched(&inner_sums, k));
        if !matches!(self.basis, Basis::Schur | Basis::Monomial) {
            return Self::new(Basis::PowerSum, compose(&outer)).in_basis(self.basis);
        }
        // A factor `p_1` is the inner function itself, which the Littlewood-Richardson rule
        // multiplies by far faster than its power sums would. So the terms are grouped by how many
        // such factors they have.
        let inner = inner.in_basis(Basis::Schur);
        let mut by_ones = BTreeMap::<usize, Vec<_>>::new();
        for (index, coefficient) in outer.terms() {
            let (larger, ones) = index
                .parts()
                .split_at(index.parts().partition_point(|&part| part > 1));
            by_ones
                .entry(ones.len())
                .or_default()
                .push((Partition::from_decreasing(larger.to_vec()), coefficient));
        }
        let extent = |measure: fn(&Partition) -> usize| {
            inner
                .sum
                .terms()
                .map(|(shape, _)| measure(&shape))
                .max()
                .unwrap_or(0)
        };
        let rows = extent(Partition::len);
        let columns = extent(|shape| shape.part(0));
        let most_ones = by_ones.keys().next_back().copied().unwrap_or(0);
        let mut total = Self::new(Basis::Schur, Sum::default());
        for ones in (0..=most_ones).rev() {
            let group = Sum::from_terms(by_ones.remove(&ones).unwrap_or_default());
            // Each `p_k[inner]` lies within `k` times the rows and the columns of `inner`.
            let degree = group.terms().next().map_or(0, |(index, _)| index.size());
            let composed = compose(&group).map_with(&convert::Change::PowerSumsToSchur {
                rows: degree * rows,
                columns: degree * columns,
            });
            total = total * &inner + Self::new(Basis::Schur, composed);
        }
        total.in_basis(self.basis)
    }
}

/// `p_k[sum]`, for a sum of power sums.
fn stretched(sum: &Sum, k: usize) -> Sum {
    let stretch = |index: Partition| {
        Partition::from_decreasing(index.parts().iter().map(|part| part * k).collect())
    };
    Sum::from_terms(
        sum.terms()
            .map(|(index, coefficient)| (stretch(index), coefficient)),
    )
}
