//! Builtins on permutations and their codes.

use std::sync::Arc;

use super::call::Call;
use super::declare::{Builtin, any_number, example, named, required};
use super::matrices;
use crate::algebra::{Integer, matrix};
use crate::combinat::Permutation;
use crate::value::{FamilySource, Fault, List, Look, Outcome, Value, read};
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
        parameters: &[required("n"), named("avoiding")],
        summary: "The permutations of 1 to n, in lexicographic order. avoiding is a list of \
                  patterns; with it they are counted and ranked by a pruned walk.",
        examples: &[
            example("unrank(permutations(4), 7)", "[2,1,4,3]"),
            example("count(permutations(8, avoiding = [1324]))", "15793"),
        ],
        run: permutations,
    },
    Builtin {
        name: "bruhat_interval",
        parameters: &[required("u"), required("w")],
        summary: "The permutations from u to w in Bruhat order, at the size of the longer, in \
                  lexicographic order. They are counted and ranked by a pruned walk.",
        examples: &[example(
            "list(bruhat_interval(21, 231))",
            "[[2,1,3],[2,3,1]]",
        )],
        run: |call| {
            let [lower, upper] = both(call)?;
            Ok(FamilySource::value(
                combinat::bruhat_interval(&lower, &upper),
                read::permutation,
            ))
        },
    },
    Builtin {
        name: "cycles",
        parameters: &[required("w")],
        summary: "The cycles, fixed points too, each from its least entry and in the order of \
                  those.",
        examples: &[example("cycles(3214)", "[[1,3],[2],[4]]")],
        run: |call| Ok(call.get(0, read::permutation)?.cycles().into()),
    },
    Builtin {
        name: "from_cycles",
        parameters: &[required("n"), required("cycles")],
        summary: "The permutation of 1 to n with these disjoint cycles. Other points are fixed.",
        examples: &[example("from_cycles(4, [[1,2,3]])", "[2,3,1,4]")],
        run: from_cycles,
    },
    Builtin {
        name: "cycle_type",
        parameters: &[required("w")],
        summary: "The lengths of the cycles, as a partition of the written size.",
        examples: &[example("cycle_type(3214)", "[2,1,1]")],
        run: |call| Ok(call.get(0, read::permutation)?.cycle_type().into()),
    },
    Builtin {
        name: "sign",
        parameters: &[required("w")],
        summary: "1 for an even permutation, and -1 for an odd one. It does not take a number.",
        examples: &[example("[sign(21), sign(231)]", "[-1,1]")],
        run: |call| call.get(0, sign),
    },
    Builtin {
        name: "occurrences",
        parameters: &[required("w"), required("pattern")],
        summary: "The number of subsequences of w in the same relative order as the pattern.",
        examples: &[example("occurrences(1432, 132)", "3")],
        run: |call| both(call).map(|[w, pattern]| w.occurrences(&pattern).into()),
    },
    Builtin {
        name: "weak_le",
        parameters: &[required("u"), required("w")],
        summary: "Whether w is u times a permutation, with the lengths adding: the right weak \
                  order.",
        examples: &[example(
            "[weak_le(21, 231), weak_le(21, 312)]",
            "[true,false]",
        )],
        run: |call| both(call).map(|[u, w]| u.weak_le(&w).into()),
    },
    Builtin {
        name: "avoids",
        parameters: &[required("w"), required("pattern"), any_number("more")],
        summary: "Whether no subsequence of w is in the same relative order as any of the \
                  patterns.",
        examples: &[example(
            "[avoids(3124, 312), avoids(3124, 231)]",
            "[false,true]",
        )],
        run: avoids,
    },
    Builtin {
        name: "bruhat_le",
        parameters: &[required("u"), required("w")],
        summary: "Whether u is at most w in Bruhat order.",
        examples: &[example(
            "[bruhat_le(132, 312), bruhat_le(231, 312)]",
            "[true,false]",
        )],
        run: |call| both(call).map(|[u, w]| u.bruhat_le(&w).into()),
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

fn both(call: &Call) -> Outcome<[Permutation; 2]> {
    Ok([
        call.get(0, read::permutation)?,
        call.get(1, read::permutation)?,
    ])
}

fn permutations(call: &Call) -> Outcome<Value> {
    let n = call.size(0)?;
    Ok(match call.option("avoiding", patterns)? {
        Some(patterns) if patterns.iter().any(|pattern| pattern.images().len() <= n) => {
            FamilySource::value(combinat::avoiding(n, &patterns), read::permutation)
        }
        _ => FamilySource::value(combinat::permutations(n), read::permutation),
    })
}

fn patterns(list: &Value) -> Outcome<Vec<Permutation>> {
    const HINT: &str = "avoiding is always a list of patterns, as in [132] or [[1,3,2], 4321]";
    if list.is_number() || list.as_entries().is_some() {
        return Err(Fault::expected("a list of patterns", list).hint(HINT));
    }
    let mut patterns = Vec::new();
    for (number, pattern) in (1..).zip(list.to_sequence()?.to_vec()?) {
        let in_place = |fault: Fault| {
            Fault::new(format!("pattern {number}: {}", fault.message))
                .hint(HINT)
                .of_kind(fault.kind)
        };
        patterns.push(read::permutation(pattern.unfactored()).map_err(in_place)?);
    }
    Ok(patterns)
}

fn avoids(call: &Call) -> Outcome<Value> {
    let w = call.get(0, read::permutation)?;
    let mut avoids_all = true;
    for index in 1..call.given.len() {
        let pattern = call.get(index, read::permutation)?;
        avoids_all = avoids_all && w.avoids(&pattern);
    }
    Ok(avoids_all.into())
}

fn from_cycles(call: &Call) -> Outcome<Value> {
    let n = call.size(0)?;
    call.get(1, |cycles| {
        let cycles = read::rows(cycles, "a list of cycles", "cycle")?;
        Ok(Permutation::from_cycles(n, &cycles)?.into())
    })
}

fn sign(value: &Value) -> Outcome<Value> {
    match read::permutation(value) {
        Ok(w) => Ok(Integer::from(w.sign()).into()),
        Err(fault) if value.is_number() => {
            Err(fault.hint("sign takes only a permutation; that of a number x is x/abs(x)"))
        }
        Err(fault) => Err(fault),
    }
}
