//! Running a circuit at points modulo a prime. Registers hold prepared factors: see
//! [`Prime::prepared`].

use super::{Circuit, Operation, Register};
use crate::algebra::modular::Prime;
use crate::budget::{self, poll};

/// So many points go through each operation together.
pub(super) const LANES: usize = 4;
type Lanes = [u64; LANES];

/// For each output, its values at the points, unless a divisor vanishes.
pub(super) fn values(
    circuit: &Circuit,
    prime: Prime,
    points: &[[u64; 2]],
    outputs: &[Register],
) -> Option<Vec<Vec<u64>>> {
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
        prime,
        registers: budget::filled([0; LANES], circuit.operations.len()),
        powers: highest.map(|highest| vec![[prime.prepared(1); LANES]; highest + 1]),
    };
    let mut values = Vec::new();
    values.resize_with(outputs.len(), || Vec::with_capacity(points.len()));
    for points in points.chunks(LANES) {
        machine.go_to(points);
        machine.run(&early);
        machine.invert(&inverses)?;
        machine.run(&late);
        for (values, output) in values.iter_mut().zip(outputs) {
            let lanes = &machine.registers[output.index()][..points.len()];
            values.extend(lanes.iter().map(|&prepared| prime.times(1, prepared)));
        }
    }
    Some(values)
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
