//! The objects as text: they print in the plain format of the language, and parse from it.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::{Cell, DyckPath, PTableau, Partition, Permutation, SetPartition, SkewShape, Tableau};
use crate::error::unreadable;
use crate::{Error, Result};

fn write_rows(
    f: &mut fmt::Formatter<'_>,
    rows: &[Vec<usize>],
    [open, close]: [char; 2],
) -> fmt::Result {
    let row = |row: &Vec<usize>| format!("{open}{}{close}", row.iter().format(","));
    write!(f, "{open}{}{close}", rows.iter().map(row).format(","))
}

/// One entry for each digit.
fn digits(word: &str) -> Option<Vec<usize>> {
    word.chars()
        .map(|c| Some(c.to_digit(10)? as usize))
        .collect()
}

/// Numbers with commas between them.
fn numbers(text: &str) -> Option<Vec<usize>> {
    if text.trim().is_empty() {
        return Some(Vec::new());
    }
    text.split(',')
        .map(|entry| entry.trim().parse().ok())
        .collect()
}

fn between(text: &str, [open, close]: [char; 2]) -> Option<&str> {
    text.trim().strip_prefix(open)?.strip_suffix(close)
}

/// A list in brackets, or a word of digits with no 0, which could be meant as part of an entry.
fn entries(text: &str) -> Option<Vec<usize>> {
    match between(text, ['[', ']']) {
        Some(inside) => numbers(inside),
        None => digits(text.trim()).filter(|word| !word.is_empty() && !word.contains(&0)),
    }
}

fn rows(text: &str, brackets: [char; 2]) -> Option<Vec<Vec<usize>>> {
    let [_, close] = brackets;
    let mut rows = Vec::new();
    for mut row in between(text, brackets)?.trim().split_inclusive(close) {
        if !rows.is_empty() {
            row = row.trim_start().strip_prefix(',')?;
        }
        rows.push(numbers(between(row, brackets)?)?);
    }
    Some(rows)
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.row, self.column)
    }
}

impl fmt::Display for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.parts().iter().format(","))
    }
}

impl FromStr for Partition {
    type Err = Error;

    /// Reads `[4,2,2]` or `422`.
    fn from_str(text: &str) -> Result<Partition> {
        Partition::new(entries(text).ok_or_else(|| unreadable(text, "a partition such as [4,2]"))?)
    }
}

impl fmt::Display for SkewShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.outer())?;
        if !self.inner().is_empty() {
            write!(f, "/{}", self.inner())?;
        }
        Ok(())
    }
}

impl FromStr for SkewShape {
    type Err = Error;

    /// Reads `[4,2,2]/[2,1]`, `422/21` or a partition.
    fn from_str(text: &str) -> Result<SkewShape> {
        let (outer, inner) = text.split_once('/').unwrap_or((text, "[]"));
        SkewShape::new(outer.parse()?, inner.parse()?)
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.images().iter().format(","))
    }
}

impl FromStr for Permutation {
    type Err = Error;

    /// Reads `[1,4,2,3]` or `1423`.
    fn from_str(text: &str) -> Result<Permutation> {
        Permutation::new(
            entries(text).ok_or_else(|| unreadable(text, "a permutation such as [2,1]"))?,
        )
    }
}

impl fmt::Display for DyckPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.steps() {
            [] => write!(f, "[]"),
            steps => write!(f, "{}", steps.iter().format("")),
        }
    }
}

impl FromStr for DyckPath {
    type Err = Error;

    /// Reads `1100` or `[1,1,0,0]`.
    fn from_str(text: &str) -> Result<DyckPath> {
        let steps = between(text, ['[', ']']).map_or_else(|| digits(text.trim()), numbers);
        DyckPath::new(steps.ok_or_else(|| unreadable(text, "a Dyck path such as 1100"))?)
    }
}

impl fmt::Display for Tableau {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_rows(f, &self.rows(), ['[', ']'])
    }
}

impl FromStr for Tableau {
    type Err = Error;

    /// Reads `[[0,1,2],[2]]`, in which 0 is a missing cell.
    fn from_str(text: &str) -> Result<Tableau> {
        Tableau::new(
            rows(text, ['[', ']'])
                .ok_or_else(|| unreadable(text, "a tableau such as [[1,2],[3]]"))?,
        )
    }
}

impl fmt::Display for PTableau {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tableau().fmt(f)
    }
}

impl FromStr for PTableau {
    type Err = Error;

    /// Reads what [`Tableau`] does.
    fn from_str(text: &str) -> Result<PTableau> {
        PTableau::new(&text.parse()?)
    }
}

impl fmt::Display for SetPartition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_rows(f, &self.blocks(), ['{', '}'])
    }
}

impl SetPartition {
    /// What stands between two blocks in Conflitti and Mamede's notation.
    pub(crate) const BARS: [char; 2] = ['/', '|'];

    /// Reads blocks with bars between them. A block with no comma or space is its digits, or else
    /// one element. No text is a set partition in both ways: only one can supply a given digit.
    pub(crate) fn from_bars(text: &str) -> Result<SetPartition> {
        let is_separator = |c: char| c == ',' || c.is_whitespace();
        let read = |split_digits: bool| {
            let block = |block: &str| {
                if split_digits && !block.contains(is_separator) {
                    return digits(block);
                }
                let elements = block
                    .split(is_separator)
                    .filter(|element| !element.is_empty());
                elements.map(|element| element.parse().ok()).collect()
            };
            let blocks: Option<Vec<Vec<usize>>> =
                text.split(Self::BARS).map(str::trim).map(block).collect();
            let blocks = blocks.ok_or_else(|| unreadable(text, "blocks such as 13/24/5"))?;
            let count = blocks.iter().map(Vec::len).sum();
            // This is checked first, so that a huge element is never given room.
            if let Some(missing) = first_missing(&blocks, count) {
                crate::error::refuse!(
                    "{missing} is missing: the blocks of \"{}\" must hold each number from 1 on",
                    crate::error::short(text)
                );
            }
            SetPartition::from_blocks(&blocks)
        };
        read(true).or_else(|by_digits| read(false).map_err(|_| by_digits))
    }
}

/// The least absent number, if some element is larger than the count of all.
fn first_missing(blocks: &[Vec<usize>], count: usize) -> Option<usize> {
    let present: crate::budget::Set<usize> = blocks.iter().flatten().copied().collect();
    if present.iter().all(|&element| element <= count) {
        return None;
    }
    (1..=count).find(|element| !present.contains(element))
}

impl FromStr for SetPartition {
    type Err = Error;

    /// Reads `{{1,3},{2}}`, or blocks between bars, as in `13/2` or `1,3|2`.
    fn from_str(text: &str) -> Result<SetPartition> {
        match rows(text, ['{', '}']) {
            Some(blocks) => SetPartition::from_blocks(&blocks),
            None => SetPartition::from_bars(text),
        }
    }
}
