//! `parallel` gives what one core would, whatever the number of threads.

use crate::support::{output, run};

const THREADS: [&str; 3] = ["1", "2", "7"];

#[test]
fn the_items_are_those_of_the_plain_expression() {
    let expressions = [
        "[w, inversions(w)] for w in permutations(7) if avoids(w, 123)",
        "lam for lam in shard(partitions(30), 2, 3) if len(lam) % 2 == 0",
        "w for w in gray(nonnesting, 8)",
        "n for n in (m^2 for m in 1..40000) if n % 3 == 1",
        "a*b for a in 1..3 for b in 1..40000",
        "k + v for k, v in enumerate(take(1..10^30, 99))",
        "sum(parallel(i*n for i in 1..n)) for n in 1..50",
        "if true { t = n^2; t + 1 } for n in 1..300",
        "if n == 1 { t = 1; t } else { t = t + n; t } for n in 1..300",
        "map(conjugate, partitions(12))",
        "filter(n -> n % 5 == 0, 1..999)",
        "n for n in []",
    ];
    let script = |wrapper: &str| {
        expressions
            .map(|expression| format!("list({wrapper}({expression}))\n"))
            .concat()
    };
    let expected = output(&script(""));
    for threads in THREADS {
        assert!(
            run(&["--threads", threads, "-e", &script("parallel")])
                .out
                .trim_end()
                == expected,
            "{threads}"
        );
    }
}

#[test]
fn leaving_early_stops_work_that_would_never_end() {
    let script = "spin(n) = { while n > 500 { }; n }
        first(parallel(n for n in 1..10^30 if spin(n) == 500))
        first(parallel(n for n in (m for m in 1..10^30 if m < 9) if n == 8))
        for n in parallel(spin(n) for n in 1..10^30) { if n == 3 { print(n); break } }
        list(take(parallel(b for a in 1..9 for b in 1..10^30), 2))";
    for threads in THREADS {
        assert_eq!(
            run(&["--threads", threads, "-e", script]).out,
            "500\n8\n3\n[1,2]\n"
        );
    }
}

#[test]
fn a_fault_comes_after_the_items_before_it() {
    let scripts = [
        "parallel(6/(3 - n) for n in 1..10^9)",
        "parallel(n for n in (6/(3 - m) for m in 1..10^9))",
        "parallel(if n < 3 { 3*n } else if n == 3 { 1/0 } else { 9^9^9 } for n in 1..99)",
    ];
    for (threads, script) in itertools::iproduct!(THREADS, scripts) {
        let run = run(&["--threads", threads, "-e", script]);
        assert!(
            run.out == "3\n6\n" && run.err.contains("division by zero"),
            "{run:?}"
        );
    }
}

#[test]
fn effects_are_errors_inside_and_allowed_outside() {
    let effects = [
        "print(1)",
        "save(\"never.txt\", 1)",
        "random(1..2)",
        "seed(1)",
        "n += 1",
        "v[1] = 2",
    ];
    for (threads, effect) in itertools::iproduct!(THREADS, effects) {
        let script =
            format!("n = 0; v = [1]; list(parallel(if true {{ {effect}; 1 }} for i in 1..3))");
        let run = run(&["--threads", threads, "-e", &script]);
        assert!(
            run.out.is_empty() && run.err.contains("within parallel"),
            "{run:?}"
        );
    }
    // The loop's own product is large enough to ask for the threads, which are waiting for it.
    let script = "k = 1; f(n) = k*n; total = 0; F = (1 + x + y + z + t)^11
        for n in parallel(f(n) for n in 1..10^6) {
          k += 1; total += n
          if n == 2 { print(nterms(F*F), sum(parallel(f(i) for i in 1..2))) }
          if n == 100 { break }
        }
        total";
    for threads in THREADS {
        assert_eq!(
            run(&["--threads", threads, "-e", script]).out,
            "14950 9\n5050\n"
        );
    }
}

#[test]
fn results_stream_in_bounded_memory() {
    let script = "count(v for v in parallel(repeat(n, 20000) for n in 1..600) if sum(v) > 0)";
    assert_eq!(
        run(&["--threads", "3", "--max-memory", "20M", "-e", script]).out,
        "600\n"
    );
}

#[test]
fn threads_share_a_cached_function() {
    let script =
        "f(n, k) = if n == 0 { 1 } else if k == 0 or n < 0 { 0 } else { f(n - k, k) + f(n, k - 1) }
        f = cached(f)
        list(parallel(f(n, n) for n in 1..150)) == [count(partitions(n)) for n in 1..150]";
    assert_eq!(run(&["--threads", "4", "-e", script]).out, "true\n");
}
