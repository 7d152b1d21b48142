//! What stands for the Jupyter kernel in a build without it.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::options::Options;
use super::state::Shell;
use crate::value::{Fault, Outcome};

fn absent() -> Fault {
    Fault::new("this ferrers was built without its Jupyter kernel")
        .hint("build it with the cargo feature jupyter")
}

pub(super) fn install(_: &Options) -> Outcome<PathBuf> {
    Err(absent())
}

pub(super) fn serve(options: Options, _: &Path) -> ExitCode {
    Shell::on_console(options).exit_status(Err(absent()))
}
