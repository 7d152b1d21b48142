//! Builtins on strings and data files.

use super::call::Call;
use super::declare::{Builtin, example, optional, required};
use super::output::as_string;
use super::tableaux;
use crate::budget::{self, polled};
use crate::lang::{lines, parse};
use crate::render;
use crate::value::{Fault, Outcome, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "lines",
        parameters: &[required("file")],
        summary: "The lines of a file without their ends, lazily. The file is found and decoded \
                  as a script is.",
        examples: &[example(
            "save(\"data.txt\", partitions(2)); list(lines(\"data.txt\"))",
            "[\"[2]\",\"[1,1]\"]",
        )],
        run: |call| {
            let path = call.machine.host.find(call.get(0, read::text)?, call.span);
            Ok(lines::of_file(path)?.into())
        },
    },
    Builtin {
        name: "split",
        parameters: &[required("text_or_T"), optional("separator")],
        summary: "The pieces of a string between runs of white space, or between separators, where \
                  empty ones are kept. Of a P-tableau it is Hashiguchi's Algorithm 3: the last \
                  repeated entry gives its rightmost cell a number of its own.",
        examples: &[
            example(
                "[split(\" a  b\"), split(\"a,,b\", \",\")]",
                "[[\"a\",\"b\"],[\"a\",\"\",\"b\"]]",
            ),
            example("split([[1,1,2,2]])", "[[1,1,2,3]]"),
        ],
        run: split,
    },
    Builtin {
        name: "join",
        parameters: &[required("seq"), required("separator")],
        summary: "The items as strings, with the separator between them.",
        examples: &[example(
            "join([[2,1], x^2, \"a\"], \" & \")",
            "[2,1] & x^2 & a",
        )],
        run: join,
    },
    Builtin {
        name: "parse",
        parameters: &[required("text")],
        summary: "The value of one literal: a number, a digit word, a boolean, a string, a set \
                  partition, or a list or dictionary of these. It never runs code.",
        examples: &[example("parse(\"[1/2, 3]\")[1] + 1", "3/2")],
        run: |call| call.get(0, literal),
    },
];

fn split(call: &Call) -> Outcome<Value> {
    if call.given.len() == 1 && !matches!(call.value(0)?, Value::Text(_)) {
        return call.get(0, tableaux::split);
    }
    let text = call.get(0, read::text)?;
    let pieces: Vec<_> = match call.optional(1, read::text)? {
        None => polled(text.split_whitespace()).map(String::from).collect(),
        Some("") => {
            let hint = "[text[i] for i in 1..len(text)] gives the characters";
            return Err(Fault::new("the separator is empty")
                .hint(hint)
                .at(call.given[1].span));
        }
        Some(separator) => polled(text.split(separator)).map(String::from).collect(),
    };
    Ok(pieces.into())
}

fn join(call: &Call) -> Outcome<Value> {
    let items = call.sequence(0)?;
    let separator = call.get(1, read::text)?;
    let mut joined = String::new();
    let mut between = "";
    items.walk_all(|item| {
        let piece = as_string(&item)?;
        budget::reserve::<u8>(between.len() + piece.len());
        joined += between;
        joined += &piece;
        between = separator;
        Ok(())
    })?;
    Ok(joined.into())
}

fn literal(text: &Value) -> Outcome<Value> {
    parse::literal(read::text(text)?).ok_or_else(|| {
        Fault::new(format!("cannot parse {}: it is not one literal", render::brief(text))).hint(
            "parse reads 12, -3/4, 0422, true, \"a\", [1,2], [1: 2] or {{1},{2}}; read(\"file\") runs code",
        )
    })
}
