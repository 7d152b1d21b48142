//! Products in the Schubert basis.

use super::SchubertSum;
use super::packed::Group;
use super::recurrence::Recurrence;
use super::transition::transitions;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::combinat::{Partition, Permutation};
use crate::symmetric::schur_product;

pub(super) fn multiply_sums(a: &IntegerSum<Permutation>, b: &IntegerSum<Permutation>) -> SchubertSum {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let products = short.iter().map(|(v, count)| match &long[..] {
        [(u, other_count)] => multiply(u, v).scaled(&(count * other_count).into()),
        _ => by_transition(long, v, &transitions(v), None).scaled(&count.clone().into()),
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

fn pair(u: &Permutation, v: &Permutation, target: Option<&Permutation>) -> SchubertSum {
    let (a, b) = (transitions(u), transitions(v));
    if a.nodes.len() < b.nodes.len() {
        by_transition(&vec![(v.clone(), Integer::ONE)], u, &a, target)
    } else {
        by_transition(&vec![(u.clone(), Integer::ONE)], v, &b, target)
    }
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

fn by_transition(
    start: &IntegerSum<Permutation>,
    v: &Permutation,
    steps: &Recurrence<Option<usize>>,
    target: Option<&Permutation>,
) -> SchubertSum {
    let points = target.map_or(start.iter().map(|t| t.0.trimmed().len()).max().unwrap_or(0) + v.trimmed().len(), |w| {
        w.trimmed().len()
    });
    let group = Group::new(points);
    with_bits!(group.bits(), Key => run::<Key>(group, start, steps))
}

fn run<K: Bits>(group: Group, start: &IntegerSum<Permutation>, steps: &Recurrence<Option<usize>>) -> SchubertSum {
    let sum = steps.evaluate(|node, children: Vec<&IntegerSum<K>>| {
        let Some(row) = node.step else { return start.iter().map(|(u, c)| (group.pack(u), c.clone())).collect() };
        let mut total = Tally::default();
        for (key, count) in children[0] {
            group.covers_right(key, row - 1, |k| total.add(k, count));
            group.covers_left(key, row - 1, |k| total.add(k, &-count));
        }
        children[1..].iter().flat_map(|c| c.iter()).for_each(|(k, c)| total.add(k.clone(), c));
        total.finish()
    });
    SchubertSum::from_terms(sum.into_iter().map(|(k, c)| (group.unpack(&k), c)))
}
