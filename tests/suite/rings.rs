//! The double, quantum, Grothendieck and key bases, the rings of flag varieties and Grassmannians,
//! and bumpless pipe dreams, against expanded polynomials and the classical theorems.

use std::collections::HashSet;

use ferrers::combinat::{Family, Permutation};
use ferrers::schubert::{AlternatingSignMatrix, bumpless_pipe_dreams, pipe_dreams};
use itertools::Itertools;

use crate::support::{all_permutations, assert_prints, assert_refused, checked_items, perm, run};

/// Each claim may use two helpers.
#[track_caller]
fn assert_all_hold(claims: &[&str]) {
    const HELPERS: &str = "
        indexed(F) = zip(support(F), coefficients(F))
        put(f, images) = { for v, image in items(images) { f = subs(f, v = image) }; f }";
    for claim in claims {
        crate::support::assert_all_hold(&[&format!("{HELPERS}\n{claim}")]);
    }
}

const BASES: [&str; 5] = ["X", "DX", "QX", "QDX", "GX"];

/// All of S_4 against itself, and seeded larger pairs, as `pairs`.
const PAIRS: &str = "
    seed(15)
    pairs = [[u, v] for u in permutations(4) for v in permutations(4)]
    pairs += [[random(permutations(5)), random(permutations(4))] for i in 1..8]";

#[test]
fn a_product_expands_to_the_product_of_the_polynomials() {
    for basis in BASES {
        assert_all_hold(&[&format!(
            "{PAIRS}
            polynomial = cached(w -> expand({basis}[w]))
            holds(u, v) = {{
                F = {basis}[u] * {basis}[v]
                all(c != 0 for c in coefficients(F)) and
                    sum(c * polynomial(w) for w, c in indexed(F)) == polynomial(u) * polynomial(v)
            }}
            all(holds(u, v) for u, v in pairs)"
        )]);
    }
}

#[test]
fn each_element_expands_to_its_polynomial() {
    assert_all_hold(&[
        "all(expand(DX[w]) == double_schubert(w) for w in permutations(5))",
        "all(expand(QX[w]) == quantum_schubert(w) for w in permutations(5))",
        "all(expand(GX[w]) == grothendieck(w) for w in permutations(5))",
        "all(expand(QDX[w]) == sum(c * quantum_schubert(u) for u, c in indexed(to_schubert(double_schubert(w))))
            for w in permutations(5))",
        "all(expand(Key[a]) == key(a) for a in weak_compositions(4, 3))",
    ]);
}

#[test]
fn conversions_keep_the_polynomial() {
    let bases = BASES.into_iter().chain(["Key"]);
    for (from, to) in bases.clone().cartesian_product(bases) {
        assert_all_hold(&[&format!(
            "f = (x1 + t*x3 - y2)^2 * (x2/3 + q1) + x4
            F = to_basis(f, {from})
            G = to_basis(F, {to})
            expand(F) == f and expand(G) == f and F == G and all(c != 0 for c in coefficients(G))"
        )]);
    }
}

#[test]
fn key_products_expand_and_schubert_polynomials_are_key_positive() {
    assert_all_hold(&[
        "all(expand(Key[a] * Key[b]) == key(a) * key(b)
            for a in weak_compositions(3, 3) for b in weak_compositions(2, 4))",
        "all(c > 0 for w in permutations(5) for c in coefficients(to_basis(X[w], Key)))",
    ]);
}

/// Sums of a thousand terms go to buckets and threads, and these counts pass a word.
#[test]
fn large_sums_and_large_coefficients_agree_with_the_polynomials() {
    assert_all_hold(&[
        "f = (x1 + x2 + x3)^45; F = to_schubert(f)
         max(coefficients(F)) > 2^53 and all(c == count(standard_tableaux(reverse(sort(list(lehmer(w)))))) for w, c in indexed(F))",
        "F = (2^62*GX[132] + GX[21]) * (2^62*GX[132] - GX[231]); expand(F) == expand(2^62*GX[132] + GX[21]) * expand(2^62*GX[132] - GX[231])",
        "F = (2^62*DX[132] + 2^62*DX[21])^2; expand(F) == 2^124*expand(DX[132] + DX[21])^2",
    ]);
}

/// Permutations and monomials each outgrow one word, and then two, at sizes of their own.
#[test]
fn a_late_transposition_multiplies_in_every_basis() {
    for basis in ["X", "DX", "QX", "QDX"] {
        assert_all_hold(&[&format!(
            "late(n) = {basis}[list(1..n - 1) + [n + 1, n]]
            all(expand(to_basis(x[n], {basis})) == x[n] and expand(late(n) * late(2)) == expand(late(n)) * expand(late(2))
                for n in 1..70)"
        )]);
    }
}

#[test]
fn large_products_are_the_same_on_any_number_of_threads() {
    let script =
        "[GX[14725836] * GX[1537264], QX[14725836] * QX[25814736], DX[1472536] * DX[1537264]]";
    let [one, three] = ["1", "3"].map(|threads| run(&["--threads", threads, "-e", script]));
    assert!(one.out.matches("X[").count() > 3000, "{}", one.err);
    assert!(one.out == three.out);
}

#[test]
fn the_structure_constants_are_positive() {
    assert_all_hold(&[
        // Graham's theorem, where z[i] is y[i+1] - y[i].
        &format!(
            "{PAIRS}
            in_roots(c) = put(c, [y[i]: y1 + sum(z[j] for j in 1..i - 1) for i in 2..10])
            is_graham(c) = not y1 in variables(c) and is_positive(c)
            all(is_graham(in_roots(c)) for u, v in pairs for c in coefficients(DX[u] * DX[v]))"
        ),
        &format!(
            "{PAIRS}
            all(c * (-1)^(inversions(w) - inversions(u) - inversions(v)) > 0
                for u, v in pairs for w, c in indexed(GX[u] * GX[v]))"
        ),
        &format!(
            "{PAIRS}
            all(k > 0 for u, v in pairs for c in coefficients(QX[u] * QX[v]) for k in coefficients(c))"
        ),
    ]);
}

#[test]
fn setting_y_or_q_to_zero_gives_the_simpler_ring() {
    for (basis, letter, simpler) in [
        ("DX", "y", "X"),
        ("QX", "q", "X"),
        ("QDX", "y", "QX"),
        ("QDX", "q", "DX"),
    ] {
        assert_all_hold(&[&format!(
            "{PAIRS}
            zeros = [{letter}[i]: 0 for i in 1..10]
            at_zero(F) = sum(put(c, zeros) * {simpler}[w] for w, c in indexed(F))
            all(at_zero({basis}[u] * {basis}[v]) == {simpler}[u] * {simpler}[v] for u, v in pairs)"
        )]);
    }
}

#[test]
fn a_mixed_product_has_two_alphabets() {
    assert_all_hold(&["
        in_z(w) = put(double_schubert(w), [y[i]: z[i] for i in 1..4])
        all(expand(mixed_product(u, v)) == double_schubert(u) * in_z(v)
            for u in permutations(4) for v in permutations(3))"]);
}

#[test]
fn a_flag_product_is_the_whole_product_cut_down() {
    for basis in BASES {
        assert_all_hold(&[&format!(
            "zeros = [q[i]: 0 for i in 4..8]
            cut(F) = sum(put(c, zeros) * {basis}[w] for w, c in indexed(F) if len(w) <= 4)
            all(flag_product(4, {basis}[u], {basis}[v]) == cut({basis}[u] * {basis}[v])
                for u in permutations(4) for v in permutations(4))"
        )]);
    }
}

#[test]
fn each_quotient_ring_is_associative() {
    let flags = BASES.map(|basis| {
        (
            "flag_product(4",
            format!("{basis}[random(permutations(4))]"),
        )
    });
    let shape = || "s[random(partitions(random(0..7), max_length = 3))]".to_owned();
    let others = [
        "grassmannian_product(3, 9",
        "quantum_product(3, 6",
        "fusion_product(3, 4",
    ];
    for (ring, element) in flags.into_iter().chain(others.map(|ring| (ring, shape()))) {
        assert_all_hold(&[&format!(
            "seed(6); times(F, G) = {ring}, F, G)
            holds(F, G, H) = times(times(F, G), H) == times(F, times(G, H)) and times(F, G) == times(G, F)
            all(holds({element}, {element}, {element}) for i in 1..25)"
        )]);
    }
}

#[test]
fn the_grassmannian_rings_are_the_whole_product_reduced() {
    // The product turns each factor and bounds its rows, while one factor is only reduced.
    for ring in [
        "grassmannian_product(3, 7",
        "quantum_product(3, 7",
        "quantum_product(4, 6",
        "fusion_product(3, 3",
    ] {
        assert_all_hold(&[&format!(
            "shapes = list(inside(4431))
            all({ring}, s[a], s[b]) == {ring}, s[a] * s[b]) for a in shapes for b in shapes if a <= b)"
        )]);
    }
}

#[test]
fn factors_that_nearly_fill_the_box_multiply_as_in_the_whole_ring() {
    assert_all_hold(&["
        seed(15)
        shape() = random(partitions(random(12..21), max_length = 6, max_part = 7))
        holds(a, b) = grassmannian_product(6, 13, s[a], s[b]) ==
            sum(c * s[lam] for lam, c in indexed(s[a] * s[b]) if len(lam) <= 6 and lam[1] <= 7)
        all(holds(shape(), shape()) for i in 1..100)"]);
}

#[test]
fn turned_factors_may_have_terms_that_only_cancel() {
    assert_all_hold(&[
        "all(quantum_product(k, n, s[a], s[b]) == quantum_product(k, n, s[a] * s[b])
             for k, n in [[2, 9], [3, 10], [4, 9]] for a, b in subsets(partitions(7, max_length = k), 2))",
    ]);
    // The number is lrcalc's.
    assert_prints(&[(
        "sum(evaluate(c, 3)^2 for c in coefficients(quantum_product(7, 20, s[8,8,5,4,4,2], s[9,7,5,4,4,3])))",
        "195019068",
    )]);
}

#[test]
fn the_quantum_grassmannian_has_its_presentation() {
    assert_all_hold(&[
        // The relations of Siebert and Tian.
        "all(quantum_product(k, n, h[j]) == if j == n { (-1)^(k - 1) * q } else { 0 }
            for n in 2..7 for k in 1..n - 1 for j in n - k + 1..n)",
        // The fusion rule of sl(2).
        "all(fusion_product(2, 6, s[[a]], s[[b]])
                == sum(s[[c]] for c in abs(a - b)..min(a + b, 12 - a - b) if (a + b + c) % 2 == 0)
            for a in 0..6 for b in 0..6)",
    ]);
}

#[test]
fn classical_enumerative_numbers() {
    assert_prints(&[
        (
            "lines(d) = to_s(product(i*x1 + (d - i)*x2 for i in 0..d))
          [grassmannian_product(2, 4, lines(3)), grassmannian_product(2, 5, lines(5))]",
            "[27*s[2,2],2875*s[3,3]]",
        ),
        ("grassmannian_product(3, 6, repeat(s[1], 9))", "42*s[3,3,3]"),
        (
            "flag_product(4, repeat(X[21] + X[132] + X[1243], 6))",
            "720*X[4,3,2,1]",
        ),
    ]);
}

#[test]
fn a_coproduct_splits_the_variables() {
    assert_all_hold(&["
        renamed(w, places) = evaluate(schubert(w), [x[place] for place in places])
        holds(w, first) = schubert(w) == sum(
            c * renamed(pair[1], first) * renamed(pair[2], [i for i in 1..5 if not i in first])
            for pair, c in items(coproduct(X[w], first)))
        all(holds(w, first) for w in permutations(5) for first in [[], [1], [2], [1,3], [2,3,4], [1,2,3,4,5]])"]);
}

#[test]
fn bumpless_pipe_dreams_sum_to_the_double_schubert_polynomial() {
    assert_all_hold(&["
        weight(D) = product(x[i] - y[j] for i, j in blanks(D))
        seed(2)
        all(sum(weight(D) for D in bumpless_pipe_dreams(w)) == double_schubert(w)
            for w in list(permutations(5)) + [random(permutations(6)) for i in 1..5])"]);
}

/// Follows each pipe through a matrix. `None` if two cross twice.
fn permutation_of_reduced(matrix: &AlternatingSignMatrix) -> Option<Permutation> {
    let n = matrix.rows().len();
    let mut rising: Vec<Option<usize>> = (1..=n).map(Some).collect();
    let mut crossed = HashSet::new();
    let mut exits = vec![0; n];
    for (row, entries) in matrix.rows().iter().enumerate().rev() {
        let mut across = None;
        for (pipe, &entry) in rising.iter_mut().zip(entries) {
            if entry != 0 {
                std::mem::swap(pipe, &mut across);
            } else if let (Some(a), Some(b)) = (*pipe, across) {
                crossed.insert([a.min(b), a.max(b)]).then_some(())?;
            }
        }
        exits[row] = across?;
    }
    Some(perm(&exits))
}

#[test]
fn bumpless_pipe_dreams_are_the_reduced_alternating_sign_matrices() {
    let n = 4;
    let rows = (0..n).map(|_| -1..=1).multi_cartesian_product();
    let rows: Vec<Vec<i8>> = rows.filter(|row| row.iter().sum::<i8>() == 1).collect();
    let matrices = (0..n).map(|_| rows.clone()).multi_cartesian_product();
    let matrices: Vec<_> = matrices
        .filter_map(|rows| AlternatingSignMatrix::new(rows).ok())
        .collect();
    assert_eq!(matrices.len(), 42);
    for w in all_permutations(n) {
        let family = bumpless_pipe_dreams(&w);
        let listed: HashSet<_> = checked_items(&family).into_iter().collect();
        for matrix in &matrices {
            let belongs = permutation_of_reduced(matrix).as_ref() == Some(&w);
            assert_eq!(listed.contains(matrix), belongs, "{w} {matrix}");
            assert_eq!(family.rank(matrix).is_some(), belongs, "{w} {matrix}");
        }
    }
    let w = perm(&[1, 4, 7, 3, 6, 2, 5]);
    assert_eq!(
        pipe_dreams(&w).count(),
        checked_items(&bumpless_pipe_dreams(&w)).len().into()
    );
}

#[test]
fn the_essential_set_is_the_corners_of_the_diagram() {
    assert_all_hold(&["
        corners(D) = [[i, j] for i, j in D if not [i + 1, j] in D and not [i, j + 1] in D]
        all(essential_set(w) == corners(list(rothe(w))) for w in permutations(5))"]);
}

#[test]
fn empty_things_work() {
    assert_prints(&[
        (
            "[DX[1], QX[[]] * QX[21], GX[123]^0, Key[[]], Key[0,0], mixed_product(1, 1)]",
            "[1,QX[2,1],1,1,1,1]",
        ),
        (
            "[flag_product(3, []), flag_product(0, X[1]), flag_product(1, QX[21]), grassmannian_product(2, 4, [])]",
            "[1,1,0,1]",
        ),
        (
            "[grassmannian_product(0, 3, s[1] + 2), quantum_product(0, 3, s[1], s[1]), quantum_product(0, 0, 1), fusion_product(2, 0, 1)]",
            "[2,0,1,1]",
        ),
        (
            "[list(bumpless_pipe_dreams([])), list(bumpless_pipe_dreams(12)), blanks([]), essential_set(1)]",
            "[[[]],[[[1,0],[0,1]]],[],[]]",
        ),
    ]);
}

#[test]
fn bad_input_says_what_is_wrong() {
    assert_refused(&[
        ("grassmannian_product(5, 4, s[1])", "k <= n"),
        ("quantum_product(5, 4, s[1])", "k <= n"),
        ("fusion_product(3, -1, s[1])", "level -1 is negative"),
        ("flag_product(3, Key[1], Key[1])", "not in Key"),
        ("blanks([[1,1],[0,0]])", "not an alternating sign matrix"),
        ("blanks([[0,1],[1]])", "row 2"),
        ("coproduct(X[132], [1,1])", "given twice"),
        ("coproduct(X[132], [0])", "no position 0"),
        ("coproduct(GX[132], [1])", "not in GX"),
        ("coproduct(X[132])", "positions"),
    ]);
}
