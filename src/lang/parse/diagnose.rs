//! Saying in plain words why text does not parse.

use pest::Parser as _;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::{Grammar, Rule};
use crate::lang::scan::{KEYWORDS, Lexeme, open_brackets, scan};
use crate::value::{Fault, MAX_NESTING, Outcome, Span};

pub(super) fn too_deep() -> Fault {
    Fault::new(format!(
        "this is nested too deeply: the limit is {MAX_NESTING} levels"
    ))
}

pub(super) fn check_nesting(text: &str, source: usize) -> Outcome<()> {
    let mut depth = 0usize;
    for (lexeme, range) in scan(text) {
        depth = (depth + usize::from(lexeme == Lexeme::Open))
            .saturating_sub(usize::from(lexeme == Lexeme::Close));
        if depth > MAX_NESTING {
            return Err(too_deep().at(Span {
                source,
                start: range.start,
                end: range.end,
            }));
        }
    }
    Ok(())
}

fn position(error: &Error<Rule>) -> usize {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    at
}

/// The first lexeme from a position on that is not a comment.
fn next_lexeme(text: &str, from: usize) -> Option<(Lexeme, std::ops::Range<usize>)> {
    let (lexeme, range) = scan(&text[from..]).find(|(lexeme, _)| *lexeme != Lexeme::Comment)?;
    Some((lexeme, from + range.start..from + range.end))
}

/// Whether the text is wrong only in that it stops too soon, inside a bracket or after an operator.
pub fn is_unfinished(text: &str) -> bool {
    let failure = check_nesting(text, 0)
        .ok()
        .and_then(|()| Grammar::parse(Rule::program, text).err());
    failure.is_some_and(|error| next_lexeme(text, position(&error)).is_none())
}

pub(super) fn explain(error: &Error<Rule>, text: &str, source: usize) -> Fault {
    let at = position(error);
    let span = |range: std::ops::Range<usize>| Span {
        source,
        start: range.start,
        end: range.end,
    };
    let ErrorVariant::ParsingError {
        positives: expected,
        ..
    } = &error.variant
    else {
        return too_deep().at(span(at..at));
    };
    let Some((lexeme, range)) = next_lexeme(text, at) else {
        let last = scan(text)
            .filter(|(lexeme, _)| *lexeme != Lexeme::Comment)
            .last()
            .map_or(0..0, |(_, range)| range);
        return match open_brackets(text).pop() {
            Some(open) => Fault::new(format!("this {} is never closed", &text[open..=open]))
                .at(span(open..open + 1)),
            None => Fault::new(format!(
                "expected {} after {}",
                wanted(expected),
                &text[last.clone()]
            ))
            .at(span(last)),
        };
    };
    if lexeme == (Lexeme::Text { closed: false }) {
        return Fault::new("this string is not closed on its line").at(span(range));
    }
    let found: String = text[range.clone()].chars().take(40).collect();
    let open = open_brackets(&text[..range.start])
        .pop()
        .map(|open| (open, &text[open..=open]));
    let wanted = wanted(expected);
    let fault = match open {
        None if lexeme == Lexeme::Close => Fault::new(format!("this {found} closes nothing")),
        _ if found.starts_with(char::is_control) => Fault::new(format!(
            "expected {wanted}, but found {}",
            found.escape_unicode()
        )),
        _ => Fault::new(format!("expected {wanted}, but found {found}")),
    };
    let far_open =
        open.filter(|&(open, bracket)| bracket != "{" && text[open..range.start].contains('\n'));
    let unclosed = far_open.map(|(open, bracket)| {
        format!(
            "the {bracket} on line {} is still open",
            text[..open].split('\n').count()
        )
    });
    match unclosed.filter(|_| lexeme == Lexeme::Name).or(hint(
        &found,
        lexeme,
        expected,
        &text[..range.start],
    )
    .map(String::from))
    {
        Some(hint) => fault.hint(hint).at(span(range)),
        None => fault.at(span(range)),
    }
}

fn wanted(expected: &[Rule]) -> &'static str {
    let has = |rule| expected.contains(&rule);
    let value = [
        Rule::expr,
        Rule::inner,
        Rule::number,
        Rule::argument,
        Rule::atom,
    ]
    .into_iter()
    .any(has);
    match () {
        _ if has(Rule::block) => "a block in { }",
        _ if has(Rule::kw_in) => "the word in",
        _ if has(Rule::set_block) => "a block of a set partition, as in {{1,2},{3}}",
        _ if value && !has(Rule::times) && !has(Rule::silent) => "a value",
        _ if has(Rule::close_paren) && has(Rule::kw_if) => "another clause or )",
        _ if has(Rule::close_paren) => "an operator, a comma or )",
        _ if has(Rule::close_bracket) => "an operator, a comma or ]",
        _ if has(Rule::silent) => "the end of the statement",
        _ if has(Rule::close_brace) => "an operator, a comma or }",
        _ if has(Rule::name) => "a name",
        _ => "a statement",
    }
}

/// The right spelling of something carried over from another language or from print.
fn hint(found: &str, lexeme: Lexeme, expected: &[Rule], before: &str) -> Option<&'static str> {
    let after_operand = expected.contains(&Rule::times);
    Some(match found {
        "=" if before.trim_end().ends_with(']') => {
            "a list cannot be changed in place; build a new one, and use == to compare"
        }
        "=" => "== compares; = only gives a value to a name",
        "!" if after_operand => "write factorial(n)",
        "!" | "&" | "|" => {
            "the logical operators are and, or and not; abs(x) is the absolute value"
        }
        "." if after_operand => "there are no methods: write f(x), not x.f()",
        "." => "a range is written 1..n, and a decimal needs a digit on each side, as in 0.5",
        ":" => "blocks go in braces, as in for i in 1..3 { print(i) }",
        "/" if before.trim_end().ends_with('/') || !after_operand => "a comment starts with #",
        "{" if before.ends_with(['_', '^']) => {
            "write x1 or x[i] for a subscript, and x^(n) for a power"
        }
        "{" if before.ends_with('{') || expected.contains(&Rule::block) => {
            "{{ opens a set partition; write { { to start a block with one"
        }
        "(" | "[" if after_operand => {
            "a call or an index has no space before its bracket; a product needs *"
        }
        "for" | "," if after_operand && (found == "for" || expected.contains(&Rule::kw_for)) => {
            "a lazy expression needs brackets of its own unless it is the only argument"
        }
        _ if KEYWORDS.contains(&found)
            && expected.contains(&Rule::name)
            && !expected.contains(&Rule::number) =>
        {
            "a keyword cannot be a name"
        }
        _ if matches!(lexeme, Lexeme::Name | Lexeme::Number)
            && after_operand
            && !KEYWORDS.contains(&found) =>
        {
            "a product needs *, and arguments need commas"
        }
        _ if lexeme == Lexeme::Other && expected.contains(&Rule::silent) && !after_operand => {
            "in the command form each argument is one atom; write f(a, b) to use operators"
        }
        _ => return None,
    })
}
