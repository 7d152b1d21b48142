//! Where finished text goes.

use crate::value::{Outcome, Value};

/// Takes finished output. A lazy value may print while it is being shown, so this is shared and not
/// borrowed.
pub(super) type Output<'a> = &'a dyn Fn(&[u8]) -> Outcome<()>;

/// Output is handed on in pieces of about this many bytes.
pub(super) const CHUNK: usize = 1 << 16;

/// Shows each item of a sequence, and any other value once.
pub(super) fn each_line(value: &Value, mut show: impl FnMut(&Value) -> Outcome<()>) -> Outcome<()> {
    if let Value::Sequence(sequence) = value {
        return sequence.walk_all(|item| show(&item));
    }
    show(value)
}
