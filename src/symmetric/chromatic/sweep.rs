//! The chromatic function of a sparse graph, in power sums.
//!
//! Stanley writes it as a sum over the sets of edges: each brings a sign for each edge, and a power
//! sum for each of its connected pieces. The vertices are placed one at a time, and only those with
//! a neighbour still to come are *open*. So a state need only say which open vertices share a
//! piece, and how large the pieces are. A cycle never has more than two open vertices.

use itertools::Itertools;

use super::Graph;
use crate::algebra::Integer;
use crate::budget::polled;
use crate::combinat::Partition;
use crate::combinat::numbering::RowTally;
use crate::symmetric::Sum;

/// An order of the vertices.
pub(super) struct Sweep {
    order: Vec<usize>,
    /// The most that are open at once.
    pub width: usize,
}

impl Sweep {
    /// The narrowest of a few greedy orders. Takes a graph with a vertex.
    pub fn of(graph: &Graph) -> Sweep {
        const STARTS: usize = 32;
        let starts = 0..graph.neighbours.len().min(STARTS);
        let sweeps = starts.map(|start| Sweep::greedy(graph, start));
        sweeps
            .min_by_key(|sweep| sweep.width)
            .expect("it has a vertex")
    }

    /// Each vertex is one that leaves the fewest open, and of those is next to the latest.
    fn greedy(graph: &Graph, start: usize) -> Sweep {
        let neighbours = &graph.neighbours;
        let mut to_come: Vec<usize> = neighbours.iter().map(Vec::len).collect();
        let mut is_placed = vec![false; neighbours.len()];
        let mut open = Vec::new();
        let mut order = Vec::new();
        let mut width = 0;
        let mut next = Some(start);
        while let Some(vertex) = next {
            order.push(vertex);
            is_placed[vertex] = true;
            for &near in &neighbours[vertex] {
                to_come[near] -= 1;
            }
            open.push(vertex);
            open.retain(|&vertex| to_come[vertex] > 0);
            width = width.max(open.len());
            let growth = |&vertex: &usize| {
                let closes = |&&near: &&usize| is_placed[near] && to_come[near] == 1;
                let closed = neighbours[vertex].iter().filter(closes).count();
                isize::from(to_come[vertex] > 0) - closed as isize
            };
            let near_open = open.iter().rev().flat_map(|&vertex| &neighbours[vertex]);
            next = polled(near_open.copied())
                .filter(|&vertex| !is_placed[vertex])
                .min_by_key(growth);
        }
        Sweep { order, width }
    }

    /// Takes the graph that it was made for, which is connected.
    pub fn in_power_sums(&self, graph: &Graph) -> Sum {
        let mut to_come: Vec<usize> = graph.neighbours.iter().map(Vec::len).collect();
        let mut open: Vec<usize> = Vec::new();
        let mut states = RowTally::default();
        states.add(&[], &Integer::ONE, false);
        for &vertex in &self.order {
            let near = &graph.neighbours[vertex];
            for &other in near {
                to_come[other] -= 1;
            }
            let joinable = open.iter().positions(|other| near.contains(other));
            let joinable = joinable.collect();
            open.push(vertex);
            let stays = open.iter().map(|&vertex| to_come[vertex] > 0).collect();
            open.retain(|&vertex| to_come[vertex] > 0);
            states = Placing { joinable, stays }.apply(&states);
        }
        let term = |(closed, count): (&[usize], &Integer)| {
            (Partition::from_decreasing(closed.to_vec()), count.clone())
        };
        Sum::from_terms(states.iter().map(term))
    }
}

/// What placing one vertex does to the open ones, of which it becomes the last.
struct Placing {
    /// The positions of its neighbours.
    joinable: Vec<usize>,
    /// For each position, whether it is still open afterwards.
    stays: Vec<bool>,
}

/// How a state holds an open vertex. After those come the sizes of the closed pieces, falling.
#[derive(Clone, Copy)]
struct Member {
    /// The position of the first open vertex of its piece.
    piece: usize,
    size: usize,
}

impl Placing {
    /// All the ways to join a piece by some edges add up to one way, with a minus sign.
    fn apply(&self, states: &RowTally) -> RowTally {
        let last = self.stays.len() - 1;
        let mut next_states = RowTally::default();
        let mut members = Vec::new();
        let mut row = Vec::new();
        for (state, count) in states.iter() {
            let (open, closed) = state.split_at(2 * last);
            let old = open.chunks_exact(2).map(|pair| Member {
                piece: pair[0],
                size: pair[1],
            });
            let pieces = self.joinable.iter().map(|&at| open[2 * at]).sorted();
            for joined in polled(pieces.dedup().powerset()) {
                let grown = Member {
                    piece: last,
                    size: 1 + joined.iter().map(|at| open[2 * at + 1]).sum::<usize>(),
                };
                let updated = |old: Member| match joined.contains(&old.piece) {
                    true => grown,
                    false => old,
                };
                members.clear();
                members.extend(old.clone().map(updated).chain([grown]));
                self.write(&members, closed, &mut row);
                next_states.add(&row, count, joined.len() % 2 == 1);
            }
        }
        next_states
    }

    /// The state that is left when the vertices that do not stay have gone.
    fn write(&self, members: &[Member], closed: &[usize], row: &mut Vec<usize>) {
        let staying = || members.iter().zip(&self.stays).filter(|(_, stays)| **stays);
        let first_of = |piece: usize| staying().position(|(member, _)| member.piece == piece);
        row.clear();
        for (member, _) in staying() {
            row.extend(first_of(member.piece).into_iter().chain([member.size]));
        }
        let open_len = row.len();
        row.extend(closed);
        for (at, member) in members.iter().enumerate() {
            if member.piece == at && first_of(at).is_none() {
                row.push(member.size);
            }
        }
        row[open_len..].sort_unstable_by(|a, b| b.cmp(a));
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::symmetric::branching::Indices;
    use crate::symmetric::{Basis, SymmetricFunction};

    #[test]
    fn the_sets_of_edges_count_the_colourings() {
        let mut random = ChaCha8Rng::seed_from_u64(422);
        for (n, extra) in itertools::iproduct!(1..=8, 0..12) {
            let mut edges: Vec<_> = (2..=n).map(|v| (random.random_range(1..v), v)).collect();
            let mut vertex = || random.random_range(1..=n);
            edges.extend((0..extra).map(|_| (vertex(), vertex())));
            edges.retain(|(a, b)| a != b);
            let graph = Graph::new(n, &edges).unwrap();
            let swept = Sweep::of(&graph).in_power_sums(&graph);
            assert_eq!(
                SymmetricFunction::new(Basis::PowerSum, swept).sum_in(Basis::Monomial),
                graph.colourings(Indices::Partitions),
                "{edges:?}"
            );
        }
    }
}
