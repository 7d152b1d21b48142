//! Conflitti and Mamede's Gray codes, in which one element moves, and the same for noncrossing
//! partitions.
//!
//! The list for `n + 1` replaces each partition in the list for `n` by its children, which add the
//! element `n + 1`. Siblings are all neighbours. Between two families the list crosses alternately
//! by their *stars*, in which the new element is alone, and by another pair of neighbours. Each
//! level reads the one below as a stream.
//!
//! The children of `012` are `0120`, `0121`, `0122` and its star `0123`. Its neighbour `011` has
//! the star `0112`, which is one move from `0123`: the same element moves as between the parents.

use crate::algebra::Integer;
use crate::algebra::numbers::{bell, catalan};
use crate::budget::{self, polled};
use crate::combinat::set_partition::distance::one_move_apart;
use crate::combinat::{Cursor, Family, SetPartition, StringSet};

/// The set partitions that a code runs through.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PartitionClass {
    /// No arc lies strictly inside another.
    Nonnesting,
    /// No two arcs cross.
    Noncrossing,
    /// No two consecutive elements share a block.
    Sparse,
}
use PartitionClass::{Noncrossing, Nonnesting, Sparse};

/// The growth strings of a class, as a Hamilton path or cycle. Ranks are reached by walking.
pub fn one_move(class: PartitionClass, n: usize, cyclic: bool) -> impl Family<Item = Vec<usize>> {
    let route = if cyclic {
        Route::CycleFromSingletons
    } else {
        Route::Path
    };
    OneMove { class, n, route }
}

/// The cycle of Conflitti and Mamede's Theorem 3.9 through the nonnesting partitions: `00...0`,
/// then `010...0`, and last `0...01`. Ranks are reached by walking.
pub fn conflitti_mamede(n: usize) -> impl Family<Item = Vec<usize>> {
    OneMove {
        class: Nonnesting,
        n,
        route: Route::CycleFromOneBlock,
    }
}

/// How a list starts and ends. A cycle leaves its first parent at once, and comes back at the end
/// for the other children.
#[derive(Clone, Copy, PartialEq)]
enum Route {
    Path,
    CycleFromSingletons,
    CycleFromOneBlock,
}

/// The cycles that start the induction of Theorem 3.9.
const FIRST_FROM_ONE_BLOCK: &[&[&[usize]]] = &[
    &[&[]],
    &[&[0]],
    &[&[0, 0], &[0, 1]],
    &[&[0, 0, 0], &[0, 1, 0], &[0, 1, 2], &[0, 1, 1], &[0, 0, 1]],
];

impl PartitionClass {
    /// The cycles that start the induction. Each begins with the singletons and ends with a single
    /// arc.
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
            // An arc would nest this one if it opened before it, and cross it if it opened under
            // it.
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

    /// The block of the singletons' child that ends a cycle: the one with the most children of its
    /// own.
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
    route: Route,
}

impl OneMove {
    /// The first item of the list for this length.
    fn first_parent(&self, length: usize) -> Vec<usize> {
        match self.route {
            Route::CycleFromOneBlock => vec![0; length],
            Route::Path | Route::CycleFromSingletons => (0..length).collect(),
        }
    }

    /// The last letter of the first item of the list that is one longer.
    fn first_letter(&self, length: usize) -> usize {
        if self.route == Route::CycleFromOneBlock {
            0
        } else {
            length
        }
    }

    /// The last letter of the last item of the cycle that is one longer.
    fn last_letter(&self, length: usize) -> usize {
        if self.route == Route::CycleFromOneBlock {
            1
        } else {
            self.class.closing_block(length)
        }
    }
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
        let cycles = match self.route {
            Route::CycleFromOneBlock => FIRST_FROM_ONE_BLOCK,
            Route::Path | Route::CycleFromSingletons => self.class.first_cycles(),
        };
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

/// The last letters of the children by which the list leaves one parent and enters the next.
#[derive(Clone, Copy)]
struct Crossing {
    exit: usize,
    entry: usize,
}

/// A parent whose turn has not come, and the last letter of its first child.
struct Waiting {
    parent: Vec<usize>,
    entry: usize,
}

/// The state of one step of the induction.
#[derive(Default)]
struct Level {
    parent: Vec<usize>,
    /// The last letters of the parent's children that are still to come, in reverse.
    letters: Vec<usize>,
    next: Option<Waiting>,
    started: bool,
    /// Whether the next parent is the first one again, whose other children close the cycle.
    closing: bool,
}

impl Level {
    fn needs_a_parent(&self) -> bool {
        self.letters.is_empty() && (!self.started || self.next.is_some()) && !self.closing
    }

    /// Takes the next item of the level below, and plans the children of the one before it.
    fn feed(&mut self, code: &OneMove, mut coming: Option<Vec<usize>>) {
        let Some(Waiting { parent, entry }) = self.next.take() else {
            self.next = coming.map(|parent| Waiting {
                entry: code.first_letter(parent.len()),
                parent,
            });
            self.started = true;
            return;
        };
        self.closing = code.route != Route::Path && coming.is_none();
        if self.closing {
            coming = Some(code.first_parent(parent.len()));
        }
        let mut exit = None;
        if let Some(coming) = coming {
            let crossing = self.crossing(code, &parent, entry, &coming);
            exit = Some(crossing.exit);
            self.next = Some(Waiting {
                parent: coming,
                entry: crossing.entry,
            });
        }
        self.plan(code.class, parent, entry, exit);
    }

    /// How to go on from a parent that was entered by `entry`.
    fn crossing(
        &self,
        code: &OneMove,
        parent: &[usize],
        entry: usize,
        coming: &[usize],
    ) -> Crossing {
        let by_stars = Crossing {
            exit: star(parent),
            entry: star(coming),
        };
        let is_first_parent = self.parent.is_empty();
        if is_first_parent && code.route != Route::Path {
            match code.route {
                Route::CycleFromOneBlock => Crossing { exit: 0, entry: 0 },
                _ => by_stars,
            }
        } else if self.closing && code.route == Route::CycleFromOneBlock {
            // Of the children of `0...01`, the star and `0...011` are next to `0...001`.
            let exit = if entry == by_stars.exit {
                1
            } else {
                by_stars.exit
            };
            Crossing { exit, ..by_stars }
        } else if self.closing {
            let last = code.class.closing_block(parent.len());
            cross(code.class, parent, coming, |crossing| {
                crossing.exit != entry && crossing.entry != last
            })
        } else if entry == by_stars.exit {
            cross(code.class, parent, coming, |_| true)
        } else {
            by_stars
        }
    }

    /// Queues the children from `entry` to `exit`. If those are the same, it is the only one.
    fn plan(
        &mut self,
        class: PartitionClass,
        parent: Vec<usize>,
        entry: usize,
        exit: Option<usize>,
    ) {
        if exit != Some(entry) {
            self.letters.extend(exit);
            let joinable = class.joinable(&parent);
            for letter in 0..=joinable.len() {
                let is_child = letter == joinable.len() || joinable[letter];
                if is_child && letter != entry && Some(letter) != exit {
                    self.letters.push(letter);
                }
            }
        }
        self.letters.push(entry);
        self.parent = parent;
    }

    fn pop_child(&mut self, code: &OneMove) -> Option<Vec<usize>> {
        if self.letters.is_empty() {
            let Waiting { parent, entry } = self.next.take()?;
            let n = parent.len();
            self.plan(code.class, parent, entry, Some(code.last_letter(n)));
            self.letters
                .retain(|&letter| letter != code.first_letter(n));
        }
        self.letters
            .pop()
            .map(|letter| [&self.parent[..], &[letter]].concat())
    }
}

/// Last letters, neither a star, that make neighbours of a child of `from` and a child of `to`
/// (Lemma 3.3).
///
/// The new element joins the same old one in both. One of the last four or the first always serves.
fn cross(
    class: PartitionClass,
    from: &[usize],
    to: &[usize],
    wanted: impl Fn(Crossing) -> bool,
) -> Crossing {
    let may_exit = class.joinable(from);
    let may_enter = class.joinable(to);
    for (&exit, &entry) in polled(from.iter().zip(to)).rev() {
        let crossing = Crossing { exit, entry };
        if may_exit[exit]
            && may_enter[entry]
            && wanted(crossing)
            && one_move_apart(&[from, &[exit]].concat(), &[to, &[entry]].concat())
        {
            return crossing;
        }
    }
    unreachable!("neighbours have neighbouring children")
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
        // `height` levels stand on the base; go down while a level is hungry, and up with each item
        // made.
        let mut height = self.levels.len();
        loop {
            budget::poll();
            let item = match height.checked_sub(1).map(|top| &mut self.levels[top]) {
                Some(level) if level.needs_a_parent() => {
                    height -= 1;
                    continue;
                }
                Some(level) => level.pop_child(self.code),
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
