//! The compiler's state: which slot each name has, in the code at hand and in what surrounds it.

use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use super::frame::Frame;
use super::variable::Variable;
use crate::budget::lock;
use crate::lang::builtins;
use crate::lang::names::Name;
use crate::value::{Outcome, Value, depth_around};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum UnitKind {
    /// A statement outside any function. What it assigns is global.
    #[default]
    TopLevel,
    /// It captures the locals around it, and reads globals when it is called.
    Function,
    /// It captures every name that it only reads, so later assignments do not change it.
    Lazy,
}

/// Code that runs in a frame of its own. Its tables go by the slots that names have as globals.
#[derive(Default)]
struct Unit {
    kind: UnitKind,
    slots: usize,
    /// The parameters, the names that are assigned, and the loop variables in scope.
    own: FxHashMap<usize, usize>,
    /// The slots of parameters and loop variables, which hide whatever is outside.
    always_filled: FxHashSet<usize>,
    /// What each name that has been looked for outside is here.
    outside: FxHashMap<usize, Variable>,
    captures: Vec<Capture>,
    local_names: Arc<Mutex<Vec<Name>>>,
    /// The names that a lazy expression updates, which it sees as a function does.
    updated: FxHashSet<usize>,
    /// The slots of a lazy expression that are sure to have been assigned for the item at hand.
    fresh: Vec<usize>,
    /// Whether it reads any other that it assigns, which could hold a value from an earlier item.
    remembers: bool,
}

struct Capture {
    outer: Variable,
    slot: usize,
    /// Whether a global is copied too, and not only a local.
    takes_global: bool,
}

/// What is needed to make frames for a function or a lazy expression.
pub(super) struct Layout {
    pub slots: usize,
    pub remembers: bool,
    captures: Vec<Capture>,
}

/// The values that a function or a lazy expression took with it.
pub(super) struct Captured {
    values: Vec<(usize, Value)>,
}

/// What a loop variable has hidden.
pub(super) struct Hidden {
    name: Name,
    slot: Option<usize>,
}

#[derive(Default)]
pub(super) struct Compiler {
    unit: Unit,
    /// The outermost first.
    around: Vec<Unit>,
}

impl Unit {
    fn new_slot(&mut self) -> usize {
        self.slots += 1;
        self.slots - 1
    }

    fn resolve(&mut self, name: &Name, around: &mut [Unit]) -> Variable {
        let own = self.own.get(&name.slot).copied();
        if own.is_some_and(|slot| self.always_filled.contains(&slot)) {
            return Variable {
                own,
                ..self.global(name)
            };
        }
        self.remembers |= own.is_some_and(|slot| !self.fresh.contains(&slot));
        let outside = match self.outside.get(&name.slot) {
            Some(known) => known.clone(),
            None => {
                let found = self.look_outside(name, around);
                self.outside.entry(name.slot).or_insert(found).clone()
            }
        };
        Variable { own, ..outside }
    }

    fn look_outside(&mut self, name: &Name, around: &mut [Unit]) -> Variable {
        let mut variable = self.global(name);
        let Some((parent, further)) = around.split_last_mut() else {
            return variable;
        };
        let outer = parent.resolve(name, further);
        let takes_global = self.kind == UnitKind::Lazy && !self.updated.contains(&name.slot);
        variable.sees_global = !takes_global && outer.sees_global;
        if takes_global || outer.is_local() {
            let slot = self.new_slot();
            variable.captured = Some(slot);
            self.captures.push(Capture {
                outer,
                slot,
                takes_global,
            });
        }
        variable
    }

    fn global(&self, name: &Name) -> Variable {
        Variable {
            name: name.clone(),
            own: None,
            captured: None,
            sees_global: true,
            builtin: builtins::find(&name.text),
            neighbours: self.local_names.clone(),
        }
    }
}

impl Compiler {
    pub fn slots(&self) -> usize {
        self.unit.slots
    }

    pub fn resolve(&mut self, name: &Name) -> Variable {
        self.unit.resolve(name, &mut self.around)
    }

    /// As `resolve`, for a name that is being given a value.
    pub fn target(&mut self, name: &Name) -> Variable {
        if self.unit.kind == UnitKind::Lazy {
            self.unit.fresh.extend(self.unit.own.get(&name.slot));
        }
        self.resolve(name)
    }

    /// Compiles a block, which may not run, so that what it assigns is not sure afterwards.
    pub fn in_block<T>(&mut self, compile: impl FnOnce(&mut Compiler) -> T) -> T {
        let fresh = self.unit.fresh.len();
        let compiled = compile(self);
        self.unit.fresh.truncate(fresh);
        compiled
    }

    pub fn declare_updated(&mut self, names: &[Name]) {
        self.unit.updated.extend(names.iter().map(|name| name.slot));
    }

    /// Whether a plain `=` here makes the name a local.
    pub fn assigns_locally(&self, name: &Name) -> bool {
        self.unit.own.contains_key(&name.slot)
    }

    /// Gives a parameter or a loop variable a slot, which is filled wherever the name is in scope.
    pub fn declare(&mut self, name: &Name) -> (usize, Hidden) {
        let slot = self.unit.new_slot();
        self.unit.always_filled.insert(slot);
        lock(&self.unit.local_names).push(name.clone());
        let hidden = Hidden {
            name: name.clone(),
            slot: self.unit.own.insert(name.slot, slot),
        };
        (slot, hidden)
    }

    /// Ends the scope of some loop variables.
    pub fn restore(&mut self, hidden: Vec<Hidden>) {
        for Hidden { name, slot } in hidden.into_iter().rev() {
            match slot {
                Some(slot) => self.unit.own.insert(name.slot, slot),
                None => self.unit.own.remove(&name.slot),
            };
        }
    }

    /// Gives a slot to each name that the unit assigns and that is not a parameter.
    pub fn declare_assigned(&mut self, names: &[Name]) {
        for name in names {
            if !self.assigns_locally(name) {
                let slot = self.unit.new_slot();
                self.unit.own.insert(name.slot, slot);
                lock(&self.unit.local_names).push(name.clone());
            }
        }
    }

    /// Gives a local function a slot in which it finds itself under its own name.
    pub fn declare_self(&mut self, name: &Name) -> usize {
        let slot = self.unit.new_slot();
        let me = Variable {
            captured: Some(slot),
            ..self.unit.global(name)
        };
        self.unit.outside.insert(name.slot, me);
        slot
    }

    /// Compiles something that runs in a frame of its own.
    pub fn unit<T>(
        &mut self,
        kind: UnitKind,
        compile: impl FnOnce(&mut Compiler) -> T,
    ) -> (T, Layout) {
        let inner = Unit {
            kind,
            local_names: self.unit.local_names.clone(),
            ..Unit::default()
        };
        self.around.push(std::mem::replace(&mut self.unit, inner));
        let compiled = compile(self);
        let outer = self.around.pop().expect("it was pushed above");
        let inner = std::mem::replace(&mut self.unit, outer);
        let layout = Layout {
            slots: inner.slots,
            remembers: inner.remembers,
            captures: inner.captures,
        };
        (compiled, layout)
    }
}

impl Capture {
    #[inline]
    fn value(&self, frame: &Frame) -> Option<Value> {
        if self.takes_global {
            self.outer.bound(frame)
        } else {
            self.outer.local(frame).cloned()
        }
    }
}

impl Layout {
    pub fn capture(&self, frame: &Frame) -> Captured {
        let taken = self
            .captures
            .iter()
            .filter_map(|capture| Some((capture.slot, capture.value(frame)?)));
        Captured {
            values: taken.collect(),
        }
    }

    /// Fills a frame that is used at once, with no value to carry the captures there.
    #[inline]
    pub fn capture_into(&self, outer: &Frame, inner: &mut Frame) {
        for capture in &self.captures {
            inner.slots[capture.slot] = capture.value(outer);
        }
    }
}

impl Captured {
    /// The depth of a value that holds these.
    pub fn depth(&self) -> Outcome<usize> {
        depth_around(self.values.iter().map(|(_, value)| value))
    }

    #[inline]
    pub fn fill(&self, frame: &mut Frame) {
        for (slot, value) in &self.values {
            frame.slots[*slot] = Some(value.clone());
        }
    }
}
