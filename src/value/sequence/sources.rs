//! Lists, dictionaries, ranges and slices as sequences.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Flow, Sequence, Source, Visit, Words, rank_by_walking};
use crate::algebra::Integer;
use crate::budget::{poll, polled};
use crate::value::{Dictionary, List, Outcome, Shared, Value, read};

pub(super) struct Listed {
    pub list: Shared<List>,
}

fn walk_stored(items: &[Value], from: &Integer, visit: Visit) -> Outcome<()> {
    for item in polled(items.iter().skip(from.saturating_usize())) {
        if visit(item.clone())? == Flow::Stop {
            break;
        }
    }
    Ok(())
}

impl Source for Listed {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        walk_stored(self.list.items(), from, visit)
    }

    fn known_count(&self) -> Option<Integer> {
        Some(self.list.items().len().into())
    }

    fn seeks(&self) -> bool {
        true
    }
}

/// The keys of a dictionary.
pub(super) struct Keyed {
    pub dictionary: Shared<Dictionary>,
}

impl Source for Keyed {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        walk_stored(self.dictionary.keys(), from, visit)
    }

    fn known_count(&self) -> Option<Integer> {
        Some(self.dictionary.len().into())
    }

    fn seeks(&self) -> bool {
        true
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        Ok(self.dictionary.position(item)?.map(Integer::from))
    }

    fn never_repeats(&self) -> bool {
        true
    }
}

pub(super) struct Range {
    pub first: Integer,
    pub last: Integer,
}

impl Source for Range {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let mut next = &self.first + from;
        while next <= self.last && visit(next.clone().into())? == Flow::Continue {
            poll();
            next += &Integer::ONE;
        }
        Ok(())
    }

    fn known_count(&self) -> Option<Integer> {
        Some((&self.last - &self.first + Integer::ONE).max(Integer::ZERO))
    }

    fn seeks(&self) -> bool {
        true
    }

    fn as_range(&self) -> Option<RangeInclusive<&Integer>> {
        Some(&self.first..=&self.last)
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        let Ok(item) = read::integer(item) else {
            return Ok(None);
        };
        let within = self.first <= item && item <= self.last;
        Ok(within.then(|| item - &self.first))
    }

    fn never_repeats(&self) -> bool {
        true
    }
}

pub(super) struct Slice {
    pub whole: Arc<Sequence>,
    pub from: Integer,
    pub len: Integer,
}

impl Source for Slice {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        if *from >= self.len {
            return Ok(());
        }
        let mut left = (&self.len - from).saturating_usize();
        self.whole.walk(&(&self.from + from), &mut |item| {
            left -= 1;
            let flow = visit(item)?;
            Ok(if left == 0 { Flow::Stop } else { flow })
        })
    }

    fn known_count(&self) -> Option<Integer> {
        let remaining = self.whole.known_count()? - &self.from;
        Some(remaining.clamp(Integer::ZERO, self.len.clone()))
    }

    fn seeks(&self) -> bool {
        self.whole.seeks()
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        if !self.never_repeats() {
            return rank_by_walking(self, item);
        }
        let rank = self.whole.rank(item)?.map(|rank| rank - &self.from);
        Ok(rank.filter(|rank| !rank.is_negative() && *rank < self.len))
    }

    fn contains(&self, item: &Value) -> Outcome<bool> {
        if self.never_repeats() && !self.whole.contains(item)? {
            return Ok(false);
        }
        Ok(self.rank(item)?.is_some())
    }

    fn never_repeats(&self) -> bool {
        self.whole.never_repeats()
    }

    fn is_family(&self) -> bool {
        self.whole.is_family()
    }

    fn words(&self, from: &Integer) -> Option<Words<'_>> {
        if *from >= self.len {
            return None;
        }
        let mut words = self.whole.words(&(&self.from + from))?;
        words.limit = words.limit.min((&self.len - from).saturating_usize());
        Some(words)
    }
}
