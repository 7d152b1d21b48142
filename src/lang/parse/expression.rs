//! Building expressions from the grammar's flat lists of operands and operators.

use std::iter::Peekable;
use std::rc::Rc;

use pest::iterators::Pairs;

use super::{Builder, Pair, Place, Rule, children, literal, parts};
use crate::algebra::Rational;
use crate::budget::poll;
use crate::lang::syntax::{Argument, Clause, Comprehension, Expr, ExprKind, Level, Operator};
use crate::value::{Fault, Outcome, Span};

type Stream<'a> = Peekable<Pairs<'a, Rule>>;

fn operator(rule: Rule) -> Option<Operator> {
    Some(match rule {
        Rule::or => Operator::Or,
        Rule::and => Operator::And,
        Rule::equal => Operator::Equal,
        Rule::unequal => Operator::Unequal,
        Rule::less => Operator::Less,
        Rule::at_most => Operator::AtMost,
        Rule::greater => Operator::Greater,
        Rule::at_least => Operator::AtLeast,
        Rule::is_in => Operator::In,
        Rule::not_in => Operator::NotIn,
        Rule::range => Operator::Range,
        Rule::plus => Operator::Add,
        Rule::minus => Operator::Subtract,
        Rule::times | Rule::juxtaposed => Operator::Multiply,
        Rule::divide => Operator::Divide,
        Rule::floor_divide => Operator::FloorDivide,
        Rule::remainder => Operator::Remainder,
        Rule::power => Operator::Power,
        _ => return None,
    })
}

fn next_operator(stream: &mut Stream) -> Option<Operator> {
    operator(stream.peek()?.as_rule())
}

impl Builder<'_> {
    pub(super) fn expression(&mut self, pair: Pair) -> Outcome<Expr> {
        if pair.as_rule() != Rule::command {
            return self.looser_than(None, &mut pair.into_inner().peekable());
        }
        let (span, mut words) = (self.span(&pair), pair.into_inner());
        let function = self.primary(words.next().expect("a command starts with a name"))?;
        let arguments = words
            .map(|word| self.argument(word))
            .collect::<Outcome<_>>()?;
        Ok(Expr {
            kind: ExprKind::Call(Box::new(function), arguments),
            span,
        })
    }

    /// An expression that ends at the first operator of level `stop` or looser.
    fn looser_than(&mut self, stop: Option<Level>, stream: &mut Stream) -> Outcome<Expr> {
        poll();
        let first = stream
            .next()
            .expect("an operator is followed by an operand");
        self.nested(self.span(&first), |builder| {
            let mut left = builder.operand(first, stream)?;
            while let Some(level) = next_operator(stream)
                .map(Operator::level)
                .filter(|&level| Some(level) > stop)
            {
                let (mut span, mut rest) = (left.span, Vec::new());
                while let Some(operator) =
                    next_operator(stream).filter(|operator| operator.level() == level)
                {
                    stream.next();
                    // A power takes the powers to its right, so its chain has one link.
                    let right = builder.looser_than(Some(level.min(Level::Sign)), stream)?;
                    span = span.to(right.span);
                    rest.push((operator, right));
                }
                left = Expr {
                    kind: ExprKind::Chain(Box::new(left), rest),
                    span,
                };
            }
            Ok(left)
        })
    }

    fn operand(&mut self, first: Pair, stream: &mut Stream) -> Outcome<Expr> {
        let (span, rule) = (self.span(&first), first.as_rule());
        if matches!(rule, Rule::minus | Rule::plus | Rule::not) {
            let inner = Box::new(self.looser_than(
                Some(if rule == Rule::not {
                    Level::Not
                } else {
                    Level::Sign
                }),
                stream,
            )?);
            return Ok(match rule {
                Rule::plus => *inner,
                Rule::minus => Expr {
                    span: span.to(inner.span),
                    kind: ExprKind::Negate(inner),
                },
                _ => Expr {
                    span: span.to(inner.span),
                    kind: ExprKind::Not(inner),
                },
            });
        }
        let mut expr = self.primary(first)?;
        while let Some(postfix) = stream
            .next_if(|next| matches!(next.as_rule(), Rule::call | Rule::index | Rule::superscript))
        {
            let (end, target) = (self.span(&postfix), Box::new(expr));
            self.deepen(end)?;
            let kind = match postfix.as_rule() {
                Rule::call => ExprKind::Call(target, self.arguments(postfix)?),
                Rule::index => ExprKind::Index(target, self.expressions(postfix)?),
                _ => {
                    let exponent = Expr {
                        kind: ExprKind::Constant(literal::superscript(postfix.as_str()).into()),
                        span: end,
                    };
                    ExprKind::Chain(target, vec![(Operator::Power, exponent)])
                }
            };
            expr = Expr {
                kind,
                span: span.to(end),
            };
        }
        Ok(expr)
    }

    fn expressions(&mut self, pair: Pair) -> Outcome<Vec<Expr>> {
        children(pair).map(|item| self.expression(item)).collect()
    }

    fn arguments(&mut self, call: Pair) -> Outcome<Vec<Argument>> {
        let Some((first, clauses)) = as_comprehension(&call) else {
            return children(call)
                .map(|argument| self.argument(argument))
                .collect();
        };
        let span = self.span(&first).to(self.span(&clauses));
        let Ok(item) = itertools::Itertools::exactly_one(children(first)) else {
            return Err(Fault::new(
                "a lazy expression cannot be a named argument without brackets",
            )
            .at(span));
        };
        Ok(vec![Argument {
            key: None,
            value: Expr {
                kind: ExprKind::Lazy(self.comprehension(item, clauses)?),
                span,
            },
        }])
    }

    fn argument(&mut self, pair: Pair) -> Outcome<Argument> {
        if pair.as_rule() == Rule::negative_atom {
            return Ok(Argument {
                key: None,
                value: self.expression(pair)?,
            });
        }
        let side = |side: Pair| {
            if side.as_rule() == Rule::name {
                self.primary(side)
            } else {
                self.expression(side)
            }
        };
        let mut sides = children(pair).map(side).collect::<Outcome<Vec<_>>>()?;
        let value = sides.pop().expect("an argument has a value");
        Ok(Argument {
            key: sides.pop(),
            value,
        })
    }

    fn comprehension(&mut self, item: Pair, clauses: Pair) -> Outcome<Rc<Comprehension>> {
        self.mentioned.push(Vec::new());
        let span = self.span(&clauses);
        let built = self.within(Place::default(), |builder| {
            let item = builder.expression(item)?;
            let clauses = children(clauses).map(|clause| {
                builder.deepen(span)?;
                if clause.as_rule() == Rule::if_clause {
                    let [condition] = parts(clause);
                    return builder.expression(condition).map(Clause::If);
                }
                let [name, items] = parts(clause);
                Ok(Clause::For(
                    builder.name(name.as_str()),
                    builder.expression(items)?,
                ))
            });
            Ok((item, clauses.collect::<Outcome<_>>()?))
        });
        let ((item, clauses), names) = (built?, self.mentioned.pop().unwrap_or_default());
        Ok(Rc::new(Comprehension {
            item,
            clauses,
            names,
        }))
    }

    fn primary(&mut self, pair: Pair) -> Outcome<Expr> {
        let (span, text) = (self.span(&pair), pair.as_str());
        let kind = match (pair.as_rule(), as_comprehension(&pair)) {
            (Rule::name, _) => ExprKind::Name(self.name(text)),
            (Rule::term, _) => self.term(text),
            (Rule::list, Some((item, clauses))) => {
                ExprKind::Collected(self.comprehension(item, clauses)?)
            }
            (Rule::group, Some((item, clauses))) => {
                ExprKind::Lazy(self.comprehension(item, clauses)?)
            }
            (Rule::list, None) => ExprKind::List(self.expressions(pair)?),
            (Rule::group, None) => return self.group(pair, span),
            (Rule::set, _) => ExprKind::Set(
                children(pair)
                    .map(|block| self.expressions(block))
                    .collect::<Outcome<_>>()?,
            ),
            (Rule::conditional, _) => {
                let (mut branches, mut condition) = (Vec::new(), None);
                for part in children(pair) {
                    match part.as_rule() {
                        Rule::block => branches.push((condition.take(), self.block(part)?)),
                        _ => condition = Some(self.expression(part)?),
                    }
                }
                ExprKind::If(branches)
            }
            (rule, _) => {
                ExprKind::Constant(literal::value(rule, text).map_err(|fault| fault.at(span))?)
            }
        };
        Ok(Expr { kind, span })
    }

    fn group(&mut self, pair: Pair, span: Span) -> Outcome<Expr> {
        let inside = &pair.as_str()[1..pair.as_str().len() - 1];
        match itertools::Itertools::exactly_one(children(pair)) {
            Ok(only) if !inside.trim_end().ends_with(',') => Ok(Expr {
                span,
                ..self.expression(only)?
            }),
            _ => {
                let items = if inside.len() <= 60 {
                    inside.trim().trim_end_matches(',')
                } else {
                    "..."
                };
                let hint = format!(
                    "write [{items}] for a partition or a list; a call has no space before its bracket"
                );
                Err(Fault::new("round brackets hold just one expression")
                    .hint(hint)
                    .at(span))
            }
        }
    }

    fn term(&mut self, text: &str) -> ExprKind {
        let (mut coefficient, mut powers) = (Rational::ONE, Vec::new());
        for factor in text.split('*') {
            if factor.starts_with(|c: char| c.is_ascii_digit()) {
                let (top, bottom) = factor.split_once('/').unwrap_or((factor, "1"));
                coefficient = Rational::over(literal::integer(top), &literal::integer(bottom));
            } else {
                let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
                powers.push((self.name(name), literal::integer(exponent)));
            }
        }
        ExprKind::Term(coefficient, powers.into())
    }
}

/// The item and the clauses, if a pair of brackets holds a comprehension.
fn as_comprehension<'a>(pair: &Pair<'a>) -> Option<(Pair<'a>, Pair<'a>)> {
    if !matches!(pair.as_rule(), Rule::call | Rule::list | Rule::group) {
        return None;
    }
    let mut inside = pair.clone().into_inner();
    Some((
        inside.next()?,
        inside
            .next()
            .filter(|second| second.as_rule() == Rule::clauses)?,
    ))
}
