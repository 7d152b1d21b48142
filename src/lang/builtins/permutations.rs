//! Builtins on permutations and their codes.

use std::sync::Arc;

use super::call::Call;
use super::declare::{Builtin, example, required};
use super::matrices;
use crate::algebra::matrix;
use crate::value::{FamilySource, List, Look, Outcome, Value, read};
use crate::{combinat, schubert};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "perm",
        parameters: &[required("images")],
        summary: "A permutation, from its one-line notation or from a code(...). u*v is u after \
                  v.",
        examples: &[
            example("perm(213) * perm(132)", "[2,3,1]"),
            example("perm(code(0422))", "[1,6,4,5,2,3]"),
        ],
        run: |call| Ok(call.get(0, read::permutation)?.into()),
    },
    Builtin {
        name: "code",
        parameters: &[required("entries")],
        summary: "A Lehmer code, from its entries or from a perm(...).",
        examples: &[
            example("code(perm(1423))", "code([0,2,0,0])"),
            example("schubert(code(21))", "x1^2*x2"),
        ],
        run: code,
    },
    Builtin {
        name: "lehmer",
        parameters: &[required("w")],
        summary: "The Lehmer code of a permutation: for each position, the number of smaller \
                  entries after it.",
        examples: &[example("lehmer(1423)", "code([0,2,0,0])")],
        run: |call| {
            Ok(Value::Code(Arc::new(
                call.get(0, read::permutation)?.code(),
            )))
        },
    },
    Builtin {
        name: "inverse",
        parameters: &[required("w_or_A")],
        summary: "The inverse of a permutation, or of a square matrix.",
        examples: &[
            example("inverse(1423)", "[1,3,4,2]"),
            example("inverse([[1,q],[0,2]])", "[[1,-1/2*q],[0,1/2]]"),
        ],
        run: |call| match call.get(0, matrices::has_rows)? {
            true => Ok(matrix::inverse(&call.get(0, matrices::square)?)?.into()),
            false => Ok(call.get(0, read::permutation)?.inverse().into()),
        },
    },
    Builtin {
        name: "inversions",
        parameters: &[required("w")],
        summary: "The number of inversions, which is the length of w.",
        examples: &[example("inversions(4321)", "6")],
        run: |call| Ok(call.get(0, read::permutation)?.inversions().into()),
    },
    Builtin {
        name: "descents",
        parameters: &[required("w")],
        summary: "The positions i with w(i) > w(i+1).",
        examples: &[example("descents(3142)", "[1,3]")],
        run: |call| Ok(call.get(0, read::permutation)?.descents().into()),
    },
    Builtin {
        name: "reduced_word",
        parameters: &[required("w")],
        summary: "The lexicographically first shortest list i, j, ... with w = s_i * s_j * ...",
        examples: &[example("reduced_word(231)", "[1,2]")],
        run: |call| Ok(call.get(0, read::permutation)?.reduced_word().into()),
    },
    Builtin {
        name: "reduced_words",
        parameters: &[required("w")],
        summary: "All the reduced words, in lexicographic order.",
        examples: &[
            example("list(reduced_words(321))", "[[1,2,1],[2,1,2]]"),
            example("count(reduced_words(654321))", "292864"),
        ],
        run: |call| {
            Ok(FamilySource::value(
                schubert::reduced_words(&call.get(0, read::permutation)?),
                |word| read::entries(word, "a word"),
            ))
        },
    },
    Builtin {
        name: "rothe",
        parameters: &[required("w")],
        summary: "The Rothe diagram, as its [row,column] cells. The pretty format draws it.",
        examples: &[example("rothe(1423)", "[[2,2],[2,3]]")],
        run: rothe,
    },
    Builtin {
        name: "permutations",
        parameters: &[required("n")],
        summary: "The permutations of 1 to n, in lexicographic order.",
        examples: &[example("unrank(permutations(4), 7)", "[2,1,4,3]")],
        run: |call| {
            Ok(FamilySource::value(
                combinat::permutations(call.size(0)?),
                read::permutation,
            ))
        },
    },
    Builtin {
        name: "avoids",
        parameters: &[required("w"), required("pattern")],
        summary: "Whether no subsequence of w is in the same relative order as the pattern.",
        examples: &[example(
            "[avoids(3124, 312), avoids(3124, 231)]",
            "[false,true]",
        )],
        run: |call| {
            Ok(call
                .get(0, read::permutation)?
                .avoids(&call.get(1, read::permutation)?)
                .into())
        },
    },
    Builtin {
        name: "bruhat_le",
        parameters: &[required("u"), required("w")],
        summary: "Whether u is at most w in Bruhat order.",
        examples: &[example(
            "[bruhat_le(132, 312), bruhat_le(231, 312)]",
            "[true,false]",
        )],
        run: |call| {
            Ok(call
                .get(0, read::permutation)?
                .bruhat_le(&call.get(1, read::permutation)?)
                .into())
        },
    },
];

fn code(call: &Call) -> Outcome<Value> {
    let entries = call.get(0, |value| match value {
        Value::Permutation(permutation) => Ok(permutation.code()),
        _ => read::entries(value, "a code"),
    })?;
    Ok(Value::Code(Arc::new(entries)))
}

fn rothe(call: &Call) -> Outcome<Value> {
    let w = call.get(0, read::permutation)?;
    Ok(List::of(w.rothe()).drawn_as(Look::Rothe(w)))
}
