//! The claim of constant amortised time, checked by counting steps.

use std::cell::Cell;

use super::reflected::ReflectedTree;
use super::ruskey_savage::RuskeySavage;
use super::{Ends, Reflected};
use crate::algebra::Integer;
use crate::combinat::Family;
use crate::combinat::tree::{Leaves, Tree};

/// Counts the calls of `child`. Each turn of the cursor's loop makes exactly one, and constant other work.
struct Counted<T>(T, Cell<usize>);

impl<T: Tree> Tree for Counted<T> {
    type Node = T::Node;
    type Item = ();

    fn root(&self) -> Option<T::Node> {
        self.0.root()
    }
    fn is_leaf(&self, node: &T::Node) -> bool {
        self.0.is_leaf(node)
    }
    fn child(&self, node: &T::Node, index: usize) -> Option<(usize, T::Node)> {
        self.1.update(|steps| steps + 1);
        self.0.child(node, index)
    }
    fn leaves(&self, node: &T::Node) -> Integer {
        self.0.leaves(node)
    }
    fn decode(&self, _: &[usize]) {}
    fn encode(&self, _: &()) -> Option<Vec<usize>> {
        None
    }
}

/// Asserts at most three steps an item, beyond the descent to the first, over up to 200,000 items.
fn assert_three_steps_an_item(tree: impl Tree, n: usize) {
    let family = Leaves(Counted(tree, Cell::new(0)));
    let items = family.iter().take(200_000).count();
    let steps = family.0.1.get();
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
