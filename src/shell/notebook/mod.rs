//! The Jupyter kernel: a front on the same dialogue as the prompt.
//!
//! One thread owns the sockets, and at once answers what cannot wait for a cell: the heartbeat,
//! interrupts and shutdown. It queues all other requests for the session's thread. Messages go back
//! to it through the `Post`.

mod cell;
mod connection;
mod control;
mod flood;
mod install;
mod kernel;
mod output;
mod post;
mod sockets;
mod wire;

use std::path::Path;
use std::process::ExitCode;
use std::sync::{Arc, mpsc};

use super::console::write_error;
use super::options::Options;
use super::state::{Appearance, Shell};
use crate::render::{Format, Style};
use crate::value::Outcome;
pub(super) use install::install;
use kernel::Kernel;
use output::Output;
use post::{Outbox, Post};

/// Results are cut as in a small terminal.
const STYLE: Style = Style {
    color: false,
    unicode: true,
    width: 80,
    height: Some(60),
};

/// Returns only if the kernel cannot start.
pub(super) fn serve(options: Options, connection_file: &Path) -> ExitCode {
    let (post, outbox) = Post::new();
    let output = Arc::new(Output::new(post.clone()));
    let appearance = Appearance {
        format: options.format.unwrap_or(Format::Pretty),
        style: STYLE,
        colors_errors: false,
    };
    let shell = Shell::new(options, output.clone(), appearance);
    if let Err(fault) = run(&shell, connection_file, post, outbox, &output) {
        write_error(&shell.session.report(&fault, false));
    }
    ExitCode::FAILURE
}

fn run(
    shell: &Shell,
    connection_file: &Path,
    post: Post,
    outbox: Outbox,
    output: &Output,
) -> Outcome<()> {
    let connection = connection::read(connection_file)?;
    shell.watch.start(false)?;
    let (queue, requests) = mpsc::channel();
    let control = control::Control {
        post: post.clone(),
        watch: shell.watch.clone(),
        queue,
    };
    sockets::start(&connection, outbox, control)?;
    Kernel::new(shell, post, output, requests).run()
}
