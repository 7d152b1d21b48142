//! Builtins on set partitions and growth strings.

use super::{Call, builtins};
use crate::algebra::Integer;
use crate::combinat::{self, SetPartition, StringSet};
use crate::value::{FamilySource, List, Look, Outcome, Value, read};

builtins! {
    "blocks(p)", "A set partition as blocks. p may be any word, in which equal letters share a block.",
    ["blocks(12123)" => "{{1,3},{2,4},{5}}"],
    |call| partition(call)?;

    "growth(p)", "The restricted growth string of a set partition, starting at 0.",
    ["growth({{1,3},{2,4},{5}})" => "01012"],
    |call| partition(call).map(|p| Value::letters(p.growth().to_vec(), p.size() > 10))?;

    "arcs(p)", "The pairs of neighbours within blocks, by opener. The pretty format draws them.",
    ["arcs({{1,2,4},{3,5},{6}})" => "[[1,2],[2,4],[3,5]]"],
    |call| {
        let p = partition(call)?;
        List::of(p.arcs().into_iter().map(|(opener, closer)| vec![opener, closer]).collect()).drawn_as(Look::Arcs(p.size()))
    };

    "from_arcs(n, arcs)", "The set partition of 1 to n with these arcs.",
    ["from_arcs(4, [[1,3],[3,4]])" => "{{1,3,4},{2}}"],
    |call| SetPartition::from_arcs(call.size(0)?, &call.get(1, |arcs| read::pairs(arcs, "a list of arcs", "arc"))?)?;

    "distance(p, q)", "The fewest elements that must change block to turn one set partition into the other.",
    ["distance(11123, 12134)" => "1"],
    |call| combinat::distance(&partition(call)?, &call.get(1, read::set_partition)?)?;

    "is_nonnesting(p)", "Whether no arc lies strictly inside another.",
    ["[is_nonnesting(0101), is_nonnesting(0110)]" => "[true,false]"],
    |call| partition(call)?.is_nonnesting();

    "is_noncrossing(p)", "Whether no two arcs cross.",
    ["[is_noncrossing(0101), is_noncrossing(0110)]" => "[false,true]"],
    |call| partition(call)?.is_noncrossing();

    "is_sparse(p)", "Whether no two consecutive elements share a block.",
    ["[is_sparse(0101), is_sparse(0110)]" => "[true,false]"],
    |call| partition(call)?.is_sparse();

    "to_sparse(p)", "The bijection from the set partitions of n elements to the sparse ones of n + 1.",
    ["to_sparse({{1,2}})" => "{{1,3},{2}}"],
    |call| partition(call)?.to_sparse();

    "from_sparse(p)", "The inverse of to_sparse.",
    ["from_sparse({{1,3},{2}})" => "{{1,2}}"],
    |call| partition(call)?.unsparse()?;

    "shift_arcs(p)", "The bijection from nonnesting partitions of n elements to sparse nonnesting ones of n + 1: each closer moves right.",
    ["shift_arcs({{1,2,3}})" => "{{1,3},{2,4}}"],
    |call| partition(call)?.shift_arcs()?;

    "unshift_arcs(p)", "The inverse of shift_arcs.",
    ["unshift_arcs({{1,3},{2,4}})" => "{{1,2,3}}"],
    |call| partition(call)?.unshift_arcs()?;

    "tails(n, k)", "The restricted growth tails T(n,k), in lexicographic order. Each entry is at most k, or one more than an earlier entry.",
    ["list(tails(2, 1))" => "[00,01,10,11,12]"],
    |call| {
        let set = StringSet::Tails { n: call.size(0)?, k: call.size(1)? };
        FamilySource::of_strings(set.family(), set, true).into_sequence()
    };

    "growth_strings(n, blocks =)", "The restricted growth strings, in lexicographic order. blocks fixes the number of blocks.",
    ["list(growth_strings(3, blocks = 2))" => "[001,010,011]"],
    |call| growth_set(call).map(|set| FamilySource::of_strings(set.family(), set, true))?.into_sequence();

    "set_partitions(n, blocks =)", "The set partitions of 1 to n, in the order of their growth strings.",
    ["list(set_partitions(2))" => "[{{1,2}},{{1},{2}}]"],
    |call| growth_set(call).map(|set| FamilySource::of_strings(set.family(), set, true))?.giving_blocks().into_sequence();

    "sparse(n)", "The sparse set partitions, in the order of their growth strings.",
    ["list(sparse(3))" => "[{{1,3},{2}},{{1},{2},{3}}]"],
    |call| FamilySource::value(combinat::sparse(call.size(0)?), read::set_partition);

    "noncrossing(n)", "The noncrossing set partitions, in the order of their growth strings.",
    ["count(noncrossing(5))" => "42"],
    |call| FamilySource::value(combinat::noncrossing(call.size(0)?), read::set_partition);

    "nonnesting(n, arcs =, blocks =)", "The nonnesting set partitions in the order of Gen and GenTot: by number of arcs, then by the arcs.",
    ["nonnesting(3, arcs = 1)" => "{{1,2},{3}}\n{{1,3},{2}}\n{{1},{2,3}}"],
    |call| FamilySource::value(combinat::nonnesting(call.size(0)?, arc_count(call)?), read::set_partition);

    "sparse_nonnesting(n, arcs =, blocks =)", "The sparse nonnesting set partitions, in the order of Gen and GenTot.",
    ["list(sparse_nonnesting(3))" => "[{{1},{2},{3}},{{1,3},{2}}]"],
    |call| FamilySource::value(combinat::sparse_nonnesting(call.size(0)?, arc_count(call)?), read::set_partition);

    "parity(family)",
    "The number of strings with an even sum less those with an odd one. For all tails or growth strings, in any order and with \
     or without a fixed number of blocks, it is by formula; other sequences are walked.",
    ["parity(growth_strings(11, blocks = 5))" => "28"],
    |call| parity(call)?;
}

fn partition(call: &Call) -> Outcome<SetPartition> {
    call.get(0, read::set_partition)
}

fn growth_set(call: &Call) -> Outcome<StringSet> {
    let n = call.size(0)?;
    Ok(call
        .option("blocks", read::size)?
        .map_or(StringSet::Tails { n, k: 0 }, |blocks| StringSet::Blocks {
            n,
            blocks,
        }))
}

/// Arcs and blocks add up to `n`. Options that cannot be met give more arcs than any partition has.
fn arc_count(call: &Call) -> Outcome<Option<usize>> {
    let (n, arcs) = (call.size(0)?, call.option("arcs", read::size)?);
    let Some(blocks) = call.option("blocks", read::size)? else {
        return Ok(arcs);
    };
    Ok(Some(
        n.checked_sub(blocks)
            .filter(|&implied| arcs.is_none_or(|arcs| arcs == implied))
            .unwrap_or(n + 1),
    ))
}

fn parity(call: &Call) -> Outcome<Integer> {
    let family = call.sequence(0)?;
    if let Some(set) = family.strings() {
        return Ok(set.parity());
    }
    let mut difference = Integer::ZERO;
    family.for_each(|item| {
        read::string(&item).map(|string| difference += &Integer::sign_power(string.iter().sum()))
    })?;
    Ok(difference)
}
