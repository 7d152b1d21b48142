//! Counting the bytes that the process holds.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

use mimalloc::MiMalloc;

/// A thread reports to the shared counter only in steps of this size, which keeps atomics off the hot path.
const BATCH: isize = 1 << 16;
/// Blocks from this size on go to the system, which grows them without a copy and takes them back at once.
const LARGE: usize = 1 << 22;

static IN_USE: AtomicIsize = AtomicIsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(1 << 40);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// Sets the most bytes that the process may hold. Without [`Meter`], only single large requests are checked.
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

// SAFETY: `GlobalAlloc` cannot be implemented without `unsafe`. Every call is passed on unchanged to one of two
// sound allocators. The choice depends only on the block's size, so a block returns to the one that made it.
// `record` neither allocates nor unwinds.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Meter {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(layout.size() as isize);
        unsafe { if layout.size() < LARGE { MiMalloc.alloc(layout) } else { System.alloc(layout) } }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(-(layout.size() as isize));
        unsafe { if layout.size() < LARGE { MiMalloc.dealloc(block, layout) } else { System.dealloc(block, layout) } }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            if (layout.size() < LARGE) != (size < LARGE) {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, layout.size().min(size));
                    self.dealloc(block, layout);
                }
                return moved;
            }
            record(size as isize - layout.size() as isize);
            if size < LARGE { MiMalloc.realloc(block, layout, size) } else { System.realloc(block, layout, size) }
        }
    }
}
