//! The partitions of `n` with rules on their parts, in falling lexicographic order.

use std::sync::OnceLock;

use super::{Partition, PartitionBounds};
use crate::algebra::Integer;
use crate::budget::{self, polled};
use crate::combinat::Family;
use crate::combinat::family::tree::{Leaves, Tree};

/// Rules on the parts of a partition. They combine.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartRules {
    /// The least part allowed.
    pub min_part: Option<usize>,
    /// The only parts allowed, in any order.
    pub parts: Option<Vec<usize>>,
    /// Whether no part may repeat.
    pub distinct: bool,
}

/// The partitions of `n` within the bounds and the rules, in falling lexicographic order.
pub fn restricted_partitions(
    n: usize,
    bounds: PartitionBounds,
    rules: &PartRules,
) -> impl Family<Item = Partition> + use<> {
    let range = rules.min_part.unwrap_or(1).max(1)..=bounds.max_part.unwrap_or(n).min(n);
    let sizes: Vec<usize> = match &rules.parts {
        Some(parts) => {
            let mut sizes = parts.clone();
            sizes.retain(|part| range.contains(part));
            budget::sort_by(&mut sizes, usize::cmp);
            sizes.dedup();
            sizes
        }
        None => {
            budget::reserve::<usize>(range.clone().count());
            range.collect()
        }
    };
    let most = sizes.first().map_or(0, |least| n / least);
    let most = most.min(if rules.distinct {
        sizes.len().min((2 * n).isqrt())
    } else {
        n
    });
    let max_length = bounds.max_length.filter(|&length| length < most);
    Leaves::of(Restricted {
        n,
        is_range: sizes
            .first()
            .is_none_or(|least| sizes[sizes.len() - 1] - least < sizes.len()),
        sizes,
        distinct: rules.distinct,
        slots: bounds.length.or(max_length).unwrap_or(most),
        length: match (bounds.length, max_length) {
            (Some(length), _) if length > max_length.unwrap_or(most) => Length::Impossible,
            (Some(_), _) => Length::Exact,
            (None, Some(_)) => Length::Bounded,
            (None, None) => Length::Free,
        },
        table: OnceLock::new(),
    })
}

/// How the number of parts must compare with the slots.
#[derive(Clone, Copy, PartialEq)]
enum Length {
    Exact,
    Bounded,
    /// There are slots enough for any partition.
    Free,
    Impossible,
}

/// Counts by slots and then by sum. If the length is free there is one row.
type Layer = Vec<Vec<Integer>>;

struct Restricted {
    n: usize,
    /// The parts allowed, rising.
    sizes: Vec<usize>,
    /// Whether they have no gap, so that formulas apply.
    is_range: bool,
    distinct: bool,
    slots: usize,
    length: Length,
    /// A layer for each number of the least sizes that may be used.
    table: OnceLock<Vec<Layer>>,
}

/// What is still to be shared out, among the least `sizes` of the sizes.
#[derive(Clone, Copy)]
struct Rest {
    sum: usize,
    slots: usize,
    sizes: usize,
}

impl Restricted {
    fn first_layer(&self) -> Layer {
        let rows = if self.length == Length::Free {
            1
        } else {
            self.slots + 1
        };
        budget::reserve::<Integer>(rows.saturating_mul(self.n + 1));
        let mut layer = vec![budget::filled(Integer::ZERO, self.n + 1); rows];
        let complete = if self.length == Length::Exact {
            1
        } else {
            rows
        };
        for row in &mut layer[..complete] {
            row[0] = Integer::ONE;
        }
        layer
    }

    /// Lets the partitions use one more size. Going up reads counts that already use it, and going
    /// down reads those that do not.
    fn allow(&self, layer: &mut Layer, size: usize) {
        let taken = usize::from(self.length != Length::Free);
        let rows = layer.len();
        let sums = self.n + 1 - size;
        let in_order = |at: usize, count: usize| if self.distinct { count - 1 - at } else { at };
        for row in 0..rows - taken {
            let fewer = in_order(row, rows - taken);
            for sum in polled(0..sums) {
                let sum = in_order(sum, sums);
                let more = layer[fewer][sum].clone();
                layer[fewer + taken][sum + size] += &more;
            }
        }
    }

    fn read<'a>(&self, layer: &'a Layer, rest: &Rest) -> &'a Integer {
        &layer[rest.slots.min(layer.len() - 1)][rest.sum]
    }

    fn tabled(&self, rest: &Rest) -> &Integer {
        let table = self.table.get_or_init(|| {
            let first = self.first_layer();
            budget::reserve::<Integer>((first.len() * self.n).saturating_mul(self.sizes.len()));
            let mut table = vec![first];
            for &size in &self.sizes {
                let mut layer = table[table.len() - 1].clone();
                self.allow(&mut layer, size);
                table.push(layer);
            }
            table
        });
        self.read(&table[rest.sizes], rest)
    }

    /// For a range of sizes, the partitions with `k` parts are counted by a Gaussian binomial, and
    /// each of those comes from the one before.
    fn by_gaussians(&self, rest: &Rest) -> Integer {
        let counts = |parts| self.length != Length::Exact || parts == rest.slots;
        let mut total = Integer::from(usize::from(rest.sum == 0 && counts(0)));
        let mut series = budget::filled(Integer::ZERO, rest.sum + 1);
        series[0] = Integer::ONE;
        for parts in 1..=self.most_parts(rest) {
            let Some(spare) = rest.sum.checked_sub(self.least_sum(parts)) else {
                break;
            };
            let above = if self.distinct {
                rest.sizes + 1 - parts
            } else {
                rest.sizes - 1 + parts
            };
            for at in polled(above..=spare).rev() {
                series[at] = &series[at] - &series[at - above];
            }
            for at in polled(parts..=spare) {
                series[at] = &series[at] + &series[at - parts];
            }
            if counts(parts) {
                total += &series[spare];
            }
        }
        total
    }

    fn most_parts(&self, rest: &Rest) -> usize {
        if self.distinct || rest.sizes == 0 {
            rest.slots.min(rest.sizes)
        } else {
            rest.slots
        }
    }

    /// How far the sum of this many parts must stay from that of equal ones.
    fn staircase(&self, parts: usize) -> usize {
        usize::from(self.distinct) * parts * parts.saturating_sub(1) / 2
    }

    fn least_sum(&self, parts: usize) -> usize {
        parts * self.sizes[0] + self.staircase(parts)
    }

    fn greatest_sum(&self, rest: &Rest, parts: usize) -> usize {
        parts * self.sizes[rest.sizes - 1] - self.staircase(parts)
    }

    fn can_finish(&self, rest: &Rest) -> bool {
        if rest.sum == 0 || rest.sizes == 0 {
            return self.is_leaf(rest);
        }
        if !self.is_range {
            return !self.tabled(rest).is_zero();
        }
        // With a given number of parts, every sum between the extremes occurs.
        let fewest = match self.length {
            Length::Exact => rest.slots,
            _ => rest.sum.div_ceil(self.sizes[rest.sizes - 1]),
        };
        (fewest..=self.most_parts(rest))
            .find(|&parts| {
                self.greatest_sum(rest, parts) >= rest.sum || self.length == Length::Exact
            })
            .is_some_and(|parts| {
                (self.least_sum(parts)..=self.greatest_sum(rest, parts)).contains(&rest.sum)
            })
    }
}

impl Tree for Restricted {
    type Node = Rest;
    type Item = Partition;
    const WORDS_ARE_ITEMS: bool = true;

    fn root(&self) -> Option<Rest> {
        (self.length != Length::Impossible).then_some(Rest {
            sum: self.n,
            slots: self.slots,
            sizes: self.sizes.len(),
        })
    }

    fn is_leaf(&self, rest: &Rest) -> bool {
        rest.sum == 0 && (rest.slots == 0 || self.length != Length::Exact)
    }

    fn child(&self, rest: &Rest, index: usize) -> Option<(usize, Rest)> {
        if index == 0 && !self.can_finish(rest) {
            return None;
        }
        let fitting = self.sizes[..rest.sizes].partition_point(|&size| size <= rest.sum);
        let chosen = fitting.checked_sub(index + 1)?;
        let part = self.sizes[chosen];
        let after = Rest {
            sum: rest.sum - part,
            slots: rest.slots - 1,
            sizes: chosen + usize::from(!self.distinct),
        };
        (part * rest.slots >= rest.sum).then_some((part, after))
    }

    fn leaves(&self, rest: &Rest) -> Integer {
        if !self.can_finish(rest) {
            Integer::ZERO
        } else if self.is_range && self.length != Length::Free {
            self.by_gaussians(rest)
        } else {
            self.tabled(rest).clone()
        }
    }

    fn total(&self) -> Integer {
        let Some(root) = self.root() else {
            return Integer::ZERO;
        };
        if self.is_range && (self.length != Length::Free || self.slots < self.sizes.len()) {
            return self.by_gaussians(&root);
        }
        let mut layer = self.first_layer();
        for &size in &self.sizes {
            self.allow(&mut layer, size);
        }
        self.read(&layer, &root).clone()
    }

    fn decode(&self, word: &[usize]) -> Partition {
        Partition::from_decreasing(word.to_vec())
    }

    fn encode(&self, item: &Partition) -> Option<Vec<usize>> {
        Some(item.parts().to_vec())
    }
}
