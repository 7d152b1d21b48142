//! Taking a value apart: `a, b = ...`, and the variables of a loop.

use smallvec::SmallVec;

use super::compiler::{Compiler, Hidden};
use super::frame::{Code, Evaluated, Frame, code, put_small};
use super::update::Entry;
use super::variable::Variable;
use crate::lang::names::Name;
use crate::lang::syntax::{Expr, Operation, Pattern, Place};
use crate::render;
use crate::value::{Fault, Makeup, Outcome, Span, Value};

impl<Leaf> Pattern<Leaf> {
    /// Shows `give` each leaf with its part of the value.
    fn unpack<'p>(&'p self, value: Value, give: &mut dyn FnMut(&'p Leaf, Value)) -> Outcome<()> {
        let (patterns, span) = match self {
            Pattern::Parts(patterns, span) => (patterns, *span),
            Pattern::Leaf(leaf) => {
                give(leaf, value);
                return Ok(());
            }
        };
        let parts = parts_of(&value, patterns.len()).map_err(|fault| fault.at(span))?;
        for (pattern, part) in patterns.iter().zip(parts) {
            pattern.unpack(part, give)?;
        }
        Ok(())
    }
}

/// The items, which must be just so many.
fn parts_of(value: &Value, wanted: usize) -> Outcome<SmallVec<[Value; 4]>> {
    let parts: SmallVec<[Value; 4]> = match value.makeup() {
        Makeup::Items(list) => list.items().iter().take(wanted + 1).cloned().collect(),
        _ => match value.with_digits().to_sequence() {
            Ok(sequence) => sequence.first_items(wanted + 1)?.into(),
            Err(_) => return Err(wrong_length(value, wanted, &format!("is {}", value.kind()))),
        },
    };
    if parts.len() == wanted {
        return Ok(parts);
    }
    let found = match value.makeup() {
        Makeup::Lazy(_) if parts.len() > wanted => "has more".into(),
        Makeup::Lazy(_) => format!("has {}", parts.len()),
        _ => format!("has {}", value.len()?),
    };
    Err(wrong_length(value, wanted, &found))
}

fn wrong_length(value: &Value, wanted: usize, found: &str) -> Fault {
    let plural = if wanted == 1 { "" } else { "s" };
    let culprit = render::brief(value);
    Fault::new(format!(
        "expected {wanted} item{plural} to unpack, but {culprit} {found}"
    ))
}

/// The variables of a loop or a clause, as slots.
pub(super) type LoopVariables = Pattern<usize>;

impl LoopVariables {
    #[inline]
    pub(super) fn bind(&self, frame: &mut Frame, item: Value) -> Evaluated<()> {
        match self {
            Pattern::Leaf(slot) => frame.slots[*slot] = Some(item),
            Pattern::Parts(..) => {
                self.unpack(item, &mut |slot, part| frame.slots[*slot] = Some(part))?
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn bind_small(&self, frame: &mut Frame, item: i64) -> Evaluated<()> {
        let Pattern::Leaf(slot) = self else {
            return self.bind(frame, Value::small(item));
        };
        put_small(&mut frame.slots[*slot], item);
        Ok(())
    }
}

enum Target {
    Variable(Variable),
    Entry(Entry),
}

impl Compiler {
    /// `hidden` gets what must be restored where their scope ends.
    pub fn loop_variables(
        &mut self,
        names: Pattern<Name>,
        hidden: &mut Vec<Hidden>,
    ) -> LoopVariables {
        names.map(&mut |name| {
            let (slot, shadowed) = self.declare(&name);
            hidden.push(shadowed);
            slot
        })
    }

    pub fn unpacking(&mut self, pattern: Pattern<Place>, expr: Expr) -> Code<()> {
        let value = self.operand(expr);
        // Every index is computed before any name is given its value.
        let entries = pattern.map(&mut |place| match place.indices.len() {
            0 => Err(place.name),
            _ => Ok(self.entry(place)),
        });
        let targets = entries.map(&mut |target| match target {
            Ok(entry) => Target::Entry(entry),
            Err(name) => Target::Variable(self.target(&name)),
        });
        code(move |frame| {
            let mut parts = SmallVec::<[(&Target, Value); 4]>::new();
            targets.unpack(value.get(frame)?, &mut |target, part| {
                parts.push((target, part))
            })?;
            give_all(parts, value.span, frame)
        })
    }
}

/// Each entry is checked before anything changes.
fn give_all(
    parts: SmallVec<[(&Target, Value); 4]>,
    span: Span,
    frame: &mut Frame,
) -> Evaluated<()> {
    let mut all_indices = Vec::new();
    for (target, part) in &parts {
        if let Target::Entry(entry) = target {
            let indices = all_indices.push_mut(entry.indices(frame)?);
            entry.plan(indices, Operation::Replace, part.clone(), span, frame)?;
        }
    }
    let mut all_indices = all_indices.iter();
    for (target, part) in parts {
        match target {
            Target::Variable(variable) => variable.assign(frame, part),
            Target::Entry(entry) => {
                let indices = all_indices.next().expect("each entry has its indices");
                entry.update(indices, Operation::Replace, part, span, frame)?;
            }
        }
    }
    Ok(())
}
