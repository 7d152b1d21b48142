//! Multiplying a Schubert sum by `X[v]` through elementary symmetric polynomials and the Pieri
//! rule.
//!
//! Take a dominant permutation above `v` in left weak order, with columns `k1 >= k2 >= ...`. By the
//! Cauchy formula, `X[v]` is the coefficient of one Schubert polynomial in `y` in the product over
//! the columns of `sum_a e_(ki-a)(x1..x_ki) yi^a`. That makes `X[v]` a signed sum over the paths of
//! a small layered graph, with one elementary polynomial from each layer. After each layer, a node
//! holds the product with the sum over the paths that reach it.
//!
//! For a Grassmannian `v` the graph is a determinant. `X[1423]` is `e1*e1 - e2` in `x1, x2`: two
//! paths through two layers.

use super::chains::Chains;
use super::packed::Heads;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, IntegerSum, Tally, TermWriter, merge_like_terms};
use crate::budget::{Map, polled, threads};
use crate::combinat::Permutation;
use crate::schubert::SchubertSum;
use crate::schubert::transition::exchanged;

const TERMS_FOR_THREADS: usize = 1 << 8;
/// Threads take the permutations in turn, this many at a time.
const PERMUTATIONS_A_TURN: usize = 64;

/// Multiplies by `sign * e_degree`, and leads to a node of the next layer.
struct Edge {
    degree: usize,
    sign: Integer,
    target: usize,
}

struct Layer {
    variables: usize,
    /// The edges out of each node.
    edges: Vec<Vec<Edge>>,
}

pub(super) struct Plan {
    layers: Vec<Layer>,
    points: usize,
}

/// A packed permutation at a node of the graph.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Placed<K> {
    permutation: K,
    node: usize,
}

/// The columns of the least dominant permutation above `v`. Sorting the inverse's code by steps up
/// the weak order reaches it.
fn dominant_columns(v: &Permutation) -> Vec<usize> {
    let mut columns = v.inverse().code();
    while let Some(at) = polled(1..columns.len()).find(|&at| columns[at - 1] < columns[at]) {
        columns.swap(at - 1, at);
        columns[at - 1] += 1;
    }
    columns
}

impl Plan {
    /// `None` if building the graph would meet more than `allowance` permutations.
    pub fn new(v: &Permutation, mut allowance: usize) -> Option<Plan> {
        let columns = dominant_columns(v);
        let mut nodes = vec![v.after(&Permutation::from_code(&columns))];
        let mut layers = Vec::new();
        // From the last column back, a node is a Schubert polynomial in the `y` of the columns
        // left.
        for (column, &variables) in columns.iter().enumerate().rev() {
            if variables == 0 {
                continue;
            }
            let mut sources = Map::<Permutation, Vec<Edge>>::default();
            for (target, node) in nodes.iter().enumerate() {
                let mut quotients = vec![(node.clone(), Integer::ONE)];
                for degree in (0..=variables).rev() {
                    for (source, sign) in &quotients {
                        if source.descents().pop().is_none_or(|last| last <= column) {
                            let edge = Edge {
                                degree,
                                sign: sign.clone(),
                                target,
                            };
                            sources.entry(source.clone()).or_default().push(edge);
                        }
                    }
                    allowance = allowance.checked_sub(quotients.len())?;
                    quotients = divide_by_variable(&quotients, column + 1);
                }
            }
            let (earlier_nodes, edges) = sources.into_iter().unzip();
            nodes = earlier_nodes;
            layers.push(Layer { variables, edges });
        }
        layers.reverse();
        Some(Plan {
            layers,
            points: v.trimmed().len(),
        })
    }

    pub fn edges(&self) -> usize {
        self.layers
            .iter()
            .flat_map(|layer| &layer.edges)
            .map(Vec::len)
            .sum()
    }

    pub fn multiply(&self, u: &Permutation) -> SchubertSum {
        let most_variables = self.layers.first().map_or(0, |layer| layer.variables);
        let last_descent = u.descents().pop().unwrap_or(0).max(most_variables);
        let heads = Heads::new(
            last_descent,
            u.trimmed().len() + self.points + self.layers.len(),
        );
        with_bits!(heads.bits(), Key => self.run::<Key>(u, heads))
    }

    fn run<K: Bits>(&self, u: &Permutation, heads: Heads) -> SchubertSum {
        let start = Placed {
            permutation: heads.pack::<K>(u),
            node: 0,
        };
        let mut terms = vec![(start, Integer::ONE)];
        for layer in &self.layers {
            terms = layer.apply(heads, &terms);
        }
        let mut writer = TermWriter::with_room(terms.len());
        let mut images = Vec::new();
        for (placed, count) in terms {
            images.clear();
            heads.write(&placed.permutation, &mut images);
            writer.push(images.iter().copied(), count.into());
        }
        SchubertSum::typed(writer.finish_in_order())
    }
}

/// The transpose of Monk's rule: for each `z`, how much of the sum there is in `y_position * X[z]`.
fn divide_by_variable(sum: &IntegerSum<Permutation>, position: usize) -> IntegerSum<Permutation> {
    let mut quotient = Tally::default();
    for (z, count) in sum {
        for other in 1..=z.images().len() {
            let a = other.min(position);
            let b = other.max(position);
            let between = z.image(b)..z.image(a);
            if !between.is_empty() && (a + 1..b).all(|at| !between.contains(&z.image(at))) {
                let signed = if other < position {
                    -count
                } else {
                    count.clone()
                };
                quotient.add(exchanged(z, a, b), &signed);
            }
        }
    }
    quotient.finish()
}

impl Layer {
    /// Takes and gives terms by falling key.
    fn apply<K: Bits>(&self, heads: Heads, terms: &IntegerSum<Placed<K>>) -> IntegerSum<Placed<K>> {
        let groups: Vec<_> = terms
            .chunk_by(|(a, _), (b, _)| a.permutation == b.permutation)
            .collect();
        let shares = if terms.len() < TERMS_FOR_THREADS {
            1
        } else {
            threads::count()
        };
        let take_share = |&share: &usize| {
            let mut total = Tally::default();
            let mut chains = Chains::new(heads, self.variables);
            let mut by_degree = vec![Vec::new(); self.variables + 1];
            let turns = groups.chunks(PERMUTATIONS_A_TURN);
            for group in turns.skip(share).step_by(shares).flatten() {
                // The chains from one permutation are found once, for all the nodes that it is at.
                self.gather_targets(group, &mut by_degree);
                let Some(longest) = by_degree.iter().rposition(|targets| !targets.is_empty())
                else {
                    continue;
                };
                let (start, _) = &group[0];
                chains.walk(&start.permutation, longest, &mut |end: &K, length| {
                    for (node, count) in &by_degree[length] {
                        total.add(
                            Placed {
                                permutation: end.clone(),
                                node: *node,
                            },
                            count,
                        );
                    }
                });
            }
            total.finish()
        };
        let mut next = itertools::concat(threads::map(&Vec::from_iter(0..shares), take_share));
        merge_like_terms(&mut next, |total, count| *total += count);
        next.retain(|(_, count)| !count.is_zero());
        next
    }

    /// For each degree, the nodes that the terms of one permutation go to, with their coefficients.
    fn gather_targets<K>(
        &self,
        group: &[(Placed<K>, Integer)],
        by_degree: &mut [IntegerSum<usize>],
    ) {
        for targets in by_degree.iter_mut() {
            targets.clear();
        }
        for (placed, count) in group {
            for Edge {
                degree,
                sign,
                target,
            } in &self.edges[placed.node]
            {
                let targets = &mut by_degree[*degree];
                match targets.iter_mut().find(|(known, _)| known == target) {
                    Some((_, sum)) => sum.add_product(sign, count),
                    None => targets.push((*target, sign * count)),
                }
            }
        }
        for targets in by_degree {
            targets.retain(|(_, count)| !count.is_zero());
        }
    }
}
