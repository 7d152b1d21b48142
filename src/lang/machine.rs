//! What running code can reach on its own thread: the globals, the depth of its calls, and the
//! session around it.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;
use std::rc::Rc;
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

/// What builtins ask of the session, from any thread.
pub trait Host: Send + Sync {
    /// The file that the code at `caller` means by this name.
    fn find(&self, file: &str, caller: Span) -> PathBuf;

    /// Runs that file. Unless `show` is set, it only returns the last result.
    fn load(&self, file: &str, caller: Span, show: bool) -> Outcome<Value>;

    fn help(&self, word: Option<&str>) -> Outcome<String>;
}

/// What has to happen in order, and so is closed to `parallel`.
pub struct Effects {
    pub printer: Rc<Printer<'static>>,
    pub random: RefCell<ChaCha8Rng>,
}

pub struct Machine {
    pub names: Arc<Names>,
    pub notes: Arc<Notes>,
    pub host: Arc<dyn Host>,
    /// By the slots of the names. It may be shorter than they are many.
    pub globals: RefCell<Vec<Option<Value>>>,
    /// The scripts that are being loaded.
    pub loading: RefCell<Vec<PathBuf>>,
    /// The globals that have been called. Holding one during a call takes no atomic count, for
    /// which the threads of `parallel` would fight.
    callees: RefCell<Vec<Option<Rc<Value>>>>,
    /// A worker has none.
    effects: Option<Effects>,
    calls: Cell<usize>,
    /// Where the stack stood at the start, and the address down to which it is known to have room.
    stack_top: usize,
    stack_checked: Cell<usize>,
}

/// What another thread needs in order to go on from where a machine is.
#[derive(Clone)]
pub struct Snapshot {
    names: Arc<Names>,
    notes: Arc<Notes>,
    host: Arc<dyn Host>,
    globals: Vec<Option<Value>>,
    loading: Vec<PathBuf>,
    calls: usize,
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

fn put<T>(slots: &mut Vec<Option<T>>, slot: usize, value: T) {
    if slots.len() <= slot {
        slots.resize_with(slot + 1, || None);
    }
    slots[slot] = Some(value);
}

/// The fault for something that `parallel` does not allow, such as `"print"`.
pub fn not_in_parallel(action: &str) -> Fault {
    Fault::new(format!(
        "cannot {action} within parallel, where things happen in no fixed order"
    ))
    .hint("give the results as items, and use them outside: for v in parallel(...) { }")
}

impl Snapshot {
    /// A machine for the calling thread that reads these globals and has no effects.
    pub fn into_worker(self) -> Rc<Machine> {
        self.into_machine(None)
    }

    fn into_machine(self, effects: Option<Effects>) -> Rc<Machine> {
        Rc::new(Machine {
            names: self.names,
            notes: self.notes,
            host: self.host,
            globals: RefCell::new(self.globals),
            loading: RefCell::new(self.loading),
            callees: RefCell::default(),
            effects,
            calls: Cell::new(self.calls),
            stack_top: stack_address(),
            stack_checked: Cell::new(usize::MAX),
        })
    }
}

impl Machine {
    pub fn new(notes: Notes, host: Arc<dyn Host>, effects: Effects) -> Rc<Machine> {
        let start = Snapshot {
            names: Arc::default(),
            notes: Arc::new(notes),
            host,
            globals: Vec::new(),
            loading: Vec::new(),
            calls: 0,
        };
        start.into_machine(Some(effects))
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            names: self.names.clone(),
            notes: self.notes.clone(),
            host: self.host.clone(),
            globals: self.globals.borrow().clone(),
            loading: self.loading.borrow().clone(),
            calls: self.calls.get(),
        }
    }

    #[inline]
    pub fn current() -> Rc<Machine> {
        let current = CURRENT.with_borrow(Option::clone);
        current.expect("code runs only inside Machine::run")
    }

    /// Does work with this as the current machine.
    pub fn enter<T>(self: &Rc<Self>, work: impl FnOnce() -> T) -> T {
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
        work()
    }

    /// As `enter`, and a limit that stops the work is a fault.
    pub fn run<T>(self: &Rc<Self>, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        let calls = self.calls.get();
        let finished = budget::guard(|| self.enter(work));
        // A stop unwinds past the calls without counting them down.
        self.calls.set(calls);
        finished?
    }

    #[inline]
    pub fn is_worker(&self) -> bool {
        self.effects.is_none()
    }

    /// `action` is what they are wanted for, as in `"print"`.
    pub fn effects(&self, action: &str) -> Outcome<&Effects> {
        self.effects.as_ref().ok_or_else(|| not_in_parallel(action))
    }

    pub fn set_global(&self, name: &Name, value: Value) {
        if let Some(callee) = self.callees.borrow_mut().get_mut(name.slot) {
            *callee = None;
        }
        put(&mut self.globals.borrow_mut(), name.slot, value);
    }

    /// The function that a global holds, if it holds one.
    #[inline(always)]
    pub fn callee(&self, slot: usize) -> Option<Rc<Value>> {
        if let Some(Some(callee)) = self.callees.borrow().get(slot) {
            return Some(callee.clone());
        }
        self.new_callee(slot)
    }

    #[inline(never)]
    fn new_callee(&self, slot: usize) -> Option<Rc<Value>> {
        let globals = self.globals.borrow();
        let function @ Value::Function(_) = globals.get(slot)?.as_ref()? else {
            return None;
        };
        let callee = Rc::new(function.clone());
        put(&mut self.callees.borrow_mut(), slot, callee.clone());
        Some(callee)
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

    /// Runs work one call deeper, if there is room.
    #[inline(always)]
    pub fn descend<T>(&self, work: impl FnOnce() -> T) -> Outcome<T> {
        poll();
        let calls = self.calls.get();
        if calls >= MAX_CALLS || stack_address() < self.stack_checked.get() {
            self.check_room()?;
        }
        self.calls.set(calls + 1);
        let result = work();
        self.calls.set(calls);
        Ok(result)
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
