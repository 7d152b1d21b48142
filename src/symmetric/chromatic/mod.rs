//! Chromatic symmetric and quasisymmetric functions.
//!
//! A colour is an independent set, so for any graph a state is the set of vertices that have none
//! yet. A unit interval graph has a shorter way, in [`hikita`], and so has a sparse graph, in
//! [`sweep`].

mod hikita;
mod sweep;

use super::branching::{Graded, Indices};
use super::quasi::{QuasiBasis, QuasiFunction};
use super::{Basis, Sum, SymmetricFunction};
use crate::Result;
use crate::algebra::polynomial::Plane;
use crate::algebra::{Combination, Variable};
use crate::budget::{self, poll, polled};
use crate::combinat::Partition;
use crate::combinat::young_lattice::walks::Found;
use crate::error::require;
use sweep::Sweep;

/// A simple graph. Vertices count from 0 here.
pub(crate) struct Graph {
    /// Rising.
    neighbours: Vec<Vec<usize>>,
}

/// The function of Shareshian and Wachs, in `t`.
pub(crate) enum Chromatic {
    Symmetric(SymmetricFunction),
    /// It may still be symmetric.
    Quasisymmetric(QuasiFunction),
}

impl Graph {
    /// Takes edges between the vertices `1..=n`, in either direction and with repeats.
    pub fn new(n: usize, edges: &[(usize, usize)]) -> Result<Graph> {
        let mut neighbours = budget::filled(Vec::new(), n);
        for &(a, b) in polled(edges) {
            for vertex in [a, b] {
                require!(
                    (1..=n).contains(&vertex),
                    "the edge [{a},{b}] has the vertex {vertex}, but the vertices are from 1 to {n}"
                );
            }
            require!(
                a != b,
                "the edge [{a},{b}] is a loop, which no proper colouring allows"
            );
            neighbours[a - 1].push(b - 1);
            neighbours[b - 1].push(a - 1);
        }
        for near in polled(&mut neighbours) {
            near.sort_unstable();
            near.dedup();
        }
        Ok(Graph { neighbours })
    }

    /// The connected parts, each with its vertices in their order.
    fn components(&self) -> Vec<Graph> {
        let mut seen = vec![false; self.neighbours.len()];
        let mut components = Vec::new();
        for first in polled(0..seen.len()) {
            let mut vertices = Vec::new();
            let mut pending = vec![first];
            while let Some(vertex) = pending.pop() {
                if !std::mem::replace(&mut seen[vertex], true) {
                    vertices.push(vertex);
                    pending.extend(&self.neighbours[vertex]);
                }
            }
            vertices.sort_unstable();
            let renumbered = |&vertex: &usize| {
                self.neighbours[vertex]
                    .iter()
                    .map(|near| vertices.partition_point(|other| other < near))
                    .collect()
            };
            components.extend((!vertices.is_empty()).then(|| Graph {
                neighbours: vertices.iter().map(renumbered).collect(),
            }));
        }
        components
    }

    /// Stanley's function, in the elementary basis.
    pub fn chromatic(&self) -> SymmetricFunction {
        let of_component = |graph: Graph| match hikita::reaches(&graph) {
            Some(reaches) => {
                let at_one = [(Variable::T, crate::algebra::Polynomial::one())].into();
                let graded = hikita::in_elementary(&reaches);
                let terms = graded
                    .terms()
                    .map(|(index, scalar)| (index, scalar.to_polynomial().substitute(&at_one)));
                SymmetricFunction::new(Basis::Elementary, Sum::from_terms(terms))
            }
            None => graph.chromatic_if_connected(),
        };
        product(self.components().into_iter().map(of_component))
    }

    /// Stanley's function of a connected graph, in the basis that it is soonest found in.
    fn chromatic_if_connected(&self) -> SymmetricFunction {
        let n = self.neighbours.len();
        let sweep = Sweep::of(self);
        if 3 * sweep.width <= n {
            SymmetricFunction::new(Basis::PowerSum, sweep.in_power_sums(self))
        } else {
            SymmetricFunction::new(Basis::Monomial, self.colourings(Indices::Partitions))
        }
    }

    /// With `t` for each edge whose later vertex has the larger colour.
    pub fn graded_chromatic(&self) -> Chromatic {
        let mut symmetric = Vec::new();
        let mut others = Vec::new();
        for graph in self.components() {
            match hikita::reaches(&graph) {
                Some(reaches) => symmetric.push(SymmetricFunction::new(
                    Basis::Elementary,
                    hikita::in_elementary(&reaches),
                )),
                None => others.push(QuasiFunction {
                    basis: QuasiBasis::Monomial,
                    sum: graph.colourings(Indices::Compositions),
                }),
            }
        }
        let symmetric = product(symmetric.into_iter());
        if others.is_empty() {
            return Chromatic::Symmetric(symmetric);
        }
        let start = QuasiFunction::of_symmetric(&symmetric, QuasiBasis::Monomial);
        Chromatic::Quasisymmetric(
            others
                .iter()
                .fold(start, |product, next| product.times(next)),
        )
    }

    /// The coefficients of the monomials: plain counts for partitions, and by ascents for
    /// compositions.
    fn colourings<I: crate::algebra::BasisIndex>(&self, indices: Indices) -> Combination<I> {
        let n = self.neighbours.len();
        // A set is one word. With more vertices the states could not be held anyway.
        if n >= usize::BITS as usize {
            budget::stop(budget::Stop::Memory);
        }
        let as_set = |near: &Vec<usize>| near.iter().map(|vertex| 1 << vertex).sum();
        let rule = Colours {
            neighbours: self.neighbours.iter().map(as_set).collect(),
            counts_ascents: indices == Indices::Compositions,
        };
        Combination::of_indexed(rule.coefficients(&[(1 << n) - 1], n, &indices), |_, row| {
            Plane::univariate(Variable::T, &row)
        })
    }
}

fn product(factors: impl Iterator<Item = SymmetricFunction>) -> SymmetricFunction {
    let one = SymmetricFunction::element(Basis::Elementary, Partition::default());
    factors.fold(one, |product, factor| product * factor)
}

struct Colours {
    neighbours: Vec<usize>,
    counts_ascents: bool,
}

impl Colours {
    /// Gives the next colour to so many more of the `free` vertices, the least first.
    fn choose(
        &self,
        left: usize,
        mut free: usize,
        more: usize,
        ascents: usize,
        found: Found<usize>,
    ) {
        poll();
        if more == 0 {
            return found(&[left], ascents);
        }
        while free.count_ones() as usize >= more {
            let vertex = free.trailing_zeros() as usize;
            free &= free - 1;
            let near = self.neighbours[vertex];
            let rising = if self.counts_ascents {
                ((near & left) >> vertex).count_ones()
            } else {
                0
            };
            self.choose(
                left ^ 1 << vertex,
                free & !near,
                more - 1,
                ascents + rising as usize,
                found,
            );
        }
    }
}

impl Graded for Colours {
    fn list(&mut self, state: &[usize], cells: usize, found: Found<usize>) {
        self.choose(state[0], state[0], cells, 0, found);
    }

    fn fewest_steps(&self, _: &[usize]) -> usize {
        1
    }
}
