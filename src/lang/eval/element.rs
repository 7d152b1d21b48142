//! Basis elements such as `s[2,1]`, and numbered variables such as `x[i]`.

use std::sync::Arc;

use super::compiler::Compiler;
use super::frame::{Evaluated, Frame, at, producer};
use super::operand::Operand;
use crate::algebra::{Polynomial, Variable};
use crate::combinat::{Partition, SkewShape};
use crate::error::brackets;
use crate::lang::notes::Note;
use crate::lang::suggest;
use crate::lang::syntax::{Expr, Operator};
use crate::symmetric::SymmetricFunction;
use crate::value::{
    Basis, BasisSum, Fault, IndexKind, List, Outcome, Span, Value, arithmetic, fail, read,
};

/// An expression in a place where a shape may be wanted, which reads a quotient in its own way.
pub(super) struct ShapeOperand {
    pub operand: Operand,
    quotient: Option<Arc<Quotient>>,
    /// Whether it is a run of digits typed on the spot.
    literal: bool,
}

struct Quotient {
    top: Operand,
    bottom: Operand,
    /// Whether both sides are.
    literal: bool,
}

impl Compiler {
    pub fn shape_operand(&mut self, expr: Expr) -> ShapeOperand {
        let span = expr.span;
        let literal = expr.is_digit_literal();
        let [top, bottom] = match expr.into_binary(Operator::Divide) {
            Ok(sides) => sides,
            Err(expr) => {
                return ShapeOperand {
                    operand: self.operand(expr),
                    quotient: None,
                    literal,
                };
            }
        };
        let quotient = Arc::new(Quotient {
            literal: top.is_digit_literal() && bottom.is_digit_literal(),
            top: self.operand(top),
            bottom: self.operand(bottom),
        });
        let shared = quotient.clone();
        let divided = producer(move |frame| {
            let top = shared.top.get(frame)?;
            let bottom = shared.bottom.get(frame)?;
            at(arithmetic::divide(&top, &bottom, shared.literal), span)
        });
        ShapeOperand {
            operand: Operand::computed(divided, span),
            quotient: Some(quotient),
            literal,
        }
    }
}

impl From<Operand> for ShapeOperand {
    /// For one that is neither a quotient nor typed digits.
    fn from(operand: Operand) -> ShapeOperand {
        ShapeOperand {
            operand,
            quotient: None,
            literal: false,
        }
    }
}

impl ShapeOperand {
    /// The value, where `422/0` is a shape and not a division by zero.
    pub fn shape(&self, frame: &mut Frame) -> Evaluated {
        if let Some(quotient) = &self.quotient
            && quotient.literal
            && quotient.bottom.get(frame)?.as_digits().as_deref() == Some("0")
        {
            let outer = read::shape(&quotient.top.get(frame)?);
            return at(outer.map(Value::from), self.operand.span);
        }
        self.operand.get(frame)
    }

    /// As `shape`, but `None` for a skew shape whose inner partition sticks out.
    fn shape_or_void(&self, frame: &mut Frame) -> Evaluated<Option<Value>> {
        let Some(quotient) = &self.quotient else {
            return self.operand.get(frame).map(Some);
        };
        let top = quotient.top.get(frame)?;
        let bottom = quotient.bottom.get(frame)?;
        let span = self.operand.span;
        if !quotient.literal && !arithmetic::is_skew(&top, &bottom) {
            return at(arithmetic::divide(&top, &bottom, false), span).map(Some);
        }
        let outer = at(read::partition(&top), span)?;
        let inner = at(read::partition(&bottom), span)?;
        Ok(SkewShape::new(outer, inner).ok().map(Value::from))
    }
}

pub(super) fn numbered_variable(
    letter: Variable,
    indices: &[ShapeOperand],
    span: Span,
    frame: &mut Frame,
) -> Evaluated {
    let [index] = indices else {
        let fault = Fault::new(format!(
            "a variable has one index, as in {letter}[3], and {letter} is no basis"
        ));
        return Err(fault
            .hint(suggest::bases_like(&letter.to_string()))
            .at(span)
            .into());
    };
    let index = at(read::size(&index.operand.get(frame)?), span)?;
    let variable = Variable::new(letter.letter(), Some(index)).expect("the letter is a variable's");
    Ok(Polynomial::from(variable).into())
}

pub(super) fn of_basis(
    basis: &'static Basis,
    indices: &[ShapeOperand],
    span: Span,
    frame: &mut Frame,
) -> Evaluated {
    let index = match (indices, basis.index) {
        ([only], IndexKind::Shape) => match only.shape_or_void(frame)? {
            Some(index) => index,
            None => return Ok(BasisSum::zero(basis).into()),
        },
        ([only], IndexKind::Permutation) => only.operand.get(frame)?,
        ([only], _) => only.shape(frame)?,
        _ => {
            let entries = indices.iter().map(|index| index.operand.get(frame));
            at(List::new(entries.collect::<Evaluated<_>>()?), span)?.into()
        }
    };
    if basis.index != IndexKind::Permutation
        && let [only] = indices
    {
        at(refuse_two_readings(basis, &index, only), span)?;
    }
    if basis.index == IndexKind::WeakComposition
        && let Some(digits) = index
            .typed_entries()
            .filter(|digits| digits.len() > 1 && digits[0] > 0)
    {
        frame.machine.notes.once(Note::KeyOfOnePart, || {
            format!(
                "a lone number is one part here, as for s; its digits are written {}{}",
                basis.name,
                brackets(&digits)
            )
        });
    }
    at(element(basis, &index), span).map(Value::from)
}

/// A lone number is one part, which is in doubt if it came from digits that the reader cannot see.
fn refuse_two_readings(basis: &Basis, index: &Value, written: &ShapeOperand) -> Outcome<()> {
    if basis.index == IndexKind::Shape
        && let Some(quotient) = index.as_quotient()
        && !quotient.literal
        && let Ok(shape) = read::shape(index)
    {
        // With one digit on each side, the skew shape is one row, and the two readings can agree.
        if shape.rows() > 1 || index.as_small() != shape.size().try_into().ok() {
            return Err(read::ambiguous(
                "a quotient of two digit words could be a number or a skew shape".into(),
                "write s[skew(a, b)] for the shape, or s[a // b] for the number".into(),
            ));
        }
    }
    if !written.literal
        && let Some(digits) = index.as_digits()
        && match basis.index {
            IndexKind::Composition => read::composition(index).is_ok_and(|parts| parts.len() > 1),
            IndexKind::WeakComposition => digits.len() > 1 && !is_padded(index),
            _ => read::partition(index).is_ok_and(|shape| shape.len() > 1),
        }
    {
        let reader = if matches!(
            basis.index,
            IndexKind::Composition | IndexKind::WeakComposition
        ) {
            "list"
        } else {
            "partition"
        };
        let basis = basis.name;
        let name = written
            .operand
            .as_variable()
            .map_or("...", |variable| &variable.name.text);
        return Err(read::ambiguous(
            format!("{} could be one part or several", read::short(&digits)),
            format!(
                "write {basis}[{reader}({name})] for its digits, or {basis}[[{name}]] for one part"
            ),
        ));
    }
    Ok(())
}

fn element(basis: &'static Basis, index: &Value) -> Outcome<BasisSum> {
    let one_part = || Outcome::Ok(Partition::sorted(vec![read::size(index)?]));
    let shape: SkewShape = match basis.index {
        IndexKind::Permutation => return permutation_element(basis, index),
        IndexKind::Factors {
            vanishes_below_zero: true,
        } if has_negative_factor(index) => return Ok(BasisSum::zero(basis)),
        IndexKind::Shape if index.as_quotient().is_some_and(|quotient| quotient.literal) => {
            read::shape(index)?
        }
        IndexKind::WeakComposition if !index.is_number() || is_padded(index) => {
            return Ok(BasisSum::element(basis, read::weak_composition(index)?));
        }
        _ if index.is_number() => one_part()?.into(),
        IndexKind::Composition | IndexKind::WeakComposition => {
            return Ok(BasisSum::element(basis, read::composition(index)?));
        }
        IndexKind::Factors { .. } if !matches!(index, Value::Skew(_)) => {
            Partition::sorted(read::entries(index, "a partition")?).into()
        }
        IndexKind::Partition | IndexKind::Strict | IndexKind::Shape | IndexKind::Factors { .. } => {
            read::shape(index)?
        }
    };
    if basis.index == IndexKind::Strict {
        read::require_distinct_parts(shape.outer(), basis)?;
    }
    if shape.inner().is_empty() {
        return Ok(BasisSum::element(basis, shape.outer().parts().to_vec()));
    }
    if basis.index != IndexKind::Shape {
        fail!("only s takes a skew shape, not {}", basis.name);
    }
    Ok(SymmetricFunction::skew_schur(&shape).into())
}

fn is_padded(index: &Value) -> bool {
    matches!(index, Value::Number(number) if number.is_padded())
}

/// Whether the index is integers, of which one is negative.
fn has_negative_factor(index: &Value) -> bool {
    let degrees = if let Value::List(list) = index {
        list.items()
    } else {
        std::slice::from_ref(index)
    };
    let degrees: Outcome<Vec<_>> = degrees.iter().map(read::integer).collect();
    degrees.is_ok_and(|degrees| degrees.iter().any(|degree| degree.is_negative()))
}

fn permutation_element(basis: &'static Basis, index: &Value) -> Outcome<BasisSum> {
    let w = read::permutation(index).map_err(|fault| match fault.hint {
        Some(_) => fault,
        None => fault.hint(format!(
            "{0} takes a Lehmer code only as {0}[code(...)]",
            basis.name
        )),
    })?;
    Ok(BasisSum::element(basis, w.trimmed().to_vec()))
}
