//! A second search for a Hamilton path, which covers all vertices with many paths and joins them.
//!
//! A path must use both edges of an inner vertex of degree two, so those are laid down first and
//! never taken up. Then an end of some path steps to a neighbour. If that is the end of another
//! path, the two join. Otherwise the neighbour gives up one of its edges, which makes a new end.
//! Unlike rotating one path, this works on every shortage at once.
//!
//! Users see the path that is found, so the order of the random draws must not change.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use smallvec::SmallVec;

use crate::budget::poll;

/// The search gives up when it has followed this many edges.
const PATIENCE: usize = 1_000_000_000;

struct Cover<'a> {
    neighbours: &'a [Vec<usize>],
    /// For each vertex, its at most two neighbours along its path.
    links: Vec<SmallVec<[usize; 2]>>,
    /// Each path's two ends. A path of one vertex has it twice.
    ends: Vec<usize>,
    followed: usize,
}

pub(super) fn search(neighbours: &[Vec<usize>]) -> Option<Vec<usize>> {
    let n = neighbours.len();
    let mut cover = Cover {
        neighbours,
        links: vec![SmallVec::new(); n],
        ends: (0..n).chain(0..n).collect(),
        followed: 0,
    };
    for vertex in (0..n).filter(|&vertex| neighbours[vertex].len() <= 2) {
        for &near in &neighbours[vertex] {
            cover.join(vertex, near);
        }
    }
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut below = |bound: usize| random.random_range(0..bound as u32) as usize;
    while cover.ends.len() > 2 {
        poll();
        cover.followed += 10;
        if cover.followed > PATIENCE {
            return None;
        }
        let slot = below(cover.ends.len());
        let end = cover.ends[slot];
        let near = *neighbours[end].get(below(neighbours[end].len().max(1)))?;
        if cover.links[near].len() < 2 {
            cover.join(end, near);
        } else if !cover.links[near].contains(&end) {
            cover.displace(slot, near, below(2));
        }
    }
    Some(cover.path_from(cover.ends[0], None).collect())
}

impl Cover<'_> {
    /// The vertices from `start` on, going away from `behind`.
    fn path_from(&self, start: usize, mut behind: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), move |&vertex| {
            let before = behind.replace(vertex);
            self.links[vertex]
                .iter()
                .copied()
                .find(|&next| Some(next) != before)
        })
    }

    fn far_end(&mut self, start: usize, behind: Option<usize>) -> usize {
        let (steps, end) = self
            .path_from(start, behind)
            .enumerate()
            .last()
            .unwrap_or((0, start));
        self.followed += steps;
        end
    }

    fn link(&mut self, a: usize, b: usize) {
        self.links[a].push(b);
        self.links[b].push(a);
    }

    /// Links two neighbours if they are ends of different paths.
    fn join(&mut self, a: usize, b: usize) {
        if self.links[a].len() == 2 || self.links[b].len() == 2 || self.far_end(a, None) == b {
            return;
        }
        self.link(a, b);
        for vertex in [a, b] {
            let slot = self.ends.iter().position(|&end| end == vertex);
            self.followed += slot.unwrap_or(0);
            self.ends.swap_remove(slot.expect("it was an end"));
        }
    }

    /// Links an end to an inner vertex, which drops its link on this side, or on the other if that
    /// would close a cycle.
    fn displace(&mut self, slot: usize, inner: usize, side: usize) {
        let end = self.ends[slot];
        let kept = self.links[inner][1 - side];
        let closes = self.far_end(kept, Some(inner)) == end;
        let dropped = if closes {
            kept
        } else {
            self.links[inner][side]
        };
        if self.neighbours[dropped].len() <= 2 {
            return;
        }
        self.links[inner].retain(|&mut other| other != dropped);
        self.links[dropped].retain(|&mut other| other != inner);
        self.link(end, inner);
        self.ends[slot] = dropped;
    }
}
