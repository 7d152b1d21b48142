//! What the line editor knows of the language: completion, highlighting, hints and continuation.

use std::borrow::Cow;
use std::rc::Rc;

use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use super::commands::{COMMANDS, FORMATS};
use crate::lang::builtins::{self, Builtin};
use crate::lang::scan::{KEYWORDS, Lexeme, is_name_char, open_brackets, scan};
use crate::lang::{Session, help, is_unfinished};
use crate::render::Role;
use crate::value::Value;

pub(super) struct Helper {
    session: Rc<Session>,
    files: FilenameCompleter,
}

impl rustyline::Helper for Helper {}

/// The name that the text ends with.
fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_name_char).len()..]
}

/// The function whose arguments are being typed at the end of the text, and whether this is its
/// first.
fn enclosing_function(text: &str) -> Option<(&str, bool)> {
    let called = |open: usize| {
        Some((last_word(&text[..open]), !text[open..].contains(',')))
            .filter(|call| !call.0.is_empty())
    };
    open_brackets(text)
        .into_iter()
        .rev()
        .filter(|&open| text[open..].starts_with('('))
        .find_map(called)
        .or_else(|| {
            let statement = text.rsplit([';', '\n', '{', '=']).next()?.trim_start();
            let (name, arguments) = statement.split_once(' ')?;
            Some((name, !arguments.trim_start().contains(' ')))
        })
}

impl Helper {
    pub fn new(session: Rc<Session>) -> Helper {
        Helper {
            session,
            files: FilenameCompleter::new(),
        }
    }

    fn candidates(&self, before: &str) -> Vec<String> {
        let owned = |words: &[&str]| words.iter().map(|word| word.to_string()).collect();
        let (builtin, first) = enclosing_function(before)
            .map_or((None, false), |(name, first)| (builtins::find(name), first));
        let names = builtins::all().map(Builtin::name);
        match (before.trim(), builtin) {
            (":", _) => owned(&COMMANDS),
            (":format", _) => owned(&FORMATS),
            ("?" | "help" | "help(" | ":help", _) => {
                names.chain(help::topics()).map(String::from).collect()
            }
            (_, Some(gray)) if first && gray.name() == "gray" => owned(gray.words),
            _ => {
                let options = builtin
                    .into_iter()
                    .flat_map(Builtin::options)
                    .map(|option| format!("{option} = "));
                let words = builtin
                    .into_iter()
                    .flat_map(|builtin| builtin.words.iter().copied());
                let variables = self.session.variables().into_iter().map(|(name, _)| name);
                names
                    .chain(words)
                    .chain(KEYWORDS)
                    .map(String::from)
                    .chain(options)
                    .chain(variables)
                    .collect()
            }
        }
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
        let typed = &line[..cursor];
        if typed.starts_with(":save ")
            || scan(typed)
                .last()
                .is_some_and(|(lexeme, _)| lexeme == Lexeme::Text { closed: false })
        {
            return self.files.complete_path(line, cursor);
        }
        let start = cursor - last_word(typed).len();
        let mut matches = self.candidates(&typed[..start]);
        matches.retain(|candidate| candidate.starts_with(&typed[start..]));
        matches.sort();
        matches.dedup();
        Ok((
            start,
            matches
                .into_iter()
                .map(|word| Pair {
                    display: word.clone(),
                    replacement: word,
                })
                .collect(),
        ))
    }
}

/// A hint that is only to be read: the right arrow does not insert it.
pub(super) struct Signature(String);

impl Hint for Signature {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Signature;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Signature> {
        let (name, _) = enclosing_function(line).filter(|_| cursor == line.len())?;
        let signature = match self
            .session
            .variables()
            .into_iter()
            .find(|(own, _)| own == name)
        {
            Some((_, Value::Function(function))) => function.signature.clone(),
            Some(_) => return None,
            None => builtins::find(name)?.signature.into(),
        };
        Some(Signature(format!("   # {signature}")))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        let (mut painted, mut end) = (String::new(), 0);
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
            painted += &line[std::mem::replace(&mut end, range.end)..range.start];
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
        Ok(if is_unfinished(context.input()) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}
