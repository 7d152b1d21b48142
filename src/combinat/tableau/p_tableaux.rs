//! The P-tableaux of Hashiguchi, Niki and Nakagawa: semistandard tableaux whose weight is a
//! partition.
//!
//! A P-tableau is its standardisation together with its weight, which cuts `1..=n` into runs that
//! each move right all the way. Algorithm 2 joins a run of one cell to the run before it, and
//! Algorithm 3 undoes that, so each class is a binary tree of weights. In one row of four cells,
//! the weight `2,1,1` has the children `2,2` and `3,1`.

use std::sync::Arc;

use super::kostka::count_with_partition_weight;
use super::listing::Standard;
use crate::Result;
use crate::algebra::Integer;
use crate::budget::{self, polled};
use crate::combinat::family::tree::Leaves;
use crate::combinat::{Cursor, Family, SkewShape, Tableau};
use crate::error::{brackets, require};

/// A tableau whose weight is a partition.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PTableau {
    standard: Tableau,
    weight: Vec<usize>,
}

impl PTableau {
    /// The error names an entry that occurs more often than the one before it.
    pub fn new(tableau: &Tableau) -> Result<PTableau> {
        let weight = tableau.weight();
        for (entry, pair) in (1..).zip(weight.windows(2)) {
            require!(
                pair[0] >= pair[1],
                "not a P-tableau: its weight {} is not a partition, \
                 since {} occurs more often than {entry}",
                brackets(&weight),
                entry + 1
            );
        }
        Ok(PTableau {
            standard: tableau.standardize(),
            weight,
        })
    }

    /// The same tableau, as one of any weight.
    pub fn tableau(&self) -> Tableau {
        let mut entries = Vec::new();
        relabel(
            self.standard.entries(),
            &self.weight,
            &mut Vec::new(),
            &mut entries,
        );
        self.standard.with_entries(entries)
    }

    /// Algorithm 2: the at most two P-tableaux of one degree less that split to this one.
    pub fn merges(&self) -> Vec<PTableau> {
        let columns = columns_by_entry(&self.standard);
        let merged = |run| {
            let mut child = self.clone();
            merge(&mut child.weight, run);
            child
        };
        candidates(&self.weight)
            .into_iter()
            .filter(|&run| can_merge(&self.weight, run, &columns))
            .map(merged)
            .collect()
    }

    /// Algorithm 3: the last repeated entry gives its rightmost cell a number of its own.
    pub fn split(&self) -> Result<PTableau> {
        let mut parent = self.clone();
        require!(
            split(&mut parent.weight).is_some(),
            "a standard tableau cannot be split: no entry is repeated"
        );
        Ok(parent)
    }

    /// The standard tableau at the root of this one's class.
    pub fn root(&self) -> PTableau {
        PTableau {
            standard: self.standard.clone(),
            weight: vec![1; self.standard.entries().len()],
        }
    }

    /// The P-tableaux with the same standardisation, in preorder of their tree.
    pub fn class(&self) -> impl Family<Item = Tableau> + use<> {
        Class {
            standard: self.standard.clone(),
        }
    }
}

/// Every P-tableau of the shape: the class of each standard tableau in turn. Ranks are reached by
/// walking.
pub fn p_tableaux(shape: SkewShape) -> impl Family<Item = Tableau> {
    AllClasses {
        standards: Leaves::of(Standard {
            shape: Arc::new(shape),
        }),
    }
}

fn columns_by_entry(standard: &Tableau) -> Vec<usize> {
    let mut columns = vec![0; standard.entries().len()];
    for (cell, entry) in standard.shape().cells().zip(standard.entries()) {
        columns[entry - 1] = cell.column;
    }
    columns
}

fn relabel(
    standard: &[usize],
    weight: &[usize],
    labels: &mut Vec<usize>,
    entries: &mut Vec<usize>,
) {
    labels.clear();
    labels.extend(
        weight
            .iter()
            .zip(1..)
            .flat_map(|(&count, label)| std::iter::repeat_n(label, count)),
    );
    entries.clear();
    entries.extend(standard.iter().map(|entry| labels[entry - 1]));
}

/// Only the first two single cells can join the run before them and leave a partition. The paper
/// tries the later first.
fn candidates(weight: &[usize]) -> [usize; 2] {
    let first_single = weight.partition_point(|&count| count > 1);
    [first_single + 1, first_single]
}

fn can_merge(weight: &[usize], run: usize, columns: &[usize]) -> bool {
    if !(1..weight.len()).contains(&run) {
        return false;
    }
    let stays_a_partition = run == 1 || weight[run - 2] > weight[run - 1];
    // The runs from this one on are single cells.
    let cell = columns.len() - (weight.len() - run);
    stays_a_partition && columns[cell - 1] < columns[cell]
}

fn merge(weight: &mut Vec<usize>, run: usize) {
    weight[run - 1] += 1;
    weight.pop();
}

/// Returns the run whose merge it has undone.
fn split(weight: &mut Vec<usize>) -> Option<usize> {
    let last_repeated = weight.partition_point(|&count| count > 1).checked_sub(1)?;
    weight[last_repeated] -= 1;
    weight.push(1);
    Some(last_repeated + 1)
}

/// A preorder walk of one class. Algorithm 3 leads back up the tree, so it needs no stack.
struct ClassWalk {
    standard: Tableau,
    columns: Vec<usize>,
    weight: Vec<usize>,
    labels: Vec<usize>,
    entries: Vec<usize>,
}

impl ClassWalk {
    fn new(standard: Tableau) -> ClassWalk {
        let entries = standard.entries().to_vec();
        let columns = columns_by_entry(&standard);
        let weight = vec![1; entries.len()];
        ClassWalk {
            standard,
            columns,
            weight,
            labels: Vec::new(),
            entries,
        }
    }
}

impl Cursor for ClassWalk {
    fn word(&self) -> &[usize] {
        &self.entries
    }

    fn advance(&mut self) -> Option<usize> {
        let mut tried = usize::MAX;
        loop {
            let untried = |&run: &usize| run < tried && can_merge(&self.weight, run, &self.columns);
            if let Some(run) = candidates(&self.weight).into_iter().find(untried) {
                merge(&mut self.weight, run);
                relabel(
                    self.standard.entries(),
                    &self.weight,
                    &mut self.labels,
                    &mut self.entries,
                );
                return Some(0);
            }
            tried = split(&mut self.weight)?;
        }
    }
}

struct Class {
    standard: Tableau,
}

impl Family for Class {
    type Item = Tableau;

    /// Counts the ways to cut `1..=n` into runs of falling length that each move right all the way.
    fn count(&self) -> Integer {
        let columns = columns_by_entry(&self.standard);
        let mut reach = vec![1; columns.len()];
        for at in (1..columns.len())
            .rev()
            .filter(|&at| columns[at - 1] < columns[at])
        {
            reach[at - 1] = reach[at] + 1;
        }
        let mut ways = budget::filled(Integer::ZERO, columns.len() + 1);
        ways[0] = Integer::ONE;
        for length in (1..=reach.first().copied().unwrap_or(0)).rev() {
            for start in polled(0..columns.len()).filter(|&start| reach[start] >= length) {
                ways[start + length] = &ways[start + length] + &ways[start];
            }
        }
        ways.swap_remove(columns.len())
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        Some(Box::new(ClassWalk::new(self.standard.clone())))
    }

    fn decode(&self, entries: &[usize]) -> Tableau {
        self.standard.with_entries(entries.to_vec())
    }

    fn contains(&self, item: &Tableau) -> bool {
        PTableau::new(item).is_ok_and(|item| item.standard == self.standard)
    }
}

struct AllClasses {
    standards: Leaves<Standard>,
}

impl AllClasses {
    fn shape(&self) -> &Arc<SkewShape> {
        &self.standards.tree.shape
    }
}

impl Family for AllClasses {
    type Item = Tableau;

    fn count(&self) -> Integer {
        count_with_partition_weight(self.shape())
    }

    fn start(&self) -> Option<Box<dyn Cursor + '_>> {
        let roots = self.standards.start()?;
        Some(Box::new(ForestWalk {
            class: ClassWalk::new(self.standards.decode(roots.word())),
            roots,
            standards: &self.standards,
        }))
    }

    fn decode(&self, entries: &[usize]) -> Tableau {
        Tableau::from_entries(self.shape().clone(), entries.to_vec())
    }

    fn contains(&self, item: &Tableau) -> bool {
        *item.shape() == **self.shape() && PTableau::new(item).is_ok()
    }
}

struct ForestWalk<'a> {
    standards: &'a Leaves<Standard>,
    roots: Box<dyn Cursor + 'a>,
    class: ClassWalk,
}

impl Cursor for ForestWalk<'_> {
    fn word(&self) -> &[usize] {
        self.class.word()
    }

    fn advance(&mut self) -> Option<usize> {
        if self.class.advance().is_none() {
            self.roots.advance()?;
            self.class = ClassWalk::new(self.standards.decode(self.roots.word()));
        }
        Some(0)
    }
}
