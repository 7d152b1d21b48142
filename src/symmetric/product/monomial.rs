//! Products in the monomial basis.
//!
//! A term of the product pairs some parts of one index with parts of the other and adds each pair.
//! Its coefficient is the number of ways to place its parts so. For `m[1] * m[1]`, pairing the two
//! gives `m[2]`, and leaving them apart gives `m[1,1]` in two ways.

use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::combinat::Partition;
use crate::combinat::young_lattice::steps::Emit;
use crate::symmetric::Sum;

/// `m[parts] * p[k]`: `k` joins one part, or stands alone. A term is shown once for each unit of
/// its coefficient.
pub(in crate::symmetric) fn times_power_sum(parts: &[usize], k: usize, emit: Emit) {
    for at in 0..=parts.len() {
        if at > 0 && parts.get(at) == Some(&parts[at - 1]) {
            continue;
        }
        let mut grown = [parts, &[0]].concat();
        grown[at] += k;
        let part = grown[at];
        let grown = Partition::sorted(grown);
        for _ in grown.parts().iter().filter(|&&other| other == part) {
            emit(grown.parts(), false);
        }
    }
}

pub(super) fn multiply_sums(a: &IntegerSum<Partition>, b: &IntegerSum<Partition>) -> Sum {
    let unpaired = |index: &Partition| {
        index
            .multiplicities()
            .map(|(part, copies)| Unpaired { part, copies })
            .collect()
    };
    let mut product = Tally::default();
    for ((left, left_count), (right, right_count)) in itertools::iproduct!(a, b) {
        let mut pairing = Pairing {
            left: unpaired(left),
            right: unpaired(right),
            sums: Vec::new(),
            scale: left_count * right_count,
            product: &mut product,
        };
        pairing.choose(0, &Integer::ONE);
    }
    Sum::from_terms(product.finish())
}

/// A part, and how many copies of it are not paired yet.
#[derive(Clone, Copy)]
struct Unpaired {
    part: usize,
    copies: usize,
}

/// The ways to pair some parts of one partition with parts of another, up to exchanging equal
/// parts.
struct Pairing<'a> {
    left: Vec<Unpaired>,
    right: Vec<Unpaired>,
    /// The sum of each pair.
    sums: Vec<usize>,
    scale: Integer,
    product: &'a mut Tally<Partition>,
}

impl Pairing<'_> {
    /// Chooses how many pairs there are of each kind from `first_kind` on, where a kind is a left
    /// part with a right one. `symmetries` permutes the pairs made so far.
    fn choose(&mut self, first_kind: usize, symmetries: &Integer) {
        for kind in first_kind..self.left.len() * self.right.len() {
            let i = kind / self.right.len();
            let j = kind % self.right.len();
            let left = self.left[i];
            let right = self.right[j];
            let most = left.copies.min(right.copies);
            if most == 0 {
                continue;
            }
            let paired = self.sums.len();
            // The last count is 0, which puts everything back.
            for count in (0..=most).rev() {
                self.left[i].copies = left.copies - count;
                self.right[j].copies = right.copies - count;
                self.sums.resize(paired + count, left.part + right.part);
                self.choose(kind + 1, &(symmetries * &factorial(count)));
            }
            return;
        }
        self.add_term(symmetries.clone());
    }

    fn add_term(&mut self, mut symmetries: Integer) {
        let mut parts = self.sums.clone();
        for &Unpaired { part, copies } in self.left.iter().chain(&self.right) {
            parts.extend(std::iter::repeat_n(part, copies));
            symmetries *= &factorial(copies);
        }
        let index = Partition::sorted(parts);
        let ways = index.symmetries() / symmetries;
        self.product.add(index, &(ways * &self.scale));
    }
}
