//! The ring of symmetric functions, in its five classical bases and in those with parameters.

mod at_ones;
mod basis;
mod branching;
pub(crate) mod chromatic;
mod convert;
mod expand;
mod function;
mod generators;
mod hopf;
mod kostka_foulkes;
mod kronecker;
mod llt;
mod lr_listing;
mod pairing;
pub(crate) mod parameters;
mod plethysm;
mod product;
pub(crate) mod quasi;
pub(crate) mod quotients;
mod recognise;
mod special_hooks;
mod step_table;
mod tables;
mod to_monomials;

pub use basis::Basis;
pub use expand::schur_polynomial;
pub use function::SymmetricFunction;
pub use kostka_foulkes::kostka_foulkes;
pub use kronecker::coefficient::{kronecker_coefficient, reduced_kronecker};
pub use llt::llt;
pub use lr_listing::lr_tableaux;
pub use product::schur::lr_coefficient;
pub(crate) use product::schur::{Frame, schur_product};

pub use tables::{character, character_table, kostka_table};

/// The terms of a symmetric function, in a basis that the context gives.
type Sum = crate::algebra::Combination<crate::combinat::Partition>;
