//! The documents that the program makes of its own definitions.

use clap::CommandFactory;

use super::options::Options;
use crate::lang::help;
use crate::value::Outcome;

/// The one that the command line asks for, if any.
pub(super) fn requested(options: &Options) -> Outcome<Option<Vec<u8>>> {
    let mut text = Vec::new();
    if options.reference {
        text = help::reference().into_bytes();
    } else if options.man {
        clap_mangen::Man::new(Options::command()).render(&mut text)?;
    } else if let Some(shell) = options.completions {
        clap_complete::generate(shell, &mut Options::command(), "ferrers", &mut text);
    } else {
        return Ok(None);
    }
    Ok(Some(text))
}
