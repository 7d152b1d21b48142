//! Set partitions and their families, against the definitions.

use ferrers::algebra::Integer;
use ferrers::combinat::{
    Family, SetPartition, StringSet, distance, noncrossing, nonnesting, sparse, sparse_nonnesting,
};
use itertools::{Itertools, iproduct};

use crate::support::checked_items;

/// `T(n, k)` in lexicographic order.
pub fn plain_tails(n: usize, k: usize) -> Vec<Vec<usize>> {
    let extend = |tail: Vec<usize>| {
        (0..=tail.iter().map(|a| a + 1).fold(k, usize::max))
            .map(move |next| [&tail[..], &[next]].concat())
    };
    (0..n).fold(vec![vec![]], |tails, _| {
        tails.into_iter().flat_map(extend).collect()
    })
}

pub fn block_count(string: &[usize]) -> usize {
    string.iter().unique().count()
}

fn plain_arcs(string: &[usize]) -> Vec<(usize, usize)> {
    (0..string.len())
        .filter_map(|a| {
            Some((
                a + 1,
                (a + 1..string.len()).find(|&b| string[b] == string[a])? + 1,
            ))
        })
        .collect()
}

pub fn is_nonnesting(string: &[usize]) -> bool {
    !iproduct!(plain_arcs(string), plain_arcs(string)).any(|((a, d), (b, c))| a < b && c < d)
}

pub fn is_noncrossing(string: &[usize]) -> bool {
    !iproduct!(plain_arcs(string), plain_arcs(string))
        .any(|((a, c), (b, d))| a < b && b < c && c < d)
}

pub fn is_sparse(string: &[usize]) -> bool {
    plain_arcs(string).iter().all(|(a, b)| a + 1 < *b)
}

/// Whether two partitions agree on the elements that are kept.
pub fn agree_on(a: &[usize], b: &[usize], kept: &[usize]) -> bool {
    iproduct!(kept, kept).all(|(&i, &j)| (a[i] == a[j]) == (b[i] == b[j]))
}

fn plain_parity(strings: &[Vec<usize>]) -> Integer {
    strings
        .iter()
        .map(|string| Integer::sign_power(string.iter().sum()))
        .sum()
}

#[test]
fn strings_and_their_parities_match_the_definitions() {
    for (n, k) in iproduct!(0..=7, 0..=3) {
        let set = StringSet::Tails { n, k };
        let expected = plain_tails(n, k);
        assert_eq!(
            (set.parity(), checked_items(&set.family())),
            (plain_parity(&expected), expected)
        );
    }
    for (n, blocks) in iproduct!(0..=9, 0..=10) {
        let expected = plain_tails(n, 0)
            .into_iter()
            .filter(|string| block_count(string) == blocks)
            .collect_vec();
        let set = StringSet::Blocks { n, blocks };
        assert_eq!(
            (set.parity(), checked_items(&set.family())),
            (plain_parity(&expected), expected)
        );
    }
}

#[test]
fn the_classes_hold_the_right_partitions_in_the_right_order() {
    for n in 0..=8 {
        let all = plain_tails(n, 0)
            .iter()
            .map(SetPartition::from_word)
            .collect_vec();
        let class = |test: &dyn Fn(&[usize]) -> bool| {
            all.iter()
                .filter(|p| test(p.growth()))
                .cloned()
                .collect_vec()
        };
        let by_arcs = |class: Vec<SetPartition>| {
            class
                .into_iter()
                .sorted_by_key(|p| (p.arcs().len(), p.arcs()))
                .collect_vec()
        };
        assert_eq!(checked_items(&sparse(n)), class(&is_sparse));
        assert_eq!(checked_items(&noncrossing(n)), class(&is_noncrossing));
        for arcs in (0..=n + 1).map(Some).chain([None]) {
            let wanted = |string: &[usize]| {
                is_nonnesting(string) && arcs.is_none_or(|arcs| plain_arcs(string).len() == arcs)
            };
            assert_eq!(checked_items(&nonnesting(n, arcs)), by_arcs(class(&wanted)));
            assert_eq!(
                checked_items(&sparse_nonnesting(n, arcs)),
                by_arcs(class(&|string| wanted(string) && is_sparse(string)))
            );
        }
        for p in &all {
            let expected = [is_nonnesting, is_noncrossing, is_sparse].map(|test| test(p.growth()));
            assert_eq!(
                [p.is_nonnesting(), p.is_noncrossing(), p.is_sparse()],
                expected
            );
            assert_eq!(
                [
                    nonnesting(n, None).contains(p),
                    noncrossing(n).contains(p),
                    sparse(n).contains(p)
                ],
                expected
            );
            assert_eq!(p.arcs(), plain_arcs(p.growth()));
            assert_eq!(
                [
                    SetPartition::from_arcs(n, &p.arcs()),
                    SetPartition::from_blocks(&p.blocks())
                ],
                [Ok(p.clone()), Ok(p.clone())]
            );
        }
    }
}

#[test]
fn both_bijections_are_onto_and_have_their_inverses() {
    for n in 0..=7 {
        let all = plain_tails(n, 0)
            .iter()
            .map(SetPartition::from_word)
            .collect_vec();
        assert_eq!(
            all.iter()
                .map(SetPartition::to_sparse)
                .sorted()
                .collect_vec(),
            sparse(n + 1).iter().collect_vec()
        );
        assert!(
            all.iter()
                .all(|p| p.to_sparse().unsparse().as_ref() == Ok(p))
        );
        for (p, shifted) in nonnesting(n, None)
            .iter()
            .zip_eq(sparse_nonnesting(n + 1, None).iter())
        {
            assert_eq!(
                (p.shift_arcs(), shifted.unshift_arcs()),
                (Ok(shifted), Ok(p))
            );
        }
    }
}

#[test]
fn distance_is_the_fewest_elements_to_delete() {
    for n in 0..=6 {
        for (a, b) in iproduct!(plain_tails(n, 0).into_iter().step_by(3), plain_tails(n, 0)) {
            let kept = (0..n)
                .powerset()
                .filter(|kept| agree_on(&a, &b, kept))
                .map(|kept| kept.len())
                .max()
                .unwrap();
            assert_eq!(
                distance(&SetPartition::from_word(&a), &SetPartition::from_word(&b)),
                Ok(n - kept)
            );
        }
    }
}
