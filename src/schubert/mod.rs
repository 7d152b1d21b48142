//! Schubert polynomials, their relatives, and the ring that they are a basis of.

mod bumpless;
pub(crate) mod keys;
mod kind;
mod pipe_dream_count;
mod pipe_dreams;
mod polynomials;
pub(crate) mod product;
mod recurrence;
mod reduced_words;
mod stanley;
mod sum;
mod transition;
mod vexillary;

pub use bumpless::{AlternatingSignMatrix, bumpless_pipe_dreams};
pub(crate) use kind::Kind;
use kind::{Factor, Weight};
pub use pipe_dreams::pipe_dreams;
pub use polynomials::monk::{Derivation, Equation, monk};
pub use polynomials::relatives::{double_schubert, grothendieck, key, quantum_schubert};
pub use polynomials::single::schubert;
pub use polynomials::torelli::{labels, monomial_of, partition_of};
pub use product::schubert_coefficient;
pub use reduced_words::reduced_words;
pub use stanley::stanley;
pub use sum::SchubertSum;
