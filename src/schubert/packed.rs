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
        Heads { row: Row::new(last_descent, points.saturating_sub(1)), points }
    }

    pub fn len(self) -> usize {
        self.row.len
    }

    pub fn bits(self) -> usize {
        self.row.bits()
    }

    pub fn pack<K: Bits>(self, w: &Permutation) -> K {
        self.row.pack((1..=self.len()).map(|point| w.image(point) - 1))
    }

    pub fn unpack<K: Bits>(self, key: &K) -> Permutation {
        let mut images = Vec::with_capacity(self.points);
        images.extend(self.row.unpack(key).map(|entry| entry + 1));
        let mut unused =
            smallvec::SmallVec::<[bool; 64]>::from_elem(true, images.iter().max().map_or(0, |largest| largest + 1));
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
    ///
    /// The scans only gather bits, since a branch on each comparison would mostly be mispredicted.
    #[inline]
    pub fn covers<K: Bits>(self, key: &K, position: usize, mut emit: impl FnMut(K, bool)) {
        let own = self.entry(key, position);
        let ceiling = self.scan(key, position, false, |cover| emit(cover, false));
        self.scan(key, position, true, |cover| emit(cover, true));
        // Beyond the head only the least larger value can serve.
        let mut next = own + 1;
        while next < ceiling {
            let gaps = (0..position).map(|earlier| self.entry(key, earlier).wrapping_sub(next).min(63));
            let taken = (gaps.fold(0u64, |taken, gap| taken | 1 << gap).trailing_ones() as usize).min(63);
            next += taken;
            if taken < 63 {
                break;
            }
        }
        if next < ceiling {
            emit(self.exchanged(key, position, self.len(), own ^ next), false);
        }
    }

    /// The covers within the head on one side of `position`. Returns the nearest value that was met on that side.
    #[inline]
    pub fn scan<K: Bits>(self, key: &K, position: usize, leftward: bool, mut emit: impl FnMut(K)) -> usize {
        let own = self.entry(key, position);
        let (steps, mut gap) =
            if leftward { (position, own) } else { (self.len() - 1 - position, self.points - 1 - own) };
        let other =
            |step: usize| if leftward { position.wrapping_sub(step + 1) } else { position.wrapping_add(step + 1) };
        for first in (0..steps).step_by(64) {
            let mut records = 0u64;
            for step in first..steps.min(first + 64) {
                let entry = self.entry(key, other(step));
                // An entry on the wrong side of `own` wraps round to a huge distance.
                let between = if leftward { own.wrapping_sub(entry) } else { entry.wrapping_sub(own) }.wrapping_sub(1);
                records |= u64::from(between < gap) << (step % 64);
                gap = gap.min(between);
            }
            while records != 0 {
                let other = other(first + records.trailing_zeros() as usize);
                records &= records - 1;
                emit(self.exchanged(key, position, other, own ^ self.entry(key, other)));
            }
        }
        if leftward { own - gap } else { own + gap + 1 }
    }
}
