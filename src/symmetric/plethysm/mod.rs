//! Plethysm.
//!
//! For `F` of degree `n`, Euler's identity gives `n F[g]` as the sum over `k` of `p_k[g]` times
//! `F_k[g]`, where `F_k` is `F` less a rim hook of `k` cells. So only the shapes inside those of
//! `F` are met. A product with `p_k[h_m]` adds a strip of ribbons, and all stays in Schur
//! functions. If `g` has too many terms in `h`, each `p_k[g]` comes from Littlewood's rule instead.

mod stretched;

use std::collections::BTreeSet;

use itertools::Itertools;

use super::product::in_schurs;
use super::{Basis, Sum, SymmetricFunction, convert, generators};
use crate::algebra::{Integer, Rational, Scalar};
use crate::budget::{Map, threads};
use crate::combinat::Partition;
use crate::combinat::young_lattice::steps;

/// A Schur function of more rows has too many terms in `h`.
const ROWS_FOR_STRIPS: usize = 6;

impl SymmetricFunction {
    /// `self[inner]`. Variables in the coefficients are constants: `p_k` does not raise them to a
    /// power.
    pub fn plethysm(&self, inner: &Self) -> Self {
        let degree = |f: &Self| largest(&f.sum, Partition::size);
        if degree(inner) == 1 && *inner == Self::element(inner.basis, row(1)) {
            return self.clone();
        }
        let is_by_power_sums = self.basis == Basis::PowerSum
            || (inner.has_few_power_sums()
                && (self.has_few_power_sums() || degree(inner) > degree(self)));
        if is_by_power_sums {
            let inner = inner.sum_in(Basis::PowerSum);
            let sums = generators::substitute(&self.sum_in(Basis::PowerSum), |k| {
                stretched::of_power_sums(&inner, k)
            });
            return Self::new(Basis::PowerSum, sums).in_basis(self.basis);
        }
        let inner = inner.sum_in(Basis::Schur);
        let composed = |outer: &Self| {
            Self::new(
                Basis::Schur,
                in_schur_basis(&outer.sum_in(Basis::Schur), &inner),
            )
            .sum_in(self.basis)
        };
        let sum = if matches!(self.basis, Basis::Elementary | Basis::Homogeneous) {
            generators::substitute(&self.sum, |k| composed(&Self::element(self.basis, row(k))))
        } else {
            composed(self)
        };
        Self::new(self.basis, sum)
    }

    fn has_few_power_sums(&self) -> bool {
        self.basis == Basis::PowerSum
            || (self.basis == Basis::Monomial
                && self.is_short()
                && largest(&self.sum, Partition::len) <= 3)
    }
}

fn row(cells: usize) -> Partition {
    Partition::from_decreasing(vec![cells])
}

fn largest(sum: &Sum, measure: fn(&Partition) -> usize) -> usize {
    sum.terms()
        .map(|(index, _)| measure(&index))
        .max()
        .unwrap_or(0)
}

fn in_schur_basis(outer: &Sum, inner: &Sum) -> Sum {
    let rows = largest(inner, Partition::len);
    // Omega passes through a plethysm, and reaches the outer function if the inner has odd degree.
    if rows > largest(inner, |shape| shape.part(0))
        && let Ok(parity) = inner
            .terms()
            .map(|(shape, _)| shape.size() % 2)
            .all_equal_value()
    {
        let outer = if parity == 1 {
            convert::conjugate(outer)
        } else {
            outer.clone()
        };
        return convert::conjugate(&in_schur_basis(&outer, &convert::conjugate(inner)));
    }
    let mut composer = Composer {
        schurs: inner,
        complete: (rows <= ROWS_FOR_STRIPS)
            .then(|| convert::convert(inner, Basis::Schur, Basis::Homogeneous)),
        stretched: Vec::new(),
        rows,
        known: Map::default(),
    };
    if composer.complete.is_none() {
        let lengths = 2..=largest(outer, Partition::size);
        composer.stretched = lengths.map(|k| stretched::of_schurs(inner, k)).collect();
    }
    for shape in proper_subshapes(outer) {
        let composed = composer.compose(&[(shape.clone(), Scalar::ONE)]);
        composer.known.insert(shape.into_parts(), composed);
    }
    let terms: Vec<_> = outer.terms().collect();
    let of_each_degree = terms.chunk_by(|(a, _), (b, _)| a.size() == b.size());
    Sum::sum_of(
        of_each_degree
            .map(|terms| composer.compose(terms))
            .collect(),
    )
}

/// By rising size.
fn proper_subshapes(sum: &Sum) -> Vec<Partition> {
    let smaller = |shape: &Partition| {
        let mut found = Vec::new();
        steps::remove_strips(shape.parts(), 1, &mut |parts, _| {
            found.push((shape.size() - 1, Partition::from_decreasing(parts.to_vec())));
        });
        found
    };
    let mut pending: BTreeSet<_> = sum.terms().flat_map(|(shape, _)| smaller(&shape)).collect();
    let mut found = Vec::new();
    while let Some((_, shape)) = pending.pop_last() {
        pending.extend(smaller(&shape));
        found.push(shape);
    }
    found.reverse();
    found
}

/// The inner function, and the Schur functions of it that are known so far.
struct Composer<'a> {
    schurs: &'a Sum,
    /// The same in the basis `h`, if it has few rows.
    complete: Option<Sum>,
    /// Otherwise each `p_k` of it, from `k = 2`.
    stretched: Vec<Sum>,
    rows: usize,
    known: Map<Vec<usize>, Sum>,
}

impl Composer<'_> {
    /// Takes terms of one degree, all of whose proper subshapes are known.
    fn compose(&self, terms: &[(Partition, Scalar)]) -> Sum {
        const DEGREE_FOR_THREADS: usize = 20;
        let n = terms[0].0.size();
        if n == 0 {
            return Sum::from_terms(terms.iter().cloned());
        }
        let for_hook = |&k: &usize| {
            let mut rests = Vec::new();
            for (shape, coefficient) in terms {
                steps::remove_rim_hooks(shape.parts(), k, &mut |rest, negative| {
                    let signed = if negative {
                        -coefficient
                    } else {
                        coefficient.clone()
                    };
                    rests.push(self.known[rest].clone().scaled(&signed));
                });
            }
            let rest = Sum::sum_of(rests);
            if k == 1 {
                return in_schurs(&rest, self.schurs);
            }
            let Some(complete) = &self.complete else {
                return in_schurs(&rest, &self.stretched[k - 2]);
            };
            rest.map_bilinear(complete, |shapes, products| {
                stretched::times(shapes, products, k, n * self.rows)
            })
        };
        let is_large = n * largest(self.schurs, Partition::size) >= DEGREE_FOR_THREADS;
        let multiples = threads::map_if(is_large, &Vec::from_iter(1..=n), for_hook);
        Sum::sum_of(multiples).scaled(&Rational::over(Integer::ONE, &n.into()).into())
    }
}
