//! What the line editor knows of the language: completion, highlighting, hints and continuation.

use std::borrow::Cow;
use std::rc::Rc;

use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use super::commands::{COMMANDS, FORMATS};
use super::{entry, files};
use crate::lang::builtins::{self, Takes};
use crate::lang::scan::{KEYWORDS, Lexeme, is_name_char, open_brackets, scan};
use crate::lang::{Session, help};
use crate::render::Role;
use crate::value::{BASES, Value};

pub(super) struct Helper {
    session: Rc<Session>,
}

impl rustyline::Helper for Helper {}

/// The name that the text ends with.
fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_name_char).len()..]
}

/// A call whose arguments are being typed.
struct OpenCall<'a> {
    name: &'a str,
    at_first_argument: bool,
}

/// The innermost call that is open at the end of the text.
fn open_call(text: &str) -> Option<OpenCall<'_>> {
    for open in open_brackets(text).into_iter().rev() {
        let (before, arguments) = text.split_at(open);
        let name = last_word(before);
        if arguments.starts_with('(') && !name.is_empty() {
            return Some(OpenCall {
                name,
                at_first_argument: !arguments.contains(','),
            });
        }
    }
    let statement = text.rsplit([';', '\n', '{', '=']).next()?.trim_start();
    let (name, arguments) = statement.split_once(' ')?;
    Some(OpenCall {
        name,
        at_first_argument: !arguments.trim_start().contains(' '),
    })
}

/// The name of a file that the text ends in, and whether it is in a string.
fn open_path(text: &str) -> Option<(&str, bool)> {
    if let Some(name) = text.strip_prefix(":save ") {
        return Some((name.trim_start_matches([' ', '"', '\'']), false));
    }
    let (Lexeme::Text { closed: false }, range) = scan(text).last()? else {
        return None;
    };
    let mut after_quote = text[range].chars();
    after_quote.next();
    Some((after_quote.as_str(), true))
}

impl Helper {
    pub fn new(session: Rc<Session>) -> Helper {
        Helper { session }
    }

    /// The words that may follow this text.
    fn candidates(&self, before: &str) -> Vec<String> {
        let owned = |words: &[&str]| words.iter().map(|word| word.to_string()).collect();
        let names = builtins::all().map(|builtin| builtin.name);
        match before.trim() {
            ":" => return owned(&COMMANDS),
            ":format" => return owned(&FORMATS),
            "?" | "help" | "help(" | ":help" => {
                return names.chain(help::topics()).map(String::from).collect();
            }
            _ => {}
        }
        let mut candidates: Vec<String> = names.chain(KEYWORDS).map(String::from).collect();
        candidates.extend(BASES.iter().map(|basis| format!("{}[", basis.name)));
        candidates.extend(self.session.variables().into_iter().map(|(name, _)| name));
        if let Some(call) = open_call(before)
            && let Some(builtin) = builtins::find(call.name)
        {
            if call.at_first_argument
                && let Takes::Words(words @ [_, ..]) = builtin.takes(0)
            {
                return owned(words);
            }
            candidates.extend(builtin.words().map(String::from));
            candidates.extend(builtin.options().map(|option| format!("{option} = ")));
        }
        candidates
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
        if let Some((path, in_string)) = open_path(typed) {
            let (replaced, matches) = files::complete(path, in_string);
            return Ok((cursor - replaced, matches));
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
        let OpenCall { name, .. } = open_call(line).filter(|_| cursor == line.len())?;
        let signature = match self
            .session
            .variables()
            .into_iter()
            .find(|(own, _)| own == name)
        {
            Some((_, Value::Function(function))) => function.signature.to_string(),
            Some(_) => return None,
            None => builtins::find(name)?.signature(),
        };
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
