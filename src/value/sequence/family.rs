//! A combinatorial family as a sequence of the language.

use std::sync::OnceLock;
use std::time::Duration;

use super::{Flow, Sequence, Source, Visit, Words};
use crate::algebra::Integer;
use crate::budget::{self, poll};
use crate::combinat::{Cursor, Family, SetPartition, StringSet};
use crate::value::{Outcome, Shared, Value, read};

type Reader<T> = Box<dyn Fn(&Value) -> Outcome<T> + Send + Sync>;

pub struct FamilySource<F: Family> {
    family: F,
    write: Box<dyn Fn(F::Item) -> Value + Send + Sync>,
    /// Reads an item. It may refuse one that is not in the family, to say why.
    read: Reader<F::Item>,
    /// How the family's words print, if they print as its items do.
    bracketed: Option<bool>,
    strings: Option<StringSet>,
    count: OnceLock<Integer>,
}

impl<F: Family + Send + Sync + 'static> FamilySource<F> {
    pub fn new(
        family: F,
        write: impl Fn(F::Item) -> Value + Send + Sync + 'static,
        read: impl Fn(&Value) -> Outcome<F::Item> + Send + Sync + 'static,
    ) -> Self {
        FamilySource {
            family,
            write: Box::new(write),
            read: Box::new(read),
            bracketed: Some(true),
            strings: None,
            count: OnceLock::new(),
        }
    }

    /// The sequence of a family whose items are values as they stand.
    pub fn value(
        family: F,
        read: impl Fn(&Value) -> Outcome<F::Item> + Send + Sync + 'static,
    ) -> Value
    where
        F::Item: Into<Value>,
    {
        FamilySource::new(family, F::Item::into, read)
            .into_sequence()
            .into()
    }

    /// The same family, whose words print as runs of digits unless they are empty.
    pub fn printed_as_digits(self) -> Self {
        FamilySource {
            bracketed: Some(false),
            ..self
        }
    }

    pub fn into_sequence(self) -> Sequence {
        Sequence::new(self, 0)
    }

    fn cursor(&self, from: &Integer) -> Option<Box<dyn Cursor + '_>> {
        if from.is_zero() {
            self.family.start()
        } else {
            self.family.seek(from)
        }
    }
}

impl<F: Family<Item = Vec<usize>> + Send + Sync + 'static> FamilySource<F> {
    /// A family of strings from `set`; `whole` says that it has them all.
    pub fn of_strings(family: F, set: StringSet, whole: bool) -> Self {
        let bracketed = set.largest_entry() > 9 || set.length() == 0;
        let read = move |value: &Value| {
            let string = read::string(value)?;
            set.check(&string)?;
            Ok(string)
        };
        let source = FamilySource::new(
            family,
            move |string| Value::letters(string, bracketed),
            read,
        );
        FamilySource {
            bracketed: Some(bracketed),
            strings: whole.then_some(set),
            ..source
        }
    }

    /// The same family, giving set partitions for its growth strings.
    pub fn giving_blocks(self) -> Self {
        let write = Box::new(|growth| SetPartition::from_growth(growth).into());
        FamilySource {
            write,
            bracketed: None,
            ..self.reading_blocks()
        }
    }

    /// The same family, in which any word stands for its set partition.
    pub fn reading_blocks(self) -> Self {
        let read = Box::new(|value: &Value| Ok(read::set_partition(value)?.growth().to_vec()));
        FamilySource { read, ..self }
    }
}

/// Gives a permutation or a partition that nothing shares the entries of another.
#[inline]
fn overwrite(item: &mut Value, word: &[usize]) -> bool {
    if let Value::Permutation(w) = item {
        return Shared::get_mut(w).map(|w| w.overwrite(word)).is_some();
    }
    let Value::Partition(shape) = item else {
        return false;
    };
    Shared::get_mut(shape)
        .map(|shape| shape.overwrite(word))
        .is_some()
}

impl<F: Family + Send + Sync + 'static> Source for FamilySource<F> {
    /// An item that the visitor has let go of is written over, which saves its two allocations. A
    /// loop's variable holds each item until the next one comes, so there are two in turn.
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let Some(mut cursor) = self.cursor(from) else {
            return Ok(());
        };
        let [mut item, mut previous] = [Value::Nothing, Value::Nothing];
        let reuses = self.family.words_are_items();
        loop {
            if !(reuses && overwrite(&mut item, cursor.word())) {
                item = (self.write)(self.family.decode(cursor.word()));
            }
            let is_kept = reuses && matches!(item, Value::Permutation(_) | Value::Partition(_));
            let shown = if is_kept {
                item.clone()
            } else {
                std::mem::take(&mut item)
            };
            if visit(shown)? == Flow::Stop || cursor.advance().is_none() {
                return Ok(());
            }
            std::mem::swap(&mut item, &mut previous);
            poll();
        }
    }

    fn known_count(&self) -> Option<Integer> {
        // No lock is held while counting, which may need the threads that would wait for it.
        let count = self
            .count
            .get()
            .cloned()
            .unwrap_or_else(|| self.family.count());
        Some(self.count.get_or_init(|| count).clone())
    }

    /// A family may need large tables in order to seek, which a walk does without.
    fn seeks(&self) -> bool {
        const PATIENCE: Duration = Duration::from_millis(50);
        let try_it = || drop(self.family.seek(&(self.family.count() / Integer::from(2))));
        self.family.seeks_by_rank() && budget::attempt(PATIENCE, try_it).is_some()
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        Ok(self.family.rank(&(self.read)(item)?))
    }

    fn never_repeats(&self) -> bool {
        true
    }

    fn sample(&self, below: &mut dyn FnMut(usize) -> usize) -> Option<Value> {
        self.family.sample(below).map(&self.write)
    }

    fn contains(&self, item: &Value) -> Outcome<bool> {
        Ok(read::if_it_is((self.read)(item))?.is_some_and(|item| self.family.contains(&item)))
    }

    fn words(&self, from: &Integer) -> Option<Words<'_>> {
        let bracketed = self.bracketed.filter(|_| self.family.words_are_items())?;
        Some(Words {
            cursor: self.cursor(from)?,
            bracketed,
            limit: usize::MAX,
        })
    }

    fn strings(&self) -> Option<StringSet> {
        self.strings
    }
}
