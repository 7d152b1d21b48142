//! Each limit is met with a clear error that leaves the session and its variables alive.

use crate::support::{ferrers, output, run_with_input};

/// Feeds lines to a REPL, between setting a variable and reading it back.
#[track_caller]
fn assert_survived(options: &[&str], lines: &[&str], words: &str) {
    for line in lines {
        let run = run_with_input(
            ferrers().args(options).arg("-i"),
            format!("kept = [41]\n{line}\nkept + [42]\n").as_bytes(),
        );
        let shown: String = line.chars().take(60).collect();
        assert!(
            run.status == Some(0) && run.out.ends_with("[41,42]\n") && run.err.contains(words),
            "{shown}: {:?} {}",
            run.status,
            run.err
        );
    }
}

#[test]
fn deep_nesting_is_refused_and_moderate_nesting_works() {
    let deep = |open: &str, close: &str| open.repeat(100_000) + "1" + &close.repeat(100_000);
    let lines = [
        deep("(", ")"),
        deep("[", ""),
        deep("f(", ")"),
        deep("-", ""),
        deep("2^", ""),
        deep("", "[1]"),
        deep("if ", " { 1 }"),
        deep("not ", ""),
        deep("v -> ", ""),
        deep("[1: ", "]"),
        format!("for {}", deep("[", "]")),
    ];
    assert_survived(
        &[],
        &lines.each_ref().map(String::as_str),
        "nested too deeply",
    );
    let grown = [
        "a = []; while true { a = [a] }",
        "g = 1..2; while true { g = take(g, 1) }",
        "g = [1]; while true { g = (v for v in g) }",
        "a = [0]; while true { a[1] = a }",
        "a = [0]; while true { a += [a] }",
        "d = [:]; while true { d = [d: 1] }",
        "d = [1: [0]]; while true { d[1][1] = d }",
        "h = 1; while true { h = histogram([h]) }",
        "g = 1..2; while true { g = parallel(map(abs, zip(enumerate(g)))) }",
        "f = abs; while true { f = cached(f) }",
    ];
    assert_survived(&[], &grown, "nested too deeply");
    assert_eq!(
        output(&("(1 + 2 * ".repeat(999) + "0" + &")".repeat(999) + " == 2^999 - 1")),
        "true"
    );
    assert_eq!(output(&("[".repeat(999) + &"]".repeat(999))).len(), 1998);
}

#[test]
fn runaway_recursion_is_stopped_and_deep_recursion_works() {
    let nested = format!("f(n) = {}f(n){}; f(1)", "[".repeat(900), "]".repeat(900));
    assert_survived(
        &[],
        &[
            "f(n) = f(n + 1); f(1)",
            "f(n) = sum(f(i) for i in 1..2); f(1)",
            "f(n) = max([1], by = f); f(1)",
            "f(n) = f(n + 1); f = cached(f); f(1)",
            "f(n) = sum(parallel(f(i) for i in 1..2)); f(1)",
            &nested,
        ],
        "recursion",
    );
    assert_eq!(
        output("f(n) = if n == 0 { 0 } else { f(n - 1) + 1 }; f(40000)"),
        "40000"
    );
}

#[test]
fn a_script_that_loads_itself_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (name, other) in &[("a.fer", "b.fer"), ("b.fer", "a.fer")] {
        std::fs::write(folder.path().join(name), format!("load({other:?})")).unwrap();
    }
    assert_survived(
        &[],
        &[&format!("load({:?})", folder.path().join("a.fer"))],
        "loads itself",
    );
}

#[test]
fn huge_requests_are_refused_before_any_work() {
    assert_survived(
        &[],
        &[
            "9^9^9",
            "factorial(10^12)",
            "binomial(10^12, 10^11)",
            "(1/3)^(10^9)",
            "(2*x)^(10^10)",
            "bell(10^6)",
        ],
        "too large",
    );
    assert_survived(
        &[],
        &["x[10^18]", "permutations(10^9)", "s[10^12]"],
        "too large",
    );
    assert_survived(
        &[],
        &[
            "list(partitions(1000))",
            "(x + 1)^(10^9)",
            "kostka_table(200)",
            "list(1..10^15)",
            "schubert([0] + [40 for i in 1..40])",
        ],
        "memory",
    );
}

const HUGE_PRODUCT: &str = "X[9,2,14,5,17,1,12,7,18,3,15,10,6,16,4,13,8,11] * X[3,11,1,16,8,18,5,13,2,15,9,17,6,14,4,12,10,7]";

#[test]
fn the_memory_limit_stops_work_and_frees_it() {
    let lines = [
        HUGE_PRODUCT,
        "[[i] for i in 1..10^9]",
        "sum(x[i] for i in 1..30)^30",
        "text = \"a\"; while true { text = text + text }",
        "text = \"a\"; while true { text += text }",
        "[i: i for i in 1..10^9]",
        "list(parallel([i] for i in 1..10^9))",
        "orbit(n -> n + 1, 0)",
        "repeat(0, 10^9)",
    ];
    assert_survived(&["--max-memory", "60M"], &lines, "limit of 60 MiB");
}

#[test]
fn the_time_limit_stops_loops_and_builtins() {
    let lines = [
        "while true { }",
        HUGE_PRODUCT,
        "count(partitions(10^7, max_part = 5000))",
        "bell(50000)",
        "to_m(s[20,20,20,20,20])",
        "sum(1..10^15)",
        "tally(n % 2 for n in 1..10^15)",
        "first(parallel(n for n in 1..10^30 if n < 0))",
        "last(zip(n for n in 1..10^15))",
        "kostka([60,50,40,30,20,10,5,5], [4 for i in 1..55])",
        "s[15,13,11,9,7,5,3,1]^2",
        "unrank(gray(nonnesting, 40), 10^18)",
        "factor((2^521 - 1) * (2^607 - 1))",
        "factor(x^3000 + x^1001 + 7)",
        "exp(q + t*q^2 + O(q^5000))",
        "det([[1/(i + j*q + t^i) for i in 1..30] for j in 1..30])",
    ];
    assert_survived(&["--timeout", "0.2"], &lines, "time limit");
}

#[test]
fn a_long_flat_sum_reads_back() {
    let f = "(1 + x1 - x2/2 + x3 + y + z)^21";
    assert_eq!(
        output(&format!("f = {}\n[nterms(f), f == {f}]", output(f))),
        "[65780,true]"
    );
    assert_eq!(output(&vec!["1"; 200_000].join(" + ")), "200000");
}

#[test]
fn the_stack_counts_against_the_memory_limit() {
    let nested = format!("f(n) = {}f(n){}; f(1)", "[".repeat(900), "]".repeat(900));
    assert_survived(&["--max-memory", "20M"], &[&nested], "limit of 20 MiB");
}

#[test]
fn parsing_heeds_the_limits() {
    // The last bracket is an error, which a parser that came so far would report instead.
    let data = format!("[{})", "[1,[2]],".repeat(1_000_000));
    let code = "a = f(a) + 1\n".repeat(600_000) + ")";
    for text in [data, code] {
        for (limit, words) in [
            (["--max-memory", "40M"], "memory"),
            (["--timeout", "0.001"], "time limit"),
        ] {
            let run = run_with_input(ferrers().args(limit), text.as_bytes());
            assert!(
                run.status == Some(1) && run.err.contains(words),
                "{}",
                run.err
            );
        }
    }
}
