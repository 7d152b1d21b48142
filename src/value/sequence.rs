//! Lazy sequences: what every one can do, and the ranges, lists and slices among them.

use std::rc::Rc;

use super::compare::equals;
use super::{Fault, List, Outcome, Value};
use crate::algebra::Integer;
use crate::budget::{self, poll, polled};
use crate::combinat::{Cursor, StringSet};

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Continue,
    Stop,
}

pub type Visit<'a> = &'a mut dyn FnMut(Value) -> Outcome<Flow>;

/// The items of a sequence as bare words, for printing at full speed.
pub struct Words<'a> {
    pub cursor: Box<dyn Cursor + 'a>,
    pub bracketed: bool,
    pub limit: usize,
}

/// Where a sequence's items come from. Everything but `walk` falls back on walking.
pub trait Source {
    /// Visits the items from this rank on.
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()>;

    /// The number of items, if it can be had without running any of the user's code.
    fn known_count(&self) -> Option<Integer> {
        None
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        rank_by_walking(self, item)
    }

    /// Whether it is known that no item comes twice.
    fn never_repeats(&self) -> bool {
        false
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

fn rank_by_walking(source: &(impl Source + ?Sized), wanted: &Value) -> Outcome<Option<Integer>> {
    let (mut rank, mut found) = (0usize, false);
    source.walk(&Integer::ZERO, &mut |item| {
        found = equals(&item, wanted)?;
        rank += usize::from(!found);
        Ok(if found { Flow::Stop } else { Flow::Continue })
    })?;
    Ok(found.then(|| rank.into()))
}

pub struct Sequence {
    source: Box<dyn Source>,
    depth: usize,
    /// Whether it is a Gray code, whose changes are worth marking.
    pub gray: bool,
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
            gray: false,
        }
    }

    /// The integers from `first` to `last`.
    pub fn range(first: Integer, last: Integer) -> Sequence {
        Sequence::new(Range { first, last }, 0)
    }

    /// At most `len` items, from this rank on.
    pub fn slice(whole: Rc<Sequence>, from: Integer, len: Integer) -> Outcome<Sequence> {
        let (gray, k, depth) = (
            whole.gray,
            whole.k,
            super::depth_around([&Value::Sequence(whole.clone())])?,
        );
        Ok(Sequence {
            gray,
            k,
            ..Sequence::new(Slice { whole, from, len }, depth)
        })
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn for_each(&self, mut visit: impl FnMut(Value) -> Outcome<()>) -> Outcome<()> {
        self.walk(&Integer::ZERO, &mut |item| {
            visit(item).map(|()| Flow::Continue)
        })
    }

    /// Whether some item passes the test. The walk ends at the first that does.
    pub fn any(&self, mut test: impl FnMut(Value) -> Outcome<bool>) -> Outcome<bool> {
        let mut found = false;
        self.walk(&Integer::ZERO, &mut |item| {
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
        self.for_each(|_| {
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
        self.for_each(|item| {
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
    pub fn to_sequence(&self) -> Outcome<Rc<Sequence>> {
        let list = match self {
            Value::Sequence(sequence) => return Ok(sequence.clone()),
            Value::List(list) => list.clone(),
            _ => Rc::new(
                self.as_list()
                    .ok_or_else(|| not_a_sequence(self))?
                    .into_owned(),
            ),
        };
        Ok(Rc::new(Sequence::new(Listed(list), self.depth())))
    }
}

fn not_a_sequence(value: &Value) -> Fault {
    let fault = Fault::expected("a list or a sequence", value);
    match value.as_digits().filter(|digits| digits.len() < 40) {
        Some(digits) => fault.hint(format!(
            "1..{digits} is a range, list({digits}) has the digits, inside({digits}) the partitions"
        )),
        None => fault,
    }
}

struct Listed(Rc<List>);

impl Source for Listed {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        for item in polled(self.0.items().iter().skip(from.saturating_usize())) {
            if visit(item.clone())? == Flow::Stop {
                break;
            }
        }
        Ok(())
    }

    fn known_count(&self) -> Option<Integer> {
        Some(self.0.items().len().into())
    }
}

struct Range {
    first: Integer,
    last: Integer,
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

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        let within = super::read::integer(item)
            .ok()
            .filter(|item| (&self.first..=&self.last).contains(&item));
        Ok(within.map(|item| item - &self.first))
    }

    fn never_repeats(&self) -> bool {
        true
    }
}

struct Slice {
    whole: Rc<Sequence>,
    from: Integer,
    len: Integer,
}

impl Source for Slice {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        if *from >= self.len {
            return Ok(());
        }
        let mut left = (&self.len - from).saturating_usize();
        self.whole.walk(&(&self.from + from), &mut |item| {
            left -= 1;
            Ok(if visit(item)? == Flow::Stop || left == 0 {
                Flow::Stop
            } else {
                Flow::Continue
            })
        })
    }

    fn known_count(&self) -> Option<Integer> {
        Some((self.whole.known_count()? - &self.from).clamp(Integer::ZERO, self.len.clone()))
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        if !self.never_repeats() {
            return rank_by_walking(self, item);
        }
        Ok(self
            .whole
            .rank(item)?
            .map(|rank| rank - &self.from)
            .filter(|rank| !rank.is_negative() && *rank < self.len))
    }

    fn contains(&self, item: &Value) -> Outcome<bool> {
        Ok((!self.never_repeats() || self.whole.contains(item)?) && self.rank(item)?.is_some())
    }

    fn never_repeats(&self) -> bool {
        self.whole.never_repeats()
    }

    fn words(&self, from: &Integer) -> Option<Words<'_>> {
        let words = (*from < self.len).then(|| self.whole.words(&(&self.from + from)))??;
        Some(Words {
            limit: words.limit.min((&self.len - from).saturating_usize()),
            ..words
        })
    }
}
