//! A session: the variables, the sources read so far, and the running of whole programs.

use std::cell::RefCell;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::machine::{Host, Machine};
use super::notes::Notes;
use super::source::Source;
use super::syntax::{Block, Statement};
use super::{eval, files, help, parse, report};
use crate::budget;
use crate::render::Printer;
use crate::value::{Fault, Outcome, Span, Value, fail};

/// A script that has been parsed whole.
pub struct Program {
    statements: Block,
}

/// A statement that has just been run.
pub struct Finished<'a> {
    pub text: &'a str,
    /// Whether a `;` follows.
    pub silent: bool,
    /// Its value, if that is to be shown.
    pub shown: Option<&'a Value>,
}

pub struct Session {
    pub printer: Printer<'static>,
    machine: Rc<Machine>,
    random: RefCell<ChaCha8Rng>,
    sources: RefCell<Vec<Rc<Source>>>,
    loading: RefCell<Vec<PathBuf>>,
}

impl Session {
    /// The stack that a session needs for the deepest recursion allowed.
    pub const STACK: usize = 512 << 20;

    pub fn new(printer: Printer<'static>, notes: Notes) -> Rc<Session> {
        let session = Rc::new_cyclic(|me: &Weak<Session>| Session {
            printer,
            machine: Rc::new(Machine::new(notes, me.clone())),
            random: RefCell::new(ChaCha8Rng::seed_from_u64(RandomState::new().hash_one(0))),
            sources: RefCell::default(),
            loading: RefCell::default(),
        });
        session.bind("args", Vec::<Value>::new().into());
        session
    }

    pub fn notes(&self) -> &Notes {
        &self.machine.notes
    }

    pub fn bind(&self, name: &str, value: Value) {
        self.machine
            .set_global(&self.machine.names.get(name), value);
    }

    /// Gives a script its `args`: each a literal if it reads as one, and otherwise a string.
    pub fn bind_arguments(&self, arguments: impl Iterator<Item = String>) -> Outcome<()> {
        self.machine.run(|| {
            let values = arguments.map(|text| parse::literal(&text).unwrap_or_else(|| text.into()));
            self.bind("args", values.collect::<Vec<_>>().into());
            Ok(())
        })
    }

    pub fn variables(&self) -> Vec<(String, Value)> {
        self.machine.variables()
    }

    pub fn parse(&self, source: Source) -> Outcome<Program> {
        if let Some(warning) = &source.warning {
            self.notes().always(warning);
        }
        let number = self.sources.borrow().len();
        // If a limit stops the parser, nothing points into the text, and it is not kept.
        let parsed = budget::guard(|| parse::parse(&source.text, number, &self.machine.names))?;
        self.sources.borrow_mut().push(Rc::new(source));
        Ok(Program {
            statements: parsed?,
        })
    }

    /// Runs a program and shows its results.
    pub fn run(&self, program: Program) -> Outcome<()> {
        self.run_with(program, |finished| match finished.shown {
            Some(value) => self.printer.show(value, None),
            None => Ok(()),
        })
    }

    /// Runs a program, and tells `done` of each statement.
    pub fn run_with(
        &self,
        program: Program,
        mut done: impl FnMut(Finished) -> Outcome<()>,
    ) -> Outcome<()> {
        for statement in program.statements {
            let span = statement.span;
            let outcome = self
                .machine
                .run(|| self.run_statement(statement, &mut done));
            outcome.map_err(|fault| fault.at(span))?;
        }
        Ok(())
    }

    fn run_statement(
        &self,
        statement: Statement,
        done: &mut impl FnMut(Finished) -> Outcome<()>,
    ) -> Outcome<()> {
        budget::poll();
        let Statement { span, silent, .. } = statement;
        let value = eval::run(statement, &self.machine)?;
        if !value.is_nothing() {
            self.bind("_", value.clone());
        }
        let source = self.source(span);
        let shown = (!silent && !value.is_nothing()).then_some(&value);
        done(Finished {
            text: &source.text[span.start..span.end],
            silent,
            shown,
        })
    }

    fn source(&self, span: Span) -> Rc<Source> {
        self.sources.borrow()[span.source].clone()
    }

    pub fn report(&self, fault: &Fault, color: bool) -> String {
        let source = fault.span.map(|span| self.source(span));
        report::report(fault, source.as_deref(), color)
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

impl Host for Session {
    fn printer(&self) -> &Printer<'static> {
        &self.printer
    }

    fn random(&self) -> &RefCell<ChaCha8Rng> {
        &self.random
    }

    fn load(&self, file: &str, caller: Span, show: bool) -> Outcome<Value> {
        let calling_script = self.source(caller).path.clone();
        let path = files::find(file, calling_script.as_deref());
        let loaded = identity(&path);
        let is_caller = calling_script.is_some_and(|script| identity(&script) == loaded);
        if is_caller || self.loading.borrow().contains(&loaded) {
            fail!("{file} loads itself, which would never end");
        }
        let program = self.parse(Source::read(&path)?)?;
        let mut last = Value::Nothing;
        self.loading.borrow_mut().push(loaded);
        let outcome = self.run_with(program, |finished| {
            match finished.shown {
                Some(value) if show => self.printer.show(value, None)?,
                Some(value) => last = value.clone(),
                None => {}
            }
            Ok(())
        });
        self.loading.borrow_mut().pop();
        outcome.map(|()| last)
    }

    fn help(&self, word: Option<&str>) -> Outcome<String> {
        word.map_or_else(|| Ok(help::overview()), help::about)
    }
}
