//! The bases that the language knows. Each is declared once, in [`BASES`]. Indexing, arithmetic,
//! printing, completion and help all read that table.

use crate::algebra::{BasisIndex, Combination, Terms};
use crate::combinat::{Partition, count_inversions};
use crate::schubert::SchubertSum;
use crate::symmetric::{self, Basis as Classical, SymmetricFunction};

pub struct Basis {
    pub name: &'static str,
    /// What its elements are called, for the help.
    pub title: &'static str,
    pub index: IndexKind,
    pub ring: Ring,
    /// Its own rule for products. Without one they are taken in the ring.
    pub product: Option<fn(&Terms, &Terms) -> Terms>,
}

/// What may stand in the brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IndexKind {
    Partition,
    /// A partition, or a skew shape for the skew Schur function.
    Shape,
    /// The degrees of the factors of a product, in any order.
    Factors {
        vanishes_below_zero: bool,
    },
    Permutation,
}

/// What a basis is a basis of, and how it converts.
pub enum Ring {
    Symmetric(Conversion<SymmetricFunction>),
    /// The polynomials in `x1, x2, ...`.
    Polynomials(Conversion<SchubertSum>),
}

pub struct Conversion<Element> {
    pub to_ring: fn(&Terms) -> Element,
    pub from_ring: fn(&Element) -> Terms,
}

/// The ring of a basis that the library has too.
macro_rules! classical {
    ($basis:expr) => {
        Ring::Symmetric(Conversion {
            to_ring: |terms| SymmetricFunction::new($basis, typed(terms)),
            from_ring: |function| function.sum_in($basis).untyped(),
        })
    };
}

/// The first basis of each ring is the one in which sums of different bases are hashed.
pub const BASES: &[Basis] = &[
    Basis {
        name: Classical::Schur.name(),
        title: "Schur functions",
        index: IndexKind::Shape,
        ring: classical!(Classical::Schur),
        product: Some(|a, b| symmetric::in_schurs(&typed(a), &typed(b)).untyped()),
    },
    Basis {
        name: Classical::Monomial.name(),
        title: "monomial symmetric functions",
        index: IndexKind::Partition,
        ring: classical!(Classical::Monomial),
        product: Some(|a, b| symmetric::in_monomials(&typed(a), &typed(b)).untyped()),
    },
    Basis {
        name: Classical::Elementary.name(),
        title: "elementary symmetric functions",
        index: IndexKind::Factors {
            vanishes_below_zero: true,
        },
        ring: classical!(Classical::Elementary),
        product: Some(join_factors),
    },
    Basis {
        name: Classical::Homogeneous.name(),
        title: "complete homogeneous symmetric functions",
        index: IndexKind::Factors {
            vanishes_below_zero: true,
        },
        ring: classical!(Classical::Homogeneous),
        product: Some(join_factors),
    },
    Basis {
        name: Classical::PowerSum.name(),
        title: "power sums",
        index: IndexKind::Factors {
            vanishes_below_zero: false,
        },
        ring: classical!(Classical::PowerSum),
        product: Some(join_factors),
    },
    Basis {
        name: "X",
        title: "Schubert polynomials",
        index: IndexKind::Permutation,
        ring: Ring::Polynomials(Conversion {
            to_ring: typed,
            from_ring: |sum| sum.clone().untyped(),
        }),
        product: None,
    },
];

pub(super) fn typed<I: BasisIndex>(terms: &Terms) -> Combination<I> {
    Combination::typed(terms.clone())
}

fn join_factors(a: &Terms, b: &Terms) -> Terms {
    symmetric::of_generators(&typed::<Partition>(a), &typed(b)).untyped()
}

impl Basis {
    pub fn named(name: &str) -> Option<&'static Basis> {
        BASES.iter().find(|basis| basis.name == name)
    }

    pub fn classical(basis: Classical) -> &'static Basis {
        Basis::named(basis.name()).expect("the table has the library's bases")
    }

    pub fn schur() -> &'static Basis {
        Basis::classical(Classical::Schur)
    }

    pub fn schubert() -> &'static Basis {
        Basis::named("X").expect("the table has the library's bases")
    }

    pub fn is_symmetric(&self) -> bool {
        matches!(self.ring, Ring::Symmetric(_))
    }

    /// The first basis of the same ring.
    pub fn principal(&self) -> &'static Basis {
        match self.ring {
            Ring::Symmetric(_) => Basis::schur(),
            Ring::Polynomials(_) => Basis::schubert(),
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
}

impl PartialEq for Basis {
    fn eq(&self, other: &Basis) -> bool {
        self.name == other.name
    }
}

impl IndexKind {
    pub(super) fn degree(self, entries: &[usize]) -> usize {
        match self {
            IndexKind::Partition | IndexKind::Shape | IndexKind::Factors { .. } => {
                entries.iter().sum()
            }
            IndexKind::Permutation => count_inversions(entries),
        }
    }
}

impl Ring {
    /// What an element is, for a message.
    pub fn kind(&self) -> &'static str {
        match self {
            Ring::Symmetric(_) => "a symmetric function",
            Ring::Polynomials(_) => "a Schubert sum",
        }
    }
}
