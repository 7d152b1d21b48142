//! Where the inputs of a batch come from, and how many it gets.

use std::collections::VecDeque;
use std::time::Duration;

use super::stream::{CAPACITY, Stream};
use crate::algebra::Integer;
use crate::budget::polled;
use crate::value::{Flow, Outcome, Sequence, Value, Visit};

/// Long enough to hide the cost of a batch, and short enough that the threads end together.
const BATCH_TIME: Duration = Duration::from_millis(8);

pub(super) enum Supply<'a> {
    /// Each batch seeks its own first input.
    Ranks { inputs: &'a Sequence, next: Integer },
    /// A thread of its own walks the inputs into `feed`.
    Fed {
        feed: &'a Stream<()>,
        waiting: VecDeque<Value>,
        end: Option<Outcome<()>>,
    },
}

pub(super) enum Batch<'a> {
    Ranks {
        inputs: &'a Sequence,
        from: Integer,
        len: usize,
    },
    Items(Vec<Value>),
}

/// What a finished batch has learnt.
#[derive(Default)]
pub(super) struct Report {
    pub inputs: usize,
    /// Whether it found that there are no further inputs.
    pub is_last: bool,
    /// The time before its first input, and from then on.
    pub setup: Duration,
    pub work: Duration,
}

impl Report {
    /// How many inputs the next batch should have.
    pub fn next_len(&self) -> usize {
        let inputs_in = |time: Duration| {
            let inputs = self.inputs as u128 * time.as_nanos() / self.work.as_nanos().max(1);
            usize::try_from(inputs).unwrap_or(usize::MAX)
        };
        let usual = inputs_in(BATCH_TIME).min(CAPACITY / 2);
        let worth_seeking = inputs_in(10 * self.setup);
        // A few quick inputs say little about the next ones.
        usual.max(worth_seeking).min(8 * self.inputs).max(1)
    }
}

impl<'a> Supply<'a> {
    /// At most `len` more inputs, if there are some now.
    pub fn next_batch(&mut self, len: usize, may_wait: bool) -> Option<Batch<'a>> {
        match self {
            Supply::Ranks { inputs, next } => {
                let from = next.clone();
                *next += &len.into();
                Some(Batch::Ranks { inputs, from, len })
            }
            Supply::Fed { feed, waiting, end } => {
                if waiting.len() < len.min(CAPACITY) && end.is_none() {
                    let content = feed.take(may_wait && waiting.is_empty());
                    waiting.extend(content.items);
                    *end = content.end;
                }
                let len = len.min(waiting.len());
                (len > 0).then(|| Batch::Items(waiting.drain(..len).collect()))
            }
        }
    }

    /// How the inputs have ended, once all have been handed out.
    pub fn take_end(&mut self) -> Option<Outcome<()>> {
        match self {
            Supply::Fed { waiting, end, .. } if waiting.is_empty() => end.take(),
            Supply::Fed { .. } | Supply::Ranks { .. } => None,
        }
    }
}

impl Batch<'_> {
    /// Visits the inputs, and says whether it has met the end of them all.
    pub fn walk(&mut self, visit: Visit) -> Outcome<bool> {
        match self {
            Batch::Ranks { inputs, from, len } => {
                let mut left = *len;
                inputs.walk(from, &mut |input| {
                    left -= 1;
                    let flow = visit(input)?;
                    Ok(if left == 0 { Flow::Stop } else { flow })
                })?;
                Ok(left > 0)
            }
            Batch::Items(items) => {
                for input in polled(items.drain(..)) {
                    if visit(input)? == Flow::Stop {
                        break;
                    }
                }
                Ok(false)
            }
        }
    }
}
