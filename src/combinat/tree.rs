//! Families that are the leaves of a tree of choices. Walking, ranking and unranking are written once, here.

use std::cell::RefCell;
use std::hash::Hash;

use super::{Cursor, Family};
use crate::algebra::Integer;
use crate::budget::{Map, poll, polled};

/// A tree whose edges carry letters. An item is the word along the path to a leaf, and leaves come in order.
pub(crate) trait Tree {
    type Node;
    type Item: PartialEq;
    const WORDS_ARE_ITEMS: bool = false;

    /// `None` for an empty family.
    fn root(&self) -> Option<Self::Node>;

    fn is_leaf(&self, node: &Self::Node) -> bool;

    /// The letter and node of a child of an inner node. An inner node without children is a dead end.
    fn child(&self, node: &Self::Node, index: usize) -> Option<(usize, Self::Node)>;

    /// The number of leaves at or below a node.
    fn leaves(&self, node: &Self::Node) -> Integer;

    /// The number of all leaves, for trees that can find it without the tables that `leaves` builds.
    fn total(&self) -> Integer {
        self.root().map_or(Integer::ZERO, |root| self.leaves(&root))
    }

    fn decode(&self, word: &[usize]) -> Self::Item;

    /// The word that the item would have. It need not lead to a leaf.
    fn encode(&self, item: &Self::Item) -> Option<Vec<usize>>;
}

pub(crate) struct Leaves<T>(pub T);

impl<T: Tree> Leaves<T> {
    /// Follows an item's word to its leaf, showing `passed` each sibling that comes before the path.
    fn follow(&self, item: &T::Item, mut passed: impl FnMut(&T::Node)) -> Option<()> {
        let mut node = self.0.root()?;
        for letter in self.0.encode(item)? {
            if self.0.is_leaf(&node) {
                return None;
            }
            let children = polled(0..).map_while(|index| self.0.child(&node, index));
            let mut from_letter = children.skip_while(|(other, child)| {
                if *other != letter {
                    passed(child);
                }
                *other != letter
            });
            let (_, next) = from_letter.next()?;
            drop(from_letter);
            node = next;
        }
        self.0.is_leaf(&node).then_some(())
    }
}

impl<T: Tree> Family for Leaves<T> {
    type Item = T::Item;

    fn count(&self) -> Integer {
        self.0.total()
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        let root = self.0.root()?;
        let mut cursor = Path {
            tree: &self.0,
            steps: Vec::new(),
            word: Vec::new(),
        };
        if !self.0.is_leaf(&root) {
            cursor.steps.push((root, 0));
            cursor.word.push(0);
            cursor.advance()?;
        }
        Some(Box::new(cursor))
    }

    fn decode(&self, word: &[usize]) -> T::Item {
        self.0.decode(word)
    }

    fn contains(&self, item: &T::Item) -> bool {
        self.follow(item, |_| ()).is_some()
    }

    fn words_are_items(&self) -> bool {
        T::WORDS_ARE_ITEMS
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if rank.is_zero() || rank.is_negative() {
            return self.start().filter(|_| rank.is_zero());
        }
        let (mut node, mut rank) = (self.0.root()?, rank.clone());
        let mut cursor = Path {
            tree: &self.0,
            steps: Vec::new(),
            word: Vec::new(),
        };
        while !self.0.is_leaf(&node) {
            for index in polled(0..) {
                let (letter, child) = self.0.child(&node, index)?;
                let below = self.0.leaves(&child);
                if rank < below {
                    cursor
                        .steps
                        .push((std::mem::replace(&mut node, child), index + 1));
                    cursor.word.push(letter);
                    break;
                }
                rank -= &below;
            }
        }
        rank.is_zero().then(|| Box::new(cursor) as _)
    }

    fn rank(&self, item: &T::Item) -> Option<Integer> {
        let mut rank = Integer::ZERO;
        self.follow(item, |sibling| rank += &self.0.leaves(sibling))?;
        Some(rank)
    }
}

struct Path<'a, T: Tree> {
    tree: &'a T,
    /// Each inner node above the leaf, and the index of its next child.
    steps: Vec<(T::Node, usize)>,
    word: Vec<usize>,
}

impl<T: Tree> Cursor for Path<'_, T> {
    fn word(&self) -> &[usize] {
        &self.word
    }

    fn advance(&mut self) -> Option<usize> {
        let mut changed = usize::MAX;
        loop {
            let depth = self.steps.len().checked_sub(1)?;
            let (node, next) = &mut self.steps[depth];
            let Some((letter, child)) = self.tree.child(node, *next) else {
                self.steps.pop();
                self.word.pop();
                continue;
            };
            *next += 1;
            self.word[depth] = letter;
            changed = changed.min(depth);
            if self.tree.is_leaf(&child) {
                return Some(changed);
            }
            poll();
            self.steps.push((child, 0));
            self.word.push(0);
        }
    }

    fn advance_last(&mut self, letters: &mut [usize]) -> usize {
        let (Some((node, next)), Some(last)) = (self.steps.last_mut(), self.word.last_mut()) else {
            return 0;
        };
        let first = *next;
        for slot in letters {
            let Some((letter, _)) = self
                .tree
                .child(node, *next)
                .filter(|(_, child)| self.tree.is_leaf(child))
            else {
                break;
            };
            (*slot, *last, *next) = (letter, letter, next.wrapping_add(1));
        }
        *next - first
    }
}

/// Leaf counts for a tree with no formula, found by merging equal nodes.
pub(crate) struct LeafCounts<N>(RefCell<Map<N, Integer>>);

impl<N: Hash + Eq + Clone> LeafCounts<N> {
    pub fn new() -> Self {
        LeafCounts(RefCell::default())
    }

    pub fn below(&self, tree: &impl Tree<Node = N>, top: &N) -> Integer {
        let mut known = self.0.borrow_mut();
        let mut pending = vec![top.clone()];
        while let Some(node) = pending.pop() {
            if known.contains_key(&node) {
                continue;
            }
            if tree.is_leaf(&node) {
                known.insert(node, Integer::ONE);
                continue;
            }
            let children: Vec<N> = (0..)
                .map_while(|index| tree.child(&node, index))
                .map(|child| child.1)
                .collect();
            match children.iter().map(|child| known.get(child).cloned()).sum() {
                Some(total) => drop(known.insert(node, total)),
                None => pending.extend(std::iter::once(node).chain(children)),
            }
        }
        known[top].clone()
    }
}
