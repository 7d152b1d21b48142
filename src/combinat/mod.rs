//! Partitions, permutations, tableaux and set partitions, and the families that list them.

pub(crate) mod family;
pub mod gray;
mod partition;
mod permutation;
pub(crate) mod set_partition;
mod tableau;
mod text;
pub(crate) mod young_lattice;

pub use family::{Cursor, Family};
pub use partition::{Cell, Interval, Partition, PartitionBounds, SkewShape, partitions};
pub use permutation::{Permutation, permutations};
pub(crate) use permutation::{count_inversions, trim_fixed_points};
pub use set_partition::{
    SetPartition, StringSet, distance, noncrossing, nonnesting, sparse, sparse_nonnesting,
};
pub use tableau::{
    PTableau, Tableau, bounded_tableaux, count_matrices, inverse_rsk, kostka, p_tableaux, rsk,
    standard_tableaux, tableaux,
};
