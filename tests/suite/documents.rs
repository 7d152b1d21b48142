//! The README, the manual and the scripts are run, so that none of them can drift from the product.

use std::fs::read_to_string;
use std::path::Path;

use crate::support::{ferrers, files, root, run, run_with_input};
use crate::transcripts::lines_match;

/// Runs each block fenced as `ferrers` or `ferrers FORMAT`, and each `ferrers -e` line of a shell
/// block.
fn check_examples(path: &Path) -> usize {
    let text = read_to_string(path).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let mut checked = 0;
    for (language, block) in text
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|fenced| fenced.split_once('\n'))
    {
        if let Some(format) = language.strip_prefix("ferrers").map(str::trim) {
            let code: String = block
                .lines()
                .filter_map(|line| line.strip_prefix("> "))
                .map(|line| format!("{line}\n"))
                .collect();
            let expected: Vec<_> = block
                .lines()
                .filter(|line| !line.starts_with("> "))
                .collect();
            let arguments = [
                "--format",
                if format.is_empty() { "plain" } else { format },
                "-",
            ];
            let run = run_with_input(
                ferrers().args(arguments).current_dir(&folder),
                code.as_bytes(),
            );
            let printed = run.out + &run.err;
            assert!(
                lines_match(&expected, &printed.lines().collect::<Vec<_>>()),
                "{}:\n{code}printed\n{printed}",
                path.display()
            );
            checked += 1;
        }
        for line in block.lines().filter(|line| {
            language == "sh" && line.starts_with("ferrers ") && line.contains(" -e ")
        }) {
            let line = line.replacen("ferrers", env!("CARGO_BIN_EXE_ferrers"), 1);
            let run = run_with_input(
                std::process::Command::new("sh")
                    .args(["-c", &line])
                    .current_dir(&folder),
                b"",
            );
            assert!(
                run.status == Some(0) && run.err.is_empty() && !run.out.is_empty(),
                "{line}: {run:?}"
            );
        }
    }
    checked
}

#[test]
fn the_examples_in_the_readme_and_the_manual_hold() {
    assert!(check_examples(&root().join("README.md")) > 0);
    assert!(
        files("docs", "md")
            .iter()
            .map(|page| check_examples(page))
            .sum::<usize>()
            > 140
    );
}

#[test]
fn the_reference_is_that_of_the_builtin_table() {
    let written = read_to_string(root().join("docs/functions.md")).unwrap();
    assert!(
        run(&["--reference"]).out == written,
        "run: cargo run -- --reference > docs/functions.md"
    );
}

#[test]
fn the_table_for_users_of_other_systems_runs() {
    let page = read_to_string(root().join("docs/migrating.md")).unwrap();
    let ours: Vec<_> = page
        .lines()
        .filter_map(|row| row.strip_suffix("` |")?.rsplit_once("| `"))
        .map(|(_, code)| code)
        .collect();
    assert!(ours.len() > 20);
    for code in &ours {
        assert!(!crate::support::output(code).is_empty(), "{code}");
    }
}

#[test]
fn every_script_runs() {
    let folder = tempfile::tempdir().unwrap();
    for script in files("scripts", "fer") {
        let arguments: &[&str] = match script.file_stem().unwrap().to_str().unwrap() {
            "sweep" => &["1", "2", "6"],
            "open_questions" => &["900"],
            _ => &[],
        };
        let run = run_with_input(
            ferrers().arg(&script).args(arguments).current_dir(&folder),
            b"",
        );
        assert!(
            run.status == Some(0) && !run.out.is_empty(),
            "{}: {run:?}",
            script.display()
        );
    }
    for picture in files("docs/pictures", "svg") {
        let redrawn = read_to_string(folder.path().join(picture.file_name().unwrap())).unwrap();
        assert!(
            redrawn == read_to_string(&picture).unwrap(),
            "scripts/pictures.fer no longer draws {}",
            picture.display()
        );
    }
}

#[test]
fn the_shards_of_the_sweep_add_up_to_the_whole() {
    let script = root().join("scripts/sweep.fer");
    let totals = |shards: usize| {
        let lines = (1..=shards).map(|i| {
            run(&[
                script.to_str().unwrap(),
                &i.to_string(),
                &shards.to_string(),
                "7",
            ])
            .out
        });
        lines.fold([0, 0], |totals, line| {
            let numbers: Vec<usize> = line
                .split_whitespace()
                .map(|word| word.parse().unwrap())
                .collect();
            [totals[0] + numbers[1], totals[1] + numbers[2]]
        })
    };
    // Of the 877 set partitions of 7 elements, 233 neither cross nor nest: every second Fibonacci
    // number.
    assert_eq!([totals(1), totals(5)], [[877, 233]; 2]);
}

#[test]
fn the_kazhdan_lusztig_polynomials_are_the_known_ones() {
    let script = read_to_string(root().join("scripts/kazhdan_lusztig.fer")).unwrap();
    let known =
        "[P(perm(13245), perm(34125)), P(identity, perm(45312)), P(identity, perm(52341)), _[1]]";
    let printed = crate::support::output(&format!("{script}{known}"));
    assert_eq!(
        printed.lines().last(),
        Some("[q + 1,q^2 + 1,q^2 + 2*q + 1,88]")
    );
}
