//! Variables and their products.

use itertools::{EitherOrBoth, Itertools};

use crate::algebra::Integer;

/// An ASCII letter with an optional number, such as `q` or `x12`. Ordered by letter, then by
/// number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable {
    letter: char,
    index: Option<usize>,
}

impl Variable {
    pub(crate) const A: Variable = Variable {
        letter: 'a',
        index: None,
    };
    pub(crate) const O: Variable = Variable {
        letter: 'O',
        index: None,
    };
    pub(crate) const Q: Variable = Variable {
        letter: 'q',
        index: None,
    };
    pub(crate) const T: Variable = Variable {
        letter: 't',
        index: None,
    };

    /// `None` unless the letter is an ASCII one.
    pub fn new(letter: char, index: Option<usize>) -> Option<Variable> {
        letter
            .is_ascii_alphabetic()
            .then_some(Variable { letter, index })
    }

    /// `x1`, `x2` and so on.
    pub const fn x(index: usize) -> Variable {
        Variable {
            letter: 'x',
            index: Some(index),
        }
    }

    /// `y1`, `y2` and so on.
    pub const fn y(index: usize) -> Variable {
        Variable {
            letter: 'y',
            index: Some(index),
        }
    }

    /// `q1`, `q2` and so on.
    pub const fn q(index: usize) -> Variable {
        Variable {
            letter: 'q',
            index: Some(index),
        }
    }

    /// The `x` of `x12`.
    pub fn letter(self) -> char {
        self.letter
    }

    /// The `12` of `x12`.
    pub fn index(self) -> Option<usize> {
        self.index
    }

    /// The `i` of `x1, x2, ...`, the variables that Schubert and symmetric polynomials live in.
    pub fn x_index(self) -> Option<usize> {
        self.index.filter(|&index| self.letter == 'x' && index > 0)
    }
}

/// A product of variables with positive exponents. This is the unpacked form, for building and
/// reading terms.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial {
    pub(super) powers: Vec<(Variable, Integer)>,
}

impl Monomial {
    /// The product of the powers, in any order. No exponent may be negative.
    pub(crate) fn from_powers(mut powers: Vec<(Variable, Integer)>) -> Monomial {
        powers.sort_by_key(|&(variable, _)| variable);
        powers.dedup_by(|(variable, exponent), (kept, total)| {
            let repeated = variable == kept;
            if repeated {
                *total += exponent;
            }
            repeated
        });
        powers.retain(|(_, exponent)| !exponent.is_zero());
        Monomial { powers }
    }

    /// `x1^exponents[0] * x2^exponents[1] * ...`
    pub fn in_x(exponents: &[usize]) -> Monomial {
        let mut powers = Vec::new();
        for (index, &exponent) in (1..).zip(exponents) {
            if exponent > 0 {
                powers.push((Variable::x(index), exponent.into()));
            }
        }
        Monomial { powers }
    }

    /// Each variable that occurs, in order, with its exponent.
    pub fn powers(&self) -> &[(Variable, Integer)] {
        &self.powers
    }

    /// Whether no variable occurs.
    pub fn is_one(&self) -> bool {
        self.powers.is_empty()
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> Integer {
        self.powers
            .iter()
            .map(|(_, exponent)| exponent.clone())
            .sum()
    }

    /// The exponent of a variable, which is 0 if it does not occur.
    pub fn exponent(&self, variable: Variable) -> Integer {
        let Ok(at) = self
            .powers
            .binary_search_by_key(&variable, |&(known, _)| known)
        else {
            return Integer::ZERO;
        };
        let (_, exponent) = &self.powers[at];
        exponent.clone()
    }

    /// The same monomial with one exponent replaced by a nonnegative one.
    pub(crate) fn with(&self, variable: Variable, exponent: Integer) -> Monomial {
        let mut powers = self.powers.clone();
        powers.retain(|&(other, _)| other != variable);
        powers.push((variable, exponent));
        Monomial::from_powers(powers)
    }

    /// The product of the two.
    pub fn times(&self, other: &Monomial) -> Monomial {
        Monomial::from_powers([self.powers(), other.powers()].concat())
    }

    /// The greatest monomial that divides both.
    pub(crate) fn gcd(&self, other: &Monomial) -> Monomial {
        let lesser = |(variable, exponent): &(Variable, Integer)| {
            (*variable, other.exponent(*variable).min(exponent.clone()))
        };
        Monomial::from_powers(self.powers.iter().map(lesser).collect())
    }

    pub(crate) fn pow(&self, exponent: &Integer) -> Monomial {
        let raised = self
            .powers
            .iter()
            .map(|(variable, power)| (*variable, power * exponent));
        Monomial::from_powers(raised.collect())
    }

    /// The quotient, if `divisor` divides this monomial.
    pub fn divide(&self, divisor: &Monomial) -> Option<Monomial> {
        let mut powers = Vec::new();
        for pair in self
            .powers
            .iter()
            .merge_join_by(&divisor.powers, |(a, _), (b, _)| a.cmp(b))
        {
            match pair {
                EitherOrBoth::Left(power) => powers.push(power.clone()),
                EitherOrBoth::Both((variable, ours), (_, theirs)) if ours >= theirs => {
                    powers.push((*variable, ours - theirs));
                }
                _ => return None,
            }
        }
        Some(Monomial::from_powers(powers))
    }

    /// The exponents of `x1, x2, ...` up to the last that occurs, and the product of the other
    /// variables.
    pub(crate) fn split_x(&self) -> (Vec<usize>, Monomial) {
        let mut exponents = Vec::new();
        let mut others = Vec::new();
        for (variable, exponent) in &self.powers {
            let Some(index) = variable.x_index() else {
                others.push((*variable, exponent.clone()));
                continue;
            };
            // The callers turn an exponent into a part or a code entry, which costs as many words.
            crate::budget::reserve::<usize>(exponent.saturating_usize().saturating_add(index));
            exponents.resize(index, 0);
            exponents[index - 1] = exponent.saturating_usize();
        }
        (exponents, Monomial { powers: others })
    }
}

impl From<Variable> for Monomial {
    fn from(variable: Variable) -> Self {
        Monomial {
            powers: vec![(variable, Integer::ONE)],
        }
    }
}
