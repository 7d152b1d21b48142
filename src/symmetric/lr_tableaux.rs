//! Multiplying by a skew Schur function through Littlewood-Richardson tableaux, filled a row at a time.
//!
//! Two partial tableaux have the same future if they have the same content and agree above the next row, so they
//! are merged.

use super::Sum;
use super::littlewood_richardson::Problem;
use crate::algebra::{Integer, Tally};
use crate::budget::{Bulky, poll, polled};
use crate::combinat::Partition;

pub(super) fn multiply(problem: &Problem) -> Sum {
    let (shape, letters) = (&problem.factor, problem.cap.len());
    // A state is the content, then for each letter the first column of the next row that it cannot fill.
    let open = vec![shape.outer().part(0); letters];
    let inside = problem
        .start
        .iter()
        .filter(|(start, _)| problem.cap.contains(start));
    let mut states: Vec<_> = inside
        .map(|(start, count)| ([&start.padded(letters)[..], &open].concat(), count.clone()))
        .collect();
    for row in 0..shape.rows() {
        let (columns, below) = (shape.columns(row), shape.columns(row + 1));
        let mut tables = Bulky((std::mem::take(&mut states), Tally::default()));
        let (before, next) = &mut tables.0;
        for (state, count) in polled(&*before) {
            let (content, limits) = state.split_at(letters);
            let mut filling = RowFilling {
                content,
                limits,
                cap: problem.cap.parts(),
                end: columns.end,
                below: [below.start, below.end],
                state: state.clone(),
                count,
                next,
            };
            filling.place(0, columns.start);
        }
        states = std::mem::take(next).finish();
    }
    Sum::from_terms(states.into_iter().map(|(mut state, count)| {
        state.truncate(letters);
        (Partition::from_decreasing(state), count)
    }))
}

struct RowFilling<'a> {
    content: &'a [usize],
    limits: &'a [usize],
    cap: &'a [usize],
    end: usize,
    /// The first column of the next row, and the one after its last.
    below: [usize; 2],
    state: Vec<usize>,
    count: &'a Integer,
    next: &'a mut Tally<Vec<usize>>,
}

impl RowFilling<'_> {
    /// How many more copies of a letter the lattice condition and the cap allow.
    fn room(&self, letter: usize) -> usize {
        self.cap[letter].min(if letter == 0 {
            usize::MAX
        } else {
            self.content[letter - 1]
        }) - self.content[letter]
    }

    /// Fills the row from `column` on with the letters from `letter` on.
    fn place(&mut self, mut letter: usize, column: usize) {
        poll();
        let letters = self.content.len();
        let most = loop {
            if letter == letters {
                return if column == self.end {
                    self.next.add_slice(&self.state, self.count)
                };
            }
            self.state[letters + letter] = column.clamp(self.below[0], self.below[1]);
            self.state[letter] = self.content[letter];
            match self
                .room(letter)
                .min(self.limits[letter].min(self.end).saturating_sub(column))
            {
                0 => letter += 1,
                most => break most,
            }
        };
        let later: usize = (letter + 1..letters).map(|later| self.room(later)).sum();
        for copies in (self.end - column).saturating_sub(later)..=most {
            self.state[letter] = self.content[letter] + copies;
            self.place(letter + 1, column + copies);
        }
    }
}
