//! Reading tableaux, set partitions and lists of cells.

use super::{entries, shape};
use crate::combinat::{Cell, DyckPath, SetPartition, SkewShape, Tableau};
use crate::schubert::AlternatingSignMatrix;
use crate::value::{Fault, Outcome, Value, fail};

/// A list of rows of natural numbers. Each row is in brackets, so that `[11,2]` is never taken for
/// two rows.
pub fn rows(value: &Value, wanted: &str, row_name: &str) -> Outcome<Vec<Vec<usize>>> {
    let given = value
        .to_sequence()
        .map_err(|_| Fault::expected(wanted, value))?;
    let mut rows = Vec::new();
    for (number, row) in (1..).zip(given.to_vec()?) {
        if row.is_number() {
            fail!("expected {wanted}, but {row_name} {number} is a number and not a list");
        }
        rows.push(entries(&row, &format!("{row_name} {number}"))?);
    }
    Ok(rows)
}

pub fn tableau(value: &Value) -> Outcome<Tableau> {
    if let Value::Tableau(tableau) = value {
        return Ok((**tableau).clone());
    }
    Ok(Tableau::new(rows(
        value,
        "a tableau, as a list of rows",
        "row",
    )?)?)
}

/// A shape, or the shape of a tableau or of its rows.
pub fn shape_of(value: &Value) -> Outcome<SkewShape> {
    if has_rows(value) {
        return Ok(tableau(value)?.shape().clone());
    }
    shape(value)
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

pub fn cell(value: &Value) -> Outcome<Cell> {
    match entries(value, "a cell [row,column]")?[..] {
        [row, column] => Ok(Cell { row, column }),
        ref other => fail!(
            "a cell is [row,column], but this has {} entries",
            other.len()
        ),
    }
}

pub fn alternating_sign_matrix(value: &Value) -> Outcome<AlternatingSignMatrix> {
    const WANTED: &str = "an alternating sign matrix, as a list of rows";
    let items = |value: &Value| {
        value
            .to_sequence()
            .map_err(|_| Fault::expected(WANTED, value))?
            .to_vec()
    };
    let mut rows = Vec::new();
    for (row, entries) in (1..).zip(items(value)?) {
        let sign = |(column, entry): (usize, Value)| match entry.unfactored().as_small() {
            Some(sign @ -1..=1) => Ok(sign as i8),
            _ => fail!(
                "not an alternating sign matrix: cell {} must hold 1, 0 or -1",
                Cell { row, column }
            ),
        };
        rows.push(
            (1..)
                .zip(items(&entries)?)
                .map(sign)
                .collect::<Outcome<_>>()?,
        );
    }
    Ok(AlternatingSignMatrix::new(rows)?)
}

pub fn dyck_path(value: &Value) -> Outcome<DyckPath> {
    Ok(DyckPath::new(entries(value, "a Dyck path")?)?)
}

/// Whether the value is a tableau or a list of rows, and so no word or shape.
#[inline]
pub fn has_rows(value: &Value) -> bool {
    let Value::List(list) = value else {
        return matches!(value, Value::Tableau(_));
    };
    list.items()
        .first()
        .is_some_and(|first| !first.is_algebraic())
}

/// Whether the value lists the blocks of a set partition, in a list or between bars.
fn lists_blocks(value: &Value) -> bool {
    if let Value::Text(text) = value {
        return text.contains(SetPartition::BARS);
    }
    let Value::List(list) = value else {
        return false;
    };
    list.items().first().is_some_and(|first| !first.is_number())
}

/// Blocks, or any word in which equal letters share a block.
pub fn set_partition(value: &Value) -> Outcome<SetPartition> {
    Ok(match (value, lists_blocks(value)) {
        (Value::SetPartition(partition), _) => (**partition).clone(),
        (Value::Text(blocks), true) => SetPartition::from_bars(blocks)?,
        (Value::Text(letters), false) => SetPartition::from_word(letters.chars()),
        (_, true) => SetPartition::from_blocks(&rows(value, "a set partition", "block")?)?,
        (_, false) => SetPartition::from_word(entries(value, "a set partition")?),
    })
}

/// A string just as it is written; blocks stand for their growth string.
pub fn string(value: &Value) -> Outcome<Vec<usize>> {
    if matches!(value, Value::SetPartition(_)) || lists_blocks(value) {
        return Ok(set_partition(value)?.growth().to_vec());
    }
    entries(value, "a growth string")
}
