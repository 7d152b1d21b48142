//! What running code can reach on its own thread: the globals, the depth of its calls, and the
//! session around it.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::sync::Arc;

use rand_chacha::ChaCha8Rng;

use super::names::{Name, Names};
use super::notes::Notes;
use crate::budget::{self, poll};
use crate::render::Printer;
use crate::value::{Fault, Outcome, Span, Value};

/// How many calls and lazy expressions may be under way at once.
const MAX_CALLS: usize = 50_000;
/// Enough for the most deeply nested function body, and for a builtin at the bottom of it.
const STACK_FOR_A_CALL: usize = 32 << 20;
/// The stack is measured each time that it has grown by this much.
const STACK_STEP: usize = 1 << 18;

/// What builtins ask of the session.
pub trait Host {
    fn printer(&self) -> &Printer<'static>;

    fn random(&self) -> &RefCell<ChaCha8Rng>;

    /// Runs the file that the code at `caller` names. Unless `show` is set, it only returns the
    /// last result.
    fn load(&self, file: &str, caller: Span, show: bool) -> Outcome<Value>;

    fn help(&self, word: Option<&str>) -> Outcome<String>;
}

pub struct Machine {
    pub names: Arc<Names>,
    pub notes: Arc<Notes>,
    /// By the slots of the names. It may be shorter than they are many.
    pub globals: RefCell<Vec<Option<Value>>>,
    host: Weak<dyn Host>,
    calls: Cell<usize>,
    /// Where the stack stood at the start, and the address down to which it is known to have room.
    stack_top: usize,
    stack_checked: Cell<usize>,
}

thread_local! {
    /// Functions and lazy sequences are values that any code may call or walk, so they find their
    /// machine here.
    static CURRENT: RefCell<Option<Rc<Machine>>> = const { RefCell::new(None) };
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

impl Machine {
    pub fn new(notes: Notes, host: Weak<dyn Host>) -> Machine {
        Machine {
            names: Arc::default(),
            notes: Arc::new(notes),
            globals: RefCell::default(),
            host,
            calls: Cell::new(0),
            stack_top: stack_address(),
            stack_checked: Cell::new(usize::MAX),
        }
    }

    #[inline]
    pub fn current() -> Rc<Machine> {
        let current = CURRENT.with_borrow(Option::clone);
        current.expect("code runs only inside Machine::run")
    }

    /// Does work with this as the current machine, under the budget.
    pub fn run<T>(self: &Rc<Self>, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        struct Restore {
            outer: Option<Rc<Machine>>,
        }
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.outer.take());
            }
        }
        let _restore = Restore {
            outer: CURRENT.replace(Some(self.clone())),
        };
        let calls = self.calls.get();
        let finished = budget::guard(work);
        // A stop unwinds past the calls without counting them down.
        self.calls.set(calls);
        finished?
    }

    pub fn host(&self) -> Rc<dyn Host> {
        self.host
            .upgrade()
            .expect("a session outlives its running code")
    }

    #[inline]
    pub fn set_global(&self, name: &Name, value: Value) {
        let mut globals = self.globals.borrow_mut();
        if globals.len() <= name.slot {
            globals.resize(name.slot + 1, None);
        }
        globals[name.slot] = Some(value);
    }

    /// The globals that have a value, in the order of their names.
    pub fn variables(&self) -> Vec<(String, Value)> {
        let mut bound = Vec::new();
        for (name, value) in self.names.all().iter().zip(&*self.globals.borrow()) {
            if let Some(value) = value {
                bound.push((name.text.clone(), value.clone()));
            }
        }
        bound.sort_by(|(a, _), (b, _)| a.cmp(b));
        bound
    }

    /// Runs work one call deeper.
    #[inline]
    pub fn descend<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        poll();
        let calls = self.calls.get();
        if calls >= MAX_CALLS || stack_address() < self.stack_checked.get() {
            self.check_room()?;
        }
        self.calls.set(calls + 1);
        let outcome = work();
        self.calls.set(calls);
        outcome
    }

    #[cold]
    fn check_room(&self) -> Outcome<()> {
        let here = stack_address();
        let used = self.stack_top.saturating_sub(here);
        // A small stack, which is all that a tight limit grants, is half for the calls.
        let is_full =
            stacker::remaining_stack().is_some_and(|left| left < STACK_FOR_A_CALL.min(used));
        if is_full || self.calls.get() >= MAX_CALLS {
            let message = format!(
                "the recursion is too deep: the limit is {MAX_CALLS} calls, or fewer if they fill \
                 the stack"
            );
            let hint = "check that the function has a case that does not call itself";
            return Err(Fault::new(message).hint(hint));
        }
        budget::reserve::<u8>(used);
        self.stack_checked.set(here.saturating_sub(STACK_STEP));
        Ok(())
    }
}
