//! No input panics: every builtin gets wrong, empty, negative and huge arguments.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{ferrers, run, run_with_input};

const ARGUMENTS: [&str; 57] = [
    "0",
    "1",
    "3",
    "-1",
    "1/2",
    "10^30",
    "-10^30",
    "10^6",
    "21",
    "0422",
    "21/1",
    "[]",
    "[0]",
    "[2,1]",
    "[1,2]",
    "[-1]",
    "[10^30]",
    "[10^5]",
    "[[]]",
    "[[1,2],[3]]",
    "[[0],[1]]",
    "[[1,2],[2,4]]",
    "[[[1,1]]]",
    "\"\"",
    "\"text\"",
    "true",
    "x1",
    "x1^(10^30)",
    "q - 1",
    "t/(1 - q)",
    "q + O(q^3)",
    "factor(12)",
    "0*s[1]",
    "s[2,1]",
    "X[132]",
    "McdP[2]",
    "QsF[1,2]",
    "QDX[132]",
    "Key[0,2]",
    "{}",
    "{{1,3},{2}}",
    "perm([])",
    "code([])",
    "tableau([])",
    "1..0",
    "1..10^30",
    "partitions(3)",
    "abs",
    "print()",
    "knuth",
    "weak",
    "[:]",
    "[1: 2, [0]: -1/2]",
    "[\"a\": [1: [0]]]",
    "(v -> v)",
    "cached(v -> [v])",
    "parallel(v for v in 1..3)",
];

/// Runs each line at one prompt, which must answer them all without a panic.
fn assert_no_panic(lines: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    let input = lines.join("\n") + "\n:format plain\nprint(\"alive\")\n";
    let options = ["--timeout", "0.05", "--max-memory", "300M", "-i"];
    let run = run_with_input(
        ferrers().args(options).current_dir(&folder),
        input.as_bytes(),
    );
    let panic = run
        .err
        .split("panicked")
        .nth(1)
        .map(|after| after.lines().take(3).collect::<String>());
    assert!(
        panic.is_none() && run.status == Some(0) && run.out.ends_with("alive\n"),
        "{:?} {panic:?} in {}",
        run.status,
        lines[0]
    );
}

#[test]
fn no_builtin_panics_on_any_arguments() {
    let mut random = ChaCha8Rng::seed_from_u64(422);
    let reference = run(&["--reference"]).out;
    let signatures: Vec<_> = reference
        .lines()
        .filter_map(|line| line.strip_prefix("### `")?.split_once('('))
        .collect();
    assert!(signatures.len() > 120);
    for (name, parameters) in signatures {
        let most = 1 + parameters
            .split(',')
            .filter(|parameter| !parameter.contains('='))
            .count();
        let options: Vec<_> = parameters
            .split(", ")
            .filter_map(|parameter| parameter.split_once(" ="))
            .map(|(option, _)| option)
            .collect();
        let mut calls = ARGUMENTS.map(String::from).to_vec();
        for _ in 0..if most > 2 { 120 } else { 5 } {
            let count = if random.random_ratio(4, 5) {
                most - 1
            } else {
                random.random_range(0..=most)
            };
            let mut arguments: Vec<String> = (0..count)
                .map(|_| ARGUMENTS.choose(&mut random).unwrap().to_string())
                .collect();
            if let Some(option) = options
                .choose(&mut random)
                .filter(|_| random.random_ratio(1, 2))
            {
                arguments.push(format!(
                    "{option} = {}",
                    ARGUMENTS.choose(&mut random).unwrap()
                ));
            }
            calls.push(arguments.join(", "));
        }
        // A result is walked a little and printed, since a family does its work late.
        let line = |arguments: &String| {
            format!("v = 0; v = {name}({arguments}); g = take(v, 2); string(g); count(v);")
        };
        assert_no_panic(&calls.iter().map(line).collect::<Vec<_>>());
    }
}

#[test]
fn no_operator_panics_on_any_operands() {
    for operator in ["+", "-", "*", "/", "//", "^", "==", "<", "in", ".."] {
        assert_no_panic(
            &itertools::iproduct!(ARGUMENTS, ARGUMENTS)
                .map(|(a, b)| format!("({a}) {operator} ({b});"))
                .collect::<Vec<_>>(),
        );
    }
}

#[test]
fn no_format_panics_on_odd_values() {
    let drawn = [
        "diagram(21/21)",
        "diagram(0)",
        "tableau([[0],[0,]])",
        "rothe([])",
        "pipe_dreams([])",
        "pipe_dreams(123)",
        "arcs({})",
        "p_tree([])",
        "kostka_table(0)",
        "hooks(0)",
        "monk(1)",
        "partitions(3)",
        "[diagram(1), 1]",
        "histogram([])",
        "histogram([0: 0])",
        "histogram([1: 10^400, 2: -1/10^400, list(1..99): -10^400])",
        "[histogram([1]): diagram(1), abs: 1..2]",
    ];
    let values = ARGUMENTS
        .iter()
        .chain(&drawn)
        .filter(|value| !value.contains("..10^30"));
    let lines = values
        .map(|value| {
            format!("v = {value}\nv\n[[v, v], [v, v]]\nprint(v, v)\nsave(\"v.svg\", v)\n:vars")
        })
        .collect::<Vec<_>>();
    for format in ["plain", "pretty", "latex", "json"] {
        assert_no_panic(&[&[format!(":format {format}")], &lines[..]].concat());
    }
}

#[test]
fn no_update_slice_or_unpacking_panics() {
    let forms = [
        "v = A; v[B] = 1; v[1] = B;",
        "v = A; v += B;",
        "v = A; v[1] -= B;",
        "v = A; v[B][B] *= 2;",
        "v = A; v[B];",
        "v = A; v[1..B];",
        "a, [b, c] = A, B;",
        "d = [A: 1, B: 2]; d[A] += 1; d == d;",
    ];
    // Every third pair keeps it quick, and each form takes other ones.
    for (shift, form) in forms.into_iter().enumerate() {
        let pairs = itertools::iproduct!(ARGUMENTS, ARGUMENTS)
            .skip(shift)
            .step_by(3);
        let line = |(a, b)| {
            form.replace('A', &format!("({a})"))
                .replace('B', &format!("({b})"))
        };
        assert_no_panic(&pairs.map(line).collect::<Vec<_>>());
    }
}
