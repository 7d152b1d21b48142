//! Adding horizontal strips to a whole sum of shapes at once.
//!
//! Shapes are packed into keys and kept in sorted runs, one for each number of cells still to add. A strip is
//! added a row at a time, from the bottom up. Growing one row by a cell keeps a run sorted, so each step is a
//! merge of two runs, and equal shapes meet without hashing. `None` means that a count outgrew its type.

use std::collections::BTreeMap;

use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::Partition;
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, Row};
use crate::algebra::count::Count;
use crate::budget::{self, lock, poll, polled};

const SHAPES_FOR_THREADS: usize = 1 << 10;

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
    let (mut old, mut new) = (&run[..], more);
    spare.clear();
    while let ([a, later_old @ ..], [b, later_new @ ..]) = (old, new) {
        poll();
        if a.0 == b.0 {
            let total = a.1.plus(&b.1)?;
            if total != C::default() {
                spare.push((a.0.clone(), total));
            }
            (old, new) = (later_old, later_new);
        } else if a.0 < b.0 {
            spare.push(a.clone());
            old = later_old;
        } else {
            spare.push(b.clone());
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
    row: Row,
}

impl<'a> Strips<'a> {
    pub fn inside(cap: &'a Partition) -> Self {
        Strips {
            cap,
            row: Row::new(cap.len().max(1), cap.part(0)),
        }
    }

    pub fn bits(&self) -> usize {
        self.row.bits()
    }

    /// Packs a sum whose shapes are distinct.
    pub fn pack<K: Bits, C: Count>(&self, sum: &[(Partition, Integer)]) -> Option<Run<K, C>> {
        let inside = polled(sum).filter(|(shape, _)| self.cap.contains(shape));
        let packed = inside.map(|(shape, count)| {
            Some((self.row.pack(shape.parts().iter().copied()), C::of(count)?))
        });
        let mut run: Run<K, C> = packed.collect::<Option<_>>()?;
        budget::sort_by(&mut run, |a, b| a.0.cmp(&b.0));
        Some(run)
    }

    pub fn unpack<K: Bits>(&self, key: &K) -> Partition {
        Partition::from_decreasing(self.row.unpack(key).collect())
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
    /// With `strips_left`, only the shapes are kept from which that many more strips could fill the cap.
    pub fn add_each<K: Bits, C: Count>(
        &self,
        seeds: &[Seed<K, C>],
        strips_left: Option<usize>,
    ) -> Option<Run<K, C>> {
        // The first row grows last, so until then shapes of different widths do not meet. Taking them apart keeps
        // the runs in cache and lets threads share them.
        let width_of = |term: &(K, C)| self.row.get(&term.0, 0);
        let groups = seeds
            .iter()
            .flat_map(|seed| seed.run.chunk_by(|a, b| width_of(a) == width_of(b)));
        let mut widths: Vec<usize> = polled(groups).map(|group| width_of(&group[0])).collect();
        widths.sort_unstable();
        widths.dedup();
        let by_final_width = Mutex::new(BTreeMap::<usize, Arc<Mutex<Run<K, C>>>>::new());
        let allowed = strips_left.map_or(0, |left| self.cap.part(left))..=self.cap.part(0);
        let grow = |&width: &usize| {
            let mut waiting = budget::filled(
                Run::new(),
                seeds.iter().map(|seed| seed.cells + 1).max().unwrap_or(0),
            );
            let mut spare = Run::new();
            for Seed {
                run,
                cells,
                negative,
            } in seeds
            {
                let [start, end] = [width, width + 1]
                    .map(|bound| run.partition_point(|term| width_of(term) < bound));
                let signed = |(key, count): &(K, C)| {
                    (
                        key.clone(),
                        if *negative {
                            count.negated()
                        } else {
                            count.clone()
                        },
                    )
                };
                merge_into(
                    &mut waiting[*cells],
                    &run[start..end].iter().map(signed).collect::<Vec<_>>(),
                    &mut spare,
                )?;
            }
            self.grow_lower_rows(&mut waiting, strips_left)?;
            for (cells, mut run) in polled(waiting).enumerate() {
                if !run.is_empty() && allowed.contains(&(width + cells)) {
                    let rest = K::single(self.bits(), self.row.shift(0), cells);
                    run.iter_mut().for_each(|(key, _)| *key = key.plus(&rest));
                    let total = lock(&by_final_width)
                        .entry(width + cells)
                        .or_default()
                        .clone();
                    merge_into(&mut lock(&total), &run, &mut spare)?;
                }
            }
            Some(())
        };
        if seeds.iter().map(|seed| seed.run.len()).sum::<usize>() >= SHAPES_FOR_THREADS {
            widths.par_iter().with_max_len(1).try_for_each(grow)?;
        } else {
            widths.iter().try_for_each(grow)?;
        }
        let totals = std::mem::take(&mut *lock(&by_final_width));
        let mut sum = Run::with_capacity(totals.values().map(|total| lock(total).len()).sum());
        polled(totals.into_values()).for_each(|total| sum.append(&mut lock(&total)));
        Some(sum)
    }

    /// `waiting[k]` holds the shapes that are still to get `k` cells.
    fn grow_lower_rows<K: Bits, C: Count>(
        &self,
        waiting: &mut [Run<K, C>],
        strips_left: Option<usize>,
    ) -> Option<()> {
        let (width, widest, mut grown, mut spare) =
            (self.row.width, self.cap.part(0), Run::new(), Run::new());
        for row in (1..self.row.len).rev() {
            let (shift, limit) = (self.row.shift(row), self.cap.part(row));
            let least = strips_left.map_or(0, |left| self.cap.part(row + left));
            let cell = K::single(self.bits(), shift, 1);
            let above = |key: &K| key.field(shift.wrapping_add(width), width);
            for cells in polled(1..waiting.len()).rev() {
                let ([.., next], [run, ..]) = waiting.split_at_mut(cells) else {
                    continue;
                };
                let Some(filler) = run.first() else { continue };
                grown.resize(grown.len().max(run.len()), filler.clone());
                let (mut grew, mut kept) = (0usize, 0usize);
                for at in 0..run.len() {
                    let (key, count) = run[at].clone();
                    let (own, above) = (key.field(shift, width), above(&key));
                    grown[grew] = (key.plus(&cell), count.clone());
                    grew = grew.wrapping_add(usize::from(own < limit.min(above)));
                    // The rows above can take no more cells than there are columns to the right of them.
                    run[kept] = (key, count);
                    kept = kept.wrapping_add(usize::from(
                        (own >= least) & (cells.wrapping_add(above) <= widest),
                    ));
                }
                run.truncate(kept);
                merge_into(next, &grown[..grew], &mut spare)?;
            }
            if let Some(finished) = waiting.first_mut().filter(|_| least > 0) {
                finished.retain(|(key, _)| key.field(shift, width) >= least);
            }
        }
        Some(())
    }
}
