//! LaTeX that pdflatex can set. `cargo test -- --ignored` has it do so.

use crate::formats::{PICTURES, shown};
use crate::language::SAMPLES;

const AWKWARD: [&str; 9] = [
    "1..12",
    "(1+x1+x2+x3+x4)^17",
    "\"n ≤ 5\"",
    "\"x₁² ∈ λ/μ, Schützenberger, Erdős, 漢 😀\"",
    "10^30000",
    "list(partitions(25))",
    "print(\"a\", 1, 2)",
    "pipe_dreams(1432)",
    "rothe(reverse(list(1..40)))",
];

fn latex(script: &str) -> String {
    shown("latex", "C.UTF-8", script)
}

#[test]
fn the_items_of_a_sequence_are_kept_apart() {
    assert_eq!(latex("9..11"), "9,\\allowbreak\n10,\\allowbreak\n11\n");
}

#[test]
fn no_line_is_too_long() {
    for script in AWKWARD {
        assert!(
            latex(script).lines().all(|line| line.len() <= 8000),
            "{script}"
        );
    }
}

#[test]
fn symbols_in_a_string_become_commands() {
    assert_eq!(latex("\"n ≤ 5\""), "\\text{n \\ensuremath{\\le} 5}\n");
    assert_eq!(latex("\"x₁ 漢\""), "\\text{x\\ensuremath{{}_1} [U+6F22]}\n");
}

#[test]
#[ignore = "needs pdflatex, with ytableau and tikz"]
fn pdflatex_sets_everything() {
    let mut scripts: Vec<String> = SAMPLES
        .iter()
        .chain(&PICTURES)
        .chain(&AWKWARD)
        .map(|script| script.to_string())
        .collect();
    let characters: Vec<_> = ('\u{1}'..'\u{2b00}')
        .map(|c| c.escape_unicode().to_string())
        .collect();
    scripts.extend(
        characters
            .chunks(200)
            .map(|run| format!("\"{}\"", run.concat())),
    );

    let mut document = String::from(
        "\\documentclass{article}\n\\usepackage{amsmath,ytableau,tikz}\n\\begin{document}\n",
    );
    for script in &scripts {
        document += &format!("\n$ {}$\n", latex(script));
    }
    document += "\\end{document}\n";
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("all.tex"), document).unwrap();
    let mut pdflatex = std::process::Command::new("pdflatex");
    pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "all.tex"]);
    let output = pdflatex.current_dir(&folder).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stdout)
    );
}
