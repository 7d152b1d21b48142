//! Variables and their products.

use std::fmt;

use itertools::{EitherOrBoth, Itertools};

use super::Integer;

/// An ASCII letter with an optional number, such as `q` or `x12`. Ordered by letter, then by number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable {
    letter: char,
    index: Option<usize>,
}

impl Variable {
    pub(crate) const T: Variable = Variable {
        letter: 't',
        index: None,
    };

    pub fn new(letter: char, index: Option<usize>) -> Option<Variable> {
        letter
            .is_ascii_alphabetic()
            .then_some(Variable { letter, index })
    }

    pub const fn x(index: usize) -> Variable {
        Variable {
            letter: 'x',
            index: Some(index),
        }
    }

    pub const fn y(index: usize) -> Variable {
        Variable {
            letter: 'y',
            index: Some(index),
        }
    }

    pub const fn q(index: usize) -> Variable {
        Variable {
            letter: 'q',
            index: Some(index),
        }
    }

    pub fn letter(self) -> char {
        self.letter
    }

    pub fn index(self) -> Option<usize> {
        self.index
    }

    /// The `i` of `x1, x2, ...`, the variables that Schubert and symmetric polynomials live in.
    pub fn x_index(self) -> Option<usize> {
        self.index.filter(|&index| self.letter == 'x' && index > 0)
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.letter)?;
        self.index.map_or(Ok(()), |index| write!(f, "{index}"))
    }
}

/// A product of variables with positive exponents. This is the unpacked form, for building and reading terms.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(pub(super) Vec<(Variable, Integer)>);

impl Monomial {
    /// The product of the powers, in any order. No exponent may be negative.
    pub(crate) fn from_powers(mut powers: Vec<(Variable, Integer)>) -> Monomial {
        powers.sort_by_key(|power| power.0);
        powers.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 += &next.1;
            }
            next.0 == kept.0
        });
        powers.retain(|power| !power.1.is_zero());
        Monomial(powers)
    }

    /// `x1^exponents[0] * x2^exponents[1] * ...`
    pub fn in_x(exponents: &[usize]) -> Monomial {
        let powers = exponents
            .iter()
            .enumerate()
            .filter(|(_, exponent)| **exponent > 0);
        Monomial(
            powers
                .map(|(index, &exponent)| (Variable::x(index + 1), exponent.into()))
                .collect(),
        )
    }

    pub fn powers(&self) -> &[(Variable, Integer)] {
        &self.0
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> Integer {
        self.0.iter().map(|power| power.1.clone()).sum()
    }

    pub fn exponent(&self, variable: Variable) -> Integer {
        self.0
            .binary_search_by_key(&variable, |power| power.0)
            .map_or(Integer::ZERO, |at| self.0[at].1.clone())
    }

    /// The same monomial with one exponent replaced by a nonnegative one.
    pub(crate) fn with(&self, variable: Variable, exponent: Integer) -> Monomial {
        let others = self.0.iter().filter(|power| power.0 != variable).cloned();
        Monomial::from_powers(others.chain([(variable, exponent)]).collect())
    }

    pub fn times(&self, other: &Monomial) -> Monomial {
        Monomial::from_powers([&self.0[..], &other.0].concat())
    }

    pub(crate) fn pow(&self, exponent: &Integer) -> Monomial {
        Monomial::from_powers(
            self.0
                .iter()
                .map(|(variable, power)| (*variable, power * exponent))
                .collect(),
        )
    }

    /// The quotient, if `divisor` divides this monomial.
    pub fn divide(&self, divisor: &Monomial) -> Option<Monomial> {
        let pairs = self
            .0
            .iter()
            .merge_join_by(&divisor.0, |a, b| a.0.cmp(&b.0));
        let powers = pairs.map(|pair| match pair {
            EitherOrBoth::Left(power) => Some(power.clone()),
            EitherOrBoth::Both(a, b) if a.1 >= b.1 => Some((a.0, &a.1 - &b.1)),
            _ => None,
        });
        powers.collect::<Option<_>>().map(Monomial::from_powers)
    }

    /// The exponents of `x1, x2, ...` up to the last that occurs, and the product of the other variables.
    pub(crate) fn split_x(&self) -> (Vec<usize>, Monomial) {
        let (mut exponents, mut others) = (Vec::new(), Vec::new());
        for (variable, exponent) in &self.0 {
            let Some(index) = variable.x_index() else {
                others.push((*variable, exponent.clone()));
                continue;
            };
            // The callers turn an exponent into a part or a code entry, which costs about as many words.
            crate::budget::reserve::<usize>(exponent.saturating_usize().saturating_add(index));
            exponents.resize(index, 0);
            exponents[index - 1] = exponent.saturating_usize();
        }
        (exponents, Monomial(others))
    }
}

impl From<Variable> for Monomial {
    fn from(variable: Variable) -> Self {
        Monomial(vec![(variable, Integer::ONE)])
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_one() {
            return f.write_str("1");
        }
        let powers = self
            .0
            .iter()
            .format_with("*", |(variable, exponent), write| match exponent.is_one() {
                true => write(variable),
                false => write(&format_args!("{variable}^{exponent}")),
            });
        write!(f, "{powers}")
    }
}
