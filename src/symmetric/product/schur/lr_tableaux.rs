//! Multiplying by a skew Schur function through Littlewood-Richardson tableaux, filled a row at a
//! time.
//!
//! Two partial tableaux have the same future if they have the same content and agree above the next
//! row, so they are merged. A state is the content, and then for each letter the first column of
//! the next row that it cannot fill. In `[3,2,1]/[2,1]` no two rows overlap, so only the content
//! matters: the fillings `1,1,2` and `1,2,1` meet in one state, and `s[2,1]` has the coefficient 2.

use super::problem::Problem;
use crate::algebra::{Integer, IntegerSum, Tally};
use crate::budget::{Bulky, poll, polled};
use crate::combinat::Partition;
use crate::symmetric::Sum;

pub(super) fn multiply(problem: &Problem) -> Sum {
    let shape = &problem.factor;
    let letters = problem.cap.len();
    let mut states = Bulky::<IntegerSum<Vec<usize>>>::default();
    for (start, count) in &problem.start {
        if problem.cap.contains(start) {
            let mut state = start.padded(letters);
            state.resize(2 * letters, shape.outer().part(0));
            states.table.push((state, count.clone()));
        }
    }
    for row in 0..shape.rows() {
        let columns = shape.columns(row);
        let mut next = Bulky::<Tally<Vec<usize>>>::default();
        for (state, count) in polled(&states.table) {
            let (content, limits) = state.split_at(letters);
            let mut filling = RowFilling {
                content,
                limits,
                cap: problem.cap.parts(),
                end: columns.end,
                below: shape.columns(row + 1),
                state: state.clone(),
                count,
                next: &mut next.table,
            };
            filling.place(0, columns.start);
        }
        states.table = std::mem::take(&mut next.table).finish();
    }
    let finished = std::mem::take(&mut states.table);
    Sum::from_terms(finished.into_iter().map(|(mut state, count)| {
        state.truncate(letters);
        let shape = Partition::from_decreasing(state);
        (
            if problem.is_turned {
                shape.conjugate()
            } else {
                shape
            },
            count,
        )
    }))
}

struct RowFilling<'a> {
    content: &'a [usize],
    limits: &'a [usize],
    cap: &'a [usize],
    end: usize,
    /// The columns of the next row.
    below: std::ops::Range<usize>,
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
                if column == self.end {
                    self.next.add_slice(&self.state, self.count);
                }
                return;
            }
            self.state[letters + letter] = column.clamp(self.below.start, self.below.end);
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
