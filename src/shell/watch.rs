//! The threads that watch over running work. They keep the deadline, act on signals, send out
//! buffered output, and show progress.

use std::io;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::bar;
use super::console::write_error;
use super::front::{Front, ProgressShown};
use super::signals::Signals;
use crate::budget::{self, Stop, lock, progress};
use crate::lang::files;
use crate::value::{Outcome, fail};

/// The exit status after Ctrl-C.
pub(super) const INTERRUPTED: u8 = 130;

const TICK: Duration = Duration::from_millis(25);
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const PROGRESS_EVERY: Duration = Duration::from_millis(100);
/// A script that is told to stop is ended after this long, even if it is still freeing memory or is
/// blocked.
const GRACE: Duration = Duration::from_millis(250);

#[derive(Clone)]
pub(super) struct Watch {
    front: Arc<dyn Front>,
    timeout: Option<Duration>,
    signals: Arc<Signals>,
    job: Arc<Mutex<Option<Job>>>,
}

struct Job {
    started: Instant,
    /// How long after the start progress is next due.
    next_progress: Duration,
    stopped: Option<Stopped>,
}

struct Stopped {
    reason: Stop,
    since: Instant,
}

impl Job {
    fn stop(&mut self, reason: Stop) {
        self.stopped.get_or_insert(Stopped {
            reason,
            since: Instant::now(),
        });
        if reason == Stop::Cancelled {
            budget::cancel()
        } else {
            budget::time_out()
        }
    }

    fn progress(&self, interrupter: &str) -> String {
        let seconds = self.started.elapsed().as_secs_f64();
        let megabytes = budget::memory_in_use() >> 20;
        match self.stopped {
            Some(_) => format!("stopping: {seconds:.1} s, {megabytes} MiB"),
            None if let Some(progress) = progress::innermost(PROGRESS_AFTER) => {
                format!("{}, {megabytes} MiB", bar::line(progress))
            }
            None => format!("working: {seconds:.1} s, {megabytes} MiB ({interrupter} stops it)"),
        }
    }
}

fn each_tick(mut act: impl FnMut() + Send + 'static) -> io::Result<()> {
    let forever = move || {
        loop {
            std::thread::sleep(TICK);
            act();
        }
    };
    std::thread::Builder::new()
        .stack_size(1 << 18)
        .spawn(forever)
        .map(drop)
}

impl Watch {
    pub fn new(front: Arc<dyn Front>, timeout: Option<Duration>) -> Watch {
        Watch {
            front,
            timeout,
            signals: Arc::default(),
            job: Arc::default(),
        }
    }

    /// `may_exit` says that a stop ends the process anyway. Where the system grants no thread,
    /// signals keep their usual effect.
    pub fn start(&self, may_exit: bool) -> Outcome<()> {
        let watch = self.clone();
        let shown = self.front.progress_shown();
        progress::watch_this_thread();
        let started = Instant::now();
        let tick = move || {
            if shown == ProgressShown::AsBar {
                progress::set_clock(started.elapsed());
            }
            watch.tick(may_exit, shown != ProgressShown::Not);
        };
        match each_tick(tick) {
            Ok(()) => self.signals.listen(),
            Err(error) if self.timeout.is_some() => {
                fail!("cannot start a thread to keep the time limit: {error}")
            }
            Err(_) => {}
        }
        // A flush can block, so it has a thread to itself. If it fails, the work's own next flush
        // fails too.
        let front = self.front.clone();
        let _ = each_tick(move || drop(front.flush()));
        Ok(())
    }

    /// Does what Ctrl-C does.
    pub fn interrupt(&self) {
        self.signals.interrupt();
    }

    fn tick(&self, may_exit: bool, shows_progress: bool) {
        self.signals.die_if_told_to();
        // The job stays locked, so that no tick outlives it.
        let mut current = lock(&self.job);
        let Some(job) = current.as_mut() else { return };
        let elapsed = job.started.elapsed();
        if self.signals.take_interrupt() {
            job.stop(Stop::Cancelled);
        }
        if self.timeout.is_some_and(|timeout| elapsed >= timeout) {
            job.stop(Stop::Timeout);
        }
        if may_exit
            && let Some(Stopped { reason, since }) = job.stopped
            && since.elapsed() > GRACE
        {
            self.exit(reason);
        }
        if shows_progress && elapsed >= job.next_progress {
            job.next_progress = elapsed + PROGRESS_EVERY;
            self.front
                .show_progress(&job.progress(self.front.interrupter()));
        }
    }

    fn exit(&self, reason: Stop) -> ! {
        let _no_new_drafts = files::abandon_drafts();
        self.front.try_clear_progress();
        write_error(&format!("error: {reason}\n"));
        std::process::exit(if reason == Stop::Cancelled {
            INTERRUPTED.into()
        } else {
            1
        })
    }

    /// Does one piece of work under the time limit.
    pub fn over<T>(&self, work: impl FnOnce() -> T) -> T {
        // A Ctrl-C from before was not meant for this.
        self.signals.take_interrupt();
        *lock(&self.job) = Some(Job {
            started: Instant::now(),
            next_progress: PROGRESS_AFTER,
            stopped: None,
        });
        let result = work();
        self.signals.die_if_told_to();
        *lock(&self.job) = None;
        budget::reset();
        self.front.clear_progress();
        result
    }
}
