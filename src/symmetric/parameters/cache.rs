//! The elements that have been found, so that a loop over a degree finds each once.

use std::sync::{LazyLock, Mutex};

use rustc_hash::FxHashMap;

use super::Family;
use crate::budget::{self, lock};
use crate::combinat::Partition;
use crate::symmetric::Sum;

/// All is forgotten when the coefficients have more terms than this, which is about 100 MB.
const MOST_TERMS: usize = 6_000_000;

#[derive(Default)]
struct Cache {
    elements: FxHashMap<(Family, Partition), Sum>,
    terms: usize,
}

static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);

pub(super) fn known(family: Family, index: &Partition) -> Option<Sum> {
    lock(&CACHE).elements.get(&(family, index.clone())).cloned()
}

/// No lock is held while computing, which may need the threads that would wait for it.
pub(super) fn remembered(family: Family, index: &Partition, compute: impl FnOnce() -> Sum) -> Sum {
    if let Some(element) = known(family, index) {
        return element;
    }
    let element = compute();
    // A polynomial's own room counts as some terms.
    let terms: usize = element
        .clone()
        .untyped()
        .coefficients()
        .map(|scalar| scalar.len() + 20)
        .sum();
    let mut cache = lock(&CACHE);
    if cache.terms + terms > MOST_TERMS || budget::memory_is_tight() {
        *cache = Cache::default();
    }
    if terms <= MOST_TERMS && !budget::memory_is_tight() {
        cache.terms += terms;
        cache
            .elements
            .insert((family, index.clone()), element.clone());
    }
    element
}
