//! A session: the variables, the sources read so far, and the running of whole programs.

use std::cell::{Cell, RefCell};
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::eval::Frame;
use super::names::Names;
use super::source::Source;
use super::syntax::{Block, Expr, ExprKind, Operator, StatementKind};
use super::{parse, report};
use crate::budget;
use crate::render::Printer;
use crate::value::{Fault, Outcome, Span, Value, fail};

/// A script that has been parsed whole.
pub struct Program(Block);

pub struct Session {
    pub printer: Printer<'static>,
    /// Takes remarks that are not results.
    pub(super) remark: Box<dyn Fn(&str)>,
    /// Whether to say so the next time that an untyped index is read as a permutation.
    pub explain_index: Cell<bool>,
    pub(super) names: Names,
    pub(super) random: RefCell<ChaCha8Rng>,
    pub(super) calls: Cell<usize>,
    pub(super) me: Weak<Session>,
    sources: RefCell<Vec<Rc<Source>>>,
    loading: RefCell<Vec<PathBuf>>,
}

/// Runs work under the budget, and blames a limit on this place.
fn guarded<T>(span: Option<Span>, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    budget::guard(work)
        .unwrap_or_else(|stop| Err(stop.into()))
        .map_err(|fault| span.into_iter().fold(fault, Fault::at))
}

impl Session {
    /// The stack that the thread of a session needs for the deepest recursion allowed.
    pub const STACK: usize = 512 << 20;

    pub fn new(printer: Printer<'static>, remark: impl Fn(&str) + 'static) -> Rc<Session> {
        let session = Rc::new_cyclic(|me| Session {
            printer,
            remark: Box::new(remark),
            explain_index: Cell::new(false),
            names: Names::default(),
            random: RefCell::new(ChaCha8Rng::seed_from_u64(RandomState::new().hash_one(0))),
            calls: Cell::new(0),
            me: me.clone(),
            sources: RefCell::default(),
            loading: RefCell::default(),
        });
        session.bind("args", Vec::<Value>::new().into());
        session
    }

    pub fn bind(&self, name: &str, value: Value) {
        self.names.get(name).global.replace(Some(value));
    }

    pub fn variables(&self) -> Vec<(String, Value)> {
        self.names.bound()
    }

    pub fn parse(&self, source: Source) -> Outcome<Program> {
        source
            .warning
            .iter()
            .for_each(|warning| (self.remark)(warning));
        let (number, source) = (self.sources.borrow().len(), Rc::new(source));
        self.sources.borrow_mut().push(source.clone());
        guarded(None, || {
            parse::parse(&source.text, number, &self.names).map(Program)
        })
    }

    /// Runs a program and shows its results.
    pub fn run(&self, program: &Program) -> Outcome<()> {
        self.run_with(program, |_, result| {
            result.map_or(Ok(()), |value| self.printer.show(value, None))
        })
    }

    /// Runs a program. After each statement `done` gets its text, and its value if that is to be
    /// shown.
    pub fn run_with(
        &self,
        program: &Program,
        mut done: impl FnMut(&str, Option<&Value>) -> Outcome<()>,
    ) -> Outcome<()> {
        let calls = self.calls.get();
        let finished = program.0.iter().try_for_each(|statement| {
            guarded(Some(statement.span), || {
                let value = Some(self.top_level(statement, &mut Frame::default())?)
                    .filter(|value| !matches!(value, Value::Nothing));
                value.iter().for_each(|value| self.bind("_", value.clone()));
                let (span, source) = (statement.span, self.source(statement.span));
                let text = source.text[span.start..span.end].to_owned()
                    + if statement.silent { ";" } else { "" };
                done(&text, value.as_ref().filter(|_| !statement.silent))
            })
        });
        // A stop unwinds past the calls without counting them down.
        self.calls.set(calls);
        finished
    }

    fn source(&self, span: Span) -> Rc<Source> {
        self.sources.borrow()[span.source].clone()
    }

    pub fn report(&self, fault: &Fault, color: bool) -> String {
        report::report(
            fault,
            fault.span.map(|span| self.source(span)).as_deref(),
            color,
        )
    }

    /// Runs the file that the code at `caller` names. Unless `show` is set, it only returns the
    /// last result.
    pub(super) fn load(&self, file: &str, caller: Span, show: bool) -> Outcome<Value> {
        let beside = self
            .source(caller)
            .path
            .as_deref()
            .and_then(Path::parent)
            .map(|folder| folder.join(file));
        let path = beside
            .filter(|beside| beside.exists() || !Path::new(file).exists())
            .unwrap_or(file.into());
        let identity = path.canonicalize().unwrap_or(path.clone());
        let is_caller = self
            .source(caller)
            .path
            .as_ref()
            .and_then(|path| path.canonicalize().ok())
            == Some(identity.clone());
        if is_caller || self.loading.borrow().contains(&identity) {
            fail!("{file} loads itself, which would never end");
        }
        let (program, mut last) = (self.parse(Source::read(&path)?)?, Value::Nothing);
        self.loading.borrow_mut().push(identity);
        let finished = self.run_with(&program, |_, result| match result {
            Some(value) if show => self.printer.show(value, None),
            Some(value) => {
                last = value.clone();
                Ok(())
            }
            None => Ok(()),
        });
        self.loading.borrow_mut().pop();
        finished.map(|()| last)
    }

    /// An argument of a script: a literal if it reads as one, and otherwise a string.
    pub fn argument(&self, text: &str) -> Value {
        let literal = || match &self.parse(Source::new("<argument>", text)).ok()?.0[..] {
            [only] if only.span.end - only.span.start == text.trim().len() => match &only.kind {
                StatementKind::Expression(expr) if is_literal(expr) => {
                    guarded(None, || self.top_level(only, &mut Frame::default())).ok()
                }
                _ => None,
            },
            _ => None,
        };
        literal().unwrap_or_else(|| text.to_owned().into())
    }
}

fn is_literal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Constant(_) => true,
        ExprKind::List(items) => items.iter().all(is_literal),
        ExprKind::Set(blocks) => blocks.iter().flatten().all(is_literal),
        ExprKind::Negate(inner) => is_literal(inner),
        ExprKind::Chain(top, rest) => {
            matches!(&rest[..], [(Operator::Divide, bottom)] if is_literal(top) && is_literal(bottom))
        }
        _ => false,
    }
}
