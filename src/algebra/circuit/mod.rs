//! Polynomials in `q` and `t` that are given by a calculation with quotients.
//!
//! Adding up rational functions is slow. So the calculation is only written down, as a list of
//! operations. It is then run at a grid of points modulo word-size primes, and the results are
//! interpolated. No gcd is taken. The caller proves bounds on the degrees and the coefficients, and
//! those alone set the numbers of points and primes.

mod at_points;
mod axis;
mod machine;

use super::polynomial::Plane;
use super::{Fraction, Integer, Monomial, Polynomial, Row, Variable};
use crate::budget::{self, Map, polled};

/// The result of an operation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Register(u32);

/// Those of `q` and of `t`.
pub(crate) type Exponents = [usize; 2];

#[derive(Clone, PartialEq, Eq, Hash)]
enum Operation {
    Monomial(Exponents),
    Difference(Register, Register),
    Inverse(Register),
    /// The sum of these products.
    Dot(std::ops::Range<usize>),
}

#[derive(Default)]
pub(crate) struct Circuit {
    operations: Vec<Operation>,
    /// For each, whether it depends on an inverse. None that does is inverted, so that all inverses
    /// can be found together.
    is_late: Vec<bool>,
    products: Vec<[Register; 2]>,
    known: Map<Operation, Register>,
}

/// What is proved of the polynomials, which have integer coefficients.
pub(crate) struct Bounds {
    pub degrees: Exponents,
    pub coefficient: Integer,
    pub may_be_negative: bool,
    pub reversal: Option<Reversal>,
}

/// What becomes of a polynomial when each exponent is taken from its bound on the degree.
#[derive(Clone, Copy)]
pub(crate) enum Reversal {
    Keeps,
    Negates,
}

impl Bounds {
    pub fn plane(&self) -> Plane {
        Plane {
            stride: self.degrees[1] + 1,
        }
    }
}

impl Register {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Circuit {
    fn push(&mut self, operation: Operation) -> Register {
        let is_late = |register: &Register| self.is_late[register.index()];
        self.is_late.push(match &operation {
            Operation::Monomial(_) => false,
            Operation::Difference(a, b) => is_late(a) || is_late(b),
            Operation::Inverse(divisor) => {
                assert!(!is_late(divisor), "a divisor has no inverse in it");
                true
            }
            Operation::Dot(range) => self.products[range.clone()].iter().flatten().any(is_late),
        });
        let number = u32::try_from(self.operations.len());
        self.operations.push(operation);
        Register(number.unwrap_or_else(|_| budget::stop(budget::Stop::Memory)))
    }

    fn once(&mut self, operation: Operation) -> Register {
        if let Some(&register) = self.known.get(&operation) {
            return register;
        }
        let register = self.push(operation.clone());
        self.known.insert(operation, register);
        register
    }

    pub fn one(&mut self) -> Register {
        self.monomial([0, 0])
    }

    pub fn monomial(&mut self, exponents: Exponents) -> Register {
        self.once(Operation::Monomial(exponents))
    }

    pub fn difference(&mut self, a: Register, b: Register) -> Register {
        self.once(Operation::Difference(a, b))
    }

    /// One monomial less another.
    pub fn binomial(&mut self, first: Exponents, second: Exponents) -> Register {
        let first = self.monomial(first);
        let second = self.monomial(second);
        self.difference(first, second)
    }

    /// Takes a polynomial that is not 0, and was found with no inverse.
    pub fn inverse(&mut self, divisor: Register) -> Register {
        self.once(Operation::Inverse(divisor))
    }

    pub fn dot(&mut self, products: &[[Register; 2]]) -> Register {
        let one = self.one();
        if let &[[a, b]] = products
            && (a == one || b == one)
        {
            return if a == one { b } else { a };
        }
        let start = self.products.len();
        self.products.extend(products);
        self.push(Operation::Dot(start..self.products.len()))
    }

    pub fn times(&mut self, a: Register, b: Register) -> Register {
        self.dot(&[[a, b]])
    }

    pub fn quotient(&mut self, dividend: Register, divisor: Register) -> Register {
        let inverse = self.inverse(divisor);
        self.times(dividend, inverse)
    }

    pub fn sum_of_monomials(&mut self, monomials: impl IntoIterator<Item = Exponents>) -> Register {
        let one = self.one();
        let products: Vec<_> = monomials
            .into_iter()
            .map(|exponents| [self.monomial(exponents), one])
            .collect();
        self.dot(&products)
    }

    /// The polynomials in these registers, in the plane of the bounds.
    pub fn solve(&self, outputs: &[Register], bounds: &Bounds) -> Vec<Row> {
        /// About how many products modulo a prime take as long as one of rational functions does,
        /// for each of their terms.
        const FRACTION_COST: f64 = 300.0;
        if outputs.is_empty() {
            return Vec::new();
        }
        let [rows, columns] = bounds.degrees.map(|degree| degree as f64 + 1.0);
        let steps = (self.products.len() + self.operations.len()) as f64;
        let a_point = steps + (outputs.len() as f64 + 1.0) * (rows + columns);
        // Only for a few outputs of high degree, where interpolation outweighs all else.
        if a_point * at_points::primes(bounds).len() as f64 > FRACTION_COST * steps {
            self.with_fractions(outputs, bounds.plane())
        } else {
            at_points::solve(self, outputs, bounds)
        }
    }

    fn with_fractions(&self, outputs: &[Register], plane: Plane) -> Vec<Row> {
        let mut values: Vec<Fraction> = Vec::new();
        for operation in polled(&self.operations) {
            let value = |register: &Register| &values[register.index()];
            values.push(match operation {
                Operation::Monomial(exponents) => monomial(*exponents).into(),
                Operation::Difference(a, b) => value(a) - value(b),
                Operation::Inverse(divisor) => value(divisor).reciprocal().expect("it is not 0"),
                Operation::Dot(range) => {
                    let products = self.products[range.clone()].iter();
                    products.fold(Fraction::ZERO, |sum, [a, b]| sum + value(a) * value(b))
                }
            });
        }
        let row = |output: &Register| {
            let polynomial = values[output.index()]
                .as_scalar()
                .expect("an output is a polynomial")
                .to_polynomial();
            let entries = polynomial.terms().map(|(monomial, coefficient)| {
                let exponents = [Variable::Q, Variable::T]
                    .map(|variable| monomial.exponent(variable).saturating_usize());
                (plane.place(exponents), coefficient.numerator().clone())
            });
            Row::of_entries(entries.collect())
        };
        outputs.iter().map(row).collect()
    }
}

pub(crate) fn monomial([q, t]: Exponents) -> Polynomial {
    let power =
        |variable: Variable, exponent: usize| Monomial::from(variable).pow(&exponent.into());
    power(Variable::Q, q).times(&power(Variable::T, t)).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::numbers::choose;

    /// The largest coefficient is met exactly, and passes one prime and then two.
    #[test]
    fn enough_primes_are_used_on_both_sides_of_each_step() {
        for n in (62..=68).chain(124..=130) {
            for may_be_negative in [false, true] {
                let mut circuit = Circuit::default();
                let base = match may_be_negative {
                    true => circuit.binomial([0, 0], [0, 1]),
                    false => circuit.sum_of_monomials([[0, 0], [0, 1]]),
                };
                let higher = (0..n).fold(base, |power, _| circuit.times(power, base));
                let outputs = [circuit.quotient(higher, base)];
                let bounds = Bounds {
                    degrees: [0, n],
                    coefficient: choose(n, n / 2),
                    may_be_negative,
                    reversal: None,
                };
                let [exact, found] = [
                    circuit.with_fractions(&outputs, bounds.plane()),
                    at_points::solve(&circuit, &outputs, &bounds),
                ]
                .map(|rows| bounds.plane().scalar(&rows[0]));
                assert_eq!(found, exact);
                assert_eq!(found.len(), n + 1);
            }
        }
    }

    /// Reversal negates each binomial. The degrees take every remainder that the nodes tell apart.
    #[test]
    fn half_the_grid_gives_a_polynomial_that_is_its_own_reverse() {
        for (q, t, count) in itertools::iproduct!(0..9, 1..5, 1..4) {
            let mut circuit = Circuit::default();
            let factors = &[[q, t], [0, 2], [4, 1]][..count];
            let mut product = circuit.one();
            for &exponents in factors {
                let binomial = circuit.binomial([0, 0], exponents);
                product = circuit.times(product, binomial);
            }
            let bounds = Bounds {
                degrees: [0, 1].map(|side| factors.iter().map(|factor| factor[side]).sum()),
                coefficient: 8.into(),
                may_be_negative: true,
                reversal: Some([Reversal::Keeps, Reversal::Negates][count % 2]),
            };
            let [exact, found] = [
                circuit.with_fractions(&[product], bounds.plane()),
                at_points::solve(&circuit, &[product], &bounds),
            ]
            .map(|rows| bounds.plane().scalar(&rows[0]));
            assert_eq!(found, exact);
        }
    }
}
