//! The locals of running code, and the forms that compiled code takes.

use crate::lang::machine::Machine;
use crate::value::{Fault, Outcome, Span, Value};

pub(super) struct Frame<'a> {
    pub machine: &'a Machine,
    pub slots: &'a mut [Option<Value>],
    /// The jump that is under way.
    pub jump: Jump,
}

pub(super) enum Jump {
    Break,
    Continue,
    Return(Value),
}

/// Why code was left without a value: a fault, or else the frame's jump. It is one word, so that a
/// result is no larger than a value.
pub(super) struct Exit {
    pub fault: Option<Fault>,
}

impl<T: Into<Fault>> From<T> for Exit {
    #[inline]
    fn from(fault: T) -> Exit {
        Exit {
            fault: Some(fault.into()),
        }
    }
}

pub(super) type Evaluated<T = Value> = Result<T, Exit>;

/// Compiled code that gives a `T`.
pub(super) type Code<T = Value> = Box<dyn Fn(&mut Frame) -> Evaluated<T> + Send + Sync>;

/// Boxes a closure, and lets its types be inferred.
pub(super) fn code<T>(run: impl Fn(&mut Frame) -> Evaluated<T> + Send + Sync + 'static) -> Code<T> {
    Box::new(run)
}

/// Points a fault at this place, unless it has one.
#[inline]
pub(super) fn at<T>(outcome: Outcome<T>, span: Span) -> Evaluated<T> {
    outcome.map_err(|fault| fault.at(span).into())
}

impl Frame<'_> {
    /// Does work in a new frame of this many empty slots. A small one allocates nothing.
    #[inline(always)]
    pub fn enter<T>(machine: &Machine, slots: usize, work: impl FnOnce(&mut Frame) -> T) -> T {
        let mut few;
        let mut several;
        let mut many;
        let slots: &mut [Option<Value>] = match slots {
            0..=2 => {
                few = [const { None }; 2];
                &mut few
            }
            3..=12 => {
                several = [const { None }; 12];
                &mut several
            }
            _ => {
                many = vec![None; slots];
                &mut many
            }
        };
        work(&mut Frame {
            machine,
            slots,
            jump: Jump::Break,
        })
    }

    pub fn leave<T>(&mut self, jump: Jump) -> Evaluated<T> {
        self.jump = jump;
        Err(Exit { fault: None })
    }

    /// Runs a whole body, which `return` may leave.
    #[inline]
    pub fn finish(&mut self, body: &Code) -> Outcome<Value> {
        match body(self) {
            Ok(value) => Ok(value),
            Err(Exit { fault: Some(fault) }) => Err(fault),
            Err(Exit { fault: None }) => match std::mem::replace(&mut self.jump, Jump::Break) {
                Jump::Return(value) => Ok(value),
                Jump::Break | Jump::Continue => {
                    unreachable!("the parser keeps these in their loops")
                }
            },
        }
    }
}

impl Exit {
    /// The fault, at a boundary that the parser lets no jump cross.
    pub fn into_fault(self) -> Fault {
        self.fault.expect("no jump leaves a comprehension")
    }
}
