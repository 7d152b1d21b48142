//! What every listing can do.

pub(crate) mod binomials;
pub(crate) mod prefix;
pub(crate) mod tree;
use crate::algebra::Integer;
use crate::budget::poll;

/// A place in a listing. It holds the current item as a word, which it changes in place.
pub trait Cursor {
    /// The word that stands for the current item.
    fn word(&self) -> &[usize];

    /// Moves on, and returns a position before which the word is unchanged, or `None` at the end.
    fn advance(&mut self) -> Option<usize>;

    /// Moves on through some items that differ only in their last letter, stores those letters, and
    /// says how many.
    ///
    /// It is a faster way to make the commonest step, which a cursor need not offer.
    fn advance_last(&mut self, _letters: &mut [usize]) -> usize {
        0
    }

    /// How many letters at the end of the word the last [`Cursor::advance`] left as they were, for
    /// a cursor that keeps track of it.
    fn unchanged_end(&self) -> Option<usize> {
        None
    }
}

/// A finite ordered set that can be counted, walked, ranked and unranked. Ranks start at 0.
pub trait Family {
    /// What is listed.
    type Item: PartialEq;

    /// The number of items.
    fn count(&self) -> Integer;

    /// A cursor on the first item, if there is one.
    fn start(&self) -> Option<Box<dyn Cursor + '_>>;

    /// The item that a cursor's word stands for.
    fn decode(&self, word: &[usize]) -> Self::Item;

    /// Whether the item is listed.
    fn contains(&self, item: &Self::Item) -> bool;

    /// Whether a cursor's word is simply the item's entries, so that it can be printed without
    /// decoding.
    fn words_are_items(&self) -> bool {
        false
    }

    /// Whether [`Family::seek`] does better than walking.
    fn seeks_by_rank(&self) -> bool {
        false
    }

    /// A cursor on the item of this rank. Unless a family knows better, it is reached by walking.
    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if rank.is_negative() || *rank >= self.count() {
            return None;
        }
        let mut cursor = self.start()?;
        for _ in 0..rank.saturating_usize() {
            poll();
            cursor.advance()?;
        }
        Some(cursor)
    }

    /// The rank of an item. Unless a family knows better, it is found by walking.
    fn rank(&self, item: &Self::Item) -> Option<Integer> {
        if !self.contains(item) {
            return None;
        }
        self.iter()
            .position(|other| other == *item)
            .map(Integer::from)
    }

    /// The item of this rank, if there is one.
    fn unrank(&self, rank: &Integer) -> Option<Self::Item> {
        self.seek(rank).map(|cursor| self.decode(cursor.word()))
    }

    /// A uniformly random item, if the family has a faster way to one than unranking.
    /// `below(n)` gives a uniformly random number below `n`.
    fn sample(&self, _below: &mut dyn FnMut(usize) -> usize) -> Option<Self::Item> {
        None
    }

    /// The items in order.
    fn iter(&self) -> Box<dyn Iterator<Item = Self::Item> + '_> {
        let mut cursor = self.start();
        let mut started = false;
        Box::new(std::iter::from_fn(move || {
            poll();
            if started && cursor.as_mut()?.advance().is_none() {
                cursor = None;
            }
            started = true;
            cursor.as_ref().map(|cursor| self.decode(cursor.word()))
        }))
    }
}
