//! The coefficients of a function that is given by a branching rule.
//!
//! Each variable in turn takes some cells off a state, with a weight, until none is left. The
//! coefficient of `x^ν` adds up the ways to take `ν_1` cells, then `ν_2`, and so on. Indices that
//! start alike share that work, and ways that meet in one state are merged.

use itertools::Itertools;

use crate::algebra::{Additive, Indexed, Row};
use crate::budget::poll;
use crate::combinat::Partition;
use crate::combinat::numbering::Node;
use crate::combinat::young_lattice::walks::{Found, Moves, Walks};

/// A rule that knows how fast a state can be emptied.
pub(super) trait Branching: Moves {
    /// A lower bound on the number of steps that empty the state.
    fn fewest_steps(&self, state: &[usize]) -> usize;
}

/// Which coefficients are wanted. For a symmetric function parts are taken off in rising order,
/// which leaves the fewest ways to go on.
#[derive(Clone, PartialEq)]
pub(super) enum Indices {
    Partitions,
    /// The partitions that dominate this one.
    Above(Partition),
    /// The partitions that have no more rows than columns.
    Wide,
    /// These partitions, each written rising, in lexicographic order.
    Among(Vec<Vec<usize>>),
    Compositions,
}

impl Indices {
    /// The partitions of a size with at most so many parts. That is not 0.
    pub fn within_rows(size: usize, rows: usize) -> Indices {
        let even_parts = (0..rows.min(size)).map(|row| (size - row).div_ceil(rows));
        Indices::Above(Partition::from_decreasing(even_parts.collect()))
    }

    pub fn among(partitions: impl Iterator<Item = Partition>) -> Indices {
        let rising = |partition: Partition| partition.into_parts().into_iter().rev().collect();
        Indices::Among(partitions.map(rising).sorted().collect())
    }

    /// A bound on the number of parts of an index of this size.
    pub fn most_parts(&self, size: usize) -> usize {
        match self {
            Indices::Partitions | Indices::Compositions => size,
            Indices::Above(floor) => floor.len(),
            Indices::Wide => size.div_ceil(2),
            Indices::Among(all) => all.iter().map(Vec::len).max().unwrap_or(0),
        }
    }

    /// Whether a wanted index begins with the parts that are taken, when so many cells are left.
    fn go_through(&self, taken: &[usize], cells: usize) -> bool {
        // Of all such indices, the one with the other cells in one part dominates.
        let mut highest = std::iter::once(&cells)
            .filter(|&&cells| cells > 0)
            .chain(taken.iter().rev());
        match self {
            Indices::Partitions | Indices::Compositions => true,
            Indices::Above(floor) => {
                let mut sums = [0, 0];
                highest.enumerate().all(|(row, part)| {
                    sums = [sums[0] + part, sums[1] + floor.part(row)];
                    sums[0] >= sums[1]
                })
            }
            Indices::Wide => highest.next().is_none_or(|&first| highest.count() < first),
            Indices::Among(all) => {
                let next = all.partition_point(|index| &index[..] < taken);
                all.get(next).is_some_and(|index| index.starts_with(taken))
            }
        }
    }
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
    indices: &Indices,
) -> Indexed<M::Value> {
    if cells == 0 {
        return vec![(Vec::new(), one)];
    }
    let rises = *indices != Indices::Compositions;
    let most_parts = indices.most_parts(cells);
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
        parts.push(part);
        if !indices.go_through(&parts, cells) {
            poll();
            parts.pop();
            continue;
        }
        let left = walks.step(&level.left, part);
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

    fn coefficients(self, start: &[usize], cells: usize, indices: &Indices) -> Indexed<Row>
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
