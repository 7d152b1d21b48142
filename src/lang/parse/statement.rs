//! Statements and blocks.

use super::diagnose::Expected;
use super::expression::Lines;
use super::function::give_name;
use super::parser::{Jump, Parser};
use crate::budget::poll;
use crate::lang::scan::{KEYWORDS, is_name_char};
use crate::lang::syntax::{Argument, Block, Expr, ExprKind, Statement, StatementKind};
use crate::value::Outcome;

impl Parser<'_> {
    pub fn program(&mut self) -> Outcome<Block> {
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
    pub fn is_at_block(&self) -> bool {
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
            let variables = self.loop_variables(Lines::End)?;
            let items = self.after_in(Lines::End)?;
            return Ok(StatementKind::For(variables, items, self.loop_body()?));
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
                let function = self.function(start, Some(name.clone()), parameters, Lines::End)?;
                return Ok(StatementKind::Assign(name, function));
            }
            self.skip_blanks();
            if self.eat_equals() {
                self.assigned.push(name.clone());
                self.skip_lines();
                let mut value = self.command_or_expression()?;
                give_name(&name, &mut value);
                return Ok(StatementKind::Assign(name, value));
            }
            self.at = start;
        }
        let first = self.command_or_expression()?;
        self.statement_from(first)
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

    /// `?words`, or `help` with what could not be its arguments: a keyword, or words that a hyphen or
    /// an apostrophe joins.
    fn query(&mut self) -> Option<StatementKind> {
        self.attempt(|parser| {
            let asked = parser.eat("?");
            if !asked && !parser.eat_word("help") {
                return None;
            }
            let is_apart = parser.skip_blanks();
            let joins = |c: char| "-–'’".contains(c);
            let phrase = parser
                .eat_while(|c| is_name_char(c) || joins(c) || c == ' ')
                .trim_end();
            let first_word = phrase
                .split(|c| !is_name_char(c))
                .next()
                .unwrap_or_default();
            let is_joined =
                |word: &str| word.starts_with(char::is_alphabetic) && word.contains(joins);
            let is_phrase = is_apart && !first_word.is_empty() && phrase.split(' ').any(is_joined);
            let topic = (!phrase.is_empty()).then(|| phrase.to_owned());
            (asked || is_phrase || KEYWORDS.contains(&first_word))
                .then_some(StatementKind::Help(topic))
        })
    }

    pub fn command_or_expression(&mut self) -> Outcome<Expr> {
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
