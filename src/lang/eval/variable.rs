//! A name as it has been resolved: the places where its value may be.

use std::sync::{Arc, Mutex};

use super::frame::{Evaluated, Frame, put_small};
use crate::budget::lock;
use crate::lang::builtins::{self, Builtin};
use crate::lang::machine::not_in_parallel;
use crate::lang::names::Name;
use crate::lang::scan::KEYWORDS;
use crate::lang::suggest;
use crate::value::{Fault, Number, Span, Value};

/// The first of its places that holds a value decides. A function's `n = n + 1` thus reads the
/// global `n`, and makes a local one.
#[derive(Clone)]
pub(super) struct Variable {
    pub name: Name,
    /// The slot that an assignment here fills.
    pub own: Option<usize>,
    /// The slot of what the name held where the function or lazy expression was made.
    pub captured: Option<usize>,
    /// A lazy expression sees no global that is given a value after it was made.
    pub sees_global: bool,
    pub builtin: Option<&'static Builtin>,
    /// The locals around it, to suggest if it has no value.
    pub neighbours: Arc<Mutex<Vec<Name>>>,
}

impl Variable {
    pub fn is_local(&self) -> bool {
        self.own.is_some() || self.captured.is_some()
    }

    #[inline(always)]
    pub fn local<'f>(&self, frame: &'f Frame) -> Option<&'f Value> {
        if let Some(slot) = self.own
            && let Some(value) = &frame.slots[slot]
        {
            return Some(value);
        }
        frame.slots[self.captured?].as_ref()
    }

    /// Looks at the value that the user has given the name. `look` may not run the user's code.
    #[inline(always)]
    pub fn inspect<T>(&self, frame: &Frame, look: impl FnOnce(&Value) -> T) -> Option<T> {
        let globals;
        let value = match self.local(frame) {
            Some(value) => value,
            None if self.sees_global => {
                globals = frame.machine.globals.borrow();
                globals.get(self.name.slot)?.as_ref()?
            }
            None => return None,
        };
        Some(look(value))
    }

    #[inline(always)]
    pub fn is_bound(&self, frame: &Frame) -> bool {
        self.inspect(frame, |_| ()).is_some()
    }

    #[inline]
    pub fn bound(&self, frame: &Frame) -> Option<Value> {
        self.inspect(frame, Value::clone)
    }

    /// What the name is when it is not bound: a polynomial variable, or a builtin.
    pub fn fallback(&self) -> Option<Value> {
        // `O` is both, and is the builtin only where it is called.
        self.name
            .as_polynomial
            .clone()
            .or_else(|| self.builtin.map(builtins::as_value))
    }

    #[inline]
    pub fn get(&self, frame: &Frame, span: Span) -> Evaluated {
        match self.bound(frame) {
            Some(value) => Ok(value),
            None => self.unbound(frame, span),
        }
    }

    #[inline(never)]
    fn unbound(&self, frame: &Frame, span: Span) -> Evaluated {
        Ok(self
            .fallback()
            .ok_or_else(|| self.unknown(frame).at(span))?)
    }

    #[cold]
    pub fn unknown(&self, frame: &Frame) -> Fault {
        let globals = frame.machine.variables();
        let locals = lock(&self.neighbours).clone();
        let users = locals
            .iter()
            .map(|local| local.text.as_str())
            .chain(globals.iter().map(|(text, _)| text.as_str()));
        let known = users
            .chain(builtins::all().map(|builtin| builtin.name))
            .chain(KEYWORDS);
        suggest::unknown_name(
            &self.name.text,
            known.filter(|known| *known != self.name.text),
        )
    }

    /// What a plain `=` does.
    pub fn assign(&self, frame: &mut Frame, value: Value) {
        let Some(slot) = self.own else {
            return frame.machine.set_global(&self.name, value);
        };
        if let Value::Function(function) = &value {
            function.body.is_now_called(self.name.slot);
        }
        frame.slots[slot] = Some(value);
    }

    #[inline(always)]
    pub fn assign_small(&self, frame: &mut Frame, small: i64) {
        if let Some(slot) = self.own {
            return put_small(&mut frame.slots[slot], small);
        }
        if let Some(Some(Value::Number(Number::Small(old)))) =
            frame.machine.globals.borrow_mut().get_mut(self.name.slot)
        {
            *old = small;
            return;
        }
        self.assign(frame, Value::small(small));
    }

    /// Changes the value in the place that an update means, if it may. `change` may not run the
    /// user's code.
    #[inline(always)]
    pub fn change<T>(&self, frame: &mut Frame, change: impl FnOnce(&mut Value) -> T) -> Option<T> {
        let mut globals;
        let value = match self.own {
            Some(slot) if frame.slots[slot].is_some() => frame.slots[slot].as_mut()?,
            _ if self.local(frame).is_some() || !self.sees_global || frame.machine.is_worker() => {
                return None;
            }
            _ => {
                globals = frame.machine.globals.borrow_mut();
                globals.get_mut(self.name.slot)?.as_mut()?
            }
        };
        Some(change(value))
    }

    /// Why `change` has refused.
    #[cold]
    pub fn unchangeable(&self, frame: &Frame) -> Fault {
        let name = &self.name.text;
        if !self.is_bound(frame) {
            return Fault::new(format!("{name} has no value to update")).hint(format!(
                "give it one first, as in {name} = 0, {name} = [] or {name} = [:]"
            ));
        }
        if frame.machine.is_worker() {
            return not_in_parallel(&format!("update the outside variable {name}"));
        }
        Fault::new(format!("cannot update {name} from here: it is a local of the code around this"))
            .hint("a function or a lazy expression has only a copy of it; return the new value, or use a for loop")
    }
}
