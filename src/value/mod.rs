//! The language's values: what they are, how they combine, and how one is read as an argument.
//!
//! No `match` here has a catch-all arm, so a new kind of value is missing from none of them.

#![deny(clippy::wildcard_enum_match_arm)]

pub mod arithmetic;
mod cached;
mod dictionary;
mod equality;
mod factored;
mod fault;
mod function;
mod identity;
mod item;
mod key;
pub mod linear;
mod list;
mod number;
mod order;
pub mod read;
mod sequence;
mod series;
pub mod substitute;
mod sum;
mod total;

use std::borrow::Cow;
use std::sync::Arc;

pub use cached::cached;
pub use dictionary::Dictionary;
pub use equality::equals;

pub use factored::{Factorisation, Factors, Product};
pub(crate) use fault::fail;
pub use fault::{Fault, FaultKind, LeftCall, Outcome, Span};
pub use function::{Body, Function};
pub use item::{offset_of, past_the_end};
pub use key::{Keys, Search, Vacancy};
pub use list::{List, Look};
pub use number::{Number, ShortDigits};
pub use order::{order, sort};
pub use sequence::{
    Change, Division, FamilySource, Flow, Sequence, Source, Step, Visit, Walk, Words, skipping,
};
pub use sum::{BASES, BASIS_NAMES, Basis, BasisSum, IndexKind, Ring};
pub use total::{Balanced, Total};

use crate::algebra::{Fraction, Integer, Polynomial, Rational, Scalar, Series};
use crate::combinat::{
    Cell, DyckPath, PTableau, Partition, Permutation, SetPartition, SkewShape, Tableau,
};
use crate::schubert::{Derivation, SchubertSum};
use crate::symmetric::SymmetricFunction;

/// How deeply brackets, expressions and values may nest. It keeps every recursion over them within
/// the stack.
pub const MAX_NESTING: usize = 1000;

/// A shared pointer for what updates change in place. It learns that it is the only one by a plain
/// load, where the library's needs an atomic exchange.
pub type Shared<T> = triomphe::Arc<T>;

/// Two words. A clone shares what is behind the pointer, which is copied only if it is changed.
#[derive(Clone, Default)]
pub enum Value {
    /// What `print` and an empty block give.
    #[default]
    Nothing,
    Bool(bool),
    Number(Number),
    Text(Arc<String>),
    List(Shared<List>),
    Dictionary(Shared<Dictionary>),
    /// Never a constant.
    Polynomial(Arc<Polynomial>),

    /// Never a polynomial.
    Fraction(Arc<Fraction>),
    Series(Arc<Series>),
    Sum(Arc<BasisSum>),
    Factored(Arc<Factorisation>),
    Derivation(Arc<Derivation>),
    Partition(Shared<Partition>),
    Skew(Arc<SkewShape>),
    Permutation(Shared<Permutation>),
    Code(Arc<Vec<usize>>),
    Tableau(Arc<Tableau>),
    Letters(Arc<Letters>),
    SetPartition(Arc<SetPartition>),
    Sequence(Arc<Sequence>),
    Function(Arc<Function>),
    Drawing(Arc<Drawing>),
}

/// A growth string, a tail, a rim word or a Dyck path.
pub struct Letters {
    pub entries: Vec<usize>,
    /// Whether its family can hold an entry above 9, so that it prints as a list.
    pub bracketed: bool,
    /// Whether it is drawn as a Dyck path.
    pub is_path: bool,
}

/// A value that is only for looking at.
pub enum Drawing {
    Diagram(SkewShape),
    /// The class under this standard tableau.
    Tree(PTableau),

    /// Its values are numbers.
    Histogram(Shared<Dictionary>),
}

/// What a value is made of, for the operations that need to know no more than that.
#[derive(Clone, Copy)]
pub enum Makeup<'a> {
    /// A number, a polynomial, a rational function, a series or a basis sum.
    Algebraic,
    /// A row of small numbers, by its type.
    Entries(&'a [usize]),
    Items(&'a Shared<List>),
    Keyed(&'a Shared<Dictionary>),
    Rows(&'a Tableau),
    Blocks(&'a SetPartition),
    Lazy(&'a Arc<Sequence>),
    /// It has no items and no arithmetic.
    Whole,
}

impl Value {
    /// What this is, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Nothing => "something with no value",
            Value::Bool(_) => "a boolean",
            Value::Number(_) => "a number",
            Value::Text(_) => "a string",
            Value::List(_) => "a list",
            Value::Dictionary(_) => "a dictionary",
            Value::Polynomial(_) | Value::Derivation(_) => "a polynomial",
            Value::Fraction(_) => "a rational function",
            Value::Series(_) => "a series",
            Value::Factored(factored) => factored.value.kind(),
            Value::Sum(sum) => sum.basis().ring.kind(),
            Value::Partition(_) => "a partition",
            Value::Skew(_) => "a skew shape",
            Value::Permutation(_) => "a permutation",
            Value::Code(_) => "a code",
            Value::Tableau(_) => "a tableau",
            Value::Letters(_) => "a word",
            Value::SetPartition(_) => "a set partition",
            Value::Sequence(_) => "a sequence",
            Value::Function(_) => "a function",
            Value::Drawing(_) => "a drawing",
        }
    }

    #[inline]
    pub fn makeup(&self) -> Makeup<'_> {
        match self {
            Value::Number(_)
            | Value::Polynomial(_)
            | Value::Fraction(_)
            | Value::Series(_)
            | Value::Sum(_)
            | Value::Factored(_)
            | Value::Derivation(_) => Makeup::Algebraic,
            Value::Partition(partition) => Makeup::Entries(partition.parts()),
            Value::Permutation(permutation) => Makeup::Entries(permutation.images()),
            Value::Code(code) => Makeup::Entries(code),
            Value::Letters(letters) => Makeup::Entries(&letters.entries),
            Value::List(list) => Makeup::Items(list),
            Value::Dictionary(dictionary) => Makeup::Keyed(dictionary),
            Value::Tableau(tableau) => Makeup::Rows(tableau),
            Value::SetPartition(partition) => Makeup::Blocks(partition),
            Value::Sequence(sequence) => Makeup::Lazy(sequence),
            Value::Nothing
            | Value::Bool(_)
            | Value::Text(_)
            | Value::Skew(_)
            | Value::Function(_)
            | Value::Drawing(_) => Makeup::Whole,
        }
    }

    /// How many values deep this one goes.
    #[inline]
    pub fn depth(&self) -> usize {
        match self {
            Value::List(list) => list.depth(),
            Value::Sequence(sequence) => sequence.depth(),
            Value::Dictionary(dictionary) => dictionary.depth(),
            Value::Function(function) => function.depth,
            Value::Drawing(drawing) => match &**drawing {
                Drawing::Histogram(bars) => bars.depth(),
                Drawing::Diagram(_) | Drawing::Tree(_) => 0,
            },
            Value::Nothing
            | Value::Bool(_)
            | Value::Number(_)
            | Value::Text(_)
            | Value::Polynomial(_)
            | Value::Fraction(_)
            | Value::Series(_)
            | Value::Sum(_)
            | Value::Factored(_)
            | Value::Derivation(_)
            | Value::Partition(_)
            | Value::Skew(_)
            | Value::Permutation(_)
            | Value::Code(_)
            | Value::Tableau(_)
            | Value::Letters(_)
            | Value::SetPartition(_) => 0,
        }
    }

    #[inline]
    pub fn is_nothing(&self) -> bool {
        matches!(self, Value::Nothing)
    }

    /// The value as everything but printing takes it.
    #[inline]
    pub fn unfactored(&self) -> &Value {
        if let Value::Factored(factored) = self {
            &factored.value
        } else {
            self
        }
    }

    pub fn is_algebraic(&self) -> bool {
        matches!(self.makeup(), Makeup::Algebraic)
    }

    #[inline]
    pub fn is_number(&self) -> bool {
        matches!(self, Value::Number(_))
    }

    #[inline]
    pub fn as_number(&self) -> Option<Cow<'_, Rational>> {
        let Value::Number(number) = self.unfactored() else {
            return None;
        };
        Some(number.value())
    }

    /// The integer that this is, if it fits a machine word.
    #[inline]
    pub fn as_small(&self) -> Option<i64> {
        let Value::Number(number) = self else {
            return None;
        };
        number.as_small()
    }

    /// The entries of a value that is a row of small numbers by its type.
    #[inline]
    pub fn as_entries(&self) -> Option<&[usize]> {
        let Makeup::Entries(entries) = self.makeup() else {
            return None;
        };
        Some(entries)
    }

    pub fn as_sum(&self) -> Option<&BasisSum> {
        let Value::Sum(sum) = self.unfactored() else {
            return None;
        };
        Some(sum)
    }

    pub fn letters(entries: Vec<usize>, bracketed: bool) -> Value {
        let bracketed = bracketed || entries.is_empty();
        Value::Letters(Arc::new(Letters {
            entries,
            bracketed,
            is_path: false,
        }))
    }

    /// A partition if the shape is straight.
    pub fn shape(shape: SkewShape) -> Value {
        if shape.inner().is_empty() {
            shape.outer().clone().into()
        } else {
            shape.into()
        }
    }
}

/// The depth of a value that holds these, if it is allowed.
#[inline]
pub fn depth_around<'a>(held: impl IntoIterator<Item = &'a Value>) -> Outcome<usize> {
    allowed_depth(1 + held.into_iter().map(Value::depth).max().unwrap_or(0))
}

#[inline]
pub fn allowed_depth(depth: usize) -> Outcome<usize> {
    if depth > MAX_NESTING {
        fail!("values are nested too deeply: the limit is {MAX_NESTING} levels");
    }
    Ok(depth)
}

macro_rules! conversions {
    ($($type:ty => |$it:ident| $value:expr;)*) => {$(
        impl From<$type> for Value {
            #[inline]
            fn from($it: $type) -> Value {
                $value
            }
        }
    )*};
}

conversions! {
    bool => |it| Value::Bool(it);
    usize => |it| Integer::from(it).into();
    Integer => |it| Rational::from(it).into();
    Rational => |it| Value::Number(it.into());
    String => |it| Value::Text(Arc::new(it));
    List => |it| Value::List(Shared::new(it));
    Dictionary => |it| Value::Dictionary(Shared::new(it));
    Series => |it| Value::Series(Arc::new(it));
    Factorisation => |it| Value::Factored(Arc::new(it));
    BasisSum => |it| Value::Sum(Arc::new(it));
    SymmetricFunction => |it| BasisSum::from(it).into();
    SchubertSum => |it| BasisSum::from(it).into();
    Derivation => |it| Value::Derivation(Arc::new(it));
    Partition => |it| Value::Partition(Shared::new(it));
    SkewShape => |it| Value::Skew(Arc::new(it));
    Permutation => |it| Value::Permutation(Shared::new(it));
    Tableau => |it| Value::Tableau(Arc::new(it));
    SetPartition => |it| Value::SetPartition(Arc::new(it));
    Sequence => |it| Value::Sequence(Arc::new(it));
    Function => |it| Value::Function(Arc::new(it));
    Drawing => |it| Value::Drawing(Arc::new(it));
    Cell => |it| vec![it.row, it.column].into();
}

impl From<DyckPath> for Value {
    fn from(path: DyckPath) -> Value {
        let entries = path.into_steps();
        Value::Letters(Arc::new(Letters {
            bracketed: entries.is_empty(),
            entries,
            is_path: true,
        }))
    }
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Value {
        match polynomial.as_constant() {
            Some(constant) => constant.into(),
            None => Value::Polynomial(Arc::new(polynomial)),
        }
    }
}

impl From<Scalar> for Value {
    fn from(scalar: Scalar) -> Value {
        match scalar.as_polynomial() {
            Some(polynomial) => Value::Polynomial(polynomial.clone()),
            None => scalar.as_number().cloned().unwrap_or(Rational::ZERO).into(),
        }
    }
}

impl From<Fraction> for Value {
    fn from(fraction: Fraction) -> Value {
        match fraction.as_scalar() {
            Some(scalar) => scalar.clone().into(),
            None => Value::Fraction(Arc::new(fraction)),
        }
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        List::of(items).into()
    }
}
