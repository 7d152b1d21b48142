//! Cores and quotients, on the abacus.
//!
//! A partition with `m` parts, zeros too, has beads at its beta-numbers: each part plus the number
//! of parts after it. With `k` runners, bead `b` is on runner `b % k`. Each runner's beads are the
//! beta-numbers of one partition of the quotient, and pushing them all down gives the core.

use super::Partition;
use crate::Result;
use crate::budget::{self, polled};
use crate::error::require;

/// The partition with these falling beta-numbers.
fn with_beads(beads: &[usize]) -> Partition {
    let parts = beads.iter().zip((0..beads.len()).rev());
    Partition::from_decreasing(parts.map(|(bead, later)| bead - later).collect())
}

impl Partition {
    /// The falling heights of the beads on each runner. The number of beads is a multiple of `k`.
    fn runners(&self, k: usize) -> Result<Vec<Vec<usize>>> {
        require!(
            k > 0,
            "k is 0, but a core or a quotient needs k to be at least 1"
        );
        let count = self.len().next_multiple_of(k);
        let mut runners = budget::filled(Vec::new(), k);
        for row in polled(0..count) {
            let bead = self.part(row) + (count - 1 - row);
            runners[bead % k].push(bead / k);
        }
        Ok(runners)
    }

    /// What is left when no rim hook of `k` cells can be removed.
    pub fn core(&self, k: usize) -> Result<Partition> {
        let mut beads = Vec::new();
        for (residue, runner) in self.runners(k)?.iter().enumerate() {
            beads.extend((0..runner.len()).map(|height| height * k + residue));
        }
        budget::sort_by(&mut beads, |a, b| b.cmp(a));
        Ok(with_beads(&beads))
    }

    /// The partition with this quotient and no core, and whether the ribbons that tile it have an odd
    /// number of rises in all.
    pub(crate) fn with_quotient(quotient: &[Partition]) -> (Partition, bool) {
        let k = quotient.len();
        let height = quotient.iter().map(Partition::len).max().unwrap_or(0);
        // In the order in which they stand for the empty partition.
        let places = itertools::iproduct!(0..height, (0..k).rev());
        let mut beads: Vec<usize> = places
            .map(|(row, runner)| (quotient[runner].part(row) + height - 1 - row) * k + runner)
            .collect();
        let passed = |at: usize| beads[..at].iter().filter(|&&bead| bead < beads[at]).count();
        let passings: usize = polled(0..beads.len()).map(passed).sum();
        budget::sort_by(&mut beads, |a, b| b.cmp(a));
        (with_beads(&beads), passings % 2 == 1)
    }

    /// With a multiple of `k` beta-numbers, the partitions on the residues 0 to `k - 1`.
    pub fn quotient(&self, k: usize) -> Result<Vec<Partition>> {
        Ok(polled(&self.runners(k)?)
            .map(|beads| with_beads(beads))
            .collect())
    }
}
