//! Our spelling of what users of Python, SageMath and Mathematica type first.

use crate::lang::phrases;
use crate::lang::scan::{Lexeme, is_name_char, scan};

/// Where the parser has stopped.
pub(super) struct Place<'a> {
    pub before: &'a str,
    /// From what it could not read on.
    pub rest: &'a str,
    /// Where the innermost open bracket is.
    pub open: Option<usize>,
    pub follows_operand: bool,
    pub wants_block: bool,
    pub wants_set_block: bool,
}

const DICTIONARY: &str = "a dictionary has square brackets: [1: 2, 3: 4], and [:] is the empty one";
const DEFINITION: &str = "a function is defined by f(a, b) = EXPR, or f(a, b) = { ... }";

/// Words that are only names here, and so fail a little later than where they stand.
const KEYWORDS: [(&str, &str); 6] = [
    (
        "lambda",
        "a function with no name is v -> EXPR, or (a, b) -> EXPR",
    ),
    ("def", DEFINITION),
    ("function", DEFINITION),
    ("elif", "write else if"),
    ("elseif", "write else if"),
    ("then", "write if C { A } else { B }"),
];

fn lexemes(text: &str) -> Vec<&str> {
    let code = scan(text).filter(|(lexeme, _)| *lexeme != Lexeme::Comment);
    code.map(|(_, range)| &text[range]).collect()
}

pub(super) fn spelling(place: &Place) -> Option<String> {
    const NEARBY: usize = 400;
    let earlier = place.before.rsplit(['\n', ';']).next()?;
    let earlier = &earlier[earlier.ceil_char_boundary(earlier.len().saturating_sub(NEARBY))..];
    let later = place.rest.split('\n').next()?;
    let later = &later[..later.floor_char_boundary(NEARBY)];
    let passed = lexemes(earlier);
    let coming = lexemes(later);
    let found = *coming.first()?;

    for (keyword, hint) in KEYWORDS {
        // A variable may have such a name too, but then no other name follows it.
        let starts_phrase = |pair: &[&str]| {
            pair[0] == keyword
                && (pair[1].starts_with(is_name_char) || pair[1] == ":")
                && !crate::lang::scan::KEYWORDS.contains(&pair[1])
        };
        let so_far = [&passed[..], &[found]].concat();
        if (found == keyword && place.follows_operand) || so_far.windows(2).any(starts_phrase) {
            return Some(hint.into());
        }
    }
    let bracket = place.open.map(|open| place.before.split_at(open));
    let in_index = bracket.is_some_and(|(before, from)| {
        from.starts_with('[') && before.ends_with(|c| is_name_char(c) || c == ']' || c == ')')
    });
    let in_braces = bracket.is_some_and(|(_, from)| from.starts_with('{'));
    let hint = match coming[..] {
        [":", "=", ..] => "= gives a name a value, and f(a, b) = EXPR defines a function",
        [":", ..] if in_index => {
            "a slice is v[a..b], from 1 and with both ends: v[2..3], v[2..len(v)]"
        }
        [":", ..] if in_braces && !place.wants_block => DICTIONARY,
        _ if place.wants_set_block && coming.contains(&":") => DICTIONARY,
        _ if place.wants_set_block => {
            "a list is written [1,2]; distinct, union and difference take lists as sets"
        }
        ["|", ..] if passed.last() == Some(&"<") => DICTIONARY,
        ["<", "|", ..] => DICTIONARY,
        ["if", ..] if place.follows_operand => {
            "write if C { A } else { B }, with the condition first"
        }
        ["@", ..] => "write f = cached(f) after the definition of f",
        ["=", ..] if let [.., name, "/" | "%" | "^"] = passed[..] => {
            return Some(long_update(name, earlier));
        }
        [".", method, ..] if place.follows_operand && method.starts_with(char::is_alphabetic) => {
            return Some(without_method(passed.last()?, method, later));
        }
        _ => return None,
    };
    Some(hint.into())
}

fn as_name<'a>(lexeme: &'a str, otherwise: &'a str) -> &'a str {
    if lexeme.starts_with(char::is_alphabetic) {
        lexeme
    } else {
        otherwise
    }
}

/// For `n /= 2`.
fn long_update(name: &str, earlier: &str) -> String {
    let name = as_name(name, "n");
    let operator = &earlier[earlier.trim_end_matches(['/', '%', '^']).len()..];
    format!("the updates are +=, -= and *=; write {name} = {name} {operator} ...")
}

/// For `receiver.method(arguments)`, where `later` starts at the dot.
fn without_method(receiver: &str, method: &str, later: &str) -> String {
    let receiver = as_name(receiver, "v");
    let inside = later
        .split_once('(')
        .and_then(|(_, rest)| rest.split_once(')'));
    let arguments = match inside {
        Some((arguments, _)) if arguments.len() <= 30 && !arguments.contains('(') => {
            arguments.trim()
        }
        Some(_) => "...",
        None => "",
    };
    let ours = match method {
        "append" | "add" | "push" => format!("{receiver} += [{arguments}]"),
        "extend" => format!("{receiver} += {arguments}"),
        "pop" => {
            format!("last({receiver}) and {receiver}[1..len({receiver}) - 1], or without(d, key)")
        }
        "sort" | "reverse" => format!("{receiver} = {method}({receiver})"),
        "cardinality" => format!("count({receiver})"),
        "join" => format!("join({arguments}, separator)"),
        "scalar" => format!("inner({receiver}, {arguments})"),
        _ if let Some(ours) = phrases::spelling(method) => ours.into(),
        _ if arguments.is_empty() => format!("{method}({receiver})"),
        _ => format!("{method}({receiver}, {arguments})"),
    };
    format!("there are no methods: write {ours}")
}
