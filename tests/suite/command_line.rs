//! Arguments, exit statuses and streams.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{ferrers, run, run_with_input};

#[test]
fn code_comes_from_options_files_and_standard_input() {
    assert_eq!(run(&["-e", "a = 2", "-e", "-a"]).out, "-2\n");
    assert_eq!(run_with_input(&mut ferrers(), b"1 +\n1").out, "2\n");
    assert_eq!(
        run_with_input(ferrers().args(["-e", "a = 2", "-i"]), b"1/0\na + 1\n").out,
        "3\n"
    );
    let run = run_with_input(
        ferrers().args([
            "-", "0422", "-3", "1/2", "[1,[2]]", "{{1}}", "true", "x", "1+1", "1/0", "--help",
            "1 # a",
        ]),
        b"args",
    );
    assert_eq!(
        run.out,
        "[0422,-3,1/2,[1,[2]],{{1}},true,\"x\",\"1+1\",\"1/0\",\"--help\",\"1 # a\"]\n"
    );
}

#[test]
fn load_looks_beside_the_calling_script_and_errors_name_their_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("lib")).unwrap();
    let files = [
        ("main.fer", "load(\"lib/a.fer\")\nf(2)\nf(0)"),
        ("lib/a.fer", "load(\"b.fer\")"),
        ("lib/b.fer", "\nf(n) = 1/n"),
    ];
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let run = run_with_input(ferrers().arg(folder.path().join("main.fer")), b"");
    assert!(
        run.status == Some(1) && run.out == "1/2\n" && run.err.contains("b.fer:2:8"),
        "{run:?}"
    );
}

#[test]
fn the_man_page_and_the_completions_have_every_option() {
    let usage = run(&["--help"]).out;
    let options: Vec<_> = usage
        .split_whitespace()
        .filter_map(|word| word.strip_prefix("--"))
        .collect();
    assert!(options.contains(&"install-kernel") && options.len() > 10);
    let documents = [
        &["--man"][..],
        &["--completions", "bash"],
        &["--completions", "zsh"],
        &["--completions", "fish"],
    ];
    for arguments in documents {
        let text = run(arguments).out.replace("\\-", "-");
        assert!(
            options.iter().all(|option| text.contains(option)),
            "{arguments:?}"
        );
    }
    assert_eq!(run(&["--man", "-e", "1"]).status, Some(2));
}

#[test]
fn wrong_usage_exits_with_2() {
    for arguments in [
        ["--format", "xml"],
        ["--threads", "0"],
        ["--timeout", "-1"],
        ["--timeout", "nan"],
        ["--max-memory", "lots"],
        ["--nope", "1"],
    ] {
        assert_eq!(run(&arguments).status, Some(2), "{arguments:?}");
    }
}

#[test]
fn nothing_runs_unless_everything_parses() {
    let run = run(&["-e", "1", "-e", "(2"]);
    assert_eq!((run.status, run.out.as_str()), (Some(1), ""));
}

#[test]
fn a_script_that_cannot_be_read_is_a_clear_error() {
    for (path, words) in [
        ("src", "directory"),
        ("missing.fer", "cannot read missing.fer"),
        (env!("CARGO_BIN_EXE_ferrers"), "binary"),
    ] {
        let run = run(&[path]);
        assert!(run.status == Some(1) && run.err.contains(words), "{run:?}");
    }
}

#[test]
fn a_closed_pipe_ends_an_endless_listing_quietly() {
    for (format, script) in itertools::iproduct!(
        ["plain", "pretty", "json", "latex"],
        ["gray ruskey_savage 30 0", "while true { print(1) }"]
    ) {
        let mut child = ferrers()
            .args(["--format", format, "-e", script])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        assert_eq!(
            BufReader::new(child.stdout.take().unwrap())
                .lines()
                .take(3)
                .count(),
            3
        );
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), output.stderr),
            (Some(0), Vec::new()),
            "{format} {script}"
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for script in ["1", "permutations(20)"] {
        let output = ferrers()
            .args(["-e", script])
            .stdout(std::fs::File::create("/dev/full").unwrap())
            .output()
            .unwrap();
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8_lossy(&output.stderr).contains("cannot write")
        );
    }
}

#[test]
#[cfg(unix)]
fn an_interrupt_exits_with_130() {
    let mut child = ferrers()
        .args(["-e", "1\nwhile true { }"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "1");
    crate::support::signal(&child, "INT");
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn output_does_not_depend_on_the_number_of_threads() {
    let script = "(1 + x + y + z + t)^11 * (1 - x + y + z + t)^11\ns[6,5,4,2,1] * s[6,4,3,2,1]\nX[3,1,9,6,2,10,8,5,7,4] * X[2,7,1,10,5,9,3,8,6,4]";
    let outputs = ["1", "2", "5"].map(|threads| run(&["--threads", threads, "-e", script]).out);
    assert!(
        outputs[0].lines().count() == 3 && outputs[0] == outputs[1] && outputs[0] == outputs[2]
    );
}

#[test]
fn input_that_ends_unfinished_is_an_error() {
    let run = run_with_input(ferrers().arg("-i"), b"1 + 1\nf(a) = {\n a");
    assert!(
        run.out == "2\n" && run.err.contains("never closed"),
        "{run:?}"
    );
}

#[test]
fn a_note_is_given_once_and_changes_nothing() {
    let noted = run(&["-e", "for i in 1..3 { print(inner(21, 21), omega(321)) }"]);
    assert_eq!((noted.status, noted.out), (Some(0), "441 321\n".repeat(3)));
    assert_eq!(noted.err.lines().count(), 1, "{}", noted.err);
    for script in [
        "kronecker(3*7, 2)",
        "omega(12)",
        "to_s(x1 + x2 + q)",
        "to_e(5)",
        "plethysm(q*h[2], s[2])",
    ] {
        assert_eq!(run(&["-e", script]).err, "", "{script}");
    }
}

#[test]
fn an_argument_that_looks_like_a_dictionary_is_a_string() {
    assert_eq!(
        run(&["-e", "args", "[1: 2]", "[\":\"]"]).out,
        "[\"[1: 2]\",[\":\"]]\n"
    );
}
