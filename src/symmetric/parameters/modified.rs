//! The modified Macdonald functions, by the recurrence of Bergeron and Haiman at points.
//!
//! Skewing by `h[r]` takes the function of `μ` to the sum of `c_r(μ, γ)` times that of `γ`. For one
//! cell `c_1` is a product over its row and its column. Then `c_(r+1)(μ, γ)` adds up
//! `c_r(μ, η) c_1(η, γ)` times the monomial of the cell `η/γ`, and divides by the sum of the
//! monomials of `μ/γ`.
//!
//! The coefficient of a monomial function counts fillings, so it has no negative term and none
//! above `n!`. The degrees are at most `n(μ')` in `q` and `n(μ)` in `t`.
//!
//! Two symmetries save work. Conjugating `μ` exchanges `q` and `t`. Conjugating a Schur function
//! inverts both in its coefficient, so only the wide ones are found, which need only wide monomials.

use std::collections::BTreeMap;

use super::Family;
use super::hooks::weighted_size;
use crate::algebra::circuit::{Bounds, Circuit, Exponents, Register};
use crate::algebra::numbers::factorial;
use crate::algebra::polynomial::Plane;
use crate::algebra::{Indexed, LinearMap, Row, Scalar};
use crate::budget::{Map, polled, threads};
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

/// Those in `q` and in `t`.
pub(super) fn degrees(shape: &Partition) -> Exponents {
    [weighted_size(&shape.conjugate()), weighted_size(shape)]
}

fn plane(shape: &Partition) -> Plane {
    let stride = weighted_size(shape) + 1;
    Plane { stride }
}

fn monomial_rows(shape: &Partition, indices: &Indices) -> Indexed<Row> {
    let n = shape.size();
    let bounds = Bounds {
        degrees: degrees(shape),
        coefficient: factorial(n),
        may_be_negative: false,
        reversal: None,
    };
    let mut walks = Walks::new(Skewing::default());
    let one = walks.moves.circuit.one();
    let terms = branching::coefficients(&mut walks, shape.parts(), one, n, indices);
    let (indices, outputs): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
    let rows = walks.moves.circuit.solve(&outputs, &bounds);
    indices.into_iter().zip(rows).collect()
}

pub(super) fn in_monomials(shape: &Partition, indices: &Indices) -> Sum {
    let plane = plane(shape);
    Sum::of_indexed(monomial_rows(shape, indices), |_, row| plane.scalar(&row))
}

pub(super) fn in_schurs(shape: &Partition) -> Sum {
    let plane = plane(shape);
    if let Some(twin) = Family::Modified.known(&shape.conjugate()) {
        let exchanged = |(index, scalar)| (index, plane.rearranged(&scalar, |[q, t]| [t, q]));
        return Sum::from_terms(twin.terms().map(exchanged));
    }
    let wide = Indices::Wide;
    let rows = wide.most_parts(shape.size());
    let top = plane.place(degrees(shape));
    let mut terms = Vec::new();
    for (index, row) in (Change::MonomialToSchur { rows }).apply(monomial_rows(shape, &wide)) {
        let index = Partition::from_decreasing(index);
        if index.part(0) > index.len() {
            terms.push((index.conjugate(), row.clone().reflected(top)));
        }
        // The taller terms here lack what the taller monomials would bring.
        if index.part(0) >= index.len() {
            terms.push((index, row.trimmed()));
        }
    }
    let is_large = terms.len().saturating_mul(top) > 30_000;
    Sum::from_terms(threads::map_in_runs(is_large, &terms, |(index, row)| {
        (index.clone(), plane.scalar(row))
    }))
}

/// From the coefficient of one Schur function in the function of a shape, that of its conjugate.
pub(super) fn mirrored(coefficient: &Scalar, shape: &Partition) -> Scalar {
    let [top_q, top_t] = degrees(shape);
    plane(shape).rearranged(coefficient, |[q, t]| [top_q - q, top_t - t])
}

/// From a coefficient in the function of a weight, the q,t-Kostka polynomial: `t` is inverted.
pub(super) fn unmodified(coefficient: &Scalar, weight: &Partition) -> Scalar {
    let top = weighted_size(weight);
    plane(weight).rearranged(coefficient, |[q, t]| [q, top - t])
}
