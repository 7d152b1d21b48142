//! Builtins on integer partitions, and Torelli's table and bijection.

use super::call::Call;
use super::declare::{Builtin, example, named, optional, required};
use crate::algebra::{Integer, Polynomial};
use crate::combinat::{self, Family, Interval, PartRules, Partition, PartitionBounds, SkewShape};
use crate::schubert;
use crate::value::{Drawing, FamilySource, List, Look, Outcome, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "partition",
        parameters: &[required("parts")],
        summary: "A partition, from a digit word or a list.",
        examples: &[example("partition(422)", "[4,2,2]")],
        run: |call| Ok(call.get(0, read::partition)?.into()),
    },
    Builtin {
        name: "skew",
        parameters: &[required("outer"), required("inner")],
        summary: "A skew shape, also written [4,2,2]/[2,1,1].",
        examples: &[example("skew(422, 211)", "[4,2,2]/[2,1,1]")],
        run: |call| Ok(pair(call, 0, 1)?.into()),
    },
    Builtin {
        name: "size",
        parameters: &[required("shape").shape()],
        summary: "The number of cells of a shape or tableau, or of points of a permutation or \
                  set partition.",
        examples: &[example("[size(422), size(422/211)]", "[8,4]")],
        run: size,
    },
    Builtin {
        name: "conjugate",
        parameters: &[required("shape").shape()],
        summary: "A shape or a standard tableau, with its rows and columns exchanged.",
        examples: &[
            example("conjugate(422)", "[3,3,1,1]"),
            example("conjugate([[1,2],[3]])", "[[1,3],[2]]"),
        ],
        run: |call| call.get(0, conjugate),
    },
    Builtin {
        name: "hooks",
        parameters: &[required("partition")],
        summary: "The hook length of each cell of a partition or a tableau, row by row.",
        examples: &[example("hooks(422)", "[[6,5,2,1],[3,2],[2,1]]")],
        run: hooks,
    },
    Builtin {
        name: "dominates",
        parameters: &[required("a"), required("b")],
        summary: "Whether each partial sum of a is at least that of b.",
        examples: &[example(
            "[dominates(31, 22), dominates(33, 411)]",
            "[true,false]",
        )],
        run: |call| {
            Ok(call
                .get(0, read::partition)?
                .dominates(&call.get(1, read::partition)?)
                .into())
        },
    },
    Builtin {
        name: "diagram",
        parameters: &[required("shape").shape()],
        summary: "A drawing of the Ferrers diagram, with the first row on top.",
        examples: &[example(
            "diagram(21)",
            "+---+---+\n|   |   |\n+---+---+\n|   |\n+---+",
        )],
        run: |call| Ok(Drawing::Diagram(call.get(0, read::shape)?).into()),
    },
    Builtin {
        name: "partitions",
        parameters: &[
            required("n"),
            optional("distinct").word(&["distinct"]),
            named("length"),
            named("max_length"),
            named("min_part"),
            named("max_part"),
            named("parts"),
        ],
        summary: "The partitions of n, in falling lexicographic order. The options combine: parts \
                  lists those allowed, and the word distinct forbids repeats.",
        examples: &[
            example(
                "list(partitions(6, length = 3, max_part = 3))",
                "[[3,2,1],[2,2,2]]",
            ),
            example(
                "list(partitions(8, parts = [1,3,5,7], distinct))",
                "[[7,1],[5,3]]",
            ),
        ],
        run: partitions,
    },
    Builtin {
        name: "inside",
        parameters: &[required("shape").shape()],
        summary: "The partitions inside a shape, both ends included, in colex order. For a skew \
                  shape, those between its two partitions.",
        examples: &[example("list(inside(21))", "[[],[1],[2],[1,1],[2,1]]")],
        run: |call| Ok(interval(call.get(0, read::shape)?)),
    },
    Builtin {
        name: "between",
        parameters: &[required("inner"), required("outer")],
        summary: "The partitions between two, both ends included, in colex order.",
        examples: &[example("count(between(211, 422))", "9")],
        run: |call| Ok(interval(pair(call, 1, 0)?)),
    },
    Builtin {
        name: "rank_table",
        parameters: &[required("shape").shape()],
        summary: "Torelli's table, whose entries add up to ranks. For a skew shape it has just \
                  the cells, and 0 elsewhere.",
        examples: &[
            example("rank_table(422)", "[[1,1,1,1,1],[5,4,3],[12,7,3],[22]]"),
            example("rank_table(422/211)", "[[0,0,1,1],[0,3],[0,3]]"),
        ],
        run: |call| Ok(List::of(rank_table(call.get(0, read::shape)?)).drawn_as(Look::Boxes)),
    },
    Builtin {
        name: "rim",
        parameters: &[required("partition")],
        summary: "The boundary from the upper right corner, with 1 for a vertical step and 0 for \
                  a horizontal one.",
        examples: &[example("rim(422)", "1001100")],
        run: |call| Ok(Value::letters(call.get(0, read::partition)?.rim(), false)),
    },
    Builtin {
        name: "from_rim",
        parameters: &[required("word")],
        summary: "The partition with this boundary.",
        examples: &[example("from_rim(1001100)", "[4,2,2]")],
        run: |call| {
            Ok(call
                .get(0, |word| {
                    Ok(Partition::from_rim(&read::entries(word, "a rim word")?)?)
                })?
                .into())
        },
    },
    Builtin {
        name: "monomial_of",
        parameters: &[required("outer"), required("inner")],
        summary: "The term of the Schubert polynomial of code 0,outer that Torelli's bijection \
                  gives to a partition inside outer.",
        examples: &[example("monomial_of(422, 211)", "x1^2*x2^3*x3^2*x4")],
        run: |call| Ok(Polynomial::from(schubert::monomial_of(&pair(call, 0, 1)?)).into()),
    },
    Builtin {
        name: "partition_of",
        parameters: &[required("outer"), required("monomial")],
        summary: "The inverse of monomial_of.",
        examples: &[example("partition_of(422, x1^2*x2^3*x3^2*x4)", "[2,1,1]")],
        run: partition_of,
    },
    Builtin {
        name: "labels",
        parameters: &[required("outer"), required("inner")],
        summary: "The diagram behind monomial_of, as a tableau. In row i the cells of inner hold \
                  i and the others i + 1.",
        examples: &[example("labels(422, 211)", "[[1,1,2,2],[2,3],[3,4]]")],
        run: |call| Ok(schubert::labels(&pair(call, 0, 1)?).into()),
    },
    Builtin {
        name: "count_matrices",
        parameters: &[required("row_sums"), required("column_sums")],
        summary: "The number of matrices of nonnegative integers with these sums.",
        examples: &[example("count_matrices([3,3,3], [3,3,3])", "55")],
        run: count_matrices,
    },
];

fn size(call: &Call) -> Outcome<Value> {
    let size = call.get(0, |value| match value {
        Value::Permutation(permutation) => Ok(permutation.images().len()),
        Value::SetPartition(partition) => Ok(partition.size()),
        _ => Ok(read::shape_of(value)?.size()),
    })?;
    Ok(size.into())
}

fn hooks(call: &Call) -> Outcome<Value> {
    let shape = call.get(0, |value| read::partition(&read::shape_of(value)?.into()))?;
    Ok(List::of(shape.hooks()).drawn_as(Look::Boxes))
}

fn conjugate(value: &Value) -> Outcome<Value> {
    if read::has_rows(value) {
        return Ok(read::tableau(value)?.conjugate()?.into());
    }
    Ok(Value::shape(read::shape(value)?.conjugate()))
}

pub(super) fn bounds(call: &Call) -> Outcome<PartitionBounds> {
    Ok(PartitionBounds {
        length: call.option("length", read::size)?,
        max_length: call.option("max_length", read::size)?,
        max_part: call.option("max_part", read::size)?,
    })
}

/// A list of the sizes of parts or blocks, in any order.
pub(super) fn positive_sizes(value: &Value) -> Outcome<Vec<usize>> {
    let sizes = read::parts(value, "a list of sizes")?;
    if let Some(at) = sizes.iter().position(|&size| size == 0) {
        fail!(
            "entry {} of the list is 0, but a part or a block has a size from 1",
            at + 1
        );
    }
    Ok(sizes)
}

fn partitions(call: &Call) -> Outcome<Value> {
    let n = call.size(0)?;
    let bounds = bounds(call)?;
    let rules = PartRules {
        min_part: call
            .option("min_part", read::size)?
            .filter(|&least| least > 1),
        parts: call.option("parts", positive_sizes)?,
        distinct: call.given.len() > 1,
    };
    if rules.distinct {
        call.word(1, "option", &["distinct"])
            .map_err(|fault| match call.value(1) {
                Ok(value) if value.is_number() => {
                    fault.hint("a number of parts is written length = 3")
                }
                _ => fault,
            })?;
    }
    if rules == PartRules::default() {
        return Ok(FamilySource::value(
            combinat::partitions(n, bounds),
            read::partition,
        ));
    }
    let family = combinat::restricted_partitions(n, bounds, &rules);
    Ok(FamilySource::value(family, read::partition))
}

fn partition_of(call: &Call) -> Outcome<Value> {
    let outer = call.get(0, read::partition)?;
    call.get(1, |monomial| {
        Ok(schubert::partition_of(&outer, &read::monomial(monomial)?)?.into())
    })
}

fn count_matrices(call: &Call) -> Outcome<Value> {
    let sums = |index| call.get(index, |sums| read::parts(sums, "a list of sums"));
    let rows = sums(0)?;
    let columns = sums(1)?;
    call.require_equal_sizes([
        ("the list of row sums", rows.iter().sum()),
        ("the list of column sums", columns.iter().sum()),
    ])?;
    Ok(combinat::count_matrices(&rows, &columns).into())
}

pub(super) fn partitions_of(n: usize) -> Vec<Partition> {
    combinat::partitions(n, PartitionBounds::default())
        .iter()
        .collect()
}

/// A table whose rows and columns are the partitions of `n`.
pub(super) fn labelled_table<T: Into<Value>>(n: usize, rows: fn(usize) -> Vec<Vec<T>>) -> Value {
    List::of(rows(n)).drawn_as(Look::Table(partitions_of(n)))
}

/// The skew shape that two of the arguments make.
fn pair(call: &Call, outer: usize, inner: usize) -> Outcome<SkewShape> {
    Ok(SkewShape::new(
        call.get(outer, read::partition)?,
        call.get(inner, read::partition)?,
    )?)
}

pub(super) fn interval(shape: SkewShape) -> Value {
    FamilySource::value(Interval::new(shape.clone()), move |item| {
        let item = read::partition(item)?;
        SkewShape::new(shape.outer().clone(), item.clone())?;
        SkewShape::new(item.clone(), shape.inner().clone())?;
        Ok(item)
    })
}

fn rank_table(shape: SkewShape) -> Vec<Vec<Integer>> {
    if shape.inner().is_empty() {
        // The paper's extra column and row are the table of the shape with one more of each.
        let wider = shape
            .outer()
            .parts()
            .iter()
            .map(|part| part + 1)
            .chain([1])
            .collect();
        return Interval::new(Partition::sorted(wider).into()).into_table();
    }
    crate::budget::reserve::<Integer>(shape.outer().size());
    let mut table = Interval::new(shape.clone()).into_table();
    for (cells, &missing) in table.iter_mut().zip(shape.inner().parts()) {
        cells.splice(..0, std::iter::repeat_n(Integer::ZERO, missing));
    }
    table
}
