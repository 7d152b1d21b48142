//! The user's functions.

use std::sync::Arc;

use itertools::Itertools;

use super::compiler::{Captured, Compiler, Layout, UnitKind};
use super::frame::{Code, Frame, at, code};
use crate::lang::machine::Machine;
use crate::lang::names::Name;
use crate::lang::syntax::Definition;
use crate::value::{Body, Fault, Function, Outcome, Span, Value};

struct FunctionCode {
    signature: Arc<str>,
    /// They have the first slots.
    parameters: Vec<Name>,
    /// The slot in which a local function finds itself.
    own_slot: Option<usize>,
    body: Code,
    layout: Layout,
}

struct Closure {
    code: Arc<FunctionCode>,
    captured: Captured,
}

impl FunctionCode {
    #[cold]
    fn wrong_count(&self, given: usize) -> Fault {
        let signature = &self.signature;
        let wanted = self.parameters.len();
        Fault::new(match self.parameters.get(given) {
            Some(missing) => format!("{signature} is missing its {}", missing.text),
            None => format!("too many arguments: {signature} takes {wanted}, not {given}"),
        })
    }
}

impl Body for Closure {
    fn call(&self, me: &Value, arguments: &mut [Value], _: Span) -> Outcome<Value> {
        let code = &*self.code;
        if arguments.len() != code.parameters.len() {
            return Err(code.wrong_count(arguments.len()));
        }
        let machine = Machine::current();
        Frame::enter(&machine, code.layout.slots, |frame| {
            for (slot, argument) in frame.slots.iter_mut().zip(arguments) {
                *slot = Some(std::mem::take(argument));
            }
            self.captured.fill(frame);
            if let Some(slot) = code.own_slot {
                frame.slots[slot] = Some(me.clone());
            }
            machine.descend(|| frame.finish(&code.body))
        })
    }
}

impl Compiler {
    /// The code that makes the function, which is to be given this name.
    pub fn function(&mut self, name: &Name, definition: Definition, span: Span) -> Code {
        let Definition {
            parameters,
            assigned,
            body,
        } = definition;
        let listed = parameters
            .iter()
            .map(|parameter| &parameter.text)
            .join(", ");
        let signature = format!("{}({listed})", name.text).into();
        let is_local = self.assigns_locally(name);
        let mut own_slot = None;
        let (body, layout) = self.unit(UnitKind::Function, |compiler| {
            for parameter in &parameters {
                compiler.declare(parameter);
            }
            compiler.declare_assigned(&assigned);
            own_slot = is_local.then(|| compiler.declare_self(name));
            compiler.block(body)
        });
        let shared = Arc::new(FunctionCode {
            signature,
            parameters,
            own_slot,
            body,
            layout,
        });
        code(move |frame| {
            let captured = shared.layout.capture(frame);
            let depth = at(captured.depth(), span)?;
            let body = Box::new(Closure {
                code: shared.clone(),
                captured,
            });
            Ok(Function {
                signature: shared.signature.clone(),
                depth,
                body,
            }
            .into())
        })
    }
}
