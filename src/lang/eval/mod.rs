//! The evaluator. A statement is compiled to a tree of closures, and those are run.
//!
//! Compiling resolves each name to a slot and each operator to its own closure, so that running
//! looks nothing up. Integers of one word pass between the closures in registers.

mod arithmetic;
mod call;
mod compiler;
mod comprehension;
mod condition;
mod edit;
mod element;
mod expression;
mod frame;
mod function;
mod index;
mod long_sum;
mod loops;
mod operand;
mod statement;
mod unpack;
mod update;
mod variable;

use super::machine::Machine;
use super::syntax::{ExprKind, Statement, StatementKind};
use crate::value::{Outcome, Value};
use compiler::Compiler;
use frame::Frame;

/// Runs a statement outside any block, and returns the value that it shows.
pub fn run(statement: Statement, machine: &Machine) -> Outcome<Value> {
    let mut is_quiet = false;
    if let StatementKind::Expression(expr) = &statement.kind {
        // With no `else` it is only a statement, and nothing in a block prints.
        is_quiet = matches!(&expr.kind, ExprKind::If(choice) if choice.otherwise.is_none());
        // The command form with no arguments.
        if let Some(name) = expr.as_name()
            && name.text == "help"
            && machine
                .globals
                .borrow()
                .get(name.slot)
                .is_none_or(Option::is_none)
        {
            return Ok(machine.host.help(None)?.into());
        }
    }
    let mut compiler = Compiler::default();
    let code = compiler.block(vec![statement]);
    let value = Frame::enter(machine, compiler.slots(), |frame| {
        let got = code(frame);
        frame.finish(got)
    })?;
    Ok(if is_quiet { Value::Nothing } else { value })
}
