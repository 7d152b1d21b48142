//! Ruskey and Savage's two open questions: strict codes for tails, and weak codes for a fixed
//! number of blocks.

use super::Rule;
use super::hamilton::Graph;
use crate::algebra::Integer;
use crate::budget::Set;
use crate::combinat::{Cursor, Family, StringSet};
use crate::{Error, Result};

/// The most strings that a search takes on.
const MOST_STRINGS: usize = 1_000_000;

/// A checked listing of `T(n, k)` in which one position changes by 1.
///
/// The error is [`Error::Impossible`] only with a proof, and otherwise [`Error::Undecided`].
pub fn strict(n: usize, k: usize) -> Result<impl Family<Item = Vec<usize>>> {
    let set = StringSet::Tails { n, k };
    // The largest string has one neighbour, so it is an end, and both ends lie in a class that is
    // the larger.
    let difference = set.parity();
    let sum_of_largest = n * k + n * n.saturating_sub(1) / 2;
    if difference == -Integer::sign_power(sum_of_largest) {
        let proof = format!(
            "T({n},{k}) has no strict code: d({n},{k}) = {difference}, so both ends must have {} sums, \
             but the largest string must be an end and does not",
            if difference.is_one() { "even" } else { "odd" }
        );
        return Err(Error::Impossible {
            reason: "parity",
            proof,
        });
    }
    search(set, Rule::Strict)
}

/// A checked weak Gray code for the growth strings with this many blocks. The errors are as for
/// [`strict`].
pub fn weak_blocks(n: usize, blocks: usize) -> Result<impl Family<Item = Vec<usize>>> {
    let set = StringSet::Blocks { n, blocks };
    // With an odd largest entry, a step to or from 0 changes the parity of the sum just as the
    // other steps do.
    if blocks.is_multiple_of(2) && set.parity().abs() > Integer::ONE {
        let proof = format!(
            "there is no weak code for n = {n} and {blocks} blocks: each step changes the parity of the \
             sum, but even and odd sums differ in number by {}",
            set.parity().abs()
        );
        return Err(Error::Impossible {
            reason: "parity",
            proof,
        });
    }
    search(set, Rule::Weak { k: 0 })
}

fn search(set: StringSet, rule: Rule) -> Result<Found> {
    let family = set.family();
    // Walking that far is cheaper than counting a huge set.
    if let Some(mut cursor) = family.start()
        && (0..MOST_STRINGS).all(|_| cursor.advance().is_some())
    {
        return Err(Error::Undecided(format!(
            "no obstacle is known, and a search takes at most {MOST_STRINGS} strings"
        )));
    }
    let graph = Graph::new(family.iter().collect(), rule);
    let strings: Vec<_> = graph
        .hamilton_path()?
        .into_iter()
        .map(|vertex| graph.strings[vertex].clone())
        .collect();
    let each_once = strings.len() == graph.strings.len()
        && strings.iter().collect::<Set<_>>().len() == strings.len();
    assert!(
        each_once
            && strings
                .windows(2)
                .all(|pair| rule.allows(&pair[0], &pair[1])),
        "the search made a wrong path"
    );
    Ok(Found { set, strings })
}

struct Found {
    set: StringSet,
    strings: Vec<Vec<usize>>,
}

impl Family for Found {
    type Item = Vec<usize>;

    fn count(&self) -> Integer {
        self.strings.len().into()
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        self.seek(&Integer::ZERO)
    }

    fn decode(&self, word: &[usize]) -> Vec<usize> {
        word.to_vec()
    }

    fn contains(&self, string: &Vec<usize>) -> bool {
        self.set.check(string).is_ok()
    }

    fn seeks_by_rank(&self) -> bool {
        true
    }

    fn seek(&self, rank: &Integer) -> Option<Box<dyn Cursor + '_>> {
        let rest = self
            .strings
            .get(rank.to_usize()?..)
            .filter(|rest| !rest.is_empty())?;
        Some(Box::new(Rest { strings: rest }))
    }
}

struct Rest<'a> {
    strings: &'a [Vec<usize>],
}

impl Cursor for Rest<'_> {
    fn word(&self) -> &[usize] {
        &self.strings[0]
    }

    fn advance(&mut self) -> Option<usize> {
        if self.strings.len() == 1 {
            return None;
        }
        self.strings = &self.strings[1..];
        Some(0)
    }
}
