//! LLT polynomials. The cells of the largest letter are a horizontal strip in each shape, so a
//! state is what is left of the tuple.

use super::branching::{Graded, Indices};
use super::convert::Change;
use super::{Basis, Sum, SymmetricFunction};
use crate::algebra::polynomial::Plane;
use crate::algebra::{LinearMap, Variable};
use crate::budget::{Map, poll};
use crate::combinat::numbering::{Node, Numbering};
use crate::combinat::young_lattice::steps;
use crate::combinat::young_lattice::walks::Found;
use crate::combinat::{Partition, SkewShape};

/// What is left of one shape.
struct Remnant {
    /// The contents of its cells, rising.
    contents: Vec<i64>,
    tallest_column: usize,
}

/// A horizontal strip that comes off a remnant.
struct Strip {
    left: usize,
    contents: Vec<i64>,
}

/// A state has the number of each shape's remnant.
#[derive(Default)]
struct Tuples {
    inners: Vec<Partition>,
    /// The place of a shape in the tuple, and then what is left of its outer partition.
    outers: Numbering,
    remnants: Vec<Remnant>,
    /// By remnant and size.
    strips: Map<[usize; 2], Vec<Strip>>,
}

fn contents(outer: &[usize], inner: &[usize]) -> Vec<i64> {
    let in_row = |(row, &part): (usize, &usize)| {
        (inner.get(row).copied().unwrap_or(0)..part).map(move |column| column as i64 - row as i64)
    };
    let mut contents: Vec<i64> =
        crate::budget::polled(outer.iter().enumerate().flat_map(in_row)).collect();
    contents.sort_unstable();
    contents
}

impl Tuples {
    fn remnant(&mut self, place: usize, outer: &[usize]) -> usize {
        let number = self.outers.node(&[&[place], outer].concat()) as usize;
        if number == self.remnants.len() {
            let inner = &self.inners[place];
            let height = |row: usize| outer[row..].partition_point(|&part| part > inner.part(row));
            self.remnants.push(Remnant {
                contents: contents(outer, inner.parts()),
                tallest_column: (0..outer.len()).map(height).max().unwrap_or(0),
            });
        }
        number
    }

    fn list_strips(&mut self, remnant: usize, cells: usize) {
        if self.strips.contains_key(&[remnant, cells]) {
            return;
        }
        let key = self.outers.shape(remnant as Node).to_vec();
        let (place, outer) = (key[0], &key[1..]);
        let mut strips = Vec::new();
        let inner = self.inners[place].clone();
        steps::remove_strips_above(outer, inner.parts(), cells, &mut |left, _| {
            strips.push(Strip {
                left: self.remnant(place, left),
                contents: contents(outer, left),
            });
        });
        self.strips.insert([remnant, cells], strips);
    }

    /// The inversions between the strips of two places and what the other leaves.
    fn inversions(&self, earlier: &Strip, later: &Strip) -> usize {
        let meetings = |strip: &Strip, other: &Strip, offset: i64| -> usize {
            let left = &self.remnants[other.left].contents;
            let on_diagonal = |content: &i64| {
                left.iter()
                    .filter(|&&cell| cell == content + offset)
                    .count()
            };
            strip.contents.iter().map(on_diagonal).sum()
        };
        meetings(earlier, later, 0) + meetings(later, earlier, 1)
    }
}

/// The strips that have been chosen for the first places.
struct Choice<'a> {
    tuples: &'a Tuples,
    state: &'a [usize],
    /// The most cells that a column may keep.
    tallest: usize,
    strips: Vec<&'a Strip>,
    left: Vec<usize>,
}

impl Choice<'_> {
    fn extend(&mut self, cells: usize, inversions: usize, found: Found<usize>) {
        poll();
        let tuples = self.tuples;
        let Some((&remnant, later)) = self.state[self.strips.len()..].split_first() else {
            return found(&self.left, inversions);
        };
        let room: usize = later
            .iter()
            .map(|&later| tuples.remnants[later].contents.len())
            .sum();
        for taken in cells.saturating_sub(room)..=cells.min(tuples.remnants[remnant].contents.len())
        {
            for strip in &tuples.strips[&[remnant, taken]] {
                if tuples.remnants[strip.left].tallest_column <= self.tallest {
                    let more: usize = self
                        .strips
                        .iter()
                        .map(|earlier| tuples.inversions(earlier, strip))
                        .sum();
                    self.strips.push(strip);
                    self.left.push(strip.left);
                    self.extend(cells - taken, inversions + more, found);
                    self.strips.pop();
                    self.left.pop();
                }
            }
        }
    }
}

impl Graded for Tuples {
    fn list(&mut self, state: &[usize], cells: usize, found: Found<usize>) {
        let mut size = 0;
        for &remnant in state {
            let own = self.remnants[remnant].contents.len();
            size += own;
            for taken in 0..=cells.min(own) {
                self.list_strips(remnant, taken);
            }
        }
        let tallest = (size - cells) / cells;
        Choice {
            tuples: self,
            state,
            tallest,
            strips: Vec::new(),
            left: Vec::new(),
        }
        .extend(cells, 0, found);
    }

    fn fewest_steps(&self, state: &[usize]) -> usize {
        state
            .iter()
            .map(|&remnant| self.remnants[remnant].tallest_column)
            .max()
            .unwrap_or(0)
    }
}

/// The sum of `q^inv` over the tuples of tableaux of these shapes, in Schur functions.
///
/// An inversion is two cells with the larger entry in `u`: either `u` and `v` have one content and
/// the shape of `u` is the earlier, or the content of `v` is one more and that of `u` is the later.
pub fn llt(shapes: &[SkewShape]) -> SymmetricFunction {
    let shapes: Vec<_> = shapes.iter().filter(|shape| shape.size() > 0).collect();
    if let [only] = shapes[..] {
        return SymmetricFunction::skew_schur(only);
    }
    // Each shape doubles the states, and a choice of strips recurses through them.
    crate::budget::reserve::<usize>(2usize.saturating_pow(shapes.len().min(64) as u32));
    let mut tuples = Tuples {
        inners: shapes.iter().map(|shape| shape.inner().clone()).collect(),
        ..Tuples::default()
    };
    let start: Vec<usize> = shapes
        .iter()
        .enumerate()
        .map(|(place, shape)| tuples.remnant(place, shape.outer().parts()))
        .collect();
    let cells = shapes.iter().map(|shape| shape.size()).sum();
    // It is Schur positive, and at q = 1 the product of the shapes' functions, so each term dominates
    // the lengths of all their rows.
    let row_lengths = shapes
        .iter()
        .flat_map(|shape| (0..shape.rows()).map(|row| shape.columns(row).len()));
    let floor = Partition::sorted(row_lengths.collect());
    let monomials = tuples.coefficients(&start, cells, &Indices::Above(floor.clone()));
    let mut schurs = Change::MonomialToSchur { rows: floor.len() }.apply(monomials);
    schurs.retain(|(shape, _)| Partition::from_decreasing(shape.clone()).dominates(&floor));
    SymmetricFunction::new(
        Basis::Schur,
        Sum::of_indexed(schurs, |_, row| Plane::univariate(Variable::Q, &row)),
    )
}
