//! The five bases that are indexed by permutations, and the weights in their Monk rules.

use crate::algebra::{Monomial, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Single,
    Double,
    Quantum,
    QuantumDouble,
    Grothendieck,
}

impl Kind {
    pub fn has_y(self) -> bool {
        matches!(self, Kind::Double | Kind::QuantumDouble)
    }

    pub fn has_q(self) -> bool {
        matches!(self, Kind::Quantum | Kind::QuantumDouble)
    }

    /// Whether its polynomials hold this variable, which is not an `x`.
    pub fn holds(self, variable: Variable) -> bool {
        let has_letter = match variable.letter() {
            'y' => self.has_y(),
            'q' => self.has_q(),
            _ => false,
        };
        has_letter && variable.index().is_some_and(|index| index > 0)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Factor {
    One,
    Y(usize),
    /// The second alphabet of a factor that is being unfolded. It is usually `y` too.
    Z(usize),
    /// The product of the `q_i` for `after < i <= last`.
    Q {
        after: usize,
        last: usize,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Weight {
    pub negative: bool,
    pub factor: Factor,
}

impl Weight {
    pub const ONE: Weight = Weight::of(Factor::One);

    pub const fn of(factor: Factor) -> Weight {
        Weight {
            negative: false,
            factor,
        }
    }

    #[inline]
    pub const fn sign(negative: bool) -> Weight {
        Weight {
            negative,
            factor: Factor::One,
        }
    }

    #[inline]
    pub fn negated(self) -> Weight {
        Weight {
            negative: !self.negative,
            ..self
        }
    }
}

impl Factor {
    /// `second` gives the variables of the second alphabet.
    pub fn monomial(self, second: fn(usize) -> Variable) -> Monomial {
        match self {
            Factor::One => Monomial::default(),
            Factor::Y(index) => Variable::y(index).into(),
            Factor::Z(index) => second(index).into(),
            Factor::Q { after, last } => Monomial::from_powers(
                (after + 1..=last)
                    .map(|i| (Variable::q(i), 1.into()))
                    .collect(),
            ),
        }
    }
}
