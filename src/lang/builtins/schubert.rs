//! Builtins of Schubert calculus.

use std::sync::Arc;

use super::call::Call;
use super::declare::{Builtin, example, optional, required};
use super::rings;
use crate::combinat::Permutation;
use crate::lang::notes::Note;
use crate::schubert::{self, AlternatingSignMatrix, SchubertSum};
use crate::value::{Basis, FamilySource, List, Look, Outcome, Value, fail, linear, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "schubert",
        parameters: &[required("w")],
        summary: "The Schubert polynomial. A word or list that is a permutation is read as one; \
                  any other word, and a list with a 0, is a Lehmer code.",
        examples: &[
            example("schubert(1423)", "x1^2 + x1*x2 + x2^2"),
            example("schubert(422)", "x1^4*x2^2*x3^2"),
        ],
        run: |call| Ok(schubert::schubert(&index(call, 0)?).into()),
    },
    Builtin {
        name: "monk",
        parameters: &[required("w"), optional("k")],
        summary: "The derivation of the Schubert polynomial by Monk's rule, which in arithmetic \
                  is that polynomial. With k, the product (x1 + ... + xk) * X[w] as a Schubert \
                  sum.",
        examples: &[
            example(
                "monk(132)",
                "X[1,3,2] = x2 + X[2,1]\nX[2,1] = x1\nX[1,3,2] = x1 + x2",
            ),
            example("monk(132, 2)", "X[2,3,1] + X[1,4,2,3]"),
        ],
        run: monk,
    },
    Builtin {
        name: "expand",
        parameters: &[required("F"), optional("n")],
        summary: "A Schubert sum as a polynomial, or a symmetric function as a polynomial in x1 \
                  to xn.",
        examples: &[
            example("expand(X[132] - X[21])", "x2"),
            example("expand(e[2], 3)", "x1*x2 + x1*x3 + x2*x3"),
        ],
        run: expand,
    },
    Builtin {
        name: "to_schubert",
        parameters: &[required("f")],
        summary: "A polynomial in the Schubert basis. Variables other than x1, x2, ... go into \
                  the coefficients.",
        examples: &[example("to_schubert(x2)", "-X[2,1] + X[1,3,2]")],
        run: to_schubert,
    },
    Builtin {
        name: "schubert_coefficient",
        parameters: &[required("u"), required("v"), required("w")],
        summary: "The coefficient of X[w] in X[u] * X[v], without the whole product.",
        examples: &[example("schubert_coefficient(132, 132, 231)", "1")],
        run: |call| {
            Ok(
                schubert::schubert_coefficient(
                    &index(call, 0)?,
                    &index(call, 1)?,
                    &index(call, 2)?,
                )
                .into(),
            )
        },
    },
    Builtin {
        name: "pipe_dreams",
        parameters: &[required("w")],
        summary: "The reduced pipe dreams, each a list of its [row,column] crosses. The pretty \
                  format draws them.",
        examples: &[
            example("pipe_dreams(132)", "[[1,2]]\n[[2,1]]"),
            example("count(pipe_dreams(15432))", "14"),
        ],
        run: pipe_dreams,
    },
    Builtin {
        name: "bumpless_pipe_dreams",
        parameters: &[required("w")],
        summary: "The reduced bumpless pipe dreams, each as the rows of its alternating sign \
                  matrix, at the written size of w. The pretty format draws them.",
        examples: &[example(
            "list(bumpless_pipe_dreams(132))",
            "[[[1,0,0],[0,0,1],[0,1,0]],[[0,1,0],[1,-1,1],[0,1,0]]]",
        )],
        run: bumpless_pipe_dreams,
    },
    Builtin {
        name: "blanks",
        parameters: &[required("D")],
        summary: "The empty cells of the bumpless pipe dream of any alternating sign matrix, row \
                  by row.",
        examples: &[example("blanks([[0,1,0],[1,-1,1],[0,1,0]])", "[[1,1]]")],
        run: |call| Ok(call.get(0, read::alternating_sign_matrix)?.blanks().into()),
    },
    Builtin {
        name: "essential_set",
        parameters: &[required("w")],
        summary: "The south-east corners of the Rothe diagram, row by row.",
        examples: &[example("essential_set(3142)", "[[1,2],[3,2]]")],
        run: |call| Ok(call.get(0, read::permutation)?.essential_set().into()),
    },
    Builtin {
        name: "double_schubert",
        parameters: &[required("w")],
        summary: "The double Schubert polynomial, in x and y.",
        examples: &[example("double_schubert(132)", "x1 + x2 - y1 - y2")],
        run: |call| Ok(schubert::double_schubert(&index(call, 0)?).into()),
    },
    Builtin {
        name: "grothendieck",
        parameters: &[required("w")],
        summary: "The Grothendieck polynomial, with signs.",
        examples: &[example("grothendieck(132)", "-x1*x2 + x1 + x2")],
        run: |call| Ok(schubert::grothendieck(&index(call, 0)?).into()),
    },
    Builtin {
        name: "quantum_schubert",
        parameters: &[required("w")],
        summary: "The quantum Schubert polynomial, in x and q.",
        examples: &[example("quantum_schubert(231)", "x1*x2 + q1")],
        run: |call| Ok(schubert::quantum_schubert(&index(call, 0)?).into()),
    },
    Builtin {
        name: "key",
        parameters: &[required("composition")],
        summary: "The key polynomial, or Demazure character, of a weak composition.",
        examples: &[example("key([0,2])", "x1^2 + x1*x2 + x2^2")],
        run: |call| {
            Ok(schubert::key(&call.get(0, |parts| read::entries(parts, "a composition"))?).into())
        },
    },
    Builtin {
        name: "stanley",
        parameters: &[required("w")],
        summary: "The Stanley symmetric function, in the Schur basis.",
        examples: &[example("stanley(2143)", "s[2] + s[1,1]")],
        run: |call| Ok(schubert::stanley(&index(call, 0)?).into()),
    },
];

pub(super) fn index(call: &Call, position: usize) -> Outcome<Permutation> {
    let read::SchubertIndex {
        permutation,
        guessed,
    } = call.get(position, read::schubert_index)?;
    if guessed {
        call.machine.notes.once(Note::IndexGuessed, || {
            let w = crate::error::brackets(permutation.images());
            format!("{w} is read as a permutation; write code(...) to mean a Lehmer code")
        });
    }
    Ok(permutation)
}

fn monk(call: &Call) -> Outcome<Value> {
    let w = index(call, 0)?;
    Ok(match call.optional(1, read::size)? {
        Some(k) => SchubertSum::monk_product(&w, k).into(),
        None => schubert::monk(&w).into(),
    })
}

fn expand(call: &Call) -> Outcome<Value> {
    let value = call.value(0)?;
    if let Some(n) = call.optional(1, read::size)? {
        rings::note_constant_word(call, value);
        if let Some(sum) = value.as_sum() {
            if !sum.basis().is_of_functions() {
                fail!("a Schubert sum has its own variables, so expand takes no n for it");
            }
            return linear::in_variables(value, n);
        }
    }
    Ok(call.get(0, read::fraction)?.into())
}

fn to_schubert(call: &Call) -> Outcome<Value> {
    Ok(call
        .get(0, |f| rings::in_basis(call, f, Basis::schubert()))?
        .into())
}

fn bumpless_pipe_dreams(call: &Call) -> Outcome<Value> {
    let look = Arc::new(Look::Bumpless);
    let write = move |matrix: AlternatingSignMatrix| {
        let row = |row: &Vec<i8>| {
            row.iter()
                .map(|&sign| Value::small(sign.into()))
                .collect::<Vec<_>>()
        };
        List::of(matrix.rows().iter().map(row).collect()).drawn_as(look.clone())
    };
    let dreams = schubert::bumpless_pipe_dreams(&index(call, 0)?);
    Ok(
        FamilySource::new(dreams, write, read::alternating_sign_matrix)
            .into_sequence()
            .into(),
    )
}

fn pipe_dreams(call: &Call) -> Outcome<Value> {
    let w = index(call, 0)?;
    let dreams = schubert::pipe_dreams(&w);
    let look = Arc::new(Look::PipeDream(w));
    let write = move |cells| List::of(cells).drawn_as(look.clone());
    let crosses = |item: &Value| Ok(itertools::sorted(read::cells(item)?).collect());
    Ok(FamilySource::new(dreams, write, crosses)
        .into_sequence()
        .into())
}
