//! Builtins for the families whose items are lists: compositions, subsets, words and their kin.

use std::sync::Arc;

use super::call::Call;
use super::declare::{Builtin, any_number, example, named, optional, required};
use super::partitions::bounds;
use crate::algebra::Integer;
use crate::combinat::{self, Family};
use crate::value::{self, FamilySource, Outcome, Sequence, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "compositions",
        parameters: &[
            required("n"),
            named("length"),
            named("max_length"),
            named("max_part"),
        ],
        summary: "The lists of positive parts with the sum n, in rising lexicographic order. The \
                  options combine.",
        examples: &[example(
            "list(compositions(3))",
            "[[1,1,1],[1,2],[2,1],[3]]",
        )],
        run: |call| Ok(lists(combinat::compositions(call.size(0)?, bounds(call)?)).into()),
    },
    Builtin {
        name: "weak_compositions",
        parameters: &[required("n"), required("k")],
        summary: "The lists of k parts from 0 on with the sum n, in rising lexicographic order.",
        examples: &[example(
            "list(weak_compositions(2, 2))",
            "[[0,2],[1,1],[2,0]]",
        )],
        run: |call| Ok(lists(combinat::weak_compositions(call.size(0)?, call.size(1)?)).into()),
    },
    Builtin {
        name: "composition",
        parameters: &[required("positions"), required("n")],
        summary: "The composition that cuts n at these positions, such as the descents of a word.",
        examples: &[example("composition(descents(3142), 4)", "[1,2,1]")],
        run: composition,
    },
    Builtin {
        name: "subsets",
        parameters: &[required("n_or_list"), optional("k")],
        summary: "The subsets of 1 to n or of a list, all or those of size k, as lists: by size, \
                  and then lexicographically by position.",
        examples: &[
            example("list(subsets(2))", "[[],[1],[2],[1,2]]"),
            example("list(subsets([a,b,c], 2))", "[[a,b],[a,c],[b,c]]"),
        ],
        run: subsets,
    },
    Builtin {
        name: "words",
        parameters: &[required("n_or_list"), required("length")],
        summary: "The words in the letters 1 to n, or in those of a list, as lists. The last place \
                  changes fastest.",
        examples: &[example(
            "list(words([0,1], 2))",
            "[[0,0],[0,1],[1,0],[1,1]]",
        )],
        run: words,
    },
    Builtin {
        name: "cartesian",
        parameters: &[any_number("seq")],
        summary: "The lists with an item of each sequence. The last place changes fastest, and a \
                  number n stands for 1..n.",
        examples: &[example(
            "list(cartesian(2, [a,b]))",
            "[[1,a],[1,b],[2,a],[2,b]]",
        )],
        run: cartesian,
    },
    Builtin {
        name: "arrangements",
        parameters: &[required("list")],
        summary: "The different orders of a list or word that may have repeats, as lists, rising. \
                  Items that < cannot compare count as less if they come earlier.",
        examples: &[example(
            "list(arrangements(211))",
            "[[1,1,2],[1,2,1],[2,1,1]]",
        )],
        run: |call| Ok(call.get(0, arrangements)?.into()),
    },
    Builtin {
        name: "parking_functions",
        parameters: &[required("n")],
        summary: "The lists of n entries from 1 whose i-th least is at most i, in rising \
                  lexicographic order.",
        examples: &[example("list(parking_functions(2))", "[[1,1],[1,2],[2,1]]")],
        run: |call| Ok(lists(combinat::parking_functions(call.size(0)?)).into()),
    },
];

pub(super) fn lists(family: impl Family<Item = Vec<usize>> + Send + Sync + 'static) -> Sequence {
    FamilySource::new(family, Value::from, |item| read::entries(item, "a list")).into_sequence()
}

fn composition(call: &Call) -> Outcome<Value> {
    let n = call.size(1)?;
    call.get(0, |positions| {
        let positions = read::entries(positions, "a list of positions")?;
        Ok(combinat::composition(&positions, n)?.into())
    })
}

/// What a list is chosen from.
enum Alphabet {
    UpTo(usize),
    Items(Arc<Sequence>),
}

/// A number stands for the range up to it, unless a leading 0 shows that it is a word.
fn alphabet(value: &Value) -> Outcome<Alphabet> {
    if matches!(value, Value::Number(number) if !number.is_padded()) {
        return Ok(Alphabet::UpTo(read::size(value)?));
    }
    let items = value.with_digits().to_sequence()?;
    Ok(match items.as_range() {
        Some(range)
            if range.start().is_one()
                && let Ok(n) = read::size(&(*range.end()).clone().into()) =>
        {
            Alphabet::UpTo(n)
        }
        _ => Alphabet::Items(items),
    })
}

fn subsets(call: &Call) -> Outcome<Value> {
    let size = call.optional(1, read::size)?;
    Ok(match call.get(0, alphabet)? {
        Alphabet::UpTo(n) => lists(combinat::subsets(n, size)),
        Alphabet::Items(items) => Sequence::subsets(items.to_vec()?, size)?,
    }
    .into())
}

fn words(call: &Call) -> Outcome<Value> {
    /// More letters than this are not listed in advance.
    const MOST_LISTED: usize = 1 << 16;
    let length = call.size(1)?;
    let is_long = |items: &Sequence| {
        items
            .known_count()
            .is_some_and(|count| count > MOST_LISTED.into())
    };
    Ok(match call.get(0, alphabet)? {
        Alphabet::UpTo(n) => lists(combinat::words(n, length)),
        Alphabet::Items(items) if is_long(&items) && length <= value::MAX_NESTING => {
            Sequence::cartesian(vec![items; length])?
        }
        Alphabet::Items(items) => Sequence::words(items.to_vec()?, length)?,
    }
    .into())
}

fn cartesian(call: &Call) -> Outcome<Value> {
    let mut sizes = Vec::new();
    let mut factors = Vec::new();
    for index in 0..call.given.len() {
        factors.push(match call.get(index, alphabet)? {
            Alphabet::UpTo(n) => {
                Arc::new(Sequence::range(Integer::ONE, (*sizes.push_mut(n)).into()))
            }
            Alphabet::Items(items) => items,
        });
    }
    if sizes.len() == factors.len() {
        return Ok(lists(combinat::cartesian(sizes)).into());
    }
    Ok(Sequence::cartesian(factors)?.into())
}

fn arrangements(list: &Value) -> Outcome<Sequence> {
    if list.is_number() || list.as_entries().is_some() {
        return Ok(lists(combinat::arrangements(read::entries(
            list, "a list",
        )?)));
    }
    let items = list.to_sequence()?.to_vec()?;
    if let Ok(letters) = items.iter().map(read::size).collect() {
        return Ok(lists(combinat::arrangements(letters)));
    }
    let sorted = read::if_it_is(value::sort(items.clone(), &|item: &Value| item))?;
    Sequence::arrangements(sorted.unwrap_or(items))
}
