//! The language's values: what they are, how they combine, and how one is read as an argument.

pub mod arithmetic;
pub mod compare;
mod family;
mod fault;
mod list;
pub mod read;
mod sequence;
mod total;
mod word;

use std::any::Any;
use std::rc::Rc;

pub use family::FamilySource;
pub(crate) use fault::fail;
pub use fault::{Fault, FaultKind, Outcome, Span};
pub use list::{List, Look};
pub use sequence::{Flow, Sequence, Source, Visit, Words};
pub use total::Total;
pub use word::{Spelling, Word};

use crate::algebra::{Integer, Polynomial, Rational, Scalar};
use crate::combinat::{PTableau, Partition, Permutation, SetPartition, SkewShape, Tableau};
use crate::schubert::{Derivation, SchubertSum};
use crate::symmetric::SymmetricFunction;

/// How deeply brackets, expressions and values may nest. It keeps every recursion over them within
/// the stack.
pub const MAX_NESTING: usize = 1000;

#[derive(Clone)]
pub enum Value {
    /// What `print` and an empty block give.
    Nothing,
    Bool(bool),
    /// A computed number.
    Number(Rational),
    /// A number as it was typed, which may yet turn out to be a word or a skew shape.
    Word(Rc<Word>),
    Text(Rc<String>),
    List(Rc<List>),
    /// Never a constant.
    Polynomial(Rc<Polynomial>),
    Symmetric(Rc<SymmetricFunction>),
    Schubert(Rc<SchubertSum>),
    Derivation(Rc<Derivation>),
    Partition(Rc<Partition>),
    Skew(Rc<SkewShape>),
    Permutation(Rc<Permutation>),
    Code(Rc<Vec<usize>>),
    Tableau(Rc<Tableau>),
    Letters(Rc<Letters>),
    SetPartition(Rc<SetPartition>),
    Sequence(Rc<Sequence>),
    Function(Rc<Function>),
    Drawing(Rc<Drawing>),
}

/// A growth string, a tail or a rim word.
pub struct Letters {
    pub entries: Vec<usize>,
    /// Whether its family can hold an entry above 9, so that it prints as a list.
    pub bracketed: bool,
}

pub struct Function {
    pub signature: String,
    pub depth: usize,
    /// What the evaluator needs in order to call it.
    pub body: Box<dyn Any>,
}

/// A value that is only for looking at.
pub enum Drawing {
    Diagram(SkewShape),
    /// The class under this standard tableau.
    Tree(PTableau),
}

impl Value {
    /// What this is, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::Nothing => "something with no value",
            Value::Bool(_) => "a boolean",
            Value::Number(_) | Value::Word(_) => "a number",
            Value::Text(_) => "a string",
            Value::List(_) => "a list",
            Value::Polynomial(_) | Value::Derivation(_) => "a polynomial",
            Value::Symmetric(_) => "a symmetric function",
            Value::Schubert(_) => "a Schubert sum",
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
    pub fn as_number(&self) -> Option<&Rational> {
        match self {
            Value::Number(number) => Some(number),
            Value::Word(word) => Some(&word.number),
            _ => None,
        }
    }

    /// The entries of a value that is a row of small numbers by its type.
    pub fn as_entries(&self) -> Option<&[usize]> {
        match self {
            Value::Partition(partition) => Some(partition.parts()),
            Value::Permutation(permutation) => Some(permutation.images()),
            Value::Code(code) => Some(code),
            Value::Letters(letters) => Some(&letters.entries),
            _ => None,
        }
    }

    /// How many values deep this one goes.
    pub fn depth(&self) -> usize {
        match self {
            Value::List(list) => list.depth(),
            Value::Sequence(sequence) => sequence.depth(),
            Value::Function(function) => function.depth,
            _ => 0,
        }
    }

    pub fn letters(entries: Vec<usize>, bracketed: bool) -> Value {
        Value::Letters(Rc::new(Letters {
            bracketed: bracketed || entries.is_empty(),
            entries,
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
pub fn depth_around<'a>(held: impl IntoIterator<Item = &'a Value>) -> Outcome<usize> {
    let depth = 1 + held.into_iter().map(Value::depth).max().unwrap_or(0);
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
    usize => |it| Value::Number(it.into());
    Integer => |it| Value::Number(it.into());
    Rational => |it| Value::Number(it);
    String => |it| Value::Text(Rc::new(it));
    List => |it| Value::List(Rc::new(it));
    Polynomial => |it| it.as_constant().map_or_else(|| Value::Polynomial(Rc::new(it)), Value::Number);
    Scalar => |it| it.as_number().map_or_else(|| it.to_polynomial().into_owned().into(), |number| number.clone().into());
    SymmetricFunction => |it| Value::Symmetric(Rc::new(it));
    SchubertSum => |it| Value::Schubert(Rc::new(it));
    Derivation => |it| Value::Derivation(Rc::new(it));
    Partition => |it| Value::Partition(Rc::new(it));
    SkewShape => |it| Value::Skew(Rc::new(it));
    Permutation => |it| Value::Permutation(Rc::new(it));
    Tableau => |it| Value::Tableau(Rc::new(it));
    SetPartition => |it| Value::SetPartition(Rc::new(it));
    Sequence => |it| Value::Sequence(Rc::new(it));
    Drawing => |it| Value::Drawing(Rc::new(it));
    crate::combinat::Cell => |it| vec![it.row, it.column].into();
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        List::of(items).into()
    }
}
