//! The transcripts in `tests/transcripts`. Blank lines separate the cases. In a case, `> ` starts a
//! line of code, `! ` gives words that its error must contain, `? ` words of a note, `#` starts a
//! remark, and any other line is output, where `...` stands for any lines. Each case runs in an
//! empty folder.

use crate::support::{ferrers, files, run_with_input};

pub fn lines_match(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => {
            (0..=actual.len()).any(|skipped| lines_match(rest, &actual[skipped..]))
        }
        Some((line, rest)) => actual.first() == Some(line) && lines_match(rest, &actual[1..]),
    }
}

#[test]
fn every_transcript_holds() {
    for path in files("tests/transcripts", "txt") {
        let text = std::fs::read_to_string(&path).unwrap();
        for case in text.split("\n\n") {
            check(case);
        }
    }
}

fn check(case: &str) {
    let tagged = |tag: char| case.lines().filter_map(move |line| line.strip_prefix(tag));
    let code: String = tagged('>').map(|line| format!("{line}\n")).collect();
    let folder = tempfile::tempdir().unwrap();
    let run = run_with_input(ferrers().arg("-").current_dir(&folder), code.as_bytes());

    let fails = tagged('!').count() > 0;
    assert_eq!(run.status, Some(fails.into()), "{code}{run:?}");
    let said = run.err.to_lowercase();
    for words in tagged('!').chain(tagged('?')) {
        assert!(said.contains(&words.trim().to_lowercase()), "{code}{run:?}");
    }
    let is_output = |line: &&str| !line.is_empty() && !line.starts_with(['>', '!', '?', '#']);
    let expected: Vec<_> = case.lines().filter(is_output).collect();
    let printed: Vec<_> = run.out.lines().collect();
    assert!(lines_match(&expected, &printed), "{code}{run:?}");
}
