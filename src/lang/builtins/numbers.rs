//! Builtins on numbers.

use super::call::Call;
use super::declare::{Builtin, example, required};
use crate::algebra::{Fraction, Integer, Rational, numbers};
use crate::budget::polled;
use crate::value::{Outcome, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "factorial",
        parameters: &[required("n")],
        summary: "The product of 1 to n.",
        examples: &[example("factorial(21)", "51090942171709440000")],
        run: |call| Ok(numbers::factorial(call.get(0, read::natural)?.saturating_usize()).into()),
    },
    Builtin {
        name: "binomial",
        parameters: &[required("n"), required("k")],
        summary: "The number of k-element subsets of n elements. n may be negative, a \
                  fraction or a polynomial; for a negative k it is 0.",
        examples: &[example(
            "[binomial(5, 2), binomial(5, 7), binomial(-2, 3)]",
            "[10,0,-4]",
        )],
        run: binomial,
    },
    Builtin {
        name: "multinomial",
        parameters: &[required("parts")],
        summary: "The factorial of the sum of the parts, over the product of their factorials.",
        examples: &[example("multinomial([2,1,1])", "12")],
        run: multinomial,
    },
    Builtin {
        name: "floor",
        parameters: &[required("number")],
        summary: "The greatest integer that is not above the number.",
        examples: &[example("floor(-7/2)", "-4")],
        run: |call| Ok(call.get(0, read::number)?.floor().into()),
    },
    Builtin {
        name: "ceil",
        parameters: &[required("number")],
        summary: "The least integer that is not below the number.",
        examples: &[example("ceil(-7/2)", "-3")],
        run: |call| Ok((-(-call.get(0, read::number)?).floor()).into()),
    },
    Builtin {
        name: "decimal",
        parameters: &[required("number"), required("places")],
        summary: "The number as a string with this many decimal places, rounded half away from 0.",
        examples: &[example("decimal(22/7, 4)", "3.1429")],
        run: |call| Ok(decimal(&call.get(0, read::number)?, call.size(1)?).into()),
    },
    Builtin {
        name: "abs",
        parameters: &[required("number")],
        summary: "The absolute value.",
        examples: &[example("abs(-3/4)", "3/4")],
        run: |call| Ok(call.get(0, read::number)?.abs().into()),
    },
    Builtin {
        name: "catalan",
        parameters: &[required("n")],
        summary: "The Catalan number.",
        examples: &[example("[catalan(n) for n in 0..5]", "[1,1,2,5,14,42]")],
        run: |call| Ok(numbers::catalan(call.size(0)?).into()),
    },
    Builtin {
        name: "narayana",
        parameters: &[required("n"), required("k")],
        summary: "The number of noncrossing, or nonnesting, partitions of n elements into k \
                  blocks.",
        examples: &[example("[narayana(4, k) for k in 1..4]", "[1,6,6,1]")],
        run: |call| Ok(numbers::narayana(call.size(0)?, call.size(1)?).into()),
    },
    Builtin {
        name: "bell",
        parameters: &[required("n")],
        summary: "The number of set partitions of n elements.",
        examples: &[example("[bell(n) for n in 0..5]", "[1,1,2,5,15,52]")],
        run: |call| Ok(numbers::bell(call.size(0)?).into()),
    },
    Builtin {
        name: "stirling1",
        parameters: &[required("n"), required("k")],
        summary: "The number of permutations of n elements with k cycles. It has no sign.",
        examples: &[example("stirling1(5, 2)", "50")],
        run: |call| Ok(numbers::stirling1(call.size(0)?, call.size(1)?).into()),
    },
    Builtin {
        name: "stirling2",
        parameters: &[required("n"), required("k")],
        summary: "The number of set partitions of n elements into k blocks.",
        examples: &[example("stirling2(8, 4)", "1701")],
        run: |call| Ok(numbers::stirling2(call.size(0)?, call.size(1)?).into()),
    },
];

fn binomial(call: &Call) -> Outcome<Value> {
    let k = call.get(1, read::integer)?;
    if let Ok(n) = call.get(0, read::integer) {
        return Ok(numbers::binomial(&n, &k).into());
    }
    let top = call.get(0, read::fraction)?;
    if k.is_negative() {
        return Ok(Value::small(0));
    }
    let divisor = Rational::over(Integer::ONE, &numbers::factorial(k.saturating_usize()));
    let factors = polled(0..k.saturating_usize()).map(|less| &top - &Fraction::from(less));
    let falling = itertools::Itertools::tree_reduce(factors, |a, b| a * b).unwrap_or(Fraction::ONE);
    Ok((falling * Fraction::from(divisor)).into())
}

fn multinomial(call: &Call) -> Outcome<Value> {
    let parts: Vec<_> = match call.value(0)?.is_number() {
        true => call
            .get(0, |word| read::parts(word, "the parts"))?
            .into_iter()
            .map(Integer::from)
            .collect(),
        false => call.get(0, |parts| {
            parts
                .to_sequence()?
                .to_vec()?
                .iter()
                .map(read::natural)
                .collect()
        })?,
    };
    let mut total = Integer::ZERO;
    let binomials = parts.iter().map(|part| {
        total += part;
        numbers::binomial(&total, part)
    });
    Ok(binomials.product::<Integer>().into())
}

fn decimal(number: &Rational, places: usize) -> String {
    let scaled = number.abs() * Rational::from(Integer::from(10).pow(&places.into()));
    let rounded = (scaled + Rational::over(Integer::ONE, &2.into())).floor();
    let digits = rounded.to_string();
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    if number.is_negative() && !rounded.is_zero() {
        text.insert(0, '-');
    }
    text
}
