//! Reading tableaux, set partitions and lists of cells.

use super::entries;
use crate::combinat::{Cell, SetPartition, Tableau};
use crate::value::{Fault, Outcome, Value, fail};

/// A list of rows of natural numbers. Each row is in brackets, so that `[11,2]` is never taken for
/// two rows.
pub fn rows(value: &Value, wanted: &str, row_name: &str) -> Outcome<Vec<Vec<usize>>> {
    let rows = value
        .to_sequence()
        .map_err(|_| Fault::expected(wanted, value))?
        .to_vec()?;
    let row = |(index, row): (usize, &Value)| {
        if row.as_number().is_some() {
            fail!(
                "expected {wanted}, but {row_name} {} is a number and not a list",
                index + 1
            );
        }
        entries(row, &format!("{row_name} {}", index + 1))
    };
    rows.iter().enumerate().map(row).collect()
}

pub fn tableau(value: &Value) -> Outcome<Tableau> {
    match value {
        Value::Tableau(tableau) => Ok((**tableau).clone()),
        _ => Ok(Tableau::new(rows(
            value,
            "a tableau, as a list of rows",
            "row",
        )?)?),
    }
}

pub fn pairs(value: &Value, wanted: &str, pair_name: &str) -> Outcome<Vec<(usize, usize)>> {
    let pair = |(index, pair): (usize, Vec<usize>)| match pair[..] {
        [first, second] => Ok((first, second)),
        _ => fail!(
            "{pair_name} {} has {} entries, but must have 2",
            index + 1,
            pair.len()
        ),
    };
    rows(value, wanted, pair_name)?
        .into_iter()
        .enumerate()
        .map(pair)
        .collect()
}

pub fn cells(value: &Value) -> Outcome<Vec<Cell>> {
    Ok(pairs(value, "a list of [row,column] cells", "cell")?
        .into_iter()
        .map(|(row, column)| Cell { row, column })
        .collect())
}

fn is_list_of_lists(value: &Value) -> bool {
    matches!(value, Value::List(list) if list.items().first().is_some_and(|first| first.as_number().is_none()))
}

/// Blocks, or any word in which equal letters share a block.
pub fn set_partition(value: &Value) -> Outcome<SetPartition> {
    match value {
        Value::SetPartition(partition) => Ok((**partition).clone()),
        Value::Text(letters) => Ok(SetPartition::from_word(letters.chars())),
        _ if is_list_of_lists(value) => Ok(SetPartition::from_blocks(&rows(
            value,
            "a set partition",
            "block",
        )?)?),
        _ => Ok(SetPartition::from_word(entries(value, "a set partition")?)),
    }
}

/// A string just as it is written; blocks stand for their growth string.
pub fn string(value: &Value) -> Outcome<Vec<usize>> {
    if matches!(value, Value::SetPartition(_)) || is_list_of_lists(value) {
        return Ok(set_partition(value)?.growth().to_vec());
    }
    entries(value, "a growth string")
}
