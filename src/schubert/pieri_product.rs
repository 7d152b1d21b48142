//! Multiplying a Schubert sum by `X[v]` through elementary symmetric polynomials and the Pieri rule.
//!
//! Take a dominant permutation above `v` in left weak order, with columns `k1 >= k2 >= ...`. By the Cauchy formula,
//! `X[v]` is the coefficient of one Schubert polynomial in `y` in the product over the columns of
//! `sum_a e_(ki-a)(x1..x_ki) yi^a`. That makes `X[v]` a signed sum over the paths of a small layered graph. For a
//! Grassmannian `v` the graph is the Jacobi-Trudi determinant.

use rayon::prelude::*;

use super::SchubertSum;
use super::packed::Heads;
use super::transition::exchanged;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::budget::{self, Map, poll, polled};
use crate::combinat::Permutation;

const TERMS_FOR_THREADS: usize = 1 << 8;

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

impl Plan {
    /// `None` if building the graph would meet more than `allowance` permutations.
    pub fn new(v: &Permutation, mut allowance: usize) -> Option<Plan> {
        // Sorting the inverse's code by steps up the weak order reaches the least dominant permutation above it.
        let mut columns = v.inverse().code();
        while let Some(at) = polled(1..columns.len()).find(|&at| columns[at - 1] < columns[at]) {
            (columns[at - 1], columns[at]) = (columns[at] + 1, columns[at - 1]);
        }
        let mut nodes = vec![v.after(&Permutation::from_code(&columns))];
        let mut layers = Vec::new();
        // From the last column back, each node is a Schubert polynomial in the `y` of the columns so far.
        for (column, &variables) in columns
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, height)| **height > 0)
        {
            let mut sources = Map::<Permutation, Vec<Edge>>::default();
            for (target, node) in nodes.iter().enumerate() {
                let mut quotients = vec![(node.clone(), Integer::ONE)];
                for degree in (0..=variables).rev() {
                    for (source, sign) in quotients
                        .iter()
                        .filter(|(z, _)| z.descents().last().is_none_or(|&last| last <= column))
                    {
                        sources.entry(source.clone()).or_default().push(Edge {
                            degree,
                            sign: sign.clone(),
                            target,
                        });
                    }
                    allowance = allowance.checked_sub(quotients.len())?;
                    quotients = divide_by_variable(&quotients, column + 1);
                }
            }
            let edges;
            (nodes, edges) = sources.into_iter().unzip();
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
        let last_descent = u
            .descents()
            .pop()
            .into_iter()
            .chain(self.layers.first().map(|layer| layer.variables))
            .max();
        let heads = Heads::new(
            last_descent.unwrap_or(0),
            u.trimmed().len() + self.points + self.layers.len(),
        );
        with_bits!(heads.bits(), Key => {
            let start = vec![((heads.pack::<Key>(u), 0), Integer::ONE)];
            let product = self.layers.iter().fold(start, |terms, layer| layer.apply(heads, &terms));
            SchubertSum::from_terms(product.into_iter().map(|((key, _), count)| (heads.unpack(&key), count)))
        })
    }
}

/// The transpose of Monk's rule: for each `z`, how much of the sum there is in `y_position * X[z]`.
fn divide_by_variable(sum: &IntegerSum<Permutation>, position: usize) -> IntegerSum<Permutation> {
    let mut quotient = Tally::default();
    for (z, count) in sum {
        for other in (1..=z.images().len()).filter(|&other| other != position) {
            let (a, b) = (other.min(position), other.max(position));
            if z.image(a) > z.image(b)
                && (a + 1..b).all(|at| !(z.image(b)..z.image(a)).contains(&z.image(at)))
            {
                quotient.add(
                    exchanged(z, a, b),
                    &if other < position {
                        -count
                    } else {
                        count.clone()
                    },
                );
            }
        }
    }
    quotient.finish()
}

/// Permutations with the node that each is at, by falling key.
type Terms<K> = IntegerSum<(K, usize)>;

impl Layer {
    fn apply<K: Bits>(&self, heads: Heads, terms: &Terms<K>) -> Terms<K> {
        let groups: Vec<_> = terms.chunk_by(|a, b| a.0.0 == b.0.0).collect();
        let shares = if terms.len() < TERMS_FOR_THREADS {
            1
        } else {
            rayon::current_num_threads()
        };
        let share = |first: usize| {
            let (mut total, mut chains) = (Tally::default(), Chains::new(heads, self.variables));
            let mut by_degree: Vec<IntegerSum<usize>> = vec![Vec::new(); self.variables + 1];
            for group in groups.chunks(64).skip(first).step_by(shares).flatten() {
                // The chains from one permutation are found once, for all the nodes that it is at.
                by_degree.iter_mut().for_each(Vec::clear);
                for (
                    Edge {
                        degree,
                        sign,
                        target,
                    },
                    count,
                ) in group.iter().flat_map(|((_, node), count)| {
                    self.edges[*node].iter().map(move |edge| (edge, count))
                }) {
                    match by_degree[*degree]
                        .iter_mut()
                        .find(|(known, _)| known == target)
                    {
                        Some((_, sum)) => sum.add_product(sign, count),
                        None => by_degree[*degree].push((*target, sign * count)),
                    }
                }
                by_degree
                    .iter_mut()
                    .for_each(|targets| targets.retain(|(_, count)| !count.is_zero()));
                chains.walk(&group[0].0.0, &by_degree, &mut total);
            }
            total.finish()
        };
        let mut next: Terms<K> = if shares == 1 {
            share(0)
        } else {
            (0..shares).into_par_iter().flat_map_iter(share).collect()
        };
        budget::sort_by(&mut next, |a, b| b.0.cmp(&a.0));
        next.dedup_by(|later, kept| {
            if later.0 == kept.0 {
                kept.1 += &later.1;
            }
            later.0 == kept.0
        });
        next.retain(|(_, count)| !count.is_zero());
        next
    }
}

/// The Pieri rule for `e_p(x1..xk)`: chains of `p` covers, each of which exchanges a fresh position among the first
/// `k` with a later one, the later ones never going back.
struct Chains {
    heads: Heads,
    k: usize,
    entries: Vec<usize>,
    used: Vec<bool>,
}

impl Chains {
    fn new(heads: Heads, k: usize) -> Chains {
        Chains {
            heads,
            k,
            entries: Vec::new(),
            used: vec![false; k],
        }
    }

    fn walk<K: Bits>(
        &mut self,
        key: &K,
        by_degree: &[IntegerSum<usize>],
        total: &mut Tally<(K, usize)>,
    ) {
        let Some(longest) = by_degree.iter().rposition(|targets| !targets.is_empty()) else {
            return;
        };
        let u = self.heads.unpack(key);
        self.entries.clear();
        self.entries
            .extend((1..=u.images().len().max(self.k) + 1).map(|point| u.image(point) - 1));
        self.extend(key, self.k, &by_degree[..=longest], total);
    }

    fn extend<K: Bits>(
        &mut self,
        key: &K,
        from: usize,
        by_degree: &[IntegerSum<usize>],
        total: &mut Tally<(K, usize)>,
    ) {
        poll();
        by_degree[0]
            .iter()
            .for_each(|(target, count)| total.add((key.clone(), *target), count));
        if by_degree.len() == 1 {
            return;
        }
        for b in from..self.entries.len() {
            let (ceiling, mut floor) = (self.entries[b], 0);
            for a in (0..b).rev() {
                let entry = self.entries[a];
                if entry.wrapping_sub(floor) >= ceiling - floor {
                    continue;
                }
                floor = entry + 1;
                if a < self.k && !self.used[a] {
                    self.used[a] = true;
                    self.entries.swap(a, b);
                    self.extend(
                        &self.heads.exchanged(key, a, b, entry ^ ceiling),
                        b,
                        &by_degree[1..],
                        total,
                    );
                    self.entries.swap(a, b);
                    self.used[a] = false;
                }
                if floor == ceiling {
                    break;
                }
            }
        }
    }
}
