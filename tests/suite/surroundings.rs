//! The limits and signals that a shell or a batch system sets.

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::support::{Run, run_with_input, signal};

/// The program, as a shell starts it after the command `first`.
fn after(first: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new("sh");
    command.args([
        "-c",
        &format!("{first}; exec \"$@\""),
        "sh",
        env!("CARGO_BIN_EXE_ferrers"),
    ]);
    command.args(arguments);
    command
}

fn run_after(first: &str, arguments: &[&str]) -> Run {
    run_with_input(&mut after(first, arguments), b"")
}

#[test]
fn the_default_memory_limit_heeds_ulimit() {
    for limit in ["ulimit -v 1000000", "ulimit -d 1000000"] {
        let run = run_after(limit, &["--threads", "2", "-e", "[[i] for i in 1..10^9]"]);
        assert!(
            run.status == Some(1) && run.err.contains("limit of 195 MiB"),
            "{run:?}"
        );
    }
}

#[test]
fn threads_that_the_system_refuses_are_done_without() {
    let product = "nterms((1 + x + y + z + t)^11 * (1 - x + y + z + t)^11)";
    let expected = run_after(":", &["--threads", "1", "-e", product]).out;
    // Shells differ in the letter for processes.
    let few_processes = "ulimit -u 1 2>/dev/null || ulimit -p 1";
    for limit in ["ulimit -v 1000000", "ulimit -v 150000", few_processes] {
        let run = run_after(limit, &["--threads", "256", "-e", product]);
        assert!(
            run.status == Some(0) && run.out == expected,
            "{limit}: {run:?}"
        );
    }
}

#[test]
fn an_ignored_interrupt_stays_ignored() {
    let mut command = after(
        "trap '' INT",
        &["--timeout", "0.5", "-e", "1\nwhile true { }"],
    );
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "1");
    signal(&child, "INT");
    let status = child.wait().unwrap();
    assert_eq!((status.code(), status.signal()), (Some(1), None));
}
