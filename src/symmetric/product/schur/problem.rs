//! What both methods of multiplying by a Schur function are asked.

use crate::algebra::IntegerSum;
use crate::combinat::{Partition, SkewShape};

/// A Schur sum times a skew Schur function, keeping only the shapes inside a cap.
pub(super) struct Problem {
    pub start: IntegerSum<Partition>,
    pub factor: SkewShape,
    pub cap: Partition,
    /// Whether only the cap itself is wanted.
    pub exact: bool,
}

impl Problem {
    pub fn conjugate(&self) -> Problem {
        let start = self
            .start
            .iter()
            .map(|(shape, count)| (shape.conjugate(), count.clone()))
            .collect();
        Problem {
            start,
            factor: self.factor.conjugate(),
            cap: self.cap.conjugate(),
            exact: self.exact,
        }
    }
}
