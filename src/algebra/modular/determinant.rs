//! Determinants modulo a prime. A matrix is its rows, one after the other.

use super::Prime;
use crate::budget::poll;

/// Up to this size it is quicker to multiply twice as much than to invert each pivot.
const MOST_ROWS_UNDIVIDED: usize = 14;

/// The determinant as a numerator and a denominator, which is not 0. The matrix is spoilt.
pub(crate) fn as_quotient(prime: Prime, matrix: &mut [u64], size: usize) -> (u64, u64) {
    if size > MOST_ROWS_UNDIVIDED {
        return (of(prime, matrix, size), 1);
    }
    let mut numerator = 1;
    let mut denominator = 1;
    // What the rows that are left have been multiplied by.
    let mut scale = 1;
    for step in 0..size {
        let Some(found) = (step..size).find(|row| matrix[row * size + step] != 0) else {
            return (0, 1);
        };
        let (pivot_row, below) = matrix[step * size..].split_at_mut(size);
        if found != step {
            pivot_row.swap_with_slice(&mut below[(found - step - 1) * size..][..size]);
            numerator = prime.negate(numerator);
        }
        let pivot = pivot_row[step];
        for row in below.chunks_exact_mut(size) {
            let lead = row[step];
            for (entry, &above) in row[step + 1..].iter_mut().zip(&pivot_row[step + 1..]) {
                *entry = prime.cross(*entry, pivot, lead, above);
            }
        }
        numerator = prime.times(numerator, pivot);
        denominator = prime.times(denominator, scale);
        scale = prime.times(scale, pivot);
    }
    (numerator, denominator)
}

pub(crate) fn of(prime: Prime, matrix: &[u64], size: usize) -> u64 {
    let Some(factors) = Factors::of(prime, matrix, size) else {
        return 0;
    };
    let product = factors
        .pivots
        .iter()
        .fold(1, |product, &pivot| prime.multiply(product, pivot));
    if factors.exchanges % 2 == 0 {
        product
    } else {
        prime.negate(product)
    }
}

/// The determinants of the first 1, 2, ... rows and columns, unless one of them is 0.
pub(crate) fn leading_minors(prime: Prime, matrix: &[u64], size: usize) -> Option<Vec<u64>> {
    let mut minors = Factors::of(prime, matrix, size)
        .filter(|factors| factors.exchanges == 0)?
        .pivots;
    for at in 1..size {
        minors[at] = prime.multiply(minors[at], minors[at - 1]);
    }
    Some(minors)
}

/// A matrix with its columns exchanged, as a lower triangle with ones on the diagonal times an
/// upper one. Each entry is one dot product, with one reduction.
pub(crate) struct Factors {
    prime: Prime,
    /// The rows of the lower triangle and the columns of the upper, both without the diagonal.
    lower: Vec<Vec<u64>>,
    upper: Vec<Column>,
    pivots: Vec<u64>,
    inverses: Vec<u64>,
    exchanges: usize,
}

struct Column {
    /// Where it was in the matrix.
    origin: usize,
    entries: Vec<u64>,
}

impl Factors {
    /// `None` for a singular matrix.
    pub fn of(prime: Prime, matrix: &[u64], size: usize) -> Option<Factors> {
        let column = |origin| Column {
            origin,
            entries: Vec::new(),
        };
        let mut factors = Factors {
            prime,
            lower: Vec::new(),
            upper: (0..size).map(column).collect(),
            pivots: Vec::new(),
            inverses: Vec::new(),
            exchanges: 0,
        };
        for row in matrix.chunks_exact(size.max(1)) {
            poll();
            factors.add_row(row)?;
        }
        Some(factors)
    }

    fn add_row(&mut self, row: &[u64]) -> Option<()> {
        let prime = self.prime;
        let step = self.lower.len();
        let mut lower = Vec::with_capacity(step);
        let rest_of = |column: &Column, lower: &[u64]| {
            prime.subtract(row[column.origin], prime.dot(lower, &column.entries))
        };
        for (column, &inverse) in self.upper.iter().zip(&self.inverses) {
            lower.push(prime.times(rest_of(column, &lower), inverse));
        }
        for column in &mut self.upper[step..] {
            column.entries.push(rest_of(column, &lower));
        }
        let found = (step..row.len()).find(|&at| self.upper[at].entries[step] != 0)?;
        self.upper.swap(step, found);
        self.exchanges += usize::from(found != step);
        let pivot = self.upper[step].entries.pop()?;
        self.pivots.push(pivot);
        self.inverses.push(prime.prepared(prime.inverse(pivot)));
        self.lower.push(lower);
        Some(())
    }

    /// The row `x` for which `x` times the matrix is the row `right`.
    pub fn solve_left(&self, right: &[u64]) -> Vec<u64> {
        let prime = self.prime;
        let mut x = Vec::with_capacity(right.len());
        for (column, &inverse) in self.upper.iter().zip(&self.inverses) {
            x.push(prime.times(
                prime.subtract(right[column.origin], prime.dot(&x, &column.entries)),
                inverse,
            ));
        }
        for (at, lower) in self.lower.iter().enumerate().rev() {
            let factor = prime.prepared(x[at]);
            for (entry, &below) in x.iter_mut().zip(lower) {
                *entry = prime.subtract(*entry, prime.times(below, factor));
            }
        }
        x
    }
}
