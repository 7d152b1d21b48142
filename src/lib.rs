//! Exact algebraic combinatorics.

pub mod algebra;
pub mod budget;
pub mod combinat;
mod error;

pub use error::{Error, Result};
