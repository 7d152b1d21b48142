//! Lazy sequences that are made from one other.

use std::sync::Arc;

use super::{Division, Flow, Sequence, Source, Visit, Walk, skipping};
use crate::algebra::Integer;
use crate::value::{Fault, List, Outcome, Span, Value, depth_around, read};

/// What becomes of each input.
pub enum Step {
    Map(Value),
    Filter(Value),
    Flatten,
}

struct Stepped {
    inputs: Arc<Sequence>,
    step: Step,
    /// Where it was made, which its faults point to.
    span: Span,
}

impl Sequence {
    pub fn stepped(inputs: Arc<Sequence>, step: Step, span: Span) -> Outcome<Sequence> {
        let mut held = vec![Value::Sequence(inputs.clone())];
        if let Step::Map(function) | Step::Filter(function) = &step {
            held.push(function.clone());
        }
        Ok(Sequence::new(
            Stepped { inputs, step, span },
            depth_around(&held)?,
        ))
    }

    pub fn enumerated(inputs: Arc<Sequence>) -> Outcome<Sequence> {
        let depth = depth_around([&Value::Sequence(inputs.clone())])?;
        Ok(Sequence::new(Enumerated { inputs }, depth))
    }
}

impl Stepped {
    fn take(&self, input: Value, visit: Visit) -> Outcome<Flow> {
        let here = |fault: Fault| fault.at(self.span);
        match &self.step {
            Step::Map(function) => {
                let item = function.call(&mut [input], self.span).map_err(here)?;
                if item.is_nothing() {
                    return Err(here(Fault::new("the function gives no value for the item")));
                }
                visit(item)
            }
            Step::Filter(function) => {
                let answer = function
                    .call(&mut [input.clone()], self.span)
                    .map_err(here)?;
                if read::truth(&answer).map_err(here)? {
                    visit(input)
                } else {
                    Ok(Flow::Continue)
                }
            }
            Step::Flatten => {
                let parts = input.to_sequence().map_err(here)?;
                let stopped = parts.any(|part| Ok(visit(part)? == Flow::Stop))?;
                Ok(if stopped { Flow::Stop } else { Flow::Continue })
            }
        }
    }

    fn is_one_for_one(&self) -> bool {
        matches!(self.step, Step::Map(_))
    }
}

impl Source for Stepped {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        if self.is_one_for_one() && !from.is_zero() {
            return self.inputs.walk(from, &mut |input| self.take(input, visit));
        }
        skipping(from, visit, |visit| {
            self.inputs.walk_while(|input| self.take(input, visit))
        })
    }

    fn known_count(&self) -> Option<Integer> {
        self.is_one_for_one().then(|| self.inputs.known_count())?
    }

    fn seeks(&self) -> bool {
        self.is_one_for_one() && self.inputs.seeks()
    }

    fn divide(&self) -> Outcome<Option<Division<'_>>> {
        let stage = |inputs: Walk, visit: Visit| inputs(&mut |input| self.take(input, visit));
        Ok(Some(Division {
            inputs: self.inputs.clone(),
            stage: Box::new(stage),
        }))
    }
}

struct Enumerated {
    inputs: Arc<Sequence>,
}

impl Source for Enumerated {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let mut position = from.clone();
        self.inputs.walk(from, &mut |input| {
            position += &Integer::ONE;
            visit(List::new(vec![position.clone().into(), input])?.into())
        })
    }

    fn known_count(&self) -> Option<Integer> {
        self.inputs.known_count()
    }

    fn seeks(&self) -> bool {
        self.inputs.seeks()
    }
}
