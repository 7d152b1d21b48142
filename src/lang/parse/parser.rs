//! The parser's place in the text, and the smallest things that it reads.

use super::diagnose::{self, Expected};
use crate::budget::poll;
use crate::lang::names::{Name, Names};
use crate::lang::scan::KEYWORDS;
use crate::value::{Fault, MAX_NESTING, Outcome, Span};

pub(super) struct Parser<'a> {
    pub text: &'a str,
    pub at: usize,
    source: usize,
    pub names: &'a Names,
    brackets: usize,
    /// How deep the syntax tree is here.
    pub depth: usize,
    /// The names given a value, which no function has claimed as its locals yet.
    pub assigned: Vec<Name>,
    /// The names that have been updated.
    pub updated: Vec<Name>,
    /// The jumps that no loop or function has claimed yet.
    pub jumps: Vec<Jump>,
}

/// A `break`, `continue` or `return`.
pub(super) struct Jump {
    pub keyword: &'static str,
    pub span: Span,
}

/// How much there was of what can be claimed, when something began.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub at: usize,
    pub assigned: usize,
    pub updated: usize,
    pub jumps: usize,
}

/// Spaces of any width, and the characters that only steer the layout of text.
fn is_wide_blank(c: char) -> bool {
    let steers_layout = matches!(c,
        '\u{ad}' | '\u{600}'..='\u{605}' | '\u{61c}' | '\u{6dd}' | '\u{70f}' | '\u{890}' | '\u{891}'
        | '\u{8e2}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff9}'..='\u{fffb}' | '\u{110bd}' | '\u{110cd}'
        | '\u{13430}'..='\u{1343f}' | '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}'
        | '\u{e0001}'..='\u{e007f}'
    );
    steers_layout || (!c.is_ascii() && c.is_whitespace())
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, source: usize, names: &'a Names) -> Self {
        Parser {
            text,
            at: 0,
            source,
            names,
            brackets: 0,
            depth: 0,
            assigned: Vec::new(),
            updated: Vec::new(),
            jumps: Vec::new(),
        }
    }

    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    #[inline]
    pub fn eat(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        if found {
            self.at += wanted.len();
        }
        found
    }

    pub fn eat_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let len = rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        self.at += len;
        &rest[..len]
    }

    /// Reads something if it is there, and otherwise stays in place.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// Skips spaces and a comment, and says whether there were any.
    #[inline]
    pub fn skip_blanks(&mut self) -> bool {
        let start = self.at;
        while let Some(c) = self.peek() {
            match c {
                ' ' | '\t' | '\x0c' => self.at += 1,
                '#' => self.at += self.rest().find('\n').unwrap_or(self.rest().len()),
                _ if !c.is_ascii() && is_wide_blank(c) => self.at += c.len_utf8(),
                _ => break,
            }
        }
        self.at > start
    }

    /// Skips spaces, comments and newlines.
    #[inline]
    pub fn skip_lines(&mut self) {
        self.skip_blanks();
        while self.eat("\n") {
            poll();
            self.skip_blanks();
        }
    }

    /// The name or keyword that starts here, or else nothing.
    pub fn peek_word(&self) -> &'a str {
        let rest = self.rest();
        if !rest.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return "";
        }
        let after_letters =
            rest.trim_start_matches(|c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        let after_subscript = after_letters.trim_start_matches(|c| ('₀'..='₉').contains(&c));
        &rest[..rest.len() - after_subscript.len()]
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.peek_word() == word && self.eat(word)
    }

    /// The word, if it is next on this line or a later one.
    pub fn eat_word_after_lines(&mut self, word: &str) -> bool {
        let found = self.attempt(|parser| {
            parser.skip_lines();
            parser.eat_word(word).then_some(())
        });
        found.is_some()
    }

    pub fn eat_name(&mut self) -> Option<Name> {
        let word = self.peek_word();
        if word.is_empty() || KEYWORDS.contains(&word) {
            return None;
        }
        self.at += word.len();
        Some(self.names.get(word))
    }

    /// A lone `=`.
    pub fn eat_equals(&mut self) -> bool {
        !self.rest().starts_with("==") && self.eat("=")
    }

    pub fn span_from(&self, start: usize) -> Span {
        Span {
            source: self.source,
            start,
            end: self.at,
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            at: self.at,
            assigned: self.assigned.len(),
            updated: self.updated.len(),
            jumps: self.jumps.len(),
        }
    }

    /// The fault of finding something else here.
    #[cold]
    pub fn expected(&self, expected: Expected) -> Fault {
        diagnose::explain(self.text, self.span_from(self.at), expected)
    }

    /// Reads the opening bracket that is next.
    pub fn open(&mut self) -> Outcome<()> {
        self.at += 1;
        self.brackets += 1;
        if self.brackets > MAX_NESTING {
            return Err(diagnose::too_deep().at(self.span_from(self.at - 1)));
        }
        self.skip_lines();
        Ok(())
    }

    pub fn close(&mut self, bracket: &str, expected: Expected) -> Outcome<()> {
        self.skip_lines();
        if !self.eat(bracket) {
            return Err(self.expected(expected));
        }
        self.brackets -= 1;
        Ok(())
    }

    /// Builds something one level further in.
    #[inline]
    pub fn nested<T>(&mut self, build: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = self.depth;
        self.deepen()?;
        let built = build(self);
        self.depth = outer;
        built
    }

    #[inline]
    pub fn deepen(&mut self) -> Outcome<()> {
        poll();
        self.depth += 1;
        // A bracket can hold an operator of each level, and brackets have their own limit.
        if self.depth > 4 * MAX_NESTING {
            return Err(diagnose::too_deep().at(self.span_from(self.at)));
        }
        Ok(())
    }

    /// Claims the jumps since the mark that have these keywords.
    pub fn claim_jumps(&mut self, mark: Mark, keywords: &[&str]) {
        let mut since = self.jumps.split_off(mark.jumps);
        since.retain(|jump| !keywords.contains(&jump.keyword));
        self.jumps.append(&mut since);
    }

    /// No jump may cross the boundary that began at the mark.
    pub fn forbid_jumps(&self, mark: Mark) -> Outcome<()> {
        let Some(Jump { keyword, span }) = self.jumps.get(mark.jumps) else {
            return Ok(());
        };
        let home = if *keyword == "return" {
            "a function"
        } else {
            "a for or while loop"
        };
        Err(Fault::new(format!("{keyword} can only be used in {home}")).at(*span))
    }
}
