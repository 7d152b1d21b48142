//! A compiled expression, as the closure around it sees it.
//!
//! Constants and names are evaluated in place, without a call. The hottest closures are made once
//! for each form of their operands, by `with_form!`, so that they need not even ask which it is.

use super::frame::{Evaluated, Frame, Got, Producer};
use super::variable::Variable;
use crate::budget::polled;
use crate::value::{ShortDigits, Span, Value};

pub(super) struct Operand {
    pub form: Form,
    pub span: Span,
}

#[repr(u8)]
pub(super) enum Form {
    Digits(ShortDigits),
    /// A name whose value is in this slot, unless that is empty.
    Local(usize, Box<Variable>),
    /// A name that can only be the global with this slot.
    Global(usize, Box<Variable>),
    Computed(Producer),
}

// The forms as constants, for the closures that are made for one of them.
pub(super) const DIGITS: u8 = 0;
pub(super) const LOCAL: u8 = 1;
pub(super) const GLOBAL: u8 = 2;
pub(super) const COMPUTED: u8 = 3;

/// Evaluates the expression with `$form` as the constant for the operand's form.
macro_rules! with_form {
    ($operand:expr, $form:ident => $body:expr) => {{
        use $crate::lang::eval::operand::{self, Form};
        match $operand.form {
            Form::Digits(_) => {
                const $form: u8 = operand::DIGITS;
                $body
            }
            Form::Local(..) => {
                const $form: u8 = operand::LOCAL;
                $body
            }
            Form::Global(..) => {
                const $form: u8 = operand::GLOBAL;
                $body
            }
            Form::Computed(_) => {
                const $form: u8 = operand::COMPUTED;
                $body
            }
        }
    }};
}
pub(super) use with_form;

impl Operand {
    pub fn computed(producer: Producer, span: Span) -> Operand {
        Operand {
            form: Form::Computed(producer),
            span,
        }
    }

    pub fn named(variable: Variable, span: Span) -> Operand {
        let form = match variable.own.or(variable.captured) {
            Some(slot) => Form::Local(slot, Box::new(variable)),
            None => Form::Global(variable.name.slot, Box::new(variable)),
        };
        Operand { form, span }
    }

    /// What `look` makes of a name's value, if that is in the first place where it could be. `look`
    /// may not run the user's code.
    #[inline(always)]
    pub fn peek<const FORM: u8, T>(
        &self,
        frame: &Frame,
        look: impl FnOnce(&Value) -> Option<T>,
    ) -> Option<T> {
        match &self.form {
            Form::Local(slot, _) if FORM == LOCAL => look(frame.slots.get(*slot)?.as_ref()?),
            Form::Global(slot, _) if FORM == GLOBAL => look(
                frame
                    .machine
                    .globals
                    .try_borrow()
                    .ok()?
                    .get(*slot)?
                    .as_ref()?,
            ),
            _ => None,
        }
    }

    /// As `run`, and quick if it has this form.
    #[inline(always)]
    pub fn run_as<const FORM: u8>(&self, frame: &mut Frame) -> Got {
        match &self.form {
            Form::Digits(digits) if FORM == DIGITS => Got::Digits(*digits),
            Form::Computed(producer) if FORM == COMPUTED => producer(frame),
            _ => self
                .peek::<FORM, _>(frame, Got::of)
                .unwrap_or_else(|| self.run_slowly(frame)),
        }
    }

    #[inline(always)]
    pub fn run(&self, frame: &mut Frame) -> Got {
        if let Form::Computed(producer) = &self.form {
            return producer(frame);
        }
        self.run_as::<LOCAL>(frame)
    }

    #[inline(never)]
    fn run_slowly(&self, frame: &mut Frame) -> Got {
        match &self.form {
            Form::Digits(digits) => Got::Digits(*digits),
            Form::Computed(producer) => producer(frame),
            Form::Local(_, variable) | Form::Global(_, variable) => {
                if let Some(Some(got)) = variable.inspect(frame, Got::of) {
                    return got;
                }
                let value = variable.get(frame, self.span);
                frame.offer(value)
            }
        }
    }

    pub fn get(&self, frame: &mut Frame) -> Evaluated {
        if let Some(variable) = self.as_variable() {
            return variable.get(frame, self.span);
        }
        let got = self.run(frame);
        frame.claim(got)
    }

    #[inline(always)]
    pub fn as_variable(&self) -> Option<&Variable> {
        match &self.form {
            Form::Local(_, variable) | Form::Global(_, variable) => Some(variable),
            Form::Digits(_) | Form::Computed(_) => None,
        }
    }

    pub fn into_producer(self) -> Producer {
        match self.form {
            Form::Computed(producer) => producer,
            Form::Digits(digits) => Box::new(move |_| Got::Digits(digits)),
            Form::Local(..) | Form::Global(..) => {
                Box::new(move |frame| self.run_as::<LOCAL>(frame))
            }
        }
    }
}

pub(super) fn get_all(operands: &[Operand], frame: &mut Frame) -> Evaluated<Vec<Value>> {
    let mut values = Vec::with_capacity(operands.len());
    for operand in polled(operands) {
        let got = operand.run(frame);
        values.push(frame.claim(got)?);
    }
    Ok(values)
}

/// The values of two operands, of which the second has been run only if the first is a word.
pub(super) fn both_sides(
    frame: &mut Frame,
    left: Got,
    right: Option<Got>,
    second: &Operand,
) -> Evaluated<[Value; 2]> {
    let left = frame.claim(left)?;
    let right = match right {
        Some(got) => frame.claim(got)?,
        None => second.get(frame)?,
    };
    Ok([left, right])
}
