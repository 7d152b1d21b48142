//! Partitions, Torelli's table and `count_matrices`, against their definitions.

use ferrers::algebra::Integer;
use ferrers::combinat::{Family, Interval, Partition, PartitionBounds, count_matrices, partitions};
use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use crate::support::{
    all_words, any_partition, assert_prints, checked_items, partition, partitions_up_to, seeded,
    skew_shapes,
};

fn plain_partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    let with_first = |first: usize| {
        plain_partitions(n - first, first)
            .into_iter()
            .map(move |rest| [vec![first], rest].concat())
    };
    if n == 0 {
        vec![vec![]]
    } else {
        (1..=largest.min(n)).rev().flat_map(with_first).collect()
    }
}

#[test]
fn every_combination_of_bounds_selects_the_right_partitions() {
    let choices = [None, Some(0), Some(1), Some(3), Some(4), Some(20)];
    for (n, length, max_length, max_part) in iproduct!(0..12, choices, choices, choices) {
        let fits = |parts: &&Vec<usize>| {
            length.is_none_or(|l| parts.len() == l) && max_length.is_none_or(|l| parts.len() <= l)
        };
        let expected = plain_partitions(n, max_part.unwrap_or(n))
            .iter()
            .filter(fits)
            .map(|parts| partition(parts))
            .collect_vec();
        assert_eq!(
            checked_items(&partitions(
                n,
                PartitionBounds {
                    length,
                    max_length,
                    max_part
                }
            )),
            expected
        );
    }
}

#[test]
fn intervals_are_in_colex_order_and_the_table_obeys_its_formula() {
    let all = partitions_up_to(9);
    for shape in skew_shapes(9) {
        let between = all
            .iter()
            .filter(|mu| shape.outer().contains(mu) && mu.contains(shape.inner()))
            .cloned();
        let colex = between
            .sorted_by_key(|mu| (0..9).rev().map(|row| mu.part(row)).collect_vec())
            .collect_vec();
        let interval = Interval::new(shape.clone());
        assert_eq!(checked_items(&interval), colex);
        let entries = shape
            .cells()
            .zip(interval.table().iter().flatten())
            .collect_vec();
        for (cell, entry) in &entries {
            let beyond = entries
                .iter()
                .filter(|(other, _)| other.row < cell.row && other.column > cell.column);
            assert_eq!(
                **entry,
                beyond.map(|(_, entry)| (*entry).clone()).sum::<Integer>() + Integer::ONE
            );
        }
    }
}

#[test]
fn a_colex_step_changes_under_two_rows_on_average() {
    for parts in [
        vec![1; 300],
        vec![2; 60],
        (1..=9).rev().collect(),
        vec![8; 8],
    ] {
        let items = Interval::new(partition(&parts).into()).iter().collect_vec();
        let changes = items.windows(2).map(|pair| {
            (0..parts.len())
                .filter(|&row| pair[0].part(row) != pair[1].part(row))
                .count()
        });
        assert!(changes.sum::<usize>() < 2 * items.len());
    }
}

#[test]
fn rims_conjugates_and_dominance_fit_together() {
    for (a, b) in partitions_up_to(8)
        .iter()
        .cartesian_product(&partitions_up_to(8))
        .filter(|(a, b)| a.size() == b.size())
    {
        assert_eq!(Partition::from_rim(&a.rim()).as_ref(), Ok(a));
        assert_eq!(
            a.conjugate().rim(),
            a.rim().iter().rev().map(|step| 1 - step).collect_vec()
        );
        assert_eq!(a.dominates(b), b.conjugate().dominates(&a.conjugate()));
    }
}

#[test]
fn matrices_are_counted_as_by_listing_them() {
    let sums = |matrix: &Vec<usize>| {
        let rows = matrix.chunks(3).map(|row| row.iter().sum()).collect_vec();
        (
            rows,
            (0..3)
                .map(|column| matrix.iter().skip(column).step_by(3).sum())
                .collect_vec(),
        )
    };
    let counts = all_words(9, 4).iter().map(sums).counts();
    for (rows, columns) in iproduct!(all_words(3, 4), all_words(3, 4)) {
        assert_eq!(
            count_matrices(&rows, &columns),
            (*counts.get(&(rows, columns)).unwrap_or(&0)).into()
        );
    }
    // Permutation matrices, and the magic squares of side 4, which Stanley's polynomial counts.
    assert_prints(&[
        (
            "count_matrices([1 for i in 1..25], [1 for i in 1..25]) == factorial(25)",
            "true",
        ),
        (
            "[count_matrices([r,r,r,r], [r,r,r,r]) for r in 0..4]",
            "[1,24,282,2008,10147]",
        ),
        ("count_matrices([], [0])", "1"),
    ]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn rank_inverts_unrank_in_big_integers(shape in any_partition(90, 120), share in 0..1000, n in 0usize..250) {
        let interval = Interval::new(shape.into());
        let all = partitions(n, PartitionBounds::default());
        for family in [&interval as &dyn Family<Item = Partition>, &all] {
            let rank = family.count() * Integer::from(share) / Integer::from(1000);
            prop_assert_eq!(family.rank(&family.unrank(&rank).unwrap()), Some(rank));
        }
    }
}
