//! Exact division as by hand: the leading term of the remainder gives the next of the quotient.
//!
//! The remainder is never written down. Each term of the divisor walks along the quotient, and a
//! heap says whose product comes next, as Monagan and Pearce describe. A term that has caught up
//! with the quotient sleeps until that grows.

use std::collections::binary_heap::{BinaryHeap, PeekMut};
use std::ops::RangeInclusive;

use super::Verdict;
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::polynomial::layout::Field;
use crate::algebra::polynomial::{Layout, Packed, Polynomial};
use crate::budget::poll;

/// The divisor is primitive.
pub(super) fn quotient(dividend: &Polynomial, divisor: &Polynomial, steps: usize) -> Verdict {
    // A true quotient stays within the dividend's bounds, so this layout holds every product.
    let layout = dividend.layout.for_product(&divisor.layout);
    with_bits!(layout.bits(), Key => divide::<Key>(dividend, divisor, layout, steps))
}

/// The exponents that a variable may have in a term that is to be divided by the divisor's first.
struct Allowed<'a> {
    field: &'a Field,
    range: RangeInclusive<Integer>,
}

fn allowed<'a>(
    dividend: &Polynomial,
    divisor: &Polynomial,
    layout: &'a Layout,
) -> Vec<Allowed<'a>> {
    let lead = divisor.layout.unpack(divisor.key(0));
    let each = layout.columns().map(|(variable, field)| {
        let least = lead.exponent(variable);
        let room = dividend.degree_in(variable) - divisor.degree_in(variable);
        Allowed {
            field,
            range: least.clone()..=least + room,
        }
    });
    each.collect()
}

/// The next product of a term of the divisor.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Product<K> {
    key: K,
    term: usize,
}

fn divide<K: Bits>(
    dividend: &Polynomial,
    divisor: &Polynomial,
    layout: Layout,
    mut steps: usize,
) -> Verdict {
    let allowed = allowed(dividend, divisor, &layout);
    let keys: Vec<K> = dividend.load_keys(&layout);
    let divisor_keys: Vec<K> = divisor.load_keys(&layout);
    let negated: Vec<_> = divisor.numerators.iter().map(|number| -number).collect();
    let lead = divisor.numerators.get(0);
    let mut quotient: Vec<(K, Integer)> = Vec::new();
    // For each term of the divisor, the term of the quotient that it meets next.
    let mut reached = vec![0; divisor.len()];
    let mut sleeping: Vec<usize> = (1..divisor.len()).collect();
    let mut heap = BinaryHeap::<Product<K>>::new();
    let mut next = 0;
    let mut words = Vec::new();
    while let Some(key) = keys.get(next).max(heap.peek().map(|top| &top.key)).cloned() {
        poll();
        let mut total = Integer::ZERO;
        if keys.get(next) == Some(&key) {
            total = dividend.numerators.get(next);
            next += 1;
        }
        while let Some(mut top) = heap.peek_mut().filter(|top| top.key == key) {
            let term = top.term;
            let (_, number) = &quotient[reached[term]];
            total.add_product(&negated[term], number);
            reached[term] += 1;
            if let Some((key, _)) = quotient.get(reached[term]) {
                top.key = key.plus(&divisor_keys[term]);
            } else {
                PeekMut::pop(top);
                sleeping.push(term);
            }
        }
        if total.is_zero() {
            continue;
        }
        words.clear();
        key.store(&mut words);
        let fits = allowed
            .iter()
            .all(|allowed| allowed.range.contains(&allowed.field.read(&words)));
        if !fits || (!lead.is_one() && !(&total % &lead).is_zero()) {
            return Verdict::Inexact;
        }
        let Some(left) = steps.checked_sub(divisor.len()) else {
            return Verdict::GaveUp;
        };
        steps = left;
        let key = key.minus(&divisor_keys[0]);
        heap.extend(sleeping.drain(..).map(|term| Product {
            key: key.plus(&divisor_keys[term]),
            term,
        }));
        quotient.push((key, if lead.is_one() { total } else { total / &lead }));
    }
    let mut terms = Packed::default();
    for (key, number) in quotient {
        key.store(&mut terms.keys);
        terms.numerators.push(number);
    }
    drop(allowed);
    Verdict::Quotient(
        Polynomial::from_packed(layout, terms, dividend.denominator.clone()).tightened(),
    )
}
