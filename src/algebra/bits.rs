//! Bit strings of a fixed length, as keys: packed monomials, permutations and shapes.
//!
//! A kernel is written once against [`Bits`], and `with_bits!` picks the narrowest type that holds
//! its keys.

use std::hash::Hash;

use smallvec::SmallVec;

/// An unsigned integer used as a row of fields. A field is at most 63 bits wide, and `shift` is its
/// lowest bit.
pub(crate) trait Bits: Clone + Ord + Hash + Send + Sync {
    fn zero(width: usize) -> Self;
    /// Reads words, the most significant first.
    fn load(words: &[u64]) -> Self;
    fn store(&self, words: &mut Vec<u64>);
    fn field(&self, shift: usize, width: usize) -> usize;
    /// Exclusive-or with `value << shift`.
    fn toggle(&mut self, shift: usize, value: usize);
    /// Adds field by field. The caller has made the fields wide enough.
    fn plus(&self, other: &Self) -> Self;
    /// Subtracts field by field. No field of the other is larger.
    fn minus(&self, other: &Self) -> Self;

    /// The key with one field set.
    #[inline]
    fn single(width: usize, shift: usize, value: usize) -> Self {
        let mut key = Self::zero(width);
        key.toggle(shift, value);
        key
    }
}

/// Evaluates the expression with `$key` naming the narrowest [`Bits`] type of at least `$width`
/// bits.
macro_rules! with_bits {
    ($width:expr, $key:ident => $body:expr) => {
        match $width {
            0..=64 => {
                type $key = u64;
                $body
            }
            65..=128 => {
                type $key = u128;
                $body
            }
            _ => {
                type $key = $crate::algebra::bits::Wide;
                $body
            }
        }
    };
}
pub(crate) use with_bits;

/// The bits needed to write `value`.
pub(crate) fn width_of(value: usize) -> usize {
    (usize::BITS - value.leading_zeros()) as usize
}

#[inline]
fn mask(width: usize) -> u64 {
    1u64.wrapping_shl(width as u32).wrapping_sub(1)
}

macro_rules! native {
    ($type:ty, $words:literal) => {
        impl Bits for $type {
            #[inline]
            fn zero(_: usize) -> Self {
                0
            }
            #[inline]
            fn load(words: &[u64]) -> Self {
                words[..$words].iter().fold(0, |key: Self, &word| {
                    key.unbounded_shl(64) | Self::from(word)
                })
            }
            #[inline]
            fn store(&self, words: &mut Vec<u64>) {
                for word in (0..$words).rev() {
                    words.push((self >> (64 * word)) as u64);
                }
            }
            #[inline]
            fn field(&self, shift: usize, width: usize) -> usize {
                (self.wrapping_shr(shift as u32) as u64 & mask(width)) as usize
            }
            #[inline]
            fn toggle(&mut self, shift: usize, value: usize) {
                *self ^= (value as Self).wrapping_shl(shift as u32);
            }
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self.wrapping_add(*other)
            }
            #[inline]
            fn minus(&self, other: &Self) -> Self {
                self.wrapping_sub(*other)
            }
        }
    };
}
native!(u64, 1);
native!(u128, 2);

/// Any number of words, the most significant first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Wide {
    words: SmallVec<[u64; 4]>,
}

impl Bits for Wide {
    fn zero(width: usize) -> Self {
        Wide {
            words: SmallVec::from_elem(0, width.div_ceil(64)),
        }
    }
    fn load(words: &[u64]) -> Self {
        Wide {
            words: SmallVec::from_slice(words),
        }
    }
    fn store(&self, words: &mut Vec<u64>) {
        words.extend_from_slice(&self.words);
    }
    #[inline]
    fn field(&self, shift: usize, width: usize) -> usize {
        read_field(&self.words, shift, width) as usize
    }
    #[inline]
    fn toggle(&mut self, shift: usize, value: usize) {
        toggle_field(&mut self.words, shift, value as u64);
    }
    fn plus(&self, other: &Self) -> Self {
        let mut sum = Wide::load(&self.words);
        let mut carry = false;
        for (word, &addend) in sum.words.iter_mut().zip(&other.words).rev() {
            (*word, carry) = word.carrying_add(addend, carry);
        }
        sum
    }
    fn minus(&self, other: &Self) -> Self {
        let mut difference = Wide::load(&self.words);
        let mut borrow = false;
        for (word, &less) in difference.words.iter_mut().zip(&other.words).rev() {
            (*word, borrow) = word.borrowing_sub(less, borrow);
        }
        difference
    }
}

#[inline]
pub(crate) fn read_field(words: &[u64], shift: usize, width: usize) -> u64 {
    if width == 0 {
        return 0;
    }
    let word = words.len() - 1 - shift / 64;
    let offset = shift % 64;
    let spill = if offset + width > 64 {
        words[word - 1] << (64 - offset)
    } else {
        0
    };
    (words[word] >> offset | spill) & mask(width)
}

#[inline]
pub(crate) fn toggle_field(words: &mut [u64], shift: usize, value: u64) {
    if value == 0 {
        return;
    }
    let word = words.len() - 1 - shift / 64;
    let offset = shift % 64;
    words[word] ^= value << offset;
    let spill = value.unbounded_shr(64 - offset as u32);
    if spill != 0 {
        words[word - 1] ^= spill;
    }
}

/// A row of equally wide fields. The first is the most significant, so keys sort as their entries
/// do.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub len: usize,
    pub width: usize,
}

impl Row {
    pub fn new(len: usize, largest: usize) -> Row {
        Row {
            len,
            width: width_of(largest).max(1),
        }
    }

    pub fn bits(self) -> usize {
        self.len * self.width
    }

    #[inline]
    pub fn shift(self, index: usize) -> usize {
        self.len
            .wrapping_sub(1)
            .wrapping_sub(index)
            .wrapping_mul(self.width)
    }

    #[inline]
    pub fn get<K: Bits>(self, key: &K, index: usize) -> usize {
        key.field(self.shift(index), self.width)
    }

    /// Packs up to `len` entries; missing ones are zero.
    #[inline]
    pub fn pack<K: Bits>(self, entries: impl IntoIterator<Item = usize>) -> K {
        let mut key = K::zero(self.bits());
        for (index, entry) in entries.into_iter().enumerate() {
            key.toggle(self.shift(index), entry);
        }
        key
    }

    #[inline]
    pub fn unpack<K: Bits>(
        self,
        key: &K,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        (0..self.len).map(move |index| self.get(key, index))
    }
}
