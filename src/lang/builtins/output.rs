//! Builtins that print, check, read and write.

use std::path::Path;

use super::{Call, builtins};
use crate::lang::{help, suggest, write_whole};
use crate::render::{Format, Printer, Style, latex, plain, svg};
use crate::value::{Fault, Outcome, Value, read};

builtins! {
    "print(value...)", "Prints its arguments in full, with a space between them.",
    ["print(\"bell\", 4, bell(4))" => "bell 4 15"],
    |call| call.session.printer.print(&call.values()?).map(|()| Value::Nothing)?;

    "assert(condition, why?)", "Stops with an error unless the condition is true.",
    ["assert(rank(422, 211) == 13, \"Torelli's example\")" => ""],
    |call| match (call.get(0, read::truth)?, call.optional(1, as_string)?) {
        (true, _) => Value::Nothing,
        (false, why) => Err(Fault::new(format!("assertion failed{}", why.map_or(String::new(), |why| format!(": {why}")))))?,
    };

    "string(value)", "A value in the plain format, as a string. + joins strings.",
    ["\"table\" + string(4) + \".tex\"" => "table4.tex"],
    |call| call.get(0, as_string)?;

    "latex(value)", "A value as LaTeX for math mode. Tableaux need the package ytableau, and drawings tikz.",
    ["latex(x1^2/2 - x2)" => "\\frac{1}{2} x_{1}^{2} - x_{2}"],
    |call| call.get(0, latex::text)?;

    "save(file, value)",
    "Writes a value to a file, in the format of its extension: .txt, .fer, .tex, .json or .svg. An old file is replaced only once \
     the new one is whole.",
    ["save(\"tableau.svg\", tableau([[1,1,2],[2]]))" => ""],
    |call| save(call).map(|()| Value::Nothing)?;

    "load(file)", "Runs a script, which is looked for first beside the calling one.",
    ["save(\"square.fer\", (x + 1)^2); load(\"square.fer\")" => "x^2 + 2*x + 1"],
    |call| call.session.load(call.get(0, read::text)?, call.span, true)?;

    "read(file)", "Runs a script without showing its results, and gives the last. It reads back what save wrote to a .fer file.",
    ["save(\"shapes.fer\", partitions(2)); read(\"shapes.fer\")" => "[[2],[1,1]]"],
    |call| call.session.load(call.get(0, read::text)?, call.span, false)?;

    "help(word?)", "Explains a function or a topic, or searches for a word. ?word is the same.",
    ["help abs" => "abs(number)\n  The absolute value.\n\n  > abs(-3/4)\n  3/4"],
    |call| match call.given.first() {
        None => help::overview(),
        Some(given) => help::about(given.name.as_ref().map_or_else(|| given.read(read::text), |name| Ok(&name.text))?)?,
    };
}

fn as_string(value: &Value) -> Outcome<String> {
    if let Value::Text(text) = value {
        Ok(text.to_string())
    } else {
        plain::one_line(value)
    }
}

fn save(call: &Call) -> Outcome<()> {
    let (path, value) = (Path::new(call.get(0, read::text)?), call.value(1)?);
    if let Value::Nothing = value {
        return Err(Fault::expected("a value to save", value));
    }
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let (format, value) = match extension.as_str() {
        "txt" => (Format::Plain, value.clone()),
        "tex" => (Format::Latex, value.clone()),
        "json" => (Format::Json, value.clone()),
        "fer" => (Format::Plain, plain::one_line(value)?.into()),
        "svg" => (
            Format::Plain,
            svg::document(value)?.trim_end().to_owned().into(),
        ),
        other => {
            let fault = suggest::unknown_choice(
                "file extension",
                &format!(".{other}"),
                &[".txt", ".fer", ".tex", ".json", ".svg"],
            );
            return Err(fault.at(call.given[0].span));
        }
    };
    write_whole(path, |file| {
        Printer::new(format, Style::BARE, file).show(&value, None)
    })
}
