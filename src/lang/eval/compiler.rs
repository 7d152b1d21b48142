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
    /// It captures every name that it mentions, so later assignments do not change it.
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
}

struct Capture {
    outer: Variable,
    slot: usize,
}

/// What is needed to make frames for a function or a lazy expression.
pub(super) struct Layout {
    kind: UnitKind,
    pub slots: usize,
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
        variable.sees_global = self.kind == UnitKind::Function && outer.sees_global;
        if self.kind == UnitKind::Lazy || outer.is_local() {
            let slot = self.new_slot();
            variable.captured = Some(slot);
            self.captures.push(Capture { outer, slot });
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

    /// Ends the scope of a loop variable.
    pub fn restore(&mut self, hidden: Hidden) {
        match hidden.slot {
            Some(slot) => self.unit.own.insert(hidden.name.slot, slot),
            None => self.unit.own.remove(&hidden.name.slot),
        };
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
        let Unit {
            slots, captures, ..
        } = std::mem::replace(&mut self.unit, outer);
        (
            compiled,
            Layout {
                kind,
                slots,
                captures,
            },
        )
    }
}

impl Layout {
    pub fn capture(&self, frame: &Frame) -> Captured {
        let mut values = Vec::new();
        for Capture { outer, slot } in &self.captures {
            let value = if self.kind == UnitKind::Lazy {
                outer.bound(frame)
            } else {
                outer.local(frame).cloned()
            };
            if let Some(value) = value {
                values.push((*slot, value));
            }
        }
        Captured { values }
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
