//! How much memory and stack the surroundings allow.

use sysinfo::{MemoryRefreshKind, Process, ProcessRefreshKind, ProcessesToUpdate, System};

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
pub(super) fn stack_size() -> usize {
    address_space().map_or(Session::STACK, |bytes| {
        (bytes / 8).clamp(Session::STACK / 8, Session::STACK)
    })
}

/// The limit of `ulimit -v`, which some batch systems set.
fn address_space() -> Option<usize> {
    #[cfg(target_os = "linux")]
    return rustix::process::getrlimit(rustix::process::Resource::As)
        .current?
        .try_into()
        .ok();
    #[cfg(not(target_os = "linux"))]
    None
}

/// The least of the machine's memory, the container's, and that of this process's own control
/// group, as under Slurm.
fn available_memory() -> Option<u64> {
    let (mut system, me) = (System::new().ok()?, sysinfo::get_current_pid().ok()?);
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
