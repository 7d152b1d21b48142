//! Handing out the batches, and taking their items in order.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Instant;

use rayon::ThreadPool;

use super::stream::Stream;
use super::supply::{Batch, Report, Supply};
use crate::algebra::Integer;
use crate::budget::progress::Tracker;
use crate::budget::{Errand, polled, threads};
use crate::lang::machine::Snapshot;
use crate::value::{Division, Flow, Outcome, Visit};

/// With this many batches a thread under way, a slow one seldom leaves the other threads idle.
const BATCHES_A_THREAD: usize = 8;

struct Crew<'a> {
    division: &'a Division<'a>,
    snapshot: &'a Snapshot,
    pool: &'a ThreadPool,
    errand: Arc<Errand>,
}

/// Ends the work that is no longer wanted, however the walker leaves.
struct CallOff<'a> {
    errand: &'a Errand,
}

impl Drop for CallOff<'_> {
    fn drop(&mut self) {
        self.errand.call_off();
    }
}

/// Visits all the items. `None` means that the system grants too few threads, and nothing was done.
pub(super) fn share_out(
    division: &Division,
    snapshot: &Snapshot,
    pool: &ThreadPool,
    visit: Visit,
) -> Option<Outcome<()>> {
    let crew = Crew {
        division,
        snapshot,
        pool,
        errand: Arc::default(),
    };
    let inputs = &*division.inputs;
    if inputs.seeks() {
        return Some(crew.run(
            Supply::Ranks {
                inputs,
                next: Integer::ZERO,
            },
            visit,
        ));
    }
    let feed = Stream::new();
    let walk_inputs = || feed.fill(|visit| crew.as_worker(|| inputs.walk(&Integer::ZERO, visit)));
    std::thread::scope(|scope| {
        threads::extra().spawn_scoped(scope, walk_inputs).ok()?;
        let supply = Supply::Fed {
            feed: &feed,
            waiting: VecDeque::new(),
            end: None,
        };
        Some(crew.run(supply, visit))
    })
}

impl Crew<'_> {
    fn as_worker<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        let machine = self.snapshot.clone().into_worker();
        self.errand.run(|| machine.run(work))
    }

    fn run(&self, supply: Supply, visit: Visit) -> Outcome<()> {
        // The batches start in order, so the one that the walker waits for is never left without a
        // thread.
        self.pool.in_place_scope_fifo(|scope| {
            let _call_off = CallOff {
                errand: &self.errand,
            };
            let start = |batch| {
                let stream = Arc::new(Stream::new());
                let filled = stream.clone();
                scope.spawn_fifo(move |_| {
                    filled.fill(|visit| self.as_worker(|| self.work(batch, visit)))
                });
                stream
            };
            // The threads may be waiting for the walker, so its own kernels must do without them.
            self.errand.run(|| self.gather(supply, start, visit))
        })
    }

    fn work(&self, mut batch: Batch, visit: Visit) -> Outcome<Report> {
        let began = Instant::now();
        let mut report = Report::default();
        let mut walk = |visit: Visit| {
            report.is_last = batch.walk(&mut |input| {
                if report.inputs == 0 {
                    report.setup = began.elapsed();
                }
                report.inputs += 1;
                visit(input)
            })?;
            Ok(())
        };
        (self.division.stage)(&mut walk, visit)?;
        report.work = began.elapsed().saturating_sub(report.setup);
        Ok(report)
    }

    fn gather<'s>(
        &self,
        mut supply: Supply<'s>,
        start: impl Fn(Batch<'s>) -> Arc<Stream<Report>>,
        visit: Visit,
    ) -> Outcome<()> {
        let most = BATCHES_A_THREAD * self.pool.current_num_threads();
        let mut under_way = VecDeque::new();
        let mut len = 1;
        let mut done = 0;
        let mut tracker = Tracker::new();
        loop {
            tracker.reached(done, &|| self.division.inputs.size_for_progress());
            while under_way.len() < most
                && let Some(batch) = supply.next_batch(len, under_way.is_empty())
            {
                under_way.push_back(start(batch));
            }
            let Some(earliest) = under_way.front() else {
                match supply.take_end() {
                    Some(end) => return end,
                    None => continue,
                }
            };
            let content = earliest.take(true);
            for item in polled(content.items) {
                if visit(item)? == Flow::Stop {
                    return Ok(());
                }
            }
            if let Some(report) = content.end.transpose()? {
                if report.is_last {
                    return Ok(());
                }
                under_way.pop_front();
                done += report.inputs as u64;
                len = report.next_len();
            }
        }
    }
}
