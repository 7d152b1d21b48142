//! Sums of shapes that are moved again and again by the same kind of step.
//!
//! Each shape is numbered when it is first met, and its steps of each size are listed once. After
//! that a step on a whole sum hashes no shape. A "shape" here is any row of numbers.

use std::marker::PhantomData;
use std::ops::Range;

use super::steps::Step;
use crate::algebra::Additive;
use crate::budget::{Map, poll};
use crate::combinat::numbering::{Node, Numbering};

/// Is shown each shape that a step leads to, with the step's weight.
pub(crate) type Found<'a, W> = &'a mut dyn FnMut(&[usize], W);

/// A kind of step, and how its weights act on coefficients.
pub(crate) trait Moves {
    type Weight;
    type Value;
    /// A coefficient while its terms are gathered.
    type Partial: Default;

    fn list(&mut self, shape: &[usize], cells: usize, found: Found<Self::Weight>);

    fn add(partial: &mut Self::Partial, weight: &Self::Weight, value: &Self::Value);

    /// `None` for 0.
    fn finish(&mut self, partial: Self::Partial) -> Option<Self::Value>;
}

pub(crate) struct Walks<M: Moves> {
    pub moves: M,
    pub shapes: Numbering,
    edges: Vec<(Node, M::Weight)>,
    /// By the shape that they leave, and their size.
    listed: Map<(Node, usize), Range<usize>>,
    /// For each shape, one more than its place in the sum that is being built, or 0.
    slots: Vec<u32>,
}

impl<M: Moves> Walks<M> {
    pub fn new(moves: M) -> Walks<M> {
        Walks {
            moves,
            shapes: Numbering::default(),
            edges: Vec::new(),
            listed: Map::default(),
            slots: Vec::new(),
        }
    }

    /// How many steps have been listed.
    pub fn steps_listed(&self) -> usize {
        self.edges.len()
    }

    #[inline]
    fn edges_of(&mut self, node: Node, cells: usize) -> Range<usize> {
        if let Some(range) = self.listed.get(&(node, cells)) {
            return range.clone();
        }
        let start = self.edges.len();
        let shape = smallvec::SmallVec::<[usize; 24]>::from_slice(self.shapes.shape(node));
        self.moves.list(&shape, cells, &mut |next, weight| {
            self.edges.push((self.shapes.node(next), weight))
        });
        self.slots.resize(self.shapes.len(), 0);
        self.listed.insert((node, cells), start..self.edges.len());
        start..self.edges.len()
    }

    /// What one step of this size makes of a sum.
    pub fn step(&mut self, sum: &[(Node, M::Value)], cells: usize) -> Vec<(Node, M::Value)> {
        let mut partials: Vec<(Node, M::Partial)> = Vec::new();
        for (node, value) in sum {
            let range = self.edges_of(*node, cells);
            for (target, weight) in &self.edges[range] {
                let slot = &mut self.slots[*target as usize];
                if *slot == 0 {
                    partials.push((*target, M::Partial::default()));
                    *slot = partials.len() as u32;
                }
                let (_, partial) = &mut partials[*slot as usize - 1];
                M::add(partial, weight, value);
            }
        }
        let finished = |(node, partial): (Node, M::Partial)| {
            poll();
            self.slots[node as usize] = 0;
            Some((node, self.moves.finish(partial)?))
        };
        partials.into_iter().filter_map(finished).collect()
    }
}

/// A step of [`super::steps`], whose weight is whether it is negative.
pub(crate) struct Signed<V> {
    step: Step,
    values: PhantomData<V>,
}

impl<V: Additive> Walks<Signed<V>> {
    pub fn signed(step: Step) -> Self {
        Walks::new(Signed {
            step,
            values: PhantomData,
        })
    }
}

impl<V: Additive> Moves for Signed<V> {
    type Weight = bool;
    type Value = V;
    type Partial = V;

    fn list(&mut self, shape: &[usize], cells: usize, found: Found<bool>) {
        (self.step)(shape, cells, found);
    }

    #[inline]
    fn add(partial: &mut V, negative: &bool, value: &V) {
        partial.add_signed(value, *negative);
    }

    #[inline]
    fn finish(&mut self, partial: V) -> Option<V> {
        (!partial.is_zero()).then_some(partial)
    }
}
