//! A recurrence on permutations, unfolded once into a graph and then evaluated from the bottom up.

use crate::budget::{Bulky, Map, polled};
use crate::combinat::Permutation;

pub(super) struct Node<S> {
    pub permutation: Permutation,
    pub step: S,
    pub children: Vec<usize>,
}

/// Each permutation that is met comes once, after its children. The root is last.
pub(super) struct Recurrence<S> {
    pub nodes: Vec<Node<S>>,
}

impl<S: Send + 'static> Recurrence<S> {
    /// `rule` says how a permutation's value is made, and from which other permutations.
    pub fn unfold(
        root: &Permutation,
        rule: impl Fn(&Permutation) -> (S, Vec<Permutation>),
    ) -> Self {
        Self::unfold_within(root, usize::MAX, rule).expect("memory runs out before a count does")
    }

    /// `None` if more than `most` permutations are met.
    pub fn unfold_within(
        root: &Permutation,
        most: usize,
        rule: impl Fn(&Permutation) -> (S, Vec<Permutation>),
    ) -> Option<Self> {
        let mut nodes = Bulky::<Vec<Node<S>>>::default();
        let mut numbers = Bulky::<Map<Permutation, usize>>::default();
        let nodes = &mut nodes.table;
        let numbers = &mut numbers.table;
        let open = |permutation: Permutation| {
            let (step, waiting) = rule(&permutation);
            (
                Node {
                    permutation,
                    step,
                    children: Vec::new(),
                },
                waiting.into_iter(),
            )
        };
        let mut stack = vec![open(root.clone())];
        'nodes: while let Some((mut node, mut waiting)) = stack.pop() {
            if nodes.len() + stack.len() >= most {
                return None;
            }
            while let Some(child) = waiting.next() {
                let Some(&number) = numbers.get(&child) else {
                    stack.push((node, waiting));
                    stack.push(open(child));
                    continue 'nodes;
                };
                node.children.push(number);
            }
            if let Some((parent, _)) = stack.last_mut() {
                parent.children.push(nodes.len());
            }
            numbers.insert(node.permutation.clone(), nodes.len());
            nodes.push(node);
        }
        Some(Recurrence {
            nodes: std::mem::take(nodes),
        })
    }

    pub fn root(&self) -> &Permutation {
        &self.nodes[self.nodes.len() - 1].permutation
    }

    /// How many times each node is a child.
    fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.nodes.len()];
        for &child in self.nodes.iter().flat_map(|node| &node.children) {
            uses[child] += 1;
        }
        uses
    }

    /// The root's value. Every other value is freed after its last use.
    pub fn evaluate<T>(&self, mut value: impl FnMut(&Node<S>, Vec<&T>) -> T) -> T {
        let mut uses = self.uses();
        let mut values = Vec::<Option<T>>::new();
        for node in polled(&self.nodes) {
            let made = value(
                node,
                node.children
                    .iter()
                    .filter_map(|&child| values[child].as_ref())
                    .collect(),
            );
            for &child in &node.children {
                uses[child] -= 1;
                if uses[child] == 0 {
                    values[child] = None;
                }
            }
            values.push(Some(made));
        }
        values
            .pop()
            .flatten()
            .expect("the root has no parent to free it")
    }
}
