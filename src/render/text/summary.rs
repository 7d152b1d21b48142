//! How large a value is, in words.

use crate::render::line::plain::one_line;
use crate::value::{Drawing, Factors, Makeup, Value};

pub(super) struct Extent {
    pub count: usize,
    pub unit: &'static str,
}

/// How many parts a value prints as, where that is known without running anything.
pub(super) fn extent(value: &Value) -> Option<Extent> {
    let of = |count, unit| Some(Extent { count, unit });
    match value {
        Value::Polynomial(polynomial) => of(polynomial.len(), "terms"),
        Value::Fraction(fraction) => of(fraction.numerator().len(), "terms above the bar"),
        Value::Series(series) => of(series.precision(), "coefficients"),
        Value::Factored(factored) => match &factored.form {
            Factors::Whole(product) => of(product.powers.len(), "factors"),
            Factors::Coefficients(_, terms) => of(terms.len(), "terms"),
        },
        Value::Sum(sum) => of(sum.len(), "terms"),
        Value::Dictionary(dictionary) => of(dictionary.len(), "keys"),
        Value::Drawing(drawing) if let Drawing::Histogram(bars) = &**drawing => {
            of(bars.len(), "bars")
        }
        Value::Derivation(derivation) => of(derivation.equations.len() + 1, "equations"),
        Value::Number(number) => of(
            number
                .value()
                .to_string()
                .bytes()
                .filter(u8::is_ascii_digit)
                .count(),
            "digits",
        ),
        Value::List(_)
        | Value::Partition(_)
        | Value::Permutation(_)
        | Value::Code(_)
        | Value::Tableau(_)
        | Value::Letters(_)
        | Value::SetPartition(_) => of(value.as_list()?.items().len(), "items"),
        Value::Nothing
        | Value::Bool(_)
        | Value::Text(_)
        | Value::Skew(_)
        | Value::Sequence(_)
        | Value::Function(_)
        | Value::Drawing(_) => None,
    }
}

/// The value if it is short, and otherwise what it is. Nothing lazy is run.
pub fn summary(value: &Value) -> String {
    const FEW: usize = 12;
    if let Value::Derivation(derivation) = value {
        return summary(&derivation.polynomial.clone().into());
    }
    let holds_other_values = match value.makeup() {
        Makeup::Lazy(_) => return value.kind().into(),
        Makeup::Items(list) => !list.items().iter().all(Value::is_number),
        Makeup::Keyed(dictionary) => !dictionary
            .pairs()
            .all(|(key, value)| key.is_number() && value.is_number()),
        Makeup::Whole => matches!(value, Value::Drawing(_)),
        Makeup::Algebraic | Makeup::Entries(_) | Makeup::Rows(_) | Makeup::Blocks(_) => false,
    };
    if !value.is_number()
        && let Some(Extent { count, unit }) = extent(value)
        && (holds_other_values || count > FEW)
    {
        return format!("{} with {count} {unit}", value.kind());
    }
    match one_line(value) {
        Ok(text) if text.len() <= 64 => text,
        _ => value.kind().into(),
    }
}
