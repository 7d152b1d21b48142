//! Dyck paths, their statistics and their family.

use std::sync::Mutex;

use crate::Result;
use crate::algebra::Integer;
use crate::algebra::numbers::catalan;
use crate::budget::lock;
use crate::combinat::Family;
use crate::combinat::family::binomials::Binomials;
use crate::combinat::family::tree::{Leaves, Tree};
use crate::error::{refuse, require};

/// Steps up (1) and down (0) that end on the ground and never go below it.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DyckPath {
    steps: Vec<usize>,
}

impl DyckPath {
    /// The error names the first step that is wrong.
    pub fn new(steps: Vec<usize>) -> Result<DyckPath> {
        let mut height = 0usize;
        for (number, &step) in (1..).zip(&steps) {
            match step {
                1 => height += 1,
                0 if height > 0 => height -= 1,
                0 => refuse!("not a Dyck path: step {number} goes below the ground"),
                _ => refuse!("not a Dyck path: step {number} is {step}, but must be 1 (up) or 0"),
            }
        }
        require!(
            height == 0,
            "not a Dyck path: its last step, number {}, ends at height {height} and not 0",
            steps.len()
        );
        Ok(DyckPath { steps })
    }

    /// The word of ones and zeros.
    pub fn steps(&self) -> &[usize] {
        &self.steps
    }

    pub(crate) fn into_steps(self) -> Vec<usize> {
        self.steps
    }

    /// The height before each step up.
    pub fn area_sequence(&self) -> Vec<usize> {
        let ups = (0..self.steps.len()).filter(|&at| self.steps[at] == 1);
        ups.enumerate()
            .map(|(before, at)| 2 * before - at)
            .collect()
    }

    /// The sum of the area sequence.
    pub fn area(&self) -> usize {
        self.area_sequence().iter().sum()
    }

    /// The number of pairs `i < j` in the area sequence for which `a_i - a_j` is 0 or 1.
    pub fn dinv(&self) -> usize {
        let heights = self.area_sequence();
        let mut passed = vec![0; heights.len() + 1];
        let mut pairs = 0;
        for height in heights {
            pairs += passed[height] + passed[height + 1];
            passed[height] += 1;
        }
        pairs
    }
}

/// The Dyck paths with `n` steps up, rising as words.
pub fn dyck_paths(n: usize) -> impl Family<Item = DyckPath> {
    Leaves::of(DyckPaths {
        n,
        binomials: Mutex::default(),
    })
}

struct DyckPaths {
    n: usize,
    binomials: Mutex<Binomials>,
}

/// The steps that are still to come.
#[derive(Clone, Copy)]
struct Rest {
    ups: usize,
    downs: usize,
}

impl Tree for DyckPaths {
    type Node = Rest;
    type Item = DyckPath;
    const WORDS_ARE_ITEMS: bool = true;

    fn root(&self) -> Option<Rest> {
        Some(Rest {
            ups: self.n,
            downs: self.n,
        })
    }

    fn is_leaf(&self, rest: &Rest) -> bool {
        rest.downs == 0
    }

    #[inline]
    fn child(&self, rest: &Rest, index: usize) -> Option<(usize, Rest)> {
        let step = index + usize::from(rest.ups == rest.downs);
        let mut after = *rest;
        match step {
            0 => after.downs -= 1,
            1 => after.ups = rest.ups.checked_sub(1)?,
            _ => return None,
        }
        Some((step, after))
    }

    /// A ballot number.
    fn leaves(&self, &Rest { ups, downs }: &Rest) -> Integer {
        let paths = lock(&self.binomials).choose(ups + downs, ups);
        paths * Integer::from(downs - ups + 1) / Integer::from(downs + 1)
    }

    fn total(&self) -> Integer {
        catalan(self.n)
    }

    fn decode(&self, word: &[usize]) -> DyckPath {
        DyckPath {
            steps: word.to_vec(),
        }
    }

    fn encode(&self, item: &DyckPath) -> Option<Vec<usize>> {
        Some(item.steps.clone())
    }
}
