//! Work that can be called off while all other work goes on.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering::AcqRel, Ordering::Acquire, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::{AN_ERRAND_CALLED_OFF, SIGNALS, guard, poll};

/// Any number of threads may work on one. Their kernels use no further threads.
#[derive(Default)]
pub(crate) struct Errand {
    called_off: AtomicBool,
}

thread_local! {
    /// Those that this thread is working on, the outermost first.
    static ERRANDS: RefCell<Vec<Arc<Errand>>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn is_on_one() -> bool {
    ERRANDS.with_borrow(|errands| !errands.is_empty())
}

pub(super) fn is_called_off() -> bool {
    ERRANDS.with_borrow(|errands| errands.iter().any(|errand| errand.called_off.load(Acquire)))
}

impl Errand {
    /// Does work that stops at its next poll once the errand is called off.
    pub fn run<T>(self: &Arc<Self>, work: impl FnOnce() -> T) -> T {
        struct Leave;
        impl Drop for Leave {
            fn drop(&mut self) {
                ERRANDS.with_borrow_mut(Vec::pop);
            }
        }
        ERRANDS.with_borrow_mut(|errands| errands.push(self.clone()));
        let _leave = Leave;
        work()
    }

    pub fn call_off(&self) {
        if !self.called_off.swap(true, AcqRel) {
            SIGNALS.fetch_add(AN_ERRAND_CALLED_OFF, Relaxed);
        }
    }
}

impl Drop for Errand {
    fn drop(&mut self) {
        if *self.called_off.get_mut() {
            SIGNALS.fetch_sub(AN_ERRAND_CALLED_OFF, Relaxed);
        }
    }
}

/// Runs work whose result is only nice to have, and drops it if it takes too long or meets a limit.
pub(crate) fn attempt<T>(patience: Duration, work: impl FnOnce() -> T) -> Option<T> {
    let errand = Arc::new(Errand::default());
    let (finished, waiting) = mpsc::channel::<()>();
    let timed = errand.clone();
    let keep_time = move || {
        if waiting.recv_timeout(patience) == Err(mpsc::RecvTimeoutError::Timeout) {
            timed.call_off();
        }
    };
    let result = std::thread::scope(|scope| {
        // Without a thread to keep the time, the work is not begun.
        std::thread::Builder::new()
            .spawn_scoped(scope, keep_time)
            .ok()?;
        let _finished = finished;
        guard(|| errand.run(work)).ok()
    });
    poll();
    result
}
