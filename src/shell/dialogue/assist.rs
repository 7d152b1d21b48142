//! Help with what is being typed: completions, signatures and explanations.

use super::commands::{COMMANDS, FORMATS};
use super::paths::{self, Completion};
use crate::lang::builtins::{self, Takes};
use crate::lang::scan::{KEYWORDS, Lexeme, is_name_char, open_brackets, scan};
use crate::lang::{Session, help};
use crate::render::summary;
use crate::value::{BASES, Value};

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
    if let Some(name) = text.rsplit('\n').next()?.strip_prefix(":save ") {
        return Some((name.trim_start_matches([' ', '"', '\'']), false));
    }
    let (Lexeme::Text { closed: false }, range) = scan(text).last()? else {
        return None;
    };
    let mut after_quote = text[range].chars();
    after_quote.next();
    Some((after_quote.as_str(), true))
}

/// The words that may follow this text.
fn candidates(session: &Session, before: &str) -> Vec<String> {
    let owned = |words: &[&str]| words.iter().map(|word| word.to_string()).collect();
    let names = builtins::all().map(|builtin| builtin.name);
    let line = before.rsplit('\n').next().unwrap_or_default();
    match line.trim() {
        ":" => return owned(&COMMANDS),
        ":format" => return owned(&FORMATS),
        "?" | "help" | "help(" | ":help" => {
            return names.chain(help::topics()).map(String::from).collect();
        }
        _ => {}
    }
    let mut candidates: Vec<String> = names.chain(KEYWORDS).map(String::from).collect();
    candidates.extend(BASES.iter().map(|basis| format!("{}[", basis.name)));
    candidates.extend(session.variables().into_iter().map(|(name, _)| name));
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

/// Where the part of the text to replace starts, and the ways to replace it.
pub fn complete(session: &Session, typed: &str) -> (usize, Vec<Completion>) {
    if let Some((path, in_string)) = open_path(typed) {
        let (replaced, matches) = paths::complete(path, in_string);
        return (typed.len() - replaced, matches);
    }
    let start = typed.len() - last_word(typed).len();
    let mut matches = candidates(session, &typed[..start]);
    matches.retain(|candidate| candidate.starts_with(&typed[start..]));
    matches.sort();
    matches.dedup();
    let completion = |word: String| Completion {
        display: word.clone(),
        replacement: word,
    };
    (start, matches.into_iter().map(completion).collect())
}

fn variable(session: &Session, name: &str) -> Option<Value> {
    let mut variables = session.variables().into_iter();
    variables.find_map(|(own, value)| (own == name).then_some(value))
}

/// The signature of the function whose arguments are being typed.
pub fn open_signature(session: &Session, typed: &str) -> Option<String> {
    let OpenCall { name, .. } = open_call(typed)?;
    match variable(session, name) {
        Some(Value::Function(function)) => Some(function.signature.to_string()),
        Some(_) => None,
        None => Some(builtins::find(name)?.signature()),
    }
}

/// What the name at the cursor is, or else the function whose arguments the cursor is among.
pub fn explain(session: &Session, text: &str, cursor: usize) -> Option<String> {
    let about = |name: &str| match variable(session, name) {
        Some(Value::Function(function)) => Some(function.signature.to_string()),
        Some(value) => Some(format!("{name} = {}", summary(&value))),
        None => help::about_name(name),
    };
    let word_end = text.len() - text[cursor..].trim_start_matches(is_name_char).len();
    about(last_word(&text[..word_end])).or_else(|| about(open_call(&text[..cursor])?.name))
}
