//! Multiplying by a skew Schur function by visiting each Littlewood-Richardson tableau.
//!
//! It has no fixed cost, and is the fastest way while the coefficients are small. Whether they are
//! shows as it goes, so it gives up when it has taken too many steps for the terms that it has
//! found.

use super::problem::Problem;
use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, sort_falling};
use crate::budget::{Map, poll};
use crate::combinat::Partition;
use crate::combinat::young_lattice::packing::Packing;
use crate::symmetric::Sum;

/// A set of letters is one word, with a bit to spare on each side.
const MOST_LETTERS: usize = 62;
/// The search recurses once for each cell.
const MOST_CELLS: usize = 200;

/// How many steps the search may take.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    pub at_first: usize,
    pub for_each_term: usize,
}

pub(super) fn multiply(problem: &Problem, allowance: Allowance) -> Option<Sum> {
    let fits =
        problem.cap.len() <= MOST_LETTERS && (1..=MOST_CELLS).contains(&problem.factor.size());
    fits.then_some(())?;
    let packing = Packing::inside(&problem.cap);
    with_bits!(packing.bits, Key => search::<Key>(problem, &packing, allowance))
}

/// The cells are filled row by row, from right to left, with letters from 1. The two places after
/// theirs stand for a missing neighbour above and to the right.
struct Neighbours {
    above: usize,
    right: usize,
}

struct Search<'a, K> {
    cells: Vec<Neighbours>,
    letters: Vec<usize>,
    /// By letter, with an endless row before the first and an empty one after the last.
    content: [usize; MOST_LETTERS + 2],
    cap: [usize; MOST_LETTERS + 2],
    /// What one cell of each letter adds to a key.
    units: Vec<K>,
    count: &'a Integer,
    terms: Map<K, Integer>,
    allowance: Allowance,
    steps: usize,
}

fn search<K: Bits>(problem: &Problem, packing: &Packing, allowance: Allowance) -> Option<Sum> {
    let shape = &problem.factor;
    let size = shape.size();
    let mut cells = Vec::with_capacity(size);
    for row in 0..shape.rows() {
        let columns = shape.columns(row);
        for column in columns.clone().rev() {
            let has_above = row > 0 && column >= shape.inner().part(row - 1);
            let at = cells.len();
            cells.push(Neighbours {
                above: if has_above {
                    at - (columns.end - shape.inner().part(row - 1))
                } else {
                    size
                },
                right: if column + 1 < columns.end {
                    at - 1
                } else {
                    size + 1
                },
            });
        }
    }
    let mut letters = vec![0; size + 2];
    letters[size + 1] = MOST_LETTERS;
    let by_letter = |shape: &Partition| {
        std::array::from_fn(|letter| {
            letter
                .checked_sub(1)
                .map_or(usize::MAX, |row| shape.part(row))
        })
    };
    let mut search = Search::<K> {
        cells,
        letters,
        content: [0; MOST_LETTERS + 2],
        cap: by_letter(&problem.cap),
        units: (0..packing.fields.len())
            .map(|row| packing.cells(row, 1))
            .collect(),
        count: &Integer::ONE,
        terms: Map::with_capacity_and_hasher(
            if problem.exact { 1 } else { 100 },
            Default::default(),
        ),
        allowance,
        steps: 0,
    };
    for (start, count) in problem
        .start
        .iter()
        .filter(|(start, _)| problem.cap.contains(start))
    {
        search.content = by_letter(start);
        search.count = count;
        let open = (1..=problem.cap.len()).fold(0, |open, letter| open | search.opening(letter));
        search.fill(0, open, &packing.pack(start.parts()))?;
    }
    let mut terms: Vec<_> = search.terms.into_iter().collect();
    sort_falling(&mut terms);
    Some(problem.answer(terms.into_iter(), packing))
}

impl<K: Bits> Search<'_, K> {
    /// The letter's bit, if one more of it leaves a partition inside the cap.
    #[inline]
    fn opening(&self, letter: usize) -> u64 {
        u64::from(self.content[letter] < self.content[letter - 1].min(self.cap[letter])) << letter
    }

    fn fill(&mut self, at: usize, open: u64, key: &K) -> Option<()> {
        poll();
        let Neighbours { above, right } = self.cells[at];
        let up_to = |letter: usize| (2u64 << letter) - 1;
        let mut choices = open & up_to(self.letters[right]) & !up_to(self.letters[above]);
        self.steps += choices.count_ones() as usize;
        (self.steps <= self.allowance.at_first + self.allowance.for_each_term * self.terms.len())
            .then_some(())?;
        while choices != 0 {
            let letter = choices.trailing_zeros() as usize;
            choices &= choices - 1;
            let grown = key.plus(&self.units[letter - 1]);
            if at + 1 == self.cells.len() {
                *self.terms.entry(grown).or_default() += self.count;
                continue;
            }
            self.letters[at] = letter;
            self.content[letter] += 1;
            let open = open & !(1 << letter) | self.opening(letter) | self.opening(letter + 1);
            self.fill(at + 1, open, &grown)?;
            self.content[letter] -= 1;
        }
        Some(())
    }
}
