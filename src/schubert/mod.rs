//! Schubert polynomials, their relatives, and the ring that they are a basis of.

mod expand;
mod monk;
mod packed;
mod pieri_product;
mod pipe_dreams;
mod product;
mod recurrence;
mod relatives;
mod stanley;
mod sum;
mod torelli;
mod transition;
mod transition_product;

pub use expand::schubert;
pub use monk::{Derivation, Equation, monk};
pub use pipe_dreams::pipe_dreams;
pub use product::schubert_coefficient;
pub use relatives::{double_schubert, grothendieck, key, quantum_schubert};
pub use stanley::{reduced_words, stanley};
pub use sum::SchubertSum;
pub use torelli::{labels, monomial_of, partition_of};
