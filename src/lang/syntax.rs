//! The syntax tree. Operators of one level form a flat chain, so a long sum is not a deep tree.

use std::rc::Rc;

use super::names::Name;
use crate::algebra::{Integer, Rational};
use crate::value::{Span, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
    Range,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Remainder,
    Power,
}

/// From the loosest to the tightest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Or,
    And,
    Not,
    Comparison,
    Range,
    Sum,
    Product,
    Sign,
    Power,
}

impl Operator {
    pub fn level(self) -> Level {
        use Operator::*;
        match self {
            Or => Level::Or,
            And => Level::And,
            Equal | Unequal | Less | AtMost | Greater | AtLeast | In | NotIn => Level::Comparison,
            Range => Level::Range,
            Add | Subtract => Level::Sum,
            Multiply | Divide | FloorDivide | Remainder => Level::Product,
            Power => Level::Power,
        }
    }
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub enum ExprKind {
    Constant(Value),
    Name(Name),
    List(Vec<Expr>),
    Set(Vec<Vec<Expr>>),
    Lazy(Rc<Comprehension>),
    /// The list of a comprehension's items.
    Collected(Rc<Comprehension>),
    /// The operators are all of one level.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Call(Box<Expr>, Vec<Argument>),
    Index(Box<Expr>, Vec<Expr>),
    /// The branches in turn; `else` has no condition.
    If(Vec<(Option<Expr>, Block)>),
    /// A coefficient times powers of names, in a sum.
    Term(Rational, Box<[(Name, Integer)]>),
}

impl Expr {
    pub fn is_digit_literal(&self) -> bool {
        matches!(&self.kind, ExprKind::Constant(value) if value.as_digits().is_some())
    }
}

pub struct Argument {
    /// What stands before the `=` of a named argument.
    pub key: Option<Expr>,
    pub value: Expr,
}

pub struct Comprehension {
    pub item: Expr,
    pub clauses: Vec<Clause>,
    /// Every name in it, for a lazy one to capture.
    pub names: Vec<Name>,
}

pub enum Clause {
    For(Name, Expr),
    If(Expr),
}

pub type Block = Vec<Statement>;

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// Whether a `;` follows.
    pub silent: bool,
}

pub enum StatementKind {
    Expression(Expr),
    Assign(Name, Expr),
    Define(Rc<Definition>),
    For(Name, Expr, Block),
    While(Expr, Block),
    Break,
    Continue,
    Return(Expr),
}

pub struct Definition {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Block,
}
