//! The phrase book: what other systems and textbooks call things, and what is not here.

mod absent;
mod names;
mod spellings;

use absent::ABSENT;
use names::OTHER_NAMES;
use spellings::SPELLINGS;

/// Whether they are one phrase, apart from capitals, punctuation, spaces and a plural.
pub(super) fn is_alike(a: &str, b: &str) -> bool {
    let folded = |phrase: &str| {
        let letters = phrase.chars().filter(|c| c.is_alphanumeric());
        let mut folded: String = letters.flat_map(char::to_lowercase).collect();
        if folded.len() > 3 && folded.ends_with('s') {
            folded.pop();
        }
        folded
    };
    folded(a) == folded(b)
}

fn is_among(phrase: &str, names: &str) -> bool {
    names.split(", ").any(|name| is_alike(name, phrase))
}

/// What to write for exactly this name of another system.
pub(super) fn spelling(name: &str) -> Option<&'static str> {
    SPELLINGS
        .iter()
        .find_map(|&(theirs, ours)| (theirs == name).then_some(ours))
}

pub(super) fn spelling_of_any_like(phrase: &str) -> Option<&'static str> {
    SPELLINGS
        .iter()
        .find_map(|&(theirs, ours)| is_alike(theirs, phrase).then_some(ours))
}

pub(super) fn builtins_called(phrase: &str) -> Vec<&'static str> {
    let called = OTHER_NAMES
        .iter()
        .filter(|(_, names)| is_among(phrase, names));
    called.map(|&(builtin, _)| builtin).collect()
}

/// What to say, if the phrase names a thing that is not here.
pub(super) fn absent(phrase: &str) -> Option<&'static str> {
    ABSENT
        .iter()
        .find_map(|&(names, remark)| is_among(phrase, names).then_some(remark))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::{builtins, help};

    #[test]
    fn help_on_each_phrase_leads_where_the_book_says() {
        for (builtin, names) in OTHER_NAMES {
            let signature = builtins::find(builtin).expect(builtin).signature();
            for name in names.split(", ") {
                assert!(help::about(name).unwrap().contains(&signature), "{name}");
            }
        }
        for (names, remark) in ABSENT {
            for name in names.split(", ") {
                let said = help::about(name).unwrap().replace('\n', " ");
                assert!(said.contains(remark), "{name}: {said}");
            }
        }
    }
}
