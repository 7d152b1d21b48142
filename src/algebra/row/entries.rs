//! The integers of a row, all of one width in machine words, so that adding rows allocates nothing.
//!
//! The entries keep a bound on their size. A sum whose bound fits the width cannot overflow, so its
//! loop needs no check. If the bound does not fit it is measured afresh, and if it still does not,
//! each entry gets one more word.

use smallvec::SmallVec;

use crate::algebra::Integer;
use crate::algebra::number::words;
use crate::budget::{self, polled};

#[derive(Clone)]
pub(super) struct Entries {
    /// Each entry in two's complement, with its least significant word first.
    words: Vec<i64>,
    width: usize,
    /// On the magnitudes, in units of an entry's top word.
    bound: u64,
}

impl Default for Entries {
    fn default() -> Entries {
        Entries {
            words: Vec::new(),
            width: 1,
            bound: 0,
        }
    }
}

/// The word that would extend an entry.
#[inline(always)]
fn sign_word(entry: &[i64]) -> i64 {
    entry[entry.len() - 1] >> 63
}

impl Entries {
    fn new(words: Vec<i64>, width: usize) -> Entries {
        let mut entries = Entries {
            words,
            width,
            bound: 0,
        };
        entries.bound = entries.measure();
        entries
    }

    pub fn of_words(words: Vec<i64>) -> Entries {
        Entries::new(words, 1)
    }

    pub fn of_integers(integers: &[Integer]) -> Entries {
        if let Some(words) = integers.iter().map(Integer::to_i64).collect() {
            return Entries::of_words(words);
        }
        let width = integers.iter().map(Integer::bits).max().unwrap_or(0) / 64 + 1;
        budget::reserve::<i64>(integers.len().saturating_mul(width));
        let words = polled(integers).flat_map(|integer| words::twos_complement(integer, width));
        Entries::new(words.map(|word| word as i64).collect(), width)
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self.width {
            1 => self.words.len(),
            width => self.words.len() / width,
        }
    }

    #[inline]
    pub fn at(&self, index: usize) -> Integer {
        if self.width == 1 {
            return self.words[index].into();
        }
        let entry = &self.words[index * self.width..][..self.width];
        let mut entry: SmallVec<[u64; 8]> = entry.iter().map(|&word| word as u64).collect();
        words::signed(&mut entry)
    }

    /// `None` unless each is one word.
    pub fn as_words(&self) -> Option<&[i64]> {
        (self.width == 1).then_some(&self.words)
    }

    pub fn are_zero(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    fn measure(&self) -> u64 {
        let tops = self.words.iter().skip(self.width - 1).step_by(self.width);
        let largest = match self.width {
            1 => self.words.iter().map(|word| word.unsigned_abs()).max(),
            // The lower words add less than one unit.
            _ => tops.map(|top| top.unsigned_abs() + 1).max(),
        };
        largest.unwrap_or(0)
    }

    pub fn reverse(&mut self) {
        self.words.reverse();
        if self.width > 1 {
            for entry in self.words.chunks_exact_mut(self.width) {
                entry.reverse();
            }
        }
    }

    /// Puts so many zeros in front, and more behind up to this length.
    #[cold]
    pub fn pad(&mut self, in_front: usize, len: usize) {
        let len = len.saturating_mul(self.width);
        budget::reserve::<i64>(len);
        if in_front > 0 || len > self.words.capacity() {
            let spare = if self.words.is_empty() { 0 } else { len / 4 };
            let mut padded = Vec::with_capacity(len + spare);
            padded.resize(in_front * self.width, 0);
            padded.append(&mut self.words);
            self.words = padded;
        }
        self.words.resize(len, 0);
    }

    /// Drops the zeros at both ends, and the top words that no entry needs. Says how many zeros
    /// were in front.
    pub fn trim(&mut self) -> usize {
        while self.width > 1 && self.would_fit(self.width - 1) {
            self.set_width(self.width - 1);
        }
        let last = self.words.iter().rposition(|&word| word != 0);
        let end = last.map_or(0, |last| (last + 1).next_multiple_of(self.width));
        self.words.truncate(end);
        let first = self.words.iter().position(|&word| word != 0);
        let in_front = first.unwrap_or(0) / self.width;
        self.words.drain(..in_front * self.width);
        in_front
    }

    fn would_fit(&self, width: usize) -> bool {
        self.words.chunks_exact(self.width).all(|entry| {
            let (kept, dropped) = entry.split_at(width);
            dropped.iter().all(|&word| word == sign_word(kept))
        })
    }

    /// The entries must fit it.
    fn set_width(&mut self, width: usize) {
        let mut words = budget::filled(0, self.len().saturating_mul(width));
        let old_entries = polled(self.words.chunks_exact(self.width));
        for (new, old) in words.chunks_exact_mut(width).zip(old_entries) {
            for (at, word) in new.iter_mut().enumerate() {
                *word = old.get(at).copied().unwrap_or(sign_word(old));
            }
        }
        *self = Entries::new(words, width);
    }

    /// Adds `factor` times the other's entries to its own from `offset` on, which must be there.
    #[inline]
    pub fn add_multiple(&mut self, offset: usize, other: &Entries, factor: i64) {
        self.make_room_for(other, factor);
        if self.width > 1 {
            return self.add_with_carries(offset, other, factor);
        }
        let pairs = self.words[offset..].iter_mut().zip(&other.words);
        match factor {
            1 => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_add(term)),
            -1 => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_sub(term)),
            _ => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_add(term.wrapping_mul(factor))),
        }
    }

    /// Sets the bound to that of the sum, in a width that holds it.
    #[inline]
    fn make_room_for(&mut self, other: &Entries, factor: i64) {
        if self.width < other.width {
            self.set_width(other.width);
        }
        let bound_on_sum = |own: &Entries, other_bound: u64| {
            let mut term = u128::from(other_bound) * u128::from(factor.unsigned_abs());
            if other.width < own.width {
                term = (term >> 64) + 1;
            }
            i64::try_from(term + u128::from(own.bound)).ok()
        };
        let bound = bound_on_sum(self, other.bound).unwrap_or_else(|| {
            let other_bound = other.measure();
            self.bound = self.measure();
            bound_on_sum(self, other_bound).unwrap_or_else(|| {
                self.set_width(self.width + 1);
                bound_on_sum(self, other_bound).expect("a word more holds any such sum")
            })
        });
        self.bound = bound.unsigned_abs();
    }

    fn add_with_carries(&mut self, offset: usize, other: &Entries, factor: i64) {
        let sums = &mut self.words[offset * self.width..];
        // Widths that are constants unroll the loop.
        match (self.width, other.width, factor) {
            (2, 2, 1) => add_entries(sums, &other.words, [2, 2], 1),
            (2, 2, -1) => add_entries(sums, &other.words, [2, 2], -1),
            (2, 1, _) => add_entries(sums, &other.words, [2, 1], factor),
            (own, theirs, _) => add_entries(sums, &other.words, [own, theirs], factor),
        }
    }
}

/// Works modulo the first width, which the sums fit.
#[inline(always)]
fn add_entries(sums: &mut [i64], terms: &[i64], [width, term_width]: [usize; 2], factor: i64) {
    let terms = terms.chunks_exact(term_width);
    for (sum, term) in sums.chunks_exact_mut(width).zip(terms) {
        let mut carry = 0i128;
        for (at, word) in sum.iter_mut().enumerate() {
            let digit = term.get(at).copied().unwrap_or(sign_word(term)) as u64;
            // Nothing wraps: the carry stays within a word's reach of the factor.
            let product = i128::from(digit).wrapping_mul(factor.into());
            carry = carry
                .wrapping_add(product)
                .wrapping_add((*word as u64).into());
            *word = carry as i64;
            carry >>= 64;
        }
    }
}
