//! Signals. A handler only notes one, and the watching thread acts on it.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use signal_hook::consts::signal::*;

/// They end the process, as they would with no handler, but leave no draft of a saved file behind.
#[cfg(unix)]
const FATAL: [c_int; 7] = [SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
#[cfg(not(unix))]
const FATAL: [c_int; 1] = [SIGTERM];

#[derive(Default)]
pub(super) struct Signals {
    interrupted: Arc<AtomicBool>,
    /// 0 if there has been none.
    fatal: Arc<AtomicUsize>,
}

/// Whether whoever started the process wants it not to see the signal, as `nohup` and `&` do.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: no safe interface asks this. All zeros is a valid `sigaction`, and with a null new
    // action the call only writes the current one there.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut current) == 0
            && current.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}

impl Signals {
    /// A signal whose handler cannot be set still ends the process, which is the best that can be
    /// done.
    pub fn listen(&self) {
        if !is_ignored(SIGINT) {
            let _ = signal_hook::flag::register(SIGINT, self.interrupted.clone());
        }
        for signal in FATAL {
            if !is_ignored(signal) {
                let _ =
                    signal_hook::flag::register_usize(signal, self.fatal.clone(), signal as usize);
            }
        }
    }

    pub fn interrupt(&self) {
        self.interrupted.store(true, Relaxed);
    }

    /// Whether Ctrl-C has been pressed since this was last asked.
    pub fn take_interrupt(&self) -> bool {
        self.interrupted.swap(false, Relaxed)
    }

    pub fn die_if_told_to(&self) {
        let signal = self.fatal.load(Relaxed) as c_int;
        if signal != 0 {
            let _no_new_drafts = crate::lang::files::abandon_drafts();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        }
    }
}
