//! The claim of constant amortised time, checked by counting steps.

use std::cell::Cell;

use super::reflected::ReflectedTree;
use super::ruskey_savage::RuskeySavage;
use super::{Ends, Reflected, fixed_blocks, plain_changes, subsets};
use crate::algebra::Integer;
use crate::combinat::family::tree::{Leaves, Tree};
use crate::combinat::steps::assert_three_an_item;
use crate::combinat::{Family, nonnesting, sparse_nonnesting};

/// Counts the calls of `child`. Each turn of the cursor's loop makes exactly one, and constant
/// other work.
struct Counted<T> {
    tree: T,
    steps: Cell<usize>,
}

impl<T: Tree> Tree for Counted<T> {
    type Node = T::Node;
    type Item = ();

    fn root(&self) -> Option<T::Node> {
        self.tree.root()
    }
    fn is_leaf(&self, node: &T::Node) -> bool {
        self.tree.is_leaf(node)
    }
    fn child(&self, node: &T::Node, index: usize) -> Option<(usize, T::Node)> {
        self.steps.update(|steps| steps + 1);
        self.tree.child(node, index)
    }
    fn leaves(&self, node: &T::Node) -> Integer {
        self.tree.leaves(node)
    }
    fn decode(&self, _: &[usize]) {}
    fn encode(&self, _: &()) -> Option<Vec<usize>> {
        None
    }
}

/// Asserts at most three steps an item, beyond the descent to the first, over up to 200,000 items.
fn assert_three_steps_an_item(tree: impl Tree, n: usize) {
    let family = Leaves::of(Counted {
        tree,
        steps: Cell::new(0),
    });
    let items = family.iter().take(200_000).count();
    let steps = family.tree.steps.get();
    assert!(
        items <= steps && steps <= 3 * items + 2 * n,
        "{steps} steps for {items} items of length {n}"
    );
}

#[test]
fn ruskey_savage_steps_an_item_do_not_grow_with_n_or_k() {
    for n in [1, 2, 3, 5, 8, 11, 30, 200, 2000] {
        for k in [1, 2, 5, 40, 1000] {
            for ends in [
                Ends::MinToMax,
                Ends::ToMax,
                Ends::Cyclic(0),
                Ends::Cyclic(k - 1),
                Ends::Cyclic(k),
            ] {
                assert_three_steps_an_item(RuskeySavage::new(n, k, ends), n);
            }
        }
        assert_three_steps_an_item(RuskeySavage::new(n, 0, Ends::MinToMax), n);
        assert_three_steps_an_item(RuskeySavage::new(n, 0, Ends::Cyclic(0)), n);
    }
}

#[test]
fn reflected_steps_an_item_do_not_grow_with_n() {
    for n in [1, 2, 5, 10, 200, 2000] {
        for order in [Reflected::Knuth, Reflected::Ruskey, Reflected::Ehrlich] {
            assert_three_steps_an_item(ReflectedTree::new(n, order), n);
        }
    }
}

#[test]
fn steps_an_item_do_not_grow_with_the_size_or_the_number_of_parts() {
    for n in [4, 9, 16, 60, 500] {
        assert_three_an_item(&plain_changes(n), n);
        for k in [2, 3, n / 2, n - 2, n - 1] {
            assert_three_an_item(&fixed_blocks(n, k), n);
            assert_three_an_item(&subsets(n, Some(k)), n);
            assert_three_an_item(&nonnesting(n, Some(k)), n);
            assert_three_an_item(&sparse_nonnesting(n + 1, Some(k)), n);
        }
    }
}
