//! The partitions of `n`, in falling lexicographic order.

use std::sync::OnceLock;

use super::counts::{self, ByLargestPart};
use crate::algebra::Integer;
use crate::combinat::family::tree::{Leaves, Tree};
use crate::combinat::{Family, Partition};

/// Restrictions on a partition. They combine.
#[derive(Debug, Clone, Copy, Default)]
pub struct PartitionBounds {
    /// The number of parts.
    pub length: Option<usize>,
    /// The most parts.
    pub max_length: Option<usize>,
    /// The largest part allowed.
    pub max_part: Option<usize>,
}

/// The partitions of `n` within the bounds, in falling lexicographic order.
pub fn partitions(n: usize, bounds: PartitionBounds) -> impl Family<Item = Partition> {
    Leaves::of(Partitions {
        n,
        bounds,
        by_largest: OnceLock::new(),
    })
}

struct Partitions {
    n: usize,
    bounds: PartitionBounds,
    by_largest: OnceLock<ByLargestPart>,
}

/// What is still to be shared out, among at most `slots` parts of at most `largest`.
struct Rest {
    sum: usize,
    slots: usize,
    largest: usize,
}

impl Partitions {
    /// The same problem with no lower bound on the length: a fixed length takes 1 from each part.
    fn unforced(&self, rest: &Rest) -> Rest {
        let taken = usize::from(self.bounds.length.is_some());
        Rest {
            sum: rest.sum - taken * rest.slots,
            slots: rest.slots,
            largest: rest.largest.saturating_sub(taken),
        }
    }
}

impl Tree for Partitions {
    type Node = Rest;
    type Item = Partition;
    const WORDS_ARE_ITEMS: bool = true;

    fn root(&self) -> Option<Rest> {
        let PartitionBounds {
            length,
            max_length,
            max_part,
        } = self.bounds;
        let slots = length.unwrap_or(self.n.min(max_length.unwrap_or(self.n)));
        let largest = max_part.unwrap_or(self.n).min(self.n);
        let possible = slots <= max_length.unwrap_or(slots).min(self.n)
            && self.n <= slots.saturating_mul(largest);
        possible.then_some(Rest {
            sum: self.n,
            slots,
            largest,
        })
    }

    fn is_leaf(&self, rest: &Rest) -> bool {
        rest.sum == 0
    }

    fn child(&self, rest: &Rest, index: usize) -> Option<(usize, Rest)> {
        let kept_back = if self.bounds.length.is_some() {
            rest.slots - 1
        } else {
            0
        };
        let part = rest.largest.min(rest.sum - kept_back).checked_sub(index)?;
        (part * rest.slots >= rest.sum).then(|| {
            (
                part,
                Rest {
                    sum: rest.sum - part,
                    slots: rest.slots - 1,
                    largest: part,
                },
            )
        })
    }

    fn leaves(&self, rest: &Rest) -> Integer {
        let rest = self.unforced(rest);
        if self.bounds.length.or(self.bounds.max_length).is_some() {
            return count_in_box(&rest);
        }
        let counts = self.by_largest.get_or_init(|| ByLargestPart::up_to(self.n));
        counts.count(rest.sum, rest.largest)
    }

    fn total(&self) -> Integer {
        self.root()
            .map_or(Integer::ZERO, |root| count_in_box(&self.unforced(&root)))
    }

    fn decode(&self, word: &[usize]) -> Partition {
        Partition::from_decreasing(word.to_vec())
    }

    fn encode(&self, item: &Partition) -> Option<Vec<usize>> {
        Some(item.parts().to_vec())
    }
}

fn count_in_box(rest: &Rest) -> Integer {
    counts::in_box(rest.sum, rest.slots, rest.largest)
}
