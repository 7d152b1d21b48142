//! `for` and `while`, and walking the items of a loop or a clause.

use super::compiler::Compiler;
use super::expression::Operand;
use super::frame::{Code, Evaluated, Exit, Frame, Jump, at, code};
use crate::budget::poll;
use crate::lang::names::Name;
use crate::lang::syntax::{Block, Expr, Operator};
use crate::value::{Flow, Sequence, Span, Value, read};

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
    #[inline(always)]
    pub fn walk(
        &self,
        frame: &mut Frame,
        mut body: impl FnMut(&mut Frame, Value) -> Evaluated<Flow>,
    ) -> Evaluated<()> {
        let (first, last, span) = match self {
            Items::Range { first, last, span } => (first.get(frame)?, last.get(frame)?, *span),
            Items::Other(items) => {
                let sequence = at(items.get(frame)?.to_sequence(), items.span)?;
                return walk_sequence(&sequence, items.span, frame, &mut body);
            }
        };
        let (Some(first), Some(last)) = (first.as_small(), last.as_small()) else {
            let range = Sequence::range(
                at(read::integer(&first), span)?,
                at(read::integer(&last), span)?,
            );
            return walk_sequence(&range, span, frame, &mut body);
        };
        for item in first..=last {
            poll();
            if body(frame, Value::small(item))? == Flow::Stop {
                break;
            }
        }
        Ok(())
    }
}

fn walk_sequence(
    sequence: &Sequence,
    span: Span,
    frame: &mut Frame,
    body: &mut impl FnMut(&mut Frame, Value) -> Evaluated<Flow>,
) -> Evaluated<()> {
    // An exit from the body passes the sequence by, as it is none of its business.
    let mut exit = Ok(());
    let walked = sequence.walk_while(|item| {
        Ok(body(frame, item).unwrap_or_else(|reason| {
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

    pub fn for_loop(&mut self, name: &Name, items: Expr, body: Block) -> Code<()> {
        let items = self.items(items);
        let (slot, hidden) = self.declare(name);
        let body = self.actions(body);
        self.restore(hidden);
        code(move |frame| {
            items.walk(frame, |frame, item| {
                frame.slots[slot] = Some(item);
                turn(&body, frame)
            })
        })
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
