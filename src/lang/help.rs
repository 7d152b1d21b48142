//! Help at the prompt, and the function reference. Both are made from the table of builtins.

use itertools::Itertools;

use super::builtins::{self, Builtin, TOPICS, Topic};
use super::suggest;
use crate::value::{Fault, Outcome};

const WIDTH: usize = 78;

const SYNTAX: &str = "\
name = EXPR                      give a name a value
f(a, b) = EXPR                   define a function; its body may be a { block }
name ARG ARG                     call a function in the command form
EXPR;                            compute without printing; _ holds the last result
for v in SEQ { }, while C { }    loops, with break and continue
if C { } else { }                a statement or an expression
[EXPR for v in SEQ if C]         a list; lazy as a function's only argument
operators, loosest first         or, and, not, == != < <= > >= in, .., + -, * / // %, ^
x1, q, x[i]                      polynomial variables
s[2,1], m[..], e[..], h[..], p[..], X[1,3,2]      basis elements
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

const GUIDES: [(&str, &str); 3] = [("syntax", SYNTAX), ("words", WORDS), ("prompt", PROMPT)];

/// Every word that `help` knows besides the names of builtins.
pub fn topics() -> impl Iterator<Item = &'static str> {
    TOPICS
        .iter()
        .map(|topic| topic.name)
        .chain(GUIDES.map(|guide| guide.0))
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
    let topics = TOPICS
        .iter()
        .map(|topic| format!("  {:<16}{}", topic.name, topic.title))
        .join("\n");
    format!(
        "Try schubert(0422), monk(1423), rank(422, 211), kostka([3,1],[2,1,1]) or\ngray ruskey_savage 5 0.\n\n\
         help NAME or ?NAME explains a function; any other word is searched for.\nhelp TOPIC lists a topic:\n\
         {topics}\n  syntax          Statements and operators\n  words           Digit words such as 422\n  \
         prompt          Keys and commands at the prompt"
    )
}

fn transcript(builtin: &Builtin) -> String {
    builtin
        .examples
        .iter()
        .map(|(code, output)| format!("> {code}\n{output}").trim_end().to_owned())
        .join("\n")
}

fn entry(builtin: &Builtin) -> String {
    let examples = transcript(builtin)
        .lines()
        .map(|line| format!("  {line}"))
        .join("\n");
    format!(
        "{}\n{}\n\n{examples}",
        builtin.signature,
        builtin
            .summary
            .lines()
            .map(|line| wrapped(line, "  "))
            .join("\n")
    )
}

fn listing<'a>(builtins: impl Iterator<Item = &'a Builtin>) -> String {
    let first_sentence = |builtin: &Builtin| {
        builtin
            .summary
            .split_inclusive(". ")
            .next()
            .and_then(|text| text.lines().next())
    };
    builtins
        .map(|builtin| {
            format!(
                "{}\n{}",
                builtin.signature,
                wrapped(first_sentence(builtin).unwrap_or_default(), "    ")
            )
        })
        .join("\n")
}

/// The help on a builtin or a topic, or else the builtins that mention the word.
pub fn about(word: &str) -> Outcome<String> {
    let topic = TOPICS.iter().find(|topic| topic.name == word);
    let related = |topic: &Topic| wrapped(&topic.builtins().map(Builtin::name).join(", "), "  ");
    match (builtins::find(word), topic) {
        (Some(builtin), Some(topic)) => {
            return Ok(format!(
                "{}\n\n{}:\n{}",
                entry(builtin),
                topic.title,
                related(topic)
            ));
        }
        (Some(builtin), None) => return Ok(entry(builtin)),
        (None, Some(topic)) => return Ok(listing(topic.builtins())),
        (None, None) => {}
    }
    let guide = if super::scan::KEYWORDS.contains(&word)
        || ["s", "m", "e", "h", "p", "X"].contains(&word)
    {
        "syntax"
    } else {
        word
    };
    if let Some((_, text)) = GUIDES.iter().find(|(name, _)| *name == guide) {
        return Ok(text.to_string());
    }
    let wanted = word.to_lowercase();
    let mentions = |builtin: &&Builtin| {
        [builtin.signature, builtin.summary]
            .iter()
            .any(|text| text.to_lowercase().contains(&wanted))
    };
    Some(listing(builtins::all().filter(mentions)))
        .filter(|found| !found.is_empty())
        .ok_or_else(|| {
            let nearest =
                suggest::nearest(word, builtins::all().map(Builtin::name).chain(topics()));
            let hint = nearest.map_or("help lists the topics".into(), |meant| {
                format!("did you mean {meant}?")
            });
            Fault::new(format!("nothing in the help mentions {word}")).hint(hint)
        })
}

/// The function reference, in Markdown.
pub fn reference() -> String {
    let section = |topic: &Topic| {
        let entry = |builtin: &Builtin| {
            let summary = builtin.summary.replace('*', "\\*").lines().join("\n\n");
            format!(
                "### `{}`\n\n{summary}\n\n```ferrers\n{}\n```\n",
                builtin.signature,
                transcript(builtin)
            )
        };
        format!(
            "## {}\n\n{}",
            topic.title,
            topic.builtins().map(entry).join("\n")
        )
    };
    format!(
        "# Functions\n\nMade by `ferrers --reference > docs/functions.md`. In a signature, `a?` is optional, `a...` takes any \
         number,\nand `a =` is a named option. Results are in the plain format.\n\n{}",
        TOPICS.iter().map(section).join("\n")
    )
}
