//! Parking functions, in rising lexicographic order.
//!
//! Each car takes the first free spot from the one that it prefers. If a prefix leaves the spots
//! `u_0 < u_1 < ...` free, it is completed by the words whose `i`-th least letter is at most `u_i`.
//! By inclusion and exclusion these number a sum over the ways to cut the places into runs: a
//! multinomial coefficient, times `-(-u_j)^d` for each run of length `d` that starts at place `j`.
//! With the free spots 1 and 3, that is `2*1*3 - 1^2 = 5`.
//!
//! The next car strikes out one `u_i`. Sums from both ends give the counts for every `i` at once.

use crate::algebra::Integer;
use crate::budget::{self, polled};
use crate::combinat::Family;
use crate::combinat::family::prefix::{Counter, Language, Prefix, Rising};
use crate::combinat::family::tree::words_are_items;

/// The lists of `n` entries from 1 whose `i`-th least is at most `i`, rising.
pub fn parking_functions(n: usize) -> impl Family<Item = Vec<usize>> {
    Rising {
        language: ParkingFunctions { n },
    }
}

struct ParkingFunctions {
    n: usize,
}

struct Street {
    preferred: Vec<usize>,
    /// The spot of each car.
    taken: Vec<usize>,
    /// Falling, so that the early spots are cheap to take.
    free: Vec<usize>,
}

impl Prefix for Street {
    fn word(&self) -> &[usize] {
        &self.preferred
    }

    fn is_complete(&self) -> bool {
        self.free.is_empty()
    }

    fn push_from(&mut self, least: usize) -> Option<usize> {
        let letter = least.max(1);
        let spot = self.free.iter().rposition(|&spot| spot >= letter)?;
        self.taken.push(self.free.remove(spot));
        self.preferred.push(letter);
        Some(letter)
    }

    fn pop(&mut self) -> usize {
        let spot = self.taken.pop().expect("a car has parked");
        let place = self.free.partition_point(|&other| other > spot);
        self.free.insert(place, spot);
        self.preferred.pop().expect("a car has parked")
    }
}

/// For `d = 1..=places`, the weight of a first run of length `d` under this bound, with the ways to
/// choose its cars.
fn first_runs(bound: usize, places: usize) -> impl Iterator<Item = Integer> {
    let mut weight = Integer::from(-1);
    polled(1..=places).map(move |length| {
        let factor = -Integer::from(bound * (places + 1 - length));
        weight = &weight * &factor / Integer::from(length);
        weight.clone()
    })
}

/// The sum for the places from `start` on, given the sums from each later place.
fn sum_from(start: usize, bound: usize, later: &[Integer]) -> Integer {
    let later = &later[start + 1..];
    let mut sum = Integer::ZERO;
    for (weight, rest) in first_runs(bound, later.len()).zip(later) {
        sum.add_product(&weight, rest);
    }
    sum
}

/// For each of the rising spots, the number of completions once it is taken.
fn completions_without_each(spots: &[usize]) -> Vec<Integer> {
    let places = spots.len() - 1;
    // With the first spot taken, place `j` has the bound `spots[j + 1]`.
    let mut from = vec![Integer::ONE; places + 1];
    for start in (0..places).rev() {
        from[start] = sum_from(start, spots[start + 1], &from);
    }
    // The sums for the places before each, with the ways to choose their cars among all.
    let mut before = vec![Integer::ZERO; places + 1];
    before[0] = Integer::ONE;
    let mut counts = vec![from[0].clone()];
    for start in 0..places {
        // Taking the next spot instead changes only the bound at this place.
        let change = sum_from(start, spots[start], &from) - &from[start];
        counts.push(&counts[start] + &(&before[start] * &change));
        let (done, later) = before.split_at_mut(start + 1);
        for (sum, weight) in later
            .iter_mut()
            .zip(first_runs(spots[start], places - start))
        {
            sum.add_product(&done[start], &weight);
        }
    }
    counts
}

impl Language for ParkingFunctions {
    type Prefix<'a> = Street;
    words_are_items!();

    fn empty(&self) -> Option<Street> {
        budget::reserve::<[usize; 3]>(self.n);
        Some(Street {
            preferred: Vec::new(),
            taken: Vec::new(),
            free: (1..=self.n).rev().collect(),
        })
    }

    fn total(&self) -> Integer {
        Integer::from(self.n + 1).pow(&self.n.saturating_sub(1).into())
    }

    fn counter<'a>(&'a self, parent: &Street) -> Counter<'a, Street> {
        let spots: Vec<usize> = parent.free.iter().rev().copied().collect();
        let counts = completions_without_each(&spots);
        Box::new(move |street| {
            let taken = street.taken[street.taken.len() - 1];
            counts[spots.partition_point(|&spot| spot < taken)].clone()
        })
    }

    /// Pollak's argument: on a circle of `n + 1` spots all cars park, and just one rotation of
    /// their preferences leaves the last spot free.
    fn sample(&self, below: &mut dyn FnMut(usize) -> usize) -> Option<Vec<usize>> {
        let spots = self.n + 1;
        let mut wanted = budget::filled(0isize, spots);
        let preferred: Vec<usize> = polled(0..self.n).map(|_| below(spots)).collect();
        for &spot in &preferred {
            wanted[spot] += 1;
        }
        // The free spot is where the cars so far first fall furthest short of the spots.
        let mut surplus = 0;
        let free = (0..spots).min_by_key(|&spot| {
            surplus += wanted[spot] - 1;
            surplus
        })?;
        let rotated = preferred.iter().map(|spot| (spot + spots - free) % spots);
        Some(rotated.collect())
    }
}
