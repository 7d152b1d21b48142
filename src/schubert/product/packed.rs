//! Permutations packed into keys, for the kernels that hash millions of them.

use crate::algebra::bits::{Bits, Row};
use crate::combinat::{Permutation, trim_fixed_points};

/// The permutations of a fixed number of points that have no descent after a fixed position.
///
/// A key holds just the entries up to that position, since the rest are the unused values in rising
/// order. Positions and entries count from 0 here.
#[derive(Clone, Copy)]
pub(super) struct Heads {
    row: Row,
    points: usize,
}

impl Heads {
    pub fn new(last_descent: usize, points: usize) -> Heads {
        Heads {
            row: Row::new(last_descent, points.saturating_sub(1)),
            points,
        }
    }

    pub fn len(self) -> usize {
        self.row.len
    }

    pub fn bits(self) -> usize {
        self.row.bits()
    }

    pub fn pack<K: Bits>(self, w: &Permutation) -> K {
        self.row
            .pack((1..=self.len()).map(|point| w.image(point) - 1))
    }

    pub fn unpack<K: Bits>(self, key: &K) -> Permutation {
        let mut images = Vec::with_capacity(self.points);
        self.write(key, &mut images);
        Permutation::from_images(images)
    }

    /// Puts the images, from 1 and without the last fixed points, into an empty buffer.
    #[inline]
    pub fn write<K: Bits>(self, key: &K, images: &mut Vec<usize>) {
        images.extend(self.row.unpack(key).map(|entry| entry + 1));
        let largest = images.iter().copied().max().unwrap_or(0);
        // The unused values follow, found a word of them at a time.
        for first in (1..largest).step_by(64) {
            let bit = |image: &usize| 1u64.unbounded_shl(image.wrapping_sub(first).min(64) as u32);
            let used = images[..self.len()]
                .iter()
                .fold(0, |used, image| used | bit(image));
            let mut unused = !used & bit(&largest).wrapping_sub(1);
            while unused != 0 {
                images.push(first + unused.trailing_zeros() as usize);
                unused &= unused - 1;
            }
        }
        images.truncate(trim_fixed_points(images).len());
    }

    #[inline]
    pub fn entry<K: Bits>(self, key: &K, position: usize) -> usize {
        self.row.get(key, position)
    }

    /// The key with two entries exchanged; `difference` is their exclusive-or. `j` may lie beyond
    /// the head.
    #[inline]
    pub fn exchanged<K: Bits>(self, key: &K, i: usize, j: usize, difference: usize) -> K {
        let mut key = key.clone();
        key.toggle(self.row.shift(i), difference);
        if j < self.len() {
            key.toggle(self.row.shift(j), difference);
        }
        key
    }

    /// Monk's rule: shows `emit` each permutation one longer that exchanges `position` with
    /// another, and whether that other is earlier.
    ///
    /// An exchange adds one inversion just when the two entries are in order and no entry between
    /// them lies between them in value. So each scan walks away from `position` and keeps the least
    /// gap in value that it has met: the partners are the entries that set a new record.
    ///
    /// In `1 3 2 5 4`, the 2 meets 3 and then 1 on its left, where 1 is a record. On its right 5 is
    /// a record and then 4 is. That gives `2 3 1 5 4`, `1 3 5 2 4` and `1 3 4 5 2`.
    #[inline]
    pub fn covers<K: Bits>(self, key: &K, position: usize, mut emit: impl FnMut(K, bool)) {
        /// A round scans this many places on each side, which fill the two halves of a word.
        const ROUND: usize = 32;
        let own = self.entry(key, position);
        // Wrapping puts an entry on the wrong side of `own` at a huge gap.
        let gap_up_to = |other| self.entry(key, other).wrapping_sub(own).wrapping_sub(1);
        let mut least_below = own;
        let mut least_above = self.points - 1 - own;
        // Bit `g` says that an earlier entry has the gap `g` above; bit 63 stands for all the rest.
        let mut taken = 0u64;
        let mut earlier = position;
        let mut later = position + 1;
        while earlier > 0 || later < self.len() {
            let from = earlier.saturating_sub(ROUND);
            let to = self.len().min(later + ROUND);
            // The scans only gather bits, since a branch on each would mostly be mispredicted.
            let mut records = 0u64;
            for other in (from..earlier).rev() {
                let above = gap_up_to(other);
                let below = (!above).wrapping_sub(1);
                let bit = other.wrapping_sub(from);
                records |= u64::from(below < least_below).wrapping_shl(bit as u32);
                least_below = least_below.min(below);
                taken |= 1 << above.min(63);
            }
            for other in later..to {
                let above = gap_up_to(other);
                let bit = other.wrapping_sub(later) | ROUND;
                records |= u64::from(above < least_above).wrapping_shl(bit as u32);
                least_above = least_above.min(above);
            }
            while records != 0 {
                let bit = records.trailing_zeros() as usize;
                records &= records - 1;
                let is_earlier = bit < ROUND;
                let other = (bit % ROUND).wrapping_add(if is_earlier { from } else { later });
                let difference = own ^ self.entry(key, other);
                emit(self.exchanged(key, position, other, difference), is_earlier);
            }
            earlier = from;
            later = to;
        }
        // Beyond the head the entries rise, so only the least larger value can serve. It is the
        // first that no earlier entry has taken.
        let mut gap = (taken.trailing_ones() as usize).min(63);
        while gap >= 63 && gap < least_above && (0..position).any(|other| gap_up_to(other) == gap) {
            gap += 1;
        }
        if gap < least_above {
            let difference = own ^ (own + 1 + gap);
            emit(self.exchanged(key, position, self.len(), difference), false);
        }
    }
}
