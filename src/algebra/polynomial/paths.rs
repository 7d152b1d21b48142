//! The generating polynomial of the paths through a layered graph.
//!
//! An edge of layer `i` carries an exponent of `x_(i+1)`. Prefixes of monomials grow from the
//! source and suffixes from the sinks, always on the side that is cheaper, and the two meet in the
//! middle. Prefixes are kept by falling key, and a prefix fills higher bits than any suffix. So the
//! join emits the terms in order, and the result is never hashed, sorted or copied.
//!
//! If the prefixes `x1^2` and `x1` reach nodes with the suffixes `x2 + x3` and `x2^2`, the join
//! gives `x1^2*x2`, `x1^2*x3` and `x1*x2^2`.

use std::hash::Hash;

use super::accumulator::Accumulator;
use super::{Layout, Packed, Polynomial};
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::count::Count;
use crate::algebra::{Integer, Variable, merge_like_terms};
use crate::budget::{self, Map, poll, polled};

/// Beyond so many terms, the allocator grows a list without copying it.
const MOST_ROOM: usize = 1 << 20;

struct Edge {
    exponent: usize,
    target: usize,
}

/// For each layer and each of its nodes, the edges into the next layer.
pub(crate) struct LayeredGraph {
    layers: Vec<Vec<Vec<Edge>>>,
    /// Of the sources.
    weights: Vec<Integer>,
    sinks: usize,
}

/// A monomial in the first variables, a node that it leads to, and in how many ways.
struct Prefix<K, C> {
    key: K,
    node: usize,
    ways: C,
}

trait Ways: Accumulator<Factor = Self> + Count + From<i32> {}
impl<C: Accumulator<Factor = C> + Count + From<i32>> Ways for C {}

impl LayeredGraph {
    /// Builds the graph of the states that `edges(layer, state, emit)` reaches from `source`.
    pub fn explore<S: Hash + Eq + Clone>(
        source: S,
        depth: usize,
        edges: impl FnMut(usize, &S, &mut dyn FnMut(usize, &S)),
    ) -> LayeredGraph {
        Self::explore_sum(vec![(source, Integer::ONE)], depth, edges)
    }

    /// The same from several sources, each of whose paths counts so many times.
    pub fn explore_sum<S: Hash + Eq + Clone>(
        sources: Vec<(S, Integer)>,
        depth: usize,
        mut edges: impl FnMut(usize, &S, &mut dyn FnMut(usize, &S)),
    ) -> LayeredGraph {
        let (mut states, weights): (Vec<_>, _) = sources.into_iter().unzip();
        let mut layers = Vec::new();
        for layer in polled(0..depth) {
            let mut numbers = Map::<S, usize>::default();
            let mut next_states = Vec::new();
            let mut nodes = Vec::with_capacity(states.len());
            for state in &states {
                let mut out = Vec::new();
                edges(layer, state, &mut |exponent, next| {
                    let target = numbers.get(next).copied().unwrap_or(next_states.len());
                    if target == next_states.len() {
                        numbers.insert(next.clone(), target);
                        next_states.push(next.clone());
                    }
                    out.push(Edge { exponent, target });
                });
                nodes.push(out);
            }
            layers.push(nodes);
            states = next_states;
        }
        LayeredGraph {
            layers,
            weights,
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
        counts
            .iter()
            .zip(&self.weights)
            .map(|(count, weight)| weight.abs() * count)
            .sum()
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
        let terms = if self.count_paths().to_i64().is_some() {
            with_bits!(layout.bits(), Key => self.meet::<Key, i64>(degree, &layout))
        } else {
            with_bits!(layout.bits(), Key => self.meet::<Key, Integer>(degree, &layout))
        };
        Polynomial::from_packed(layout, terms, Integer::ONE)
    }

    fn meet<K: Bits, C: Ways>(&self, degree: usize, layout: &Layout) -> Packed {
        let start = K::single(layout.bits(), layout.degree.shift, degree);
        let source = |(node, weight)| {
            Some(Prefix {
                key: start.clone(),
                node,
                ways: C::of(weight)?,
            })
        };
        // A weight that does not fit has no path.
        let mut prefixes: Vec<_> = self.weights.iter().enumerate().filter_map(source).collect();
        let mut suffixes = vec![vec![(K::zero(layout.bits()), C::from(1))]; self.sinks];
        let mut front = 0;
        let mut back = self.layers.len();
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
    let one = C::from(1);
    merge_like_terms(terms, |total, ways| total.add_product(ways, &one));
}

fn extend_prefixes<K: Bits, C: Ways>(
    prefixes: &[Prefix<K, C>],
    layer: &[Vec<Edge>],
    shift: usize,
) -> Vec<Prefix<K, C>> {
    let mut longer = Vec::new();
    let mut steps = Vec::new();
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

/// Numbers the distinct suffixes by falling key. For each prefix it then sums into an array by
/// those numbers, and reads the array back in order through a bitmap of the slots touched.
fn join<K: Bits, C: Ways>(prefixes: &[Prefix<K, C>], suffixes: Vec<Vec<(K, C)>>) -> Packed {
    let distinct: budget::Set<&K> = suffixes.iter().flatten().map(|(key, _)| key).collect();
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

    // Room that is never written costs nothing, and growing would copy the terms.
    let most_terms = |group: &[Prefix<K, C>]| {
        let lengths = group.iter().map(|prefix| suffixes[prefix.node].len());
        lengths.sum::<usize>().min(dictionary.len())
    };
    let groups = || prefixes.chunk_by(|a, b| a.key == b.key);
    let room = groups().map(most_terms).sum::<usize>().min(MOST_ROOM);
    let has_room = budget::has_room::<[u64; 8]>(room);
    let mut joined = Packed::with_room(if has_room { room } else { 0 });
    let mut sums = vec![C::default(); dictionary.len()];
    let mut touched = vec![0u64; dictionary.len().div_ceil(64)];
    for group in groups() {
        let mut first_word = usize::MAX;
        let mut last_word = 0;
        for prefix in group {
            poll();
            let terms = &suffixes[prefix.node];
            let (Some((first, _)), Some((last, _))) = (terms.first(), terms.last()) else {
                continue;
            };
            first_word = first_word.min(first / 64);
            last_word = last_word.max(last / 64);
            for (slot, ways) in terms {
                sums[*slot].add_product(ways, &prefix.ways);
                touched[slot / 64] |= 1 << (slot % 64);
            }
        }
        for (word, bits) in touched
            .iter_mut()
            .enumerate()
            .take(last_word + 1)
            .skip(first_word)
        {
            let mut bits = std::mem::take(bits);
            while bits != 0 {
                let slot = 64 * word + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let sum = std::mem::take(&mut sums[slot]);
                if sum != C::default() {
                    group[0].key.plus(&dictionary[slot]).store(&mut joined.keys);
                    sum.push_to(&mut joined.numerators);
                }
            }
        }
    }
    joined.shrink_to_fit();
    joined
}
