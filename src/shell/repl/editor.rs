//! What the line editor knows of the language: completion, highlighting, hints and continuation.

use std::borrow::Cow;
use std::rc::Rc;

use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use crate::lang::scan::{KEYWORDS, Lexeme, scan};
use crate::lang::{Session, builtins};
use crate::render::Role;
use crate::shell::dialogue::{assist, entry};

pub(super) struct Helper {
    session: Rc<Session>,
}

impl rustyline::Helper for Helper {}

impl Helper {
    pub fn new(session: Rc<Session>) -> Helper {
        Helper { session }
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, completions) = assist::complete(&self.session, &line[..cursor]);
        let pairs = completions.into_iter().map(|completion| Pair {
            display: completion.display,
            replacement: completion.replacement,
        });
        Ok((start, pairs.collect()))
    }
}

/// A hint that is only to be read: the right arrow does not insert it.
pub(super) struct Signature {
    text: String,
}

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.text
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Signature;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Signature> {
        let signature =
            assist::open_signature(&self.session, line).filter(|_| cursor == line.len())?;
        Some(Signature {
            text: format!("   # {signature}"),
        })
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let mut painted = String::new();
        let mut end = 0;
        for (lexeme, range) in scan(line) {
            let text = &line[range.clone()];
            let role = match lexeme {
                Lexeme::Comment => Role::Dim,
                Lexeme::Text { .. } => Role::Text,
                Lexeme::Number => Role::Number,
                Lexeme::Name if KEYWORDS.contains(&text) => Role::Keyword,
                Lexeme::Name if builtins::find(text).is_some() => Role::Function,
                Lexeme::Name if text.chars().skip(1).all(char::is_numeric) => Role::Variable,
                _ => Role::Ordinary,
            };
            painted += &line[end..range.start];
            end = range.end;
            painted += &role.paint(text, true);
        }
        (painted + &line[end..]).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Role::Dim.paint(hint, true).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if entry::is_unfinished(context.input()) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}
