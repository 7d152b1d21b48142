//! From text to statements, by recursive descent over the characters.
//!
//! White space matters, so there is no separate lexer: a newline ends a statement, `f(x)` is a call
//! but `f (x)` is the command form, and `2x1` is a product. The parser never goes back over
//! anything that nests, and it polls the budget, so its time is linear and it can be stopped.

mod brackets;
mod diagnose;
mod expression;
mod literal;
mod parser;
mod statement;

use super::names::Names;
use super::syntax::Block;
use crate::budget;
use crate::value::{FaultKind, Outcome, Value};
use parser::Parser;

/// Parses a whole program. `source` is the number by which its spans will name it.
pub fn parse(text: &str, source: usize, names: &Names) -> Outcome<Block> {
    Parser::new(text, source, names).program()
}

/// Whether the text is wrong only in that it stops too soon, inside a bracket or after an operator.
pub fn is_unfinished(text: &str) -> bool {
    let parsed = budget::guard(|| parse(text, 0, &Names::default()));
    matches!(parsed, Ok(Err(fault)) if fault.kind == FaultKind::Unfinished)
}

/// The value of text that is one literal and nothing else. No code is run.
pub fn literal(text: &str) -> Option<Value> {
    Parser::new(text.trim(), 0, &Names::default()).lone_literal()
}
