//! Horizontal strips of ribbons, as moves of beads on an abacus.

use smallvec::SmallVec;

use super::steps::{Emit, nonzero};
use crate::budget::poll;

/// A bead that can move, and by how many steps at most.
struct Free {
    /// Its row, or in a word its place.
    row: usize,
    room: usize,
}

/// Multiplies by `p_length[h_ribbons]`, keeping the shapes of at most `rows` rows. The beads move
/// up by multiples of `length`, each short of where the next on its runner stood.
pub(crate) fn add_ribbon_strips(
    shape: &[usize],
    length: usize,
    ribbons: usize,
    rows: usize,
    emit: Emit,
) {
    let bead = |row: usize| shape.get(row).unwrap_or(&0) + rows - 1 - row;
    let beads: Entries = (0..rows).map(bead).collect();
    let mut above = Entries::from_elem(0, length.min(beads.first().map_or(0, |top| top + 1)));
    let mut free = SmallVec::<[Free; 16]>::new();
    for (row, &bead) in beads.iter().enumerate() {
        let room = match std::mem::replace(&mut above[bead % length], bead) {
            0 => ribbons,
            next => (next - bead) / length - 1,
        };
        if room > 0 {
            free.push(Free { row, room });
        }
    }
    let parts = beads.clone();
    Abacus {
        beads,
        parts,
        length,
    }
    .share(&free, ribbons, false, emit);
}

type Entries = SmallVec<[usize; 24]>;

struct Abacus {
    /// Falling.
    beads: Entries,
    /// A buffer.
    parts: Entries,
    length: usize,
}

impl Abacus {
    /// The beads above the first free one have moved already, so it is still in its own row.
    fn share(&mut self, free: &[Free], ribbons: usize, negative: bool, emit: Emit) {
        poll();
        if ribbons == 0 {
            let lowered = self
                .beads
                .iter()
                .rev()
                .enumerate()
                .map(|(below, bead)| bead - below);
            for (part, lowered) in self.parts.iter_mut().rev().zip(lowered) {
                *part = lowered;
            }
            return emit(nonzero(&self.parts), negative);
        }
        let mut room_later: usize = free.iter().map(|free| free.room).sum();
        for (at, &Free { row, room }) in free.iter().enumerate() {
            room_later -= room;
            let original = self.beads[row];
            let mut place = row;
            for amount in ribbons.saturating_sub(room_later).max(1)..=ribbons.min(room) {
                let beads = &mut self.beads[..];
                let moved = original + amount * self.length;
                while place > 0 && beads[place - 1] < moved {
                    beads[place] = beads[place - 1];
                    place -= 1;
                }
                beads[place] = moved;
                let negative = negative != ((row - place) % 2 == 1);
                self.share(&free[at + 1..], ribbons - amount, negative, emit);
            }
            self.beads.copy_within(place + 1..=row, place);
            self.beads[row] = original;
        }
    }
}

/// The beads of a shape with so many rows, as the bits of a word. Words sort as their shapes do.
pub(crate) fn word_of(shape: &[usize], rows: usize) -> u64 {
    (0..rows).fold(0, |word, row| {
        word | 1 << (shape.get(row).unwrap_or(&0) + rows - 1 - row)
    })
}

pub(crate) fn parts_of(mut word: u64) -> impl Iterator<Item = usize> {
    let rows = word.count_ones() as usize;
    let parts = (0..rows).rev().map(move |below| {
        let bead = word.ilog2();
        word ^= 1 << bead;
        bead as usize - below
    });
    parts.take_while(|&part| part > 0)
}

/// As [`add_ribbon_strips`], where no bead can leave the word.
pub(crate) fn add_to_word(
    word: u64,
    length: usize,
    ribbons: usize,
    emit: &mut impl FnMut(u64, bool),
) {
    let mut free = SmallVec::<[Free; 32]>::new();
    let mut movable = word & !(word >> length);
    while movable != 0 {
        let row = movable.trailing_zeros() as usize;
        movable &= movable - 1;
        let is_vacant = |steps: &usize| word >> (row + steps * length) & 1 == 0;
        free.push(Free {
            row,
            room: (1..=ribbons).take_while(is_vacant).count(),
        });
    }
    let room = free.iter().map(|free| free.room).sum();
    share_in_word(word, length, &free, room, ribbons, false, emit);
}

/// `room` is that of all the free beads.
fn share_in_word(
    word: u64,
    length: usize,
    free: &[Free],
    mut room: usize,
    ribbons: usize,
    negative: bool,
    emit: &mut impl FnMut(u64, bool),
) {
    for (at, bead) in free.iter().enumerate() {
        if room < ribbons {
            return;
        }
        room -= bead.room;
        let lifted = word ^ 1 << bead.row;
        for amount in ribbons.saturating_sub(room).max(1)..=ribbons.min(bead.room) {
            let target = 1 << (bead.row + amount * length);
            let passed = lifted & (target - (1 << bead.row));
            let negative = negative != (passed.count_ones() % 2 == 1);
            if amount == ribbons {
                emit(lifted | target, negative);
            } else {
                share_in_word(
                    lifted | target,
                    length,
                    &free[at + 1..],
                    room,
                    ribbons - amount,
                    negative,
                    emit,
                );
            }
        }
    }
}
