//! Counting the bytes that the process holds.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

/// A thread reports to the shared counter only in steps of this size, which keeps atomics off the
/// hot path.
const BATCH: isize = 1 << 16;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(1 << 40);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// Sets the most bytes that the process may hold. Without [`Meter`], only single large requests are
/// checked.
pub fn set_memory_limit(bytes: usize) {
    LIMIT.store(bytes.min(isize::MAX as usize), Relaxed);
}

/// The bytes held now, as counted by [`Meter`].
pub fn memory_in_use() -> usize {
    IN_USE.load(Relaxed).max(0) as usize
}

pub(super) fn limit() -> usize {
    LIMIT.load(Relaxed)
}

/// What a block really takes, with a typical allocator's header and rounding. Most blocks here are
/// tiny.
#[inline]
fn footprint(size: usize) -> isize {
    (size.wrapping_add(23) & !15).max(32) as isize
}

#[inline]
fn record(change: isize) {
    let pending = UNREPORTED.get().wrapping_add(change);
    if pending.unsigned_abs() < BATCH as usize {
        return UNREPORTED.set(pending);
    }
    UNREPORTED.set(0);
    IN_USE.fetch_add(pending, Relaxed);
    if memory_in_use() > limit() {
        super::SIGNALS.fetch_or(super::MEMORY_PASSED, Relaxed);
    }
}

/// The global allocator that makes the memory limit exact. Install it with `#[global_allocator]`.
pub struct Meter;

// SAFETY: `GlobalAlloc` cannot be implemented without `unsafe`. Every call is passed on unchanged
// to the system's allocator, and `record` neither allocates nor unwinds.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Meter {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(footprint(layout.size()));
        unsafe { System.alloc(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(footprint(layout.size()).wrapping_neg());
        unsafe { System.dealloc(block, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(footprint(size).wrapping_sub(footprint(layout.size())));
        unsafe { System.realloc(block, layout, size) }
    }
}
