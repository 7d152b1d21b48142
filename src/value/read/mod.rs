//! The one place that reads a value as a number, a partition, a code and so on.
//!
//! Where a value has two readings that differ, the fault is [`FaultKind::Ambiguous`] and shows
//! both.

mod algebra;
mod objects;
mod words;

pub use algebra::*;
pub use objects::*;
pub use words::*;

pub(crate) use crate::error::short;

use super::{FaultKind, Outcome};

/// `None` if the value is plainly not of the kind that was tried.
pub fn if_it_is<T>(reading: Outcome<T>) -> Outcome<Option<T>> {
    match reading {
        // A fault with a place came from the user's own code, in a lazy expression.
        Err(fault) if fault.kind == FaultKind::Ordinary && fault.span.is_none() => Ok(None),
        reading => reading.map(Some),
    }
}
