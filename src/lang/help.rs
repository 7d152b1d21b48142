//! Help at the prompt, and the function reference. Both are made from the table of builtins.

use itertools::Itertools;

use super::builtins::{self, Builtin, TOPICS, Topic};
use super::scan::KEYWORDS;
use super::{phrases, suggest};
use crate::value::{BASES, Basis, Fault, Outcome};

const WIDTH: usize = 78;

const SYNTAX: &str = "\
name = EXPR                      give a name a value
f(a, b) = EXPR                   define a function; its body may be a { block }
v -> EXPR, (a, b) -> EXPR        a function with no name
v[i] = EXPR, n += EXPR, -=, *=   update an entry or a variable
a, b = EXPR, EXPR                unpack; also [P, Q] = rsk(w) and for k, v in items(d)
name ARG ARG                     call a function in the command form
EXPR;                            compute without printing; _ holds the last result
for v in SEQ { }, while C { }    loops, with break and continue
if C { } else { }                a statement or an expression
[EXPR for v in SEQ if C]         a list; lazy as a function's only argument
[k: v, ...], [:], [k: v for ...] a dictionary; d[k], k in d
v[i], v[a..b]                    an item and a slice, from 1
operators, loosest first         or, and, not, == != < <= > >= in, .., + -, * / // %, ^
x1, q, x[i]                      polynomial variables
s[2,1], X[1,3,2]                 basis elements; help bases lists them
{{1,2},{3}}                      a set partition
return EXPR                      leave a function";

const WORDS: &str = "\
A run of digits is a number in arithmetic, and a word of one-digit entries where
a partition, code, permutation or weight is wanted: rank(422, 211). Brackets
hold larger entries: [12,4]. A computed number is never split into digits.
A Schubert index is a permutation if it is one (1423), and otherwise a Lehmer
code (0422); perm(...) and code(...) say which. 422/211 is a skew shape.";

const PROMPT: &str = "\
Tab completes, Ctrl-C stops a computation, Ctrl-D or quit leaves.
_ is the last result, and _1, _2, ... are the numbered ones.
:vars           list your variables
:timer          show how long each input takes; again to stop
:format NAME    switch to plain, pretty, latex or json
:save FILE      save the statements that succeeded as a script";

/// A page of help that is about no one function.
struct Guide {
    name: &'static str,
    title: &'static str,
    text: fn() -> String,
}

const GUIDES: [Guide; 4] = [
    Guide {
        name: "syntax",
        title: "Statements and operators",
        text: || SYNTAX.into(),
    },
    Guide {
        name: "bases",
        title: "Basis elements such as s[2,1]",
        text: bases,
    },
    Guide {
        name: "words",
        title: "Digit words such as 422",
        text: || WORDS.into(),
    },
    Guide {
        name: "prompt",
        title: "Keys and commands at the prompt",
        text: || PROMPT.into(),
    },
];

fn bases() -> String {
    BASES
        .iter()
        .map(|basis| format!("{:<14}{}", basis.example(), basis.title))
        .join("\n")
}

/// Every word that `help` knows besides the names of builtins.
pub fn topics() -> impl Iterator<Item = &'static str> {
    TOPICS
        .iter()
        .map(|topic| topic.name)
        .chain(GUIDES.map(|guide| guide.name))
}

fn wrapped(text: &str, indent: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines
            .last_mut()
            .filter(|line| line.len() + 1 + word.len() <= WIDTH)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("{indent}{word}")),
        }
    }
    lines.join("\n")
}

pub(super) fn overview() -> String {
    let topics = TOPICS.iter().map(|topic| (topic.name, topic.title));
    let guides = GUIDES.map(|guide| (guide.name, guide.title));
    let listed = topics
        .chain(guides)
        .map(|(name, title)| format!("  {name:<16}{title}"))
        .join("\n");
    format!(
        "Try schubert(0422), monk(1423), rank(422, 211), kostka([3,1],[2,1,1]) or\n\
         gray ruskey_savage 5 0.\n\n\
         help NAME or ?NAME explains a function, also by its name in SageMath,\n\
         Mathematica or a textbook. Any other word is searched for.\n\
         help TOPIC lists a topic:\n{listed}"
    )
}

fn transcript(builtin: &Builtin) -> String {
    builtin
        .examples
        .iter()
        .map(|example| {
            format!("> {}\n{}", example.code, example.prints)
                .trim_end()
                .to_owned()
        })
        .join("\n")
}

fn entry(builtin: &Builtin) -> String {
    let examples = transcript(builtin)
        .lines()
        .map(|line| format!("  {line}"))
        .join("\n");
    format!(
        "{}\n{}\n\n{examples}",
        builtin.signature(),
        builtin
            .summary
            .lines()
            .map(|line| wrapped(line, "  "))
            .join("\n")
    )
}

fn listing<'a>(builtins: impl IntoIterator<Item = &'a Builtin>) -> String {
    let brief = |builtin: &Builtin| {
        let first_line = builtin.summary.lines().next().unwrap_or_default();
        let first_sentence = first_line.split_inclusive(". ").next().unwrap_or_default();
        format!(
            "{}\n{}",
            builtin.signature(),
            wrapped(first_sentence, "    ")
        )
    };
    builtins.into_iter().map(brief).join("\n")
}

/// The help on a name of the language.
pub fn about_name(word: &str) -> Option<String> {
    let guide = match word {
        _ if let Some(builtin) = builtins::find(word) => return Some(entry(builtin)),
        _ if KEYWORDS.contains(&word) => SYNTAX.into(),
        _ if Basis::named(word).is_some() => bases(),
        _ => return None,
    };
    Some(guide)
}

/// The help on a name or a topic, on what goes by this name elsewhere, or else the builtins that
/// mention it.
pub fn about(word: &str) -> Outcome<String> {
    if let Some(topic) = TOPICS.iter().find(|topic| topic.name == word) {
        let Some(builtin) = builtins::find(word) else {
            return Ok(listing(topic.builtins));
        };
        let related = topic.builtins.iter().map(|builtin| builtin.name).join(", ");
        return Ok(format!(
            "{}\n\n{}:\n{}",
            entry(builtin),
            topic.title,
            wrapped(&related, "  ")
        ));
    }
    let guide = GUIDES.iter().find(|guide| guide.name == word);
    let found = about_name(word).or_else(|| Some((guide?.text)()));
    found
        .or_else(|| from_phrase_book(word))
        .map_or_else(|| search(word), Ok)
}

fn from_phrase_book(phrase: &str) -> Option<String> {
    if let Some(remark) = phrases::absent(phrase) {
        return Some(wrapped(remark, ""));
    }
    let spelling = phrases::spelling(phrase);
    let mut names = phrases::builtins_called(phrase);
    let ours = builtins::all().map(|builtin| builtin.name);
    names.extend(ours.filter(|name| phrases::is_alike(name, phrase)));
    let spelling =
        spelling.or_else(|| phrases::spelling_of_any_like(phrase).filter(|_| names.is_empty()));
    let mut parts =
        Vec::from_iter(spelling.map(|ours| wrapped(&format!("For {phrase}, write {ours}"), "")));
    // A spelling may start with the builtin that it uses.
    names.extend(spelling.and_then(|ours| ours.split(['(', ',']).next()));
    parts.extend(
        names
            .into_iter()
            .unique()
            .filter_map(builtins::find)
            .map(entry),
    );
    (!parts.is_empty()).then(|| parts.join("\n\n"))
}

/// Each word of the phrase must be mentioned.
fn search(word: &str) -> Outcome<String> {
    let wanted = word.to_lowercase();
    let mentions_all = |builtin: &&Builtin| {
        let text = format!("{} {}", builtin.signature(), builtin.summary).to_lowercase();
        wanted.split_whitespace().all(|word| text.contains(word))
    };
    let found = listing(builtins::all().filter(mentions_all));
    if !found.is_empty() {
        return Ok(found);
    }
    // A phrase may end in a general word, as in Jack polynomials.
    if let Some((name, _)) = word.rsplit_once(' ')
        && let Some(found) = from_phrase_book(name)
    {
        return Ok(found);
    }
    let known = builtins::all().map(|builtin| builtin.name).chain(topics());
    let hint = match suggest::nearest(word, known) {
        Some(meant) => format!("did you mean {meant}?"),
        None => "help lists the topics".into(),
    };
    Err(Fault::new(format!("nothing in the help mentions {word}")).hint(hint))
}

/// The function reference, in Markdown.
pub fn reference() -> String {
    let section = |topic: &Topic| {
        let entry = |builtin: &Builtin| {
            let summary = builtin.summary.replace('*', "\\*").lines().join("\n\n");
            format!(
                "### `{}`\n\n{summary}\n\n```ferrers\n{}\n```\n",
                builtin.signature(),
                transcript(builtin)
            )
        };
        format!(
            "## {}\n\n{}",
            topic.title,
            topic.builtins.iter().map(entry).join("\n")
        )
    };
    format!(
        "# Functions\n\nMade by `ferrers --reference > docs/functions.md`. In a signature, `a?` is \
         optional, `a...` takes any number,\nand `a =` is a named option. Results are in the plain \
         format.\n\n{}",
        TOPICS.iter().map(section).join("\n")
    )
}
