//! The ring of symmetric functions in its five classical bases.

mod basis;
mod convert;
mod expand;
mod function;
mod generators;
mod kostka_foulkes;
mod lr_listing;
mod plethysm;
mod product;
mod recognise;
mod tables;

pub use basis::Basis;
pub use expand::schur_polynomial;
pub use function::SymmetricFunction;
pub use kostka_foulkes::kostka_foulkes;
pub use lr_listing::lr_tableaux;
pub use product::schur::lr_coefficient;
pub(crate) use product::schur::schur_product;
pub(crate) use product::{in_monomials, in_schurs, of_generators};
pub use tables::{character, character_table, kostka_table};

/// The terms of a symmetric function, in a basis that the context gives.
type Sum = crate::algebra::Combination<crate::combinat::Partition>;
