//! Saying in plain words why text does not parse.

use std::fmt;

use super::foreign;
use crate::budget::polled;
use crate::lang::scan::{KEYWORDS, Lexeme, open_brackets, scan};
use crate::value::{Fault, FaultKind, MAX_NESTING, Span};

/// What the parser wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Expected {
    Value,
    Name,
    In,
    Block,
    SetBlock,
    Colon,
    Bracket(&'static str),
    /// More of a list, or this bracket.
    Closing(&'static str),
    /// More of a comprehension, or this bracket.
    Clause(&'static str),
    End,
    EndOfCommand,
}

impl Expected {
    /// Whether an operator would have done too.
    fn follows_operand(self) -> bool {
        matches!(
            self,
            Expected::Block | Expected::Closing(_) | Expected::Clause(_) | Expected::End
        )
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expected::Value => f.write_str("a value"),
            Expected::Name => f.write_str("a name"),
            Expected::In => f.write_str("the word in"),
            Expected::Block => f.write_str("a block in { }"),
            Expected::SetBlock => f.write_str("a block of a set partition, as in {{1,2},{3}}"),
            Expected::Colon => f.write_str("a colon and a value, as in [1: 2, 3: 4]"),
            Expected::Bracket(bracket) => f.write_str(bracket),
            Expected::Closing(bracket) => write!(f, "an operator, a comma or {bracket}"),
            Expected::Clause(bracket) => write!(f, "another clause or {bracket}"),
            Expected::End | Expected::EndOfCommand => f.write_str("the end of the statement"),
        }
    }
}

pub(super) fn too_deep() -> Fault {
    Fault::new(format!(
        "this is nested too deeply: the limit is {MAX_NESTING} levels"
    ))
}

/// What the parser met in place of what it wanted.
struct Found<'a> {
    expected: Expected,
    lexeme: Lexeme,
    text: &'a str,
    before: &'a str,
    after: &'a str,
}

/// The fault for text that does not go on as expected at `place`.
pub(super) fn explain(text: &str, place: Span, expected: Expected) -> Fault {
    let next = scan(&text[place.start..]).find(|(lexeme, _)| *lexeme != Lexeme::Comment);
    let Some((lexeme, range)) = next else {
        return unfinished(text, place, expected).of_kind(FaultKind::Unfinished);
    };
    let span = Span {
        start: place.start + range.start,
        end: place.start + range.end,
        ..place
    };
    if lexeme == (Lexeme::Text { closed: false }) {
        return Fault::new("this string is not closed on its line").at(span);
    }
    let found = Found {
        expected,
        lexeme,
        text: &text[span.start..span.end],
        before: &text[..span.start],
        after: &text[span.end..],
    };
    let open = open_brackets(found.before).pop();
    let shown: String = found.text.chars().take(40).collect();
    let fault = Fault::new(if open.is_none() && lexeme == Lexeme::Close {
        format!("this {shown} closes nothing")
    } else if shown.starts_with(char::is_control) {
        format!("expected {expected}, but found {}", shown.escape_unicode())
    } else {
        format!("expected {expected}, but found {shown}")
    });
    let place = foreign::Place {
        before: found.before,
        rest: &text[span.start..],
        open,
        follows_operand: expected.follows_operand() || expected == Expected::EndOfCommand,
        wants_block: expected == Expected::Block,
        wants_set_block: expected == Expected::SetBlock,
    };
    let hint = foreign::spelling(&place).or_else(|| found.left_open(open?));
    match hint.or_else(|| found.spelling().map(String::from)) {
        Some(hint) => fault.hint(hint).at(span),
        None => fault.at(span),
    }
}

fn unfinished(text: &str, place: Span, expected: Expected) -> Fault {
    if let Some(start) = open_brackets(text).pop() {
        let end = start + 1;
        return Fault::new(format!("this {} is never closed", &text[start..end])).at(Span {
            start,
            end,
            ..place
        });
    }
    let code = polled(scan(text)).filter(|(lexeme, _)| *lexeme != Lexeme::Comment);
    let std::ops::Range { start, end } = code.last().map_or(0..0, |(_, range)| range);
    Fault::new(format!("expected {expected} after {}", &text[start..end])).at(Span {
        start,
        end,
        ..place
    })
}

impl Found<'_> {
    /// A name on a later line than a bracket that is still open has most likely begun a statement.
    fn left_open(&self, open: usize) -> Option<String> {
        let (earlier, since) = self.before.split_at(open);
        let is_likely =
            self.lexeme == Lexeme::Name && !since.starts_with('{') && since.contains('\n');
        is_likely.then(|| {
            format!(
                "the {} on line {} is still open",
                &since[..1],
                earlier.split('\n').count()
            )
        })
    }

    /// The right spelling of something carried over from another language or from print.
    fn spelling(&self) -> Option<&'static str> {
        let Found {
            expected,
            lexeme,
            before,
            ..
        } = *self;
        let follows_operand = expected.follows_operand();
        let is_keyword = KEYWORDS.contains(&self.text);
        Some(match self.text {
            "+" | "-" | "*" if self.after.starts_with('=') => {
                "an update is a statement; in a function's body it needs braces, as in f(v) = { n += v }"
            }
            "," if expected == Expected::End => "a list needs brackets: [a, b]",
            "=" => "== compares; = only gives a value to a name",
            "!" if follows_operand => "write factorial(n)",
            "!" | "&" | "|" => {
                "the logical operators are and, or and not; abs(x) is the absolute value"
            }

            "." => "a range is written 1..n, and a decimal needs a digit on each side, as in 0.5",
            ":" => "blocks go in braces, as in for i in 1..3 { print(i) }",
            "/" if before.trim_end().ends_with('/') || !follows_operand => {
                "a comment starts with #"
            }
            "{" if before.ends_with(['_', '^']) => {
                "write x1 or x[i] for a subscript, and x^(n) for a power"
            }
            "{" if before.ends_with('{') || expected == Expected::Block => {
                "{{ opens a set partition; write { { to start a block with one"
            }
            "(" | "[" if follows_operand => {
                "a call or an index has no space before its bracket; a product needs *"
            }
            "for" if follows_operand => LAZY_ARGUMENT,
            "," if matches!(expected, Expected::Clause(_)) => LAZY_ARGUMENT,
            _ if is_keyword && expected == Expected::Name => "a keyword cannot be a name",
            _ if matches!(lexeme, Lexeme::Name | Lexeme::Number)
                && follows_operand
                && !is_keyword =>
            {
                "a product needs *, and arguments need commas"
            }
            _ if lexeme == Lexeme::Other && expected == Expected::EndOfCommand => {
                "in the command form each argument is one atom; write f(a, b) to use operators"
            }
            _ => return None,
        })
    }
}

const LAZY_ARGUMENT: &str =
    "a lazy expression needs brackets of its own unless it is the only argument";
