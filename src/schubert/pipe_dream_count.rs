//! The number of pipe dreams, by two methods that take turns until one is done.
//!
//! A sweep over the cells is quick for most permutations. A transition is quick for those that are
//! a few cells away from vexillary, which are the ones with the most pipe dreams.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use hashbrown::hash_map::Entry;

use super::vexillary::{Counter, Tester};
use crate::algebra::bits::{Bits, Row, with_bits};
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::budget::{Map, poll, polled};
use crate::combinat::{Permutation, trim_fixed_points};

/// It breaks off with the count, if the transition has found it.
type Answered<T> = ControlFlow<Integer, T>;

pub(super) fn count(w: &Permutation) -> Integer {
    let inverse = w.inverse();
    let rows = w.descents().pop().unwrap_or(0);
    let packing = Row::new(inverse.images().len(), inverse.images().len());
    let mut rival = Transition::new(w);
    match with_bits!(packing.bits(), Key => sweep::<Key>(inverse.images(), rows, packing, &mut rival))
    {
        ControlFlow::Break(count) | ControlFlow::Continue(count) => count,
    }
}

/// The mirror image of the usual transition. Where `w` is the only term of Monk's rule for
/// `x_k X[lower]` that has a minus sign, `X[w]` is the sum of the others less that product.
struct Transition {
    /// By length and images, which fall at each step. A multiplicity may be negative.
    pending: BTreeMap<(usize, Vec<usize>), Integer>,
    total: Integer,
    /// The time that it may still take, in visits of the sweep to a state.
    credit: isize,
    tester: Tester,
    counter: Counter,
}

impl Transition {
    /// The sweep has a head start, which is all that small permutations need.
    const HEAD_START: isize = 1 << 21;
    const STEP_COST: isize = 100;

    fn new(w: &Permutation) -> Transition {
        Transition {
            pending: BTreeMap::from([((w.inversions(), w.trimmed().to_vec()), Integer::ONE)]),
            total: Integer::ZERO,
            credit: -Self::HEAD_START,
            tester: Tester::default(),
            counter: Counter::default(),
        }
    }

    fn keep_up_with(&mut self, visits: usize) -> Answered<()> {
        self.credit += visits as isize;
        if self.credit < 0 {
            return ControlFlow::Continue(());
        }
        while let Some(next) = self.pending.last_entry() {
            poll();
            let (_, images) = next.key();
            let code = self
                .tester
                .is_vexillary(images)
                .then(|| Permutation::from_images(images.clone()).code());
            let cost = code.as_deref().map_or(Self::STEP_COST, determinant_cost);
            if cost > self.credit {
                return ControlFlow::Continue(());
            }
            self.credit -= cost;
            let ((length, images), count) = next.remove_entry();
            match code {
                _ if count.is_zero() => {}
                Some(code) => self
                    .total
                    .add_product(&count, &self.counter.pipe_dreams(&code)),
                None => self.step(length, images, &count),
            }
        }
        ControlFlow::Break(self.total.clone())
    }

    fn step(&mut self, length: usize, mut images: Vec<usize>, count: &Integer) {
        let [earlier, k] = outermost_exchange(&images);
        images.swap(earlier, k);
        let mut add = |length: usize, images: &[usize], count: &Integer| {
            *self
                .pending
                .entry((length, trim_fixed_points(images).to_vec()))
                .or_default() += count;
        };
        add(length - 1, &images, &-count);
        images.push(images.len() + 1);
        let mut ceiling = usize::MAX;
        for later in k + 1..images.len() {
            if (images[k]..ceiling).contains(&images[later]) {
                ceiling = images[later];
                images.swap(k, later);
                add(length, &images, count);
                images.swap(k, later);
            }
        }
    }
}

/// An elimination for each prime, whose number grows as the square of the rows.
fn determinant_cost(code: &[usize]) -> isize {
    let rows = code.iter().filter(|&&entry| entry > 0).count() as f64;
    (rows.powi(3) + rows.powi(5) / 200.0) as isize
}

/// Two positions that give a transition: the second is the next smaller entry after the first, and
/// none before them lies between in value. Of these it takes the one nearest the top left, which
/// moves the stray cells of the diagram towards the rest.
fn outermost_exchange(images: &[usize]) -> [usize; 2] {
    let exchange = |earlier: usize| {
        let own = images[earlier];
        let k = (earlier..images.len()).find(|&at| images[at] < own)?;
        let is_alone = !images[..earlier]
            .iter()
            .any(|image| (images[k]..own).contains(image));
        is_alone.then_some([earlier, k])
    };
    let exchanges = polled(0..images.len()).filter_map(exchange);
    exchanges
        .min_by_key(|&[earlier, k]| k + images[earlier])
        .expect("the first descent gives one")
}

/// Goes through the cells as the listing does, but with all partial pipe dreams at once, merging
/// those that have the same inverse left to make.
fn sweep<K: Bits>(
    inverse: &[usize],
    rows: usize,
    packing: Row,
    rival: &mut Transition,
) -> Answered<Integer> {
    let mut states: IntegerSum<K> = vec![(packing.pack(inverse.iter().copied()), Integer::ONE)];
    for (row, width) in (1..=rows).zip((1..=packing.len).rev()) {
        add_free_crosses(&mut states, row, width, packing, rival)?;
        // The forced crosses bring the row's own number to the front, where it is dropped.
        let mut next = Tally::default();
        for (key, count) in &states {
            let others = packing
                .unpack(key)
                .take(width)
                .filter(|&entry| entry != row);
            next.add(packing.pack(others), count);
        }
        states = next.finish();
    }
    let is_finished = |key: &K| packing.unpack(key).take(packing.len - rows).is_sorted();
    let finished = states.into_iter().filter(|(key, _)| is_finished(key));
    ControlFlow::Continue(finished.map(|(_, count)| count).sum())
}

/// Adds the states that crosses in one row lead to. A cross is free only to the right of where the
/// row's own number stands.
fn add_free_crosses<K: Bits>(
    states: &mut IntegerSum<K>,
    row: usize,
    width: usize,
    packing: Row,
    rival: &mut Transition,
) -> Answered<()> {
    let own_place = |key: &K| {
        (0..width)
            .position(|at| packing.get(key, at) == row)
            .unwrap_or(0)
    };
    let mut own_places: Vec<usize> = states.iter().map(|(key, _)| own_place(key)).collect();
    let mut numbers: Map<K, usize> = states.iter().map(|(key, _)| key.clone()).zip(0..).collect();
    for column in polled(1..width).rev() {
        rival.keep_up_with(states.len())?;
        for source in polled(0..states.len()) {
            let (key, count) = &states[source];
            let left = packing.get(key, column - 1);
            let right = packing.get(key, column);
            if left < right || column <= own_places[source] + 1 {
                continue;
            }
            let mut crossed = key.clone();
            crossed.toggle(packing.shift(column - 1), left ^ right);
            crossed.toggle(packing.shift(column), left ^ right);
            let count = count.clone();
            match numbers.entry(crossed.clone()) {
                Entry::Occupied(known) => {
                    let (_, total) = &mut states[*known.get()];
                    *total += &count;
                }
                Entry::Vacant(unknown) => {
                    unknown.insert(states.len());
                    states.push((crossed, count));
                    own_places.push(own_places[source]);
                }
            }
        }
    }
    ControlFlow::Continue(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::combinat::{Family, permutations};

    #[test]
    fn the_transition_agrees_with_the_sweep() {
        for w in permutations(6)
            .iter()
            .chain(permutations(8).iter().step_by(211))
        {
            let by_transition = Transition::new(&w).keep_up_with(1 << 30);
            assert_eq!(by_transition, ControlFlow::Break(count(&w)), "{w}");
        }
    }
}
