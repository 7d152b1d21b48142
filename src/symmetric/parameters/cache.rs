//! What one element leaves for the next, so that a loop over a degree finds each thing once.

use std::hash::Hash;
use std::sync::{Arc, Mutex};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Deformed, Family};
use crate::algebra::{Fraction, Indexed, Row, Scalar};
use crate::budget::{self, lock};
use crate::combinat::Partition;
use crate::symmetric::{Basis, Sum};

/// A polynomial's own room counts as so many terms.
const OVERHEAD: usize = 20;
const BYTES_A_TERM: usize = 16;

/// Values that are all forgotten when their polynomials have too many terms.
struct Shelf<K, V> {
    values: FxHashMap<K, V>,
    terms: usize,
    most_bytes: usize,
}

impl<K: Hash + Eq, V> Shelf<K, V> {
    const fn new(most_bytes: usize) -> Self {
        Shelf {
            values: FxHashMap::with_hasher(FxBuildHasher),
            terms: 0,
            most_bytes,
        }
    }

    fn put(&mut self, key: K, value: V, terms: usize) {
        let most_terms = self.most_bytes.min(budget::memory_to_spare()) / BYTES_A_TERM;
        if self.terms + terms > most_terms || budget::memory_is_tight() {
            *self = Shelf::new(self.most_bytes);
        }
        if terms <= most_terms && !budget::memory_is_tight() {
            self.terms += terms;
            self.values.insert(key, value);
        }
    }
}

/// An integral form in a classical basis.
type Element = (Family, Basis, Partition);

/// All the modified Macdonald functions of degree 16 take a quarter of it.
static ELEMENTS: Mutex<Shelf<Element, Sum>> = Mutex::new(Shelf::new(1 << 30));

/// What a family's recurrence makes of the last parts of an index.
type Tail = (Family, Vec<usize>);

static TAILS: Mutex<Shelf<Tail, Arc<Indexed<Row>>>> = Mutex::new(Shelf::new(64 << 20));

/// The products of hooks that belong to an index of a basis.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Hooks {
    OfElement(Deformed),
    OfCoefficient(Deformed),
}

static HOOKS: Mutex<Shelf<(Hooks, Partition), Fraction>> = Mutex::new(Shelf::new(32 << 20));

/// How many single coefficients of an element have been asked for.
static QUESTIONS: Mutex<Shelf<(Family, Partition), usize>> = Mutex::new(Shelf::new(8 << 20));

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

pub(super) fn hooks(
    kind: Hooks,
    index: &Partition,
    compute: impl FnOnce() -> Fraction,
) -> Fraction {
    let key = (kind, index.clone());
    if let Some(product) = lock(&HOOKS).values.get(&key) {
        return product.clone();
    }
    let product = compute();
    // A cell brings a factor or two.
    let terms = product.numerator().len() + 2 * OVERHEAD * index.size();
    lock(&HOOKS).put(key, product.clone(), terms);
    product
}

/// How many there have been, with this one.
pub(super) fn count_question(family: Family, index: &Partition) -> usize {
    let key = (family, index.clone());
    let mut questions = lock(&QUESTIONS);
    if let Some(count) = questions.values.get_mut(&key) {
        *count += 1;
        return *count;
    }
    questions.put(key, 1, OVERHEAD);
    1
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
