//! The exponents of a polynomial as a plain table, for evaluating it modulo primes.

use super::{Layout, Packed, Polynomial, Variable};
use crate::algebra::modular::Prime;
use crate::algebra::modular::interpolate::{Exponents, Path};
use crate::algebra::{Integer, sort_falling};
use crate::budget::{self, Stop, poll, polled};

pub(crate) struct Table<'a> {
    pub polynomial: &'a Polynomial,
    /// For each variable, its exponent in each term.
    pub columns: Vec<Vec<u32>>,
    pub degrees: Vec<u32>,
}

impl<'a> Table<'a> {
    /// `None` if an exponent is too large for any dense method. The variables include all that
    /// occur.
    pub fn try_new(polynomial: &'a Polynomial, variables: &[Variable]) -> Option<Self> {
        budget::reserve::<u32>(polynomial.len().saturating_mul(variables.len()));
        let keys = || polynomial.keys.chunks_exact(polynomial.layout.words);
        let mut columns = Vec::new();
        for &variable in polled(variables) {
            columns.push(match polynomial.layout.field_of(variable) {
                None => vec![0; polynomial.len()],
                Some(field) if field.width < 32 => {
                    keys().map(|key| field.read_word(key) as u32).collect()
                }
                Some(field) => {
                    let exponent =
                        |key| Some(i32::try_from(field.read(key).to_i64()?).ok()? as u32);
                    keys().map(exponent).collect::<Option<_>>()?
                }
            });
        }
        let degrees = columns
            .iter()
            .map(|column: &Vec<u32>| column.iter().copied().max().unwrap_or(0))
            .collect();
        Some(Table {
            polynomial,
            columns,
            degrees,
        })
    }

    /// For a method that needs room for every exponent up to the degree.
    pub fn new(polynomial: &'a Polynomial, variables: &[Variable]) -> Self {
        Table::try_new(polynomial, variables).unwrap_or_else(|| budget::stop(Stop::Memory))
    }

    /// The numerators of the coefficients.
    pub fn residues(&self, prime: Prime) -> Vec<u64> {
        self.polynomial.numerators.residues(prime)
    }

    /// Multiplies each value by its term's monomial at the point.
    pub fn times_monomials(&self, prime: Prime, mut values: Vec<u64>, point: &[u64]) -> Vec<u64> {
        for ((column, &degree), &base) in polled(&self.columns).zip(&self.degrees).zip(point) {
            if base == 1 || degree == 0 {
                continue;
            }
            if degree as usize / 32 > values.len() {
                for (value, &exponent) in polled(&mut values).zip(column) {
                    *value = prime.multiply(*value, prime.pow(base, exponent.into()));
                }
                continue;
            }
            let powers = prepared_powers(prime, base, degree as usize + 1);
            for (value, &exponent) in values.iter_mut().zip(column) {
                *value = prime.times(*value, powers[exponent as usize]);
            }
        }
        values
    }

    /// For each term, the row into which `Sweep` adds it.
    pub fn sweep(
        &self,
        prime: Prime,
        residues: Vec<u64>,
        path: &Path,
        rows: &'a [u32],
        len: usize,
    ) -> Sweep<'a> {
        let ones = vec![prime.prepared(1); residues.len()];
        Sweep {
            prime,
            ratios: self.times_monomials(prime, ones, &path.ratio),
            values: self.times_monomials(prime, residues, &path.start),
            rows,
            len,
        }
    }
}

pub(super) fn prepared_powers(prime: Prime, base: u64, count: usize) -> Vec<u64> {
    budget::reserve::<u64>(count);
    let base = prime.prepared(base);
    std::iter::successors(Some(prime.prepared(1)), |&power| {
        Some(prime.times(power, base))
    })
    .take(count)
    .collect()
}

/// Adds up the values of terms by their rows.
pub(crate) fn sum_by_rows(prime: Prime, values: &[u64], rows: &[u32], len: usize) -> Vec<u64> {
    let mut sums = budget::filled(0u128, len);
    for (&value, &row) in values.iter().zip(rows) {
        sums[row as usize] = sums[row as usize].wrapping_add(value.into());
    }
    sums.into_iter().map(|sum| prime.reduce(sum)).collect()
}

/// A polynomial along a path, at one multiplication for each term and point.
pub(crate) struct Sweep<'a> {
    pub prime: Prime,
    pub values: Vec<u64>,
    /// Prepared.
    pub ratios: Vec<u64>,
    pub rows: &'a [u32],
    pub len: usize,
}

impl Sweep<'_> {
    /// The sum of each row at the next point.
    pub fn next_sums(&mut self) -> Vec<u64> {
        poll();
        let prime = self.prime;
        let sums = sum_by_rows(prime, &self.values, self.rows, self.len);
        for (value, &ratio) in self.values.iter_mut().zip(&self.ratios) {
            *value = prime.times_lazily(*value, ratio);
        }
        sums
    }
}

impl Polynomial {
    /// Takes different monomials, in any order.
    pub(super) fn from_exponents(
        variables: &[Variable],
        monomials: &[Exponents],
        coefficients: Vec<Integer>,
    ) -> Polynomial {
        let bound = |variable: usize| {
            monomials
                .iter()
                .map(|exponents| u64::from(exponents[variable]))
                .max()
                .unwrap_or(0)
        };
        let occurring: Vec<_> = (0..variables.len())
            .filter(|&variable| bound(variable) > 0)
            .collect();
        let degree: Option<u64> = monomials
            .iter()
            .map(|exponents| exponents.iter().map(|&exponent| u64::from(exponent)).sum())
            .max();
        let bounds = occurring
            .iter()
            .map(|&variable| (variables[variable], bound(variable).into()));
        let layout = Layout::new(degree.unwrap_or(0).into(), bounds);
        let mut keys = Vec::new();
        let mut words = Vec::new();
        for exponents in polled(monomials) {
            words.clear();
            words.extend(
                occurring
                    .iter()
                    .map(|&variable| u64::from(exponents[variable])),
            );
            layout.pack_words(&words, &mut keys);
        }
        let mut keyed: Vec<_> = keys.chunks_exact(layout.words).zip(coefficients).collect();
        sort_falling(&mut keyed);
        let mut terms = Packed::default();
        for (key, coefficient) in keyed
            .into_iter()
            .filter(|(_, coefficient)| !coefficient.is_zero())
        {
            terms.keys.extend_from_slice(key);
            terms.numerators.push(coefficient);
        }
        Polynomial::from_packed(layout, terms, Integer::ONE).tightened()
    }
}

/// The variables that occur in any of them, in order.
pub(crate) fn variables_of<'a>(
    polynomials: impl IntoIterator<Item = &'a Polynomial>,
) -> Vec<Variable> {
    let mut variables: Vec<_> = polled(polynomials)
        .flat_map(Polynomial::variables)
        .collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}
