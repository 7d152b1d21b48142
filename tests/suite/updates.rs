//! Updates, dictionaries and cached functions, against plain models.

use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::support::{assert_prints, ferrers, output, run_with_input, seeded};

/// Integers on both sides of the limit of a word.
fn any_integer() -> impl Strategy<Value = i128> {
    prop_oneof![
        -3i128..4,
        (-3i128..4).prop_map(|near| (1 << 63) + near),
        (-3i128..4).prop_map(|near| near - (1 << 63))
    ]
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Each step is made on a list, a table and a dictionary. Copies taken on the way must not
    /// change.
    #[test]
    fn updates_agree_with_a_model(
        steps in prop::collection::vec((0..3usize, 0..4, any_integer(), any::<bool>()), 1..30),
    ) {
        let mut script = String::from("v = [0,0,0]; m = [1: [v]]; d = [[i]: 0 for i in 1..3]; copies = []\n");
        let mut model = [0i128; 3];
        let mut copies = Vec::new();
        for (at, kind, number, copied) in steps {
            let other = (at + 1) % 3;
            let (operator, operand, new) = match kind {
                0 => ("=", number.to_string(), number),
                1 => ("+=", number.to_string(), model[at] + number),
                2 => ("-=", number.to_string(), model[at] - number),
                _ => ("+=", format!("v[{}]", other + 1), model[at] + model[other]),
            };
            model[at] = new;
            let i = at + 1;
            for place in [format!("m[1][1][{i}]"), format!("d[[{i}]]"), format!("v[{i}]")] {
                script += &format!("{place} {operator} {operand}\n");
            }
            if copied {
                script += "copies += [v, m[1][1], values(d)]\n";
                copies.extend([model; 3]);
            }
        }
        copies.extend([model; 3]);
        let printed = output(&(script + "copies + [v, m[1][1], values(d)]"));
        prop_assert_eq!(printed, format!("{copies:?}").replace(' ', ""));
    }

    #[test]
    fn tally_agrees_with_an_ordered_map(items in prop::collection::vec(prop::collection::vec(0..12u8, 0..3), 1..60)) {
        let mut counts = BTreeMap::new();
        for item in &items {
            *counts.entry(item).or_insert(0) += 1;
        }
        let pairs = counts.iter().map(|(key, count)| format!("[{key:?},{count}]"));
        let expected = format!("[{}]", itertools::join(pairs, ",")).replace(' ', "");
        prop_assert_eq!(output(&format!("items(tally({items:?}))")), expected);
    }
}

#[test]
fn a_failed_update_leaves_the_variable_as_it_was() {
    let failures = "v[1][9] = 0\nv[2][1] += [1]\nv[3][1][2] = 0\nv[3][2] *= 2\nv[4] *= 9^9^6 * 9^9^6 * 9^9^7\n\
                    v[4], v[5] = 1, 2\nv, w = [1]\nv[1] = print()\nv += 1";
    let input =
        format!("v = [partition(21), perm(21), [:], 7]\n{failures}\nv\nlatex(v[1])\nv[2] == 213\n");
    let run = run_with_input(ferrers().arg("-i"), input.as_bytes());
    assert_eq!(
        run.err.matches("error:").count(),
        failures.lines().count(),
        "{}",
        run.err
    );
    assert_eq!(run.out, "\n[[2,1],[2,1],[:],7]\n(2,1)\ntrue\n");
}

#[test]
fn updates_reach_the_variable_that_the_name_means() {
    assert_prints(&[
        ("n = 0; bump() = { n += 10; 1 }; n += bump(); n", "11"),
        (
            "memo = [:]; f(n) = { if n > 0 { memo[n] = f(n - 1) }; n }; f(2); memo",
            "[1: 0, 2: 1]",
        ),
        (
            "n = 0; [list(if true { n += v; n } for v in 1..3), n]",
            "[[1,3,6],6]",
        ),
        (
            "n = 1; f() = { n += 1; n = 10; n += 1; n }; [f(), n]",
            "[11,2]",
        ),
        (
            "w = perm(1234); i = 1; i, w[i], w[4] = 2, w[4], w[i]; w",
            "[4,2,3,1]",
        ),
        ("for i in 1..2 { i *= 10; print(i) }", "10\n20"),
        ("v = hooks(21); v[1][1] = 0; latex(v)", "[[0,1],[1]]"),
        (
            "a = [0]; for i in 1..5000 { a = [a]; a[1] = i }; a",
            "[5000]",
        ),
        ("f(n) = 1; g() = f(0); g(); f(n) = 2; g()", "2"),
    ]);
}

#[test]
fn a_local_function_is_cached_under_its_own_name() {
    let fibonacci = "if n < 2 { n } else { f(n - 1) + f(n - 2) }";
    assert_prints(&[
        (
            &format!("g() = {{ f(n) = {fibonacci}; f = cached(f); f(90) }}; g()"),
            "2880067194370816120",
        ),
        (
            &format!("g() = {{ f = cached(n -> {fibonacci}); f(90) }}; g()"),
            "2880067194370816120",
        ),
        (
            "calls = 0; g() = { f(n) = { calls += 1; if n > 0 { f(n - 1) } }; h = cached(f); h(3); h(3); h(2) }; g(); calls",
            "7",
        ),
    ]);
}

#[test]
fn a_cached_function_keeps_apart_whatever_prints_or_typesets_differently() {
    let values = "[21, 021, 3*7, 42/2, [2,1], partition(21), perm(21), perm(213), code(21), code(210), s[2], h[2], \
                  hooks(2), [[2,1]], tableau([[1,2]]), [[1,2]], [1: 2, 3: 4], [3: 4, 1: 2], 1..2, 1..3, \"21\"]";
    let script = format!(
        "calls = 0; f = cached(v -> {{ calls += 1; calls }}); [map(f, {values}) for i in 1..2] == repeat(1..21, 2)"
    );
    assert_eq!(output(&script), "true");
}

#[test]
fn zip_and_its_kin_agree_with_indexing() {
    assert_prints(&[
        (
            "sources = [1..9000, (n for n in 1..9000), list(1..9000), filter(n -> true, 1..9000)]
             all(list(zip(a, b, a)) == [[n, n, n] for n in 1..9000] for a in sources for b in sources)",
            "true",
        ),
        ("first(zip((n for n in 1..9), (1/(3 - n) for n in 1..9)))", "[1,1/2]"),
        ("last(enumerate(map(w -> w[1], permutations(20))))", "[2432902008176640000,20]"),
        ("list(shard(flatten(zip(1..3, 4..6)), 2, 2))", "[5,3,6]"),
    ]);
}
