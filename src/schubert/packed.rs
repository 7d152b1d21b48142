//! Permutations packed into keys, for the kernels that hash millions of them.

use crate::algebra::bits::{Bits, Row};
use crate::combinat::Permutation;

/// The symmetric group on a fixed number of points. Positions and entries count from 0 here.
#[derive(Clone, Copy)]
pub(super) struct Group(Row);

impl Group {
    pub fn new(points: usize) -> Group {
        Group(Row::new(points, points.saturating_sub(1)))
    }

    pub fn points(self) -> usize {
        self.0.len
    }

    pub fn bits(self) -> usize {
        self.0.bits()
    }

    pub fn pack<K: Bits>(self, w: &Permutation) -> K {
        self.0.pack((1..=self.points()).map(|point| w.image(point) - 1))
    }

    pub fn unpack<K: Bits>(self, key: &K) -> Permutation {
        Permutation::from_images(self.0.unpack(key).map(|entry| entry + 1).collect()).shortened()
    }

    #[inline]
    pub fn entry<K: Bits>(self, key: &K, position: usize) -> usize {
        self.0.get(key, position)
    }

    /// The key with the entries at two positions exchanged; `difference` is their exclusive-or.
    #[inline]
    pub fn exchanged<K: Bits>(self, key: &K, i: usize, j: usize, difference: usize) -> K {
        let mut key = key.clone();
        key.toggle(self.0.shift(i), difference);
        key.toggle(self.0.shift(j), difference);
        key
    }

    /// The permutations one longer that exchange `position` with an earlier one.
    #[inline]
    pub fn covers_left<K: Bits>(self, key: &K, position: usize, mut emit: impl FnMut(K)) {
        let (ceiling, mut floor) = (self.entry(key, position), 0);
        for other in (0..position).rev() {
            let entry = self.entry(key, other);
            if floor <= entry && entry < ceiling {
                emit(self.exchanged(key, other, position, entry ^ ceiling));
                floor = entry + 1;
                if floor == ceiling {
                    break;
                }
            }
        }
    }

    /// The permutations one longer that exchange `position` with a later one.
    #[inline]
    pub fn covers_right<K: Bits>(self, key: &K, position: usize, mut emit: impl FnMut(K)) {
        let (floor, mut ceiling) = (self.entry(key, position), self.points());
        for other in position + 1..self.points() {
            let entry = self.entry(key, other);
            if floor < entry && entry < ceiling {
                emit(self.exchanged(key, position, other, entry ^ floor));
                ceiling = entry;
                if floor + 1 == ceiling {
                    break;
                }
            }
        }
    }
}
