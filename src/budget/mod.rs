//! The one budget of the process: cancellation, a deadline, memory and the size of an integer.
//!
//! Every long loop calls [`poll`]. When the budget is spent, `poll` unwinds to the nearest
//! [`guard`], which returns the reason. Unwinding, unlike a `Result`, can leave an arithmetic
//! operator, a sort or a table that is rehashing, and costs the kernels one load. Under a guard it
//! is no panic: no hook runs and nothing is printed. With no guard, it is a panic that names the
//! limit.

mod errand;
mod meter;
pub(crate) mod progress;
pub(crate) mod threads;

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) use errand::{Errand, attempt};
pub use meter::{Meter, memory_in_use, set_memory_limit};

/// The most bits in an integer. One multiplication cannot be interrupted, and at this size it is
/// still brief.
pub const MAX_INTEGER_BITS: u64 = 1 << 23;

/// Why a computation was stopped.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// [`cancel`] was called.
    #[error("interrupted")]
    Cancelled,
    /// [`time_out`] was called.
    #[error("the time limit was reached")]
    Timeout,
    /// The limit of [`set_memory_limit`] was met.
    #[error("this needs more memory than the limit of {} MiB", meter::limit() >> 20)]
    Memory,
    /// An integer would have had more than [`MAX_INTEGER_BITS`].
    #[error("this needs an integer too large for the limit of 2^23 bits, about 2.5 million digits")]
    IntegerSize,
}

const CANCELLED: usize = 1;
const TIMED_OUT: usize = 2;
const MEMORY_PASSED: usize = 4;
/// The higher bits count these.
const AN_ERRAND_CALLED_OFF: usize = 8;
static SIGNALS: AtomicUsize = AtomicUsize::new(0);

/// How many guards are waiting, on all threads.
static GUARDS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Stops the running computation. Any thread may call this.
pub fn cancel() {
    SIGNALS.fetch_or(CANCELLED, Relaxed);
}

/// Stops the running computation because its deadline has passed.
pub fn time_out() {
    SIGNALS.fetch_or(TIMED_OUT, Relaxed);
}

/// Forgets an earlier [`cancel`] or [`time_out`].
pub fn reset() {
    SIGNALS.fetch_and(!(CANCELLED | TIMED_OUT | MEMORY_PASSED), Relaxed);
}

/// Runs `work`, and returns the reason if the budget stops it.
pub fn guard<T>(work: impl FnOnce() -> T) -> Result<T, Stop> {
    GUARDS.fetch_add(1, Relaxed);
    let was_guarded = GUARDED.replace(true);
    let finished = catch_unwind(AssertUnwindSafe(work));
    GUARDED.set(was_guarded);
    GUARDS.fetch_sub(1, Relaxed);
    finished.map_err(|payload| match payload.downcast::<Stop>() {
        Ok(reason) => *reason,
        Err(panic) => resume_unwind(panic),
    })
}

/// Unwinds to the nearest [`guard`] if the budget is spent.
#[inline]
pub fn poll() {
    if SIGNALS.load(Relaxed) != 0 {
        answer_signals();
    }
}

#[cold]
fn answer_signals() {
    let signals = SIGNALS.load(Relaxed);
    if signals & CANCELLED != 0 || errand::is_called_off() {
        stop(Stop::Cancelled);
    }
    if signals & TIMED_OUT != 0 {
        stop(Stop::Timeout);
    }
    reserve::<u8>(0);
    SIGNALS.fetch_and(!MEMORY_PASSED, Relaxed);
}

#[cold]
pub(crate) fn stop(reason: Stop) -> ! {
    // A worker unwinds into the thread that gave it the work.
    let on_worker = rayon::current_thread_index().is_some();
    let awaited = GUARDED.get() || (on_worker && GUARDS.load(Relaxed) > 0);
    if !awaited {
        // The panic only reports. The reason itself still unwinds, to whoever catches it.
        let _ =
            catch_unwind(|| panic!("{reason}; ferrers::budget::guard returns this as an error"));
    }
    resume_unwind(Box::new(reason))
}

/// Whether `count` values of type `T` fit in the memory that is left.
pub(crate) fn has_room<T>(count: usize) -> bool {
    count
        .saturating_mul(size_of::<T>())
        .saturating_add(memory_in_use())
        <= meter::limit()
}

/// Stops unless there is room for `count` values of type `T`.
pub(crate) fn reserve<T>(count: usize) {
    if !has_room::<T>(count) {
        stop(Stop::Memory);
    }
}

/// Whether half of the memory is used, so that nothing should be kept that need not be.
pub(crate) fn memory_is_tight() -> bool {
    memory_in_use() > meter::limit() / 2
}

/// The most bytes that a cache may hold.
pub(crate) fn memory_to_spare() -> usize {
    meter::limit() / 8
}

/// Stops unless an integer with about this many bits is allowed.
pub(crate) fn reserve_bits(bits: f64) {
    if bits > MAX_INTEGER_BITS as f64 {
        stop(Stop::IntegerSize);
    }
}

/// `vec![value; count]` for a count that comes from the user.
pub(crate) fn filled<T: Clone>(value: T, count: usize) -> Vec<T> {
    reserve::<T>(count);
    polled(std::iter::repeat_n(value, count)).collect()
}

/// The same items, with a poll before each.
pub(crate) fn polled<I: IntoIterator>(
    items: I,
) -> std::iter::Inspect<I::IntoIter, impl FnMut(&I::Item)> {
    items.into_iter().inspect(|_| poll())
}

/// An unstable sort that can be stopped.
pub(crate) fn sort_by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    items.sort_unstable_by(|a, b| {
        poll();
        order(a, b)
    });
}

/// A table of many small allocations, which can take a second to free. If its work is cancelled or
/// runs out of time, another thread frees it, so that the user need not wait.
#[derive(Default)]
pub(crate) struct Bulky<T: Default + Send + 'static> {
    pub table: T,
}

impl<T: Default + Send + 'static> Drop for Bulky<T> {
    fn drop(&mut self) {
        let user_waits = SIGNALS.load(Relaxed) & (CANCELLED | TIMED_OUT) != 0;
        if std::thread::panicking() && user_waits && memory_in_use() > 1 << 26 {
            let table = std::mem::take(&mut self.table);
            // If no thread can be started, the closure is dropped here, and the table with it.
            let _ = std::thread::Builder::new().spawn(move || drop(table));
        }
    }
}

/// Locks a mutex even if a stop has unwound through its holder: what it guards is then thrown away
/// or still sound.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A hasher that polls, so that a loop over a [`Map`] can be stopped even while the table grows.
#[derive(Clone, Copy, Default)]
pub(crate) struct PollingHasher;

impl BuildHasher for PollingHasher {
    type Hasher = rustc_hash::FxHasher;

    #[inline]
    fn build_hasher(&self) -> Self::Hasher {
        poll();
        rustc_hash::FxHasher::default()
    }
}

pub(crate) type Map<K, V> = hashbrown::HashMap<K, V, PollingHasher>;
pub(crate) type Set<K> = hashbrown::HashSet<K, PollingHasher>;
