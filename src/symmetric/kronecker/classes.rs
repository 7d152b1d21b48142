//! Kronecker products as sums over the cycle types, modulo primes.
//!
//! Going down a cycle type takes rim hooks off both factors, which leaves their characters. Coming
//! back up adds the hooks again, to the sum over all cycle types that begin alike.

use crate::algebra::modular::{Prime, Remainders};
use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, IntegerSum};
use crate::budget::{poll, threads};
use crate::combinat::Partition;
use crate::symmetric::Sum;
use crate::symmetric::step_table::StepTable;

/// Takes sums of degree `n`, whose shapes and those of their product have at most so many rows.
pub(super) fn multiply(factors: [&IntegerSum<Partition>; 2], n: usize, rows: usize) -> Sum {
    let table = StepTable::of_rim_hooks(n, rows);
    let shapes = &table.shapes[n];
    // A multiplicity is at most a dimension, whose square is at most `n!`.
    let norm =
        |sum: &IntegerSum<Partition>| sum.iter().map(|(_, count)| count.abs()).sum::<Integer>();
    let bits = (norm(factors[0]) * norm(factors[1])).bits() + factorial(n).bits().div_ceil(2);
    let primes = Prime::enough_for(bits);
    let images = threads::map(&primes, |&prime| {
        let mut pairs = vec![[0; 2]; shapes.len()];
        for (side, factor) in factors.into_iter().enumerate() {
            for (shape, count) in factor {
                let node = shapes.find(shape.parts()).expect("it is within the rows");
                pairs[node as usize][side] = prime.of_integer(count);
            }
        }
        let start = Cycles {
            cells_left: n,
            last: n,
            repeats: 0,
            weight: 1,
        };
        Classes::new(&table, prime).sum_after(start, &pairs)
    });
    let counts = Remainders::new(&primes).integers(&images);
    let shape = |node| Partition::from_decreasing(shapes.shape(node).to_vec());
    Sum::from_terms((0..).zip(counts).map(|(node, count)| (shape(node), count)))
}

/// The first cycles of a cycle type.
#[derive(Clone, Copy)]
struct Cycles {
    cells_left: usize,
    last: usize,
    /// How many have the length of the last.
    repeats: usize,
    /// One over the size of their centraliser.
    weight: u64,
}

struct Classes<'a> {
    table: &'a StepTable,
    prime: Prime,
    /// Of each number up to `n`, from 1.
    inverses: Vec<u64>,
    inverse_factorials: Vec<u64>,
    /// By size and shape.
    dimensions: Vec<Vec<u64>>,
}

impl<'a> Classes<'a> {
    fn new(table: &'a StepTable, prime: Prime) -> Self {
        let mut classes = Classes {
            table,
            prime,
            inverses: Vec::new(),
            inverse_factorials: vec![1],
            dimensions: vec![vec![1]],
        };
        for size in 1..table.shapes.len() {
            let inverse = prime.inverse(size as u64);
            classes.inverses.push(inverse);
            let inverse_factorial = prime.multiply(classes.inverse_factorials[size - 1], inverse);
            classes.inverse_factorials.push(inverse_factorial);
            let mut dimensions = vec![0; table.shapes[size].len()];
            classes.add_hooks(&classes.dimensions[size - 1], size, 1, &mut dimensions);
            classes.dimensions.push(dimensions);
        }
        classes
    }

    #[inline]
    fn add(&self, sum: &mut u64, term: u64, negative: bool) {
        let signed = std::hint::select_unpredictable(negative, self.prime.negate(term), term);
        *sum = self.prime.add(*sum, signed);
    }

    fn add_hooks(&self, lower: &[u64], size: usize, cells: usize, sum: &mut [u64]) {
        for edge in self.table.edges(size, cells) {
            self.add(
                &mut sum[edge.upper as usize],
                lower[edge.lower as usize],
                edge.negative,
            );
        }
    }

    /// The sum over the cycle types that begin so, of their weights and both characters times the
    /// power sums of their other cycles. `pairs` is what is left of the two factors.
    fn sum_after(&self, cycles: Cycles, pairs: &[[u64; 2]]) -> Vec<u64> {
        poll();
        let prime = self.prime;
        let size = cycles.cells_left;
        // The type whose other points are fixed.
        let dimensions = &self.dimensions[size];
        let character = |side: usize| prime.dot(dimensions, pairs.iter().map(|pair| &pair[side]));
        let factors = [character(0), character(1), self.inverse_factorials[size]];
        let share = factors
            .into_iter()
            .fold(cycles.weight, |a, b| prime.multiply(a, b));
        let share = prime.prepared(share);
        let mut sum: Vec<u64> = dimensions
            .iter()
            .map(|&each| prime.times(each, share))
            .collect();

        for length in 2..=cycles.last.min(size) {
            let mut rest = vec![[0; 2]; self.table.shapes[size - length].len()];
            for edge in self.table.edges(size, length) {
                let upper = pairs[edge.upper as usize];
                for (sum, term) in rest[edge.lower as usize].iter_mut().zip(upper) {
                    self.add(sum, term, edge.negative);
                }
            }
            if (0..2).any(|side| rest.iter().all(|pair| pair[side] == 0)) {
                continue;
            }
            let repeats = if length == cycles.last {
                cycles.repeats + 1
            } else {
                1
            };
            let longer = Cycles {
                cells_left: size - length,
                last: length,
                repeats,
                weight: prime.multiply(cycles.weight, self.inverses[length * repeats - 1]),
            };
            self.add_hooks(&self.sum_after(longer, &rest), size, length, &mut sum);
        }
        sum
    }
}
