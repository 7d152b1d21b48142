//! The generating polynomial of the paths through a layered graph.
//!
//! An edge of layer `i` carries an exponent of `x_(i+1)`. Prefixes of monomials grow from the source and suffixes
//! from the sinks, always on the side that is cheaper, and the two meet in the middle. The join emits the terms
//! in order, so the result is never hashed, sorted or copied.

use std::hash::Hash;

use super::accumulator::Accumulator;
use super::{Coefficients, Layout, Polynomial};
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, Variable};
use crate::budget::{self, Map, poll, polled};

struct Edge {
    exponent: usize,
    target: usize,
}

/// For each layer and each of its nodes, the edges into the next layer.
pub(crate) struct LayeredGraph {
    layers: Vec<Vec<Vec<Edge>>>,
    sinks: usize,
}

/// A monomial in the first variables, a node that it leads to, and in how many ways.
struct Prefix<K, C> {
    key: K,
    node: usize,
    ways: C,
}

trait Ways: Accumulator<Factor = Self> + From<i32> {}
impl<C: Accumulator<Factor = C> + From<i32>> Ways for C {}

impl LayeredGraph {
    /// Builds the graph of the states that `edges(layer, state, emit)` reaches from `source`.
    pub fn explore<S: Hash + Eq + Clone>(
        source: S,
        depth: usize,
        mut edges: impl FnMut(usize, &S, &mut dyn FnMut(usize, &S)),
    ) -> LayeredGraph {
        let (mut states, mut layers) = (vec![source], Vec::new());
        for layer in polled(0..depth) {
            let (mut numbers, mut next) = (Map::<S, usize>::default(), Vec::new());
            let nodes = states.iter().map(|state| {
                let mut out = Vec::new();
                edges(layer, state, &mut |exponent, state| {
                    let target = numbers.get(state).copied().unwrap_or_else(|| {
                        numbers.insert(state.clone(), next.len());
                        next.push(state.clone());
                        next.len() - 1
                    });
                    out.push(Edge { exponent, target });
                });
                out
            });
            layers.push(nodes.collect());
            states = next;
        }
        LayeredGraph {
            layers,
            sinks: states.len(),
        }
    }

    fn count_paths(&self) -> Integer {
        let mut counts = vec![Integer::ONE; self.sinks];
        for layer in self.layers.iter().rev() {
            counts = layer
                .iter()
                .map(|edges| edges.iter().map(|edge| counts[edge.target].clone()).sum())
                .collect();
        }
        counts.into_iter().sum()
    }

    /// The sum over the paths through every layer, each of which must have this total degree.
    pub fn polynomial(&self, degree: usize) -> Polynomial {
        let largest = |layer: &Vec<Vec<Edge>>| {
            layer
                .iter()
                .flatten()
                .map(|edge| edge.exponent)
                .max()
                .unwrap_or(0)
        };
        let layout = Layout::in_x(degree, &self.layers.iter().map(largest).collect::<Vec<_>>());
        // No coefficient, even of a prefix or suffix, exceeds the number of paths.
        let small = self.count_paths().to_i64().is_some();
        let (keys, numerators) = with_bits!(layout.bits(), Key => match small {
            true => self.meet::<Key, i64>(degree, &layout),
            false => self.meet::<Key, Integer>(degree, &layout),
        });
        Polynomial::from_packed(layout, keys, numerators, Integer::ONE)
    }

    fn meet<K: Bits, C: Ways>(&self, degree: usize, layout: &Layout) -> (Vec<u64>, Coefficients) {
        let start = K::single(layout.bits(), layout.degree.shift, degree);
        let mut prefixes = vec![Prefix {
            key: start,
            node: 0,
            ways: C::from(1),
        }];
        let mut suffixes = vec![vec![(K::zero(layout.bits()), C::from(1))]; self.sinks];
        let (mut front, mut back) = (0, self.layers.len());
        while front < back {
            let forward: usize = prefixes
                .iter()
                .map(|prefix| self.layers[front][prefix.node].len())
                .sum();
            let backward: usize = self.layers[back - 1]
                .iter()
                .flatten()
                .map(|edge| suffixes[edge.target].len())
                .sum();
            if forward < backward {
                prefixes = extend_prefixes(
                    &prefixes,
                    &self.layers[front],
                    layout.shift_of(Variable::x(front + 1)),
                );
                front += 1;
            } else {
                suffixes = extend_suffixes(
                    &suffixes,
                    &self.layers[back - 1],
                    layout.shift_of(Variable::x(back)),
                );
                back -= 1;
            }
        }
        join(&prefixes, suffixes)
    }
}

/// Sorts by falling key and adds up equal keys.
fn combine<T: Ord, C: Ways>(terms: &mut Vec<(T, C)>) {
    budget::sort_by(terms, |a, b| b.0.cmp(&a.0));
    let one = C::from(1);
    terms.dedup_by(|next, kept| {
        if next.0 == kept.0 {
            kept.1.add_product(&next.1, &one);
        }
        next.0 == kept.0
    });
}

fn extend_prefixes<K: Bits, C: Ways>(
    prefixes: &[Prefix<K, C>],
    layer: &[Vec<Edge>],
    shift: usize,
) -> Vec<Prefix<K, C>> {
    let (mut longer, mut steps) = (Vec::new(), Vec::new());
    for group in prefixes.chunk_by(|a, b| a.key == b.key) {
        for prefix in polled(group) {
            steps.extend(
                layer[prefix.node]
                    .iter()
                    .map(|edge| ((edge.exponent, edge.target), prefix.ways.clone())),
            );
        }
        combine(&mut steps);
        longer.extend(steps.drain(..).map(|((exponent, node), ways)| {
            let mut key = group[0].key.clone();
            key.toggle(shift, exponent);
            Prefix { key, node, ways }
        }));
    }
    longer
}

fn extend_suffixes<K: Bits, C: Ways>(
    suffixes: &[Vec<(K, C)>],
    layer: &[Vec<Edge>],
    shift: usize,
) -> Vec<Vec<(K, C)>> {
    let mut terms = Vec::new();
    let longer = layer.iter().map(|edges| {
        for edge in polled(edges) {
            terms.extend(
                suffixes[edge.target]
                    .iter()
                    .cloned()
                    .map(|(mut key, ways)| {
                        key.toggle(shift, edge.exponent);
                        (key, ways)
                    }),
            );
        }
        combine(&mut terms);
        terms.split_off(0)
    });
    longer.collect()
}

fn join<K: Bits, C: Ways>(
    prefixes: &[Prefix<K, C>],
    suffixes: Vec<Vec<(K, C)>>,
) -> (Vec<u64>, Coefficients) {
    let distinct: budget::Set<&K> = suffixes.iter().flatten().map(|term| &term.0).collect();
    let mut dictionary: Vec<K> = distinct.into_iter().cloned().collect();
    budget::sort_by(&mut dictionary, |a, b| b.cmp(a));
    let slot_of: Map<&K, usize> = dictionary.iter().zip(0..).collect();
    let slotted = |terms: Vec<(K, C)>| {
        terms
            .into_iter()
            .map(|(key, ways)| (slot_of[&key], ways))
            .collect()
    };
    let suffixes: Vec<Vec<(usize, C)>> = suffixes.into_iter().map(slotted).collect();

    let (mut keys, mut numerators) = (Vec::new(), Coefficients::default());
    let mut sums = vec![C::default(); dictionary.len()];
    let mut touched = vec![0u64; dictionary.len().div_ceil(64)];
    for group in prefixes.chunk_by(|a, b| a.key == b.key) {
        let (mut low, mut high) = (usize::MAX, 0);
        for prefix in group {
            poll();
            let terms = &suffixes[prefix.node];
            let (Some(first), Some(last)) = (terms.first(), terms.last()) else {
                continue;
            };
            (low, high) = (low.min(first.0 / 64), high.max(last.0 / 64));
            for (slot, ways) in terms {
                sums[*slot].add_product(ways, &prefix.ways);
                touched[slot / 64] |= 1 << (slot % 64);
            }
        }
        for (word, bits) in touched.iter_mut().enumerate().take(high + 1).skip(low) {
            let mut bits = std::mem::take(bits);
            while bits != 0 {
                let slot = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                group[0].key.plus(&dictionary[slot]).store(&mut keys);
                std::mem::take(&mut sums[slot]).push_to(&mut numerators);
            }
        }
    }
    (keys, numerators)
}
