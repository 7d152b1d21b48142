//! Lists that are chosen from any values, by a family that chooses their positions.

use super::{Flow, Sequence, Source, Visit};
use crate::algebra::Integer;
use crate::budget::{poll, polled};
use crate::combinat::{self, Family};
use crate::value::{Keys, List, Outcome, Value, allowed_depth, depth_around, equals, read};

struct Choices {
    alphabet: Vec<Value>,
    /// Its letters are positions in the alphabet, from 1.
    positions: Box<dyn Family<Item = Vec<usize>> + Send + Sync>,
    /// Whether the positions in an item rise.
    rising: bool,
}

impl Sequence {
    fn chosen(
        alphabet: Vec<Value>,
        positions: impl Family<Item = Vec<usize>> + Send + Sync + 'static,
        rising: bool,
    ) -> Outcome<Sequence> {
        let depth = allowed_depth(depth_around(&alphabet)? + 1)?;
        let positions = Box::new(positions);
        Ok(Sequence::new(
            Choices {
                alphabet,
                positions,
                rising,
            },
            depth,
        ))
    }

    /// By size, and then lexicographically by position.
    pub fn subsets(items: Vec<Value>, size: Option<usize>) -> Outcome<Sequence> {
        let positions = combinat::subsets(items.len(), size);
        Sequence::chosen(items, positions, true)
    }

    pub fn words(letters: Vec<Value>, length: usize) -> Outcome<Sequence> {
        let positions = combinat::words(letters.len(), length);
        Sequence::chosen(letters, positions, false)
    }

    /// The different orders of the items, where one that appears earlier counts as less.
    pub fn arrangements(items: Vec<Value>) -> Outcome<Sequence> {
        let mut different = Keys::default();
        let mut letters = Vec::new();
        for item in polled(items) {
            let known = different.position(&item)?;
            letters.push(known.unwrap_or(different.as_slice().len()) + 1);
            different.insert(item)?;
        }
        Sequence::chosen(different.into_vec(), combinat::arrangements(letters), false)
    }
}

impl Choices {
    /// The first positions that spell the item, if any do.
    fn spelling(&self, item: &Value) -> Outcome<Option<Vec<usize>>> {
        let Some(entries) = read::if_it_is(item.with_digits().to_sequence())? else {
            return Ok(None);
        };
        let mut positions = Vec::new();
        let is_foreign = entries.any(|entry| {
            let passed = positions
                .last()
                .copied()
                .filter(|_| self.rising)
                .unwrap_or(0);
            for (at, letter) in polled(&self.alphabet).enumerate().skip(passed) {
                if equals(letter, &entry)? {
                    positions.push(at + 1);
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        Ok((!is_foreign).then_some(positions))
    }
}

impl Source for Choices {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let Some(mut cursor) = self.positions.seek(from) else {
            return Ok(());
        };
        loop {
            let letters = cursor.word().iter().map(|at| self.alphabet[at - 1].clone());
            let item = List::of(letters.collect()).into();
            if visit(item)? == Flow::Stop || cursor.advance().is_none() {
                return Ok(());
            }
            poll();
        }
    }

    fn known_count(&self) -> Option<Integer> {
        Some(self.positions.count())
    }

    fn seeks(&self) -> bool {
        true
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        Ok(self
            .spelling(item)?
            .and_then(|word| self.positions.rank(&word)))
    }

    fn is_family(&self) -> bool {
        true
    }
}
