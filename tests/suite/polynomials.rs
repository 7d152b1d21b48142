//! The polynomial engine against a map from exponent vectors to fractions.

use std::collections::BTreeMap;

use ferrers::Error;
use ferrers::algebra::{Integer, Monomial, Polynomial, Rational, Variable, determinant};
use itertools::Itertools;
use num_bigint::BigInt;
use proptest::prelude::*;

use crate::integers::near_a_boundary;
use crate::support::{all_permutations, assert_prints, output, seeded, x};

fn term(exponents: &[BigInt], coefficient: Rational) -> Polynomial {
    let powers = exponents
        .iter()
        .zip(1..)
        .map(|(exponent, index)| x(index).pow(&exponent.clone().into()));
    powers.fold(coefficient.into(), |product, power| &product * &power)
}

/// Exponents are small or next to a field width; coefficients are next to a word size.
fn any_polynomial() -> impl Strategy<Value = Polynomial> {
    let exponent = prop_oneof![6 => (0..4).prop_map(BigInt::from), 1 => near_a_boundary().prop_map(|big| big.magnitude().clone().into())];
    let one_term = (
        prop::collection::vec(exponent, 0..5),
        near_a_boundary(),
        1..4,
    )
        .prop_map(|(exponents, top, bottom): (_, _, i32)| {
            term(
                &exponents,
                Rational::new(top.into(), bottom.into()).unwrap(),
            )
        });
    prop::collection::vec(one_term, 0..6).prop_map(|terms| terms.into_iter().sum())
}

/// Enough terms to be cut into blocks, with coefficients of about this many bits.
fn large_polynomial(
    variables: usize,
    degree: usize,
    bits: u32,
) -> impl Strategy<Value = Polynomial> {
    let one_term = (prop::collection::vec(0..=degree, variables), -3i32..4);
    prop::collection::vec(one_term, 60..160).prop_map(move |terms| {
        let scaled = |factor: i32| Rational::from((BigInt::from(factor) << bits) + 1);
        terms
            .into_iter()
            .map(|(exponents, factor)| (Monomial::in_x(&exponents), scaled(factor)))
            .collect()
    })
}

fn plain_product(a: &Polynomial, b: &Polynomial) -> BTreeMap<Monomial, Rational> {
    let mut product = BTreeMap::new();
    for (a, b) in a.terms().cartesian_product(b.terms().collect_vec()) {
        let sum = product.entry(a.0.times(&b.0)).or_insert(Rational::ZERO);
        *sum = &*sum + &(a.1 * b.1);
    }
    product.retain(|_, coefficient| !coefficient.is_zero());
    product
}

fn assert_product(a: &Polynomial, b: &Polynomial) {
    let product = a * b;
    assert!(product.terms().collect::<BTreeMap<_, _>>() == plain_product(a, b));
    let order = |(monomial, _): (Monomial, _)| {
        (
            monomial.degree(),
            (1..=40)
                .map(|i| monomial.exponent(Variable::x(i)))
                .collect_vec(),
        )
    };
    assert!(product.terms().map(order).is_sorted_by(|a, b| a > b));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn ring_laws_hold(a in any_polynomial(), b in any_polynomial(), c in any_polynomial()) {
        assert_product(&a, &b);
        prop_assert_eq!(&(&a + &b) + &c, &a + &(&c + &b));
        prop_assert_eq!(&(&a * &b) * &c, &a * &(&c * &b));
        prop_assert_eq!(&a * &(&b - &c), &(&a * &b) - &(&a * &c));
        prop_assert_eq!(&a + &-&a, Polynomial::zero());
        prop_assert_eq!(a.pow(&3.into()), &a * &(&a * &a));
    }

    #[test]
    fn division_undoes_multiplication(a in any_polynomial(), b in any_polynomial()) {
        prop_assert_eq!((&a * &b).divide(&b), if b.is_empty() { Err(Error::DivisionByZero) } else { Ok(a.clone()) });
        let divisor = &b * &x(1);
        if !divisor.is_empty() {
            prop_assert_eq!((&(&a * &divisor) + &Polynomial::one()).divide(&divisor), Err(Error::InexactDivision));
        }
    }

    #[test]
    fn printed_polynomials_read_back(a in any_polynomial()) {
        let spelt = a.terms().map(|(monomial, coefficient)| format!("({coefficient})*{monomial}")).chain(["0".into()]).join(" + ");
        let printed = output(&spelt);
        prop_assert_eq!(output(&format!("({printed}) == ({spelt})\n{printed}")), format!("true\n{printed}"));
    }

    #[test]
    fn derivatives_obey_the_product_rule(a in any_polynomial(), b in any_polynomial()) {
        let d = |f: &Polynomial| f.derivative(Variable::x(2));
        prop_assert_eq!(d(&(&a * &b)), &(&d(&a) * &b) + &(&a * &d(&b)));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn large_products_agree_with_the_plain_one(
        (a, b) in (prop::sample::select(vec![(1, 300), (2, 9), (3, 4), (4, 3), (5, 40), (12, 20), (30, 9)]), prop::sample::select(vec![0, 26, 45, 61, 70]))
            .prop_flat_map(|((variables, degree), bits)| (large_polynomial(variables, degree, bits), large_polynomial(variables, degree, bits)))
    ) {
        assert_product(&a, &b);
    }

    #[test]
    fn substitution_is_a_ring_map(a in large_polynomial(3, 2, 0), b in large_polynomial(3, 2, 0)) {
        let images = BTreeMap::from([(Variable::x(1), &x(2) + &x(3)), (Variable::x(2), x(1).scaled(&2.into())), (Variable::x(3), &x(1) - &Polynomial::one())]);
        prop_assert_eq!((&a * &b).substitute(&images), &a.substitute(&images) * &b.substitute(&images));
        let swap = BTreeMap::from([(Variable::x(1), x(2)), (Variable::x(2), x(1))]);
        prop_assert_eq!(a.divided_difference(1), (&a - &a.substitute(&swap)).divide(&(&x(1) - &x(2))));
    }

    #[test]
    fn elimination_agrees_with_the_sum_over_permutations(entries in prop::collection::vec((-1i32..2, 1usize..4), 16), numeric: bool) {
        let entry = |&(factor, index): &(i32, usize)| if numeric { Rational::from(factor * index as i32).into() } else { x(index).scaled(&factor.into()) };
        let rows: Vec<Vec<Polynomial>> = entries.chunks(4).map(|row| row.iter().map(entry).collect()).collect();
        let terms = all_permutations(4).into_iter().map(|w| {
            let sign = Polynomial::from(Rational::from(Integer::sign_power(w.inversions())));
            rows.iter().zip(w.images()).fold(sign, |product, (row, column)| &product * &row[column - 1])
        });
        prop_assert_eq!(determinant(rows.clone()).unwrap(), terms.sum());
    }
}

#[test]
fn a_product_large_enough_for_threads_is_right() {
    let f = (1..=4)
        .map(x)
        .chain([Polynomial::one()])
        .sum::<Polynomial>();
    assert_eq!(&f.pow(&11.into()) * &f.pow(&12.into()), f.pow(&23.into()));
}

#[test]
fn no_word_size_shows() {
    assert_prints(&[
        ("x^(2^63 - 1) * x", "x^9223372036854775808"),
        (
            "(x^(2^64) + y) * (x^(2^64) - y)",
            "x^36893488147419103232 - y^2",
        ),
        (
            "divided_difference(x1^(2^70) * x2^(2^70 + 2), 1) == -(x1*x2)^(2^70) * (x1 + x2)",
            "true",
        ),
        ("degree(x^(2^127) * y^(2^127)) == 2^128", "true"),
        (
            "(9223372036854775807*x + 1) + x",
            "9223372036854775808*x + 1",
        ),
        (
            "coeff((x + y)^200, x^100*y^100) == binomial(200, 100)",
            "true",
        ),
        (
            "nterms(product(x[i] for i in 1..3000) * sum(x[i] for i in 1..300))",
            "300",
        ),
        (
            "det([[x[i]^j for j in 0..3] for i in 1..4]) == product(x[j] - x[i] for j in 1..4 for i in 1..j-1)",
            "true",
        ),
        (
            "det([[if i == j { q } else { 1 } for j in 1..14] for i in 1..14]) == (q + 13) * (q - 1)^13",
            "true",
        ),
    ]);
}

#[test]
fn long_polynomials_print_as_their_terms_do() {
    for f in [
        "(1 - x + y/2 + 3*z^11)^9",
        "schubert(15372864)",
        "-(10^30*a - b + 1)^20",
        "(x - 1)^600",
        "sum(x[i] - i for i in 1..70)^2",
    ] {
        let joined = output(&format!("for t in terms({f}) {{ print(t) }}"))
            .replace("\n-", " - ")
            .replace('\n', " + ");
        assert_eq!(output(f), joined);
    }
}
