//! `parallel`: a sequence whose items are computed on all cores, and come in order.
//!
//! The sequence is divided into its inputs, which its first `for` walks, and the work on each. Runs
//! of inputs go to the threads as batches. Each batch has a stream for its items, and the walker
//! drains the streams in order. So it sees just what one core would make, and a fault comes after
//! the items before it. Only a few batches are under way, and a full stream waits, so memory is
//! bounded. When the walker leaves, whatever is still running is called off.
//!
//! The work always runs on a worker's machine, even with one thread, so that the same things are
//! errors.

mod crew;
mod stream;
mod supply;

use std::sync::Arc;

use super::machine::Machine;
use crate::algebra::Integer;
use crate::budget::threads;
use crate::value::{Division, Outcome, Sequence, Source, Value, Visit, depth_around, skipping};

struct Parallel {
    work: Arc<Sequence>,
}

pub(super) fn of(work: Arc<Sequence>) -> Outcome<Sequence> {
    let depth = depth_around([&Value::Sequence(work.clone())])?;
    Ok(Sequence::new(Parallel { work }, depth))
}

impl Source for Parallel {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let walker = Machine::current();
        if walker.is_worker() {
            return self.work.walk(from, visit);
        }
        let snapshot = walker.snapshot();
        let worker = snapshot.clone().into_worker();
        skipping(from, visit, |visit| {
            if let Some(pool) = threads::pool()
                && let Some(division) = worker.enter(|| self.work.divide())?
                && let Some(outcome) = crew::share_out(&division, &snapshot, pool, visit)
            {
                return outcome;
            }
            worker.enter(|| self.work.walk_while(|item| walker.enter(|| visit(item))))
        })
    }

    fn divide(&self) -> Outcome<Option<Division<'_>>> {
        self.work.divide()
    }
}
