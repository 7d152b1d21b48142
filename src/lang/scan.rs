//! A rough split of text into lexemes. Unlike the grammar it takes any text, so it serves for
//! highlighting, for deciding that a line goes on, and for bounding the nesting before the parser
//! recurses.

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

fn closing_quotes(opening: char) -> Option<&'static str> {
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
    let mut chars = text.char_indices().peekable();
    std::iter::from_fn(move || {
        let (start, first) = chars.find(|(_, c)| !c.is_whitespace())?;
        let mut skip_while = |wanted: &dyn Fn(char) -> bool, lexeme| {
            while chars.next_if(|&(_, c)| wanted(c)).is_some() {}
            lexeme
        };
        let lexeme = match (first, closing_quotes(first)) {
            (_, Some(closers)) => loop {
                match chars.next_if(|&(_, c)| c != '\n') {
                    None => break Lexeme::Text { closed: false },
                    Some((_, '\\')) => drop(chars.next_if(|&(_, c)| c != '\n')),
                    Some((_, c)) if closers.contains(c) => break Lexeme::Text { closed: true },
                    Some(_) => {}
                }
            },
            ('#', _) => skip_while(&|c| c != '\n', Lexeme::Comment),
            ('0'..='9', _) => skip_while(&|c| c.is_ascii_digit(), Lexeme::Number),
            ('(' | '[' | '{', _) => Lexeme::Open,
            (')' | ']' | '}', _) => Lexeme::Close,
            _ if is_name_char(first) => skip_while(&is_name_char, Lexeme::Name),
            _ => Lexeme::Other,
        };
        Some((
            lexeme,
            start..chars.peek().map_or(text.len(), |&(end, _)| end),
        ))
    })
}

/// Where each bracket that is still open at the end starts, the innermost last.
pub fn open_brackets(text: &str) -> Vec<usize> {
    let mut open = Vec::new();
    for (lexeme, range) in scan(text) {
        match lexeme {
            Lexeme::Open => open.push(range.start),
            Lexeme::Close => drop(open.pop()),
            _ => {}
        }
    }
    open
}
