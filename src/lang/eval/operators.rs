//! Chains of binary operators.

use super::{Evaluated, Frame, at};
use crate::algebra::{Integer, Monomial, Rational};
use crate::budget::polled;
use crate::lang::Session;
use crate::lang::names::Name;
use crate::lang::syntax::{Expr, ExprKind, Level, Operator};
use crate::value::compare::{equals, order};
use crate::value::{Outcome, Sequence, Total, Value, arithmetic, read};

impl Session {
    pub(super) fn chain(
        &self,
        first: &Expr,
        rest: &[(Operator, Expr)],
        frame: &mut Frame,
    ) -> Evaluated {
        match rest[0].0.level() {
            level @ (Level::Or | Level::And) => {
                let decisive = level == Level::Or;
                for expr in std::iter::once(first).chain(rest.iter().map(|link| &link.1)) {
                    if self.condition(expr, frame)? == decisive {
                        return Ok(decisive.into());
                    }
                }
                Ok((!decisive).into())
            }
            // `a < b <= c` is `a < b and b <= c`.
            Level::Comparison => {
                let (mut left, mut span) = (self.eval(first, frame)?, first.span);
                for (operator, expr) in rest {
                    let right = self.eval(expr, frame)?;
                    if !at(holds(*operator, &left, &right), span.to(expr.span))? {
                        return Ok(false.into());
                    }
                    (left, span) = (right, expr.span);
                }
                Ok(true.into())
            }
            Level::Sum if rest.len() > 4 => self.long_sum(first, rest, frame),
            _ => {
                let (mut left, mut literal) = (self.eval(first, frame)?, first.is_digit_literal());
                for (operator, expr) in polled(rest) {
                    let right = self.eval(expr, frame)?;
                    let literals = std::mem::take(&mut literal) && expr.is_digit_literal();
                    left = at(
                        combine(*operator, &left, &right, literals),
                        first.span.to(expr.span),
                    )?;
                }
                Ok(left)
            }
        }
    }

    fn long_sum(&self, first: &Expr, rest: &[(Operator, Expr)], frame: &mut Frame) -> Evaluated {
        let mut total = Total::default();
        at(total.add(self.eval(first, frame)?), first.span)?;
        for (operator, expr) in polled(rest) {
            let negative = *operator == Operator::Subtract;
            if let ExprKind::Term(coefficient, powers) = &expr.kind
                && let Some(monomial) = as_monomial(powers, frame)
            {
                total.add_term(
                    monomial,
                    if negative {
                        -coefficient
                    } else {
                        coefficient.clone()
                    },
                );
                continue;
            }
            let value = self.eval(expr, frame)?;
            at(
                if negative {
                    arithmetic::negate(&value)
                } else {
                    Ok(value)
                }
                .and_then(|value| total.add(value)),
                expr.span,
            )?;
        }
        at(total.finish(), first.span.to(rest[rest.len() - 1].1.span))
    }

    pub(super) fn term(
        &self,
        coefficient: &Rational,
        powers: &[(Name, Integer)],
        frame: &Frame,
    ) -> Outcome<Value> {
        let mut product = (!coefficient.is_one()).then(|| Value::from(coefficient.clone()));
        for (name, exponent) in powers {
            let factor = arithmetic::power(&self.lookup(name, frame)?, &exponent.clone().into())?;
            product = Some(product.map_or(Ok(factor.clone()), |product| {
                arithmetic::multiply(&product, &factor)
            })?);
        }
        Ok(product.unwrap_or(1.into()))
    }
}

/// The product of the powers, if each name is an unbound variable.
fn as_monomial(powers: &[(Name, Integer)], frame: &Frame) -> Option<Monomial> {
    let power = |(name, exponent): &(Name, Integer)| {
        Some((
            name.variable.filter(|_| frame.bound(name).is_none())?,
            exponent.clone(),
        ))
    };
    powers
        .iter()
        .map(power)
        .collect::<Option<_>>()
        .map(Monomial::from_powers)
}

#[inline]
fn holds(operator: Operator, a: &Value, b: &Value) -> Outcome<bool> {
    Ok(match operator {
        Operator::Equal => equals(a, b)?,
        Operator::Unequal => !equals(a, b)?,
        Operator::Less => order(a, b)?.is_lt(),
        Operator::AtMost => order(a, b)?.is_le(),
        Operator::Greater => order(a, b)?.is_gt(),
        Operator::AtLeast => order(a, b)?.is_ge(),
        _ => b.to_sequence()?.contains(a)? == (operator == Operator::In),
    })
}

#[inline]
fn combine(operator: Operator, a: &Value, b: &Value, literals: bool) -> Outcome<Value> {
    match operator {
        Operator::Add => arithmetic::add(a, b),
        Operator::Subtract => arithmetic::subtract(a, b),
        Operator::Multiply => arithmetic::multiply(a, b),
        Operator::Divide => arithmetic::divide(a, b, literals),
        Operator::FloorDivide => Ok(arithmetic::floor_divide(a, b)?.0.into()),
        Operator::Remainder => Ok(arithmetic::floor_divide(a, b)?.1.into()),
        Operator::Power => arithmetic::power(a, b),
        _ => Ok(Sequence::range(read::integer(a)?, read::integer(b)?).into()),
    }
}
