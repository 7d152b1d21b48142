//! A combinatorial family as a sequence of the language.

use std::cell::OnceCell;

use super::{Flow, Outcome, Sequence, Source, Value, Visit, Words, read};
use crate::algebra::Integer;
use crate::budget::poll;
use crate::combinat::{Cursor, Family, SetPartition, StringSet};

type Reader<T> = Box<dyn Fn(&Value) -> Outcome<T>>;

pub struct FamilySource<F: Family> {
    family: F,
    write: Box<dyn Fn(F::Item) -> Value>,
    /// Reads an item. It may refuse one that is not in the family, to say why.
    read: Reader<F::Item>,
    /// How the family's words print, if they print as its items do.
    bracketed: Option<bool>,
    strings: Option<StringSet>,
    count: OnceCell<Integer>,
}

impl<F: Family + 'static> FamilySource<F> {
    pub fn new(
        family: F,
        write: impl Fn(F::Item) -> Value + 'static,
        read: impl Fn(&Value) -> Outcome<F::Item> + 'static,
    ) -> Self {
        let (write, read) = (Box::new(write), Box::new(read));
        FamilySource {
            family,
            write,
            read,
            bracketed: Some(true),
            strings: None,
            count: OnceCell::new(),
        }
    }

    /// The sequence of a family whose items are values as they stand.
    pub fn value(family: F, read: impl Fn(&Value) -> Outcome<F::Item> + 'static) -> Value
    where
        F::Item: Into<Value>,
    {
        FamilySource::new(family, F::Item::into, read)
            .into_sequence()
            .into()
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

impl<F: Family<Item = Vec<usize>> + 'static> FamilySource<F> {
    /// A family of strings from `set`; `whole` says that it has them all.
    pub fn of_strings(family: F, set: StringSet, whole: bool) -> Self {
        let bracketed = set.largest_entry() > 9 || set.length() == 0;
        let read = move |value: &Value| {
            read::string(value).and_then(|string| Ok(set.check(&string).map(|()| string)?))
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
        let read = Box::new(|value: &Value| Ok(read::set_partition(value)?.growth().to_vec()));
        FamilySource {
            write,
            read,
            bracketed: None,
            ..self
        }
    }
}

impl<F: Family + 'static> Source for FamilySource<F> {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let Some(mut cursor) = self.cursor(from) else {
            return Ok(());
        };
        while visit((self.write)(self.family.decode(cursor.word())))? == Flow::Continue
            && cursor.advance().is_some()
        {
            poll();
        }
        Ok(())
    }

    fn known_count(&self) -> Option<Integer> {
        Some(self.count.get_or_init(|| self.family.count()).clone())
    }

    fn rank(&self, item: &Value) -> Outcome<Option<Integer>> {
        Ok(self.family.rank(&(self.read)(item)?))
    }

    fn never_repeats(&self) -> bool {
        true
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
