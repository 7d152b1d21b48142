//! Builtins for the statistics of words, permutations, tableaux and Dyck paths.

use super::call::Call;
use super::declare::{Builtin, example, required};
use crate::combinat::{self, Tableau};
use crate::value::{FamilySource, Outcome, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "inversions",
        parameters: &[required("w")],
        summary: "The number of pairs i < j with w(i) > w(j), in any word. For a permutation it \
                  is the length.",
        examples: &[example("[inversions(4321), inversions(2121)]", "[6,3]")],
        run: |call| match call.value(0)? {
            Value::Permutation(w) => Ok(w.inversions().into()),
            _ => of_word(call, combinat::inversions),
        },
    },
    Builtin {
        name: "descents",
        parameters: &[required("w_or_T")],
        summary: "The positions i with w(i) > w(i+1), in any word. In a standard tableau, the \
                  entries i with i + 1 in a lower row.",
        examples: &[example(
            "[descents(3142), descents([[1,2],[3]])]",
            "[[1,3],[2]]",
        )],
        run: |call| of_either(call, |word| Ok(combinat::descents(word)), Tableau::descents),
    },
    Builtin {
        name: "maj",
        parameters: &[required("w_or_T")],
        summary: "The major index of a word or a standard tableau: the sum of its descents.",
        examples: &[example(
            "tally(maj(w) for w in permutations(3))",
            "[0: 1, 1: 2, 2: 2, 3: 1]",
        )],
        run: |call| of_either(call, |word| Ok(combinat::maj(word)), Tableau::maj),
    },
    Builtin {
        name: "charge",
        parameters: &[required("w_or_T")],
        summary: "The charge of a word, or of the reading word of a tableau, as in kostka_foulkes. \
                  The weight must be a partition.",
        examples: &[example("[charge(2112), charge([[1,2,3]])]", "[1,3]")],
        run: |call| of_either(call, combinat::charge, Tableau::charge),
    },
    Builtin {
        name: "peaks",
        parameters: &[required("w")],
        summary: "The inner positions i with w(i-1) < w(i) > w(i+1).",
        examples: &[example("peaks(13254)", "[2,4]")],
        run: |call| of_word(call, combinat::peaks),
    },
    Builtin {
        name: "excedances",
        parameters: &[required("w")],
        summary: "The positions i with w(i) > i.",
        examples: &[example("excedances(2314)", "[1,2]")],
        run: |call| of_word(call, combinat::excedances),
    },
    Builtin {
        name: "fixed_points",
        parameters: &[required("w")],
        summary: "The positions i with w(i) = i, up to the written size.",
        examples: &[example("fixed_points(1324)", "[1,4]")],
        run: |call| of_word(call, combinat::fixed_points),
    },
    Builtin {
        name: "dyck_paths",
        parameters: &[required("n")],
        summary: "The Dyck paths with n steps up, as rising words of 1 (up) and 0 (down). The \
                  pretty format draws them.",
        examples: &[example("list(dyck_paths(2))", "[1010,1100]")],
        run: |call| {
            let family = combinat::dyck_paths(call.size(0)?);
            let source = FamilySource::new(family, Value::from, read::dyck_path);
            Ok(source.printed_as_digits().into_sequence().into())
        },
    },
    Builtin {
        name: "dyck_path",
        parameters: &[required("word")],
        summary: "A word of 1 (up) and 0 (down) as a Dyck path, which can be drawn.",
        examples: &[example("dyck_path([1,1,0,0])", "1100")],
        run: |call| Ok(call.get(0, read::dyck_path)?.into()),
    },
    Builtin {
        name: "area_sequence",
        parameters: &[required("D")],
        summary: "The height of a Dyck path before each step up.",
        examples: &[example("area_sequence(110100)", "[0,1,1]")],
        run: |call| Ok(call.get(0, read::dyck_path)?.area_sequence().into()),
    },
    Builtin {
        name: "area",
        parameters: &[required("D")],
        summary: "The sum of the area sequence of a Dyck path.",
        examples: &[example("area(111000)", "3")],
        run: |call| Ok(call.get(0, read::dyck_path)?.area().into()),
    },
    Builtin {
        name: "dinv",
        parameters: &[required("D")],
        summary: "The number of pairs i < j in the area sequence of a Dyck path for which \
                  a_i - a_j is 0 or 1.",
        examples: &[example(
            "sum(q^area(D)*t^dinv(D) for D in dyck_paths(2))",
            "q + t",
        )],
        run: |call| Ok(call.get(0, read::dyck_path)?.dinv().into()),
    },
];

fn of_word<T: Into<Value>>(call: &Call, statistic: impl Fn(&[usize]) -> T) -> Outcome<Value> {
    Ok(statistic(&call.get(0, read::word)?).into())
}

#[inline]
fn of_either<T: Into<Value>>(
    call: &Call,
    of_word: impl Fn(&[usize]) -> crate::Result<T>,
    of_tableau: impl Fn(&Tableau) -> crate::Result<T>,
) -> Outcome<Value> {
    call.get(0, |value| {
        if read::has_rows(value) {
            return Ok(of_tableau(&read::tableau(value)?)?.into());
        }
        Ok(of_word(&read::word(value)?)?.into())
    })
}
