//! The Cartesian product of sequences, none of which is listed in advance if it knows its length.

use std::sync::Arc;

use num_integer::Integer as _;

use super::{Flow, Sequence, Source, Visit};
use crate::algebra::Integer;
use crate::value::{List, MAX_NESTING, Outcome, Value, allowed_depth, depth_around, fail, read};

struct Factor {
    items: Arc<Sequence>,
    count: Integer,
}

struct Cartesian {
    factors: Vec<Factor>,
}

impl Sequence {
    /// The lists with an item of each sequence, the last place fastest.
    pub fn cartesian(sequences: Vec<Arc<Sequence>>) -> Outcome<Sequence> {
        // The walk of each factor runs inside that of the one before.
        if sequences.len() > MAX_NESTING {
            fail!("a Cartesian product may have at most {MAX_NESTING} factors");
        }
        let held: Vec<_> = sequences.iter().cloned().map(Value::Sequence).collect();
        let depth = allowed_depth(depth_around(&held)? + 1)?;
        let mut factors = Vec::new();
        for mut items in sequences {
            // The user's code runs once for each item, and not once for each row that holds it.
            if items.known_count().is_none() {
                items = Value::from(List::new(items.to_vec()?)?).to_sequence()?;
            }
            let count = items.count()?;
            factors.push(Factor { items, count });
        }
        Ok(Sequence::new(Cartesian { factors }, depth))
    }
}

impl Cartesian {
    /// Visits the rows that start with `row`. Each factor begins at its start once, and then at 0.
    fn extend(&self, row: &mut Vec<Value>, starts: &mut [Integer], visit: Visit) -> Outcome<Flow> {
        let Some(factor) = self.factors.get(row.len()) else {
            return visit(List::new(row.clone())?.into());
        };
        let from = std::mem::replace(&mut starts[row.len()], Integer::ZERO);
        let mut flow = Flow::Continue;
        factor.items.walk(&from, &mut |item| {
            row.push(item);
            flow = self.extend(row, starts, visit)?;
            row.pop();
            Ok(flow)
        })?;
        Ok(flow)
    }

    /// An entry for each factor, if the value has just so many.
    fn entries(&self, item: &Value) -> Outcome<Option<Vec<Value>>> {
        let Some(entries) = read::if_it_is(item.with_digits().to_sequence())? else {
            return Ok(None);
        };
        let entries = entries.first_items(self.factors.len() + 1)?;
        Ok((entries.len() == self.factors.len()).then_some(entries))
    }
}

impl Source for Cartesian {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let mut starts = vec![Integer::ZERO; self.factors.len()];
        let mut rest = from.clone();
        for (start, factor) in starts.iter_mut().zip(&self.factors).rev() {
            if factor.count.is_zero() {
                return Ok(());
            }
            (rest, *start) = rest.div_rem(&factor.count);
        }
        if rest.is_zero() {
            self.extend(&mut Vec::new(), &mut starts, visit)?;
        }
        Ok(())
    }

    fn known_count(&self) -> Option<Integer> {
        Some(
            self.factors
                .iter()
                .map(|factor| factor.count.clone())
                .product(),
        )
    }

    fn seeks(&self) -> bool {
        self.factors.iter().all(|factor| factor.items.seeks())
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        let Some(entries) = self.entries(item)? else {
            return Ok(None);
        };
        let mut rank = Integer::ZERO;
        for (entry, factor) in entries.iter().zip(&self.factors) {
            let Some(digit) = factor.items.rank(entry)? else {
                return Ok(None);
            };
            rank = rank * &factor.count + digit;
        }
        Ok(Some(rank))
    }

    fn contains(&self, item: &Value) -> Outcome<bool> {
        let Some(entries) = self.entries(item)? else {
            return Ok(false);
        };
        for (entry, factor) in entries.iter().zip(&self.factors) {
            if !factor.items.contains(entry)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn never_repeats(&self) -> bool {
        self.factors
            .iter()
            .all(|factor| factor.items.never_repeats())
    }

    fn is_family(&self) -> bool {
        true
    }
}
