//! Adding horizontal strips to a whole sum of shapes at once.
//!
//! Shapes are packed into keys and kept in sorted runs, one for each number of cells still to add.
//! A strip is added a row at a time, from the bottom up. Growing one row by a cell keeps a run
//! sorted, so each step is a merge of two runs, and equal shapes meet without hashing. `None` means
//! that a count outgrew its type.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::packing::Packing;
use crate::algebra::Integer;
use crate::algebra::bits::Bits;
use crate::algebra::count::Count;
use crate::budget::{self, lock, poll, polled, threads};
use crate::combinat::Partition;

/// Shapes with nonzero coefficients, by rising key.
pub(crate) type Run<K, C> = Vec<(K, C)>;

/// A run that is to get a strip of so many cells, with its sign.
pub(crate) struct Seed<'a, K, C> {
    pub run: &'a Run<K, C>,
    pub cells: usize,
    pub negative: bool,
}

/// Adds more terms to a run. `spare` is a buffer to reuse.
pub(crate) fn merge_into<K: Bits, C: Count>(
    run: &mut Run<K, C>,
    more: &[(K, C)],
    spare: &mut Run<K, C>,
) -> Option<()> {
    if more.is_empty() {
        return Some(());
    }
    let mut old = &run[..];
    let mut new = more;
    spare.clear();
    while let [(old_key, old_count), later_old @ ..] = old
        && let [(new_key, new_count), later_new @ ..] = new
    {
        poll();
        if old_key == new_key {
            let total = old_count.plus(new_count)?;
            if total != C::default() {
                spare.push((old_key.clone(), total));
            }
            old = later_old;
            new = later_new;
        } else if old_key < new_key {
            spare.push((old_key.clone(), old_count.clone()));
            old = later_old;
        } else {
            spare.push((new_key.clone(), new_count.clone()));
            new = later_new;
        }
    }
    spare.extend_from_slice(if new.is_empty() { old } else { new });
    std::mem::swap(run, spare);
    Some(())
}

/// The shapes inside a cap. Those that leave it are dropped.
pub(crate) struct Strips<'a> {
    cap: &'a Partition,
    pub packing: Packing,
}

impl<'a> Strips<'a> {
    pub fn inside(cap: &'a Partition) -> Self {
        Strips {
            cap,
            packing: Packing::inside(cap),
        }
    }

    pub fn bits(&self) -> usize {
        self.packing.bits
    }

    /// Whether a sweep of so many shapes repays waking the threads.
    pub fn is_worth_threads(&self, shapes: usize) -> bool {
        shapes * self.cap.len() >= 1 << 14
    }

    /// Packs a sum whose shapes are distinct.
    pub fn pack<K: Bits, C: Count>(&self, sum: &[(Partition, Integer)]) -> Option<Run<K, C>> {
        let mut run = Run::<K, C>::new();
        for (shape, count) in polled(sum) {
            if self.cap.contains(shape) {
                run.push((self.packing.pack(shape.parts()), C::of(count)?));
            }
        }
        budget::sort_by(&mut run, |(a, _), (b, _)| a.cmp(b));
        Some(run)
    }

    /// Adds a strip of this many cells to each shape.
    pub fn add<K: Bits, C: Count>(
        &self,
        run: &Run<K, C>,
        cells: usize,
        strips_left: Option<usize>,
    ) -> Option<Run<K, C>> {
        self.add_each(
            &[Seed {
                run,
                cells,
                negative: false,
            }],
            strips_left,
        )
    }

    /// The sum of the seeds with their strips added.
    ///
    /// With `strips_left`, only the shapes are kept from which that many more strips could fill the
    /// cap.
    pub fn add_each<K: Bits, C: Count>(
        &self,
        seeds: &[Seed<K, C>],
        strips_left: Option<usize>,
    ) -> Option<Run<K, C>> {
        // The first row grows last, so until then shapes of different widths do not meet. Taking
        // them apart keeps the runs in cache and lets threads share them.
        let by_final_width = Mutex::new(BTreeMap::<usize, Arc<Mutex<Run<K, C>>>>::new());
        let allowed = strips_left.map_or(0, |left| self.cap.part(left))..=self.cap.part(0);
        let grow = |&width: &usize| {
            let mut spare = Run::new();
            let mut waiting = self.of_width(seeds, width, &mut spare)?;
            self.grow_lower_rows(&mut waiting, strips_left)?;
            for (cells, mut run) in polled(waiting).enumerate() {
                if run.is_empty() || !allowed.contains(&(width + cells)) {
                    continue;
                }
                let first_row = self.packing.cells(0, cells);
                for (key, _) in &mut run {
                    *key = key.plus(&first_row);
                }
                let total = lock(&by_final_width)
                    .entry(width + cells)
                    .or_default()
                    .clone();
                merge_into(&mut lock(&total), &run, &mut spare)?;
            }
            Some(())
        };
        let widths = self.widths(seeds);
        if self.is_worth_threads(seeds.iter().map(|seed| seed.run.len()).sum()) {
            threads::map(&widths, grow)
                .into_iter()
                .collect::<Option<()>>()?;
        } else {
            widths.iter().try_for_each(grow)?;
        }
        let totals = std::mem::take(&mut *lock(&by_final_width));
        let mut sum = Run::with_capacity(totals.values().map(|total| lock(total).len()).sum());
        for total in polled(totals.into_values()) {
            sum.append(&mut lock(&total));
        }
        Some(sum)
    }

    fn width<K: Bits, C>(&self, (key, _): &(K, C)) -> usize {
        self.packing.fields[0].get(key)
    }

    /// The different lengths of the first rows.
    fn widths<K: Bits, C>(&self, seeds: &[Seed<K, C>]) -> Vec<usize> {
        let mut widths = Vec::new();
        for seed in seeds {
            let groups = seed.run.chunk_by(|a, b| self.width(a) == self.width(b));
            widths.extend(polled(groups).map(|group| self.width(&group[0])));
        }
        widths.sort_unstable();
        widths.dedup();
        widths
    }

    /// The seeds' shapes of one width, with their signs, by the number of cells that they get.
    fn of_width<K: Bits, C: Count>(
        &self,
        seeds: &[Seed<K, C>],
        width: usize,
        spare: &mut Run<K, C>,
    ) -> Option<Vec<Run<K, C>>> {
        let sizes = seeds.iter().map(|seed| seed.cells + 1).max().unwrap_or(0);
        let mut waiting = budget::filled(Run::new(), sizes);
        for Seed {
            run,
            cells,
            negative,
        } in seeds
        {
            let start = run.partition_point(|term| self.width(term) < width);
            let end = run.partition_point(|term| self.width(term) <= width);
            let mut terms = run[start..end].to_vec();
            if *negative {
                for (_, count) in &mut terms {
                    *count = count.negated();
                }
            }
            merge_into(&mut waiting[*cells], &terms, spare)?;
        }
        Some(waiting)
    }

    /// Gives each row but the first its share of the strip, in every possible way.
    ///
    /// `waiting[k]` holds the shapes that are still to get `k` cells. When a row's turn comes, the
    /// rows below it are final and those above are as they were, so it may grow to the length of
    /// the row above. Going from the largest `k` down, each shape both stays in `waiting[k]` and,
    /// a cell longer, joins `waiting[k - 1]`, where it may grow again.
    ///
    /// For `[3,1]` and 2 cells, the third row leaves `[3,1]` waiting for 2 and `[3,1,1]` for 1. The
    /// second row adds `[3,2]` for 1, and from those two `[3,3]` and `[3,2,1]` for 0.
    fn grow_lower_rows<K: Bits, C: Count>(
        &self,
        waiting: &mut [Run<K, C>],
        strips_left: Option<usize>,
    ) -> Option<()> {
        let fields = &self.packing.fields;
        let widest = self.cap.part(0);
        let mut grown = Run::new();
        let mut spare = Run::new();
        for row in (1..fields.len()).rev() {
            let field = fields[row];
            let field_above = fields[row - 1];
            let limit = self.cap.part(row);
            let least = strips_left.map_or(0, |left| self.cap.part(row + left));
            let cell = self.packing.cells(row, 1);
            for cells in polled(1..waiting.len()).rev() {
                let ([.., next], [run, ..]) = waiting.split_at_mut(cells) else {
                    continue;
                };
                let Some(filler) = run.first() else { continue };
                grown.resize(grown.len().max(run.len()), filler.clone());
                // Each shape is written to both places, and counted only where it belongs, since
                // branches on these tests would mostly be mispredicted.
                let mut grew = 0usize;
                let mut kept = 0usize;
                for at in 0..run.len() {
                    let (key, count) = run[at].clone();
                    let own = field.get(&key);
                    let above = field_above.get(&key);
                    let can_grow = own < limit.min(above);
                    // The rows above take no more cells than there are columns to their right.
                    let can_stay = (own >= least) & (cells.wrapping_add(above) <= widest);
                    grown[grew] = (key.plus(&cell), count.clone());
                    grew = grew.wrapping_add(usize::from(can_grow));
                    run[kept] = (key, count);
                    kept = kept.wrapping_add(usize::from(can_stay));
                }
                run.truncate(kept);
                merge_into(next, &grown[..grew], &mut spare)?;
            }
            if least > 0
                && let Some(finished) = waiting.first_mut()
            {
                finished.retain(|(key, _)| field.get(key) >= least);
            }
        }
        Some(())
    }
}
