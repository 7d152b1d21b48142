//! The methods whose cost follows the answer, against the routes through a whole degree.

use crate::support::{assert_all_hold, assert_prints, run};

#[test]
fn single_coefficients_and_inner_products_agree_with_whole_conversions() {
    assert_all_hold(&["
        bases = [lam -> s[lam], lam -> m[lam], lam -> e[lam], lam -> h[lam], lam -> p[lam]]
        converters = [to_s, to_m, to_e, to_h, to_p]
        holds(F, G, convert, index) =
            coeff(F, G) == coeff(convert(F), index) and inner(F, G) == inner(to_s(F), to_s(G))
        all(holds(from(a) + q*from([2]), bases[i](b), converters[i], b)
            for from in bases for i in 1..5 for a in partitions(6) for b in partitions(6))"]);
    assert_prints(&[(
        "[coeff(s[90,5], h[91,4]), coeff(h[80,1], p[80,1]), coeff(e[70,2], s[[2,2] + repeat(1, 68)]), inner(p[50,50], h[50,50])]",
        "[-1,1/80,1,2]",
    )]);
}

#[test]
fn monomials_and_schur_functions_convert_as_the_definitions_say() {
    assert_all_hold(&[
        "all(to_p(m[lam]) == to_p(to_s(m[lam])) for n in 0..9 for lam in partitions(n))",
        "all(to_m(s[lam]) == sum(kostka(lam, mu) * m[mu] for mu in partitions(9)) for lam in partitions(9))",
        "F = sum((q + len(lam)) * s[lam] for n in 0..6 for lam in partitions(n)); to_s(to_m(F)) == F",
    ]);
}

#[test]
fn plethysm_agrees_with_power_sums() {
    assert_all_hold(&["
        inners = [s[2], s[1,1], s[3], s[2,1], s[1,1,1], s[2,2], s[2] - s[1], s[1,1,1] + s[2], 1 + s[1]/2, q*s[1,1] + t*s[2], 0*s[1], p[3]]
        outers = [s[lam] for n in 0..4 for lam in partitions(n)] + [h[2,1], e[3], m[2,1], s[2] + q*s[2,1] - 3]
        all(plethysm(f, g) == plethysm(to_p(f), g) for f in outers for g in inners)"]);
    assert_all_hold(&[
        "plethysm(s[12], s[2]) == sum(s[[2*part for part in lam]] for lam in partitions(12))",
        "plethysm(e[2], e[51]) == sum(s[conjugate([51 + i, 51 - i])] for i in 0..51 if i % 2 == 1)",
        "plethysm(m[2], m[70,3]) == m[140,6]",
    ]);
}

#[test]
fn kronecker_products_agree_with_single_coefficients() {
    assert_all_hold(&[
        "seed(3)
         holds(a, b) = {
             F = kronecker(s[a], s[b])
             dimension(lam) = count(standard_tableaux(lam))
             sum(c * dimension(lam) for lam, c in zip(support(F), coefficients(F))) == dimension(a) * dimension(b) and
                 all(coeff(F, lam) == kronecker_coefficient(a, b, lam) for lam in [random(support(F)) for i in 1..3])
         }
         holds([9,5,3,1], [6,6,4,2]) and holds([28,1,1], [9,8,7,6]) and holds([20,16], [19,17]) and
             holds([2] + repeat(1, 28), [15] + repeat(1, 15))",
        // These need one prime, and then two and three.
        "all(kronecker(2^k*s[4,3,1] - s[8], s[3,3,2]) == 2^k*kronecker(s[4,3,1], s[3,3,2]) - s[3,3,2] for k in 45..125)",
        "kronecker(p[70,2], s[71,1]) == -p[70,2] and kronecker(e[69,1], h[70]) == e[69,1]",
    ]);
}

#[test]
fn skew_functions_agree_with_listed_tableaux() {
    assert_all_hold(&[
        "holds(outer, inner) = {
             size = sum(outer) - sum(inner)
             s[skew(outer, inner)] == sum(s[nu] * len(list(lr_tableaux(skew(outer, inner), nu))) for nu in partitions(size))
         }
         all(holds(outer, inner) for outer in [[6,4,3,1], [4,4,4,3], [7,2,1,1,1]] for inner in inside(outer))",
        // Long arms and legs take the determinant of hooks.
        "dimension(F) = sum(c * count(standard_tableaux(lam)) for lam, c in zip(support(F), coefficients(F)))
         outer = [30,25,3,2,2,2,2,2,1,1,1,1]
         all(count(standard_tableaux(skew(outer, inner))) == dimension(s[skew(outer, inner)]) for inner in inside(4221))",
    ]);
}

#[test]
fn a_schubert_sum_expands_as_its_terms_do() {
    assert_all_hold(&[
        "F = sum((-1)^w[1] * 2^(14*w[2]) * (q + w[3]) * X[w] for w in permutations(5))
         expand(F) == sum(expand(term) for term in terms(F))",
        "expand(X[132] - X[21]) == x2",
    ]);
}

#[test]
fn a_stanley_function_of_a_direct_sum_is_a_product() {
    assert_all_hold(&["
        seed(8)
        holds(u, v) = stanley(list(u) + [len(u) + image for image in v]) == stanley(u) * stanley(v)
        all(holds(random(permutations(7)), random(permutations(6))) for i in 1..10)"]);
}

#[test]
fn partition_numbers_keep_the_congruences_of_ramanujan() {
    assert_all_hold(&[
        "all(count(partitions(385*k + 369)) % 385 == 0 for k in [1, 30, 999])",
        "count(partitions(3000)) == count(partitions(3000, max_part = 2999)) + 1",
    ]);
}

#[test]
fn high_powers_agree_with_products() {
    assert_all_hold(&[
        "bases = [1 + q + t, 2 - q/3 + 5q^4, x*y - 3x + y^2/2, x^(10^20) + x + 1, 1 + q - q^2, (1 + x)*(1 + y)]
         all(f^49 == f^24 * f^25 for f in bases)",
        "coeff((1 + q + t)^140, q^50*t^40) == multinomial([50, 40, 50])",
    ]);
}

#[test]
fn functions_of_high_degree_are_compared_and_paired_without_a_conversion() {
    assert_prints(&[
        (
            "[m[200] == s[200], p[200] == s[200], e[200] == m[repeat(1, 200)], h[20,1] == s[21] + s[20,1], s[3] == m[2]]",
            "[false,false,true,true,false]",
        ),
        ("inner(h[40,40], e[repeat(2, 39) + [1,1]])", "2"),
        ("nterms(to_e(x1^400 + x2^400))", "201"),
    ]);
}

#[test]
fn thick_and_long_shapes_take_their_own_methods() {
    assert_all_hold(&[
        "g = s[[7] + repeat(1, 6)]; plethysm(s[2], g) + plethysm(s[1,1], g) == g^2 and plethysm(s[2], g) == plethysm(to_p(s[2]), g)",
        "all(kronecker_coefficient([500,500], [500,500], [1000 - k, k]) == 1 - k % 2 for k in 0..5)",
        "F = kronecker(s[11,10,9,1], s[27,3,1])
         all(coeff(F, lam) == kronecker_coefficient([27,3,1], lam, [11,10,9,1]) for lam in take(support(F), 30))",
        // The keys of these have more than two words.
        "to_s(m[130,3]) == to_s(p[130,3] - p[133])",
        "lam = [90,70,50,40,30,20,10]; to_h(s[lam]) == det([[h[lam[i] - i + j] for j in 1..7] for i in 1..7])",
    ]);
}

#[test]
fn results_are_the_same_on_any_number_of_threads() {
    let script =
        "[kronecker(s[9,7,4,3], s[8,6,5,2,2]), plethysm(s[3,2], s[3,2]), character_table(17)]";
    let [one, three] = ["1", "3"].map(|threads| run(&["--threads", threads, "-e", script]));
    assert!(one.out.matches("s[").count() > 2000, "{}", one.err);
    assert!(one.out == three.out);
}
