//! The methods for part of an element of a basis with parameters, or for a shape of a special kind,
//! against the routes through whole elements.

use crate::support::{assert_all_hold, assert_prints, assert_refused};

#[test]
fn few_rows_are_enough_for_llt_and_the_transformed_hall_littlewood_basis() {
    assert_all_hold(&[
        "all(to_s(to_basis(s[lam], HLQp)) == s[lam] for n in 4..13 for lam in partitions(n, max_length = 4))",
        "all(to_s(HLQp[a] * HLQp[b]) == to_s(HLQp[a]) * to_s(HLQp[b])
             for a in [[4], [6,2], [40,3]] for b in [[1,1,1], [3,1], [2,2]])",
        "all(subs(llt([a, b]), q = 1) == s[a] * s[b] for a in [[30,2], [9,9,4]/[9,2]] for b in [[20], [2,1]])",
    ]);
    assert_prints(&[
        ("llt([[200], [1]])", "s[201] + q*s[200,1]"),
        ("to_basis(s[200,1], HLQp)", "-t*HLQp[201] + HLQp[200,1]"),
    ]);
}

#[test]
fn creation_operators_agree_with_the_route_through_monomials() {
    assert_all_hold(&[
        "agrees(F) = to_s(F) == to_s(to_m(F))
         all(agrees(HLP[lam]) and agrees(HLQ[lam] + q*HLQ[5] + 1) for n in [4, 9, 12] for lam in partitions(n, max_length = 3))",
        "all(to_s(F) == to_s(to_p(F)) for lam in partitions(16, distinct, max_length = 4) for F in [SchurP[lam], SchurQ[lam]])",
        "to_s(HLP[45]) == sum((-t)^k * s[[45 - k] + repeat(1, k)] for k in 0..44)",
        "to_s(SchurP[45]) == sum(s[[45 - k] + repeat(1, k)] for k in 0..44)",
    ]);
}

#[test]
fn an_element_in_few_variables_is_the_whole_one_cut_down() {
    for element in [
        "HLP[9,5,3]",
        "HLQ[8,8,1] + q*HLQ[2]",
        "HLQp[6,4,3,2,1,1]",
        "JackP[10,7]",
        "JackQ[7,6,4] - JackQ[9,8]/a",
        "JackJ[6,5,3,2]",
        "McdP[6,6,4]",
        "McdJ[5,4,4,3]",
        "McdHt[4,4,4,4]",
        "SchurP[9,6,2]",
    ] {
        assert_all_hold(&[&format!(
            "F = {element}
             parts = [[n, to_m(F, n), to_s(F, n)] for n in 0..5]
             polynomial = expand(F, 3)
             whole = to_m(F)
             polynomial == expand(whole, 3) and
                 all(M == to_m(whole, n) and S == to_s(whole, n) for n, M, S in parts)"
        )]);
    }
    assert_all_hold(&[
        "subs(expand(McdP[30,20], 2), q = t) == expand(s[30,20], 2)",
        "subs(expand(JackP[30,20,10], 3), a = 1) == expand(s[30,20,10], 3)",
        "to_s(HLP[60,40], 2) == s[60,40] - t*s[59,41]",
    ]);
}

#[test]
fn one_coefficient_of_an_element_is_that_of_the_whole() {
    for element in [
        "HLP[11,5,2]",
        "HLQp[7,5,3,2,1]",
        "JackP[12,6] + a*JackP[17,1]",
        "McdHt[5,4,4,3,1,1]",
        "SchurQ[11,5,2]",
    ] {
        assert_all_hold(&[&format!(
            "F = {element}
             probes = [s[10,8], s[9,6,3], m[9,9], m[8,7,3], h[10,8], e[18], p[9,9], s[[2] + repeat(1, 16)]]
             found(F) = [[coeff(F, G), inner(F, G)] for G in probes]
             found(F) == found(to_s(F))"
        )]);
    }
    assert_all_hold(&[
        "qt_kostka([30], [29,1]) == t and qt_kostka(repeat(1, 30), [29,1]) == q^406",
        "subs(qt_kostka([28,2], [20,10]), q = 0) == kostka_foulkes([28,2], [20,10])",
        "subs(qt_kostka([199,1], [100,100]), q = 1, t = 1) == 199",
        "inner(McdHt[20,10], e[30]) == q^235 * t^10",
    ]);
}

/// The first few are found alone, and the rest are read from the whole element.
#[test]
fn a_loop_over_the_coefficients_of_an_element_adds_up_to_it() {
    assert_all_hold(&[
        "F = HLQ[7,5,3,1]; sum(coeff(F, m[lam])*m[lam] for lam in partitions(16)) == to_m(F)",
        "F = JackQ[9,4,2,1]; sum(coeff(F, s[lam])*s[lam] for lam in partitions(16)) == to_s(F)",
        "rebuilt(F, element) = sum(coeff(F, element(lam))*element(lam) for n in [2, 5] for lam in partitions(n))
         all(rebuilt(F, element) == F
             for F in [HLP[5] + HLP[2], McdP[3,2]/(1 - z), SchurP[5], SchurQ[4,1], HLQp[3,1,1], McdHt[2,2,1]]
             for element in [lam -> s[lam], lam -> m[lam], lam -> e[lam], lam -> h[lam], lam -> p[lam]])",
    ]);
}

#[test]
fn thin_functions_enter_the_ring_of_odd_power_sums_by_leading_terms() {
    assert_all_hold(&[
        "F = SchurP[24,3] - q*SchurP[26,1]/3 + SchurP[27] + SchurP[2]; to_basis(to_s(F), SchurP) == F",
        "G = to_basis(p[25], SchurQ); to_p(G) == p[25] and nterms(G) == 13",
    ]);
    assert_refused(&[
        ("to_basis(s[66], SchurQ)", "depends on p[2]"),
        ("to_basis(to_s(p[4,3] + p[7]), SchurP)", "depends on p[4]"),
    ]);
}

#[test]
fn narrow_functions_change_basis_by_the_pieri_rule() {
    assert_all_hold(&[
        "to_s(to_basis(s[3,3,3,3,3,3], HLP)) == s[3,3,3,3,3,3]",
        "to_s(to_basis(s[[3] + repeat(1, 64)], JackP)) == s[[3] + repeat(1, 64)]",
    ]);
}

/// A classical factor goes by duality, or by the rule for columns.
#[test]
fn a_factor_of_few_rows_multiplies_by_the_rule_for_rows() {
    assert_all_hold(&[
        "all(F * G == F * to_s(G)
             for F, G in [[HLP[5,3,2,1], HLP[5] + 1], [HLQ[6,3,1] + t*HLQ[4], HLQ[4,3]],
                          [JackP[5,4,2], JackP[5]], [JackJ[4,3,2], JackJ[5,2] - a*JackJ[7]]])",
        "F = McdP[8,4,1] * McdP[3]
         sum(subs(coeff(F, lam), q = 0) * HLP[lam] for lam in support(F)) == HLP[8,4,1] * to_s(HLP[3])",
        "at(F) = sum(subs(c, q = t, a = 1) * s[lam] for lam, c in zip(support(F), coefficients(F)))
         at(McdQ[7,4] * McdQ[3,2]) == s[7,4] * s[3,2] and at(JackP[40,30] * JackP[5]) == s[40,30] * s[5]",
    ]);
}

#[test]
fn a_small_factor_multiplies_a_modified_macdonald_function_by_the_pieri_rule() {
    assert_all_hold(&[
        "all(to_s(F * G) == to_s(F) * G
             for F in [McdHt[1], McdHt[3,1], McdHt[2,2,1] - q*McdHt[2] + 1]
             for G in [s[1], e[2]/(1 - z), h[3] + p[2,1] + 2, McdHt[2,1]])",
        "nterms(McdHt[30,20] * s[1]) == 3 and McdHt[7,5] * h[2,2] == McdHt[7,5] * h[2] * h[2]",
    ]);
}

#[test]
fn an_alphabet_of_few_letters_needs_only_few_rows() {
    assert_all_hold(&[
        "all(F[A] == to_s(F)[A]
             for F in [HLP[9,5,2], JackQ[10,6] + 1, McdP[6,2], McdHt[4,4], SchurQ[11,5]]
             for A in [1 + q, 2*z, x2 + x1*t, q + z + 2, 1 - z, z/2])",
        "HLP[60,40][x + y] == subs(expand(HLP[60,40], 2), x1 = x, x2 = y)",
    ]);
}

#[test]
fn one_quasisymmetric_coefficient_is_that_of_the_whole() {
    assert_all_hold(&[
        "all(coeff(F, QsM[b]) == coeff(to_basis(F, QsM), b) and coeff(F, QsF[b]) == coeff(to_basis(F, QsF), b)
             for a in compositions(5) for n in 4..6 for b in compositions(n)
             for F in [QsF[a] + q*QsF[4], QsM[a]/(1 - q) + 1, s[3,2], HLP[3,1]])",
        "[coeff(QsF[60], QsM[30,30]), coeff(QsM[60], QsF[30,30]), coeff(s[59,1], QsM[1,59])] == [1, -1, 1]",
    ]);
}

#[test]
fn llt_is_found_only_above_the_lengths_of_its_rows() {
    assert_prints(&[("llt([[253], [1,1,1]])", "q*s[254,1,1] + q^2*s[253,1,1,1]")]);
    assert_all_hold(&["subs(llt([[40], [2,1,1], [3]/[1]]), q = 1) == s[40] * s[2,1,1] * s[2]"]);
}

#[test]
fn sparse_graphs_have_their_chromatic_polynomials() {
    assert_all_hold(&[
        "cycle(n) = [[i, i % n + 1] for i in 1..n]
         all(evaluate(chromatic(n, cycle(n)), repeat(1, k)) == (k - 1)^n + (-1)^n*(k - 1) for n in [19, 20] for k in 2..4)",
        "evaluate(chromatic(18, [[1, i] for i in 2..18]), [1,1,1]) == 3 * 2^17",
    ]);
}
