//! What the surroundings allow: memory, stack, threads, and what the terminal can do.

use sysinfo::{MemoryRefreshKind, Process, ProcessRefreshKind, ProcessesToUpdate, System};

use crate::budget::threads;
use crate::lang::Session;

/// The default limit on the heap.
pub(super) fn memory_limit() -> usize {
    let resident = available_memory().and_then(|bytes| usize::try_from(bytes / 4 * 3).ok());
    // Address space also holds the stacks, and both copies of a table that is doubling.
    resident
        .into_iter()
        .chain(address_space().map(|bytes| bytes / 5))
        .min()
        .unwrap_or(usize::MAX)
}

/// The stack for a session's thread. With less than it asks for, recursion just stops sooner.
fn stack_size() -> usize {
    let Some(bytes) = address_space() else {
        return Session::STACK;
    };
    (bytes / 8)
        .clamp(Session::STACK / 8, Session::STACK)
        .min(bytes / 3)
}

/// Does work on a thread with a session's stack, or on this one if the system grants no other.
pub(super) fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut run = || {
        threads::widen_heap();
        work.take().expect("the work is done once")()
    };
    let on_thread = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(stack_size());
        let thread = builder.spawn_scoped(scope, &mut run).ok()?;
        Some(
            thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        )
    });
    on_thread.unwrap_or_else(run)
}

/// Where address space is limited, the workers get a third of it.
pub(super) fn thread_request(threads: Option<usize>) -> threads::Request {
    const SMALL_STACK: usize = 16 << 20;
    /// What the system's allocator sets aside for each thread.
    const ARENA: usize = 64 << 20;
    match address_space() {
        Some(bytes) => threads::Request {
            threads,
            most: bytes / 3 / (SMALL_STACK + ARENA),
            stack: SMALL_STACK,
        },
        None => threads::Request {
            threads,
            most: usize::MAX,
            stack: Session::STACK,
        },
    }
}

/// Whether the terminal takes no escape codes.
pub(super) fn is_dumb_terminal() -> bool {
    let term = std::env::var("TERM").unwrap_or_default();
    ["dumb", "cons25", "emacs"].contains(&term.to_lowercase().as_str())
}

/// Whether another program reads the output, and may be drawing on the terminal itself.
#[cfg(unix)]
pub(super) fn output_is_piped() -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;
    let output = std::io::stdout()
        .as_fd()
        .try_clone_to_owned()
        .map(std::fs::File::from);
    let kind = output
        .and_then(|output| output.metadata())
        .map(|about| about.file_type());
    kind.is_ok_and(|kind| kind.is_fifo() || kind.is_socket())
}

#[cfg(not(unix))]
pub(super) fn output_is_piped() -> bool {
    !std::io::IsTerminal::is_terminal(&std::io::stdout())
}

/// The lesser of `ulimit -v` and `ulimit -d`, which some batch systems set.
#[cfg(target_os = "linux")]
fn address_space() -> Option<usize> {
    use rustix::process::{Resource, getrlimit};
    let limits = [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current);
    limits.into_iter().flatten().min()?.try_into().ok()
}

#[cfg(not(target_os = "linux"))]
fn address_space() -> Option<usize> {
    None
}

/// The least of the machine's memory, the container's, and that of this process's own control
/// group, as under Slurm.
fn available_memory() -> Option<u64> {
    let mut system = System::new().ok()?;
    let me = sysinfo::get_current_pid().ok()?;
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let _ = system.refresh_processes_specifics(
        ProcessesToUpdate::Some(&[me]),
        false,
        ProcessRefreshKind::nothing().without_tasks(),
    );
    let groups = [
        system.cgroup_limits(),
        system.process(me).and_then(Process::cgroup_limits),
    ];
    groups
        .into_iter()
        .flatten()
        .map(|group| group.total_memory)
        .chain([system.total_memory()])
        .filter(|&bytes| bytes > 0)
        .min()
}
