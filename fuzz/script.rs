//! Parses and runs arbitrary text. An error is a fine answer; a panic or a hang is a finding.

#![no_main]

use std::time::Duration;

use ferrers::budget;

#[global_allocator]
static ALLOCATOR: budget::Meter = budget::Meter;

libfuzzer_sys::fuzz_target!(init: start_clock(), |script: &str| {
    if !["save", "load", "read", "lines"].iter().any(|touches_files| script.contains(touches_files)) {
        budget::reset();
        let _ = ferrers::evaluate(script);
    }
});

/// Each tick ends whichever script is running, so none runs for longer than one.
fn start_clock() {
    budget::set_memory_limit(500 << 20);
    std::thread::spawn(|| {
        loop {
            std::thread::sleep(Duration::from_millis(100));
            budget::time_out();
        }
    });
}
