//! Builtins on set partitions and growth strings.

use super::call::Call;
use super::declare::{Builtin, example, named, required};
use super::matrices::has_rows;
use super::partitions::positive_sizes;
use crate::algebra::Integer;
use crate::combinat::{self, Family, Partition, SetPartition, StringSet};
use crate::value::{FamilySource, List, Look, Outcome, Value, fail, read};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "blocks",
        parameters: &[required("p")],
        summary: "A set partition as blocks. p may be any word, in which equal letters share a \
                  block, or a string with / or | between the blocks.",
        examples: &[
            example("blocks(12123)", "{{1,3},{2,4},{5}}"),
            example("blocks(\"13/24/5\")", "{{1,3},{2,4},{5}}"),
        ],
        run: |call| Ok(partition(call)?.into()),
    },
    Builtin {
        name: "growth",
        parameters: &[required("p")],
        summary: "The restricted growth string of a set partition, starting at 0.",
        examples: &[example("growth({{1,3},{2,4},{5}})", "01012")],
        run: growth,
    },
    Builtin {
        name: "arcs",
        parameters: &[required("p")],
        summary: "The pairs of neighbours within blocks, by opener. The pretty format draws them.",
        examples: &[example("arcs({{1,2,4},{3,5},{6}})", "[[1,2],[2,4],[3,5]]")],
        run: arcs,
    },
    Builtin {
        name: "from_arcs",
        parameters: &[required("n"), required("arcs")],
        summary: "The set partition of 1 to n with these arcs: a list of pairs, or one flat list \
                  of each opener and its closer.",
        examples: &[
            example("from_arcs(4, [[1,3],[3,4]])", "{{1,3,4},{2}}"),
            example("from_arcs(4, [1,2,2,3])", "{{1,2,3},{4}}"),
        ],
        run: |call| Ok(SetPartition::from_arcs(call.size(0)?, &call.get(1, list_of_arcs)?)?.into()),
    },
    Builtin {
        name: "crossings",
        parameters: &[required("p")],
        summary: "The number of pairs of arcs that cross.",
        examples: &[example("crossings(010101)", "3")],
        run: |call| Ok(partition(call)?.crossings().into()),
    },
    Builtin {
        name: "nestings",
        parameters: &[required("p")],
        summary: "The number of pairs of arcs of which one lies strictly inside the other.",
        examples: &[example("nestings(012210)", "3")],
        run: |call| Ok(partition(call)?.nestings().into()),
    },
    Builtin {
        name: "refines",
        parameters: &[required("p"), required("q")],
        summary: "Whether each block of p lies in one of q.",
        examples: &[example(
            "[refines(012, 001), refines(010, 001)]",
            "[true,false]",
        )],
        run: |call| {
            Ok(partition(call)?
                .refines(&call.get(1, read::set_partition)?)?
                .into())
        },
    },
    Builtin {
        name: "distance",
        parameters: &[required("p"), required("q")],
        summary: "The fewest elements that must change block to turn one set partition into the \
                  other.",
        examples: &[example("distance(11123, 12134)", "1")],
        run: |call| {
            Ok(combinat::distance(&partition(call)?, &call.get(1, read::set_partition)?)?.into())
        },
    },
    Builtin {
        name: "is_nonnesting",
        parameters: &[required("p")],
        summary: "Whether no arc lies strictly inside another.",
        examples: &[example(
            "[is_nonnesting(0101), is_nonnesting(0110)]",
            "[true,false]",
        )],
        run: |call| Ok(partition(call)?.is_nonnesting().into()),
    },
    Builtin {
        name: "is_noncrossing",
        parameters: &[required("p")],
        summary: "Whether no two arcs cross.",
        examples: &[example(
            "[is_noncrossing(0101), is_noncrossing(0110)]",
            "[false,true]",
        )],
        run: |call| Ok(partition(call)?.is_noncrossing().into()),
    },
    Builtin {
        name: "is_sparse",
        parameters: &[required("p")],
        summary: "Whether no two consecutive elements share a block.",
        examples: &[example(
            "[is_sparse(0101), is_sparse(0110)]",
            "[true,false]",
        )],
        run: |call| Ok(partition(call)?.is_sparse().into()),
    },
    Builtin {
        name: "to_sparse",
        parameters: &[required("p")],
        summary: "The bijection from the set partitions of n elements to the sparse ones of n + \
                  1.",
        examples: &[example("to_sparse({{1,2}})", "{{1,3},{2}}")],
        run: |call| Ok(partition(call)?.to_sparse().into()),
    },
    Builtin {
        name: "from_sparse",
        parameters: &[required("p")],
        summary: "The inverse of to_sparse.",
        examples: &[example("from_sparse({{1,3},{2}})", "{{1,2}}")],
        run: |call| Ok(partition(call)?.unsparse()?.into()),
    },
    Builtin {
        name: "shift_arcs",
        parameters: &[required("p")],
        summary: "The bijection from nonnesting partitions of n elements to sparse nonnesting \
                  ones of n + 1: each closer moves right.",
        examples: &[example("shift_arcs({{1,2,3}})", "{{1,3},{2,4}}")],
        run: |call| Ok(partition(call)?.shift_arcs()?.into()),
    },
    Builtin {
        name: "unshift_arcs",
        parameters: &[required("p")],
        summary: "The inverse of shift_arcs.",
        examples: &[example("unshift_arcs({{1,3},{2,4}})", "{{1,2,3}}")],
        run: |call| Ok(partition(call)?.unshift_arcs()?.into()),
    },
    Builtin {
        name: "tails",
        parameters: &[required("n"), required("k")],
        summary: "The restricted growth tails T(n,k), in lexicographic order. Each entry is at \
                  most k, or one more than an earlier entry.",
        examples: &[example("list(tails(2, 1))", "[00,01,10,11,12]")],
        run: tails,
    },
    Builtin {
        name: "growth_strings",
        parameters: &[required("n"), named("blocks")],
        summary: "The restricted growth strings, in lexicographic order. blocks fixes the number \
                  of blocks.",
        examples: &[example(
            "list(growth_strings(3, blocks = 2))",
            "[001,010,011]",
        )],
        run: |call| Ok(growth_strings(call)?.into_sequence().into()),
    },
    Builtin {
        name: "set_partitions",
        parameters: &[required("n"), named("blocks"), named("sizes")],
        summary: "The set partitions of 1 to n, in the order of their growth strings. blocks is \
                  the number of blocks, and sizes lists their sizes in any order.",
        examples: &[
            example("list(set_partitions(2))", "[{{1,2}},{{1},{2}}]"),
            example("count(set_partitions(8, sizes = [4,4]))", "35"),
        ],
        run: set_partitions,
    },
    Builtin {
        name: "sparse",
        parameters: &[required("n")],
        summary: "The sparse set partitions, in the order of their growth strings.",
        examples: &[example("list(sparse(3))", "[{{1,3},{2}},{{1},{2},{3}}]")],
        run: |call| {
            Ok(FamilySource::value(
                combinat::sparse(call.size(0)?),
                read::set_partition,
            ))
        },
    },
    Builtin {
        name: "noncrossing",
        parameters: &[required("n")],
        summary: "The noncrossing set partitions, in the order of their growth strings.",
        examples: &[example("count(noncrossing(5))", "42")],
        run: |call| {
            Ok(FamilySource::value(
                combinat::noncrossing(call.size(0)?),
                read::set_partition,
            ))
        },
    },
    Builtin {
        name: "nonnesting",
        parameters: &[required("n"), named("arcs"), named("blocks")],
        summary: "The nonnesting set partitions in the order of Gen and GenTot: by number of \
                  arcs, then by the arcs.",
        examples: &[example(
            "nonnesting(3, arcs = 1)",
            "{{1,2},{3}}\n{{1,3},{2}}\n{{1},{2,3}}",
        )],
        run: |call| {
            Ok(FamilySource::value(
                combinat::nonnesting(call.size(0)?, arc_count(call)?),
                read::set_partition,
            ))
        },
    },
    Builtin {
        name: "sparse_nonnesting",
        parameters: &[required("n"), named("arcs"), named("blocks")],
        summary: "The sparse nonnesting set partitions, in the order of Gen and GenTot.",
        examples: &[example(
            "list(sparse_nonnesting(3))",
            "[{{1},{2},{3}},{{1,3},{2}}]",
        )],
        run: |call| {
            Ok(FamilySource::value(
                combinat::sparse_nonnesting(call.size(0)?, arc_count(call)?),
                read::set_partition,
            ))
        },
    },
    Builtin {
        name: "parity",
        parameters: &[required("family")],
        summary: "The number of strings with an even sum less those with an odd one. For all \
                  tails or growth strings, in any order and with or without a fixed number of \
                  blocks, it is by formula; other sequences are walked.",
        examples: &[example("parity(growth_strings(11, blocks = 5))", "28")],
        run: |call| Ok(parity(call)?.into()),
    },
];

fn partition(call: &Call) -> Outcome<SetPartition> {
    call.get(0, read::set_partition)
}

fn growth(call: &Call) -> Outcome<Value> {
    let partition = partition(call)?;
    Ok(Value::letters(
        partition.growth().to_vec(),
        partition.size() > 10,
    ))
}

fn arcs(call: &Call) -> Outcome<Value> {
    let partition = partition(call)?;
    let pairs = partition
        .arcs()
        .into_iter()
        .map(|(opener, closer)| vec![opener, closer]);
    Ok(List::of(pairs.collect()).drawn_as(Look::Arcs(partition.size())))
}

fn list_of_arcs(arcs: &Value) -> Outcome<Vec<(usize, usize)>> {
    if has_rows(arcs)? {
        return read::pairs(arcs, "a list of arcs", "arc");
    }
    let ends = read::entries(arcs, "a list of arcs")?;
    match ends.as_chunks() {
        (pairs, []) => Ok(pairs
            .iter()
            .map(|&[opener, closer]| (opener, closer))
            .collect()),
        (_, [opener, ..]) => fail!("the last opener in the list, {opener}, has no closer"),
    }
}

fn set_partitions(call: &Call) -> Outcome<Value> {
    let n = call.size(0)?;
    let read_sizes = |value: &Value| {
        let sizes = Partition::sorted(positive_sizes(value)?);
        if value.is_number() && sizes.size() != n {
            fail!(
                "the sizes add up to {} and not {n}; each digit of a word is one size, so write \
                 [12] for twelve",
                sizes.size()
            );
        }
        Ok(sizes)
    };
    let Some(sizes) = call.option("sizes", read_sizes)? else {
        return Ok(growth_strings(call)?.giving_blocks().into_sequence().into());
    };
    let agree = call
        .option("blocks", read::size)?
        .is_none_or(|blocks| blocks == sizes.len());
    // Options that cannot be met give a block that no partition has.
    let sizes = if agree {
        sizes
    } else {
        Partition::sorted(vec![n + 1])
    };
    Ok(FamilySource::value(
        combinat::with_block_sizes(n, sizes),
        read::set_partition,
    ))
}

fn tails(call: &Call) -> Outcome<Value> {
    let set = StringSet::Tails {
        n: call.size(0)?,
        k: call.size(1)?,
    };
    Ok(FamilySource::of_strings(set.family(), set, true)
        .into_sequence()
        .into())
}

fn growth_strings(call: &Call) -> Outcome<FamilySource<impl Family<Item = Vec<usize>> + use<>>> {
    let n = call.size(0)?;
    let set = match call.option("blocks", read::size)? {
        Some(blocks) => StringSet::Blocks { n, blocks },
        None => StringSet::Tails { n, k: 0 },
    };
    Ok(FamilySource::of_strings(set.family(), set, true))
}

/// Arcs and blocks add up to `n`. Options that cannot be met give more arcs than any partition has.
fn arc_count(call: &Call) -> Outcome<Option<usize>> {
    let n = call.size(0)?;
    let arcs = call.option("arcs", read::size)?;
    let Some(blocks) = call.option("blocks", read::size)? else {
        return Ok(arcs);
    };
    let agree = blocks <= n && arcs.is_none_or(|arcs| arcs + blocks == n);
    Ok(Some(if agree { n - blocks } else { n + 1 }))
}

fn parity(call: &Call) -> Outcome<Integer> {
    let family = call.sequence(0)?;
    if let Some(set) = family.strings() {
        return Ok(set.parity());
    }
    let mut difference = Integer::ZERO;
    family.walk_all(|item| {
        difference += &Integer::sign_power(read::string(&item)?.iter().sum());
        Ok(())
    })?;
    Ok(difference)
}
