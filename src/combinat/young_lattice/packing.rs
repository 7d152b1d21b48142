//! The shapes inside a cap, as keys.

use smallvec::SmallVec;

use crate::algebra::bits::{Bits, width_of};
use crate::combinat::Partition;

/// Where a key holds one row.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub shift: usize,
    pub width: usize,
}

impl Field {
    #[inline]
    pub fn get<K: Bits>(self, key: &K) -> usize {
        key.field(self.shift, self.width)
    }
}

/// Each row has just the bits that the cap needs there, so most keys fit one word. The first row is
/// the most significant: keys sort as shapes do.
pub(crate) struct Packing {
    /// At least one.
    pub fields: SmallVec<[Field; 24]>,
    pub bits: usize,
}

impl Packing {
    pub fn inside(cap: &Partition) -> Packing {
        let mut fields = SmallVec::new();
        let mut bits = 0;
        for row in (0..cap.len().max(1)).rev() {
            let width = width_of(cap.part(row)).max(1);
            fields.push(Field { shift: bits, width });
            bits += width;
        }
        fields.reverse();
        Packing { fields, bits }
    }

    /// What so many cells in one row add to a key.
    #[inline]
    pub fn cells<K: Bits>(&self, row: usize, cells: usize) -> K {
        K::single(self.bits, self.fields[row].shift, cells)
    }

    #[inline]
    pub fn pack<K: Bits>(&self, parts: &[usize]) -> K {
        let mut key = K::zero(self.bits);
        for (field, &part) in self.fields.iter().zip(parts) {
            key.toggle(field.shift, part);
        }
        key
    }

    #[inline]
    pub fn parts<K: Bits>(&self, key: &K) -> impl Iterator<Item = usize> {
        self.fields
            .iter()
            .map(|field| field.get(key))
            .take_while(|&part| part > 0)
    }
}
