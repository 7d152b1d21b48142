//! Square brackets after a value: an item, or after a name with no value a variable or a basis
//! element.

use super::compiler::Compiler;
use super::element::{self, ShapeOperand};
use super::expression::{Form, Operand};
use super::frame::{Code, Evaluated, Frame, at, code};
use crate::lang::syntax::Expr;
use crate::value::{Basis, Fault, Span, read};

struct Indexing {
    target: Operand,
    indices: Vec<ShapeOperand>,
    span: Span,
}

impl Compiler {
    pub fn index(&mut self, target: Expr, indices: Vec<Expr>, span: Span) -> Code {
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
        code(move |frame| indexing.run(frame))
    }
}

impl Indexing {
    fn run(&self, frame: &mut Frame) -> Evaluated {
        if let Form::Variable(variable) = &self.target.form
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
            return Err(self.not_one_index().at(self.span).into());
        };
        let position = at(read::integer(&index.get(frame)?), index.span)?;
        at(container.item(&position), self.span)
    }

    #[cold]
    fn not_one_index(&self) -> Fault {
        let fault = Fault::new(format!(
            "expected one index, but found {}",
            self.indices.len()
        ));
        if let Form::Variable(variable) = &self.target.form
            && let Some(Basis { name, .. }) = Basis::named(&variable.name.text)
        {
            return fault.hint(format!(
                "{name} has been given a value, so it does not name a basis here"
            ));
        }
        fault.hint("write m[i][j] for an entry of a table")
    }
}
