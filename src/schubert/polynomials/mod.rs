//! The Schubert polynomials and their relatives, written out in variables.

pub(super) mod monk;
pub(super) mod relatives;
pub(super) mod single;
pub(super) mod torelli;
