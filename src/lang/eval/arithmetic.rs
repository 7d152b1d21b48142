//! The operators that give values. Each has a quick way for two integers of one word.

use super::compiler::Compiler;
use super::frame::{Evaluated, Frame, Got, Producer, at, producer};
use super::operand::{Operand, both_sides, with_form};
use crate::budget::polled;
use crate::lang::syntax::{Expr, Level, Link, Operator};
use crate::value::{Outcome, Sequence, Span, Value, arithmetic, read};

/// A chain of more operators than this is a loop, and not a tree of closures.
const MOST_NESTED: usize = 4;

/// A [`Quick`] for the operators that have no closures of their own.
#[inline(always)]
fn on_words(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        // Processors divide faster without signs.
        Operator::Remainder if b > 0 && a >= 0 => Some((a as u64 % b as u64) as i64),
        Operator::FloorDivide if b > 0 && a >= 0 => Some((a as u64 / b as u64) as i64),
        _ => rarely_on_words(operator, a, b),
    }
}

#[inline(never)]
fn rarely_on_words(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::FloorDivide if b > 0 => Some(a.div_euclid(b)),
        Operator::Remainder if b > 0 => Some(a.rem_euclid(b)),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
        _ => None,
    }
}

/// `literal` says that both sides were typed on the spot.
pub(super) fn on_values(operator: Operator, a: &Value, b: &Value, literal: bool) -> Outcome<Value> {
    match operator {
        Operator::Add => arithmetic::add(a, b),
        Operator::Subtract => arithmetic::subtract(a, b),
        Operator::Multiply => arithmetic::multiply(a, b),
        Operator::Divide => arithmetic::divide(a, b, literal),
        Operator::FloorDivide => arithmetic::floor_divide(a, b),
        Operator::Remainder => arithmetic::remainder(a, b),
        Operator::Power => arithmetic::power(a, b),
        Operator::Range => Ok(Sequence::range(read::integer(a)?, read::integer(b)?).into()),
        _ => unreachable!("{operator:?} is compiled as a condition"),
    }
}

/// One operator of a chain, and its right side.
struct Step {
    operator: Operator,
    right: Operand,
    literal: bool,
    /// The chain up to here.
    span: Span,
}

impl Step {
    fn apply(&self, left: &Value, right: &Value) -> Evaluated {
        at(
            on_values(self.operator, left, right, self.literal),
            self.span,
        )
    }

    /// Goes on the long way, from a left side and perhaps a right one that have been run.
    #[cold]
    fn finish(&self, frame: &mut Frame, left: Got, right: Option<Got>) -> Got {
        let result =
            both_sides(frame, left, right, &self.right).and_then(|[a, b]| self.apply(&a, &b));
        frame.offer(result)
    }
}

impl Compiler {
    pub fn arithmetic(&mut self, first: Expr, links: Vec<Link>) -> Producer {
        if links.len() > MOST_NESTED && links[0].operator.level() == Level::Sum {
            return self.long_sum(first, links);
        }
        let mut literal = first.is_digit_literal();
        let first = self.operand(first);
        let mut steps = Vec::new();
        for Link { operator, operand } in links {
            literal &= steps.is_empty() && operand.is_digit_literal();
            let span = first.span.to(operand.span);
            steps.push(Step {
                operator,
                right: self.operand(operand),
                literal,
                span,
            });
        }
        if steps.len() <= MOST_NESTED {
            return steps.into_iter().fold(first, binary).into_producer();
        }
        producer(move |frame| {
            let mut left = first.get(frame)?;
            for step in polled(&steps) {
                left = step.apply(&left, &step.right.get(frame)?)?;
            }
            Ok(left)
        })
    }
}

fn binary(left: Operand, step: Step) -> Operand {
    let span = step.span;
    // Each arm makes closures of its own, in which the operator is a constant.
    let computed = match step.operator {
        Operator::Add => for_forms(left, step, |_, a, b| a.checked_add(b)),
        Operator::Subtract => for_forms(left, step, |_, a, b| a.checked_sub(b)),
        Operator::Multiply => for_forms(left, step, |_, a, b| a.checked_mul(b)),
        _ => for_forms(left, step, on_words),
    };
    Operand::computed(computed, span)
}

/// The result for two integers of one word, if that is one too.
trait Quick: Fn(Operator, i64, i64) -> Option<i64> + Send + Sync + 'static {}

impl<F: Fn(Operator, i64, i64) -> Option<i64> + Send + Sync + 'static> Quick for F {}

fn for_forms(left: Operand, step: Step, quick: impl Quick) -> Producer {
    with_form!(left, LEFT => with_form!(step.right, RIGHT => specialised::<LEFT, RIGHT>(left, step, quick)))
}

fn specialised<const LEFT: u8, const RIGHT: u8>(
    left: Operand,
    step: Step,
    quick: impl Quick,
) -> Producer {
    Box::new(move |frame| {
        let a = left.run_as::<LEFT>(frame);
        let Some(first) = a.word() else {
            return step.finish(frame, a, None);
        };
        let b = step.right.run_as::<RIGHT>(frame);
        match b
            .word()
            .and_then(|second| quick(step.operator, first, second))
        {
            Some(result) => Got::Small(result),
            None => step.finish(frame, a, Some(b)),
        }
    })
}
