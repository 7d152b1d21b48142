//! The chromatic function of a unit interval graph in the elementary basis, by Hikita's chain.
//!
//! The vertices become the cells of a standard tableau, one at a time. A column is *busy* if it
//! holds an earlier neighbour of the next vertex. That vertex may go in any free column that is the
//! first or follows a busy one, with a weight that is a quotient of differences of powers of `t`.
//! Of a tableau, only its shape and the columns of its last cells matter.
//!
//! The Schur coefficients have no negative term and add up to at most `n!`, and a Jacobi-Trudi
//! determinant has at most `n!` terms, so `n!^2` bounds the coefficients.

use std::collections::BTreeMap;

use super::Graph;
use crate::algebra::Variable;
use crate::algebra::circuit::{Bounds, Circuit, Register};
use crate::algebra::numbers::factorial;
use crate::algebra::polynomial::Plane;
use crate::budget::polled;
use crate::combinat::Partition;
use crate::symmetric::Sum;

/// How many earlier neighbours each vertex has, if they are always the vertices just before it, and
/// the first of them never goes back.
pub(super) fn reaches(graph: &Graph) -> Option<Vec<usize>> {
    let mut reaches: Vec<usize> = Vec::new();
    for (vertex, near) in graph.neighbours.iter().enumerate() {
        let reach = near.partition_point(|&other| other < vertex);
        let is_run = reach == 0 || near[0] == vertex - reach;
        (is_run && reach <= reaches.last().map_or(0, |last| last + 1)).then_some(())?;
        reaches.push(reach);
    }
    Some(reaches)
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    heights: Vec<usize>,
    /// The columns of the next vertex's earlier neighbours.
    recent: Vec<usize>,
}

/// The columns that the next cell may go in, each with its weight.
fn choices(circuit: &mut Circuit, recent: &[usize]) -> Vec<(usize, Register)> {
    let is_busy = |column: usize| recent.contains(&column);
    let follows_busy = |column: usize| column == 0 || is_busy(column - 1);
    let columns = 0..=recent.iter().max().map_or(0, |last| last + 1);
    let (poles, zeros): (Vec<_>, Vec<_>) = columns
        .filter(|&column| is_busy(column) != follows_busy(column))
        .partition(|&column| follows_busy(column));
    let weighed = |&column: &usize| {
        let mut weight = circuit.one();
        for (&zero, &pole) in zeros
            .iter()
            .zip(poles.iter().filter(|&&pole| pole != column))
        {
            let above = circuit.binomial([0, column], [0, zero]);
            let below = circuit.binomial([0, column], [0, pole]);
            let factor = circuit.quotient(above, below);
            weight = circuit.times(weight, factor);
        }
        (column, weight)
    };
    poles.iter().map(weighed).collect()
}

pub(super) fn in_elementary(reaches: &[usize]) -> Sum {
    let edges = reaches.iter().sum();
    let most = factorial(reaches.len());
    let bounds = Bounds {
        degrees: [0, edges],
        coefficient: &most * &most,
        may_be_negative: true,
        reversal: None,
    };
    let mut circuit = Circuit::default();
    let mut states = vec![(State::default(), circuit.monomial([0, edges]))];
    for vertex in 0..reaches.len() {
        let next_reach = reaches.get(vertex + 1).copied().unwrap_or(0);
        let mut sums = BTreeMap::<State, Vec<[Register; 2]>>::new();
        for (state, value) in polled(&states) {
            for (column, weight) in choices(&mut circuit, &state.recent) {
                let mut grown = state.clone();
                grown.heights.resize(grown.heights.len().max(column + 1), 0);
                grown.heights[column] += 1;
                grown.recent.push(column);
                grown.recent.drain(..grown.recent.len() - next_reach);
                sums.entry(grown).or_default().push([*value, weight]);
            }
        }
        states = sums
            .into_iter()
            .map(|(state, products)| (state, circuit.dot(&products)))
            .collect();
    }
    let mut indices = Vec::new();
    let mut outputs = Vec::new();
    for (state, mut value) in states {
        let shape = Partition::from_decreasing(state.heights).conjugate();
        // A row of `k` cells brings `[k]! / t^(k choose 2)`.
        for k in polled(shape.parts()).flat_map(|&part| 2..=part) {
            let above = circuit.sum_of_monomials((0..k).map(|power| [0, power]));
            let below = circuit.monomial([0, k - 1]);
            let factor = circuit.quotient(above, below);
            value = circuit.times(value, factor);
        }
        indices.push(shape.into_parts());
        outputs.push(value);
    }
    let terms = indices.into_iter().zip(circuit.solve(&outputs, &bounds));
    Sum::of_indexed(terms.collect(), |_, row| {
        Plane::univariate(Variable::T, &row)
    })
}
