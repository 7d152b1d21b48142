//! The syntax tree. Operators of one level form a flat chain, so a long sum is not a deep tree.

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
    Dictionary(Vec<Pair>),
    Set(Vec<Vec<Expr>>),
    Function(Box<Definition>),
    Lazy(Box<Comprehension>),
    /// The list of a comprehension's items, or their dictionary if they have keys.
    Collected(Box<Comprehension>),
    /// The operators are all of one level.
    Chain(Box<Expr>, Vec<Link>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Call(Box<Expr>, Vec<Argument>),
    Index(Box<Expr>, Vec<Expr>),
    If(Box<Conditional>),
    Term(Term),
}

pub struct Link {
    pub operator: Operator,
    pub operand: Expr,
}

pub struct Pair {
    pub key: Expr,
    pub value: Expr,
}

/// A whole term of a long sum, such as `3/2*x1^2*y3`. It only saves time and memory.
pub struct Term {
    pub coefficient: Rational,
    pub powers: Box<[(Name, Integer)]>,
}

pub struct Conditional {
    pub branches: Vec<Branch>,
    pub otherwise: Option<Block>,
}

pub struct Branch {
    pub condition: Expr,
    pub block: Block,
}

impl Expr {
    pub fn is_digit_literal(&self) -> bool {
        matches!(&self.kind, ExprKind::Constant(value) if value.is_digits())
    }

    /// Whether it is only arithmetic and indexing, which give no variable a value.
    pub fn is_formula(&self) -> bool {
        match &self.kind {
            ExprKind::Constant(_) | ExprKind::Name(_) => true,
            ExprKind::Negate(inner) => inner.is_formula(),
            ExprKind::Index(target, indices) => {
                target.is_formula() && indices.iter().all(Expr::is_formula)
            }
            ExprKind::Chain(first, links) => {
                let is_arithmetic =
                    |link: &Link| link.operator.level() >= Level::Sum && link.operand.is_formula();
                first.is_formula() && links.iter().all(is_arithmetic)
            }
            _ => false,
        }
    }

    pub fn as_name(&self) -> Option<&Name> {
        let ExprKind::Name(name) = &self.kind else {
            return None;
        };
        Some(name)
    }

    /// The two sides, if this is just one use of the operator.
    pub fn as_binary(&self, operator: Operator) -> Option<[&Expr; 2]> {
        let ExprKind::Chain(left, links) = &self.kind else {
            return None;
        };
        match &links[..] {
            [link] if link.operator == operator => Some([left, &link.operand]),
            _ => None,
        }
    }

    /// As [`Expr::as_binary`], but it takes the expression apart, or else gives it back.
    pub fn into_binary(self, operator: Operator) -> Result<[Expr; 2], Expr> {
        match self.kind {
            ExprKind::Chain(left, mut links)
                if links.len() == 1 && links[0].operator == operator =>
            {
                Ok([*left, links.remove(0).operand])
            }
            kind => Err(Expr { kind, ..self }),
        }
    }
}

pub struct Argument {
    /// What stands before the `=` of a named argument.
    pub key: Option<Expr>,
    pub value: Expr,
}

pub struct Comprehension {
    pub key: Option<Expr>,
    pub item: Expr,
    pub clauses: Vec<Clause>,
    /// The names that a lazy one gives a value to, which are its own.
    pub assigned: Vec<Name>,
    /// The names that a lazy one updates, of which it takes no copy.
    pub updated: Vec<Name>,
}

/// What a value is unpacked into.
pub enum Pattern<Leaf> {
    Leaf(Leaf),
    Parts(Vec<Pattern<Leaf>>, Span),
}

impl<Leaf> Pattern<Leaf> {
    pub fn map<T>(self, change: &mut impl FnMut(Leaf) -> T) -> Pattern<T> {
        match self {
            Pattern::Leaf(leaf) => Pattern::Leaf(change(leaf)),
            Pattern::Parts(parts, span) => Pattern::Parts(
                parts.into_iter().map(|part| part.map(change)).collect(),
                span,
            ),
        }
    }
}

/// A variable, or an entry in one.
pub struct Place {
    pub name: Name,
    pub name_span: Span,
    pub indices: Vec<Expr>,
}

/// What an update does to the old value.
#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Replace,
    Add,
    Subtract,
    Multiply,
}

pub enum Clause {
    For(Pattern<Name>, Expr),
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
    Unpack(Pattern<Place>, Expr),
    Update(Box<Place>, Operation, Expr),
    For(Pattern<Name>, Expr, Block),
    While(Expr, Block),
    Break,
    Continue,
    Return(Expr),
    /// `?word`, which no name of the user's can hide.
    Help(Option<String>),
}

pub struct Definition {
    /// The name that it is given where it is written, under which it can call itself.
    pub name: Option<Name>,

    pub parameters: Vec<Name>,
    /// The names that its body gives a value to, which are its locals.
    pub assigned: Vec<Name>,
    pub body: Block,
}
