//! The integration tests, in one binary so that they link once.

mod algebra;
mod command_line;
mod documents;
mod encodings;
mod errors;
mod families;
#[cfg(unix)]
mod files;
mod formats;
mod gray;
mod help;
mod hostile;
mod integers;
mod keys;
mod language;
mod latex;
mod library;
mod limits;
#[cfg(feature = "jupyter")]
mod notebook;
mod parallel;
mod parameter_shortcuts;
mod parameters;
mod partitions;
mod permutations;
mod polynomials;
#[cfg(unix)]
mod repl;
mod rings;
mod schubert;
mod set_partitions;
mod shortcuts;
mod statistics;
mod support;
#[cfg(target_os = "linux")]
mod surroundings;
mod symmetric;
mod tableaux;
mod transcripts;
mod updates;
