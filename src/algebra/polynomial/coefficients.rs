//! A column of integers, stored at the narrowest width that holds them all.

use crate::algebra::Integer;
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

    pub fn append(&mut self, other: &Coefficients) {
        match (&mut *self, other) {
            (Word(column), Word(more)) => column.extend_from_slice(more),
            (Double(column), Double(more)) => column.extend_from_slice(more),
            (_, Double(more)) => {
                for &value in more {
                    self.push_double(value);
                }
            }
            _ => {
                for value in other.iter() {
                    self.push(value);
                }
            }
        }
    }

    /// The gcd of `start` and all the entries.
    pub fn gcd_with(&self, start: Integer) -> Integer {
        let mut common = start;
        for value in self.iter() {
            if common.is_one() {
                break;
            }
            common = common.gcd(&value);
        }
        common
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
