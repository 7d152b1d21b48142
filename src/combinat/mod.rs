//! Partitions, permutations, words, tableaux and set partitions, and the families that list them.

pub(crate) mod family;
pub mod gray;
pub(crate) mod numbering;
mod partition;
mod permutation;
pub(crate) mod set_partition;
#[cfg(test)]
mod steps;
mod tableau;
mod text;
mod word;
pub(crate) mod young_lattice;

pub use family::{Cursor, Family};
pub use partition::{
    Cell, Interval, PartRules, Partition, PartitionBounds, SkewShape, partitions,
    restricted_partitions,
};
pub use permutation::{Permutation, avoiding, bruhat_interval, permutations};
pub(crate) use permutation::{count_inversions, trim_fixed_points};
pub use set_partition::{
    SetPartition, StringSet, distance, noncrossing, nonnesting, sparse, sparse_nonnesting,
    with_block_sizes,
};
pub use tableau::{
    PTableau, Tableau, bounded_tableaux, count_matrices, inverse_rsk, inverse_rsk_matrix, kostka,
    p_tableaux, rsk, rsk_array, rsk_matrix, standard_tableaux, tableaux,
};

pub use word::{
    DyckPath, arrangements, cartesian, charge, composition, compositions, descents, dyck_paths,
    excedances, fixed_points, inversions, maj, parking_functions, peaks, subsets,
    weak_compositions, words,
};
