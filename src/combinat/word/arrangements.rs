//! The different orders of a word that may have repeats.

use num_integer::Integer as _;

use crate::algebra::Integer;
use crate::algebra::numbers::factorial;
use crate::budget::{self, polled};
use crate::combinat::{Cursor, Family};

/// The different orders of the letters, rising.
pub fn arrangements(mut letters: Vec<usize>) -> impl Family<Item = Vec<usize>> {
    budget::sort_by(&mut letters, usize::cmp);
    Arrangements { letters }
}

/// Of the arrangements of `n` letters, those that start with one that occurs `c` times are `c/n` of
/// all. So a rank is found with one small multiplication and division a position.
struct Arrangements {
    /// Rising.
    letters: Vec<usize>,
}

/// Where a letter stands among rising ones.
fn run_of(letters: &[usize], letter: usize) -> std::ops::Range<usize> {
    letters.partition_point(|&other| other < letter)
        ..letters.partition_point(|&other| other <= letter)
}

impl Family for Arrangements {
    type Item = Vec<usize>;

    fn count(&self) -> Integer {
        let runs = self.letters.chunk_by(|a, b| a == b);
        let repeats: Integer = runs.map(|run| factorial(run.len())).product();
        factorial(self.letters.len()) / repeats
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        let word = self.letters.clone();
        Some(Box::new(Rearranging { word }))
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn contains(&self, word: &Vec<usize>) -> bool {
        let mut sorted = word.clone();
        budget::sort_by(&mut sorted, usize::cmp);
        sorted == self.letters
    }

    fn words_are_items(&self) -> bool {
        true
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if rank.is_negative() {
            return None;
        }
        let mut count = self.count();
        let mut rank = rank.clone();
        if rank >= count {
            return None;
        }
        let mut unused = self.letters.clone();
        let mut word = Vec::with_capacity(unused.len());
        for left in polled(1..=unused.len()).rev() {
            let left = Integer::from(left);
            let letter = unused[(&rank * &left).div_floor(&count).to_usize()?];
            let run = run_of(&unused, letter);
            rank -= &(&count * &run.start.into() / &left);
            count = count * Integer::from(run.len()) / left;
            word.push(unused.remove(run.start));
        }
        Some(Box::new(Rearranging { word }))
    }

    fn rank(&self, word: &Vec<usize>) -> Option<Integer> {
        if !self.contains(word) {
            return None;
        }
        let mut count = self.count();
        let mut rank = Integer::ZERO;
        let mut unused = self.letters.clone();
        for &letter in polled(word) {
            let left = Integer::from(unused.len());
            let run = run_of(&unused, letter);
            rank += &(&count * &run.start.into() / &left);
            count = count * Integer::from(run.len()) / left;
            unused.remove(run.start);
        }
        Some(rank)
    }
}

/// Steps to the next larger order of the same letters.
pub(crate) struct Rearranging {
    pub word: Vec<usize>,
}

impl Cursor for Rearranging {
    fn word(&self) -> &[usize] {
        &self.word
    }

    fn advance(&mut self) -> Option<usize> {
        let word = &mut self.word;
        let ascent = word.windows(2).rposition(|pair| pair[0] < pair[1])?;
        let larger = word.iter().rposition(|&entry| entry > word[ascent])?;
        word.swap(ascent, larger);
        word[ascent + 1..].reverse();
        Some(ascent)
    }
}
