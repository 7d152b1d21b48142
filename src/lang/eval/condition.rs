//! Expressions that are true or false: comparisons and logic.

use super::compiler::Compiler;
use super::expression::Operand;
use super::frame::{Code, at, code};
use crate::lang::syntax::{Expr, ExprKind, Level, Link, Operator};
use crate::value::{Outcome, Value, equals, order, read};

fn holds(operator: Operator, a: &Value, b: &Value) -> Outcome<bool> {
    Ok(match operator {
        Operator::Equal => equals(a, b)?,
        Operator::Unequal => !equals(a, b)?,
        Operator::Less => order(a, b)?.is_lt(),
        Operator::AtMost => order(a, b)?.is_le(),
        Operator::Greater => order(a, b)?.is_gt(),
        Operator::AtLeast => order(a, b)?.is_ge(),
        Operator::In => b.to_sequence()?.contains(a)?,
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

fn comparison(left: Operand, operator: Operator, right: Operand) -> Code<bool> {
    // Whether it holds for integers of which the first is less, equal and greater.
    let answers = match operator {
        Operator::Equal => Some([false, true, false]),
        Operator::Unequal => Some([true, false, true]),
        Operator::Less => Some([true, false, false]),
        Operator::AtMost => Some([true, true, false]),
        Operator::Greater => Some([false, false, true]),
        Operator::AtLeast => Some([false, true, true]),
        _ => None,
    };
    code(move |frame| {
        let a = left.get(frame)?;
        let b = right.get(frame)?;
        if let (Some(answers), Some(a), Some(b)) = (&answers, a.as_small(), b.as_small()) {
            return Ok(answers[usize::from(a >= b) + usize::from(a > b)]);
        }
        at(holds(operator, &a, &b), left.span.to(right.span))
    })
}
