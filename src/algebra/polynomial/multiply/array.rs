//! Summing a block of a product in an array, and reading its terms back.

use super::{Pair, Product, Sides};
use crate::algebra::bits::Bits;
use crate::algebra::polynomial::accumulator::Accumulator;
use crate::algebra::polynomial::layout::Field;
use crate::algebra::polynomial::{Layout, Packed};
use crate::budget::{poll, polled};

/// An array of sums has at most this many slots.
const MOST_SLOTS: usize = 1 << 20;

/// The fields below the prefix as the digits of an index into an array, where their bounds make
/// that small. The last variable is left out, since the degree determines it.
pub(super) struct Slots<'a> {
    /// The least significant first.
    digits: Vec<Digit<'a>>,
    pub len: usize,
    pub of_terms: Sides<Vec<u32>>,
}

pub(super) struct Digit<'a> {
    field: &'a Field,
    radix: usize,
}

/// `None` if they would make too many slots.
pub(super) fn digits_below(layout: &Layout, cut: usize) -> Option<Vec<Digit<'_>>> {
    layout.degree.bound.to_i64()?;
    let mut digits = Vec::new();
    let mut len = 1usize;
    for field in layout.fields.iter().rev().skip(1).chain([&layout.degree]) {
        if field.shift < cut {
            let radix = field.bound.saturating_usize() + 1;
            len = len.checked_mul(radix).filter(|&len| len <= MOST_SLOTS)?;
            digits.push(Digit { field, radix });
        }
    }
    Some(digits)
}

pub(super) fn slot_count(digits: &[Digit]) -> usize {
    digits.iter().map(|digit| digit.radix).product()
}

/// Some fields of a key, and the total of the exponents among them.
struct KeyPart<K> {
    key: K,
    exponents: usize,
}

/// The array is read a row at a time, so that only the start of a row needs its digits worked out.
pub(super) struct Row<K> {
    /// How many digits change along it.
    digits: usize,
    /// Those digits, for each of its slots.
    offsets: Vec<KeyPart<K>>,
}

impl<K: Bits> Row<K> {
    const SHORTEST: usize = 24;

    pub(super) fn new(slots: &Slots, layout: &Layout) -> Self {
        let origin = KeyPart {
            key: K::zero(layout.bits()),
            exponents: 0,
        };
        let mut row = Row {
            digits: 0,
            offsets: vec![origin],
        };
        for Digit { field, radix } in &slots.digits {
            if row.offsets.len() >= Self::SHORTEST || field.shift == layout.degree.shift {
                break;
            }
            let known = row.offsets.len();
            for (value, at) in itertools::iproduct!(1..*radix, 0..known) {
                let mut key = row.offsets[at].key.clone();
                key.toggle(field.shift, value);
                let exponents = row.offsets[at].exponents + value;
                row.offsets.push(KeyPart { key, exponents });
            }
            row.digits += 1;
        }
        row
    }
}

impl<'a> Slots<'a> {
    pub(super) fn new<K: Bits>(
        keys: &Sides<Vec<K>>,
        layout: &'a Layout,
        cut: usize,
    ) -> Option<Self> {
        let digits = digits_below(layout, cut)?;
        let len = slot_count(&digits);
        let slot_of = |key: &K| {
            let mut slot = 0;
            for Digit { field, radix } in digits.iter().rev() {
                slot = slot * radix + key.field(field.shift, field.width);
            }
            slot as u32
        };
        let of_terms = keys.map(|keys| polled(keys).map(slot_of).collect());
        Some(Slots {
            digits,
            len,
            of_terms,
        })
    }
}

impl<K: Bits> Product<'_, K> {
    /// Turns the nonzero sums back into terms, and leaves the array zero.
    pub(super) fn drain_array<A: Accumulator>(
        &self,
        pair: &Pair,
        slots: &Slots,
        row: &Row<K>,
        array: &mut [A],
        terms: &mut Packed,
    ) {
        let Some((last, others)) = self.layout.fields.split_last() else {
            return;
        };
        let read = |key: &K, field: &Field| key.field(field.shift, field.width);
        // Any product from the block has its prefix, once the fields below are erased.
        let mut prefix = self.keys.short[pair.short.start].plus(&self.keys.long[pair.long.start]);
        for field in slots.digits.iter().map(|digit| digit.field).chain([last]) {
            prefix.toggle(field.shift, read(&prefix, field));
        }
        let zero = A::default();
        for (mut rest, sums) in array.chunks_exact_mut(row.offsets.len()).enumerate().rev() {
            if sums.iter().all(|sum| *sum == zero) {
                continue;
            }
            let mut start = prefix.clone();
            for Digit { field, radix } in &slots.digits[row.digits..] {
                start.toggle(field.shift, rest % radix);
                rest /= radix;
            }
            let used: usize = others.iter().map(|field| read(&start, field)).sum();
            let degree_left = read(&start, &self.layout.degree) - used;
            for (sum, offset) in sums.iter_mut().zip(&row.offsets).rev() {
                if *sum != zero {
                    let mut key = start.plus(&offset.key);
                    key.toggle(last.shift, degree_left - offset.exponents);
                    key.store(&mut terms.keys);
                    std::mem::take(sum).push_to(&mut terms.numerators);
                }
            }
        }
    }
}

pub(super) fn sum_in_array<A: Accumulator>(
    block: &[Pair],
    slots: &Sides<Vec<u32>>,
    factors: Sides<&[A::Factor]>,
    array: &mut [A],
) {
    for Pair { short, long, .. } in block {
        let long_slots = &slots.long[long.clone()];
        let long_factors = &factors.long[long.clone()];
        // Four short terms share each pass over the long ones, which saves loads and loop exits.
        let (slots_by_four, last_slots) = slots.short[short.clone()].as_chunks::<4>();
        let (factors_by_four, last_factors) = factors.short[short.clone()].as_chunks::<4>();
        for (four_slots, four_factors) in slots_by_four.iter().zip(factors_by_four) {
            poll();
            for (&other, b) in long_slots.iter().zip(long_factors) {
                let shifted = &mut array[other as usize..];
                for (&slot, a) in four_slots.iter().zip(four_factors) {
                    shifted[slot as usize].add_product(a, b);
                }
            }
        }
        for (&slot, a) in last_slots.iter().zip(last_factors) {
            poll();
            let shifted = &mut array[slot as usize..];
            for (&other, b) in long_slots.iter().zip(long_factors) {
                shifted[other as usize].add_product(a, b);
            }
        }
    }
}
