//! The commands that start with a colon, which steer the REPL and are no part of the language.

use clap::ValueEnum;

use super::repl::Repl;
use crate::lang::scan::scan;
use crate::lang::write_whole;
use crate::render::{Format, plain};
use crate::value::{Fault, Outcome, Value, fail};

pub(super) const COMMANDS: [&str; 6] = ["format", "help", "quit", "save", "timer", "vars"];
pub(super) const FORMATS: [&str; 4] = ["plain", "pretty", "latex", "json"];

impl Repl<'_> {
    pub(super) fn command(&mut self, line: &str) -> Outcome<()> {
        let (command, argument) = line
            .split_once(char::is_whitespace)
            .map_or((line, ""), |(command, rest)| (command, rest.trim()));
        let session = &self.shell.session;
        match (command, argument) {
            ("timer", "" | "on" | "off") => {
                self.timer = argument == "on" || (argument.is_empty() && !self.timer);
                self.remark(if self.timer {
                    "the timer is on"
                } else {
                    "the timer is off"
                });
            }
            ("timer", _) => fail!("write :timer, :timer on or :timer off"),
            ("format", _) => {
                let unknown =
                    |_| Fault::new(format!("write :format and one of {}", FORMATS.join(", ")));
                session
                    .printer
                    .format
                    .set(Format::from_str(argument, true).map_err(unknown)?);
            }
            ("vars", _) => {
                let own = |(name, value): &(String, Value)| {
                    !name.starts_with('_') && (name != "args" || summary(value) != "[]")
                };
                let lines: Vec<_> = session
                    .variables()
                    .into_iter()
                    .filter(own)
                    .map(|(name, value)| format!("{name:<12} {}\n", summary(&value)))
                    .collect();
                session.printer.write(
                    if lines.is_empty() {
                        "no variables yet\n".into()
                    } else {
                        lines.concat()
                    }
                    .as_bytes(),
                )?;
            }
            ("save", "") => fail!("write :save and the name of a file, such as :save work.fer"),
            ("save", file) => {
                write_whole(file.trim_matches(['"', '\'']).as_ref(), |out| {
                    Ok(out.write_all(self.script().as_bytes())?)
                })?;
                self.remark(&format!(
                    "saved {} statements to {file}",
                    self.succeeded.len()
                ));
            }
            ("help", _) => session.printer.write(
                (crate::lang::help::about(if argument.is_empty() {
                    "prompt"
                } else {
                    argument
                })? + "\n")
                    .as_bytes(),
            )?,
            _ => {
                return Err(Fault::new(format!("unknown command :{command}"))
                    .hint(format!("the commands are :{}", COMMANDS.join(", :"))));
            }
        }
        Ok(())
    }

    /// A script has no numbered results, so each one that is used is given its name there.
    fn script(&self) -> String {
        let words = self
            .succeeded
            .iter()
            .flat_map(|(statement, _)| scan(statement).map(|(_, range)| &statement[range]));
        let used: std::collections::HashSet<&str> = words.collect();
        let line = |(statement, name): &(String, Option<String>)| match name
            .as_deref()
            .filter(|name| used.contains(name))
        {
            Some(name) => format!("{statement}\n{name} = _\n"),
            None => format!("{statement}\n"),
        };
        self.succeeded.iter().map(line).collect()
    }
}

/// The value if it is short, and otherwise what it is. Nothing lazy is run.
fn summary(value: &Value) -> String {
    const FEW: usize = 12;
    let sized = |count: usize, unit: &str| {
        (count > FEW).then(|| format!("{} with {count} {unit}", value.kind()))
    };
    let described = match value {
        Value::Sequence(_) => Some(value.kind().into()),
        Value::List(list) if list.items().iter().any(|item| item.as_number().is_none()) => {
            Some(format!("a list with {} items", list.items().len()))
        }
        Value::List(list) => sized(list.items().len(), "items"),
        Value::Polynomial(polynomial) => sized(polynomial.len(), "terms"),
        Value::Derivation(derivation) => sized(derivation.polynomial.len(), "terms"),
        Value::Symmetric(function) => sized(function.combination().len(), "terms"),
        Value::Schubert(sum) => sized(sum.len(), "terms"),
        _ => None,
    };
    described
        .or_else(|| plain::one_line(value).ok().filter(|text| text.len() <= 64))
        .unwrap_or(value.kind().into())
}
