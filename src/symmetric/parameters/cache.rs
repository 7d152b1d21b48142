//! What one element leaves for the next, so that a loop over a degree finds each thing once.

use std::hash::Hash;
use std::sync::{Arc, Mutex};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Family;
use crate::algebra::{Indexed, Row, Scalar};
use crate::budget::{self, lock};
use crate::combinat::Partition;
use crate::symmetric::{Basis, Sum};

/// A polynomial's own room counts as so many terms.
const OVERHEAD: usize = 20;

/// Values that are all forgotten when their polynomials have too many terms.
struct Shelf<K, V> {
    values: FxHashMap<K, V>,
    terms: usize,
    most_terms: usize,
}

impl<K: Hash + Eq, V> Shelf<K, V> {
    const fn new(most_terms: usize) -> Self {
        Shelf {
            values: FxHashMap::with_hasher(FxBuildHasher),
            terms: 0,
            most_terms,
        }
    }

    fn put(&mut self, key: K, value: V, terms: usize) {
        if self.terms + terms > self.most_terms || budget::memory_is_tight() {
            *self = Shelf::new(self.most_terms);
        }
        if terms <= self.most_terms && !budget::memory_is_tight() {
            self.terms += terms;
            self.values.insert(key, value);
        }
    }
}

/// An integral form in a classical basis.
type Element = (Family, Basis, Partition);

/// About 100 MB.
static ELEMENTS: Mutex<Shelf<Element, Sum>> = Mutex::new(Shelf::new(6_000_000));

/// What a family's recurrence makes of the last parts of an index.
type Tail = (Family, Vec<usize>);

/// About 30 MB.
static TAILS: Mutex<Shelf<Tail, Arc<Indexed<Row>>>> = Mutex::new(Shelf::new(4_000_000));

pub(super) fn known(family: Family, basis: Basis, index: &Partition) -> Option<Sum> {
    let key = (family, basis, index.clone());
    lock(&ELEMENTS).values.get(&key).cloned()
}

/// No lock is held while computing, which may need the threads that would wait for it.
pub(super) fn remembered(
    family: Family,
    basis: Basis,
    index: &Partition,
    compute: impl FnOnce() -> Sum,
) -> Sum {
    if let Some(element) = known(family, basis, index) {
        return element;
    }
    let element = compute();
    let room = |scalar: Scalar| scalar.len() + OVERHEAD;
    let terms = element.clone().untyped().coefficients().map(room).sum();
    lock(&ELEMENTS).put((family, basis, index.clone()), element.clone(), terms);
    element
}

/// Runs a recurrence that puts the parts of an index in front one at a time, the least first. It
/// starts from the longest tail that has been met.
pub(super) fn by_tails(
    family: Family,
    index: &Partition,
    put_in_front: impl Fn(usize, &Indexed<Row>) -> Indexed<Row>,
) -> Arc<Indexed<Row>> {
    /// No loop runs over the partitions of a degree with longer tails.
    const LONGEST: usize = 64;
    let parts = index.parts();
    let kept = parts.len().saturating_sub(LONGEST).max(1)..parts.len();
    let tail = |from: usize| (family, parts[from..].to_vec());
    let met = |from| Some((from, lock(&TAILS).values.get(&tail(from))?.clone()));
    let one = || (parts.len(), Arc::new(vec![(Vec::new(), Row::one())]));
    let (start, mut terms) = kept.clone().find_map(met).unwrap_or_else(one);
    for from in (0..start).rev() {
        terms = Arc::new(put_in_front(parts[from], &terms));
        if kept.contains(&from) {
            let room = terms.iter().map(|(_, row)| row.places().len() + OVERHEAD);
            lock(&TAILS).put(tail(from), terms.clone(), room.sum());
        }
    }
    terms
}
