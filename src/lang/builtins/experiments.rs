//! Builtins that repeat, remember and share out the user's own computations.

use super::call::Call;
use super::declare::{Builtin, example, required};
use crate::budget::poll;
use crate::lang::notes::Note;
use crate::lang::parallel;
use crate::render::brief;
use crate::value::{self, Keys, List, Outcome, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "cached",
        parameters: &[required("f")],
        summary: "f with its results remembered. After f = cached(f) its recursive calls are \
                  too. A result is kept even if a global changes.",
        examples: &[example(
            "f(n) = if n < 2 { n } else { f(n - 1) + f(n - 2) }; f = cached(f); f(90)",
            "2880067194370816120",
        )],
        run: |call| call.get(0, value::cached),
    },
    Builtin {
        name: "parallel",
        parameters: &[required("seq")],
        summary: "The items of a lazy expression, map or filter in the same order, computed on all \
                  cores. Printing, saving, random or updating an outside variable within it is an \
                  error.",
        examples: &[example(
            "count(parallel(w for w in permutations(7) if avoids(w, 132)))",
            "429",
        )],
        run: in_parallel,
    },
    Builtin {
        name: "orbit",
        parameters: &[required("f"), required("x")],
        summary: "The list x, f(x), f(f(x)), ... up to the first repeat.",
        examples: &[example("orbit(n -> 2*n % 7, 1)", "[1,2,4]")],
        run: orbit,
    },
    Builtin {
        name: "orbits",
        parameters: &[required("f"), required("seq")],
        summary: "All the orbits, each from its first item in seq. It is an error unless f \
                  permutes seq.",
        examples: &[example(
            "orbits(conjugate, partitions(3))",
            "[[[3],[1,1,1]],[[2,1]]]",
        )],
        run: orbits,
    },
];

fn in_parallel(call: &Call) -> Outcome<Value> {
    let work = call.sequence(0)?;
    if let Value::List(_) = call.value(0)? {
        let note = "a list has already been computed on one core; give parallel a lazy expression, \
                    as in parallel(f(v) for v in xs)";
        call.machine
            .notes
            .once(Note::NothingToShare, || note.into());
    }
    Ok(parallel::of(work)?.into())
}

fn orbit(call: &Call) -> Outcome<Value> {
    let function = call.get(0, read::function)?;
    let mut item = call.value(1)?.clone();
    let mut seen = Keys::default();
    while seen.insert(item.clone())? {
        poll();
        item = function.call(&mut [item], call.span)?;
    }
    Ok(List::new(seen.into_vec())?.into())
}

fn orbits(call: &Call) -> Outcome<Value> {
    let function = call.get(0, read::function)?;
    let mut members = Keys::default();
    for item in call.sequence(1)?.to_vec()? {
        members.insert(item)?;
    }
    let mut is_reached = vec![false; members.as_slice().len()];
    let mut orbits = Vec::new();
    for (start, first) in members.as_slice().iter().enumerate() {
        let mut orbit = Vec::new();
        let mut item = first.clone();
        while !is_reached[start] {
            poll();
            let image = function.call(&mut [item.clone()], call.span)?;
            let Some(position) = members.position(&image)? else {
                fail!(
                    "the function does not permute the sequence: it takes {} to {}, which is not there",
                    brief(&item),
                    brief(&image)
                );
            };
            if std::mem::replace(&mut is_reached[position], true) {
                fail!(
                    "the function does not permute the sequence: it takes both {} and another item to {}",
                    brief(&item),
                    brief(&image)
                );
            }
            orbit.push(std::mem::replace(&mut item, image));
        }
        if !orbit.is_empty() {
            orbits.push(List::new(orbit)?.into());
        }
    }
    Ok(List::new(orbits)?.into())
}
