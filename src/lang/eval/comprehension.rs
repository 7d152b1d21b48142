//! Comprehensions, as lists, dictionaries and lazy sequences.

use std::sync::Arc;

use super::compiler::{Captured, Compiler, Layout, UnitKind};
use super::frame::{Code, Evaluated, Exit, Frame, Producer, at, producer};
use super::loops::{Items, walk_with};
use super::operand::Operand;
use super::unpack::LoopVariables;
use crate::algebra::Integer;
use crate::lang::machine::Machine;
use crate::lang::syntax::{self, Comprehension};
use crate::value::{
    Dictionary, Division, Fault, Flow, List, Outcome, Sequence, Source, Span, Value, Visit, Walk,
    skipping,
};

struct Generator {
    /// The first is a `for`.
    clauses: Vec<Clause>,
    /// In a dictionary, each key is visited before its item.
    key: Option<Operand>,
    item: Operand,
}

enum Clause {
    For {
        variables: LoopVariables,
        items: Box<Items>,
    },
    If(Code<bool>),
}

#[inline(always)]
fn visit_value(operand: &Operand, frame: &mut Frame, visit: Visit) -> Evaluated<Flow> {
    let got = operand.run(frame);
    let item = frame.claim(got)?;
    if item.is_nothing() {
        return Err(Fault::new("this gives no value for the item")
            .at(operand.span)
            .into());
    }
    Ok(visit(item)?)
}

impl Generator {
    /// Visits the items that these last clauses give.
    #[inline(always)]
    fn generate(&self, mut clauses: &[Clause], frame: &mut Frame, visit: Visit) -> Evaluated<Flow> {
        while let Some((clause, later)) = clauses.split_first() {
            match clause {
                Clause::If(test) if test(frame)? => clauses = later,
                Clause::If(_) => return Ok(Flow::Continue),
                Clause::For { variables, items } => {
                    return self.walk_clause(variables, items, later, frame, visit);
                }
            }
        }
        if let Some(key) = &self.key {
            visit_value(key, frame, visit)?;
        }
        visit_value(&self.item, frame, visit)
    }

    #[inline(never)]
    fn walk_clause(
        &self,
        variables: &LoopVariables,
        items: &Items,
        later: &[Clause],
        frame: &mut Frame,
        visit: Visit,
    ) -> Evaluated<Flow> {
        let mut flow = Flow::Continue;
        items.walk(
            variables,
            frame,
            #[inline(always)]
            |frame| {
                flow = self.generate(later, frame, visit)?;
                Ok(flow)
            },
        )?;
        Ok(flow)
    }

    fn generate_all(&self, frame: &mut Frame, visit: Visit) -> Evaluated<()> {
        self.generate(&self.clauses, frame, visit).map(drop)
    }
}

/// A lazy expression, compiled.
pub(super) struct LazyCode {
    generator: Generator,
    layout: Layout,
}

impl LazyCode {
    pub fn into_producer(self: Arc<Self>, span: Span) -> Producer {
        producer(move |frame| {
            let captured = self.layout.capture(frame);
            let depth = at(captured.depth(), span)?;
            let lazy = Lazy {
                code: self.clone(),
                captured,
            };
            Ok(Sequence::new(lazy, depth).into())
        })
    }

    /// Visits the items on the spot, without making a value of the expression.
    #[inline]
    pub fn walk_here(&self, outer: &Frame, visit: Visit) -> Outcome<()> {
        self.in_frame(outer.machine, |frame| {
            self.layout.capture_into(outer, frame);
            self.generator.generate_all(frame, visit)
        })
    }

    #[inline]
    fn in_frame<T>(
        &self,
        machine: &Machine,
        work: impl FnOnce(&mut Frame) -> Evaluated<T>,
    ) -> Outcome<T> {
        let evaluated = machine.descend(|| Frame::enter(machine, self.layout.slots, work))?;
        evaluated.map_err(Exit::into_fault)
    }
}

struct Lazy {
    code: Arc<LazyCode>,
    captured: Captured,
}

impl Lazy {
    fn in_frame<T>(&self, work: impl FnOnce(&mut Frame) -> Evaluated<T>) -> Outcome<T> {
        self.code.in_frame(&Machine::current(), |frame| {
            self.captured.fill(frame);
            work(frame)
        })
    }
}

impl Source for Lazy {
    fn walk(&self, from: &Integer, visit: Visit) -> Outcome<()> {
        skipping(from, visit, |visit| {
            self.in_frame(|frame| self.code.generator.generate_all(frame, visit))
        })
    }

    fn divide(&self) -> Outcome<Option<Division<'_>>> {
        let generator = &self.code.generator;
        let [Clause::For { variables, items }, later @ ..] = &generator.clauses[..] else {
            unreachable!("a comprehension starts with a for")
        };
        if self.code.layout.remembers {
            return Ok(None);
        }
        let stage = move |inputs: Walk, visit: Visit| {
            let mut body = |frame: &mut Frame| generator.generate(later, frame, visit);
            self.in_frame(|frame| walk_with(inputs, items.span(), variables, frame, &mut body))
        };
        Ok(Some(Division {
            inputs: self.in_frame(|frame| items.sequence(frame))?,
            stage: Box::new(stage),
        }))
    }
}

impl Compiler {
    fn generator(&mut self, comprehension: Comprehension) -> Generator {
        let mut clauses = Vec::new();
        let mut hidden = Vec::new();
        for clause in comprehension.clauses {
            clauses.push(match clause {
                syntax::Clause::If(condition) => Clause::If(self.condition(condition)),
                syntax::Clause::For(names, items) => {
                    let items = Box::new(self.items(items));
                    let variables = self.loop_variables(names, &mut hidden);
                    Clause::For { variables, items }
                }
            });
        }
        let key = comprehension.key.map(|key| self.operand(key));
        let item = self.operand(comprehension.item);
        self.restore(hidden);
        Generator { clauses, key, item }
    }

    pub fn collected(&mut self, comprehension: Comprehension, span: Span) -> Producer {
        let generator = self.generator(comprehension);
        if generator.key.is_some() {
            return producer(move |frame| dictionary_of(&generator, span, frame));
        }
        producer(move |frame| {
            let mut items = Vec::new();
            generator.generate_all(frame, &mut |item| {
                items.push(item);
                Ok(Flow::Continue)
            })?;
            at(List::new(items).map(Value::from), span)
        })
    }

    pub fn lazy(&mut self, comprehension: Comprehension) -> Arc<LazyCode> {
        let (generator, layout) = self.unit(UnitKind::Lazy, |compiler| {
            compiler.declare_assigned(&comprehension.assigned);
            compiler.declare_updated(&comprehension.updated);
            compiler.generator(comprehension)
        });
        Arc::new(LazyCode { generator, layout })
    }
}

fn dictionary_of(generator: &Generator, span: Span, frame: &mut Frame) -> Evaluated {
    let mut dictionary = Dictionary::default();
    let mut pending_key = None;
    generator.generate_all(frame, &mut |item| {
        match pending_key.take() {
            Some(key) => dictionary.set(key, item).map_err(|fault| fault.at(span))?,
            None => pending_key = Some(item),
        }
        Ok(Flow::Continue)
    })?;
    Ok(dictionary.into())
}
