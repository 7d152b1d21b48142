//! Square brackets after a value: an item, a variable `x[i]`, or a basis element `s[2,1]`.

use super::{Evaluated, Frame, at};
use crate::algebra::{Integer, Polynomial, Variable};
use crate::combinat::{Partition, Permutation, SkewShape};
use crate::lang::Session;
use crate::lang::syntax::{Expr, ExprKind};
use crate::schubert::SchubertSum;
use crate::symmetric::{Basis, SymmetricFunction};
use crate::value::{Fault, List, Outcome, Span, Value, fail, read};

impl Session {
    pub(super) fn index(
        &self,
        target: &Expr,
        indices: &[Expr],
        span: Span,
        frame: &mut Frame,
    ) -> Evaluated {
        if let ExprKind::Name(name) = &target.kind
            && let Some(variable) = name
                .variable
                .filter(|variable| variable.index().is_none() && frame.bound(name).is_none())
        {
            let basis = Basis::ALL
                .into_iter()
                .find(|basis| basis.letter() == variable.letter());
            let mut evaluate = |index| {
                if basis.is_some() {
                    self.eval_shape(index, frame)
                } else {
                    self.eval(index, frame)
                }
            };
            let values = indices
                .iter()
                .map(&mut evaluate)
                .collect::<Evaluated<Vec<_>>>()?;
            let element = match basis {
                Some(basis) => symmetric_element(basis, values, indices),
                None if variable.letter() == 'X' => schubert_element(values),
                None => numbered_variable(variable.letter(), &values),
            };
            return at(element, span);
        }
        let container = self.eval(target, frame)?;
        let [index] = indices else {
            let fault = Fault::new(format!("expected one index, but found {}", indices.len()));
            return Err(match &target.kind {
                ExprKind::Name(name) if "smehpX".contains(&name.text) && name.text.len() == 1 => {
                    fault.hint(format!(
                        "{} has been given a value, so it does not name a basis here",
                        name.text
                    ))
                }
                _ => fault.hint("write m[i][j] for an entry of a table"),
            }
            .at(span)
            .into());
        };
        let position = at(read::integer(&self.eval(index, frame)?), index.span)?;
        at(item(&container, &position), span)
    }
}

fn item(container: &Value, position: &Integer) -> Outcome<Value> {
    if *position < Integer::ONE {
        fail!(
            "there is no item {}: indices start at 1",
            read::short(position)
        );
    }
    let offset = position.saturating_usize() - 1;
    let digits = container
        .as_digits()
        .and_then(|_| container.digit_entries());
    let (found, count) = match (container, container.as_entries().or(digits.as_deref())) {
        (Value::List(list), _) => (list.items().get(offset).cloned(), list.items().len().into()),
        (_, Some(entries)) => (
            entries.get(offset).map(|&entry| entry.into()),
            entries.len().into(),
        ),
        _ => {
            let sequence = container.to_sequence()?;
            let found = sequence.get(&(position - &Integer::ONE))?;
            let count = if found.is_some() {
                Integer::ZERO
            } else {
                sequence.count()?
            };
            (found, count)
        }
    };
    found.ok_or_else(|| match count.is_zero() {
        true => Fault::new(format!(
            "there is no item {}: it is empty",
            read::short(position)
        )),
        false => Fault::new(format!(
            "there is no item {}: the index must be from 1 to {}",
            read::short(position),
            read::short(&count)
        )),
    })
}

fn numbered_variable(letter: char, indices: &[Value]) -> Outcome<Value> {
    let [index] = indices else {
        fail!("a variable has one index, as in {letter}[3]; the bases are s, m, e, h, p and X")
    };
    let variable =
        Variable::new(letter, Some(read::size(index)?)).expect("the letter is a variable's");
    Ok(Polynomial::from(variable).into())
}

/// Several entries, or none, as one list; a single value as itself.
fn as_one(mut values: Vec<Value>) -> Outcome<Value> {
    if values.len() == 1 {
        Ok(values.remove(0))
    } else {
        Ok(List::new(values)?.into())
    }
}

fn schubert_element(values: Vec<Value>) -> Outcome<Value> {
    let index = as_one(values)?;
    let permutation: Permutation = read::permutation(&index).map_err(|fault| match fault.hint {
        Some(_) => fault,
        None => fault.hint("X takes a Lehmer code only as X[code(...)]"),
    })?;
    Ok(SchubertSum::element(permutation).into())
}

fn symmetric_element(basis: Basis, values: Vec<Value>, written: &[Expr]) -> Outcome<Value> {
    let (letter, index) = (basis.letter(), as_one(values)?);
    let name = match written {
        [
            Expr {
                kind: ExprKind::Name(name),
                ..
            },
        ] => name.text.as_str(),
        _ => "...",
    };
    let shape: SkewShape = match (&index, index.as_quotient()) {
        (_, Some((_, true))) if basis == Basis::Schur => read::shape(&index)?,
        // With one digit on each side, the skew shape is one row, and the two readings can agree.
        (_, Some(_))
            if basis == Basis::Schur
                && read::shape(&index).is_ok_and(|shape| {
                    shape.rows() > 1 || Some(&shape.size().into()) != index.as_number()
                }) =>
        {
            return Err(read::ambiguous(
                "a quotient of two digit words could be a number or a skew shape".into(),
                "write s[skew(a, b)] for the shape, or s[a // b] for the number".into(),
            ));
        }
        (Value::Word(_), None)
            if !written[0].is_digit_literal()
                && read::partition(&index).is_ok_and(|shape| shape.len() > 1) =>
        {
            return Err(read::ambiguous(
                format!(
                    "{} could be one part or several",
                    read::short(&index.as_digits().unwrap_or_default())
                ),
                format!(
                    "write {letter}[partition({name})] for its digits, or {letter}[[{name}]] for one part"
                ),
            ));
        }
        (Value::Word(_) | Value::Number(_), _) => {
            Partition::sorted(vec![read::size(&index)?]).into()
        }
        _ => read::shape(&index)?,
    };
    match basis {
        _ if shape.inner().is_empty() => {
            Ok(SymmetricFunction::element(basis, shape.outer().clone()).into())
        }
        Basis::Schur => Ok(SymmetricFunction::skew_schur(&shape).into()),
        _ => fail!("only s takes a skew shape, not {letter}"),
    }
}
