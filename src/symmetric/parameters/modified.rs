//! The modified Macdonald functions, by the recurrence of Bergeron and Haiman at points.
//!
//! Skewing by `h[r]` takes the function of `μ` to the sum of `c_r(μ, γ)` times that of `γ`. For one
//! cell `c_1` is a product over its row and its column. Then `c_(r+1)(μ, γ)` adds up
//! `c_r(μ, η) c_1(η, γ)` times the monomial of the cell `η/γ`, and divides by the sum of the
//! monomials of `μ/γ`.
//!
//! The coefficient of a monomial function counts fillings, so it has no negative term and none
//! above `n!`. The degrees are at most `n(μ')` in `q` and `n(μ)` in `t`.

use std::collections::BTreeMap;

use super::hooks::weighted_size;
use super::{Family, cache};
use crate::algebra::circuit::{Bounds, Circuit, Register};
use crate::algebra::numbers::factorial;
use crate::algebra::{LinearMap, Polynomial, Variable};
use crate::budget::{Map, polled};
use crate::combinat::Partition;
use crate::combinat::numbering::{Node, Numbering};
use crate::combinat::young_lattice::walks::{Found, Moves, Walks};
use crate::symmetric::Sum;
use crate::symmetric::branching::{self, Branching, Indices};
use crate::symmetric::convert::Change;

/// A shape with one cell fewer.
#[derive(Clone, Copy)]
struct Corner {
    smaller: Node,
    /// `c_1`.
    weight: Register,
    /// `c_1` times the monomial of the cell.
    marked: Register,
}

#[derive(Default)]
struct Skewing {
    circuit: Circuit,
    shapes: Numbering,
    corners: Map<Node, Vec<Corner>>,
    /// The sum of the monomials of each shape's cells.
    cell_sums: Map<Node, Register>,
    /// For a shape, `c_1`, `c_2`, ... as far as they have been needed.
    layers: Map<Node, Vec<Vec<(Node, Register)>>>,
}

impl Skewing {
    fn corners(&mut self, node: Node) -> Vec<Corner> {
        if let Some(corners) = self.corners.get(&node) {
            return corners.clone();
        }
        let shape = Partition::from_decreasing(self.shapes.shape(node).to_vec());
        let columns = shape.conjugate();
        let circuit = &mut self.circuit;
        let mut corners = Vec::new();
        for row in (0..shape.len()).filter(|&row| shape.part(row) > shape.part(row + 1)) {
            let column = shape.part(row) - 1;
            let left = (0..column).map(|other| {
                let [arm, leg] = [column - other, columns.part(other) - row - 1];
                [[0, leg], [arm + 1, 0], [arm, 0]]
            });
            let above = (0..row).map(|other| {
                let [arm, leg] = [shape.part(other) - column - 1, row - other];
                [[arm, 0], [0, leg + 1], [0, leg]]
            });
            let mut weight = circuit.one();
            for [shared, higher, lower] in polled(left.chain(above)) {
                let dividend = circuit.binomial(shared, higher);
                let divisor = circuit.binomial(shared, lower);
                let factor = circuit.quotient(dividend, divisor);
                weight = circuit.times(weight, factor);
            }
            let mut parts = shape.parts().to_vec();
            parts[row] -= 1;
            let cell = circuit.monomial([column, row]);
            corners.push(Corner {
                smaller: self.shapes.node(Partition::from_decreasing(parts).parts()),
                weight,
                marked: circuit.times(weight, cell),
            });
        }
        self.corners.insert(node, corners.clone());
        corners
    }

    fn cell_sum(&mut self, node: Node) -> Register {
        *self.cell_sums.entry(node).or_insert_with(|| {
            let rows = self.shapes.shape(node).iter().enumerate();
            self.circuit.sum_of_monomials(
                rows.flat_map(|(row, &part)| (0..part).map(move |column| [column, row])),
            )
        })
    }

    fn next_layer(
        &mut self,
        top: Node,
        last: Option<&Vec<(Node, Register)>>,
    ) -> Vec<(Node, Register)> {
        let Some(last) = last else {
            return self
                .corners(top)
                .iter()
                .map(|corner| (corner.smaller, corner.weight))
                .collect();
        };
        let mut sums = BTreeMap::<Node, Vec<[Register; 2]>>::new();
        for &(node, weight) in last {
            for corner in self.corners(node) {
                sums.entry(corner.smaller)
                    .or_default()
                    .push([weight, corner.marked]);
            }
        }
        let whole = self.cell_sum(top);
        let divided = |(node, products): (Node, Vec<[Register; 2]>)| {
            let left = self.cell_sum(node);
            let removed = self.circuit.difference(whole, left);
            let sum = self.circuit.dot(&products);
            (node, self.circuit.quotient(sum, removed))
        };
        sums.into_iter().map(divided).collect()
    }
}

impl Moves for Skewing {
    type Weight = Register;
    type Value = Register;
    type Partial = Vec<[Register; 2]>;

    fn list(&mut self, shape: &[usize], cells: usize, found: Found<Register>) {
        if cells == shape.iter().sum::<usize>() {
            return found(&[], self.circuit.one());
        }
        let top = self.shapes.node(shape);
        let mut layers = self.layers.remove(&top).unwrap_or_default();
        while layers.len() < cells {
            layers.push(self.next_layer(top, layers.last()));
        }
        for &(node, weight) in &layers[cells - 1] {
            found(self.shapes.shape(node), weight);
        }
        self.layers.insert(top, layers);
    }

    fn add(partial: &mut Self::Partial, weight: &Register, value: &Register) {
        partial.push([*weight, *value]);
    }

    fn finish(&mut self, partial: Self::Partial) -> Option<Register> {
        Some(self.circuit.dot(&partial))
    }
}

impl Branching for Skewing {
    fn fewest_steps(&self, _: &[usize]) -> usize {
        1
    }
}

pub(super) fn in_schurs(shape: &Partition) -> Sum {
    let transposed = shape.conjugate();
    if let Some(twin) = cache::known(Family::Modified, &transposed) {
        let exchanged = [
            (Variable::Q, Variable::T.into()),
            (Variable::T, Polynomial::from(Variable::Q)),
        ]
        .into();
        let terms = twin
            .terms()
            .map(|(index, scalar)| (index, scalar.to_polynomial().substitute(&exchanged)));
        return Sum::from_terms(terms);
    }
    let n = shape.size();
    let bounds = Bounds {
        degrees: [weighted_size(&transposed), weighted_size(shape)],
        coefficient: factorial(n),
        may_be_negative: false,
    };
    let mut walks = Walks::new(Skewing::default());
    let one = walks.moves.circuit.one();
    let terms = branching::coefficients(&mut walks, shape.parts(), one, n, Indices::Partitions);
    let (indices, outputs): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let rows = walks.moves.circuit.solve(&outputs, &bounds);
    let schurs = Change::MONOMIAL_TO_SCHUR.apply(indices.into_iter().zip(rows).collect());
    Sum::of_indexed(schurs, |_, row| bounds.plane().scalar(&row))
}
