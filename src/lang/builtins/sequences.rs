//! Builtins on lists and lazy sequences.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::call::Call;
use super::declare::{Builtin, any_number, example, named, optional, required};
use super::matrices;
use crate::algebra::{Integer, matrix};
use crate::render;
use crate::value::{
    self, Balanced, Fault, Flow, Keys, List, Outcome, Sequence, Total, Value, Walk, arithmetic,
    equals, fail, read,
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "count",
        parameters: &[required("seq"), optional("item")],
        summary: "The number of items. A family is counted by a formula or a recurrence, without \
                  listing it. With an item, how many are equal to it.",
        examples: &[
            example("count(partitions(100))", "190569292"),
            example("count(w for w in permutations(4) if avoids(w, 132))", "14"),
            example("count([4,2,2], 2)", "2"),
        ],
        run: count,
    },
    Builtin {
        name: "len",
        parameters: &[required("seq")],
        summary: "The number of items, entries, rows, blocks, keys, digits or characters.",
        examples: &[example("[len([4,2,2]), len(0422), len(1..10)]", "[3,4,10]")],
        run: |call| Ok(call.get(0, Value::len)?.into()),
    },
    Builtin {
        name: "list",
        parameters: &[required("seq")],
        summary: "The items as a list. For a digit word, its digits.",
        examples: &[example("list(partitions(3))", "[[3],[2,1],[1,1,1]]")],
        run: |call| Ok(List::new(with_digits(call)?.to_vec()?)?.into()),
    },
    Builtin {
        name: "take",
        parameters: &[required("seq"), required("n")],
        summary: "The first n items, lazily.",
        examples: &[example("list(take(permutations(20), 1))[1][20]", "20")],
        run: |call| {
            Ok(Sequence::slice(
                call.sequence(0)?,
                Integer::ZERO,
                call.get(1, read::natural)?,
            )?
            .into())
        },
    },
    Builtin {
        name: "rank",
        parameters: &[required("seq_or_shape").shape(), optional("item")],
        summary: "The place of an item, from 0. A shape stands for the partitions inside it, \
                  ranked by Torelli's table. With no item, the rank of a matrix.",
        examples: &[
            example("rank(422, 211)", "13"),
            example("rank(permutations(4), 2143)", "7"),
            example("rank([[1,2],[2,4]])", "1"),
        ],
        run: rank,
    },
    Builtin {
        name: "unrank",
        parameters: &[required("seq_or_shape").shape(), required("rank")],
        summary: "The item at a place, from 0. seq[i] counts from 1.",
        examples: &[example("unrank(422, 13)", "[2,1,1]")],
        run: unrank,
    },
    Builtin {
        name: "random",
        parameters: &[required("seq")],
        summary: "An item chosen uniformly at random.",
        examples: &[example("random(partitions(60)) in partitions(60)", "true")],
        run: random,
    },
    Builtin {
        name: "seed",
        parameters: &[required("n")],
        summary: "Makes the random choices that follow repeatable.",
        examples: &[example(
            "seed(7); a = random(1..10^9); seed(7); a == random(1..10^9)",
            "true",
        )],
        run: seed,
    },
    Builtin {
        name: "shard",
        parameters: &[required("seq"), required("i"), required("n")],
        summary: "The i-th of n nearly equal consecutive slices, with i from 1. It is reached by \
                  rank.",
        examples: &[example("list(shard(1..10, 2, 3))", "[4,5,6]")],
        run: shard,
    },
    Builtin {
        name: "sum",
        parameters: &[required("seq")],
        summary: "The sum of the items.",
        examples: &[example("sum(x[i]^i for i in 1..3)", "x3^3 + x2^2 + x1")],
        run: |call| {
            let sequence = call.sequence(0)?;
            sum(&mut |visit| sequence.walk_while(visit))
        },
    },
    Builtin {
        name: "product",
        parameters: &[required("seq")],
        summary: "The product of the items, from left to right.",
        examples: &[example("product(x - i for i in 1..2)", "x^2 - 3*x + 2")],
        run: product,
    },
    Builtin {
        name: "min",
        parameters: &[required("value"), any_number("more"), named("by")],
        summary: "The first least of some values, or of a list of them. by gives a function \
                  whose values are compared.",
        examples: &[example("min(3, 1/2)", "1/2")],
        run: |call| extreme(call, Ordering::Less),
    },
    Builtin {
        name: "max",
        parameters: &[required("value"), any_number("more"), named("by")],
        summary: "The first greatest of some values, or of a list of them. by gives a function \
                  whose values are compared.",
        examples: &[example("max(permutations(3), by = inversions)", "[3,2,1]")],
        run: |call| extreme(call, Ordering::Greater),
    },
    Builtin {
        name: "sort",
        parameters: &[required("seq"), named("by")],
        summary: "The items in rising order, stably. Lists, partitions, permutations and \
                  tableaux go lexicographically.",
        examples: &[
            example("sort([[2,1],[1,3]])", "[[1,3],[2,1]]"),
            example(
                "sort(partitions(4), by = len)",
                "[[4],[3,1],[2,2],[2,1,1],[1,1,1,1]]",
            ),
        ],
        run: sort,
    },
    Builtin {
        name: "reverse",
        parameters: &[required("seq")],
        summary: "The items as a list, last first.",
        examples: &[example("reverse(1..3)", "[3,2,1]")],
        run: reverse,
    },
    Builtin {
        name: "all",
        parameters: &[required("seq")],
        summary: "Whether every item is true. It stops at the first that is not.",
        examples: &[example("all(n^2 >= n for n in 1..5)", "true")],
        run: |call| Ok((!call.sequence(0)?.any(|item| Ok(!read::truth(&item)?))?).into()),
    },
    Builtin {
        name: "any",
        parameters: &[required("seq")],
        summary: "Whether some item is true. It stops at the first.",
        examples: &[example("any(n^2 == 49 for n in 1..10^30)", "true")],
        run: |call| Ok(call.sequence(0)?.any(|item| read::truth(&item))?.into()),
    },
    Builtin {
        name: "distinct",
        parameters: &[required("seq")],
        summary: "The items as a list, without the repeats.",
        examples: &[example("distinct([3,1,3,2,1])", "[3,1,2]")],
        run: distinct,
    },
];

/// The first argument as a sequence, where a digit word can only mean its digits.
pub(super) fn with_digits(call: &Call) -> Outcome<Arc<Sequence>> {
    call.get(0, |value| value.with_digits().to_sequence())
}

/// A builtin that only walks its one argument.
pub type Reduction = fn(Walk) -> Outcome<Value>;

/// The builtins that inner loops call most, which the evaluator gives a walk and no value.
pub fn reduction(name: &str) -> Option<Reduction> {
    match name {
        "sum" => Some(sum),
        "count" => Some(count_by_walking),
        "tally" => Some(|walk| Ok(super::dictionaries::tally(walk)?.into())),
        _ => None,
    }
}

fn reverse(call: &Call) -> Outcome<Value> {
    let mut items = with_digits(call)?.to_vec()?;
    items.reverse();
    Ok(List::new(items)?.into())
}

fn distinct(call: &Call) -> Outcome<Value> {
    let mut kept = Keys::default();
    call.sequence(0)?
        .walk_all(|item| kept.insert(item).map(drop))?;
    Ok(List::new(kept.into_vec())?.into())
}

fn count(call: &Call) -> Outcome<Value> {
    let sequence = call.sequence(0)?;
    if call.given.len() == 2 {
        return multiplicity(&sequence, call.value(1)?);
    }
    if sequence.is_family() {
        return Ok(sequence.count()?.into());
    }
    count_by_walking(&mut |visit| sequence.walk_while(visit))
}

fn multiplicity(sequence: &Sequence, wanted: &Value) -> Outcome<Value> {
    if let Value::Function(_) = wanted {
        let fault = Fault::new("count takes an item to look for, and not a test");
        return Err(fault.hint("select with if: count(v for v in SEQ if CONDITION)"));
    }
    if sequence.never_repeats() {
        return Ok(usize::from(sequence.contains(wanted)?).into());
    }
    let mut count = 0usize;
    sequence.walk_all(|item| {
        count += usize::from(equals(&item, wanted)?);
        Ok(())
    })?;
    Ok(count.into())
}

fn count_by_walking(walk: Walk) -> Outcome<Value> {
    let mut count = 0usize;
    walk(&mut |item| {
        if let Value::Bool(_) = item {
            let fault = Fault::new("count would count the false items as well as the true ones");
            return Err(fault.hint("select with if: count(v for v in SEQ if CONDITION)"));
        }
        count += 1;
        Ok(Flow::Continue)
    })?;
    Ok(count.into())
}

/// A sequence, or a shape standing for the partitions in it. A list of numbers is a shape.
fn ranked(value: &Value) -> Outcome<Arc<Sequence>> {
    match value {
        Value::List(list) if list.items().iter().any(|item| !item.is_number()) => {
            value.to_sequence()
        }
        Value::Sequence(_) => value.to_sequence(),
        _ => super::partitions::interval(read::shape(value)?).to_sequence(),
    }
}

fn rank(call: &Call) -> Outcome<Value> {
    if call.given.len() == 1 {
        let is_matrix = |value: &Value| {
            Ok(
                matches!(value, Value::List(list) if list.items().is_empty() || matrices::has_rows(value)?),
            )
        };
        if !call.get(0, is_matrix)? {
            let hint = "for example, rank(422, 211); a matrix, as a list of rows, needs none";
            return Err(Fault::new("rank(seq_or_shape, item) is missing its item").hint(hint));
        }
        return Ok(matrix::rank(&call.get(0, matrices::fractions)?).into());
    }
    let sequence = call.get(0, ranked)?;
    call.get(1, |item| match sequence.rank(item)? {
        Some(rank) => Ok(rank.into()),
        None => fail!(
            "{} is not an item of the sequence",
            read::short(&render::one_line(item)?)
        ),
    })
}

fn unrank(call: &Call) -> Outcome<Value> {
    item_of_rank(&*call.get(0, ranked)?, &call.get(1, read::integer)?)
}

fn item_of_rank(sequence: &Sequence, rank: &Integer) -> Outcome<Value> {
    if let Some(item) = sequence.get(rank)? {
        return Ok(item);
    }
    match sequence.count()? - Integer::ONE {
        last if last.is_negative() => fail!(
            "there is no rank {}: the sequence is empty",
            read::short(rank)
        ),
        last => fail!(
            "the rank {} is out of range: it must be from 0 to {}",
            read::short(rank),
            read::short(&last)
        ),
    }
}

fn seed(call: &Call) -> Outcome<Value> {
    let bytes = call.get(0, read::integer)?.to_big().to_signed_bytes_le();
    let mut key = [0; 32];
    for (at, byte) in bytes.iter().enumerate() {
        key[at % 32] ^= byte;
    }
    key[31] ^= bytes.len() as u8;
    call.machine
        .effects("seed the random choices")?
        .random
        .replace(ChaCha8Rng::from_seed(key));
    Ok(Value::Nothing)
}

fn random(call: &Call) -> Outcome<Value> {
    let effects = call.machine.effects("make a random choice")?;
    let sequence = call.sequence(0)?;
    let mut below = |bound: usize| {
        let drawn = random_below(&bound.into(), &mut effects.random.borrow_mut());
        drawn.saturating_usize()
    };
    if let Some(item) = sequence.sample(&mut below) {
        return Ok(item);
    }
    let count = sequence.count()?;
    if count.is_zero() {
        fail!("cannot choose from an empty sequence");
    }
    let rank = random_below(&count, &mut effects.random.borrow_mut());
    item_of_rank(&sequence, &rank)
}

/// Draws as many bits as the bound has, which is not 0, until the result is below it.
fn random_below(bound: &Integer, random: &mut ChaCha8Rng) -> Integer {
    let words = bound.bits().div_ceil(32);
    loop {
        let bits = BigUint::new((0..words).map(|_| random.random()).collect())
            >> (32 * words - bound.bits());
        let drawn = Integer::from(BigInt::from(bits));
        if drawn < *bound {
            return drawn;
        }
    }
}

fn shard(call: &Call) -> Outcome<Value> {
    let sequence = call.sequence(0)?;
    let i = call.get(1, read::integer)?;
    let n = call.get(2, read::integer)?;
    if n < Integer::ONE {
        fail!(
            "the number of shards is {}, but must be at least 1",
            read::short(&n)
        );
    }
    if i < Integer::ONE || i > n {
        fail!(
            "there is no shard {}: it must be from 1 to {}",
            read::short(&i),
            read::short(&n)
        );
    }
    let count = sequence.count()?;
    let from = (&i - &Integer::ONE) * &count / &n;
    let len = &i * &count / &n - &from;
    Ok(Sequence::slice(sequence, from, len)?.into())
}

fn sum(walk: Walk) -> Outcome<Value> {
    let mut total = Total::default();
    walk(&mut |item| total.add(item).map(|()| Flow::Continue))?;
    total.finish()
}

/// Numbers are multiplied in a balanced tree; for polynomials, one short factor at a time is
/// faster.
fn product(call: &Call) -> Outcome<Value> {
    let mut numbers = Balanced::new(arithmetic::multiply);
    let mut others = None;
    call.sequence(0)?.walk_all(|factor| {
        if factor.is_number() {
            return numbers.push(factor);
        }
        let so_far = match others.take() {
            Some(so_far) => so_far,
            None => arithmetic::power(&factor, &Value::small(0))?,
        };
        others = Some(arithmetic::multiply(&so_far, &factor)?);
        Ok(())
    })?;
    let mut product = others.unwrap_or(Value::small(1));
    for number in numbers.into_partials().rev() {
        product = arithmetic::multiply(&product, &number)?;
    }
    Ok(product)
}

/// An item with what it is compared by.
pub(super) struct Keyed {
    pub key: Value,
    pub item: Value,
}

/// The key is the value of the option `by` on the item, or else the item itself.
pub(super) fn keyed(call: &Call, item: Value) -> Outcome<Keyed> {
    let key = call.option("by", |function| {
        function.call(&mut [item.clone()], call.span)
    })?;
    Ok(Keyed {
        key: key.unwrap_or_else(|| item.clone()),
        item,
    })
}

fn sort(call: &Call) -> Outcome<Value> {
    let items = call.sequence(0)?.to_vec()?.into_iter();
    let unsorted = items
        .map(|item| keyed(call, item))
        .collect::<Outcome<_>>()?;
    let sorted = value::sort(unsorted, &|keyed: &Keyed| &keyed.key)?;
    Ok(List::new(sorted.into_iter().map(|keyed| keyed.item).collect())?.into())
}

fn extreme(call: &Call, wanted: Ordering) -> Outcome<Value> {
    let mut best: Option<Keyed> = None;
    call.items()?.walk_all(|item| {
        let next = keyed(call, item)?;
        match &best {
            Some(best) if value::order(&next.key, &best.key)? != wanted => {}
            _ => best = Some(next),
        }
        Ok(())
    })?;
    match best {
        Some(best) => Ok(best.item),
        None => fail!("an empty sequence has no least or greatest item"),
    }
}
