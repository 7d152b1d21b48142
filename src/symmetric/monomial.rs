//! Products in the monomial basis.

use super::Sum;
use crate::algebra::numbers::factorial;
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::combinat::Partition;
use crate::combinat::steps::Emit;

/// `m[parts] * p[k]`: `k` joins one part, or stands alone. A term is shown once for each unit of its coefficient.
pub(super) fn times_power_sum(parts: &[usize], k: usize, emit: Emit) {
    for at in (0..=parts.len()).filter(|&at| at == 0 || parts.get(at) != Some(&parts[at - 1])) {
        let mut grown = [parts, &[0]].concat();
        grown[at] += k;
        let part = grown[at];
        let grown = Partition::sorted(grown);
        grown
            .parts()
            .iter()
            .filter(|&&other| other == part)
            .for_each(|_| emit(grown.parts(), false));
    }
}

pub(super) fn multiply_sums(a: &IntegerSum<Partition>, b: &IntegerSum<Partition>) -> Sum {
    let mut product = Tally::default();
    for (a, b) in itertools::iproduct!(a, b) {
        let [left, right] = [a, b].map(|term| term.0.multiplicities().collect());
        let mut pairing = Pairing {
            left,
            right,
            sums: Vec::new(),
            scale: &a.1 * &b.1,
            product: &mut product,
        };
        pairing.choose(0, &Integer::ONE);
    }
    Sum::from_terms(product.finish())
}

/// The ways to pair some parts of one partition with parts of another, up to exchanging equal parts.
struct Pairing<'a> {
    /// Each distinct part, and how many copies of it are not paired yet.
    left: Vec<(usize, usize)>,
    right: Vec<(usize, usize)>,
    sums: Vec<usize>,
    scale: Integer,
    product: &'a mut Tally<Partition>,
}

impl Pairing<'_> {
    /// Chooses how many pairs there are of each kind from `kind` on. `symmetries` permutes the pairs made so far.
    fn choose(&mut self, kind: usize, symmetries: &Integer) {
        let mut kinds = (kind..self.left.len() * self.right.len())
            .map(|kind| (kind, kind / self.right.len(), kind % self.right.len()));
        let Some((kind, i, j)) = kinds.find(|&(_, i, j)| self.left[i].1.min(self.right[j].1) > 0)
        else {
            let unpaired = || self.left.iter().chain(&self.right);
            let alone = unpaired().flat_map(|&(part, count)| std::iter::repeat_n(part, count));
            let index = Partition::sorted(alone.chain(self.sums.iter().copied()).collect());
            let ways = index.symmetries()
                / (unpaired()
                    .map(|&(_, count)| factorial(count))
                    .product::<Integer>()
                    * symmetries);
            return self.product.add(index, &(ways * &self.scale));
        };
        let (left, right, paired) = (self.left[i], self.right[j], self.sums.len());
        for count in (0..=left.1.min(right.1)).rev() {
            (self.left[i].1, self.right[j].1) = (left.1 - count, right.1 - count);
            self.sums.resize(paired + count, left.0 + right.0);
            self.choose(kind + 1, &(symmetries * &factorial(count)));
        }
        (self.left[i], self.right[j]) = (left, right);
        self.sums.truncate(paired);
    }
}
