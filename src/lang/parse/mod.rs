//! From text to statements, by recursive descent over the characters.
//!
//! White space matters, so there is no separate lexer: a newline ends a statement, `f(x)` is a call
//! but `f (x)` is the command form, and `2x1` is a product. The parser never goes back over
//! anything that nests, and it polls the budget, so its time is linear and it can be stopped.

mod brackets;
mod diagnose;
mod expression;
mod foreign;
mod function;
mod literal;
mod parser;
mod statement;
mod target;

use super::names::Names;
use super::scan::scan;
use super::syntax::Block;
use crate::budget;
use crate::value::{FaultKind, Outcome, Value};
use parser::Parser;

/// A script that has been parsed whole.
pub struct Program {
    pub statements: Block,
    /// Whether it gives any global a value.
    pub assigns: bool,
}

/// Parses a whole program. `source` is the number by which its spans will name it.
pub fn parse(text: &str, source: usize, names: &Names) -> Outcome<Program> {
    let mut parser = Parser::new(text, source, names);
    let statements = parser.program()?;
    Ok(Program {
        statements,
        assigns: !parser.assigned.is_empty(),
    })
}

/// Whether the text is wrong only in that it stops too soon, inside a bracket or after an operator.
pub fn is_unfinished(text: &str) -> bool {
    let parsed = budget::guard(|| parse(text, 0, &Names::default()));
    matches!(parsed, Ok(Err(fault)) if fault.kind == FaultKind::Unfinished)
}

pub fn is_well_formed(text: &str) -> bool {
    let parsed = budget::guard(|| parse(text, 0, &Names::default()));
    matches!(parsed, Ok(Ok(_)))
}

/// The value of text that is one literal and nothing else. No code is run.
pub fn literal(text: &str) -> Option<Value> {
    Parser::new(text.trim(), 0, &Names::default()).lone_literal()
}

/// A script's argument: a literal if it reads as one, and otherwise a string. Scripts rely on it
/// that what looks like a dictionary is a string.
pub fn argument(text: String) -> Value {
    let has_pairs = scan(&text).any(|(_, range)| &text[range] == ":");
    literal(&text)
        .filter(|_| !has_pairs)
        .unwrap_or_else(|| text.into())
}
