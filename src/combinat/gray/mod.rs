//! Gray codes for set partitions and restricted growth tails. Every listing here is of strings.

mod fixed_blocks;
mod hamilton;
mod moves;
mod open_questions;
mod reflected;
mod rotating_path;
mod rule;
mod ruskey_savage;

pub use fixed_blocks::fixed_blocks;
pub use moves::{PartitionClass, one_move};
pub use open_questions::{strict, weak_blocks};
pub use reflected::{Reflected, reflected};
pub use rule::Rule;
pub use ruskey_savage::{Ends, ruskey_savage};

#[cfg(test)]
mod tests;
