//! Functions, with a name or with an arrow.

use super::expression::Lines;
use super::parser::Parser;
use crate::budget::poll;
use crate::lang::names::Name;
use crate::lang::syntax::{Definition, Expr, ExprKind, Statement, StatementKind};
use crate::value::{Fault, Outcome, Span};

pub(super) const ARROWS: [&str; 3] = ["->", "→", "↦"];

pub(super) struct Parameter {
    name: Name,
    span: Span,
}

/// In `f = v -> E` and `f = cached(v -> E)`, the function can call itself as `f`.
pub(super) fn give_name(name: &Name, expr: &mut Expr) {
    match &mut expr.kind {
        ExprKind::Function(definition) => definition.name = Some(name.clone()),
        ExprKind::Call(callee, arguments) => {
            if callee
                .as_name()
                .is_some_and(|callee| callee.text == "cached")
                && let [argument] = &mut arguments[..]
            {
                give_name(name, &mut argument.value);
            }
        }
        _ => {}
    }
}

impl Parser<'_> {
    /// Names in round brackets.
    fn parameters(&mut self) -> Option<Vec<Parameter>> {
        self.eat("(").then_some(())?;
        let mut parameters = Vec::new();
        loop {
            poll();
            self.skip_lines();
            if self.eat(")") {
                return Some(parameters);
            }
            let start = self.at;
            let name = self.eat_name()?;
            parameters.push(Parameter {
                name,
                span: self.span_from(start),
            });
            self.skip_lines();
            if !self.eat(",") && self.peek() != Some(')') {
                return None;
            }
        }
    }

    /// The `(a, b) =` after a function's name.
    pub fn definition_head(&mut self) -> Option<Vec<Parameter>> {
        let parameters = self.parameters()?;
        self.skip_blanks();
        self.eat_equals().then_some(parameters)
    }

    /// The `(a, b) ->` of a function with no name.
    pub fn arrow_head(&mut self) -> Option<Vec<Parameter>> {
        let parameters = self.parameters()?;
        self.eat_arrow().then_some(parameters)
    }

    pub fn eat_arrow(&mut self) -> bool {
        let found = self.attempt(|parser| {
            parser.skip_blanks();
            ARROWS.iter().any(|arrow| parser.eat(arrow)).then_some(())
        });
        found.is_some()
    }

    /// The function of which `head` and the arrow have been read.
    pub fn after_arrow(&mut self, head: Expr, lines: Lines) -> Outcome<Expr> {
        let ExprKind::Name(name) = head.kind else {
            let fault = Fault::new("only names can stand before ->").hint(
                "a function is v -> E or (a, b) -> E, in brackets if it is part of an expression; \
                 a dictionary is [k: v]",
            );
            return Err(fault.at(head.span));
        };
        let parameter = Parameter {
            name,
            span: head.span,
        };
        self.function(head.span.start, None, vec![parameter], lines)
    }

    /// Reads the body of a function that began at `start`.
    pub fn function(
        &mut self,
        start: usize,
        name: Option<Name>,
        declared: Vec<Parameter>,
        lines: Lines,
    ) -> Outcome<Expr> {
        let mut parameters = Vec::new();
        for Parameter { name, span } in declared {
            poll();
            if parameters.contains(&name) {
                let message = format!("there are two parameters named {}", name.text);
                return Err(Fault::new(message).at(span));
            }
            parameters.push(name);
        }
        self.skip_lines();
        let mark = self.mark();
        let body = if self.is_at_block() {
            self.block()?
        } else {
            let expr = self.nested(|parser| parser.expression(lines))?;
            vec![Statement {
                span: expr.span,
                kind: StatementKind::Expression(expr),
                silent: false,
            }]
        };
        self.claim_jumps(mark, &["return"]);
        self.forbid_jumps(mark)?;
        let definition = Definition {
            name,
            parameters,
            assigned: self.assigned.split_off(mark.assigned),
            body,
        };
        Ok(Expr {
            kind: ExprKind::Function(Box::new(definition)),
            span: self.span_from(start),
        })
    }
}
