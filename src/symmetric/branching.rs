//! The coefficients of a function that is given by a branching rule.
//!
//! Each variable in turn takes some cells off a state, with a weight, until none is left. The
//! coefficient of `x^ν` adds up the ways to take `ν_1` cells, then `ν_2`, and so on. Indices that
//! start alike share that work, and ways that meet in one state are merged.

use crate::algebra::{Additive, Indexed, Row};
use crate::combinat::numbering::Node;
use crate::combinat::young_lattice::walks::{Found, Moves, Walks};

/// A rule that knows how fast a state can be emptied.
pub(super) trait Branching: Moves {
    /// A lower bound on the number of steps that empty the state.
    fn fewest_steps(&self, state: &[usize]) -> usize;
}

/// Which coefficients are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Indices {
    /// The function is symmetric, so parts are taken off in rising order, which leaves the fewest
    /// ways to go on.
    Partitions,
    /// Those with at most so many parts.
    ShortPartitions(usize),
    Compositions,
}

/// What is left after some parts, and the size of the next one to try.
struct Level<V> {
    left: Vec<(Node, V)>,
    cells: usize,
    part: usize,
}

/// The coefficients of the monomial functions, for a state with this many cells.
pub(super) fn coefficients<M: Branching>(
    walks: &mut Walks<M>,
    start: &[usize],
    one: M::Value,
    cells: usize,
    indices: Indices,
) -> Indexed<M::Value> {
    if cells == 0 {
        return vec![(Vec::new(), one)];
    }
    let rises = indices != Indices::Compositions;
    let most_parts = match indices {
        Indices::ShortPartitions(most) => most,
        Indices::Partitions | Indices::Compositions => cells,
    };
    let left = vec![(walks.shapes.node(start), one)];
    let mut levels = vec![Level {
        left,
        cells,
        part: 1,
    }];
    let mut parts = Vec::new();
    let mut found = Vec::new();
    while let Some(level) = levels.last_mut() {
        // The parts only grow from here, so a state that is too tall for this one is done with.
        if rises {
            let most_steps = (level.cells / level.part).min(most_parts - parts.len());
            let fits =
                |node: Node| walks.moves.fewest_steps(walks.shapes.shape(node)) <= most_steps;
            level.left.retain(|&(node, _)| fits(node));
            if most_steps < 2 {
                level.part = level.part.max(level.cells);
            }
        }
        let part = level.part;
        if part > level.cells || level.left.is_empty() {
            levels.pop();
            parts.pop();
            continue;
        }
        level.part += 1;
        let cells = level.cells - part;
        let left = walks.step(&level.left, part);
        parts.push(part);
        if cells > 0 {
            levels.push(Level {
                left,
                cells,
                part: if rises { part } else { 1 },
            });
            continue;
        }
        for (_, value) in left {
            let mut index = parts.clone();
            if rises {
                index.reverse();
            }
            found.push((index, value));
        }
        parts.pop();
    }
    found
}

/// A rule whose weights are powers of one variable.
pub(super) trait Graded {
    /// The weight is the exponent. All steps that leave no cell lead to the same state.
    fn list(&mut self, state: &[usize], cells: usize, found: Found<usize>);

    fn fewest_steps(&self, state: &[usize]) -> usize;

    fn coefficients(self, start: &[usize], cells: usize, indices: Indices) -> Indexed<Row>
    where
        Self: Sized,
    {
        coefficients(
            &mut Walks::new(Shifting { rule: self }),
            start,
            Row::one(),
            cells,
            indices,
        )
    }
}

struct Shifting<G> {
    rule: G,
}

impl<G: Graded> Moves for Shifting<G> {
    type Weight = usize;
    type Value = Row;
    type Partial = Row;

    fn list(&mut self, state: &[usize], cells: usize, found: Found<usize>) {
        self.rule.list(state, cells, found);
    }

    fn add(partial: &mut Row, exponent: &usize, value: &Row) {
        partial.add_multiple(value, *exponent, 1);
    }

    fn finish(&mut self, partial: Row) -> Option<Row> {
        (!partial.is_zero()).then_some(partial)
    }
}

impl<G: Graded> Branching for Shifting<G> {
    fn fewest_steps(&self, state: &[usize]) -> usize {
        self.rule.fewest_steps(state)
    }
}
