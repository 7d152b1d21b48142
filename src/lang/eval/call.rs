//! Calls: of the user's functions, and of the builtins with their options and bare words.

use std::any::Any;
use std::sync::Arc;

use smallvec::SmallVec;

use super::compiler::Compiler;
use super::comprehension::LazyCode;
use super::element::ShapeOperand;
use super::frame::{Evaluated, Frame, Got, Producer, at};
use super::function::Closure;
use super::operand::Operand;
use crate::lang::builtins::{self, Builtin, Call, Given, Named, Reduction, Takes};
use crate::lang::syntax::{self, Expr, ExprKind};
use crate::value::{Basis, Fault, Span, Value, read};

struct CallSite {
    callee: Operand,
    arguments: Vec<Argument>,
    span: Span,
}

struct Argument {
    key: Option<Operand>,
    value: ShapeOperand,
}

impl Compiler {
    pub fn call(&mut self, callee: Expr, arguments: Vec<syntax::Argument>, span: Span) -> Producer {
        let reduction = callee
            .as_name()
            .and_then(|name| builtins::reduction(&name.text));
        let mut site = CallSite {
            callee: self.operand(callee),
            arguments: Vec::new(),
            span,
        };
        let mut lazy = None;
        for syntax::Argument { key, value } in arguments {
            let key = key.map(|key| self.operand(key));
            let value = match value.kind {
                ExprKind::Lazy(comprehension) => {
                    let code = lazy.insert(self.lazy(*comprehension)).clone();
                    Operand::computed(code.into_producer(value.span), value.span).into()
                }
                _ => self.shape_operand(value),
            };
            site.arguments.push(Argument { key, value });
        }
        let is_plain = site.arguments.iter().all(|argument| argument.key.is_none());
        if let Some((reduction, lazy)) = reduction.zip(lazy)
            && is_plain
            && site.arguments.len() == 1
        {
            return Box::new(move |frame| site.reduce(reduction, &lazy, frame));
        }
        match site.callee.as_variable() {
            Some(variable) if is_plain && variable.sees_global && !variable.is_local() => {
                let slot = variable.name.slot;
                Box::new(move |frame| match frame.machine.callee(slot) {
                    Some(callee) => site.call_held(&callee, frame),
                    None => site.run(frame),
                })
            }
            _ => Box::new(move |frame| site.run(frame)),
        }
    }
}

impl CallSite {
    /// The builtin that is called by its own name, unless the user's hides it.
    #[inline]
    fn builtin(&self, frame: &Frame) -> Option<&'static Builtin> {
        let variable = self.callee.as_variable()?;
        variable.builtin.filter(|_| !variable.is_bound(frame))
    }

    /// `sum(E for ...)` and the like need not make a value of their argument.
    fn reduce(&self, reduction: Reduction, lazy: &Arc<LazyCode>, frame: &mut Frame) -> Got {
        if self.builtin(frame).is_none() {
            return self.run(frame);
        }
        let result = reduction(&mut |visit| lazy.walk_here(frame, visit));
        frame.offer(at(result, self.span))
    }

    #[inline(never)]
    fn run(&self, frame: &mut Frame) -> Got {
        if let Some(builtin) = self.builtin(frame) {
            let result = self.run_builtin(builtin, frame);
            return frame.offer(result);
        }
        match self.callee.get(frame) {
            Ok(callee) if self.arguments.iter().all(|argument| argument.key.is_none()) => {
                self.call_held(&callee, frame)
            }
            Ok(callee) => self.call_any(&callee, frame),
            Err(exit) => frame.exit(exit),
        }
    }

    /// A call with no named argument.
    #[inline(always)]
    fn call_held(&self, callee: &Value, frame: &mut Frame) -> Got {
        if let Value::Function(function) = callee
            && let Some(closure) = (&*function.body as &dyn Any).downcast_ref::<Closure>()
            && closure.takes(self.arguments.len())
        {
            let arguments = self
                .arguments
                .iter()
                .map(|argument| &argument.value.operand);
            return closure.call_from(callee, arguments, &self.span, frame);
        }
        self.call_any(callee, frame)
    }

    #[inline(never)]
    fn call_any(&self, callee: &Value, frame: &mut Frame) -> Got {
        let result = self.call_through_body(callee, frame);
        frame.offer(result)
    }

    #[inline(always)]
    fn call_through_body(&self, callee: &Value, frame: &mut Frame) -> Evaluated {
        let signature = match callee {
            Value::Function(function) => match function.body.builtin().and_then(builtins::find) {
                Some(builtin) => return self.run_builtin(builtin, frame),
                None => &function.signature,
            },
            Value::Permutation(_) => "a permutation",
            _ => return Err(self.not_a_function(callee, frame).at(self.span).into()),
        };
        let mut values = SmallVec::<[Value; 6]>::new();
        for Argument { key, value } in &self.arguments {
            if let Some(key) = key {
                let fault = Fault::new(format!("{signature} takes no named argument"));
                return Err(fault.hint("== compares").at(key.span).into());
            }
            let got = value.operand.run(frame);
            values.push(frame.claim(got)?);
        }
        at(callee.call(&mut values, self.span), self.span)
    }

    #[inline(never)]
    fn run_builtin(&self, builtin: &'static Builtin, frame: &mut Frame) -> Evaluated {
        let mut given = SmallVec::<[Given; 3]>::new();
        let mut named = Vec::new();
        for Argument { key, value } in &self.arguments {
            let span = value.operand.span;
            let evaluated = |value| Given {
                value: Some(value),
                name: None,
                span,
            };
            if let Some(key) = key {
                let given = evaluated(value.operand.get(frame)?);
                named.push(Named {
                    key: option_name(key, frame)?,
                    given,
                });
                continue;
            }
            given.push(
                match (builtin.takes(given.len()), value.operand.as_variable()) {
                    (Takes::Words(_), Some(variable)) => Given {
                        value: variable.bound(frame).or_else(|| variable.fallback()),
                        name: Some(&variable.name),
                        span,
                    },
                    (Takes::Shape, _) => evaluated(value.shape(frame)?),
                    _ => evaluated(value.operand.get(frame)?),
                },
            );
        }
        let call = Call {
            machine: frame.machine,
            span: self.span,
            given: &given,
            named: &named,
        };
        at(builtin.call(&call), self.span)
    }

    #[cold]
    fn not_a_function(&self, found: &Value, frame: &Frame) -> Fault {
        let Some(variable) = self.callee.as_variable() else {
            let fault = Fault::new(format!("{} cannot be called", found.kind()));
            return fault.hint("a product needs *, as in 2*(x + 1)");
        };
        let name = &variable.name.text;
        if !variable.is_bound(frame) {
            let hint = match Basis::named(name) {
                Some(basis) if basis.is_of_functions() => {
                    format!("a basis element has square brackets: {}", basis.example())
                }
                Some(basis) => format!(
                    "a Schubert basis element has square brackets: {}",
                    basis.example()
                ),
                None => {
                    format!("define it with {name}(a) = ..., or write {name}*(...) for a product")
                }
            };
            return Fault::new(format!("{name} is a variable, not a function")).hint(hint);
        }
        let hint = match variable.builtin {
            Some(_) => format!("your own {name} hides the builtin of that name"),
            None if read::permutation(found).is_ok_and(|w| w.images().len() > 1) => {
                format!("to apply it as a permutation, write perm({name})(i); a product needs *")
            }
            None => format!(
                "a product needs *, an index is {name}[i], and evaluate({name}, [...]) gives a \
                 polynomial's value"
            ),
        };
        Fault::new(format!("{name} is {}, not a function", found.kind())).hint(hint)
    }
}

/// What stands before the `=` of a named argument. A name need not have a value.
fn option_name<'a>(key: &'a Operand, frame: &mut Frame) -> Evaluated<Given<'a>> {
    let variable = key.as_variable();
    let value = match variable {
        Some(variable) => variable.bound(frame),
        None => Some(key.get(frame)?),
    };
    Ok(Given {
        value,
        name: variable.map(|variable| &variable.name),
        span: key.span,
    })
}
