//! Doing what the command line names.

use super::state::Shell;
use super::{documents, notebook};
use crate::budget;
use crate::lang::source::Source;
use crate::value::Outcome;

fn sources(shell: &Shell, interactive: bool) -> Outcome<Vec<Source>> {
    let options = &shell.options;
    Ok(match options.script() {
        Some(path) if path != "-" => vec![Source::read(path.as_ref())?],
        None if interactive || !options.evaluate.is_empty() => options
            .evaluate
            .iter()
            .map(|code| Source::new("-e", code))
            .collect(),
        _ => vec![Source::from_reader("<stdin>", std::io::stdin())?],
    })
}

pub(super) fn run(shell: &Shell, interactive: bool) -> Outcome<()> {
    let session = &shell.session;
    if let Some(document) = documents::requested(&shell.options)? {
        return shell.working(|| session.printer.write(&document));
    }
    if shell.options.install_kernel {
        let folder = notebook::install(&shell.options)?;
        let message = format!(
            "installed the Jupyter kernel ferrers in {}\n",
            folder.display()
        );
        return shell.working(|| session.printer.write(message.as_bytes()));
    }
    let arguments = shell.options.arguments().iter();
    session.bind_arguments(arguments.map(|argument| argument.to_string_lossy().into_owned()))?;
    // Until the script has been read, Ctrl-C ends the process in the ordinary way.
    let sources = budget::guard(|| sources(shell, interactive));
    shell.watch.start(!interactive)?;
    shell.working(|| {
        let mut programs = Vec::new();
        for source in sources?? {
            programs.push(session.parse(source)?);
        }
        for program in programs {
            session.run(program)?;
        }
        Ok(())
    })
}
