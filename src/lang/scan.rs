//! A rough split of text into lexemes. Unlike the parser it takes any text, so it serves for
//! highlighting, completion and error messages.

use std::ops::Range;

pub const KEYWORDS: [&str; 13] = [
    "and", "break", "continue", "else", "false", "for", "if", "in", "not", "or", "return", "true",
    "while",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lexeme {
    Comment,
    Text { closed: bool },
    Number,
    Name,
    Open,
    Close,
    Other,
}

pub fn is_name_char(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_' || ('₀'..='₉').contains(&c)
}

pub fn closing_quotes(opening: char) -> Option<&'static str> {
    match opening {
        '"' => Some("\""),
        '\'' => Some("'"),
        '“' | '”' | '„' => Some("“”"),
        '‘' | '’' => Some("’"),
        _ => None,
    }
}

/// Every lexeme but white space.
pub fn scan(text: &str) -> impl Iterator<Item = (Lexeme, Range<usize>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start();
        let start = text.len() - rest.len();
        let (lexeme, len) = first_lexeme(rest)?;
        end = start + len;
        Some((lexeme, start..end))
    })
}

/// The lexeme that the text starts with, and its length.
pub fn first_lexeme(text: &str) -> Option<(Lexeme, usize)> {
    let first = text.chars().next()?;
    if let Some(closers) = closing_quotes(first) {
        return Some(string(text, closers));
    }
    let run = |belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    Some(match first {
        '#' => (Lexeme::Comment, run(|c| c != '\n')),
        '0'..='9' => (Lexeme::Number, run(|c| c.is_ascii_digit())),
        '(' | '[' | '{' => (Lexeme::Open, 1),
        ')' | ']' | '}' => (Lexeme::Close, 1),
        _ if is_name_char(first) => (Lexeme::Name, run(is_name_char)),
        _ => (Lexeme::Other, first.len_utf8()),
    })
}

/// A string ends with its line at the latest.
fn string(text: &str, closers: &str) -> (Lexeme, usize) {
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == '\n' {
            return (Lexeme::Text { closed: false }, at);
        }
        if !escaped && closers.contains(c) {
            return (Lexeme::Text { closed: true }, at + c.len_utf8());
        }
        escaped = !escaped && c == '\\';
    }
    (Lexeme::Text { closed: false }, text.len())
}

/// Where each bracket that is still open at the end starts, the innermost last.
pub fn open_brackets(text: &str) -> Vec<usize> {
    let mut open = Vec::new();
    for (lexeme, range) in scan(text) {
        match lexeme {
            Lexeme::Open => open.push(range.start),
            Lexeme::Close => {
                open.pop();
            }
            _ => {}
        }
    }
    open
}
