//! Compiling an expression, by its kind.

use super::compiler::Compiler;
use super::frame::{Code, Evaluated, Frame, Producer, at, code, producer};
use super::operand::{Form, Operand, get_all};
use crate::budget::{poll, polled};
use crate::combinat::SetPartition;
use crate::lang::syntax::{Block, Conditional, Expr, ExprKind, Level, Pair};
use crate::value::{Dictionary, List, Number, Span, Value, arithmetic, read};

/// The branches of an `if`, compiled to blocks of some kind.
struct Branches<B> {
    guarded: Vec<(Code<bool>, B)>,
    otherwise: Option<B>,
}

impl<B> Branches<B> {
    #[inline(always)]
    fn choose(&self, frame: &mut Frame) -> Evaluated<Option<&B>> {
        for (test, block) in &self.guarded {
            if test(frame)? {
                return Ok(Some(block));
            }
        }
        Ok(self.otherwise.as_ref())
    }
}

impl Compiler {
    pub fn operands(&mut self, exprs: Vec<Expr>) -> Vec<Operand> {
        exprs.into_iter().map(|expr| self.operand(expr)).collect()
    }

    pub fn operand(&mut self, expr: Expr) -> Operand {
        poll();
        let span = expr.span;
        let computed = match expr.kind {
            ExprKind::Constant(Value::Number(Number::Digits(digits))) => {
                return Operand {
                    form: Form::Digits(digits),
                    span,
                };
            }
            ExprKind::Constant(value) => producer(move |_| Ok(value.clone())),
            ExprKind::Name(name) => return Operand::named(self.resolve(&name), span),
            ExprKind::Chain(first, links) if links[0].operator.level() > Level::Comparison => {
                self.arithmetic(*first, links)
            }
            ExprKind::Chain(..) | ExprKind::Not(_) => {
                let test = self.condition(expr);
                producer(move |frame| test(frame).map(Value::Bool))
            }
            ExprKind::Negate(inner) => {
                let inner = self.operand(*inner);
                producer(move |frame| at(arithmetic::negate(&inner.get(frame)?), span))
            }
            ExprKind::List(items) => {
                let items = self.operands(items);
                producer(move |frame| at(List::new(get_all(&items, frame)?).map(Value::from), span))
            }
            ExprKind::Dictionary(pairs) => self.dictionary(pairs),
            ExprKind::Set(blocks) => self.set_partition(blocks, span),
            ExprKind::Function(definition) => self.function(*definition, span),
            ExprKind::Call(function, arguments) => self.call(*function, arguments, span),
            ExprKind::Index(target, indices) => self.index(*target, indices, span),
            ExprKind::Lazy(comprehension) => self.lazy(*comprehension).into_producer(span),
            ExprKind::Collected(comprehension) => self.collected(*comprehension, span),
            ExprKind::If(conditional) => self.choice(*conditional),
            ExprKind::Term(_) => unreachable!("only a long sum has whole terms"),
        };
        Operand::computed(computed, span)
    }

    fn dictionary(&mut self, pairs: Vec<Pair>) -> Producer {
        let compile = |Pair { key, value }| (self.operand(key), self.operand(value));
        let pairs: Vec<_> = pairs.into_iter().map(compile).collect();
        producer(move |frame| {
            let mut dictionary = Dictionary::default();
            for (key, value) in polled(&pairs) {
                let span = key.span.to(value.span);
                at(dictionary.set(key.get(frame)?, value.get(frame)?), span)?;
            }
            Ok(dictionary.into())
        })
    }

    fn set_partition(&mut self, blocks: Vec<Vec<Expr>>, span: Span) -> Producer {
        let written: Vec<_> = blocks
            .into_iter()
            .map(|block| self.operands(block))
            .collect();
        producer(move |frame| {
            let mut blocks = Vec::new();
            for elements in &written {
                let block = blocks.push_mut(Vec::new());
                for element in elements {
                    block.push(at(read::size(&element.get(frame)?), element.span)?);
                }
            }
            at(
                SetPartition::from_blocks(&blocks)
                    .map(Value::from)
                    .map_err(Into::into),
                span,
            )
        })
    }

    fn branches<B>(
        &mut self,
        conditional: Conditional,
        compile: fn(&mut Compiler, Block) -> B,
    ) -> Branches<B> {
        let mut guarded = Vec::new();
        for branch in conditional.branches {
            let test = self.condition(branch.condition);
            guarded.push((test, compile(self, branch.block)));
        }
        let otherwise = conditional.otherwise.map(|block| compile(self, block));
        Branches { guarded, otherwise }
    }

    /// An `if` whose value is wanted.
    fn choice(&mut self, conditional: Conditional) -> Producer {
        let branches = self.branches(conditional, Compiler::block);
        Box::new(move |frame| match branches.choose(frame) {
            Ok(Some(block)) => block(frame),
            Ok(None) => frame.hold(Value::Nothing),
            Err(exit) => frame.exit(exit),
        })
    }

    pub fn if_statement(&mut self, conditional: Conditional) -> Code<()> {
        let branches = self.branches(conditional, Compiler::actions);
        code(move |frame| branches.choose(frame)?.map_or(Ok(()), |block| block(frame)))
    }
}
