//! Expressions that are true or false: comparisons and logic.

use super::compiler::Compiler;
use super::frame::{Code, Evaluated, Frame, Got, at, code};
use super::operand::{Operand, both_sides, with_form};
use crate::lang::syntax::{Expr, ExprKind, Level, Link, Operator};
use crate::value::{Fault, Outcome, Value, equals, order, read};

fn is_in(item: &Value, whole: &Value) -> Outcome<bool> {
    match (item, whole) {
        (Value::Text(part), Value::Text(text)) => Ok(text.contains(&**part)),
        (_, Value::Text(_)) => Err(Fault::expected("a string to look for in a string", item)),
        (_, Value::Dictionary(dictionary)) => Ok(dictionary.position(item)?.is_some()),
        _ => whole.to_sequence()?.contains(item),
    }
}

fn holds(operator: Operator, a: &Value, b: &Value) -> Outcome<bool> {
    Ok(match operator {
        Operator::Equal => equals(a, b)?,
        Operator::Unequal => !equals(a, b)?,
        Operator::Less => order(a, b)?.is_lt(),
        Operator::AtMost => order(a, b)?.is_le(),
        Operator::Greater => order(a, b)?.is_gt(),
        Operator::AtLeast => order(a, b)?.is_ge(),
        Operator::In => is_in(a, b)?,
        Operator::NotIn => !holds(Operator::In, a, b)?,
        _ => unreachable!("{operator:?} is no comparison"),
    })
}

impl Compiler {
    pub fn condition(&mut self, expr: Expr) -> Code<bool> {
        match expr.kind {
            ExprKind::Not(inner) => {
                let test = self.condition(*inner);
                code(move |frame| Ok(!test(frame)?))
            }
            ExprKind::Chain(first, links) if links[0].operator.level() == Level::Comparison => {
                self.comparisons(*first, links)
            }
            ExprKind::Chain(first, links) if links[0].operator.level() < Level::Comparison => {
                self.logic(*first, links)
            }
            kind => {
                let value = self.operand(Expr { kind, ..expr });
                code(move |frame| at(read::truth(&value.get(frame)?), value.span))
            }
        }
    }

    /// A chain of `and`, or of `or`. It stops as soon as it knows.
    fn logic(&mut self, first: Expr, links: Vec<Link>) -> Code<bool> {
        let decisive = links[0].operator == Operator::Or;
        let mut tests = vec![self.condition(first)];
        tests.extend(links.into_iter().map(|link| self.condition(link.operand)));
        code(move |frame| {
            for test in &tests {
                if test(frame)? == decisive {
                    return Ok(decisive);
                }
            }
            Ok(!decisive)
        })
    }

    /// `a < b <= c` is `a < b and b <= c`.
    fn comparisons(&mut self, first: Expr, links: Vec<Link>) -> Code<bool> {
        let first = self.operand(first);
        let mut rest: Vec<_> = links
            .into_iter()
            .map(|link| (link.operator, self.operand(link.operand)))
            .collect();
        if rest.len() == 1 {
            let (operator, right) = rest.remove(0);
            return comparison(first, operator, right);
        }
        code(move |frame| {
            let mut left = first.get(frame)?;
            let mut left_span = first.span;
            for (operator, operand) in &rest {
                let right = operand.get(frame)?;
                if !at(holds(*operator, &left, &right), left_span.to(operand.span))? {
                    return Ok(false);
                }
                left = right;
                left_span = operand.span;
            }
            Ok(true)
        })
    }
}

struct Comparison {
    left: Operand,
    operator: Operator,
    right: Operand,
}

impl Comparison {
    /// Goes on the long way, from a left side and perhaps a right one that have been run.
    #[cold]
    fn finish(&self, frame: &mut Frame, left: Got, right: Option<Got>) -> Evaluated<bool> {
        let [a, b] = both_sides(frame, left, right, &self.right)?;
        at(
            holds(self.operator, &a, &b),
            self.left.span.to(self.right.span),
        )
    }
}

fn comparison(left: Operand, operator: Operator, right: Operand) -> Code<bool> {
    let comparison = Comparison {
        left,
        operator,
        right,
    };
    // Whether it holds for integers of which the first is less, equal and greater.
    let answers = match operator {
        Operator::Equal => [false, true, false],
        Operator::Unequal => [true, false, true],
        Operator::Less => [true, false, false],
        Operator::AtMost => [true, true, false],
        Operator::Greater => [false, false, true],
        Operator::AtLeast => [false, true, true],
        _ => {
            return code(move |frame| {
                let left = comparison.left.run(frame);
                comparison.finish(frame, left, None)
            });
        }
    };
    with_form!(comparison.left, LEFT => with_form!(comparison.right, RIGHT => {
        specialised::<LEFT, RIGHT>(comparison, answers)
    }))
}

fn specialised<const LEFT: u8, const RIGHT: u8>(
    comparison: Comparison,
    answers: [bool; 3],
) -> Code<bool> {
    code(move |frame| {
        let a = comparison.left.run_as::<LEFT>(frame);
        let Some(first) = a.word() else {
            return comparison.finish(frame, a, None);
        };
        let b = comparison.right.run_as::<RIGHT>(frame);
        match b.word() {
            Some(second) => Ok(answers[usize::from(first >= second) + usize::from(first > second)]),
            None => comparison.finish(frame, a, Some(b)),
        }
    })
}
