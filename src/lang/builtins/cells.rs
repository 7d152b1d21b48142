//! Builtins on the cells of a shape, and on cores and quotients.

use super::call::Call;
use super::declare::{Builtin, example, required};
use crate::algebra::Integer;
use crate::budget;
use crate::combinat::{Cell, SkewShape};
use crate::value::{Outcome, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "contains",
        parameters: &[required("outer"), required("inner")],
        summary: "Whether the diagram of one partition holds that of another.",
        examples: &[example(
            "[contains(422, 211), contains(422, 33)]",
            "[true,false]",
        )],
        run: |call| {
            Ok(call
                .get(0, read::partition)?
                .contains(&call.get(1, read::partition)?)
                .into())
        },
    },
    Builtin {
        name: "cells",
        parameters: &[required("shape").shape()],
        summary: "The [row,column] cells of a shape or tableau, row by row. A skew shape has only \
                  its own.",
        examples: &[example("cells(22/1)", "[[1,2],[2,1],[2,2]]")],
        run: cells,
    },
    Builtin {
        name: "contents",
        parameters: &[required("shape").shape()],
        summary: "For each row, the column less the row of each cell.",
        examples: &[example("contents(32)", "[[0,1,2],[-1,0]]")],
        run: contents,
    },
    Builtin {
        name: "arm",
        parameters: &[required("shape").shape(), required("cell")],
        summary: "The number of cells to the right of a cell.",
        examples: &[example("arm(422, [1,2])", "2")],
        run: |call| at_cell(call, SkewShape::arm),
    },
    Builtin {
        name: "leg",
        parameters: &[required("shape").shape(), required("cell")],
        summary: "The number of cells below a cell.",
        examples: &[example("leg(422, [2,1])", "1")],
        run: |call| at_cell(call, SkewShape::leg),
    },
    Builtin {
        name: "corners",
        parameters: &[required("shape").shape()],
        summary: "The cells with none to their right and none below, from the top.",
        examples: &[example("corners(422)", "[[1,4],[3,2]]")],
        run: |call| Ok(call.get(0, read::shape_of)?.corners().into()),
    },
    Builtin {
        name: "addable",
        parameters: &[required("shape").shape()],
        summary: "The cells by which a shape can grow outward, from the top.",
        examples: &[example("addable(422)", "[[1,5],[2,3],[4,1]]")],
        run: |call| Ok(call.get(0, read::shape_of)?.addable().into()),
    },
    Builtin {
        name: "centralizer",
        parameters: &[required("partition")],
        summary: "The number z of permutations that commute with one of this cycle type.",
        examples: &[example("centralizer(221)", "8")],
        run: |call| Ok(call.get(0, read::partition)?.centralizer().into()),
    },
    Builtin {
        name: "core",
        parameters: &[required("partition"), required("k")],
        summary: "What is left when no rim hook of k cells can be removed.",
        examples: &[example("core(4431111, 4)", "[1,1,1]")],
        run: |call| {
            let partition = call.get(0, read::partition)?;
            call.get(1, |k| Ok(partition.core(read::size(k)?)?.into()))
        },
    },
    Builtin {
        name: "quotient",
        parameters: &[required("partition"), required("k")],
        summary: "The k-quotient: with a multiple of k beta-numbers, the partitions on the \
                  residues 0 to k - 1.",
        examples: &[example("quotient(95422, 2)", "[[5,1],[2,2,1]]")],
        run: |call| {
            let partition = call.get(0, read::partition)?;
            call.get(1, |k| Ok(partition.quotient(read::size(k)?)?.into()))
        },
    },
];

fn cells(call: &Call) -> Outcome<Value> {
    let shape = call.get(0, read::shape_of)?;
    budget::reserve::<[Value; 6]>(shape.size());
    Ok(shape.cells().collect::<Vec<_>>().into())
}

fn contents(call: &Call) -> Outcome<Value> {
    let rows = call.get(0, read::shape_of)?.contents().into_iter();
    let numbers = |row: Vec<i64>| row.into_iter().map(Integer::from).collect::<Vec<_>>();
    Ok(rows.map(numbers).collect::<Vec<_>>().into())
}

fn at_cell(call: &Call, length: fn(&SkewShape, Cell) -> crate::Result<usize>) -> Outcome<Value> {
    let shape = call.get(0, read::shape_of)?;
    call.get(1, |cell| Ok(length(&shape, read::cell(cell)?)?.into()))
}
