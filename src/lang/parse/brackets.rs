//! What stands in brackets: lists, dictionaries, groups, set partitions, arguments and
//! comprehensions.

use super::diagnose::Expected;
use super::expression::Lines;
use super::literal;
use super::parser::{Mark, Parser};
use crate::lang::syntax::{Argument, Clause, Comprehension, Expr, ExprKind, Pair};
use crate::value::{Fault, Outcome};

impl Parser<'_> {
    fn item(&mut self) -> Outcome<Expr> {
        self.expression(Lines::Continue)
    }

    /// The items after those given, and the closing bracket. A last comma is allowed.
    pub fn more_items<T>(
        &mut self,
        mut items: Vec<T>,
        bracket: &'static str,
        read: impl Fn(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        loop {
            self.skip_lines();
            if !items.is_empty() && !self.eat(",") {
                break;
            }
            self.skip_lines();
            if self.rest().starts_with(bracket) {
                break;
            }
            items.push(read(self)?);
        }
        self.close(bracket, Expected::Closing(bracket))?;
        Ok(items)
    }

    pub fn indices(&mut self) -> Outcome<Vec<Expr>> {
        self.open()?;
        self.more_items(Vec::new(), "]", Self::item)
    }

    pub fn list(&mut self) -> Outcome<ExprKind> {
        self.open()?;
        if let Some(list) = self.attempt(Self::digit_list) {
            self.close("]", Expected::Closing("]"))?;
            return Ok(ExprKind::Constant(list));
        }
        if self.eat(":") {
            self.close("]", Expected::Bracket("]"))?;
            return Ok(literal::folded(ExprKind::Dictionary(Vec::new())));
        }
        let mark = self.mark();
        let mut items = Vec::new();
        if self.peek() != Some(']') {
            let first = self.item()?;
            if self.eat_colon() {
                return self.dictionary(first, mark);
            }
            if self.eat_word_after_lines("for") {
                return self.collected(None, first, mark);
            }
            items.push(first);
        }
        let items = self.more_items(items, "]", Self::item)?;
        Ok(literal::folded(ExprKind::List(items)))
    }

    fn eat_colon(&mut self) -> bool {
        self.skip_lines();
        let found = self.eat(":");
        self.skip_lines();
        found
    }

    /// What follows the first colon of a dictionary that began at the mark.
    fn dictionary(&mut self, key: Expr, mark: Mark) -> Outcome<ExprKind> {
        let value = self.item()?;
        if self.eat_word_after_lines("for") {
            return self.collected(Some(key), value, mark);
        }
        let pairs = self.more_items(vec![Pair { key, value }], "]", |parser| {
            let key = parser.item()?;
            if !parser.eat_colon() {
                return Err(parser.expected(Expected::Colon));
            }
            Ok(Pair {
                key,
                value: parser.item()?,
            })
        })?;
        Ok(literal::folded(ExprKind::Dictionary(pairs)))
    }

    /// The rest of a comprehension in square brackets, after its first `for`.
    fn collected(&mut self, key: Option<Expr>, item: Expr, mark: Mark) -> Outcome<ExprKind> {
        let clauses = self.clauses(mark)?;
        self.close("]", Expected::Clause("]"))?;
        let comprehension = Comprehension {
            key,
            item,
            clauses,
            assigned: Vec::new(),
            updated: Vec::new(),
        };
        Ok(ExprKind::Collected(Box::new(comprehension)))
    }

    pub fn set(&mut self) -> Outcome<ExprKind> {
        self.open()?;
        let blocks = self.more_items(Vec::new(), "}", |parser| {
            if parser.peek() != Some('{') {
                return Err(parser.expected(Expected::SetBlock));
            }
            parser.open()?;
            parser.more_items(Vec::new(), "}", Self::item)
        })?;
        Ok(literal::folded(ExprKind::Set(blocks)))
    }

    pub fn group(&mut self) -> Outcome<ExprKind> {
        let start = self.at;
        self.open()?;
        let mark = self.mark();
        let first = self.item()?;
        if self.eat_word_after_lines("for") {
            return Ok(self.lazy(first, mark)?.kind);
        }
        self.skip_lines();
        if self.peek() != Some(',') {
            self.close(")", Expected::Closing(")"))?;
            return Ok(first.kind);
        }
        // It is read to its end, so that the error can show the right spelling.
        self.more_items(vec![first], ")", Self::item)?;
        let inside = &self.text[start + 1..self.at - 1];
        let items = if inside.len() <= 60 {
            inside.trim().trim_end_matches(',')
        } else {
            "..."
        };
        let hint = format!(
            "write [{items}] for a partition or a list; a call has no space before its bracket"
        );
        Err(Fault::new("round brackets hold just one expression")
            .hint(hint)
            .at(self.span_from(start)))
    }

    pub fn arguments(&mut self) -> Outcome<Vec<Argument>> {
        self.open()?;
        let mark = self.mark();
        let mut arguments = Vec::new();
        if self.peek() != Some(')') {
            let first = self.argument()?;
            if self.eat_word_after_lines("for") {
                let value = self.lazy(first.value, mark)?;
                if first.key.is_some() {
                    let message = "a lazy expression cannot be a named argument without brackets";
                    return Err(Fault::new(message).at(value.span));
                }
                return Ok(vec![Argument { key: None, value }]);
            }
            arguments.push(first);
        }
        self.more_items(arguments, ")", Self::argument)
    }

    fn argument(&mut self) -> Outcome<Argument> {
        let first = self.item()?;
        self.skip_lines();
        if !self.eat_equals() {
            return Ok(Argument {
                key: None,
                value: first,
            });
        }
        self.skip_lines();
        Ok(Argument {
            key: Some(first),
            value: self.item()?,
        })
    }

    /// The rest of a lazy expression after its first `for`, with its closing bracket.
    fn lazy(&mut self, item: Expr, mark: Mark) -> Outcome<Expr> {
        let clauses = self.clauses(mark)?;
        let span = self.span_from(mark.at);
        self.close(")", Expected::Clause(")"))?;
        let assigned = self.assigned.split_off(mark.assigned);
        let kind = ExprKind::Lazy(Box::new(Comprehension {
            key: None,
            item,
            clauses,
            assigned,
            updated: self.updated[mark.updated..].to_vec(),
        }));
        Ok(Expr { kind, span })
    }

    /// What follows the first `for` of a comprehension that began at the mark.
    fn clauses(&mut self, mark: Mark) -> Outcome<Vec<Clause>> {
        let mut clauses = vec![self.for_clause()?];
        loop {
            self.deepen()?;
            if self.eat_word_after_lines("for") {
                clauses.push(self.for_clause()?);
            } else if self.eat_word_after_lines("if") {
                self.skip_lines();
                clauses.push(Clause::If(self.item()?));
            } else {
                self.forbid_jumps(mark)?;
                return Ok(clauses);
            }
        }
    }

    fn for_clause(&mut self) -> Outcome<Clause> {
        let variables = self.loop_variables(Lines::Continue)?;
        Ok(Clause::For(variables, self.after_in(Lines::Continue)?))
    }
}
