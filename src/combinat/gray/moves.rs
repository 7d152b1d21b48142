//! Conflitti and Mamede's Gray codes, in which one element moves, and the same for noncrossing partitions.
//!
//! The list for `n + 1` replaces each partition in the list for `n` by its children, which add the element
//! `n + 1`. Siblings are all neighbours. Between two families the list crosses alternately by their *stars*, in
//! which the new element is alone, and by another pair of neighbours. Each level reads the one below as a stream.

use crate::algebra::Integer;
use crate::algebra::numbers::{bell, catalan};
use crate::budget::{self, polled};
use crate::combinat::distance::one_move_apart;
use crate::combinat::{Cursor, Family, SetPartition, StringSet};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PartitionClass {
    Nonnesting,
    Noncrossing,
    Sparse,
}
use PartitionClass::{Noncrossing, Nonnesting, Sparse};

/// The growth strings of a class, as a Hamilton path or cycle. Ranks are reached by walking.
pub fn one_move(class: PartitionClass, n: usize, cyclic: bool) -> impl Family<Item = Vec<usize>> {
    OneMove { class, n, cyclic }
}

impl PartitionClass {
    /// The cycles that start the induction. Each begins with the singletons and ends with a single arc.
    fn first_cycles(self) -> &'static [&'static [&'static [usize]]] {
        match self {
            Nonnesting => &[
                &[&[]],
                &[&[0]],
                &[&[0, 1], &[0, 0]],
                &[&[0, 1, 2], &[0, 1, 1], &[0, 0, 0], &[0, 0, 1], &[0, 1, 0]],
            ],
            Noncrossing => &[
                &[&[]],
                &[&[0]],
                &[&[0, 1], &[0, 0]],
                &[&[0, 1, 2], &[0, 1, 0], &[0, 0, 1], &[0, 0, 0], &[0, 1, 1]],
            ],
            Sparse => &[
                &[&[]],
                &[&[0]],
                &[&[0, 1]],
                &[&[0, 1, 2], &[0, 1, 0]],
                &[
                    &[0, 1, 2, 3],
                    &[0, 1, 0, 2],
                    &[0, 1, 0, 1],
                    &[0, 1, 2, 1],
                    &[0, 1, 2, 0],
                ],
            ],
        }
    }

    /// For each block of a partition, whether a new last element may join it.
    fn joinable(self, parent: &[usize]) -> Vec<bool> {
        let mut last = vec![usize::MAX; star(parent)];
        let mut joinable = vec![true; last.len()];
        for (at, &block) in polled(parent).enumerate() {
            let opener = std::mem::replace(&mut last[block], at);
            joinable[block] = true;
            if opener == usize::MAX || self == Sparse {
                continue;
            }
            // An arc would nest this one if it opened before it, and cross it if it opened under it.
            for (other, &end) in last.iter().enumerate() {
                joinable[other] &= if self == Nonnesting {
                    end > opener
                } else {
                    end < opener || end >= at
                };
            }
        }
        if let (Sparse, Some(&block)) = (self, parent.last()) {
            joinable[block] = false;
        }
        joinable
    }

    /// The block of the singletons' child that ends a cycle: the one with the most children of its own.
    fn closing_block(self, n: usize) -> usize {
        if self == Noncrossing { n - 1 } else { 0 }
    }
}

/// The letter that puts a new element in a block of its own.
fn star(parent: &[usize]) -> usize {
    parent.iter().max().map_or(0, |last| last + 1)
}

struct OneMove {
    class: PartitionClass,
    n: usize,
    cyclic: bool,
}

impl Family for OneMove {
    type Item = Vec<usize>;

    fn count(&self) -> Integer {
        if self.class == Sparse {
            bell(self.n.saturating_sub(1))
        } else {
            catalan(self.n)
        }
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        budget::reserve::<usize>(self.n.saturating_mul(self.n));
        let cycles = self.class.first_cycles();
        let base = self.n.min(cycles.len() - 1);
        let levels = (base..self.n).map(|_| Level::default()).collect();
        let mut walk = Walk {
            code: self,
            base: cycles[base].iter(),
            levels,
            string: Vec::new(),
        };
        walk.advance()?;
        Some(Box::new(walk))
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn contains(&self, string: &Vec<usize>) -> bool {
        let belongs = match self.class {
            Nonnesting => SetPartition::is_nonnesting,
            Noncrossing => SetPartition::is_noncrossing,
            Sparse => SetPartition::is_sparse,
        };
        StringSet::Tails { n: self.n, k: 0 }.check(string).is_ok()
            && belongs(&SetPartition::from_word(string))
    }

    fn words_are_items(&self) -> bool {
        true
    }
}

/// The state of one step of the induction.
#[derive(Default)]
struct Level {
    parent: Vec<usize>,
    /// The last letters of the parent's children that are still to come, in reverse.
    letters: Vec<usize>,
    /// The next parent, and the last letter of its first child.
    next: Option<(Vec<usize>, usize)>,
    started: bool,
    /// Whether the next parent is the singletons again, whose other children close the cycle.
    closing: bool,
}

impl Level {
    fn needs_a_parent(&self) -> bool {
        self.letters.is_empty() && (!self.started || self.next.is_some()) && !self.closing
    }

    /// Takes the next item of the level below, and plans the children of the one before it.
    fn feed(&mut self, code: &OneMove, coming: Option<Vec<usize>>) {
        let first = self.parent.is_empty();
        let Some((parent, entry)) = self.next.take() else {
            self.next = coming
                .map(|singletons| (singletons.len(), singletons))
                .map(|(star, first)| (first, star));
            self.started = true;
            return;
        };
        let (n, class) = (parent.len(), code.class);
        self.closing = code.cyclic && coming.is_none();
        let coming = if self.closing {
            Some((0..n).collect())
        } else {
            coming
        };
        let crossing = coming.as_ref().map(|coming| match () {
            // A cycle leaves the singletons at once, and comes back for their other children.
            _ if first && code.cyclic => (n, star(coming)),
            _ if self.closing => cross(class, &parent, coming, |exit, next| {
                exit != entry && next != class.closing_block(n)
            }),
            _ if entry == star(&parent) => cross(class, &parent, coming, |_, _| true),
            _ => (star(&parent), star(coming)),
        });
        self.plan(class, parent, entry, crossing.map(|(exit, _)| exit));
        self.next = coming.zip(crossing.map(|(_, next)| next));
    }

    fn plan(
        &mut self,
        class: PartitionClass,
        parent: Vec<usize>,
        entry: usize,
        exit: Option<usize>,
    ) {
        if exit != Some(entry) {
            let joinable = class.joinable(&parent);
            let letters =
                (0..=joinable.len()).filter(|&letter| joinable.get(letter) != Some(&false));
            self.letters.extend(
                exit.into_iter()
                    .chain(letters.filter(|&letter| letter != entry && Some(letter) != exit)),
            );
        }
        self.letters.push(entry);
        self.parent = parent;
    }

    fn pop_child(&mut self, class: PartitionClass) -> Option<Vec<usize>> {
        if self.letters.is_empty() {
            let (singletons, entry) = self.next.take()?;
            let n = singletons.len();
            self.plan(class, singletons, entry, Some(class.closing_block(n)));
            self.letters.retain(|&letter| letter != n);
        }
        self.letters
            .pop()
            .map(|letter| [&self.parent[..], &[letter]].concat())
    }
}

/// Last letters, neither a star, that make neighbours of a child of `from` and a child of `to` (Lemma 3.3).
///
/// The new element joins the same old one in both. One of the last four or the first always serves.
fn cross(
    class: PartitionClass,
    from: &[usize],
    to: &[usize],
    wanted: impl Fn(usize, usize) -> bool,
) -> (usize, usize) {
    let joinable = [from, to].map(|parent| class.joinable(parent));
    let serves = |&(a, b): &(usize, usize)| {
        joinable[0][a]
            && joinable[1][b]
            && wanted(a, b)
            && one_move_apart(&[from, &[a]].concat(), &[to, &[b]].concat())
    };
    polled(from.iter().copied().zip(to.iter().copied()))
        .rev()
        .find(serves)
        .expect("neighbours have neighbouring children")
}

struct Walk<'a> {
    code: &'a OneMove,
    base: std::slice::Iter<'static, &'static [usize]>,
    levels: Vec<Level>,
    string: Vec<usize>,
}

impl Cursor for Walk<'_> {
    fn word(&self) -> &[usize] {
        &self.string
    }

    fn advance(&mut self) -> Option<usize> {
        // `height` levels stand on the base; go down while a level is hungry, and up with each item made.
        let mut height = self.levels.len();
        loop {
            budget::poll();
            let item = match height.checked_sub(1).map(|top| &mut self.levels[top]) {
                Some(level) if level.needs_a_parent() => {
                    height -= 1;
                    continue;
                }
                Some(level) => level.pop_child(self.code.class),
                None => self.base.next().map(|string| string.to_vec()),
            };
            let Some(above) = self.levels.get_mut(height) else {
                self.string = item?;
                return Some(0);
            };
            above.feed(self.code, item);
            height += 1;
        }
    }
}
