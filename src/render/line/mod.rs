//! A value on one line: its tokens, and how the plain and pretty formats spell them.

pub(super) mod blackboard;
pub(super) mod plain;
mod polynomial;
pub(super) mod pretty;
mod spelling;
pub(super) mod tokens;
