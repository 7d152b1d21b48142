//! The subsets whose weights add up to nearly a multiple of a modulus, for one set of weights after
//! another.
//!
//! A lattice holds a short vector for every such subset: its zeros and ones, and then what is left
//! of each sum. After each new set of weights the lattice is reduced, by the method of Lenstra,
//! Lenstra and Lovász. A last vector that is further from the span of the others than any subset's
//! is long, is in no subset's vector, and is dropped. Floating point only guides the reduction:
//! whether a vector may be dropped is decided exactly.

use std::collections::BTreeMap;

use crate::algebra::Integer;
use crate::algebra::bits::width_of;
use crate::algebra::modular::{Prime, Remainders, determinant};
use crate::budget::{poll, polled};

pub(super) struct Knapsack {
    items: usize,
    /// What stands for 1 in the first `items` places, which balances them with the rounding errors.
    unit: i64,
    basis: Vec<Vec<i64>>,
    /// No subset's vector has a larger squared length.
    longest: i128,
}

fn dot(a: &[i64], b: &[i64]) -> i128 {
    // Entries are kept below 2^52, so that this cannot wrap.
    a.iter().zip(b).fold(0i128, |sum, (&a, &b)| {
        sum.wrapping_add(i128::from(a).wrapping_mul(b.into()))
    })
}

impl Knapsack {
    /// This many leading bits of each weight are used.
    pub const BITS: usize = 40;

    pub fn new(items: usize) -> Knapsack {
        let unit = items as i64 / 4 + 1;
        let row = |item| {
            (0..items)
                .map(|at| if at == item { unit } else { 0 })
                .collect()
        };
        Knapsack {
            items,
            unit,
            basis: polled(0..items).map(row).collect(),
            longest: items as i128 * i128::from(unit).pow(2),
        }
    }

    pub fn rank(&self) -> usize {
        self.basis.len()
    }

    /// Takes weights from 0 to the modulus. Each wanted subset's sum is within `modulus / 2^BITS`
    /// of a multiple. Returns whether that was news.
    pub fn require_small(&mut self, weights: &[Integer], modulus: &Integer) -> bool {
        let whole = 1i64 << Self::BITS;
        let rounded =
            |weight: &Integer| (weight * &(2 * whole).into() + modulus) / (modulus + modulus);
        let weights: Vec<_> = weights
            .iter()
            .map(|weight| rounded(weight).to_i64().unwrap_or(0))
            .collect();
        let sum_for = |row: &Vec<i64>| {
            let sum = dot(row, &weights) / i128::from(self.unit);
            ((sum + i128::from(whole / 2)).rem_euclid(whole.into()) as i64) - whole / 2
        };
        let sums: Vec<_> = self.basis.iter().map(sum_for).collect();
        if sums
            .iter()
            .all(|&sum| i128::from(sum).pow(2) <= 16 * self.longest)
        {
            return false;
        }
        self.longest += (self.items as i128 / 2 + 2).pow(2);
        let mut multiple = vec![0; self.basis[0].len()];
        multiple.push(whole);
        for (row, sum) in self.basis.iter_mut().zip(sums) {
            row.push(sum);
        }
        self.basis.insert(0, multiple);
        if reduce(&mut self.basis).is_some_and(|last| last > self.longest as f64) {
            self.drop_long_vectors();
        }
        true
    }

    /// The squared distance of a vector from the span of those before it is a quotient of two
    /// leading minors of the Gram matrix.
    fn drop_long_vectors(&mut self) {
        let size = self.basis.len();
        let gram: Vec<_> = itertools::iproduct!(&self.basis, &self.basis)
            .map(|(a, b)| dot(a, b))
            .collect();
        let bits: usize = (0..size)
            .map(|at| Integer::from(gram[at * size + at]).bits())
            .sum();
        let minors_modulo = |prime: Prime| {
            let matrix: Vec<_> = gram.iter().map(|&entry| prime.of_double(entry)).collect();
            Some((prime, determinant::leading_minors(prime, &matrix, size)?))
        };
        let wanted = (bits + width_of(size) + 2).div_ceil(Prime::BITS);
        let (primes, images): (Vec<_>, Vec<_>) = (0..)
            .map(Prime::nth)
            .filter_map(minors_modulo)
            .take(wanted)
            .unzip();
        let minors = Remainders::new(&primes).integers(&images);
        let longest = Integer::from(self.longest);
        let needed = (1..size).rfind(|&at| minors[at] <= &minors[at - 1] * &longest);
        self.basis.truncate(needed.unwrap_or(0) + 1);
    }

    /// The items that no vector tells apart, if they are no more classes than there are vectors.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        for item in 0..self.items {
            classes
                .entry(self.basis.iter().map(|row| row[item]).collect())
                .or_default()
                .push(item);
        }
        (classes.len() <= self.rank()).then(|| itertools::sorted(classes.into_values()).collect())
    }
}

/// A vector's Gram-Schmidt data, against as many earlier vectors as it is up to date for.
#[derive(Default)]
struct Projections {
    products: Vec<f64>,
    coefficients: Vec<f64>,
    /// Its squared distance from their span.
    height: f64,
}

/// Reduces independent vectors, as in Nguyen and Stehlé's variant, and returns about the last one's
/// height. If rounding leads it astray it gives up, and they are still a basis.
fn reduce(basis: &mut [Vec<i64>]) -> Option<f64> {
    const LOVASZ: f64 = 0.9;
    let mut data: Vec<_> = basis.iter().map(|_| Projections::default()).collect();
    let mut at = 0;
    for _ in polled(0..2000 * basis.len().pow(2)) {
        if at == basis.len() {
            return Some(data[at - 1].height);
        }
        let (earlier, rest) = data.split_at_mut(at);
        let own = &mut rest[0];
        shorten(basis, earlier, own)?;
        let along = |index: usize| own.coefficients[index] * own.products[index];
        own.height = dot(&basis[at], &basis[at]) as f64 - (0..at).map(along).sum::<f64>();
        if at == 0
            || own.height + own.coefficients[at - 1] * own.products[at - 1]
                >= LOVASZ * earlier[at - 1].height
        {
            at += 1;
            continue;
        }
        at -= 1;
        basis.swap(at, at + 1);
        data.swap(at, at + 1);
        for later in &mut data[at..] {
            later.products.truncate(at);
            later.coefficients.truncate(at);
        }
    }
    None
}

/// Takes multiples of the earlier vectors off the next one, until none is worth taking.
fn shorten(basis: &mut [Vec<i64>], earlier: &[Projections], own: &mut Projections) -> Option<()> {
    const MOST_ROUNDS: usize = 30;
    let (others, rest) = basis.split_at_mut(earlier.len());
    let vector = &mut rest[0];
    for _ in 0..MOST_ROUNDS {
        poll();
        for (other, data) in others.iter().zip(earlier).skip(own.products.len()) {
            let explained: f64 = data
                .coefficients
                .iter()
                .zip(&own.products)
                .map(|(a, b)| a * b)
                .sum();
            let product = *own.products.push_mut(dot(vector, other) as f64 - explained);
            own.coefficients.push(product / data.height);
        }
        if own
            .coefficients
            .iter()
            .all(|coefficient| coefficient.abs() <= 0.51)
        {
            return Some(());
        }
        let mut shorter: Vec<i128> = vector.iter().map(|&entry| entry.into()).collect();
        for (other, data) in others.iter().zip(earlier).rev() {
            let multiple = own.coefficients.pop()?.round().clamp(-1e15, 1e15);
            if multiple == 0.0 {
                continue;
            }
            for (entry, &part) in shorter.iter_mut().zip(other) {
                *entry -= i128::from(multiple as i64).wrapping_mul(part.into());
            }
            for (coefficient, part) in own.coefficients.iter_mut().zip(&data.coefficients) {
                *coefficient -= multiple * part;
            }
        }
        own.products.clear();
        shorter
            .iter()
            .all(|entry| entry.abs() < 1 << 52)
            .then_some(())?;
        *vector = shorter.into_iter().map(|entry| entry as i64).collect();
    }
    None
}
