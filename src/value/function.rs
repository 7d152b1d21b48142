//! Functions as values.

use std::any::Any;
use std::sync::Arc;

use super::{Fault, Outcome, Span, Value, fail, read};
use crate::combinat::Permutation;

pub struct Function {
    pub signature: Arc<str>,
    pub depth: usize,
    pub body: Box<dyn Body>,
}

/// What a function does. It is `Any` only so that the evaluator can take a short cut into its own.
pub trait Body: Any + Send + Sync {
    /// Runs it for the call at `span`, and may take the arguments. `me` is the value that is being
    /// called, which a local function needs in order to recurse.
    fn call(&self, me: &Value, arguments: &mut [Value], span: Span) -> Outcome<Value>;

    /// The name of the builtin that it is, which can also take options and bare words.
    fn builtin(&self) -> Option<&'static str> {
        None
    }

    /// The slot among the globals of the name under which a local function calls itself.
    fn own_name(&self) -> Option<usize> {
        None
    }

    /// Tells the function that a local with this name now holds it.
    fn is_now_called(&self, _name: usize) {}
}

impl Value {
    /// Calls this function or permutation, which may take the arguments.
    #[inline]
    pub fn call(&self, arguments: &mut [Value], span: Span) -> Outcome<Value> {
        let Value::Function(function) = self else {
            if let Value::Permutation(permutation) = self {
                return image(permutation, arguments);
            }
            return Err(Fault::expected("a function", self));
        };
        function.body.call(self, arguments, span)
    }
}

/// `w(i)`. A point past the end is fixed.
fn image(permutation: &Permutation, arguments: &[Value]) -> Outcome<Value> {
    let [point] = arguments else {
        fail!(
            "a permutation is applied to one point, as in w(3), and not to {}",
            arguments.len()
        );
    };
    let point = read::integer(point)?;
    if point < 1.into() {
        fail!(
            "there is no point {}: those of a permutation start at 1",
            read::short(&point)
        );
    }
    Ok(point
        .to_usize()
        .map_or(point.into(), |point| permutation.image(point).into()))
}
