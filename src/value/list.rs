//! Lists, and the values that can be taken as one.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Fault, Makeup, Outcome, Value, depth_around};
use crate::budget::polled;
use crate::combinat::{Partition, Permutation};

#[derive(Clone)]
pub struct List {
    items: Vec<Value>,
    depth: usize,
    look: Option<Arc<Look>>,
}

/// How a list is drawn. It never changes what the list is equal to, or what can be done with it.
pub enum Look {
    /// Rows of boxes, in which 0 is a missing cell.
    Boxes,
    /// A square table with these labels on its rows and its columns.
    Table(Vec<Partition>),
    /// The crosses of a pipe dream of this permutation.
    PipeDream(Permutation),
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
            depth: depth_around(&items)?,
            items,
            look: None,
        })
    }

    /// A list of results, whose nesting is fixed by their type.
    pub fn of<T: Into<Value>>(items: Vec<T>) -> List {
        let items: Vec<Value> = polled(items).map(T::into).collect();
        List {
            depth: 1 + items.iter().map(Value::depth).max().unwrap_or(0),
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
        self.depth
    }

    /// Never stops: the caller has reserved the memory.
    pub fn append(&mut self, other: &List) {
        self.items.extend_from_slice(&other.items);
        self.depth = self.depth.max(other.depth);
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
            Makeup::Algebraic | Makeup::Lazy(_) | Makeup::Whole => None,
        }
    }
}
