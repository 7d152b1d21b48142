//! Skewing, the antipode and the coproduct, in the classical bases.

use super::product::schur::skew_schur;
use super::{Basis, Sum, SymmetricFunction};
use crate::algebra::numbers::choose;
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::budget::polled;
use crate::combinat::{Family, Interval, Partition, SkewShape};

impl SymmetricFunction {
    /// The adjoint of multiplying by `other`, in the basis of this one.
    pub fn skew_by(&self, other: &Self) -> Self {
        let skewed = self.sum_in(Basis::Schur).map_bilinear(
            &other.sum_in(Basis::Schur),
            |outers, inners| {
                let terms =
                    itertools::iproduct!(outers, inners).filter_map(|((outer, a), (inner, b))| {
                        let shape = outer
                            .contains(inner)
                            .then(|| SkewShape::new(outer.clone(), inner.clone()))?
                            .ok()?;
                        Some(skew_schur(&shape).scaled(&(a * b).into()))
                    });
                Sum::sum_of(terms.collect())
            },
        );
        Self::new(Basis::Schur, skewed).in_basis(self.basis)
    }

    /// Omega, with a minus sign in odd degrees.
    pub fn antipode(&self) -> Self {
        self.omega()
            .reweighted(|index| Integer::sign_power(index.size()).into())
    }
}

impl Basis {
    /// The coproduct of one element, as pairs of indices of the same basis.
    pub(crate) fn coproduct(self, index: &Partition) -> IntegerSum<[Partition; 2]> {
        let repeated = |part: usize, copies: usize| Partition::from_decreasing(vec![part; copies]);
        // The ways to share out equal parts, or the cells of one part.
        let share_parts = |(part, copies): (usize, usize)| {
            let way = |left: usize| {
                let count = if self == Basis::PowerSum {
                    choose(copies, left)
                } else {
                    Integer::ONE
                };
                ([repeated(part, left), repeated(part, copies - left)], count)
            };
            polled(0..=copies).map(way).collect()
        };
        let share_cells = |&part: &usize| {
            polled(0..=part)
                .map(|left| ([repeated(left, 1), repeated(part - left, 1)], Integer::ONE))
                .collect()
        };
        match self {
            Basis::Schur => schur_coproduct(index),
            Basis::Monomial | Basis::PowerSum => join_all(index.multiplicities().map(share_parts)),
            Basis::Elementary | Basis::Homogeneous => {
                join_all(index.parts().iter().map(share_cells))
            }
        }
    }
}

fn schur_coproduct(outer: &Partition) -> IntegerSum<[Partition; 2]> {
    let mut terms = Vec::new();
    for inner in Interval::new(outer.clone().into()).iter() {
        let rest = skew_schur(&SkewShape::from(outer.clone()).after(inner.parts()));
        terms.extend(
            rest.integer_terms()
                .map(|(index, count)| ([inner.clone(), index], count)),
        );
    }
    terms
}

/// The product of sums of pairs, in which indices are joined on each side.
fn join_all(
    factors: impl Iterator<Item = IntegerSum<[Partition; 2]>>,
) -> IntegerSum<[Partition; 2]> {
    factors.fold(
        vec![(Default::default(), Integer::ONE)],
        |product, factor| {
            let mut joined = Tally::default();
            for (([a, b], count), ([c, d], other)) in itertools::iproduct!(&product, &factor) {
                joined.add([a.union(c), b.union(d)], &(count * other));
            }
            joined.finish()
        },
    )
}
