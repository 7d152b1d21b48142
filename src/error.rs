//! Why the mathematics refused a request.

/// A request that has no answer. Limits are reported separately, by [`crate::budget::guard`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not an object of the kind wanted; the text names the offending entry.
    #[error("{0}")]
    Invalid(String),
    #[error("division by zero")]
    DivisionByZero,
    #[error("the division is not exact: the quotient is not a polynomial")]
    InexactDivision,
    /// It is proved that the listing asked for does not exist.
    #[error("no, by {reason}: {proof}")]
    Impossible { reason: &'static str, proof: String },
    /// A search gave up, which proves nothing.
    #[error("undecided: {0}")]
    Undecided(String),
}

pub type Result<T> = std::result::Result<T, Error>;

/// Returns [`Error::Invalid`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::Error::Invalid(format!($($message)*)).into())
    };
}
pub(crate) use refuse;

/// Returns [`Error::Invalid`] with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            $crate::error::refuse!($($message)*);
        }
    };
}
pub(crate) use require;

/// Entries in brackets for a message, cut short if there are many.
pub(crate) fn brackets(entries: &[usize]) -> String {
    const SHOWN: usize = 40;
    let shown = itertools::join(entries.iter().take(SHOWN), ",");
    if entries.len() > SHOWN {
        format!("[{shown},...]")
    } else {
        format!("[{shown}]")
    }
}
