//! The values of literals.

use super::diagnose::Expected;
use super::expression::Lines;
use super::parser::Parser;
use crate::algebra::{Integer, Rational};
use crate::budget::{self, polled};
use crate::combinat::SetPartition;
use crate::lang::scan::{Lexeme, first_lexeme};
use crate::lang::syntax::{Expr, ExprKind, Operator, Pair};
use crate::value::{Dictionary, Fault, List, Outcome, Value, arithmetic, read};

pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub(super) fn superscript(text: &str) -> Option<Integer> {
    let digit = |c: char| {
        char::from_digit(
            SUPERSCRIPTS.chars().position(|digit| digit == c)? as u32,
            10,
        )
    };
    Integer::from_digits(&text.chars().filter_map(digit).collect::<String>())
}

/// The value of an expression that is a literal, unless it has none, as `1/0` has not.
fn value_of(expr: &Expr) -> Option<Value> {
    match &expr.kind {
        ExprKind::Constant(value) => Some(value.clone()),
        ExprKind::Negate(inner) => arithmetic::negate(&value_of(inner)?).ok(),
        _ => {
            let [top, bottom] = expr.as_binary(Operator::Divide)?;
            let literal = top.is_digit_literal() && bottom.is_digit_literal();
            arithmetic::divide(&value_of(top)?, &value_of(bottom)?, literal).ok()
        }
    }
}

fn values_of(exprs: &[Expr]) -> Option<Vec<Value>> {
    let mut values = Vec::with_capacity(exprs.len());
    for expr in polled(exprs) {
        values.push(value_of(expr)?);
    }
    Some(values)
}

fn dictionary_of(pairs: &[Pair]) -> Option<Value> {
    let mut dictionary = Dictionary::default();
    for Pair { key, value } in polled(pairs) {
        dictionary.set(value_of(key)?, value_of(value)?).ok()?;
    }
    Some(dictionary.into())
}

fn set_partition_of(written: &[Vec<Expr>]) -> Option<Value> {
    let mut blocks = Vec::new();
    for block in written {
        let elements = values_of(block)?
            .into_iter()
            .map(|element| read::size(&element).ok());
        blocks.push(elements.collect::<Option<_>>()?);
    }
    Some(SetPartition::from_blocks(&blocks).ok()?.into())
}

/// A list, dictionary or set partition of literals becomes its value at once, so that saved data
/// never stands whole as a syntax tree.
pub(super) fn folded(kind: ExprKind) -> ExprKind {
    let value = match &kind {
        ExprKind::List(items) => {
            values_of(items).and_then(|items| Some(List::new(items).ok()?.into()))
        }
        ExprKind::Dictionary(pairs) => dictionary_of(pairs),
        ExprKind::Set(blocks) => set_partition_of(blocks),
        _ => None,
    };
    value.map_or(kind, ExprKind::Constant)
}

impl Parser<'_> {
    pub fn lone_literal(mut self) -> Option<Value> {
        let expr = self.expression(Lines::End).ok()?;
        self.peek().is_none().then(|| value_of(&expr))?
    }

    /// The inside of a list that has only digits and commas, as most of saved data has. It only
    /// saves time.
    pub fn digit_list(&mut self) -> Option<Value> {
        let inside = self.eat_while(|c| c.is_ascii_digit() || c == ',');
        self.rest().starts_with(']').then_some(())?;
        let count = 1 + inside.bytes().filter(|&byte| byte == b',').count();
        budget::reserve::<Value>(count);
        let mut items = Vec::with_capacity(count);
        for digits in polled(inside.as_bytes().split(|&byte| byte == b',')) {
            items.push(Value::word(str::from_utf8(digits).ok()?)?);
        }
        Some(List::new(items).ok()?.into())
    }

    fn eat_digits(&mut self) -> bool {
        !self.eat_while(|c| c.is_ascii_digit()).is_empty()
    }

    /// A run of digits, whatever follows it.
    pub fn digits(&mut self) -> Option<Expr> {
        let start = self.at;
        let word = Value::word(self.eat_while(|c| c.is_ascii_digit()))?;
        Some(Expr {
            kind: ExprKind::Constant(word),
            span: self.span_from(start),
        })
    }

    /// A digit word or a decimal.
    pub fn number(&mut self) -> Outcome<Value> {
        let start = self.at;
        let whole = self.eat_while(|c| c.is_ascii_digit());
        self.attempt(|parser| (parser.eat(".") && parser.eat_digits()).then_some(()));
        let mantissa = &self.text[start..self.at];
        if let Some(exponent) = self.attempt(Self::exponent) {
            let factor = if mantissa == "1" {
                String::new()
            } else {
                format!("{mantissa}*")
            };
            let fault = Fault::new("there is no floating point here: every number is exact");
            return Err(fault
                .hint(format!("write {factor}10^{exponent}"))
                .at(self.span_from(start)));
        }
        let Some(places) = mantissa[whole.len()..].strip_prefix('.') else {
            return Ok(Value::word(whole).expect("these are digits"));
        };
        let numerator = Integer::from_digits(&[whole, places].concat()).expect("these are digits");
        Ok(Rational::over(numerator, &Integer::from(10).pow(&places.len().into())).into())
    }

    /// The `e-3` of `2e-3`.
    fn exponent(&mut self) -> Option<String> {
        if !self.eat("e") && !self.eat("E") {
            return None;
        }
        let sign = if !self.eat("+") && self.eat("-") {
            "-"
        } else {
            ""
        };
        let digits = self.eat_while(|c| c.is_ascii_digit());
        (!digits.is_empty()).then(|| format!("{sign}{digits}"))
    }

    pub fn string(&mut self) -> Outcome<Value> {
        let start = self.at;
        let Some((Lexeme::Text { closed: true }, len)) = first_lexeme(self.rest()) else {
            return Err(self.expected(Expected::Value));
        };
        self.at += len;
        let text = unescaped(&self.text[start..self.at])
            .map_err(|fault| fault.at(self.span_from(start)))?;
        Ok(text.into())
    }
}

/// A backslash that starts no escape stands for itself, so that paths and LaTeX mostly need no
/// doubling.
fn unescaped(quoted: &str) -> Outcome<String> {
    let mut chars = quoted.chars();
    chars.next();
    chars.next_back();
    let mut rest = chars.as_str();
    let mut text = String::with_capacity(rest.len());
    while let Some((before, after)) = rest.split_once('\\') {
        budget::poll();
        let (meant, len) = escape(after)?;
        text += before;
        text.push(meant);
        rest = &after[len..];
    }
    Ok(text + rest)
}

/// What a backslash before this text stands for, and how much of the text it takes.
fn escape(after: &str) -> Outcome<(char, usize)> {
    if let Some(number) = after.strip_prefix("u{") {
        let hex = number.split_once('}').map_or("", |(hex, _)| hex);
        return match u32::from_str_radix(hex, 16).ok().and_then(char::from_u32) {
            Some(meant) => Ok((meant, "u{}".len() + hex.len())),
            None => Err(Fault::new(
                "\\u{...} must hold a character's number in hexadecimal",
            )),
        };
    }
    Ok(match after.chars().next() {
        Some('n') => ('\n', 1),
        Some('t') => ('\t', 1),
        Some(escaped @ ('\\' | '"' | '\'')) => (escaped, 1),
        _ => ('\\', 0),
    })
}
