//! Operators by precedence, and their operands.

use super::diagnose::Expected;
use super::literal;
use super::parser::Parser;
use crate::algebra::{Integer, Rational};
use crate::lang::scan::{KEYWORDS, closing_quotes};
use crate::lang::syntax::{Branch, Conditional, Expr, ExprKind, Level, Link, Operator, Term};
use crate::value::Outcome;

/// What a newline before an operator does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    /// It ends the expression.
    End,
    /// It is only space, as inside brackets.
    Continue,
}

/// A sum is read in whole terms after this many operators.
const LONG_SUM: usize = 16;
const MINUS_SIGNS: [&str; 3] = ["-", "−", "–"];

/// The operator that the text starts with, unless it is a word, and its length.
fn symbol(text: &str) -> Option<(Operator, usize)> {
    let first = text.chars().next()?;
    if text.starts_with("−=") {
        return None;
    }
    let double = match text.get(..2) {
        Some("+=" | "-=" | "*=" | "->") => return None,
        Some("**") => Some(Operator::Power),
        Some("//") => Some(Operator::FloorDivide),
        Some("..") => Some(Operator::Range),
        Some("==") => Some(Operator::Equal),
        Some("!=") => Some(Operator::Unequal),
        Some("<=") => Some(Operator::AtMost),
        Some(">=") => Some(Operator::AtLeast),
        _ => None,
    };
    if let Some(operator) = double {
        return Some((operator, 2));
    }
    let operator = match first {
        '+' => Operator::Add,
        '-' | '−' | '–' => Operator::Subtract,
        '*' | '·' | '×' | '⋅' | '∗' => Operator::Multiply,
        '/' | '÷' | '∕' | '⁄' => Operator::Divide,
        '%' => Operator::Remainder,
        '^' => Operator::Power,
        '≠' => Operator::Unequal,
        '≤' | '⩽' => Operator::AtMost,
        '≥' | '⩾' => Operator::AtLeast,
        '<' => Operator::Less,
        '>' => Operator::Greater,
        '∈' => Operator::In,
        '∉' => Operator::NotIn,
        _ => return None,
    };
    Some((operator, first.len_utf8()))
}

fn binary(left: Expr, operator: Operator, operand: Expr) -> Expr {
    let span = left.span.to(operand.span);
    let kind = ExprKind::Chain(Box::new(left), vec![Link { operator, operand }]);
    Expr { kind, span }
}

impl Parser<'_> {
    pub fn expression(&mut self, lines: Lines) -> Outcome<Expr> {
        let start = self.at;
        if self.peek() == Some('(')
            && let Some(parameters) = self.attempt(Self::arrow_head)
        {
            return self.function(start, None, parameters, lines);
        }
        let expr = self.tighter_than(None, lines)?;
        if self.peek() != Some(',') && self.eat_arrow() {
            return self.after_arrow(expr, lines);
        }
        Ok(expr)
    }

    pub fn skip_space(&mut self, lines: Lines) {
        self.skip_blanks();
        if lines == Lines::Continue {
            self.skip_lines();
        }
    }

    /// Reads the operator after an operand, if its level is wanted.
    fn eat_operator(&mut self, lines: Lines, wanted: impl Fn(Level) -> bool) -> Option<Operator> {
        // Most operands in a long text are the items of lists.
        if matches!(self.peek()?, ',' | ']' | ')' | '}') {
            return None;
        }
        self.attempt(|parser| {
            parser
                .any_operator(lines)
                .filter(|operator| wanted(operator.level()))
        })
    }

    fn any_operator(&mut self, lines: Lines) -> Option<Operator> {
        let word = self.peek_word();
        if word.starts_with(char::is_alphabetic) && !KEYWORDS.contains(&word) {
            // A name right after an operand is a factor.
            return Some(Operator::Multiply);
        }
        self.skip_space(lines);
        let operator = if let Some((operator, len)) = symbol(self.rest()) {
            self.at += len;
            operator
        } else if self.eat_word("and") {
            Operator::And
        } else if self.eat_word("or") {
            Operator::Or
        } else if self.eat_word("in") {
            Operator::In
        } else if self.eat_word("not") && self.skip_blanks() && self.eat_word("in") {
            Operator::NotIn
        } else {
            return None;
        };
        self.skip_lines();
        Some(operator)
    }

    /// An expression that ends at the first operator of level `stop` or looser.
    fn tighter_than(&mut self, stop: Option<Level>, lines: Lines) -> Outcome<Expr> {
        self.nested(|parser| {
            let mut left = parser.operand(lines)?;
            while let Some(operator) = parser.eat_operator(lines, |level| Some(level) > stop) {
                left = parser.chain(left, operator, lines)?;
            }
            Ok(left)
        })
    }

    /// The operators of one level, of which the first has been read.
    fn chain(&mut self, first: Expr, mut operator: Operator, lines: Lines) -> Outcome<Expr> {
        let level = operator.level();
        let mut links = Vec::with_capacity(1);
        loop {
            let is_long_sum = level == Level::Sum && links.len() >= LONG_SUM;
            let operand = if is_long_sum && let Some(term) = self.attempt(Self::term) {
                term
            } else {
                // A power takes the powers to its right, so its chain has one link.
                self.tighter_than(Some(level.min(Level::Sign)), lines)?
            };
            links.push(Link { operator, operand });
            match self.eat_operator(lines, |next| next == level) {
                Some(next) => operator = next,
                None => break,
            }
        }
        let span = self.span_from(first.span.start);
        Ok(Expr {
            kind: ExprKind::Chain(Box::new(first), links),
            span,
        })
    }

    fn eat_minus(&mut self) -> bool {
        MINUS_SIGNS.iter().any(|sign| self.eat(sign))
    }

    fn operand(&mut self, lines: Lines) -> Outcome<Expr> {
        let start = self.at;
        let after_prefix = |parser: &mut Self, level| {
            parser.skip_lines();
            parser.tighter_than(Some(level), lines)
        };
        let kind = if self.peek().is_some_and(|c| c.is_ascii_digit()) {
            return self.with_postfixes();
        } else if self.eat("+") {
            return after_prefix(self, Level::Sign);
        } else if self.eat_minus() {
            ExprKind::Negate(Box::new(after_prefix(self, Level::Sign)?))
        } else if self.eat_word("not") {
            ExprKind::Not(Box::new(after_prefix(self, Level::Not)?))
        } else {
            return self.with_postfixes();
        };
        Ok(Expr {
            kind,
            span: self.span_from(start),
        })
    }

    /// A primary with its calls, indices and superscripts.
    fn with_postfixes(&mut self) -> Outcome<Expr> {
        let start = self.at;
        let mut expr = self.primary()?;
        loop {
            let kind = match self.peek() {
                Some('(') => ExprKind::Call(Box::new(expr), self.arguments()?),
                Some('[') => ExprKind::Index(Box::new(expr), self.indices()?),
                Some(c)
                    if !c.is_ascii()
                        && let Some(exponent) = self.attempt(Self::superscript) =>
                {
                    binary(expr, Operator::Power, exponent).kind
                }
                _ => return Ok(expr),
            };
            expr = Expr {
                kind,
                span: self.span_from(start),
            };
            self.deepen()?;
        }
    }

    fn primary(&mut self) -> Outcome<Expr> {
        let start = self.at;
        let kind = match self.peek() {
            Some('0'..='9') => ExprKind::Constant(self.number()?),
            Some('[') => self.list()?,
            Some('(') => self.group()?,
            Some('{') => self.set()?,
            Some(c) if closing_quotes(c).is_some() => ExprKind::Constant(self.string()?),
            _ if self.eat_word("true") => ExprKind::Constant(true.into()),
            _ if self.eat_word("false") => ExprKind::Constant(false.into()),
            _ if self.eat_word("if") => ExprKind::If(Box::new(self.conditional()?)),
            _ => ExprKind::Name(
                self.eat_name()
                    .ok_or_else(|| self.expected(Expected::Value))?,
            ),
        };
        Ok(Expr {
            kind,
            span: self.span_from(start),
        })
    }

    /// What follows the first `if`.
    fn conditional(&mut self) -> Outcome<Conditional> {
        let mut branches = Vec::new();
        loop {
            self.skip_lines();
            let condition = self.expression(Lines::End)?;
            branches.push(Branch {
                condition,
                block: self.block()?,
            });
            if !self.eat_word_after_lines("else") {
                return Ok(Conditional {
                    branches,
                    otherwise: None,
                });
            }
            if !self.eat_word_after_lines("if") {
                return Ok(Conditional {
                    branches,
                    otherwise: Some(self.block()?),
                });
            }
        }
    }

    pub fn is_at_atom(&self) -> bool {
        match self.peek_word() {
            "" => self.peek().is_some_and(|c| {
                c.is_ascii_digit() || "[({".contains(c) || closing_quotes(c).is_some()
            }),
            "true" | "false" => true,
            word => !KEYWORDS.contains(&word),
        }
    }

    /// An argument in the command form: one operand, or a skew shape.
    pub fn atom(&mut self) -> Outcome<Expr> {
        if !self.is_at_atom() {
            return Err(self.expected(Expected::Value));
        }
        let outer = self.nested(Self::with_postfixes)?;
        let Some(inner) = self.rest().strip_prefix('/') else {
            return Ok(outer);
        };
        if !inner.starts_with(|c: char| c.is_ascii_digit() || c == '[') {
            return Ok(outer);
        }
        self.at += 1;
        let inner = match self.digits() {
            Some(digits) => digits,
            None => self.primary()?,
        };
        Ok(binary(outer, Operator::Divide, inner))
    }

    pub fn negative_atom(&mut self) -> Option<Expr> {
        let start = self.at;
        self.attempt(|parser| {
            parser.eat_minus().then_some(())?;
            let kind = ExprKind::Negate(Box::new(parser.digits()?));
            Some(Expr {
                kind,
                span: parser.span_from(start),
            })
        })
    }

    /// A product of a number and powers of variables, as the plain format writes it, which the next
    /// sign is known to end.
    fn term(&mut self) -> Option<Expr> {
        let start = self.at;
        let mut coefficient = Rational::ONE;
        if let Some(numerator) = self.natural() {
            let denominator = if self.eat("/") {
                self.natural()?
            } else {
                Integer::ONE
            };
            coefficient = Rational::new(numerator, denominator).ok()?;
            self.eat("*").then_some(())?;
        }
        let mut powers = Vec::new();
        loop {
            let name = self.eat_name().filter(|name| name.variable.is_some())?;
            let exponent = if self.eat("^") {
                self.natural()?
            } else {
                Integer::ONE
            };
            powers.push((name, exponent));
            if !self.eat("*") {
                break;
            }
        }
        // A lone name could hold a list or a word, which a product could not.
        let is_product = self.text[start..self.at].contains('*');
        let is_ended = self.rest().trim_start_matches(' ').starts_with(['+', '-']);
        let kind = ExprKind::Term(Term {
            coefficient,
            powers: powers.into(),
        });
        (is_product && is_ended).then(|| Expr {
            kind,
            span: self.span_from(start),
        })
    }

    fn natural(&mut self) -> Option<Integer> {
        Integer::from_digits(self.eat_while(|c| c.is_ascii_digit()))
    }

    fn superscript(&mut self) -> Option<Expr> {
        let start = self.at;
        let negative = self.eat("⁻");
        let magnitude =
            literal::superscript(self.eat_while(|c| literal::SUPERSCRIPTS.contains(c)))?;
        let exponent = if negative { -magnitude } else { magnitude };
        Some(Expr {
            kind: ExprKind::Constant(exponent.into()),
            span: self.span_from(start),
        })
    }
}
