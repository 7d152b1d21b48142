//! The set partitions with given block sizes, in the order of their growth strings.
//!
//! To complete a prefix, give each of its blocks a final size, and share the other elements out.
//! Sizes are given a block at a time, and two ways that have used each size equally often are
//! merged. So for a fixed number of different sizes, counting takes polynomial time.

use crate::algebra::Integer;
use crate::algebra::numbers::factorial;
use crate::budget::{self, Map, polled};
use crate::combinat::family::prefix::{Counter, Language, Prefix, Rising};
use crate::combinat::{Family, Partition, SetPartition};

/// The set partitions of `1..=n` whose blocks have these sizes. There are none unless the sizes add
/// up to `n`.
pub fn with_block_sizes(n: usize, sizes: Partition) -> impl Family<Item = SetPartition> {
    Rising {
        language: WithSizes { n, sizes },
    }
}

struct WithSizes {
    n: usize,
    sizes: Partition,
}

struct Filling {
    n: usize,
    growth: Vec<usize>,
    block_sizes: Vec<usize>,
    /// For each size from 0, how many more blocks may grow past it.
    room: Vec<usize>,
}

impl Prefix for Filling {
    fn word(&self) -> &[usize] {
        &self.growth
    }

    fn is_complete(&self) -> bool {
        self.growth.len() == self.n
    }

    fn push_from(&mut self, least: usize) -> Option<usize> {
        let size_of = |block: usize| self.block_sizes.get(block).copied().unwrap_or(0);
        let block =
            (least..=self.block_sizes.len()).find(|&block| self.room[size_of(block)] > 0)?;
        if block == self.block_sizes.len() {
            self.block_sizes.push(0);
        }
        self.room[self.block_sizes[block]] -= 1;
        self.block_sizes[block] += 1;
        self.growth.push(block);
        Some(block)
    }

    fn pop(&mut self) -> usize {
        let block = self.growth.pop().expect("the prefix is not empty");
        self.block_sizes[block] -= 1;
        self.room[self.block_sizes[block]] += 1;
        self.block_sizes.pop_if(|size| *size == 0);
        block
    }
}

impl WithSizes {
    /// The ways to reorder the elements within blocks, and equal blocks among themselves.
    fn symmetries(&self) -> Integer {
        let within = |(size, blocks): (usize, usize)| factorial(size).pow(&blocks.into());
        self.sizes.multiplicities().map(within).product::<Integer>() * self.sizes.symmetries()
    }

    /// The ways to give the elements of these blocks their seats, a row of seats to a block.
    fn seatings(&self, block_sizes: &[usize]) -> Integer {
        let (sizes, unused): (Vec<usize>, Vec<usize>) = self.sizes.multiplicities().unzip();
        let mut ways: Map<Vec<usize>, Integer> = [(unused, Integer::ONE)].into_iter().collect();
        // The large blocks have the fewest choices, so taking them first keeps the table small.
        for (filled, blocks) in Partition::sorted(block_sizes.to_vec()).multiplicities() {
            let seats = |&size: &usize| (size + 1 - filled..=size).map(Integer::from).product();
            let fitting = sizes.iter().take_while(|&&size| size >= filled);
            let seats: Vec<Integer> = fitting.map(seats).collect();
            for _ in 0..blocks {
                let mut next: Map<Vec<usize>, Integer> = Map::default();
                for (unused, count) in polled(ways) {
                    for kind in (0..seats.len()).filter(|&kind| unused[kind] > 0) {
                        let mut fewer = unused.clone();
                        fewer[kind] -= 1;
                        let choices = &seats[kind] * &unused[kind].into();
                        next.entry(fewer)
                            .or_insert(Integer::ZERO)
                            .add_product(&count, &choices);
                    }
                }
                ways = next;
            }
        }
        ways.into_values().sum()
    }
}

impl Language for WithSizes {
    type Prefix<'a> = Filling;
    type Item = SetPartition;

    fn empty(&self) -> Option<Filling> {
        budget::reserve::<[usize; 2]>(self.n);
        (self.sizes.size() == self.n).then(|| Filling {
            n: self.n,
            growth: Vec::new(),
            block_sizes: Vec::new(),
            room: self.sizes.conjugate().padded(self.sizes.part(0) + 1),
        })
    }

    fn total(&self) -> Integer {
        if self.sizes.size() != self.n {
            return Integer::ZERO;
        }
        factorial(self.n) / self.symmetries()
    }

    fn counter<'a>(&'a self, parent: &Filling) -> Counter<'a, Filling> {
        let orders = factorial(self.n - parent.growth.len() - 1);
        let symmetries = self.symmetries();
        // Blocks of one size are alike.
        let mut by_size: Map<usize, Integer> = Map::default();
        Box::new(move |child| {
            let grown = child.block_sizes[child.growth[child.growth.len() - 1]];
            let count = || self.seatings(&child.block_sizes) * &orders / &symmetries;
            by_size.entry(grown).or_insert_with(count).clone()
        })
    }

    fn decode(&self, word: &[usize]) -> SetPartition {
        SetPartition::from_growth(word.to_vec())
    }

    fn encode(&self, item: &SetPartition) -> Option<Vec<usize>> {
        Some(item.growth().to_vec())
    }
}
