//! A session: the language as a front end sees it.

use std::cell::RefCell;
use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;
use std::sync::Arc;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::machine::{Effects, Machine};
use super::notes::Notes;
use super::parse::{self, Program};
use super::report;
use super::scripts::{Finished, Scripts};
use super::source::Source;
use crate::render::Printer;
use crate::value::{Fault, Outcome, Value};

pub struct Session {
    pub printer: Rc<Printer<'static>>,
    machine: Rc<Machine>,
    scripts: Arc<Scripts>,
}

impl Session {
    /// The stack that a session needs for the deepest recursion allowed.
    pub const STACK: usize = 512 << 20;

    pub fn new(printer: Printer<'static>, notes: Notes) -> Rc<Session> {
        let printer = Rc::new(printer);
        let scripts = Arc::new(Scripts::default());
        let effects = Effects {
            printer: printer.clone(),
            random: RefCell::new(ChaCha8Rng::seed_from_u64(RandomState::new().hash_one(0))),
        };
        let machine = Machine::new(notes, scripts.clone(), effects);
        let session = Session {
            printer,
            machine,
            scripts,
        };
        session.bind("args", Vec::<Value>::new().into());
        Rc::new(session)
    }

    pub fn notes(&self) -> &Notes {
        &self.machine.notes
    }

    pub fn bind(&self, name: &str, value: Value) {
        self.machine
            .set_global(&self.machine.names.get(name), value);
    }

    /// Gives a script its `args`.
    pub fn bind_arguments(&self, arguments: impl Iterator<Item = String>) -> Outcome<()> {
        self.machine.run(|| {
            self.bind(
                "args",
                arguments.map(parse::argument).collect::<Vec<_>>().into(),
            );
            Ok(())
        })
    }

    pub fn variables(&self) -> Vec<(String, Value)> {
        self.machine.variables()
    }

    pub fn parse(&self, source: Source) -> Outcome<Program> {
        self.scripts.parse(source, &self.machine)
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
        self.scripts.run(program, &self.machine, &mut done)
    }

    pub fn report(&self, fault: &Fault, color: bool) -> String {
        report::report(fault, |span| self.scripts.source(span), color)
    }
}
