//! Adding horizontal strips to a whole sum of shapes at once.
//!
//! Shapes are packed into keys and kept in sorted runs, one for each number of cells still to add. A strip is
//! added a row at a time, from the bottom up. Growing one row by a cell keeps a run sorted, so each step is a
//! merge of two runs, and equal shapes meet without hashing.

use std::cmp::Ordering;

use super::Partition;
use crate::algebra::Integer;
use crate::algebra::bits::{Bits, Row};
use crate::budget::{self, poll, polled};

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
    let mut old = spare.drain(..).peekable();
    'terms: for (key, mut total) in more {
        poll();
        while let Some(order) = old.peek().map(|term| term.0.cmp(&key)).filter(|&order| order != Ordering::Greater) {
            let Some(term) = old.next() else { break };
            if order == Ordering::Less {
                run.push(term);
                continue;
            }
            total += &term.1;
            if total.is_zero() {
                continue 'terms;
            }
            break;
        }
        run.push((key, total));
    }
    run.extend(old);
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
    pub fn add<K: Bits>(&self, run: Run<K>, cells: usize, strips_left: Option<usize>) -> Run<K> {
        let mut waiting = budget::filled(Run::new(), cells + 1);
        waiting[cells] = run;
        self.add_each(waiting, strips_left)
    }

    /// The sum over `k` of the shapes of `waiting[k]` with a strip of `k` cells added.
    ///
    /// With `strips_left`, only the shapes are kept from which that many more strips could fill the cap.
    pub fn add_each<K: Bits>(&self, mut waiting: Vec<Run<K>>, strips_left: Option<usize>) -> Run<K> {
        let (width, widest, mut spare) = (self.row.width, self.cap.part(0), Run::new());
        for row in (0..self.row.len).rev() {
            let (shift, limit) = (self.row.shift(row), self.cap.part(row));
            let least = strips_left.map_or(0, |left| self.cap.part(row + left));
            let cell = K::single(self.bits(), shift, 1);
            let above = |key: &K| if row == 0 { widest } else { key.field(shift + width, width) };
            for cells in polled(0..waiting.len()).rev() {
                let (fewer, [run, ..]) = waiting.split_at_mut(cells) else { continue };
                if let Some(next) = fewer.last_mut() {
                    let growing = run.iter().filter(|(key, _)| key.field(shift, width) < limit.min(above(key)));
                    merge_into(next, growing.map(|(key, count)| (key.plus(&cell), count.clone())), &mut spare);
                }
                // The rows above can take no more cells than there are columns to the right of them.
                run.retain(|(key, _)| key.field(shift, width) >= least && cells + above(key) <= widest);
                if run.is_empty() {
                    *run = Run::new();
                }
            }
        }
        waiting.into_iter().next().unwrap_or_default()
    }
}
