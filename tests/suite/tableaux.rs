//! Tableaux, and the results of Hashiguchi, Niki and Nakagawa, against filling cells in every way.

use std::collections::HashSet;

use ferrers::algebra::{Polynomial, Variable};
use ferrers::combinat::*;
use ferrers::symmetric::{Basis, SymmetricFunction, kostka_foulkes, kostka_table};
use itertools::{Itertools, iproduct};

use crate::support::{
    all_words, assert_prints, checked_items, partitions_of, partitions_up_to, skew_shapes,
};

/// Every semistandard filling with entries up to `largest`, cell by cell.
pub fn plain_tableaux(shape: &SkewShape, largest: usize) -> Vec<Tableau> {
    let empty = shape
        .outer()
        .parts()
        .iter()
        .map(|&length| vec![0; length])
        .collect_vec();
    let filled = shape
        .cells()
        .fold(vec![empty], |partial, Cell { row, column }| {
            let choices = |rows: Vec<Vec<usize>>| {
                let left = if column > 1 {
                    rows[row - 1][column - 2]
                } else {
                    0
                };
                let above = if row > 1 {
                    rows[row - 2][column - 1]
                } else {
                    0
                };
                (left.max(above + 1)..=largest).map(move |entry| {
                    let mut rows = rows.clone();
                    rows[row - 1][column - 1] = entry;
                    rows
                })
            };
            partial.into_iter().flat_map(choices).collect()
        });
    filled
        .into_iter()
        .map(|rows| Tableau::new(rows).unwrap())
        .collect()
}

fn plain_p_tableaux(shape: &SkewShape) -> Vec<Tableau> {
    plain_tableaux(shape, shape.size())
        .into_iter()
        .filter(|t| t.weight().is_sorted_by(|a, b| a >= b))
        .collect()
}

#[track_caller]
fn assert_same(listed: Vec<Tableau>, expected: impl IntoIterator<Item = Tableau>) {
    assert_eq!(
        listed.iter().map(Tableau::rows).sorted().collect_vec(),
        expected
            .into_iter()
            .map(|t| t.rows())
            .sorted()
            .collect_vec()
    );
}

#[test]
fn each_family_lists_the_right_tableaux() {
    for shape in skew_shapes(6) {
        let standard = plain_tableaux(&shape, shape.size())
            .into_iter()
            .filter(Tableau::is_standard);
        assert_same(checked_items(&standard_tableaux(shape.clone())), standard);
        assert_same(
            checked_items(&p_tableaux(shape.clone())),
            plain_p_tableaux(&shape),
        );
        for largest in 0..=3 {
            assert_same(
                checked_items(&bounded_tableaux(shape.clone(), largest)),
                plain_tableaux(&shape, largest),
            );
        }
        let all = plain_tableaux(&shape, 4);
        for weight in all_words(4, 4)
            .into_iter()
            .filter(|weight| weight.iter().sum::<usize>().abs_diff(shape.size()) <= 1)
        {
            let expected = all
                .iter()
                .filter(|t| (0..4).all(|i| t.weight().get(i).unwrap_or(&0) == &weight[i]))
                .cloned();
            assert_same(
                checked_items(&tableaux(shape.clone(), weight.clone())),
                expected,
            );
        }
    }
}

#[test]
fn kostka_numbers_agree_three_ways() {
    // Proposition 2: they count P-tableaux, and they are the coefficients of s in m.
    for n in 0..=8 {
        for (shape, row) in partitions_of(n).into_iter().zip_eq(kostka_table(n)) {
            let by_weight = p_tableaux(shape.clone().into())
                .iter()
                .map(|t| t.weight())
                .counts();
            let in_m =
                SymmetricFunction::element(Basis::Schur, shape.clone()).in_basis(Basis::Monomial);
            for (weight, entry) in partitions_of(n).into_iter().zip_eq(row) {
                assert_eq!(entry, (*by_weight.get(weight.parts()).unwrap_or(&0)).into());
                assert_eq!(entry, kostka(&shape.clone().into(), weight.parts()));
                assert_eq!(in_m.combination().coefficient(&weight), entry.into());
            }
        }
    }
    // Past 64 and 128 bits, in the count and in the packed shape.
    assert_prints(&[
        (
            "lam = [12,12,12,11,9,9,8,3]; kostka(skew(lam, [1]), [1 for i in 2..size(lam)]) == count(standard_tableaux(lam))",
            "true",
        ),
        (
            "lam = [40] + [1 for i in 1..40]; kostka(lam, [2] + [1 for i in 1..78]) == binomial(78, 40)",
            "true",
        ),
    ]);
}

/// Algorithm 1 as the paper states it: raise the rightmost copy of the largest entry not yet made
/// single.
fn plain_standardize(tableau: &Tableau) -> Tableau {
    let mut form = tableau.index_form();
    while let Some(row) = form.iter().rposition(|cells| cells.len() > 1) {
        let last = form[row].pop().unwrap();
        form.insert(row + 1, vec![last]);
    }
    Tableau::from_index_form(&form).unwrap()
}

/// Algorithm 2 on the index form, trying every row.
fn plain_merges(tableau: &Tableau) -> Vec<Tableau> {
    let form = tableau.index_form();
    let allowed = |&k: &usize| {
        form[k].len() == 1
            && (k == 1 || form[k - 2].len() > form[k - 1].len())
            && form[k - 1].last().unwrap().column < form[k][0].column
    };
    let merged = |k: usize| {
        let mut form = form.clone();
        let single = form.remove(k);
        form[k - 1].extend(single);
        Tableau::from_index_form(&form).unwrap()
    };
    (1..form.len()).rev().filter(allowed).map(merged).collect()
}

#[test]
fn the_papers_theorems_and_lemmas_hold() {
    for shape in partitions_up_to(7) {
        for tableau in plain_p_tableaux(&shape.clone().into()) {
            let node = PTableau::new(&tableau).unwrap();
            let form = tableau.index_form();
            let standard = tableau.standardize();
            assert_eq!(Tableau::from_index_form(&form).as_ref(), Ok(&tableau));
            assert_eq!(standard, plain_standardize(&tableau));
            assert_eq!(
                standard.index_form(),
                form.concat()
                    .into_iter()
                    .map(|cell| vec![cell])
                    .collect_vec(),
                "Theorem 4"
            );
            assert_eq!(
                node.merges().iter().map(PTableau::tableau).collect_vec(),
                plain_merges(&tableau)
            );
            assert!(plain_merges(&tableau).len() <= 2, "Theorem 5");
            assert!(
                node.split().map_or(tableau.is_standard(), |parent| parent
                    .merges()
                    .contains(&node)),
                "Lemma 4"
            );
            let top = (tableau.largest()..shape.size())
                .fold(node.clone(), |node, _| node.split().unwrap());
            assert_eq!(top.tableau(), standard, "Lemma 5");
            assert!(checked_items(&node.class()).contains(&tableau));
        }
    }
}

/// Theorem 3: the arrays of Definition 8 are exactly the index forms of P-tableaux.
#[test]
fn the_arrays_of_definition_8_are_the_index_forms() {
    for shape in partitions_up_to(5) {
        let cells = SkewShape::from(shape.clone()).cells().collect_vec();
        let arrays = iproduct!(
            partitions_of(shape.size()),
            cells.iter().copied().permutations(cells.len())
        )
        .map(|(lengths, order)| {
            let mut order = order.into_iter();
            lengths
                .parts()
                .iter()
                .map(|&length| order.by_ref().take(length).collect_vec())
                .collect_vec()
        });
        let ordered = |a: &Cell, b: &Cell| {
            (a.row != b.row || a.column < b.column) && (a.column != b.column || a.row < b.row)
        };
        let valid = |array: &Vec<Vec<Cell>>| {
            array
                .iter()
                .all(|row| row.is_sorted_by(|a, b| a.column < b.column))
                && (0..array.len()).all(|k| {
                    iproduct!(&array[k], array[k + 1..].iter().flatten())
                        .all(|(a, b)| ordered(a, b))
                })
        };
        let forms: HashSet<_> = p_tableaux(shape.into())
            .iter()
            .map(|t| t.index_form())
            .collect();
        assert_eq!(arrays.filter(valid).collect::<HashSet<_>>(), forms);
    }
}

#[test]
fn rsk_is_a_bijection_whose_first_row_is_the_longest_rising_subword() {
    for word in (0..=6)
        .flat_map(|n| all_words(n, 4))
        .map(|word| word.iter().map(|letter| letter + 1).collect_vec())
    {
        let (p, q) = rsk(&word).unwrap();
        assert_eq!(
            p.shape().outer().part(0),
            word.iter()
                .powerset()
                .filter(|sub| sub.is_sorted())
                .map(|sub| sub.len())
                .max()
                .unwrap()
        );
        assert_eq!(inverse_rsk(&p, &q), Ok(word));
    }
}

/// The charge of Lascoux and Schützenberger: standard subwords are taken from the right, going
/// round.
fn charge(tableau: &Tableau) -> usize {
    let mut word = tableau
        .rows()
        .into_iter()
        .rev()
        .flatten()
        .filter(|&entry| entry > 0)
        .collect_vec();
    let mut total = 0;
    while !word.is_empty() {
        let mut at = word.len();
        let mut index = 0;
        for letter in 1..=*word.iter().max().unwrap() {
            let leftward = word[..at].iter().rposition(|&other| other == letter);
            index += usize::from(leftward.is_none());
            at = leftward
                .unwrap_or_else(|| word.iter().rposition(|&other| other == letter).unwrap());
            word.remove(at);
            total += index;
        }
    }
    total
}

#[test]
fn kostka_foulkes_polynomials_count_by_charge() {
    let t = Polynomial::from(Variable::new('t', None).unwrap());
    for shape in skew_shapes(6)
        .into_iter()
        .chain(partitions_of(8).into_iter().map(SkewShape::from))
    {
        for weight in partitions_of(shape.size()) {
            let by_charge = tableaux(shape.clone(), weight.parts().to_vec())
                .iter()
                .map(|tableau| t.pow(&charge(&tableau).into()))
                .sum();
            assert_eq!(
                kostka_foulkes(&shape, weight.parts()),
                by_charge,
                "{shape} {weight}"
            );
        }
    }
}
