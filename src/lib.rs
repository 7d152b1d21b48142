//! Exact algebraic combinatorics: Schubert calculus, tableaux, symmetric functions and Gray codes.
//!
//! The mathematics knows nothing of the language, and its types are valid once built:
//!
//! ```
//! use ferrers::combinat::{Family, Interval, Partition, Permutation};
//!
//! let shape = Partition::new(vec![4, 2, 2])?;
//! let inside = Interval::new(shape.into());
//! assert_eq!(inside.rank(&Partition::new(vec![2, 1, 1])?), Some(13.into()));
//! assert_eq!(ferrers::schubert::schubert(&Permutation::from_code(&[0, 4, 2, 2])).len(), 22);
//! # Ok::<(), ferrers::Error>(())
//! ```
//!
//! [`evaluate`] runs a script. Work that may be cancelled or meet a limit belongs inside
//! [`budget::guard`]. The default feature `jupyter` holds only the notebook kernel of [`main`].

#![deny(unsafe_code, missing_docs)]
// What the lower floors offer the kernel is checked in the build that has it.
#![cfg_attr(not(feature = "jupyter"), allow(dead_code, unused_imports))]

pub mod algebra;
pub mod budget;
pub mod combinat;
mod error;
mod lang;
mod render;
pub mod schubert;
mod shell;
pub mod symmetric;
mod value;

pub use error::{Error, Result};
pub use shell::{evaluate, main};
