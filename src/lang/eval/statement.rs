//! Statements and blocks.

use super::compiler::Compiler;
use super::frame::{Code, Evaluated, Frame, Got, Jump, Producer, at, code, producer};
use super::operand::{Operand, both_sides};
use super::variable::Variable;
use crate::budget::{self, poll};
use crate::lang::names::Name;
use crate::lang::syntax::{Block, Expr, ExprKind, Operator, Statement, StatementKind};
use crate::value::{Fault, Shared, Span, Value, arithmetic};

impl Compiler {
    /// A block whose value is that of its last statement.
    pub fn block(&mut self, mut block: Block) -> Producer {
        let has_value = |last: &mut Statement| {
            matches!(
                last.kind,
                StatementKind::Expression(_) | StatementKind::Help(_)
            )
        };
        let last = block.pop_if(has_value);
        self.in_block(|compiler| {
            let actions = compiler.each_action(block);
            let value = match last.map(|last| last.kind) {
                Some(StatementKind::Expression(expr)) => compiler.operand(expr).into_producer(),
                Some(StatementKind::Help(topic)) => help(topic),
                _ => producer(|_| Ok(Value::Nothing)),
            };
            if actions.is_empty() {
                return value;
            }
            Box::new(move |frame| match run_all(&actions, frame) {
                Ok(()) => value(frame),
                Err(exit) => frame.exit(exit),
            })
        })
    }

    /// A block whose value is not wanted.
    pub fn actions(&mut self, block: Block) -> Code<()> {
        let mut actions = self.in_block(|compiler| compiler.each_action(block));
        if actions.len() == 1 {
            return actions.remove(0);
        }
        code(move |frame| run_all(&actions, frame))
    }

    fn each_action(&mut self, block: Block) -> Vec<Code<()>> {
        block
            .into_iter()
            .map(|statement| self.action(statement))
            .collect()
    }

    fn action(&mut self, statement: Statement) -> Code<()> {
        poll();
        match statement.kind {
            StatementKind::Expression(Expr {
                kind: ExprKind::If(conditional),
                ..
            }) => self.if_statement(*conditional),
            StatementKind::Expression(expr) => discarding(self.operand(expr).into_producer()),
            StatementKind::Help(topic) => discarding(help(topic)),
            StatementKind::Assign(name, expr) => self.assignment(&name, expr),
            StatementKind::Unpack(pattern, expr) => self.unpacking(pattern, expr),
            StatementKind::Update(place, operation, expr) => self.update(*place, operation, expr),
            StatementKind::For(variables, items, body) => self.for_loop(variables, items, body),
            StatementKind::While(condition, body) => self.while_loop(condition, body),
            StatementKind::Break => code(|frame| frame.leave(Jump::Break)),
            StatementKind::Continue => code(|frame| frame.leave(Jump::Continue)),
            StatementKind::Return(expr) => {
                let value = self.operand(expr);
                code(move |frame| match value.run(frame) {
                    Got::Exit => frame.claim(Got::Exit).map(drop),
                    got => frame.leave(Jump::Return(got)),
                })
            }
        }
    }

    fn assignment(&mut self, name: &Name, expr: Expr) -> Code<()> {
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
                let variable = self.target(name);
                return code(move |frame| add_to_itself(&variable, &old, &more, span, frame));
            }
            Err(expr) => self.operand(expr),
        };
        let variable = self.target(name);
        code(move |frame| match value.run(frame) {
            Got::Small(small) => {
                variable.assign_small(frame, small);
                Ok(())
            }
            got => assign(&variable, got, span, frame),
        })
    }
}

#[inline(never)]
fn assign(variable: &Variable, got: Got, span: Span, frame: &mut Frame) -> Evaluated<()> {
    let value = frame.claim(got)?;
    if value.is_nothing() {
        let message = format!("this has no value to give to {}", variable.name.text);
        return Err(Fault::new(message).at(span).into());
    }
    variable.assign(frame, value);
    Ok(())
}

fn discarding(value: Producer) -> Code<()> {
    code(move |frame| {
        let got = value(frame);
        frame.claim(got).map(drop)
    })
}

#[inline]
fn run_all(actions: &[Code<()>], frame: &mut Frame) -> Evaluated<()> {
    for action in actions {
        action(frame)?;
    }
    Ok(())
}

fn help(topic: Option<String>) -> Producer {
    producer(move |frame| Ok(frame.machine.host.help(topic.as_deref())?.into()))
}

/// `xs = xs + [...]` appends in place, or building a list in a loop would take quadratic time.
fn add_to_itself(
    variable: &Variable,
    old: &Operand,
    more: &Operand,
    span: Span,
    frame: &mut Frame,
) -> Evaluated<()> {
    let left = old.run(frame);
    let right = left.word().map(|_| more.run(frame));
    if let Some((a, b)) = left.word().zip(right.and_then(Got::word))
        && let Some(sum) = a.checked_add(b)
    {
        variable.assign_small(frame, sum);
        return Ok(());
    }
    let (mut list, more) = match both_sides(frame, left, right, more)? {
        [Value::List(list), Value::List(more)] => (list, more),
        [old, more] => {
            variable.assign(frame, at(arithmetic::add(&old, &more), span)?);
            return Ok(());
        }
    };
    let copied = if Shared::strong_count(&list) > 2 {
        list.items().len()
    } else {
        0
    };
    budget::reserve::<Value>(copied + more.items().len());
    // Between these two assignments nothing may stop, or the variable would be lost.
    variable.assign(frame, Value::Nothing);
    Shared::make_mut(&mut list).append(&more);
    variable.assign(frame, Value::List(list));
    Ok(())
}
