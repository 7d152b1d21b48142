//! Finding the name that was meant.

use itertools::Itertools;

use super::names::variable_named;
use crate::value::{BASIS_NAMES, Basis, Fault};

/// What other systems call things.
const FOREIGN: &[(&str, &str)] = &[
    (
        "SchubertPolynomialRing",
        "X[1,3,2]; no ring needs declaring",
    ),
    ("SymmetricFunctions", "s[2,1]; no ring needs declaring"),
    (
        "PolynomialRing",
        "x1, q and so on directly; no ring needs declaring",
    ),
    (
        "var",
        "x1, q and so on directly; no variable needs declaring",
    ),
    ("Permutation", "perm"),
    ("permutation", "perm"),
    ("SemistandardTableaux", "tableaux"),
    ("ssyt", "tableaux"),
    ("syt", "standard_tableaux"),
    ("DyckWords", "dyck_paths"),
    ("IntegerVectors", "weak_compositions"),
    ("combinations", "subsets(list, k)"),
    ("cartesian_product", "cartesian"),
    ("major_index", "maj"),
    ("signature", "sign"),
    ("lrcoef", "lr"),
    ("mult", "s[2,1] * s[2,1]"),
    ("schubmult", "X[1,3,2] * X[1,3,2]"),
    ("schubert_poly", "schubert"),
    ("cardinality", "count"),
    ("length", "len, or inversions for a permutation"),
    ("range", "1..n"),
    ("sorted", "sort"),
    ("prod", "product"),
    ("diff", "derivative"),
    ("determinant", "det"),
    ("matrix", "[[1,2],[3,4]], a list of rows"),
    ("Matrix", "[[1,2],[3,4]], a list of rows"),
    ("PowerSeriesRing", "f + O(q^10); no ring needs declaring"),
    ("Series", "f + O(q^10)"),
    ("taylor", "f + O(q^10)"),
    (
        "simplify",
        "nothing: a rational function is always in lowest terms; factor shows its factors",
    ),
    ("gaussian_binomial", "q_binomial"),
    ("float", "decimal(x, places)"),
    ("scalar", "inner"),
    ("scalar_t", "inner(f, g, HLP)"),
    ("scalar_hl", "inner(f, g, HLP)"),
    ("scalar_jack", "inner(f, g, JackP)"),
    ("scalar_qt", "inner(f, g, McdP)"),
    ("hall_littlewood", "HLP[2,1], HLQ[2,1] or HLQp[2,1]"),
    ("jack", "JackP[2,1], JackQ[2,1] or JackJ[2,1]"),
    ("zonal", "subs(JackP[2,1], a = 2)"),
    ("macdonald", "McdP[2,1], McdQ[2,1], McdJ[2,1] or McdHt[2,1]"),
    (
        "QuasiSymmetricFunctions",
        "QsM[1,2] or QsF[1,2]; no ring needs declaring",
    ),
    ("itensor", "kronecker(f, g)"),
    ("internal_product", "kronecker(f, g)"),
    ("chromatic_symmetric_function", "chromatic(n, edges)"),
    (
        "chromatic_quasisymmetric_function",
        "chromatic(n, edges, t)",
    ),
    ("str", "string"),
    ("mod", "a % b"),
    ("def", "f(a, b) = ..."),
    ("let", "name = ..."),
    ("lambda", "v -> EXPR"),
    ("elif", "else if"),
    (
        "set",
        "distinct(seq), a list; union, intersection and difference take lists",
    ),
    (
        "Set",
        "distinct(seq), a list; union, intersection and difference take lists",
    ),
    ("frozenset", "sort(distinct(seq))"),
    ("tuple", "list; a list can be a key"),
    (
        "dict",
        "[:] for an empty dictionary, or [k: v for k, v in pairs]",
    ),
    ("defaultdict", "[:]; d[k] += v starts a missing key"),
    ("Association", "[k: v, ...]"),
    ("Counter", "tally"),
    ("Counts", "tally"),
    ("GroupBy", "group(seq, by = f)"),
    ("del", "d = without(d, key)"),
    ("append", "v += [item]"),
    ("Append", "v + [item]"),
    ("AppendTo", "v += [item]"),
    ("reversed", "reverse"),
    ("next", "first"),
    ("int", "parse for a string, or a // b"),
    ("open", "lines(\"file\") to read, or save(\"file\", value)"),
    (
        "import",
        "load(\"file.fer\") for a script; the builtins need no import",
    ),
    ("cache", "f = cached(f)"),
    ("lru_cache", "f = cached(f)"),
    ("cached_function", "f = cached(f)"),
    ("Table", "[EXPR for i in 1..n]"),
    ("Range", "1..n"),
    ("Length", "len"),
    ("Total", "sum"),
    ("Select", "filter(f, seq)"),
    ("If", "if C { A } else { B }"),
];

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

/// Our spelling of another system's name.
pub fn foreign(name: &str) -> Option<&'static str> {
    FOREIGN
        .iter()
        .find(|(theirs, _)| *theirs == name)
        .map(|(_, ours)| *ours)
}

/// A hint for a word that stands where a basis should.
pub fn bases_like(word: &str) -> String {
    let mut near = Basis::resembling(word);
    near.extend(nearest(word, BASIS_NAMES).filter(|name| !near.contains(name)));
    match (&near[..], foreign(word)) {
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
    let hint = if let Some(ours) = foreign(text) {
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
    } else if let Some(meant) = nearest(text, known) {
        format!("did you mean {meant}?")
    } else if !Basis::resembling(text).is_empty() || nearest(text, BASIS_NAMES).is_some() {
        bases_like(text)
    } else if let Some(product) = as_product(text) {
        format!("did you mean {product}?")
    } else {
        format!(
            "help {text} searches the manual; a polynomial variable is one letter and optional digits"
        )
    };
    Fault::new(format!("unknown name {text}")).hint(hint)
}
