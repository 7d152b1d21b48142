//! Statements and blocks.

use super::diagnose::Expected;
use super::expression::Lines;
use super::parser::{Jump, Parser};
use crate::budget::poll;
use crate::lang::names::Name;
use crate::lang::scan::KEYWORDS;
use crate::lang::syntax::{Argument, Block, Definition, Expr, ExprKind, Statement, StatementKind};
use crate::value::{Fault, Outcome, Span};

impl Parser<'_> {
    pub fn program(mut self) -> Outcome<Block> {
        let start = self.mark();
        let program = self.statements()?;
        if self.peek().is_some() {
            return Err(self.expected(Expected::Value));
        }
        self.forbid_jumps(start)?;
        Ok(program)
    }

    /// Reads up to a `}` or the end of the text.
    fn statements(&mut self) -> Outcome<Block> {
        let mut block = Vec::new();
        loop {
            poll();
            self.skip_lines();
            if self.eat(";") {
                continue;
            }
            if matches!(self.peek(), None | Some('}')) {
                return Ok(block);
            }
            let start = self.at;
            let kind = self.statement()?;
            let span = self.span_from(start);
            self.end_of_statement(Expected::End)?;
            let silent = self.eat(";");
            block.push(Statement { kind, span, silent });
        }
    }

    fn end_of_statement(&mut self, expected: Expected) -> Outcome<()> {
        self.skip_blanks();
        match self.peek() {
            None | Some(';' | '\n' | '}') => Ok(()),
            Some(_) => Err(self.expected(expected)),
        }
    }

    /// Two braces always open a set partition.
    fn is_at_block(&self) -> bool {
        self.rest().starts_with('{') && !self.rest().starts_with("{{")
    }

    pub fn block(&mut self) -> Outcome<Block> {
        self.skip_lines();
        if !self.is_at_block() {
            return Err(self.expected(Expected::Block));
        }
        self.open()?;
        let block = self.nested(Self::statements)?;
        self.close("}", Expected::End)?;
        Ok(block)
    }

    fn statement(&mut self) -> Outcome<StatementKind> {
        let start = self.at;
        if self.eat_word("for") {
            self.skip_blanks();
            let name = self
                .eat_name()
                .ok_or_else(|| self.expected(Expected::Name))?;
            self.skip_blanks();
            let items = self.after_in(Lines::End)?;
            return Ok(StatementKind::For(name, items, self.loop_body()?));
        }
        if self.eat_word("while") {
            self.skip_blanks();
            let condition = self.expression(Lines::End)?;
            return Ok(StatementKind::While(condition, self.loop_body()?));
        }
        if self.eat_jump("break") {
            return Ok(StatementKind::Break);
        }
        if self.eat_jump("continue") {
            return Ok(StatementKind::Continue);
        }
        if self.eat_jump("return") {
            self.skip_blanks();
            return self.expression(Lines::End).map(StatementKind::Return);
        }
        if let Some(help) = self.query() {
            return Ok(help);
        }
        if let Some(name) = self.eat_name() {
            if let Some(parameters) = self.attempt(Self::definition_head) {
                self.assigned.push(name.clone());
                let definition = self.definition(parameters, Lines::End)?;
                return Ok(StatementKind::Define(name, Box::new(definition)));
            }
            self.skip_blanks();
            if self.eat_equals() {
                self.assigned.push(name.clone());
                self.skip_lines();
                return Ok(StatementKind::Assign(name, self.command_or_expression()?));
            }
            self.at = start;
        }
        self.command_or_expression().map(StatementKind::Expression)
    }

    /// The word `in`, and then what a loop or a clause walks.
    pub fn after_in(&mut self, lines: Lines) -> Outcome<Expr> {
        if !self.eat_word("in") && !self.eat("∈") {
            return Err(self.expected(Expected::In));
        }
        self.skip_lines();
        self.expression(lines)
    }

    fn eat_jump(&mut self, keyword: &'static str) -> bool {
        let start = self.at;
        let found = self.eat_word(keyword);
        if found {
            let span = self.span_from(start);
            self.jumps.push(Jump { keyword, span });
        }
        found
    }

    fn loop_body(&mut self) -> Outcome<Block> {
        let mark = self.mark();
        let body = self.block()?;
        self.claim_jumps(mark, &["break", "continue"]);
        Ok(body)
    }

    /// `?word`, or `help` with a keyword, which could not be its argument.
    fn query(&mut self) -> Option<StatementKind> {
        self.attempt(|parser| {
            let asked = parser.eat("?");
            if !asked && !parser.eat_word("help") {
                return None;
            }
            parser.skip_blanks();
            let topic = parser.eat_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            let topic = (!topic.is_empty()).then_some(topic);
            let is_keyword = topic.is_some_and(|topic| KEYWORDS.contains(&topic));
            (asked || is_keyword).then(|| StatementKind::Help(topic.map(String::from)))
        })
    }

    /// Names in round brackets, each with its place.
    pub fn parameters(&mut self) -> Option<Vec<(Name, Span)>> {
        self.eat("(").then_some(())?;
        let mut parameters = Vec::new();
        loop {
            poll();
            self.skip_lines();
            if self.eat(")") {
                return Some(parameters);
            }
            let start = self.at;
            parameters.push((self.eat_name()?, self.span_from(start)));
            self.skip_lines();
            if !self.eat(",") && self.peek() != Some(')') {
                return None;
            }
        }
    }

    fn definition_head(&mut self) -> Option<Vec<(Name, Span)>> {
        let parameters = self.parameters()?;
        self.skip_blanks();
        self.eat_equals().then_some(parameters)
    }

    /// The body of a function with these parameters.
    pub fn definition(&mut self, declared: Vec<(Name, Span)>, lines: Lines) -> Outcome<Definition> {
        let mut parameters = Vec::new();
        for (parameter, span) in declared {
            poll();
            if parameters.contains(&parameter) {
                return Err(Fault::new(format!(
                    "there are two parameters named {}",
                    parameter.text
                ))
                .at(span));
            }
            parameters.push(parameter);
        }
        self.skip_lines();
        let mark = self.mark();
        let body = if self.is_at_block() {
            self.block()?
        } else {
            let expr = self.expression(lines)?;
            vec![Statement {
                span: expr.span,
                kind: StatementKind::Expression(expr),
                silent: false,
            }]
        };
        self.claim_jumps(mark, &["return"]);
        self.forbid_jumps(mark)?;
        let assigned = self.assigned.split_off(mark.assigned);
        Ok(Definition {
            parameters,
            assigned,
            body,
        })
    }

    fn command_or_expression(&mut self) -> Outcome<Expr> {
        let start = self.at;
        let head = self.attempt(|parser| {
            let name = parser.eat_name()?;
            let span = parser.span_from(start);
            let is_command = parser.skip_blanks() && parser.is_at_atom();
            is_command.then_some(Expr {
                kind: ExprKind::Name(name),
                span,
            })
        });
        let Some(function) = head else {
            return self.expression(Lines::End);
        };
        let mut arguments = vec![self.command_argument()?];
        let mut end = self.at;
        while self.skip_blanks() {
            if let Some(value) = self.negative_atom() {
                arguments.push(Argument { key: None, value });
            } else if self.is_at_atom() {
                arguments.push(self.command_argument()?);
            } else {
                break;
            }
            end = self.at;
        }
        self.end_of_statement(Expected::EndOfCommand)?;
        self.at = end;
        let kind = ExprKind::Call(Box::new(function), arguments);
        Ok(Expr {
            kind,
            span: self.span_from(start),
        })
    }

    fn command_argument(&mut self) -> Outcome<Argument> {
        let start = self.at;
        let key = self.attempt(|parser| {
            let kind = ExprKind::Name(parser.eat_name()?);
            let span = parser.span_from(start);
            parser.skip_blanks();
            parser.eat_equals().then_some(Expr { kind, span })
        });
        self.skip_blanks();
        Ok(Argument {
            key,
            value: self.atom()?,
        })
    }
}
