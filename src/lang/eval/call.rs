//! Calls: of the user's functions, and of the builtins with their options and bare words.

use smallvec::SmallVec;

use super::compiler::Compiler;
use super::element::ShapeOperand;
use super::expression::{Form, Operand};
use super::frame::{Code, Evaluated, Frame, at, code};
use super::variable::Variable;
use crate::lang::builtins::{self, Builtin, Call, Given, Named, Takes};
use crate::lang::syntax::{self, Expr};
use crate::value::{Basis, Fault, Span, Value};

struct CallSite {
    callee: Operand,
    arguments: Vec<Argument>,
    span: Span,
}

struct Argument {
    key: Option<Operand>,
    value: ShapeOperand,
}

fn as_variable(operand: &Operand) -> Option<&Variable> {
    let Form::Variable(variable) = &operand.form else {
        return None;
    };
    Some(variable)
}

impl Compiler {
    pub fn call(&mut self, callee: Expr, arguments: Vec<syntax::Argument>, span: Span) -> Code {
        let callee = self.operand(callee);
        let compile = |argument: syntax::Argument| Argument {
            key: argument.key.map(|key| self.operand(key)),
            value: self.shape_operand(argument.value),
        };
        let arguments = arguments.into_iter().map(compile).collect();
        let site = CallSite {
            callee,
            arguments,
            span,
        };
        code(move |frame| site.run(frame))
    }
}

impl CallSite {
    #[inline(always)]
    fn run(&self, frame: &mut Frame) -> Evaluated {
        if let Form::Variable(variable) = &self.callee.form
            && let Some(builtin) = variable.builtin
            && !variable.is_bound(frame)
        {
            return self.run_builtin(builtin, frame);
        }
        let callee = self.callee.get(frame)?;
        let Value::Function(function) = &callee else {
            return Err(self.not_a_function(&callee, frame).at(self.span).into());
        };
        if let Some(builtin) = function.body.builtin().and_then(builtins::find) {
            return self.run_builtin(builtin, frame);
        }
        let mut values = SmallVec::<[Value; 6]>::new();
        for Argument { key, value } in &self.arguments {
            if let Some(key) = key {
                let fault = Fault::new(format!("{} takes no named argument", function.signature));
                return Err(fault.hint("== compares").at(key.span).into());
            }
            values.push(value.operand.get(frame)?);
        }
        at(
            function.body.call(&callee, &mut values, self.span),
            self.span,
        )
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
                match (builtin.takes(given.len()), as_variable(&value.operand)) {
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
        let Some(variable) = as_variable(&self.callee) else {
            let fault = Fault::new(format!("{} cannot be called", found.kind()));
            return fault.hint("a product needs *, as in 2*(x + 1)");
        };
        let name = &variable.name.text;
        if !variable.is_bound(frame) {
            let hint = match Basis::named(name) {
                Some(basis) if basis.is_symmetric() => {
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
    let variable = as_variable(key);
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
