//! `for` and `while`, and walking the items of a loop or a clause.

use super::compiler::Compiler;
use super::frame::{Code, Evaluated, Exit, Frame, Jump, at, code};
use super::operand::Operand;
use super::unpack::LoopVariables;
use std::sync::Arc;

use crate::budget::poll;
use crate::budget::progress::Tracker;
use crate::lang::names::Name;
use crate::lang::syntax::{Block, Expr, Operator, Pattern};
use crate::value::{Flow, Sequence, Span, Value, Visit, Walk, read};

/// What a loop walks.
pub(super) enum Items {
    /// A range that is written on the spot needs no value of its own.
    Range {
        first: Operand,
        last: Operand,
        span: Span,
    },
    Other(Operand),
}

impl Items {
    pub fn sequence(&self, frame: &mut Frame) -> Evaluated<Arc<Sequence>> {
        match self {
            Items::Range { first, last, span } => {
                range(&[first.get(frame)?, last.get(frame)?], *span)
            }
            Items::Other(items) => at(items.get(frame)?.to_sequence(), items.span),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Items::Range { span, .. } => *span,
            Items::Other(items) => items.span,
        }
    }

    /// Runs the body with the variables bound to each item.
    #[inline(always)]
    pub fn walk(
        &self,
        variables: &LoopVariables,
        frame: &mut Frame,
        mut body: impl FnMut(&mut Frame) -> Evaluated<Flow>,
    ) -> Evaluated<()> {
        let sequence = match self {
            Items::Range { first, last, span } => {
                let ends = [first.get(frame)?, last.get(frame)?];
                match ends[0].as_small().zip(ends[1].as_small()) {
                    Some((first, last)) => return count_up(first, last, variables, frame, body),
                    None => range(&ends, *span)?,
                }
            }
            Items::Other(_) => self.sequence(frame)?,
        };
        let mut walk = |visit: Visit| sequence.walk_while(visit);
        walk_with(&mut walk, self.span(), variables, frame, &mut body)
    }
}

fn range([first, last]: &[Value; 2], span: Span) -> Evaluated<Arc<Sequence>> {
    let first = at(read::integer(first), span)?;
    let last = at(read::integer(last), span)?;
    Ok(Arc::new(Sequence::range(first, last)))
}

#[inline(always)]
fn count_up(
    first: i64,
    last: i64,
    variables: &LoopVariables,
    frame: &mut Frame,
    mut body: impl FnMut(&mut Frame) -> Evaluated<Flow>,
) -> Evaluated<()> {
    let mut tracker = Tracker::new();
    let total = || Some(u128::from(last.abs_diff(first)) + 1);
    for item in first..=last {
        poll();
        tracker.reached(item.abs_diff(first), &total);
        variables.bind_small(frame, item)?;
        if body(frame)? == Flow::Stop {
            break;
        }
    }
    Ok(())
}

/// As [`Items::walk`], for the items of any walk.
pub(super) fn walk_with(
    walk: Walk,
    span: Span,
    variables: &LoopVariables,
    frame: &mut Frame,
    body: &mut impl FnMut(&mut Frame) -> Evaluated<Flow>,
) -> Evaluated<()> {
    // An exit from the body passes the sequence by, as it is none of its business.
    let mut exit = Ok(());
    let walked = walk(&mut |item| {
        let flow = variables.bind(frame, item).and_then(|()| body(frame));
        Ok(flow.unwrap_or_else(|reason| {
            exit = Err(reason);
            Flow::Stop
        }))
    });
    exit.and(at(walked, span))
}

/// Runs the body of a loop once, and says whether the loop goes on.
#[inline(always)]
fn turn(body: &Code<()>, frame: &mut Frame) -> Evaluated<Flow> {
    match (body(frame), &frame.jump) {
        (Ok(()), _) | (Err(Exit { fault: None }), Jump::Continue) => Ok(Flow::Continue),
        (Err(Exit { fault: None }), Jump::Break) => Ok(Flow::Stop),
        (Err(exit), _) => Err(exit),
    }
}

impl Compiler {
    pub fn items(&mut self, expr: Expr) -> Items {
        let span = expr.span;
        match expr.into_binary(Operator::Range) {
            Ok([first, last]) => Items::Range {
                first: self.operand(first),
                last: self.operand(last),
                span,
            },
            Err(expr) => Items::Other(self.operand(expr)),
        }
    }

    pub fn for_loop(&mut self, names: Pattern<Name>, items: Expr, body: Block) -> Code<()> {
        let items = self.items(items);
        let mut hidden = Vec::new();
        let variables = self.loop_variables(names, &mut hidden);
        let body = self.actions(body);
        self.restore(hidden);
        code(move |frame| items.walk(&variables, frame, |frame| turn(&body, frame)))
    }

    pub fn while_loop(&mut self, condition: Expr, body: Block) -> Code<()> {
        let test = self.condition(condition);
        let body = self.actions(body);
        code(move |frame| {
            while test(frame)? && turn(&body, frame)? == Flow::Continue {
                poll();
            }
            Ok(())
        })
    }
}
