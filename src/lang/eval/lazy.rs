//! Comprehensions, as lists and as lazy sequences.

use std::rc::{Rc, Weak};

use super::{Frame, landed};
use crate::algebra::Integer;
use crate::lang::Session;
use crate::lang::syntax::{Clause, Comprehension, Expr};
use crate::value::{
    Fault, Flow, List, Outcome, Sequence, Source, Value, Visit, depth_around, read,
};

struct Lazy {
    session: Weak<Session>,
    comprehension: Rc<Comprehension>,
    captured: Frame,
}

impl Source for Lazy {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let session = self
            .session
            .upgrade()
            .ok_or_else(|| Fault::new("the session has ended"))?;
        let (Comprehension { item, clauses, .. }, mut skipped) =
            (&*self.comprehension, from.saturating_usize());
        let mut from_rank = |value| match skipped.checked_sub(1) {
            Some(fewer) => {
                skipped = fewer;
                Ok(Flow::Continue)
            }
            None => visit(value),
        };
        session.descend(|| {
            session
                .generate(item, clauses, &mut self.captured.clone(), &mut from_rank)
                .map(drop)
        })
    }
}

impl Session {
    /// It captures the value of every name that it mentions, so later assignments do not change it.
    pub(super) fn lazy(&self, comprehension: &Rc<Comprehension>, frame: &Frame) -> Outcome<Value> {
        let locals: Vec<_> = comprehension
            .names
            .iter()
            .map(|name| (name.clone(), frame.bound(name)))
            .collect();
        let depth = depth_around(locals.iter().filter_map(|(_, value)| value.as_ref()))?;
        let captured = Frame {
            locals,
            in_function: true,
        };
        Ok(Sequence::new(
            Lazy {
                session: self.me.clone(),
                comprehension: comprehension.clone(),
                captured,
            },
            depth,
        )
        .into())
    }

    pub(super) fn collected(
        &self,
        comprehension: &Comprehension,
        frame: &mut Frame,
    ) -> Outcome<Value> {
        let mut items = Vec::new();
        self.generate(
            &comprehension.item,
            &comprehension.clauses,
            frame,
            &mut |item| {
                items.push(item);
                Ok(Flow::Continue)
            },
        )?;
        Ok(List::new(items)?.into())
    }

    fn generate(
        &self,
        item: &Expr,
        clauses: &[Clause],
        frame: &mut Frame,
        visit: Visit,
    ) -> Outcome<Flow> {
        match clauses.split_first() {
            None => match landed(self.eval(item, frame))? {
                Value::Nothing => Err(Fault::new("this gives no value for the item").at(item.span)),
                value => visit(value),
            },
            Some((Clause::If(condition), later)) => {
                let passes = read::truth(&landed(self.eval(condition, frame))?)
                    .map_err(|fault| fault.at(condition.span))?;
                if passes {
                    self.generate(item, later, frame, visit)
                } else {
                    Ok(Flow::Continue)
                }
            }
            Some((Clause::For(name, items), later)) => {
                let sequence = landed(self.eval(items, frame))?
                    .to_sequence()
                    .map_err(|fault| fault.at(items.span))?;
                let mut flow = Flow::Continue;
                frame.for_each(name, &Value::Sequence(sequence), |frame| {
                    flow = self.generate(item, later, frame, visit)?;
                    Ok(flow)
                })?;
                Ok(flow)
            }
        }
    }
}
