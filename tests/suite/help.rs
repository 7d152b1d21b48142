//! Help by the names that things have elsewhere.

use crate::support::{assert_prints, assert_refused, output};

#[track_caller]
fn assert_says(cases: &[(&str, &str)]) {
    for (question, words) in cases {
        let answer = output(question);
        assert!(answer.contains(words), "{question}: {answer}");
    }
}

#[test]
fn a_function_is_found_by_its_name_elsewhere() {
    assert_says(&[
        ("help IntegerPartitions", "partitions(n,"),
        ("help StandardTableaux", "standard_tableaux(shape)"),
        ("help itensor", "kronecker(f, g)"),
        ("help PartitionsP", "write count(partitions(n))"),
        ("help major index", "maj(w_or_T)"),
        ("help jeu de taquin", "rectify(T)"),
        ("help Littlewood-Richardson rule", "lr(outer, a, b)"),
        ("help Monk's rule", "monk(w, k?)"),
        ("?Robinson–Schensted", "rsk("),
        ("help(\"Young's lattice\")", "inside(shape)"),
        ("help Macdonald polynomials", "McdP[2,1]"),
        ("help Gromov-Witten invariants", "quantum_product(k, n,"),
    ]);
}

#[test]
fn what_is_not_here_is_said_plainly() {
    assert_says(&[
        ("help floating point", "has no floating point"),
        ("?posets", "has no posets"),
        ("help type B", "has no other Lie types"),
    ]);
    assert_refused(&[
        ("Poset([1])", "has no posets"),
        ("WeylGroup(\"B3\")", "has no other Lie types"),
        ("sin(1)", "has no floating point"),
        ("NullSpace([[1]])", "write kernel"),
    ]);
}

#[test]
fn help_is_still_a_name_that_a_script_may_take() {
    assert_prints(&[
        ("help = 5; a = 2; help - a", "3"),
        ("help(a, b) = a + b; c = 1; help c -3", "-2"),
    ]);
}
