//! Several sequences side by side.
//!
//! A sequence shows its items to a visitor and cannot pause. So one of them leads, and each of the
//! others is read a run at a time, from the rank that has been reached. The leader is the first
//! that cannot seek. Any further such one is walked again for each run, and its runs double, so
//! that its time stays linear.

use std::sync::Arc;

use super::{Flow, Sequence, Source, Visit};
use crate::algebra::Integer;
use crate::value::{Fault, List, Outcome, Span, Value, depth_around, read};

/// The longest run that is read from a sequence that seeks.
const LONGEST_RUN: usize = 1 << 12;

struct Zip {
    sequences: Vec<Arc<Sequence>>,
    span: Span,
}

impl Sequence {
    pub fn zipped(sequences: Vec<Arc<Sequence>>, span: Span) -> Outcome<Sequence> {
        let counts: Vec<_> = sequences
            .iter()
            .filter_map(|sequence| sequence.known_count())
            .collect();
        if let Some(other) = counts.iter().find(|count| **count != counts[0]) {
            return Err(unequal(&format!(
                "one has {} items and another {}",
                read::short(&counts[0]),
                read::short(other)
            )));
        }
        let held: Vec<_> = sequences.iter().cloned().map(Value::Sequence).collect();
        Ok(Sequence::new(Zip { sequences, span }, depth_around(&held)?))
    }
}

fn unequal(how: &str) -> Fault {
    Fault::new(format!("zip needs equal lengths, but {how}")).hint("take(seq, n) cuts one short")
}

struct Follower<'a> {
    sequence: &'a Sequence,
    seeks: bool,
    /// The rank after the run.
    next: Integer,
    run: std::vec::IntoIter<Value>,
    run_len: usize,
    /// What came after the run, if that was no item. A fault counts only once it is reached.
    end: Option<Outcome<()>>,
}

impl Follower<'_> {
    fn next(&mut self) -> Outcome<Option<Value>> {
        if self.run.len() == 0 && self.end.is_none() {
            self.read_run();
        }
        match self.run.next() {
            Some(item) => Ok(Some(item)),
            None => self.end.take().transpose().map(|_| None),
        }
    }

    fn read_run(&mut self) {
        let mut run = Vec::new();
        let walked = self.sequence.walk(&self.next, &mut |item| {
            run.push(item);
            Ok(if run.len() == self.run_len {
                Flow::Stop
            } else {
                Flow::Continue
            })
        });
        self.end = (run.len() < self.run_len).then_some(walked);
        self.next += &run.len().into();
        self.run = run.into_iter();
        if !self.seeks || self.run_len < LONGEST_RUN {
            self.run_len *= 2;
        }
    }
}

impl Source for Zip {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let follower = |sequence| Follower {
            sequence,
            seeks: sequence.seeks(),
            next: from.clone(),
            run: Vec::new().into_iter(),
            run_len: 1,
            end: None,
        };
        let mut followers: Vec<_> = self
            .sequences
            .iter()
            .map(|sequence| follower(&**sequence))
            .collect();
        let lead = followers
            .iter()
            .position(|follower| !follower.seeks)
            .unwrap_or(0);
        let leader = followers.remove(lead).sequence;
        let mut done = from.clone();
        let ends_early = |done: &Integer| {
            unequal(&format!("one ends after {} items", read::short(done))).at(self.span)
        };
        let mut flow = Flow::Continue;
        leader.walk(from, &mut |leading| {
            let mut row = Vec::with_capacity(followers.len() + 1);
            for follower in &mut followers {
                row.push(follower.next()?.ok_or_else(|| ends_early(&done))?);
            }
            row.insert(lead, leading);
            done += &Integer::ONE;
            flow = visit(List::new(row)?.into())?;
            Ok(flow)
        })?;
        for follower in &mut followers {
            if flow == Flow::Continue && follower.next()?.is_some() {
                return Err(ends_early(&done));
            }
        }
        Ok(())
    }

    fn known_count(&self) -> Option<Integer> {
        let counts: Option<Vec<_>> = self
            .sequences
            .iter()
            .map(|sequence| sequence.known_count())
            .collect();
        counts?.pop()
    }

    fn seeks(&self) -> bool {
        self.sequences.iter().all(|sequence| sequence.seeks())
    }
}
