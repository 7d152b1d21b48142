//! The pretty, LaTeX, JSON and SVG formats, and `save`.

use unicode_width::UnicodeWidthStr;

use crate::language::SAMPLES;
use crate::support::{ferrers, output, run, run_with_input};

pub const PICTURES: [&str; 21] = [
    "diagram(422/21)",
    "tableau([[0,1,10],[2,3]])",
    "rank_table(422)",
    "rothe(31542)",
    "pipe_dreams(1432)",
    "bumpless_pipe_dreams(2143)",
    "blocks(0102131)",
    "arcs(01010)",
    "p_tree([[1,2,3,4]])",
    "character_table(4)",
    "p_table(2)",
    "[[1, x1^2], [-30, 4]]",
    "monk(1423)",
    "gray knuth 3",
    "gray permutations 3",
    "gray subsets 3",
    "dyck_paths(2)",
    "rsk(2131)",
    "histogram([1,2,2])",
    "histogram([\"a\": -1, x1: 5/2, [2,1]: 0])",
    "partitions(1, length = 2)",
];

pub fn shown(format: &str, locale: &str, script: &str) -> String {
    let run = run_with_input(
        ferrers()
            .args(["--format", format, "-e", script])
            .env("LC_ALL", locale),
        b"",
    );
    assert_eq!(run.status, Some(0), "{script}: {run:?}");
    run.out
}

fn gallery(format: &str, locale: &str) -> String {
    SAMPLES
        .iter()
        .chain(&PICTURES)
        .map(|script| format!("> {script}\n{}", shown(format, locale, script)))
        .collect()
}

#[test]
fn every_type_has_a_snapshot_in_every_format() {
    insta::assert_snapshot!("pretty", gallery("pretty", "C.UTF-8"));
    insta::assert_snapshot!("latex", gallery("latex", "C.UTF-8"));
    insta::assert_snapshot!("json", gallery("json", "C.UTF-8"));
}

#[test]
fn pretty_output_is_ascii_unless_the_locale_is_utf8() {
    assert!(
        SAMPLES
            .iter()
            .chain(&PICTURES)
            .all(|script| shown("pretty", "C", script).is_ascii())
    );
    assert_eq!(
        shown("pretty", "en_US.ISO-8859-1", "schubert(1423)"),
        "x1^2 + x1*x2 + x2^2\n"
    );
    assert_eq!(
        shown("pretty", "en_US.utf8", "schubert(1423)"),
        "x₁² + x₁x₂ + x₂²\n"
    );
}

#[test]
fn pretty_output_wraps_between_terms_and_pastes_back() {
    let values = [
        "double_schubert(2413) - q*t^12/3",
        "to_p((q - t)*s[4,2])",
        "(2*e1 - 3*e)^9",
        "X[2143]^4",
        "list(partitions(9))",
        "[[1,-x],[1/2,30]]",
        "[1: (1 + x)^20, list(1..40): 2, \"a\": [2: 3]]",
    ];
    for (value, locale) in itertools::iproduct!(values, ["C", "C.UTF-8"]) {
        let pretty = shown("pretty", locale, value);
        assert!(pretty.lines().all(|line| line.width() <= 80), "{pretty}");
        assert_eq!(
            output(&format!("pasted = {pretty}pasted == ({value})")),
            "true",
            "{pretty}"
        );
    }
}

#[test]
fn colour_is_used_only_when_asked_for_away_from_a_terminal() {
    assert!(
        run(&["--format", "pretty", "--color", "always", "-e", "x + 1"])
            .out
            .contains("\x1b[")
    );
    assert!(
        run(&["--color", "always", "-e", "1/0"])
            .err
            .contains("\x1b[")
    );
    assert_eq!(run(&["--format", "pretty", "-e", "x + 1"]).out, "x + 1\n");
    assert_eq!(run(&["--color", "always", "-e", "x + 1"]).out, "x + 1\n");
}

#[test]
fn json_is_one_value_a_line_and_never_rounds() {
    for script in SAMPLES
        .iter()
        .chain(&PICTURES)
        .chain(&["print(1, \"a\")", "help", "abs"])
    {
        for line in shown("json", "C", script).lines() {
            assert!(
                serde_json::from_str::<serde_json::Value>(line).is_ok(),
                "{line}"
            );
        }
    }
    assert_eq!(
        shown("json", "C", "[2^53, 2^53 + 1, -2^53 - 1]"),
        "[9007199254740992,\"9007199254740993\",\"-9007199254740993\"]\n"
    );
}

#[test]
fn strings_stay_text_and_files_are_saved_by_extension() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"
        nasty = "</text><script>&\\input{x}$%\""
        for kind in ["txt", "tex", "json", "svg", "fer"] { save("v." + kind, [[nasty, 1], [2, 3]]) }
        assert(read("v.fer")[1][1] == nasty)
        for v in [partition(21), 21/[1], perm(21), {{1,2}}, tails(2, 0), pipe_dreams(132), p_tree([[1,2]]), kostka_table(2)] { save("p.svg", v) }"#;
    assert_eq!(
        run_with_input(ferrers().current_dir(&folder), script.as_bytes()).err,
        ""
    );
    let saved = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(
        saved("v.svg").contains("&lt;/text&gt;&lt;script&gt;&amp;")
            && !saved("v.svg").contains("<script")
    );
    assert!(saved("v.tex").contains(r"\&\textbackslash{}input\{x\}\$\%"));
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&saved("v.json")).unwrap()[0][0],
        "</text><script>&\\input{x}$%\""
    );
    assert_eq!(saved("v.txt"), saved("v.fer"));
}

#[test]
fn a_failed_save_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("v.txt"), "old").unwrap();
    for script in [
        "save(\"v.txt\", (1/(50000 - n) for n in 1..60000))",
        "save(\"v.doc\", 1)",
        "save(\"v.svg\", x)",
        "save(\"no/v.txt\", 1)",
    ] {
        assert_eq!(
            run_with_input(ferrers().current_dir(&folder), script.as_bytes()).status,
            Some(1),
            "{script}"
        );
    }
    assert_eq!(
        std::fs::read_to_string(folder.path().join("v.txt")).unwrap(),
        "old"
    );
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_code_that_moves_one_element_marks_that_element() {
    for kind in ["nonnesting", "sparse", "noncrossing"] {
        let listing = shown("pretty", "C", &format!("gray {kind} 5"));
        let lines: Vec<_> = listing.lines().collect();
        assert!(lines.len() > 10);
        for pair in lines.windows(2) {
            let before = pair[0].split(' ').next().unwrap().as_bytes();
            let (now, mark) = pair[1].split_once("  # ").unwrap();
            let moved = mark.parse::<usize>().unwrap() - 1;
            // The others keep their company.
            for (i, j) in
                itertools::iproduct!(0..5, 0..5).filter(|&(i, j)| i != moved && j != moved)
            {
                assert_eq!(
                    before[i] == before[j],
                    now.as_bytes()[i] == now.as_bytes()[j],
                    "{pair:?}"
                );
            }
        }
    }
}
