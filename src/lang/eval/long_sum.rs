//! A sum of many terms, such as a polynomial that is read back, in about linear time.

use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use super::frame::{Evaluated, Frame, Producer, at, producer};
use super::operand::Operand;
use super::variable::Variable;
use crate::algebra::Monomial;
use crate::budget::polled;
use crate::lang::syntax::{Expr, ExprKind, Link, Operator, Term};
use crate::value::{Span, Total, Value, arithmetic};

struct Summand {
    negative: bool,
    span: Span,
    form: SummandForm,
}

enum SummandForm {
    Term(Term),
    Other(Box<Operand>),
}

struct LongSum {
    summands: Vec<Summand>,
    /// The names in the terms, by their slots.
    variables: FxHashMap<usize, Variable>,
    span: Span,
}

impl Compiler {
    pub fn long_sum(&mut self, first: Expr, links: Vec<Link>) -> Producer {
        let mut sum = LongSum {
            summands: Vec::with_capacity(links.len() + 1),
            variables: FxHashMap::default(),
            span: first.span,
        };
        let first = Link {
            operator: Operator::Add,
            operand: first,
        };
        for Link { operator, operand } in polled([first].into_iter().chain(links)) {
            let span = operand.span;
            let form = if let ExprKind::Term(term) = operand.kind {
                for (name, _) in &term.powers {
                    sum.variables
                        .entry(name.slot)
                        .or_insert_with(|| self.resolve(name));
                }
                SummandForm::Term(term)
            } else {
                SummandForm::Other(Box::new(self.operand(operand)))
            };
            sum.summands.push(Summand {
                negative: operator == Operator::Subtract,
                span,
                form,
            });
            sum.span = sum.span.to(span);
        }
        producer(move |frame| sum.total(frame))
    }
}

impl LongSum {
    fn total(&self, frame: &mut Frame) -> Evaluated {
        let mut total = Total::default();
        for Summand {
            negative,
            span,
            form,
        } in polled(&self.summands)
        {
            let mut value = match form {
                SummandForm::Term(term) if let Some(monomial) = self.monomial(term, frame) => {
                    let coefficient = term.coefficient.clone();
                    total.add_term(monomial, if *negative { -coefficient } else { coefficient });
                    continue;
                }
                SummandForm::Term(term) => self.product(term, *span, frame)?,
                SummandForm::Other(operand) => operand.get(frame)?,
            };
            if *negative {
                value = at(arithmetic::negate(&value), *span)?;
            }
            at(total.add(value), *span)?;
        }
        at(total.finish(), self.span)
    }

    /// The product of a term's powers, if none of its names has been given a value.
    fn monomial(&self, term: &Term, frame: &Frame) -> Option<Monomial> {
        let mut powers = Vec::with_capacity(term.powers.len());
        for (name, exponent) in &term.powers {
            if self.variables[&name.slot].is_bound(frame) {
                return None;
            }
            powers.push((name.variable?, exponent.clone()));
        }
        Some(Monomial::from_powers(powers))
    }

    fn product(&self, term: &Term, span: Span, frame: &Frame) -> Evaluated {
        let mut product = Value::from(term.coefficient.clone());
        for (name, exponent) in &term.powers {
            let base = self.variables[&name.slot].get(frame, span)?;
            let factor = at(arithmetic::power(&base, &exponent.clone().into()), span)?;
            product = at(arithmetic::multiply(&product, &factor), span)?;
        }
        Ok(product)
    }
}
