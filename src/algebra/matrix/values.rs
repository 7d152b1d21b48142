//! The determinant of polynomials in few variables, from its values.
//!
//! The degrees of the rows and columns bound a box for the answer, and Kronecker's substitution
//! leaves one variable. Modulo each prime, the determinant is taken at as many roots of unity as
//! the box has slots, a block of them at a time. On the unit circle no entry is larger than the sum
//! of the sizes of its coefficients, so Hadamard's bound on those sums bounds every coefficient of
//! the answer.

use super::integer::hadamard_bits;
use crate::algebra::modular::{Prime, Transform, determinant};
use crate::algebra::polynomial::dense::from_residues;
use crate::algebra::polynomial::grid::{Grid, Side};
use crate::algebra::polynomial::table::variables_of;
use crate::algebra::{Integer, Polynomial, Scalar};
use crate::budget::{self, polled, threads};

/// The values of all entries at this many points are held at once.
const BLOCK: usize = 256;

pub(super) struct Evaluation {
    size: usize,
    /// Row by row.
    entries: Vec<Polynomial>,
    grid: Grid,
    primes: usize,
}

impl Evaluation {
    /// Takes polynomials with integer coefficients. `None` if the box is out of reach.
    pub fn new(rows: &[Vec<Scalar>]) -> Option<Evaluation> {
        let size = rows.len();
        let entries: Vec<_> = polled(rows.iter().flatten())
            .map(|entry| entry.to_polynomial().into_owned())
            .collect();
        let mut sides = Vec::new();
        let mut slots = 1usize;
        for variable in variables_of(&entries) {
            let degrees: Vec<_> = polled(&entries)
                .map(|entry| Some(Side::of(entry, variable)?.high))
                .collect::<Option<_>>()?;
            let by_rows: u64 = degrees
                .chunks(size)
                .filter_map(|row| row.iter().max())
                .sum();
            let by_columns: u64 = (0..size)
                .filter_map(|column| degrees[column..].iter().step_by(size).max())
                .sum();
            let side = sides.push_mut(Side {
                variable,
                low: 0,
                high: by_rows.min(by_columns),
            });
            slots = slots.checked_mul(side.len())?;
        }
        let grid = Grid::new(sides)?;
        let sizes: Vec<Integer> = entries
            .iter()
            .map(|entry| entry.numerators().iter().map(|number| number.abs()).sum())
            .collect();
        let primes = (hadamard_bits(&sizes, size) + 2).div_ceil(Prime::BITS);
        budget::has_room::<u64>(slots.saturating_mul(primes + 8)).then_some(Evaluation {
            size,
            entries,
            grid,
            primes,
        })
    }

    pub fn slots(&self) -> f64 {
        self.grid.len as f64
    }

    /// Roughly, in nanoseconds.
    pub fn cost(&self) -> f64 {
        let size = self.size as f64;
        self.primes as f64 * (self.slots() + 20.0) * (size.powi(3) + 12.0 * size.powi(2) + 150.0)
    }

    pub fn determinant(&self) -> Polynomial {
        let slots: Vec<_> = self
            .entries
            .iter()
            .map(|entry| self.grid.slots(entry, &self.grid.sides))
            .collect();
        let primes: Vec<_> = (0..self.primes).map(Prime::nth).collect();
        let is_large = self.cost() > 1e6;
        let images = threads::map_if(is_large, &primes, |&prime| {
            self.image(prime, &slots, is_large)
        });
        from_residues(&self.grid, &primes, &images, Integer::ONE)
    }

    fn image(&self, prime: Prime, slots: &[Vec<u32>], is_large: bool) -> Vec<u64> {
        let len = self.grid.len;
        let transform = Transform::new(prime, len.next_power_of_two());
        let residues: Vec<_> = self
            .entries
            .iter()
            .map(|entry| entry.numerators().residues(prime))
            .collect();
        let width = BLOCK.min(len.next_power_of_two());
        let blocks: Vec<_> = (0..len.div_ceil(width)).collect();
        let in_block = |&block: &usize| {
            let wanted = width.min(len - block * width);
            let constant = transform.constant_of(block);
            let mut values = budget::filled(0, width * self.entries.len());
            for ((remainder, slots), residues) in values.chunks_mut(width).zip(slots).zip(&residues)
            {
                for (&slot, &residue) in slots.iter().zip(residues) {
                    let turns = slot as usize / width;
                    let sum = &mut remainder[slot as usize % width];
                    *sum = prime.add(
                        *sum,
                        if turns == 0 {
                            residue
                        } else {
                            prime.multiply(residue, prime.pow(constant, turns as u64))
                        },
                    );
                }
                transform.forward(remainder, block, wanted);
            }
            self.determinants(prime, &values, width, wanted)
        };
        let mut values = threads::map_if(is_large, &blocks, in_block).concat();
        transform.backward(&mut values, len);
        values
    }

    /// Each entry has `width` places, of which the first `wanted` are its values.
    fn determinants(&self, prime: Prime, values: &[u64], width: usize, wanted: usize) -> Vec<u64> {
        let mut matrix = Vec::new();
        let at_point = |point: usize| {
            matrix.clear();
            matrix.extend(values.chunks_exact(width).map(|entry| entry[point]));
            determinant::as_quotient(prime, &mut matrix, self.size)
        };
        let (mut numerators, denominators): (Vec<_>, Vec<_>) =
            polled(0..wanted).map(at_point).unzip();
        prime
            .divide_all(&mut numerators, &denominators)
            .expect("no pivot is 0");
        numerators
    }
}
