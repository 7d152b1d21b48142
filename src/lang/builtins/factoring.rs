//! Builtins for divisors and factors, of integers and of polynomials.

use super::call::Call;
use super::declare::{Builtin, any_number, example, required};
use crate::algebra::number::factor::{factors, is_prime};
use crate::algebra::{Integer, Polynomial};
use crate::budget::{self, polled};
use crate::value::{Dictionary, Factorisation, Outcome, Product, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "numerator",
        parameters: &[required("x")],
        summary: "The numerator in lowest terms, which carries the sign. For a polynomial or a \
                  rational function, both sides have integer coefficients.",
        examples: &[example(
            "[numerator(-6/8), numerator(1/(1 - q)), numerator(q/2 + 1)]",
            "[-3,-1,q + 2]",
        )],
        run: |call| side(call, 0),
    },
    Builtin {
        name: "denominator",
        parameters: &[required("x")],
        summary: "The denominator in lowest terms, whose first term is positive.",
        examples: &[example(
            "[denominator(0.75), denominator(1/(1 - q))]",
            "[4,q - 1]",
        )],
        run: |call| side(call, 1),
    },
    Builtin {
        name: "gcd",
        parameters: &[required("x"), any_number("more")],
        summary: "The greatest common divisor of some integers or polynomials, or of a list of \
                  them. Its first term is positive. If a coefficient is a fraction, it is the \
                  primitive one.",
        examples: &[example(
            "[gcd(12, -18), gcd(2 - 2*q^4, 4 - 4*q^6)]",
            "[6,2*q^2 - 2]",
        )],
        run: |call| {
            fold(
                call,
                Common {
                    integer: Integer::ZERO,
                    primitive: Polynomial::zero(),
                },
                Integer::gcd,
                Polynomial::gcd,
            )
        },
    },
    Builtin {
        name: "lcm",
        parameters: &[required("x"), any_number("more")],
        summary: "The least common multiple of some integers or polynomials, or of a list of them.",
        examples: &[example(
            "[lcm(1..10), lcm(q - 1, q^2 - 1)]",
            "[2520,q^2 - 1]",
        )],
        run: |call| {
            fold(
                call,
                Common {
                    integer: Integer::ONE,
                    primitive: Polynomial::one(),
                },
                Integer::lcm,
                lcm,
            )
        },
    },
    Builtin {
        name: "factor",
        parameters: &[required("x")],
        summary: "A number, a polynomial or a rational function as a product of irreducible \
                  factors over the rationals; of a basis sum, each coefficient. It prints as \
                  that product, and is otherwise x.",
        examples: &[
            example("factor(-12)", "-2^2*3"),
            example("factor(2*q^3 - 2*q^2 - 2*q + 2)", "2*(q - 1)^2*(q + 1)"),
        ],
        run: |call| Ok(call.get(0, Factorisation::of)?.into()),
    },
    Builtin {
        name: "factors",
        parameters: &[required("x")],
        summary: "A dictionary from factor to exponent, which is negative below the bar. A \
                  number gives primes and -1. Otherwise the factors are primitive with a \
                  positive first term, and a constant other than 1 is one more key.",
        examples: &[example(
            "[factors(-3/4), factors(2*q - 2/q)]",
            "[[-1: 1, 2: -2, 3: 1],[2: 1, q - 1: 1, q + 1: 1, q: -1]]",
        )],
        run: |call| call.get(0, as_dictionary),
    },
    Builtin {
        name: "is_prime",
        parameters: &[required("n")],
        summary: "Whether n is a prime. Below 2^64 this is a proof. Above, it is a strong \
                  probable-prime test, Baillie-PSW, which no known composite number passes.",
        examples: &[example(
            "[is_prime(2^61 - 1), is_prime(561)]",
            "[true,false]",
        )],
        run: |call| Ok(is_prime(&call.get(0, read::integer)?).into()),
    },
    Builtin {
        name: "divisors",
        parameters: &[required("n")],
        summary: "The positive divisors of a positive integer, rising.",
        examples: &[example("divisors(12)", "[1,2,3,4,6,12]")],
        run: |call| Ok(divisors(&call.get(0, positive)?).into()),
    },
    Builtin {
        name: "moebius",
        parameters: &[required("n")],
        summary: "The Moebius function: 0 if a square divides n, and otherwise -1 to the number \
                  of its primes.",
        examples: &[example("[moebius(n) for n in 1..6]", "[1,-1,-1,0,-1,1]")],
        run: |call| {
            let primes = factors(&call.get(0, positive)?);
            let is_squarefree = primes.values().all(|&exponent| exponent == 1);
            Ok(if is_squarefree {
                Integer::sign_power(primes.len())
            } else {
                Integer::ZERO
            }
            .into())
        },
    },
];

fn side(call: &Call, side: usize) -> Outcome<Value> {
    if let Some(number) = call.value(0)?.as_number() {
        return Ok([number.numerator(), number.denominator()][side]
            .clone()
            .into());
    }
    Ok(call.get(0, read::fraction)?.sides()[side].clone().into())
}

fn positive(value: &Value) -> Outcome<Integer> {
    let integer = read::integer(value)?;
    if integer < Integer::ONE {
        fail!("{} is not positive", read::short(&integer));
    }
    Ok(integer)
}

fn divisors(n: &Integer) -> Vec<Integer> {
    let primes = factors(n);
    budget::reserve::<Integer>(primes.values().fold(1, |count: usize, exponent| {
        count.saturating_mul(exponent + 1)
    }));
    let mut divisors = vec![Integer::ONE];
    for (prime, exponent) in primes {
        for at in polled(0..divisors.len() * exponent) {
            divisors.push(&divisors[at] * &prime);
        }
    }
    budget::sort_by(&mut divisors, Integer::cmp);
    divisors
}

fn as_dictionary(value: &Value) -> Outcome<Value> {
    let fraction = read::fraction(value)?;
    if fraction.is_zero() {
        fail!("0 has no factors to list");
    }
    let mut dictionary = Dictionary::default();
    for (factor, exponent) in Product::of(&fraction).all_powers() {
        dictionary.set(factor, exponent.into())?;
    }
    Ok(dictionary.into())
}

/// A gcd or an lcm so far: that of the contents, and that of the primitive parts.
struct Common {
    integer: Integer,
    primitive: Polynomial,
}

fn lcm(a: &Polynomial, b: &Polynomial) -> Polynomial {
    if a.is_empty() || b.is_empty() {
        return Polynomial::zero();
    }
    a * &b.primitive().exact_quotient(&a.gcd(b))
}

fn fold(
    call: &Call,
    mut common: Common,
    of_integers: fn(&Integer, &Integer) -> Integer,
    of_polynomials: fn(&Polynomial, &Polynomial) -> Polynomial,
) -> Outcome<Value> {
    let mut has_fractions = false;
    let mut has_integers = false;
    let mut take = |item: Value| {
        if let Some(integer) = item
            .as_number()
            .as_deref()
            .and_then(|number| number.as_integer())
        {
            common.integer = of_integers(&common.integer, integer);
            has_integers |= !integer.is_zero();
            return Ok(());
        }
        let polynomial = read::polynomial(&item)?;
        let content = polynomial.content();
        has_fractions |= content.as_integer().is_none();
        common.integer = of_integers(&common.integer, content.numerator());
        common.primitive = of_polynomials(&common.primitive, &polynomial);
        Ok(())
    };
    match call.value(0)? {
        only if call.given.len() == 1 && only.is_algebraic() => take(only.clone())?,
        _ => call.items()?.walk_all(take)?,
    }
    if has_integers && common.primitive.as_constant().is_some() && !has_fractions {
        return Ok(common.integer.into());
    }
    if has_integers {
        common.primitive = of_polynomials(&common.primitive, &Polynomial::one());
    }
    let scale = if has_fractions && !common.integer.is_zero() {
        Integer::ONE
    } else {
        common.integer
    };
    Ok(common.primitive.scaled(&scale.into()).into())
}
