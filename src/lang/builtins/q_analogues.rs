//! Builtins for q-analogues. Each is in the variable q, whatever value that name has, or at a last
//! argument.

use super::call::Call;
use super::declare::{Builtin, example, optional, required};
use super::polynomials::image;
use crate::algebra::polynomial::cyclotomic::{cyclotomic, q_binomial, q_factorial, q_integer};
use crate::algebra::{Polynomial, Variable};
use crate::value::substitute::{Images, in_fraction};
use crate::value::{Outcome, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "q_integer",
        parameters: &[required("n"), optional("at")],
        summary: "1 + q + ... + q^(n-1).",
        examples: &[example(
            "[q_integer(3), q_integer(3, t^2)]",
            "[q^2 + q + 1,t^4 + t^2 + 1]",
        )],
        run: |call| at_argument(call, 1, q_integer(call.size(0)?)),
    },
    Builtin {
        name: "q_factorial",
        parameters: &[required("n"), optional("at")],
        summary: "The product of the q-integers from 1 to n.",
        examples: &[example("q_factorial(3)", "q^3 + 2*q^2 + 2*q + 1")],
        run: |call| at_argument(call, 1, q_factorial(call.size(0)?)),
    },
    Builtin {
        name: "q_binomial",
        parameters: &[required("n"), required("k"), optional("at")],
        summary: "The Gaussian binomial coefficient. It is 0 for k outside 0..n.",
        examples: &[example(
            "[q_binomial(4, 2), q_binomial(4, 2, -1)]",
            "[q^4 + q^3 + 2*q^2 + q + 1,2]",
        )],
        run: |call| {
            let n = call.size(0)?;
            let k = call.get(1, read::integer)?.to_usize().filter(|&k| k <= n);
            at_argument(
                call,
                2,
                k.map_or_else(Polynomial::zero, |k| q_binomial(n, k)),
            )
        },
    },
    Builtin {
        name: "cyclotomic",
        parameters: &[required("n"), optional("at")],
        summary: "The cyclotomic polynomial, whose roots are the primitive n-th roots of unity.",
        examples: &[example("cyclotomic(12)", "q^4 - q^2 + 1")],
        run: |call| match call.size(0)? {
            0 => fail!("there is no cyclotomic polynomial 0: orders start at 1"),
            order => at_argument(call, 1, cyclotomic(order, Variable::Q)),
        },
    },
];

fn at_argument(call: &Call, index: usize, polynomial: Polynomial) -> Outcome<Value> {
    match call.optional(index, image)? {
        Some(value) => in_fraction(&polynomial.into(), &Images::from([(Variable::Q, value)])),
        None => Ok(polynomial.into()),
    }
}
