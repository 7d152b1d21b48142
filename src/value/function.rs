//! Functions as values.

use std::any::Any;
use std::sync::Arc;

use super::{Fault, Outcome, Span, Value};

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
    /// Calls this function, which may take the arguments.
    #[inline]
    pub fn call(&self, arguments: &mut [Value], span: Span) -> Outcome<Value> {
        let Value::Function(function) = self else {
            return Err(Fault::expected("a function", self));
        };
        function.body.call(self, arguments, span)
    }
}
