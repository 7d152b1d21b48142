//! Exact algebraic combinatorics.

pub mod algebra;
pub mod budget;
mod error;

pub use error::{Error, Result};
