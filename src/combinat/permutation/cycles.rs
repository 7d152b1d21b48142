//! The cycles of a permutation.

use super::Permutation;
use crate::Result;
use crate::budget::{self, polled};
use crate::combinat::Partition;
use crate::error::require;

impl Permutation {
    /// The cycles, fixed points too, each from its least entry and in the order of those.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.images.len() + 1];
        let mut cycles = Vec::new();
        for least in polled(1..=self.images.len()) {
            let mut cycle = Vec::new();
            let mut point = least;
            while !std::mem::replace(&mut seen[point], true) {
                cycle.push(point);
                point = self.image(point);
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        cycles
    }

    /// The permutation of `1..=n` with these disjoint cycles, which fixes the other points.
    pub fn from_cycles(n: usize, cycles: &[Vec<usize>]) -> Result<Permutation> {
        let mut owners = budget::filled(0, n + 1);
        let mut images: Vec<usize> = (1..=n).collect();
        for (number, cycle) in (1..).zip(cycles) {
            for (at, &point) in polled(cycle).enumerate() {
                require!(
                    (1..=n).contains(&point),
                    "cycle {number} holds {point}, but the points are from 1 to {n}"
                );
                let earlier = std::mem::replace(&mut owners[point], number);
                require!(earlier != number, "{point} is twice in cycle {number}");
                require!(
                    earlier == 0,
                    "{point} is in both cycle {earlier} and cycle {number}, which must be disjoint"
                );
                images[point - 1] = cycle[(at + 1) % cycle.len()];
            }
        }
        Ok(Permutation::from_images(images))
    }

    /// The lengths of the cycles, at the written size.
    pub fn cycle_type(&self) -> Partition {
        Partition::sorted(self.cycles().iter().map(Vec::len).collect())
    }

    /// 1 for an even permutation, and -1 for an odd one.
    pub fn sign(&self) -> i32 {
        if self.inversions().is_multiple_of(2) {
            1
        } else {
            -1
        }
    }
}
