//! Why the mathematics refused a request.

/// A request that has no answer. Limits are reported separately, by [`crate::budget::guard`].
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not an object of the kind wanted; the text names the offending entry.
    #[error("{0}")]
    Invalid(String),
    /// The divisor is 0.
    #[error("division by zero")]
    DivisionByZero,
    /// One polynomial does not divide the other.
    #[error("the division is not exact: the quotient is not a polynomial")]
    InexactDivision,
    /// It is proved that the listing asked for does not exist.
    #[error("no, by {reason}: {proof}")]
    Impossible {
        /// The kind of argument, such as `parity`.
        reason: &'static str,
        /// The argument in words.
        proof: String,
    },
    /// A search gave up, which proves nothing.
    #[error("undecided: {0}")]
    Undecided(String),
}

/// An answer, or why there is none.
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

/// Text for a message, without its middle if it is long.
pub(crate) fn short(shown: &(impl ToString + ?Sized)) -> String {
    let text = shown.to_string();
    if text.len() <= 80 {
        return text;
    }
    let start = &text[..text.floor_char_boundary(20)];
    let end = &text[text.ceil_char_boundary(text.len() - 20)..];
    format!("{start}...{end} ({} characters)", text.chars().count())
}

/// The error for text that does not spell what is wanted.
pub(crate) fn unreadable(text: &str, wanted: &str) -> Error {
    Error::Invalid(format!("cannot read \"{}\" as {wanted}", short(text)))
}
