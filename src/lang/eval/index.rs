//! Square brackets after a value: an item, a slice, a key's value or a plethystic substitution.
//! After a name with no value they make a variable or a basis element.

use super::compiler::Compiler;
use super::edit::missing_key;
use super::element::{self, ShapeOperand};
use super::frame::{Evaluated, Frame, Got, Producer, at, producer};
use super::operand::{Form, GLOBAL, LOCAL, Operand, with_form};

use crate::algebra::Integer;
use crate::lang::syntax::Expr;
use crate::value::{Basis, Fault, Outcome, Span, Value, read, substitute};

struct Indexing {
    target: Operand,
    indices: Vec<ShapeOperand>,
    span: Span,
}

impl Compiler {
    pub fn index(&mut self, target: Expr, indices: Vec<Expr>, span: Span) -> Producer {
        let is_simple = matches!(&indices[..], [index] if index.is_formula());
        let target = self.operand(target);
        let indices = indices
            .into_iter()
            .map(|index| self.shape_operand(index))
            .collect();
        let indexing = Indexing {
            target,
            indices,
            span,
        };
        match indexing.target.form {
            Form::Local(..) if is_simple => with_form!(indexing.indices[0].operand, INDEX => {
                Box::new(move |frame| indexing.in_variable::<LOCAL, INDEX>(frame))
            }),
            Form::Global(..) if is_simple => with_form!(indexing.indices[0].operand, INDEX => {
                Box::new(move |frame| indexing.in_variable::<GLOBAL, INDEX>(frame))
            }),
            _ => producer(move |frame| indexing.run(frame)),
        }
    }
}

/// An entry that is there to be read, if it needs no frame to hold it.
#[inline(always)]
fn small_entry(container: &Value, offset: usize) -> Option<Got> {
    match container {
        Value::List(list) => Got::of(list.items().get(offset)?),
        Value::Permutation(w) => Some(Got::Small((*w.images().get(offset)?).try_into().ok()?)),
        _ => None,
    }
}

#[inline(always)]
fn stored_item(container: &Value, offset: usize) -> Option<Value> {
    match container {
        Value::List(list) => list.items().get(offset).cloned(),
        _ => Some((*container.as_entries()?.get(offset)?).into()),
    }
}

impl Indexing {
    /// A short cut that reads the variable where it stands. The one index cannot change it.
    #[inline(always)]
    fn in_variable<const TARGET: u8, const INDEX: u8>(&self, frame: &mut Frame) -> Got {
        if self.target.peek::<TARGET, _>(frame, |_| Some(())).is_none() {
            return self.run_slowly(None, frame);
        }
        let index = self.indices[0].operand.run_as::<INDEX>(frame);
        // A position below 1 wraps round to far past any end.
        let Some(offset) = index
            .word()
            .map(|position| position.wrapping_sub(1) as usize)
        else {
            return self.run_slowly(Some(index), frame);
        };
        let small = self
            .target
            .peek::<TARGET, _>(frame, |container| small_entry(container, offset));
        small.unwrap_or_else(|| self.other_item::<TARGET>(index, offset, frame))
    }

    #[inline(never)]
    fn other_item<const TARGET: u8>(&self, index: Got, offset: usize, frame: &mut Frame) -> Got {
        match self
            .target
            .peek::<TARGET, _>(frame, |container| stored_item(container, offset))
        {
            Some(item) => frame.hold(item),
            None => self.run_slowly(Some(index), frame),
        }
    }

    /// Goes on the long way, perhaps from an index that has been run.
    #[inline(never)]
    fn run_slowly(&self, index: Option<Got>, frame: &mut Frame) -> Got {
        let result = match index {
            Some(index) => frame
                .claim(index)
                .and_then(|index| self.look_up(&self.target.get(frame)?, &index)),
            None => self.run(frame),
        };
        frame.offer(result)
    }

    fn run(&self, frame: &mut Frame) -> Evaluated {
        if let Some(variable) = self.target.as_variable()
            && !variable.is_bound(frame)
        {
            if let Some(basis) = Basis::named(&variable.name.text) {
                return element::of_basis(basis, &self.indices, self.span, frame);
            }
            if let Some(letter) = variable.name.variable
                && letter.index().is_none()
            {
                return element::numbered_variable(letter, &self.indices, self.span, frame);
            }
        }
        let container = self.target.get(frame)?;
        let [ShapeOperand { operand: index, .. }] = &self.indices[..] else {
            return Err(self.not_one_index(&container).at(self.span).into());
        };
        self.look_up(&container, &index.get(frame)?)
    }

    fn look_up(&self, container: &Value, index: &Value) -> Evaluated {
        let index_span = self.indices[0].operand.span;
        let found = match (container, index) {
            (Value::Dictionary(dictionary), key) => {
                let value = at(dictionary.get(key), index_span)?;
                return at(value.cloned().ok_or_else(|| missing_key(key)), index_span);
            }
            (Value::Function(_), _) => Err(function_indexed()),
            _ if index.is_algebraic()
                && let Some(substituted) = plethystic(container, index) =>
            {
                substituted
            }
            (_, Value::Sequence(sequence)) if let Some(range) = sequence.as_range() => {
                container.slice(range)
            }
            _ => container.item(&at(position(container, index), index_span)?),
        };
        at(found, self.span)
    }

    #[cold]
    fn not_one_index(&self, container: &Value) -> Fault {
        let fault = Fault::new(format!(
            "expected one index, but found {}",
            self.indices.len()
        ));
        if let Some(variable) = self.target.as_variable()
            && let Some(Basis { name, .. }) = Basis::named(&variable.name.text)
        {
            return fault.hint(format!(
                "{name} has been given a value, so it does not name a basis here"
            ));
        }
        match container {
            Value::Function(_) => function_indexed(),
            Value::Dictionary(_) => fault.hint("write d[[i,j]] for a key that is a pair"),
            _ => fault.hint("write m[i][j] for an entry of a table"),
        }
    }
}

/// `F[A]`, unless it is an index.
fn plethystic(function: &Value, alphabet: &Value) -> Option<Outcome<Value>> {
    match function.as_sum() {
        Some(sum) if sum.basis().is_of_functions() => Some(substitute::plethystic(sum, alphabet)),
        Some(_) => Some(Err(Fault::expected(
            "a symmetric function for F[A]",
            function,
        )
        .hint("subs substitutes for variables"))),
        None if function.is_algebraic()
            && !matches!(function, Value::Series(_))
            && read::integer(alphabet).is_err() =>
        {
            Some(Ok(function.clone()))
        }
        None => None,
    }
}

fn function_indexed() -> Fault {
    Fault::new("a function has no items").hint("a call has round brackets: f(x)")
}

fn position(container: &Value, index: &Value) -> Outcome<Integer> {
    read::integer(index).map_err(|fault| match (container, index) {
        (Value::SetPartition(partition), _) if partition.size() == 0 => {
            fault.hint("{} is the empty set partition; the empty dictionary is [:]")
        }
        (_, Value::List(_)) => {
            fault.hint("an item is v[i], with single brackets, and a slice is v[a..b]")
        }
        _ => fault,
    })
}
