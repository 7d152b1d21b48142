//! The four formats, one file each, and what they need.

pub(super) mod json;
pub(super) mod latex;
mod listing;
mod marks;
mod page;
mod patching;
pub(super) mod plain;
pub(super) mod pretty;
pub(super) mod summary;
