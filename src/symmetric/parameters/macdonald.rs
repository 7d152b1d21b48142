//! Macdonald's `J` in monomials, by the branching rule of `P` at points.
//!
//! Haglund, Haiman and Loehr write `J` as a sum over some fillings of the shape, in which each cell
//! brings a binomial. So no coefficient passes `n! * 2^n`. The degrees are at most `n(λ')` in `q`
//! and `n(λ) + n` in `t`. Inverting `q` and `t` keeps `P` and reverses each of the `n` binomials
//! that make it `J`, so reversal multiplies each coefficient by `(-1)^n`.

use super::hooks::{arms_and_legs, weighted_size};
use super::strips::{Shortened, remove_least_strips, shortened_cells};
use crate::algebra::Integer;
use crate::algebra::circuit::{Bounds, Circuit, Register, Reversal};
use crate::algebra::numbers::factorial;
use crate::budget::Map;
use crate::combinat::Partition;
use crate::combinat::young_lattice::walks::{Found, Moves, Walks};
use crate::symmetric::Sum;
use crate::symmetric::branching::{self, Branching, Indices};

#[derive(Default)]
struct Strips {
    circuit: Circuit,
    cell_weights: Map<Shortened, Register>,
}

impl Strips {
    fn weigh(&mut self, cell: Shortened) -> Register {
        let circuit = &mut self.circuit;
        *self.cell_weights.entry(cell).or_insert_with(|| {
            let mut product = |lower_arm: usize, upper_arm: usize| {
                let lower = circuit.binomial([0, 0], [lower_arm, cell.leg + 1]);
                let upper = circuit.binomial([0, 0], [upper_arm + 1, cell.leg]);
                circuit.times(lower, upper)
            };
            let above = product(cell.short_arm, cell.long_arm);
            let below = product(cell.long_arm, cell.short_arm);
            circuit.quotient(above, below)
        })
    }
}

impl Moves for Strips {
    type Weight = Register;
    type Value = Register;
    type Partial = Vec<[Register; 2]>;

    fn list(&mut self, shape: &[usize], cells: usize, found: Found<Register>) {
        remove_least_strips(shape, cells, |inner| {
            let mut weight = self.circuit.one();
            shortened_cells(shape, inner, |cell| {
                let factor = self.weigh(cell);
                weight = self.circuit.times(weight, factor);
            });
            found(inner, weight);
        });
    }

    fn add(partial: &mut Self::Partial, weight: &Register, value: &Register) {
        partial.push([*weight, *value]);
    }

    fn finish(&mut self, partial: Self::Partial) -> Option<Register> {
        Some(self.circuit.dot(&partial))
    }
}

impl Branching for Strips {
    fn fewest_steps(&self, shape: &[usize]) -> usize {
        shape.len()
    }
}

pub(super) fn in_monomials(shape: &Partition, indices: &Indices) -> Sum {
    let n = shape.size();
    let bounds = Bounds {
        degrees: [weighted_size(&shape.conjugate()), weighted_size(shape) + n],
        coefficient: factorial(n) * Integer::from(2).pow(&n.into()),
        may_be_negative: true,
        reversal: Some(match n % 2 {
            0 => Reversal::Keeps,
            _ => Reversal::Negates,
        }),
    };
    let mut walks = Walks::new(Strips::default());
    let circuit = &mut walks.moves.circuit;
    let mut hooks = circuit.one();
    for [arm, leg] in arms_and_legs(shape) {
        let hook = circuit.binomial([0, 0], [arm, leg + 1]);
        hooks = circuit.times(hooks, hook);
    }
    let terms = branching::coefficients(&mut walks, shape.parts(), hooks, n, indices);
    let (indices, outputs): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let rows = walks.moves.circuit.solve(&outputs, &bounds);
    Sum::of_indexed(indices.into_iter().zip(rows).collect(), |_, row| {
        bounds.plane().scalar(&row)
    })
}
