//! Remarks that are not results. They change neither the output nor the exit status.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Each kind is given once a run.
#[derive(Clone, Copy)]
pub enum Note {
    /// An untyped index was read as a permutation. Only the prompt says so.
    IndexGuessed,
    WordAsConstant,
    VariablesStartAtOne,
    PlethysmConstants,
    EncodingGuessed,
    NothingToShare,
    KeyOfOnePart,
    BasisKeepsLetter,
}

pub struct Notes {
    sink: Box<dyn Fn(&str) + Send + Sync>,
    /// One bit a kind.
    spent: AtomicU32,
}

impl Note {
    fn bit(self) -> u32 {
        1 << self as u32
    }
}

impl Notes {
    pub fn new(sink: impl Fn(&str) + Send + Sync + 'static) -> Notes {
        Notes {
            sink: Box::new(sink),
            spent: AtomicU32::new(Note::IndexGuessed.bit()),
        }
    }

    pub fn allow(&self, note: Note) {
        self.spent.fetch_and(!note.bit(), Relaxed);
    }

    pub fn once(&self, note: Note, text: impl FnOnce() -> String) {
        let is_spent = |bits: u32| bits & note.bit() != 0;
        if !is_spent(self.spent.load(Relaxed))
            && !is_spent(self.spent.fetch_or(note.bit(), Relaxed))
        {
            self.always(&text());
        }
    }

    pub fn always(&self, text: &str) {
        (self.sink)(text);
    }
}
