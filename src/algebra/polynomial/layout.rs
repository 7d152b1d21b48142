//! Where each exponent sits in a packed monomial.
//!
//! A monomial is one unsigned integer of as many words as it needs. Its top field is the total degree and the
//! variables follow in order, so integer order is the printing order and integer addition multiplies. Each field
//! is as wide as a bound on its exponent, worked out before any operation, so no field can overflow.

use itertools::{EitherOrBoth, Itertools};
use num_bigint::BigInt;

use crate::algebra::bits::{read_field, toggle_field};
use crate::algebra::{Integer, Monomial, Variable};
use crate::budget::{self, polled};

/// Fields wider than this are read and written in pieces.
const PIECE: usize = 63;

#[derive(Debug, Clone)]
pub(crate) struct Field {
    pub bound: Integer,
    pub shift: usize,
    pub width: usize,
}

impl Field {
    #[inline]
    pub fn read(&self, key: &[u64]) -> Integer {
        if self.width <= PIECE {
            return (read_field(key, self.shift, self.width) as i64).into();
        }
        let pieces = pieces(self.width)
            .rev()
            .map(|(offset, width)| read_field(key, self.shift + offset, width));
        polled(pieces)
            .fold(BigInt::ZERO, |high, piece| (high << PIECE) + piece)
            .into()
    }

    pub fn replace(&self, key: &mut [u64], value: &Integer) {
        self.toggle(key, &self.read(key));
        self.toggle(key, value);
    }

    /// Writes a value into an empty field, or erases the value that is there.
    fn toggle(&self, key: &mut [u64], value: &Integer) {
        debug_assert!(*value <= self.bound);
        if let Some(small) = value.to_i64() {
            return toggle_field(key, self.shift, small as u64);
        }
        for (index, word) in value.to_big().iter_u64_digits().enumerate() {
            toggle_field(key, self.shift + 64 * index, word);
        }
    }
}

fn pieces(width: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> {
    (0..width)
        .step_by(PIECE)
        .map(move |offset| (offset, PIECE.min(width - offset)))
}

#[derive(Debug)]
pub(crate) struct Layout {
    pub degree: Field,
    pub fields: Vec<(Variable, Field)>,
    pub words: usize,
}

impl Layout {
    /// The layout for these bounds on the degree and on each variable. The variables come in order.
    pub fn new(degree: Integer, bounds: impl IntoIterator<Item = (Variable, Integer)>) -> Layout {
        let unplaced = |bound: Integer| Field {
            width: bound.bits(),
            bound,
            shift: 0,
        };
        let occurring = bounds.into_iter().filter(|(_, bound)| !bound.is_zero());
        let mut fields: Vec<_> = occurring
            .map(|(variable, bound)| (variable, unplaced(bound)))
            .collect();
        let mut shift = 0;
        for (_, field) in fields.iter_mut().rev() {
            field.shift = shift;
            shift += field.width;
        }
        let degree = Field {
            shift,
            ..unplaced(degree)
        };
        Layout {
            words: (shift + degree.width).div_ceil(64).max(1),
            degree,
            fields,
        }
    }

    /// The layout for a polynomial of this degree in `x1, x2, ...`, with these bounds on the exponents.
    pub fn in_x(degree: usize, bounds: &[usize]) -> Layout {
        Layout::new(degree.into(), Monomial::in_x(bounds).0)
    }

    pub fn bits(&self) -> usize {
        self.degree.shift + self.degree.width
    }

    /// The lowest bit of a variable's field, or 0 if it has none.
    pub fn shift_of(&self, variable: Variable) -> usize {
        self.field_of(variable).map_or(0, |field| field.shift)
    }

    pub fn field_of(&self, variable: Variable) -> Option<&Field> {
        self.fields
            .binary_search_by_key(&variable, |field| field.0)
            .ok()
            .map(|at| &self.fields[at].1)
    }

    pub fn for_sum(&self, other: &Layout) -> Layout {
        self.joined(other, |a, b| a.max(b).clone())
    }

    pub fn for_product(&self, other: &Layout) -> Layout {
        self.joined(other, |a, b| a + b)
    }

    fn joined(&self, other: &Layout, join: impl Fn(&Integer, &Integer) -> Integer) -> Layout {
        let pairs = self
            .fields
            .iter()
            .merge_join_by(&other.fields, |a, b| a.0.cmp(&b.0));
        let bounds = pairs.map(|pair| match pair {
            EitherOrBoth::Both(a, b) => (a.0, join(&a.1.bound, &b.1.bound)),
            EitherOrBoth::Left(only) | EitherOrBoth::Right(only) => (only.0, only.1.bound.clone()),
        });
        Layout::new(join(&self.degree.bound, &other.degree.bound), bounds)
    }

    pub fn holds(&self, monomial: &Monomial) -> bool {
        let fits = |(variable, exponent): &(Variable, Integer)| {
            self.field_of(*variable)
                .is_some_and(|field| *exponent <= field.bound)
        };
        monomial.degree() <= self.degree.bound && monomial.0.iter().all(fits)
    }

    /// Appends the words of a monomial that the layout holds.
    pub fn pack(&self, monomial: &Monomial, keys: &mut Vec<u64>) {
        let start = keys.len();
        keys.resize(start + self.words, 0);
        let key = &mut keys[start..];
        self.degree.toggle(key, &monomial.degree());
        for (variable, exponent) in &monomial.0 {
            self.field_of(*variable)
                .expect("the layout holds the monomial")
                .toggle(key, exponent);
        }
    }

    pub fn unpack(&self, key: &[u64]) -> Monomial {
        let powers = self
            .fields
            .iter()
            .map(|(variable, field)| (*variable, field.read(key)));
        Monomial(powers.filter(|power| !power.1.is_zero()).collect())
    }

    /// The same monomials in a layout whose bounds are no smaller, or `None` if no bit moves.
    pub fn repack(&self, keys: &[u64], wider: &Layout) -> Option<Vec<u64>> {
        let variables = self
            .fields
            .iter()
            .map(|(variable, field)| (field.shift, wider.shift_of(*variable), field.width));
        let degree = (self.degree.shift, wider.degree.shift, self.degree.width);
        // Neighbouring fields that move by the same distance move as one.
        let runs =
            variables
                .rev()
                .chain([degree])
                .coalesce(|low, high| match high.1 == low.1 + low.2 {
                    true => Ok((low.0, low.1, low.2 + high.2)),
                    false => Err((low, high)),
                });
        let moves: Vec<_> = runs
            .flat_map(|(from, to, width)| {
                pieces(width).map(move |(offset, width)| (from + offset, to + offset, width))
            })
            .collect();
        if self.words == wider.words && moves.iter().all(|(from, to, _)| from == to) {
            return None;
        }
        let mut moved = budget::filled(0, keys.len() / self.words * wider.words);
        for (old, new) in
            polled(keys.chunks_exact(self.words)).zip(moved.chunks_exact_mut(wider.words))
        {
            moves
                .iter()
                .for_each(|&(from, to, width)| toggle_field(new, to, read_field(old, from, width)));
        }
        Some(moved)
    }
}
