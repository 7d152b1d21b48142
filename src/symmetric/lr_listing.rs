//! The Littlewood-Richardson tableaux of a shape, as a family.
//!
//! The word of one is its rows from the top, each from right to left. No prefix of it has more of a
//! letter than of the one before.

use std::sync::{Arc, OnceLock};

use super::product::schur::{lr_coefficient, skew_schur};
use crate::algebra::Integer;
use crate::budget;
use crate::combinat::family::prefix::{Completions, Counter, Language, Prefix, Rising, Summarised};
use crate::combinat::{Family, Partition, SkewShape, Tableau};

/// The Littlewood-Richardson tableaux, all of them or those of one weight, by their rising words.
/// There are none unless the weight is a partition.
pub fn lr_tableaux(shape: SkewShape, weight: Option<Vec<usize>>) -> impl Family<Item = Tableau> {
    let weight = weight.map(Partition::new);
    let is_empty = weight.as_ref().is_some_and(|weight| {
        !weight
            .as_ref()
            .is_ok_and(|weight| weight.size() == shape.size())
    });
    Rising {
        language: LrTableaux {
            shape: Arc::new(shape),
            weight: weight.and_then(Result::ok),
            is_empty,
            count: OnceLock::new(),
            completions: Completions::default(),
        },
    }
}

struct LrTableaux {
    shape: Arc<SkewShape>,
    weight: Option<Partition>,
    is_empty: bool,
    count: OnceLock<Integer>,
    completions: Completions,
}

/// A cell, with its neighbours as places in the word.
struct Place {
    above: Option<usize>,
    has_right: bool,
    /// The largest entry that leaves room for the cells below.
    most: usize,
    /// The first place that this or a later cell must look back to.
    needed_from: usize,
}

struct Filling {
    places: Vec<Place>,
    word: Vec<usize>,
    /// By letter. Letter 0 is plentiful, so that 1 is always allowed.
    content: Vec<usize>,
    cap: Vec<usize>,
}

impl Prefix for Filling {
    fn word(&self) -> &[usize] {
        &self.word
    }

    fn is_complete(&self) -> bool {
        self.word.len() == self.places.len()
    }

    fn push_from(&mut self, least: usize) -> Option<usize> {
        let place = &self.places[self.word.len()];
        let least = least.max(place.above.map_or(0, |above| self.word[above]) + 1);
        let right = self.word.last().filter(|_| place.has_right);
        let most = right.map_or(place.most, |&right| right.min(place.most));
        let letter = (least..=most).find(|&letter| {
            self.content[letter] < self.content[letter - 1].min(self.cap[letter])
        })?;
        self.content[letter] += 1;
        self.word.push(letter);
        Some(letter)
    }

    fn pop(&mut self) -> usize {
        let letter = self.word.pop().expect("the prefix is not empty");
        self.content[letter] -= 1;
        letter
    }
}

impl Summarised for Filling {
    fn summary(&self) -> Box<[u32]> {
        let needed = &self.word[self.places[self.word.len()].needed_from..];
        let numbers = self.content[1..].iter().chain(needed);
        numbers
            .map(|&number| {
                number
                    .try_into()
                    .unwrap_or_else(|_| budget::stop(budget::Stop::Memory))
            })
            .collect()
    }
}

impl LrTableaux {
    fn places(&self, letters: usize) -> Vec<Place> {
        let shape = &self.shape;
        budget::reserve::<Place>(shape.size());
        let heights = shape.outer().conjugate();
        let mut places: Vec<Place> = Vec::new();
        for row in 0..shape.rows() {
            for column in budget::polled(shape.columns(row)).rev() {
                let at = places.len();
                let upper = row.checked_sub(1).map(|upper| shape.columns(upper));
                let upper = upper.filter(|upper| upper.contains(&column));
                let above = upper.map(|upper| at - (shape.columns(row).end - upper.start));
                let has_right = column + 1 < shape.columns(row).end;
                places.push(Place {
                    above,
                    has_right,
                    most: letters.saturating_sub(heights.part(column) - row - 1),
                    needed_from: above.unwrap_or(at - usize::from(has_right)),
                });
            }
        }
        for at in (1..places.len()).rev() {
            places[at - 1].needed_from = places[at - 1].needed_from.min(places[at].needed_from);
        }
        places
    }

    /// Reverses each row, which turns the entries into the word and back.
    fn mirrored(&self, entries: &[usize]) -> Vec<usize> {
        let mut mirrored = entries.to_vec();
        let mut start = 0;
        for row in 0..self.shape.rows() {
            let length = self.shape.columns(row).len();
            mirrored[start..][..length].reverse();
            start += length;
        }
        mirrored
    }
}

impl Language for LrTableaux {
    type Prefix<'a> = Filling;
    type Item = Tableau;

    fn empty(&self) -> Option<Filling> {
        // The search itself would be slow to find that there are none.
        if self.is_empty || (self.weight.is_some() && self.total().is_zero()) {
            return None;
        }
        let cap = self.weight.as_ref().unwrap_or(self.shape.outer());
        let mut content = vec![0; cap.len() + 1];
        content[0] = usize::MAX;
        Some(Filling {
            places: self.places(cap.len()),
            word: Vec::new(),
            content,
            cap: [&[0], cap.parts()].concat(),
        })
    }

    fn total(&self) -> Integer {
        let count = || match &self.weight {
            _ if self.is_empty => Integer::ZERO,
            Some(weight) => lr_coefficient(self.shape.outer(), self.shape.inner(), weight),
            None => skew_schur(&self.shape)
                .integer_terms()
                .map(|(_, count)| count)
                .sum(),
        };
        // No lock is held while counting, which may need the threads that would wait for it.
        let known = self.count.get().cloned().unwrap_or_else(count);
        self.count.get_or_init(|| known).clone()
    }

    fn counter<'a>(&'a self, _: &Filling) -> Counter<'a, Filling> {
        Box::new(|prefix| self.completions.of(prefix))
    }

    fn decode(&self, word: &[usize]) -> Tableau {
        Tableau::from_entries(self.shape.clone(), self.mirrored(word))
    }

    fn encode(&self, item: &Tableau) -> Option<Vec<usize>> {
        (*item.shape() == *self.shape).then(|| self.mirrored(item.entries()))
    }
}
