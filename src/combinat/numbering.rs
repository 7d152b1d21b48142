//! Many short rows of numbers, such as shapes, kept in one allocation and found by hash.

use hashbrown::HashTable;

use crate::algebra::{Additive, Integer};
use crate::budget::{self, polled};

/// The number of a shape.
pub(crate) type Node = u32;

/// Rows of numbers, numbered in the order in which they come.
#[derive(Default)]
pub(crate) struct Numbering {
    entries: Vec<usize>,
    ends: Vec<usize>,
    nodes: HashTable<Node>,
}

fn hash(shape: &[usize]) -> u64 {
    std::hash::BuildHasher::hash_one(&budget::PollingHasher, shape)
}

fn stored<'a>(entries: &'a [usize], ends: &[usize], node: Node) -> &'a [usize] {
    let node = node as usize;
    &entries[node.checked_sub(1).map_or(0, |before| ends[before])..ends[node]]
}

impl Numbering {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn shape(&self, node: Node) -> &[usize] {
        stored(&self.entries, &self.ends, node)
    }

    #[inline]
    pub fn find(&self, shape: &[usize]) -> Option<Node> {
        self.nodes
            .find(hash(shape), |&node| self.shape(node) == shape)
            .copied()
    }

    #[inline]
    pub fn node(&mut self, shape: &[usize]) -> Node {
        self.find(shape).unwrap_or_else(|| self.add(shape))
    }

    fn add(&mut self, shape: &[usize]) -> Node {
        let node =
            Node::try_from(self.len()).unwrap_or_else(|_| budget::stop(budget::Stop::Memory));
        self.entries.extend(shape);
        self.ends.push(self.entries.len());
        let rehash = |&node: &Node| hash(stored(&self.entries, &self.ends, node));
        self.nodes.insert_unique(hash(shape), node, rehash);
        node
    }
}

/// Adds up multiples of rows.
#[derive(Default)]
pub(crate) struct RowTally {
    rows: Numbering,
    totals: Vec<Integer>,
}

impl RowTally {
    #[inline]
    pub fn add(&mut self, row: &[usize], amount: &Integer, negative: bool) {
        let node = self.rows.node(row) as usize;
        if node == self.totals.len() {
            self.totals.push(Integer::ZERO);
        }
        self.totals[node].add_signed(amount, negative);
    }

    /// The rows whose totals are not zero.
    pub fn iter(&self) -> impl Iterator<Item = (&[usize], &Integer)> {
        let totals = polled((0..).zip(&self.totals));
        totals
            .filter(|(_, total)| !total.is_zero())
            .map(|(node, total)| (self.rows.shape(node), total))
    }
}
