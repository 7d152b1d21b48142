//! From text to statements.

mod diagnose;
mod expression;
mod literal;

use std::rc::Rc;

use pest::Parser as _;

pub use diagnose::is_unfinished;

use super::names::{Name, Names};
use super::syntax::{Argument, Block, Definition, Expr, ExprKind, Statement, StatementKind};
use crate::value::{Fault, MAX_NESTING, Outcome, Span};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/ferrers.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Parses a whole program. `source` is the number by which its spans will name it.
pub fn parse(text: &str, source: usize, names: &Names) -> Outcome<Block> {
    diagnose::check_nesting(text, source)?;
    let pairs = Grammar::parse(Rule::program, text)
        .map_err(|error| diagnose::explain(&error, text, source))?;
    Builder {
        source,
        names,
        depth: 0,
        place: Place::default(),
        mentioned: Vec::new(),
    }
    .statements(pairs)
}

/// Which jumps have somewhere to go.
#[derive(Clone, Copy, Default)]
struct Place {
    in_loop: bool,
    in_function: bool,
}

struct Builder<'a> {
    source: usize,
    names: &'a Names,
    depth: usize,
    place: Place,
    /// For each comprehension that is being built, the names met in it.
    mentioned: Vec<Vec<Name>>,
}

/// The children of a pair, without its punctuation.
fn children(pair: Pair) -> impl Iterator<Item = Pair> {
    use Rule::*;
    let punctuation = [
        kw_for,
        kw_while,
        kw_if,
        kw_else,
        kw_in,
        equals,
        close_paren,
        close_bracket,
        close_brace,
    ];
    pair.into_inner()
        .filter(move |child| !punctuation.contains(&child.as_rule()))
}

/// The children of a rule that always has exactly `N`.
fn parts<const N: usize>(pair: Pair) -> [Pair; N] {
    itertools::Itertools::collect_array(children(pair))
        .expect("the grammar fixes the number of children")
}

impl Builder<'_> {
    fn span(&self, pair: &Pair) -> Span {
        Span {
            source: self.source,
            start: pair.as_span().start(),
            end: pair.as_span().end(),
        }
    }

    fn name(&mut self, spelling: &str) -> Name {
        let name = self.names.get(spelling);
        self.mentioned
            .iter_mut()
            .filter(|names| !names.contains(&name))
            .for_each(|names| names.push(name.clone()));
        name
    }

    /// Builds something one level further in.
    fn nested<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = self.depth;
        self.deepen(span)?;
        let built = build(self);
        self.depth = outer;
        built
    }

    fn deepen(&mut self, span: Span) -> Outcome<()> {
        self.depth += 1;
        // A bracket can hold an operator of each level, and brackets have been limited already.
        if self.depth > 4 * MAX_NESTING {
            Err(diagnose::too_deep().at(span))
        } else {
            Ok(())
        }
    }

    fn within<T>(
        &mut self,
        place: Place,
        build: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let outer = std::mem::replace(&mut self.place, place);
        let built = build(self);
        self.place = outer;
        built
    }

    fn block(&mut self, pair: Pair) -> Outcome<Block> {
        self.nested(self.span(&pair), |builder| {
            builder.statements(children(pair))
        })
    }

    fn statements<'a>(&mut self, pairs: impl Iterator<Item = Pair<'a>>) -> Outcome<Block> {
        let mut block: Block = Vec::new();
        for pair in pairs {
            match (pair.as_rule(), block.last_mut()) {
                (Rule::EOI, _) => {}
                (Rule::silent, Some(last)) => last.silent = true,
                _ => block.push(Statement {
                    span: self.span(&pair),
                    kind: self.statement(pair)?,
                    silent: false,
                }),
            }
        }
        Ok(block)
    }

    fn statement(&mut self, pair: Pair) -> Outcome<StatementKind> {
        let (span, in_loop) = (
            self.span(&pair),
            Place {
                in_loop: true,
                ..self.place
            },
        );
        let misplaced = |what: &str| Err(Fault::new(what).at(span));
        Ok(match pair.as_rule() {
            Rule::for_loop => {
                let [name, items, body] = parts(pair);
                StatementKind::For(
                    self.name(name.as_str()),
                    self.expression(items)?,
                    self.within(in_loop, |b| b.block(body))?,
                )
            }
            Rule::while_loop => {
                let [condition, body] = parts(pair);
                StatementKind::While(
                    self.expression(condition)?,
                    self.within(in_loop, |builder| builder.block(body))?,
                )
            }
            Rule::break_loop | Rule::continue_loop if !self.place.in_loop => {
                return misplaced(&format!(
                    "{} can only be used in a for or while loop",
                    pair.as_str()
                ));
            }
            Rule::return_from if !self.place.in_function => {
                return misplaced("return can only be used in a function");
            }
            Rule::break_loop => StatementKind::Break,
            Rule::continue_loop => StatementKind::Continue,
            Rule::return_from => {
                let [value] = parts(pair);
                StatementKind::Return(self.expression(value)?)
            }
            Rule::assignment => {
                let [name, value] = parts(pair);
                StatementKind::Assign(self.name(name.as_str()), self.expression(value)?)
            }
            Rule::definition => StatementKind::Define(Rc::new(self.definition(pair)?)),
            Rule::query => {
                let help = self
                    .names
                    .get("help")
                    .fallback
                    .clone()
                    .expect("help is a builtin");
                let constant = |value| Expr {
                    kind: ExprKind::Constant(value),
                    span,
                };
                let topic = children(pair).map(|topic| Argument {
                    key: None,
                    value: constant(topic.as_str().to_owned().into()),
                });
                StatementKind::Expression(Expr {
                    kind: ExprKind::Call(Box::new(constant(help)), topic.collect()),
                    span,
                })
            }
            _ => StatementKind::Expression(self.expression(pair)?),
        })
    }

    fn definition(&mut self, pair: Pair) -> Outcome<Definition> {
        let [name, declared, body] = parts(pair);
        let mut parameters = Vec::new();
        for pair in children(declared) {
            let parameter = self.name(pair.as_str());
            if parameters.contains(&parameter) {
                return Err(Fault::new(format!(
                    "there are two parameters named {}",
                    parameter.text
                ))
                .at(self.span(&pair)));
            }
            parameters.push(parameter);
        }
        let body = self.within(
            Place {
                in_loop: false,
                in_function: true,
            },
            |builder| match body.as_rule() {
                Rule::block => builder.block(body),
                _ => builder.statements(std::iter::once(body)),
            },
        )?;
        Ok(Definition {
            name: self.name(name.as_str()),
            parameters,
            body,
        })
    }
}
