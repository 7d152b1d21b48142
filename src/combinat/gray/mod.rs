//! Gray codes for set partitions, restricted growth tails, permutations and subsets.

mod fixed_blocks;
mod hamilton;
mod moves;
mod open_questions;
mod path_cover;
mod plain_changes;
mod reflected;
mod rotating_path;
mod rule;
mod ruskey_savage;
mod subsets;

pub use fixed_blocks::fixed_blocks;
pub use moves::{PartitionClass, conflitti_mamede, one_move};
pub use open_questions::{strict, weak_blocks};
pub use plain_changes::plain_changes;
pub use reflected::{Reflected, reflected};
pub use rule::Rule;
pub use ruskey_savage::{Ends, ruskey_savage};
pub use subsets::subsets;

#[cfg(test)]
mod tests;
