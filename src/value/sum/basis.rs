//! The bases that the language knows. Each is declared once, in [`BASES`]. Indexing, arithmetic,
//! printing, completion and help all read that table.

use crate::combinat::count_inversions;
use crate::schubert::Kind;
use crate::symmetric::Basis as Classical;
use crate::symmetric::parameters::Deformation::{self, HallLittlewood, Jack, Macdonald};
use crate::symmetric::parameters::{Deformed, Form};
use crate::symmetric::quasi::QuasiBasis;

pub struct Basis {
    pub name: &'static str,
    /// What its elements are called, for the help.
    pub title: &'static str,
    pub index: IndexKind,
    pub ring: Ring,
}

/// What may stand in the brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IndexKind {
    Partition,
    /// A partition with distinct parts.
    Strict,
    /// A partition, or a skew shape for the skew Schur function.
    Shape,
    /// The degrees of the factors of a product, in any order.
    Factors {
        vanishes_below_zero: bool,
    },
    Composition,
    WeakComposition,
    Permutation,
}

/// What a basis is a basis of, with the library's name for it, by which it converts and multiplies.
#[derive(Clone, Copy)]
pub enum Ring {
    Symmetric(Classical),
    /// Symmetric functions too, or for Schur's bases some of them.
    Deformed(Deformed),
    Quasisymmetric(QuasiBasis),
    /// The polynomials in `x1, x2, ...`.
    Schubert(Kind),
    /// The same polynomials.
    Keys,
}

const fn classical(basis: Classical, title: &'static str, index: IndexKind) -> Basis {
    Basis {
        name: basis.name(),
        title,
        index,
        ring: Ring::Symmetric(basis),
    }
}

const fn deformed(name: &'static str, title: &'static str, basis: Deformed) -> Basis {
    let is_strict = matches!(basis, Deformed::SchurP | Deformed::SchurQ);
    let index = if is_strict {
        IndexKind::Strict
    } else {
        IndexKind::Partition
    };
    Basis {
        name,
        title,
        index,
        ring: Ring::Deformed(basis),
    }
}

const fn orthogonal(
    name: &'static str,
    title: &'static str,
    family: Deformation,
    form: Form,
) -> Basis {
    deformed(name, title, Deformed::Orthogonal(family, form))
}

const fn quasisymmetric(name: &'static str, title: &'static str, basis: QuasiBasis) -> Basis {
    Basis {
        name,
        title,
        index: IndexKind::Composition,
        ring: Ring::Quasisymmetric(basis),
    }
}

const fn schubert(name: &'static str, title: &'static str, kind: Kind) -> Basis {
    Basis {
        name,
        title,
        index: IndexKind::Permutation,
        ring: Ring::Schubert(kind),
    }
}

const GENERATORS: IndexKind = IndexKind::Factors {
    vanishes_below_zero: true,
};

pub const BASES: &[Basis] = &[
    classical(Classical::Schur, "Schur functions", IndexKind::Shape),
    classical(
        Classical::Monomial,
        "monomial symmetric functions",
        IndexKind::Partition,
    ),
    classical(
        Classical::Elementary,
        "elementary symmetric functions",
        GENERATORS,
    ),
    classical(
        Classical::Homogeneous,
        "complete homogeneous symmetric functions",
        GENERATORS,
    ),
    classical(
        Classical::PowerSum,
        "power sums",
        IndexKind::Factors {
            vanishes_below_zero: false,
        },
    ),
    orthogonal("HLP", "Hall-Littlewood P, in t", HallLittlewood, Form::P),
    orthogonal("HLQ", "Hall-Littlewood Q", HallLittlewood, Form::Q),
    deformed(
        "HLQp",
        "Hall-Littlewood Q', with Kostka-Foulkes coefficients",
        Deformed::Transformed,
    ),
    deformed("SchurP", "Schur's P, for distinct parts", Deformed::SchurP),
    deformed("SchurQ", "Schur's Q, for distinct parts", Deformed::SchurQ),
    orthogonal("JackP", "Jack P, in a", Jack, Form::P),
    orthogonal("JackQ", "Jack Q", Jack, Form::Q),
    orthogonal("JackJ", "Jack J, the integral form", Jack, Form::J),
    orthogonal("McdP", "Macdonald P, in q and t", Macdonald, Form::P),
    orthogonal("McdQ", "Macdonald Q", Macdonald, Form::Q),
    orthogonal("McdJ", "Macdonald J, the integral form", Macdonald, Form::J),
    deformed("McdHt", "modified Macdonald functions", Deformed::Modified),
    quasisymmetric(
        "QsM",
        "monomial quasisymmetric functions",
        QuasiBasis::Monomial,
    ),
    quasisymmetric(
        "QsF",
        "fundamental quasisymmetric functions",
        QuasiBasis::Fundamental,
    ),
    schubert("X", "Schubert polynomials", Kind::Single),
    schubert(
        "DX",
        "double Schubert polynomials, over y1, y2, ...",
        Kind::Double,
    ),
    schubert(
        "QX",
        "quantum Schubert polynomials, over q1, q2, ...",
        Kind::Quantum,
    ),
    schubert(
        "QDX",
        "quantum double Schubert polynomials",
        Kind::QuantumDouble,
    ),
    schubert("GX", "Grothendieck polynomials", Kind::Grothendieck),
    Basis {
        name: "Key",
        title: "key polynomials",
        index: IndexKind::WeakComposition,
        ring: Ring::Keys,
    },
];

pub const BASIS_NAMES: [&str; BASES.len()] = {
    let mut names = [""; BASES.len()];
    let mut at = 0;
    while at < names.len() {
        names[at] = BASES[at].name;
        at += 1;
    }
    names
};

impl Basis {
    pub fn named(name: &str) -> Option<&'static Basis> {
        BASES.iter().find(|basis| basis.name == name)
    }

    pub fn classical(basis: Classical) -> &'static Basis {
        Basis::named(basis.name()).expect("the table has the library's bases")
    }

    pub fn quasisymmetric(basis: QuasiBasis) -> &'static Basis {
        let is_it =
            |entry: &&Basis| matches!(entry.ring, Ring::Quasisymmetric(own) if own == basis);
        BASES
            .iter()
            .find(is_it)
            .expect("the table has the library's bases")
    }

    pub fn schur() -> &'static Basis {
        Basis::classical(Classical::Schur)
    }

    pub fn of_kind(kind: Kind) -> &'static Basis {
        let is_it = |entry: &&Basis| entry.as_kind() == Some(kind);
        BASES
            .iter()
            .find(is_it)
            .expect("the table has the library's bases")
    }

    pub fn schubert() -> &'static Basis {
        Basis::of_kind(Kind::Single)
    }

    /// Whether its elements are symmetric or quasisymmetric functions, and so no polynomials.
    pub fn is_of_functions(&self) -> bool {
        !matches!(self.ring, Ring::Schubert(_) | Ring::Keys)
    }

    pub fn is_quasisymmetric(&self) -> bool {
        matches!(self.ring, Ring::Quasisymmetric(_))
    }

    pub fn as_deformed(&self) -> Option<Deformed> {
        let Ring::Deformed(deformed) = self.ring else {
            return None;
        };
        Some(deformed)
    }

    pub fn as_kind(&self) -> Option<Kind> {
        let Ring::Schubert(kind) = self.ring else {
            return None;
        };
        Some(kind)
    }

    /// Whether its elements hold `q`, `t` or `a`.
    pub fn has_parameters(&self) -> bool {
        self.as_deformed().is_some_and(Deformed::has_parameters)
    }

    /// The basis in which sums of the two are hashed, if they can be equal. It is the same for any
    /// two different bases of the symmetric functions.
    pub fn shared_with(&'static self, other: &'static Basis) -> Option<&'static Basis> {
        match [self, other].map(Basis::is_of_functions) {
            _ if self == other => Some(self),
            [true, true] if self.is_quasisymmetric() || other.is_quasisymmetric() => {
                Some(Basis::quasisymmetric(QuasiBasis::Fundamental))
            }
            [true, true] => Some(Basis::schur()),
            [false, false] => Some(Basis::schubert()),
            [true, false] | [false, true] => None,
        }
    }

    /// An element, as it is typed.
    pub fn example(&self) -> String {
        let index = if self.index == IndexKind::Permutation {
            "1,3,2"
        } else {
            "2,1"
        };
        format!("{}[{index}]", self.name)
    }

    /// The bases whose names end in this word or start with it, such as `McdHt` for `Ht`.
    pub fn resembling(word: &str) -> Vec<&'static str> {
        let folded = word.to_lowercase();
        let resembles = |name: &&str| {
            name.len() > word.len()
                && (name.ends_with(word)
                    || (word.len() > 1 && name.to_lowercase().starts_with(&folded)))
        };
        BASIS_NAMES.into_iter().filter(resembles).collect()
    }
}

impl PartialEq for Basis {
    fn eq(&self, other: &Basis) -> bool {
        self.name == other.name
    }
}

impl IndexKind {
    pub(super) fn degree(self, entries: &[usize]) -> usize {
        match self {
            IndexKind::Partition
            | IndexKind::Strict
            | IndexKind::Shape
            | IndexKind::Factors { .. }
            | IndexKind::Composition
            | IndexKind::WeakComposition => entries.iter().sum(),
            IndexKind::Permutation => count_inversions(entries),
        }
    }
}

impl Ring {
    /// What an element is, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Ring::Symmetric(_) | Ring::Deformed(_) => "a symmetric function",
            Ring::Quasisymmetric(_) => "a quasisymmetric function",
            Ring::Schubert(_) => "a Schubert sum",
            Ring::Keys => "a sum of key polynomials",
        }
    }
}
