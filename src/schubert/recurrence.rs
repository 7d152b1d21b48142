//! A recurrence on permutations, unfolded once into a graph and then evaluated from the bottom up.

use crate::budget::{self, Bulky, Map, polled, threads};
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

    /// As `evaluate`, with threads. Among the next few nodes, those whose children are done make a
    /// wave. That keeps more values at once, so when they grow large it goes node by node.
    pub fn evaluate_in_waves<T: Send + Sync>(
        &self,
        value: impl Fn(&Node<S>, Vec<&T>) -> T + Sync,
    ) -> T
    where
        S: Sync,
    {
        const LOOKAHEAD: usize = 256;
        const MOST_BYTES: usize = 24 << 20;
        let memory_before = budget::memory_in_use();
        let mut uses = self.uses();
        let mut values: Vec<Option<T>> = self.nodes.iter().map(|_| None).collect();
        let mut unseen = 0..self.nodes.len();
        let mut waiting = Vec::new();
        loop {
            waiting.extend(unseen.by_ref().take(LOOKAHEAD - waiting.len()));
            let is_ready = |&mut at: &mut usize| {
                self.nodes[at]
                    .children
                    .iter()
                    .all(|&child| values[child].is_some())
            };
            let has_room = budget::memory_in_use() < memory_before + MOST_BYTES;
            let wave: Vec<_> = waiting
                .extract_if(.., is_ready)
                .take(if has_room { LOOKAHEAD } else { 1 })
                .collect();
            if wave.is_empty() {
                return values
                    .pop()
                    .flatten()
                    .expect("the root has no parent to free it");
            }
            let made = threads::map(&wave, |&at| {
                budget::poll();
                let node = &self.nodes[at];
                value(
                    node,
                    node.children
                        .iter()
                        .filter_map(|&child| values[child].as_ref())
                        .collect(),
                )
            });
            for (at, made) in wave.into_iter().zip(made) {
                values[at] = Some(made);
                for &child in &self.nodes[at].children {
                    uses[child] -= 1;
                    if uses[child] == 0 {
                        values[child] = None;
                    }
                }
            }
        }
    }
}
