//! What is given a value: the left side of an update or an unpacking, and the variables of a loop.

use super::diagnose::Expected;
use super::expression::Lines;
use super::parser::Parser;
use crate::lang::names::Name;
use crate::lang::syntax::{Expr, ExprKind, Operation, Pattern, Place, StatementKind};
use crate::value::{Fault, Outcome};

const UPDATES: [(&str, Operation); 4] = [
    ("+=", Operation::Add),
    ("-=", Operation::Subtract),
    ("−=", Operation::Subtract),
    ("*=", Operation::Multiply),
];

fn place(mut expr: Expr) -> Outcome<Place> {
    let whole = expr.span;
    let mut indices = Vec::new();
    loop {
        match expr.kind {
            ExprKind::Name(name) => {
                indices.reverse();
                return Ok(Place {
                    name,
                    name_span: expr.span,
                    indices,
                });
            }
            ExprKind::Index(target, mut index) if index.len() == 1 => {
                indices.append(&mut index);
                expr = *target;
            }
            ExprKind::Index(_, index) => {
                let fault = Fault::new(format!("expected one index, but found {}", index.len()));
                let hint =
                    "write m[i][j] for an entry of a table, and d[[i,j]] for a key that is a pair";
                return Err(fault.hint(hint).at(expr.span));
            }
            ExprKind::Call(..) => {
                let hint =
                    "a function's parameters are names; for special cases use if, or a dictionary";
                return Err(Fault::new("a call cannot be given a value")
                    .hint(hint)
                    .at(whole));
            }
            _ => {
                let fault =
                    Fault::new("only a name, or an entry such as v[i], can be given a value");
                return Err(fault.hint("== compares").at(whole));
            }
        }
    }
}

impl Parser<'_> {
    /// The statement that begins with an expression which has been read.
    pub fn statement_from(&mut self, first: Expr) -> Outcome<StatementKind> {
        let end = self.at;
        self.skip_blanks();
        if let Some(&(_, operation)) = UPDATES.iter().find(|(symbol, _)| self.eat(symbol)) {
            return self.update(first, operation);
        }
        let targets = self.with_commas(first)?;
        if !self.eat_equals() {
            // A comma that no `=` follows is reported as what ends no statement.
            self.at = end;
            return Ok(StatementKind::Expression(targets));
        }
        if !matches!(targets.kind, ExprKind::List(_)) {
            return self.update(targets, Operation::Replace);
        }
        let pattern = self.targets(targets)?;
        self.skip_lines();
        let value = self.command_or_expression()?;
        Ok(StatementKind::Unpack(pattern, self.with_commas(value)?))
    }

    fn update(&mut self, target: Expr, operation: Operation) -> Outcome<StatementKind> {
        let place = place(target)?;
        self.updated.push(place.name.clone());
        self.skip_lines();
        Ok(StatementKind::Update(
            Box::new(place),
            operation,
            self.command_or_expression()?,
        ))
    }

    /// The expression, or the list of it and those that follow it after commas.
    fn with_commas(&mut self, first: Expr) -> Outcome<Expr> {
        let mut span = first.span;
        let mut items = vec![first];
        self.skip_blanks();
        while self.eat(",") {
            self.skip_lines();
            span = span.to(items.push_mut(self.expression(Lines::End)?).span);
            self.skip_blanks();
        }
        Ok(match items.len() {
            1 => items.remove(0),
            _ => Expr {
                kind: ExprKind::List(items),
                span,
            },
        })
    }

    fn targets(&mut self, expr: Expr) -> Outcome<Pattern<Place>> {
        if let ExprKind::List(parts) = expr.kind {
            let parts = parts.into_iter().map(|part| self.targets(part));
            return Ok(Pattern::Parts(parts.collect::<Outcome<_>>()?, expr.span));
        }
        let place = place(expr)?;
        let names = if place.indices.is_empty() {
            &mut self.assigned
        } else {
            &mut self.updated
        };
        names.push(place.name.clone());
        Ok(Pattern::Leaf(place))
    }

    /// What stands between `for` and `in`.
    pub fn loop_variables(&mut self, lines: Lines) -> Outcome<Pattern<Name>> {
        self.skip_space(lines);
        let start = self.at;
        let mut parts = vec![self.loop_variable()?];
        let mut span = self.span_from(start);
        self.skip_space(lines);
        while self.eat(",") {
            self.skip_lines();
            parts.push(self.loop_variable()?);
            span = self.span_from(start);
            self.skip_space(lines);
        }
        Ok(match parts.len() {
            1 => parts.remove(0),
            _ => Pattern::Parts(parts, span),
        })
    }

    fn loop_variable(&mut self) -> Outcome<Pattern<Name>> {
        let start = self.at;
        let bracket = match self.peek() {
            Some('[') => "]",
            Some('(') => ")",
            _ => {
                let name = self
                    .eat_name()
                    .ok_or_else(|| self.expected(Expected::Name))?;
                return Ok(Pattern::Leaf(name));
            }
        };
        self.open()?;
        let mut parts = self.more_items(Vec::new(), bracket, |parser| {
            parser.nested(Self::loop_variable)
        })?;
        Ok(match parts.len() {
            1 if bracket == ")" => parts.remove(0),
            _ => Pattern::Parts(parts, self.span_from(start)),
        })
    }
}
