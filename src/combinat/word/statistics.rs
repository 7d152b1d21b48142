//! Statistics of words. Positions count from 1.

use crate::Result;
use crate::budget::{self, polled};
use crate::combinat::count_inversions;
use crate::error::require;

fn positions(word: &[usize], holds: impl Fn(usize) -> bool) -> Vec<usize> {
    (1..=word.len()).filter(|&at| holds(at)).collect()
}

/// The positions whose letter is larger than the next.
pub fn descents(word: &[usize]) -> Vec<usize> {
    positions(word, |at| at < word.len() && word[at - 1] > word[at])
}

/// The major index: the sum of the descents.
#[inline]
pub fn maj(word: &[usize]) -> usize {
    let mut sum = 0;
    for (at, [left, right]) in word.array_windows().enumerate() {
        sum += std::hint::select_unpredictable(left > right, at + 1, 0);
    }
    sum
}

/// The number of pairs of positions whose letters fall.
pub fn inversions(word: &[usize]) -> usize {
    // Equal letters keep their order, so the sorting permutation has the word's inversions.
    let mut order: Vec<usize> = (1..=word.len()).collect();
    budget::sort_by(&mut order, |&a, &b| (word[a - 1], a).cmp(&(word[b - 1], b)));
    count_inversions(&order)
}

/// The inner positions whose letter is larger than both its neighbours.
pub fn peaks(word: &[usize]) -> Vec<usize> {
    positions(word, |at| {
        (2..word.len()).contains(&at) && word[at - 1] > word[at - 2].max(word[at])
    })
}

/// The positions that are less than their letter.
pub fn excedances(word: &[usize]) -> Vec<usize> {
    positions(word, |at| word[at - 1] > at)
}

/// The positions that equal their letter.
pub fn fixed_points(word: &[usize]) -> Vec<usize> {
    positions(word, |at| word[at - 1] == at)
}

/// The charge of Lascoux and Schützenberger. The word's weight must be a partition.
///
/// Going left from the end, and round again as often as needed, take a 1, then a 2, and so on. Each
/// letter adds the number of rounds so far. Then do the same with the letters that are left.
pub fn charge(word: &[usize]) -> Result<usize> {
    let mut places = places_by_letter(word)?;
    let mut charge = 0;
    while places.first().is_some_and(|ones| !ones.is_empty()) {
        let mut from = word.len();
        let mut rounds = 0;
        for left in polled(&mut places).take_while(|left| !left.is_empty()) {
            let mut before = left.partition_point(|&at| at < from);
            if before == 0 {
                rounds += 1;
                before = left.len();
            }
            from = left.remove(before - 1);
            charge += rounds;
        }
    }
    Ok(charge)
}

/// Where each of 1, 2, ... stands, if none is more frequent than the one before it.
fn places_by_letter(word: &[usize]) -> Result<Vec<Vec<usize>>> {
    let largest = word.iter().copied().max().unwrap_or(0);
    let mut places = budget::filled(Vec::new(), largest);
    for (at, &letter) in word.iter().enumerate() {
        require!(
            letter > 0,
            "letter {} of the word is 0, but for charge the letters start at 1",
            at + 1
        );
        places[letter - 1].push(at);
    }
    for (letter, [these, next]) in (1..).zip(places.array_windows()) {
        require!(
            these.len() >= next.len(),
            "charge needs a weight that is a partition, but {} occurs more often than {letter}",
            letter + 1
        );
    }
    Ok(places)
}
