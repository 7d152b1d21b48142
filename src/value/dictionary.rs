//! Dictionaries, which keep their keys in the order in which they came.

use super::key::{Keys, Search, Vacancy};
use super::list::Depth;
use super::{Fault, Outcome, Value, depth_around, equals, sort};
use crate::budget::polled;

#[derive(Clone, Default)]
pub struct Dictionary {
    keys: Keys,
    /// One for each key.
    values: Vec<Value>,
    depth: Depth,
}

impl Dictionary {
    /// One value for each key.
    pub fn of(keys: Keys, values: Vec<Value>) -> Outcome<Dictionary> {
        let mut depth = Depth::default();
        depth.hold(depth_around(keys.as_slice().iter().chain(&values))? - 1);
        Ok(Dictionary {
            keys,
            values,
            depth,
        })
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn depth(&self) -> usize {
        self.depth.levels()
    }

    pub fn keys(&self) -> &[Value] {
        self.keys.as_slice()
    }

    pub fn values(&self) -> &[Value] {
        &self.values
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&Value, &Value)> {
        polled(self.keys()).zip(&self.values)
    }

    #[inline]
    pub fn search(&self, key: &Value) -> Outcome<Search> {
        self.keys.search(key)
    }

    pub fn position(&self, key: &Value) -> Outcome<Option<usize>> {
        self.keys.position(key)
    }

    pub fn get(&self, key: &Value) -> Outcome<Option<&Value>> {
        Ok(self.position(key)?.map(|position| &self.values[position]))
    }

    /// A key that is there keeps its spelling and its place.
    pub fn set(&mut self, key: Value, value: Value) -> Outcome<()> {
        if value.is_nothing() {
            return Err(Fault::expected("a value for the dictionary", &value));
        }
        depth_around([&key, &value])?;
        match self.search(&key)? {
            Search::Found(position) => self.change(position, |old| *old = value),
            Search::Missing(vacancy) => self.fill(vacancy, key, value),
        }
        Ok(())
    }

    /// Adds a key that a search has just missed. The caller has checked the nesting.
    pub fn fill(&mut self, vacancy: Vacancy, key: Value, value: Value) {
        let deepest = key.depth().max(value.depth());
        self.keys.fill(vacancy, key);
        self.values.push(value);
        self.depth.hold(deepest);
    }

    /// A value that is an integer, to be made another one, if its key is found without running
    /// code.
    #[inline]
    pub fn integer_mut(&mut self, key: &Value) -> Option<&mut Value> {
        let position = self.keys.known_position(key)?;
        Some(&mut self.values[position]).filter(|value| value.is_integer())
    }

    /// Changes the value at a position. The caller has checked the nesting.
    #[inline]
    pub fn change(&mut self, position: usize, change: impl FnOnce(&mut Value)) {
        let value = &mut self.values[position];
        let before = value.depth();
        change(value);
        let after = value.depth();
        let held = self.keys.as_slice().iter().chain(&self.values);
        self.depth.replace(before, after, held);
    }

    /// The same by rising key, if `<` orders the keys.
    pub fn sorted(self) -> Outcome<Dictionary> {
        let Ok(pairs) = sort(self.pairs().collect(), &|&(key, _)| key) else {
            return Ok(self);
        };
        let mut sorted = Dictionary::default();
        for (key, value) in polled(pairs) {
            sorted.set(key.clone(), value.clone())?;
        }
        Ok(sorted)
    }

    /// Whether the keys pair off and the values agree, in any order.
    pub(super) fn equals(&self, other: &Dictionary) -> Outcome<bool> {
        if self.len() != other.len() {
            return Ok(false);
        }
        for (position, (key, value)) in self.pairs().enumerate() {
            let Some(partner) = other.position(key)? else {
                return Ok(false);
            };
            // Two unequal keys can be equal to one of the other's.
            let is_mutual = self.position(&other.keys()[partner])? == Some(position);
            if !is_mutual || !equals(value, &other.values[partner])? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
