//! A count of the steps that a kernel takes, for the tests of constant amortised time.

use std::cell::Cell;

use super::Family;

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

/// Called in each turn of a kernel's inner loops.
pub(super) fn count() {
    STEPS.set(STEPS.get() + 1);
}

/// Asserts at most three steps an item, and `2n` more, over up to 200,000 items.
#[track_caller]
pub(super) fn assert_three_an_item(family: &impl Family, n: usize) {
    let mut cursor = family.start().expect("the family has items");
    STEPS.set(0);
    let items = 1 + (1..200_000).map_while(|_| cursor.advance()).count();
    let steps = STEPS.get();
    assert!(steps > 0 || items <= 2 * n, "the kernel counts no steps");
    assert!(
        steps <= 3 * items + 2 * n,
        "{steps} steps for {items} items of length {n}"
    );
}
