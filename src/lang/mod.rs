//! The language: reading programs, running them, and saying what went wrong.

pub mod builtins;
mod decode;
mod eval;
pub mod files;
pub mod help;
mod lines;
mod machine;
mod names;
mod notes;
mod parallel;
mod parse;
mod phrases;
mod report;
pub mod scan;
mod scripts;
mod session;
pub mod source;
mod suggest;
mod syntax;

pub use notes::{Note, Notes};
pub use parse::{is_unfinished, is_well_formed};
pub use scripts::Finished;
pub use session::Session;
