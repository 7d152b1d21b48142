//! Exact algebraic combinatorics.

pub mod algebra;
pub mod budget;
pub mod combinat;
mod error;
pub mod schubert;
pub mod symmetric;

pub use error::{Error, Result};
