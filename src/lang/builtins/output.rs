//! Builtins that print, check, read and write.

use super::call::Call;
use super::declare::{Builtin, any_number, example, optional, required};
use crate::lang::{files, suggest};
use crate::render::{self, Format, Printer, Style};
use crate::value::{Fault, Outcome, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "print",
        parameters: &[any_number("value")],
        summary: "Prints its arguments in full, with a space between them.",
        examples: &[example("print(\"bell\", 4, bell(4))", "bell 4 15")],
        run: print,
    },
    Builtin {
        name: "assert",
        parameters: &[required("condition"), optional("why")],
        summary: "Stops with an error unless the condition is true.",
        examples: &[example(
            "assert(rank(422, 211) == 13, \"Torelli's example\")",
            "",
        )],
        run: assert,
    },
    Builtin {
        name: "string",
        parameters: &[required("value")],
        summary: "A value in the plain format, as a string. + joins strings.",
        examples: &[example("\"table\" + string(4) + \".tex\"", "table4.tex")],
        run: |call| Ok(call.given[0].read_as_shown(as_string)?.into()),
    },
    Builtin {
        name: "latex",
        parameters: &[required("value")],
        summary: "A value as LaTeX for math mode. Tableaux need the package ytableau, and \
                  drawings tikz.",
        examples: &[example(
            "latex(x1^2/2 - x2)",
            "\\frac{1}{2} x_{1}^{2} - x_{2}",
        )],
        run: |call| Ok(call.given[0].read_as_shown(render::latex)?.into()),
    },
    Builtin {
        name: "save",
        parameters: &[required("file"), required("value")],
        summary: "Writes a value to a file, in the format of its extension: .txt, .fer, .tex, \
                  .json or .svg. An old file is replaced only once the new one is whole.",
        examples: &[example("save(\"tableau.svg\", tableau([[1,1,2],[2]]))", "")],
        run: save,
    },
    Builtin {
        name: "load",
        parameters: &[required("file")],
        summary: "Runs a script, which is looked for first beside the calling one.",
        examples: &[example(
            "save(\"square.fer\", (x + 1)^2); load(\"square.fer\")",
            "x^2 + 2*x + 1",
        )],
        run: |call| run_file(call, true),
    },
    Builtin {
        name: "read",
        parameters: &[required("file")],
        summary: "Runs a script without showing its results, and gives the last. It reads back \
                  what save wrote to a .fer file.",
        examples: &[example(
            "save(\"shapes.fer\", partitions(2)); read(\"shapes.fer\")",
            "[[2],[1,1]]",
        )],
        run: |call| run_file(call, false),
    },
    Builtin {
        name: "help",
        parameters: &[any_number("word").word(&[])],
        summary: "Explains a function or a topic, or searches for words. It knows the names of SageMath, \
                  Mathematica and textbooks. ?word is the same.",
        examples: &[example(
            "help abs",
            "abs(number)\n  The absolute value.\n\n  > abs(-3/4)\n  3/4",
        )],
        run: help,
    },
];

pub(super) fn as_string(value: &Value) -> Outcome<String> {
    match value {
        Value::Text(text) => Ok(text.to_string()),
        _ => render::one_line(value),
    }
}

fn print(call: &Call) -> Outcome<Value> {
    let values = call
        .given
        .iter()
        .map(|given| given.read_as_shown(Ok).cloned());
    call.machine
        .effects("print")?
        .printer
        .print(&values.collect::<Outcome<Vec<_>>>()?)?;
    Ok(Value::Nothing)
}

fn assert(call: &Call) -> Outcome<Value> {
    match (call.get(0, read::truth)?, call.optional(1, as_string)?) {
        (true, _) => Ok(Value::Nothing),
        (false, None) => fail!("assertion failed"),
        (false, Some(why)) => fail!("assertion failed: {why}"),
    }
}

fn run_file(call: &Call, show: bool) -> Outcome<Value> {
    call.machine
        .host
        .load(call.get(0, read::text)?, call.span, show)
}

fn help(call: &Call) -> Outcome<Value> {
    let words = call
        .given
        .iter()
        .map(|given| given.word().map_or_else(|| given.read(read::text), Ok));
    let words = words.collect::<Outcome<Vec<_>>>()?;
    let phrase = (!words.is_empty()).then(|| words.join(" "));
    Ok(call.machine.host.help(phrase.as_deref())?.into())
}

fn save(call: &Call) -> Outcome<Value> {
    const EXTENSIONS: [&str; 5] = [".txt", ".fer", ".tex", ".json", ".svg"];
    call.machine.effects("save")?;
    let path = files::path_named(call.get(0, read::text)?);
    let mut value = call.given[1].read_as_shown(Ok)?.clone();
    if value.is_nothing() {
        return Err(Fault::expected("a value to save", &value));
    }
    let extension = format!(".{}", path.extension().unwrap_or_default().display()).to_lowercase();
    let mut format = Format::Plain;
    match extension.as_str() {
        ".txt" => {}
        ".tex" => format = Format::Latex,
        ".json" => format = Format::Json,
        ".fer" => value = render::one_line(&value)?.into(),
        ".svg" => value = render::svg_document(&value)?.trim_end().to_owned().into(),
        other => {
            return Err(
                suggest::unknown_choice("file extension", other, &EXTENSIONS)
                    .at(call.given[0].span),
            );
        }
    }
    files::write_whole(&path, |file| {
        Printer::new(format, Style::BARE, file).show(&value, None)
    })?;
    Ok(Value::Nothing)
}
