//! The language: reading programs, running them, and saying what went wrong.

pub mod builtins;
mod eval;
mod files;
pub mod help;
mod names;
mod parse;
mod report;
pub mod scan;
mod session;
pub mod source;
mod suggest;
mod syntax;

pub use files::write_whole;
pub use parse::is_unfinished;
pub use session::Session;
