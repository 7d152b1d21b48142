//! All the steps down from the partitions of `n`, when they are taken the largest first.
//!
//! The shapes of each size are numbered in the order of [`partitions`], so a sum of them is an
//! array.

use crate::budget::{self, Map, polled, threads};
use crate::combinat::numbering::{Node, Numbering};
use crate::combinat::young_lattice::steps::{self, Step};
use crate::combinat::{Family, PartitionBounds, partitions};

const SHAPES_FOR_THREADS: usize = 1 << 10;

pub(super) struct Edge {
    pub upper: Node,
    pub lower: Node,
    pub negative: bool,
}

pub(super) struct StepTable {
    /// By size.
    pub shapes: Vec<Numbering>,
    /// By the size of the upper shape, and then by that of the step less one.
    edges: Vec<Vec<Vec<Edge>>>,
}

/// By size.
fn shapes_up_to(n: usize, rows: usize) -> Vec<Numbering> {
    let bounds = PartitionBounds {
        max_length: Some(rows),
        ..PartitionBounds::default()
    };
    let of_size = |size| {
        let family = partitions(size, bounds);
        budget::reserve::<Edge>(family.count().saturating_usize().saturating_mul(size));
        let mut numbering = Numbering::default();
        for shape in family.iter() {
            numbering.node(shape.parts());
        }
        numbering
    };
    // The largest go first, since they may be refused.
    let mut shapes: Vec<_> = polled((0..=n).rev()).map(of_size).collect();
    shapes.reverse();
    shapes
}

/// `list` gives the edges for a size and a step. The first step can have any size, and no later one
/// passes the total before it.
fn all_edges(
    shapes: &[Numbering],
    list: &(dyn Fn(usize, usize) -> Vec<Edge> + Sync),
) -> Vec<Vec<Vec<Edge>>> {
    let n = shapes.len() - 1;
    let of_size = |&size: &usize| {
        let longest = if size == n { n } else { size.min(n - size) };
        (1..=longest).map(|cells| list(size, cells)).collect()
    };
    threads::map_if(
        shapes[n].len() >= SHAPES_FOR_THREADS,
        &Vec::from_iter(0..=n),
        of_size,
    )
}

/// A bit for each row, at the length of the hook of its first cell.
fn beads(shape: &[usize]) -> u128 {
    shape
        .iter()
        .rev()
        .enumerate()
        .fold(0, |beads, (below, part)| beads | 1 << (part + below))
}

impl StepTable {
    /// Only shapes of at most so many rows are kept.
    pub fn new(n: usize, rows: usize, step: Step) -> StepTable {
        let shapes = shapes_up_to(n, rows);
        let edges = all_edges(&shapes, &|size, cells| {
            let mut edges = Vec::new();
            for upper in 0..shapes[size].len() as Node {
                step(shapes[size].shape(upper), cells, &mut |parts, negative| {
                    let lower = shapes[size - cells]
                        .find(parts)
                        .expect("a step adds no row");
                    edges.push(Edge {
                        upper,
                        lower,
                        negative,
                    });
                });
            }
            edges
        });
        StepTable { shapes, edges }
    }

    /// The same for rim hooks, each of which moves a bead down to a free place.
    pub fn of_rim_hooks(n: usize, rows: usize) -> StepTable {
        if n >= u128::BITS as usize {
            return StepTable::new(n, rows, steps::remove_rim_hooks);
        }
        let shapes = shapes_up_to(n, rows);
        let of_size = |shapes: &Numbering| {
            Vec::from_iter((0..shapes.len() as Node).map(|node| beads(shapes.shape(node))))
        };
        let words: Vec<Vec<u128>> = shapes.iter().map(of_size).collect();
        let numbers: Vec<Map<u128, Node>> = words
            .iter()
            .map(|words| words.iter().copied().zip(0..).collect())
            .collect();
        let edges = all_edges(&shapes, &|size, cells| {
            let mut edges = Vec::new();
            for (upper, &word) in (0..).zip(&words[size]) {
                let mut landings = word >> cells & !word;
                while landings != 0 {
                    let landing = landings & landings.wrapping_neg();
                    landings ^= landing;
                    let moved = word ^ landing ^ landing << cells;
                    edges.push(Edge {
                        upper,
                        lower: numbers[size - cells][&(moved >> moved.trailing_ones())],
                        negative: (word & ((landing << cells) - landing)).count_ones() % 2 == 1,
                    });
                }
            }
            edges
        });
        StepTable { shapes, edges }
    }

    /// The steps of so many cells down from the shapes of one size, by rising upper shape.
    pub fn edges(&self, size: usize, cells: usize) -> &[Edge] {
        &self.edges[size][cells - 1]
    }

    pub fn longest_step(&self, size: usize) -> usize {
        self.edges[size].len()
    }
}
