//! Finding the name that was meant.

use itertools::Itertools;

use super::names::variable_named;
use super::phrases;
use crate::value::{BASIS_NAMES, Basis, Fault};

/// The candidate that the word is a slip for, if there is one.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = folded(word);
    let slips = candidates
        .into_iter()
        .filter_map(|candidate| Some((slips(&word, &folded(candidate))?, candidate)));
    slips.min().map(|(_, candidate)| candidate)
}

fn folded(word: &str) -> Vec<char> {
    let letters = word.chars().take(64).filter(|&c| c != '_');
    letters.flat_map(char::to_lowercase).collect()
}

/// How many keys were mistyped, unless the word is more likely to be another one. Short words are
/// dense: `mad` is no slip for `max`, nor `sqrt` for `sort`, nor `lcm` for `lm`.
fn slips(word: &[char], meant: &[char]) -> Option<usize> {
    let distance = strsim::generic_damerau_levenshtein(word, meant);
    let same_letters = word.iter().sorted().eq(meant.iter().sorted());
    let allowed = match word.len() {
        0..=2 => 0,
        3 => usize::from(same_letters),
        4 => usize::from(same_letters || meant.len() != word.len()),
        5..=8 => 1,
        _ => 2,
    };
    (distance <= allowed).then_some(distance)
}

/// The fault for a word that is not one of a few choices.
pub fn unknown_choice(what: &str, word: &str, choices: &[&str]) -> Fault {
    let fault = Fault::new(format!("unknown {what} {word}"));
    match nearest(word, choices.iter().copied()) {
        Some(meant) => fault.hint(format!("did you mean {meant}?")),
        None if choices.is_empty() => fault.hint("there is none to choose here"),
        None => fault.hint(format!("the choices are {}", choices.join(", "))),
    }
}

/// A hint for a word that stands where a basis should.
pub fn bases_like(word: &str) -> String {
    let mut near = Basis::resembling(word);
    near.extend(nearest(word, BASIS_NAMES).filter(|name| !near.contains(name)));
    match (&near[..], phrases::spelling(word)) {
        ([], Some(ours)) => format!("write {ours}"),
        ([], None) => format!("the bases are {}", BASIS_NAMES.join(", ")),
        _ => format!("did you mean {}?", near.join(" or ")),
    }
}

/// `x1x2` as `x1*x2`, if it can be split into variables.
fn as_product(text: &str) -> Option<String> {
    let factors: Vec<&[u8]> = text
        .as_bytes()
        .chunk_by(|_, next| next.is_ascii_digit())
        .collect();
    let factors = factors
        .into_iter()
        .map(|factor| variable_named(str::from_utf8(factor).ok()?))
        .collect::<Option<Vec<_>>>()?;
    (factors.len() == 2 || (factors.len() > 2 && factors[0].index().is_some()))
        .then(|| itertools::join(factors, "*"))
}

pub fn unknown_name<'a>(text: &str, known: impl IntoIterator<Item = &'a str>) -> Fault {
    let one_letter = text.chars().skip(1).all(|c| c.is_ascii_digit());
    let hint = if let Some(ours) = phrases::spelling(text) {
        format!("write {ours}")
    } else if let Some(basis) = Basis::named(text) {
        format!(
            "{text} is a basis, whose elements have square brackets: {}",
            basis.example()
        )
    } else if text.starts_with('_') && one_letter {
        "_ holds the last result, and at the prompt _1, _2, ... hold the earlier ones".into()
    } else if one_letter && text.is_ascii() {
        format!(
            "a variable's number has no leading zero, and its limit is {}",
            crate::value::read::MAX_SIZE
        )
    } else if one_letter {
        format!("give it a value first, as in {text} = 422; polynomial variables are Latin letters")
    } else if let Some(remark) = phrases::absent(text) {
        remark.into()
    } else if let Some(meant) = nearest(text, known) {
        format!("did you mean {meant}?")
    } else if !Basis::resembling(text).is_empty() || nearest(text, BASIS_NAMES).is_some() {
        bases_like(text)
    } else if let names @ [_, ..] = &phrases::builtins_called(text)[..] {
        format!("write {}", names.join(" or "))
    } else if let Some(product) = as_product(text) {
        format!("did you mean {product}?")
    } else {
        format!(
            "help {text} searches the manual; a polynomial variable is one letter and optional digits"
        )
    };
    Fault::new(format!("unknown name {text}")).hint(hint)
}
