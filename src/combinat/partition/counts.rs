//! Counting partitions with bounded parts, in about `n^1.5` additions whatever the bounds are.
//!
//! With `(q)_j = (1 - q) ... (1 - q^j)` and `P = 1/(q)_∞`, Euler's identity gives `1/(q)_k` as the
//! sum over `j` of `(-1)^j q^(jk + j(j+1)/2) P/(q)_j`. Few of these terms reach below `q^n`.

use crate::algebra::number::partition_number;
use crate::algebra::{Additive, Integer};
use crate::budget::{self, polled};

/// Divides a series by `1 - q^step`.
fn divide(series: &mut [Integer], step: usize) {
    for at in polled(step..series.len()) {
        let (earlier, later) = series.split_at_mut(at);
        later[0] += &earlier[at - step];
    }
}

/// Multiplies a series by `1 - q^step`.
fn multiply(series: &mut [Integer], step: usize) {
    for at in polled(step..series.len()).rev() {
        let (earlier, later) = series.split_at_mut(at);
        later[0] -= &earlier[at - step];
    }
}

fn one(n: usize) -> Vec<Integer> {
    let mut series = budget::filled(Integer::ZERO, n + 1);
    series[0] = Integer::ONE;
    series
}

/// `P` up to `q^n`, by the pentagonal number theorem.
fn all_partitions(n: usize) -> Vec<Integer> {
    let mut series = one(n);
    for at in polled(1..=n) {
        let mut total = Integer::ZERO;
        let pentagonal =
            (1..).flat_map(|j: usize| [(j, j * (3 * j - 1) / 2), (j, j * (3 * j + 1) / 2)]);
        for (j, step) in pentagonal.take_while(|&(_, step)| step <= at) {
            total.add_signed(&series[at - step], j % 2 == 0);
        }
        series[at] = total;
    }
    series
}

/// Each `j` from 0 whose power `jk + j(j+1)/2` is at most `n`, with that power.
fn shifts(n: usize, k: usize) -> impl Iterator<Item = (usize, usize)> {
    let all = (0..).map(move |j| (j, j * k + j * (j + 1) / 2));
    all.take_while(move |&(_, shift)| shift <= n)
}

/// `1/(q)_k` up to `q^n`.
fn with_parts_up_to(n: usize, k: usize) -> Vec<Integer> {
    if k <= 3 * n.isqrt() {
        let mut series = one(n);
        for part in 1..=k {
            divide(&mut series, part);
        }
        return series;
    }
    let mut term = all_partitions(n);
    let mut series = term.clone();
    for (j, shift) in shifts(n, k).skip(1) {
        term.truncate(n + 1 - shift);
        divide(&mut term, j);
        for (total, count) in polled(&mut series[shift..]).zip(&term) {
            total.add_signed(count, j % 2 == 1);
        }
    }
    series
}

/// The partitions of `n` in a box: a coefficient of a Gaussian binomial, whose numerator is expanded
/// by the q-binomial theorem.
pub(super) fn in_box(n: usize, rows: usize, columns: usize) -> Integer {
    let short = rows.min(columns);
    let long = rows.max(columns).min(n);
    if short >= n {
        return partition_number(n);
    }
    let mut term = with_parts_up_to(n, short);
    let mut total = term[n].clone();
    for (j, shift) in shifts(n, long).skip(1).take(short) {
        term.truncate(n + 1 - shift);
        multiply(&mut term, short + 1 - j);
        divide(&mut term, j);
        total.add_signed(&term[n - shift], j % 2 == 1);
    }
    total
}

/// Answers many questions about the partitions of numbers up to `n`.
pub(super) struct ByLargestPart {
    /// Each `P/(q)_j`.
    terms: Vec<Vec<Integer>>,
}

impl ByLargestPart {
    pub fn up_to(n: usize) -> ByLargestPart {
        budget::reserve::<Integer>(n * n.isqrt());
        let mut terms = vec![all_partitions(n)];
        for (j, shift) in shifts(n, 1).skip(1) {
            let mut term = terms[j - 1][..=n - shift].to_vec();
            divide(&mut term, j);
            terms.push(term);
        }
        ByLargestPart { terms }
    }

    /// The partitions of `sum` with no part above `largest`.
    pub fn count(&self, sum: usize, largest: usize) -> Integer {
        if largest <= 1 {
            return usize::from(largest == 1 || sum == 0).into();
        }
        let mut total = Integer::ZERO;
        for (j, shift) in shifts(sum, largest) {
            total.add_signed(&self.terms[j][sum - shift], j % 2 == 1);
        }
        total
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counts_are_those_of_the_plain_product() {
        const N: usize = 70;
        let by_largest = ByLargestPart::up_to(N);
        for rows in 0..=N {
            for columns in [0, 1, 2, 5, 26, 40, N] {
                let mut gaussian = one(N);
                for row in 1..=rows {
                    multiply(&mut gaussian, columns + row);
                    divide(&mut gaussian, row);
                }
                for (n, count) in gaussian.iter().enumerate() {
                    assert_eq!(in_box(n, rows, columns), *count, "{n} {rows} {columns}");
                    assert!(
                        columns < N || by_largest.count(n, rows) == *count,
                        "{n} {rows}"
                    );
                }
            }
        }
    }
}
