//! The REPL, through a pseudo-terminal.

use std::path::Path;

use rexpect::reader::Options;
use rexpect::session::{PtySession, spawn_with_options};

use crate::support::{ferrers, output};

/// The line editor asks for bracketed paste just when it is ready for a line.
const READY: &str = "\x1b[?2004h";

struct Repl(PtySession);

impl Repl {
    fn start(folder: &Path, environment: &[(&str, &str)]) -> Repl {
        let mut command = ferrers();
        command
            .current_dir(folder)
            .env("FERRERS_HISTORY", "history")
            .env("NO_COLOR", "1")
            .envs(environment.iter().copied());
        let mut repl =
            Repl(spawn_with_options(command, Options::new().timeout_ms(Some(60_000))).unwrap());
        repl.until(READY);
        repl
    }

    fn keys(&mut self, keys: &str) -> &mut Repl {
        self.0.send(keys).and_then(|_| self.0.flush()).unwrap();
        self
    }

    /// What the terminal got before this text.
    fn until(&mut self, text: &str) -> String {
        let seen = self.0.exp_string(text).unwrap();
        // The library hands each byte over as a character.
        let bytes: Option<Vec<u8>> = seen.chars().map(|c| u8::try_from(c).ok()).collect();
        bytes
            .and_then(|bytes| String::from_utf8(bytes).ok())
            .unwrap_or(seen)
            .replace('\r', "")
    }

    /// Types a line, and returns the answer.
    fn enter(&mut self, line: &str) -> String {
        self.keys(line).keys("\r").until("\x1b[?2004l");
        self.until(READY).trim().into()
    }
}

fn with_repl(environment: &[(&str, &str)], test: impl FnOnce(&mut Repl, &Path)) {
    let folder = tempfile::tempdir().unwrap();
    test(&mut Repl::start(folder.path(), environment), folder.path());
}

#[test]
fn results_are_pretty_and_numbered_and_errors_lose_nothing() {
    with_repl(&[], |repl, _| {
        assert_eq!(repl.enter("a = 5"), "");
        let first = repl.enter("schubert(1423)");
        assert!(
            first.contains("code(...)") && first.ends_with("_1 = x₁² + x₁x₂ + x₂²"),
            "{first}"
        );
        assert!(repl.enter("shubert(1)").contains("did you mean schubert?"));
        assert_eq!(
            repl.enter("[a,\r nterms(_1) +\r nterms(schubert(21))]"),
            "_2 = [5,4]"
        );
        assert!(repl.enter(":vars").starts_with("a            5"));
        repl.enter(":format latex");
        assert_eq!(repl.enter("1/2"), "\\frac{1}{2}");
        repl.enter(":timer");
        assert!(repl.enter("1").contains("time: "));
        repl.keys("quit\r").0.exp_eof().unwrap();
    });
}

#[test]
fn ctrl_c_stops_work_that_shows_progress_and_keeps_the_variables() {
    with_repl(&[], |repl, _| {
        repl.keys("a = 7; while true { }\r").until("working: ");
        repl.keys("\x03").until("interrupted");
        repl.until(READY);
        repl.keys("half a line\x03").until(READY);
        assert_eq!(repl.enter("a"), "_1 = 7");
    });
}

#[test]
fn long_results_are_cut_with_their_total() {
    with_repl(&[], |repl, _| {
        for (input, total) in [
            ("gray ruskey_savage 30 0", "846749014511809332450147 items"),
            ("(1 + x + y)^60", "1891 terms"),
            ("10^9999", "10000 digits"),
        ] {
            let shown = repl.enter(input);
            assert!(
                shown.lines().count() <= 62 && shown.contains(total) && shown.contains("print(_"),
                "{shown}"
            );
        }
        assert_eq!(repl.enter("print(_3)").len(), 10000);
    });
}

#[test]
fn tab_completes_names_options_kinds_and_files() {
    with_repl(&[], |repl, folder| {
        std::fs::write(folder.join("library.fer"), "6 * 7").unwrap();
        repl.enter("my_value = 4");
        assert_eq!(repl.enter("catal\t(my_v\t)"), "_1 = 14");
        assert_eq!(repl.enter("count(partitions(5, max_p\t2))"), "_2 = 3");
        assert_eq!(repl.enter("count(gray(ehr\t, 3, bloc\t))"), "_3 = 5");
        assert_eq!(repl.enter("load(\"libr\t\")"), "42");
    });
}

#[test]
fn typing_is_highlighted_and_hinted_unless_colour_is_refused() {
    with_repl(&[("NO_COLOR", "")], |repl, _| {
        assert!(
            repl.keys("kostka(")
                .until("kostka(shape, weight)")
                .contains("\x1b[1;34mkostka")
        );
        assert!(repl.enter("21, 111)").contains("\x1b[36m2"));
    });
    with_repl(&[("LC_ALL", "C")], |repl, _| {
        assert_eq!(repl.enter("x1^2"), "_1 = x1^2")
    });
}

#[test]
fn help_explains_and_searches() {
    with_repl(&[], |repl, _| {
        assert!(repl.enter("help").contains("help TOPIC"));
        assert!(repl.enter("?kostka").contains("> kostka([3,1], [2,1,1])"));
        assert!(repl.enter("help symmetric").contains("plethysm(f, g)"));
        assert!(repl.enter("help Bruhat").contains("bruhat_le(u, w)"));
        assert!(repl.enter("help for").contains("break and continue"));
    });
}

#[test]
fn the_statements_that_succeeded_are_saved_as_a_script() {
    with_repl(&[], |repl, folder| {
        for line in &[
            "a = 2; 1/0",
            "a + 1",
            "oops",
            "f(n) = {\r n * _1\r}",
            "f(a)",
            ":save work.fer",
        ] {
            repl.enter(line);
        }
        assert_eq!(
            output(&std::fs::read_to_string(folder.join("work.fer")).unwrap()),
            "3\n6"
        );
    });
}

#[test]
fn history_is_shared_between_open_repls_and_kept_across_runs() {
    with_repl(&[], |first, folder| {
        let mut second = Repl::start(folder, &[]);
        first.enter("11");
        second.enter("22");
        first.enter("33");
        let mut third = Repl::start(folder, &[]);
        assert_eq!(third.enter("\x1b[A\x1b[A"), "_1 = 22");
        assert_eq!(
            std::fs::read_to_string(folder.join("history")).unwrap(),
            "#V2\n11\n22\n33\n22\n"
        );
    });
}

#[test]
fn an_unwritable_history_file_is_no_obstacle() {
    with_repl(&[("FERRERS_HISTORY", "/dev/null/history")], |repl, _| {
        assert!(repl.enter("1 + 1").ends_with("_1 = 2"));
        assert_eq!(repl.enter("2 + 2"), "_2 = 4");
    });
}

#[test]
fn lines_typed_ahead_or_pasted_all_run() {
    with_repl(&[], |repl, _| {
        repl.keys("1 + 1\r2 + 2\r3 + 3\r").until("_3 = 6");
        repl.until(READY);
        repl.keys("\x1b[200~:format latex\r1/2\x1b[201~\r")
            .until("\\frac{1}{2}");
    });
    with_repl(&[], |repl, folder| {
        // Reading a pipe is work that lasts for as long as the test wants.
        let pipe = folder.join("pipe.fer");
        assert!(
            std::process::Command::new("mkfifo")
                .arg(&pipe)
                .status()
                .unwrap()
                .success()
        );
        repl.keys("read(\"pipe.fer\")\r").until("\x1b[?2004l");
        repl.keys("20 + 2\r30 + 3\r40 + 4\r");
        std::fs::write(pipe, "11").unwrap();
        for result in ["_1 = 11", "_2 = 22", "_3 = 33", "_4 = 44"] {
            repl.until(result);
        }
    });
}

#[test]
fn what_tab_completes_can_be_opened() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("my work.fer"), "6 * 7").unwrap();
    with_repl(&[("HOME", home.path().to_str().unwrap())], |repl, _| {
        assert_eq!(repl.enter("load(\"~/my\t\")"), "42");
        repl.enter(":save ~/my\t");
    });
    let saved = std::fs::read_to_string(home.path().join("my work.fer")).unwrap();
    assert!(saved.contains("load("), "{saved}");
}

#[test]
fn a_bad_byte_in_the_history_costs_no_other_entry() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("history");
    std::fs::write(&file, b"#V2\n11\n\"caf\xe9\"\n33\n").unwrap();
    let mut repl = Repl::start(folder.path(), &[]);
    assert_eq!(repl.enter("\x1b[A\x1b[A\x1b[A"), "_1 = 11");
    assert_eq!(
        std::fs::read(file).unwrap(),
        b"#V2\n11\n\"caf\xe9\"\n33\n11\n"
    );
}

/// All that a terminal gets from a shell's line, in which `$0` is the program.
fn at_terminal(folder: &Path, line: &str, keys: &str) -> String {
    let mut command = std::process::Command::new("sh");
    command
        .args(["-c", line, env!("CARGO_BIN_EXE_ferrers")])
        .current_dir(folder);
    command
        .env("FERRERS_HISTORY", "")
        .env("TERM", "xterm")
        .env_remove("NO_COLOR");
    let mut repl =
        Repl(spawn_with_options(command, Options::new().timeout_ms(Some(60_000))).unwrap());
    repl.keys(keys).0.exp_eof().unwrap()
}

#[test]
fn redirected_output_holds_only_results() {
    let folder = tempfile::tempdir().unwrap();
    at_terminal(folder.path(), "\"$0\" > log.txt", "1 + 1\nquit\n");
    assert_eq!(
        std::fs::read_to_string(folder.path().join("log.txt")).unwrap(),
        "2\n"
    );
}

#[test]
fn escape_codes_are_left_out_where_they_are_unwanted() {
    let folder = tempfile::tempdir().unwrap();
    let shown = |line: &str, keys: &str| at_terminal(folder.path(), line, keys);
    assert!(shown("\"$0\" -e 'x + 1' -e oops", "").contains('\x1b'));
    assert!(!shown("CLICOLOR=0 \"$0\" -e 'x + 1' -e oops", "").contains('\x1b'));
    let dumb = shown("TERM=dumb \"$0\"", "x + 1\noops\nquit\n");
    assert!(
        dumb.contains("unknown name") && !dumb.contains('\x1b'),
        "{dumb}"
    );
}

#[test]
fn a_long_loop_over_a_family_shows_a_bar() {
    with_repl(&[], |repl, _| {
        for (line, total) in [
            ("for w in permutations(15) { }", "/1307674368000, "),
            ("sum(n % 2 for n in 1..10^14)", "/100000000000000, "),
            (
                "first(parallel(lam for lam in partitions(200) if false))",
                "/3972999029388, ",
            ),
        ] {
            repl.keys(line).keys("\r").until(total);
            repl.until(" left");
            repl.keys("\x03").until("interrupted");
            repl.until(READY);
        }
    });
}

#[test]
fn no_bar_is_shown_in_a_pipe() {
    let folder = tempfile::tempdir().unwrap();
    let line = "\"$0\" --timeout 1.5 -e 'sum(n % 2 for n in 1..10^14)' | cat";
    let shown = at_terminal(folder.path(), line, "");
    assert!(
        shown.contains("time limit") && !shown.contains(" left"),
        "{shown}"
    );
}
