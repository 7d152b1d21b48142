//! A column of integers, stored at the narrowest width that holds them all.

use std::borrow::Cow;

use crate::algebra::Integer;
use crate::algebra::modular::Prime;
use crate::algebra::number::words::Magnitudes;
use crate::budget::polled;

#[derive(Debug, Clone)]
pub(crate) enum Coefficients {
    Word(Vec<i64>),
    Double(Vec<i128>),
    Big(Vec<Integer>),
}
use Coefficients::{Big, Double, Word};

impl Default for Coefficients {
    fn default() -> Self {
        Word(Vec::new())
    }
}

impl Coefficients {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Word(column) => column.len(),
            Double(column) => column.len(),
            Big(column) => column.len(),
        }
    }

    #[inline]
    pub fn get(&self, index: usize) -> Integer {
        match self {
            Word(column) => column[index].into(),
            Double(column) => column[index].into(),
            Big(column) => column[index].clone(),
        }
    }

    /// As `get`, without copying a large one.
    #[inline]
    pub fn at(&self, index: usize) -> Cow<'_, Integer> {
        match self {
            Big(column) => Cow::Borrowed(&column[index]),
            Word(_) | Double(_) => Cow::Owned(self.get(index)),
        }
    }

    /// Appends an entry of another column.
    #[inline]
    pub fn push_from(&mut self, other: &Coefficients, index: usize) {
        match other {
            Word(column) => self.push_double(column[index].into()),
            Double(column) => self.push_double(column[index]),
            Big(column) => self.push(column[index].clone()),
        }
    }

    /// The most bits in any entry.
    pub fn bits(&self) -> usize {
        let union = match self {
            Word(column) => column
                .iter()
                .fold(0, |union, word| union | word.unsigned_abs())
                .into(),
            Double(column) => column
                .iter()
                .fold(0, |union, double| union | double.unsigned_abs()),
            Big(column) => return column.iter().map(Integer::bits).max().unwrap_or(0),
        };
        (u128::BITS - union.leading_zeros()) as usize
    }

    pub fn residues(&self, prime: Prime) -> Vec<u64> {
        match self {
            Word(column) => column
                .iter()
                .map(|&word| prime.of_double(word.into()))
                .collect(),
            Double(column) => column
                .iter()
                .map(|&double| prime.of_double(double))
                .collect(),
            Big(column) => polled(column).map(|big| prime.of_integer(big)).collect(),
        }
    }

    pub fn magnitudes(&self) -> Magnitudes {
        let mut magnitudes = Magnitudes::default();
        for index in polled(0..self.len()) {
            match self {
                Word(column) => magnitudes.push_double(column[index].into()),
                Double(column) => magnitudes.push_double(column[index]),
                Big(column) => magnitudes.push(&column[index]),
            }
        }
        magnitudes
    }

    pub fn scaled(&self, factor: &Integer) -> Coefficients {
        if factor.is_one() {
            return self.clone();
        }
        let mut scaled = Coefficients::default();
        if let (Word(column), Some(factor)) = (self, factor.to_i64()) {
            for &word in column {
                scaled.push_double(i128::from(word) * i128::from(factor));
            }
            return scaled;
        }
        for index in polled(0..self.len()) {
            scaled.push(&*self.at(index) * factor);
        }
        scaled
    }

    pub fn iter(&self) -> impl Iterator<Item = Integer> {
        polled(0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    pub fn push(&mut self, value: Integer) {
        match (&mut *self, value.to_i64()) {
            (Word(column), Some(small)) => column.push(small),
            (Big(column), _) => column.push(value),
            _ => match value.to_i128() {
                Some(double) => self.push_double(double),
                None => *self = Big(self.iter().chain([value]).collect()),
            },
        }
    }

    #[inline(always)]
    pub fn push_word(&mut self, value: i64) {
        match self {
            Word(column) => column.push(value),
            Double(_) | Big(_) => self.push(value.into()),
        }
    }

    #[inline]
    pub fn push_double(&mut self, value: i128) {
        match (&mut *self, i64::try_from(value)) {
            (Word(column), Ok(small)) => column.push(small),
            (Word(column), Err(_)) => {
                *self = Double(polled(&*column).map(|&c| c.into()).chain([value]).collect())
            }
            (Double(column), _) => column.push(value),
            (Big(column), _) => column.push(value.into()),
        }
    }

    pub fn append(&mut self, other: Coefficients) {
        match (&mut *self, other) {
            (Word(column), Word(more)) => column.extend(more),
            (Double(column), Double(more)) => column.extend(more),
            (_, Big(more)) => {
                for value in more {
                    self.push(value);
                }
            }
            (_, other) => {
                for index in 0..other.len() {
                    self.push_from(&other, index);
                }
            }
        }
    }

    /// The gcd of `start` and all the entries.
    pub fn gcd_with(&self, start: Integer) -> Integer {
        let mut common = start;
        // The ends tend to be the entries that share least.
        let last = self.len().checked_sub(1);
        for index in polled(last.into_iter().chain(0..self.len())) {
            if common.is_one() {
                break;
            }
            let entry = self.at(index);
            if common.is_zero() || !(&*entry % &common).is_zero() {
                common = common.gcd(&entry);
            }
        }
        common
    }
}

impl PartialEq for Coefficients {
    fn eq(&self, other: &Coefficients) -> bool {
        match (self, other) {
            (Word(a), Word(b)) => a == b,
            (Double(a), Double(b)) => a == b,
            _ => {
                self.len() == other.len()
                    && polled(0..self.len()).all(|index| self.at(index) == other.at(index))
            }
        }
    }
}

impl FromIterator<Integer> for Coefficients {
    fn from_iter<I: IntoIterator<Item = Integer>>(values: I) -> Self {
        let mut column = Coefficients::default();
        for value in values {
            column.push(value);
        }
        column
    }
}

/// The terms of a polynomial as a kernel writes them: by strictly falling key, none of them zero.
#[derive(Default)]
pub(crate) struct Packed {
    /// The words of each key in turn.
    pub keys: Vec<u64>,
    pub numerators: Coefficients,
}

impl Packed {
    /// For so many terms, with keys and numerators of one word.
    pub fn with_room(terms: usize) -> Packed {
        Packed {
            keys: Vec::with_capacity(terms),
            numerators: Word(Vec::with_capacity(terms)),
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.keys.shrink_to_fit();
        match &mut self.numerators {
            Word(column) => column.shrink_to_fit(),
            Double(column) => column.shrink_to_fit(),
            Big(column) => column.shrink_to_fit(),
        }
    }

    pub fn append(&mut self, other: Packed) {
        self.keys.extend(other.keys);
        self.numerators.append(other.numerators);
    }
}
