//! Words and lists of numbers: their families and their statistics.

mod arrangements;
mod compositions;
mod dyck;
mod parking;
mod statistics;
mod subsets;
mod tuples;

pub(crate) use arrangements::Rearranging;
pub use arrangements::arrangements;
pub use compositions::{composition, compositions, weak_compositions};
pub use dyck::{DyckPath, dyck_paths};
pub use parking::parking_functions;
pub use statistics::{charge, descents, excedances, fixed_points, inversions, maj, peaks};
pub(crate) use subsets::is_subset;
pub use subsets::subsets;
pub use tuples::{cartesian, words};
