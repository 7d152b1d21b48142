//! Schubert calculus against slow routes: Monk's rule, descent from the longest permutation, and
//! expansion.

use std::collections::{BTreeMap, HashMap};

use ferrers::algebra::numbers::catalan;
use ferrers::algebra::{Integer, Monomial, Polynomial, Rational, Variable};
use ferrers::combinat::{Cell, Family, Partition, Permutation, SkewShape};
use ferrers::schubert::*;
use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use crate::permutations::word_product;
use crate::support::*;

fn of_code(code: &[usize]) -> Polynomial {
    schubert(&Permutation::from_code(code))
}

fn product(factors: impl IntoIterator<Item = Polynomial>) -> Polynomial {
    factors
        .into_iter()
        .fold(Polynomial::one(), |product, factor| &product * &factor)
}

/// The family that has `top` at the longest permutation of `S_n`, and steps down by `operator` at
/// each descent.
fn descend(
    n: usize,
    top: Polynomial,
    operator: impl Fn(&Polynomial, usize) -> Polynomial,
) -> HashMap<Permutation, Polynomial> {
    let mut known = HashMap::new();
    for w in all_permutations(n)
        .into_iter()
        .sorted_by_key(|w| std::cmp::Reverse(w.inversions()))
    {
        let ascent = (1..n).find(|&i| w.image(i) < w.image(i + 1));
        let value = ascent.map_or(top.clone(), |i| {
            operator(&known[&w.after(&word_product([i], n))], i)
        });
        known.insert(w, value);
    }
    known
}

fn staircase(n: usize) -> Polynomial {
    Monomial::in_x(&(0..n).rev().collect_vec()).into()
}

fn difference(f: &Polynomial, i: usize) -> Polynomial {
    f.divided_difference(i).unwrap()
}

#[test]
fn schubert_agrees_with_monk_on_all_of_s7() {
    for w in all_permutations(7) {
        let derivation = monk(&w);
        assert_eq!(schubert(&w), derivation.polynomial, "{w}");
        assert!(
            derivation
                .equations
                .iter()
                .map(|equation| &equation.left)
                .all_unique()
        );
    }
}

#[test]
fn each_equation_of_a_derivation_is_true_and_uses_only_later_ones() {
    for w in all_permutations(5) {
        let equations = monk(&w).equations;
        assert!(equations.first().is_none_or(|first| first.left == w));
        for (
            at,
            Equation {
                left,
                row,
                lower,
                others,
            },
        ) in equations.iter().enumerate()
        {
            assert_eq!(
                schubert(left),
                others
                    .iter()
                    .map(schubert)
                    .chain([&x(*row) * &schubert(lower)])
                    .sum()
            );
            let derived = |used: &Permutation| {
                used.inversions() == 0
                    || equations[at + 1..].iter().any(|later| later.left == *used)
            };
            assert!(others.iter().chain([lower]).all(derived));
        }
    }
}

#[test]
fn the_relatives_agree_with_descent_from_the_longest_permutation() {
    for (w, f) in &descend(6, staircase(6), difference) {
        assert_eq!(schubert(w), *f, "{w}");
    }
    let isobaric =
        |f: &Polynomial, i: usize| difference(&(f * &(&Polynomial::one() - &x(i + 1))), i);
    for (w, f) in &descend(6, staircase(6), isobaric) {
        assert_eq!(grothendieck(w), *f, "{w}");
    }
    let top = product(
        iproduct!(1..5, 1..5)
            .filter(|(i, j)| i + j <= 5)
            .map(|(i, j)| &x(i) - &Variable::y(j).into()),
    );
    for (w, f) in &descend(5, top, difference) {
        assert_eq!(double_schubert(w), *f, "{w}");
    }
}

/// The quantum double polynomial of the longest permutation is a product of tridiagonal
/// determinants. The others come from it by differences in y, and y = 0 leaves the quantum
/// polynomial.
#[test]
fn quantum_polynomials_agree_with_descent_from_the_longest_permutation() {
    let n = 5;
    let y = |i| Polynomial::from(Variable::y(i));
    let determinant = |k: usize| {
        let step = |(before, last): (Polynomial, Polynomial), i: usize| {
            (
                last.clone(),
                &(&(&x(i) - &y(n - k)) * &last) + &(&Variable::q(i - 1).into() * &before),
            )
        };
        (1..=k)
            .fold((Polynomial::zero(), Polynomial::one()), step)
            .1
    };
    let in_y = |f: &Polynomial, i: usize| {
        let swapped = f.substitute(&BTreeMap::from([
            (Variable::y(i), y(i + 1)),
            (Variable::y(i + 1), y(i)),
        ]));
        (&swapped - f).divide(&(&y(i) - &y(i + 1))).unwrap()
    };
    let no_y = (1..=n)
        .map(|i| (Variable::y(i), Polynomial::zero()))
        .collect();
    for (inverse, f) in descend(n, product((1..n).map(determinant)), in_y) {
        assert_eq!(
            quantum_schubert(&inverse.inverse()),
            f.substitute(&no_y),
            "{inverse}"
        );
    }
}

/// Kohnert's rule: the rightmost cell of a row may drop to the first free place below it.
#[test]
fn key_polynomials_agree_with_kohnert_moves() {
    for composition in all_words(4, 4) {
        let start = composition
            .iter()
            .enumerate()
            .flat_map(|(row, &length)| (0..length).map(move |column| (row, column)))
            .collect_vec();
        let mut diagrams = vec![start];
        for at in 0.. {
            let Some(diagram) = diagrams.get(at).cloned() else {
                break;
            };
            for &(row, column) in
                (0..4).filter_map(|row| diagram.iter().filter(|cell| cell.0 == row).max())
            {
                let Some(free) = (0..row)
                    .rev()
                    .find(|&lower| !diagram.contains(&(lower, column)))
                else {
                    continue;
                };
                let moved = diagram
                    .iter()
                    .map(|&cell| {
                        if cell == (row, column) {
                            (free, column)
                        } else {
                            cell
                        }
                    })
                    .sorted()
                    .collect();
                if !diagrams.contains(&moved) {
                    diagrams.push(moved);
                }
            }
        }
        assert_eq!(
            key(&composition),
            diagrams
                .iter()
                .map(|cells| product(cells.iter().map(|cell| x(cell.0 + 1))))
                .sum()
        );
    }
}

#[test]
fn stanley_functions_are_stable_schubert_polynomials() {
    for w in all_permutations(5) {
        let shifted = Permutation::from_code(&[vec![0; 4], w.code()].concat());
        let later = (5..10)
            .map(|i| (Variable::x(i), Polynomial::zero()))
            .collect();
        assert_eq!(
            stanley(&w).expand(4),
            schubert(&shifted).substitute(&later),
            "{w}"
        );
    }
}

#[test]
fn pipe_dreams_are_the_reduced_subwords_of_the_staircase() {
    let n = 6;
    let cells = iproduct!(1..n, (1..n).rev())
        .filter(|(row, column)| row + column <= n)
        .map(|(row, column)| Cell { row, column });
    let mut expected = HashMap::<Permutation, Vec<Vec<Cell>>>::new();
    for crosses in cells.powerset() {
        let w = word_product(crosses.iter().map(|cell| cell.row + cell.column - 1), n);
        if w.inversions() == crosses.len() {
            expected
                .entry(w)
                .or_default()
                .push(crosses.into_iter().sorted().collect());
        }
    }
    for (w, dreams) in expected {
        assert_eq!(
            checked_items(&pipe_dreams(&w))
                .into_iter()
                .sorted()
                .collect_vec(),
            dreams.into_iter().sorted().collect_vec()
        );
    }
}

#[test]
fn torellis_bijection_gives_each_term_once() {
    for shape in partitions_up_to(9) {
        let code = [&[0], shape.parts()].concat();
        let pairs = inside(&shape)
            .into_iter()
            .map(|mu| SkewShape::new(shape.clone(), mu).unwrap())
            .collect_vec();
        assert_eq!(
            of_code(&code),
            monk(&Permutation::from_code(&code)).polynomial
        );
        assert_eq!(
            of_code(&code),
            pairs.iter().map(|pair| monomial_of(pair).into()).sum()
        );
        assert_eq!(of_code(&code).len(), pairs.len());
        for pair in &pairs {
            assert_eq!(
                partition_of(&shape, &monomial_of(pair)).as_ref(),
                Ok(pair.inner())
            );
            assert_eq!(Monomial::in_x(&labels(pair).weight()), monomial_of(pair));
        }
    }
    let terms = of_code(&[0, 3, 1]);
    for monomial in all_words(4, 5)
        .iter()
        .map(|exponents| Monomial::in_x(exponents))
    {
        assert_eq!(
            partition_of(&partition(&[3, 1]), &monomial).is_ok(),
            terms.coefficient(&monomial).is_one()
        );
    }
}

#[test]
fn torellis_lemmas_rule_and_catalan_counts_hold() {
    for smaller in (1..=4).flat_map(|p| all_words(p, 3)) {
        let code = smaller.iter().map(|entry| entry + 1).collect_vec();
        assert_eq!(
            of_code(&code),
            &product((1..=code.len()).map(x)) * &of_code(&smaller),
            "Lemma 3.1"
        );
    }
    for shape in partitions_up_to(9) {
        let Some((&last, first)) = shape.parts().split_last() else {
            continue;
        };
        let p = shape.len();
        let whole = of_code(&[&[0], shape.parts()].concat());
        let b = of_code(&[&[0], first, &[last - 1]].concat());
        let c = of_code(&[&[last], first].concat());
        assert_eq!(whole, &(&x(p + 1) * &b) + &c, "rule (3.2)");
        let narrower = of_code(
            &[0].into_iter()
                .chain(shape.parts().iter().map(|part| part - 1))
                .collect_vec(),
        );
        let shorter = &x(p + 1).pow(&last.into()) * &of_code(&[&[0], first].concat());
        assert_eq!(
            whole,
            &shorter + &(&product((1..=p).map(x)) * &narrower),
            "Lemma 3.2"
        );
    }
    for n in 1..=7 {
        let count = |test: &dyn Fn(&Permutation) -> bool| {
            Integer::from(all_permutations(n).iter().filter(|w| test(w)).count())
        };
        assert_eq!(
            count(&|w| schubert(w).len() == 1
                && w.avoids(&perm(&[1, 3, 2]))
                && Partition::new(w.code()).is_ok()),
            catalan(n)
        );
        assert_eq!(
            count(&|w| w.code()[0] == 0 && Partition::new(w.code()[1..].to_vec()).is_ok()),
            catalan(n - 1)
        );
    }
}

fn assert_product(u: &Permutation, v: &Permutation) {
    let product = SchubertSum::element(u.clone()).times(&SchubertSum::element(v.clone()));
    assert_eq!(product.expand(), &schubert(u) * &schubert(v), "{u} {v}");
    for (w, coefficient) in product.terms().step_by(1 + product.len() / 5) {
        assert_eq!(
            Some(&schubert_coefficient(u, v, &w).into()),
            coefficient.as_number()
        );
    }
}

#[test]
fn small_products_and_structure_constants_agree_with_expansion() {
    for (u, v) in iproduct!(all_permutations(4), all_permutations(4)) {
        assert_product(&u, &v);
        let product = SchubertSum::from_polynomial(&(&schubert(&u) * &schubert(&v)));
        for w in &all_permutations(5) {
            assert_eq!(
                product.coefficient(w),
                schubert_coefficient(&u, &v, w).into()
            );
        }
    }
    for (a, b) in iproduct!(
        inside(&partition(&[3, 3, 2])),
        inside(&partition(&[3, 2, 1]))
    ) {
        let grassmannian = |shape: &Partition| {
            Permutation::from_code(&[shape.part(2), shape.part(1), shape.part(0)])
        };
        assert_product(&grassmannian(&a), &grassmannian(&b));
    }
}

#[test]
fn permutations_have_no_size_limit() {
    for n in [12, 13, 16, 17, 25, 26, 32, 33, 255, 256, 300] {
        let u = word_product([n - 1], n);
        let v = word_product([n - 3, 1, n - 2], n);
        let product = SchubertSum::element(u).times(&SchubertSum::element(v.clone()));
        assert_eq!(product, SchubertSum::monk_product(&v, n - 1));
        assert_eq!(
            pipe_dreams(&word_product([n - 1], n)).count(),
            (n - 1).into()
        );
        assert_eq!(
            of_code(&[vec![0; n], vec![1]].concat()),
            (1..=n + 1).map(x).sum()
        );
    }
}

#[test]
fn products_outgrow_each_word_size() {
    assert_prints(&[(
        "all(expand((c*X[1432] + c*X[2413] + 1) * X[1432]) == expand(c*X[1432] + c*X[2413] + 1) * schubert(1432) for c in [2^62, 2^126, -2^127])",
        "true",
    )]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn products_agree_with_expansion(u in any_permutation(7), v in any_permutation(6)) {
        assert_product(&u, &v);
    }

    #[test]
    fn larger_polynomials_agree_with_monk_and_the_count_of_pipe_dreams(w in any_permutation(10)) {
        let f = schubert(&w);
        prop_assert_eq!(&f, &monk(&w).polynomial);
        prop_assert_eq!(f.terms().fold(Rational::ZERO, |sum, term| sum + term.1), pipe_dreams(&w).count().into());
    }

    #[test]
    fn sums_behave_as_their_polynomials(u in any_permutation(5), v in any_permutation(5), k in 1usize..8) {
        let f = &(&schubert(&u) * &(&x(k) - &Variable::q(1).into())) - &schubert(&v).scaled(&3.into());
        let sum = SchubertSum::from_polynomial(&f);
        prop_assert_eq!(&sum.expand(), &f);
        prop_assert_eq!(sum.times(&sum).expand(), &f * &f);
        prop_assert_eq!(sum.divided_difference(k).unwrap().expand(), difference(&f, k));
        prop_assert_eq!(SchubertSum::monk_product(&u, k).expand(), &(1..=k).map(x).sum() * &schubert(&u));
    }
}
