//! Calling the user's functions and the builtins.

use std::rc::Rc;

use super::{Evaluated, Frame, at, landed};
use crate::budget::poll;
use crate::lang::Session;
use crate::lang::builtins::{Call, Callable, Given, Named};
use crate::lang::syntax::{Argument, Definition, Expr, ExprKind, Operator};
use crate::value::{Fault, Function, Outcome, Span, Value, depth_around, fail};

/// How many calls and lazy expressions may be under way at once.
const MAX_CALLS: usize = 50_000;
/// Enough for the most deeply nested function body, and for a builtin at the bottom of it.
const STACK_FOR_A_CALL: usize = 32 << 20;

struct Closure {
    definition: Rc<Definition>,
    captured: Frame,
    /// Whether the function's own name is a local, which it must be given in order to recurse.
    is_local: bool,
}

/// A function captures the locals around its definition. It reads globals when it is called.
pub(super) fn closure(definition: &Rc<Definition>, frame: &Frame) -> Outcome<Value> {
    let mut captured = Frame {
        in_function: true,
        ..frame.clone()
    };
    captured.locals.retain(|(name, _)| *name != definition.name);
    let depth = depth_around(
        captured
            .locals
            .iter()
            .filter_map(|(_, value)| value.as_ref()),
    )?;
    let parameters = itertools::join(
        definition
            .parameters
            .iter()
            .map(|parameter| &parameter.text),
        ", ",
    );
    let is_local = frame.in_function || frame.slot(&definition.name).is_some();
    let body = Box::new(Closure {
        definition: definition.clone(),
        captured,
        is_local,
    });
    Ok(Value::Function(Rc::new(Function {
        signature: format!("{}({parameters})", definition.name.text),
        depth,
        body,
    })))
}

impl Session {
    /// Runs work one call deeper.
    pub(super) fn descend<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        poll();
        let calls = self.calls.get();
        if calls >= MAX_CALLS
            || stacker::remaining_stack().is_some_and(|left| left < STACK_FOR_A_CALL)
        {
            let message = format!(
                "the recursion is too deep: the limit is {MAX_CALLS} calls, or fewer if they fill the stack"
            );
            return Err(Fault::new(message)
                .hint("check that the function has a case that does not call itself"));
        }
        self.calls.set(calls + 1);
        let outcome = work();
        self.calls.set(calls);
        outcome
    }

    pub(super) fn call(
        &self,
        callee: &Expr,
        arguments: &[Argument],
        span: Span,
        frame: &mut Frame,
    ) -> Evaluated {
        let function = self.eval(callee, frame)?;
        let Value::Function(known) = &function else {
            return Err(not_a_function(callee, &function, frame).at(span).into());
        };
        let Some(callable) = known.body.downcast_ref::<Callable>() else {
            let value = |argument: &Argument| match &argument.key {
                Some(key) => Err(Fault::new(format!(
                    "{} takes no named argument",
                    known.signature
                ))
                .hint("== compares")
                .at(key.span)
                .into()),
                None => self.eval(&argument.value, frame),
            };
            let values = arguments.iter().map(value).collect::<Evaluated<_>>()?;
            return at(self.apply(&function, values, span), span);
        };
        let mut call = Call::new(self, callable, span);
        for Argument { key, value: expr } in arguments {
            let word = |expr: &Expr| {
                if let ExprKind::Name(name) = &expr.kind {
                    Some(name.clone())
                } else {
                    None
                }
            };
            let (position, name) = (
                call.given.len(),
                word(expr).filter(|_| key.is_none() && callable.takes_words),
            );
            let value = match &name {
                Some(name) => self.lookup(name, frame).ok(),
                None if key.is_none() && callable.wants_shape(position) => {
                    Some(self.eval_shape(expr, frame)?)
                }
                None => Some(self.eval(expr, frame)?),
            };
            let given = Given {
                value,
                name,
                span: expr.span,
            };
            match key {
                None => call.given.push(given),
                Some(key) => {
                    let (name, span) = (word(key), key.span);
                    let value = if let Some(name) = &name {
                        frame.bound(name)
                    } else {
                        Some(self.eval(key, frame)?)
                    };
                    call.named.push(Named {
                        key: Given { value, name, span },
                        given,
                    });
                }
            }
        }
        at(call.run(), span)
    }

    /// As `eval`, but `422/0` is a shape and not a division by zero.
    pub(super) fn eval_shape(&self, expr: &Expr, frame: &mut Frame) -> Evaluated {
        if let ExprKind::Chain(outer, rest) = &expr.kind
            && let [(Operator::Divide, inner)] = &rest[..]
            && outer.is_digit_literal()
            && matches!(&inner.kind, ExprKind::Constant(value) if value.as_digits() == Some("0"))
        {
            return at(
                crate::value::read::shape(&self.eval(outer, frame)?).map(Value::from),
                expr.span,
            );
        }
        self.eval(expr, frame)
    }

    /// Calls a function on values.
    pub(in crate::lang) fn apply(
        &self,
        function: &Value,
        values: Vec<Value>,
        span: Span,
    ) -> Outcome<Value> {
        let Value::Function(known) = function else {
            return Err(Fault::expected("a function", function));
        };
        if let Some(callable) = known.body.downcast_ref::<Callable>() {
            let mut call = Call::new(self, callable, span);
            call.given.extend(values.into_iter().map(|value| Given {
                value: Some(value),
                name: None,
                span,
            }));
            return call.run();
        }
        let Some(Closure {
            definition,
            captured,
            is_local,
        }) = known.body.downcast_ref()
        else {
            fail!("this cannot be called")
        };
        if let Some(missing) = definition.parameters.get(values.len()) {
            fail!("{} is missing its {}", known.signature, missing.text);
        }
        if values.len() > definition.parameters.len() {
            fail!(
                "too many arguments: {} takes {}, not {}",
                known.signature,
                definition.parameters.len(),
                values.len()
            );
        }
        let mut frame = captured.clone();
        frame
            .locals
            .extend(is_local.then(|| (definition.name.clone(), Some(function.clone()))));
        frame.locals.extend(
            definition
                .parameters
                .iter()
                .cloned()
                .zip(values.into_iter().map(Some)),
        );
        self.descend(|| landed(self.block(&definition.body, &mut frame)))
    }
}

fn not_a_function(callee: &Expr, found: &Value, frame: &Frame) -> Fault {
    let ExprKind::Name(name) = &callee.kind else {
        return Fault::new(format!("{} cannot be called", found.kind()))
            .hint("a product needs *, as in 2*(x + 1)");
    };
    let (text, bound) = (&name.text, frame.bound(name).is_some());
    let fault = Fault::new(format!(
        "{text} is {}, not a function",
        if bound { found.kind() } else { "a variable" }
    ));
    fault.hint(match text.as_str() {
        _ if bound && matches!(name.fallback, Some(Value::Function(_))) => {
            format!("your own {text} hides the builtin of that name")
        }
        "X" if !bound => "a Schubert basis element has square brackets: X[1,3,2]".into(),
        "s" | "m" | "e" | "h" | "p" if !bound => format!("a basis element has square brackets: {text}[2,1]"),
        _ if !bound => format!("define it with {text}(a) = ..., or write {text}*(...) for a product"),
        _ => {
            format!("a product needs *, an index is {text}[i], and evaluate({text}, [...]) gives a polynomial's value")
        }
    })
}
