//! Statements and blocks.

use std::sync::Arc;

use super::compiler::Compiler;
use super::expression::Operand;
use super::frame::{Code, Evaluated, Frame, Jump, at, code};
use super::variable::Variable;
use crate::budget::{self, poll};
use crate::lang::names::Name;
use crate::lang::syntax::{Block, Expr, ExprKind, Operator, Statement, StatementKind};
use crate::value::{Fault, Span, Value, arithmetic};

impl Compiler {
    /// A block whose value is that of its last statement.
    pub fn block(&mut self, mut block: Block) -> Code {
        let last = block.pop_if(|last| {
            matches!(
                last.kind,
                StatementKind::Expression(_) | StatementKind::Help(_)
            )
        });
        let actions: Vec<_> = block
            .into_iter()
            .map(|statement| self.action(statement))
            .collect();
        let value = match last.map(|last| last.kind) {
            Some(StatementKind::Expression(expr)) => self.operand(expr).into_code(),
            Some(StatementKind::Help(topic)) => help(topic),
            _ => code(|_| Ok(Value::Nothing)),
        };
        if actions.is_empty() {
            return value;
        }
        code(move |frame| {
            run_all(&actions, frame)?;
            value(frame)
        })
    }

    /// A block whose value is not wanted.
    pub fn actions(&mut self, block: Block) -> Code<()> {
        let mut actions: Vec<_> = block
            .into_iter()
            .map(|statement| self.action(statement))
            .collect();
        if actions.len() == 1 {
            return actions.remove(0);
        }
        code(move |frame| run_all(&actions, frame))
    }

    fn action(&mut self, statement: Statement) -> Code<()> {
        poll();
        let discarding = |value: Code| code(move |frame| value(frame).map(drop));
        match statement.kind {
            StatementKind::Expression(Expr {
                kind: ExprKind::If(conditional),
                ..
            }) => self.choice(*conditional, Compiler::actions),
            StatementKind::Expression(expr) => discarding(self.operand(expr).into_code()),
            StatementKind::Help(topic) => discarding(help(topic)),
            StatementKind::Assign(name, expr) => self.assignment(&name, expr),
            StatementKind::Define(name, definition) => {
                let function = self.function(&name, *definition, statement.span);
                let variable = self.resolve(&name);
                code(move |frame| {
                    let function = function(frame)?;
                    variable.assign(frame, function);
                    Ok(())
                })
            }
            StatementKind::For(name, items, body) => self.for_loop(&name, items, body),
            StatementKind::While(condition, body) => self.while_loop(condition, body),
            StatementKind::Break => code(|frame| frame.leave(Jump::Break)),
            StatementKind::Continue => code(|frame| frame.leave(Jump::Continue)),
            StatementKind::Return(expr) => {
                let value = self.operand(expr);
                code(move |frame| {
                    let value = value.get(frame)?;
                    frame.leave(Jump::Return(value))
                })
            }
        }
    }

    fn assignment(&mut self, name: &Name, expr: Expr) -> Code<()> {
        let variable = self.resolve(name);
        let span = expr.span;
        let adds_to_itself = expr
            .as_binary(Operator::Add)
            .is_some_and(|[left, _]| left.as_name() == Some(name));
        let expr = if adds_to_itself {
            expr.into_binary(Operator::Add)
        } else {
            Err(expr)
        };
        let value = match expr {
            Ok([old, more]) => {
                let old = self.operand(old);
                let more = self.operand(more);
                return code(move |frame| add_to_itself(&variable, &old, &more, span, frame));
            }
            Err(expr) => self.operand(expr),
        };
        code(move |frame| {
            let value = value.get(frame)?;
            if value.is_nothing() {
                let message = format!("this has no value to give to {}", variable.name.text);
                return Err(Fault::new(message).at(span).into());
            }
            variable.assign(frame, value);
            Ok(())
        })
    }
}

#[inline]
fn run_all(actions: &[Code<()>], frame: &mut Frame) -> Evaluated<()> {
    for action in actions {
        action(frame)?;
    }
    Ok(())
}

fn help(topic: Option<String>) -> Code {
    code(move |frame| Ok(frame.machine.host().help(topic.as_deref())?.into()))
}

/// `xs = xs + [...]` appends in place, or building a list in a loop would take quadratic time.
fn add_to_itself(
    variable: &Variable,
    old: &Operand,
    more: &Operand,
    span: Span,
    frame: &mut Frame,
) -> Evaluated<()> {
    let old = old.get(frame)?;
    let more = more.get(frame)?;
    if let (Some(a), Some(b)) = (old.as_small(), more.as_small())
        && let Some(sum) = a.checked_add(b)
    {
        variable.assign(frame, Value::small(sum));
        return Ok(());
    }
    let (mut list, more) = match (old, more) {
        (Value::List(list), Value::List(more)) => (list, more),
        (old, more) => {
            variable.assign(frame, at(arithmetic::add(&old, &more), span)?);
            return Ok(());
        }
    };
    let copied = if Arc::strong_count(&list) > 2 {
        list.items().len()
    } else {
        0
    };
    budget::reserve::<Value>(copied + more.items().len());
    // Between these two assignments nothing may stop, or the variable would be lost.
    variable.assign(frame, Value::Nothing);
    Arc::make_mut(&mut list).append(&more);
    variable.assign(frame, Value::List(list));
    Ok(())
}
