//! The evaluator: scopes, statements and expressions.

mod call;
mod index;
mod lazy;
mod operators;

use std::rc::Rc;

use super::names::Name;
use super::scan::KEYWORDS;
use super::syntax::{Block, Expr, ExprKind, Operator, Statement, StatementKind};
use super::{Session, builtins, suggest};
use crate::algebra::Integer;
use crate::budget::poll;
use crate::combinat::SetPartition;
use crate::value::{Fault, Flow, List, Outcome, Span, Value, arithmetic, read};

/// The local names in scope, the innermost last.
#[derive(Clone, Default)]
pub struct Frame {
    /// `None` records that a name was unbound when a lazy expression captured it.
    locals: Vec<(Name, Option<Value>)>,
    /// Whether an assignment to a new name makes a local.
    in_function: bool,
}

impl Frame {
    #[inline]
    fn slot(&self, name: &Name) -> Option<usize> {
        self.locals.iter().rposition(|(local, _)| local == name)
    }

    /// The value that the user has given the name.
    #[inline]
    fn bound(&self, name: &Name) -> Option<Value> {
        match self.slot(name) {
            Some(slot) => self.locals[slot].1.clone(),
            None => name.global.borrow().clone(),
        }
    }

    fn assign(&mut self, name: &Name, value: Value) {
        match self.slot(name) {
            Some(slot) => self.locals[slot].1 = Some(value),
            None if self.in_function => self.locals.push((name.clone(), Some(value))),
            None => drop(name.global.replace(Some(value))),
        }
    }

    /// Runs `body` with the name bound to each item in turn, from the start.
    fn for_each(
        &mut self,
        name: &Name,
        items: &Value,
        mut body: impl FnMut(&mut Frame) -> Outcome<Flow>,
    ) -> Outcome<()> {
        let (sequence, slot) = (items.to_sequence()?, self.locals.len());
        self.locals.push((name.clone(), None));
        let walked = sequence.walk(&Integer::ZERO, &mut |item| {
            self.locals[slot].1 = Some(item);
            body(self)
        });
        self.locals.remove(slot);
        walked
    }
}

/// Why evaluation left an expression without a value.
enum Jump {
    Fault(Fault),
    Break,
    Continue,
    Return(Box<Value>),
}

impl<T: Into<Fault>> From<T> for Jump {
    fn from(fault: T) -> Jump {
        Jump::Fault(fault.into())
    }
}

type Evaluated<T = Value> = Result<T, Jump>;

/// The outcome at a boundary that, as the parser has checked, no `break` or `continue` crosses.
fn landed(evaluated: Evaluated) -> Outcome<Value> {
    match evaluated {
        Ok(value) => Ok(value),
        Err(Jump::Return(value)) => Ok(*value),
        Err(Jump::Fault(fault)) => Err(fault),
        Err(Jump::Break | Jump::Continue) => {
            unreachable!("the parser keeps break and continue inside their loops")
        }
    }
}

#[inline]
fn at<T>(outcome: Outcome<T>, span: Span) -> Evaluated<T> {
    outcome.map_err(|fault| Jump::Fault(fault.at(span)))
}

impl Session {
    /// The value that a statement outside any block shows.
    pub(super) fn top_level(&self, statement: &Statement, frame: &mut Frame) -> Outcome<Value> {
        let value = landed(self.statement(statement, frame))?;
        let StatementKind::Expression(expr) = &statement.kind else {
            return Ok(value);
        };
        match (&expr.kind, &value) {
            // With no `else` it is only a statement, and nothing in a block prints.
            (ExprKind::If(branches), _)
                if branches.iter().all(|(condition, _)| condition.is_some()) =>
            {
                Ok(Value::Nothing)
            }
            // The command form with no arguments.
            (ExprKind::Name(name), Value::Function(_))
                if name.text == "help" && frame.bound(name).is_none() =>
            {
                self.apply(&value, Vec::new(), expr.span)
            }
            _ => Ok(value),
        }
    }

    fn block(&self, block: &Block, frame: &mut Frame) -> Evaluated {
        block.iter().try_fold(Value::Nothing, |_, statement| {
            self.statement(statement, frame)
        })
    }

    fn statement(&self, statement: &Statement, frame: &mut Frame) -> Evaluated {
        match &statement.kind {
            StatementKind::Expression(expr) => return self.eval(expr, frame),
            StatementKind::Assign(name, expr) => self.assign(name, expr, frame)?,
            StatementKind::Define(definition) => frame.assign(
                &definition.name,
                at(call::closure(definition, frame), statement.span)?,
            ),
            StatementKind::For(name, items, body) => {
                let (sequence, mut returned) = (self.eval(items, frame)?, None);
                let walked =
                    frame.for_each(name, &sequence, |frame| match self.block(body, frame) {
                        Ok(_) | Err(Jump::Continue) => Ok(Flow::Continue),
                        Err(Jump::Fault(fault)) => Err(fault),
                        Err(jump) => {
                            returned = Some(jump).filter(|jump| matches!(jump, Jump::Return(_)));
                            Ok(Flow::Stop)
                        }
                    });
                at(walked, items.span)?;
                returned.map_or(Ok(()), Err)?;
            }
            StatementKind::While(condition, body) => {
                while self.condition(condition, frame)? {
                    poll();
                    match self.block(body, frame) {
                        Ok(_) | Err(Jump::Continue) => {}
                        Err(Jump::Break) => break,
                        Err(jump) => return Err(jump),
                    }
                }
            }
            StatementKind::Break => return Err(Jump::Break),
            StatementKind::Continue => return Err(Jump::Continue),
            StatementKind::Return(expr) => {
                return Err(Jump::Return(Box::new(self.eval(expr, frame)?)));
            }
        }
        Ok(Value::Nothing)
    }

    fn assign(&self, name: &Name, expr: &Expr, frame: &mut Frame) -> Evaluated<()> {
        // `xs = xs + [...]` appends in place, or building a list in a loop would take quadratic
        // time.
        if let ExprKind::Chain(first, rest) = &expr.kind
            && let (ExprKind::Name(old), [(Operator::Add, more)]) = (&first.kind, &rest[..])
            && old == name
            && (frame.slot(name).is_some() || !frame.in_function)
            && let Some(Value::List(mut list)) = frame.bound(name)
        {
            let more = self.eval(more, frame)?;
            let Value::List(more) = more else {
                frame.assign(
                    name,
                    at(arithmetic::add(&Value::List(list), &more), expr.span)?,
                );
                return Ok(());
            };
            // Between these two assignments nothing may stop, or the variable would be lost.
            crate::budget::reserve::<Value>(
                more.items().len()
                    + if Rc::strong_count(&list) > 2 {
                        list.items().len()
                    } else {
                        0
                    },
            );
            frame.assign(name, Value::Nothing);
            Rc::make_mut(&mut list).append(&more);
            frame.assign(name, Value::List(list));
            return Ok(());
        }
        match self.eval(expr, frame)? {
            Value::Nothing => Err(Fault::new(format!(
                "this has no value to give to {}",
                name.text
            ))
            .at(expr.span)
            .into()),
            value => {
                frame.assign(name, value);
                Ok(())
            }
        }
    }

    #[inline]
    fn condition(&self, expr: &Expr, frame: &mut Frame) -> Evaluated<bool> {
        at(read::truth(&self.eval(expr, frame)?), expr.span)
    }

    #[inline]
    fn lookup(&self, name: &Name, frame: &Frame) -> Outcome<Value> {
        frame
            .bound(name)
            .or_else(|| name.fallback.clone())
            .ok_or_else(|| self.unknown(name, frame))
    }

    #[cold]
    fn unknown(&self, name: &Name, frame: &Frame) -> Fault {
        let globals = self.variables();
        let locals = frame
            .locals
            .iter()
            .filter(|(_, value)| value.is_some())
            .map(|(local, _)| local.text.as_str());
        let users = locals.chain(globals.iter().map(|(text, _)| text.as_str()));
        suggest::unknown_name(
            &name.text,
            users
                .chain(builtins::all().map(|builtin| builtin.name()))
                .chain(KEYWORDS),
        )
    }

    fn eval_all(&self, exprs: &[Expr], frame: &mut Frame) -> Evaluated<Vec<Value>> {
        crate::budget::polled(exprs)
            .map(|expr| self.eval(expr, frame))
            .collect()
    }

    fn eval(&self, expr: &Expr, frame: &mut Frame) -> Evaluated {
        let outcome = match &expr.kind {
            ExprKind::Constant(value) => return Ok(value.clone()),
            ExprKind::Name(name) => self.lookup(name, frame),
            ExprKind::Chain(first, rest) => return self.chain(first, rest, frame),
            ExprKind::Call(function, arguments) => {
                return self.call(function, arguments, expr.span, frame);
            }
            ExprKind::Index(target, indices) => {
                return self.index(target, indices, expr.span, frame);
            }
            ExprKind::Negate(inner) => arithmetic::negate(&self.eval(inner, frame)?),
            ExprKind::Not(inner) => Ok((!self.condition(inner, frame)?).into()),
            ExprKind::Term(coefficient, powers) => self.term(coefficient, powers, frame),
            ExprKind::List(items) => List::new(self.eval_all(items, frame)?).map(Value::from),
            ExprKind::Lazy(comprehension) => self.lazy(comprehension, frame),
            ExprKind::Collected(comprehension) => self.collected(comprehension, frame),
            ExprKind::Set(blocks) => {
                let mut element = |expr: &Expr| at(read::size(&self.eval(expr, frame)?), expr.span);
                let blocks = blocks
                    .iter()
                    .map(|block| block.iter().map(&mut element).collect())
                    .collect::<Evaluated<Vec<_>>>()?;
                SetPartition::from_blocks(&blocks)
                    .map(Value::from)
                    .map_err(Fault::from)
            }
            ExprKind::If(branches) => {
                for (condition, block) in branches {
                    if condition
                        .as_ref()
                        .map_or(Ok(true), |condition| self.condition(condition, frame))?
                    {
                        return self.block(block, frame);
                    }
                }
                Ok(Value::Nothing)
            }
        };
        at(outcome, expr.span)
    }
}
