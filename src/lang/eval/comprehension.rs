//! Comprehensions, as lists and as lazy sequences.

use std::sync::Arc;

use super::compiler::{Captured, Compiler, Layout, UnitKind};
use super::expression::Operand;
use super::frame::{Code, Evaluated, Exit, Frame, at, code};
use super::loops::Items;
use crate::algebra::Integer;
use crate::lang::machine::Machine;
use crate::lang::syntax::{self, Comprehension};
use crate::value::{Fault, Flow, List, Outcome, Sequence, Source, Span, Value, Visit, skipping};

struct Generator {
    clauses: Vec<Clause>,
    item: Operand,
}

enum Clause {
    For { slot: usize, items: Items },
    If(Code<bool>),
}

impl Generator {
    /// Visits the items that these last clauses give.
    fn generate(&self, mut clauses: &[Clause], frame: &mut Frame, visit: Visit) -> Evaluated<Flow> {
        while let Some((clause, later)) = clauses.split_first() {
            match clause {
                Clause::If(test) if test(frame)? => clauses = later,
                Clause::If(_) => return Ok(Flow::Continue),
                Clause::For { slot, items } => {
                    let mut flow = Flow::Continue;
                    items.walk(frame, |frame, item| {
                        frame.slots[*slot] = Some(item);
                        flow = self.generate(later, frame, visit)?;
                        Ok(flow)
                    })?;
                    return Ok(flow);
                }
            }
        }
        let item = self.item.get(frame)?;
        if item.is_nothing() {
            return Err(Fault::new("this gives no value for the item")
                .at(self.item.span)
                .into());
        }
        Ok(visit(item)?)
    }
}

struct LazyCode {
    generator: Generator,
    layout: Layout,
}

struct Lazy {
    code: Arc<LazyCode>,
    captured: Captured,
}

impl Source for Lazy {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        let LazyCode { generator, layout } = &*self.code;
        let machine = Machine::current();
        skipping(from, visit, |visit| {
            machine.descend(|| {
                Frame::enter(&machine, layout.slots, |frame| {
                    self.captured.fill(frame);
                    let walked = generator.generate(&generator.clauses, frame, visit);
                    walked.map(drop).map_err(Exit::into_fault)
                })
            })
        })
    }
}

impl Compiler {
    fn generator(&mut self, comprehension: Comprehension) -> Generator {
        let mut clauses = Vec::new();
        let mut hidden = Vec::new();
        for clause in comprehension.clauses {
            clauses.push(match clause {
                syntax::Clause::If(condition) => Clause::If(self.condition(condition)),
                syntax::Clause::For(name, items) => {
                    let items = self.items(items);
                    let (slot, shadowed) = self.declare(&name);
                    hidden.push(shadowed);
                    Clause::For { slot, items }
                }
            });
        }
        let item = self.operand(comprehension.item);
        for shadowed in hidden.into_iter().rev() {
            self.restore(shadowed);
        }
        Generator { clauses, item }
    }

    pub fn collected(&mut self, comprehension: Comprehension, span: Span) -> Code {
        let generator = self.generator(comprehension);
        code(move |frame| {
            let mut items = Vec::new();
            generator.generate(&generator.clauses, frame, &mut |item| {
                items.push(item);
                Ok(Flow::Continue)
            })?;
            at(List::new(items).map(Value::from), span)
        })
    }

    pub fn lazy(&mut self, comprehension: Comprehension, span: Span) -> Code {
        let (generator, layout) = self.unit(UnitKind::Lazy, |compiler| {
            compiler.declare_assigned(&comprehension.assigned);
            compiler.generator(comprehension)
        });
        let shared = Arc::new(LazyCode { generator, layout });
        code(move |frame| {
            let captured = shared.layout.capture(frame);
            let depth = at(captured.depth(), span)?;
            Ok(Sequence::new(
                Lazy {
                    code: shared.clone(),
                    captured,
                },
                depth,
            )
            .into())
        })
    }
}
