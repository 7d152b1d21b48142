//! The texts that a session has read, and the running of whole programs.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use super::machine::{Host, Machine, not_in_parallel};
use super::parse::{self, Program};
use super::source::Source;
use super::syntax::Statement;
use super::{eval, files, help};
use crate::budget::{self, lock};
use crate::value::{Outcome, Span, Value, fail};

/// A statement that has just been run.
pub struct Finished<'a> {
    pub text: &'a str,
    /// Whether a `;` follows.
    pub silent: bool,
    /// Its value, if that is to be shown.
    pub shown: Option<&'a Value>,
}

#[derive(Default)]
pub(super) struct Scripts {
    /// By the numbers that spans have for them.
    sources: Mutex<Vec<Arc<Source>>>,
}

impl Scripts {
    pub fn source(&self, span: Span) -> Arc<Source> {
        lock(&self.sources)[span.source].clone()
    }

    pub fn parse(&self, source: Source, machine: &Machine) -> Outcome<Program> {
        if let Some(warning) = &source.warning {
            machine.notes.always(warning);
        }
        // If a limit stops the parser, nothing points into the text, and it is not kept.
        let number = {
            let mut sources = lock(&self.sources);
            sources.push(Arc::new(Source::new(&source.name, "")));
            sources.len() - 1
        };
        let parsed = budget::guard(|| parse::parse(&source.text, number, &machine.names))?;
        lock(&self.sources)[number] = Arc::new(source);
        parsed
    }

    /// Runs a program, and tells `done` of each statement.
    pub fn run(
        &self,
        program: Program,
        machine: &Rc<Machine>,
        done: &mut dyn FnMut(Finished) -> Outcome<()>,
    ) -> Outcome<()> {
        for statement in program.statements {
            let span = statement.span;
            let outcome = machine.run(|| self.run_statement(statement, machine, done));
            outcome.map_err(|fault| fault.at(span))?;
        }
        Ok(())
    }

    fn run_statement(
        &self,
        statement: Statement,
        machine: &Machine,
        done: &mut dyn FnMut(Finished) -> Outcome<()>,
    ) -> Outcome<()> {
        budget::poll();
        let Statement { span, silent, .. } = statement;
        let value = eval::run(statement, machine)?;
        if !value.is_nothing() && !machine.is_worker() {
            machine.set_global(&machine.names.get("_"), value.clone());
        }
        let source = self.source(span);
        let shown = (!silent && !value.is_nothing()).then_some(&value);
        done(Finished {
            text: &source.text[span.start..span.end],
            silent,
            shown,
        })
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

impl Host for Scripts {
    fn find(&self, file: &str, caller: Span) -> PathBuf {
        files::find(file, self.source(caller).path.as_deref())
    }

    fn load(&self, file: &str, caller: Span, show: bool) -> Outcome<Value> {
        let machine = Machine::current();
        let path = self.find(file, caller);
        let loaded = identity(&path);
        let calling_script = self.source(caller).path.clone();
        let is_caller = calling_script.is_some_and(|script| identity(&script) == loaded);
        if is_caller || machine.loading.borrow().contains(&loaded) {
            fail!("{file} loads itself, which would never end");
        }
        let program = self.parse(Source::read(&path)?, &machine)?;
        if program.assigns && machine.is_worker() {
            return Err(not_in_parallel("run a script that gives names values"));
        }
        let mut last = Value::Nothing;
        machine.loading.borrow_mut().push(loaded);
        let outcome = self.run(program, &machine, &mut |finished| {
            match finished.shown {
                Some(value) if show => machine.effects("print")?.printer.show(value, None)?,
                Some(value) => last = value.clone(),
                None => {}
            }
            Ok(())
        });
        machine.loading.borrow_mut().pop();
        outcome.map(|()| last)
    }

    fn help(&self, word: Option<&str>) -> Outcome<String> {
        word.map_or_else(|| Ok(help::overview()), help::about)
    }
}
