//! Permutations packed into keys, for the kernels that hash millions of them.

use crate::algebra::bits::{Bits, Row};
use crate::combinat::Permutation;

/// The permutations of a fixed number of points that have no descent after a fixed position.
///
/// A key holds just the entries up to that position, since the rest are the unused values in rising order.
/// Positions and entries count from 0 here.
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
        images.extend(self.row.unpack(key).map(|entry| entry + 1));
        let mut unused = smallvec::SmallVec::<[bool; 64]>::from_elem(
            true,
            images.iter().max().map_or(0, |largest| largest + 1),
        );
        images.iter().for_each(|&image| unused[image] = false);
        images.extend((1..unused.len()).filter(|&image| unused[image]));
        Permutation::from_images(images)
    }

    #[inline]
    pub fn entry<K: Bits>(self, key: &K, position: usize) -> usize {
        self.row.get(key, position)
    }

    /// The key with two entries exchanged; `difference` is their exclusive-or. `j` may lie beyond the head.
    #[inline]
    pub fn exchanged<K: Bits>(self, key: &K, i: usize, j: usize, difference: usize) -> K {
        let mut key = key.clone();
        key.toggle(self.row.shift(i), difference);
        if j < self.len() {
            key.toggle(self.row.shift(j), difference);
        }
        key
    }

    /// Monk's rule: the permutations one longer that exchange `position` with another, and whether that is earlier.
    #[inline]
    pub fn covers<K: Bits>(self, key: &K, position: usize, mut emit: impl FnMut(K, bool)) {
        let own = self.entry(key, position);
        // Wrapping puts an entry on the wrong side of `own` at a huge distance.
        let (mut gap_below, mut gap_above, mut taken) = (own, self.points - 1 - own, 0u64);
        let [mut earlier, mut later] = [position, position + 1];
        while earlier > 0 || later < self.len() {
            // The scans only gather bits, since a branch on each comparison would mostly be mispredicted.
            let (from, to, mut records) =
                (earlier.saturating_sub(32), self.len().min(later + 32), 0u64);
            for other in (from..earlier).rev() {
                let above = self.entry(key, other).wrapping_sub(own).wrapping_sub(1);
                let below = (!above).wrapping_sub(1);
                records |=
                    u64::from(below < gap_below).wrapping_shl(other.wrapping_sub(from) as u32);
                (gap_below, taken) = (gap_below.min(below), taken | 1 << above.min(63));
            }
            for other in later..to {
                let above = self.entry(key, other).wrapping_sub(own).wrapping_sub(1);
                records |= u64::from(above < gap_above)
                    .wrapping_shl(other.wrapping_sub(later) as u32 | 32);
                gap_above = gap_above.min(above);
            }
            while records != 0 {
                let bit = records.trailing_zeros() as usize;
                let other = (bit % 32).wrapping_add(if bit < 32 { from } else { later });
                records &= records - 1;
                emit(
                    self.exchanged(key, position, other, own ^ self.entry(key, other)),
                    bit < 32,
                );
            }
            [earlier, later] = [from, to];
        }
        // Beyond the head only the least larger value can serve, which is the first that no earlier entry has taken.
        let mut gap = (taken.trailing_ones() as usize).min(63);
        while gap >= 63
            && gap < gap_above
            && (0..position).any(|other| self.entry(key, other) == own + 1 + gap)
        {
            gap += 1;
        }
        if gap < gap_above {
            emit(
                self.exchanged(key, position, self.len(), own ^ (own + 1 + gap)),
                false,
            );
        }
    }
}
