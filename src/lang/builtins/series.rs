//! Builtins for power series, and for finding a formula from data.

use super::call::Call;
use super::declare::{Builtin, example, required};
use super::matrices::vector;
use crate::algebra::{Fraction, Integer, Rational, Series, fit, series};
use crate::value::{Fault, Outcome, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "O",
        parameters: &[required("power")],
        summary: "The unknown terms from this power of a variable on. Adding it makes a rational \
                  function a power series. Unless it is called, O is a variable.",
        examples: &[example(
            "1/(1 - q - q^2) + O(q^5)",
            "1 + q + 2*q^2 + 3*q^3 + 5*q^4 + O(q^5)",
        )],
        run: |call| call.get(0, unknown_terms),
    },
    Builtin {
        name: "exp",
        parameters: &[required("S")],
        summary: "The exponential of a series whose constant term is 0.",
        examples: &[example(
            "exp(t*q + O(q^3))",
            "1 + t*q + 1/2*t^2*q^2 + O(q^3)",
        )],
        run: |call| match call.value(0)?.as_small() {
            Some(0) => Ok(Value::small(1)),
            _ => Ok(call.get(0, a_series)?.exp()?.into()),
        },
    },
    Builtin {
        name: "log",
        parameters: &[required("S")],
        summary: "The logarithm of a series whose constant term is 1.",
        examples: &[example("log(1 + q + O(q^3))", "q - 1/2*q^2 + O(q^3)")],
        run: |call| match call.value(0)?.as_small() {
            Some(1) => Ok(Value::small(0)),
            _ => Ok(call.get(0, a_series)?.log()?.into()),
        },
    },
    Builtin {
        name: "sqrt",
        parameters: &[required("x")],
        summary: "The exact square root of a number, a polynomial or a rational function, or \
                  else an error. A series needs a lowest term that is a square.",
        examples: &[
            example("sqrt(9/4)", "3/2"),
            example(
                "(1 - sqrt(1 - 4*q + O(q^5)))/(2*q)",
                "1 + q + 2*q^2 + 5*q^3 + O(q^4)",
            ),
        ],
        run: |call| call.get(0, square_root),
    },
    Builtin {
        name: "revert",
        parameters: &[required("S")],
        summary: "The inverse of a series under composition.",
        examples: &[example(
            "revert(q - q^2 + O(q^5))",
            "q + q^2 + 2*q^3 + 5*q^4 + O(q^5)",
        )],
        run: |call| Ok(call.get(0, a_series)?.reverted()?.into()),
    },
    Builtin {
        name: "integral",
        parameters: &[required("S"), required("variable")],
        summary: "The antiderivative of a series or a polynomial that vanishes with the variable.",
        examples: &[example(
            "integral(1 + q + O(q^2), q)",
            "q + 1/2*q^2 + O(q^3)",
        )],
        run: integral,
    },
    Builtin {
        name: "truncate",
        parameters: &[required("S")],
        summary: "The sum of the known terms of a series.",
        examples: &[example("truncate(1/(1 - q) + O(q^3))", "q^2 + q + 1")],
        run: |call| match call.value(0)? {
            Value::Series(series) => Ok(series.known().clone().into()),
            Value::Fraction(_) => call
                .get(0, a_series)
                .map(|series| series.known().clone().into()),
            _ => Ok(call.get(0, read::polynomial)?.into_owned().into()),
        },
    },
    Builtin {
        name: "interpolate",
        parameters: &[required("xs"), required("ys"), required("variable")],
        summary: "The polynomial of least degree that has the values ys at the points xs.",
        examples: &[example(
            "interpolate(0..3, [0,1,3,6], n)",
            "1/2*n^2 + 1/2*n",
        )],
        run: |call| {
            Ok(fit::interpolate(
                &call.get(0, vector)?,
                &call.get(1, vector)?,
                call.get(2, read::variable)?,
            )?
            .into())
        },
    },
    Builtin {
        name: "guess",
        parameters: &[required("terms"), required("variable")],
        summary: "The rational function of the shortest linear recurrence whose series starts \
                  with these coefficients. It is an error unless there are three more terms than \
                  twice its length.",
        examples: &[example("guess([1,1,2,3,5,8,13], q)", "-1/(q^2 + q - 1)")],
        run: |call| Ok(fit::guess(&call.get(0, vector)?, call.get(1, read::variable)?)?.into()),
    },
];

fn a_series(value: &Value) -> Outcome<&Series> {
    match value {
        Value::Series(series) => Ok(series),
        _ => Err(Fault::expected("a series", value)
            .hint("every value is exact; f + O(q^10) is a series with ten terms")),
    }
}

fn unknown_terms(power: &Value) -> Outcome<Value> {
    match read::monomial(power)
        .as_ref()
        .map(|monomial| monomial.powers())
    {
        Ok([(variable, precision)]) => {
            Ok(Series::of(&Fraction::ZERO, *variable, precision)?.into())
        }
        _ => Err(Fault::new(
            "O takes a positive power of one variable, as in O(q^10), and makes a series",
        )
        .hint("the variable must not have been given a value")),
    }
}

fn square_root(value: &Value) -> Outcome<Value> {
    if let Value::Series(series) = value {
        return Ok(series.pow(&Rational::over(Integer::ONE, &2.into()))?.into());
    }
    match read::fraction(value)?.exact_root(2) {
        Some(root) => Ok(root.into()),
        None if value.is_number() => {
            fail!("this is not the square of a rational number, and every value is exact")
        }
        None => Err(Fault::new("this is not a square").hint("sqrt(f + O(q^10)) gives a series")),
    }
}

fn integral(call: &Call) -> Outcome<Value> {
    let variable = call.get(1, read::variable)?;
    match call.value(0)? {
        Value::Series(series) => Ok(series.integral(variable)?.into()),
        _ => Ok(series::integral(&call.get(0, read::fraction)?, variable)?.into()),
    }
}
