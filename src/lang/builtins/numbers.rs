//! Builtins on numbers.

use super::{Call, builtins};
use crate::algebra::{Integer, numbers};
use crate::value::{Outcome, read};

builtins! {
    "factorial(n)", "The product of 1 to n.",
    ["factorial(21)" => "51090942171709440000"],
    |call| numbers::factorial(call.get(0, read::natural)?.saturating_usize());

    "binomial(n, k)", "The number of k-element subsets of n elements. n may be negative; for a negative k it is 0.",
    ["[binomial(5, 2), binomial(5, 7), binomial(-2, 3)]" => "[10,0,-4]"],
    |call| numbers::binomial(&call.get(0, read::integer)?, &call.get(1, read::integer)?);

    "gcd(integer, more...)", "The greatest common divisor of some integers, or of a list of them.",
    ["gcd(12, -18)" => "6"],
    |call| fold(call, Integer::ZERO, Integer::gcd)?;

    "lcm(integer, more...)", "The least common multiple of some integers, or of a list of them.",
    ["lcm(1..10)" => "2520"],
    |call| fold(call, Integer::ONE, Integer::lcm)?;

    "abs(number)", "The absolute value.",
    ["abs(-3/4)" => "3/4"],
    |call| call.get(0, read::number)?.abs();

    "numerator(number)", "The numerator in lowest terms, which carries the sign.",
    ["numerator(-6/8)" => "-3"],
    |call| call.get(0, read::number)?.numerator().clone();

    "denominator(number)", "The denominator in lowest terms.",
    ["denominator(0.75)" => "4"],
    |call| call.get(0, read::number)?.denominator().clone();

    "catalan(n)", "The Catalan number.",
    ["[catalan(n) for n in 0..5]" => "[1,1,2,5,14,42]"],
    |call| numbers::catalan(call.size(0)?);

    "narayana(n, k)", "The number of noncrossing, or nonnesting, partitions of n elements into k blocks.",
    ["[narayana(4, k) for k in 1..4]" => "[1,6,6,1]"],
    |call| numbers::narayana(call.size(0)?, call.size(1)?);

    "bell(n)", "The number of set partitions of n elements.",
    ["[bell(n) for n in 0..5]" => "[1,1,2,5,15,52]"],
    |call| numbers::bell(call.size(0)?);

    "stirling2(n, k)", "The number of set partitions of n elements into k blocks.",
    ["stirling2(8, 4)" => "1701"],
    |call| numbers::stirling2(call.size(0)?, call.size(1)?);
}

fn fold(
    call: &Call,
    mut total: Integer,
    combine: fn(&Integer, &Integer) -> Integer,
) -> Outcome<Integer> {
    if let ([_], Ok(only)) = (&call.given[..], call.get(0, read::integer)) {
        return Ok(only.abs());
    }
    call.items()?
        .for_each(|item| read::integer(&item).map(|next| total = combine(&total, &next)))?;
    Ok(total)
}
