//! What the methods of multiplying by a Schur function are asked.

use itertools::Itertools;

use crate::algebra::bits::{Bits, Row};
use crate::algebra::{Integer, IntegerSum, TermWriter};
use crate::combinat::{Partition, SkewShape};
use crate::symmetric::Sum;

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

    /// The answer, from its packed shapes, which fall.
    pub fn answer<K: Bits, C: Into<Integer>>(
        &self,
        terms: impl ExactSizeIterator<Item = (K, C)>,
        row: Row,
    ) -> Sum {
        let mut writer = TermWriter::with_room(terms.len());
        for (key, count) in terms {
            writer.push(
                row.unpack(&key).take_while(|&part| part > 0),
                count.into().into(),
            );
        }
        Sum::typed(
            if self.start.iter().map(|(shape, _)| shape.size()).all_equal() {
                writer.finish_in_order()
            } else {
                writer.finish(|parts| parts.iter().sum())
            },
        )
    }
}
