//! Nonnesting set partitions in the order of Conflitti and Mamede's Gen and GenTot: by their number
//! of arcs, then lexicographically by the sequence of openers and closers.

use std::ops::RangeInclusive;

use crate::algebra::Integer;
use crate::algebra::numbers::{catalan, choose};
use crate::combinat::family::tree::{Leaves, Tree};
use crate::combinat::{Cursor, Family, SetPartition};

/// The nonnesting partitions of `1..=n`, all of them or those with this many arcs.
pub fn nonnesting(n: usize, arcs: Option<usize>) -> impl Family<Item = SetPartition> {
    Leaves::of(Nonnesting {
        n,
        stretch: 0,
        arcs,
    })
}

/// The nonnesting partitions of `1..=n` with no arc between consecutive elements.
pub fn sparse_nonnesting(n: usize, arcs: Option<usize>) -> impl Family<Item = SetPartition> {
    // They are the nonnesting partitions of one element fewer, in the same order, with each closer
    // moved right.
    let stretch = n.min(1);
    Leaves::of(Nonnesting {
        n: n - stretch,
        stretch,
        arcs,
    })
}

/// The word is the number of arcs, then each opener and closer.
struct Nonnesting {
    n: usize,
    stretch: usize,
    arcs: Option<usize>,
}

enum Node {
    Root,
    /// `left` arcs are to follow the one from `opener` to `closer`.
    Closed {
        left: usize,
        opener: usize,
        closer: usize,
    },
    /// An arc has opened, and must close after `closer`; `left` more are to follow.
    Open {
        left: usize,
        opener: usize,
        closer: usize,
    },
}

impl Nonnesting {
    fn arc_counts(&self) -> RangeInclusive<usize> {
        let most = self.n.saturating_sub(1);
        self.arcs.map_or(0..=most, |arcs| arcs..=arcs.min(most))
    }
}

impl Tree for Nonnesting {
    type Node = Node;
    type Item = SetPartition;

    fn root(&self) -> Option<Node> {
        Some(Node::Root)
    }

    fn is_leaf(&self, node: &Node) -> bool {
        matches!(node, Node::Closed { left: 0, .. })
    }

    fn child(&self, node: &Node, index: usize) -> Option<(usize, Node)> {
        Some(match *node {
            Node::Root => {
                let left = self.arc_counts().nth(index)?;
                (
                    left,
                    Node::Closed {
                        left,
                        opener: 0,
                        closer: 1,
                    },
                )
            }
            Node::Closed {
                left,
                opener,
                closer,
            } => {
                let opener = (opener + 1..=self.n - left).nth(index)?;
                (
                    opener,
                    Node::Open {
                        left: left - 1,
                        opener,
                        closer: closer.max(opener),
                    },
                )
            }
            Node::Open {
                left,
                opener,
                closer,
            } => {
                let closer = (closer + 1..=self.n - left).nth(index)?;
                (
                    closer,
                    Node::Closed {
                        left,
                        opener,
                        closer,
                    },
                )
            }
        })
    }

    fn leaves(&self, node: &Node) -> Integer {
        match *node {
            Node::Root if self.arcs.is_none() => catalan(self.n),
            Node::Closed { left: 0, .. } => Integer::ONE,
            // Openers and closers are two lattice paths that may not cross.
            Node::Closed {
                left,
                opener,
                closer,
            } => {
                let openers = self.n - 1 - opener;
                let closers = self.n - closer;
                choose(openers, left) * choose(closers, left)
                    - choose(openers, left - 1) * choose(closers, left + 1)
            }
            // The sum of the same formula over every closer.
            Node::Open {
                left,
                opener,
                closer,
            } => {
                let openers = self.n - 1 - opener;
                let closers = self.n - closer;
                let crossing = left
                    .checked_sub(1)
                    .map_or(Integer::ZERO, |fewer| choose(openers, fewer));
                choose(openers, left) * choose(closers, left + 1)
                    - crossing * choose(closers, left + 2)
            }
            Node::Root => self
                .child(node, 0)
                .map_or(Integer::ZERO, |(_, only)| self.leaves(&only)),
        }
    }

    fn decode(&self, word: &[usize]) -> SetPartition {
        let arcs: Vec<_> = word[1..]
            .chunks_exact(2)
            .map(|arc| (arc[0], arc[1] + self.stretch))
            .collect();
        SetPartition::from_arcs(self.n + self.stretch, &arcs)
            .expect("openers and closers both rise")
    }

    fn encode(&self, item: &SetPartition) -> Option<Vec<usize>> {
        let arcs = item.arcs();
        let ends = arcs
            .iter()
            .flat_map(|&(opener, closer)| [opener, closer - self.stretch]);
        (item.size() == self.n + self.stretch)
            .then(|| std::iter::once(arcs.len()).chain(ends).collect())
    }

    fn own_cursor(&self, word: &[usize]) -> Option<Box<dyn Cursor + '_>> {
        Some(Box::new(Gen::at(self, word)))
    }
}

/// Gen's walk, in constant amortised time.
///
/// The arcs after the one that moves are all as far right as they can be. If its opener is now that
/// far too, they stay. Otherwise they go back left, and each will move again before the next such
/// return, which pays for it.
struct Gen {
    n: usize,
    most_arcs: usize,
    word: Vec<usize>,
    /// The number of arcs whose openers can still move right. They are the first ones.
    loose: usize,
}

impl Gen {
    fn at(tree: &Nonnesting, word: &[usize]) -> Gen {
        let mut walk = Gen {
            n: tree.n,
            most_arcs: *tree.arc_counts().end(),
            word: word.to_vec(),
            loose: 0,
        };
        let is_loose = |&arc: &usize| word[2 * arc - 1] < walk.last_opener(arc);
        walk.loose = (1..=word[0]).take_while(is_loose).count();
        walk
    }

    /// The furthest that an arc, counted from 1, can open.
    fn last_opener(&self, arc: usize) -> usize {
        self.n - 1 - (self.word[0] - arc)
    }

    /// Opens an arc here, and puts it and the later ones as far left as they can be.
    fn open(&mut self, first: usize, mut opener: usize) {
        let is_last_place = opener == self.last_opener(first);
        self.loose = if is_last_place {
            first - 1
        } else {
            self.word[0]
        };
        let mut closer = if first == 1 {
            0
        } else {
            self.word[2 * first - 2]
        };
        for arc in first..=self.loose.max(first) {
            #[cfg(test)]
            crate::combinat::steps::count();
            closer = closer.max(opener) + 1;
            self.word[2 * arc - 1] = opener;
            self.word[2 * arc] = closer;
            opener += 1;
        }
    }
}

impl Cursor for Gen {
    fn word(&self) -> &[usize] {
        &self.word
    }

    fn advance(&mut self) -> Option<usize> {
        let arc = self.loose;
        if arc == 0 {
            if self.word[0] >= self.most_arcs {
                return None;
            }
            self.word[0] += 1;
            self.word.truncate(1);
            for arc in 1..=self.word[0] {
                self.word.extend([arc, arc + 1]);
            }
            self.loose = if self.last_opener(1) == 1 {
                0
            } else {
                self.word[0]
            };
            return Some(0);
        }
        if self.word[2 * arc] <= self.last_opener(arc) {
            self.word[2 * arc] += 1;
            if arc < self.word[0] {
                self.open(arc + 1, self.word[2 * arc - 1] + 1);
            }
            return Some(2 * arc);
        }
        self.open(arc, self.word[2 * arc - 1] + 1);
        Some(2 * arc - 1)
    }
}
