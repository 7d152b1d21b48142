//! The transcripts in `tests/transcripts`. Blank lines separate the cases. In a case, `> ` starts a
//! line of code, `! ` gives words that its error must contain, `#` starts a remark, and any other
//! line is output, where `...` stands for any lines.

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
            let tagged = |tag: char| case.lines().filter_map(move |line| line.strip_prefix(tag));
            let code: String = tagged('>').map(|line| format!("{line}\n")).collect();
            let expected: Vec<_> = case
                .lines()
                .filter(|line| !line.is_empty() && !line.starts_with(['>', '!', '#']))
                .collect();
            let run = run_with_input(ferrers().arg("-"), code.as_bytes());
            assert_eq!(
                run.status,
                Some(i32::from(tagged('!').count() > 0)),
                "{code}{run:?}"
            );
            assert!(
                tagged('!').all(|words| run
                    .err
                    .to_lowercase()
                    .contains(&words.trim().to_lowercase())),
                "{code}{run:?}"
            );
            assert!(
                lines_match(&expected, &run.out.lines().collect::<Vec<_>>()),
                "{code}{run:?}"
            );
        }
    }
}
