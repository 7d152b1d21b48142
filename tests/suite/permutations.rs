//! Permutations against their definitions.

use std::collections::HashSet;

use ferrers::combinat::{Cell, Permutation, permutations};
use ferrers::schubert::reduced_words;
use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use crate::support::{all_permutations, all_words, any_permutation, checked_items, perm, seeded};

/// The product `s_i s_j ...` in `S_n`.
pub fn word_product(word: impl IntoIterator<Item = usize>, n: usize) -> Permutation {
    let mut images = (1..=n).collect_vec();
    for i in word {
        images.swap(i - 1, i);
    }
    perm(&images)
}

#[test]
fn permutations_come_in_lexicographic_order() {
    for n in 0..=6 {
        assert_eq!(checked_items(&permutations(n)), all_permutations(n));
    }
}

#[test]
fn reduced_words_are_the_shortest_words() {
    for w in all_permutations(4) {
        let words = all_words(w.inversions(), 3)
            .into_iter()
            .map(|word| word.iter().map(|letter| letter + 1).collect_vec());
        let expected = words
            .filter(|word| word_product(word.iter().copied(), 4) == w)
            .collect_vec();
        assert_eq!(
            (checked_items(&reduced_words(&w)), w.reduced_word()),
            (expected.clone(), expected[0].clone())
        );
    }
    for w in &all_permutations(5) {
        assert_eq!(checked_items(&reduced_words(w))[0], w.reduced_word());
    }
}

#[test]
fn bruhat_order_is_the_subword_order() {
    for w in all_permutations(5) {
        let below: HashSet<_> = w
            .reduced_word()
            .into_iter()
            .powerset()
            .map(|word| word_product(word, 5))
            .collect();
        for u in &all_permutations(5) {
            assert_eq!(u.bruhat_le(&w), below.contains(u), "{u} {w}");
        }
    }
}

#[test]
fn patterns_are_found_as_by_trying_every_subsequence() {
    for (w, pattern) in iproduct!(
        (0..=6).flat_map(all_permutations),
        (0..=4).flat_map(all_permutations).collect_vec()
    ) {
        let w_entries = w.images().iter();
        let letters = pattern.images();
        let matches = |sub: Vec<&usize>| {
            iproduct!(0..sub.len(), 0..sub.len())
                .all(|(i, j)| (sub[i] < sub[j]) == (letters[i] < letters[j]))
        };
        assert_eq!(
            w.avoids(&pattern),
            !w_entries.combinations(letters.len()).any(matches),
            "{w} {pattern}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn codes_and_diagrams_count_inversions_at_any_size(w in prop::sample::select(vec![0, 1, 7, 32, 33, 63, 64, 65, 257]).prop_flat_map(any_permutation)) {
        let n = w.images().len();
        let inversions = iproduct!(1..=n, 1..=n).filter(|&(i, j)| i < j && w.image(i) > w.image(j)).collect_vec();
        prop_assert_eq!(w.inversions(), inversions.len());
        prop_assert_eq!(w.code(), (1..=n).map(|i| inversions.iter().filter(|pair| pair.0 == i).count()).collect_vec());
        prop_assert_eq!(w.rothe(), inversions.iter().map(|&(row, j)| Cell { row, column: w.image(j) }).sorted().collect_vec());
        prop_assert_eq!(&Permutation::from_code(&w.code()), &w);
        prop_assert_eq!(&word_product(w.reduced_word(), n), &w);
        prop_assert_eq!(w.after(&w.inverse()), Permutation::default());
    }
}
