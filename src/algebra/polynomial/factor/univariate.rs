//! Factoring in one variable: modulo a prime, lifted to a power of it, and recombined by van
//! Hoeij's method.
//!
//! A true factor g is a product of some of the lifted ones. The coefficients of `f * g'/g` are the
//! sums of theirs, and are small: at most the degree times the sum of the sizes of f's
//! coefficients. So each coefficient is a knapsack problem that all the true subsets solve. Once
//! the solutions that are left part the lifted factors into classes which each give a divisor,
//! those divisors are irreducible.

use num_integer::Integer as _;

use super::knapsack::Knapsack;
use crate::algebra::modular::{self, Chance, Lifting, Prime, univariate};
use crate::algebra::polynomial::cyclotomic::{cyclotomic, totient};
use crate::algebra::polynomial::{Polynomial, Variable};
use crate::algebra::{Integer, number};
use crate::budget::polled;

/// The irreducible factors of a primitive polynomial with a constant term. `None` means that it has
/// a repeated one, or that this attempt's prime is unlucky.
pub(super) fn if_squarefree(
    f: &Polynomial,
    variable: Variable,
    attempt: usize,
) -> Option<Vec<Polynomial>> {
    let prime = Prime::nth(attempt);
    let image = residues(prime, &f.to_dense());
    (image.last() != Some(&0) && modular::factor::is_squarefree(prime, &image)).then_some(())?;
    // Cyclotomic factors are their own reverses.
    let reversed = image.iter().rev().copied().collect();
    let (mut factors, rest) = cyclotomic_factors(
        f,
        variable,
        univariate::gcd(prime, image, reversed).len() - 1,
    );
    if rest.as_constant().is_none() {
        factors.extend(by_lifting(&rest, variable, prime));
    }
    Some(factors)
}

fn residues(prime: Prime, coefficients: &[Integer]) -> Vec<u64> {
    polled(coefficients)
        .map(|coefficient| prime.of_integer(coefficient))
        .collect()
}

/// They are the commonest factors here, and split worst modulo primes. Those of up to this degree
/// in all are taken off, and the rest is returned too.
fn cyclotomic_factors(
    f: &Polynomial,
    variable: Variable,
    mut degree: usize,
) -> (Vec<Polynomial>, Polynomial) {
    let mut factors = Vec::new();
    let mut rest = f.clone();
    let mut coefficients = rest.to_dense();
    // Any that this misses is found with the other factors.
    for order in polled(1..=6 * degree) {
        if totient(order) > degree || !may_vanish_at_root(&coefficients, order as u64) {
            continue;
        }
        let factor = cyclotomic(order, variable);
        if let Ok(quotient) = rest.divide(&factor) {
            rest = quotient;
            coefficients = rest.to_dense();
            degree -= totient(order);
            factors.push(factor);
        }
    }
    (factors, rest)
}

fn may_vanish_at_root(coefficients: &[Integer], order: u64) -> bool {
    let mut candidates = (1 << 20..).map(|multiple| 2 * order * multiple + 1);
    let prime = Prime::new(
        candidates
            .find(|&p| number::factor::is_prime(&p.into()))
            .expect("Dirichlet's theorem gives one"),
    );
    univariate::values_at(
        prime,
        &residues(prime, coefficients),
        &[prime.root_of_unity(order)],
    ) == [0]
}

/// The factors of f modulo a power of a prime.
struct Lifted {
    prime: Prime,
    lifting: Lifting,
    /// The coefficients of f without the digits that have been used.
    higher_digits: Vec<Integer>,
    modulus: Integer,
}

impl Lifted {
    fn next_digits(prime: Prime, coefficients: &mut [Integer]) -> Vec<u64> {
        let digits = residues(prime, coefficients);
        for coefficient in coefficients {
            *coefficient = coefficient.div_floor(&prime.p.into());
        }
        digits
    }

    /// The monic factors, modulo a modulus of at least this many bits.
    fn factors(&mut self, bits: usize) -> Vec<Vec<Integer>> {
        let p = Integer::from(self.prime.p);
        while self.modulus.bits() < bits {
            self.lifting
                .advance(&Lifted::next_digits(self.prime, &mut self.higher_digits));
            self.modulus *= &p;
        }
        let number = |digits: &Vec<u64>| {
            polled(digits).rev().fold(Integer::ZERO, |high, &digit| {
                high * &p + Integer::from(digit)
            })
        };
        self.lifting
            .factors()
            .map(|factor| factor.iter().map(number).collect())
            .collect()
    }
}

/// Modulo this prime, f keeps its degree and has no repeated factor.
fn by_lifting(f: &Polynomial, variable: Variable, prime: Prime) -> Vec<Polynomial> {
    let coefficients = f.to_dense();
    let degree = coefficients.len() - 1;
    let mut higher_digits = coefficients.clone();
    let image = Lifted::next_digits(prime, &mut higher_digits);
    let first =
        modular::factor::irreducibles(prime, &univariate::monic(prime, &image), &mut Chance::new());
    if first.len() == 1 {
        return vec![f.clone()];
    }
    let lifting = Lifting::new(prime, true, image[degree], &first).expect("no factor is repeated");
    let mut lifted = Lifted {
        prime,
        lifting,
        higher_digits,
        modulus: prime.p.into(),
    };
    let bound = coefficients.iter().map(Integer::abs).sum::<Integer>() * Integer::from(degree);
    let mut knapsack = Knapsack::new(first.len());
    let mut bits = bound.bits() + Knapsack::BITS + 2;
    loop {
        let factors = lifted.factors(bits);
        let modulus = &lifted.modulus;
        let mut derivatives: Vec<_> = factors
            .iter()
            .map(|factor| LogarithmicDerivative {
                factor,
                quotient: Vec::new(),
            })
            .collect();
        let mut tried = Vec::new();
        for column in 0..degree {
            let weights = derivatives
                .iter_mut()
                .map(|derivative| derivative.next(&coefficients, modulus));
            let was_news = knapsack.require_small(&weights.collect::<Vec<_>>(), modulus);
            if knapsack.rank() == 1 {
                return vec![f.clone()];
            }
            // The first coefficient only counts degrees.
            if (column > 0 && !was_news || column == degree - 1)
                && let Some(classes) = knapsack.classes().filter(|classes| *classes != tried)
            {
                if let Some(found) = divisors_of(f, variable, &classes, &factors, modulus) {
                    return found;
                }
                tried = classes;
            }
        }
        bits = 2 * modulus.bits();
    }
}

/// The coefficients of `f * factor'/factor`, from the top.
struct LogarithmicDerivative<'a> {
    factor: &'a [Integer],
    /// Those of `f/factor` so far, from the top.
    quotient: Vec<Integer>,
}

impl LogarithmicDerivative<'_> {
    fn next(&mut self, f: &[Integer], modulus: &Integer) -> Integer {
        let degree = self.factor.len() - 1;
        let mut explained = Integer::ZERO;
        for (known, coefficient) in self
            .quotient
            .iter()
            .rev()
            .zip(self.factor[..degree].iter().rev())
        {
            explained.add_product(known, coefficient);
        }
        let next = &f[f.len() - 1 - self.quotient.len()] - &explained;
        self.quotient.push(next.mod_floor(modulus));
        let mut sum = Integer::ZERO;
        for (known, power) in self.quotient.iter().rev().zip((1..=degree).rev()) {
            sum.add_product(known, &(&self.factor[power] * &power.into()));
        }
        sum.mod_floor(modulus)
    }
}

/// The divisor that each class of lifted factors gives, if each gives one.
fn divisors_of(
    f: &Polynomial,
    variable: Variable,
    classes: &[Vec<usize>],
    factors: &[Vec<Integer>],
    modulus: &Integer,
) -> Option<Vec<Polynomial>> {
    let half = modulus / &2.into();
    let balanced = |number: Integer| (number + &half).mod_floor(modulus) - &half;
    let mut classes: Vec<_> = classes.iter().collect();
    classes.sort_by_key(|class| class.iter().map(|&at| factors[at].len() - 1).sum::<usize>());
    // The largest is what the others leave.
    classes.pop();
    let mut divisors = Vec::new();
    let mut rest = f.clone();
    for class in classes {
        let mut product = Polynomial::from(rest.coefficient_at(0));
        for &at in class {
            let unreduced = product * Polynomial::from_dense(variable, factors[at].clone());
            product = Polynomial::from_dense(
                variable,
                unreduced.to_dense().into_iter().map(balanced).collect(),
            );
        }
        let divisor = divisors.push_mut(product.primitive().into_owned());
        rest = rest.divide(divisor).ok()?;
    }
    divisors.push(rest);
    Some(divisors)
}
