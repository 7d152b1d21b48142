//! What the methods of multiplying by a Schur function are asked.

use itertools::Itertools;

use crate::algebra::bits::{Bits, with_bits};
use crate::algebra::{Integer, IntegerSum, TermWriter, sort_falling};
use crate::budget::polled;
use crate::combinat::young_lattice::packing::Packing;
use crate::combinat::{Partition, SkewShape};
use crate::symmetric::Sum;

/// A Schur sum times a skew Schur function, keeping only the shapes inside a cap.
pub(super) struct Problem {
    pub start: IntegerSum<Partition>,
    pub factor: SkewShape,
    pub cap: Partition,
    /// Whether only the cap itself is wanted.
    pub exact: bool,
    /// Whether the answer is the conjugate of that product.
    pub is_turned: bool,
}

impl Problem {
    /// Another problem with the same answer.
    pub fn turned(&self) -> Problem {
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
            is_turned: !self.is_turned,
        }
    }

    /// The answer, from the packed shapes of the product, which fall.
    pub fn answer<K: Bits, C: Into<Integer>>(
        &self,
        terms: impl ExactSizeIterator<Item = (K, C)>,
        packing: &Packing,
    ) -> Sum {
        if !self.is_turned {
            return self.written(terms, packing);
        }
        let turned = Packing::inside(&self.cap.conjugate());
        with_bits!(turned.bits, Key => {
            let mut conjugates = conjugates::<K, Key, C>(terms, packing, &turned);
            sort_falling(&mut conjugates);
            self.written(conjugates.into_iter(), &turned)
        })
    }

    fn written<K: Bits, C: Into<Integer>>(
        &self,
        terms: impl ExactSizeIterator<Item = (K, C)>,
        packing: &Packing,
    ) -> Sum {
        let mut writer = TermWriter::with_room(terms.len());
        for (key, count) in terms {
            writer.push(packing.parts(&key), count.into().into());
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

/// A row of a shape adds a cell to each of the first rows of its conjugate.
fn conjugates<K: Bits, T: Bits, C: Into<Integer>>(
    terms: impl Iterator<Item = (K, C)>,
    packing: &Packing,
    turned: &Packing,
) -> Vec<(T, Integer)> {
    let mut columns = vec![T::zero(turned.bits)];
    for row in polled(0..turned.fields.len()) {
        columns.push(columns[row].plus(&turned.cells(row, 1)));
    }
    let conjugate = |key: &K| {
        packing
            .parts(key)
            .fold(columns[0].clone(), |sum, part| sum.plus(&columns[part]))
    };
    polled(terms)
        .map(|(key, count)| (conjugate(&key), count.into()))
        .collect()
}
