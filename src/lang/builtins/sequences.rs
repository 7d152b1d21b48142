//! Builtins on lists and lazy sequences.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigUint;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Call, builtins};
use crate::algebra::Integer;
use crate::render::plain;
use crate::value::{Fault, List, Outcome, Sequence, Total, Value, arithmetic, compare, fail, read};

builtins! {
    "count(seq)", "The number of items. A family is counted by a formula or a recurrence, without listing it.",
    ["count(partitions(100))" => "190569292", "count(w for w in permutations(4) if avoids(w, 132))" => "14"],
    |call| count(call)?;

    "len(seq)", "The number of items, entries, rows, blocks, digits or characters.",
    ["[len([4,2,2]), len(0422), len(1..10)]" => "[3,4,10]"],
    |call| match call.value(0)? {
        Value::Text(text) => text.chars().count().into(),
        Value::List(list) => list.items().len().into(),
        value => match value.as_entries() {
            Some(entries) => entries.len().into(),
            None => with_digits(call)?.count()?,
        },
    };

    "list(seq)", "The items as a list. For a digit word, its digits.",
    ["list(partitions(3))" => "[[3],[2,1],[1,1,1]]"],
    |call| List::new(with_digits(call)?.to_vec()?)?;

    "take(seq, n)", "The first n items, lazily.",
    ["list(take(permutations(20), 1))[1][20]" => "20"],
    |call| Sequence::slice(call.sequence(0)?, Integer::ZERO, call.get(1, read::natural)?)?;

    "rank(seq_or_shape, item)",
    "The place of an item, from 0. A shape stands for the partitions inside it, ranked by Torelli's table.",
    ["rank(422, 211)" => "13", "rank(permutations(4), 2143)" => "7"],
    |call| {
        let sequence = call.get(0, ranked)?;
        call.get(1, |item| match sequence.rank(item)? {
            Some(rank) => Ok(rank),
            None => fail!("{} is not an item of the sequence", read::short(&plain::one_line(item)?)),
        })?
    };

    "unrank(seq_or_shape, rank)", "The item at a place, from 0. seq[i] counts from 1.",
    ["unrank(422, 13)" => "[2,1,1]"],
    |call| unrank(&*call.get(0, ranked)?, &call.get(1, read::integer)?)?;

    "random(seq)", "An item chosen uniformly at random.",
    ["random(partitions(60)) in partitions(60)" => "true"],
    |call| {
        let sequence = call.sequence(0)?;
        let rank = random_below(&sequence.count()?, &mut call.session.random.borrow_mut())?;
        unrank(&sequence, &rank)?
    };

    "seed(n)", "Makes the random choices that follow repeatable.",
    ["seed(7); a = random(1..10^9); seed(7); a == random(1..10^9)" => "true"],
    |call| {
        let mut key = [0; 32];
        let bytes = call.get(0, read::integer)?.to_big().to_signed_bytes_le();
        bytes.iter().enumerate().for_each(|(at, byte)| key[at % 32] ^= byte);
        key[31] ^= bytes.len() as u8;
        call.session.random.replace(ChaCha8Rng::from_seed(key));
        Value::Nothing
    };

    "shard(seq, i, n)", "The i-th of n nearly equal consecutive slices, with i from 1. It is reached by rank.",
    ["list(shard(1..10, 2, 3))" => "[4,5,6]"],
    |call| shard(call)?;

    "sum(seq)", "The sum of the items.",
    ["sum(x[i]^i for i in 1..3)" => "x3^3 + x2^2 + x1"],
    |call| {
        let mut total = Total::default();
        call.sequence(0)?.for_each(|item| total.add(item))?;
        total.finish()?
    };

    "product(seq)", "The product of the items, from left to right.",
    ["product(x - i for i in 1..2)" => "x^2 - 3*x + 2"],
    |call| product(&*call.sequence(0)?)?;

    "min(value, more..., by =)", "The first least of some values, or of a list of them. by gives a function whose values are compared.",
    ["min(3, 1/2)" => "1/2"],
    |call| extreme(call, Ordering::Less)?;

    "max(value, more..., by =)", "The first greatest of some values, or of a list of them. by gives a function whose values are compared.",
    ["max(permutations(3), by = inversions)" => "[3,2,1]"],
    |call| extreme(call, Ordering::Greater)?;

    "sort(seq, by =)", "The items in rising order, stably. Lists, partitions, permutations and tableaux go lexicographically.",
    ["sort([[2,1],[1,3]])" => "[[1,3],[2,1]]", "sort(partitions(4), by = len)" => "[[4],[3,1],[2,2],[2,1,1],[1,1,1,1]]"],
    |call| {
        let keyed = call.sequence(0)?.to_vec()?.into_iter().map(|item| Ok((key(call, &item)?, item))).collect::<Outcome<_>>()?;
        List::new(compare::sort(keyed, &|pair: &(Value, Value)| &pair.0)?.into_iter().map(|pair| pair.1).collect())?
    };

    "reverse(seq)", "The items as a list, last first.",
    ["reverse(1..3)" => "[3,2,1]"],
    |call| List::new(with_digits(call)?.to_vec()?.into_iter().rev().collect())?;

    "all(seq)", "Whether every item is true. It stops at the first that is not.",
    ["all(n^2 >= n for n in 1..5)" => "true"],
    |call| !call.sequence(0)?.any(|item| Ok(!read::truth(&item)?))?;

    "any(seq)", "Whether some item is true. It stops at the first.",
    ["any(n^2 == 49 for n in 1..10^30)" => "true"],
    |call| call.sequence(0)?.any(|item| read::truth(&item))?;

    "distinct(seq)", "The items as a list, without the repeats.",
    ["distinct([3,1,3,2,1])" => "[3,1,2]"],
    |call| List::new(compare::distinct(call.sequence(0)?.to_vec()?)?)?;
}

/// The first argument as a sequence, where a digit word can only mean its digits.
fn with_digits(call: &Call) -> Outcome<Rc<Sequence>> {
    call.get(0, |value| {
        value
            .as_digits()
            .and_then(|_| value.digit_entries())
            .map_or(value.clone(), Value::from)
            .to_sequence()
    })
}

fn count(call: &Call) -> Outcome<Integer> {
    let sequence = call.sequence(0)?;
    if sequence.never_repeats() {
        return sequence.count();
    }
    let mut count = 0usize;
    sequence.for_each(|item| {
        count += 1;
        let refusal = || Fault::new("count would count the false items as well as the true ones");
        if let Value::Bool(_) = item {
            Err(refusal().hint("select with if: count(v for v in SEQ if CONDITION)"))
        } else {
            Ok(())
        }
    })?;
    Ok(count.into())
}

/// A sequence, or a shape standing for the partitions in it. A list of numbers is a shape.
fn ranked(value: &Value) -> Outcome<Rc<Sequence>> {
    match value {
        Value::List(list) if list.items().iter().any(|item| item.as_number().is_none()) => {
            value.to_sequence()
        }
        Value::Sequence(_) => value.to_sequence(),
        _ => super::partitions::interval(read::shape(value)?).to_sequence(),
    }
}

fn unrank(sequence: &Sequence, rank: &Integer) -> Outcome<Value> {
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

/// Draws as many bits as the bound has, until the result is below it.
fn random_below(bound: &Integer, random: &mut ChaCha8Rng) -> Outcome<Integer> {
    if bound.is_zero() {
        fail!("cannot choose from an empty sequence");
    }
    let words = bound.bits().div_ceil(32);
    loop {
        let bits = BigUint::new((0..words).map(|_| random.random()).collect())
            >> (32 * words - bound.bits());
        let drawn = Integer::from(num_bigint::BigInt::from(bits));
        if drawn < *bound {
            return Ok(drawn);
        }
    }
}

fn shard(call: &Call) -> Outcome<Sequence> {
    let (sequence, i, n) = (
        call.sequence(0)?,
        call.get(1, read::integer)?,
        call.get(2, read::integer)?,
    );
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
    let (from, to) = ((&i - &Integer::ONE) * &count / &n, &i * &count / &n);
    Sequence::slice(sequence, from.clone(), to - from)
}

fn product(factors: &Sequence) -> Outcome<Value> {
    // Numbers are multiplied in a balanced tree; for polynomials, one short factor at a time is
    // faster.
    let (mut numbers, mut others): (Vec<(Value, usize)>, Option<Value>) = (Vec::new(), None);
    factors.for_each(|factor| {
        if factor.as_number().is_none() {
            others = Some(arithmetic::multiply(
                &others
                    .take()
                    .map_or_else(|| arithmetic::power(&factor, &0.into()), Ok)?,
                &factor,
            )?);
            return Ok(());
        }
        let (mut product, mut count) = (factor, 1);
        while let Some((earlier, _)) = numbers.pop_if(|last| last.1 == count) {
            (product, count) = (arithmetic::multiply(&earlier, &product)?, 2 * count);
        }
        numbers.push((product, count));
        Ok(())
    })?;
    numbers
        .iter()
        .rev()
        .try_fold(others.unwrap_or(1.into()), |product, (number, _)| {
            arithmetic::multiply(&product, number)
        })
}

/// What an item is compared by.
fn key(call: &Call, item: &Value) -> Outcome<Value> {
    let mapped = call.option("by", |function| {
        call.session.apply(function, vec![item.clone()], call.span)
    })?;
    Ok(mapped.unwrap_or_else(|| item.clone()))
}

fn extreme(call: &Call, wanted: Ordering) -> Outcome<Value> {
    let mut best: Option<(Value, Value)> = None;
    call.items()?.for_each(|item| {
        let key = key(call, &item)?;
        if best
            .as_ref()
            .map_or(Ok(wanted), |(best, _)| compare::order(&key, best))?
            == wanted
        {
            best = Some((key, item));
        }
        Ok(())
    })?;
    best.map(|(_, item)| item)
        .ok_or_else(|| Fault::new("an empty sequence has no least or greatest item"))
}
