//! The classical bases.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::error::unreadable;

/// A basis of the symmetric functions, indexed by partitions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Basis {
    /// `s`.
    Schur,
    /// `m`.
    Monomial,
    /// `e`.
    Elementary,
    /// `h`.
    Homogeneous,
    /// `p`.
    PowerSum,
}

impl Basis {
    /// All five.
    pub const ALL: [Basis; 5] = [
        Basis::Schur,
        Basis::Monomial,
        Basis::Elementary,
        Basis::Homogeneous,
        Basis::PowerSum,
    ];

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Basis::Schur => "s",
            Basis::Monomial => "m",
            Basis::Elementary => "e",
            Basis::Homogeneous => "h",
            Basis::PowerSum => "p",
        }
    }

    /// The letter that its elements are written with.
    pub fn letter(self) -> char {
        self.name().as_bytes()[0].into()
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Basis {
    type Err = Error;

    /// Reads its letter.
    fn from_str(text: &str) -> Result<Basis, Error> {
        let named = Basis::ALL
            .into_iter()
            .find(|basis| basis.name() == text.trim());
        named.ok_or_else(|| unreadable(text, "the letter of a basis, such as s"))
    }
}
