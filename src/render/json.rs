//! The JSON format: one value a line.

use serde_json::{Value as Json, json};

use super::{Output, each_line};
use crate::algebra::{BasisIndex, Combination, Integer, Polynomial, Rational, Scalar};
use crate::budget::polled;
use crate::combinat::{PTableau, SkewShape};
use crate::value::{Drawing, Outcome, Value};

pub(super) fn show(value: &Value, output: Output) -> Outcome<()> {
    each_line(value, |value| {
        write(value, output)?;
        output(b"\n")
    })
}

fn put(json: &Json, output: Output) -> Outcome<()> {
    output(json.to_string().as_bytes())
}

/// Long arrays are written an item at a time, so that no copy of the whole value is built.
fn put_array<T>(
    items: impl IntoIterator<Item = T>,
    output: Output,
    item: impl Fn(T) -> Outcome<()>,
) -> Outcome<()> {
    output(b"[")?;
    for (index, next) in polled(items).enumerate() {
        output(if index == 0 { b"" } else { b"," })?;
        item(next)?;
    }
    output(b"]")
}

/// An object of this type with these small fields, and then one field that `last` writes.
fn put_object(
    kind: &str,
    fields: &[(&str, Json)],
    last: Option<(&str, &dyn Fn() -> Outcome<()>)>,
    output: Output,
) -> Outcome<()> {
    let fields: String = fields
        .iter()
        .map(|(name, value)| format!(",\"{name}\":{value}"))
        .collect();
    output(format!("{{\"type\":\"{kind}\"{fields}").as_bytes())?;
    if let Some((name, write)) = last {
        output(format!(",\"{name}\":").as_bytes())?;
        write()?;
    }
    output(b"}")
}

/// Past 2^53 a reader that uses floating point would round the number, so it becomes a string.
fn integer(value: &Integer) -> Json {
    value
        .to_i64()
        .filter(|small| small.unsigned_abs() <= 1 << 53)
        .map_or_else(|| value.to_string().into(), Json::from)
}

fn write_number(number: &Rational, output: Output) -> Outcome<()> {
    let parts = || {
        [
            ("numerator", integer(number.numerator())),
            ("denominator", integer(number.denominator())),
        ]
    };
    number.as_integer().map_or_else(
        || put_object("rational", &parts(), None, output),
        |whole| put(&integer(whole), output),
    )
}

fn write_polynomial(polynomial: &Polynomial, output: Output) -> Outcome<()> {
    if let Some(constant) = polynomial.as_constant() {
        return write_number(&constant, output);
    }
    let terms = || {
        put_array(polynomial.terms(), output, |(monomial, coefficient)| {
            output(b"{\"coefficient\":")?;
            write_number(&coefficient, output)?;
            let powers = monomial
                .powers()
                .iter()
                .map(|(variable, exponent)| format!("\"{variable}\":{}", integer(exponent)));
            output(format!(",\"powers\":{{{}}}}}", itertools::join(powers, ",")).as_bytes())
        })
    };
    put_object("polynomial", &[], Some(("terms", &terms)), output)
}

fn write_combination<I: BasisIndex>(
    kind: &str,
    letter: char,
    sum: &Combination<I>,
    output: Output,
) -> Outcome<()> {
    let term = |(index, coefficient): (I, Scalar)| {
        output(b"{\"coefficient\":")?;
        write_polynomial(&coefficient.to_polynomial(), output)?;
        output(format!(",\"index\":{}}}", json!(index.entries())).as_bytes())
    };
    put_object(
        kind,
        &[("basis", json!(letter))],
        Some(("terms", &|| put_array(sum.terms(), output, term))),
        output,
    )
}

fn write_tree(node: &PTableau, output: Output) -> Outcome<()> {
    let children = || put_array(node.merges(), output, |child| write_tree(&child, output));
    put_object(
        "tree",
        &[("rows", json!(node.tableau().rows()))],
        Some(("children", &children)),
        output,
    )
}

fn write(value: &Value, output: Output) -> Outcome<()> {
    let object = |kind, field, content| put_object(kind, &[(field, content)], None, output);
    let shape = |kind, shape: &SkewShape| {
        put_object(
            kind,
            &[
                ("outer", json!(shape.outer().parts())),
                ("inner", json!(shape.inner().parts())),
            ],
            None,
            output,
        )
    };
    match value {
        Value::Nothing => put(&Json::Null, output),
        Value::Bool(truth) => put(&json!(truth), output),
        Value::Number(number) => write_number(number, output),
        Value::Word(word) => match value.as_digits() {
            Some(digits) if digits.len() > 1 && digits.starts_with('0') => {
                object("word", "entries", json!(value.digit_entries()))
            }
            _ => write_number(&word.number, output),
        },
        Value::Text(text) => put(&json!(**text), output),
        Value::List(list) => put_array(list.items(), output, |item| write(item, output)),
        Value::Sequence(sequence) => {
            put_array(sequence.to_vec()?, output, |item| write(&item, output))
        }
        Value::Polynomial(polynomial) => write_polynomial(polynomial, output),
        Value::Symmetric(f) => write_combination(
            "symmetric_function",
            f.basis().letter(),
            f.combination(),
            output,
        ),
        Value::Schubert(sum) => write_combination("schubert_sum", 'X', sum, output),
        Value::Derivation(derivation) => {
            let equations = polled(&derivation.equations).map(|equation| {
                let others: Vec<_> = equation.others.iter().map(|other| other.trimmed()).collect();
                json!({"left": equation.left.trimmed(), "variable": equation.row, "lower": equation.lower.trimmed(), "others": others})
            });
            let polynomial = || write_polynomial(&derivation.polynomial, output);
            put_object(
                "derivation",
                &[("equations", equations.collect())],
                Some(("polynomial", &polynomial)),
                output,
            )
        }
        Value::Partition(partition) => object("partition", "parts", json!(partition.parts())),
        Value::Skew(skew) => shape("skew_shape", skew),
        Value::Permutation(permutation) => {
            object("permutation", "images", json!(permutation.images()))
        }
        Value::Code(code) => object("code", "entries", json!(**code)),
        Value::Tableau(tableau) => object("tableau", "rows", json!(tableau.rows())),
        Value::Letters(letters) => object("word", "entries", json!(letters.entries)),
        Value::SetPartition(partition) => {
            object("set_partition", "blocks", json!(partition.blocks()))
        }
        Value::Function(function) => object("function", "signature", json!(function.signature)),
        Value::Drawing(drawing) => match &**drawing {
            Drawing::Diagram(skew) => shape("diagram", skew),
            Drawing::Tree(root) => write_tree(root, output),
        },
    }
}
