//! Running a circuit on a grid of points modulo primes, and interpolating. Values are prepared
//! factors throughout: see [`Prime::prepared`].

use super::{Bounds, Circuit, Operation, Register};
use crate::algebra::modular::{Chance, Prime, Remainders};
use crate::algebra::{Integer, Row};
use crate::budget::{self, poll, polled, threads};

/// So many points go through each operation together.
const LANES: usize = 4;
type Lanes = [u64; LANES];

/// One prime serves if the coefficients have fewer possible values than it has residues.
pub(super) fn primes(bounds: &Bounds) -> Vec<Prime> {
    let first = Prime::nth(0);
    let span = &bounds.coefficient * &Integer::from(1 + i32::from(bounds.may_be_negative));
    if span < first.p.into() {
        return vec![first];
    }
    Prime::enough_for(bounds.coefficient.bits())
}

pub(super) fn solve(circuit: &Circuit, outputs: &[Register], bounds: &Bounds) -> Vec<Row> {
    let primes = primes(bounds);
    let [rows, columns] = bounds.degrees.map(|degree| degree + 1);
    budget::reserve::<u64>((rows * columns).saturating_mul(outputs.len() * (primes.len() + 1)));
    let mut chance = Chance::new();
    let mut images: Vec<Vec<Vec<u64>>> = vec![Vec::new(); outputs.len()];
    for &prime in &primes {
        // A point where a divisor vanishes is rare, and then others are drawn.
        let residues = loop {
            let axes = [rows, columns].map(|count| chance.point(prime, count));
            if let Some(residues) = (Grid {
                circuit,
                prime,
                axes,
            })
            .coefficients(outputs)
            {
                break residues;
            }
        };
        for (image, residues) in images.iter_mut().zip(residues) {
            image.push(residues);
        }
    }
    let [prime] = primes[..] else {
        let remainders = Remainders::new(&primes);
        return threads::map(&images, |image| {
            Row::of_integers(remainders.integers(image))
        });
    };
    let highest = if bounds.may_be_negative {
        prime.p / 2
    } else {
        prime.p
    };
    let lift = |residue: u64| residue as i64 - if residue > highest { prime.p as i64 } else { 0 };
    let row = |image: Vec<Vec<u64>>| Row::of_words(image.into_iter().flatten().map(lift).collect());
    images.into_iter().map(row).collect()
}

struct Grid<'a> {
    circuit: &'a Circuit,
    prime: Prime,
    /// The values of `q` and of `t`.
    axes: [Vec<u64>; 2],
}

impl Grid<'_> {
    /// For each output, the residues of its coefficients.
    fn coefficients(&self, outputs: &[Register]) -> Option<Vec<Vec<u64>>> {
        let [qs, ts] = &self.axes;
        let points: Vec<[u64; 2]> = itertools::iproduct!(qs, ts)
            .map(|(&q, &t)| [q, t])
            .collect();
        let is_large = points
            .len()
            .saturating_mul(self.circuit.products.len() + outputs.len() * (qs.len() + ts.len()))
            > 400_000;
        let run_len = points
            .len()
            .div_ceil(if is_large { 8 } else { 1 })
            .next_multiple_of(LANES);
        let runs: Vec<_> = points.chunks(run_len).collect();
        let values = threads::map_if(is_large, &runs, |run| self.values(run, outputs));
        let values: Vec<Vec<Vec<u64>>> = values.into_iter().collect::<Option<_>>()?;
        // Each product with a matrix sheds a word, and the values have only one to shed.
        let by_q = inverse_vandermonde(self.prime, qs, 1)?;
        let by_t = inverse_vandermonde(self.prime, ts, self.prime.prepared(1))?;
        let numbers: Vec<usize> = (0..outputs.len()).collect();
        Some(threads::map_in_runs(is_large, &numbers, |&output| {
            let table: Vec<u64> = values
                .iter()
                .flat_map(|run| &run[output])
                .copied()
                .collect();
            let table = transposed_product(self.prime, &by_t, &table);
            transposed_product(self.prime, &by_q, &table)
        }))
    }

    /// For each output, its values at the points, unless a divisor vanishes.
    fn values(&self, points: &[[u64; 2]], outputs: &[Register]) -> Option<Vec<Vec<u64>>> {
        let circuit = self.circuit;
        let mut early = Vec::new();
        let mut inverses = Vec::new();
        let mut late = Vec::new();
        let mut highest = [0, 0];
        for (at, operation) in circuit.operations.iter().enumerate() {
            match operation {
                Operation::Inverse(divisor) => inverses.push([at, divisor.index()]),
                Operation::Monomial([q, t]) => {
                    highest = [highest[0].max(*q), highest[1].max(*t)];
                    early.push(at);
                }
                _ if circuit.is_late[at] => late.push(at),
                _ => early.push(at),
            }
        }
        let mut machine = Machine {
            circuit,
            prime: self.prime,
            registers: budget::filled([0; LANES], circuit.operations.len()),
            powers: highest.map(|highest| vec![[self.prime.prepared(1); LANES]; highest + 1]),
        };
        let mut values = vec![Vec::new(); outputs.len()];
        for points in points.chunks(LANES) {
            machine.go_to(points);
            machine.run(&early);
            machine.invert(&inverses)?;
            machine.run(&late);
            for (values, output) in values.iter_mut().zip(outputs) {
                values.extend(&machine.registers[output.index()][..points.len()]);
            }
        }
        Some(values)
    }
}

struct Machine<'a> {
    circuit: &'a Circuit,
    prime: Prime,
    registers: Vec<Lanes>,
    /// Of `q` and of `t`.
    powers: [Vec<Lanes>; 2],
}

#[inline(always)]
fn times(prime: Prime, a: &Lanes, b: &Lanes) -> Lanes {
    std::array::from_fn(|lane| prime.times(a[lane], b[lane]))
}

impl Machine<'_> {
    /// Spare lanes repeat a point.
    fn go_to(&mut self, points: &[[u64; 2]]) {
        for (side, powers) in self.powers.iter_mut().enumerate() {
            let base =
                std::array::from_fn(|lane| self.prime.prepared(points[lane % points.len()][side]));
            for exponent in 1..powers.len() {
                powers[exponent] = times(self.prime, &powers[exponent - 1], &base);
            }
        }
    }

    fn run(&mut self, operations: &[usize]) {
        let prime = self.prime;
        let registers = &mut self.registers[..];
        for &at in operations {
            poll();
            registers[at] = match &self.circuit.operations[at] {
                Operation::Monomial([q, t]) => {
                    times(prime, &self.powers[0][*q], &self.powers[1][*t])
                }
                Operation::Difference(a, b) => std::array::from_fn(|lane| {
                    prime.subtract(registers[a.index()][lane], registers[b.index()][lane])
                }),
                Operation::Dot(range) => {
                    dot(prime, registers, &self.circuit.products[range.clone()])
                }
                Operation::Inverse(_) => unreachable!("inverses are found together"),
            };
        }
    }

    /// Takes pairs of a register and its divisor, and inverts only the product of all.
    fn invert(&mut self, inverses: &[[usize; 2]]) -> Option<()> {
        let prime = self.prime;
        let mut product = [prime.prepared(1); LANES];
        for &[at, divisor] in inverses {
            self.registers[at] = product;
            product = times(prime, &product, &self.registers[divisor]);
        }
        let mut inverse = [prime.prepared(prime.prepared(1)); LANES];
        prime.divide_all(&mut inverse, &product)?;
        for &[at, divisor] in inverses.iter().rev() {
            self.registers[at] = times(prime, &self.registers[at], &inverse);
            inverse = times(prime, &inverse, &self.registers[divisor]);
        }
        Some(())
    }
}

/// As [`Prime::shed_dot`], in each lane.
#[inline(always)]
fn dot(prime: Prime, registers: &[Lanes], products: &[[Register; 2]]) -> Lanes {
    let mut total = [0; LANES];
    for run in products.chunks(16) {
        let mut sums = [0u128; LANES];
        for [a, b] in run {
            let pairs = registers[a.index()].iter().zip(&registers[b.index()]);
            for (sum, (&a, &b)) in sums.iter_mut().zip(pairs) {
                *sum = sum.wrapping_add(u128::from(a).wrapping_mul(b.into()));
            }
        }
        for (total, sum) in total.iter_mut().zip(sums) {
            *total = prime.add(*total, prime.shed_word(sum));
        }
    }
    total
}

/// Row `k` turns the values at the nodes into the coefficient of the `k`-th power, times the scale.
/// `None` if two nodes are equal.
fn inverse_vandermonde(prime: Prime, nodes: &[u64], scale: u64) -> Option<Vec<Vec<u64>>> {
    let mut master = vec![1];
    for &node in polled(nodes) {
        master.insert(0, 0);
        for at in 0..master.len() - 1 {
            master[at] = prime.subtract(master[at], prime.multiply(master[at + 1], node));
        }
    }
    // Each column is the master over one of its factors, scaled to be 1 at that node.
    budget::reserve::<u64>(nodes.len() * nodes.len());
    let mut matrix = vec![vec![0; nodes.len()]; nodes.len()];
    let mut slopes = vec![0; nodes.len()];
    for (column, (&node, slope)) in polled(nodes).zip(&mut slopes).enumerate() {
        let mut coefficient = 0;
        for power in (0..nodes.len()).rev() {
            coefficient = prime.add(master[power + 1], prime.multiply(coefficient, node));
            matrix[power][column] = coefficient;
            *slope = prime.add(coefficient, prime.multiply(*slope, node));
        }
    }
    let mut scales = vec![scale; nodes.len()];
    prime.divide_all(&mut scales, &slopes)?;
    for row in polled(&mut matrix) {
        for (entry, &scale) in row.iter_mut().zip(&scales) {
            *entry = prime.multiply(*entry, scale);
        }
    }
    Some(matrix)
}

/// Applies a square matrix to each row of a table, and makes columns of the results.
fn transposed_product(prime: Prime, matrix: &[Vec<u64>], table: &[u64]) -> Vec<u64> {
    let mut product = Vec::with_capacity(table.len());
    for weights in polled(matrix) {
        let rows = table.chunks_exact(matrix.len());
        product.extend(rows.map(|row| prime.shed_dot(weights, row)));
    }
    product
}
