//! Looking for a Hamilton path in a graph of strings: a proof that there is none, or a seeded
//! search.
//!
//! The search holds one path, and only ever lengthens it. When its end has no free neighbour it
//! rotates, as in Pósa's method: if the end of `a b c d e` is next to `b`, then `a b e d c` is a
//! path on the same vertices with another end. Rotations steer the end toward an unvisited vertex.
//!
//! Users see the path that is found, so the order of the random draws must not change.

use rand::RngExt;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::rotating_path::RotatingPath;
use super::{Rule, path_cover};
use crate::budget::{Map, poll, polled};
use crate::error::brackets;
use crate::{Error, Result};

/// An attempt gives up after this many rotations a vertex.
const ROTATIONS_A_VERTEX: usize = 40;
/// Attempts go on for about this many rotations in all, within these bounds on their number.
const ROTATIONS: usize = 10_000_000;
const FEWEST_ATTEMPTS: usize = 4;
const MOST_ATTEMPTS: usize = 200;
/// Rotations spent on one unvisited vertex before another is chosen.
const PATIENCE: usize = 300;
/// Backtracking is tried on graphs this small, for this many steps.
const BACKTRACKING_VERTICES: usize = 150;
const BACKTRACKING_STEPS: usize = 3_000_000;

pub(super) struct Graph {
    pub strings: Vec<Vec<usize>>,
    neighbours: Vec<Vec<usize>>,
    /// The parity of each string's sum, if every edge changes it.
    colours: Option<Vec<usize>>,
}

impl Graph {
    /// The graph of a rule under which one position goes up by 1, or down to 0.
    pub fn new(strings: Vec<Vec<usize>>, rule: Rule) -> Graph {
        let numbers: Map<&[usize], usize> = strings.iter().map(Vec::as_slice).zip(0..).collect();
        let mut neighbours = vec![Vec::new(); strings.len()];
        for (vertex, string) in strings.iter().enumerate() {
            let mut changed = string.clone();
            for (at, &entry) in string.iter().enumerate() {
                for other in [Some(entry + 1), (entry > 1).then_some(0)]
                    .into_iter()
                    .flatten()
                {
                    changed[at] = other;
                    if let Some(&found) = numbers
                        .get(&changed[..])
                        .filter(|_| rule.allows(string, &changed))
                    {
                        neighbours[vertex].push(found);
                        neighbours[found].push(vertex);
                    }
                }
                changed[at] = entry;
            }
        }
        drop(numbers);
        let colours: Vec<usize> = strings
            .iter()
            .map(|string| string.iter().sum::<usize>() % 2)
            .collect();
        let bipartite = neighbours
            .iter()
            .zip(&colours)
            .all(|(near, colour)| near.iter().all(|&v| colours[v] != *colour));
        Graph {
            strings,
            neighbours,
            colours: bipartite.then_some(colours),
        }
    }

    pub fn hamilton_path(&self) -> Result<Vec<usize>> {
        let n = self.strings.len();
        if n <= 1 {
            return Ok((0..n).collect());
        }
        let ends: Vec<usize> = (0..n)
            .filter(|&vertex| self.neighbours[vertex].len() == 1)
            .collect();
        if let [a, b, c, ..] = ends[..] {
            let [a, b, c] = [a, b, c].map(|vertex| brackets(&self.strings[vertex]));
            let proof = format!(
                "{} vertices have degree one, among them {a}, {b} and {c}, \
                 but a path has only two ends",
                ends.len()
            );
            return Err(Error::Impossible {
                reason: "degree",
                proof,
            });
        }
        let attempts = (ROTATIONS / (ROTATIONS_A_VERTEX * n)).clamp(FEWEST_ATTEMPTS, MOST_ATTEMPTS);
        if let Some(path) =
            (0..attempts).find_map(|seed| self.rotate_and_extend(&ends, seed as u64))
        {
            return Ok(path);
        }
        match self.backtrack(&ends) {
            Backtracked::Found(path) => Ok(path),
            Backtracked::Exhausted => Err(Error::Impossible {
                reason: "exhausted search",
                proof: format!("every path through the {n} strings was tried"),
            }),
            Backtracked::GaveUp => path_cover::search(&self.neighbours).ok_or_else(|| {
                Error::Undecided(format!(
                    "the search found no path through the {n} strings, and no obstacle"
                ))
            }),
        }
    }

    /// Extends the path toward the neighbour with the fewest free neighbours. When it is stuck it
    /// rotates: an edge from its end back into the path gives the same vertices another end.
    fn rotate_and_extend(&self, ends: &[usize], seed: u64) -> Option<Vec<usize>> {
        let n = self.strings.len();
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut free: Vec<usize> = self.neighbours.iter().map(Vec::len).collect();
        let mut path = RotatingPath::new(n);
        let mut unvisited: Vec<usize> = (0..n).collect();
        // Where edges are scarce a path is likely to have to end, so it starts there.
        let mut end = (0..n).min_by_key(|&vertex| (free[vertex], random.random::<u32>()))?;
        let mut next = Some(end);
        let mut target = None;
        for rotation in polled(1..ROTATIONS_A_VERTEX * n) {
            while let Some(vertex) = next {
                path.push(vertex);
                if path.len() == n {
                    return Some(path.to_vec());
                }
                for &near in &self.neighbours[vertex] {
                    free[near] -= 1;
                }
                end = vertex;
                target = None;
                next = self.best_step(end, &path, &free, ends);
            }
            if rotation % PATIENCE == 0 && target.take().is_some() && ends.is_empty() {
                end = path.turn_round();
            }
            if target.is_none() {
                unvisited.retain(|&vertex| !path.contains(vertex));
                let reachable = |vertex: &usize| {
                    self.colours
                        .as_ref()
                        .is_none_or(|colours| colours[*vertex] != colours[end])
                        && (!ends.contains(vertex) || unvisited.len() == 1)
                };
                let from = random.random_range(0..unvisited.len());
                target = unvisited[from..]
                    .iter()
                    .chain(&unvisited[..from])
                    .copied()
                    .find(reachable);
            }
            let goal = &self.strings[target?];
            let mut cost = |new_end: usize| {
                let distance: usize = self.strings[new_end]
                    .iter()
                    .zip(goal)
                    .map(|(a, b)| a.abs_diff(*b))
                    .sum();
                // The noise lets the end climb out of a dead corner.
                distance
                    + 2 * random.random::<u32>().trailing_zeros() as usize
                    + random.random_range(0..3)
            };
            let pivots = self.neighbours[end]
                .iter()
                .filter_map(|&pivot| Some((pivot, path.successor(pivot)?)));
            let rotations = pivots.filter(|&(_, new_end)| new_end != end);
            if let Some((pivot, new_end)) = rotations.min_by_key(|&(_, new_end)| cost(new_end)) {
                path.reverse_after(pivot);
                end = new_end;
            }
            next = self.best_step(end, &path, &free, ends);
        }
        None
    }

    /// A vertex of degree one is kept for last.
    fn best_step(
        &self,
        end: usize,
        path: &RotatingPath,
        free: &[usize],
        ends: &[usize],
    ) -> Option<usize> {
        let open = |vertex: &usize| {
            !path.contains(*vertex) && (!ends.contains(vertex) || path.len() + 1 == free.len())
        };
        self.neighbours[end]
            .iter()
            .copied()
            .filter(open)
            .min_by_key(|&vertex| free[vertex])
    }

    /// Tries every path, if the graph is small.
    fn backtrack(&self, ends: &[usize]) -> Backtracked {
        let n = self.strings.len();
        if n > BACKTRACKING_VERTICES {
            return Backtracked::GaveUp;
        }
        let mut search = Backtracking {
            graph: self,
            path: Vec::new(),
            visited: vec![false; n],
            steps: 0,
        };
        for start in ends.first().map_or(0..n, |&end| end..end + 1) {
            match search.visit(start) {
                Some(true) => return Backtracked::Found(search.path),
                Some(false) => {}
                None => return Backtracked::GaveUp,
            }
        }
        Backtracked::Exhausted
    }
}

enum Backtracked {
    Found(Vec<usize>),
    Exhausted,
    GaveUp,
}

struct Backtracking<'a> {
    graph: &'a Graph,
    path: Vec<usize>,
    visited: Vec<bool>,
    steps: usize,
}

impl Backtracking<'_> {
    /// Whether the path can go on through `vertex` to all the rest; `None` if the steps ran out.
    fn visit(&mut self, vertex: usize) -> Option<bool> {
        poll();
        self.steps += 1;
        if self.steps > BACKTRACKING_STEPS {
            return None;
        }
        self.path.push(vertex);
        self.visited[vertex] = true;
        let neighbours = &self.graph.neighbours;
        // An unvisited vertex with under two ways in and out can only come last.
        let ways = |other: usize| {
            neighbours[other]
                .iter()
                .filter(|&&near| !self.visited[near] || near == vertex)
                .count()
        };
        let mut dead_ends =
            (0..neighbours.len()).filter(|&other| !self.visited[other] && ways(other) < 2);
        if dead_ends.nth(1).is_none() {
            for &next in &neighbours[vertex] {
                if !self.visited[next] && self.visit(next)? {
                    return Some(true);
                }
            }
        }
        if self.path.len() == neighbours.len() {
            return Some(true);
        }
        self.visited[vertex] = false;
        self.path.pop();
        Some(false)
    }
}
