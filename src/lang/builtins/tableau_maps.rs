//! Builtins that turn one tableau into another, and the RSK correspondence.

use super::call::Call;
use super::declare::{Builtin, example, optional, required};
use crate::combinat::{self, Tableau};
use crate::value::{Outcome, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "rsk",
        parameters: &[required("word_or_matrix"), optional("bottom")],
        summary: "The insertion and recording tableaux [P,Q], by row insertion: of a word; of the \
                  rows of a matrix, where P holds columns and Q rows; or of the top and bottom \
                  lines of an array, whose columns may be in any order.",
        examples: &[
            example("rsk(2131)", "[[[1,1],[2,3]],[[1,3],[2,4]]]"),
            example("rsk([[0,2],[1,0]])", "[[[1,2],[2]],[[1,1],[2]]]"),
            example("rsk(112, 221)", "[[[1,2],[2]],[[1,1],[2]]]"),
        ],
        run: rsk,
    },
    Builtin {
        name: "inverse_rsk",
        parameters: &[
            required("P"),
            required("Q"),
            optional("matrix").word(&["matrix"]),
        ],
        summary: "The word with these insertion and recording tableaux. With the word matrix, the \
                  least such matrix, and then Q need not be standard.",
        examples: &[
            example("inverse_rsk([[1,1],[2,3]], [[1,3],[2,4]])", "[2,1,3,1]"),
            example(
                "inverse_rsk([[1,2],[2]], [[1,1],[2]], matrix)",
                "[[0,2],[1,0]]",
            ),
        ],
        run: inverse_rsk,
    },
    Builtin {
        name: "reading_word",
        parameters: &[required("T")],
        summary: "The rows from the bottom, each from left to right, as a list.",
        examples: &[example("reading_word([[1,1,2],[2,3]])", "[2,3,1,1,2]")],
        run: |call| Ok(call.get(0, read::tableau)?.reading_word().into()),
    },
    Builtin {
        name: "rectify",
        parameters: &[required("T")],
        summary: "The tableau of straight shape that jeu de taquin slides a skew one to.",
        examples: &[example("rectify([[0,1,2],[1,3]])", "[[1,1,2],[3]]")],
        run: |call| Ok(call.get(0, read::tableau)?.rectify().into()),
    },
    Builtin {
        name: "bender_knuth",
        parameters: &[required("T"), required("i")],
        summary: "The involution of Bender and Knuth, which exchanges the numbers of i and i + 1.",
        examples: &[example("bender_knuth([[1,1,1],[2]], 1)", "[[1,2,2],[2]]")],
        run: |call| with_letter(call, Tableau::bender_knuth),
    },
    Builtin {
        name: "promotion",
        parameters: &[required("T"), optional("n")],
        summary: "bender_knuth with 1, then 2, and so on to n - 1. n is the largest entry if left \
                  out. SageMath's promotion is the inverse.",
        examples: &[example("promotion([[1,2,3],[4,5,6]])", "[[1,2,5],[3,4,6]]")],
        run: |call| with_letter(call, Tableau::promotion),
    },
    Builtin {
        name: "evacuation",
        parameters: &[required("T"), optional("n")],
        summary: "promotion with n, then n - 1, and so on to 2: the involution of Schuetzenberger. \
                  n is the largest entry if left out.",
        examples: &[example("evacuation([[1,2],[3]])", "[[1,3],[2]]")],
        run: |call| with_letter(call, Tableau::evacuation),
    },
];

fn rsk(call: &Call) -> Outcome<Value> {
    let line = |line| read::entries(line, "a line of the array");
    let bottom = call.optional(1, line)?;
    let (insertion, recording) = call.get(0, |first| {
        Ok(match &bottom {
            Some(bottom) => combinat::rsk_array(&line(first)?, bottom)?,
            None if !matches!(first, Value::Tableau(_)) && read::has_rows(first) => {
                combinat::rsk_matrix(&read::rows(first, "a matrix", "row")?)?
            }
            None => combinat::rsk(&read::entries(first, "a word")?)?,
        })
    })?;
    Ok(vec![insertion, recording].into())
}

fn inverse_rsk(call: &Call) -> Outcome<Value> {
    let insertion = call.get(0, read::tableau)?;
    let recording = call.get(1, read::tableau)?;
    if call.given.len() == 2 {
        return Ok(combinat::inverse_rsk(&insertion, &recording)?.into());
    }
    call.word(2, "option", &["matrix"])?;
    Ok(combinat::inverse_rsk_matrix(&insertion, &recording)?.into())
}

/// The letter is the second argument, or else the largest entry.
fn with_letter(call: &Call, map: fn(&Tableau, usize) -> crate::Result<Tableau>) -> Outcome<Value> {
    let tableau = call.get(0, read::tableau)?;
    let letter = call.optional(1, read::size)?;
    Ok(map(&tableau, letter.unwrap_or_else(|| tableau.largest()))?.into())
}
