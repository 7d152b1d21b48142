//! Lists of terms that are kept by falling key.

use std::cmp::Ordering;

use crate::budget;

/// Sorts pairs of a key and a coefficient by falling key.
pub(crate) fn sort_falling<K: Ord, C>(terms: &mut [(K, C)]) {
    budget::sort_by(terms, |(a, _), (b, _)| b.cmp(a));
}

/// Sorts by falling key, and folds the coefficients of equal keys into one with `add`.
pub(crate) fn merge_like_terms<K: Ord, C>(terms: &mut Vec<(K, C)>, add: impl Fn(&mut C, &C)) {
    sort_falling(terms);
    terms.dedup_by(|(key, coefficient), (kept_key, total)| {
        let alike = key == kept_key;
        if alike {
            add(total, coefficient);
        }
        alike
    });
}

/// Binary search among `len` terms. `order` compares the term at a place with the one wanted.
pub(super) fn find_falling(len: usize, order: impl Fn(usize) -> Ordering) -> Option<usize> {
    let mut low = 0;
    let mut high = len;
    while low < high {
        let middle = low.midpoint(high);
        match order(middle) {
            Ordering::Equal => return Some(middle),
            Ordering::Greater => low = middle + 1,
            Ordering::Less => high = middle,
        }
    }
    None
}
