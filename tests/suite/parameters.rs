//! The bases with parameters and their operators, against their definitions and the classical
//! identities.

use crate::support::{assert_all_hold, assert_prints, assert_refused};

#[test]
fn gram_schmidt_on_the_monomials_gives_each_orthogonal_family() {
    for family in ["HLP", "JackP", "McdP"] {
        assert_all_hold(&[&format!(
            "holds(n) = {{
                done = []
                for lam in reverse(partitions(n)) {{
                    f = m[lam] - sum(inner(m[lam], g, {family})/inner(g, g, {family})*g for g in done)
                    if f != {family}[lam] {{ return false }}
                    done += [f]
                }}
                true
            }}
            all(holds(n) for n in 0..5)"
        )]);
    }
}

#[test]
fn the_modified_macdonald_functions_are_the_sums_over_fillings() {
    // The formula of Haglund, Haiman and Loehr.
    assert_all_hold(&["
        statistic(mu, w) = {
            at = [c: w[i] for i, c in enumerate(cells(mu))]
            falls = [[i, j] for i, j in cells(mu) if i > 1 and at[[i, j]] > at[[i - 1, j]]]
            attacks(u, v) = (u[1] == v[1] and u[2] < v[2]) or (u[1] == v[1] + 1 and u[2] > v[2])
            inv = count(1 for u in cells(mu) for v in cells(mu) if attacks(u, v) and at[u] > at[v])
            q^(inv - sum(arm(mu, c) for c in falls)) * t^sum(leg(mu, c) + 1 for c in falls)
        }
        letters(nu) = list(flatten([repeat(i, k) for i, k in enumerate(nu)]))
        all(McdHt[mu] == sum(m[nu]*sum(statistic(mu, w) for w in arrangements(letters(nu))) for nu in partitions(n))
            for n in 1..5 for mu in partitions(n))"]);
}

#[test]
fn specialisations_and_dualities_hold() {
    let for_all = |claim: &str| format!("all({claim} for n in 0..5 for lam in partitions(n))");
    for claim in [
        "subs(McdP[lam], q = t) == s[lam] and subs(McdP[lam], t = 1) == m[lam]",
        "subs(McdP[lam], q = 1) == e[conjugate(lam)] and subs(McdQ[lam], q = 0) == HLQ[lam]",
        "subs(JackP[lam], a = 1) == s[lam] and subs(JackP[lam], a = 0) == e[conjugate(lam)]",
        "subs(McdHt[lam], q = t, t = q) == McdHt[conjugate(lam)]",
        "omega(McdP[lam][(1 - q)/(1 - t)*p[1]]) == subs(McdQ[conjugate(lam)], q = t, t = q)",
        "HLQp[lam][(1 - t)*p[1]] == HLQ[lam]",
        "HLQp[lam] == sum(kostka_foulkes(mu, lam)*s[mu] for mu in partitions(n))",
        "McdJ[lam] == sum(qt_kostka(mu, lam)*s[mu][(1 - t)*p[1]] for mu in partitions(n))",
        "inner(to_m(JackP[lam]), JackQ[lam], JackP) == 1 and inner(McdJ[lam], McdJ[lam], McdP) == inner(to_m(McdJ[lam]), McdJ[lam], McdP)",
    ] {
        assert_all_hold(&[&for_all(claim)]);
    }
    assert_all_hold(&[
        "all(subs(HLP[lam], t = -1) == SchurP[lam] for n in 0..11 for lam in partitions(n, distinct))",
    ]);
}

#[test]
fn every_basis_converts_both_ways_and_multiplies_as_in_schur_functions() {
    for basis in [
        "HLP", "HLQ", "HLQp", "JackP", "JackQ", "JackJ", "McdP", "McdQ", "McdJ", "McdHt", "QsM",
        "QsF",
    ] {
        assert_all_hold(&[
            &format!(
                "all(to_s(to_basis(f, {basis})) == f for f in [s[4] - z*s[2,2]/3 + 1, s[2,1,1]/(1 - q), p[3,1] + e[2]])"
            ),
            // The first product is by Pieri's rule, and the last is not.
            &format!(
                "all(expand({basis}[a] * {basis}[b], 3) == expand({basis}[a], 3) * expand({basis}[b], 3) \
                 for a, b in [[[2,1], [1,1]], [[1], [3]]])"
            ),
            &format!(
                "F = to_basis(s[3,1], {basis}) + 1; G = to_basis(s[2], {basis}); [F: 1][to_s(F)] == 1 and G*h[2] == s[2]*h[2]"
            ),
        ]);
    }
    for basis in ["HLP", "HLQp", "JackQ", "McdP", "McdHt"] {
        assert_all_hold(&[&format!(
            "at(F) = subs(F, q = 2, t = 3, a = 5)
             P = {basis}[3,1] * {basis}[4]
             sum(at(c)*at({basis}[lam]) for lam, c in zip(support(P), coefficients(P))) == at({basis}[3,1]) * at({basis}[4])"
        )]);
    }
    assert_all_hold(&[
        "all(to_s(SchurP[a] * SchurQ[b]) == to_s(SchurP[a]) * SchurQ[b] and to_basis(to_s(SchurQ[a]), SchurQ) == SchurQ[a] \
         for a in partitions(7, distinct) for b in partitions(6, distinct))",
        "all(to_basis(QsF[a] * QsF[b], QsM) == to_basis(QsF[a], QsM) * QsF[b] for a in compositions(4) for b in compositions(3))",
    ]);
}

/// With so many cells `n!` passes one prime or word, and then two. The leading coefficient and the
/// last are known in closed form.
#[test]
fn coefficients_are_exact_on_both_sides_of_a_word() {
    assert_all_hold(&[
        "all(coeff(to_m(JackJ[[3] + repeat(1, n - 3)]), repeat(1, n)) == factorial(n) for n in 16..36)",
        "all(subs(JackP[[3,2] + repeat(1, n - 5)], a = 1) == s[[3,2] + repeat(1, n - 5)] for n in [17, 18, 19, 20, 32, 33, 34, 35])",
        "all(subs(to_m(McdP[[3] + repeat(1, n - 3)]), q = t) == s[[3] + repeat(1, n - 3)] for n in 15..18)",
        "to_m(McdP[repeat(1, 60)]) == e[60]",
        "path(n) = [[i, i + 1] for i in 1..n - 1]
         all(evaluate(chromatic(n, path(n), t), [1,1]) == t^(n // 2) + t^((n - 1) // 2) for n in 11..14)",
    ]);
}

#[test]
fn the_operators_agree_with_their_eigenvalues() {
    let by_eigenvalues = |call: &str, inputs: &str| {
        format!("on(F) = {call}; all(on(F) == on(to_basis(F, McdHt)) for F in {inputs})")
    };
    for call in [
        "nabla(F)",
        "nabla(F, 2)",
        "nabla(F, -2)",
        "delta(e[2], F)",
        "delta_prime(e[3] - z*e[1], F)",
        "delta(s[2,1] + 2, F)",
        "delta_prime(p[2], F)",
    ] {
        assert_all_hold(&[&by_eigenvalues(
            call,
            "[e[4], e[5], s[3,1], s[2,2] + q^300*t*s[4]/2 + z*h[2], p[3,2]]",
        )]);
    }
    assert_all_hold(&[
        "nabla(nabla(s[4,2]), -1) == s[4,2] and nabla(e[4], 13) == nabla(nabla(e[4], 12))",
    ]);
}

#[test]
fn the_shuffle_theorem_holds() {
    // Each parking function brings its dinv, and the inverse descents of its reading word.
    assert_all_hold(&["
        labelled(D, n) = {
            a = area_sequence(D)
            total = 0
            for w in permutations(n) {
                if all(w[i] < w[i + 1] for i in 1..n - 1 if a[i + 1] > a[i]) {
                    d = count(1 for i, j in subsets(n, 2) if (a[i] == a[j] and w[i] < w[j]) or (a[i] == a[j] + 1 and w[i] > w[j]))
                    word = [w[i] for i in sort(1..n, by = i -> [-a[i], -i])]
                    total += q^d * QsF[composition(descents(inverse(word)), n)]
                }
            }
            total
        }
        all(nabla(e[n]) == sum(t^area(D) * labelled(D, n) for D in dyck_paths(n)) for n in 1..5)"]);
}

#[test]
fn llt_polynomials_are_the_sums_over_tuples_of_tableaux() {
    assert_all_hold(&["
        entries(T) = [[j - i, T[i][j]] for i, j in cells(T)]
        inv(Ts) = count(1 for k, l in words(len(Ts), 2) for c, u in entries(Ts[k]) for d, v in entries(Ts[l])
                        if u > v and ((c == d and k < l) or (d == c + 1 and k > l)))
        weight(Ts) = product(x[u] for T in Ts for c, u in entries(T))
        plain(a, b, c) = sum(q^inv(Ts) * weight(Ts) for Ts in cartesian(tableaux(a, max = 3), tableaux(b, max = 3), tableaux(c, max = 3)))
        shapes = [[1], [2]/[1], [1,1], [2,2]/[1]]
        all(expand(llt([a, b, c]), 3) == plain(a, b, c) for a in shapes for b in shapes for c in [[2], [1,1]/[1]])"]);
}

#[test]
fn chromatic_functions_are_the_sums_over_colourings() {
    assert_all_hold(&[
        "plain(n, E) = sum(t^count(1 for i, j in E if c[i] < c[j]) * product(x[k] for k in c)
                           for c in words(n, n) if all(c[i] != c[j] for i, j in E))
         all(expand(chromatic(4, E, t), 4) == plain(4, E) and expand(chromatic(4, E), 4) == subs(plain(4, E), t = 1)
             for E in subsets(subsets(4, 2)))",
        // Exchanging two names hides a unit interval graph from Hikita's chain.
        "edges(D) = [[j - k, j] for j, reach in enumerate(area_sequence(D)) for k in 1..reach]
         w = perm(523416)
         all(chromatic(6, edges(D)) == chromatic(6, [map(w, edge) for edge in edges(D)]) for D in dyck_paths(6))",
    ]);
}

#[test]
fn the_hopf_operations_fit_together() {
    for basis in [
        "s", "m", "e", "h", "p", "HLQ", "JackP", "McdHt", "SchurQ", "QsM", "QsF",
    ] {
        assert_all_hold(&[&format!(
            "sum(c * antipode({basis}[k[1]]) * {basis}[k[2]] for k, c in items(coproduct({basis}[3,1] + q*{basis}[2] + 5))) == 5"
        )]);
    }
    assert_all_hold(&[
        "all(inner(skew_by(s[lam], h[2,1] - p[3]), s[mu]) == inner(s[lam], s[mu]*(h[2,1] - p[3])) for lam in partitions(6) for mu in partitions(3))",
    ]);
}

#[test]
fn single_kronecker_coefficients_are_those_of_the_product() {
    assert_all_hold(&[
        "all(kronecker(s[a], s[b]) == sum(kronecker_coefficient(a, b, c)*s[c] for c in partitions(n)) \
         for n in 0..7 for a in partitions(n) for b in partitions(n))",
        "pad(lam) = [16 - size(lam)] + lam
         all(reduced_kronecker(a, b, c) == coeff(K, pad(c)) for a in inside(31) for b in inside(22) \
             for K in [kronecker(s[pad(a)], s[pad(b)])] for c in inside(421))",
    ]);
}

#[test]
fn bad_input_says_what_is_wrong() {
    assert_refused(&[
        ("SchurQ[3,3]", "repeats the part 3"),
        ("to_basis(h[2], SchurQ)", "depends on p[2]"),
        ("omega(QsF[1,2])", "not symmetric"),
        ("subs(McdP[2], q = 1/t)", "denominator 0"),
        ("to_basis(s[2], McdH)", "McdHt"),
        ("to_basis(s[2], Jack)", "JackP or JackQ or JackJ"),
        ("Ht[2,1]", "did you mean McdHt?"),
        ("P[2,1]", "HLP or SchurP or JackP or McdP"),
        ("f = s[2]; f.scalar_qt(f)", "inner(f, g, McdP)"),
        ("McdP", "McdP[2,1]"),
        ("llt([[1], [1,2]])", "shape 2"),
    ]);
    assert_prints(&[
        ("0*SchurP[1] + s[2]", "s[2]"),
        ("SchurP[2] in [s[2], QsM[2]]", "false"),
    ]);
}
