//! Lists, and the values that can be taken as one.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Fault, Makeup, Outcome, Value, depth_around};
use crate::budget::polled;
use crate::combinat::{Partition, Permutation};

#[derive(Clone)]
pub struct List {
    items: Vec<Value>,
    depth: Depth,
    look: Option<Arc<Look>>,
}

/// How deep a container goes. It may overstate that by a few levels, so that an update need not
/// look at the other items.
#[derive(Clone, Copy, Default)]
pub(super) struct Depth {
    deepest_item: usize,
}

impl Depth {
    const SLACK: usize = 32;

    fn of<'a>(held: impl IntoIterator<Item = &'a Value>) -> Depth {
        let deepest_item = held.into_iter().map(Value::depth).max().unwrap_or(0);
        Depth { deepest_item }
    }

    pub fn levels(self) -> usize {
        self.deepest_item + 1
    }

    pub fn hold(&mut self, item: usize) {
        self.deepest_item = self.deepest_item.max(item);
    }

    /// One of the values `held` has changed its depth.
    #[inline]
    pub fn replace<'a>(
        &mut self,
        before: usize,
        after: usize,
        held: impl IntoIterator<Item = &'a Value>,
    ) {
        if after < before && before > Self::SLACK && before == self.deepest_item {
            *self = Depth::of(held);
        }
        self.hold(after);
    }
}

/// How a list is drawn. It never changes what the list is equal to, or what can be done with it.
#[derive(PartialEq)]
pub enum Look {
    /// Rows of boxes, in which 0 is a missing cell.
    Boxes,
    /// A square table with these labels on its rows and its columns.
    Table(Vec<Partition>),
    /// The crosses of a pipe dream of this permutation.
    PipeDream(Permutation),
    /// The rows of an alternating sign matrix, as a bumpless pipe dream.
    Bumpless,
    /// The cells of this permutation's diagram.
    Rothe(Permutation),
    /// The arcs of a set partition of this many elements.
    Arcs(usize),
}

impl List {
    /// A list of any values, which may be nested too deeply.
    pub fn new(items: Vec<Value>) -> Outcome<List> {
        if let Some(missing) = items.iter().find(|item| item.is_nothing()) {
            return Err(Fault::expected("a value for the list", missing));
        }
        Ok(List {
            depth: Depth {
                deepest_item: depth_around(&items)? - 1,
            },
            items,
            look: None,
        })
    }

    /// A list of results, whose nesting is fixed by their type.
    pub fn of<T: Into<Value>>(items: Vec<T>) -> List {
        let items: Vec<Value> = polled(items).map(T::into).collect();
        List {
            depth: Depth::of(&items),
            items,
            look: None,
        }
    }

    pub fn drawn_as(self, look: impl Into<Arc<Look>>) -> Value {
        List {
            look: Some(look.into()),
            ..self
        }
        .into()
    }

    pub fn items(&self) -> &[Value] {
        &self.items
    }

    pub fn look(&self) -> Option<&Look> {
        self.look.as_deref()
    }

    pub fn depth(&self) -> usize {
        self.depth.levels()
    }

    /// An item that is an integer, to be made another one. A list that is drawn has none to give.
    #[inline]
    pub fn integer_mut(&mut self, offset: usize) -> Option<&mut Value> {
        let is_plain = self.look.is_none();
        self.items
            .get_mut(offset)
            .filter(|item| is_plain && item.is_integer())
    }

    /// Changes one item. The caller has checked the nesting.
    #[inline]
    pub fn change(&mut self, offset: usize, change: impl FnOnce(&mut Value)) {
        let item = &mut self.items[offset];
        let before = item.depth();
        change(item);
        let after = item.depth();
        self.depth.replace(before, after, &self.items);
        self.look = None;
    }

    /// Never stops: the caller has reserved the memory.
    pub fn append(&mut self, other: &List) {
        self.items.extend_from_slice(&other.items);
        self.depth.hold(other.depth.deepest_item);
        self.look = None;
    }
}

impl Value {
    /// The items of a list, or of a value that prints as one: entries, rows or blocks.
    pub fn as_list(&self) -> Option<Cow<'_, List>> {
        match self.makeup() {
            Makeup::Items(list) => Some(Cow::Borrowed(list)),
            Makeup::Entries(entries) => Some(Cow::Owned(List::of(entries.to_vec()))),
            Makeup::Rows(tableau) => Some(Cow::Owned(List::of(tableau.rows()))),
            Makeup::Blocks(partition) => Some(Cow::Owned(List::of(partition.blocks()))),
            Makeup::Algebraic | Makeup::Keyed(_) | Makeup::Lazy(_) | Makeup::Whole => None,
        }
    }
}
