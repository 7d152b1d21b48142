//! The integration tests, in one binary so that they link once.

mod command_line;
mod documents;
mod encodings;
mod errors;
mod formats;
mod gray;
mod hostile;
mod integers;
mod language;
mod limits;
mod partitions;
mod permutations;
mod polynomials;
#[cfg(unix)]
mod repl;
mod schubert;
mod set_partitions;
mod support;
mod symmetric;
mod tableaux;
mod transcripts;
