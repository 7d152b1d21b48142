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

    /// With a multiple of `k` beta-numbers, the partitions on the residues 0 to `k - 1`.
    pub fn quotient(&self, k: usize) -> Result<Vec<Partition>> {
        Ok(polled(&self.runners(k)?)
            .map(|beads| with_beads(beads))
            .collect())
    }
}
