//! Equality, order and the removal of repeats.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::mem::discriminant;
use std::rc::Rc;

use super::arithmetic::{Operands, is_algebraic};
use super::{Outcome, Value, fail, read};
use crate::budget::{Map, PollingHasher, polled};
use crate::combinat::trim_fixed_points;

fn trim_zeros(entries: &[usize]) -> &[usize] {
    &entries[..entries
        .iter()
        .rposition(|&entry| entry > 0)
        .map_or(0, |last| last + 1)]
}

/// `==`: whether two values are the same thing, however each is written.
#[inline]
pub fn equals(a: &Value, b: &Value) -> Outcome<bool> {
    match (a.as_number(), b.as_number()) {
        (Some(a), Some(b)) => Ok(a == b),
        _ => equals_slowly(a, b),
    }
}

fn equals_slowly(a: &Value, b: &Value) -> Outcome<bool> {
    use Value as V;
    Ok(match (a, b) {
        (V::Nothing, _) | (_, V::Nothing) => fail!("cannot compare something with no value"),
        (V::Bool(a), V::Bool(b)) => a == b,
        (V::Text(a), V::Text(b)) => a == b,
        (V::Tableau(a), V::Tableau(b)) => a == b,
        (V::SetPartition(a), V::SetPartition(b)) => a == b,
        (V::Function(a), V::Function(b)) => Rc::ptr_eq(a, b),
        (V::Drawing(a), V::Drawing(b)) => Rc::ptr_eq(a, b),
        (V::Skew(shape), other) | (other, V::Skew(shape)) => {
            read::if_it_is(read::shape(other))?.is_some_and(|other| other == **shape)
        }
        _ if is_algebraic(a) && is_algebraic(b) => match Operands::of(a, b, "compare")? {
            Operands::Numbers(a, b) => a == b,
            Operands::Polynomials(a, b) => a == b,
            Operands::Symmetric(a, b) => a == b,
            Operands::Schubert(a, b) => a == b,
        },
        (V::Sequence(sequence), other) | (other, V::Sequence(sequence)) => {
            let Ok(other) = other.to_sequence() else {
                return Ok(false);
            };
            if sequence
                .known_count()
                .zip(other.known_count())
                .is_some_and(|(a, b)| a != b)
            {
                return Ok(false);
            }
            let mut expected = other.to_vec()?.into_iter();
            let differs = sequence.any(|item| {
                expected
                    .next()
                    .map_or(Ok(true), |other| Ok(!equals(&item, &other)?))
            })?;
            !differs && expected.next().is_none()
        }
        (V::List(a), V::List(b)) => all_equal(a.items(), b.items())?,
        (V::Tableau(tableau), V::List(rows)) | (V::List(rows), V::Tableau(tableau)) => {
            all_equal(super::List::of(tableau.rows()).items(), rows.items())?
        }
        (V::SetPartition(partition), other) | (other, V::SetPartition(partition)) => {
            read::if_it_is(read::set_partition(other))?.is_some_and(|other| other == **partition)
        }
        (V::Code(_), V::Permutation(_)) | (V::Permutation(_), V::Code(_)) => false,
        (V::Partition(shape), word @ V::Word(_)) | (word @ V::Word(_), V::Partition(shape)) => {
            read::if_it_is(read::partition(word))?.is_some_and(|other| other == **shape)
        }
        _ => {
            let (Some(left), Some(right)) = (small_entries(a), small_entries(b)) else {
                return Ok(false);
            };
            match (a, b) {
                (V::Permutation(_), _) | (_, V::Permutation(_)) => {
                    trim_fixed_points(&left) == trim_fixed_points(&right)
                }
                (V::Partition(_) | V::Code(_), _) | (_, V::Partition(_) | V::Code(_)) => {
                    trim_zeros(&left) == trim_zeros(&right)
                }
                _ => left == right,
            }
        }
    })
}

/// The entries of a word, or of a list of machine-sized natural numbers.
fn small_entries(value: &Value) -> Option<Vec<usize>> {
    match value {
        Value::List(list) => list
            .items()
            .iter()
            .map(|item| item.as_number()?.as_integer()?.to_usize())
            .collect(),
        Value::Word(_) => value.digit_entries(),
        _ => value.as_entries().map(<[usize]>::to_vec),
    }
}

fn all_equal(a: &[Value], b: &[Value]) -> Outcome<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (a, b) in polled(a).zip(b) {
        if !equals(a, b)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The order of numbers, of strings, and lexicographically of whatever prints as a list.
#[inline]
pub fn order(a: &Value, b: &Value) -> Outcome<Ordering> {
    if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
        return Ok(a.cmp(b));
    }
    match (a, b) {
        (Value::Text(a), Value::Text(b)) => return Ok(a.cmp(b)),
        (Value::Bool(a), Value::Bool(b)) => return Ok(a.cmp(b)),
        (Value::Permutation(a), Value::Permutation(b)) => return Ok(a.cmp(b)),
        (Value::Code(a), Value::Code(b)) => return Ok(trim_zeros(a).cmp(trim_zeros(b))),
        _ => {}
    }
    if let (Some(a), Some(b)) = (a.as_entries(), b.as_entries()) {
        return Ok(a.cmp(b));
    }
    let (Some(left), Some(right)) = (a.as_list(), b.as_list()) else {
        if let (Ok(a), Ok(b)) = (read::number(a), read::number(b)) {
            return Ok(a.cmp(&b));
        }
        fail!(
            "cannot say which is larger of {} and {}",
            a.kind(),
            b.kind()
        );
    };
    for (a, b) in polled(left.items()).zip(right.items()) {
        match order(a, b)? {
            Ordering::Equal => {}
            unequal => return Ok(unequal),
        }
    }
    Ok(left.items().len().cmp(&right.items().len()))
}

/// A stable merge sort, which unlike the library's can stop at a pair that has no order.
pub fn sort<T>(mut items: Vec<T>, key: &impl Fn(&T) -> &Value) -> Outcome<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let (mut merged, second_half) = (
        Vec::with_capacity(items.len()),
        items.split_off(items.len() / 2),
    );
    let (mut left, mut right) = (
        sort(items, key)?.into_iter().peekable(),
        sort(second_half, key)?.into_iter().peekable(),
    );
    while let (Some(a), Some(b)) = (left.peek(), right.peek()) {
        crate::budget::poll();
        merged.extend(if order(key(a), key(b))?.is_le() {
            left.next()
        } else {
            right.next()
        });
    }
    merged.extend(left.chain(right));
    Ok(merged)
}

/// The first of each set of equal items, in order.
pub fn distinct(items: Vec<Value>) -> Outcome<Vec<Value>> {
    // Values of different types can be equal with nothing in common to hash, so then every pair is
    // compared.
    let mut loose = false;
    let fingerprints: Vec<u64> = (items.iter())
        .map(|item| {
            let mut hasher = PollingHasher.build_hasher();
            fingerprint(item, &mut hasher);
            loose |= !alike(item, &items[0]);
            hasher.finish()
        })
        .collect();
    let (mut kept, mut by_fingerprint) = (Vec::new(), Map::<u64, Vec<usize>>::default());
    'items: for (item, fingerprint) in items.into_iter().zip(fingerprints) {
        let candidates = by_fingerprint
            .entry(if loose { 0 } else { fingerprint })
            .or_default();
        for &earlier in polled(&*candidates) {
            if equals(&kept[earlier], &item)? {
                continue 'items;
            }
        }
        candidates.push(kept.len());
        kept.push(item);
    }
    Ok(kept)
}

/// Whether two values are of types whose fingerprints agree when they are equal.
fn alike(a: &Value, b: &Value) -> bool {
    let is_polynomial = |value: &Value| read::is_polynomial(value);
    match (a, b) {
        (Value::List(a), Value::List(b)) => {
            a.items().iter().zip(b.items()).all(|(a, b)| alike(a, b))
        }
        _ => discriminant(a) == discriminant(b) || (is_polynomial(a) && is_polynomial(b)),
    }
}

fn fingerprint(value: &Value, hasher: &mut impl Hasher) {
    match value {
        Value::Bool(truth) => truth.hash(hasher),
        Value::Text(text) => text.hash(hasher),
        Value::List(list) => polled(list.items()).for_each(|item| fingerprint(item, hasher)),
        Value::Partition(partition) => partition.hash(hasher),
        Value::Skew(shape) => shape.hash(hasher),
        Value::Permutation(permutation) => permutation.hash(hasher),
        Value::Code(code) => trim_zeros(code).hash(hasher),
        Value::Tableau(tableau) => tableau.hash(hasher),
        Value::Letters(letters) => letters.entries.hash(hasher),
        Value::SetPartition(partition) => partition.hash(hasher),
        Value::Schubert(sum) => sum.terms().for_each(|(w, _)| w.hash(hasher)),
        Value::Number(_) | Value::Word(_) => value.as_number().hash(hasher),
        Value::Polynomial(_) | Value::Derivation(_) => match read::number(value) {
            Ok(constant) => Some(&constant).hash(hasher),
            Err(_) => read::polynomial(value)
                .iter()
                .flat_map(|f| f.terms())
                .for_each(|term| term.hash(hasher)),
        },
        Value::Symmetric(_)
        | Value::Sequence(_)
        | Value::Function(_)
        | Value::Drawing(_)
        | Value::Nothing => {}
    }
}
