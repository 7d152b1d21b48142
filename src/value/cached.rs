//! Functions that remember their results.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use hashbrown::HashTable;
use smallvec::SmallVec;

use super::identity::{identical, identity_hash};
use super::{Body, Fault, Function, Outcome, Span, Value, depth_around};
use crate::budget::lock;

/// With several tables, the threads of `parallel` seldom wait for each other.
const TABLES: usize = 8;

struct Cached {
    inner: Value,
    /// Whether it has taken the place of a local function, which must then find it under its own
    /// name.
    has_its_name: AtomicBool,
    tables: [Mutex<HashTable<Remembered>>; TABLES],
}

struct Remembered {
    hash: u64,
    arguments: SmallVec<[Value; 2]>,
    result: Value,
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
        let hash = identity_hash(arguments);
        // A table uses the lowest and the highest bits itself.
        let table = &self.tables[(hash >> 40) as usize % TABLES];
        let is_for = |arguments: &[Value], known: &Remembered| {
            known.hash == hash && identical(&known.arguments, arguments)
        };
        if let Some(known) = lock(table).find(hash, |known| is_for(arguments, known)) {
            return Ok(known.result.clone());
        }
        let kept: SmallVec<[Value; 2]> = arguments.iter().cloned().collect();
        let me = if self.has_its_name.load(Relaxed) {
            me
        } else {
            &self.inner
        };
        // No lock is held here, so two threads may both compute it. The first result stands.
        let result = self.inner_body().call(me, arguments, span)?;
        let mut table = lock(table);
        let entry = table.entry(hash, |known| is_for(&kept, known), |known| known.hash);
        Ok(entry
            .or_insert(Remembered {
                hash,
                arguments: kept,
                result,
            })
            .get()
            .result
            .clone())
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
