//! Kronecker products and their coefficients.

mod classes;
pub(super) mod coefficient;
mod first_row;
mod product;
