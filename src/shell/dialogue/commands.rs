//! The commands that start with a colon, which steer the session and are no part of the language.

use clap::ValueEnum;

use super::log::Log;
use crate::lang::{files, help};
use crate::render::{Format, summary};
use crate::shell::state::Shell;
use crate::value::{Fault, Outcome, fail};

pub(super) const COMMANDS: [&str; 6] = ["format", "help", "quit", "save", "timer", "vars"];
pub(super) const FORMATS: [&str; 4] = ["plain", "pretty", "latex", "json"];

#[derive(Default)]
pub(super) struct Settings {
    pub timer: bool,
}

pub(super) fn run(line: &str, shell: &Shell, settings: &mut Settings, log: &Log) -> Outcome<()> {
    let (command, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let printer = &shell.session.printer;
    match (command, argument.trim()) {
        ("timer", argument @ ("" | "on" | "off")) => {
            settings.timer = argument == "on" || (argument.is_empty() && !settings.timer);
            shell.remark(if settings.timer {
                "the timer is on"
            } else {
                "the timer is off"
            });
        }
        ("timer", _) => fail!("write :timer, :timer on or :timer off"),
        ("format", name) => match Format::from_str(name, true) {
            Ok(format) => printer.format.set(format),
            Err(_) => fail!("write :format and one of {}", FORMATS.join(", ")),
        },
        ("vars", _) => printer.write(variables(shell).as_bytes())?,
        ("save", "") => fail!("write :save and the name of a file, such as :save work.fer"),
        ("save", file) => {
            let path = files::path_named(file.trim_matches(['"', '\'']));
            files::write_whole(&path, |out| Ok(out.write_all(log.script().as_bytes())?))?;
            shell.remark(&format!("saved {} statements to {file}", log.len()));
        }
        ("help", word) => {
            let text = help::about(if word.is_empty() { "prompt" } else { word })?;
            printer.write((text + "\n").as_bytes())?;
        }
        _ => {
            let hint = format!("the commands are :{}", COMMANDS.join(", :"));
            return Err(Fault::new(format!("unknown command :{command}")).hint(hint));
        }
    }
    Ok(())
}

fn variables(shell: &Shell) -> String {
    let mut lines = String::new();
    for (name, value) in shell.session.variables() {
        if name.starts_with('_') {
            continue;
        }
        let summary = summary(&value);
        if name != "args" || summary != "[]" {
            lines += &format!("{name:<12} {summary}\n");
        }
    }
    if lines.is_empty() {
        "no variables yet\n".into()
    } else {
        lines
    }
}
