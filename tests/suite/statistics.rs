//! Statistics and maps, by their definitions and by the theorems that tie them together.

use ferrers::combinat::{self, Family, Partition, Tableau};
use itertools::{Itertools, iproduct};

use crate::support::*;

#[test]
fn statistics_are_equidistributed() {
    assert_all_hold(&[
        "all(tally(map(maj, arrangements(w))) == tally(map(inversions, arrangements(w))) \
         for n in 0..6 for c in compositions(n) for w in [flatten([repeat(i, k) for i, k in enumerate(c)])])",
        "all(sum(q^maj(w) for w in permutations(n)) == q_factorial(n) for n in 0..6)",
        "all(tally(len(descents(w)) for w in permutations(n)) == tally(len(excedances(w)) for w in permutations(n)) for n in 0..6)",
        "all(tally([crossings(P), nestings(P)] for P in set_partitions(n)) == tally([nestings(P), crossings(P)] for P in set_partitions(n)) for n in 0..8)",
        "all((crossings(P) == 0) == is_noncrossing(P) and (nestings(P) == 0) == is_nonnesting(P) for P in set_partitions(7))",
        "all(sum(q^area(D)*t^dinv(D) - t^area(D)*q^dinv(D) for D in dyck_paths(n)) == 0 for n in 0..7)",
        "all(tally(map(cycle_type, permutations(n))) == [lam: factorial(n)/centralizer(lam) for lam in partitions(n)] for n in 0..6)",
    ]);
}

#[test]
fn charge_gives_the_kostka_foulkes_polynomials() {
    assert_all_hold(&[
        "all(sum(t^charge(T) for T in tableaux(lam, mu)) == kostka_foulkes(lam, mu) \
         for n in 0..7 for lam in partitions(n) for mu in partitions(n))",
    ]);
}

/// A polynomial is constant modulo a cyclotomic one when it is that constant at the primitive
/// roots.
#[test]
fn promotion_on_a_rectangle_sieves_with_the_q_hook_formula() {
    assert_all_hold(&["
        sieves(lam) = {
            n = size(lam)
            f = q_factorial(n) / product(q_integer(k) for k in flatten(hooks(lam)))
            lengths = map(len, orbits(promotion, standard_tableaux(lam)))
            all(f % cyclotomic(n / gcd(n, d)) == sum(k for k in lengths if d % k == 0) for d in 1..n)
        }
        all(sieves(repeat(a, b)) for a in 1..6 for b in 1..6 if a*b <= 12)"]);
}

#[test]
fn permutations_meet_their_definitions() {
    assert_all_hold(&[
        "all(from_cycles(5, cycles(w)) == w and sign(w) == (-1)^(5 - len(cycles(w))) for w in permutations(5))",
        "all(occurrences(w, p) == count(c for c in subsets(list(w), len(p)) if [count(u for u in c if u <= v) for v in c] == list(p)) \
         for w in permutations(5) for k in 0..3 for p in permutations(k))",
        "falls(w) = [c for c in subsets(list(w), 2) if c[1] > c[2]]
         all(weak_le(u, w) == (difference(falls(u), falls(w)) == []) for u in permutations(4) for w in permutations(4))",
        "all(descents(rsk(w)[2]) == descents(w) for w in permutations(6))",
        "w = perm(231); [w(1), w(10^30), map(w, [2,3]), orbit(w, 1)] == [2, 10^30, [3,1], [1,2,3]]",
    ]);
    for word in all_words(5, 3) {
        let falls = word.iter().array_combinations().filter(|[a, b]| a > b);
        assert_eq!(combinat::inversions(&word), falls.count());
    }
}

#[test]
fn a_core_and_a_quotient_account_for_the_size_and_the_hooks() {
    let multiples = |shape: &Partition, k: usize| {
        let hooks = shape.hooks().into_iter().flatten();
        hooks
            .filter(|hook| hook % k == 0)
            .map(|hook| hook / k)
            .collect_vec()
    };
    for k in 1..=5 {
        let mut images = Vec::new();
        for shape in partitions_up_to(10) {
            let core = shape.core(k).unwrap();
            let quotient = shape.quotient(k).unwrap();
            assert_eq!(
                core.size() + k * quotient.iter().map(Partition::size).sum::<usize>(),
                shape.size()
            );
            assert!(multiples(&core, k).is_empty());
            let hooks = quotient.iter().flat_map(|part| multiples(part, 1));
            assert!(hooks.sorted().eq(multiples(&shape, k).into_iter().sorted()));
            images.push((core, quotient));
        }
        assert!(images.iter().all_unique());
    }
}

fn small_tableaux() -> Vec<Tableau> {
    let of_shape = |shape| combinat::bounded_tableaux(shape, 4).iter().collect_vec();
    skew_shapes(6).into_iter().flat_map(of_shape).collect()
}

#[test]
fn rectification_agrees_with_rsk() {
    for tableau in small_tableaux() {
        let (insertion, _) = combinat::rsk(&tableau.reading_word()).unwrap();
        assert_eq!(tableau.rectify(), insertion, "{tableau}");
    }
}

#[test]
fn promotion_and_evacuation_are_products_of_involutions() {
    let promoted = |tableau: Tableau, n: usize| {
        (1..n).fold(tableau, |tableau, letter| {
            tableau.bender_knuth(letter).unwrap()
        })
    };
    for tableau in small_tableaux() {
        for letter in 1..=4 {
            let image = tableau.bender_knuth(letter).unwrap();
            let count = |tableau: &Tableau, letter| {
                tableau
                    .entries()
                    .iter()
                    .filter(|&&entry| entry == letter)
                    .count()
            };
            assert_eq!(Tableau::new(image.rows()).as_ref(), Ok(&image));
            assert_eq!(count(&image, letter), count(&tableau, letter + 1));
            assert_eq!(image.bender_knuth(letter).as_ref(), Ok(&tableau));
        }
        for n in [4, 5] {
            assert_eq!(
                tableau.promotion(n),
                Ok(promoted(tableau.clone(), n)),
                "{tableau}"
            );
            let evacuated = tableau.evacuation(n).unwrap();
            assert_eq!(
                evacuated,
                (2..=n).rev().fold(tableau.clone(), promoted),
                "{tableau}"
            );
            assert_eq!(evacuated.evacuation(n).as_ref(), Ok(&tableau));
        }
    }
}

#[test]
fn rsk_of_a_matrix_is_symmetric_and_invertible() {
    for entries in all_words(6, 3).into_iter().filter(|entries| entries[5] > 0) {
        let matrix = entries.chunks(3).map(<[usize]>::to_vec).collect_vec();
        let transposed = (0..3)
            .map(|column| vec![matrix[0][column], matrix[1][column]])
            .collect_vec();
        let (insertion, recording) = combinat::rsk_matrix(&matrix).unwrap();
        assert_eq!(
            combinat::inverse_rsk_matrix(&insertion, &recording).as_ref(),
            Ok(&matrix)
        );
        let pairs = iproduct!((1..=3).rev(), 1..=2).flat_map(|(column, row)| {
            std::iter::repeat_n((row, column), matrix[row - 1][column - 1])
        });
        let (top, bottom): (Vec<_>, Vec<_>) = pairs.unzip();
        assert_eq!(
            combinat::rsk_array(&top, &bottom),
            combinat::rsk_matrix(&matrix)
        );
        assert_eq!(
            combinat::rsk_matrix(&transposed),
            Ok((recording, insertion))
        );
    }
}

#[test]
fn bad_input_names_the_offending_entry() {
    assert_refused(&[
        ("area(1001)", "step 3 goes below"),
        ("dinv([1,2])", "step 2 is 2"),
        ("area(110)", "ends at height 1"),
        ("arm(32/1, [1,1])", "(1,1) is not in the shape"),
        ("leg(32, [0,1])", "no cell (0,1)"),
        ("core(32, 0)", "k is 0"),
        (
            "from_cycles(4, [[1,2],[2,4]])",
            "2 is in both cycle 1 and cycle 2",
        ),
        ("from_cycles(3, [[1,4]])", "cycle 1 holds 4"),
        ("composition([2,2], 4)", "2 is given twice"),
        ("composition([4], 4)", "cut at 4"),
        ("charge(2122)", "2 occurs more often than 1"),
        ("maj([[1,1],[2]])", "cell (1,2) is a repeat"),
        ("evacuation([[1,5]], 4)", "the 5 in cell (1,2)"),
        ("rsk([[1,2],[1]])", "row 2 of the matrix"),
        ("rsk([1,0], [1,1])", "letter 2 of the top line"),
        ("from_arcs(4, [1,2,3])", "3, has no closer"),
        (
            "permutations(4, avoiding = 132)",
            "always a list of patterns",
        ),
        ("permutations(4, avoiding = [1,3,2])", "pattern 2"),
        ("partitions(4, parts = [1,0])", "entry 2"),
        ("partitions(4, 2)", "length = 3"),
        ("set_partitions(12, sizes = 12)", "write [12]"),
        ("sign(-3)", "only a permutation"),
        ("perm(21)(0)", "no point 0"),
    ]);
}
