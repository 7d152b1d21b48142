//! Compiling an expression, by its kind.

use super::compiler::Compiler;
use super::frame::{Code, Evaluated, Frame, at, code};
use super::variable::Variable;
use crate::budget::{poll, polled};
use crate::combinat::SetPartition;
use crate::lang::syntax::{Block, Conditional, Expr, ExprKind, Level};
use crate::value::{List, Span, Value, arithmetic, read};

/// A compiled expression. The two commonest kinds are evaluated in place, without a call.
pub(super) struct Operand {
    pub form: Form,
    pub span: Span,
}

pub(super) enum Form {
    Constant(Value),
    Variable(Variable),
    Computed(Code),
}

impl Operand {
    #[inline(always)]
    pub fn get(&self, frame: &mut Frame) -> Evaluated {
        match &self.form {
            Form::Constant(value) => Ok(value.clone()),
            Form::Variable(variable) => variable.get(frame, self.span),
            Form::Computed(code) => code(frame),
        }
    }

    pub fn into_code(self) -> Code {
        match self.form {
            Form::Computed(code) => code,
            Form::Constant(_) | Form::Variable(_) => code(move |frame| self.get(frame)),
        }
    }
}

pub(super) fn get_all(operands: &[Operand], frame: &mut Frame) -> Evaluated<Vec<Value>> {
    let mut values = Vec::with_capacity(operands.len());
    for operand in polled(operands) {
        values.push(operand.get(frame)?);
    }
    Ok(values)
}

impl Compiler {
    pub fn operands(&mut self, exprs: Vec<Expr>) -> Vec<Operand> {
        exprs.into_iter().map(|expr| self.operand(expr)).collect()
    }

    pub fn operand(&mut self, expr: Expr) -> Operand {
        poll();
        let span = expr.span;
        let computed = match expr.kind {
            ExprKind::Constant(value) => {
                return Operand {
                    form: Form::Constant(value),
                    span,
                };
            }
            ExprKind::Name(name) => {
                return Operand {
                    form: Form::Variable(self.resolve(&name)),
                    span,
                };
            }
            ExprKind::Chain(first, links) if links[0].operator.level() > Level::Comparison => {
                self.arithmetic(*first, links)
            }
            ExprKind::Chain(..) | ExprKind::Not(_) => {
                let test = self.condition(expr);
                code(move |frame| test(frame).map(Value::Bool))
            }
            ExprKind::Negate(inner) => {
                let inner = self.operand(*inner);
                code(move |frame| at(arithmetic::negate(&inner.get(frame)?), span))
            }
            ExprKind::List(items) => {
                let items = self.operands(items);
                code(move |frame| at(List::new(get_all(&items, frame)?).map(Value::from), span))
            }
            ExprKind::Set(blocks) => self.set_partition(blocks, span),
            ExprKind::Call(function, arguments) => self.call(*function, arguments, span),
            ExprKind::Index(target, indices) => self.index(*target, indices, span),
            ExprKind::Lazy(comprehension) => self.lazy(*comprehension, span),
            ExprKind::Collected(comprehension) => self.collected(*comprehension, span),
            ExprKind::If(conditional) => self.choice(*conditional, Compiler::block),
            ExprKind::Term(_) => unreachable!("only a long sum has whole terms"),
        };
        Operand {
            form: Form::Computed(computed),
            span,
        }
    }

    fn set_partition(&mut self, blocks: Vec<Vec<Expr>>, span: Span) -> Code {
        let written: Vec<_> = blocks
            .into_iter()
            .map(|block| self.operands(block))
            .collect();
        code(move |frame| {
            let mut blocks = Vec::new();
            for elements in &written {
                let block = blocks.push_mut(Vec::new());
                for element in elements {
                    block.push(at(read::size(&element.get(frame)?), element.span)?);
                }
            }
            at(
                SetPartition::from_blocks(&blocks)
                    .map(Value::from)
                    .map_err(Into::into),
                span,
            )
        })
    }

    /// An `if`, whose blocks `compile` makes give their value or nothing.
    pub fn choice<T: Default + 'static>(
        &mut self,
        conditional: Conditional,
        compile: fn(&mut Compiler, Block) -> Code<T>,
    ) -> Code<T> {
        let mut branches = Vec::new();
        for branch in conditional.branches {
            branches.push((
                self.condition(branch.condition),
                compile(self, branch.block),
            ));
        }
        let otherwise = conditional.otherwise.map(|block| compile(self, block));
        code(move |frame| {
            for (test, block) in &branches {
                if test(frame)? {
                    return block(frame);
                }
            }
            match &otherwise {
                Some(block) => block(frame),
                None => Ok(T::default()),
            }
        })
    }
}
