//! The user's functions.

use std::sync::Arc;

use itertools::Itertools;

use super::compiler::{Captured, Compiler, Layout, UnitKind};
use super::frame::{Frame, Got, Producer, at, producer};
use super::operand::Operand;
use crate::lang::machine::Machine;
use crate::lang::names::Name;
use crate::lang::syntax::Definition;
use crate::value::{Body, Fault, Function, Outcome, Span, Value};

struct FunctionCode {
    signature: Arc<str>,
    /// They have the first slots.
    parameters: Vec<Name>,
    own: Option<OwnName>,
    body: Producer,
    layout: Layout,
}

/// Where a local function finds itself.
struct OwnName {
    name: Name,
    slot: usize,
}

pub(super) struct Closure {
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

impl Closure {
    pub fn takes(&self, arguments: usize) -> bool {
        self.code.parameters.len() == arguments
    }

    /// Runs the body in a frame that has the arguments.
    #[inline(always)]
    fn run(&self, me: &Value, frame: &mut Frame) -> Outcome<Got> {
        self.captured.fill(frame);
        if let Some(own) = &self.code.own {
            frame.slots[own.slot] = Some(me.clone());
        }
        let machine = frame.machine;
        machine.descend(|| (self.code.body)(frame))
    }

    #[inline(never)]
    fn result(&self, ran: Outcome<Got>, frame: &mut Frame, site: Span) -> Outcome<Value> {
        let finished = frame.finish(ran?);
        finished.map_err(|fault| fault.leaving(&self.code.signature, site))
    }

    /// As [`Body::call`], but the arguments are computed straight into the new frame. They must be
    /// as many as it takes.
    #[inline(always)]
    pub fn call_from<'a>(
        &self,
        me: &Value,
        arguments: impl Iterator<Item = &'a Operand>,
        site: &Span,
        caller: &mut Frame,
    ) -> Got {
        Frame::enter(
            caller.machine,
            self.code.layout.slots,
            #[inline(always)]
            |frame| {
                for (slot, argument) in frame.slots.iter_mut().zip(arguments) {
                    match argument.run(caller) {
                        Got::Small(small) => *slot = Some(Value::small(small)),
                        Got::Exit => return Got::Exit,
                        got => *slot = caller.claim(got).ok(),
                    }
                }
                match self.run(me, frame) {
                    Ok(got @ (Got::Small(_) | Got::Digits(_))) => got,
                    ran => caller.offer(at(self.result(ran, frame, *site), *site)),
                }
            },
        )
    }
}

impl Body for Closure {
    fn call(&self, me: &Value, arguments: &mut [Value], site: Span) -> Outcome<Value> {
        if !self.takes(arguments.len()) {
            return Err(self.code.wrong_count(arguments.len()));
        }
        Frame::enter(&Machine::current(), self.code.layout.slots, |frame| {
            for (slot, argument) in frame.slots.iter_mut().zip(arguments) {
                *slot = Some(std::mem::take(argument));
            }
            let ran = self.run(me, frame);
            self.result(ran, frame, site)
        })
    }

    fn own_name(&self) -> Option<usize> {
        self.code.own.as_ref().map(|own| own.name.slot)
    }
}

fn signature(definition: &Definition) -> String {
    let listed = definition
        .parameters
        .iter()
        .map(|parameter| &parameter.text)
        .join(", ");
    match &definition.name {
        Some(name) => format!("{}({listed})", name.text),
        None if definition.parameters.len() == 1 => format!("{listed} -> ..."),
        None => format!("({listed}) -> ..."),
    }
}

impl Compiler {
    /// The code that makes the function.
    pub fn function(&mut self, definition: Definition, span: Span) -> Producer {
        let signature = signature(&definition).into();
        let Definition {
            name,
            parameters,
            assigned,
            body,
        } = definition;
        let local_name = name.filter(|name| self.assigns_locally(name));
        let mut own = None;
        let (body, layout) = self.unit(UnitKind::Function, |compiler| {
            for parameter in &parameters {
                compiler.declare(parameter);
            }
            compiler.declare_assigned(&assigned);
            own = local_name.map(|name| OwnName {
                slot: compiler.declare_self(&name),
                name,
            });
            compiler.block(body)
        });
        let shared = Arc::new(FunctionCode {
            signature,
            parameters,
            own,
            body,
            layout,
        });
        producer(move |frame| {
            let captured = shared.layout.capture(frame);
            let function = Function {
                signature: shared.signature.clone(),
                depth: at(captured.depth(), span)?,
                body: Box::new(Closure {
                    code: shared.clone(),
                    captured,
                }),
            };
            Ok(function.into())
        })
    }
}
