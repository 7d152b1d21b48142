//! Products in the Schubert basis.

use super::transition::transitions;
use super::{SchubertSum, transition_product};
use crate::algebra::{Integer, IntegerSum};
use crate::combinat::{Partition, Permutation};
use crate::symmetric::schur_product;

pub(super) fn multiply_sums(a: &IntegerSum<Permutation>, b: &IntegerSum<Permutation>) -> SchubertSum {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let products = short.iter().map(|(v, count)| match &long[..] {
        [(u, other_count)] => multiply(u, v).scaled(&(count * other_count).into()),
        _ => transition_product::multiply(long, &transitions(v), None).scaled(&count.clone().into()),
    });
    SchubertSum::sum_of(products.collect())
}

fn multiply(u: &Permutation, v: &Permutation) -> SchubertSum {
    if let ([k], [other]) = (&u.descents()[..], &v.descents()[..])
        && k == other
    {
        return grassmannian(u, v, *k);
    }
    pair(u, v, None)
}

/// Unfolds the factor whose transition has fewer steps.
fn pair(u: &Permutation, v: &Permutation, target: Option<&Permutation>) -> SchubertSum {
    let (a, b) = (transitions(u), transitions(v));
    let (kept, steps) = if a.nodes.len() < b.nodes.len() { (v, a) } else { (u, b) };
    transition_product::multiply(&vec![(kept.clone(), Integer::ONE)], &steps, target)
}

/// With their only descent at `k`, both are Schur polynomials in `k` variables.
fn grassmannian(u: &Permutation, v: &Permutation, k: usize) -> SchubertSum {
    let product = schur_product(&Partition::sorted(u.code()), &Partition::sorted(v.code()), k);
    SchubertSum::from_terms(product.terms().map(|(shape, count)| {
        (Permutation::from_code(&(0..k).rev().map(|row| shape.part(row)).collect::<Vec<_>>()), count)
    }))
}

/// The coefficient of `X[w]` in `X[u] * X[v]`.
pub fn schubert_coefficient(u: &Permutation, v: &Permutation, w: &Permutation) -> Integer {
    if u.inversions() + v.inversions() != w.inversions() || !u.bruhat_le(w) || !v.bruhat_le(w) {
        return Integer::ZERO;
    }
    pair(u, v, Some(w)).coefficient(w).as_number().map_or(Integer::ZERO, |count| count.numerator().clone())
}
