//! Updates: `v[i] = E`, and `+=`, `-=` and `*=` on a variable or an entry.

use smallvec::SmallVec;

use super::compiler::Compiler;
use super::edit::{Edit, Index};
use super::frame::{Code, Evaluated, Frame, at, code};
use super::operand::Operand;
use super::variable::Variable;
use crate::lang::syntax::{Expr, Operation, Place};
use crate::value::{Number, Shared, Span, Value};

/// A variable, or an entry in one.
pub(super) struct Entry {
    variable: Variable,
    name_span: Span,
    indices: Vec<Operand>,
}

type Indices = SmallVec<[Index; 2]>;

impl Entry {
    pub fn indices(&self, frame: &mut Frame) -> Evaluated<Indices> {
        let mut indices = Indices::new();
        for index in &self.indices {
            indices.push(Index {
                value: index.get(frame)?,
                span: index.span,
            });
        }
        Ok(indices)
    }

    /// The variable's value, and the change to make in it.
    pub fn plan(
        &self,
        indices: &[Index],
        operation: Operation,
        operand: Value,
        span: Span,
        frame: &mut Frame,
    ) -> Evaluated<(Value, Edit)> {
        // Comparing lazy keys runs the user's code, so the variable cannot stay borrowed.
        let Some(root) = self.variable.change(frame, |value| value.clone()) else {
            return Err(self.variable.unchangeable(frame).at(self.name_span).into());
        };
        let edit = at(Edit::plan(&root, indices, operation, operand), span)?;
        Ok((root, edit))
    }

    #[inline(never)]
    pub fn update(
        &self,
        indices: &[Index],
        operation: Operation,
        operand: Value,
        span: Span,
        frame: &mut Frame,
    ) -> Evaluated<()> {
        let (root, edit) = self.plan(indices, operation, operand, span, frame)?;
        self.variable.change(frame, |value| {
            // The variable is its only holder again, so nothing is copied.
            *value = root;
            edit.apply(value);
        });
        Ok(())
    }
}

struct Update {
    entry: Entry,
    operation: Operation,
    operand: Operand,
    span: Span,
}

impl Compiler {
    pub fn entry(&mut self, place: Place) -> Entry {
        Entry {
            variable: self.resolve(&place.name),
            name_span: place.name_span,
            indices: self.operands(place.indices),
        }
    }

    /// The indices are computed first, then the right side, and only then is the variable read. So
    /// what they themselves update in it is not lost.
    pub fn update(&mut self, place: Place, operation: Operation, expr: Expr) -> Code<()> {
        let span = place.name_span.to(expr.span);
        let update = Update {
            entry: self.entry(place),
            operation,
            operand: self.operand(expr),
            span,
        };
        match update.entry.indices.len() {
            0 => code(move |frame| update.of_variable(frame)),
            1 => code(move |frame| update.of_item(frame)),
            _ => code(move |frame| {
                let indices = update.entry.indices(frame)?;
                let operand = update.operand.get(frame)?;
                update.in_general(&indices, operand, frame)
            }),
        }
    }
}

impl Update {
    fn in_general(&self, indices: &[Index], operand: Value, frame: &mut Frame) -> Evaluated<()> {
        self.entry
            .update(indices, self.operation, operand, self.span, frame)
    }

    /// The new value of an integer of one word, if that is one too.
    #[inline(always)]
    fn on_words(&self, old: i64, operand: i64) -> Option<i64> {
        match self.operation {
            Operation::Add => old.checked_add(operand),
            Operation::Subtract => old.checked_sub(operand),
            Operation::Multiply => old.checked_mul(operand),
            Operation::Replace => None,
        }
    }

    /// It has a short cut for words.
    #[inline(always)]
    fn of_variable(&self, frame: &mut Frame) -> Evaluated<()> {
        let got = self.operand.run(frame);
        let quickly = |value: &mut Value| {
            let Value::Number(Number::Small(old)) = value else {
                return None;
            };
            *old = self.on_words(*old, got.word()?)?;
            Some(())
        };
        if self
            .entry
            .variable
            .change(frame, quickly)
            .flatten()
            .is_some()
        {
            return Ok(());
        }
        let operand = frame.claim(got)?;
        self.in_general(&[], operand, frame)
    }

    /// It has a short cut for storing an integer in an entry, or adding it to one there.
    #[inline(always)]
    fn of_item(&self, frame: &mut Frame) -> Evaluated<()> {
        let written = &self.entry.indices[0];
        let index = written.run(frame);
        let index = frame.claim(index)?;
        let operand = self.operand.run(frame);
        let operand = frame.claim(operand)?;
        let quickly = |container: &mut Value| self.on_integer_entry(container, &index, &operand);
        if operand.is_integer()
            && self
                .entry
                .variable
                .change(frame, quickly)
                .flatten()
                .is_some()
        {
            return Ok(());
        }
        self.in_general(
            &[Index {
                value: index,
                span: written.span,
            }],
            operand,
            frame,
        )
    }

    #[inline(always)]
    fn on_integer_entry(
        &self,
        container: &mut Value,
        index: &Value,
        operand: &Value,
    ) -> Option<()> {
        let entry = match container {
            Value::List(list) => {
                let offset = usize::try_from(index.as_small()?).ok()?.checked_sub(1)?;
                Shared::get_mut(list)?.integer_mut(offset)?
            }
            Value::Dictionary(dictionary) => Shared::get_mut(dictionary)?.integer_mut(index)?,
            _ => return None,
        };
        match self.operation {
            Operation::Replace => *entry = operand.clone(),
            Operation::Add => entry.add_integer(operand),
            Operation::Subtract | Operation::Multiply => return None,
        }
        Some(())
    }
}
