//! Jack's `J` in monomials, from the Laplace-Beltrami operator.
//!
//! The coefficient of `m[λ]` is a sum of those of the partitions that come from `λ` by moving cells
//! from one row to a longer one, divided by a linear polynomial. By the theorem of Knop and Sahi it
//! has no negative term, and at `a = 1` it is at most `n!`. That bounds the number of words in
//! every integer here.

use super::Form;
use super::dominance::dominated_by;
use super::hooks::Deformation;
use crate::algebra::bits::{Bits, width_of, with_bits};
use crate::algebra::number::words;
use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, Polynomial, Scalar, Variable};
use crate::budget::{self, Map, poll, polled, threads};
use crate::combinat::Partition;
use crate::symmetric::Sum;

/// `n(λ')` and `n(λ)`. The operator's eigenvalue is `a` times the first, less the second.
fn eigenvalue(parts: &[usize]) -> [usize; 2] {
    let pairs_in_rows = parts.iter().map(|part| part * (part - 1) / 2).sum();
    let depth = parts.iter().enumerate().map(|(row, part)| row * part).sum();
    [pairs_in_rows, depth]
}

/// The partitions whose coefficients are known, by keys that hold how often each part occurs. A
/// move is then a few additions.
struct Known<'a, K> {
    fields: &'a Multiplicities,
    numbers: Map<K, usize>,
}

/// Where a key counts each part, from 0 to the greatest.
struct Multiplicities {
    shifts: Vec<usize>,
    bits: usize,
}

impl Multiplicities {
    fn under(top: &Partition) -> Multiplicities {
        let mut shifts = budget::filled(0, top.part(0) + 1);
        let mut bits = 0;
        let size = top.size();
        for (part, shift) in shifts.iter_mut().enumerate().skip(1) {
            *shift = bits;
            bits += width_of(size / part);
        }
        Multiplicities { shifts, bits }
    }

    /// That of one part, which counts nothing if it is 0.
    #[inline]
    fn key_of<K: Bits>(&self, part: usize) -> K {
        K::single(self.bits, self.shifts[part], part.min(1))
    }

    fn key<K: Bits>(&self, parts: &[usize]) -> K {
        let add = |key: K, &part: &usize| key.plus(&self.key_of(part));
        parts.iter().fold(K::zero(self.bits), add)
    }
}

impl<K: Bits> Known<'_, K> {
    fn push(&mut self, parts: &[usize]) {
        self.numbers
            .insert(self.fields.key(parts), self.numbers.len());
    }

    /// Shows the number of each that a move leads to, with the move's weight.
    fn moves(&self, parts: &[usize], mut found: impl FnMut(usize, u64)) {
        let fields = self.fields;
        let key: K = fields.key(parts);
        let runs: Vec<&[usize]> = parts.chunk_by(|a, b| a == b).collect();
        for (at, upper) in runs.iter().enumerate() {
            for lower in &runs[at..] {
                let [long, short] = [upper[0], lower[0]];
                let pairs = if long == short {
                    upper.len() * (upper.len() - 1) / 2
                } else {
                    upper.len() * lower.len()
                };
                if pairs == 0 {
                    continue;
                }
                let others = key.minus(&fields.key(&[long, short]));
                for cells in 1..=short.min(fields.shifts.len() - 1 - long) {
                    let moved = others.plus(&fields.key(&[long + cells, short - cells]));
                    // Moving more cells leads only higher.
                    let Some(&number) = self.numbers.get(&moved) else {
                        break;
                    };
                    found(number, (pairs * (long - short + 2 * cells)) as u64);
                }
            }
        }
    }
}

/// Divides by `slope*a + constant`, from the constant term up. Each coefficient is `width` words,
/// whose carries have not been passed on.
fn divide(sums: &[u128], width: usize, [slope, constant]: [u64; 2]) -> Vec<u64> {
    let mut quotient = vec![0; sums.len() - width];
    for start in (0..quotient.len()).step_by(width) {
        poll();
        let mut carry = 0i128;
        for at in start..start + width {
            let lower = at.checked_sub(width).map_or(0, |lower| quotient[lower]);
            carry += sums[at] as i128 - i128::from(slope) * i128::from(lower);
            quotient[at] = carry as u64;
            carry >>= 64;
        }
        let mut rest = 0u128;
        for word in quotient[start..start + width].iter_mut().rev() {
            let dividend = rest << 64 | u128::from(*word);
            *word = (dividend / u128::from(constant)) as u64;
            rest = dividend - u128::from(*word) * u128::from(constant);
        }
    }
    quotient
}

fn polynomial(coefficients: &[u64], width: usize) -> Scalar {
    let double = |words: &[u64]| {
        let wide = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
        i128::try_from(wide(1) << 64 | wide(0))
            .ok()
            .filter(|_| words.iter().skip(2).all(|&word| word == 0))
    };
    let each = || coefficients.chunks_exact(width);
    match each().map(double).collect::<Option<Vec<_>>>() {
        Some(doubles) => Polynomial::from_doubles(Variable::A, &doubles, Integer::ONE),
        None => {
            let integer = |words: &[u64]| num_bigint::BigInt::from(words::to_big(words)).into();
            Polynomial::from_dense(Variable::A, each().map(integer).collect())
        }
    }
    .into()
}

/// The terms with at most so many rows.
pub(super) fn in_monomials(top: &Partition, rows: usize) -> Sum {
    if top.len() > rows {
        return Sum::default();
    }
    let fields = Multiplicities::under(top);
    with_bits!(fields.bits, Key => solve::<Key>(top, rows, &fields))
}

fn solve<K: Bits>(top: &Partition, rows: usize, fields: &Multiplicities) -> Sum {
    let n = top.size();
    // A sum is a coefficient times a number below `n^2`.
    let width = (factorial(n) * Integer::from(n * n + 1))
        .bits()
        .div_ceil(64);
    let hooks = Deformation::Jack.ratio(top, Form::J, Form::P);
    let hooks = hooks.numerator().to_polynomial().to_dense();
    let mut coefficients: Vec<Vec<u64>> = vec![
        hooks
            .iter()
            .flat_map(|hook| words::twos_complement(hook, width))
            .collect(),
    ];
    let below = dominated_by(std::slice::from_ref(top), rows);
    let mut known = Known::<K> {
        fields,
        numbers: Map::default(),
    };
    known.push(top.parts());
    let [top_pairs, top_depth] = eigenvalue(top.parts());
    let mut sums: Vec<u128> = Vec::new();
    for shape in polled(&below[1..]) {
        sums.clear();
        known.moves(shape.parts(), |number, weight| {
            let higher = &coefficients[number];
            sums.resize(sums.len().max(higher.len()), 0);
            for (sum, &word) in sums.iter_mut().zip(higher) {
                *sum += u128::from(word) * u128::from(weight);
            }
        });
        let [pairs, depth] = eigenvalue(shape.parts());
        coefficients.push(divide(
            &sums,
            width,
            [top_pairs - pairs, depth - top_depth].map(|number| number as u64),
        ));
        known.push(shape.parts());
    }
    let is_large = below.len() > 3000;
    let scalars = threads::map_in_runs(is_large, &coefficients, |words| polynomial(words, width));
    Sum::from_terms(below.into_iter().zip(scalars))
}
