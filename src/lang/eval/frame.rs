//! The locals of running code, and the forms that compiled code takes.

use crate::lang::machine::Machine;
use crate::value::{Fault, Number, Outcome, ShortDigits, Span, Value};

pub(super) struct Frame<'a> {
    pub machine: &'a Machine,
    pub slots: &'a mut [Option<Value>],
    /// The jump that is under way.
    pub jump: Jump,
    /// What a [`Got::Held`] stands for, until it is claimed. No code runs before that.
    held: Option<Value>,
    /// Likewise for a [`Got::Exit`].
    fault: Option<Fault>,
}

/// What compiled code returns. Unlike a result with a value in it, it fits two registers and needs
/// no dropping, which makes arithmetic several times as fast.
#[derive(Clone, Copy)]
pub(super) enum Got {
    Small(i64),
    Digits(ShortDigits),
    /// Any other value, which waits in the frame.
    Held,
    /// An [`Exit`], which waits in the frame.
    Exit,
}

#[derive(Clone, Copy)]
pub(super) enum Jump {
    Break,
    Continue,
    Return(Got),
}

/// Why code was left without a value: a fault, or else the frame's jump.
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

/// A compiled expression.
pub(super) type Producer = Box<dyn Fn(&mut Frame) -> Got + Send + Sync>;

/// A compiled condition, or with `()` a statement.
pub(super) type Code<T> = Box<dyn Fn(&mut Frame) -> Evaluated<T> + Send + Sync>;

/// Boxes a closure, and lets its types be inferred.
pub(super) fn code<T>(run: impl Fn(&mut Frame) -> Evaluated<T> + Send + Sync + 'static) -> Code<T> {
    Box::new(run)
}

/// As [`code`], for an expression.
pub(super) fn producer(run: impl Fn(&mut Frame) -> Evaluated + Send + Sync + 'static) -> Producer {
    Box::new(move |frame| {
        let evaluated = run(frame);
        frame.offer(evaluated)
    })
}

/// Points a fault at this place, unless it has one.
#[inline]
pub(super) fn at<T>(outcome: Outcome<T>, span: Span) -> Evaluated<T> {
    outcome.map_err(|fault| fault.at(span).into())
}

impl Got {
    /// The value, if it needs no frame to hold it.
    #[inline(always)]
    pub fn of(value: &Value) -> Option<Got> {
        match value {
            Value::Number(Number::Small(small)) => Some(Got::Small(*small)),
            Value::Number(Number::Digits(digits)) => Some(Got::Digits(*digits)),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn word(self) -> Option<i64> {
        match self {
            Got::Small(small) => Some(small),
            Got::Digits(digits) => Some(digits.value()),
            Got::Held | Got::Exit => None,
        }
    }
}

/// Fills a slot with an integer, which is quickest if it had one.
#[inline(always)]
pub(super) fn put_small(slot: &mut Option<Value>, small: i64) {
    match slot {
        Some(Value::Number(Number::Small(old))) => *old = small,
        _ => *slot = Some(Value::small(small)),
    }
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
            held: None,
            fault: None,
        })
    }

    #[inline]
    pub fn hold(&mut self, value: Value) -> Got {
        match Got::of(&value) {
            Some(got) => {
                // There is nothing to free, which the compiler would otherwise have to look up.
                std::mem::forget(value);
                got
            }
            None => {
                self.held = Some(value);
                Got::Held
            }
        }
    }

    #[inline]
    pub fn exit(&mut self, exit: Exit) -> Got {
        self.fault = exit.fault;
        Got::Exit
    }

    #[inline]
    pub fn offer(&mut self, evaluated: Evaluated) -> Got {
        match evaluated {
            Ok(value) => self.hold(value),
            Err(exit) => self.exit(exit),
        }
    }

    #[inline(always)]
    pub fn claim(&mut self, got: Got) -> Evaluated {
        match got {
            Got::Small(small) => Ok(Value::small(small)),
            Got::Digits(digits) => Ok(Value::Number(Number::Digits(digits))),
            Got::Held => Ok(self.held.take().unwrap_or_default()),
            Got::Exit => Err(Exit {
                fault: self.fault.take(),
            }),
        }
    }

    pub fn leave<T>(&mut self, jump: Jump) -> Evaluated<T> {
        self.jump = jump;
        Err(Exit { fault: None })
    }

    /// The result of a whole body, which `return` may have left.
    pub fn finish(&mut self, got: Got) -> Outcome<Value> {
        match (self.claim(got), self.jump) {
            (Ok(value), _) => Ok(value),
            (Err(Exit { fault: None }), Jump::Return(got)) => {
                self.claim(got).map_err(Exit::into_fault)
            }
            (Err(exit), _) => Err(exit.into_fault()),
        }
    }
}

impl Exit {
    /// The fault, at a boundary that the parser lets no jump cross.
    pub fn into_fault(self) -> Fault {
        self.fault
            .expect("the parser keeps each jump in its loop or function")
    }
}
