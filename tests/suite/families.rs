//! The families of lists, permutations, restricted partitions and tableaux, against filters of
//! larger sets.

use ferrers::algebra::Integer;
use ferrers::combinat::gray::{self, Rule};
use ferrers::combinat::{
    self, Family, PartRules, Partition, PartitionBounds, Permutation, SetPartition, StringSet,
};
use ferrers::symmetric::lr_tableaux;
use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use crate::support::*;

/// As `checked_items`, against the items that a plain method gives. No other candidate is a member.
#[track_caller]
fn assert_lists<F: Family<Item: std::fmt::Debug + Clone>>(
    family: &F,
    candidates: &[F::Item],
    belongs: impl Fn(&F::Item) -> bool,
) {
    let expected: Vec<_> = candidates
        .iter()
        .filter(|item| belongs(item))
        .cloned()
        .collect();
    assert_eq!(checked_items(family), expected);
    for item in candidates.iter().step_by(1 + candidates.len() / 60) {
        assert_eq!(family.contains(item), belongs(item), "{item:?}");
        assert_eq!(family.rank(item).is_some(), belongs(item), "{item:?}");
    }
}

fn all_bounds() -> impl Iterator<Item = PartitionBounds> {
    let values = [None, Some(0), Some(2), Some(3), Some(20)];
    iproduct!(values, values, values).map(|(length, max_length, max_part)| PartitionBounds {
        length,
        max_length,
        max_part,
    })
}

fn is_within(parts: &[usize], bounds: PartitionBounds) -> bool {
    bounds.length.is_none_or(|length| parts.len() == length)
        && bounds.max_length.is_none_or(|most| parts.len() <= most)
        && bounds
            .max_part
            .is_none_or(|most| parts.iter().all(|&part| part <= most))
}

fn from_one(words: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    let shifted = |word: Vec<usize>| word.iter().map(|letter| letter + 1).collect();
    words.into_iter().map(shifted).collect()
}

#[test]
fn compositions_are_the_cuts_of_n() {
    for n in 0..=7 {
        let cut = |positions: Vec<usize>| combinat::composition(&positions, n).unwrap();
        let all: Vec<_> = (1..n).powerset().map(cut).sorted().collect();
        for bounds in all_bounds() {
            assert_lists(&combinat::compositions(n, bounds), &all, |parts| {
                is_within(parts, bounds)
            });
        }
    }
    for (n, length) in iproduct!(0..=4, 0..=4) {
        let family = combinat::weak_compositions(n, length);
        assert_lists(&family, &all_words(length, n + 2), |parts| {
            parts.iter().sum::<usize>() == n
        });
    }
}

#[test]
fn restricted_partitions_are_a_filter() {
    let lists = [
        None,
        Some(vec![]),
        Some(vec![5, 2, 2, 30]),
        Some(vec![1, 3, 4, 7]),
        Some(vec![3, 2]),
    ];
    for n in [0, 1, 7, 12] {
        let all = partitions_of(n);
        for (min_part, parts, distinct) in
            iproduct!([None, Some(2), Some(4)], &lists, [false, true])
        {
            let mut rules = PartRules::default();
            rules.min_part = min_part;
            rules.parts = parts.clone();
            rules.distinct = distinct;
            let allowed = |part: &usize| {
                *part >= min_part.unwrap_or(1)
                    && parts.as_ref().is_none_or(|parts| parts.contains(part))
            };
            let wide = PartitionBounds {
                max_part: Some(5),
                ..Default::default()
            };
            for bounds in all_bounds().chain([wide]) {
                assert_lists(
                    &combinat::restricted_partitions(n, bounds, &rules),
                    &all,
                    |item| {
                        let parts = item.parts();
                        is_within(parts, bounds)
                            && parts.iter().all(allowed)
                            && (!distinct || parts.iter().all_unique())
                    },
                );
            }
        }
    }
}

#[test]
fn subsets_words_and_arrangements_are_in_their_orders() {
    for n in 0..=7 {
        let all: Vec<_> = (1..=n + 1).powerset().collect();
        for size in (0..=n + 1).map(Some).chain([None]) {
            assert_lists(&combinat::subsets(n, size), &all, |subset| {
                !subset.contains(&(n + 1)) && size.is_none_or(|size| subset.len() == size)
            });
        }
    }
    // These are sparse enough to be unranked by bisection.
    let pairs: Vec<_> = (1..=200).combinations(2).collect();
    assert_eq!(checked_items(&combinat::subsets(200, Some(2))), pairs);
    assert_eq!(
        checked_items(&gray::subsets(200, Some(2))).len(),
        pairs.len()
    );
    for (letters, length) in iproduct!(0..=3, 0..=4) {
        let all = from_one(all_words(length, 4));
        assert_lists(&combinat::words(letters, length), &all, |word| {
            word.iter().all(|&letter| letter <= letters)
        });
    }
    for letters in [
        vec![],
        vec![2],
        vec![3, 0, 3, 1, 0],
        vec![1, 1, 1],
        vec![3, 2, 1, 0],
    ] {
        let all = all_words(letters.len(), 4);
        assert_lists(&combinat::arrangements(letters.clone()), &all, |word| {
            word.iter().sorted().eq(letters.iter().sorted())
        });
    }
}

#[test]
fn dyck_paths_and_parking_functions_meet_their_definitions() {
    for n in 0..=5 {
        let stays_up = |word: &Vec<usize>| {
            let ups = |len: usize| word[..len].iter().sum::<usize>();
            ups(2 * n) == n && (0..2 * n).all(|len| 2 * ups(len) >= len)
        };
        let paths = checked_items(&combinat::dyck_paths(n));
        assert!(
            paths
                .iter()
                .map(|path| path.steps())
                .eq(all_words(2 * n, 2).into_iter().filter(stays_up))
        );
        assert!(
            paths
                .iter()
                .all(|path| path.to_string().parse().as_ref() == Ok(path))
        );
        assert_lists(
            &combinat::parking_functions(n),
            &from_one(all_words(n, n + 1)),
            |word| {
                word.iter()
                    .sorted()
                    .zip(1..)
                    .all(|(&entry, most)| entry <= most)
            },
        );
    }
}

#[test]
fn every_draw_of_preferences_gives_each_parking_function_equally_often() {
    let family = combinat::parking_functions(4);
    let sampled = |draws: Vec<usize>| {
        let mut draws = draws.into_iter();
        family.sample(&mut |_| draws.next().unwrap()).unwrap()
    };
    let counts = all_words(4, 5).into_iter().map(sampled).counts();
    assert_eq!(counts, family.iter().map(|item| (item, 5)).collect());
}

#[test]
fn bruhat_intervals_are_a_filter() {
    let all = all_permutations(4);
    for (lower, upper) in iproduct!(&all, &all) {
        let family = combinat::bruhat_interval(lower, upper);
        assert_lists(&family, &all, |w| lower.bruhat_le(w) && w.bruhat_le(upper));
    }
}

fn any_patterns() -> impl Strategy<Value = Vec<Permutation>> {
    prop::collection::vec((1..=5usize).prop_flat_map(any_permutation), 0..=3)
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn avoiders_are_a_filter(n in 0..=6usize, patterns in any_patterns()) {
        let avoids = |w: &Permutation| patterns.iter().all(|pattern| w.avoids(pattern));
        assert_lists(&combinat::avoiding(n, &patterns), &all_permutations(n), avoids);
    }
}

#[test]
fn block_sizes_are_a_filter() {
    for n in 0..=7 {
        let strings = StringSet::Tails { n, k: 0 }.family();
        let all: Vec<_> = strings.iter().map(SetPartition::from_word).collect();
        for sizes in partitions_of(n).into_iter().chain(partitions_of(1)) {
            let family = combinat::with_block_sizes(n, sizes.clone());
            assert_lists(&family, &all, |item| item.shape() == sizes);
        }
    }
}

#[test]
fn littlewood_richardson_tableaux_are_those_with_lattice_words() {
    let is_lattice = |word: &[usize]| {
        (0..word.len()).all(|from| {
            let count = |letter| {
                word[from..]
                    .iter()
                    .filter(|&&other| other == letter)
                    .count()
            };
            word[from] == 1 || count(word[from]) <= count(word[from] - 1)
        })
    };
    for shape in skew_shapes(6) {
        let fillings = combinat::bounded_tableaux(shape.clone(), shape.rows());
        let expected: Vec<_> = fillings
            .iter()
            .filter(|item| is_lattice(&item.reading_word()))
            .collect();
        let weights = partitions_of(shape.size())
            .into_iter()
            .map(|weight| Some(weight.parts().to_vec()));
        for weight in weights.chain([None, Some(vec![1, 2])]) {
            let wanted = expected.iter().filter(|item| {
                weight
                    .as_ref()
                    .is_none_or(|weight| item.weight() == *weight)
            });
            let listed = checked_items(&lr_tableaux(shape.clone(), weight.clone()));
            assert!(
                listed
                    .iter()
                    .map(|item| item.rows())
                    .sorted()
                    .eq(wanted.map(|item| item.rows()).sorted()),
                "{shape}"
            );
        }
    }
}

#[test]
fn the_codes_for_permutations_and_subsets_follow_their_recursions() {
    let mut permutations = vec![vec![]];
    let mut subsets = vec![vec![]];
    for n in 0..=7 {
        let listed = checked_items(&gray::plain_changes(n));
        assert!(listed.iter().map(Permutation::images).eq(&permutations));
        assert_eq!(checked_items(&gray::subsets(n, None)), subsets);
        for size in 0..=n + 1 {
            assert_lists(&gray::subsets(n, Some(size)), &subsets, |subset| {
                subset.len() == size
            });
        }
        let swept = |(rank, shorter): (usize, &Vec<usize>)| {
            let places = (0..=n).map(|step| if rank % 2 == 0 { n - step } else { step });
            places
                .map(|at| [&shorter[..at], &[n + 1], &shorter[at..]].concat())
                .collect_vec()
        };
        permutations = permutations.iter().enumerate().flat_map(swept).collect();
        let reflected = subsets
            .iter()
            .rev()
            .map(|subset| [&subset[..], &[n + 1]].concat());
        subsets.extend(reflected.collect_vec());
    }
}

#[test]
fn the_cycle_of_theorem_3_9_has_its_three_named_partitions() {
    for n in 3..=9 {
        let cycle = checked_items(&gray::conflitti_mamede(n));
        let with_one_at = |at: usize| (0..n).map(|place| usize::from(place == at)).collect_vec();
        assert_eq!(
            [&cycle[0], &cycle[1], &cycle[cycle.len() - 1]],
            [n, 1, n - 1].map(with_one_at).each_ref()
        );
        assert!(cycle.iter().all_unique());
        assert!(
            cycle
                .iter()
                .all(|string| SetPartition::from_word(string).is_nonnesting())
        );
        assert!(
            cycle
                .iter()
                .circular_tuple_windows()
                .all(|(a, b)| Rule::Move.allows(a, b))
        );
    }
}

#[test]
fn large_families_rank_what_they_unrank() {
    fn check<F: Family>(family: F) {
        let rank = family.count() * Integer::from(5) / Integer::from(7);
        assert_eq!(family.rank(&family.unrank(&rank).unwrap()), Some(rank));
    }
    let mut distinct = PartRules::default();
    distinct.distinct = true;
    let bounds = PartitionBounds {
        length: Some(40),
        max_length: None,
        max_part: Some(7),
    };
    check(combinat::dyck_paths(500));
    check(combinat::compositions(150, bounds));
    check(combinat::weak_compositions(300, 200));
    check(combinat::subsets(900, None));
    check(combinat::parking_functions(40));
    check(combinat::arrangements((0..500).map(|at| at % 7).collect()));
    check(combinat::restricted_partitions(
        300,
        Default::default(),
        &distinct,
    ));
    check(combinat::with_block_sizes(
        60,
        Partition::sorted([[4; 9], [2; 9]].concat().into_iter().chain([6]).collect()),
    ));
    check(combinat::avoiding(12, &[perm(&[1, 3, 2, 4])]));
    check(gray::subsets(300, Some(120)));
    check(gray::plain_changes(200));
}

#[test]
fn fast_listings_print_their_items() {
    for family in [
        "gray(permutations, 0)",
        "gray(permutations, 5)",
        "shard(gray(permutations, 30), 5 * 10^28, 10^29)",
        "gray(subsets, 11)",
        "shard(gray(subsets, 120), 10^32, 10^33)",
        "gray(subsets, 12, 5)",
        "gray(subsets, 102, 100)",
        "gray(fixed_blocks, 7, 3)",
        "gray(fixed_blocks, 13, 11)",
        "subsets(11)",
        "take(subsets(3), 1)",
        "compositions(12)",
        "dyck_paths(0)",
        "dyck_paths(6)",
        "partitions(30, distinct)",
        "permutations(7, avoiding = [231])",
    ] {
        assert_eq!(
            output(family),
            output(&format!("(v for v in {family})")),
            "{family}"
        );
    }
}

#[test]
fn lists_are_chosen_from_any_values() {
    assert_prints(&[
        ("list(subsets([a,a,b], 2))", "[[a,a],[a,b],[a,b]]"),
        (
            "F = subsets([a,a,b], 2); [rank(F, [a,b]), [b,a] in F, 5 in F]",
            "[1,false,false]",
        ),
        (
            "list(arrangements([\"b\",\"a\",\"b\"]))",
            "[[\"a\",\"b\",\"b\"],[\"b\",\"a\",\"b\"],[\"b\",\"b\",\"a\"]]",
        ),
        ("list(arrangements([y,x,y]))", "[[y,y,x],[y,x,y],[x,y,y]]"),
        ("list(arrangements([1,-1]))", "[[-1,1],[1,-1]]"),
        (
            "count(words([true,false], 100))",
            "1267650600228229401496703205376",
        ),
        ("list(cartesian())", "[[]]"),
        (
            "list(cartesian((v^2 for v in 1..2), 2))",
            "[[1,1],[1,2],[4,1],[4,2]]",
        ),
        (
            "F = cartesian(partitions(100), permutations(20)); rank(F, F[10^20])",
            "99999999999999999999",
        ),
        (
            "F = words(permutations(20), 2); rank(F, F[10^30])",
            "999999999999999999999999999999",
        ),
        ("list(set_partitions(4, sizes = [2,2], blocks = 3))", "[]"),
        (
            "[is_gray(gray(permutations, 4), adjacent, cyclic), is_gray(permutations(3), adjacent)]",
            "[true,false]",
        ),
        (
            "[is_gray(gray(subsets, 4), toggle, cyclic), is_gray(subsets(2), toggle)]",
            "[true,false]",
        ),
        (
            "[is_gray(gray(subsets, 6, 3), exchange), is_gray(subsets(5, 2), exchange)]",
            "[true,false]",
        ),
    ]);
}
