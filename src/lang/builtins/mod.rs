//! The builtins. Each is declared once; help, completion, arity errors, the reference and its tests
//! come from that.

mod call;
mod gray;
mod numbers;
mod output;
mod partitions;
mod permutations;
mod polynomials;
mod schubert;
mod sequences;
mod set_partitions;
mod symmetric;
mod tableaux;

pub(super) use call::{Call, Callable, Given, Named};

use crate::value::{Outcome, Value};

pub struct Builtin {
    /// `name(required, optional?, any_number..., option =)`.
    pub signature: &'static str,
    pub summary: &'static str,
    /// Code, and what it prints in the plain format.
    pub examples: &'static [(&'static str, &'static str)],
    /// The bare words that it takes as options.
    pub words: &'static [&'static str],
    run: fn(&Call) -> Outcome<Value>,
}

/// Declares a table of builtins: for each its signature, summary, examples, bare words if any, and
/// function.
macro_rules! builtins {
    ($($signature:literal, $summary:literal, [$($code:literal => $output:literal),+], $(words $words:expr,)? |$call:ident| $body:expr;)*) => {
        pub(super) const BUILTINS: &[super::Builtin] = &[$(super::Builtin {
            signature: $signature,
            summary: $summary,
            examples: &[$(($code, $output)),+],
            words: [$($words as &[&str],)? &[]][0],
            run: |$call| Ok($crate::value::Value::from($body)),
        }),*];
    };
}
use builtins;

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.signature
            .split_once('(')
            .map_or(self.signature, |(name, _)| name)
    }

    /// The parameters as they are declared.
    pub fn parameters(&self) -> impl Iterator<Item = &'static str> {
        let declared = self
            .signature
            .split_once('(')
            .map_or("", |(_, rest)| rest.trim_end_matches(')'));
        declared
            .split(", ")
            .filter(|parameter| !parameter.is_empty())
    }

    /// The names of its named options.
    pub fn options(&self) -> impl Iterator<Item = &'static str> {
        self.parameters()
            .filter_map(|parameter| parameter.strip_suffix(" ="))
    }
}

pub struct Topic {
    pub name: &'static str,
    pub title: &'static str,
    table: &'static [Builtin],
}

impl Topic {
    pub fn builtins(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        self.table.iter()
    }
}

pub static TOPICS: [Topic; 11] = [
    Topic {
        name: "numbers",
        title: "Numbers",
        table: numbers::BUILTINS,
    },
    Topic {
        name: "polynomials",
        title: "Polynomials",
        table: polynomials::BUILTINS,
    },
    Topic {
        name: "sequences",
        title: "Lists and sequences",
        table: sequences::BUILTINS,
    },
    Topic {
        name: "partitions",
        title: "Partitions",
        table: partitions::BUILTINS,
    },
    Topic {
        name: "permutations",
        title: "Permutations",
        table: permutations::BUILTINS,
    },
    Topic {
        name: "schubert",
        title: "Schubert calculus",
        table: schubert::BUILTINS,
    },
    Topic {
        name: "tableaux",
        title: "Tableaux",
        table: tableaux::BUILTINS,
    },
    Topic {
        name: "symmetric",
        title: "Symmetric functions",
        table: symmetric::BUILTINS,
    },
    Topic {
        name: "set_partitions",
        title: "Set partitions",
        table: set_partitions::BUILTINS,
    },
    Topic {
        name: "gray",
        title: "Gray codes",
        table: gray::BUILTINS,
    },
    Topic {
        name: "output",
        title: "Output, files and help",
        table: output::BUILTINS,
    },
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(Topic::builtins)
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| {
        builtin
            .signature
            .strip_prefix(name)
            .is_some_and(|rest| rest.starts_with('('))
    })
}
