//! Functions that remember their results.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::identity::{identical, identity_hash};
use super::{Body, Fault, Function, Outcome, Span, Value, depth_around};
use crate::budget::{self, lock};

/// With several tables, the threads of `parallel` seldom wait for each other.
const TABLES: usize = 8;

struct Cached {
    inner: Value,
    /// Whether it has taken the place of a local function, which must then find it under its own
    /// name.
    has_its_name: AtomicBool,
    tables: [Mutex<Table>; TABLES],
}

/// The results lie in the order in which they came, where a recursion finds the recent ones in
/// cache.
#[derive(Default)]
struct Table {
    places: HashTable<Place>,
    remembered: Vec<Remembered>,
}

#[derive(Clone, Copy)]
struct Place {
    hash: u32,
    index: u32,
}

struct Remembered {
    arguments: SmallVec<[Value; 2]>,
    result: Value,
}

/// The table uses both the lowest and the highest bits.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Table {
    #[inline]
    fn get(&self, hash: u32, arguments: &[Value]) -> Option<&Value> {
        let at = |place: &Place| &self.remembered[place.index as usize];
        let is_it =
            |place: &Place| place.hash == hash && identical(&at(place).arguments, arguments);
        self.places
            .find(spread(hash), is_it)
            .map(|place| &at(place).result)
    }

    fn add(&mut self, hash: u32, remembered: Remembered) {
        let Ok(index) = u32::try_from(self.remembered.len()) else {
            budget::stop(budget::Stop::Memory)
        };
        self.remembered.push(remembered);
        self.places
            .insert_unique(spread(hash), Place { hash, index }, |place| {
                spread(place.hash)
            });
    }
}

pub fn cached(inner: &Value) -> Outcome<Value> {
    let Value::Function(function) = inner else {
        return Err(Fault::expected("a function", inner));
    };
    let body = Cached {
        inner: inner.clone(),
        has_its_name: false.into(),
        tables: Default::default(),
    };
    let function = Function {
        signature: function.signature.clone(),
        depth: depth_around([inner])?,
        body: Box::new(body),
    };
    Ok(function.into())
}

impl Cached {
    fn inner_body(&self) -> &dyn Body {
        let Value::Function(function) = &self.inner else {
            unreachable!("only a function is cached")
        };
        &*function.body
    }
}

impl Body for Cached {
    fn call(&self, me: &Value, arguments: &mut [Value], span: Span) -> Outcome<Value> {
        let whole_hash = identity_hash(arguments);
        let table = &self.tables[(whole_hash >> 40) as usize % TABLES];
        let hash = whole_hash as u32;
        if let Some(result) = lock(table).get(hash, arguments) {
            return Ok(result.clone());
        }
        let mut kept = SmallVec::new();
        for argument in &*arguments {
            kept.push(argument.clone());
        }
        let me = if self.has_its_name.load(Relaxed) {
            me
        } else {
            &self.inner
        };
        // No lock is held here, so two threads may both compute it. The first result stands.
        let result = self.inner_body().call(me, arguments, span)?;
        let mut table = lock(table);
        if let Some(first) = table.get(hash, &kept) {
            return Ok(first.clone());
        }
        table.add(
            hash,
            Remembered {
                arguments: kept,
                result: result.clone(),
            },
        );
        Ok(result)
    }

    fn own_name(&self) -> Option<usize> {
        self.inner_body().own_name()
    }

    fn is_now_called(&self, name: usize) {
        if self.own_name() == Some(name) {
            self.has_its_name.store(true, Relaxed);
        }
    }
}

impl Drop for Cached {
    /// What it remembers may be more such functions, to any depth.
    fn drop(&mut self) {
        let tables = std::mem::take(&mut self.tables);
        stacker::maybe_grow(1 << 20, 16 << 20, || drop(tables));
    }
}
