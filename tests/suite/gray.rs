//! Every kind of Gray code lists each object once and obeys its rule, judged by code written for
//! these tests alone.

use ferrers::Error;
use ferrers::combinat::Family;
use ferrers::combinat::gray::{self, Ends, PartitionClass, Reflected, Rule};
use itertools::{Itertools, iproduct};

use crate::set_partitions::{
    agree_on, block_count, is_noncrossing, is_nonnesting, is_sparse, plain_tails,
};
use crate::support::{assert_prints, checked_items, output};

/// The old and new entry, if exactly one position changes.
fn change(a: &[usize], b: &[usize]) -> Option<(usize, usize)> {
    a.iter()
        .copied()
        .zip(b.iter().copied())
        .filter(|(a, b)| a != b)
        .exactly_one()
        .ok()
}

fn strict(a: &[usize], b: &[usize]) -> bool {
    change(a, b).is_some_and(|(old, new)| old.abs_diff(new) == 1)
}

fn weak(k: usize) -> impl Fn(&[usize], &[usize]) -> bool {
    move |a, b| {
        let wraps = |from: &[usize], to| {
            change(from, to)
                .is_some_and(|(old, new)| new == 0 && old >= k && from.iter().all(|&e| e <= old))
        };
        strict(a, b) || wraps(a, b) || wraps(b, a)
    }
}

fn one_move(a: &[usize], b: &[usize]) -> bool {
    a != b
        && (0..a.len())
            .rev()
            .any(|moved| agree_on(a, b, &(0..a.len()).filter(|&i| i != moved).collect_vec()))
}

#[track_caller]
fn assert_gray(
    family: &impl Family<Item = Vec<usize>>,
    expected: &[Vec<usize>],
    rule: impl Fn(&[usize], &[usize]) -> bool,
    cyclic: bool,
) -> Vec<Vec<usize>> {
    let items = checked_items(family);
    assert!(
        items.iter().sorted().eq(expected),
        "the listing is not of the right strings"
    );
    for (a, b) in items.iter().zip(
        items
            .iter()
            .skip(1)
            .chain(items.first().filter(|_| cyclic && items.len() > 1)),
    ) {
        assert!(rule(a, b), "{a:?} to {b:?}");
    }
    items
}

fn with_blocks(n: usize, blocks: usize) -> Vec<Vec<usize>> {
    plain_tails(n, 0)
        .into_iter()
        .filter(|string| block_count(string) == blocks)
        .collect()
}

#[test]
fn theorem_1_and_corollary_1_hold_with_the_stated_ends() {
    for (n, k) in iproduct!(0..=9, 0..=5).filter(|(n, k)| n + k <= 9) {
        let all = plain_tails(n, k);
        let largest = (k..k + n).collect_vec();
        let single = |at: usize, entry: usize| {
            (0..n)
                .map(|position| if position == at { entry } else { 0 })
                .collect_vec()
        };
        let mut cases = vec![(Ends::MinToMax, single(0, 0), largest.clone())];
        cases.extend((k > 0).then(|| (Ends::ToMax, single(0, k - 1), largest)));
        cases.extend((0..=k).map(|i| {
            (
                Ends::Cyclic(i),
                single(0, i),
                if k == 0 {
                    single(1, 1)
                } else {
                    single(0, (i + 1) % (k + 1))
                },
            )
        }));
        for (ends, first, last) in cases {
            let items = assert_gray(
                &gray::ruskey_savage(n, k, ends).unwrap(),
                &all,
                weak(k),
                matches!(ends, Ends::Cyclic(_)),
            );
            assert_eq!(
                [&items[0], &items[items.len() - 1]],
                [&first, &last],
                "{n} {k} {ends:?}"
            );
        }
    }
}

/// The paper's description, level by level, with the whole list in hand.
fn plain_reflected(n: usize, order: Reflected) -> Vec<Vec<usize>> {
    (0..n).fold(vec![vec![]], |list: Vec<Vec<usize>>, _| {
        let children = |(rank, string): (usize, &Vec<usize>)| {
            let new = block_count(string);
            let backward = rank % 2 == 1;
            let mut letters = (0..=new).collect_vec();
            match (order, list.get(if backward { rank - 1 } else { rank + 1 })) {
                (Reflected::Ehrlich, _) => letters[1..].reverse(),
                (Reflected::Ruskey, Some(neighbour)) if block_count(neighbour) < new => {
                    letters.swap(new - 1, new)
                }
                _ => {}
            }
            if backward {
                letters.reverse();
            }
            letters
                .into_iter()
                .map(|letter| [&string[..], &[letter]].concat())
                .collect_vec()
        };
        list.iter().enumerate().flat_map(children).collect()
    })
}

#[test]
fn the_classical_codes_obey_their_rules_and_their_descriptions() {
    for n in 0..=9 {
        let check = |order, rule: &dyn Fn(&[usize], &[usize]) -> bool| {
            assert!(
                assert_gray(&gray::reflected(n, order), &plain_tails(n, 0), rule, false)
                    == plain_reflected(n, order)
            );
        };
        check(Reflected::Knuth, &one_move);
        check(Reflected::Ruskey, &|a, b| {
            change(a, b).is_some_and(|(old, new)| old.abs_diff(new) <= 2)
        });
        check(Reflected::Ehrlich, &weak(0));
        for blocks in 0..=n + 1 {
            assert_gray(
                &gray::fixed_blocks(n, blocks),
                &with_blocks(n, blocks),
                |a, b| change(a, b).is_some(),
                false,
            );
        }
    }
}

#[test]
fn one_element_moves_in_the_paths_and_cycles_of_each_class() {
    let classes = [
        PartitionClass::Nonnesting,
        PartitionClass::Noncrossing,
        PartitionClass::Sparse,
    ];
    for (n, (class, belongs)) in iproduct!(
        0..=9,
        classes
            .into_iter()
            .zip([is_nonnesting, is_noncrossing, is_sparse])
    ) {
        let expected = plain_tails(n, 0)
            .into_iter()
            .filter(|string| belongs(string))
            .collect_vec();
        for cyclic in [false, true] {
            assert_gray(
                &gray::one_move(class, n, cyclic),
                &expected,
                one_move,
                cyclic,
            );
        }
    }
    for class in classes {
        assert!(
            gray::one_move(class, 40, true)
                .iter()
                .take(300)
                .collect_vec()
                .windows(2)
                .all(|pair| one_move(&pair[0], &pair[1]))
        );
    }
}

/// Whether there is a Hamilton path, by trying every one.
fn has_path(
    strings: &[Vec<usize>],
    rule: &dyn Fn(&[usize], &[usize]) -> bool,
    path: &mut Vec<usize>,
) -> bool {
    path.len() == strings.len()
        || (0..strings.len()).any(|next| {
            let allowed = !path.contains(&next)
                && path
                    .last()
                    .is_none_or(|&last| rule(&strings[last], &strings[next]));
            path.push(next);
            let found = allowed && has_path(strings, rule, path);
            path.pop();
            found
        })
}

#[test]
fn strict_codes_are_refused_exactly_where_the_paper_proves_there_is_none() {
    for (n, k) in iproduct!(0..=9, 0..=4).filter(|(n, k)| n + k <= 9) {
        let excluded = if k % 2 == 0 {
            [4, 6, 7, 9]
        } else {
            [3, 5, 6, 8]
        }
        .contains(&n);
        match gray::strict(n, k) {
            Ok(code) => drop(assert_gray(&code, &plain_tails(n, k), strict, false)),
            Err(error) => assert!(
                excluded && matches!(error, Error::Impossible { .. }),
                "{n} {k}: {error}"
            ),
        }
    }
    assert!(!has_path(&plain_tails(4, 0), &strict, &mut Vec::new()));
    assert!(matches!(gray::strict(60, 0), Err(Error::Undecided(_))));
}

#[test]
fn weak_codes_for_fixed_blocks_are_found_or_rightly_refused() {
    for (n, blocks) in iproduct!(0..=9, 0..=10) {
        let strings = with_blocks(n, blocks);
        match gray::weak_blocks(n, blocks) {
            Ok(code) => drop(assert_gray(&code, &strings, weak(0), false)),
            Err(Error::Impossible { .. }) if strings.len() <= 40 => {
                assert!(!has_path(&strings, &weak(0), &mut Vec::new()))
            }
            Err(error) => assert!(
                matches!(error, Error::Impossible { .. }),
                "{n} {blocks}: {error}"
            ),
        }
    }
    assert_eq!(
        output("gray strict 5 2"),
        output("gray strict 5 2"),
        "the search is repeatable"
    );
}

#[test]
fn the_rules_of_is_gray_match_their_definitions() {
    for (a, b) in iproduct!(plain_tails(3, 2), plain_tails(3, 2)) {
        let rules = [Rule::Strict, Rule::Weak { k: 2 }, Rule::Position];
        assert_eq!(
            rules.map(|rule| rule.allows(&a, &b)),
            [strict(&a, &b), weak(2)(&a, &b), change(&a, &b).is_some()]
        );
    }
    for (a, b) in iproduct!(plain_tails(6, 0), plain_tails(6, 0)) {
        assert_eq!(Rule::Move.allows(&a, &b), one_move(&a, &b));
    }
    assert_prints(&[
        (
            "[is_gray([00, 01, 00], strict), is_gray([00, 01, 11], strict), is_gray([00, 01, 11], strict, cyclic)]",
            "[false,true,false]",
        ),
        (
            "[is_gray([02, 00], weak), is_gray([02, 00], weak, k = 3), is_gray([], move, cyclic)]",
            "[true,false,true]",
        ),
    ]);
}

#[test]
fn random_access_works_at_sixty() {
    let gray = [
        "ruskey_savage, 60, 3, cyclic, 2",
        "knuth, 60",
        "ruskey, 60",
        "ehrlich, 60",
        "fixed_blocks, 60, 20",
    ];
    let lexicographic = [
        "tails(60, 2)",
        "set_partitions(60, blocks = 9)",
        "sparse(60)",
        "noncrossing(60)",
        "nonnesting(60)",
        "sparse_nonnesting(60, arcs = 20)",
    ];
    for family in gray
        .map(|arguments| format!("gray({arguments})"))
        .into_iter()
        .chain(lexicographic.map(String::from))
    {
        let script = format!(
            "seed(1); g = {family}; start = count(g) * 3 // 7
             [rank(g, item) - start for item in take(shard(g, 4, 7), 4)] + [random(g) in g]"
        );
        assert_eq!(output(&script), "[0,1,2,3,true]", "{family}");
    }
}

#[test]
fn listings_print_as_their_items_do() {
    for family in [
        "gray(ruskey_savage, 4, 8)",
        "gray(knuth, 7)",
        "gray(ehrlich, 7)",
        "shard(gray(ruskey_savage, 12, 0), 4000, 4000)",
        "tails(0, 0)",
        "partitions(23)",
        "partitions(0)",
        "shard(permutations(12), 70000, 100000)",
        "reduced_words(4321)",
        "gray(sparse, 6)",
        "take(tails(3, 0), 0)",
    ] {
        assert!(
            output(family) == output(&format!("for item in {family} {{ print(item) }}")),
            "{family}"
        );
    }
}
