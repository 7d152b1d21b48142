//! The hash of a value under a reading.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::PREFIX;
use super::reading::{Loose, Reading};
use crate::algebra::{Integer, Polynomial, Rational};
use crate::budget::polled;
use crate::combinat::{Partition, SkewShape, trim_fixed_points};
use crate::value::equality::trim_zeros;
use crate::value::{BasisSum, Dictionary, Outcome, Value, read};

/// A natural number hashes as itself modulo this prime, and so does the row of its digits.
const MODULUS: u64 = (1 << 59) - 55;

fn mix(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

/// The hash of a row, from those of its items.
#[derive(Default)]
struct Row {
    len: usize,
    mixed: u64,
    decimal: u64,
    starts_with_zero: bool,
    has_no_digit: bool,
}

impl Row {
    fn of(entries: &[usize]) -> Row {
        let mut row = Row::default();
        for &entry in entries {
            row.push(entry as u64 % MODULUS);
        }
        row
    }

    #[inline]
    fn push(&mut self, hash: u64) {
        self.starts_with_zero |= self.len == 0 && hash == 0;
        self.len += 1;
        self.mixed = mix((self.mixed, self.len, hash));
        self.has_no_digit |= hash > 9;
        if !self.has_no_digit {
            self.decimal = (10 * self.decimal + hash) % MODULUS;
        }
    }

    /// A row that could be typed as a plain number hashes as that number.
    fn finish(&self) -> u64 {
        let is_number =
            !self.has_no_digit && (self.len == 1 || (self.len > 1 && !self.starts_with_zero));
        if is_number {
            self.decimal
        } else {
            mix((self.mixed, MODULUS))
        }
    }
}

fn of_integer(integer: &Integer) -> u64 {
    let residue = (integer % &MODULUS.into())
        .to_i64()
        .expect("a residue fits a word");
    residue as u64
}

fn of_number(number: &Rational) -> u64 {
    match number.as_integer() {
        Some(integer) => of_integer(integer),
        None => mix(number),
    }
}

fn of_polynomial(polynomial: &Polynomial) -> u64 {
    match polynomial.as_constant() {
        Some(constant) => of_number(&constant),
        None => polynomial
            .terms()
            .fold(MODULUS, |hash, term| mix((hash, term))),
    }
}

/// `422/211` is equal both to a skew shape and to the number 2.
fn of_skew(shape: &SkewShape) -> u64 {
    let spelt = |partition: &Partition| {
        let digits = partition
            .parts()
            .iter()
            .map(|&part| char::from_digit(part.try_into().ok()?, 10));
        Integer::from_digits(&digits.collect::<Option<String>>()?)
    };
    match spelt(shape.outer()).zip(spelt(shape.inner())) {
        Some((top, bottom)) => of_number(&Rational::over(top, &bottom)),
        None => mix(shape),
    }
}

fn of_sum(sum: &BasisSum) -> u64 {
    sum.terms().fold(MODULUS, |hash, (index, coefficient)| {
        mix((hash, index, exact(&coefficient)))
    })
}

/// Equal values that are both read as `Exact` have the same hash.
#[inline]
pub(super) fn exact(value: &Value) -> u64 {
    match value.as_small() {
        Some(small) => (small % MODULUS as i64) as u64,
        None => exact_slowly(value),
    }
}

fn exact_slowly(value: &Value) -> u64 {
    let of_hashes = |hashes: &mut dyn Iterator<Item = u64>| {
        let mut row = Row::default();
        for hash in polled(hashes) {
            row.push(hash);
        }
        row.finish()
    };
    match value {
        Value::Number(number) => of_number(&number.value()),
        Value::Polynomial(polynomial) => of_polynomial(polynomial),
        Value::Derivation(derivation) => of_polynomial(&derivation.polynomial),
        Value::Fraction(fraction) => mix(fraction.sides().each_ref().map(of_polynomial)),
        Value::Factored(factored) => exact(&factored.value),
        Value::Sum(sum) => sum
            .as_scalar()
            .map_or_else(|| of_sum(sum), |scalar| exact(&scalar)),
        Value::List(list) => of_hashes(&mut list.items().iter().map(exact)),
        Value::Dictionary(dictionary) => dictionary.pairs().fold(MODULUS, |sum, (key, value)| {
            with_pair(sum, exact(key), exact(value))
        }),
        Value::Tableau(tableau) => {
            of_hashes(&mut tableau.rows().iter().map(|row| Row::of(row).finish()))
        }
        Value::Letters(letters) => Row::of(&letters.entries).finish(),
        Value::Skew(shape) => of_skew(shape),
        Value::Bool(truth) => mix((MODULUS, truth)),
        Value::Text(text) => mix(text),
        Value::Function(function) => mix(Arc::as_ptr(function)),
        Value::Drawing(drawing) => mix(Arc::as_ptr(drawing)),
        // None of these is ever read as exact.
        Value::Nothing
        | Value::Partition(_)
        | Value::Permutation(_)
        | Value::Code(_)
        | Value::SetPartition(_)
        | Value::Series(_)
        | Value::Sequence(_) => 0,
    }
}

/// The hash under a reading that includes the value's own. `None` means that the value cannot be
/// read so, and equals nothing that asks for it.
#[inline]
pub(super) fn under(reading: &Reading, value: &Value) -> Outcome<Option<u64>> {
    let value = value.unfactored();
    Ok(match reading {
        Reading::Exact => Some(exact(value)),
        Reading::Blind => Some(0),
        Reading::Loose(loose) => loosely(*loose, value),
        Reading::InBasis(basis) => BasisSum::of(value, basis).ok().map(|sum| of_sum(&sum)),
        Reading::Each(_) | Reading::Items(_) => match (value.as_list(), value.digit_entries()) {
            (Some(list), _) => of_items(reading, list.items())?,
            (None, Some(digits)) => return under(reading, &digits.into()),
            (None, None) => None,
        },
        Reading::Pairs { keys, values } => {
            let Value::Dictionary(dictionary) = value else {
                return Ok(None);
            };
            of_pairs(keys, values, dictionary)?
        }
        Reading::Walked(items) => match value.to_sequence() {
            Ok(sequence) => of_items(items, &sequence.first_items(PREFIX)?)?,
            Err(_) => None,
        },
    })
}

fn of_items(reading: &Reading, items: &[Value]) -> Outcome<Option<u64>> {
    let mut mixed = MODULUS;
    for (at, item) in polled(items).enumerate() {
        let Some(hash) = under(reading.item(at), item)? else {
            return Ok(None);
        };
        mixed = mix((mixed, hash));
    }
    Ok(Some(mixed))
}

/// A sum does not depend on the order of the pairs. Mixing twice keeps it from being linear in
/// them.
fn with_pair(sum: u64, key: u64, value: u64) -> u64 {
    sum.wrapping_add(mix(mix((key, value))))
}

fn of_pairs(keys: &Reading, values: &Reading, dictionary: &Dictionary) -> Outcome<Option<u64>> {
    let mut sum = MODULUS;
    for (key, value) in dictionary.pairs() {
        let Some((key, value)) = under(keys, key)?.zip(under(values, value)?) else {
            return Ok(None);
        };
        sum = with_pair(sum, key, value);
    }
    Ok(Some(sum))
}

fn loosely(loose: Loose, value: &Value) -> Option<u64> {
    let with_entries = |hash: fn(&[usize]) -> u64| {
        if let Value::Skew(shape) = value {
            return Some(hash(shape.outer().parts()));
        }
        match value.as_entries() {
            Some(entries) => Some(hash(entries)),
            None => read::entries(value, "").ok().map(|entries| hash(&entries)),
        }
    };
    match loose {
        Loose::LeadingZeros if value.is_algebraic() || matches!(value, Value::Skew(_)) => {
            Some(exact(value))
        }
        Loose::LeadingZeros => with_entries(|digits| Row::of(digits).decimal),
        Loose::TrailingZeros | Loose::Shape => with_entries(|entries| mix(trim_zeros(entries))),
        Loose::FixedPoints => with_entries(|entries| mix(trim_fixed_points(entries))),
        Loose::Pattern => read::set_partition(value).ok().map(mix),
    }
}
