//! The builtins, in a file for each topic. Each is declared once; help, completion, arity errors,
//! the reference and its tests come from that.

mod call;
mod cells;
mod coefficients;
mod cohomology;
mod combining;
mod declare;
mod deformed;

mod dictionaries;
mod experiments;
mod factoring;
mod gray;
mod lists;
mod matrices;
mod numbers;
mod output;
mod partitions;
mod permutations;
mod polynomials;
mod q_analogues;
mod rings;
mod schubert;
mod sequences;
mod series;
mod set_partitions;
mod statistics;
mod symmetric;
mod tableau_maps;
mod tableaux;
mod text;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

pub(super) use call::{Call, Given, Named};
pub use declare::{Builtin, Takes};
pub(super) use sequences::{Reduction, reduction};

use crate::value::{Function, Value};

pub struct Topic {
    pub name: &'static str,
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

/// It is no `static`, which would pull every builtin into the build of the unit tests.
pub const TOPICS: &[Topic] = &[
    Topic {
        name: "numbers",
        title: "Numbers",
        builtins: numbers::BUILTINS,
    },
    Topic {
        name: "polynomials",
        title: "Polynomials",
        builtins: polynomials::BUILTINS,
    },
    Topic {
        name: "parts",
        title: "Coefficients and terms",
        builtins: coefficients::BUILTINS,
    },
    Topic {
        name: "factoring",
        title: "Fractions, divisors and factors",
        builtins: factoring::BUILTINS,
    },
    Topic {
        name: "series",
        title: "Power series, and formulas from data",
        builtins: series::BUILTINS,
    },
    Topic {
        name: "q_analogues",
        title: "q-analogues",
        builtins: q_analogues::BUILTINS,
    },
    Topic {
        name: "matrices",
        title: "Matrices; see also inverse and rank",
        builtins: matrices::BUILTINS,
    },
    Topic {
        name: "sequences",
        title: "Lists and sequences",
        builtins: sequences::BUILTINS,
    },
    Topic {
        name: "combining",
        title: "Lists and sequences from others",
        builtins: combining::BUILTINS,
    },
    Topic {
        name: "dictionaries",
        title: "Dictionaries",
        builtins: dictionaries::BUILTINS,
    },
    Topic {
        name: "experiments",
        title: "Remembered results, all cores and orbits",
        builtins: experiments::BUILTINS,
    },
    Topic {
        name: "text",
        title: "Strings and data files",
        builtins: text::BUILTINS,
    },
    Topic {
        name: "partitions",
        title: "Partitions",
        builtins: partitions::BUILTINS,
    },
    Topic {
        name: "shapes",
        title: "Cells, cores and quotients",
        builtins: cells::BUILTINS,
    },
    Topic {
        name: "lists",
        title: "Compositions, subsets and words",
        builtins: lists::BUILTINS,
    },
    Topic {
        name: "statistics",
        title: "Statistics, and Dyck paths",
        builtins: statistics::BUILTINS,
    },
    Topic {
        name: "permutations",
        title: "Permutations",
        builtins: permutations::BUILTINS,
    },
    Topic {
        name: "schubert",
        title: "Schubert calculus",
        builtins: schubert::BUILTINS,
    },
    Topic {
        name: "cohomology",
        title: "Products in flag varieties and Grassmannians",
        builtins: cohomology::BUILTINS,
    },
    Topic {
        name: "tableaux",
        title: "Tableaux",
        builtins: tableaux::BUILTINS,
    },
    Topic {
        name: "tableau_maps",
        title: "RSK, jeu de taquin and promotion",
        builtins: tableau_maps::BUILTINS,
    },
    Topic {
        name: "symmetric",
        title: "Symmetric functions",
        builtins: symmetric::BUILTINS,
    },
    Topic {
        name: "parameters",
        title: "Nabla, LLT and chromatic functions; see also bases",
        builtins: deformed::BUILTINS,
    },
    Topic {
        name: "set_partitions",
        title: "Set partitions",
        builtins: set_partitions::BUILTINS,
    },
    Topic {
        name: "gray",
        title: "Gray codes",
        builtins: gray::BUILTINS,
    },
    Topic {
        name: "output",
        title: "Output, files and help",
        builtins: output::BUILTINS,
    },
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|topic| topic.builtins)
}

struct Entry {
    builtin: &'static Builtin,
    /// Made once, since a function is equal only to itself.
    value: OnceLock<Value>,
}

fn by_name() -> &'static FxHashMap<&'static str, Entry> {
    static BY_NAME: OnceLock<FxHashMap<&str, Entry>> = OnceLock::new();
    let entry = |builtin| Entry {
        builtin,
        value: OnceLock::new(),
    };
    BY_NAME.get_or_init(|| {
        all()
            .map(|builtin| (builtin.name, entry(builtin)))
            .collect()
    })
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    by_name().get(name).map(|entry| entry.builtin)
}

pub fn as_value(builtin: &'static Builtin) -> Value {
    let function = || Function {
        signature: builtin.signature().into(),
        depth: 0,
        body: Box::new(builtin),
    };
    by_name()[builtin.name]
        .value
        .get_or_init(|| function().into())
        .clone()
}
