//! Builtins on tableaux, and the algorithms of Hashiguchi, Niki and Nakagawa.

use super::call::Call;
use super::declare::{Builtin, example, named, optional, required};
use super::partitions::{labelled_table, partitions_of};
use crate::budget;
use crate::combinat::{self, Family, PTableau, Partition, SkewShape, Tableau};
use crate::symmetric;
use crate::value::{Drawing, FamilySource, Fault, Outcome, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "tableau",
        parameters: &[required("rows")],
        summary: "A semistandard tableau. A skew one has 0 in its missing cells.",
        examples: &[example("tableau([[1,1,2],[2]])", "[[1,1,2],[2]]")],
        run: |call| Ok(call.get(0, read::tableau)?.into()),
    },
    Builtin {
        name: "shape",
        parameters: &[required("T_or_P")],
        summary: "The shape of a tableau, or the partition of the block sizes of a set partition.",
        examples: &[
            example("shape([[0,1,2],[2]])", "[3,1]/[1]"),
            example("shape({{1},{2,3}})", "[2,1]"),
        ],
        run: |call| call.get(0, shape),
    },
    Builtin {
        name: "weight",
        parameters: &[required("T")],
        summary: "How often each of 1, 2, ... occurs in a tableau.",
        examples: &[example("weight([[1,1,3],[3]])", "[2,0,2]")],
        run: |call| Ok(call.get(0, read::tableau)?.weight().into()),
    },
    Builtin {
        name: "is_standard",
        parameters: &[required("rows")],
        summary: "Whether the rows are a tableau that holds each of 1 to n once.",
        examples: &[example("is_standard([[1,3],[2]])", "true")],
        run: is_standard,
    },
    Builtin {
        name: "is_semistandard",
        parameters: &[required("rows")],
        summary: "Whether the rows rise weakly, the columns strictly, and the shape is one.",
        examples: &[example("is_semistandard([[1,1],[1]])", "false")],
        run: |call| Ok(if_tableau(call)?.is_some().into()),
    },
    Builtin {
        name: "standard_tableaux",
        parameters: &[required("shape").shape()],
        summary: "The standard tableaux. They are counted by the hook formula, or for a skew \
                  shape by a determinant.",
        examples: &[
            example("list(standard_tableaux(21))", "[[[1,2],[3]],[[1,3],[2]]]"),
            example("count(standard_tableaux(444))", "462"),
        ],
        run: |call| {
            Ok(FamilySource::value(
                combinat::standard_tableaux(call.get(0, read::shape)?),
                read::tableau,
            ))
        },
    },
    Builtin {
        name: "tableaux",
        parameters: &[required("shape").shape(), optional("weight"), named("max")],
        summary: "The semistandard tableaux of a weight, or with no entry above max.",
        examples: &[
            example("tableaux(31, 211)", "[[1,1,2],[3]]\n[[1,1,3],[2]]"),
            example("count(tableaux(21, max = 3))", "8"),
        ],
        run: tableaux,
    },
    Builtin {
        name: "lr_tableaux",
        parameters: &[required("shape").shape(), optional("weight")],
        summary: "The Littlewood-Richardson tableaux of a skew shape, all or those of a weight. \
                  They are counted without listing, but a rank is reached by a pruned walk.",
        examples: &[example(
            "lr_tableaux(321/21, 21)",
            "[[0,0,1],[0,1],[2]]\n[[0,0,1],[0,2],[1]]",
        )],
        run: lr_tableaux,
    },
    Builtin {
        name: "is_p_tableau",
        parameters: &[required("rows")],
        summary: "Whether the rows are a tableau whose weight is a partition.",
        examples: &[example(
            "[is_p_tableau([[1,1,2]]), is_p_tableau([[1,2,2]])]",
            "[true,false]",
        )],
        run: |call| {
            Ok(if_small_tableau(call)?
                .is_some_and(|tableau| PTableau::new(&tableau).is_ok())
                .into())
        },
    },
    Builtin {
        name: "p_tableaux",
        parameters: &[required("shape").shape()],
        summary: "The tableaux whose weight is a partition: the class of each standard tableau \
                  in turn. They are counted without listing, but a rank is reached by walking.",
        examples: &[example(
            "list(p_tableaux(21))",
            "[[[1,2],[3]],[[1,1],[2]],[[1,3],[2]]]",
        )],
        run: |call| {
            Ok(FamilySource::value(
                combinat::p_tableaux(call.get(0, read::shape)?),
                read::tableau,
            ))
        },
    },
    Builtin {
        name: "standardize",
        parameters: &[required("T")],
        summary: "Hashiguchi's Algorithm 1: the cells renumbered by entry, and then from left to \
                  right.",
        examples: &[example("standardize([[1,1,2],[2]])", "[[1,2,4],[3]]")],
        run: |call| Ok(call.get(0, read::tableau)?.standardize().into()),
    },
    Builtin {
        name: "merges",
        parameters: &[required("T")],
        summary: "Hashiguchi's Algorithm 2: the list of the at most two P-tableaux that split to \
                  T.",
        examples: &[example("merges([[1,1,2,3]])", "[[[1,1,2,2]],[[1,1,1,2]]]")],
        run: merges,
    },
    Builtin {
        name: "index_form",
        parameters: &[required("T")],
        summary: "For each entry 1, 2, ..., the [row,column] cells that hold it, from left to \
                  right.",
        examples: &[example(
            "index_form([[1,1,2],[2]])",
            "[[[1,1],[1,2]],[[2,1],[1,3]]]",
        )],
        run: |call| Ok(call.get(0, read::tableau)?.index_form().into()),
    },
    Builtin {
        name: "from_index_form",
        parameters: &[required("rows")],
        summary: "The tableau with this index form.",
        examples: &[example(
            "from_index_form([[[1,1],[1,2]],[[2,1],[1,3]]])",
            "[[1,1,2],[2]]",
        )],
        run: |call| Ok(call.get(0, from_index_form)?.into()),
    },
    Builtin {
        name: "p_class",
        parameters: &[required("T")],
        summary: "The P-tableaux with the same standardisation as T, in preorder of their tree. \
                  A rank is reached by walking.",
        examples: &[example(
            "list(p_class([[1,2,3]]))",
            "[[[1,2,3]],[[1,1,2]],[[1,1,1]]]",
        )],
        run: |call| {
            Ok(FamilySource::value(
                call.get(0, p_tableau)?.class(),
                read::tableau,
            ))
        },
    },
    Builtin {
        name: "p_tree",
        parameters: &[required("T")],
        summary: "A drawing of the class of T as a binary tree, with the standard tableau at its \
                  root.",
        examples: &[example(
            "p_tree([[1,2,3,4]])",
            "[[1,2,3,4]]\n`- [[1,1,2,3]]\n   |- [[1,1,2,2]]\n   `- [[1,1,1,2]]\n      `- \
                 [[1,1,1,1]]",
        )],
        run: |call| Ok(Drawing::Tree(call.get(0, p_tableau)?.root()).into()),
    },
    Builtin {
        name: "p_table",
        parameters: &[required("n")],
        summary: "The list of P-tableaux for each shape (row) and weight (column) of size n, as \
                  in Hashiguchi's Example 3.",
        examples: &[example(
            "p_table(2)",
            "[[[[[1,1]]],[[[1,2]]]],[[],[[[1],[2]]]]]",
        )],
        run: |call| Ok(labelled_table(call.size(0)?, p_table)),
    },
    Builtin {
        name: "kostka",
        parameters: &[required("shape").shape(), required("weight")],
        summary: "The number of semistandard tableaux. The weight may be in any order and hold \
                  zeros.",
        examples: &[
            example("kostka([3,1], [2,1,1])", "2"),
            example("kostka(422/211, 211)", "3"),
        ],
        run: kostka,
    },
    Builtin {
        name: "kostka_table",
        parameters: &[required("n")],
        summary: "The Kostka numbers, with a row for each shape and a column for each weight, as \
                  in partitions(n).",
        examples: &[example("kostka_table(3)", "[[1,1,1],[0,1,2],[0,0,1]]")],
        run: |call| Ok(labelled_table(call.size(0)?, symmetric::kostka_table)),
    },
    Builtin {
        name: "kostka_foulkes",
        parameters: &[required("shape").shape(), required("weight")],
        summary: "The Kostka-Foulkes polynomial in t, which counts the tableaux by charge.",
        examples: &[example("kostka_foulkes(31, 1111)", "t^5 + t^4 + t^3")],
        run: kostka_foulkes,
    },
];

/// Whether the rows hold a number that fails the test.
fn has_number_outside(rows: &Value, allowed: fn(&Value) -> bool) -> bool {
    let is_outside = |entry: &Value| entry.is_number() && !allowed(entry);
    let in_row =
        |row: &Value| matches!(row, Value::List(row) if row.items().iter().any(is_outside));
    matches!(rows, Value::List(rows) if rows.items().iter().any(in_row))
}

fn if_tableau(call: &Call) -> Outcome<Option<Tableau>> {
    if has_number_outside(call.value(0)?, |entry| read::natural(entry).is_ok()) {
        return Ok(None);
    }
    let rows = call.get(0, |rows| read::rows(rows, "a list of rows", "row"))?;
    Ok(Tableau::new(rows).ok())
}

/// As `if_tableau`, for a test that an entry above every size must fail.
fn if_small_tableau(call: &Call) -> Outcome<Option<Tableau>> {
    if has_number_outside(call.value(0)?, |entry| read::size(entry).is_ok()) {
        return Ok(None);
    }
    if_tableau(call)
}

fn is_standard(call: &Call) -> Outcome<Value> {
    Ok(if_small_tableau(call)?
        .is_some_and(|tableau| tableau.is_standard())
        .into())
}

/// A bare word such as `422` could be a partition, so only a leading 0 makes it a growth string.
fn shape(value: &Value) -> Outcome<Value> {
    match value {
        Value::SetPartition(_) | Value::Letters(_) | Value::Text(_) => {}
        Value::Number(number) if number.is_padded() => {}
        Value::Number(_) => {
            let hint = "for the block sizes of a word w, write shape(blocks(w))";
            return Err(Fault::expected("a tableau or a set partition", value).hint(hint));
        }
        _ => return Ok(Value::shape(read::tableau(value)?.shape().clone())),
    }
    Ok(read::set_partition(value)?.shape().into())
}

fn lr_tableaux(call: &Call) -> Outcome<Value> {
    let (shape, weight) = match call.given.len() {
        1 => (call.get(0, read::shape)?, None),
        _ => shape_and_weight(call).map(|(shape, weight)| (shape, Some(weight)))?,
    };
    Ok(FamilySource::value(
        symmetric::lr_tableaux(shape, weight),
        read::tableau,
    ))
}

fn tableaux(call: &Call) -> Outcome<Value> {
    match (call.given.len(), call.option("max", read::size)?) {
        (1, Some(max)) => {
            let family = combinat::bounded_tableaux(call.get(0, read::shape)?, max);
            Ok(FamilySource::value(family, read::tableau))
        }
        (2, None) => {
            let (shape, weight) = shape_and_weight(call)?;
            Ok(FamilySource::value(
                combinat::tableaux(shape, weight),
                read::tableau,
            ))
        }
        _ => fail!("tableaux needs either a weight or max = n, and not both"),
    }
}

fn merges(call: &Call) -> Outcome<Value> {
    let merges = call.get(0, p_tableau)?.merges();
    Ok(merges
        .iter()
        .map(PTableau::tableau)
        .collect::<Vec<_>>()
        .into())
}

fn from_index_form(rows: &Value) -> Outcome<Tableau> {
    let rows = rows.to_sequence()?.to_vec()?;
    let form: Vec<_> = rows.iter().map(read::cells).collect::<Outcome<_>>()?;
    Ok(Tableau::from_index_form(&form)?)
}

fn kostka(call: &Call) -> Outcome<Value> {
    let (shape, weight) = shape_and_weight(call)?;
    Ok(combinat::kostka(&shape, &weight).into())
}

fn kostka_foulkes(call: &Call) -> Outcome<Value> {
    let (shape, weight) = shape_and_weight(call)?;
    Ok(symmetric::kostka_foulkes(&shape, &weight).into())
}

fn p_tableau(value: &Value) -> Outcome<PTableau> {
    Ok(PTableau::new(&read::tableau(value)?)?)
}

fn shape_and_weight(call: &Call) -> Outcome<(SkewShape, Vec<usize>)> {
    let shape = call.get(0, read::shape)?;
    let weight = call.get(1, |weight| read::entries(weight, "a weight"))?;
    call.require_equal_sizes([
        ("the shape", shape.size()),
        ("the weight", weight.iter().sum()),
    ])?;
    Ok((shape, weight))
}

fn p_table(n: usize) -> Vec<Vec<Vec<Tableau>>> {
    // The table has more tableaux than 2^n.
    budget::reserve::<Value>(2usize.saturating_pow(n.min(64) as u32));
    let shapes = partitions_of(n);
    let row = |shape: &Partition| {
        let mut cells = vec![Vec::new(); shapes.len()];
        for tableau in combinat::p_tableaux(shape.clone().into()).iter() {
            let weight = tableau.weight();
            cells[shapes.partition_point(|other| other.parts() > &weight[..])].push(tableau);
        }
        cells
    };
    shapes.iter().map(row).collect()
}

/// The builtin `split`, which also cuts strings, on a P-tableau.
pub(super) fn split(tableau: &Value) -> Outcome<Value> {
    Ok(p_tableau(tableau)?.split()?.tableau().into())
}
