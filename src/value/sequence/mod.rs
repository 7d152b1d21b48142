//! Lazy sequences, and what every one can do.

mod adapters;
mod cartesian;
mod choices;
mod family;
mod sources;
mod zip;

pub use adapters::Step;
pub use family::FamilySource;

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Fault, Makeup, Outcome, Shared, Value, depth_around, equals};
use crate::algebra::Integer;
use crate::budget::{self, progress::Tracker};
use crate::combinat::{Cursor, StringSet};
use sources::{Keyed, Listed, Range, Slice};

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Continue,
    Stop,
}

pub type Visit<'a> = &'a mut dyn FnMut(Value) -> Outcome<Flow>;

/// Something that shows its items to a visitor.
pub type Walk<'a> = &'a mut dyn FnMut(Visit) -> Outcome<()>;

/// A sequence whose items come from each of some inputs in turn, whatever the other inputs are.
pub struct Division<'a> {
    pub inputs: Arc<Sequence>,
    pub stage: Stage<'a>,
}

/// Visits the items that come from some of the inputs.
pub type Stage<'a> = Box<dyn Fn(Walk, Visit) -> Outcome<()> + Sync + 'a>;

/// The items of a sequence as bare words, for printing at full speed.
pub struct Words<'a> {
    pub cursor: Box<dyn Cursor + 'a>,
    pub bracketed: bool,
    pub limit: usize,
}

/// Where a sequence's items come from. Everything but `walk` falls back on walking.
pub trait Source: Send + Sync {
    /// Visits the items from this rank on.
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()>;

    /// The number of items, if it can be had without running any of the user's code.
    fn known_count(&self) -> Option<Integer> {
        None
    }

    /// Whether a walk can start at any rank without passing the items before it.
    fn seeks(&self) -> bool {
        false
    }

    /// How its work can be shared out.
    fn divide(&self) -> Outcome<Option<Division<'_>>> {
        Ok(None)
    }

    fn as_range(&self) -> Option<RangeInclusive<&Integer>> {
        None
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        rank_by_walking(self, item)
    }

    /// Whether it is known that no item comes twice.
    fn never_repeats(&self) -> bool {
        false
    }

    /// Whether its items are objects of one kind, which `count` need not look at.
    fn is_family(&self) -> bool {
        self.never_repeats()
    }

    /// See [`crate::combinat::Family::sample`].
    fn sample(&self, _below: &mut dyn FnMut(usize) -> usize) -> Option<Value> {
        None
    }

    fn contains(&self, item: &Value) -> Outcome<bool> {
        Ok(self.rank(item)?.is_some())
    }

    fn words(&self, _from: &Integer) -> Option<Words<'_>> {
        None
    }

    /// The set of strings that the sequence lists in full, if it is one of the paper's.
    fn strings(&self) -> Option<StringSet> {
        None
    }
}

/// Starts at a rank, for a source that can only `walk` from its first item.
#[inline]
pub fn skipping(
    from: &Integer,
    visit: Visit,
    walk: impl FnOnce(Visit) -> Outcome<()>,
) -> Outcome<()> {
    let mut to_skip = from.saturating_usize();
    if to_skip == 0 {
        return walk(visit);
    }
    walk(&mut |item| {
        if to_skip == 0 {
            return visit(item);
        }
        to_skip -= 1;
        Ok(Flow::Continue)
    })
}

fn rank_by_walking(source: &(impl Source + ?Sized), wanted: &Value) -> Outcome<Option<Integer>> {
    let mut rank = 0usize;
    let mut found = false;
    source.walk(&Integer::ZERO, &mut |item| {
        found = equals(&item, wanted)?;
        rank += usize::from(!found);
        Ok(if found { Flow::Stop } else { Flow::Continue })
    })?;
    Ok(found.then(|| rank.into()))
}

/// What a step of a Gray code changes, which the pretty format marks.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Positions,
    /// One element of the set partition moves, which may renumber many positions.
    Element,
    /// Elements join or leave a subset.
    Members,
}

pub struct Sequence {
    source: Box<dyn Source>,
    depth: usize,
    /// Set for a Gray code.
    pub change: Option<Change>,
    /// The `k` of the tails that its items come from.
    pub k: Option<usize>,
}

impl std::ops::Deref for Sequence {
    type Target = dyn Source;

    fn deref(&self) -> &Self::Target {
        &*self.source
    }
}

impl Sequence {
    pub fn new(source: impl Source + 'static, depth: usize) -> Sequence {
        Sequence {
            k: source.strings().map(StringSet::k),
            source: Box::new(source),
            depth,
            change: None,
        }
    }

    /// The integers from `first` to `last`.
    pub fn range(first: Integer, last: Integer) -> Sequence {
        Sequence::new(Range { first, last }, 0)
    }

    /// At most `len` items, from this rank on.
    pub fn slice(whole: Arc<Sequence>, from: Integer, len: Integer) -> Outcome<Sequence> {
        let depth = depth_around([&Value::Sequence(whole.clone())])?;
        Ok(Sequence {
            change: whole.change,
            k: whole.k,
            ..Sequence::new(Slice { whole, from, len }, depth)
        })
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Visits the items in turn, until `visit` says to stop. A long walk shows how far it is.
    pub fn walk_while(&self, mut visit: impl FnMut(Value) -> Outcome<Flow>) -> Outcome<()> {
        let mut tracker = Tracker::new();
        let mut done = 0;
        self.walk(&Integer::ZERO, &mut |item| {
            tracker.reached(done, &|| self.size_for_progress());
            done += 1;
            visit(item)
        })
    }

    pub fn size_for_progress(&self) -> Option<u128> {
        self.known_count()?.to_i128()?.try_into().ok()
    }

    pub fn walk_all(&self, mut visit: impl FnMut(Value) -> Outcome<()>) -> Outcome<()> {
        self.walk_while(|item| visit(item).map(|()| Flow::Continue))
    }

    /// At most this many items, which is not 0.
    pub fn first_items(&self, most: usize) -> Outcome<Vec<Value>> {
        let mut items = Vec::new();
        self.any(|item| {
            items.push(item);
            Ok(items.len() == most)
        })?;
        Ok(items)
    }

    /// Whether some item passes the test. The walk ends at the first that does.
    pub fn any(&self, mut test: impl FnMut(Value) -> Outcome<bool>) -> Outcome<bool> {
        let mut found = false;
        self.walk_while(|item| {
            found = test(item)?;
            Ok(if found { Flow::Stop } else { Flow::Continue })
        })?;
        Ok(found)
    }

    pub fn count(&self) -> Outcome<Integer> {
        if let Some(count) = self.known_count() {
            return Ok(count);
        }
        let mut count = 0usize;
        self.walk_all(|_| {
            count += 1;
            Ok(())
        })?;
        Ok(count.into())
    }

    pub fn get(&self, rank: &Integer) -> Outcome<Option<Value>> {
        let mut found = None;
        if !rank.is_negative() {
            self.walk(rank, &mut |item| {
                found = Some(item);
                Ok(Flow::Stop)
            })?;
        }
        Ok(found)
    }

    pub fn to_vec(&self) -> Outcome<Vec<Value>> {
        // A long listing is counted, so that one that cannot fit is refused at once.
        const SHORT: usize = 1 << 12;
        let mut items = Vec::new();
        self.walk_all(|item| {
            if items.len() == SHORT {
                budget::reserve::<Value>(
                    self.known_count()
                        .map_or(0, |count| count.saturating_usize()),
                );
            }
            items.push(item);
            Ok(())
        })?;
        Ok(items)
    }
}

impl Value {
    /// The value as something to walk through.
    pub fn to_sequence(&self) -> Outcome<Arc<Sequence>> {
        let list = match self.makeup() {
            Makeup::Lazy(sequence) => return Ok(sequence.clone()),
            Makeup::Items(list) => list.clone(),
            Makeup::Keyed(dictionary) => {
                let dictionary = dictionary.clone();
                return Ok(Arc::new(Sequence::new(Keyed { dictionary }, self.depth())));
            }
            Makeup::Entries(_)
            | Makeup::Rows(_)
            | Makeup::Blocks(_)
            | Makeup::Algebraic
            | Makeup::Whole => {
                let list = self.as_list().ok_or_else(|| not_a_sequence(self))?;
                Shared::new(list.into_owned())
            }
        };
        Ok(Arc::new(Sequence::new(Listed { list }, self.depth())))
    }
}

fn not_a_sequence(value: &Value) -> Fault {
    let fault = Fault::expected("a list or a sequence", value);
    match value.as_digits() {
        Some(n) if n.len() < 40 => fault.hint(format!(
            "1..{n} is a range, list({n}) has the digits, inside({n}) the partitions"
        )),
        _ => fault,
    }
}
