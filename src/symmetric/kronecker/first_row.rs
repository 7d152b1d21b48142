//! Kronecker products whose cost does not depend on the first row of one factor.
//!
//! With `τ` below that row, the factor is the sum of `(-1)^k h[row + k] s[τ/1^k]`. By Littlewood's
//! rule, `s[λ] * (h G)` is the sum of `s[λ/α] (s[α] * G)` over the `α` of the degree of `G`.

use std::collections::BTreeMap;

use crate::algebra::{Integer, IntegerSum};
use crate::budget::{poll, polled};
use crate::combinat::{Partition, SkewShape};
use crate::symmetric::product::in_schurs;
use crate::symmetric::product::schur::skew_schur;
use crate::symmetric::{Sum, convert};

pub(super) struct Plan {
    /// The factor that is cut.
    pub whole: Partition,
    /// The other, below its first row.
    pub tail: Partition,
    /// Whether the product is the conjugate of theirs.
    is_turned: bool,
}

impl Plan {
    /// Takes the longest row or column of the two shapes.
    pub fn new(a: &Partition, b: &Partition) -> Plan {
        let reach = |shape: &Partition| shape.part(0).max(shape.len());
        let (whole, other) = if reach(a) > reach(b) { (b, a) } else { (a, b) };
        let is_turned = other.len() > other.part(0);
        let other = if is_turned {
            other.conjugate()
        } else {
            other.clone()
        };
        Plan {
            whole: whole.clone(),
            tail: other.below_first_row(),
            is_turned,
        }
    }

    /// Each `α`, with its `k`.
    pub fn cuts(&self) -> impl Iterator<Item = (usize, Partition)> {
        (0..=self.tail.len())
            .flat_map(|k| subshapes(&self.whole, self.tail.size() - k).map(move |shape| (k, shape)))
    }

    /// `smaller` multiplies sums of one degree.
    pub fn multiply(
        &self,
        smaller: impl Fn(&IntegerSum<Partition>, &IntegerSum<Partition>) -> Sum,
    ) -> Sum {
        let skew = |outer: &Partition, inner: &[usize]| {
            skew_schur(&SkewShape::from(outer.clone()).after(inner))
        };
        let minors: Vec<IntegerSum<Partition>> = polled(0..=self.tail.len())
            .map(|k| skew(&self.tail, &vec![1; k]).integer_terms().collect())
            .collect();
        let mut by_factor = BTreeMap::<Partition, Vec<Sum>>::new();
        for (k, cut) in self.cuts() {
            let rest = skew(&self.whole, cut.parts());
            let product = smaller(&vec![(cut, Integer::sign_power(k))], &minors[k]);
            for (factor, count) in product.terms() {
                by_factor
                    .entry(factor)
                    .or_default()
                    .push(rest.clone().scaled(&count));
            }
        }
        let term =
            |(factor, rests)| in_schurs(&Sum::sum_of(rests), &Sum::from_terms([(factor, 1)]));
        let product = Sum::sum_of(by_factor.into_iter().map(term).collect());
        if self.is_turned {
            convert::conjugate(&product)
        } else {
            product
        }
    }
}

/// The partitions of one size inside a shape.
fn subshapes(shape: &Partition, size: usize) -> impl Iterator<Item = Partition> {
    let mut pending = vec![(Vec::new(), size)];
    std::iter::from_fn(move || {
        loop {
            poll();
            let (parts, left) = pending.pop()?;
            if left == 0 {
                return Some(Partition::from_decreasing(parts));
            }
            let rows = &shape.parts()[parts.len()..];
            let widest = shape
                .part(parts.len())
                .min(*parts.last().unwrap_or(&left))
                .min(left);
            let has_room =
                |&part: &usize| rows.iter().map(|&row| row.min(part)).sum::<usize>() >= left;
            let choices = polled((1..=widest).rev()).take_while(has_room);
            pending.extend(choices.map(|part| ([&parts[..], &[part]].concat(), left - part)));
        }
    })
}
