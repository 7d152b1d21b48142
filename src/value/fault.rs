//! Errors as the user meets them: a message, perhaps a hint, and a place in the source.

use std::io;
use std::sync::Arc;

use crate::budget::Stop;

/// A range of bytes in one of the sources that the session has read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span {
            end: last.end,
            ..self
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FaultKind {
    Ordinary,
    /// The input has two readings. Even a mere test of membership must report this.
    Ambiguous,
    /// The text is wrong only in that it stops too soon.
    Unfinished,
    Interrupted,
    /// Whoever reads the output wants no more: a pipe has closed, or a page is full.
    Enough,
}

#[derive(Debug)]
pub struct Details {
    pub kind: FaultKind,
    pub message: String,
    pub hint: Option<String>,
    pub span: Option<Span>,
    /// The calls that it has left, the innermost first.
    pub calls: Vec<LeftCall>,
}

#[derive(Debug, PartialEq)]
pub struct LeftCall {
    pub signature: Arc<str>,
    pub site: Span,
}

/// Boxed, so that an [`Outcome`] is hardly larger than its value.
#[derive(Debug)]
pub struct Fault {
    details: Box<Details>,
}

pub type Outcome<T> = Result<T, Fault>;

/// Returns an ordinary [`Fault`] with a formatted message.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::value::Fault::new(format!($($message)*)).into())
    };
}
pub(crate) use fail;

impl Fault {
    #[cold]
    pub fn new(message: impl Into<String>) -> Fault {
        let details = Details {
            kind: FaultKind::Ordinary,
            message: message.into(),
            hint: None,
            span: None,
            calls: Vec::new(),
        };
        Fault {
            details: Box::new(details),
        }
    }

    pub fn expected(wanted: &str, found: &super::Value) -> Fault {
        Fault::new(format!("expected {wanted}, but found {}", found.kind()))
    }

    pub fn of_kind(mut self, kind: FaultKind) -> Fault {
        self.details.kind = kind;
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Fault {
        self.details.hint = Some(hint.into());
        self
    }

    /// Notes that the fault ends a call of one of the user's functions.
    #[cold]
    pub fn leaving(mut self, signature: &Arc<str>, site: Span) -> Fault {
        let signature = signature.clone();
        self.details.calls.push(LeftCall { signature, site });
        self
    }

    /// Gives the fault a place, unless it has a more exact one already.
    pub fn at(mut self, span: Span) -> Fault {
        self.details.span.get_or_insert(span);
        self
    }
}

impl std::ops::Deref for Fault {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.details
    }
}

impl From<crate::Error> for Fault {
    fn from(error: crate::Error) -> Fault {
        Fault::new(error.to_string())
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Fault {
        let fault = Fault::new(stop.to_string());
        match stop {
            Stop::Cancelled => fault.of_kind(FaultKind::Interrupted),
            Stop::Timeout => fault.hint("--timeout sets the limit"),
            Stop::Memory => fault.hint(
                "--max-memory sets the limit; count, take and for need not hold a whole sequence",
            ),
            Stop::IntegerSize => fault,
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        let kind = if error.kind() == io::ErrorKind::BrokenPipe {
            FaultKind::Enough
        } else {
            FaultKind::Ordinary
        };
        Fault::new(format!("cannot write the output: {error}")).of_kind(kind)
    }
}
