//! The operators that give values. Each has a quick way for two integers of one word.

use super::compiler::Compiler;
use super::expression::{Form, Operand};
use super::frame::{Code, at, code};
use crate::budget::polled;
use crate::lang::syntax::{Expr, Level, Link, Operator};
use crate::value::{Outcome, Sequence, Span, Value, arithmetic, read};

/// A chain of more operators than this is a loop, and not a tree of closures.
const MOST_NESTED: usize = 4;

/// The result for two integers of one word, if that is one too.
#[inline(always)]
pub(super) fn on_words(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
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

impl Compiler {
    pub fn arithmetic(&mut self, first: Expr, links: Vec<Link>) -> Code {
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
            return steps.into_iter().fold(first, binary).into_code();
        }
        code(move |frame| {
            let mut left = first.get(frame)?;
            for step in polled(&steps) {
                let right = step.right.get(frame)?;
                left = at(
                    on_values(step.operator, &left, &right, step.literal),
                    step.span,
                )?;
            }
            Ok(left)
        })
    }
}

fn binary(left: Operand, step: Step) -> Operand {
    let span = step.span;
    // Each arm makes a closure of its own, in which the operator is a constant.
    let computed = match step.operator {
        Operator::Add => specialised(left, step, |a, b| on_words(Operator::Add, a, b)),
        Operator::Subtract => specialised(left, step, |a, b| on_words(Operator::Subtract, a, b)),
        Operator::Multiply => specialised(left, step, |a, b| on_words(Operator::Multiply, a, b)),
        operator => specialised(left, step, move |a, b| on_words(operator, a, b)),
    };
    Operand {
        form: Form::Computed(computed),
        span,
    }
}

fn specialised(
    left: Operand,
    step: Step,
    quick: impl Fn(i64, i64) -> Option<i64> + Send + Sync + 'static,
) -> Code {
    code(move |frame| {
        let a = left.get(frame)?;
        let b = step.right.get(frame)?;
        if let (Some(a), Some(b)) = (a.as_small(), b.as_small())
            && let Some(result) = quick(a, b)
        {
            return Ok(Value::small(result));
        }
        at(on_values(step.operator, &a, &b, step.literal), step.span)
    })
}
