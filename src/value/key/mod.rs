//! Finding a value among many by `==`, in constant time.
//!
//! No single number can be a useful hash for `==`, which is not transitive. From
//! `0 == partition([]) == perm(1) == 1` it would follow that all lists of bits of one length
//! collide. But each such step needs one side to be of a type that ignores something. So the hash
//! takes a [`Reading`], which says where either of the two values has such a type, and ignores just
//! that much. If `a == b`, they have the same hash under their two readings joined.
//!
//! Keys are kept in groups by their own reading, and nearly always there is one group. A value with
//! another reading searches a second index of that group, which is built when it is first wanted.
//! Lists are searched exactly; the first search for `partition(21)` among them indexes them all
//! again without their trailing zeros, and finds `[2,1,0]`.

mod compact;
mod hash;
mod reading;

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::{Fault, FaultKind, Outcome, Value, equals};
use crate::budget::{self, lock, polled};
use compact::Compact;
use reading::Reading;

/// A sequence is hashed by this many of its first items.
const PREFIX: usize = 256;

/// Values that are all unequal, in the order in which they came.
#[derive(Clone, Default)]
pub struct Keys {
    keys: Vec<Value>,
    groups: Vec<Group>,
    compact: Compact,
}

/// What a search has found.
pub enum Search {
    /// The position of the earliest equal key.
    Found(usize),
    Missing(Vacancy),
}

/// Where a missing key would go.
pub struct Vacancy {
    reading: Reading,
    hash: u64,
}

struct Group {
    own: Index,
    others: Mutex<Vec<Index>>,
}

impl Clone for Group {
    fn clone(&self) -> Group {
        Group {
            own: self.own.clone(),
            others: Mutex::default(),
        }
    }
}

/// The positions of some keys by their hash under one reading.
#[derive(Clone)]
struct Index {
    reading: Reading,
    chains: FxHashMap<u64, Chain>,
    /// One for each key of the group that has been looked at, in order.
    links: Vec<Link>,
}

/// The first and last link of the keys with one hash.
#[derive(Clone, Copy)]
struct Chain {
    first: u32,
    last: u32,
}

#[derive(Clone, Copy)]
struct Link {
    position: u32,
    /// 0 at the end of a chain.
    next: u32,
}

impl Index {
    fn new(reading: Reading) -> Index {
        Index {
            reading,
            chains: FxHashMap::default(),
            links: Vec::new(),
        }
    }

    fn push(&mut self, position: u32, hash: Option<u64>) {
        let link = self.links.len() as u32;
        self.links.push(Link { position, next: 0 });
        let Some(hash) = hash else { return };
        let chain = self.chains.entry(hash).or_insert(Chain {
            first: link,
            last: link,
        });
        if chain.last != link {
            self.links[chain.last as usize].next = link;
            chain.last = link;
        }
    }

    /// The position of the earliest key with this hash that is equal to the value.
    #[inline]
    fn find(&self, hash: u64, keys: &[Value], value: &Value) -> Outcome<Option<usize>> {
        let Some(chain) = self.chains.get(&hash) else {
            return Ok(None);
        };
        let mut link = self.links[chain.first as usize];
        loop {
            if same_key(&keys[link.position as usize], value)? {
                return Ok(Some(link.position as usize));
            }
            if link.next == 0 {
                return Ok(None);
            }
            budget::poll();
            link = self.links[link.next as usize];
        }
    }
}

/// Values that cannot be compared are unequal keys. A fault in the user's own code is still one.
#[inline]
fn same_key(a: &Value, b: &Value) -> Outcome<bool> {
    match equals(a, b) {
        Err(fault)
            if fault.span.is_none()
                && matches!(fault.kind, FaultKind::Ordinary | FaultKind::Ambiguous) =>
        {
            Ok(false)
        }
        outcome => outcome,
    }
}

impl Group {
    /// Searches for a value whose own reading is not the group's.
    fn find_foreign(
        &self,
        reading: &Reading,
        keys: &[Value],
        value: &Value,
    ) -> Outcome<Option<usize>> {
        let joined = self.own.reading.with(reading);
        let Some(hash) = hash::under(&joined, value)? else {
            return Ok(None);
        };
        if joined == self.own.reading {
            return self.own.find(hash, keys, value);
        }
        let mut others = lock(&self.others);
        let known = others.iter().position(|index| index.reading == joined);
        let index = match known {
            Some(at) => &mut others[at],
            None => others.push_mut(Index::new(joined)),
        };
        for link in polled(&self.own.links[index.links.len()..]) {
            let hash = hash::under(&index.reading, &keys[link.position as usize])?;
            index.push(link.position, hash);
        }
        index.find(hash, keys, value)
    }
}

impl Keys {
    pub fn into_vec(self) -> Vec<Value> {
        self.keys
    }

    pub fn as_slice(&self) -> &[Value] {
        &self.keys
    }

    /// The position of the earliest key that is equal to the value.
    pub fn position(&self, value: &Value) -> Outcome<Option<usize>> {
        Ok(match self.search(value)? {
            Search::Found(position) => Some(position),
            Search::Missing(_) => None,
        })
    }

    /// As `position`, but it runs no code and may miss.
    #[inline]
    pub fn known_position(&self, value: &Value) -> Option<usize> {
        self.compact.find(value)
    }

    pub fn search(&self, value: &Value) -> Outcome<Search> {
        if let Some(position) = self.known_position(value) {
            return Ok(Search::Found(position));
        }
        if value.is_nothing() {
            return Err(Fault::expected("a value", value));
        }
        let reading = Reading::of(value)?;
        // A value can be read in its own way, unless it is a lazy one that changes.
        let hash = hash::under(&reading, value)?.unwrap_or(0);
        let mut earliest = None;
        for group in &self.groups {
            let found = if group.own.reading == reading {
                group.own.find(hash, &self.keys, value)?
            } else {
                group.find_foreign(&reading, &self.keys, value)?
            };
            earliest = found.into_iter().chain(earliest).min();
        }
        Ok(match earliest {
            Some(position) => Search::Found(position),
            None => Search::Missing(Vacancy { reading, hash }),
        })
    }

    /// Adds a key that a search has just missed. If a limit stops it, nothing has changed.
    pub fn fill(&mut self, vacancy: Vacancy, key: Value) {
        let Ok(position) = u32::try_from(self.keys.len()) else {
            budget::stop(budget::Stop::Memory)
        };
        let known = self
            .groups
            .iter()
            .position(|group| group.own.reading == vacancy.reading);
        let group = match known {
            Some(at) => &mut self.groups[at],
            None => self.groups.push_mut(Group {
                own: Index::new(vacancy.reading),
                others: Mutex::default(),
            }),
        };
        group.own.push(position, Some(vacancy.hash));
        self.compact.add(&key, position);
        self.keys.push(key);
    }

    /// Adds a key unless an equal one is there, and says whether it was new.
    pub fn insert(&mut self, key: Value) -> Outcome<bool> {
        let Search::Missing(vacancy) = self.search(&key)? else {
            return Ok(false);
        };
        self.fill(vacancy, key);
        Ok(true)
    }
}
