//! The values of literals.

use super::Rule;
use crate::algebra::{Integer, Rational};
use crate::value::{Fault, Outcome, Value};

/// Reads what the grammar has matched as digits.
pub(super) fn integer(digits: &str) -> Integer {
    Integer::from_digits(digits).expect("the grammar matched digits")
}

pub(super) fn superscript(text: &str) -> Integer {
    let digit = |c: char| {
        char::from_digit(
            "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c)? as u32,
            10,
        )
    };
    let magnitude = integer(&text.chars().filter_map(digit).collect::<String>());
    if text.starts_with('⁻') {
        -magnitude
    } else {
        magnitude
    }
}

pub(super) fn value(rule: Rule, text: &str) -> Outcome<Value> {
    Ok(match rule {
        Rule::boolean => (text == "true").into(),
        Rule::string => unescaped(text)?.into(),
        Rule::decimal => {
            let places = text.bytes().rev().take_while(u8::is_ascii_digit).count();
            Rational::over(
                integer(&text.replace('.', "")),
                &Integer::from(10).pow(&places.into()),
            )
            .into()
        }
        Rule::scientific => {
            let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or_default();
            let factor = if mantissa == "1" {
                String::new()
            } else {
                format!("{mantissa}*")
            };
            let hint = format!("write {factor}10^{}", exponent.trim_start_matches('+'));
            return Err(
                Fault::new("there is no floating point here: every number is exact").hint(hint),
            );
        }
        _ => Value::word(text).expect("the grammar matched digits"),
    })
}

/// A backslash that starts no escape stands for itself, so that paths and LaTeX mostly need no
/// doubling.
fn unescaped(quoted: &str) -> Outcome<String> {
    let mut chars = quoted.chars();
    chars.next();
    chars.next_back();
    let mut text = String::new();
    while let Some(c) = chars.next() {
        let rest = chars.as_str();
        let (meant, length) = match (c, rest.chars().next()) {
            ('\\', Some('n')) => ('\n', 1),
            ('\\', Some('t')) => ('\t', 1),
            ('\\', Some(escaped @ ('\\' | '"' | '\''))) => (escaped, 1),
            ('\\', _) if rest.starts_with("u{") => {
                let hex = rest[2..].split_once('}').map_or("", |(hex, _)| hex);
                let meant = u32::from_str_radix(hex, 16).ok().and_then(char::from_u32);
                (
                    meant.ok_or_else(|| {
                        Fault::new("\\u{...} must hold a character's number in hexadecimal")
                    })?,
                    hex.len() + 3,
                )
            }
            _ => (c, 0),
        };
        text.push(meant);
        chars = rest[length..].chars();
    }
    Ok(text)
}
