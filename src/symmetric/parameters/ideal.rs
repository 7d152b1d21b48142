//! Schur sums over all the shapes inside some given ones, and plethystic shifts of them in place.
//!
//! To put one more letter `u` in the alphabet is to take a horizontal strip off each shape, for `u`
//! a cell. Row by row from the top, each shape hands its coefficient on to the shape with one cell
//! fewer in that row, the larger shapes first, so that what it hands on includes what it has got.

use crate::algebra::{Additive, Row};
use crate::budget::{self, polled};
use crate::combinat::numbering::{Node, Numbering};

/// A shape, and the one with a cell fewer in some row.
#[derive(Clone, Copy)]
struct Edge {
    larger: usize,
    smaller: usize,
}

pub(super) struct Ideal {
    /// By falling size.
    shapes: Numbering,
    sizes: Vec<usize>,
    /// By row, and then by falling size.
    edges: Vec<Edge>,
}

impl Ideal {
    /// Takes shapes of one size.
    pub fn under<'a>(tops: impl Iterator<Item = &'a [usize]>) -> Ideal {
        let mut shapes = Numbering::default();
        for top in tops {
            shapes.node(top);
        }
        let mut sizes = Vec::new();
        let mut by_row: Vec<Vec<Edge>> = Vec::new();
        let mut parts = Vec::new();
        while sizes.len() < shapes.len() {
            let larger = sizes.len();
            parts.clear();
            parts.extend(shapes.shape(larger as Node));
            sizes.push(parts.iter().sum());
            by_row.resize(by_row.len().max(parts.len()), Vec::new());
            for row in 0..parts.len() {
                if parts.get(row + 1) != Some(&parts[row]) {
                    parts[row] -= 1;
                    let smaller =
                        shapes.node(&parts[..parts.len() - usize::from(parts[row] == 0)]) as usize;
                    by_row[row].push(Edge { larger, smaller });
                    parts[row] += 1;
                }
            }
        }
        Ideal {
            shapes,
            sizes,
            edges: by_row.concat(),
        }
    }

    /// The coefficient of each shape, for a sum of shapes in the ideal.
    pub fn spread(&self, terms: impl IntoIterator<Item = (impl AsRef<[usize]>, Row)>) -> Vec<Row> {
        let mut rows = budget::filled(Row::default(), self.sizes.len());
        for (shape, row) in terms {
            let node = self.shapes.find(shape.as_ref());
            rows[node.expect("it is in the ideal") as usize] = row;
        }
        rows
    }

    pub fn gather(&self, rows: Vec<Row>) -> impl Iterator<Item = (&[usize], Row)> {
        let terms = polled(0..).map(|node| self.shapes.shape(node));
        rows.into_iter()
            .zip(terms)
            .map(|(row, shape)| (shape, row))
            .filter(|(_, row)| !row.is_zero())
    }

    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// From `G[X]` to `G[X + u]`, where `u` moves a row so many places on.
    pub fn add_letter(&self, rows: &mut [Row], shift: usize) {
        for edge in &self.edges {
            hand_on(rows, [edge.larger, edge.smaller], shift, 1);
        }
    }

    /// The inverse of `add_letter`.
    pub fn remove_letter(&self, rows: &mut [Row], shift: usize) {
        for edge in self.edges.iter().rev() {
            hand_on(rows, [edge.larger, edge.smaller], shift, -1);
        }
    }

    /// Multiplies by `1 - e[1] + e[2] - ...`, up to this degree.
    pub fn add_vertical_strips(&self, rows: &mut [Row], degree: usize) {
        for edge in self
            .edges
            .iter()
            .filter(|edge| self.sizes[edge.larger] <= degree)
        {
            hand_on(rows, [edge.smaller, edge.larger], 0, -1);
        }
    }
}

#[inline]
fn hand_on(rows: &mut [Row], places: [usize; 2], shift: usize, sign: i64) {
    let [from, to] = rows
        .get_disjoint_mut(places)
        .expect("an edge joins two shapes");
    to.add_multiple(from, shift, sign);
}
