//! Statements, scopes, digit words and equality.

use crate::support::{assert_prints, assert_refused, output};

#[test]
fn operators_bind_as_documented() {
    assert_prints(&[
        (
            "[-2^2, 2^-1, 2^3^2, -2*-3, 7 - 2 - 1, 12/2/3, 7 // -2, 7 % -2, 7/2 % 1]",
            "[-4,1/2,512,6,4,2,-4,-1,1/2]",
        ),
        (
            "[1/2x, 2x^2, x^2y, 3s[1], (q + 1)s[1]]",
            "[1/2*x,2*x^2,x^2*y,3*s[1],(q + 1)*s[1]]",
        ),
        (
            "[not 1 == 2 and false, true or 1/0 == 1, 1 < 2 <= 2, 1 < 3 < 2, 2 in 1..1+1, 3 not in [3]]",
            "[false,true,true,false,true,false]",
        ),
        ("1 +\n 2; [1\n + 2,\n]", "[3]"),
        (
            "x = 3; 1 + 2*x^2*y - x*x + 1/2*x - 1 + 0 + 0",
            "18*y - 15/2",
        ),
        (
            "u = perm(231); [u^2, u^-1, u^(3*10^20)]",
            "[[3,1,2],[3,1,2],[1,2,3]]",
        ),
        (
            "[1] + [2] + partition(43) + [] + [5] + [6]",
            "[1,2,4,3,5,6]",
        ),
    ]);
}

#[test]
fn names_are_scoped_as_documented() {
    assert_prints(&[
        ("a = 1; f(b) = { a = 2; a + b }\n[f(1), a]", "[3,1]"),
        (
            "i = 7; for i in 1..3 { last = i }\n[i, last, [i for i in 1..2], i]",
            "[7,3,[1,2],7]",
        ),
        (
            "k = 2; g = (k*i*q for i in 1..2); k = 5; q = 0; list(g) + list(g)",
            "[2*q,4*q,2*q,4*q]",
        ),
        ("f(n) = n + later\nlater = 4; f(1)", "5"),
        (
            "adder(a) = { add(b) = if b == 0 { a } else { add(b - 1) + 1 }; add }\nadder(3)(4)",
            "7",
        ),
        (
            "first(xs) = { for v in xs { if v > 2 { return v } }; 0 }\n[first(1..9), first([])]",
            "[3,0]",
        ),
        (
            "n = 0; while true { n = n + 1; if n < 3 { continue }; break }\nn",
            "3",
        ),
        (
            "xs = [1]; ys = xs; xs = xs + [2]; f(a) = { xs = xs + a; xs }\n[f([3]), xs, ys]",
            "[[1,2,3],[1,2],[1]]",
        ),
        (
            "if true { 1 }\nif false { 1 }\nelse { 2 }\nfor i in 1..2 { i }",
            "2",
        ),
        (
            "cyclic = 3; weak = 1; is_gray(gray(ruskey_savage, cyclic, 0, cyclic), weak, cyclic)",
            "true",
        ),
        (
            "kind = \"knuth\"; blocks = 2; [count(gray(kind, 3)), count(gray(fixed_blocks, 4, blocks))]",
            "[5,7]",
        ),
        ("λ = 422; μ₁ = 211; rank(λ, μ_1)", "13"),
        (
            "for v in variables(x + y) { print(subs(x*y, v = 2)) }",
            "2*y\n2*x",
        ),
        (
            "total = count partitions(5); partitions 4 length = 2; total",
            "7",
        ),
    ]);
}

#[test]
fn digit_words_have_one_reading_in_each_place() {
    assert_prints(&[
        (
            "[0422 == 422, 0422 == [0,4,2,2], partition(422) == 422, partition([]) == 0, perm(21) == 213]",
            "[true,true,true,true,true]",
        ),
        (
            "shape = 422/211; [shape, count(inside(shape)), count(inside(422/0)), size([4,2]/1)]",
            "[2,9,22,5]",
        ),
        (
            "n = 12; k = 3*7; [s[n], s[k], s[21], s[n/2], h[0], s[[]]]",
            "[s[12],s[21],s[21],s[6],1,1]",
        ),
        (
            "[X[1423], X[1,4,2,3], X[perm(1423)], X[code(02)], X[[1]]]",
            "[X[1,4,2,3],X[1,4,2,3],X[1,4,2,3],X[1,4,2,3],1]",
        ),
        ("[count(inside(n)) for n in 0..3]", "[1,2,3,4]"),
        (
            "[[1,2] in partitions(3), 21 in partitions(3), x in permutations(2), 12 in set_partitions(2)]",
            "[false,true,false,true]",
        ),
        ("w = 1423; [w[2], len(w), list(w)]", "[4,4,[1,4,2,3]]"),
    ]);
}

#[test]
fn sequences_are_lazy_and_can_be_walked_again() {
    assert_prints(&[
        (
            "g = take((n^2 for n in 1..10^40), 3); [list(g), list(g), g[2], rank(g, 9), 16 in g]",
            "[[1,4,9],[1,4,9],4,2,false]",
        ),
        ("[list(shard(1..2, i, 4)) for i in 1..4]", "[[],[1],[],[2]]"),
        (
            "[rank(shard([5,6,5,7], 2, 2), 5), rank(shard(partitions(6), 2, 2), 222)]",
            "[0,2]",
        ),
        (
            "[sum([]), product([]), all([]), any([]), sum([[1],[2]]), product([perm(21), perm(132)])]",
            "[0,1,true,false,[1,2],[2,3,1]]",
        ),
        (
            "distinct([x, 1, x + 0, 2/2, s[2], h[2], [2,1], partition(21), perm(21), perm(213)])",
            "[x,1,s[2],[2,1]]",
        ),
        (
            "seed(5); sort(distinct([random(permutations(3)) for i in 1..200])) == permutations(3)",
            "true",
        ),
    ]);
}

/// One or more values of every type that has a plain form which reads back.
pub const SAMPLES: [&str; 45] = [
    "true",
    "-3/4",
    "2^70",
    "0422",
    "[\"a\\\"b\\\\\\n\", \"λ\"]",
    "[]",
    "partition(422)",
    "partition(0)",
    "skew(422, 211)",
    "skew(21, 0)",
    "perm(2134)",
    "lehmer(1423)",
    "x1^2 - x1*y3/2 + q*t + 3",
    "schubert(1537264)",
    "-q*s[2] + (q - 1)*s[1] + t - 1",
    "to_p(s[3,1])",
    "0*m[1]",
    "McdP[1] * McdP[1]",
    "QsF[1,2] - t*QsF[2]",
    "X[312] - y1*X[21] + 1/2",
    "QDX[21] * QDX[21]",
    "Key[0,2] - q*Key[21,0,1]",
    "bumpless_pipe_dreams(2143)[2]",
    "tableau([[0,1,1],[1,2]])",
    "tableau([])",
    "rim(422)",
    "rim(0)",
    "dyck_path(110100)",
    "dyck_path([])",
    "growth(blocks(1..12))",
    "tails(3, 1)[7]",
    "blocks(12123)",
    "blocks([])",
    "kostka_table(3)",
    "pipe_dreams(1432)[2]",
    "[1..3, [partitions(2)]]",
    "rank_table(422/211)",
    "[:]",
    "[[2,1]: x^2 - 1/2, \"a:b\": [1: [:]], {{1,2}}: s[2]]",
    "[tally(len(lam) for lam in partitions(4))]",
    "(q + t)/(2*q*(1 - q)^2*(1 - q*t))",
    "s[2]/(1 - q) - s[1,1]/t",
    "1/(1 - q/(1 - t)) - q/2 + O(q^3)",
    "factor(-12/35)",
    "factor(2*(q^2 - 1)*(q - 1)/t)",
];

#[test]
fn plain_output_is_ascii_and_reads_back_equal() {
    for sample in SAMPLES {
        let printed = output(sample);
        assert!(printed.is_ascii(), "{printed}");
        assert_eq!(
            output(&format!("v = {sample}; w = {printed}; [v == w, w == v]")),
            "[true,true]",
            "{sample}"
        );
    }
}

#[test]
fn empty_things_work_everywhere() {
    assert_prints(&[
        (
            "[conjugate(0), hooks(0), rank(0, 0), rank_table(0), from_rim([]), labels(0, 0), monomial_of(0, 0), partition_of(0, 1)]",
            "[[],[],0,[[1]],[],[],1,[]]",
        ),
        (
            "[schubert([]), monk(1) + 0, monk([], 0), double_schubert(1), grothendieck(1), quantum_schubert(1), key([]), stanley(1)]",
            "[1,1,0,1,1,1,1,1]",
        ),
        (
            "[list(pipe_dreams(1)), list(reduced_words([])), rothe([]), lehmer([]), inverse([]), list(permutations(0))]",
            "[[[]],[[]],[],code([]),[],[[]]]",
        ),
        (
            "[nterms(0), degree(0), terms(0), variables(0), coeff(0, x), subs(0, x = 1), evaluate(0, []), to_schubert(0), det([])]",
            "[0,-1,[],[],0,0,0,0,1]",
        ),
        (
            "[divided_difference(0, 1), derivative(0, x), 0/x, to_s(0), to_e(1), omega(0), inner(1, 1), kronecker(1, 1), expand(s[], 0)]",
            "[0,0,0,0,1,0,1,1,1]",
        ),
        (
            "[list(standard_tableaux(0)), list(p_tableaux(0)), rsk([]), index_form([]), merges([]), kostka_foulkes(0, 0)]",
            "[[[]],[[]],[[],[]],[],[],1]",
        ),
        (
            "[kostka_table(0), character_table(0), p_table(0), lr(0, 0, 0), character(0, 0), schubert_coefficient(1, 1, 1)]",
            "[[[1]],[[1]],[[[[]]]],1,1,1]",
        ),
        (
            "[growth({}), arcs({}), distance({}, {}), to_sparse({}), shift_arcs({}), list(gray(knuth, 0, blocks))]",
            "[[],[],0,{{1}},{{1}},[{}]]",
        ),
        ("monk(1)\nprint(monk(1))", "X[] = 1\n1"),
    ]);
}

#[test]
fn count_finds_an_item_but_takes_no_test() {
    assert_prints(&[(
        "[count([[2,1], 3, [2,1]], partition(21)), count(partitions(100), [50,50]), count(1..3, 4)]",
        "[2,1,0]",
    )]);
    assert_refused(&[("count(1..5, k -> k > 2)", "not a test")]);
}
