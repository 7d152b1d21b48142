//! Families that are the leaves of a tree of choices. Walking, ranking and unranking are written
//! once, here.
//!
//! The rank of a leaf is the number of leaves under the siblings that its path passes. The
//! partitions of 4 choose a first part of 4, 3, 2 or 1, with 1, 1, 2 and 1 leaves below. The path
//! to `[2,1,1]` passes 4 and 3, and then the second part 2, so its rank is 1 + 1 + 1.

use std::hash::Hash;
use std::sync::Mutex;

use super::{Cursor, Family};
use crate::algebra::Integer;
use crate::budget::{Map, lock, poll, polled};

/// A tree whose edges carry letters. An item is the word along the path to a leaf, and leaves come
/// in order.
pub(crate) trait Tree {
    type Node;
    type Item: PartialEq;
    const WORDS_ARE_ITEMS: bool = false;

    /// `None` for an empty family.
    fn root(&self) -> Option<Self::Node>;

    fn is_leaf(&self, node: &Self::Node) -> bool;

    /// The letter and node of a child of an inner node. An inner node without children is a dead
    /// end.
    fn child(&self, node: &Self::Node, index: usize) -> Option<(usize, Self::Node)>;

    /// The number of leaves at or below a node.
    fn leaves(&self, node: &Self::Node) -> Integer;

    /// The number of all leaves, for trees that can find it without the tables that `leaves`
    /// builds.
    fn total(&self) -> Integer {
        self.root().map_or(Integer::ZERO, |root| self.leaves(&root))
    }

    fn decode(&self, word: &[usize]) -> Self::Item;

    /// The word that the item would have. It need not lead to a leaf.
    fn encode(&self, item: &Self::Item) -> Option<Vec<usize>>;

    /// A cursor on this leaf, for a tree that has a faster walk than through its nodes.
    fn own_cursor(&self, _word: &[usize]) -> Option<Box<dyn Cursor + '_>> {
        None
    }
}

/// The family of a tree's leaves.
pub(crate) struct Leaves<T> {
    pub tree: T,
}

impl<T: Tree> Leaves<T> {
    pub fn of(tree: T) -> Self {
        Leaves { tree }
    }

    /// Follows an item's word to its leaf, showing `passed` each sibling that comes before the
    /// path.
    fn follow(&self, item: &T::Item, mut passed: impl FnMut(&T::Node)) -> Option<()> {
        let mut node = self.tree.root()?;
        for wanted in self.tree.encode(item)? {
            if self.tree.is_leaf(&node) {
                return None;
            }
            for index in polled(0..) {
                let (letter, child) = self.tree.child(&node, index)?;
                if letter == wanted {
                    node = child;
                    break;
                }
                passed(&child);
            }
        }
        self.tree.is_leaf(&node).then_some(())
    }
}

impl<T: Tree> Family for Leaves<T> {
    type Item = T::Item;

    fn count(&self) -> Integer {
        self.tree.total()
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        let root = self.tree.root()?;
        let mut cursor = Path {
            tree: &self.tree,
            steps: Vec::new(),
            word: Vec::new(),
        };
        if !self.tree.is_leaf(&root) {
            cursor.steps.push(Fork {
                node: root,
                next: 0,
            });
            cursor.word.push(0);
            cursor.advance()?;
        }
        Some(cursor.or_faster())
    }

    fn decode(&self, word: &[usize]) -> T::Item {
        self.tree.decode(word)
    }

    fn contains(&self, item: &T::Item) -> bool {
        self.follow(item, |_| ()).is_some()
    }

    fn words_are_items(&self) -> bool {
        T::WORDS_ARE_ITEMS
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if rank.is_zero() || rank.is_negative() {
            return self.start().filter(|_| rank.is_zero());
        }
        let mut node = self.tree.root()?;
        let mut rank = rank.clone();
        let mut cursor = Path {
            tree: &self.tree,
            steps: Vec::new(),
            word: Vec::new(),
        };
        while !self.tree.is_leaf(&node) {
            for index in polled(0..) {
                let (letter, child) = self.tree.child(&node, index)?;
                let below = self.tree.leaves(&child);
                if rank < below {
                    cursor.steps.push(Fork {
                        node,
                        next: index + 1,
                    });
                    node = child;
                    cursor.word.push(letter);
                    break;
                }
                rank -= &below;
            }
        }
        rank.is_zero().then(|| cursor.or_faster())
    }

    fn rank(&self, item: &T::Item) -> Option<Integer> {
        let mut rank = Integer::ZERO;
        self.follow(item, |sibling| rank += &self.tree.leaves(sibling))?;
        Some(rank)
    }
}

/// An inner node above the current leaf, and the index of its next child.
struct Fork<N> {
    node: N,
    next: usize,
}

struct Path<'a, T: Tree> {
    tree: &'a T,
    steps: Vec<Fork<T::Node>>,
    word: Vec<usize>,
}

impl<'a, T: Tree> Path<'a, T> {
    fn or_faster(self) -> Box<dyn Cursor + 'a> {
        self.tree
            .own_cursor(&self.word)
            .unwrap_or_else(|| Box::new(self))
    }
}

impl<T: Tree> Cursor for Path<'_, T> {
    fn word(&self) -> &[usize] {
        &self.word
    }

    fn advance(&mut self) -> Option<usize> {
        let mut changed = usize::MAX;
        loop {
            let depth = self.steps.len().checked_sub(1)?;
            let Fork { node, next } = &mut self.steps[depth];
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
            self.steps.push(Fork {
                node: child,
                next: 0,
            });
            self.word.push(0);
        }
    }

    fn advance_last(&mut self, letters: &mut [usize]) -> usize {
        let (Some(Fork { node, next }), Some(last)) = (self.steps.last_mut(), self.word.last_mut())
        else {
            return 0;
        };
        let first = *next;
        for slot in letters {
            match self.tree.child(node, *next) {
                Some((letter, child)) if self.tree.is_leaf(&child) => {
                    *slot = letter;
                    *last = letter;
                    *next = next.wrapping_add(1);
                }
                _ => break,
            }
        }
        *next - first
    }
}

/// Leaf counts for a tree with no formula, found by merging equal nodes.
pub(crate) struct LeafCounts<N> {
    known: Mutex<Map<N, Integer>>,
}

impl<N: Hash + Eq + Clone> LeafCounts<N> {
    pub fn new() -> Self {
        LeafCounts {
            known: Mutex::default(),
        }
    }

    pub fn below(&self, tree: &impl Tree<Node = N>, top: &N) -> Integer {
        let mut known = lock(&self.known);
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
                .map(|(_, child)| child)
                .collect();
            match children.iter().map(|child| known.get(child).cloned()).sum() {
                Some(total) => {
                    known.insert(node, total);
                }
                None => {
                    // It comes up again once its children are known.
                    pending.push(node);
                    pending.extend(children);
                }
            }
        }
        known[top].clone()
    }
}

/// The parts of [`Tree`] that are the same for every tree whose words are its items.
macro_rules! words_are_items {
    () => {
        type Item = Vec<usize>;
        const WORDS_ARE_ITEMS: bool = true;

        fn decode(&self, word: &[usize]) -> Vec<usize> {
            word.to_vec()
        }

        fn encode(&self, item: &Vec<usize>) -> Option<Vec<usize>> {
            Some(item.clone())
        }
    };
}
pub(crate) use words_are_items;
