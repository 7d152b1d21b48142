//! Compositions and weak compositions, in rising lexicographic order.

use std::collections::VecDeque;
use std::sync::{Mutex, OnceLock};

use crate::Result;
use crate::algebra::Integer;
use crate::algebra::numbers::choose;
use crate::budget::{self, lock, poll, polled};
use crate::combinat::family::binomials::Binomials;
use crate::combinat::family::tree::{Leaves, Tree, words_are_items};
use crate::combinat::{Family, PartitionBounds};
use crate::error::require;

/// The lists of positive parts with the sum `n`, within the bounds, rising.
pub fn compositions(n: usize, bounds: PartitionBounds) -> impl Family<Item = Vec<usize>> {
    let slots = match (bounds.length, bounds.max_length) {
        // More parts than `n` can have.
        (Some(length), Some(most)) if length > most => Slots::Exactly(n + 1),
        (Some(length), _) => Slots::Exactly(length),
        (None, Some(most)) if most < n => Slots::AtMost(most),
        (None, _) => Slots::Any,
    };
    Compositions::family(n, slots, 1, bounds.max_part.unwrap_or(n).min(n))
}

/// The lists of `length` parts from 0 on with the sum `n`, rising.
pub fn weak_compositions(n: usize, length: usize) -> impl Family<Item = Vec<usize>> {
    Compositions::family(n, Slots::Exactly(length), 0, n)
}

/// The composition that cuts `n` at these positions, which may be in any order.
pub fn composition(positions: &[usize], n: usize) -> Result<Vec<usize>> {
    let mut cuts = positions.to_vec();
    budget::sort_by(&mut cuts, usize::cmp);
    let mut parts = Vec::new();
    let mut done = 0;
    for cut in cuts {
        require!(
            (1..n).contains(&cut),
            "{n} cannot be cut at {cut}: a position must be above 0 and below {n}"
        );
        require!(cut > done, "the position {cut} is given twice");
        parts.push(cut - done);
        done = cut;
    }
    parts.extend((n > 0).then_some(n - done));
    Ok(parts)
}

#[derive(Clone, Copy)]
enum Slots {
    Exactly(usize),
    AtMost(usize),
    Any,
}

struct Compositions {
    n: usize,
    slots: Slots,
    least: usize,
    largest: usize,
    binomials: Mutex<Binomials>,
    /// The counts by slots and then by sum, where no binomial gives them. With any number of slots
    /// there is one row.
    table: OnceLock<Vec<Vec<Integer>>>,
}

/// What is still to be shared out.
struct Rest {
    sum: usize,
    slots: usize,
}

impl Compositions {
    fn family(n: usize, slots: Slots, least: usize, largest: usize) -> Leaves<Compositions> {
        Leaves::of(Compositions {
            n,
            slots,
            least,
            largest,
            binomials: Mutex::default(),
            table: OnceLock::new(),
        })
    }

    /// The least sum that so many slots can take.
    fn least_sum(&self, slots: usize) -> usize {
        match self.slots {
            Slots::Exactly(_) => slots * self.least,
            Slots::AtMost(_) | Slots::Any => 0,
        }
    }

    /// With any number of parts, the counts for the sums 0, 1, ...: each adds up the last few.
    fn counts_by_sum(&self) -> impl Iterator<Item = Integer> {
        let mut window = VecDeque::new();
        let mut total = Integer::ZERO;
        polled(0..=self.n).map(move |sum| {
            let count = if sum == 0 {
                Integer::ONE
            } else {
                total.clone()
            };
            total += &count;
            window.push_back(count.clone());
            if window.len() > self.largest {
                total -= &window.pop_front().unwrap_or(Integer::ZERO);
            }
            count
        })
    }

    /// The counts by sum, for 0, 1, ... slots.
    fn rows(&self) -> impl Iterator<Item = Vec<Integer>> {
        let mut first = budget::filled(Integer::ZERO, self.n + 1);
        first[0] = Integer::ONE;
        std::iter::successors(Some(first), |fewer| {
            let mut row = vec![usize::from(self.least_sum(1) == 0).into()];
            let mut window = Integer::ZERO;
            for sum in polled(1..=self.n) {
                window += &fewer[sum - 1];
                if sum > self.largest {
                    window -= &fewer[sum - 1 - self.largest];
                }
                row.push(window.clone());
            }
            Some(row)
        })
    }

    fn table(&self) -> Vec<Vec<Integer>> {
        match self.slots {
            Slots::Exactly(slots) | Slots::AtMost(slots) => {
                budget::reserve::<Integer>(self.n.saturating_mul(slots));
                self.rows().take(slots + 1).collect()
            }
            Slots::Any => vec![self.counts_by_sum().collect()],
        }
    }

    /// Inclusion and exclusion over the parts that are too large.
    fn count_with_length(&self, length: usize) -> Integer {
        let mut binomials = Binomials::default();
        let mut spare = Some(self.n - length * self.least);
        let mut total = Integer::ZERO;
        for large in 0..=length {
            poll();
            let Some(left) = spare else { break };
            let ways = choose(length, large) * binomials.choose(left + length - 1, length - 1);
            total += &(Integer::sign_power(large) * ways);
            spare = left.checked_sub(self.largest + 1 - self.least);
        }
        total
    }
}

impl Tree for Compositions {
    type Node = Rest;
    words_are_items!();

    fn root(&self) -> Option<Rest> {
        let slots = match self.slots {
            Slots::Exactly(slots) | Slots::AtMost(slots) => slots,
            Slots::Any => self.n,
        };
        let sums = self.least_sum(slots)..=slots.saturating_mul(self.largest);
        let sum = self.n;
        sums.contains(&sum).then_some(Rest { sum, slots })
    }

    fn is_leaf(&self, rest: &Rest) -> bool {
        rest.slots == 0 || (rest.sum == 0 && self.least > 0)
    }

    #[inline]
    fn child(&self, rest: &Rest, index: usize) -> Option<(usize, Rest)> {
        let slots = rest.slots - 1;
        let least = rest.sum.saturating_sub(slots.saturating_mul(self.largest));
        let part = least.max(self.least) + index;
        let sum = rest.sum.checked_sub(part)?;
        (part <= self.largest && sum >= self.least_sum(slots))
            .then_some((part, Rest { sum, slots }))
    }

    fn leaves(&self, rest: &Rest) -> Integer {
        if self.is_leaf(rest) {
            return Integer::ONE;
        }
        let is_free = self.largest == self.n;
        let row = match self.slots {
            Slots::Exactly(_) if is_free => {
                let spare = rest.sum - self.least_sum(rest.slots);
                return lock(&self.binomials).choose(spare + rest.slots - 1, rest.slots - 1);
            }
            Slots::Any if is_free => return Integer::from(2).pow(&(rest.sum - 1).into()),
            Slots::Exactly(_) | Slots::AtMost(_) => rest.slots,
            Slots::Any => 0,
        };
        self.table.get_or_init(|| self.table())[row][rest.sum].clone()
    }

    fn total(&self) -> Integer {
        let Some(root) = self.root() else {
            return Integer::ZERO;
        };
        let is_free = self.largest == self.n;
        let count = match self.slots {
            _ if self.is_leaf(&root) => Some(Integer::ONE),
            Slots::Exactly(length) => Some(self.count_with_length(length)),
            Slots::AtMost(most) if is_free => {
                let mut binomials = Binomials::default();
                let by_cuts = polled(0..most).map(|cuts| binomials.choose(self.n - 1, cuts));
                Some(by_cuts.sum())
            }
            Slots::AtMost(most) => self.rows().nth(most).and_then(|mut row| row.pop()),
            Slots::Any if is_free => Some(self.leaves(&root)),
            Slots::Any => self.counts_by_sum().last(),
        };
        count.expect("there is a count for each sum")
    }
}
