//! Where each exponent sits in a packed monomial.
//!
//! A monomial is one unsigned integer of as many words as it needs. Its top field is the total
//! degree and the variables follow in order, so integer order is the printing order and integer
//! addition multiplies. Each field is as wide as a bound on its exponent, worked out before any
//! operation, so no field can overflow.
//!
//! With bounds 5 on the degree, 3 on `x` and 2 on `y`, the monomial `x^3*y` is `100 11 01`.

use std::cell::RefCell;
use std::sync::Arc;

use itertools::{EitherOrBoth, Itertools};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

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

    /// Takes a field of one word.
    #[inline]
    pub fn read_word(&self, key: &[u64]) -> u64 {
        read_field(key, self.shift, self.width)
    }

    /// Writes a value into an empty field, or erases the value that is there.
    #[inline]
    pub fn toggle(&self, key: &mut [u64], value: &Integer) {
        debug_assert!(*value <= self.bound);
        if let Some(small) = value.to_i64() {
            return toggle_field(key, self.shift, small as u64);
        }
        for (index, word) in value.to_big().iter_u64_digits().enumerate() {
            toggle_field(key, self.shift + 64 * index, word);
        }
    }
}

/// The offset and the width of each piece of a field.
fn pieces(width: usize) -> impl DoubleEndedIterator<Item = (usize, usize)> {
    (0..width)
        .step_by(PIECE)
        .map(move |offset| (offset, PIECE.min(width - offset)))
}

#[derive(Debug)]
pub(crate) struct Layout {
    pub degree: Field,
    /// The variables in order. Each has the field at the same place.
    pub variables: Vec<Variable>,
    pub fields: Vec<Field>,
    pub words: usize,
}

/// Bits that move together from one layout to another.
struct Move {
    from: usize,
    to: usize,
    width: usize,
}

impl Layout {
    /// The layout for these bounds on the degree and on each variable. The variables come in order.
    pub fn new(degree: Integer, bounds: impl IntoIterator<Item = (Variable, Integer)>) -> Layout {
        let unplaced = |bound: Integer| Field {
            width: bound.bits(),
            bound,
            shift: 0,
        };
        let mut variables = Vec::new();
        let mut fields = Vec::new();
        for (variable, bound) in bounds {
            if !bound.is_zero() {
                variables.push(variable);
                fields.push(unplaced(bound));
            }
        }
        let mut shift = 0;
        for field in fields.iter_mut().rev() {
            field.shift = shift;
            shift += field.width;
        }
        let degree = Field {
            shift,
            ..unplaced(degree)
        };
        let words = (shift + degree.width).div_ceil(64).max(1);
        Layout {
            degree,
            variables,
            fields,
            words,
        }
    }

    /// The layout for a polynomial of this degree in `x1, x2, ...`, with these bounds on the
    /// exponents.
    pub fn in_x(degree: usize, bounds: &[usize]) -> Layout {
        Layout::new(degree.into(), Monomial::in_x(bounds).powers)
    }

    /// The layout for one variable. It is shared, since a symmetric function can have
    /// millions of short coefficients.
    pub fn univariate(variable: Variable, degree: usize) -> Arc<Layout> {
        const MOST_SHARED: usize = 1 << 12;
        thread_local! {
            static SHARED: RefCell<FxHashMap<(Variable, usize), Arc<Layout>>> = RefCell::default();
        }
        SHARED.with_borrow_mut(|shared| {
            if shared.len() == MOST_SHARED {
                shared.clear();
            }
            let new = || Arc::new(Layout::new(degree.into(), [(variable, degree.into())]));
            shared.entry((variable, degree)).or_insert_with(new).clone()
        })
    }

    pub fn bits(&self) -> usize {
        self.degree.shift + self.degree.width
    }

    /// Each variable with its field.
    pub fn columns(&self) -> impl DoubleEndedIterator<Item = (Variable, &Field)> {
        self.variables.iter().copied().zip(&self.fields)
    }

    /// The lowest bit of a variable's field, or 0 if it has none.
    pub fn shift_of(&self, variable: Variable) -> usize {
        self.field_of(variable).map_or(0, |field| field.shift)
    }

    pub fn field_of(&self, variable: Variable) -> Option<&Field> {
        let at = self.variables.binary_search(&variable).ok()?;
        Some(&self.fields[at])
    }

    pub fn for_sum(&self, other: &Layout) -> Layout {
        self.joined(other, |a, b| a.max(b).clone())
    }

    pub fn for_product(&self, other: &Layout) -> Layout {
        self.joined(other, |a, b| a + b)
    }

    fn joined(&self, other: &Layout, join: impl Fn(&Integer, &Integer) -> Integer) -> Layout {
        let pairs = self
            .columns()
            .merge_join_by(other.columns(), |(a, _), (b, _)| a.cmp(b));
        let bounds = pairs.map(|pair| match pair {
            EitherOrBoth::Both((variable, a), (_, b)) => (variable, join(&a.bound, &b.bound)),
            EitherOrBoth::Left((variable, only)) | EitherOrBoth::Right((variable, only)) => {
                (variable, only.bound.clone())
            }
        });
        Layout::new(join(&self.degree.bound, &other.degree.bound), bounds)
    }

    pub fn holds(&self, monomial: &Monomial) -> bool {
        let fits = |(variable, exponent): &(Variable, Integer)| {
            self.field_of(*variable)
                .is_some_and(|field| *exponent <= field.bound)
        };
        monomial.degree() <= self.degree.bound && monomial.powers.iter().all(fits)
    }

    /// Appends the words of a monomial that the layout holds.
    pub fn pack(&self, monomial: &Monomial, keys: &mut Vec<u64>) {
        let start = keys.len();
        keys.resize(start + self.words, 0);
        let key = &mut keys[start..];
        self.degree.toggle(key, &monomial.degree());
        for (variable, exponent) in &monomial.powers {
            let field = self
                .field_of(*variable)
                .expect("the layout holds the monomial");
            field.toggle(key, exponent);
        }
    }

    /// As `pack`, for an exponent for each field. Their sum fits a word.
    #[inline]
    pub fn pack_words(&self, exponents: &[u64], keys: &mut Vec<u64>) {
        if self.words == 1 {
            let degree = exponents.iter().sum::<u64>() << self.degree.shift;
            let fields = self.fields.iter().zip(exponents);
            let key = fields.fold(degree, |key, (field, exponent)| {
                key | exponent << field.shift
            });
            return keys.push(key);
        }
        let start = keys.len();
        keys.resize(start + self.words, 0);
        let key = &mut keys[start..];
        toggle_field(key, self.degree.shift, exponents.iter().sum());
        for (field, &exponent) in self.fields.iter().zip(exponents) {
            toggle_field(key, field.shift, exponent);
        }
    }

    pub fn unpack(&self, key: &[u64]) -> Monomial {
        let all = self
            .columns()
            .map(|(variable, field)| (variable, field.read(key)));
        let powers = all.filter(|(_, exponent)| !exponent.is_zero()).collect();
        Monomial { powers }
    }

    /// The same monomials in another layout that holds them, or `None` if no bit moves.
    pub fn repack(&self, keys: &[u64], other: &Layout) -> Option<Vec<u64>> {
        let moves = self.moves_to(other);
        if self.words == other.words && moves.iter().all(|bits| bits.from == bits.to) {
            return None;
        }
        let mut moved = budget::filled(0, keys.len() / self.words * other.words);
        let old_keys = polled(keys.chunks_exact(self.words));
        for (old, new) in old_keys.zip(moved.chunks_exact_mut(other.words)) {
            for bits in &moves {
                toggle_field(new, bits.to, read_field(old, bits.from, bits.width));
            }
        }
        Some(moved)
    }

    fn moves_to(&self, other: &Layout) -> Vec<Move> {
        let targets = self
            .columns()
            .rev()
            .filter_map(|(variable, field)| Some((field, other.field_of(variable)?)));
        let mut runs: Vec<Move> = Vec::new();
        for (field, target) in targets.chain([(&self.degree, &other.degree)]) {
            let width = field.width.min(target.width);
            match runs.last_mut() {
                // Neighbouring fields that move by the same distance move as one.
                Some(run)
                    if run.from + run.width == field.shift
                        && run.to + run.width == target.shift =>
                {
                    run.width += width
                }
                _ => runs.push(Move {
                    from: field.shift,
                    to: target.shift,
                    width,
                }),
            }
        }
        let mut moves = Vec::new();
        for run in runs {
            for (offset, width) in pieces(run.width) {
                moves.push(Move {
                    from: run.from + offset,
                    to: run.to + offset,
                    width,
                });
            }
        }
        moves
    }
}
