//! The JSON format: one value a line.
//!
//! It is written a piece at a time, so that no copy of a large value is built.

use serde_json::{Value as Json, json};

use crate::algebra::{Fraction, Integer, Polynomial, Rational, Series};
use crate::budget::polled;
use crate::combinat::{PTableau, SkewShape};
use crate::render::output::{Output, each_line};
use crate::schubert::Derivation;
use crate::value::{Basis, Dictionary, Drawing, Factors, Outcome, Product, Ring, Value};

pub(in crate::render) fn show(value: &Value, output: Output) -> Outcome<()> {
    let writer = Writer { output };
    each_line(value, |value| {
        writer.value(value)?;
        writer.raw("\n")
    })
}

/// Past 2^53 a reader that uses floating point would round the number, so it becomes a string.
fn integer(value: &Integer) -> Json {
    match value.to_i64() {
        Some(small) if small.unsigned_abs() <= 1 << 53 => small.into(),
        _ => value.to_string().into(),
    }
}

struct Writer<'a> {
    output: Output<'a>,
}

impl Writer<'_> {
    fn raw(&self, text: &str) -> Outcome<()> {
        (self.output)(text.as_bytes())
    }

    fn small(&self, json: Json) -> Outcome<()> {
        self.raw(&json.to_string())
    }

    fn array<T>(
        &self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(T) -> Outcome<()>,
    ) -> Outcome<()> {
        self.raw("[")?;
        for (position, item) in polled(items).enumerate() {
            if position > 0 {
                self.raw(",")?;
            }
            write(item)?;
        }
        self.raw("]")
    }

    /// Opens an object of this type with these small fields.
    fn open(&self, kind: &str, fields: &[(&str, Json)]) -> Outcome<()> {
        self.raw(&format!("{{\"type\":\"{kind}\""))?;
        for (name, value) in fields {
            self.raw(&format!(",\"{name}\":{value}"))?;
        }
        Ok(())
    }

    fn object(&self, kind: &str, fields: &[(&str, Json)]) -> Outcome<()> {
        self.open(kind, fields)?;
        self.raw("}")
    }

    /// Closes an open object with one more field.
    fn last_field(&self, name: &str, write: impl FnOnce() -> Outcome<()>) -> Outcome<()> {
        self.raw(&format!(",\"{name}\":"))?;
        write()?;
        self.raw("}")
    }

    fn number(&self, number: &Rational) -> Outcome<()> {
        if let Some(whole) = number.as_integer() {
            return self.small(integer(whole));
        }
        let numerator = ("numerator", integer(number.numerator()));
        let denominator = ("denominator", integer(number.denominator()));
        self.object("rational", &[numerator, denominator])
    }

    fn polynomial(&self, polynomial: &Polynomial) -> Outcome<()> {
        if let Some(constant) = polynomial.as_constant() {
            return self.number(&constant);
        }
        self.open("polynomial", &[])?;
        self.last_field("terms", || {
            self.array(polynomial.terms(), |(monomial, coefficient)| {
                self.raw("{\"coefficient\":")?;
                self.number(&coefficient)?;
                let powers = monomial
                    .powers()
                    .iter()
                    .map(|(variable, exponent)| format!("\"{variable}\":{}", integer(exponent)));
                self.last_field("powers", || {
                    self.raw(&format!("{{{}}}", itertools::join(powers, ",")))
                })
            })
        })
    }

    fn sum<C>(
        &self,
        basis: &Basis,
        terms: impl Iterator<Item = (Vec<usize>, C)>,
        write: impl Fn(C) -> Outcome<()>,
    ) -> Outcome<()> {
        let kind = match basis.ring {
            Ring::Symmetric(_) | Ring::Deformed(_) => "symmetric_function",
            Ring::Quasisymmetric(_) => "quasisymmetric_function",
            Ring::Schubert(_) => "schubert_sum",
            Ring::Keys => "key_sum",
        };
        self.open(kind, &[("basis", json!(basis.name))])?;
        self.last_field("terms", || {
            self.array(terms, |(index, coefficient)| {
                self.raw("{\"coefficient\":")?;
                write(coefficient)?;
                self.last_field("index", || self.small(json!(index)))
            })
        })
    }

    fn fraction(&self, fraction: &Fraction) -> Outcome<()> {
        let [numerator, denominator] = fraction.sides();
        self.open("rational_function", &[])?;
        self.raw(",\"numerator\":")?;
        self.polynomial(&numerator)?;
        self.last_field("denominator", || self.polynomial(&denominator))
    }

    fn series(&self, series: &Series) -> Outcome<()> {
        self.open(
            "series",
            &[("variable", json!(series.variable().to_string()))],
        )?;
        self.raw(",\"coefficients\":")?;
        let mut terms = series.terms().peekable();
        let coefficient = |power: usize| match terms.next_if(|(next, _)| *next == power.into()) {
            Some((_, coefficient)) => coefficient.into(),
            None => Value::small(0),
        };
        self.array((0..series.precision()).map(coefficient), |coefficient| {
            self.value(&coefficient)
        })?;
        self.last_field("precision", || self.small(json!(series.precision())))
    }

    fn product(&self, product: &Product) -> Outcome<()> {
        self.open("factorization", &[])?;
        self.last_field("factors", || {
            self.array(product.all_powers(), |(base, exponent)| {
                self.array([base, exponent.into()], |part| self.value(&part))
            })
        })
    }

    fn derivation(&self, derivation: &Derivation) -> Outcome<()> {
        let equations = polled(&derivation.equations).map(|equation| {
            let others: Vec<_> = equation
                .others
                .iter()
                .map(|other| other.trimmed())
                .collect();
            json!({
                "left": equation.left.trimmed(),
                "variable": equation.row,
                "lower": equation.lower.trimmed(),
                "others": others,
            })
        });
        self.open("derivation", &[("equations", equations.collect())])?;
        self.last_field("polynomial", || self.polynomial(&derivation.polynomial))
    }

    fn tree(&self, node: &PTableau) -> Outcome<()> {
        self.open("tree", &[("rows", json!(node.tableau().rows()))])?;
        self.last_field("children", || {
            self.array(node.merges(), |child| self.tree(&child))
        })
    }

    fn pairs(&self, kind: &str, dictionary: &Dictionary) -> Outcome<()> {
        self.open(kind, &[])?;
        self.last_field("items", || {
            self.array(dictionary.pairs(), |(key, value)| {
                self.array([key, value], |side| self.value(side))
            })
        })
    }

    fn shape(&self, kind: &str, shape: &SkewShape) -> Outcome<()> {
        let outer = ("outer", json!(shape.outer().parts()));
        let inner = ("inner", json!(shape.inner().parts()));
        self.object(kind, &[outer, inner])
    }

    fn value(&self, value: &Value) -> Outcome<()> {
        let object = |kind, field, content| self.object(kind, &[(field, content)]);
        match value {
            Value::Nothing => self.small(Json::Null),
            Value::Bool(truth) => self.small(json!(truth)),
            Value::Number(number) if number.is_padded() => {
                object("word", "entries", json!(value.typed_entries()))
            }
            Value::Number(number) => self.number(&number.value()),
            Value::Text(text) => self.small(json!(**text)),
            Value::List(list) => self.array(list.items(), |item| self.value(item)),
            Value::Sequence(sequence) => self.array(sequence.to_vec()?, |item| self.value(&item)),
            Value::Dictionary(dictionary) => self.pairs("dictionary", dictionary),
            Value::Polynomial(polynomial) => self.polynomial(polynomial),
            Value::Fraction(fraction) => self.fraction(fraction),
            Value::Series(series) => self.series(series),
            Value::Factored(factored) => match &factored.form {
                Factors::Whole(product) => self.product(product),
                Factors::Coefficients(basis, terms) => {
                    let terms = terms
                        .iter()
                        .map(|(index, product)| (index.clone(), product));
                    self.sum(basis, terms, |product| self.product(product))
                }
            },
            Value::Sum(sum) => self.sum(sum.basis(), sum.terms(), |coefficient| {
                self.value(&coefficient)
            }),
            Value::Derivation(derivation) => self.derivation(derivation),
            Value::Partition(partition) => object("partition", "parts", json!(partition.parts())),
            Value::Skew(shape) => self.shape("skew_shape", shape),
            Value::Permutation(w) => object("permutation", "images", json!(w.images())),
            Value::Code(code) => object("code", "entries", json!(**code)),
            Value::Tableau(tableau) => object("tableau", "rows", json!(tableau.rows())),
            Value::Letters(letters) => object("word", "entries", json!(letters.entries)),
            Value::SetPartition(blocks) => {
                object("set_partition", "blocks", json!(blocks.blocks()))
            }
            Value::Function(function) => {
                object("function", "signature", json!(*function.signature))
            }
            Value::Drawing(drawing) => match &**drawing {
                Drawing::Diagram(shape) => self.shape("diagram", shape),
                Drawing::Tree(root) => self.tree(root),
                Drawing::Histogram(bars) => self.pairs("histogram", bars),
            },
        }
    }
}
