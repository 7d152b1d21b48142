//! The determinant of a matrix of values.

use std::collections::BTreeMap;

use crate::algebra::determinant;
use crate::budget::polled;
use crate::value::{Outcome, Value, arithmetic, fail, read};

/// Up to this size, expanding by minors beats elimination on polynomials, since it needs no
/// division.
const MOST_ROWS_BY_MINORS: usize = 12;

pub(super) fn of(matrix: &Value) -> Outcome<Value> {
    let mut rows = Vec::new();
    for row in matrix.to_sequence()?.to_vec()? {
        rows.push(row.to_sequence()?.to_vec()?);
    }
    for (number, row) in (1..).zip(&rows) {
        if row.len() != rows.len() {
            fail!(
                "the matrix is not square: it has {} rows, but row {number} has {} entries",
                rows.len(),
                row.len()
            );
        }
    }
    let all = |test: fn(&Value) -> bool| rows.iter().flatten().all(test);
    if all(Value::is_number) || (rows.len() > MOST_ROWS_BY_MINORS && all(read::is_polynomial)) {
        return by_elimination(&rows);
    }
    by_minors(&rows)
}

fn by_elimination(rows: &[Vec<Value>]) -> Outcome<Value> {
    let entry = |entry| Ok(read::polynomial(entry)?.into_owned());
    let rows = rows.iter().map(|row| row.iter().map(entry).collect());
    Ok(determinant(rows.collect::<Outcome<_>>()?)?.into())
}

fn by_minors(rows: &[Vec<Value>]) -> Outcome<Value> {
    // The minors of the rows so far, by their sets of columns.
    let mut minors = BTreeMap::from([(vec![false; rows.len()], Value::small(1))]);
    for row in rows {
        let mut larger = BTreeMap::new();
        for (columns, minor) in minors.iter().rev() {
            for (column, entry) in polled(row).enumerate() {
                if columns[column] || entry.as_small() == Some(0) {
                    continue;
                }
                let product = arithmetic::multiply(minor, entry)?;
                let passed = columns[column..].iter().filter(|&&used| used).count();
                let combine = if passed % 2 == 0 {
                    arithmetic::add
                } else {
                    arithmetic::subtract
                };
                let mut more = columns.clone();
                more[column] = true;
                let total = larger.entry(more).or_insert(Value::small(0));
                *total = combine(total, &product)?;
            }
        }
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or(Value::small(0)))
}
