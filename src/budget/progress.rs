//! How far the running loops have come, for whoever watches.
//!
//! The watcher winds a clock, and a loop reports only when it sees that the clock has moved. With
//! no watcher it never moves, so a loop pays one load an item.

use std::cell::Cell;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::{attempt, lock};

/// A loop is counted once it has run for this long, and only if that takes a small part of it.
const COUNT_AFTER: Duration = Duration::from_millis(500);
const PATIENCE: Duration = Duration::from_millis(50);

/// In milliseconds.
static CLOCK: AtomicU64 = AtomicU64::new(0);
static LOOPS: Mutex<Vec<Report>> = Mutex::new(Vec::new());

thread_local! {
    static IS_WATCHED: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub done: u64,
    pub total: u128,
    pub elapsed: Duration,
}

struct Report {
    /// No two loops have the same.
    number: u64,
    began: u64,
    done: u64,
    total: u128,
}

/// Has the loops of this thread report.
pub(crate) fn watch_this_thread() {
    IS_WATCHED.set(true);
}

pub(crate) fn set_clock(now: Duration) {
    CLOCK.store(now.as_millis() as u64, Relaxed);
}

fn since(began: u64) -> Duration {
    Duration::from_millis(CLOCK.load(Relaxed).saturating_sub(began))
}

/// The innermost loop of known size that has run for at least this long.
pub(crate) fn innermost(least: Duration) -> Option<Progress> {
    let loops = lock(&LOOPS);
    let old_enough = loops.iter().filter(|report| since(report.began) >= least);
    let report = old_enough.max_by_key(|report| report.began)?;
    Some(Progress {
        done: report.done,
        total: report.total,
        elapsed: since(report.began),
    })
}

/// One loop's part in this.
pub(crate) struct Tracker {
    began: u64,
    seen: u64,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    Young,
    Reporting { number: u64 },
    Silent,
}

impl Tracker {
    #[inline]
    pub fn new() -> Tracker {
        let now = CLOCK.load(Relaxed);
        Tracker {
            began: now,
            seen: now,
            state: State::Young,
        }
    }

    /// This many items are done. `total` is asked at most once.
    #[inline(always)]
    pub fn reached(&mut self, done: u64, total: &dyn Fn() -> Option<u128>) {
        if CLOCK.load(Relaxed) != self.seen {
            self.report(done, total);
        }
    }

    #[cold]
    fn report(&mut self, done: u64, total: &dyn Fn() -> Option<u128>) {
        static NUMBERS: AtomicU64 = AtomicU64::new(0);
        self.seen = CLOCK.load(Relaxed);
        match self.state {
            State::Young if IS_WATCHED.get() && since(self.began) >= COUNT_AFTER => {
                self.state = State::Silent;
                if let Some(total) = attempt(PATIENCE, total).flatten() {
                    let number = NUMBERS.fetch_add(1, Relaxed);
                    lock(&LOOPS).push(Report {
                        number,
                        began: self.began,
                        done,
                        total,
                    });
                    self.state = State::Reporting { number };
                }
            }
            State::Reporting { number } => {
                if let Some(report) = lock(&LOOPS)
                    .iter_mut()
                    .find(|report| report.number == number)
                {
                    report.done = done;
                }
            }
            State::Young | State::Silent => {}
        }
    }
}

#[cold]
fn withdraw(number: u64) {
    lock(&LOOPS).retain(|report| report.number != number);
}

impl Drop for Tracker {
    #[inline]
    fn drop(&mut self) {
        if let State::Reporting { number } = self.state {
            withdraw(number);
        }
    }
}
