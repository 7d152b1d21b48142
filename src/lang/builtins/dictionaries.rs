//! Builtins on dictionaries.

use super::call::Call;
use super::declare::{Builtin, example, named, required};
use super::sequences::{Keyed, keyed};
use crate::render;
use crate::value::{
    Dictionary, Drawing, Fault, Flow, Keys, List, Outcome, Search, Shared, Value, Walk, fail, read,
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "keys",
        parameters: &[required("d")],
        summary: "The keys of a dictionary, as a list in the order in which they came.",
        examples: &[example("keys([\"b\": 1, \"a\": 2])", "[\"b\",\"a\"]")],
        run: |call| Ok(List::new(call.get(0, dictionary)?.keys().to_vec())?.into()),
    },
    Builtin {
        name: "values",
        parameters: &[required("d")],
        summary: "The values of a dictionary, as a list in the order of its keys.",
        examples: &[example("values([\"b\": 1, \"a\": 2])", "[1,2]")],
        run: |call| Ok(List::new(call.get(0, dictionary)?.values().to_vec())?.into()),
    },
    Builtin {
        name: "items",
        parameters: &[required("d")],
        summary: "The pairs [key,value] of a dictionary, as a list.",
        examples: &[example(
            "sum(c*q^k for k, c in items([0: 1, 2: 5]))",
            "5*q^2 + 1",
        )],
        run: items,
    },
    Builtin {
        name: "get",
        parameters: &[required("d"), required("key"), required("default")],
        summary: "d[key], or the default if there is no such key. It also reads past the ends of a \
                  list, a partition or a word.",
        examples: &[example(
            "[get([1: 5], 2, 0), get(422, 1, 0), get(422, 5, 0)]",
            "[0,4,0]",
        )],
        run: get,
    },
    Builtin {
        name: "without",
        parameters: &[required("d"), required("key")],
        summary: "A copy of the dictionary that lacks the key.",
        examples: &[example("without([1: 5, 2: 6], 1)", "[2: 6]")],
        run: without,
    },
    Builtin {
        name: "tally",
        parameters: &[required("seq")],
        summary: "A dictionary of how often each item comes: by rising key where < orders the \
                  keys, and otherwise in order of appearance.",
        examples: &[example(
            "tally(inversions(w) for w in permutations(3))",
            "[0: 1, 1: 2, 2: 2, 3: 1]",
        )],
        run: |call| Ok(tally_of_argument(call)?.into()),
    },
    Builtin {
        name: "group",
        parameters: &[required("seq"), named("by")],
        summary: "A dictionary from each value of the function by to the list of the items that \
                  give it, in the order of tally.",
        examples: &[example(
            "group(1..5, by = n -> n % 2)",
            "[0: [2,4], 1: [1,3,5]]",
        )],
        run: group,
    },
    Builtin {
        name: "histogram",
        parameters: &[required("d_or_seq")],
        summary: "A bar chart of a dictionary of numbers, or of the tally of a sequence. It is \
                  drawn in the terminal, in SVG and in LaTeX.",
        examples: &[example(
            "histogram(len(lam) for lam in partitions(4))",
            "1 | # 1\n2 | ## 2\n3 | # 1\n4 | # 1",
        )],
        run: histogram,
    },
];

fn dictionary(value: &Value) -> Outcome<&Shared<Dictionary>> {
    match value {
        Value::Dictionary(dictionary) => Ok(dictionary),
        _ => Err(Fault::expected("a dictionary", value)
            .hint("a dictionary is [k: v, ...], or [:] if it is empty")),
    }
}

fn items(call: &Call) -> Outcome<Value> {
    let mut items = Vec::new();
    for (key, value) in call.get(0, dictionary)?.pairs() {
        items.push(List::new(vec![key.clone(), value.clone()])?.into());
    }
    Ok(List::new(items)?.into())
}

fn get(call: &Call) -> Outcome<Value> {
    let found = match call.value(0)? {
        Value::Dictionary(dictionary) => call.get(1, |key| dictionary.get(key))?.cloned(),
        _ => {
            let position = call.get(1, read::integer)?;
            // Even a position before the start needs something that has items.
            let item = call.get(0, |whole| {
                whole.item_if_any(&position.clone().max(1.into()))
            })?;
            item.filter(|_| position > 0.into())
        }
    };
    found.map_or_else(|| call.value(2).cloned(), Ok)
}

fn without(call: &Call) -> Outcome<Value> {
    let whole = call.get(0, dictionary)?;
    let Some(unwanted) = call.get(1, |key| whole.position(key))? else {
        return Ok(Value::Dictionary(whole.clone()));
    };
    let mut rest = Dictionary::default();
    for (position, (key, value)) in whole.pairs().enumerate() {
        if position != unwanted {
            rest.set(key.clone(), value.clone())?;
        }
    }
    Ok(rest.into())
}

/// Something that is gathered for each key.
#[derive(Default)]
struct Bins<T> {
    keys: Keys,
    bins: Vec<T>,
}

impl<T: Default> Bins<T> {
    fn of(&mut self, key: Value) -> Outcome<&mut T> {
        Ok(match self.keys.search(&key)? {
            Search::Found(position) => &mut self.bins[position],
            Search::Missing(vacancy) => {
                self.keys.fill(vacancy, key);
                self.bins.push_mut(T::default())
            }
        })
    }

    fn finish(self, value: impl Fn(T) -> Outcome<Value>) -> Outcome<Dictionary> {
        let values = self.bins.into_iter().map(value).collect::<Outcome<_>>()?;
        Dictionary::of(self.keys, values)?.sorted()
    }
}

pub(super) fn tally(walk: Walk) -> Outcome<Dictionary> {
    let mut counts = Bins::<usize>::default();
    walk(&mut |item| {
        match counts.keys.known_position(&item) {
            Some(position) => counts.bins[position] += 1,
            None => *counts.of(item)? += 1,
        }
        Ok(Flow::Continue)
    })?;
    counts.finish(|count| Ok(count.into()))
}

fn tally_of_argument(call: &Call) -> Outcome<Dictionary> {
    let sequence = call.sequence(0)?;
    tally(&mut |visit| sequence.walk_while(visit))
}

fn group(call: &Call) -> Outcome<Value> {
    if call.option("by", read::function)?.is_none() {
        return Err(Fault::new("group needs a function to group by")
            .hint("for example, group(partitions(5), by = len)"));
    }
    let mut groups = Bins::<Vec<Value>>::default();
    call.sequence(0)?.walk_all(|item| {
        let Keyed { key, item } = keyed(call, item)?;
        groups.of(key)?.push(item);
        Ok(())
    })?;
    Ok(groups.finish(|items| Ok(List::new(items)?.into()))?.into())
}

fn histogram(call: &Call) -> Outcome<Value> {
    let bars = match call.value(0)? {
        Value::Dictionary(dictionary) => dictionary.clone(),
        _ => Shared::new(tally_of_argument(call)?),
    };
    if let Some((key, value)) = bars.pairs().find(|(_, value)| !value.is_number()) {
        fail!(
            "a histogram needs numbers, but the key {} has {}",
            render::brief(key),
            value.kind()
        );
    }
    Ok(Drawing::Histogram(bars).into())
}
