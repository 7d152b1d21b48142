//! Division, gcds, factors, fractions, series and matrices, by their laws and against plain twins.

use std::collections::BTreeMap;

use ferrers::algebra::Integer;
use itertools::Itertools;
use proptest::prelude::*;

use crate::support::{assert_all_hold, output, seeded};

/// The exponents of x, y and z, and the coefficient.
type Terms = BTreeMap<[u32; 3], Integer>;

/// Never 0. Each kernel changes its method at the size of a word or two.
fn any_coefficient(bits: u32) -> impl Strategy<Value = Integer> {
    (1i64..10, 0i64..9, any::<bool>()).prop_map(move |(high, low, negative)| {
        let scale = (0..bits).fold(Integer::ONE, |power, _| power * Integer::from(2));
        let size = Integer::from(high) * scale + Integer::from(low);
        if negative { -size } else { size }
    })
}

fn any_terms(degrees: [u32; 3], most_terms: usize) -> impl Strategy<Value = Terms> {
    prop::sample::select(vec![0, 0, 30, 62, 130]).prop_flat_map(move |bits| {
        let exponents = degrees.map(|degree| 0..=degree);
        prop::collection::btree_map(exponents, any_coefficient(bits), 1..=most_terms)
    })
}

fn spelled(terms: &Terms) -> String {
    let mut monomials = terms
        .iter()
        .map(|([i, j, k], coefficient)| format!("({coefficient})*x^{i}*y^{j}*z^{k}"));
    format!("sum([{}])", monomials.join(", "))
}

fn any_polynomial(degrees: [u32; 3], most_terms: usize) -> impl Strategy<Value = String> {
    any_terms(degrees, most_terms).prop_map(|terms| spelled(&terms))
}

/// Three polynomials, all dense in one or two variables or all sparse in three.
fn any_three() -> impl Strategy<Value = String> {
    let shapes = vec![([25, 0, 0], 20), ([5, 5, 0], 20), ([9, 9, 9], 6)];
    prop::sample::select(shapes)
        .prop_flat_map(|(degrees, terms)| prop::collection::vec(any_polynomial(degrees, terms), 3))
        .prop_map(|three| format!("f, g, k = {}\n", three.join(", ")))
}

fn any_matrix(
    entry: impl Strategy<Value = String> + 'static,
    most_rows: usize,
) -> impl Strategy<Value = String> {
    let entry = prop_oneof![1 => Just("0".to_string()), 3 => entry].boxed();
    (1..=most_rows)
        .prop_flat_map(move |n| prop::collection::vec(prop::collection::vec(entry.clone(), n), n))
        .prop_map(|rows| {
            let mut rows = rows.iter().map(|row| format!("[{}]", row.join(", ")));
            format!("A = [{}]; n = len(A)\n", rows.join(", "))
        })
}

fn schoolbook_product(f: &Terms, g: &Terms) -> Terms {
    let mut product = Terms::new();
    for ((left, a), (right, b)) in f.iter().cartesian_product(g) {
        let exponents = std::array::from_fn(|i| left[i] + right[i]);
        let total = product.entry(exponents).or_insert(Integer::ZERO);
        *total = &*total + &(a * b);
    }
    product
}

#[track_caller]
fn assert_laws(setting: &str, laws: &[&str]) {
    let printed = output(&format!("{setting}\n{}", laws.join("\n")));
    assert_eq!(printed.lines().count(), laws.len(), "{setting}");
    for (law, verdict) in laws.iter().zip(printed.lines()) {
        assert_eq!(verdict, "true", "{setting}\n{law}");
    }
}

const LAPLACE: &str = "
    minor(M, j) = [[row[c] for c in 1..len(M) if c != j] for row in M[2..len(M)]]
    laplace(M) = if M == [] { 1 } else {
      sum((-1)^(j + 1) * M[1][j] * laplace(minor(M, j)) for j in 1..len(M))
    }
";

const MATRIX_LAWS: [&str; 6] = [
    "det(A) == laplace(A)",
    "rank(A) + len(kernel(A)) == n and (rank(A) == n) == (det(A) != 0)",
    "all(matmul(A, v) == repeat(0, n) for v in kernel(A))",
    "det(A) == 0 or matmul(A, inverse(A)) == identity(n)",
    "det(A) == 0 or matmul(A, solve(A, list(1..n))) == list(1..n)",
    "pfaffian([[A[i][j] - A[j][i] for j in 1..n] for i in 1..n])^2 == \
     laplace([[A[i][j] - A[j][i] for j in 1..n] for i in 1..n])",
];

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn dense_products_agree_with_the_schoolbook(
        [f, g] in prop::sample::select(vec![[300, 0, 0], [15, 15, 0], [5, 5, 5]])
            .prop_flat_map(|degrees| [any_terms(degrees, 250), any_terms(degrees, 250)]),
    ) {
        let product = spelled(&schoolbook_product(&f, &g));
        let setting = format!("f, g, fg = {}, {}, {product}", spelled(&f), spelled(&g));
        assert_laws(&setting, &["f * g == fg", "fg / g == f", "(fg*x + 1) % (g*x) == 1"]);
    }

    #[test]
    fn quotient_and_remainder_make_up_the_dividend(setting in any_three()) {
        assert_laws(&setting, &["(f*x // g) * g + f*x % g == f*x", "(f*x % g * x) // x == f*x % g"]);
    }

    #[test]
    fn a_gcd_divides_both_and_leaves_coprime_cofactors(setting in any_three()) {
        let setting = setting + "d = gcd(f*k*x, g*k*x)";
        assert_laws(&setting, &[
            "f*k*x % d == 0 and g*k*x % d == 0",
            "d % (k*x) == 0",
            "gcd(f*k*x / d, g*k*x / d) == 1",
            "(d * lcm(f*k*x, g*k*x))^2 == (f*g*k^2*x^2)^2",
        ]);
    }

    #[test]
    fn a_gcd_in_one_variable_is_that_of_euclid(
        [f, g, k] in [6, 6, 3].map(|degree| any_polynomial([degree, 0, 0], 5)),
    ) {
        let setting = format!("f, g = x*{f}*{k}, x*{g}*{k}
            euclid(a, b) = if b == 0 {{ a }} else if degree(b) == 0 {{ 1 }} else {{ euclid(b, a % b) }}");
        assert_laws(&setting, &["degree(numerator(gcd(f, g) / euclid(f, g))) == 0"]);
    }

    #[test]
    fn factors_multiply_back_and_do_not_split(setting in any_three()) {
        assert_laws(&(setting + "F = factors(f * g^2 * k * x)"), &[
            "product(a^n for a, n in items(F)) == f * g^2 * k * x",
            "all(len(factors(a)) == 1 for a in F if degree(a) > 0)",
        ]);
    }

    /// By Eisenstein's criterion at 2, each factor is irreducible.
    #[test]
    fn irreducible_factors_are_found_again(
        tails in prop::collection::vec(any_polynomial([3, 3, 1], 5), 2..4),
        in_one_variable: bool,
    ) {
        let images = if in_one_variable { "y = 1, z = 1" } else { "y = y" };
        let setting = format!(
            "known = distinct([subs(x^4 + 4*tail + 2, {images}) for tail in [{}]])
            found = keys(factors(product(known)))",
            tails.join(", ")
        );
        assert_laws(&setting, &[
            "len(found) <= len(known) + 1",
            "all(a in found or -a in found for a in known)",
        ]);
    }

    #[test]
    fn fractions_are_a_field(
        sides in prop::collection::vec(any_polynomial([2, 2, 1], 3), 4),
    ) {
        let setting = format!(
            "w = [{}]; a, b, c = w[1] / (w[2]*w[3]), w[2]^2 / (w[3]*w[4]), w[4] / w[1]^2",
            sides.join(", ")
        );
        assert_laws(&setting, &[
            "(a + b) + c == a + (b + c)",
            "a * (b + c) == a*b + a*c",
            "a + b - b == a and a * a^-1 == 1",
            "(a + b) * w[2]*w[3]*w[4] == w[1]*w[4] + w[2]^3",
            "gcd(numerator(a + b), denominator(a + b)) == 1",
            "derivative(a*b, x) == derivative(a, x)*b + a*derivative(b, x)",
        ]);
    }

    #[test]
    fn series_keep_their_laws(
        [f, g] in [any_polynomial([4, 1, 0], 4), any_polynomial([4, 0, 0], 4)],
        precision in 3..9,
    ) {
        let setting = format!("S, T = x*{f} + O(x^{precision}), x + x^2*{g} + O(x^{precision})");
        assert_laws(&setting, &[
            "truncate(exp(S + T) - exp(S) * exp(T)) == 0",
            "truncate(log(exp(S))) == truncate(S)",
            "truncate(sqrt(1 + S)^2) == 1 + truncate(S)",
            "truncate(T / (1 - S) * (1 - S)) == truncate(T)",
            "truncate(subs(T, x = revert(T))) == x",
            "truncate(derivative(integral(S, x), x)) == truncate(S)",
        ]);
    }

    #[test]
    fn matrices_of_numbers_keep_their_laws(
        setting in any_matrix(any_polynomial([0, 0, 0], 1), 6),
    ) {
        assert_laws(&(setting + LAPLACE), &MATRIX_LAWS);
    }

    #[test]
    fn matrices_of_polynomials_keep_their_laws(
        setting in any_matrix(any_polynomial([2, 1, 0], 2), 4),
    ) {
        assert_laws(&(setting + LAPLACE), &MATRIX_LAWS);
    }

    #[test]
    fn data_give_back_their_function([f, g] in [(); 2].map(|()| any_polynomial([4, 0, 0], 4))) {
        assert_laws(&format!("f, r = {f}, {f} / (1 + x*{g})"), &[
            "interpolate(1..6, [subs(f, x = i) for i in 1..6], x) == f",
            "guess(coefficients(r + O(x^13), x), x) == r",
        ]);
    }
}

/// The coefficients pass one word and then two, also in the middle of a division.
#[test]
fn linear_factors_cancel_as_by_a_gcd() {
    assert_all_hold(&["
        seed(5)
        lines = [x, x + 1, x - 7, 2x + 1, 3x - 4, 5x + 2^40, 2^33*x + 1]
        holds(size) = {
            below = [random(lines) for i in 1..6]
            above = (size*x^2 + random(1..9)*x - size - 1)/3 * product(random(lines) for i in 1..5)
            whole = product(below)
            common = gcd(above, whole)
            quotient = above * product(1/line for line in below)
            quotient * whole == above and degree(denominator(quotient)) == degree(whole) - degree(common)
        }
        all(holds(2^bits) for bits in 0..200)"]);
}

#[test]
fn large_determinants_are_those_of_vandermonde() {
    let setting = "
        powers(v) = [[a^k for k in 0..len(v) - 1] for a in v]
        holds(v) = det(powers(v)) == product(v[j] - v[i] for j in 1..len(v) for i in 1..j - 1)";
    assert_laws(
        setting,
        &[
            "holds([i^2 - 7 for i in 1..45])",
            "holds([i^2 % 31 for i in 1..30])",
            "holds([i*q + i^2 for i in 1..14])",
            "holds([i*q + i^2*t for i in 1..9])",
        ],
    );
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_factored() {
    // The roots of this one are the sums ±√2 ± √3 ± √5 ± √7 ± √11.
    let setting = "
        f = x
        for a in [2,3,5,7,11] {
          both = subs(f, x = x + y) * subs(f, x = x - y)
          f = sum(coeff(both, y, 2*k) * a^k for k in 0..degree(f))
        }
        shifted = subs(f, x = x + 1)";
    assert_laws(
        setting,
        &[
            "factors(f * shifted) == [f: 1, shifted: 1]",
            "factors(q^120 - 1) == [cyclotomic(d): 1 for d in divisors(120)]",
        ],
    );
}

#[test]
fn integers_are_factored_into_primes() {
    assert_laws(
        "plainly_prime(n) = n > 1 and all(n % d != 0 for d in 2..n - 1)
        holds(n) = product(a^k for a, k in items(factors(n))) == n and all(is_prime(a) for a in factors(n))",
        &[
            "all(is_prime(n) == plainly_prime(n) for n in 0..2000)",
            "all(holds(2^k + 1) and holds(2^k - 1) for k in 1..90)",
            // Strong pseudoprimes to all the primes up to 7, 23 and 37.
            "not any(is_prime(n) for n in [3215031751, 3825123056546413051, 318665857834031151167461])",
            "[k for k in 60..130 if is_prime(2^k - 1)] == [61,89,107,127]",
            "factors(2^128 + 1) == [59649589127497217: 1, 5704689200685129054721: 1]",
        ],
    );
}
