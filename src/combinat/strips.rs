//! Adding horizontal strips to a whole sum of shapes at once.
//!
//! Shapes are packed into keys and kept in sorted runs, one for each number of cells still to add. A strip is
//! added a row at a time, from the bottom up. Growing one row by a cell keeps a run sorted, so each step is a
//! merge of two runs, and equal shapes meet without hashing.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::Partition;
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, Row};
use crate::budget::{self, lock, polled};

const SHAPES_FOR_THREADS: usize = 1 << 10;

/// Shapes with nonzero coefficients, by rising key.
pub(crate) type Run<K> = Vec<(K, Integer)>;

/// The shapes inside a cap. Those that leave it are dropped.
pub(crate) struct Strips<'a> {
    cap: &'a Partition,
    row: Row,
}

/// Merges more terms, by rising key, into a run. `spare` is a buffer to reuse.
#[inline]
pub(crate) fn merge_into<K: Bits>(run: &mut Run<K>, more: impl Iterator<Item = (K, Integer)>, spare: &mut Run<K>) {
    let mut more = more.peekable();
    if more.peek().is_none() {
        return;
    }
    std::mem::swap(run, spare);
    let mut old = spare.drain(..);
    for (key, mut total) in more {
        while old.as_slice().first().is_some_and(|term| term.0 < key) {
            run.extend(old.next());
        }
        if let Some((_, count)) = old.as_slice().first().filter(|term| term.0 == key) {
            total += count;
            old.next();
        }
        if !total.is_zero() {
            run.push((key, total));
        }
    }
    run.extend(old);
}

/// A run that is to get a strip of so many cells, with its sign.
pub(crate) struct Seed<'a, K> {
    pub run: &'a Run<K>,
    pub cells: usize,
    pub negative: bool,
}

impl<'a> Strips<'a> {
    pub fn inside(cap: &'a Partition) -> Self {
        Strips { cap, row: Row::new(cap.len(), cap.part(0)) }
    }

    pub fn bits(&self) -> usize {
        self.row.bits()
    }

    /// Packs a sum whose shapes are distinct.
    pub fn pack<'s, K: Bits>(&self, sum: impl IntoIterator<Item = (&'s Partition, Integer)>) -> Run<K> {
        let inside = polled(sum).filter(|(shape, _)| self.cap.contains(shape));
        let mut run: Run<K> =
            inside.map(|(shape, count)| (self.row.pack(shape.parts().iter().copied()), count)).collect();
        budget::sort_by(&mut run, |a, b| a.0.cmp(&b.0));
        run
    }

    pub fn unpack<K: Bits>(&self, key: &K) -> Partition {
        Partition::from_decreasing(self.row.unpack(key).collect())
    }

    /// Adds a strip of this many cells to each shape.
    pub fn add<K: Bits>(&self, run: &Run<K>, cells: usize, strips_left: Option<usize>) -> Run<K> {
        self.add_each(&[Seed { run, cells, negative: false }], strips_left)
    }

    /// The sum of the seeds with their strips added.
    ///
    /// With `strips_left`, only the shapes are kept from which that many more strips could fill the cap.
    pub fn add_each<K: Bits>(&self, seeds: &[Seed<K>], strips_left: Option<usize>) -> Run<K> {
        let top = |key: &K| if self.cap.is_empty() { 0 } else { self.row.get(key, 0) };
        let mut widths: Vec<usize> = seeds
            .iter()
            .flat_map(|seed| seed.run.chunk_by(|a, b| top(&a.0) == top(&b.0)))
            .map(|group| top(&group[0].0))
            .collect();
        widths.sort_unstable();
        widths.dedup();
        // The first row grows last, so until then shapes of different widths do not meet. Taking them apart keeps
        // the runs in cache and lets threads share them.
        let by_final_width = Mutex::new(BTreeMap::<usize, Arc<Mutex<Run<K>>>>::new());
        let allowed = strips_left.map_or(0, |left| self.cap.part(left))..=self.cap.part(0);
        let grow = |&width: &usize| {
            let mut waiting = budget::filled(Run::new(), seeds.iter().map(|seed| seed.cells + 1).max().unwrap_or(0));
            let mut spare = Run::new();
            for Seed { run, cells, negative } in seeds {
                let [start, end] = [width, width + 1].map(|bound| run.partition_point(|term| top(&term.0) < bound));
                let signed = run[start..end]
                    .iter()
                    .map(|(key, count)| (key.clone(), if *negative { -count } else { count.clone() }));
                merge_into(&mut waiting[*cells], signed, &mut spare);
            }
            self.grow_lower_rows(&mut waiting, strips_left);
            for (cells, run) in
                polled(waiting).enumerate().filter(|(cells, run)| !run.is_empty() && allowed.contains(&(width + cells)))
            {
                let (total, rest) = (
                    lock(&by_final_width).entry(width + cells).or_default().clone(),
                    K::single(self.bits(), self.row.shift(0), cells),
                );
                merge_into(&mut lock(&total), run.into_iter().map(|(key, count)| (key.plus(&rest), count)), &mut spare);
            }
        };
        if seeds.iter().map(|seed| seed.run.len()).sum::<usize>() >= SHAPES_FOR_THREADS {
            widths.par_iter().with_max_len(1).for_each(grow);
        } else {
            widths.iter().for_each(grow);
        }
        let totals = std::mem::take(&mut *lock(&by_final_width));
        let mut sum = Run::with_capacity(totals.values().map(|total| lock(total).len()).sum());
        totals.into_values().for_each(|total| sum.append(&mut lock(&total)));
        sum
    }

    /// `waiting[k]` holds the shapes that are still to get `k` cells.
    fn grow_lower_rows<K: Bits>(&self, waiting: &mut [Run<K>], strips_left: Option<usize>) {
        let (width, widest, mut spare) = (self.row.width, self.cap.part(0), Run::new());
        for row in (1..self.row.len).rev() {
            let (shift, limit) = (self.row.shift(row), self.cap.part(row));
            let least = strips_left.map_or(0, |left| self.cap.part(row + left));
            let cell = K::single(self.bits(), shift, 1);
            let above = |key: &K| key.field(shift.wrapping_add(width), width);
            for cells in polled(0..waiting.len()).rev() {
                let (fewer, [run, ..]) = waiting.split_at_mut(cells) else { continue };
                if let Some(next) = fewer.last_mut() {
                    let growing = run.iter().filter(|(key, _)| key.field(shift, width) < limit.min(above(key)));
                    merge_into(next, growing.map(|(key, count)| (key.plus(&cell), count.clone())), &mut spare);
                }
                // The rows above can take no more cells than there are columns to the right of them.
                if least > 0 || cells + self.cap.part(row - 1) > widest {
                    run.retain(|(key, _)| key.field(shift, width) >= least && cells + above(key) <= widest);
                }
            }
        }
    }
}
