//! Builtins that make lists and sequences from others.

use super::call::Call;
use super::declare::{Builtin, any_number, example, optional, required};
use crate::algebra::Integer;
use crate::budget;
use crate::value::{Fault, Keys, List, Outcome, Sequence, Step, Value, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "map",
        parameters: &[required("f"), required("seq")],
        summary: "f of each item. Like filter, zip, enumerate and flatten, it is lazy if it is \
                  given a range, a family or a lazy expression, and otherwise a list.",
        examples: &[example("map(v -> v^2, [1,2,3])", "[1,4,9]")],
        run: |call| stepped(call, 1, Step::Map(call.get(0, read::function)?.clone())),
    },
    Builtin {
        name: "filter",
        parameters: &[required("f"), required("seq")],
        summary: "The items for which f is true.",
        examples: &[example("list(filter(n -> n % 3 == 0, 1..10))", "[3,6,9]")],
        run: |call| stepped(call, 1, Step::Filter(call.get(0, read::function)?.clone())),
    },
    Builtin {
        name: "zip",
        parameters: &[required("seq"), any_number("more")],
        summary: "A list of the first items, one of the second items, and so on. Unequal lengths \
                  are an error.",
        examples: &[example("zip([1,2], [x,y])", "[[1,x],[2,y]]")],
        run: |call| {
            let sequences = (0..call.given.len()).map(|index| call.sequence(index));
            as_stored_as_given(
                call,
                Sequence::zipped(sequences.collect::<Outcome<_>>()?, call.span)?,
            )
        },
    },
    Builtin {
        name: "enumerate",
        parameters: &[required("seq")],
        summary: "The pairs [position,item], with positions from 1.",
        examples: &[example("enumerate([x,y])", "[[1,x],[2,y]]")],
        run: |call| as_stored_as_given(call, Sequence::enumerated(call.sequence(0)?)?),
    },
    Builtin {
        name: "flatten",
        parameters: &[required("seq")],
        summary: "The items of the items. It removes one level.",
        examples: &[example("flatten([[1,[2]], [], [3]])", "[1,[2],3]")],
        run: |call| stepped(call, 0, Step::Flatten),
    },
    Builtin {
        name: "first",
        parameters: &[required("seq"), optional("default")],
        summary: "The first item, or the default if there is none. It stops at once, so it finds a \
                  counterexample.",
        examples: &[example("first(n for n in 1..10^30 if n^2 > 2000)", "45")],
        run: first,
    },
    Builtin {
        name: "last",
        parameters: &[required("seq")],
        summary: "The last item. In a family it is reached by rank.",
        examples: &[example("last(permutations(5))", "[5,4,3,2,1]")],
        run: |call| call.get(0, last),
    },
    Builtin {
        name: "repeat",
        parameters: &[required("value"), required("n")],
        summary: "A list of n copies of the value. An update of one leaves the others alone.",
        examples: &[example("repeat(repeat(0, 3), 2)", "[[0,0,0],[0,0,0]]")],
        run: |call| {
            let count = call.get(1, read::natural)?.saturating_usize();
            Ok(List::new(budget::filled(call.value(0)?.clone(), count))?.into())
        },
    },
    Builtin {
        name: "union",
        parameters: &[required("a"), required("b")],
        summary: "The items of either, as a list without repeats, in order of first appearance.",
        examples: &[example("union([3,1,3], [1,2])", "[3,1,2]")],
        run: union,
    },
    Builtin {
        name: "intersection",
        parameters: &[required("a"), required("b")],
        summary: "The items of a that are in b, as a list without repeats.",
        examples: &[example("intersection([3,1,3,2], 2..9)", "[3,2]")],
        run: |call| selected(call, true),
    },
    Builtin {
        name: "difference",
        parameters: &[required("a"), required("b")],
        summary: "The items of a that are not in b, as a list without repeats.",
        examples: &[example("difference(1..5, [2,4])", "[1,3,5]")],
        run: |call| selected(call, false),
    },
];

/// The sequence if some argument is one, and otherwise its list.
fn as_stored_as_given(call: &Call, result: Sequence) -> Outcome<Value> {
    if call
        .given
        .iter()
        .any(|given| matches!(given.value, Some(Value::Sequence(_))))
    {
        return Ok(result.into());
    }
    Ok(List::new(result.to_vec()?)?.into())
}

fn stepped(call: &Call, index: usize, step: Step) -> Outcome<Value> {
    as_stored_as_given(
        call,
        Sequence::stepped(call.sequence(index)?, step, call.span)?,
    )
}

fn first(call: &Call) -> Outcome<Value> {
    let item = call.get(0, |whole| match whole {
        Value::Sequence(sequence) => Ok(sequence.first_items(1)?.pop()),
        _ => whole.item_if_any(&Integer::ONE),
    })?;
    let empty = || {
        Fault::new("there is no first item: it is empty")
            .hint("first(seq, default) gives the default instead")
    };
    item.or(call.optional(1, Ok)?.cloned()).ok_or_else(empty)
}

fn last(whole: &Value) -> Outcome<Value> {
    let mut last = None;
    match whole {
        Value::Sequence(sequence) if sequence.known_count().is_none() => {
            sequence.walk_all(|item| {
                last = Some(item);
                Ok(())
            })?
        }
        _ => last = whole.item_if_any(&whole.len()?.max(Integer::ONE))?,
    }
    last.ok_or_else(|| Fault::new("there is no last item: it is empty"))
}

fn add_all(keys: &mut Keys, sequence: &Sequence) -> Outcome<()> {
    sequence.walk_all(|item| keys.insert(item).map(drop))
}

fn union(call: &Call) -> Outcome<Value> {
    let mut kept = Keys::default();
    add_all(&mut kept, &*call.sequence(0)?)?;
    add_all(&mut kept, &*call.sequence(1)?)?;
    Ok(List::new(kept.into_vec())?.into())
}

/// The items of the first argument that are, or are not, in the second.
fn selected(call: &Call, wanted: bool) -> Outcome<Value> {
    let candidates = call.sequence(0)?;
    let other = call.sequence(1)?;
    // A family, which may be huge, knows its own items.
    let mut listed = Keys::default();
    if !other.never_repeats() {
        add_all(&mut listed, &other)?;
    }
    let mut kept = Keys::default();
    candidates.walk_all(|item| {
        let is_in = if other.never_repeats() {
            other.contains(&item)?
        } else {
            listed.position(&item)?.is_some()
        };
        if is_in == wanted {
            kept.insert(item)?;
        }
        Ok(())
    })?;
    Ok(List::new(kept.into_vec())?.into())
}
