//! The threads that kernels share. They start at the first large job, and there are only as many
//! as the system grants: with none, the work is done on the thread that asks for it.

use std::sync::{Mutex, OnceLock};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{errand, lock};

/// What to ask the system for.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// `None` is one a core.
    pub threads: Option<usize>,
    /// The most that fit in the address space.
    pub most: usize,
    /// The size of each one's stack.
    pub stack: usize,
}

static REQUEST: Mutex<Request> = Mutex::new(Request {
    threads: None,
    most: usize::MAX,
    stack: 64 << 20,
});

/// Has an effect only before the threads have started.
pub(crate) fn configure(request: Request) {
    *lock(&REQUEST) = request;
}

/// The GNU allocator grows a new thread's heap a page at a time, each by a system call: a tenth of
/// a job of some milliseconds. A large block that is taken and given back, untouched, grows it at
/// once. The first such block is mapped apart, and only teaches it to keep that size in the heap.
pub(crate) fn widen_heap() {
    const BYTES: usize = 4 << 20;
    if cfg!(target_env = "gnu") && super::has_room::<u8>(64 * BYTES) {
        for bytes in [BYTES, BYTES - (BYTES >> 4)] {
            drop(std::hint::black_box(Vec::<u8>::with_capacity(bytes)));
        }
    }
}

fn start() -> Option<ThreadPool> {
    let request = *lock(&REQUEST);
    let from_environment = || {
        std::env::var("RAYON_NUM_THREADS")
            .ok()?
            .parse()
            .ok()
            .filter(|&count| count > 0)
    };
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let wanted = request
        .threads
        .or_else(from_environment)
        .unwrap_or_else(cores);
    let mut threads = wanted.min(request.most);
    while threads > 1 {
        let builder = ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(request.stack)
            .start_handler(|_| widen_heap());
        if let Ok(pool) = builder.build() {
            return Some(pool);
        }
        threads /= 2;
    }
    None
}

/// `None` if the calling thread is to work alone: there are no others, or it is on an errand, which
/// they might be waiting for.
pub(crate) fn pool() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    if errand::is_on_one() {
        return None;
    }
    POOL.get_or_init(start).as_ref()
}

/// One more thread like those of the pool.
pub(crate) fn extra() -> std::thread::Builder {
    std::thread::Builder::new().stack_size(lock(&REQUEST).stack)
}

/// How many threads [`map`] uses.
pub(crate) fn count() -> usize {
    pool().map_or(1, ThreadPool::current_num_threads)
}

/// Does the work for each task, each a job of its own, and returns the results in order.
pub(crate) fn map<T: Sync, R: Send>(tasks: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let Some(pool) = (tasks.len() > 1).then(pool).flatten() else {
        return tasks.iter().map(work).collect();
    };
    let results: Vec<_> = tasks.iter().map(|_| Mutex::new(None)).collect();
    each_index(pool, tasks.len(), &|at| {
        let result = work(&tasks[at]);
        *lock(&results[at]) = Some(result);
    });
    results
        .iter()
        .filter_map(|result| lock(result).take())
        .collect()
}

/// It is not generic, so rayon's machinery is compiled only once.
fn each_index(pool: &ThreadPool, count: usize, work: &(dyn Fn(usize) + Sync)) {
    pool.install(|| (0..count).into_par_iter().with_max_len(1).for_each(work));
}

/// Does work that calls [`map`] many times. If it is large it runs on one of the threads, so that none
/// has to be woken twice for each call.
pub(crate) fn among_them_if<T: Send>(is_large: bool, work: impl FnOnce() -> T + Send) -> T {
    match is_large.then(pool).flatten() {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// As [`map`], but small work does not start the threads.
pub(crate) fn map_if<T: Sync, R: Send>(
    is_large: bool,
    tasks: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    if is_large {
        map(tasks, work)
    } else {
        tasks.iter().map(work).collect()
    }
}

/// As [`map_if`], for tasks that are too small to be jobs of their own.
pub(crate) fn map_in_runs<T: Sync, R: Send>(
    is_large: bool,
    tasks: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    const RUNS: usize = 32;
    let runs: Vec<&[T]> = tasks.chunks(tasks.len().div_ceil(RUNS).max(1)).collect();
    let results = map_if(is_large, &runs, |run| {
        super::polled(*run).map(&work).collect::<Vec<R>>()
    });
    results.into_iter().flatten().collect()
}

/// Does the work on each slice, given with its position, as a job of its own.
pub(crate) fn change_each<T: Send, const N: usize>(
    slices: [&mut [T]; N],
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    let tasks: Vec<_> = slices.into_iter().map(Mutex::new).enumerate().collect();
    map(&tasks, |(position, slice)| {
        work(*position, &mut lock(slice))
    });
}
