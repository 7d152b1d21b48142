//! Families of words in rising lexicographic order, whose next letter depends on more than fits in
//! the node of a [`Tree`](super::tree::Tree).
//!
//! One prefix is lengthened and shortened in place, so a walk allocates nothing for an item. As in
//! a tree, a rank adds up the completions of the prefixes that a word passes.

use std::sync::Mutex;

use super::{Cursor, Family};
use crate::algebra::Integer;
use crate::budget::{self, Map, lock, poll};

/// The start of a word.
pub(crate) trait Prefix {
    fn word(&self) -> &[usize];

    fn is_complete(&self) -> bool;

    /// Appends the least letter from `least` on that may come next, and returns it. The longer
    /// prefix may still be a dead end.
    fn push_from(&mut self, least: usize) -> Option<usize>;

    /// Takes off the last letter, which there is, and returns it.
    fn pop(&mut self) -> usize;
}

/// Gives the number of completions of a prefix, and leaves it as it was.
pub(crate) type Counter<'a, P> = Box<dyn FnMut(&mut P) -> Integer + 'a>;

/// The words that complete an empty prefix.
pub(crate) trait Language {
    type Prefix<'a>: Prefix
    where
        Self: 'a;
    type Item: PartialEq;
    const WORDS_ARE_ITEMS: bool = false;

    /// `None` for a family that is known to be empty.
    fn empty(&self) -> Option<Self::Prefix<'_>>;

    fn total(&self) -> Integer;

    /// Counts the completions of any prefix that is one letter longer than `parent`.
    fn counter<'a>(&'a self, parent: &Self::Prefix<'a>) -> Counter<'a, Self::Prefix<'a>>;

    fn decode(&self, word: &[usize]) -> Self::Item;

    /// The word that the item would have. It need not be in the language.
    fn encode(&self, item: &Self::Item) -> Option<Vec<usize>>;

    /// See [`Family::sample`].
    fn sample(&self, _below: &mut dyn FnMut(usize) -> usize) -> Option<Self::Item> {
        None
    }
}

/// The family of a language's words.
pub(crate) struct Rising<L> {
    pub language: L,
}

impl<L: Language> Family for Rising<L> {
    type Item = L::Item;

    fn count(&self) -> Integer {
        self.language.total()
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        let mut walk = Walk {
            prefix: self.language.empty()?,
        };
        if !walk.prefix.is_complete() {
            walk.complete_from(0)?;
        }
        Some(Box::new(walk))
    }

    fn decode(&self, word: &[usize]) -> L::Item {
        self.language.decode(word)
    }

    fn contains(&self, item: &L::Item) -> bool {
        let Some((word, mut prefix)) = self.language.encode(item).zip(self.language.empty()) else {
            return false;
        };
        let follows = |letter| {
            poll();
            !prefix.is_complete() && prefix.push_from(letter) == Some(letter)
        };
        word.into_iter().all(follows) && prefix.is_complete()
    }

    fn words_are_items(&self) -> bool {
        L::WORDS_ARE_ITEMS
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if rank.is_zero() || rank.is_negative() {
            return self.start().filter(|_| rank.is_zero());
        }
        let mut prefix = self.language.empty()?;
        let mut rank = rank.clone();
        while !prefix.is_complete() {
            let mut count = self.language.counter(&prefix);
            let mut least = 0;
            loop {
                poll();
                prefix.push_from(least)?;
                let below = count(&mut prefix);
                if rank < below {
                    break;
                }
                rank -= &below;
                least = prefix.pop() + 1;
            }
        }
        rank.is_zero().then(|| Box::new(Walk { prefix }) as _)
    }

    fn rank(&self, item: &L::Item) -> Option<Integer> {
        if !self.contains(item) {
            return None;
        }
        let mut prefix = self.language.empty()?;
        let mut rank = Integer::ZERO;
        for wanted in self.language.encode(item)? {
            let mut count = self.language.counter(&prefix);
            let mut least = 0;
            while prefix.push_from(least)? < wanted {
                poll();
                rank += &count(&mut prefix);
                least = prefix.pop() + 1;
            }
        }
        Some(rank)
    }

    fn sample(&self, below: &mut dyn FnMut(usize) -> usize) -> Option<L::Item> {
        self.language.sample(below)
    }
}

struct Walk<P> {
    prefix: P,
}

impl<P: Prefix> Walk<P> {
    /// Goes to the first word whose next letter is at least `least`, or to a later one.
    fn complete_from(&mut self, mut least: usize) -> Option<usize> {
        let mut changed = self.prefix.word().len();
        loop {
            poll();
            if self.prefix.push_from(least).is_none() {
                changed = changed.min(self.prefix.word().len().checked_sub(1)?);
                least = self.prefix.pop() + 1;
            } else if self.prefix.is_complete() {
                return Some(changed);
            } else {
                least = 0;
            }
        }
    }
}

impl<P: Prefix> Cursor for Walk<P> {
    fn word(&self) -> &[usize] {
        self.prefix.word()
    }

    fn advance(&mut self) -> Option<usize> {
        self.prefix.word().last()?;
        let least = self.prefix.pop() + 1;
        self.complete_from(least)
    }
}

/// A prefix that can say what its future depends on.
pub(crate) trait Summarised: Prefix {
    /// Two prefixes with one summary have as many completions.
    fn summary(&self) -> Box<[u32]>;
}

/// Counts completions where there is no formula, by a walk that meets each summary once.
#[derive(Default)]
pub(crate) struct Completions {
    known: Mutex<Map<Box<[u32]>, Integer>>,
}

/// A prefix whose completions are being added up.
struct Open {
    summary: Box<[u32]>,
    total: Integer,
}

impl Completions {
    pub fn of_all<'a, L: Language<Prefix<'a>: Summarised>>(&self, language: &'a L) -> Integer {
        let empty = language.empty();
        empty.map_or(Integer::ZERO, |mut prefix| self.of(&mut prefix))
    }

    /// The prefix ends as it began.
    pub fn of(&self, prefix: &mut impl Summarised) -> Integer {
        let mut known = lock(&self.known);
        let mut open: Vec<Open> = Vec::new();
        loop {
            let mut found = prefix.is_complete().then_some(Integer::ONE);
            if found.is_none() {
                let summary = prefix.summary();
                found = known.get(&summary).cloned();
                if found.is_none() {
                    let total = Integer::ZERO;
                    open.push(Open { summary, total });
                }
            }
            // Closes prefixes until one has a further letter to try.
            loop {
                let mut least = 0;
                if let Some(count) = found.take() {
                    let Some(parent) = open.last_mut() else {
                        return count;
                    };
                    parent.total += &count;
                    least = prefix.pop() + 1;
                }
                poll();
                if prefix.push_from(least).is_some() {
                    break;
                }
                let Open { summary, total } = open.pop().expect("the prefix is open");
                if !budget::memory_is_tight() {
                    known.insert(summary, total.clone());
                }
                found = Some(total);
            }
        }
    }
}
