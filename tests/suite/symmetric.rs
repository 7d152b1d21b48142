//! Symmetric functions against polynomials built from the definitions.

use ferrers::algebra::{Integer, Monomial, Polynomial, Rational, determinant};
use ferrers::combinat::{Partition, SkewShape};
use ferrers::symmetric::Basis::{self, *};
use ferrers::symmetric::{
    SymmetricFunction, character, character_table, lr_coefficient, schur_polynomial,
};
use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use crate::support::*;
use crate::tableaux::plain_tableaux;

fn element(basis: Basis, index: &Partition) -> SymmetricFunction {
    SymmetricFunction::element(basis, index.clone())
}

fn plain_schur(shape: &SkewShape, n: usize) -> Polynomial {
    plain_tableaux(shape, n)
        .iter()
        .map(|tableau| (Monomial::in_x(&tableau.weight()), Rational::ONE))
        .collect()
}

/// A basis element in `n` variables, from its definition.
fn plain_element(basis: Basis, index: &Partition, n: usize) -> Polynomial {
    let monomial = |variables: Vec<usize>| {
        variables
            .into_iter()
            .fold(Polynomial::one(), |product, i| &product * &x(i))
    };
    let generator = |&k: &usize| -> Polynomial {
        match basis {
            Elementary => (1..=n).combinations(k).map(monomial).sum(),
            Homogeneous => (1..=n).combinations_with_replacement(k).map(monomial).sum(),
            _ => (1..=n).map(|i| monomial(vec![i; k])).sum(),
        }
    };
    match basis {
        Schur => plain_schur(&index.clone().into(), n),
        Monomial if index.len() > n => Polynomial::zero(),
        Monomial => (0..n)
            .map(|i| index.part(i))
            .permutations(n)
            .unique()
            .map(|exponents| Monomial::in_x(&exponents).into())
            .sum(),
        _ => index
            .parts()
            .iter()
            .map(generator)
            .fold(Polynomial::one(), |product, factor| &product * &factor),
    }
}

fn plain_expand(f: &SymmetricFunction, n: usize) -> Polynomial {
    f.combination()
        .terms()
        .map(|(index, coefficient)| {
            &plain_element(f.basis(), &index, n) * &*coefficient.to_polynomial()
        })
        .sum()
}

#[test]
fn all_twenty_conversions_keep_the_polynomial() {
    for (index, from) in iproduct!(partitions_up_to(5), Basis::ALL) {
        let expected = plain_element(from, &index, 5);
        for to in Basis::ALL {
            let converted = element(from, &index).in_basis(to);
            assert!(
                converted.basis() == to && plain_expand(&converted, 5) == expected,
                "{from:?} {index} to {to:?}"
            );
        }
        for n in 0..=5 {
            assert_eq!(
                element(from, &index).expand(n),
                plain_element(from, &index, n)
            );
        }
        assert_eq!(
            SymmetricFunction::schurs_of(&expected).unwrap(),
            element(from, &index)
        );
    }
}

#[test]
fn conversions_at_degree_twenty_come_back() {
    let index = partition(&[6, 4, 4, 3, 2, 1]);
    for (from, to) in iproduct!(Basis::ALL, Basis::ALL) {
        assert_eq!(
            element(from, &index)
                .in_basis(to)
                .in_basis(from)
                .combination(),
            element(from, &index).combination()
        );
    }
}

#[test]
fn definition_13_and_skew_tableaux_give_the_schur_polynomials() {
    let alternant = |shape: &Partition| {
        determinant(
            (1..=4)
                .map(|i| {
                    (0..4)
                        .map(|j| x(i).pow(&(shape.part(j) + 3 - j).into()))
                        .collect()
                })
                .collect(),
        )
        .unwrap()
    };
    for shape in partitions_up_to(7)
        .into_iter()
        .filter(|shape| shape.len() <= 4)
    {
        assert_eq!(
            alternant(&shape).divide(&alternant(&Partition::default())),
            Ok(schur_polynomial(&shape.into(), 4))
        );
    }
    for shape in &skew_shapes(7) {
        assert_eq!(schur_polynomial(shape, 4), plain_schur(shape, 4), "{shape}");
    }
}

#[test]
fn characters_are_the_coefficients_of_power_sums_and_are_orthogonal() {
    for n in 0..=7 {
        let shapes = partitions_of(n);
        let table = character_table(n);
        for (column, cycles) in shapes.iter().enumerate() {
            let by_characters = shapes.iter().zip(&table).map(|(shape, row)| {
                plain_element(Schur, shape, 4).scaled(&row[column].clone().into())
            });
            assert_eq!(
                by_characters.sum::<Polynomial>(),
                plain_element(PowerSum, cycles, 4)
            );
            for (shape, row) in shapes.iter().zip(&table) {
                assert_eq!(
                    character(&shape.clone().into(), cycles).as_ref(),
                    Ok(&row[column])
                );
            }
            for (other, other_cycles) in shapes.iter().enumerate() {
                let sum: Integer = table.iter().map(|row| &row[column] * &row[other]).sum();
                assert_eq!(
                    element(PowerSum, cycles).inner(&element(PowerSum, other_cycles)),
                    sum.into()
                );
            }
        }
    }
    for (shape, cycles) in skew_shapes(6)
        .into_iter()
        .flat_map(|shape| iproduct!([shape.clone()], partitions_of(shape.size())))
    {
        assert_eq!(
            SymmetricFunction::skew_schur(&shape).inner(&element(PowerSum, &cycles)),
            character(&shape, &cycles).unwrap().into()
        );
    }
}

#[test]
fn the_kronecker_product_multiplies_characters() {
    for (a, b, cycles) in iproduct!(partitions_of(6), partitions_of(6), partitions_of(6)) {
        let value = |shape: &Partition| character(&shape.clone().into(), &cycles).unwrap();
        assert_eq!(
            element(Schur, &a)
                .kronecker(&element(Schur, &b))
                .inner(&element(PowerSum, &cycles)),
            (value(&a) * value(&b)).into()
        );
    }
}

#[test]
fn plethysm_substitutes_the_monomials_of_the_inner_function() {
    for (outer, inner, basis) in iproduct!(
        partitions_up_to(3),
        partitions_up_to(3),
        [Schur, Monomial, Elementary]
    ) {
        let monomials = plain_tableaux(&inner.clone().into(), 3)
            .iter()
            .map(|t| Monomial::in_x(&t.weight()).into())
            .collect_vec();
        let images = monomials
            .iter()
            .cloned()
            .zip(1..)
            .map(|(monomial, i)| (ferrers::algebra::Variable::x(i), monomial))
            .collect();
        let expected = element(basis, &outer)
            .expand(monomials.len())
            .substitute(&images);
        assert_eq!(
            element(basis, &outer)
                .plethysm(&element(Schur, &inner))
                .expand(3),
            expected,
            "{basis:?} {outer} {inner}"
        );
    }
}

#[test]
fn coefficients_may_be_polynomials_and_pass_128_bits() {
    assert_prints(&[
        (
            "to_p(q*s[2] + t*s[1,1])",
            "(1/2*q - 1/2*t)*p[2] + (1/2*q + 1/2*t)*p[1,1]",
        ),
        ("(q*s[1] + 1)^2", "q^2*s[2] + q^2*s[1,1] + 2*q*s[1] + 1"),
        (
            "plethysm(s[2], q*s[1] + 1) == (q^2 + q)/2*s[2] + (q^2 - q)/2*s[1,1] + q*s[1] + 1",
            "true",
        ),
        (
            "coeff(to_m(p[[1 for i in 1..35]]), m[[1 for i in 1..35]]) == factorial(35)",
            "true",
        ),
        (
            "character([12 for i in 1..12], [1 for i in 1..144]) > 2^128",
            "true",
        ),
        ("2^200*s[2,1] * s[2,1] == 2^200*(s[2,1]*s[2,1])", "true"),
        (
            "all(coeff((c*s[2,1] + c*s[3] + s[1]) * s[2,1], s[3,2,1]) == 3*c for c in [2^62, -2^62, 2^126, 2^127])",
            "true",
        ),
        ("s[300] * s[2]", "s[302] + s[301,1] + s[300,2]"),
        ("to_h(s[100,100])", "-h[101,99] + h[100,100]"),
    ]);
}

#[test]
fn products_of_rectangles_agree_with_power_sums() {
    let rectangles = iproduct!(1..=3, 1..=3)
        .map(|(rows, columns)| element(Schur, &partition(&vec![columns; rows])))
        .collect_vec();
    for (a, b) in iproduct!(&rectangles, &rectangles) {
        assert_eq!(a.times(b), a.in_basis(PowerSum).times(b));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn products_agree_with_polynomials(a in any_partition(3, 3), b in any_partition(3, 3), left in 0usize..5, right in 0usize..5) {
        let f = element(Basis::ALL[left], &a);
        let g = element(Basis::ALL[right], &b);
        prop_assert_eq!(f.times(&g).expand(4), &plain_expand(&f, 4) * &plain_expand(&g, 4));
        prop_assert_eq!(f.times(&g).omega(), f.omega().times(&g.omega()));
        prop_assert_eq!(f.inner(&f.plus(&g)), f.in_basis(Schur).inner(&f.plus(&g).in_basis(Schur)));
        prop_assert_eq!(element(Schur, &a).in_basis(Basis::ALL[left]).omega(), element(Schur, &a.conjugate()));
    }

    #[test]
    fn littlewood_richardson_agrees_with_power_sums(a in any_partition(4, 5), b in any_partition(5, 4)) {
        let product = element(Schur, &a).times(&element(Schur, &b));
        prop_assert_eq!(&product, &element(Schur, &a).in_basis(PowerSum).times(&element(Schur, &b)));
        for (outer, coefficient) in product.combination().terms().step_by(7) {
            prop_assert_eq!(&coefficient, &lr_coefficient(&outer, &a, &b).into());
            let skew = SymmetricFunction::skew_schur(&SkewShape::new(outer, b.clone()).unwrap());
            prop_assert_eq!(coefficient, skew.combination().coefficient(&a));
        }
    }
}
