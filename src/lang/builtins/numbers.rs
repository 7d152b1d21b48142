//! Builtins on numbers.

use super::call::Call;
use super::declare::{Builtin, any_number, example, required};
use crate::algebra::{Integer, numbers};
use crate::value::{Outcome, read};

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
        summary: "The number of k-element subsets of n elements. n may be negative; for a \
                  negative k it is 0.",
        examples: &[example(
            "[binomial(5, 2), binomial(5, 7), binomial(-2, 3)]",
            "[10,0,-4]",
        )],
        run: |call| {
            Ok(
                numbers::binomial(&call.get(0, read::integer)?, &call.get(1, read::integer)?)
                    .into(),
            )
        },
    },
    Builtin {
        name: "gcd",
        parameters: &[required("integer"), any_number("more")],
        summary: "The greatest common divisor of some integers, or of a list of them.",
        examples: &[example("gcd(12, -18)", "6")],
        run: |call| Ok(fold(call, Integer::ZERO, Integer::gcd)?.into()),
    },
    Builtin {
        name: "lcm",
        parameters: &[required("integer"), any_number("more")],
        summary: "The least common multiple of some integers, or of a list of them.",
        examples: &[example("lcm(1..10)", "2520")],
        run: |call| Ok(fold(call, Integer::ONE, Integer::lcm)?.into()),
    },
    Builtin {
        name: "abs",
        parameters: &[required("number")],
        summary: "The absolute value.",
        examples: &[example("abs(-3/4)", "3/4")],
        run: |call| Ok(call.get(0, read::number)?.abs().into()),
    },
    Builtin {
        name: "numerator",
        parameters: &[required("number")],
        summary: "The numerator in lowest terms, which carries the sign.",
        examples: &[example("numerator(-6/8)", "-3")],
        run: |call| Ok(call.get(0, read::number)?.numerator().clone().into()),
    },
    Builtin {
        name: "denominator",
        parameters: &[required("number")],
        summary: "The denominator in lowest terms.",
        examples: &[example("denominator(0.75)", "4")],
        run: |call| Ok(call.get(0, read::number)?.denominator().clone().into()),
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
        name: "stirling2",
        parameters: &[required("n"), required("k")],
        summary: "The number of set partitions of n elements into k blocks.",
        examples: &[example("stirling2(8, 4)", "1701")],
        run: |call| Ok(numbers::stirling2(call.size(0)?, call.size(1)?).into()),
    },
];

fn fold(
    call: &Call,
    mut total: Integer,
    combine: fn(&Integer, &Integer) -> Integer,
) -> Outcome<Integer> {
    if call.given.len() == 1
        && let Ok(only) = call.get(0, read::integer)
    {
        return Ok(only.abs());
    }
    call.items()?.walk_all(|item| {
        total = combine(&total, &read::integer(&item)?);
        Ok(())
    })?;
    Ok(total)
}
