//! Snapshots of error text. After a deliberate change, `INSTA_UPDATE=always cargo test` rewrites
//! them.

fn snapshot(name: &str, scripts: &[&str]) {
    let report = |script: &&str| {
        ferrers::evaluate(script)
            .err()
            .unwrap_or_else(|| panic!("{script} is no error"))
    };
    insta::assert_snapshot!(name, itertools::join(scripts.iter().map(report), "\n"), "");
}

#[test]
fn syntax() {
    snapshot(
        "syntax",
        &[
            "1 + 1\n(2 +",
            "f(1, 2",
            "[1, 2)",
            "1 +",
            "1 + * 2",
            "2 3",
            "x = ",
            "(3,1)",
            "5!",
            "1e6",
            "2.5e-3",
            "\"abc",
            "a && b",
            "if x = 1 { }",
            "lam.conjugate()",
            "for i in 1..3: print(i)",
            "for in in 1..3 { }",
            "x_{1}",
            "{1, 2}",
            "1)",
            "xs[1] + 1 = 2",
            "catalan 2^3",
            "break",
            "return 1",
            "f(a, a) = a",
            "take(n for n in 1..9, 2)",
            "f(1\ng(2)",
            "2 (x + 1)",
            "// remark",
        ],
    );
}

#[test]
fn names_and_calls() {
    snapshot(
        "names_and_calls",
        &[
            "shubert(0422)",
            "Schubert(0422)",
            "X([1,3,2])",
            "s([2,1])",
            "x1x2",
            "λ",
            "True",
            "SchubertPolynomialRing(ZZ)",
            "total = 1; totl",
            "_7",
            "kostka([3,1])",
            "factorial(1, 2)",
            "partitions(5, lenght = 2)",
            "partitions(5, length = 2, length = 3)",
            "f(a, b) = a; f(1)",
            "rank = 3; rank(422, 211)",
            "s = 1; s[2,1]",
            "2(x + 1)",
            "partitions(n)",
            "a = print(1)",
            "help shubert",
            "if 1 { }",
            "for i in 10 { }",
            "[1,2][3]",
            "partitions(3)[0]",
            "x^(1/2)",
            "(x - x)^-1",
            "[1] + 2",
            "x < 1",
            "x1 * s[1]",
            "count(n > 1 for n in 1..3)",
            "shard(1..9, 4, 3)",
        ],
    );
}

#[test]
fn ambiguous_words() {
    snapshot(
        "ambiguous_words",
        &[
            "rank(2*211, 1)",
            "inside(420)",
            "inside(24)",
            "10 in partitions(10)",
            "kostka([12], 12)",
            "schubert([1,2,2,4])",
            "X[0422]",
            "n = 21; s[n]",
            "a = 42; b = 21; s[a/b]",
            "divided_difference(x1, 321)",
            "f = x + y; x = y; subs(f, x = 1)",
        ],
    );
}

#[test]
fn bad_objects() {
    snapshot(
        "bad_objects",
        &[
            "perm([1,2,2,4])",
            "perm([1,5,2])",
            "rank(422, 5)",
            "between(422, 211)",
            "unrank(422, 22)",
            "rank(nonnesting(4), 0110)",
            "partition_of(422, x1^5)",
            "partition([3,-1])",
            "from_rim(102)",
            "tableau([[1],[2,3]])",
            "tableau([[2,1]])",
            "tableau([[1,2],[1]])",
            "skew(21, 111)",
            "split([[1,2,2]])",
            "rsk([1,0])",
            "inverse_rsk([[1,1]], [[1,1]])",
            "to_s(x1 + 2*x2)",
            "character(31, 21)",
            "det([[1,2],[3]])",
            "rank(growth_strings(3), 021)",
            "{{1,2},{2,3}}",
            "{{1},{3}}",
            "from_arcs(3, [[1,2],[1,3]])",
            "from_sparse(001)",
            "shift_arcs(0110)",
            "distance(01, 012)",
            "gray ruskey_savage -1 0",
            "gray rusky_savage 4 0",
            "gray ruskey_savage 4 0 to_max",
            "gray ruskey_savage 4 1 cyclic 2",
            "gray knuth 4 cyclic",
            "gray sparse 4 cylic",
            "gray fixed_blocks 4",
            "gray strict 4 0",
            "gray weak_blocks 6 5",
            "gray weak_blocks 7 4",
            "gray strict 24 0",
        ],
    );
}

#[test]
fn other_languages() {
    snapshot(
        "other_languages",
        &[
            "{1: 2}",
            "f(n) = {\"a\": n}",
            "d = {}; d[\"k\"] = 1",
            "a = [1,2,3]; a[2:3]",
            "a = [1,2,3]; a[:2]",
            "a = [1,2,3]; a[-1]",
            "a = [1,2,3]; a[-2] = 0",
            "a = [1,2,3]; a[[1]]",
            "y = x if c else 0",
            "[v if v > 0 else 0 for v in 1..2]",
            "f = lambda v: v",
            "sort([1], by = lambda v: -v)",
            "n = 3; [0]*n",
            "set([1,2])",
            "def f(x):\n    return x",
            "if true { 1 } elif false { 2 }",
            "if true { 1 }\nelif x > 1 { 2 }",
            "a = [1]; a.append(2)",
            "d = [:]; for k, v in d.items() { }",
            "n = 4; n //= 2",
            "@cached_function",
            "f[x_] := x^2",
            "<|1 -> 2|>",
            "Table[i, 3]",
            "len[1]",
            "mad(2143)",
            "sqrt(2)",
        ],
    );
}

#[test]
fn programs() {
    snapshot(
        "programs",
        &[
            "inner(n) = 1/n\nouter(n) = sum(map(v -> inner(v - 1), 1..n))\nouter(3)",
            "f(n) = if n == 0 { oops } else { f(n - 1) }\nf(500)",
            "f(n) = g(n - 1)\ng(n) = f(n) + 1/n\nf(0)",
            "d = [[2,1]: 3]; d[[[1,2],[3]]]",
            "d = [:]; d[\"a\"][1] = 0",
            "[a, b] = [1,2,3]",
            "for a, b in [[1,2], x] { }",
            "a, b = 1..10^30",
            "parse(\"1 + one\")",
            "total += 1",
            "f() = { n = 0; sum(if true { n += 1; 1 } for i in 1..2) }; f()",
            "v = 1..3; v[1] = 0",
            "v = [1]; v += 2",
            "f(v) = total += v",
            "[1: 2, 3]",
            "1 + v -> v",
            "list(zip(1..2, (n for n in 1..3)))",
            "orbits(n -> n // 2, 0..3)",
            "list(parallel(random(1..n) for n in 1..2))",
            "histogram([1: x])",
        ],
    );
}
